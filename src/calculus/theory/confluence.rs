//! Church–Rosser, by tiling with diamonds of parallel steps.

use super::residual::Budget;
use super::{RedexSet, check_steps};
use crate::error::{Bounded, Limit, Result};
use crate::limits::MAX_TILING_BYTES;
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};
use rustc_hash::FxHashMap;

/// Where two reductions meet.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Join {
    /// The common reduct.
    pub term: Term,
    /// The steps that continue the left reduction to `term`.
    pub left: Vec<Path>,
    /// The steps that continue the right one.
    pub right: Vec<Path>,
}

/// The point `(i, j)` of the grid has done `i` steps of the left reduction and `j` of the right.
pub type GridPoint = (usize, usize);

pub struct Corner {
    pub term: Term,
    /// The parallel step from `(i - 1, j)`: what remains of left step `i`.
    pub by_left: RedexSet,
    /// The parallel step from `(i, j - 1)`: what remains of right step `j`.
    pub by_right: RedexSet,
}

impl Corner {
    /// The diamond lemma: two parallel steps from `top` meet, each by its residuals after the
    /// other.
    fn closing(store: &mut Store, top: Term, left: &RedexSet, right: &RedexSet) -> Bounded<Corner> {
        let (after_left, by_right) = left.with_residuals(store, top, right)?;
        let (after_right, by_left) = right.with_residuals(store, top, left)?;
        let term = by_right.contract(store, after_left)?;
        debug_assert!(
            by_left
                .contract(store, after_right)
                .ok()
                .is_none_or(|other| other == term),
            "both sides of a diamond end in the same term"
        );
        Ok(Corner {
            term,
            by_left,
            by_right,
        })
    }
}

pub struct Tiling {
    /// The far corner.
    pub size: GridPoint,
    pub corners: FxHashMap<GridPoint, Corner>,
    /// The far corners of the finished tiles, in the order in which they were laid.
    pub tiles: Vec<GridPoint>,
    /// Why the rest are missing.
    pub limit: Option<Limit>,
}

impl Tiling {
    pub fn new(store: &mut Store, start: Term, left: &[Path], right: &[Path]) -> Result<Tiling> {
        let left_terms = check_steps(store, start, left, "the left reduction")?;
        let right_terms = check_steps(store, start, right, "the right reduction")?;
        let on_rim = |term| Corner {
            term,
            by_left: RedexSet::default(),
            by_right: RedexSet::default(),
        };
        let mut corners = FxHashMap::default();
        corners.insert((0, 0), on_rim(start));
        for (i, path) in (1..).zip(left) {
            let by_left = RedexSet::single(path);
            corners.insert(
                (i, 0),
                Corner {
                    by_left,
                    ..on_rim(left_terms[i])
                },
            );
        }
        for (j, path) in (1..).zip(right) {
            let by_right = RedexSet::single(path);
            corners.insert(
                (0, j),
                Corner {
                    by_right,
                    ..on_rim(right_terms[j])
                },
            );
        }
        let mut tiling = Tiling {
            size: (left.len(), right.len()),
            corners,
            tiles: Vec::new(),
            limit: None,
        };
        tiling.limit = tiling.fill(store).err();
        Ok(tiling)
    }

    /// Lays the tiles one diagonal at a time, so that each finds its two upper edges there.
    fn fill(&mut self, store: &mut Store) -> Bounded<()> {
        let (rows, columns) = self.size;
        let mut budget = Budget::new(MAX_TILING_BYTES);
        for diagonal in 2..=rows + columns {
            let first_row = diagonal.saturating_sub(columns).max(1);
            let last_row = rows.min(diagonal - 1);
            for i in (first_row..=last_row).rev() {
                let j = diagonal - i;
                let top = self.corners[&(i - 1, j - 1)].term;
                let left = &self.corners[&(i, j - 1)].by_left;
                let right = &self.corners[&(i - 1, j)].by_right;
                let corner = Corner::closing(store, top, left, right)?;
                budget.keep(&corner.by_left)?;
                budget.keep(&corner.by_right)?;
                self.corners.insert((i, j), corner);
                self.tiles.push((i, j));
            }
        }
        Ok(())
    }

    /// The far corner, and the single steps to it along the last row and the last column.
    pub fn join(&self) -> Bounded<Join> {
        if let Some(limit) = self.limit {
            return Err(limit);
        }
        let (rows, columns) = self.size;
        let left = (1..=columns).flat_map(|j| self.corners[&(rows, j)].by_right.sequence());
        let right = (1..=rows).flat_map(|i| self.corners[&(i, columns)].by_left.sequence());
        Ok(Join {
            term: self.corners[&self.size].term,
            left: left.collect(),
            right: right.collect(),
        })
    }
}

impl Calculus {
    /// Joins two reductions of a term. It needs no normal form, and does not search.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let join = calculus.join(term, &["".parse()?], &["a".parse()?])?;
    /// assert_eq!(calculus.print(join.term)?, "c c");
    /// assert_eq!((join.left.len(), join.right.len()), (2, 1));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn join(&mut self, term: Term, left: &[Path], right: &[Path]) -> Result<Join> {
        Ok(Tiling::new(&mut self.store, term, left, right)?.join()?)
    }
}
