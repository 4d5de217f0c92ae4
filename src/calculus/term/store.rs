//! The arena that interns terms.
//!
//! A term is interned with its binder names, so a student sees what they typed. Its α-class is the
//! same term with anonymous binders, found on demand and remembered: α-equivalence is then a
//! comparison of ids.

use super::constants::Signature;
use super::summary::{Passing, Summary};
use super::symbol::{Symbol, Symbols};
use super::{Holds, Parts};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_STORE_NODES;
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A term, with its binder names. It belongs to the [`Store`] that made it, and to later clones of
/// that store.
/// `==` also compares binder names: [`Store::alpha_equal`] does not.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term(u32);

impl Term {
    /// A store numbers its terms from 0, without gaps.
    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) fn numbered(number: u32) -> Term {
        Term(number)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A de Bruijn index, from 0.
    Bound(u32),
    Var(Symbol),
    Ct(Symbol),
    App(Term, Term),
    Lm(Symbol, Term),
}

/// Holds terms, and offers the paper's constructors and operators on them.
#[derive(Clone)]
pub struct Store {
    /// By the number of a term. Most work needs only the shapes, so they lie close together.
    shapes: Vec<Shape>,
    summaries: Vec<Summary>,
    index: HashTable<Term>,
    classes: Vec<Term>,
    #[doc(hidden)]
    pub symbols: Symbols,
    #[doc(hidden)]
    pub signature: Signature,
    /// How rules and calculations about these terms are written.
    #[doc(hidden)]
    pub notation: crate::print::Notation,
    /// The summaries depend on these two, so only `set_rules` changes them.
    passing: Passing,
    eta: bool,
}

const UNKNOWN_CLASS: Term = Term(u32::MAX);

impl Store {
    pub(crate) fn new(passing: Passing, eta: bool) -> Store {
        let (symbols, signature) = (Symbols::new(), Signature::default());
        Store {
            shapes: Vec::new(),
            summaries: Vec::new(),
            index: HashTable::new(),
            classes: Vec::new(),
            symbols,
            signature,
            notation: Default::default(),
            passing,
            eta,
        }
    }

    #[doc(hidden)]
    pub fn passing(&self) -> Passing {
        self.passing
    }

    #[doc(hidden)]
    pub fn eta(&self) -> bool {
        self.eta
    }

