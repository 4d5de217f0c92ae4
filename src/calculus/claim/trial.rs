//! Judges one instance of a claim, by the logic of three values.

use super::formula::{Choice, Claim, Comparison, Count, Formula, Property, Sign};
use super::reducts::{Candidates, Lister};
use super::stock::Stock;
use super::template::{Assignment, Template};
use crate::check::Verdict::{self, Right, Undecided, Wrong};
use crate::check::{Judge, Outcome};
use crate::error::{Bounded, Limit};
use crate::read::{Marks, Relation};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Holds, Passing, Shape, Term};
use crate::theory::RedexSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// What one instance may cost.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    /// The nodes of a term whose reducts are listed, and how many of those there may be.
    pub size: u32,
    pub terms: usize,
    /// Each candidate and each listed term takes one.
    pub fuel: u64,
}

impl Effort {
    /// For each of the many instances of a search.
    pub const QUICK: Effort = Effort {
        size: 120,
        terms: 80,
        fuel: 2_000,
    };
    /// For an instance that someone has proposed.
    pub const THOROUGH: Effort = Effort {
        size: 400,
        terms: 1_500,
        fuel: 100_000,
    };
}

/// What it takes to ask the checker of chains, which can settle more than a list can.
const FUEL_OF_CHECKER: u64 = 600;
/// How many lists are remembered. A hypothesis is judged just after it has produced its letter.
const REMEMBERED: usize = 4;

/// What a proposed counterexample comes to.
#[derive(Debug)]
pub enum Standing<'a> {
    /// With a term for each outer letter.
    Refutes(Assignment),
    /// This hypothesis does not hold.
    Lacks(&'a Formula),
    /// The conclusion holds.
    Concludes,
    Undecided,
}

fn verdict_of(is_true: bool) -> Verdict {
    if is_true { Right } else { Wrong }
}

fn not(verdict: Verdict) -> Verdict {
    match verdict {
        Right => Wrong,
        Wrong => Right,
        Undecided => Undecided,
    }
}

/// A count that is not known exactly lies in a range.
fn compare(
    left: RangeInclusive<u64>,
    comparison: Comparison,
    right: RangeInclusive<u64>,
) -> Verdict {
    let less = |a: &RangeInclusive<u64>, b: &RangeInclusive<u64>| match () {
        _ if a.end() < b.start() => Right,
        _ if a.start() >= b.end() && *b.end() < u64::MAX => Wrong,
        _ => Undecided,
    };
    let (is_less, is_greater) = (less(&left, &right), less(&right, &left));
    let is_equal = Verdict::of_all([not(is_less), not(is_greater)].into_iter());
    match comparison {
        Comparison::Less => is_less,
        Comparison::AtLeast => not(is_less),
        Comparison::Greater => is_greater,
        Comparison::AtMost => not(is_greater),
        Comparison::Equal => is_equal,
        Comparison::Unequal => not(is_equal),
    }
}

/// The calculus must be without η.
pub struct Trial<'a> {
    pub calculus: &'a mut Calculus,
    pub terms: Assignment,
    stock: &'a Stock,
    effort: Effort,
    fuel: u64,
    lists: Vec<(Term, Sign, Rc<Candidates>)>,
}

