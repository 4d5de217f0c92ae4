//! A few of the steps inside a run.

use super::steps::{Row, print_row};
use crate::scene::Ink;
use crate::session::Session;
use crate::session::history::moves::Move;
use lambda_diamond::error::{Result, invalid};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct OpenRunRequest {
    /// The last of them is the run.
    pub moves: Vec<Move>,
    /// How many of its steps come before those to show.
    pub from: u32,
    pub count: u32,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct OpenedRun {
    pub rows: Vec<Row>,
    /// For each row, the moves to it from the start of the run.
    pub ways: Vec<Vec<Move>>,
}

pub(in crate::session) fn open(
    session: &mut Session,
    request: OpenRunRequest,
) -> Result<OpenedRun> {
    let mut moves = request.moves;
    let Some(Move::Run(strategy, length, place)) = moves.pop() else {
        return Err(invalid("This move is no run."));
    };
    let from = length.min(request.from.into());
    let mut way = Vec::new();
    if from > 0 {
        way.push(Move::Run(strategy, from, place.clone()));
    }
    moves.extend(way.clone());
    let mut term = session.go_to(&moves)?;
    let store = &mut session.calculus.store;
    let mut opened = OpenedRun {
        rows: Vec::new(),
        ways: Vec::new(),
    };
    for nth in from..length.min(from + u64::from(request.count)) {
        let part = store
            .subterm(term, &place)
            .ok_or_else(|| invalid("The term has no such place."))?;
        let (made, reduct) = match strategy.next_redex(store, part) {
            Some(step) => (Move::Step(place.then(&step.0)), store.step(part, &step)?),
            None => (Move::Run(strategy, 1, place.clone()), store.cdev(part)?),
        };
        let printed = print_row(store, &session.display, term, &made, &[]);
        opened.rows.push(Row::new(
            store,
            printed,
            term,
            &made,
            nth as usize % Ink::COLOURS,
        ));
        opened.ways.push(way.clone());
        way.push(made);
        term = store.replace(term, &place, reduct);
    }
    Ok(opened)
}
