//! Reach the end of a reduction by a standard sequence.

use super::{Branches, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::error::{Bounded, Result, invalid};
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};
use crate::theory::generate::scramble;
use crate::theory::{Progress, RedexSet, check_steps};
use fastrand::Rng;

pub const KIND: Kind = Kind {
    name: "standard",
    needs: Needs::Reduction,
    set,
    draw_branches,
};

const DRAWN_STEPS: usize = 3;

struct ReachStandardly {
    term: Term,
    goal: Term,
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let steps = &problem.branches[0];
    if steps.is_empty() {
        return Err(invalid(
            "This exercise needs the steps of a reduction to its goal.",
        ));
    }
    let goal = check_steps(store, term, steps, "the reduction")?[steps.len()];
    Ok(Box::new(ReachStandardly { term, goal }))
}

fn draw_branches(store: &mut Store, term: Term, rng: &mut Rng) -> Bounded<Branches> {
    Ok(vec![scramble(store, term, rng.u64(..), DRAWN_STEPS)?])
}

impl ReachStandardly {
    fn reached(&self, store: &mut Store, made: &[Path]) -> Result<Term> {
        Ok(check_steps(store, self.term, made, "the answer")?[made.len()])
    }
}

impl Exercise for ReachStandardly {
    fn sheet(&self, store: &mut Store, made: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Click redexes to reach the goal by a standard sequence.".to_owned(),
            lines: vec![
                ("Goal", self.goal, Role::Given),
                ("Now", self.reached(store, made)?, Role::Open),
            ],
            input: Input::Steps,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let store = &mut calculus.store;
        let made = answer.picked()?;
        let reached = self.reached(store, made)?;
        let progress = Progress::of(store, self.term, made)?;
        if let Some(offence) = progress.offences.first() {
            return wrong(offence.explain());
        }
        if store.alpha_equal(self.goal, reached)? {
            return Ok(Verdict::Right);
        }
        let redexes = RedexSet::all(store, reached)?;
        if redexes.paths().iter().any(|path| progress.allows(path)) {
            return Ok(Verdict::Unfinished);
        }
        wrong("This sequence is standard, but it cannot go on to the goal.")
    }
}
