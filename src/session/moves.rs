//! The moves of a history, and their text in stored work.

use crate::error::{Error, Result, counted, excerpt, invalid};
use crate::limits::page::{MAX_RUN, MAX_SINGLE_STEPS};
use crate::reduce::Strategy;
use crate::term::{Path, Store, Term};
use crate::theory::RedexSet;
use std::fmt;
use std::str::FromStr;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Move {
    Step(Path),
    Run(Strategy, u64),
    /// To the normal form, by evaluation.
    Evaluate,
}

impl FromStr for Move {
    type Err = Error;

    fn from_str(text: &str) -> Result<Move> {
        if text == "evaluate" {
            return Ok(Move::Evaluate);
        }
        let Some((strategy, count)) = text.split_once(':') else {
            return text.parse().map(Move::Step);
        };
        match count.parse() {
            Ok(count @ 1..=MAX_RUN) => Ok(Move::Run(strategy.parse()?, count)),
            _ => Err(invalid(format!(
                "\"{}\" has no valid count of steps.",
                excerpt(text)
            ))),
        }
    }
}

impl fmt::Display for Move {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Move::Step(path) => write!(out, "{path}"),
            Move::Run(strategy, count) => write!(out, "{strategy}:{count}"),
            Move::Evaluate => write!(out, "evaluate"),
        }
    }
}

impl Move {
    /// The one step that a strategy takes next.
    pub(super) fn next_by(strategy: Strategy, store: &Store, term: Term) -> Option<Move> {
        if strategy == Strategy::Complete {
            return strategy
                .has_step(store, term)
                .then_some(Move::Run(strategy, 1));
        }
        strategy.next_redex(store, term).map(Move::Step)
    }

    /// How many single steps it is, if that is known.
    pub(super) fn step_count(&self) -> Option<u64> {
        match self {
            Move::Step(_) => Some(1),
            Move::Run(Strategy::Complete, _) | Move::Evaluate => None,
            Move::Run(_, count) => Some(*count),
        }
    }

    pub(super) fn caption(&self) -> String {
        match self {
            Move::Step(_) => String::new(),
            Move::Run(Strategy::Complete, count) => counted(count, "complete development"),
            Move::Run(strategy, count) => format!("{} by {strategy}", counted(count, "step")),
            Move::Evaluate => "by evaluation".to_owned(),
        }
    }

    pub(super) fn arrow(&self, store: &Store, from: Term) -> String {
        match self {
            Move::Step(path) => format!(
                "→{}",
                store.redex_at(from, path).map_or("", |kind| kind.letter())
            ),
            Move::Run(Strategy::Complete, 1) => "⇒".to_owned(),
            Move::Run(..) | Move::Evaluate => "→*".to_owned(),
        }
    }

    /// The single steps of a valid move, if there are few enough to list.
    pub(super) fn single_steps(&self, store: &mut Store, mut term: Term) -> Option<Vec<Path>> {
        let (strategy, count) = match *self {
            Move::Step(ref path) => return Some(vec![path.clone()]),
            Move::Run(strategy, count) if count <= MAX_SINGLE_STEPS as u64 => (strategy, count),
            Move::Run(..) | Move::Evaluate => return None,
        };
        let mut paths = Vec::new();
        for _ in 0..count {
            let steps = match strategy.next_redex(store, term) {
                Some(path) => vec![path],
                None => RedexSet::all(store, term).ok()?.sequence(),
            };
            if paths.len() + steps.len() > MAX_SINGLE_STEPS {
                return None;
            }
            term = store.steps(term, &steps).ok()?;
            paths.extend(steps);
        }
        Some(paths)
    }
}