    /// The symbol with this name.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.symbols.intern(name)
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        self.symbols.name(symbol)
    }

    /// The paper's `Var x`.
    pub fn var(&mut self, name: Symbol) -> Term {
        self.intern(Shape::Var(name))
    }

    /// The paper's `Ct c`.
    pub fn ct(&mut self, name: Symbol) -> Term {
        self.intern(Shape::Ct(name))
    }

    /// The paper's `App X Y`.
    pub fn app(&mut self, function: Term, argument: Term) -> Term {
        self.intern(Shape::App(function, argument))
    }

    #[doc(hidden)]
    pub fn intern(&mut self, shape: Shape) -> Term {
        let hash = FxBuildHasher.hash_one(shape);
        match self.index.find(hash, |&known| self.shape(known) == shape) {
            Some(&known) => known,
            None => self.insert(hash, shape),
        }
    }

    /// Makes room at once for so many more nodes, where they are known to come.
    pub(crate) fn reserve(&mut self, nodes: usize) {
        // From a power of two the store doubles as it would have, and so keeps to its limit.
        let room = (self.shapes.len() + nodes)
            .min(MAX_STORE_NODES)
            .next_power_of_two();
        let nodes = room.saturating_sub(self.shapes.len());
        self.shapes.reserve_exact(nodes);
        self.summaries.reserve_exact(nodes);
        let shapes = &self.shapes;
        self.index.reserve(nodes / 2, |known| {
            FxBuildHasher.hash_one(shapes[known.0 as usize])
        });
    }

    #[inline(never)]
    fn insert(&mut self, hash: u64, shape: Shape) -> Term {
        let term = Term(self.shapes.len() as u32);
        self.summaries.push(self.summarize(shape));
        self.shapes.push(shape);
        let shapes = &self.shapes;
        self.index.insert_unique(hash, term, |known| {
            FxBuildHasher.hash_one(shapes[known.0 as usize])
        });
        term
    }

    #[inline]
    #[doc(hidden)]
    pub fn shape(&self, term: Term) -> Shape {
        self.shapes[term.0 as usize]
    }

    #[inline]
    pub(super) fn summary(&self, term: Term) -> &Summary {
        &self.summaries[term.0 as usize]
    }

    pub(crate) fn set_rules(&mut self, passing: Passing, eta: bool) {
        if (passing, eta) != (self.passing, self.eta) {
            (self.passing, self.eta) = (passing, eta);
            self.resummarize();
        }
    }

    /// Brings the summaries up to date after a change of what counts as a redex.
    pub(crate) fn resummarize(&mut self) {
        for at in 0..self.shapes.len() {
            self.summaries[at] = self.summarize(self.shapes[at]);
        }
    }

    #[doc(hidden)]
    pub fn node_count(&self) -> usize {
        self.shapes.len()
    }

    #[inline]
    #[doc(hidden)]
    pub fn check_memory(&self) -> Bounded<()> {
        // A symbol, with its text and its entry in the table, weighs about two nodes.
        if self.shapes.len() + 2 * self.symbols.count() > MAX_STORE_NODES {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    /// Whether two terms are equal up to the names of their binders.
    pub fn alpha_equal(&mut self, a: Term, b: Term) -> Result<bool, Limit> {
        Ok(a == b || (self.size(a) == self.size(b) && self.class(a)? == self.class(b)?))
    }

    /// The representative of a term's α-class.
    #[doc(hidden)]
    pub fn class(&mut self, term: Term) -> Bounded<Term> {
        self.fold(
            term,
            |store, part| Ok(store.known_class(part)),
            |store, part, parts| {
                let class = match parts {
                    Parts::App(function, argument) => store.app(function, argument),
                    Parts::Lm(_, body) => store.intern(Shape::Lm(Symbol::ANONYMOUS, body)),
                    Parts::Atom => part,
                };
                store.classes.resize(store.shapes.len(), UNKNOWN_CLASS);
                store.classes[part.0 as usize] = class;
                Ok(class)
            },
        )
    }

    /// The class of any part of a term whose class has been asked for.
    pub(crate) fn known_class(&self, term: Term) -> Option<Term> {
        if !self.holds(term, Holds::BINDER_NAME) {
            return Some(term);
        }
        self.classes
            .get(term.0 as usize)
            .copied()
            .filter(|&class| class != UNKNOWN_CLASS)
    }

    /// A store of the same calculus that holds only `roots`, which are rewritten to their ids
    /// there.
    /// A long job works in one, so that dropping it gives the memory back.
    pub(crate) fn fork(&self, roots: &mut [&mut Term]) -> Store {
        let mut fork = Store::new(self.passing, self.eta);
        fork.symbols = self.symbols.clone();
        let mut signature = self.signature.clone();
        fork.adopt(self, &mut signature.rules.values_mut().collect::<Vec<_>>());
        fork.signature = signature;
        fork.resummarize();
        fork.adopt(self, roots);
        fork
    }

    /// Copies `roots` out of another store, and rewrites them to their ids here.
    #[doc(hidden)]
    pub fn adopt(&mut self, other: &Store, roots: &mut [&mut Term]) {
        let mut copies = FxHashMap::<Term, Term>::default();
        let mut pending: Vec<Term> = roots.iter().map(|root| **root).collect();
        while let Some(&term) = pending.last() {
            let mut rename = |name: Symbol| self.symbols.adopt(&other.symbols, name);
            let copy_of = |part: Term| copies.get(&part).copied().ok_or(part);
            let shape = match other.shape(term) {
                Shape::Bound(index) => Ok(Shape::Bound(index)),
                Shape::Var(name) => Ok(Shape::Var(rename(name))),
                Shape::Ct(name) => Ok(Shape::Ct(rename(name))),
                Shape::Lm(name, body) => copy_of(body).map(|body| Shape::Lm(rename(name), body)),
                Shape::App(function, argument) => {
                    copy_of(function).and_then(|f| Ok(Shape::App(f, copy_of(argument)?)))
                }
            };
            match shape {
                Ok(shape) => {
                    copies.insert(term, self.intern(shape));
                    pending.pop();
                }
                Err(missing) => pending.push(missing),
            }
        }
        for root in roots {
            **root = copies[&**root];
        }
    }
}
