//! Type the term after a strategy's step, or with `@given any` after any step.

use super::redex::taken_by;
use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Outcome};
use lambda_diamond::error::Result;
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Redexes, Strategy};
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    is_about_steps: true,
    ..Kind::new("next", set, draw)
};

struct NextTerm {
    term: Term,
    strategy: Strategy,
    takes_any: bool,
    taken: Path,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    let taken = taken_by(strategy, &calculus.store, term)?;
    Ok(Box::new(NextTerm {
        term,
        strategy,
        takes_any: problem.edition > Edition::Third && problem.has_option("any"),
        taken,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 6);
    Ok(drawing.keeps_to_topic(term)?.then_some(term))
}

impl Exercise for NextTerm {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        if self.takes_any {
            return Sheet::typed(
                "Type the term after one step. Any redex will do.",
                self.term,
            );
        }
        if Redexes::first(store, self.term, 2).len() == 1 {
            return Sheet::typed("Type the term after one step.", self.term);
        }
        Sheet::typed(
            format!(
                "Type the term after one step of the strategy “{}”.",
                self.strategy
            ),
            self.term,
        )
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        mark_term(calculus, self.term, text, |judge, typed| {
            match judge.claim_step_of(self.strategy, self.term, typed) {
                Outcome::Wrong(fault) if fault.cause == Cause::WrongRedex && self.takes_any => {
                    Outcome::Right(None)
                }
                Outcome::Wrong(fault) if fault.cause == Cause::SeveralSteps => {
                    Outcome::Wrong(fault.saying("That goes too far. Stop after one step."))
                }
                other => other,
            }
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let reduct = writer.calculus.store.step(self.term, &self.taken)?;
        let (redex, contractum) = (
            writer.part(self.term, &self.taken),
            writer.part(reduct, &self.taken),
        );
        let words = caption!(
            "The redex `{redex}` becomes `{contractum}`, and the rest stays as it is.",
            redex,
            contractum,
        );
        worked(Answer::Typed(writer.text(reduct)), words)
    }
}
