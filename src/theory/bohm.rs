//! Böhm trees, one node at a time. They are by name: give these functions a store of that calculus, without η.

use crate::reduce::{Run, Stop, Strategy};
use crate::term::{Dir, Path, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The root of a Böhm tree.
pub(crate) enum Head {
    /// `λ binders. head arguments`, with the indices that are loose in those parts.
    Found {
        binders: Vec<Symbol>,
        head: Term,
        arguments: Vec<Term>,
    },
    /// Head reduction came back to a term.
    Bottom,
    /// The budget ran out.
    Unknown,
}

/// Head reduction, which also evaluates the argument of a constant that has δ-rules.
pub(crate) fn head_normal_form(store: &mut Store, mut term: Term, mut budget: u64) -> Head {
    // The terms that wait for their constant's argument, each with the place of its would-be δ-redex.
    let mut waiting: Vec<(Term, Path)> = Vec::new();
    let mut after_delta = FxHashSet::default();
    loop {
        let mut stop = Stop::Done;
        if Strategy::Head.has_step(store, term) {
            let mut run = Run::new(store, term, Strategy::Head);
            stop = run.advance(budget);
            (term, budget) = (run.term_in(store), budget - run.steps);
        }
        let (binders, head, arguments) = take_apart(store, term);
        let is_closed_off = !binders.is_empty() && !waiting.is_empty();
        match (stop, store.shape(head), arguments.first()) {
            _ if is_closed_off => {}
            (Stop::Steps | Stop::Limit(_), ..) => return Head::Unknown,
            (Stop::Cycle, ..) if waiting.is_empty() => return Head::Bottom,
            (Stop::Done, Shape::Ct(constant), Some(&argument))
                if store.is_function(constant) && !store.is_value(argument) =>
            {
                let Some(left) = budget.checked_sub(1) else {
                    return Head::Unknown;
                };
                let place = [
                    vec![Dir::Body; binders.len()],
                    vec![Dir::Function; arguments.len() - 1],
                ]
                .concat();
                waiting.push((term, Path(place)));
                (term, budget) = (argument, left);
                continue;
            }
            _ => {}
        }
        let Some((outer, place)) = waiting.pop() else {
            return Head::Found {
                binders,
                head,
                arguments,
            };
        };
        let resumed = store
            .descend(outer, &place.then(&[Dir::Argument]))
            .map_or(outer, |(trail, _)| store.plug(&trail, term));
        if !Strategy::Head.has_step(store, resumed) {
            // This rule can never apply, and so neither can those that wait for its result.
            let (binders, head, arguments) =
                take_apart(store, waiting.first().map_or(resumed, |&(root, _)| root));
            return Head::Found {
                binders,
                head,
                arguments,
            };
        }
        if waiting.is_empty()
            && store
                .class(resumed)
                .is_ok_and(|class| !after_delta.insert(class))
        {
            return Head::Bottom;
        }
        term = resumed;
    }
}

fn take_apart(store: &Store, mut term: Term) -> (Vec<Symbol>, Term, Vec<Term>) {
    let mut binders = Vec::new();
    while let Shape::Lm(name, body) = store.shape(term) {
        binders.push(name);
        term = body;
    }
    let (head, arguments) = store.spine(term);
    (binders, head, arguments)
}

#[derive(Debug, PartialEq)]
pub(crate) enum Comparison {
    Equal,
    /// The trees differ this many levels below the root.
    Different(usize),
    Unknown,
}

/// Compares two Böhm trees. A pair that comes up again needs no second look, so some infinite trees are proved equal.
pub(crate) fn compare(store: &mut Store, a: Term, b: Term, budget: u64) -> Comparison {
    const MAX_PAIRS: usize = 500;
    let (mut pending, mut assumed, mut answer) = (
        VecDeque::from([(a, b, 0)]),
        FxHashSet::default(),
        Comparison::Equal,
    );
    while let Some((a, b, level)) = pending.pop_front() {
        let (Ok(a), Ok(b), true) = (store.class(a), store.class(b), assumed.len() < MAX_PAIRS)
        else {
            return Comparison::Unknown;
        };
        if a == b || !assumed.insert((a, b)) {
            continue;
        }
        match (
            head_normal_form(store, a, budget),
            head_normal_form(store, b, budget),
        ) {
            (Head::Unknown, _) | (_, Head::Unknown) => answer = Comparison::Unknown,
            (Head::Bottom, Head::Bottom) => {}
            (
                Head::Found {
                    binders: xs,
                    head: f,
                    arguments: ms,
                },
                Head::Found {
                    binders: ys,
                    head: g,
                    arguments: ns,
                },
            ) if (xs.len(), f, ms.len()) == (ys.len(), g, ns.len()) => {
                pending.extend(ms.into_iter().zip(ns).map(|(m, n)| (m, n, level + 1)));
            }
            _ => return Comparison::Different(level),
        }
    }
    answer
}
