//! After two steps, choose a parallel step on each side so that they meet.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use lambda_diamond::error::Result;
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;

pub const KIND: Kind = Kind {
    needs: Needs::TwoSteps,
    ..Kind::new("diamond", set, draw)
};

struct CloseDiamond {
    term: Term,
    /// The left step and the right one, each with its result.
    sides: Vec<(Path, Term)>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let store = &mut calculus.store;
    let mut sides = Vec::new();
    for steps in &problem.branches {
        let reduct = RedexSet::new(store, term, steps)?.contract(store, term)?;
        sides.push((steps[0].clone(), reduct));
    }
    Ok(Box::new(CloseDiamond { term, sides }))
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
                Presentation::Underlined(step.clone(), colour),
            ));
            lines.push(("→", *reduct, Presentation::Open));
        }
        Ok(Sheet {
            task: task.to_owned(),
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
            let [own, other] =
                [own, other].map(|side: usize| RedexSet::single(&self.sides[side].0));
            closing.push(
                own.with_residuals(store, self.term, &other)?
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
