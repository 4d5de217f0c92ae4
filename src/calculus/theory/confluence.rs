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

/// Terms with single steps between them, each from left to right or from right to left.
pub struct Zigzag {
    pub terms: Vec<Term>,
    /// Each redex, and whether it is in the term on the right.
    pub steps: Vec<(Path, bool)>,
}

impl Zigzag {
    pub fn at(term: Term) -> Zigzag {
        Zigzag {
            terms: vec![term],
            steps: Vec::new(),
        }
    }

    /// Goes `down` from its last term, and then up to `end`, which reaches the same term by the steps `up`.
    pub fn add_valley(
        &mut self,
        store: &mut Store,
        down: &[Path],
        end: Term,
        up: &[Path],
    ) -> Result<()> {
        let falling = check_steps(
            store,
            self.terms[self.steps.len()],
            down,
            "the left reduction",
        )?;
        let rising = check_steps(store, end, up, "the right reduction")?;
        self.terms.extend(&falling[1..]);
        self.terms.extend(rising[..up.len()].iter().rev());
        self.steps
            .extend(down.iter().map(|path| (path.clone(), false)));
        self.steps
            .extend(up.iter().rev().map(|path| (path.clone(), true)));
        Ok(())
    }

    pub fn count_backwards(&self) -> usize {
        self.steps.iter().filter(|step| step.1).count()
    }
}

pub struct Tiling {
    /// The given corners, from the left end to the right end.
    pub rim: Vec<GridPoint>,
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
        let mut peak = Zigzag::at(left_terms[left.len()]);
        peak.add_valley(store, &[], start, left)?;
        check_steps(store, start, right, "the right reduction")?;
        peak.add_valley(store, right, start, &[])?;
        Ok(Tiling::under(store, &peak))
    }

    /// Pushes each peak of a zigzag down, until one valley is left.
    pub fn under(store: &mut Store, zigzag: &Zigzag) -> Tiling {
        let rows = zigzag.count_backwards();
        let on_rim = |term| Corner {
            term,
            by_left: RedexSet::default(),
            by_right: RedexSet::default(),
        };
        let (mut rim, mut corners) = (vec![(rows, 0)], vec![on_rim(zigzag.terms[0])]);
        for (nth, (path, is_backwards)) in zigzag.steps.iter().enumerate() {
            let ((i, j), step) = (rim[nth], RedexSet::single(path));
            corners.push(on_rim(zigzag.terms[nth + 1]));
            if *is_backwards {
                rim.push((i - 1, j));
                corners[nth].by_left = step;
            } else {
                rim.push((i, j + 1));
                corners[nth + 1].by_right = step;
            }
        }
        let mut tiling = Tiling {
            size: (rows, zigzag.steps.len() - rows),
            corners: rim.iter().copied().zip(corners).collect(),
            rim,
            tiles: Vec::new(),
            limit: None,
        };
        tiling.limit = tiling.fill(store).err();
        tiling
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
                let Some(&Corner { term: top, .. }) = self.corners.get(&(i - 1, j - 1)) else {
                    continue;
                };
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
