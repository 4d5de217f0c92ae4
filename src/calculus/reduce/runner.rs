//! A run of normal order by name, on closures. It builds only the terms that are asked for.

use super::{Machine, OnCycle, Sharing, Stop};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_RUN_NODES;
use crate::term::{Store, Term};

/// Where the terms are too large, each try at an earlier one is slow.
const TRIES_FOR_MEMORY: u32 = 6;

/// It has a store of its own.
#[derive(Clone)]
pub(super) struct Runner {
    machine: Machine,
    pub store: Store,
}

impl Machine {
    /// Stands before the normal order of a closed term.
    pub(super) fn begin(&mut self, store: &Store, term: Term, steps: u64, on_cycle: OnCycle) {
        self.reset(Sharing::None, steps);
        self.steps = steps;
        self.max_depth = Store::max_depth_from(store.depth(term));
        let whole = self.delay(store, term, &[]);
        self.load(whole);
        if on_cycle == OnCycle::Stop {
            self.watch_for_cycles();
        }
    }
}

impl Runner {
    /// `steps` have led to the term.
    pub fn new(store: &Store, mut term: Term, steps: u64, on_cycle: OnCycle) -> Runner {
        let store = store.fork(&mut [&mut term]);
        let mut machine = Machine::default();
        machine.begin(&store, term, steps, on_cycle);
        machine.max_nodes = store.node_count() + MAX_RUN_NODES;
        Runner { machine, store }
    }

    pub fn steps(&self) -> u64 {
        self.machine.steps
    }

    /// Runs until there have been `until` steps in all.
    pub fn advance(&mut self, until: u64, on_cycle: OnCycle) -> Stop {
        loop {
            let before = self.steps();
            let stop = self.run(until);
            let is_full = self.store.node_count() > self.machine.max_nodes;
            if stop != Stop::Limit(Limit::Memory) || is_full || self.steps() == before {
                return stop;
            }
            // An environment keeps more alive than its term needs, and a fresh start drops that.
            let Ok(term) = self.term() else {
                return stop;
            };
            let max_depth = self.machine.max_depth;
            *self = Runner::new(&self.store, term, self.steps(), on_cycle);
            self.machine.max_depth = max_depth;
        }
    }

    fn run(&mut self, until: u64) -> Stop {
        self.machine.max_steps = until.max(self.steps());
        let outcome = self.machine.run(&mut self.store);
        outcome.err().unwrap_or(Stop::Done)
    }

    /// The current term, in the runner's own store.
    pub fn term(&mut self) -> Bounded<Term> {
        self.machine.spell(&mut self.store)
    }

    /// The current term, as a term of `store`.
    pub fn term_in(&mut self, store: &mut Store) -> Bounded<Term> {
        let mut term = self.term()?;
        store.adopt(&self.store, &mut [&mut term]);
        Ok(term)
    }

    /// Goes on to the last step within the limits, by bisection. After `beyond` steps the run is
    /// known to be past `limit`. Gives the limit that it meets first.
    pub fn approach(&mut self, mut beyond: u64, mut limit: Limit) -> Limit {
        let mut slow_tries = 0;
        while beyond - self.steps() > 1 && slow_tries < TRIES_FOR_MEMORY {
            let middle = self.steps().midpoint(beyond);
            let mut ahead = self.clone();
            let outcome = match ahead.run(middle) {
                Stop::Limit(limit) => Err(limit),
                // The term is only measured, so it is kept out of the store.
                _ => ahead.machine.spell(&mut ahead.store.clone()),
            };
            match outcome {
                Ok(_) if ahead.steps() == middle => *self = ahead,
                Ok(_) => beyond = middle,
                Err(found) => (beyond, limit) = (middle, found),
            }
            slow_tries += u32::from(limit == Limit::Memory);
        }
        limit
    }
}
