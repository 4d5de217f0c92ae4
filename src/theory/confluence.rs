//! Church–Rosser by tiling with diamonds of parallel steps, and the orders of a finite development.

use super::{RedexSet, check_steps};
use crate::error::{Bounded, Limit, Result};
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// Bytes of redex sets that a tiling may keep.
const TILING_BUDGET: usize = 64 << 20;

/// Where two reductions meet.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Join {
    pub term: Term,
    /// The steps that continue the left reduction to `term`.
    pub left: Vec<Path>,
    /// The steps that continue the right one.
    pub right: Vec<Path>,
}

/// The corner `(i, j)` has done `i` steps of the left reduction and `j` of the right.
pub(crate) struct Corner {
    pub term: Term,
    /// The parallel step from `(i - 1, j)`: what remains of left step `i`.
    pub by_left: RedexSet,
    /// The parallel step from `(i, j - 1)`.
    pub by_right: RedexSet,
}

pub(crate) struct Tiling {
    pub size: (usize, usize),
    pub corners: FxHashMap<(usize, usize), Corner>,
    /// The far corners of the finished tiles, in the order in which they were laid.
    pub tiles: Vec<(usize, usize)>,
    /// Why the rest are missing.
    pub limit: Option<Limit>,
}

impl Tiling {
    pub fn new(
        store: &mut Store,
        start: Term,
        left: &[RedexSet],
        right: &[RedexSet],
    ) -> Bounded<Tiling> {
        let none = RedexSet::default;
        let mut corners = FxHashMap::default();
        corners.insert(
            (0, 0),
            Corner {
                term: start,
                by_left: none(),
                by_right: none(),
            },
        );
        for (side, is_left) in [(left, true), (right, false)] {
            let mut term = start;
            for (done, set) in (1..).zip(side) {
                term = set.with_residuals(store, term, &none())?.0;
                let (at, by_left, by_right) = if is_left {
                    ((done, 0), set.clone(), none())
                } else {
                    ((0, done), none(), set.clone())
                };
                corners.insert(
                    at,
                    Corner {
                        term,
                        by_left,
                        by_right,
                    },
                );
            }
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

    fn fill(&mut self, store: &mut Store) -> Bounded<()> {
        let ((rows, columns), mut budget) = (self.size, TILING_BUDGET);
        for sum in 2..=rows + columns {
            for i in (sum.saturating_sub(columns).max(1)..=rows.min(sum - 1)).rev() {
                let j = sum - i;
                let top = self.corners[&(i - 1, j - 1)].term;
                let (s, t) = (
                    &self.corners[&(i, j - 1)].by_left,
                    &self.corners[&(i - 1, j)].by_right,
                );
                let (after_s, by_right) = s.with_residuals(store, top, t)?;
                let (_, by_left) = t.with_residuals(store, top, s)?;
                let (term, _) = by_right.with_residuals(store, after_s, &RedexSet::default())?;
                budget = budget
                    .checked_sub(by_left.weight() + by_right.weight())
                    .ok_or(Limit::Growth)?;
                self.corners.insert(
                    (i, j),
                    Corner {
                        term,
                        by_left,
                        by_right,
                    },
                );
                self.tiles.push((i, j));
            }
        }
        Ok(())
    }

    /// The single steps along a row or a column of finished corners.
    pub fn steps_along(&self, from: (usize, usize), to: (usize, usize)) -> Vec<Path> {
        let leftwards = (from.0 + 1..=to.0).map(|i| &self.corners[&(i, from.1)].by_left);
        let rightwards = (from.1 + 1..=to.1).map(|j| &self.corners[&(to.0, j)].by_right);
        leftwards
            .chain(rightwards)
            .flat_map(|set| set.sequence())
            .cloned()
            .collect()
    }
}

/// Whether two terms meet after at most one single step each. This tries every pair; no construction depends on it.
pub(crate) fn closes_in_one_step(store: &mut Store, left: Term, right: Term) -> Bounded<bool> {
    let mut near = |term| {
        let mut classes = FxHashSet::from_iter([store.class(term)?]);
        for path in RedexSet::all(store, term)?.paths() {
            let reduct = store.step(term, path)?;
            classes.insert(store.class(reduct)?);
        }
        Bounded::Ok(classes)
    };
    Ok(!near(left)?.is_disjoint(&near(right)?))
}

/// Every way to develop a set one redex at a time. A state is a term with what remains of the set.
pub(crate) struct Orders {
    pub states: Vec<(Term, RedexSet)>,
    /// Each state's steps: the state reached by each of its redexes, in order.
    pub steps: Vec<Vec<usize>>,
}

impl Orders {
    /// Stops expanding at `max_states`. It is complete if every state has its `steps`.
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
        while orders.steps.len() < orders.states.len() && orders.states.len() < max_states {
            let (term, remaining) = orders.states[orders.steps.len()].clone();
            if remaining.paths().len() > max_states {
                break;
            }
            let mut steps = Vec::new();
            for path in remaining.paths() {
                let (reduct, rest) =
                    RedexSet::single(path).with_residuals(store, term, &remaining)?;
                steps.push(
                    *known
                        .entry((store.class(reduct)?, rest.clone()))
                        .or_insert_with(|| {
                            orders.states.push((reduct, rest));
                            orders.states.len() - 1
                        }),
                );
            }
            orders.steps.push(steps);
        }
        Ok(orders)
    }
}

impl Calculus {
    /// Joins two reductions of a term. It needs no normal form, and does not search.
    pub fn join(&mut self, term: Term, left: &[Path], right: &[Path]) -> Result<Join> {
        check_steps(&mut self.store, term, left, "the left reduction")?;
        check_steps(&mut self.store, term, right, "the right reduction")?;
        let [left, right] =
            [left, right].map(|side| side.iter().map(RedexSet::single).collect::<Vec<_>>());
        let tiling = Tiling::new(&mut self.store, term, &left, &right)?;
        if let Some(limit) = tiling.limit {
            return Err(limit.into());
        }
        let end = tiling.size;
        Ok(Join {
            term: tiling.corners[&end].term,
            left: tiling.steps_along((end.0, 0), end),
            right: tiling.steps_along((0, end.1), end),
        })
    }
}
