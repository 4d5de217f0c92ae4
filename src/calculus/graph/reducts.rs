//! The α-classes that a class steps to, in the order of its redexes.
//!
//! A term differs from the one that it was found from along a single path. So the reducts of most of
//! its parts are known already, and only that path is worked on.

use crate::error::Bounded;
use crate::limits::MAX_STORE_NODES;
use crate::reduce::Redexes;
use crate::term::{Dir, Holds, Parts, Store, Term};
use std::cell::RefCell;
use std::ops::Range;

/// A larger term may have more reducts than anyone will ask for, so they are made one at a time.
const MAX_LISTED_SIZE: u32 = 1_000;

/// A stretch of `Reducts::listed`.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    end: u32,
}

impl List {
    fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Default)]
pub(super) struct Reducts {
    /// By the number of a term. An empty list is one that has not been made.
    lists: Vec<List>,
    listed: Vec<Term>,
    /// The nodes that have been built or looked up.
    pub work: usize,
}

/// The reducts of one class that are still to come.
pub(super) enum Pending {
    Listed(Range<usize>),
    Walking(Redexes),
}

impl Reducts {
    /// All but the first `known`.
    pub fn of(&mut self, store: &mut Store, class: Term, known: usize) -> Bounded<Pending> {
        if store.size(class) > MAX_LISTED_SIZE {
            let mut redexes = Redexes::of(class);
            for _ in 0..known {
                redexes.next(store);
            }
            return Ok(Pending::Walking(redexes));
        }
        if self.listed.len() > MAX_STORE_NODES {
            self.lists.clear();
            self.listed.clear();
        }
        let places = self.list(store, class)?.places();
        Ok(Pending::Listed(places.start + known..places.end))
    }

    pub fn next(&mut self, store: &mut Store, pending: &mut Pending) -> Bounded<Option<Term>> {
        let redexes = match pending {
            Pending::Listed(places) => return Ok(places.next().map(|at| self.listed[at])),
            Pending::Walking(redexes) => redexes,
        };
        let Some((redex, _)) = redexes.next(store) else {
            return Ok(None);
        };
        let contractum = class_of_contractum(store, redex)?;
        self.work += store.size(redex).min(MAX_LISTED_SIZE) as usize + redexes.0.trail.len();
        Ok(Some(store.plug(&redexes.0.trail, contractum)))
    }

    fn list(&mut self, store: &mut Store, class: Term) -> Bounded<List> {
        let this = RefCell::new(self);
        store.fold(
            class,
            |store, part| Ok(this.borrow().known(store, part)),
            |store, part, parts| this.borrow_mut().combine(store, part, parts),
        )
    }

    fn known(&self, store: &Store, term: Term) -> Option<List> {
        if !store.holds(term, Holds::REDEX) {
            return Some(List::default());
        }
        let list = self.lists.get(term.number() as usize)?;
        (list.start < list.end).then_some(*list)
    }

    /// The step at the root, and then those of the rules AppL, AppR and ξ.
    fn combine(&mut self, store: &mut Store, term: Term, parts: Parts<List>) -> Bounded<List> {
        let start = self.listed.len() as u32;
        if store.redex_kind(term).is_some() {
            self.listed.push(class_of_contractum(store, term)?);
        }
        match parts {
            Parts::App(function, argument) => {
                self.lift(store, term, Dir::Function, function);
                self.lift(store, term, Dir::Argument, argument);
            }
            Parts::Lm(_, body) => self.lift(store, term, Dir::Body, body),
            Parts::Atom => {}
        }
        let end = self.listed.len() as u32;
        self.lists.resize(store.node_count(), List::default());
        self.lists[term.number() as usize] = List { start, end };
        self.work += (end - start) as usize;
        Ok(List { start, end })
    }

    fn lift(&mut self, store: &mut Store, parent: Term, dir: Dir, inner: List) {
        for at in inner.places() {
            let reduct = store.with_child(parent, dir, self.listed[at]);
            self.listed.push(reduct);
        }
    }
}

fn class_of_contractum(store: &mut Store, redex: Term) -> Bounded<Term> {
    // A δ-rule's result has names.
    let named = store.contractum(redex)?;
    store.class(named)
}
