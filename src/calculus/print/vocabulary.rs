//! The names that a document's terms fold to.

use super::folding::{Folded, Folding, church_numeral};
use crate::read::{Definition, Scope};
use crate::term::{Dir, Holds, Shape, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Vocabulary {
    pub folding: Folding,
    /// A recursive function meets itself as it is after one step. That term gets its name with a
    /// prime, and this maps it to the function's own name.
    pub unrolled: FxHashMap<Term, Symbol>,
}

impl Vocabulary {
    /// Only the names that can be typed. That of a recursive function after one step cannot.
    pub fn typable(store: &mut Store, scope: &Scope, start: Term) -> Vocabulary {
        Vocabulary::without(store, scope, start, Vec::new())
    }

    /// As `typable`, and without some more names.
    pub fn without(
        store: &mut Store,
        scope: &Scope,
        start: Term,
        mut unfolded: Vec<String>,
    ) -> Vocabulary {
        let primed = scope
            .definitions()
            .map(|it| format!("{}′", store.name(it.name)));
        unfolded.extend(primed);
        Vocabulary::new(store, scope, start, &unfolded)
    }

    /// A document that uses no prelude name and no numeral sees none. `start` is its term.
    pub fn new(store: &mut Store, scope: &Scope, start: Term, unfolded: &[String]) -> Vocabulary {
        let is_known = |it: &Definition| !it.from_prelude || it.mentioned;
        let knows_prelude = scope.mentions_numeral
            || scope
                .definitions()
                .any(|it| it.from_prelude && it.mentioned);
        let mut folding = Folding::default();
        if scope.mentions_numeral {
            folding.least_numeral = Some(0);
        } else if knows_prelude && !store.signature.arithmetic {
            folding.least_numeral = Some(2);
        }
        let names = scope.definitions().map(|it| store.name(it.name));
        let taken = names.chain(unfolded.iter().map(String::as_str));
        folding.withheld = taken.filter_map(|name| name.parse().ok()).collect();

        let is_unfolded = |store: &Store, name| unfolded.iter().any(|it| it == store.name(name));
        let mut definitions: Vec<&Definition> = scope.definitions().collect();
        definitions.retain(|it| store.size(it.term) > 1);
        // Where two names fit, the document's own wins, then one that it mentions.
        definitions.sort_by_cached_key(|it| (it.from_prelude, !is_known(it)));
        let known = definitions.iter().filter(|it| is_known(it));
        let named: FxHashSet<Term> = known.map(|it| it.term).collect();
        let free = store.names_in(start);
        let mut unrolled = FxHashMap::default();
        for definition in definitions {
            let &Definition { name, term, .. } = definition;
            if !is_unfolded(store, name) {
                if is_known(definition) || knows_prelude {
                    folding.exact.entry(term).or_insert(name);
                }
                if is_known(definition)
                    && let Ok(class) = store.class(term)
                {
                    folding.by_class.entry(class).or_insert(name);
                }
            }
            if let Some(again) = self_application_after_step(store, term) {
                // The reader takes both primes for the same.
                let typed = store.symbol(&format!("{}'", store.name(name)));
                let primed = store.symbol(&format!("{}′", store.name(name)));
                let is_taken = scope.meaning(typed).is_some() || free.contains(&typed);
                if !is_taken && !is_unfolded(store, primed) && !named.contains(&again) {
                    folding.exact.entry(again).or_insert(primed);
                    unrolled.entry(again).or_insert(name);
                }
            }
        }
        if store.class(start).is_ok() {
            folding.as_typed = written_out(store, &folding, start, &named, scope.mentions_numeral);
        }
        Vocabulary { folding, unrolled }
    }
}

/// `Y F` steps to `(λx. F (x x)) (λx. F (x x))`, and `Z F` does likewise.
fn self_application_after_step(store: &mut Store, term: Term) -> Option<Term> {
    store.redex_kind(term)?;
    let fixed_point_body = store.child(store.child(term, Dir::Function)?, Dir::Body)?;
    let Shape::App(function, argument) = store.shape(fixed_point_body) else {
        return None;
    };
    if function != argument || !store.holds(function, Holds::BINDER_NAME) {
        return None;
    }
    store.contractum(term).ok()
}

/// The parts of the start that would fold, but that no name or numeral in the document made.
fn written_out(
    store: &Store,
    folding: &Folding,
    start: Term,
    named: &FxHashSet<Term>,
    has_numerals: bool,
) -> FxHashSet<Term> {
    let mut found = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut pending = vec![start];
    while let Some(part) = pending.pop() {
        if !seen.insert(part) || (named.contains(&part) && part != start) {
            continue;
        }
        match folding.fold(store, part) {
            Some(Folded::Numeral(_)) if has_numerals && is_as_read(store, part) => continue,
            Some(_) if !named.contains(&part) => _ = found.insert(part),
            _ => {}
        }
        pending.extend(
            [Dir::Function, Dir::Argument, Dir::Body]
                .map(|dir| store.child(part, dir))
                .into_iter()
                .flatten(),
        );
    }
    found
}

/// Whether a term is a numeral with the binders that the reader gives one.
fn is_as_read(store: &Store, term: Term) -> bool {
    let Shape::Lm(f, inner) = store.shape(term) else {
        return false;
    };
    let Shape::Lm(x, _) = store.shape(inner) else {
        return false;
    };
    (store.name(f), store.name(x)) == ("f", "x") && church_numeral(store, term).is_some()
}
