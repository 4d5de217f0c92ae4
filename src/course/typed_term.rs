//! Marks an answer that is a term, and says what went wrong in it.

use super::exercise::{Answer, Verdict, wrong};
use crate::error::{Bounded, Result};
use crate::reduce::Calculus;
use crate::term::{Dir, Passing, Shape, Store, Symbol, Term};
use crate::theory::orders::reducts;

/// It bounds the recursion of `capturing`.
const MOST_NODES_TO_CAPTURE: u32 = 2_000;

/// What a kind of exercise says about the mistakes whose meaning depends on its task.
pub(super) struct Wording {
    /// The answer is one step from the term, but not the one asked for.
    pub other_step: String,
    pub too_far: &'static str,
    pub otherwise: &'static str,
}

/// `solve` gives the right answer in a store, so that it can be asked about the other calculus too.
pub(super) fn mark_term(
    calculus: &mut Calculus,
    term: Term,
    answer: &Answer,
    solve: impl Fn(&mut Store) -> Bounded<Term>,
    wording: Wording,
) -> Result<Verdict> {
    let answer = match calculus.answer_about(term, answer.typed()?) {
        Ok(answer) => answer,
        Err(error) => return wrong(error.to_string()),
    };
    let by_name = &mut calculus.with_rules(Passing::Name, false).store;
    let store = &mut calculus.store;
    let expected = solve(store)?;
    if store.alpha_equal(answer, expected)? {
        return Ok(Verdict::Right);
    }
    if store.alpha_equal(answer, term)? {
        return wrong("That is the term you started with.");
    }
    if store.size(expected) <= MOST_NODES_TO_CAPTURE {
        let captured = capturing(store, expected, &mut Vec::new());
        if store.alpha_equal(answer, captured)? {
            return wrong(
                "A variable was captured: it moved under a binder of the same name. \
                 Rename that binder first.",
            );
        }
    }
    if is_one_step(store, term, answer)? {
        return wrong(wording.other_step);
    }
    let expected_by_name = solve(by_name)?;
    if is_one_step(by_name, term, answer)? || by_name.alpha_equal(answer, expected_by_name)? {
        return wrong(
            "That would do by name. By value, an argument must be a value before it is passed.",
        );
    }
    let further = store.cdev(expected)?;
    if is_one_step(store, expected, answer)? || store.alpha_equal(answer, further)? {
        return wrong(wording.too_far);
    }
    wrong(wording.otherwise)
}

fn is_one_step(store: &mut Store, from: Term, to: Term) -> Bounded<bool> {
    let class = store.class(to)?;
    Ok(reducts(store, from)?.contains(&class))
}

/// The term as it reads if no binder is ever renamed: each name goes to the nearest binder that has
/// it.
fn capturing(store: &mut Store, term: Term, outer: &mut Vec<Symbol>) -> Term {
    let name = match store.shape(term) {
        Shape::App(function, argument) => {
            let function = capturing(store, function, outer);
            let argument = capturing(store, argument, outer);
            return store.app(function, argument);
        }
        Shape::Lm(name, body) => {
            outer.push(name);
            let body = capturing(store, body, outer);
            outer.pop();
            return store.with_child(term, Dir::Body, body);
        }
        Shape::Bound(index) => outer[outer.len() - 1 - index as usize],
        Shape::Var(name) | Shape::Ct(name) => name,
    };
    match outer.iter().rev().position(|&binder| binder == name) {
        Some(index) => store.intern(Shape::Bound(index as u32)),
        None => term,
    }
}
