//! Reach the end of a reduction by clicking redexes: by a standard sequence, or in few steps.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::check::capturing;
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{Progress, RedexSet, check_steps};

pub const KIND: Kind = Kind {
    needs: Needs::Reduction,
    ..Kind::new("standard", set, draw)
};

/// A puzzle: any order will do, in no more steps than the author has taken.
pub const REACH: Kind = Kind {
    needs: Needs::Reduction,
    ..Kind::new("reach", set, draw_puzzle)
};

/// Within so many clicks, always taking the first redex or always the last must not reach the goal.
const BLIND_CLICKS: usize = 12;

struct Reach {
    must_be_standard: bool,
    term: Term,
    steps: Vec<Path>,
    goal: Term,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let steps = problem.branches[0].clone();
    if steps.is_empty() {
        return Err(invalid(
            "This exercise needs the steps of a reduction to its goal.",
        ));
    }
    let goal = check_steps(&mut calculus.store, term, &steps, "the reduction")?[steps.len()];
    Ok(Box::new(Reach {
        must_be_standard: problem.kind.name == KIND.name,
        term,
        steps,
        goal,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 9);
    let (store, mut goal, mut steps) = (&mut *drawing.store, term, Vec::new());
    for _ in 0..=drawing.level.min(2) {
        let all = Redexes::first(store, goal, usize::MAX);
        let Some(path) = all.get(drawing.rng.u32(..all.len().max(1) as u32) as usize) else {
            return Ok(None);
        };
        goal = store.step(goal, path)?;
        steps.push(path.clone());
    }
    for takes_last in [false, true] {
        let mut blind = term;
        for _ in 0..BLIND_CLICKS {
            if store.alpha_equal(blind, goal)? {
                return Ok(None);
            }
            let all = Redexes::first(store, blind, if takes_last { 100 } else { 1 });
            blind = all
                .last()
                .map_or(Ok(blind), |path| store.step(blind, path))?;
        }
    }
    drawing.problem.branches = vec![steps];
    Ok(Some(term))
}

/// Puzzles come before the lesson on capture, so no step of one renames a binder.
fn draw_puzzle(drawing: &mut Drawing) -> Drawn {
    let Some(term) = draw(drawing)? else {
        return Ok(None);
    };
    let mut reached = term;
    for path in &drawing.problem.branches[0] {
        reached = drawing.store.step(reached, path)?;
        if capturing(drawing.store, reached).is_some_and(|captured| captured != reached) {
            return Ok(None);
        }
    }
    Ok(Some(term))
}

impl Reach {
    fn mark_puzzle(&self, store: &mut Store, reached: Term, made: usize) -> Result<Verdict> {
        let allowed = self.steps.len();
        if made <= allowed && store.alpha_equal(self.goal, reached)? {
            return Ok(Verdict::Right);
        }
        if made >= allowed {
            return wrong("Your steps are used up. Undo them, and try another order.");
        }
        match Redexes::first(store, reached, 1).is_empty() {
            true => wrong("No redex is left, and this is not the goal. Undo a step."),
            false => Ok(Verdict::Unfinished),
        }
    }

    fn reached(&self, store: &mut Store, made: &[Path]) -> Result<Term> {
        Ok(check_steps(store, self.term, made, "the answer")?[made.len()])
    }
}

impl Exercise for Reach {
    fn sheet(&self, store: &mut Store, made: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: match self.must_be_standard {
                true => "Click redexes to reach the goal by a standard sequence.".into(),
                false => format!(
                    "Click redexes to reach the goal within {}.",
                    counted(self.steps.len(), "step")
                )
                .into(),
            },
            lines: vec![
                ("Goal", self.goal, Presentation::Given),
                ("Now", self.reached(store, made)?, Presentation::Open),
            ],
            input: Input::Steps,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let store = &mut calculus.store;
        let made = answer.picked()?;
        let reached = self.reached(store, made)?;
        if !self.must_be_standard {
            return self.mark_puzzle(store, reached, made.len());
        }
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

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let paths = match self.must_be_standard {
            true => writer.calculus.standardize(self.term, &self.steps)?.paths,
            false => self.steps.clone(),
        };
        let terms = check_steps(
            &mut writer.calculus.store,
            self.term,
            &paths,
            "the solution",
        )?;
        let redexes: Vec<Caption> = terms
            .iter()
            .zip(&paths)
            .map(|(&term, path)| Caption::term(writer.part(term, path)))
            .collect();
        worked(
            Answer::Picked(paths),
            caption!(
                "Contract {redexes}.",
                redexes = Caption::joined(redexes, ", then ")
            ),
        )
    }
}
