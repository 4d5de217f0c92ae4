//! Many steps by one strategy, in slices.

use super::runner::Runner;
use super::stepper::Stepper;
use super::{Calculus, Strategy};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TENTATIVE_NODES;
use crate::term::{Passing, Store, Term};

/// A run up to this long that does not end is made again on terms, which catches a short cycle at
/// its first return.
const SHORT_RUN: u64 = 1_024;
/// A run up to this long costs less than a store of its own.
const TENTATIVE_STEPS: u64 = 10_000;

/// Why a job ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    /// There was nothing more to do.
    #[error("There is no more to do.")]
    Done,
    /// The budget of steps ran out.
    #[error("The budget of steps ran out.")]
    Steps,
    /// A term came back, so the run would never end.
    #[error("A term came back, so the run would never end.")]
    Cycle,
    /// It reached a limit.
    #[error(transparent)]
    Limit(Limit),
}

/// Where a run ended.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Reduction {
    /// The last term.
    pub term: Term,
    /// The exact count of the steps to it.
    pub steps: u64,
    /// Why there were no more.
    pub stop: Stop,
}

/// A run that can be stopped and resumed. Normal order by name runs on closures, and all else on
/// terms.
pub struct Run {
    engine: Engine,
    on_cycle: OnCycle,
    stop: Stop,
}

enum Engine {
    Closures(Box<Runner>),
    Terms(Box<Stepper>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum OnCycle {
    Stop,
    GoRound,
}

impl Run {
    pub fn new(store: &Store, start: Term, strategy: Strategy, on_cycle: OnCycle) -> Run {
        let engine = if fits_closures(store, strategy) && store.loose(start) == 0 {
            Engine::Closures(Runner::new(store, start, 0, on_cycle).into())
        } else {
            Engine::Terms(Stepper::new(store, start, strategy).into())
        };
        Run {
            engine,
            on_cycle,
            stop: Stop::Steps,
        }
    }

    pub fn steps(&self) -> u64 {
        match &self.engine {
            Engine::Closures(runner) => runner.steps(),
            Engine::Terms(stepper) => stepper.steps,
        }
    }

    pub fn is_on_closures(&self) -> bool {
        matches!(self.engine, Engine::Closures(_))
    }

    /// Runs until there have been `until` steps in all.
    pub fn advance(&mut self, until: u64) -> Stop {
        if let Engine::Closures(runner) = &mut self.engine {
            self.stop = runner.advance(until, self.on_cycle);
            // The machine walks a shared part once for each use, and a run on terms does not.
            if self.stop == Stop::Limit(Limit::Size)
                && let Ok(term) = runner.term()
            {
                let mut stepper = Stepper::new(&runner.store, term, Strategy::Normal);
                stepper.steps = runner.steps();
                self.engine = Engine::Terms(stepper.into());
            }
        }
        if let Engine::Terms(stepper) = &mut self.engine {
            self.stop = stepper.advance(until, self.on_cycle);
        }
        self.stop
    }

    /// The current term, as a term of `store`.
    pub fn term_in(&mut self, store: &mut Store) -> Bounded<Term> {
        match &mut self.engine {
            Engine::Closures(runner) => runner.term_in(store),
            Engine::Terms(stepper) => Ok(stepper.term_in(store)),
        }
    }

    /// Where the run from `start` has ended. If its term is beyond a limit, it ends at an earlier
    /// one that is not.
    pub fn finish(mut self, store: &mut Store, start: Term) -> Reduction {
        let (steps, stop) = (self.steps(), self.stop);
        let may_have_passed_a_cycle =
            stop == Stop::Cycle || (stop == Stop::Steps && steps <= SHORT_RUN);
        if self.is_on_closures() && may_have_passed_a_cycle && self.on_cycle == OnCycle::Stop {
            let mut stepper = Stepper::new(store, start, Strategy::Normal);
            if stepper.advance(steps.min(SHORT_RUN), OnCycle::Stop) == Stop::Cycle {
                return Reduction {
                    term: stepper.term_in(store),
                    steps: stepper.steps,
                    stop: Stop::Cycle,
                };
            }
        }
        let limit = match self.term_in(store) {
            Ok(term) => return Reduction { term, steps, stop },
            Err(limit) => limit,
        };
        drop(self);
        let mut again = Runner::new(store, start, 0, OnCycle::GoRound);
        let stop = Stop::Limit(again.approach(steps, limit));
        let (term, steps) = match again.term_in(store) {
            Ok(term) => (term, again.steps()),
            Err(_) => (start, 0),
        };
        Reduction { term, steps, stop }
    }
}

fn fits_closures(store: &Store, strategy: Strategy) -> bool {
    strategy == Strategy::Normal && store.passing() == Passing::Name && !store.eta()
}

impl Calculus {
    /// Takes at most `max_steps` steps by a strategy.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("K a Ω")?;
    /// let end = calculus.reduce(term, Strategy::Normal, 100);
    /// assert_eq!((calculus.print(end.term)?.as_str(), end.steps), ("a", 2));
    /// assert_eq!(calculus.reduce(term, Strategy::Applicative, 100).stop, Stop::Cycle);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduce(&mut self, term: Term, strategy: Strategy, max_steps: u64) -> Reduction {
        if let Some(end) = self.reduce_at_once(term, strategy, max_steps.min(TENTATIVE_STEPS)) {
            return end;
        }
        let mut run = Run::new(&self.store, term, strategy, OnCycle::Stop);
        run.advance(max_steps);
        run.finish(&mut self.store, term)
    }

    /// The end of a run, if it is one on closures, and ends within the budget in a small term.
    #[doc(hidden)]
    pub fn reduce_at_once(
        &mut self,
        term: Term,
        strategy: Strategy,
        max_steps: u64,
    ) -> Option<Reduction> {
        if !fits_closures(&self.store, strategy) {
            return None;
        }
        self.normal_order_by_name(term, max_steps)
    }

    /// Normal order for β and δ by name, whichever calculus this is, if it ends within the budget
    /// in a small term.
    #[doc(hidden)]
    pub fn normal_order_by_name(&mut self, term: Term, max_steps: u64) -> Option<Reduction> {
        if self.store.loose(term) > 0 {
            return None;
        }
        let mut machine = std::mem::take(&mut self.machine);
        machine.begin(&self.store, term, 0, OnCycle::Stop);
        machine.max_steps = max_steps;
        machine.max_nodes = self.store.node_count() + MAX_TENTATIVE_NODES;
        let end = machine.run(&mut self.store).ok().map(|term| Reduction {
            term,
            steps: machine.steps,
            stop: Stop::Done,
        });
        self.machine = machine.recycled();
        end
    }
}
