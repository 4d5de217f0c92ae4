//! Chooses the names of binders: the user's own, unless that would capture a name or shadow a
//! binder.

use super::pieces::{Piece, Pieces};
use crate::term::{Store, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
struct Usage {
    /// The times at which the name occurs free. The clock ticks once for each free name in the
    /// text.
    free_at: Vec<u32>,
    /// Whether an open binder shows the name as it is.
    shown: bool,
    /// How many open binders show a variant of it.
    varied: usize,
    variants: Vec<String>,
    tried: usize,
}

pub(super) struct Namer<'a> {
    store: &'a Store,
    usages: FxHashMap<Symbol, Usage>,
    invented: FxHashSet<String>,
    /// For each binder in order, the times at which its scope starts and ends.
    scopes: std::vec::IntoIter<(u32, u32)>,
    /// The open binders, each with the variant that it shows.
    open: Vec<(Symbol, Option<usize>)>,
}

impl<'a> Namer<'a> {
    /// Looks through the pieces once, before they are written.
    pub fn new(store: &'a Store, pieces: Pieces) -> Namer<'a> {
        let (mut usages, mut scopes, mut open, mut clock) = (
            FxHashMap::<Symbol, Usage>::default(),
            Vec::new(),
            Vec::new(),
            0,
        );
        for piece in pieces {
            let free = match piece {
                Piece::Name(name) => Some(name),
                Piece::Numeral(number) => store.symbols.find(&number.to_string()),
                Piece::Bind(name) => {
                    usages.entry(hint(store, name)).or_default();
                    open.push(scopes.len());
                    scopes.push((clock, clock));
                    None
                }
                Piece::Unbind => {
                    open.pop()
                        .into_iter()
                        .for_each(|binder| scopes[binder].1 = clock);
                    None
                }
                _ => None,
            };
            if let Some(name) = free {
                usages.entry(name).or_default().free_at.push(clock);
                clock += 1;
            }
        }
        Namer {
            store,
            usages,
            invented: FxHashSet::default(),
            scopes: scopes.into_iter(),
            open: Vec::new(),
        }
    }

    /// Opens the next binder, and tells whether it had to be renamed.
    pub fn bind(&mut self, name: Symbol) -> bool {
        let (name, (start, end)) = (
            hint(self.store, name),
            self.scopes.next().unwrap_or_default(),
        );
        let usage = self.usages.entry(name).or_default();
        let next_free = usage
            .free_at
            .get(usage.free_at.partition_point(|&time| time < start));
        if !usage.shown && next_free.is_none_or(|&time| time >= end) {
            usage.shown = true;
            self.open.push((name, None));
            return false;
        }
        let variant = usage.varied;
        usage.varied += 1;
        if variant == usage.variants.len() {
            self.invent(name);
        }
        self.open.push((name, Some(variant)));
        true
    }

    /// Adds a variant that occurs nowhere else in the text: `x'`, `x''`, `x3`, `x4`, …
    fn invent(&mut self, name: Symbol) {
        let text = self.store.name(name);
        let (stem, ending) = text
            .strip_suffix('?')
            .map_or((text, ""), |stem| (stem, "?"));
        for attempt in self.usages[&name].tried + 1.. {
            let variant = match attempt {
                1 | 2 => format!("{stem}{}{ending}", "'".repeat(attempt)),
                _ if stem.ends_with(|last: char| last.is_ascii_digit()) => {
                    format!("{stem}_{attempt}{ending}")
                }
                _ => format!("{stem}{attempt}{ending}"),
            };
            let occurs = self
                .store
                .symbols
                .find(&variant)
                .is_some_and(|symbol| self.usages.contains_key(&symbol));
            if !occurs && self.invented.insert(variant.clone()) {
                let usage = self.usages.entry(name).or_default();
                usage.tried = attempt;
                return usage.variants.push(variant);
            }
        }
    }

    pub fn unbind(&mut self) {
        let Some((name, variant)) = self.open.pop() else {
            return;
        };
        let usage = self.usages.entry(name).or_default();
        if variant.is_some() {
            usage.varied -= 1
        } else {
            usage.shown = false
        }
    }

    /// The name of a bound variable.
    pub fn name(&self, index: u32) -> &str {
        match self.open.iter().nth_back(index as usize) {
            Some((name, Some(variant))) => &self.usages[name].variants[*variant],
            Some((name, None)) => self.store.name(*name),
            None => "_",
        }
    }
}

/// An anonymous binder is written `x`, so it competes with the user's `x`.
fn hint(store: &Store, name: Symbol) -> Symbol {
    if name == Symbol::ANONYMOUS {
        store.symbols.find(store.name(name)).unwrap_or(name)
    } else {
        name
    }
}
