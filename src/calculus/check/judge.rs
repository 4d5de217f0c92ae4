//! What settles claims: copies of the document's calculus to work in, and a budget.

use super::diagnosis::Fault;
use crate::error::Limit;
use crate::limits::{CHAIN_FUEL, CLAIM_FUEL, DOCUMENT_FUEL, LEAST_CLAIM_FUEL, MAX_RUN_NODES};
use crate::reduce::{Calculus, Redexes, Strategy};
use crate::term::{Passing, Path, RedexKind, Term};

/// Steps on closures are cheap, and a step on terms costs this much beside its size.
pub(super) const CLOSURE_STEPS_PER_FUEL: u64 = 16;
const FUEL_PER_STEP: u64 = 8;

/// A step, or so many steps of a strategy on the part at a path.
#[derive(Debug, Clone)]
pub enum Leg {
    /// The redex at this path is contracted.
    Step(Path),
    /// The strategy takes so many steps at this path.
    Run(Strategy, u64, Path),
}

/// What became of one claim.
#[derive(Debug)]
pub enum Outcome {
    /// With the reduction that shows it, if there is one from left to right.
    Right(Option<Vec<Leg>>),
    /// The claim does not hold.
    Wrong(Fault),
    /// The budget ran out first.
    Undecided,
}

/// The budget ran out, or a limit was reached.
#[derive(Debug, Clone, Copy)]
pub struct Spent;

impl From<Limit> for Spent {
    fn from(_: Limit) -> Spent {
        Spent
    }
}

pub(crate) type Settled<T> = Result<T, Spent>;

/// Settles claims about one document's terms.
pub struct Judge<'a> {
    /// The calculus that read the document.
    pub document: &'a Calculus,
    /// A copy of the document's, with the rules of the claim at hand.
    pub calculus: Calculus,
    /// Whether the student writes de Bruijn indices, and so makes the mistakes that go with those.
    pub is_nameless: bool,
    pub(super) fuel: u64,
    chain_fuel: u64,
    document_fuel: u64,
    /// The copies with other rules. Making one for each claim would take as long as the document is.
    spares: Vec<Calculus>,
}

