//! Claims about all terms, such as `if M ⇒ N then N ⇒ cdev M`.
//!
//! `read::claim` gives a [`Claim`]. A [`Trial`] judges one instance of it, and a [`Search`] goes
//! through the instances, the smallest first. A search proves nothing.

mod bank;
mod formula;
mod print;
mod reducts;
mod search;
mod stock;
mod template;
mod trial;

pub use bank::{Banked, bank, wanted};
pub use formula::{Choice, Claim, Comparison, Count, Formula, Property, Sign};
pub use print::{Piece, Printer};
pub use reducts::Candidates;
pub use search::{Budget, Search};
pub use stock::Stock;
pub use template::{Assignment, Template};
pub use trial::{Effort, Standing, Trial};

use crate::check::Verdict;
use crate::error::{Result, excerpt, invalid};
use crate::limits::MAX_LISTED_SIZE;
use crate::read::{CLAIM_HEADING, read_formula};
use crate::reduce::Calculus;
use crate::term::Term;

/// What a search for a counterexample has found.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Refutation {
    /// A term for each outer letter, if there is a counterexample.
    pub terms: Option<Vec<(String, Term)>>,
    /// All instances have been tried whose freely chosen letters have up to so many nodes in all.
    pub size: u32,
    /// How many such choices have been tried.
    pub tried: u64,
    /// How many of those could not be decided.
    pub undecided: u64,
}

impl Calculus {
    /// A formula alone, or a document whose last `:claim` is meant.
    #[doc(hidden)]
    pub fn claim(&mut self, text: &str) -> Result<Claim> {
        if !text
            .lines()
            .any(|line| line.trim_start().starts_with(CLAIM_HEADING))
        {
            let formula = read_formula(
                text,
                0..text.len(),
                self.names,
                &mut self.store,
                &mut self.scope,
            );
            return formula
                .and_then(|it| Claim::within_limits(it, 0..text.len()))
                .map_err(|it| it.to_error(text));
        }
        let mut document = self.read_document(text, self.edition);
        if let Some(error) = document.errors.first() {
            return Err(error.to_error(text));
        }
        let last = document.claims.pop().map(|it| it.claim);
        last.ok_or_else(|| invalid("Claims need edition 4 of the notation."))
    }

    /// Whether a claim holds with these terms for its outer letters. A letter that a hypothesis
    /// produces, as `M → N` produces `N`, may be left out.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λf. f a) I")?;
    /// assert_eq!(calculus.holds("cdev M is normal", &[("M", term)])?, check::Verdict::Wrong);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn holds(&mut self, claim: &str, terms: &[(&str, Term)]) -> Result<Verdict> {
        let claim = self.claim(claim)?;
        let mut given = Assignment::default();
        for &(name, term) in terms {
            let letter = self.store.symbol(&name.replace(['′', '’'], "'"));
            if !claim.letters().any(|it| it == letter) {
                return Err(invalid(format!(
                    "The claim has no outer letter “{}”.",
                    excerpt(name)
                )));
            }
            given.set(letter, term);
        }
        claim.require_free_letters(&self.store, &given)?;
        let mut calculus = self.with_rules(self.store.passing(), false);
        let stock = Stock::for_claim(&mut calculus, &claim);
        Ok(Trial::new(&mut calculus, &stock, given, Effort::THOROUGH).judge(&claim))
    }

    /// Looks for a smallest counterexample, among the instances of up to `max_size` nodes.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let found = calculus.refute("if M → N then M ≠ N", 10)?.terms.expect("Ω refutes it");
    /// assert_eq!(calculus.print(found[0].1)?, "(λx. x x) (λx. x x)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn refute(&mut self, claim: &str, max_size: u32) -> Result<Refutation> {
        if max_size > MAX_LISTED_SIZE {
            return Err(invalid(format!(
                "A search lists terms of up to {MAX_LISTED_SIZE} nodes."
            )));
        }
        let claim = self.claim(claim)?;
        Ok(self.refute_within(&claim, Budget::up_to_size(max_size)))
    }

    #[doc(hidden)]
    pub fn refute_within(&mut self, claim: &Claim, budget: Budget) -> Refutation {
        let mut search = Search::for_claim(self, claim, budget);
        search.advance_on(claim, u64::MAX);
        let found = search.counterexample_to(claim, &mut self.store);
        let named = |found: Assignment| {
            found
                .0
                .iter()
                .map(|&(it, term)| (self.store.name(it).to_owned(), term))
                .collect()
        };
        Refutation {
            terms: found.map(named),
            size: search.size,
            tried: search.tried,
            undecided: search.undecided,
        }
    }
}
