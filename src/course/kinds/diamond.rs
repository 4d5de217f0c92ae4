//! After two steps, choose a parallel step on each side so that they meet.

use super::{Branches, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::error::{Bounded, Result};
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};
use crate::theory::RedexSet;
use fastrand::Rng;

pub const KIND: Kind = Kind {
    name: "diamond",
    needs: Needs::TwoSteps,
    set,
    draw_branches,
};

struct CloseDiamond {
    term: Term,
    /// The left step and the right one, each with its result.
    sides: Vec<(Path, Term)>,
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let mut sides = Vec::new();
    for steps in &problem.branches {
        let reduct = RedexSet::new(store, term, steps)?.contract(store, term)?;
        sides.push((steps[0].clone(), reduct));
    }
    Ok(Box::new(CloseDiamond { term, sides }))
}

fn draw_branches(store: &mut Store, term: Term, _: &mut Rng) -> Bounded<Branches> {
    let all = RedexSet::all(store, term)?;
    let ends = [all.paths().first(), all.paths().last()];
    Ok(ends
        .into_iter()
        .flatten()
        .map(|path| vec![path.clone()])
        .collect())
}

impl Exercise for CloseDiamond {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = "Two steps part. \
                    In each result, mark the redexes of a parallel step, so that the two sides meet.";
        let mut lines = Vec::new();
        for (colour, (step, reduct)) in self.sides.iter().enumerate() {
            let name = ["Left", "Right"][colour];
            lines.push((name, self.term, Role::Underlined(step.clone(), colour)));
            lines.push(("→", *reduct, Role::Open));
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
}
