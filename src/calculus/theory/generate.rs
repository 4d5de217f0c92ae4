//! Reductions from a seed.

use super::{Progress, RedexSet};
use crate::error::Bounded;
use crate::term::{Path, Store, Term};
use fastrand::Rng;

const SCRAMBLING_TRIES: usize = 20;

/// A short reduction in a random order, which is not standard if a few tries find such a one.
pub fn scramble(store: &mut Store, start: Term, seed: u64, max_steps: usize) -> Bounded<Vec<Path>> {
    let mut rng = Rng::with_seed(seed);
    let mut paths = Vec::new();
    for _ in 0..SCRAMBLING_TRIES {
        let mut term = start;
        let mut progress = Progress::default();
        paths.clear();
        while paths.len() < max_steps {
            let redexes = RedexSet::all(store, term)?;
            let Some(path) = rng.choice(redexes.paths()) else {
                break;
            };
            progress.record(store, term, path);
            term = store.step(term, path)?;
            paths.push(path.clone());
        }
        if !progress.offences.is_empty() {
            break;
        }
    }
    Ok(paths)
}
