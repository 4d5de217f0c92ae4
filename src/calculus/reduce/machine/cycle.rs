//! Noticing that a term has come back, by Brent's method: each state is compared with the one at
//! the last power of two.
//!
//! Normal order never returns to what it has quoted, so a cycle lies within one evaluation. Equal
//! terms have their next redex at the same depth, so only stacks of the same height are compared.

use super::Machine;
use super::closure::{Closure, Continuation, Waiting};
use super::spell::{Part, Top};
use crate::term::Store;

const FIRST_SNAPSHOT: u64 = 256;
/// A comparison of two parts costs about as much as a step.
const STEPS_PER_COMPARISON: u64 = 8;
const LEAST_FUEL: u64 = 2_048;
const NO_HEIGHT: usize = usize::MAX;

#[derive(Clone)]
pub(super) struct Watch {
    /// The stack as it was, with the focus on top.
    snapshot: Vec<Continuation>,
    height: usize,
    /// The count of steps at which it is replaced.
    pub next_snapshot: u64,
    /// The pairs of parts that may still be compared with it. They are in proportion to the steps
    /// until the next snapshot, so watching costs a fixed share of a run.
    fuel: u64,
}

/// It watches nothing.
impl Default for Watch {
    fn default() -> Watch {
        Watch {
            snapshot: Vec::new(),
            height: NO_HEIGHT,
            next_snapshot: u64::MAX,
            fuel: 0,
        }
    }
}

impl Watch {
    pub fn frames(&mut self) -> &mut [Continuation] {
        &mut self.snapshot
    }

    /// Whether a stack of this height is to be compared with the snapshot.
    #[inline(always)]
    pub fn is_at(&self, height: usize) -> bool {
        height == self.height
    }

    pub fn forget(&mut self) {
        self.snapshot.clear();
        self.height = NO_HEIGHT;
    }
}

impl Machine {
    pub fn watch_for_cycles(&mut self) {
        self.watch.next_snapshot = self.steps.max(FIRST_SNAPSHOT);
    }

    pub(super) fn take_snapshot(&mut self, focus: Closure) {
        self.watch.forget();
        self.watch.next_snapshot = self.steps.saturating_mul(2);
        if self.stack.len() <= self.max_depth as usize {
            self.watch.snapshot.extend(&self.stack);
            self.watch.snapshot.push(Continuation::argument(focus));
            self.watch.height = self.stack.len();
            self.watch.fuel = LEAST_FUEL.max(self.steps / STEPS_PER_COMPARISON);
        }
    }

    /// It may miss a return, but never claims a false one.
    pub(super) fn came_back(&mut self, store: &mut Store, focus: Closure) -> bool {
        let on_top = Continuation::argument(focus);
        let is_same = (0..=self.stack.len()).rev().all(|at| {
            let now = self.stack.get(at).unwrap_or(&on_top);
            match (self.watch.snapshot[at].waiting(), now.waiting()) {
                (Waiting::Argument(a), Waiting::Argument(b)) => self.are_alpha_equal(store, a, b),
                (Waiting::Delta(a), Waiting::Delta(b)) => a == b,
                _ => false,
            }
        });
        if self.watch.fuel == 0 {
            self.watch.forget();
        }
        is_same
    }

    fn are_alpha_equal(&mut self, store: &mut Store, a: Closure, b: Closure) -> bool {
        let mut first = Some((Part::of(a), Part::of(b)));
        let mut pending = Vec::new();
        while let Some((a, b)) = first.take().or_else(|| pending.pop()) {
            let Some(fuel) = self.watch.fuel.checked_sub(1) else {
                return false;
            };
            self.watch.fuel = fuel;
            let [a, b] = [a, b].map(|part| part.resolved(store, &mut self.heap));
            if a == b {
                continue;
            }
            if let (Some(a), Some(b)) = (a.as_term(store), b.as_term(store)) {
                if store.alpha_equal(a, b) == Ok(true) {
                    continue;
                }
                return false;
            }
            match (a.top(store, &mut self.heap), b.top(store, &mut self.heap)) {
                (Top::App(f, x), Top::App(g, y)) => {
                    first = Some((f, g));
                    pending.push((x, y));
                }
                (Top::Lm(_, a), Top::Lm(_, b)) => first = Some((a, b)),
                _ => return false,
            }
        }
        true
    }
}
