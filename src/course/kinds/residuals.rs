//! Mark what remains of the other redexes after a step.

use super::{Branches, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::error::{Bounded, Result, counted};
use crate::reduce::{Calculus, Redexes};
use crate::term::{Path, Store, Term};
use crate::theory::RedexSet;
use fastrand::Rng;

pub const KIND: Kind = Kind {
    name: "residuals",
    needs: Needs::OneStep,
    set,
    draw_branches,
};

struct MarkResiduals {
    term: Term,
    step: Path,
    reduct: Term,
    residuals: RedexSet,
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let steps = &problem.branches[0];
    let all = RedexSet::all(store, term)?;
    let (reduct, residuals) =
        RedexSet::new(store, term, steps)?.with_residuals(store, term, &all)?;
    Ok(Box::new(MarkResiduals {
        term,
        step: steps[0].clone(),
        reduct,
        residuals,
    }))
}

fn draw_branches(store: &mut Store, term: Term, _: &mut Rng) -> Bounded<Branches> {
    Ok(vec![Redexes::first(store, term, 1)])
}

impl Exercise for MarkResiduals {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = "The underlined redex is contracted. \
                    In the result, mark every residual of the other redexes.";
        Ok(Sheet {
            task: task.to_owned(),
            lines: vec![
                ("", self.term, Role::Underlined(self.step.clone(), 0)),
                ("→", self.reduct, Role::Open),
            ],
            input: Input::Sets,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let marked = RedexSet::new(&calculus.store, self.reduct, answer.marked(0)?)?;
        if marked
            .paths()
            .iter()
            .any(|path| !self.residuals.contains(path))
        {
            return wrong(
                "You marked a redex that the step created. \
                 It was no redex before, so it is no residual.",
            );
        }
        if marked.len() < self.residuals.len() {
            let missing = counted(self.residuals.len() - marked.len(), "residual");
            return wrong(format!(
                "You left out {missing}. Every copy of an old redex is one."
            ));
        }
        Ok(Verdict::Right)
    }
}
