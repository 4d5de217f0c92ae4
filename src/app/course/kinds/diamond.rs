//! After two steps, choose a parallel step on each side so that they meet. `tile` asks this of the last
//! tile between two reductions, whose sides may be parallel steps themselves.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{RedexSet, Tiling};

pub const KIND: Kind = Kind {
    needs: Needs::TwoSteps,
    ..Kind::new("diamond", set, draw)
};

pub const TILE: Kind = Kind {
    needs: Needs::TwoReductions,
    ..Kind::new("tile", set, draw_tile)
};

struct CloseDiamond {
    term: Term,
    /// The left step and the right one, each with its result.
    sides: Vec<(RedexSet, Term)>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let store = &mut calculus.store;
    let tiling = Tiling::new(store, term, &problem.branches[0], &problem.branches[1])?;
    let (i, j) = *tiling
        .tiles
        .last()
        .ok_or_else(|| invalid("Each side needs a step."))?;
    let [top, left, right] =
        [(i - 1, j - 1), (i, j - 1), (i - 1, j)].map(|at| &tiling.corners[&at]);
    let sides = vec![
        (left.by_left.clone(), left.term),
        (right.by_right.clone(), right.term),
    ];
    Ok(Box::new(CloseDiamond {
        term: top.term,
        sides,
    }))
}

/// The first step on the right copies the left one, and the second is no copy of it.
fn draw_tile(drawing: &mut Drawing) -> Drawn {
    let Some(term) = draw(drawing)? else {
        return Ok(None);
    };
    drawing.problem.branches.reverse();
    let [left, right] = [0, 1].map(|side| RedexSet::single(&drawing.problem.branches[side][0]));
    let (next, copies) = right.with_residuals(drawing.store, term, &left)?;
    let second = drawing.choose(&Redexes::first(drawing.store, next, usize::MAX));
    let second = second.filter(|it| copies.len() > 1 && !copies.contains(it));
    drawing.problem.branches[1].extend(second.clone());
    Ok(second.map(|_| term))
}

/// One redex is inside the other.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 9);
    let all = Redexes::first(drawing.store, term, usize::MAX);
    let (Some(outer), Some(inner)) = (drawing.choose(&all), drawing.choose(&all)) else {
        return Ok(None);
    };
    let is_nested = outer != inner && outer.covers(&inner);
    drawing.problem.branches = vec![vec![outer], vec![inner]];
    Ok(is_nested.then_some(term))
}

impl Exercise for CloseDiamond {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = "Two steps part. \
                    In each result, mark the redexes of a parallel step, so that the two sides meet.";
        let mut lines = Vec::new();
        for (colour, (step, reduct)) in self.sides.iter().enumerate() {
            let name = ["Left", "Right"][colour];
            lines.push((
                name,
                self.term,
                Presentation::Underlined(step.paths().to_vec(), colour),
            ));
            lines.push(("→", *reduct, Presentation::Open));
        }
        Ok(Sheet {
            task: task.into(),
            lines,
            input: Input::Sets,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let store = &mut calculus.store;
        let mut ends = Vec::new();
        for (line, &(_, reduct)) in self.sides.iter().enumerate() {
            let closing = RedexSet::new(store, reduct, answer.marked(line)?)?;
            ends.push(closing.contract(store, reduct)?);
        }
        if store.alpha_equal(ends[0], ends[1])? {
            return Ok(Verdict::Right);
        }
        wrong(
            "The two sides end in different terms. \
             On each side, mark every copy of the redex that the other side contracted.",
        )
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let store = &mut writer.calculus.store;
        let mut closing = Vec::new();
        for (own, other) in [(0, 1), (1, 0)] {
            let [own, other] = [own, other].map(|side: usize| &self.sides[side].0);
            closing.push(
                own.with_residuals(store, self.term, other)?
                    .1
                    .paths()
                    .to_vec(),
            );
        }
        worked(
            Answer::Marked(closing),
            "On each side, take the residuals of the redex that the other side contracted.",
        )
    }
}
