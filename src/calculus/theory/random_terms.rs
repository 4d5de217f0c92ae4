//! Terms from a seed, for tests.

use crate::term::{Shape, Store, Term};
use fastrand::Rng;

const BINDER_NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];
/// One of them is a binder's name too, so that capture can happen.
const FREE_NAMES: [&str; 3] = ["a", "b", "y"];

/// A term with `size` variables and many redexes. The recursion is no deeper than `size`.
pub fn random_term(store: &mut Store, rng: &mut Rng, size: u32, binders: u32) -> Term {
    if size <= 1 {
        return random_variable(store, rng, binders);
    }
    let function_size = rng.u32(1..size);
    // Out of ten times, two give an abstraction, five a β-redex and three any application.
    let function = match rng.u8(..10) {
        0..2 if binders > 0 => return random_abstraction(store, rng, size - 1, binders),
        0..7 => random_abstraction(store, rng, function_size, binders),
        _ => random_term(store, rng, function_size, binders),
    };
    let argument = random_term(store, rng, size - function_size, binders);
    store.app(function, argument)
}

fn random_abstraction(store: &mut Store, rng: &mut Rng, size: u32, binders: u32) -> Term {
    let name = store.symbol(BINDER_NAMES[binders as usize % BINDER_NAMES.len()]);
    let body = random_term(store, rng, size, binders + 1);
    store.intern(Shape::Lm(name, body))
}

/// Three times in four it is bound, by one of the two nearest binders.
fn random_variable(store: &mut Store, rng: &mut Rng, binders: u32) -> Term {
    let free = store.symbol(FREE_NAMES[rng.usize(..FREE_NAMES.len())]);
    if binders > 0 && rng.u8(..4) > 0 {
        store.intern(Shape::Bound(rng.u32(..binders.min(2))))
    } else {
        store.var(free)
    }
}
