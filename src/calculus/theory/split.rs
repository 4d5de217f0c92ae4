//! The two lemmas behind standardization: a parallel step splits, and a left step commutes with
//! one.

use super::RedexSet;
use crate::error::{Bounded, Limit, Result, invalid};
use crate::limits::MAX_STANDARD_STEPS;
use crate::reduce::{Calculus, Strategy};
use crate::term::{Path, Store, Term};

/// `X ⇒ Y` as `X ↬* term ⇒ Y`, where the last step is inner: it leaves the left redex alone.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Split {
    /// The steps from `X` to `term`.
    pub left_steps: Vec<Path>,
    /// The term in the middle.
    pub term: Term,
    pub(crate) rest: RedexSet,
}

/// `X ⇒ Y ↬ Z` as `X ↬* term ⇒ Z`. The last step need not be inner.
pub type Commuted = Split;

/// The left redex of the subterm at `focus`, as a place in the whole term.
pub(super) fn left_redex(store: &Store, term: Term, focus: &Path) -> Option<Path> {
    let part = store.subterm(term, focus)?;
    let below = Strategy::Left.next_redex(store, part)?;
    Some(focus.then(&below.0))
}

impl Split {
    /// The redexes of the parallel step that remains.
    pub fn parallel_step(&self) -> &[Path] {
        self.rest.paths()
    }

    /// A parallel step, with no left step taken out of it yet.
    pub(super) fn whole(term: Term, set: &RedexSet) -> Split {
        Split {
            left_steps: Vec::new(),
            term,
            rest: set.clone(),
        }
    }

    /// Makes a left step first. The parallel step goes on with its residuals.
    pub(super) fn take(&mut self, store: &mut Store, left: Path) -> Bounded<()> {
        (self.term, self.rest) =
            RedexSet::single(&left).with_residuals(store, self.term, &self.rest)?;
        self.left_steps.push(left);
        if self.left_steps.len() > MAX_STANDARD_STEPS {
            return Err(Limit::Sequence);
        }
        Ok(())
    }
}

/// Takes all left steps of the subterm at `focus` out of a parallel step.
fn split(store: &mut Store, term: Term, set: &RedexSet, focus: &Path) -> Bounded<Split> {
    let mut split = Split::whole(term, set);
    while let Some(left) = left_redex(store, split.term, focus)
        && split.rest.contains(&left)
    {
        split.take(store, left)?;
    }
    Ok(split)
}

/// An inner step neither makes nor moves a left redex, so the left step after it can be taken
/// before it.
pub(super) fn commute(
    store: &mut Store,
    term: Term,
    set: &RedexSet,
    focus: &Path,
) -> Bounded<Option<Commuted>> {
    let mut split = split(store, term, set, focus)?;
    let Some(left) = left_redex(store, split.term, focus) else {
        return Ok(None);
    };
    split.take(store, left)?;
    Ok(Some(split))
}

impl Calculus {
    /// The lemma that a parallel step splits into left steps and an inner parallel step.
    pub fn split(&mut self, term: Term, paths: &[Path]) -> Result<Split> {
        let set = RedexSet::new(&self.store, term, paths)?;
        Ok(split(&mut self.store, term, &set, &Path::default())?)
    }

    /// The lemma that the left step after a parallel step moves in front of it.
    pub fn commute(&mut self, term: Term, paths: &[Path]) -> Result<Commuted> {
        let set = RedexSet::new(&self.store, term, paths)?;
        let commuted = commute(&mut self.store, term, &set, &Path::default())?;
        commuted.ok_or_else(|| invalid("No left step follows this parallel step."))
    }
}
