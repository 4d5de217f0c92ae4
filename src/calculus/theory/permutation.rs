//! Reductions up to permutation. Two steps from one term span a tile, and two reductions are
//! equivalent when flips across tiles turn one into the other.

use super::residual::follow;
use super::{RedexSet, Tiling, check_steps};
use crate::error::{Bounded, Limit, Result};
use crate::limits::{MAX_FLIPPED_STEPS, MAX_FLIPS};
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};

/// `q/p`: what remains of the redex `q` after the step `p`, from left to right. Copies do not
/// overlap, so they can be contracted in any order at these same paths.
pub fn after(store: &Store, term: Term, q: &Path, p: &Path) -> Bounded<Vec<Path>> {
    let mut residuals = vec![(q.clone(), ())];
    follow(store, term, p, &mut residuals)?;
    Ok(residuals.into_iter().map(|(path, ())| path).collect())
}

/// One side of the tile that two steps span: `p`, and then `q/p`.
pub fn side(store: &Store, term: Term, p: &Path, q: &Path) -> Bounded<Vec<Path>> {
    Ok([vec![p.clone()], after(store, term, q, p)?].concat())
}

/// Some steps of a reduction are one side of a tile, and give way to the other side.
///
/// From `(λx. x x) (I c)`, the steps `a`, `ε` flip to `ε`, `f`, `a`: the long side copies a step.
#[derive(Debug, Clone, PartialEq)]
pub struct Flip {
    /// How many steps come before the tile.
    pub at: usize,
    pub old: Vec<Path>,
    pub new: Vec<Path>,
}

impl Flip {
    pub fn apply(&self, steps: &mut Vec<Path>) {
        steps.splice(self.at..self.at + self.old.len(), self.new.iter().cloned());
    }
}

/// Every flip that a reduction allows.
pub fn flips_of(store: &mut Store, term: Term, steps: &[Path]) -> Result<Vec<Flip>> {
    let terms = check_steps(store, term, steps, "the reduction")?;
    let mut flips = Vec::new();
    for (at, (p, &term)) in steps.iter().zip(&terms).enumerate() {
        for q in RedexSet::all(store, term)?
            .paths()
            .iter()
            .filter(|&q| q != p)
        {
            let residuals = after(store, term, q, p)?;
            let Some(old) = steps.get(at..=at + residuals.len()) else {
                continue;
            };
            let mut taken = old[1..].to_vec();
            taken.sort_unstable();
            if taken == residuals {
                let (old, new) = (old.to_vec(), side(store, term, q, p)?);
                flips.push(Flip { at, old, new });
            }
        }
    }
    Ok(flips)
}

/// A reduction while it is being flipped.
struct Flipping<'a> {
    store: &'a mut Store,
    steps: Vec<Path>,
    flips: Vec<Flip>,
}

impl Flipping<'_> {
    /// Makes `q` the step at `at`, which starts from `term`. It fails if something of `q` is left at
    /// the end. The recursion is no deeper than the reduction is long.
    fn bring_forward(&mut self, at: usize, term: Term, q: &Path) -> Bounded<bool> {
        if self.steps.len() > MAX_FLIPPED_STEPS || self.flips.len() > MAX_FLIPS {
            return Err(Limit::Sequence);
        }
        let Some(p) = self.steps.get(at).cloned() else {
            return Ok(false);
        };
        if p == *q {
            return Ok(true);
        }
        // Once the residuals of `q` follow `p` directly, the reduction runs along their tile.
        let mut residuals = after(self.store, term, q, &p)?;
        let mut here = self.store.step(term, &p)?;
        let mut old = vec![p.clone()];
        while !residuals.is_empty() {
            let place = at + old.len();
            // Any order will do, and one that is there already needs no flips.
            let in_place = residuals
                .iter()
                .position(|it| self.steps.get(place) == Some(it));
            let residual = residuals.remove(in_place.unwrap_or(0));
            if !self.bring_forward(place, here, &residual)? {
                return Ok(false);
            }
            here = self.store.step(here, &residual)?;
            old.push(residual);
        }
        let new = side(self.store, term, q, &p)?;
        let flip = Flip { at, old, new };
        flip.apply(&mut self.steps);
        self.flips.push(flip);
        Ok(true)
    }
}

/// The flips that turn one reduction into another, or none if the two are not equivalent.
pub fn flips_between(
    store: &mut Store,
    term: Term,
    from: &[Path],
    to: &[Path],
) -> Result<Option<Vec<Flip>>> {
    check_steps(store, term, from, "the first reduction")?;
    let terms = check_steps(store, term, to, "the second reduction")?;
    let mut flipping = Flipping {
        store,
        steps: from.to_vec(),
        flips: Vec::new(),
    };
    for (at, (q, &term)) in to.iter().zip(&terms).enumerate() {
        if !flipping.bring_forward(at, term, q)? {
            return Ok(None);
        }
    }
    Ok((flipping.steps.len() == to.len()).then_some(flipping.flips))
}

impl Calculus {
    /// Whether two reductions of a term are equal up to permutation: nothing remains of either after
    /// the other. Having the same ends is not enough.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let [outer, inner] = ["".parse::<Path>()?, "a".parse()?];
    /// let term = calculus.term("I (I x)")?;
    /// assert!(!calculus.equivalent(term, &[outer.clone()], &[inner.clone()])?);
    /// assert!(calculus.equivalent(term, &[outer.clone(), outer.clone()], &[inner, outer])?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn equivalent(&mut self, term: Term, left: &[Path], right: &[Path]) -> Result<bool> {
        let join = Tiling::new(&mut self.store, term, left, right)?.join()?;
        Ok(join.left.is_empty() && join.right.is_empty())
    }
}
