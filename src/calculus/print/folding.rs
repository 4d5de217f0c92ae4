//! Which terms are shown as their names.

use crate::limits::MAX_NUMERAL;
use crate::term::{Shape, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy)]
pub enum Folded {
    Name(Symbol),
    Numeral(u32),
}

#[derive(Clone, Default)]
pub struct Folding {
    /// Binder names tell `FALSE` from `0` and `TRUE` from `K`, so an exact match comes first.
    pub(super) exact: FxHashMap<Term, Symbol>,
    pub(super) by_class: FxHashMap<Term, Symbol>,
    /// The least numeral that folds: `λx y. y` is not 0 to someone who wrote no number.
    pub(super) least_numeral: Option<u32>,
    /// Numerals that the user has unfolded, or that the document redefines.
    pub(super) withheld: FxHashSet<u32>,
    /// Parts that the user wrote out, although they have a name.
    pub(super) as_typed: FxHashSet<Term>,
}

impl Folding {
    /// The class of the term, or of one round it, must have been asked for.
    pub fn fold(&self, store: &Store, term: Term) -> Option<Folded> {
        self.name(store, term)
            .filter(|_| !self.as_typed.contains(&term))
    }

    /// As `fold`, but also for a part that stays as it was typed.
    pub fn name(&self, store: &Store, term: Term) -> Option<Folded> {
        if store.loose(term) > 0 || store.size(term) == 1 {
            return None;
        }
        if let Some(&name) = self.exact.get(&term) {
            return Some(Folded::Name(name));
        }
        if let Some(least) = self.least_numeral
            && let Some(number) = church_numeral(store, term)
            && number >= least
            && !self.withheld.contains(&number)
        {
            return Some(Folded::Numeral(number));
        }
        let name = self.by_class.get(&store.known_class(term)?)?;
        Some(Folded::Name(*name))
    }
}

pub fn church_numeral(store: &Store, term: Term) -> Option<u32> {
    let Shape::Lm(_, inner) = store.shape(term) else {
        return None;
    };
    let Shape::Lm(_, mut body) = store.shape(inner) else {
        return None;
    };
    for number in 0..=MAX_NUMERAL as u32 {
        match store.shape(body) {
            Shape::Bound(0) => return Some(number),
            Shape::App(function, argument) if store.shape(function) == Shape::Bound(1) => {
                body = argument
            }
            _ => break,
        }
    }
    None
}
