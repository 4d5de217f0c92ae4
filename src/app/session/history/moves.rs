//! The moves of a history, and their text in stored work.

use crate::limits::{MAX_RUN, MAX_SINGLE_STEPS};
use lambda_diamond::error::{Error, Result, counted, excerpt, invalid};
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::str::FromStr;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Move {
    Step(Path),
    /// So many steps of a strategy, on the part at a path.
    Run(Strategy, u64, Path),
    /// To the normal form, by evaluation.
    Evaluate,
}

lambda_diamond::stored_as_text!(Move);

impl FromStr for Move {
    type Err = Error;

    fn from_str(text: &str) -> Result<Move> {
        if text == "evaluate" {
            return Ok(Move::Evaluate);
        }
        let Some((strategy, count)) = text.split_once(':') else {
            return text.parse().map(Move::Step);
        };
        let (count, place) = count.split_once('@').unwrap_or((count, ""));
        match count.parse() {
            Ok(count @ 1..=MAX_RUN) => Ok(Move::Run(strategy.parse()?, count, place.parse()?)),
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
            Move::Run(strategy, count, place) if place.0.is_empty() => {
                write!(out, "{strategy}:{count}")
            }
            Move::Run(strategy, count, place) => write!(out, "{strategy}:{count}@{place}"),
            Move::Evaluate => write!(out, "evaluate"),
        }
    }
}

impl Move {
    /// A run on the whole term.
    pub(in crate::session) fn run(strategy: Strategy, count: u64) -> Move {
        Move::Run(strategy, count, Path::default())
    }

    /// The part of the term that it changes.
    pub(in crate::session) fn place(&self) -> Path {
        match self {
            Move::Step(path) | Move::Run(_, _, path) => path.clone(),
            Move::Evaluate => Path::default(),
        }
    }

    /// The one step that a strategy takes next.
    pub(in crate::session) fn next_by(
        strategy: Strategy,
        store: &Store,
        term: Term,
    ) -> Option<Move> {
        if strategy == Strategy::Complete {
            return strategy
                .has_step(store, term)
                .then_some(Move::run(strategy, 1));
        }
        strategy.next_redex(store, term).map(Move::Step)
    }

    /// How many single steps it is, if that is known.
    pub(in crate::session) fn step_count(&self) -> Option<u64> {
        match self {
            Move::Step(_) => Some(1),
            Move::Run(Strategy::Complete, ..) | Move::Evaluate => None,
            Move::Run(_, count, _) => Some(*count),
        }
    }

    pub(in crate::session) fn caption(&self) -> String {
        match self {
            Move::Step(_) => String::new(),
            Move::Run(Strategy::Complete, count, _) => counted(count, "complete development"),
            Move::Run(Strategy::Normal, count, _) => counted(count, "step"),
            Move::Run(strategy, count, _) => format!("{} by {strategy}", counted(count, "step")),
            Move::Evaluate => "by evaluation".to_owned(),
        }
    }

    pub(in crate::session) fn arrow(&self, store: &Store, from: Term) -> String {
        match self {
            Move::Step(path) => format!(
                "→{}",
                store.redex_at(from, path).map_or("", |kind| kind.letter())
            ),
            Move::Run(Strategy::Complete, 1, _) => "⇒".to_owned(),
            Move::Run(..) | Move::Evaluate => "→*".to_owned(),
        }
    }

    /// The single steps of a valid move, if there are few enough to list.
    pub(in crate::session) fn single_steps(
        &self,
        store: &mut Store,
        whole: Term,
    ) -> Option<Vec<Path>> {
        let (strategy, count, place) = match *self {
            Move::Step(ref path) => return Some(vec![path.clone()]),
            Move::Run(strategy, count, ref place) if count <= MAX_SINGLE_STEPS as u64 => {
                (strategy, count, place)
            }
            Move::Run(..) | Move::Evaluate => return None,
        };
        let mut term = store.subterm(whole, place)?;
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
            paths.extend(steps.iter().map(|step| place.then(&step.0)));
        }
        Some(paths)
    }
}
