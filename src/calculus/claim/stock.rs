//! All the terms over some atoms, numbered by size, so that a search needs no list of them.

use super::formula::Claim;
use crate::limits::MAX_LISTED_SIZE;
use crate::reduce::Calculus;
use crate::term::{Shape, Store, Symbol, Term};
use fastrand::Rng;

const BINDER_NAMES: [&str; 8] = ["x", "y", "z", "u", "v", "w", "s", "t"];
const FREE_NAMES: [&str; 6] = ["a", "b", "e", "g", "h", "k"];
/// Each further atom multiplies the terms.
const MOST_CONSTANTS: usize = 3;
const SIZES: usize = MAX_LISTED_SIZE as usize + 1;

#[derive(Clone)]
pub struct Stock {
    atoms: Vec<Term>,
    /// If there are any, a binder has one of these names and captures the atom of that name.
    capturing: Vec<Symbol>,
    /// How many terms there are of each size, under each number of binders.
    counts: Vec<[u64; 2 * SIZES]>,
}

impl Stock {
    pub fn new(atoms: Vec<Term>, capturing: Vec<Symbol>) -> Stock {
        let mut stock = Stock {
            atoms,
            capturing,
            counts: vec![[0; 2 * SIZES]; SIZES],
        };
        for size in 1..SIZES {
            for binders in 0..2 * SIZES - size {
                stock.counts[size][binders] = stock
                    .forms(size, binders)
                    .fold(0, |sum, (_, count)| sum.saturating_add(count));
            }
        }
        stock
    }

    /// For formulas that choose no letter freely.
    pub fn empty() -> Stock {
        Stock {
            atoms: Vec::new(),
            capturing: Vec::new(),
            counts: vec![[0; 2 * SIZES]; SIZES],
        }
    }

    /// Over the claim's variables, one other free name, and the constants that have rules.
    pub fn for_claim(calculus: &mut Calculus, claim: &Claim) -> Stock {
        let Calculus { store, scope, .. } = calculus;
        let mut variables = claim.body.variables();
        let others = FREE_NAMES.map(|name| store.symbol(name));
        variables.extend(
            others
                .into_iter()
                .find(|it| !variables.contains(it) && scope.meaning(*it).is_none()),
        );
        let mut rules = Vec::from_iter(store.signature.rules.keys().copied());
        rules.sort_unstable();
        let mut constants = Vec::from_iter(rules.into_iter().flat_map(|(c1, c2)| [c1, c2]));
        if store.signature.arithmetic {
            constants.extend(["succ", "0"].map(|name| store.symbol(name)));
        }
        let mut atoms = Vec::from_iter(variables.iter().map(|&it| store.var(it)));
        for constant in constants {
            let constant = store.ct(constant);
            if !atoms.contains(&constant) && atoms.len() < variables.len() + MOST_CONSTANTS {
                atoms.push(constant);
            }
        }
        Stock::new(atoms, Vec::new())
    }

    /// Each outermost form, with the number of its terms. A form is the size of its function, or 0 if it has none.
    fn forms(&self, size: usize, binders: usize) -> impl Iterator<Item = (usize, u64)> {
        let applications = (1..size - 1).map(move |it| {
            (
                it,
                self.counts[it][binders].saturating_mul(self.counts[size - 1 - it][binders]),
            )
        });
        let others = match self.capturing.len() as u64 {
            _ if size == 1 => (binders + self.atoms.len()) as u64,
            0 => self.counts[size - 1][binders + 1],
            names => self.counts[size - 1][0].saturating_mul(names),
        };
        applications.chain([(0, others)])
    }

    /// The recursion is no deeper than the size.
    fn nth(&self, store: &mut Store, size: usize, binders: usize, mut number: u64) -> Term {
        let mut forms = self.forms(size, binders);
        let function_size = loop {
            match forms.next() {
                Some((_, count)) if number >= count => number -= count,
                form => break form.map_or(0, |it| it.0),
            }
        };
        if size == 1 {
            let atom = (number as usize).checked_sub(binders);
            return atom.map_or_else(
                || store.intern(Shape::Bound(number as u32)),
                |nth| self.atoms[nth],
            );
        }
        if function_size > 0 {
            let argument_size = size - 1 - function_size;
            let arguments = self.counts[argument_size][binders];
            let function = self.nth(store, function_size, binders, number / arguments);
            let argument = self.nth(store, argument_size, binders, number % arguments);
            return store.app(function, argument);
        }
        let names = self.capturing.len() as u64;
        if names == 0 {
            let body = self.nth(store, size - 1, binders + 1, number);
            return store.intern(Shape::Lm(Symbol::ANONYMOUS, body));
        }
        let body = self.nth(store, size - 1, 0, number / names);
        store
            .lm(self.capturing[(number % names) as usize], body)
            .unwrap_or(body)
    }

