//! Looks for a counterexample: first among all small terms, the smallest first, and then at random.

use super::Ingredient;
use crate::error::Result;
use crate::print::{Style, print_with};
use crate::reduce::{Calculus, Options, Redexes};
use crate::term::{Passing, Shape, Store, Term};
use crate::theory::random_terms::random_term;
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// In nodes. Each one more makes about four times as many terms.
const LARGEST_LISTED: u32 = 10;
const RANDOM_TRIES: u32 = 6_000;
const BINDER_NAMES: [&str; 5] = ["x", "y", "z", "u", "v"];
/// By value the result of a δ-rule must be a value, so its redex is under a λ.
const DELTA_RULE: &str = ":const f c\n:delta f c = λx. (λy. y) x\n";

pub struct Quarry {
    /// Its last term is the counterexample.
    pub document: String,
    /// Whether every smaller term over the same few names was tried.
    pub is_smallest: bool,
}

struct Listing<'a> {
    store: &'a mut Store,
    atoms: Vec<Term>,
    /// Whether the binders have the names of the atoms, so that they can capture those.
    is_named: bool,
    known: FxHashMap<(u32, u32), Vec<Term>>,
}

impl Listing<'_> {
    /// All terms of a size, under so many binders. The recursion is no deeper than the size.
    fn terms(&mut self, size: u32, binders: u32) -> Vec<Term> {
        if let Some(known) = self.known.get(&(size, binders)) {
            return known.clone();
        }
        let mut terms = Vec::new();
        if size == 1 {
            terms.extend((0..binders).map(|index| self.store.intern(Shape::Bound(index))));
            terms.extend(&self.atoms);
        }
        for function_size in 1..size - 1 {
            let arguments = self.terms(size - 1 - function_size, binders);
            for function in self.terms(function_size, binders) {
                terms.extend(
                    arguments
                        .iter()
                        .map(|&argument| self.store.app(function, argument)),
                );
            }
        }
        if size > 1 && self.is_named {
            let names = ["x", "y"].map(|name| self.store.symbol(name));
            for body in self.terms(size - 1, 0) {
                terms.extend(names.iter().flat_map(|&name| self.store.lm(name, body)));
            }
        } else if size > 1 {
            let name = self
                .store
                .symbol(BINDER_NAMES[binders as usize % BINDER_NAMES.len()]);
            for body in self.terms(size - 1, binders + 1) {
                terms.push(self.store.intern(Shape::Lm(name, body)));
            }
        }
        self.known.insert((size, binders), terms.clone());
        terms
    }
}

/// It finds nothing where the theorem does not need the ingredient, as by value with reduction under λ.
pub fn hunt(ingredient: Ingredient, passing: Passing) -> Result<Option<Quarry>> {
    let mut calculus = Calculus::new(Options {
        passing,
        prelude: false,
        ..Options::default()
    });
    let (rules, names, least_redexes): (&str, &[&str], usize) = match ingredient {
        Ingredient::FirstCorrection => (DELTA_RULE, &["f", "c"], 1),
        Ingredient::SecondCorrection => ("", &["a"], 1),
        Ingredient::Renaming => ("", &["x", "y"], 2),
        _ => ("", &["a"], 2),
    };
    calculus.read(rules)?;
    let atoms = names
        .iter()
        .map(|name| calculus.term(name))
        .collect::<Result<_>>()?;
    let fails = |store: &mut Store, term| {
        Redexes::first(store, term, least_redexes).len() == least_redexes
            && ingredient
                .failure(store, term, true)
                .is_ok_and(|it| it.is_some())
    };
    let is_named = ingredient == Ingredient::Renaming;
    let mut listing = Listing {
        store: &mut calculus.store,
        atoms,
        is_named,
        known: FxHashMap::default(),
    };
    let smallest = (1..=LARGEST_LISTED).find_map(|size| {
        listing
            .terms(size, 0)
            .into_iter()
            .find(|&it| fails(listing.store, it))
    });
    let (store, rng) = (&mut calculus.store, &mut Rng::with_seed(1));
    let mut found = smallest;
    for attempt in (0..RANDOM_TRIES).filter(|_| smallest.is_none()) {
        let term = random_term(store, rng, 4 + attempt % 3, 0);
        if found.is_none_or(|best| store.size(term) < store.size(best)) && fails(store, term) {
            found = Some(term);
        }
    }
    let is_smallest = found.is_some_and(|it| store.size(it) <= LARGEST_LISTED + 1);
    let style = Style {
        shadows: true,
        ..Style::PLAIN
    };
    Ok(found.map(|term| Quarry {
        document: rules.to_owned() + &print_with(store, term, style),
        is_smallest,
    }))
}
