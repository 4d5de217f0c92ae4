//! Decides `M →^n N`, and the paper's `M ↬ N` with any count.

use super::Cause;
use super::claims::by_steps;
use super::diagnosis::{Fault, difference};
use super::judge::{CLOSURE_STEPS_PER_FUEL, Judge, Leg, Outcome, Settled};
use crate::error::counted;
use crate::read::{Relation, Rules};
use crate::reduce::Strategy;
use crate::term::{Path, Term};
use rustc_hash::FxHashSet;

const LEFT_RULES: &str = "A left step never goes under a λ, and enters an argument only where the function is a variable or a constant, or by value a λ.";

impl Judge<'_> {
    /// The term after exactly so many steps of a strategy, unless it stops before.
    fn after_steps(
        &mut self,
        strategy: Strategy,
        mut term: Term,
        count: u64,
    ) -> Settled<Option<Term>> {
        if count <= self.fuel * CLOSURE_STEPS_PER_FUEL
            && let Some(end) = self.calculus.reduce_at_once(term, strategy, count)
        {
            self.spend(end.steps / CLOSURE_STEPS_PER_FUEL)?;
            return Ok((end.steps == count).then_some(end.term));
        }
        for _ in 0..count {
            let Some(path) = self.calculus.next_redex(term, strategy) else {
                return Ok(None);
            };
            term = self.step(term, &path)?;
        }
        Ok(Some(term))
    }

    /// A run of some strategy, on the whole term or on a part that holds all that changes.
    fn run_of_length(&mut self, from: Term, to: Term, count: u64) -> Settled<Option<Leg>> {
        let deepest = difference(&mut self.calculus.store, from, to)?.unwrap_or_default();
        for depth in 0..=deepest.0.len() {
            let place = Path(deepest.0[..depth].to_vec());
            self.spend(depth as u64)?;
            let [part, target] = [from, to].map(|term| self.calculus.store.part(term, &place));
            if self.calculus.store.loose(part) > 0 {
                continue;
            }
            for strategy in Strategy::ALL
                .into_iter()
                .filter(|&it| it != Strategy::Complete)
            {
                let end = self
                    .attempt(2, |judge| judge.after_steps(strategy, part, count))
                    .flatten();
                if end.is_some_and(|end| self.are_same(end, target).is_ok_and(|same| same)) {
                    return Ok(Some(Leg::Run(strategy, count, place)));
                }
            }
        }
        Ok(None)
    }

    /// Tries every reduction of this length.
    fn reduction_of_length(
        &mut self,
        from: Term,
        to: Term,
        count: u64,
    ) -> Settled<Option<Vec<Path>>> {
        // For each count of steps, each class that it reaches, with the position before it and the step.
        let mut levels = vec![vec![(self.class(from)?, 0, Path::default())]];
        for _ in 0..count {
            let (mut next, mut seen) = (Vec::new(), FxHashSet::default());
            for (before, &(term, ..)) in levels[levels.len() - 1].iter().enumerate() {
                for (path, _) in self.redexes(term)? {
                    let reduct = self.step(term, &path)?;
                    let class = self.class(reduct)?;
                    if seen.insert(class) {
                        next.push((class, before, path));
                    }
                }
            }
            if next.is_empty() {
                return Ok(None);
            }
            levels.push(next);
        }
        let target = self.class(to)?;
        let Some(mut at) = levels[levels.len() - 1]
            .iter()
            .position(|it| it.0 == target)
        else {
            return Ok(None);
        };
        let mut paths = Vec::new();
        for level in levels[1..].iter().rev() {
            paths.push(level[at].2.clone());
            at = level[at].1;
        }
        paths.reverse();
        Ok(Some(paths))
    }

    pub(super) fn counted_steps(&mut self, from: Term, to: Term, count: u64) -> Settled<Outcome> {
        if count > 0
            && let Some(run) = self
                .attempt(2, |judge| judge.run_of_length(from, to, count))
                .flatten()
        {
            return Ok(Outcome::Right(Some(vec![run])));
        }
        let any_count = self.attempt(2, |judge| {
            judge.decide(Relation::Steps { with_eta: false }, from, to)
        });
        if let Some(wrong @ Outcome::Wrong(_)) = any_count {
            return Ok(wrong);
        }
        Ok(match self.reduction_of_length(from, to, count)? {
            Some(paths) => by_steps(paths),
            None => miscounted("reduction", count),
        })
    }

    pub(super) fn left_steps(
        &mut self,
        from: Term,
        to: Term,
        count: Option<u64>,
    ) -> Settled<Outcome> {
        let Some(count) = count else {
            return self.run_of(Strategy::Left, from, to);
        };
        if let Some(end) = self.after_steps(Strategy::Left, from, count)?
            && self.are_same(end, to)?
        {
            let run = (count > 0).then(|| Leg::Run(Strategy::Left, count, Path::default()));
            return Ok(Outcome::Right(Some(Vec::from_iter(run))));
        }
        if count != 1 {
            return Ok(match self.run_of(Strategy::Left, from, to)? {
                Outcome::Wrong(fault) => Outcome::Wrong(fault),
                Outcome::Right(_) | Outcome::Undecided => miscounted("left reduction", count),
            });
        }
        let has_left_step = self.calculus.next_redex(from, Strategy::Left).is_some();
        let words = if has_left_step {
            "That is a step, but the left step takes another redex."
        } else {
            "That is a step, but this term has no left step."
        };
        Ok(Outcome::Wrong(
            match self.single_step(from, to, Rules::BETA_DELTA)? {
                Some(path) => Fault::at(Cause::WrongRedex, path, format!("{words} {LEFT_RULES}")),
                None => self.diagnose_step(from, to, Rules::BETA_DELTA),
            },
        ))
    }
}

fn miscounted(kind: &str, count: u64) -> Outcome {
    let steps = counted(count.try_into().unwrap_or(usize::MAX), "step");
    Outcome::Wrong(Fault::whole(
        Cause::Other,
        format!("No {kind} of exactly {steps} leads here. Write the steps out, and count them."),
    ))
}
