//! The kinds of exercise. Each has a file here, and a line in `KINDS`.

mod cdev;
mod diamond;
mod next;
mod redex;
mod residuals;
mod standard;

use super::exercise::{Exercise, Problem};
use crate::error::{Bounded, Error, Result, excerpt, invalid};
use crate::term::{Path, Store, Term};
use fastrand::Rng;
use std::fmt;
use std::str::FromStr;

pub(super) const KINDS: &[Kind] = &[
    redex::KIND,
    next::KIND,
    residuals::KIND,
    cdev::KIND,
    diamond::KIND,
    standard::KIND,
];

/// The lines of `@steps` that a kind takes.
#[derive(Debug, Clone, Copy)]
enum Needs {
    Nothing,
    OneStep,
    TwoSteps,
    Reduction,
}

type Branches = Vec<Vec<Path>>;
type Set = Result<Box<dyn Exercise>>;

#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// As `@exercise` spells it.
    name: &'static str,
    needs: Needs,
    /// It is given branches that fit `needs`.
    pub(super) set: fn(&mut Store, Term, &Problem) -> Set,
    /// For a generated term, which has two redexes or more.
    pub(super) draw_branches: fn(&mut Store, Term, &mut Rng) -> Bounded<Branches>,
}

fn no_branches(_: &mut Store, _: Term, _: &mut Rng) -> Bounded<Branches> {
    Ok(Vec::new())
}

impl Kind {
    /// The first branch that this kind cannot take, or that is missing, and why.
    pub(super) fn misfit(self, branches: &[Vec<Path>]) -> Option<(usize, String)> {
        let (count, lines) = match self.needs {
            Needs::Nothing => (0, "no @steps"),
            Needs::OneStep | Needs::Reduction => (1, "one line of @steps"),
            Needs::TwoSteps => (2, "two lines of @steps"),
        };
        if branches.len() != count {
            return Some((count, format!("The exercise “{self}” takes {lines}.")));
        }
        if matches!(self.needs, Needs::Reduction) {
            return None;
        }
        let at = branches.iter().position(|steps| steps.len() != 1)?;
        Some((
            at,
            format!("In the exercise “{self}”, @steps takes one path."),
        ))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Kind> {
        let found = KINDS.iter().copied().find(|kind| kind.name == name);
        found.ok_or_else(|| invalid(format!("There is no kind of exercise “{}”.", excerpt(name))))
    }
}