impl<'a> Judge<'a> {
    /// With the whole budget of a document.
    pub fn new(document: &'a Calculus) -> Judge<'a> {
        Judge {
            document,
            calculus: document.with_rules(document.store.passing(), false),
            is_nameless: false,
            fuel: 0,
            chain_fuel: CHAIN_FUEL,
            document_fuel: DOCUMENT_FUEL,
            spares: Vec::new(),
        }
    }

    /// With the least budget for each claim, where there are very many.
    pub(crate) fn frugal(document: &'a Calculus) -> Judge<'a> {
        Judge {
            chain_fuel: 0,
            ..Judge::new(document)
        }
    }

    pub(super) fn begin_chain(&mut self) {
        self.chain_fuel = CHAIN_FUEL;
    }

    /// Goes on in the copy with these rules. Only the document's own terms mean the same there.
    fn switch_to(&mut self, passing: Passing, eta: bool) {
        let has_rules = |it: &Calculus| (it.store.passing(), it.store.eta()) == (passing, eta);
        if has_rules(&self.calculus) {
            return;
        }
        let other = match self.spares.iter().position(has_rules) {
            Some(at) => self.spares.swap_remove(at),
            None => self.document.with_rules(passing, eta),
        };
        self.spares
            .push(std::mem::replace(&mut self.calculus, other));
    }

    /// Asks something about the document's own terms of a calculus with other rules.
    pub(super) fn with_other_rules<T>(
        &mut self,
        passing: Passing,
        eta: bool,
        job: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let own = (self.calculus.store.passing(), self.calculus.store.eta());
        self.switch_to(passing, eta);
        let result = job(self);
        self.switch_to(own.0, own.1);
        result
    }

    /// Settles one claim about the document's terms, within its share of the budget.
    pub fn settle(
        &mut self,
        passing: Passing,
        with_eta: bool,
        claim: impl FnOnce(&mut Self) -> Settled<Outcome>,
    ) -> Outcome {
        let grown = |it: &Calculus| it.store.node_count() - self.document.store.node_count();
        if self
            .spares
            .iter()
            .chain([&self.calculus])
            .map(grown)
            .sum::<usize>()
            > MAX_RUN_NODES
        {
            self.spares.clear();
            self.calculus = self.document.with_rules(passing, with_eta);
        }
        self.switch_to(passing, with_eta);
        let given = self
            .chain_fuel
            .min(self.document_fuel)
            .clamp(LEAST_CLAIM_FUEL, CLAIM_FUEL);
        self.fuel = given;
        let outcome = claim(self).unwrap_or(Outcome::Undecided);
        self.document_fuel = self.document_fuel.saturating_sub(given - self.fuel);
        self.chain_fuel = self.chain_fuel.saturating_sub(given - self.fuel);
        outcome
    }

    pub(super) fn spend(&mut self, fuel: u64) -> Settled<()> {
        let left = self.fuel.checked_sub(fuel);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or(Spent)
    }

    /// Tries something with a part of the fuel, so that its failure leaves some for another way.
    pub(super) fn attempt<T>(
        &mut self,
        one_in: u64,
        job: impl FnOnce(&mut Self) -> Settled<T>,
    ) -> Option<T> {
        let kept = self.fuel - self.fuel / one_in;
        self.fuel -= kept;
        let result = job(self).ok();
        self.fuel += kept;
        result
    }

    pub(super) fn class(&mut self, term: Term) -> Settled<Term> {
        Ok(self.calculus.store.class(term)?)
    }

    pub(super) fn are_same(&mut self, a: Term, b: Term) -> Settled<bool> {
        Ok(self.calculus.store.alpha_equal(a, b)?)
    }

    pub(super) fn step(&mut self, term: Term, path: &Path) -> Settled<Term> {
        let store = &mut self.calculus.store;
        let redex_size =
            u64::from(store.size(store.part(term, path))).min(store.node_count() as u64);
        let reduct = store.step(term, path)?;
        // Much of a redex is closed, and is passed on without a visit.
        self.spend(FUEL_PER_STEP + path.0.len() as u64 + redex_size / FUEL_PER_STEP)?;
        Ok(reduct)
    }

    pub(super) fn redexes(&mut self, term: Term) -> Settled<Vec<(Path, RedexKind)>> {
        let (mut redexes, mut found) = (Redexes::of(term), Vec::new());
        while let Some((_, kind)) = redexes.next(&self.calculus.store) {
            self.spend(1 + redexes.0.trail.len() as u64)?;
            found.push((redexes.path(), kind));
        }
        Ok(found)
    }

    /// The normal form and the steps of normal order to it, if they are found soon.
    pub(super) fn normal_form(&mut self, term: Term) -> Option<(Term, u64)> {
        self.attempt(4, |judge| {
            let store = &judge.calculus.store;
            if store.passing() == Passing::Value || store.eta() {
                return judge.normal_form_by_steps(term);
            }
            let (most, nodes) = (judge.fuel * CLOSURE_STEPS_PER_FUEL, store.node_count());
            let end = judge.calculus.normal_order_by_name(term, most);
            let built = (judge.calculus.store.node_count() - nodes) as u64;
            let steps = end.map_or(most, |end| end.steps);
            judge.fuel = judge
                .fuel
                .saturating_sub(built + steps / CLOSURE_STEPS_PER_FUEL);
            end.map(|end| (end.term, end.steps)).ok_or(Spent)
        })
    }

    fn normal_form_by_steps(&mut self, mut term: Term) -> Settled<(Term, u64)> {
        let mut steps = 0;
        while let Some(path) = self.calculus.next_redex(term, Strategy::Normal) {
            term = self.step(term, &path)?;
            steps += 1;
        }
        Ok((term, steps))
    }
}