impl<'a> Trial<'a> {
    pub fn new(
        calculus: &'a mut Calculus,
        stock: &'a Stock,
        terms: Assignment,
        effort: Effort,
    ) -> Trial<'a> {
        Trial {
            calculus,
            terms,
            stock,
            effort,
            fuel: effort.fuel,
            lists: Vec::new(),
        }
    }

    fn spend(&mut self, fuel: u64) -> Bounded<()> {
        let left = self.fuel.checked_sub(fuel);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or(Limit::Search)
    }

    fn lister(&mut self) -> Lister<'_> {
        Lister {
            store: &mut self.calculus.store,
            effort: self.effort,
        }
    }

    pub fn fill(&mut self, template: &Template) -> Bounded<Term> {
        self.terms.fill(&mut self.calculus.store, template)
    }

    pub fn after(&mut self, from: Term, sign: &Sign) -> Bounded<Rc<Candidates>> {
        if let Some((.., known)) = self.lists.iter().find(|it| it.0 == from && it.1 == *sign) {
            return Ok(known.clone());
        }
        let list = Rc::new(self.lister().after(from, sign));
        self.spend(list.terms.len() as u64)?;
        self.lists.truncate(REMEMBERED - 1);
        self.lists.insert(0, (from, sign.clone(), list.clone()));
        Ok(list)
    }

    pub fn candidates(&mut self, choice: &Choice) -> Bounded<Rc<Candidates>> {
        let mut partial = None;
        for (from, sign) in &choice.producers {
            let from = self.fill(from)?;
            match self.after(from, sign)? {
                list if list.is_partial => partial = partial.or(Some(list)),
                list => return Ok(list),
            }
        }
        let (stock, count) = (self.stock, self.effort.terms);
        Ok(partial.unwrap_or_else(|| {
            Rc::new(Candidates::some(
                stock.smallest(&mut self.calculus.store, count),
            ))
        }))
    }

    /// Whether some terms for these letters give `body` the verdict `wanted`. If so, the letters keep them.
    pub fn find(&mut self, choices: &[Choice], body: &Formula, wanted: Verdict) -> Verdict {
        let Some((choice, later)) = choices.split_first() else {
            let verdict = self.verdict(body);
            return if wanted == Right {
                verdict
            } else {
                not(verdict)
            };
        };
        let Ok(candidates) = self.candidates(choice) else {
            return Undecided;
        };
        let mut is_sure = !candidates.is_partial;
        for &term in &candidates.terms {
            if self.spend(1).is_err() {
                return Undecided;
            }
            self.terms.set(choice.letter, term);
            match self.find(later, body, wanted) {
                Right => return Right,
                verdict => is_sure &= verdict == Wrong,
            }
            self.terms.0.pop();
        }
        if is_sure { Wrong } else { Undecided }
    }

    fn exists(&mut self, choices: &[Choice], body: &Formula, wanted: Verdict) -> Verdict {
        let outer = self.terms.0.len();
        let verdict = self.find(choices, body, wanted);
        self.terms.0.truncate(outer);
        verdict
    }

    /// `decisive` is Wrong for a conjunction, and Right for a disjunction.
    fn combined(&mut self, parts: &[Formula], decisive: Verdict) -> Verdict {
        let mut all = not(decisive);
        for part in parts {
            match self.verdict(part) {
                Undecided => all = Undecided,
                verdict if verdict == decisive => return decisive,
                _ => {}
            }
        }
        all
    }

    pub fn verdict(&mut self, formula: &Formula) -> Verdict {
        self.settle(formula).unwrap_or(Undecided)
    }

    fn settle(&mut self, formula: &Formula) -> Bounded<Verdict> {
        Ok(match formula {
            Formula::Related(from, sign, to) => {
                let (from, to) = (self.fill(from)?, self.fill(to)?);
                self.related(from, sign, to)?
            }
            Formula::Fresh(x, term) => {
                let (term, x) = (
                    self.fill(term)?,
                    self.terms.variable(&self.calculus.store, *x),
                );
                verdict_of(self.calculus.store.fresh(x, term)?)
            }
            Formula::Is(term, property) => {
                let term = self.fill(term)?;
                self.has(term, *property)?
            }
            Formula::Compared(left, comparison, right) => {
                compare(self.count(left)?, *comparison, self.count(right)?)
            }
            Formula::Not(inner) => not(self.verdict(inner)),
            Formula::And(parts) => self.combined(parts, Wrong),
            Formula::Or(parts) => self.combined(parts, Right),
            Formula::If(condition, conclusion) => match self.verdict(condition) {
                Wrong => Right,
                Right => self.verdict(conclusion),
                Undecided if self.verdict(conclusion) == Right => Right,
                Undecided => Undecided,
            },
            Formula::ForSome(choices, body) => self.exists(choices, body, Right),
            Formula::ForAll(choices, body) => not(self.exists(choices, body, Wrong)),
        })
    }

    pub fn related(&mut self, from: Term, sign: &Sign, to: Term) -> Bounded<Verdict> {
        let is_reflexive = [Sign::SAME, Sign::PARALLEL, Sign::STEPS].contains(sign);
        let is_same = is_reflexive && self.calculus.store.alpha_equal(from, to)?;
        if is_same || *sign == Sign::SAME {
            return Ok(verdict_of(is_same));
        }
        let (reached, sought) = match sign {
            Sign::Plain(Relation::Convertible { with_eta: false }) => (
                self.after(from, &Sign::STEPS)?,
                self.after(to, &Sign::STEPS)?,
            ),
            _ => (self.after(from, sign)?, Rc::default()),
        };
        for &term in [to].iter().chain(&sought.terms) {
            if reached.has(&mut self.calculus.store, term)? {
                return Ok(Right);
            }
        }
        match sign {
            _ if !reached.is_partial && !sought.is_partial => Ok(Wrong),
            Sign::Plain(relation) => self.ask_checker(from, *relation, Marks::default(), to),
            Sign::Marked(relation, marks, _) => self.ask_checker(from, *relation, *marks, to),
            Sign::Standard => Ok(Undecided),
        }
    }

    fn ask_checker(
        &mut self,
        from: Term,
        relation: Relation,
        marks: Marks,
        to: Term,
    ) -> Bounded<Verdict> {
        self.spend(FUEL_OF_CHECKER)?;
        Ok(
            match Judge::frugal(self.calculus).claim_as_marked(relation, marks, from, to) {
                Outcome::Right(_) => Right,
                Outcome::Wrong(_) => Wrong,
                Outcome::Undecided => Undecided,
            },
        )
    }

    fn has(&mut self, term: Term, property: Property) -> Bounded<Verdict> {
        let store = &self.calculus.store;
        let is_normal = !store.holds(term, Holds::REDEX);
        Ok(match property {
            Property::Normal => verdict_of(is_normal),
            Property::Closed => verdict_of(!store.holds(term, Holds::VAR)),
            Property::Value => verdict_of(store.is_value(term)),
            Property::Redex => verdict_of(store.redex_kind(term).is_some()),
            Property::Constant => verdict_of(matches!(store.shape(term), Shape::Ct(_))),
            Property::Typable => verdict_of(self.calculus.type_of(term)?.is_ok()),
            Property::Normalizing | Property::StronglyNormalizing if is_normal => Right,
            Property::Normalizing => self.is_normalizing(term)?,
            Property::StronglyNormalizing => {
                let reach = self.lister().reach(term)?;
                self.spend(reach.nodes.terms.len() as u64)?;
                match reach.nodes.is_partial {
                    _ if reach.has_cycle() => Wrong,
                    false => Right,
                    true if reach.has_endless_growth(&mut self.calculus.store)? => Wrong,
                    true => Undecided,
                }
            }
        })
    }

    fn is_normalizing(&mut self, term: Term) -> Bounded<Verdict> {
        let by_normal_order = Rc::new(self.lister().run(Strategy::Normal, term)?);
        // By name, normal order finds a normal form if there is one.
        let is_whole_story = self.calculus.store.passing() == Passing::Name;
        let has_normal = |trial: &Self, list: &Candidates| {
            list.terms
                .iter()
                .any(|&it| !trial.calculus.store.holds(it, Holds::REDEX))
        };
        let list = match is_whole_story || has_normal(self, &by_normal_order) {
            true => by_normal_order,
            false => self.after(term, &Sign::STEPS)?,
        };
        Ok(match has_normal(self, &list) {
            false if list.is_partial => Undecided,
            has_normal => verdict_of(has_normal),
        })
    }

    /// It ends at `u64::MAX` if only its least value is known.
    pub fn count(&mut self, count: &Count) -> Bounded<RangeInclusive<u64>> {
        let (term, store) = match (count, count.template()) {
            (Count::Numeral(number), _) => return Ok(*number..=*number),
            (_, template) => (
                self.fill(template.expect("any other count is of a term"))?,
                &mut self.calculus.store,
            ),
        };
        let exactly = match count {
            Count::Size(_) if store.size(term) == u32::MAX => return Err(Limit::Size),
            Count::Size(_) => store.size(term).into(),
            Count::Depth(_) => store.depth(term).into(),
            Count::No(_, x) => store.no(term, self.terms.variable(store, *x))?,
            Count::Redexes(_) => RedexSet::all(store, term)?.len() as u64,
            _ => {
                let reach = self.lister().reach(term)?;
                self.spend(reach.nodes.terms.len() as u64)?;
                let comes_back = reach.edges.iter().any(|&(_, to)| to == 0);
                let found = reach.nodes.terms.len() as u64 - u64::from(!comes_back);
                return Ok(found..=if reach.nodes.is_partial {
                    u64::MAX
                } else {
                    found
                });
            }
        };
        Ok(exactly..=exactly)
    }

    fn open_choices(&self, choices: &[Choice]) -> Vec<Choice> {
        choices
            .iter()
            .filter(|it| self.terms.get(it.letter).is_none())
            .cloned()
            .collect()
    }

    /// The outer letters that have no term yet are for all. If the claim is wrong, they keep the terms that show it.
    pub fn judge(&mut self, claim: &Claim) -> Verdict {
        let given = claim
            .choices
            .iter()
            .take_while(|it| self.terms.get(it.letter).is_some())
            .count();
        not(match given == self.terms.0.len() {
            true => self.find(&claim.choices[given..], &claim.body, Wrong),
            false => self.find(&self.open_choices(&claim.choices), &claim.body, Wrong),
        })
    }

    /// Tells which part of a claim the terms fail to refute.
    pub fn standing<'c>(&mut self, claim: &'c Claim) -> Standing<'c> {
        match self.judge(claim) {
            Wrong => return Standing::Refutes(self.terms.clone()),
            Undecided => return Standing::Undecided,
            Right => {}
        }
        let hypotheses = claim.body.hypotheses();
        for count in 1..=hypotheses.len() {
            let so_far = Formula::And(hypotheses[..count].iter().copied().cloned().collect());
            let open = so_far
                .letters()
                .into_iter()
                .filter(|&it| self.terms.get(it).is_none())
                .collect();
            self.fuel = self.effort.fuel;
            if self.verdict(&Formula::for_some(open, so_far)) == Wrong {
                return Standing::Lacks(hypotheses[count - 1]);
            }
        }
        Standing::Concludes
    }

    /// The smallest part of a wrong formula that is to blame. The letters on the way to it get their terms.
    pub fn failing_part<'f>(&mut self, formula: &'f Formula) -> &'f Formula {
        self.fuel = self.effort.fuel;
        let inner = match formula {
            Formula::And(parts) => parts.iter().find(|it| self.verdict(it) == Wrong),
            Formula::If(_, conclusion) => Some(&**conclusion),
            Formula::ForAll(choices, body) => {
                (self.find(choices, body, Wrong) == Right).then_some(&**body)
            }
            _ => None,
        };
        inner.map_or(formula, |it| self.failing_part(it))
    }
}
