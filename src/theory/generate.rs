//! Terms and reductions from a seed.

use super::{Progress, RedexSet};
use crate::error::Bounded;
use crate::term::{Path, Shape, Store, Term};
use fastrand::Rng;

/// A small term with many redexes. Its free names are among its binders' names, so that capture can happen.
pub(super) fn term(store: &mut Store, rng: &mut Rng, size: u32, binders: u32) -> Term {
    let abstraction = |store: &mut Store, rng: &mut Rng, size: u32| {
        let (name, body) = (
            store.symbol(["x", "y", "z", "u", "v", "w"][binders as usize % 6]),
            term(store, rng, size, binders + 1),
        );
        store.intern(Shape::Lm(name, body))
    };
    if size <= 1 {
        let free = Shape::Var(store.symbol(["a", "b", "y"][rng.usize(..3)]));
        return store.intern(if binders > 0 && rng.u8(..4) > 0 {
            Shape::Bound(rng.u32(..binders.min(2)))
        } else {
            free
        });
    }
    let left = rng.u32(1..size);
    let function = match rng.u8(..10) {
        0..2 if binders > 0 => return abstraction(store, rng, size - 1),
        0..7 => abstraction(store, rng, left),
        _ => term(store, rng, left, binders),
    };
    let argument = term(store, rng, size - left, binders);
    store.app(function, argument)
}

/// A short reduction in a random order, which is not standard if a few tries find such a one.
pub(crate) fn scramble(
    store: &mut Store,
    start: Term,
    seed: u64,
    max_steps: usize,
) -> Bounded<Vec<Path>> {
    let (mut rng, mut paths) = (Rng::with_seed(seed), Vec::new());
    for _ in 0..20 {
        let (mut term, mut progress) = (start, Progress::default());
        paths.clear();
        while paths.len() < max_steps {
            let Some(path) = rng.choice(RedexSet::all(store, term)?.paths()).cloned() else {
                break;
            };
            progress.record(store, term, &path);
            term = store.step(term, &path)?;
            paths.push(path);
        }
        if !progress.offences.is_empty() {
            break;
        }
    }
    Ok(paths)
}
