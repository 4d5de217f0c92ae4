//! Finds terms for the letters of a case, so that it can be watched on a term.

use super::case::Case;
use crate::check::Verdict;
use crate::claim::{Assignment, Choice, Claim, Effort, Formula, Sign, Stock, Template, Trial};
use crate::error::Bounded;
use crate::reduce::Calculus;
use crate::term::{Holds, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

/// The ways to fill the other letters that are compared, for one term, and for one letter.
const MOST_FILLINGS: usize = 150;
const MOST_CANDIDATES: usize = 8;
/// The small terms among which one is looked for that meets a case.
const MOST_BORROWED: usize = 6_000;

#[derive(Debug, Clone)]
pub struct Instance {
    pub terms: Assignment,
    /// How many of the case's steps change their term.
    pub interest: usize,
}

/// Takes a term apart as a form says. Each binder gets a name that is not taken.
fn take_apart(
    store: &mut Store,
    form: &Template,
    term: Term,
    terms: &mut Assignment,
    taken: &mut FxHashSet<Symbol>,
) -> Bounded<bool> {
    Ok(match (form, store.shape(term)) {
        (Template::Letter(name), _) | (Template::Var(name), Shape::Var(_)) => {
            terms.set(*name, term);
            true
        }
        (Template::App(u, v), Shape::App(function, argument)) => {
            take_apart(store, u, function, terms, taken)?
                && take_apart(store, v, argument, terms, taken)?
        }
        (Template::Lm(y, u), Shape::Lm(hint, body)) => {
            let name = store.fresh_name(hint, taken);
            terms.set(*y, store.var(name));
            let body = store.open_all(body, &[name])?;
            take_apart(store, u, body, terms, taken)?
        }
        _ => false,
    })
}

struct Filling<'a, 'b> {
    trial: Trial<'a>,
    conditions: Formula,
    steps: &'b [Formula],
    others: &'b [Term],
    left: usize,
    best: Option<Instance>,
}

impl Filling<'_, '_> {
    fn interest(&mut self) -> usize {
        let changes = |step: &&Formula| match step {
            Formula::Related(from, sign, to) if *sign != Sign::SAME => {
                self.trial
                    .verdict(&Formula::Related(from.clone(), Sign::SAME, to.clone()))
                    == Verdict::Wrong
            }
            _ => false,
        };
        self.steps.iter().filter(changes).count()
    }

    fn fill(&mut self, choices: &[Choice]) -> Bounded<()> {
        let Some((choice, later)) = choices.split_first() else {
            self.left -= 1;
            if self.trial.verdict(&self.conditions) == Verdict::Right {
                let interest = self.interest();
                if self
                    .best
                    .as_ref()
                    .is_none_or(|best| best.interest < interest)
                {
                    self.best = Some(Instance {
                        terms: self.trial.terms.clone(),
                        interest,
                    });
                }
            }
            return Ok(());
        };
        let candidates = match choice.producers.is_empty() {
            true => self.others.to_vec(),
            false => self.trial.candidates(choice)?.terms.clone(),
        };
        for term in candidates.into_iter().take(MOST_CANDIDATES) {
            if self.left > 0 {
                self.trial.terms.set(choice.letter, term);
                self.fill(later)?;
                self.trial.terms.0.pop();
            }
        }
        Ok(())
    }
}

impl Case {
    fn steps(&self) -> Vec<Formula> {
        self.lines
            .iter()
            .flat_map(|it| it.formula.conjuncts())
            .map(|it| self.expanded(it))
            .collect()
    }

    /// Whether an instance in which nothing happens would not show it.
    pub fn is_about_steps(&self) -> bool {
        !self.smaller.is_empty()
            && !self
                .claim
                .hypotheses()
                .iter()
                .all(|it| matches!(it, Formula::Fresh(..) | Formula::Is(..)))
    }

    /// The case on `X`, with `X′` if that is known. A letter that nothing produces is one of `others`.
    pub fn instance_on(
        &self,
        calculus: &mut Calculus,
        x: Term,
        reduct: Option<Term>,
        others: &[Term],
    ) -> Bounded<Option<Instance>> {
        let store = &mut calculus.store;
        let [whole, primed, known] =
            ["X", "X'", "(known)"].map(|it| Template::Letter(store.symbol(it)));
        let mut taken =
            FxHashSet::from_iter([x].iter().chain(others).flat_map(|&it| store.names_in(it)));
        let mut terms = Assignment::default();
        if !take_apart(store, &self.expand(&whole), x, &mut terms, &mut taken)? {
            return Ok(None);
        }
        // The lemma's variables are best those that the term has free.
        let is_variable = |term: &Term| matches!(store.shape(*term), Shape::Var(_));
        let used = Vec::from_iter(
            terms
                .0
                .iter()
                .filter(|it| !store.name(it.0).starts_with(char::is_uppercase))
                .map(|it| it.1),
        );
        let atoms = Vec::from_iter(
            store
                .atoms(x)
                .into_iter()
                .filter(|it| matches!(it, Shape::Var(_))),
        );
        let used = Vec::from_iter(used.into_iter().filter(is_variable));
        let mut free = Vec::from_iter(
            atoms
                .into_iter()
                .rev()
                .map(|it| store.intern(it))
                .filter(|it| !used.contains(it)),
        );
        for variable in self.claim.variables() {
            if terms.get(variable).is_none() {
                let name = free.pop().unwrap_or_else(|| {
                    let name = store.fresh_name(variable, &mut taken);
                    store.var(name)
                });
                terms.set(variable, name);
            }
        }
        let mut conditions = self.conditions(self.lines.len());
        if let (Some(reduct), Template::Letter(letter)) = (reduct, &known) {
            terms.set(*letter, reduct);
            conditions.push(Formula::Related(
                known.clone(),
                Sign::SAME,
                self.expand(&primed),
            ));
        }
        let steps = self.steps();
        let all = Formula::And([&conditions[..], &steps].concat());
        let open = all
            .letters()
            .into_iter()
            .filter(|&it| terms.get(it).is_none())
            .collect();
        let conditions = Formula::And(conditions);
        let Formula::ForSome(choices, _) = Formula::for_some(open, conditions.clone()) else {
            return Ok(None);
        };
        let stock = Stock::empty();
        let trial = Trial::new(
            calculus,
            &stock,
            terms,
            Effort {
                fuel: Effort::THOROUGH.fuel,
                ..Effort::QUICK
            },
        );
        let mut filling = Filling {
            trial,
            conditions,
            steps: &steps,
            others,
            left: MOST_FILLINGS,
            best: None,
        };
        filling.fill(&choices)?;
        Ok(filling.best)
    }

    /// On a smallest term that shows the case.
    pub fn smallest_instance(
        &self,
        calculus: &mut Calculus,
        others: &[Term],
    ) -> Bounded<Option<Instance>> {
        let stock = Stock::for_claim(calculus, &Claim::new(self.claim.clone()));
        for count in [MOST_BORROWED / 30, MOST_BORROWED] {
            for x in stock.smallest(&mut calculus.store, count) {
                if self.is_about_steps() && !calculus.store.holds(x, Holds::REDEX) {
                    continue;
                }
                let instance = self.instance_on(calculus, x, None, others)?;
                if let Some(instance) =
                    instance.filter(|it| it.interest > 0 || !self.is_about_steps())
                {
                    return Ok(Some(instance));
                }
            }
        }
        Ok(None)
    }
}
