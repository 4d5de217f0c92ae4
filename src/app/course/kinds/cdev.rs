//! Type the complete development.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::check::{Cause, Fault, Outcome};
use lambda_diamond::error::Result;
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Holds, Path, Store, Term};
use lambda_diamond::theory::RedexSet;

pub const KIND: Kind = Kind::new("cdev", set, draw);

struct CompleteDevelopment(Term);

fn set(_: &mut Calculus, term: Term, _: &Problem) -> Set {
    Ok(Box::new(CompleteDevelopment(term)))
}

/// It has several redexes, and the step creates another.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 7);
    let developed = drawing.store.cdev(term)?;
    let is_telling = RedexSet::all(drawing.store, term)?.len() > 1
        && drawing.store.holds(developed, Holds::REDEX);
    Ok(is_telling.then_some(term))
}

impl Exercise for CompleteDevelopment {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Type the complete development of this term.".into(),
            lines: vec![("", self.0, Presentation::Given)],
            input: Input::Typing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        let term = self.0;
        let developed = calculus.store.cdev(term)?;
        mark_term(calculus, term, text, |judge, typed| {
            if let right @ Outcome::Right(_) = judge.claim(Relation::Alpha, developed, typed) {
                return right;
            }
            let words = "That leaves out a redex. The complete development contracts all that are there now, at once.";
            match judge.claim(Relation::Parallel, term, typed) {
                Outcome::Right(_) => Outcome::Wrong(Fault::whole(Cause::Other, words)),
                Outcome::Wrong(fault) if fault.cause == Cause::Other => {
                    let vague = || {
                        fault.saying("No steps lead to that. Develop the parts first, and then contract the redex round them.")
                    };
                    Outcome::Wrong(judge.regrouping(developed, typed).unwrap_or_else(vague))
                }
                other => other,
            }
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let developed = writer.calculus.store.cdev(self.0)?;
        let all = RedexSet::all(&writer.calculus.store, self.0)?;
        let quote = |path| Caption::term(writer.part(self.0, path));
        let redexes = Caption::joined(all.paths().iter().map(quote), ", ");
        let words = caption!(
            "Contract these from the inside out, and no redex that arises: {redexes}.",
            redexes,
        );
        worked(Answer::Typed(writer.text(developed)), words)
    }
}
