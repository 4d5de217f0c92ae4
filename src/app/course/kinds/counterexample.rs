//! Find a term on which a theorem fails without the ingredient that `@given` names.

use super::{Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::typed_term::read_term;
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::proofs::Ingredient;

pub const KIND: Kind = Kind {
    name: "counterexample",
    needs: Needs::Nothing,
    needs_term: true,
    is_about_steps: false,
    set,
    draw: None,
};

struct FindCounterexample {
    /// The author's, which is not shown.
    term: Term,
    without: Ingredient,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let names = Ingredient::ALL.map(|it| it.0).join(", ");
    let without = Ingredient::named(problem.given("renaming")?.trim());
    let without = without.ok_or_else(|| invalid(format!("@given names one of {names} here.")))?;
    if without.failure(&mut calculus.store, term, true)?.is_none() {
        return Err(invalid(
            "The page's term must be a counterexample, to serve as the solution.",
        ));
    }
    Ok(Box::new(FindCounterexample { term, without }))
}

impl Exercise for FindCounterexample {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = Caption::with_terms(self.without.change()) + " " + self.without.challenge();
        Ok(Sheet {
            task,
            lines: Vec::new(),
            input: Input::Typing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let term = match read_term(calculus, self.term, answer.typed()?) {
            Ok(term) => term,
            Err(error) => return wrong(error.to_string()),
        };
        match self.without.failure(&mut calculus.store, term, true) {
            Ok(Some(_)) => Ok(Verdict::Right),
            Ok(None) => wrong(
                "Nothing fails on this term. Try one in which a step changes what another step has to do.",
            ),
            Err(limit) => undecided(limit.to_string()),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let failure = self
            .without
            .failure(&mut writer.calculus.store, self.term, true)?;
        let sides = failure
            .into_iter()
            .flat_map(|it| it.sides)
            .map(|it| Caption::term(writer.text(it)));
        let words = caption!(
            "It leads to {sides}.",
            sides = Caption::joined(sides, " and to ")
        );
        worked(Answer::Typed(writer.text(self.term)), words)
    }
}
