//! Carry out a substitution, which `@given x := N` names.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix, needs_renaming};
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Fault, Outcome};
use lambda_diamond::error::{Result, counted, excerpt, invalid};
use lambda_diamond::print::Notation;
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Dir, Holds, Passing, Path, Shape, Store, Term};

pub const KIND: Kind = Kind::new("substitute", set, draw);

struct Substitute {
    term: Term,
    given: String,
    /// An older sheet says `[x := N]`, as its text does.
    follows_notation: bool,
    /// `M[x := N]` is the step of `(λx. M) N` by name, so it has the same mistakes.
    redex: Term,
}

pub fn as_redex(calculus: &mut Calculus, term: Term, problem: &Problem) -> Result<Term> {
    let parts = problem.given("x := N")?.split_once(":=");
    let (name, replacement) = parts
        .ok_or_else(|| invalid("@given names a substitution here, as in “@given x := f y”."))?;
    let (variable, replacement) = (calculus.term(name)?, calculus.term(replacement)?);
    let Shape::Var(x) = calculus.store.shape(variable) else {
        return Err(invalid(format!(
            "“{}” is no variable.",
            excerpt(name.trim())
        )));
    };
    let function = calculus.store.lm(x, term)?;
    Ok(calculus.store.app(function, replacement))
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let redex = as_redex(calculus, term, problem)?;
    Ok(Box::new(Substitute {
        term,
        given: problem.givens[0].clone(),
        follows_notation: problem.edition > Edition::Third,
        redex,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BINDERS, 5);
    let level = std::mem::replace(&mut drawing.level, 1);
    let (x, replacement) = (
        drawing.name(&["y", "z"]),
        drawing.term(Mix::BINDERS, level.min(2)),
    );
    let function = drawing.store.lm(x, term)?;
    let redex = drawing.store.app(function, replacement);
    let replacement = drawing.text(replacement);
    drawing.problem.givens = vec![format!("{} := {replacement}", drawing.store.name(x))];
    let has_point =
        needs_renaming(drawing.store, redex, Strategy::Normal)? == drawing.is_about_capture;
    Ok((has_point && drawing.store.holds(term, Holds::BINDER_NAME)).then_some(term))
}

impl Exercise for Substitute {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        let (x, replacement) = self.given.split_once(":=").unwrap_or_default();
        let given = match store.notation {
            Notation::Paper if self.follows_notation => {
                format!("{} / {}", replacement.trim(), x.trim())
            }
            Notation::Pierce => format!("{} ↦ {}", x.trim(), replacement.trim()),
            _ => self.given.clone(),
        };
        Sheet::typed(
            caption!(
                "Carry out the substitution `[{given}]` on this term, and type the result.",
                given,
            ),
            self.term,
        )
    }

    fn aid(&self, writer: &mut Writer) -> Option<Aid> {
        let store = &mut writer.calculus.store;
        let Shape::App(function, argument) = store.shape(self.redex) else {
            return None;
        };
        let Shape::Lm(x, _) = store.shape(function) else {
            return None;
        };
        let variable = store.name(x).to_owned();
        let is_one_name = writer.pieces(argument).len() == 1;
        let argument = writer.text(argument);
        Some(Aid::Dropping {
            pieces: writer.pieces(self.term),
            variable,
            bracketed: if is_one_name {
                argument.clone()
            } else {
                format!("({argument})")
            },
            argument,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        if text.contains(['/', '=', '↦']) {
            return wrong("Write the result out, with no substitution left in it.");
        }
        let by_name = &mut calculus.with_rules(Passing::Name, false);
        mark_term(by_name, self.redex, text, |judge, typed| {
            match judge.claim_step_of(Strategy::Normal, self.redex, typed) {
                Outcome::Wrong(fault)
                    if matches!(
                        fault.cause,
                        Cause::SeveralSteps | Cause::WrongRedex | Cause::NoStep | Cause::Other
                    ) =>
                {
                    let words = "Put the new term for each free occurrence of the variable, and copy all the rest as it is.";
                    Outcome::Wrong(Fault {
                        cause: Cause::Other,
                        words: words.to_owned(),
                        ..fault
                    })
                }
                other => other,
            }
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let store = &mut writer.calculus.store;
        let count =
            store.no_bound(store.part(self.redex, &Path(vec![Dir::Function, Dir::Body])))?;
        let mut words = format!("The variable has {}.", counted(count, "free occurrence"));
        if needs_renaming(store, self.redex, Strategy::Normal)? {
            words += " A binder on the way would capture a variable of the new term, so it is renamed first.";
        }
        let result = store.contractum(self.redex)?;
        worked(Answer::Typed(writer.text(result)), words)
    }
}
