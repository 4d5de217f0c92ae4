//! Which terms are shown as their names.

use crate::limits::MAX_NUMERAL;
use crate::term::{Shape, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy)]
pub(crate) enum Folded {
    Name(Symbol),
    Numeral(u32),
}

#[derive(Clone, Default)]
pub(crate) struct Folding {
    /// Binder names tell `FALSE` from `0` and `TRUE` from `K`, so an exact match comes first.
    exact: FxHashMap<Term, Symbol>,
    by_class: FxHashMap<Term, Symbol>,
    /// The least numeral that folds: `λx y. y` is not 0 to someone who wrote no number.
    least_numeral: Option<u32>,
    /// Names and numerals that must not be used: unfolded by the user, or numerals that the
    /// document redefines.
    withheld: FxHashSet<String>,
}

impl Folding {
    /// A document that uses no prelude name and no numeral sees none, unless `eager`, for places
    /// short of room.
    #[cfg(feature = "wasm")]
    pub fn new(
        store: &mut Store,
        scope: &super::Scope,
        eager: bool,
        unfolded: &[String],
    ) -> Folding {
        let knows_prelude = scope.mentions_numeral
            || scope
                .definitions()
                .any(|it| it.from_prelude && it.mentioned);
        let mut folding = Folding {
            withheld: unfolded.iter().cloned().collect(),
            ..Folding::default()
        };
        if !store.signature.arithmetic {
            folding.least_numeral = if scope.mentions_numeral {
                Some(0)
            } else {
                (eager || knows_prelude).then_some(2)
            };
        }
        // Where two names fit, the document's own wins, then one that it mentions.
        for rank in 0..3 {
            for definition in scope
                .definitions()
                .filter(|it| rank == u8::from(it.from_prelude) * (2 - u8::from(it.mentioned)))
            {
                let name = store.name(definition.name);
                if store.size(definition.term) == 1
                    || unfolded.iter().any(|withheld| withheld == name)
                {
                    continue;
                }
                let (is_identity, is_number) =
                    (name == "I", name.bytes().all(|byte| byte.is_ascii_digit()));
                folding.withheld.extend(is_number.then(|| name.to_owned()));
                if rank < 2 || knows_prelude {
                    folding
                        .exact
                        .entry(definition.term)
                        .or_insert(definition.name);
                }
                if (rank < 2 || (eager && is_identity))
                    && let Ok(class) = store.class(definition.term)
                {
                    folding.by_class.entry(class).or_insert(definition.name);
                }
            }
        }
        folding
    }

    /// The class of the term, or of one round it, must have been asked for.
    pub fn fold(&self, store: &Store, term: Term) -> Option<Folded> {
        if store.loose(term) > 0 || store.size(term) == 1 {
            return None;
        }
        let numeral = || {
            let number = church_numeral(store, term)
                .filter(|&number| self.least_numeral.is_some_and(|least| number >= least))?;
            (self.withheld.is_empty() || !self.withheld.contains(&number.to_string()))
                .then_some(Folded::Numeral(number))
        };
        let by_class = || {
            self.by_class
                .get(&store.known_class(term)?)
                .copied()
                .map(Folded::Name)
        };
        self.exact
            .get(&term)
            .copied()
            .map(Folded::Name)
            .or_else(numeral)
            .or_else(by_class)
    }
}

fn church_numeral(store: &Store, term: Term) -> Option<u32> {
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
