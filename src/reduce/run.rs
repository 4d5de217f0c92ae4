//! Many steps by one strategy, in slices.

use super::stepper::Stepper;
use super::{Calculus, Sharing, Strategy};
use crate::error::Limit;
use crate::term::{Passing, Store, Term};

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
        self.reduce_at_once(term, strategy, max_steps)
            .unwrap_or_else(|| {
                let mut run = Stepper::new(&self.store, term, strategy);
                let stop = run.advance(max_steps);
                Reduction {
                    term: run.term_in(&mut self.store),
                    steps: run.steps,
                    stop,
                }
            })
    }

    /// Evaluation without sharing makes exactly the steps of normal order, and builds none of the
    /// terms between.
    /// It answers only if the run ends within the budget.
    pub(crate) fn reduce_at_once(
        &mut self,
        term: Term,
        strategy: Strategy,
        max_steps: u64,
    ) -> Option<Reduction> {
        if strategy != Strategy::Normal || self.store.passing != Passing::Name || self.store.eta {
            return None;
        }
        self.normal_order_by_name(term, max_steps)
    }

    /// Normal order for β and δ by name, whichever calculus this is, if it ends within the budget.
    pub(crate) fn normal_order_by_name(&mut self, term: Term, max_steps: u64) -> Option<Reduction> {
        if self.store.loose(term) > 0 {
            return None;
        }
        self.machine.start(Sharing::None, max_steps);
        let start = self.machine.delay(&self.store, term, &[]);
        let max_depth = Store::max_depth_from(self.store.depth(term));
        let result = self.machine.read_back(&mut self.store, start, max_depth);
        let steps = self.machine.finish();
        result.ok().map(|term| Reduction {
            term,
            steps,
            stop: Stop::Done,
        })
    }
}
