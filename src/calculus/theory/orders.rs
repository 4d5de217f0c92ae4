//! Finite developments: every way to contract a set of redexes one at a time.

use super::RedexSet;
use crate::error::Bounded;
use crate::term::{Store, Term};
use rustc_hash::FxHashMap;

/// A state is a term with what remains of the set.
pub struct Orders {
    pub states: Vec<(Term, RedexSet)>,
    /// Each state's steps: the state reached by each of its redexes, in order.
    pub steps: Vec<Vec<usize>>,
}

impl Orders {
    /// It stops expanding at `max_states`.
    pub fn new(
        store: &mut Store,
        term: Term,
        set: &RedexSet,
        max_states: usize,
    ) -> Bounded<Orders> {
        let mut orders = Orders {
            states: vec![(term, set.clone())],
            steps: Vec::new(),
        };
        let mut known = FxHashMap::default();
        while !orders.is_complete() && orders.states.len() < max_states {
            let (term, remaining) = orders.states[orders.steps.len()].clone();
            if remaining.len() > max_states {
                break;
            }
            let mut steps = Vec::new();
            for path in remaining.paths() {
                let (reduct, rest) =
                    RedexSet::single(path).with_residuals(store, term, &remaining)?;
                let key = (store.class(reduct)?, rest.clone());
                let state = *known.entry(key).or_insert(orders.states.len());
                if state == orders.states.len() {
                    orders.states.push((reduct, rest));
                }
                steps.push(state);
            }
            orders.steps.push(steps);
        }
        Ok(orders)
    }

    pub fn is_complete(&self) -> bool {
        self.steps.len() == self.states.len()
    }
}

/// The α-classes of the terms that one β- or δ-step leads to, leftmost-outermost first.
pub fn reducts(store: &mut Store, term: Term) -> Bounded<Vec<Term>> {
    let mut classes = Vec::new();
    for path in RedexSet::all(store, term)?.paths() {
        let reduct = store.step(term, path)?;
        classes.push(store.class(reduct)?);
    }
    Ok(classes)
}
