//! A run on terms, for any strategy. It builds each term on the way.

use super::strategy::Choice;
use super::{OnCycle, Stop, Strategy};
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_NESTING, MAX_RUN_NODES};
use crate::term::{Dir, Shape, Store, Term};
use rustc_hash::FxHashMap;

/// An ancestor of the focus. `parent` is stale on the side of `dir`.
struct Descent {
    parent: Term,
    dir: Dir,
    strategy: Strategy,
    /// The nodes of the whole term that are outside the child.
    outside: u64,
    /// The outermost frame, up to this one, that is a `λx. M x` with the focus in its `M`.
    almost_eta: Option<usize>,
}

/// What a term shares with any α-variant: its size, and the depth and size of its next redex.
type Fingerprint = (u64, usize, u32);

/// Every term of a run's start is remembered, so that a short cycle is caught at its first return.
/// After that only those at powers of two are, which catches any cycle within three times its
/// length or its start.
const FULLY_REMEMBERED: u64 = 256;
const FIRST_COLLECTION: usize = 1 << 17;

/// A run keeps its place in the term, so that a step costs nothing for being deep. It has a store
/// of its own.
pub struct Stepper {
    store: Store,
    frames: Vec<Descent>,
    focus: Term,
    strategy: Strategy,
    pub steps: u64,
    seen: FxHashMap<Fingerprint, Vec<Term>>,
    /// The step whose term has been compared with those seen, so that resuming does not compare it
    /// with itself.
    compared: Option<u64>,
    max_depth: u32,
    collect_at: usize,
}

impl Store {
    /// How deep a reduct may grow. The slack lets a term at the limit, such as the largest numeral,
    /// be worked on.
    #[doc(hidden)]
    pub fn max_depth_from(start: u32) -> u32 {
        start.max(MAX_NESTING) + 64
    }
}

impl Stepper {
    pub fn new(store: &Store, term: Term, strategy: Strategy) -> Stepper {
        let (mut focus, max_depth) = (term, Store::max_depth_from(store.depth(term)));
        let store = store.fork(&mut [&mut focus]);
        let (collect_at, seen) = (FIRST_COLLECTION + store.node_count(), FxHashMap::default());
        Stepper {
            store,
            frames: Vec::new(),
            focus,
            strategy,
            steps: 0,
            seen,
            compared: None,
            max_depth,
            collect_at,
        }
    }

    /// Runs until there have been `until` steps in all.
    pub fn advance(&mut self, until: u64, on_cycle: OnCycle) -> Stop {
        self.drive(until, on_cycle).unwrap_or_else(Stop::Limit)
    }

    /// The current term, as a term of `store`.
    pub fn term_in(&mut self, store: &mut Store) -> Term {
        let mut term = self.whole();
        store.adopt(&self.store, &mut [&mut term]);
        term
    }

    fn drive(&mut self, until: u64, on_cycle: OnCycle) -> Bounded<Stop> {
        while self.seek() {
            if on_cycle == OnCycle::Stop && self.came_back()? {
                return Ok(Stop::Cycle);
            }
            if self.steps >= until {
                return Ok(Stop::Steps);
            }
            let next = match self.strategy {
                Strategy::Complete => self.store.cdev(self.focus)?,
                _ => self.store.contractum(self.focus)?,
            };
            if self.frames.len() + self.store.depth(next) as usize > self.max_depth as usize {
                return Err(Limit::Nesting);
            }
            let unchanged = self.unchanged_frames()?;
            self.focus = next;
            self.steps += 1;
            while self.frames.len() > unchanged {
                self.rise();
            }
            if self.store.node_count() > self.collect_at {
                self.collect()?;
            }
        }
        Ok(Stop::Done)
    }

