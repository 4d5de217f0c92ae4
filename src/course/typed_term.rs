//! Marks an answer that is a term.

use super::exercise::{Answer, Verdict, wrong};
use crate::check::{Fault, Judge, Outcome};
use crate::error::Result;
use crate::reduce::Calculus;
use crate::syntax::{Style, print_with};
use crate::term::{Shape, Store, Term};

/// Names and binders of the faulty part that a message quotes.
const QUOTED_NAMES: usize = 20;

/// `judge` is given the student's term.
pub(super) fn mark_term(
    calculus: &mut Calculus,
    question: Term,
    answer: &Answer,
    judge: impl FnOnce(&mut Judge, Term) -> Outcome,
) -> Result<Verdict> {
    let answer = match calculus.answer_about(question, answer.typed()?) {
        Ok(answer) => answer,
        Err(error) => return wrong(error.to_string()),
    };
    match judge(&mut Judge::new(calculus), answer) {
        Outcome::Right(_) => Ok(Verdict::Right),
        Outcome::Wrong(fault) => wrong(describe(&mut calculus.store, &fault, answer)),
        Outcome::Undecided => wrong("That term is too large to check."),
    }
}

fn describe(store: &mut Store, fault: &Fault, answer: Term) -> String {
    let quoted = fault
        .part
        .as_ref()
        .filter(|path| !path.0.is_empty())
        .and_then(|path| {
            let (trail, part) = store.descend(answer, path)?;
            let binder = |&(ancestor, _): &(Term, _)| match store.shape(ancestor) {
                Shape::Lm(name, _) => Some(name),
                _ => None,
            };
            let names: Vec<_> = trail.iter().filter_map(binder).collect();
            let opened = store.open_all(part, &names).ok()?;
            Some(print_with(
                store,
                opened,
                Style {
                    shadows: true,
                    ..Style::PLAIN.within(QUOTED_NAMES)
                },
            ))
        });
    fault.message(quoted.as_deref())
}
