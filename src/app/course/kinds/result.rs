//! A reduction with `@given result`: give only where it ends, or say that it does not.

use super::Set;
use crate::course::exercise::*;
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::limits::MAX_STEPS_TO_RESULT;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Fault, Outcome};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::{Calculus, Stop, Strategy};
use lambda_diamond::term::{Path, Store, Term};

const NONE: &str = "none";

struct End {
    start: Term,
    strategy: Strategy,
    /// With the number of steps to it.
    end: Option<(Term, u64)>,
}

pub(super) fn set(calculus: &mut Calculus, start: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    let run = calculus.reduce(start, strategy, MAX_STEPS_TO_RESULT);
    let end = match run.stop {
        Stop::Done => Some((run.term, run.steps)),
        Stop::Cycle => None,
        _ if problem.solution.as_deref() == Some(NONE) => None,
        _ => {
            return Err(invalid(format!(
                "This reduction has neither ended nor come back after {}. If it never ends, say so with “@solution none”.",
                counted(MAX_STEPS_TO_RESULT, "step")
            )));
        }
    };
    Ok(Box::new(End {
        start,
        strategy,
        end,
    }))
}

fn says_none(text: &str) -> bool {
    let words = text.trim().trim_end_matches('.').to_lowercase();
    [
        NONE,
        "no normal form",
        "there is none",
        "it has none",
        "diverges",
        "⊥",
    ]
    .contains(&words.as_str())
}

impl Exercise for End {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = match self.strategy {
            Strategy::Normal => {
                caption!("Give the normal form of this term, or `none` if it has none.")
            }
            other => caption!(
                "Give the term at which the strategy “{other}” stops, or `none` if it never does.",
                other,
            ),
        };
        Sheet::typed(task, self.start)
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let typed = answer.typed()?;
        let end = match (self.end, says_none(typed)) {
            (None, true) => return Ok(Verdict::Right),
            (None, false) => return wrong("This reduction never ends."),
            (Some(_), true) => return wrong("This reduction does end."),
            (Some((end, _)), false) => end,
        };
        let text = result_in(calculus, typed);
        mark_term(calculus, self.start, text, |judge, typed| {
            match judge.claim(Relation::Alpha, end, typed) {
                Outcome::Wrong(_) => Outcome::Wrong(
                    match judge.claim(Relation::Convertible { with_eta: false }, end, typed) {
                        Outcome::Right(_) => Fault::whole(
                            Cause::NotNormal,
                            "That is equal to the term, but it is not where the reduction ends.",
                        ),
                        _ => {
                            Fault::whole(Cause::Other, "The reduction does not come to this term.")
                        }
                    },
                ),
                other => other,
            }
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        match self.end {
            Some((end, steps)) => worked(
                Answer::Typed(writer.text(end)),
                format!("It takes {}.", counted(steps, "step")),
            ),
            None => worked(Answer::Typed(NONE.to_owned()), "The reduction never ends."),
        }
    }
}