    /// How many ancestors the step at the focus cannot turn into a redex that comes first.
    ///
    /// That is all but its parent. With η it is also not its grandparent, nor a `λx. M x` from whose
    /// `M` it may erase the last `x`.
    fn unchanged_frames(&mut self) -> Bounded<usize> {
        let near = if self.store.eta() { 2 } else { 1 };
        let unchanged = self.frames.len().saturating_sub(near);
        if let Some(almost_eta) = self.frames.last().and_then(|frame| frame.almost_eta)
            && let Shape::App(function, argument) = self.store.shape(self.focus)
            && let Shape::Lm(_, body) = self.store.shape(function)
            && self.store.loose(argument) > 0
            && self.store.no_bound(body)? == 0
        {
            return Ok(unchanged.min(almost_eta));
        }
        Ok(unchanged)
    }

    /// The `almost_eta` of a frame that enters the focus.
    fn almost_eta(&self, dir: Dir) -> Option<usize> {
        let above = self.frames.last()?;
        let argument = self.store.child(self.focus, Dir::Argument);
        let passes_variable = argument.is_some_and(|it| self.store.shape(it) == Shape::Bound(0));
        // The other strategies take an η-redex only after its body, so they come back to it anyway.
        let matters = self.store.eta() && self.strategy == Strategy::Normal;
        let is_one = matters && above.dir == Dir::Body && dir == Dir::Function && passes_variable;
        above.almost_eta.or(is_one.then(|| self.frames.len() - 1))
    }

    /// Moves the focus to the next redex, if there is one.
    fn seek(&mut self) -> bool {
        if self.strategy == Strategy::Complete {
            return self.strategy.has_step(&self.store, self.focus);
        }
        loop {
            match self.strategy.choose(&self.store, self.focus) {
                Some(Choice::Contract) => return true,
                Some(Choice::Enter(dir, part, inner)) => {
                    let outside = self.whole_size() - u64::from(self.store.size(part));
                    self.frames.push(Descent {
                        parent: self.focus,
                        dir,
                        strategy: self.strategy,
                        outside,
                        almost_eta: self.almost_eta(dir),
                    });
                    (self.focus, self.strategy) = (part, inner);
                }
                None if self.rise() => {}
                None => return false,
            }
        }
    }

    fn rise(&mut self) -> bool {
        let Some(frame) = self.frames.pop() else {
            return false;
        };
        (self.focus, self.strategy) = (
            self.store.with_child(frame.parent, frame.dir, self.focus),
            frame.strategy,
        );
        true
    }

    fn whole(&mut self) -> Term {
        self.frames.iter().rev().fold(self.focus, |child, frame| {
            self.store.with_child(frame.parent, frame.dir, child)
        })
    }

    fn whole_size(&self) -> u64 {
        self.frames.last().map_or(0, |frame| frame.outside) + u64::from(self.store.size(self.focus))
    }

    fn came_back(&mut self) -> Bounded<bool> {
        if self.compared == Some(self.steps) {
            return Ok(false);
        }
        let fingerprint = (
            self.whole_size(),
            self.frames.len(),
            self.store.size(self.focus),
        );
        let is_small = self.frames.len() < 200 && self.store.node_count() < FIRST_COLLECTION;
        let remember = self.steps.is_power_of_two() || (self.steps < FULLY_REMEMBERED && is_small);
        if remember || self.seen.contains_key(&fingerprint) {
            let whole = self.whole();
            let alike = self.seen.entry(fingerprint).or_default();
            for &earlier in alike.iter() {
                if self.store.alpha_equal(earlier, whole)? {
                    return Ok(true);
                }
            }
            alike.extend(remember.then_some(whole));
        }
        self.compared = Some(self.steps);
        Ok(false)
    }

    /// Moves what is still needed to a new store.
    fn collect(&mut self) -> Bounded<()> {
        while self.rise() {}
        let mut roots: Vec<&mut Term> = self
            .seen
            .values_mut()
            .flatten()
            .chain([&mut self.focus])
            .collect();
        self.store = self.store.fork(&mut roots);
        self.collect_at = FIRST_COLLECTION + 2 * self.store.node_count();
        if self.store.node_count() > MAX_RUN_NODES {
            Err(Limit::Memory)
        } else {
            self.store.check_memory()
        }
    }
}