    /// The ways to give so many letters terms, with `size` nodes in all.
    pub fn count_choices(&self, letters: usize, size: usize) -> u64 {
        match letters {
            0 => u64::from(size == 0),
            1 => self.counts[size][0],
            _ => (1..size).fold(0, |sum, first| {
                sum.saturating_add(
                    self.counts[first][0]
                        .saturating_mul(self.count_choices(letters - 1, size - first)),
                )
            }),
        }
    }

    pub fn nth_choice(
        &self,
        store: &mut Store,
        letters: usize,
        mut size: usize,
        mut number: u64,
    ) -> Vec<Term> {
        let mut terms = Vec::with_capacity(letters);
        for later in (0..letters).rev() {
            let sizes = if later == 0 { size } else { 1 }..=size;
            for own in sizes {
                let rest = self.count_choices(later, size - own);
                let count = self.counts[own][0].saturating_mul(rest);
                if number < count {
                    terms.push(self.nth(store, own, 0, number / rest));
                    (size, number) = (size - own, number % rest);
                    break;
                }
                number -= count;
            }
        }
        terms
    }

    pub fn smallest(&self, store: &mut Store, count: usize) -> Vec<Term> {
        let numbered =
            (1..SIZES).flat_map(|size| (0..self.counts[size][0]).map(move |number| (size, number)));
        let terms = Vec::from_iter(
            numbered
                .take(count)
                .map(|(size, number)| self.nth(store, size, 0, number)),
        );
        terms
            .into_iter()
            .map(|term| self.with_names(store, term, 0))
            .collect()
    }

    /// A term with about so many variables, and many redexes. The recursion is no deeper than that number.
    pub fn random(&self, store: &mut Store, rng: &mut Rng, leaves: u32, binders: u32) -> Term {
        if leaves <= 1 {
            let is_bound = binders > 0 && rng.u8(..5) > 0;
            return match is_bound {
                true => store.intern(Shape::Bound(rng.u32(..binders.min(2)))),
                false => self.atoms[rng.u32(..self.atoms.len() as u32) as usize],
            };
        }
        let left = rng.u32(1..leaves);
        let mut part = |leaves: u32, in_ten: u8| {
            if rng.u8(..10) >= in_ten {
                return self.random(store, rng, leaves, binders);
            }
            let body = self.random(store, rng, leaves, binders + 1);
            store.intern(Shape::Lm(Symbol::ANONYMOUS, body))
        };
        let (function, argument) = (part(left, 6), part(leaves - left, 4));
        store.app(function, argument)
    }

    pub fn atoms(&self) -> &[Term] {
        &self.atoms
    }

    /// Gives each binder without a name one by its depth, which no atom has. It takes only small terms.
    pub fn with_names(&self, store: &mut Store, term: Term, depth: usize) -> Term {
        match store.shape(term) {
            Shape::App(function, argument) => {
                let [function, argument] =
                    [function, argument].map(|it| self.with_names(store, it, depth));
                store.app(function, argument)
            }
            Shape::Lm(Symbol::ANONYMOUS, body) => {
                let names = BINDER_NAMES.map(|name| store.symbol(name));
                let is_unused = |&name: &Symbol| {
                    self.atoms
                        .iter()
                        .all(|&it| store.shape(it) != Shape::Var(name))
                };
                let name = names
                    .into_iter()
                    .filter(is_unused)
                    .cycle()
                    .nth(depth)
                    .unwrap_or(names[0]);
                let body = self.with_names(store, body, depth + 1);
                store.intern(Shape::Lm(name, body))
            }
            _ => term,
        }
    }
}
