//! What all kinds of exercise share: the problem that is set, the sheet that shows it, answers and
//! verdicts.

use super::Kind;
use crate::error::{Bounded, Result, invalid};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Path, Store, Term};
use crate::theory::RedexSet;
use crate::theory::generate::random_term;
use fastrand::Rng;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use tsify::Tsify;

const GENERATING_TRIES: usize = 2_000;
const GENERATED_VARIABLES: Range<u32> = 5..8;
const MOST_GENERATED_REDEXES: usize = 4;

/// An exercise on some term, as a lesson sets it.
/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Problem {
    #[tsify(type = "string")]
    pub kind: Kind,
    pub strategy: Strategy,
    /// The lines of `@steps`.
    pub branches: Vec<Vec<Path>>,
}

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Answer {
    Typed(String),
    /// Redexes that were clicked one after another.
    Picked(Vec<Path>),
    /// A set of redexes for each open line of the sheet.
    Marked(Vec<Vec<Path>>),
}

const WRONG_FORM: &str = "This exercise takes another form of answer.";

impl Answer {
    pub(super) fn typed(&self) -> Result<&str> {
        let Answer::Typed(text) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(text)
    }

    pub(super) fn picked(&self) -> Result<&[Path]> {
        let Answer::Picked(paths) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(paths)
    }

    /// A line that has not been touched has no marks.
    pub(super) fn marked(&self, line: usize) -> Result<&[Path]> {
        let Answer::Marked(sets) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(sets.get(line).map_or(&[], Vec::as_slice))
    }
}

/// @internal
#[derive(Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "verdict", content = "diagnosis", rename_all = "camelCase")]
pub enum Verdict {
    Right,
    Wrong(String),
    /// Nothing is wrong so far.
    Unfinished,
}

pub(super) fn wrong(diagnosis: impl Into<String>) -> Result<Verdict> {
    Ok(Verdict::Wrong(diagnosis.into()))
}

/// How the student answers.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Input {
    Typing,
    OneRedex,
    /// Each click makes a step, and the sheet follows.
    Steps,
    Sets,
}

pub(crate) enum Role {
    Given,
    /// Given, with a redex underlined in the colour with this number.
    Underlined(Path, usize),
    /// The student clicks in it.
    Open,
}

/// What the student sees: a task, and terms that each have a word before them.
pub(crate) struct Sheet {
    pub task: String,
    pub lines: Vec<(&'static str, Term, Role)>,
    pub input: Input,
}

pub(crate) trait Exercise {
    /// `made` holds the steps so far of an answer that is a reduction.
    fn sheet(&self, store: &mut Store, made: &[Path]) -> Result<Sheet>;
    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict>;
}

impl Problem {
    /// It fails if the exercise cannot be set on this term.
    pub(crate) fn set(&self, store: &mut Store, term: Term) -> Result<Box<dyn Exercise>> {
        if let Some((_, complaint)) = self.kind.misfit(&self.branches) {
            return Err(invalid(complaint));
        }
        RedexSet::all(store, term)?;
        (self.kind.set)(store, term, self)
    }

    /// A fresh term, and a problem like this one on it.
    pub(crate) fn generate(&self, store: &mut Store, seed: u64) -> Result<(Term, Problem)> {
        let mut rng = Rng::with_seed(seed);
        for _ in 0..GENERATING_TRIES {
            let size = rng.u32(GENERATED_VARIABLES);
            let term = random_term(store, &mut rng, size, 0);
            if !is_telling(store, term)? {
                continue;
            }
            let branches = (self.kind.draw_branches)(store, term, &mut rng)?;
            let problem = Problem { branches, ..*self };
            if problem.set(store, term).is_ok() {
                return Ok((term, problem));
            }
        }
        Err(invalid("No exercise of this kind was found."))
    }
}

/// One redex inside another, which survives the outer step, is what makes each kind worth doing.
fn is_telling(store: &mut Store, term: Term) -> Bounded<bool> {
    let all = RedexSet::all(store, term)?;
    let [first, .., last] = all.paths() else {
        return Ok(false);
    };
    let (_, residuals) = RedexSet::single(first).with_residuals(store, term, &all)?;
    Ok(first.covers(last) && all.len() <= MOST_GENERATED_REDEXES && !residuals.is_empty())
}
