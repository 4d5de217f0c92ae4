//! Mark what remains of the other redexes after a step.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use lambda_diamond::error::{Result, counted};
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;

pub const KIND: Kind = Kind {
    needs: Needs::OneStep,
    ..Kind::new("residuals", set, draw)
};

struct MarkResiduals {
    term: Term,
    step: Path,
    reduct: Term,
    residuals: RedexSet,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let store = &mut calculus.store;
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

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 9);
    let step = drawing.choose(&Redexes::first(drawing.store, term, usize::MAX));
    drawing.problem.branches = vec![Vec::from_iter(step)];
    Ok(Some(term))
}

impl Exercise for MarkResiduals {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = "The underlined redex is contracted. \
                    In the result, mark every residual of the other redexes.";
        Ok(Sheet {
            task: task.into(),
            lines: vec![
                (
                    "",
                    self.term,
                    Presentation::Underlined(vec![self.step.clone()], 0),
                ),
                ("→", self.reduct, Presentation::Open),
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

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let all = RedexSet::all(&writer.calculus.store, self.reduct)?;
        let words = format!(
            "The result has {}. The marked ones were redexes before the step, or are copies of such. Any other is new.",
            counted(all.len(), "redex")
        );
        worked(Answer::Marked(vec![self.residuals.paths().to_vec()]), words)
    }
}
