//! Give a term `M` for which the formula after `@given` holds.

use super::decide::choose_like;
use super::{Drawn, Kind, Set};
use crate::course::claims::{UNDECIDED, read_proposal, set_formula, why_not, with_trial};
use crate::course::exercise::*;
use crate::course::generate::Drawing;
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::check;
use lambda_diamond::claim::{Assignment, Banked, Budget, Choice, Claim, Formula, wanted};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    needs_term: false,
    ..Kind::new("find", set, draw)
};

struct Find {
    /// That no term has the property. An answer refutes it.
    denial: Claim,
    property: Formula,
    solution: Option<String>,
    banked: Option<Banked>,
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    let text = problem.given("M is closed and M → M")?;
    let claim = calculus
        .claim(text)
        .map_err(|error| invalid(error.to_string()))?;
    let letter = calculus.store.symbol("M");
    if claim.free_letters() != [letter] {
        return Err(invalid(
            "The formula must be about M alone. Declare any other letter, as in “for some N: M → N”.",
        ));
    }
    let others = Vec::from_iter(claim.letters().skip(1));
    let property = if others.is_empty() {
        claim.body
    } else {
        Formula::for_all(others, claim.body)
    };
    let choices = vec![Choice {
        letter,
        producers: Vec::new(),
    }];
    Ok(Box::new(Find {
        denial: Claim {
            choices,
            body: Formula::Not(Box::new(property.clone())),
        },
        solution: problem.solution.clone(),
        banked: wanted(calculus.store.passing())
            .into_iter()
            .find(|it| it.text == text),
        property,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let entry = choose_like(drawing, wanted(drawing.store.passing()));
    drawing.problem.givens = Vec::from_iter(entry.map(|it| it.text.to_owned()));
    Ok(entry.map(|_| drawing.any_term()))
}

impl Find {
    fn read(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Assignment> {
        read_proposal(calculus, &self.denial, answer.typed()?)
    }
}

impl Exercise for Find {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = caption!(
            "Find a term `M` such that {property}.",
            property = set_formula(store, &self.property)
        );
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
        let given = match self.read(calculus, answer) {
            Ok(given) => given,
            Err(error) => return unreadable(error.to_string()),
        };
        with_trial(calculus, &self.denial, given, |trial| {
            match trial.verdict(&self.property) {
                check::Verdict::Right => Ok(Verdict::Right),
                check::Verdict::Undecided => undecided(UNDECIDED),
                check::Verdict::Wrong => {
                    let failing = trial.failing_part(&self.property);
                    wrong(why_not(trial, failing))
                }
            }
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let known = self.solution.clone().or(self
            .banked
            .and_then(|it| it.counterexample)
            .map(str::to_owned));
        let found = known.or_else(|| {
            let terms = writer
                .calculus
                .refute_within(&self.denial, Budget::USUAL)
                .terms?;
            Some(writer.text(terms[0].1))
        });
        let text = found.ok_or_else(|| invalid("The search has found no such term."))?;
        worked(
            Answer::Typed(text),
            Caption::with_terms(
                self.banked
                    .map_or("This term has the property.", |it| it.why),
            ),
        )
    }
}
