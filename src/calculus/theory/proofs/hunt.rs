//! Looks for a term on which a theorem fails without one of its ingredients.

use super::Ingredient;
use crate::check::Verdict;
use crate::claim::{Budget, Search, Stock};
use crate::error::Result;
use crate::print::{Style, print_with};
use crate::reduce::{Calculus, Options, Redexes};
use crate::term::{Passing, Term};

/// By value the result of a δ-rule must be a value, so its redex is under a λ.
const DELTA_RULE: &str = ":const f c\n:delta f c = λx. (λy. y) x\n";
const BUDGET: Budget = Budget {
    size: 10,
    listed: u64::MAX,
    random: 6_000,
};

pub struct Quarry {
    /// Its last term is the counterexample.
    pub document: String,
    /// Whether every smaller term over the same few names was tried.
    pub is_smallest: bool,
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
    let capturing = names.iter().filter(|_| ingredient == Ingredient::Renaming);
    let stock = Stock::new(
        atoms,
        capturing.map(|name| calculus.store.symbol(name)).collect(),
    );
    let test = |Calculus { store, .. }: &mut Calculus, stock: &Stock, terms: &[Term]| {
        if Redexes::first(store, terms[0], least_redexes).len() < least_redexes {
            return Verdict::Right;
        }
        // What a substitution captures depends on the names that the term will be shown with.
        let term = stock.with_names(store, terms[0], 0);
        match ingredient.failure(store, term, true) {
            Ok(None) => Verdict::Right,
            Ok(Some(_)) => Verdict::Wrong,
            Err(_) => Verdict::Undecided,
        }
    };
    let mut search = Search::new(calculus, stock, 1, BUDGET);
    search.advance(&test, u64::MAX);
    let store = &mut search.calculus.store;
    Ok(search.found.map(|terms| Quarry {
        is_smallest: store.size(terms[0]) <= search.size + 1,
        document: rules.to_owned()
            + &print_with(
                store,
                terms[0],
                Style {
                    shadows: true,
                    ..Style::PLAIN
                },
            ),
    }))
}
