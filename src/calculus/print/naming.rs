//! Chooses the names of binders: the user's own, unless that would capture. In plain text a binder
//! does not shadow another either.

use super::stream::{Event, Stream};
use crate::term::{Store, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// The clock ticks once for each occurrence of a name in the text.
type Time = u32;

#[derive(Default)]
struct Usage {
    free_at: Vec<Time>,
    /// The open binders that show the name as it is, outermost first.
    shown_by: Vec<usize>,
    /// How many open binders show a variant of it.
    varied: usize,
    variants: Vec<String>,
    tried: usize,
}

pub(super) struct Namer<'a> {
    store: &'a Store,
    usages: FxHashMap<Symbol, Usage>,
    invented: FxHashSet<String>,
    /// Of each binder, from left to right.
    scopes: Vec<Range<Time>>,
    /// When each binder's variable occurs. It is needed only if binders may shadow.
    bound_at: Option<Vec<Vec<Time>>>,
    next_binder: usize,
    /// The open binders, each with the variant that it shows.
    open: Vec<(Symbol, Option<usize>)>,
}

fn any_within(times: &[Time], scope: &Range<Time>) -> bool {
    let first = times.partition_point(|&time| time < scope.start);
    times.get(first).is_some_and(|time| scope.contains(time))
}

impl<'a> Namer<'a> {
    /// Looks through the events once, before they are written.
    pub fn new(store: &'a Store, events: Stream, shadows: bool) -> Namer<'a> {
        let mut usages = FxHashMap::<Symbol, Usage>::default();
        let mut scopes = Vec::new();
        let mut bound_at = shadows.then(Vec::<Vec<Time>>::new);
        let mut open = Vec::<usize>::new();
        let mut clock = 0;
        for event in events {
            match event {
                Event::Name(_, name) => usages.entry(name).or_default().free_at.push(clock),
                Event::Numeral(number) => {
                    if let Some(name) = store.symbols.find(&number.to_string()) {
                        usages.entry(name).or_default().free_at.push(clock);
                    }
                }
                Event::Bound(index) => {
                    if let Some(bound_at) = &mut bound_at
                        && let Some(&binder) = open.iter().nth_back(index as usize)
                    {
                        bound_at[binder].push(clock);
                    }
                }
                Event::Bind(name) => {
                    usages.entry(hint(store, name)).or_default();
                    open.push(scopes.len());
                    scopes.push(clock..clock);
                    if let Some(bound_at) = &mut bound_at {
                        bound_at.push(Vec::new());
                    }
                    continue;
                }
                Event::Unbind => {
                    let binder = open.pop().expect("a scope ends after it begins");
                    scopes[binder].end = clock;
                    continue;
                }
                _ => continue,
            }
            clock += 1;
        }
        Namer {
            store,
            usages,
            invented: FxHashSet::default(),
            scopes,
            bound_at,
            next_binder: 0,
            open: Vec::new(),
        }
    }

    /// Opens the next binder, and tells whether it had to be renamed.
    pub fn bind(&mut self, name: Symbol) -> bool {
        let name = hint(self.store, name);
        let binder = self.next_binder;
        self.next_binder += 1;
        let scope = &self.scopes[binder];
        let usage = self.usages.entry(name).or_default();
        // Binders further out do not occur within the nearest one, so only that one can be captured.
        let clashes_with_binder = match (usage.shown_by.last(), &self.bound_at) {
            (None, _) => false,
            (Some(&outer), Some(bound_at)) => any_within(&bound_at[outer], scope),
            (Some(_), None) => true,
        };
        if !clashes_with_binder && !any_within(&usage.free_at, scope) {
            usage.shown_by.push(binder);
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
            usage.varied -= 1;
        } else {
            usage.shown_by.pop();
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
        store.symbols.plain(name)
    }
}
