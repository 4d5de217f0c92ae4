//! Böhm trees, one node at a time. They are by name: give these functions a store of that calculus,
//! without η.

use crate::limits::MAX_BOHM_PAIRS;
use crate::reduce::{OnCycle, Stepper, Stop, Strategy};
use crate::term::{Dir, Path, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// `λ binders. head arguments`, with the indices that are loose in those parts.
pub struct HeadForm {
    pub binders: Vec<Symbol>,
    pub head: Term,
    pub arguments: Vec<Term>,
}

impl HeadForm {
    fn of(store: &Store, mut term: Term) -> HeadForm {
        let mut binders = Vec::new();
        while let Shape::Lm(name, body) = store.shape(term) {
            binders.push(name);
            term = body;
        }
        let (head, arguments) = store.spine(term);
        HeadForm {
            binders,
            head,
            arguments,
        }
    }

    /// The first argument of a constant that has δ-rules, if it may still become a constant.
    fn awaited_argument(&self, store: &Store) -> Option<Path> {
        let Shape::Ct(constant) = store.shape(self.head) else {
            return None;
        };
        let &first = self.arguments.first()?;
        if !store.is_function(constant) || store.is_value(first) {
            return None;
        }
        let mut way = vec![Dir::Body; self.binders.len()];
        way.extend(vec![Dir::Function; self.arguments.len() - 1]);
        way.push(Dir::Argument);
        Some(Path(way))
    }

    fn has_same_root(&self, other: &HeadForm) -> bool {
        self.binders.len() == other.binders.len()
            && self.head == other.head
            && self.arguments.len() == other.arguments.len()
    }
}

/// The root of a Böhm tree.
pub enum Head {
    Found(HeadForm),
    /// Head reduction came back to a term.
    Bottom,
    /// The budget ran out.
    Unknown,
}

fn reduce_head(store: &mut Store, term: Term, budget: &mut u64) -> (Term, Stop) {
    if !Strategy::Head.has_step(store, term) {
        return (term, Stop::Done);
    }
    let mut run = Stepper::new(store, term, Strategy::Head);
    let stop = run.advance(*budget, OnCycle::Stop);
    *budget -= run.steps;
    (run.term_in(store), stop)
}

/// Head reduction, which also evaluates the argument of a constant that has δ-rules.
///
/// `succ (I 1)` has no head redex. It waits while `I 1` becomes `1`, and then goes on to `2`.
pub fn head_normal_form(store: &mut Store, mut term: Term, mut budget: u64) -> Head {
    // The terms that wait, outermost first, each with the place of the argument that it waits for.
    let mut waiting: Vec<(Term, Path)> = Vec::new();
    let mut resumed_before = FxHashSet::default();
    loop {
        let (reduct, stop) = reduce_head(store, term, &mut budget);
        let form = HeadForm::of(store, reduct);
        // An abstraction never becomes a constant, so there is no more to wait for.
        let is_hopeless = !waiting.is_empty() && !form.binders.is_empty();
        match stop {
            _ if is_hopeless => {}
            Stop::Steps | Stop::Limit(_) => return Head::Unknown,
            Stop::Cycle if waiting.is_empty() => return Head::Bottom,
            Stop::Cycle => {}
            Stop::Done => {
                if let Some(place) = form.awaited_argument(store) {
                    if budget == 0 {
                        return Head::Unknown;
                    }
                    budget -= 1;
                    term = store.part(reduct, &place);
                    waiting.push((reduct, place));
                    continue;
                }
            }
        }
        let Some((outer, place)) = waiting.pop() else {
            return Head::Found(form);
        };
        term = store.replace(outer, &place, reduct);
        if !Strategy::Head.has_step(store, term) {
            // This rule can never apply, and so neither can those that wait for its result.
            let root = waiting.first().map_or(term, |&(root, _)| root);
            return Head::Found(HeadForm::of(store, root));
        }
        if waiting.is_empty()
            && let Ok(class) = store.class(term)
            && !resumed_before.insert(class)
        {
            return Head::Bottom;
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Comparison {
    Equal,
    /// The trees differ this many levels below the root.
    Different(usize),
    Unknown,
}

/// Compares two Böhm trees. A pair that comes up again needs no second look, so some infinite trees
/// are proved equal.
pub fn compare(store: &mut Store, a: Term, b: Term, budget: u64) -> Comparison {
    let mut pending = VecDeque::from([(a, b, 0)]);
    let mut assumed_equal = FxHashSet::default();
    let mut answer = Comparison::Equal;
    while let Some((a, b, level)) = pending.pop_front() {
        let (Ok(a), Ok(b)) = (store.class(a), store.class(b)) else {
            return Comparison::Unknown;
        };
        if assumed_equal.len() >= MAX_BOHM_PAIRS {
            return Comparison::Unknown;
        }
        if a == b || !assumed_equal.insert((a, b)) {
            continue;
        }
        match (
            head_normal_form(store, a, budget),
            head_normal_form(store, b, budget),
        ) {
            (Head::Unknown, _) | (_, Head::Unknown) => answer = Comparison::Unknown,
            (Head::Bottom, Head::Bottom) => {}
            (Head::Found(a), Head::Found(b)) if a.has_same_root(&b) => {
                for (m, n) in a.arguments.into_iter().zip(b.arguments) {
                    pending.push_back((m, n, level + 1));
                }
            }
            _ => return Comparison::Different(level),
        }
    }
    answer
}
