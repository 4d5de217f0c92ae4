//! The wrong rules that students apply. A cause is found by making the mistake.
//!
//! They work on *raw* terms, in which a bound variable is only a name, as it is on paper. The terms
//! are no larger than `MAX_DIAGNOSED_SIZE`, which bounds the recursion here.

use super::Cause;
use super::brackets::Paper;
use crate::error::Bounded;
use crate::limits::MAX_DIAGNOSED_SIZE;
use crate::read::Sugar;
use crate::term::{Dir, Path, Shape, Store, Symbol, Term};
use crate::theory::residual::occurrences;

/// Of a redex's occurrences, so many are tried one by one.
const MOST_OCCURRENCES: usize = 8;

/// The term with a name for each bound variable.
fn raw(store: &mut Store, term: Term, outer: &mut Vec<Symbol>) -> Term {
    match store.shape(term) {
        Shape::App(function, argument) => {
            let (function, argument) = (raw(store, function, outer), raw(store, argument, outer));
            store.app(function, argument)
        }
        Shape::Lm(name, body) => {
            outer.push(store.symbols.plain(name));
            let body = raw(store, body, outer);
            outer.pop();
            store.intern(Shape::Lm(name, body))
        }
        Shape::Bound(index) => store.var(outer[outer.len() - 1 - index as usize]),
        Shape::Var(_) | Shape::Ct(_) => term,
    }
}

/// The term as a reader takes it: each name goes to the nearest binder that has it.
fn as_read(store: &mut Store, term: Term, outer: &mut Vec<Symbol>) -> Term {
    match store.shape(term) {
        Shape::App(function, argument) => {
            let (function, argument) = (
                as_read(store, function, outer),
                as_read(store, argument, outer),
            );
            store.app(function, argument)
        }
        Shape::Lm(name, body) => {
            outer.push(store.symbols.plain(name));
            let body = as_read(store, body, outer);
            outer.pop();
            store.intern(Shape::Lm(name, body))
        }
        Shape::Var(name) | Shape::Ct(name) => match outer.iter().rev().position(|&it| it == name) {
            Some(index) => store.intern(Shape::Bound(index as u32)),
            None => term,
        },
        Shape::Bound(_) => term,
    }
}

fn read(store: &mut Store, term: Term) -> Option<Term> {
    (store.size(term) <= MAX_DIAGNOSED_SIZE).then(|| as_read(store, term, &mut Vec::new()))
}

/// The term as it reads if no binder is ever renamed.
pub fn capturing(store: &mut Store, term: Term) -> Option<Term> {
    let raw =
        (store.size(term) <= MAX_DIAGNOSED_SIZE).then(|| raw(store, term, &mut Vec::new()))?;
    read(store, raw)
}

/// The operators among a document's notations, each with its function raw and as it is.
fn operators(store: &mut Store, sugars: &[(Term, Sugar)]) -> Vec<(Term, Term, Sugar)> {
    let mut operators = Vec::new();
    for &(function, sugar) in sugars {
        if matches!(sugar, Sugar::Infix(_)) && store.size(function) <= MAX_DIAGNOSED_SIZE {
            operators.push((raw(store, function, &mut Vec::new()), function, sugar));
        }
    }
    operators
}

/// What each wrong rule makes of the β-redex at `path`.
pub(super) fn results(
    store: &mut Store,
    sugars: &[(Term, Sugar)],
    term: Term,
    path: &Path,
) -> Bounded<Vec<(Cause, Term)>> {
    let redex = store.part(term, path);
    let Shape::App(function, _) = store.shape(redex) else {
        return Ok(Vec::new());
    };
    let Shape::Lm(x, _) = store.shape(function) else {
        return Ok(Vec::new());
    };
    let x = store.symbols.plain(x);
    let right = store.step(term, path)?;
    let mut found = vec![(Cause::Capture, capturing(store, right))];

    let on_paper = raw(store, term, &mut Vec::new());
    let body_path = path.then(&[Dir::Function, Dir::Body]);
    let (body, argument) = (
        store.part(on_paper, &body_path),
        store.part(on_paper, &path.then(&[Dir::Argument])),
    );
    let everywhere = store.substitute(body, argument, x)?;
    let everywhere = store.replace(on_paper, path, everywhere);
    found.push((Cause::BoundOccurrence, read(store, everywhere)));

    let places = occurrences(store, term, path)?;
    let each_alone = places.chunks(1).take(MOST_OCCURRENCES);
    for missed in each_alone.chain(places.get(1..)).chain([&places[..]]) {
        let name = store.var(x);
        let kept = missed.iter().fold(term, |term, place| {
            store.replace(term, &body_path.then(&place.0), name)
        });
        let reduct = store.step(kept, path)?;
        found.push((Cause::MissedOccurrence, read(store, reduct)));
    }

    for regrouped in regroupings(store, term, path) {
        found.push((Cause::Associativity, Some(regrouped?)));
    }

    if store.size(right) <= MAX_DIAGNOSED_SIZE {
        let contractum = places
            .iter()
            .fold(body, |body, place| store.replace(body, place, argument));
        let result = store.replace(on_paper, path, contractum);
        let copies: Vec<Path> = places.iter().map(|place| path.then(&place.0)).collect();
        let (whole, both) = (
            [path.clone()],
            [&copies[..], std::slice::from_ref(path)].concat(),
        );
        // A document that has `a + b` may still write `ADD a b` here.
        let operators = operators(store, sugars);
        let mut notations = vec![&[][..], &operators];
        notations.dedup();
        for operators in notations {
            let mut paper = Paper::new(store, result, operators);
            let each_alone = copies.chunks(1).take(MOST_OCCURRENCES);
            for bare in each_alone.chain([&copies[..], &whole, &both]) {
                found.push((Cause::Brackets, paper.misread(store, bare)));
            }
        }
    }
    Ok(found
        .into_iter()
        .filter_map(|(cause, term)| Some((cause, term?)))
        .collect())
}

/// `(λx. M) A B C` contracted as `(λx. M) (A B) C`, and as `(λx. M) (A B C)`.
fn regroupings(store: &mut Store, term: Term, path: &Path) -> Vec<Bounded<Term>> {
    let [function, mut argument] =
        [Dir::Function, Dir::Argument].map(|dir| store.part(term, &path.then(&[dir])));
    let mut place = path.clone();
    let mut results = Vec::new();
    while results.len() < MOST_OCCURRENCES && place.0.pop() == Some(Dir::Function) {
        let next = store.part(term, &place.then(&[Dir::Argument]));
        argument = store.app(argument, next);
        let redex = store.app(function, argument);
        results.push(
            store
                .contractum(redex)
                .map(|contractum| store.replace(term, &place, contractum)),
        );
    }
    results
}
