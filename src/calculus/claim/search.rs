//! Looks for a counterexample: among all small terms, the smallest first, and then at random.

use super::formula::Claim;
use super::stock::Stock;
use super::template::Assignment;
use super::trial::{Effort, Trial};
use crate::check::Verdict;
use crate::error::{counted, grouped};
use crate::limits::MAX_LISTED_SIZE;
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term, Walk};
use fastrand::Rng;

/// When the terms that have been tried take so many nodes, they are dropped.
const SPARE_NODES: usize = 8_000;
/// The variables of a random term.
const RANDOM_LEAVES: std::ops::RangeInclusive<u32> = 4..=9;

/// How far a search goes.
#[derive(Debug, Clone, Copy)]
pub struct Budget {
    /// It lists no instance with more nodes.
    pub size: u32,
    /// Nor does it begin a size that would take it beyond so many instances.
    pub listed: u64,
    /// The random instances that follow.
    pub random: u64,
}

impl Budget {
    /// All terms of up to 10 nodes, for one letter over one name.
    pub const USUAL: Budget = Budget {
        size: MAX_LISTED_SIZE,
        listed: 60_000,
        random: 2_000,
    };
    /// For what must answer at once.
    pub const BRIEF: Budget = Budget {
        size: MAX_LISTED_SIZE,
        listed: 10_000,
        random: 0,
    };

    pub fn up_to_size(size: u32) -> Budget {
        Budget {
            size,
            listed: u64::MAX,
            random: 0,
        }
    }
}

/// Gives the verdict on some terms for the free letters.
pub type Test<'a> = &'a dyn Fn(&mut Calculus, &Stock, &[Term]) -> Verdict;

pub struct Search {
    blank: Calculus,
    /// The terms that are found belong to it.
    pub calculus: Calculus,
    stock: Stock,
    letters: usize,
    budget: Budget,
    rng: Rng,
    /// The size that is being listed, the next instance of it, and how many it has.
    listing: Option<(usize, u64, u64)>,
    /// All instances up to this size have been tried.
    pub size: u32,
    /// How many those are.
    listed: u64,
    pub tried: u64,
    /// Those of the tried ones that were random.
    pub tried_at_random: u64,
    pub undecided: u64,
    pub found: Option<Vec<Term>>,
}

impl Search {
    /// The calculus must be without η.
    pub fn new(calculus: Calculus, stock: Stock, letters: usize, budget: Budget) -> Search {
        Search {
            listing: Some((0, 0, stock.count_choices(letters, 0))),
            blank: calculus.clone(),
            calculus,
            stock,
            letters,
            budget,
            rng: Rng::with_seed(1),
            size: 0,
            listed: 0,
            tried: 0,
            tried_at_random: 0,
            undecided: 0,
            found: None,
        }
    }

    pub fn for_claim(calculus: &Calculus, claim: &Claim, budget: Budget) -> Search {
        let mut calculus = calculus.with_rules(calculus.store.passing(), false);
        let stock = Stock::for_claim(&mut calculus, claim);
        Search::new(calculus, stock, claim.free_letters().len(), budget)
    }

    fn next_instance(&mut self) -> Option<Vec<Term>> {
        if self.calculus.store.node_count() > self.blank.store.node_count() + SPARE_NODES {
            self.calculus = self.blank.clone();
        }
        let store = &mut self.calculus.store;
        while let Some((size, number, count)) = self.listing {
            if number < count {
                self.listing = Some((size, number + 1, count));
                return Some(self.stock.nth_choice(store, self.letters, size, number));
            }
            (self.size, self.listed) = (size as u32, self.tried);
            let next = (self.size < self.budget.size)
                .then(|| self.stock.count_choices(self.letters, size + 1));
            self.listing = next
                .filter(|it| it.saturating_add(self.tried) <= self.budget.listed)
                .map(|count| (size + 1, 0, count));
        }
        if self.tried_at_random == self.budget.random || self.letters == 0 {
            return None;
        }
        self.tried_at_random += 1;
        let most = self.rng.u32(RANDOM_LEAVES);
        let random = |_| {
            let leaves = if self.letters == 1 {
                most
            } else {
                self.rng.u32(1..=most)
            };
            self.stock.random(store, &mut self.rng, leaves, 0)
        };
        Some((0..self.letters).map(random).collect())
    }

