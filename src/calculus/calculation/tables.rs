//! The model in which each simple type is a finite set, and each function is a table.
//!
//! Over `{0, 1}` the type `o → o` has four elements, in this order: `[0 0]`, `[0 1]`, `[1 0]` and
//! `[1 1]`. The second is the identity. A table of type `(o → o) → o` has a row for each of them.

use super::domains::Element;
use super::expression::{Expression, Head};
use crate::error::{Result, counted, invalid};
use crate::limits::{MAX_TABLE_ENTRIES, MAX_TABLE_TYPE};
use crate::term::{Dir, Path, Store, Symbol, Term};
use crate::types::Assignment;

#[derive(Debug, Clone, Copy)]
pub struct Tables {
    /// How many elements the base type has.
    pub base: u64,
}

/// The type that some terms share, with every type variable taken for the base type.
pub struct Typing {
    pub ty: Term,
    pub free: Vec<(Symbol, Term)>,
}

impl Element {
    /// A table's result for the argument at a position.
    pub fn row(&self, position: usize) -> &Element {
        match self {
            Element::Table(rows) => rows.get(position).unwrap_or(self),
            Element::Number(_) => self,
        }
    }

    /// The elements of the base type in it, from left to right.
    pub fn entries(&self) -> Vec<u64> {
        match self {
            Element::Number(number) => vec![*number],
            Element::Table(rows) => rows.iter().flat_map(Element::entries).collect(),
        }
    }
}

fn over_base(store: &mut Store, ty: Term) -> Term {
    match store.sides(ty) {
        Some((from, to)) => {
            let (from, to) = (over_base(store, from), over_base(store, to));
            store.arrow(from, to)
        }
        None => store.base("o"),
    }
}

impl Tables {
    /// Of one element of a type. It can be far too large for an integer.
    pub fn entry_count(self, store: &Store, ty: Term) -> f64 {
        store.sides(ty).map_or(1.0, |(from, to)| {
            (self.base as f64)
                .powf(self.entry_count(store, from))
                .round()
                * self.entry_count(store, to)
        })
    }

    /// The element of a type that has these entries. Those that are missing are 0.
    pub fn element(
        self,
        store: &Store,
        ty: Term,
        entries: &mut impl Iterator<Item = u64>,
    ) -> Element {
        match store.sides(ty) {
            Some((from, to)) => {
                let rows = 0..self.element_count(store, from);
                Element::Table(rows.map(|_| self.element(store, to, entries)).collect())
            }
            None => Element::Number(entries.next().unwrap_or(0)),
        }
    }

    fn element_count(self, store: &Store, ty: Term) -> u64 {
        self.base.pow(self.entry_count(store, ty) as u32)
    }

    /// All the elements of an argument's type. The entries of each, read as digits, give its position.
    pub fn elements(self, store: &Store, ty: Term) -> Vec<Element> {
        let places = self.entry_count(store, ty) as u32;
        let element = |position: u64| {
            let digit = |place| position / self.base.pow(place) % self.base;
            self.element(store, ty, &mut (0..places).rev().map(digit))
        };
        (0..self.element_count(store, ty)).map(element).collect()
    }

    pub(super) fn apply(self, function: &Element, argument: &Element) -> Element {
        let digits = argument.entries().into_iter();
        let position = digits.fold(0, |higher, digit| higher * self.base + digit);
        function.row(position as usize).clone()
    }

    /// Gives each binder of two terms its type, so that the terms have the same one. They must,
    /// since a step can make a term's own type more general.
    pub fn type_both(self, store: &mut Store, terms: [&mut Expression; 2]) -> Result<Typing> {
        if terms
            .iter()
            .flat_map(|it| it.walk())
            .any(|part| matches!(part.head, Head::Ct(_)))
        {
            return Err(invalid("Tables are for terms without constants."));
        }
        // In `w (u X) (u Y)` one function takes both terms. No document can spell these two names.
        let [w, u] = ["w ", "u "].map(|name| store.symbol(name));
        let mut both = store.var(w);
        for term in &terms {
            let (u, term) = (store.var(u), term.as_term(store)?);
            let argument = store.app(u, term);
            both = store.app(both, argument);
        }
        let types = Assignment::of(store, both, &[], None)?.ok_or_else(|| {
            invalid(match terms[0] == terms[1] {
                true => "This term has no simple type, so it has no table.",
                false => "These two terms have no simple type in common.",
            })
        })?;
        let ways = [
            vec![Dir::Function, Dir::Argument, Dir::Argument],
            vec![Dir::Argument, Dir::Argument],
        ];
        let mut ty = both;
        for (term, way) in terms.into_iter().zip(ways) {
            ty = self.give_types(store, &types, term, &Path(way))?;
        }
        let free = types.context.iter().filter(|it| it.0 != w && it.0 != u);
        let free = free
            .map(|&(name, ty)| (name, over_base(store, ty)))
            .collect();
        Ok(Typing { ty, free })
    }

    /// Gives the term's own type too. It refuses a part whose table would be too large.
    fn give_types(
        self,
        store: &mut Store,
        types: &Assignment,
        term: &mut Expression,
        path: &Path,
    ) -> Result<Term> {
        let ty = types
            .at(store, path)
            .filter(|&ty| store.size(ty) <= MAX_TABLE_TYPE);
        let ty = over_base(
            store,
            ty.ok_or_else(|| invalid("This term has a type that is far too large for a table."))?,
        );
        let entries = self.entry_count(store, ty);
        if entries > MAX_TABLE_ENTRIES as f64 {
            let size = match entries.log10() {
                digits if digits < 15.0 => counted(entries, "number"),
                digits if digits.is_finite() => format!("about 10^{digits:.0} numbers"),
                _ => "more than 10^300 numbers".to_owned(),
            };
            return Err(invalid(format!(
                "The table of {} would have {size}, and the limit is {}. Its type is {}.",
                term.text(store),
                counted(MAX_TABLE_ENTRIES, "number"),
                store.type_text(ty, &[]),
            )));
        }
        let dirs: &[Dir] = match &mut term.head {
            Head::Lm(binder) => {
                binder.ty = store.sides(ty).map(|(from, _)| from);
                &[Dir::Body]
            }
            _ => &[Dir::Function, Dir::Argument],
        };
        for (part, &dir) in term.parts.iter_mut().zip(dirs) {
            self.give_types(store, types, part, &path.then(&[dir]))?;
        }
        Ok(ty)
    }
}
