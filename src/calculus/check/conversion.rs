//! Decides `M =β N`.

use super::judge::{Judge, Leg, Settled, Spent};
use crate::reduce::Strategy;
use crate::term::{Passing, Path, Term};
use crate::theory::bohm::{Comparison, compare};
use rustc_hash::FxHashSet;

/// Head steps for one node of a Böhm tree, and the fuel that a comparison is charged.
const HEAD_STEPS: u64 = 100;
const COMPARISON_FUEL: u64 = 10_000;
/// Complete developments of one side within which a common reduct is looked for.
const DEVELOPMENTS: usize = 12;
const MOST_DEVELOPED_SIZE: u32 = 20_000;

impl Judge<'_> {
    pub(super) fn are_convertible(&mut self, a: Term, b: Term) -> Settled<bool> {
        if self.are_same(a, b)? {
            return Ok(true);
        }
        if let Some((normal, _)) = self.normal_form(a)
            && let Some((other, _)) = self.normal_form(b)
        {
            return self.are_same(normal, other);
        }
        if self.calculus.store.eta() {
            return self.reduction(a, b)?.map(|_| true).ok_or(Spent);
        }
        if self.have_different_trees(a, b) {
            return Ok(false);
        }
        Ok(self.far_valley(a, b)?.is_some())
    }

    /// The reductions of `a` and of `b` to a common term, which may be far down.
    pub(super) fn far_valley(&mut self, a: Term, b: Term) -> Settled<Option<[Vec<Leg>; 2]>> {
        if let Some(found) = self.attempt(2, |judge| judge.valley_by_developments(a, b)) {
            return Ok(found);
        }
        Ok(self
            .valley_by_developments(b, a)?
            .map(|[of_b, of_a]| [of_a, of_b]))
    }

    /// Convertible terms have the same Böhm tree, and terms that are so by value are so by name.
    /// The converse fails: `Y` and `Θ` have one tree.
    pub(super) fn have_different_trees(&mut self, a: Term, b: Term) -> bool {
        if self.spend(COMPARISON_FUEL).is_err() {
            return false;
        }
        self.with_other_rules(Passing::Name, false, |judge| {
            matches!(
                compare(&mut judge.calculus.store, a, b, HEAD_STEPS),
                Comparison::Different(_)
            )
        })
    }

    /// Every reduct of `a` reduces to one of `a`, `cdev a`, `cdev (cdev a)` and so on. So there is a
    /// common reduct exactly if `b` reduces to one of these.
    fn valley_by_developments(&mut self, a: Term, b: Term) -> Settled<Option<[Vec<Leg>; 2]>> {
        let (mut developed, b) = (self.class(a)?, self.class(b)?);
        let mut seen = FxHashSet::default();
        let mut is_refuted = true;
        while seen.len() < DEVELOPMENTS
            && self.calculus.store.size(developed) <= MOST_DEVELOPED_SIZE
        {
            if !seen.insert(developed) {
                return if is_refuted { Ok(None) } else { Err(Spent) };
            }
            match self.attempt(6, |judge| judge.standard_reduction((b, developed))) {
                Some(Some(legs)) => {
                    let developments =
                        Leg::Run(Strategy::Complete, seen.len() as u64 - 1, Path::default());
                    return Ok(Some([vec![developments], legs]));
                }
                Some(None) => {}
                None => is_refuted = false,
            }
            let next = self.calculus.store.cdev(developed)?;
            developed = self.class(next)?;
        }
        Err(Spent)
    }
}
