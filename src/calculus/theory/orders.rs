//! Finite developments: every way to contract a set of redexes one at a time.

use super::RedexSet;
use super::residual::occurrences;
use crate::error::Bounded;
use crate::term::{Dir, Store, Term};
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

/// De Vrijer's number `h`: the length of the longest development of a set. Each step on the set lowers it.
///
/// A redex counts once for each copy that the redexes round it can make of it, and once even if they erase it.
/// In `(λx. x x) (I c)` the inner redex is in an argument that is copied twice, so `h` is 1 + 2 · 1.
pub fn longest_development(store: &Store, term: Term, set: &RedexSet) -> Bounded<u64> {
    // For each redex, the most copies that it can make of its argument.
    let mut copies = FxHashMap::<&[Dir], u64>::default();
    let copies_of = |copies: &FxHashMap<&[Dir], u64>, place: &[Dir], from_depth: usize| {
        let in_arguments = (from_depth..place.len()).filter(|&depth| place[depth] == Dir::Argument);
        let factors = in_arguments.filter_map(|depth| copies.get(&place[..depth]));
        factors.fold(1_u64, |product, &factor| product.saturating_mul(factor))
    };
    // A redex comes before those inside it, so going backwards finds those counted.
    for redex in set.paths().iter().rev() {
        let body = redex.then(&[Dir::Function, Dir::Body]);
        let places = occurrences(store, term, redex)?
            .into_iter()
            .map(|it| body.then(&it.0));
        let most = places
            .map(|it| copies_of(&copies, &it.0, body.0.len()))
            .fold(0, u64::saturating_add);
        copies.insert(&redex.0, most.max(1));
    }
    let counts = set
        .paths()
        .iter()
        .map(|redex| copies_of(&copies, &redex.0, 0));
    Ok(counts.fold(0, u64::saturating_add))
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
