//! The kinds of exercise. Each has a file here, and a line in `KINDS`.

mod alpha;
mod binder;
mod brackets;
mod cases;
mod cdev;
mod counterexample;
mod decide;
mod define;
mod derivation;
mod diamond;
mod draw;
mod find;
mod flip;
mod free;
mod graph;
mod indices;
mod inhabit;
mod label;
mod list;
mod meet;
mod next;
mod proof;
mod redex;
mod reduction;
mod residuals;
mod result;
mod shift;
mod standard;
mod substitute;
mod tick;
mod typing;
mod variant;
mod words;

pub(crate) use decide::as_yes_or_no;
pub(super) use substitute::as_redex as substitution_as_redex;
pub(super) use tick::without_truth;

use super::exercise::{Exercise, Problem};
use super::generate::Drawing;
use lambda_diamond::error::{Bounded, Error, Result, excerpt, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Term};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::str::FromStr;

pub(super) use proof::HoledLine;

pub(super) const KINDS: &[Kind] = &[
    brackets::KIND,
    free::KIND,
    binder::KIND,
    alpha::KIND,
    substitute::KIND,
    redex::KIND,
    next::KIND,
    reduction::KIND,
    define::KIND,
    indices::TO,
    indices::FROM,
    graph::KIND,
    residuals::KIND,
    cdev::KIND,
    diamond::KIND,
    standard::KIND,
    typing::KIND,
    inhabit::KIND,
    derivation::KIND,
    diamond::TILE,
    flip::KIND,
    label::KIND,
    cases::KIND,
    counterexample::KIND,
    standard::REACH,
    list::KIND,
    variant::KIND,
    tick::KIND,
    words::KIND,
    shift::KIND,
    draw::KIND,
    meet::KIND,
    find::KIND,
    decide::KIND,
    proof::KIND,
];

/// The lines of `@steps` that a kind takes.
#[derive(Debug, Clone, Copy)]
enum Needs {
    Nothing,
    OneStep,
    TwoSteps,
    Reduction,
    TwoReductions,
}

type Set = Result<Box<dyn Exercise>>;
/// Nothing if this try has failed.
type Drawn = Bounded<Option<Term>>;

#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// As `@exercise` spells it.
    name: &'static str,
    needs: Needs,
    pub(super) needs_term: bool,
    /// Whether it asks for steps, which can be those of a program with names.
    pub(super) is_about_steps: bool,
    /// It is given branches that fit `needs`.
    pub(super) set: fn(&mut Calculus, Term, &Problem) -> Set,
    pub(super) draw: Option<fn(&mut Drawing) -> Drawn>,
}

impl Kind {
    /// A kind that takes a term and no steps, and is generated.
    const fn new(
        name: &'static str,
        set: fn(&mut Calculus, Term, &Problem) -> Set,
        draw: fn(&mut Drawing) -> Drawn,
    ) -> Kind {
        Kind {
            draw: Some(draw),
            ..Kind::ungenerated(name, set)
        }
    }

    const fn ungenerated(
        name: &'static str,
        set: fn(&mut Calculus, Term, &Problem) -> Set,
    ) -> Kind {
        Kind {
            name,
            needs: Needs::Nothing,
            needs_term: true,
            is_about_steps: false,
            set,
            draw: None,
        }
    }

    /// Its page may have definitions.
    const fn without_term(
        name: &'static str,
        set: fn(&mut Calculus, Term, &Problem) -> Set,
    ) -> Kind {
        Kind {
            needs_term: false,
            ..Kind::ungenerated(name, set)
        }
    }

    /// Whether an answer can be one term, which then says all there is to it.
    pub(crate) fn takes_a_term(self) -> bool {
        let kinds = [
            next::KIND,
            cdev::KIND,
            substitute::KIND,
            find::KIND,
            decide::KIND,
            counterexample::KIND,
            graph::KIND,
            inhabit::KIND,
        ];
        kinds.iter().any(|it| it.name == self.name)
    }

    pub(super) fn is_in_words(self) -> bool {
        self.name == words::KIND.name
    }

    pub(crate) fn is_generated(self) -> bool {
        self.draw.is_some()
    }

    pub(super) fn branch_count(self) -> usize {
        match self.needs {
            Needs::Nothing => 0,
            Needs::OneStep | Needs::Reduction => 1,
            Needs::TwoSteps | Needs::TwoReductions => 2,
        }
    }

    /// The first branch that this kind cannot take, or that is missing, and why.
    pub(super) fn misfit(self, branches: &[Vec<Path>]) -> Option<(usize, String)> {
        let count = self.branch_count();
        let lines = ["no @steps", "one line of @steps", "two lines of @steps"][count];
        if branches.len() != count {
            return Some((count, format!("The exercise “{self}” takes {lines}.")));
        }
        if matches!(self.needs, Needs::Reduction | Needs::TwoReductions) {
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

lambda_diamond::stored_as_text!(Kind);

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Kind> {
        let found = KINDS.iter().copied().find(|kind| kind.name == name);
        found.ok_or_else(|| invalid(format!("There is no kind of exercise “{}”.", excerpt(name))))
    }
}