    /// Tries up to so many instances. Tells whether the search has ended.
    pub fn advance(&mut self, test: Test, count: u64) -> bool {
        for _ in 0..count {
            let Some(terms) = self.found.is_none().then(|| self.next_instance()).flatten() else {
                return true;
            };
            self.tried += 1;
            match test(&mut self.calculus, &self.stock, &terms) {
                Verdict::Right => {}
                Verdict::Undecided => self.undecided += 1,
                Verdict::Wrong => {
                    let terms = if self.tried_at_random > 0 {
                        self.shrunk(test, terms)
                    } else {
                        terms
                    };
                    let store = &mut self.calculus.store;
                    self.found = Some(
                        terms
                            .into_iter()
                            .map(|it| self.stock.with_names(store, it, 0))
                            .collect(),
                    );
                }
            }
        }
        false
    }

    /// Puts a part of a part, or an atom, in its place, for as long as the terms still fail.
    fn shrunk(&mut self, test: Test, mut terms: Vec<Term>) -> Vec<Term> {
        let mut at = 0;
        while let Some(&term) = terms.get(at) {
            let smaller = smaller_than(&mut self.calculus.store, term, self.stock.atoms());
            let mut with = |candidate: Term| {
                terms[at] = candidate;
                test(&mut self.calculus, &self.stock, &terms) == Verdict::Wrong
            };
            if !smaller.into_iter().any(&mut with) {
                terms[at] = term;
                at += 1;
            }
        }
        terms
    }

    pub fn advance_on(&mut self, claim: &Claim, count: u64) -> bool {
        let test = |calculus: &mut Calculus, stock: &Stock, terms: &[Term]| {
            let given = Assignment(claim.letters().zip(terms.iter().copied()).collect());
            Trial::new(calculus, stock, given, Effort::QUICK).judge(claim)
        };
        self.advance(&test, count)
    }

    /// What can be said while nothing has been found. It is never that a claim about all terms is true.
    pub fn extent(&self) -> String {
        if self.letters == 0 {
            return (if self.undecided == 0 {
                "It holds."
            } else {
                "It could not be decided."
            })
            .to_owned();
        }
        let (noun, in_all) = if self.letters == 1 {
            ("term", "")
        } else {
            ("choice", " in all")
        };
        let (listed, nodes) = (counted(self.listed, noun), counted(self.size, "node"));
        let mut words = format!("No counterexample among the {listed} of up to {nodes}{in_all}");
        match self.tried - self.listed {
            0 => {}
            more if self.tried_at_random > 0 => {
                words += &format!(", nor among {} random ones", grouped(more))
            }
            more => words += &format!(", nor among {} larger ones", grouped(more)),
        }
        match self.undecided {
            0 => words + ".",
            undecided => format!("{words}. {} could not be decided.", grouped(undecided)),
        }
    }

    /// A term for each outer letter, copied into a store that has the claim's names.
    pub fn counterexample_to(&mut self, claim: &Claim, store: &mut Store) -> Option<Assignment> {
        let given = Assignment(claim.letters().zip(self.found.clone()?).collect());
        let mut trial = Trial::new(&mut self.calculus, &self.stock, given, Effort::THOROUGH);
        trial.judge(claim);
        let mut terms = trial.terms;
        store.adopt(
            &self.calculus.store,
            &mut Vec::from_iter(terms.0.iter_mut().map(|it| &mut it.1)),
        );
        Some(terms)
    }
}

/// The smallest first.
fn smaller_than(store: &mut Store, term: Term, atoms: &[Term]) -> Vec<Term> {
    let (mut walk, mut parts) = (Walk::new(term), Vec::new());
    while let Some(part) = walk.next(store, |_, _| true) {
        parts.push((Path::of(&walk.trail), part));
    }
    let mut smaller = Vec::new();
    for (place, part) in &parts {
        let inner = parts.iter().filter(|it| place.covers(&it.0)).map(|it| it.1);
        for replacement in Vec::from_iter(
            inner
                .chain(atoms.iter().copied())
                .filter(|&it| store.size(it) < store.size(*part)),
        ) {
            let whole = store.replace(term, place, replacement);
            smaller.extend((store.loose(whole) == 0).then_some(whole));
        }
    }
    smaller.sort_by_key(|&it| store.size(it));
    smaller
}
