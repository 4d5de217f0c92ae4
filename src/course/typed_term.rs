//! Marks an answer that is a term.

use super::exercise::{Answer, Verdict, faulty, wrong};
use super::writer::quote;
use crate::check::{Judge, Outcome};
use crate::error::{Result, invalid};
use crate::reduce::Calculus;
use crate::term::Term;

/// An answer is a document, but it must not change the rules that it is marked by.
pub(super) fn keeping_rules<T>(
    calculus: &mut Calculus,
    read: impl FnOnce(&mut Calculus) -> Result<T>,
) -> Result<T> {
    let rules = |calculus: &Calculus| {
        let signature = &calculus.store.signature;
        (
            signature.rules.len(),
            signature.arithmetic,
            signature.lacks_comparisons,
        )
    };
    let before = rules(calculus);
    let answer = read(calculus)?;
    if rules(calculus) != before {
        return Err(invalid("An answer may not add rules or constants."));
    }
    Ok(answer)
}

pub(super) fn read_term(calculus: &mut Calculus, question: Term, text: &str) -> Result<Term> {
    if text.trim().is_empty() {
        return Err(invalid("Type an answer first."));
    }
    keeping_rules(calculus, |calculus| calculus.answer_about(question, text))
}

/// `judge` is given the student's term.
pub(super) fn mark_term(
    calculus: &mut Calculus,
    question: Term,
    answer: &Answer,
    judge: impl FnOnce(&mut Judge, Term) -> Outcome,
) -> Result<Verdict> {
    let answer = match read_term(calculus, question, answer.typed()?) {
        Ok(answer) => answer,
        Err(error) => return wrong(error.to_string()),
    };
    match judge(&mut Judge::new(calculus), answer) {
        Outcome::Right(_) => Ok(Verdict::Right),
        Outcome::Wrong(fault) => {
            let part = fault.part.as_ref().filter(|path| !path.0.is_empty());
            let quoted = part.and_then(|path| quote(&mut calculus.store, answer, path));
            faulty(&fault, fault.message(quoted.as_deref()))
        }
        Outcome::Undecided => wrong("That term is too large to check."),
    }
}
