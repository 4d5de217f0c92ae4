//! Lists the terms that a relation leads to.

use super::formula::Sign;
use super::trial::Effort;
use crate::error::{Bounded, Limit};
use crate::read::{Relation, Rules};
use crate::reduce::{Redexes, Strategy};
use crate::term::{Dir, Holds, Path, Shape, Store, Term, Walk};
use crate::theory::RedexSet;
use rustc_hash::FxHashMap;

/// No two of them are α-equal.
#[derive(Debug, Clone, Default)]
pub struct Candidates {
    pub terms: Vec<Term>,
    /// The position of each term's class.
    positions: FxHashMap<Term, usize>,
    /// Whether the budget ran out before all were found.
    pub is_partial: bool,
}

impl Candidates {
    fn of(store: &mut Store, terms: impl IntoIterator<Item = Term>) -> Bounded<Candidates> {
        let mut candidates = Candidates::default();
        for term in terms {
            candidates.add(store, term)?;
        }
        Ok(candidates)
    }

    pub(super) fn some(terms: Vec<Term>) -> Candidates {
        Candidates {
            terms,
            is_partial: true,
            ..Candidates::default()
        }
    }

    fn add(&mut self, store: &mut Store, term: Term) -> Bounded<usize> {
        let position = *self
            .positions
            .entry(store.class(term)?)
            .or_insert(self.terms.len());
        if position == self.terms.len() {
            self.terms.push(term);
        }
        Ok(position)
    }

    pub fn has(&self, store: &mut Store, term: Term) -> Bounded<bool> {
        Ok(self.positions.contains_key(&store.class(term)?))
    }
}

/// The terms that steps reach from the first, and the steps between them.
pub(super) struct Reach {
    pub nodes: Candidates,
    pub edges: Vec<(usize, usize)>,
}

impl Reach {
    pub fn has_cycle(&self) -> bool {
        // What is left after the nodes that nothing leads to have gone, one by one, lies on or behind a cycle.
        let mut incoming = vec![0; self.nodes.terms.len()];
        self.edges.iter().for_each(|&(_, to)| incoming[to] += 1);
        let mut free = Vec::from_iter((0..incoming.len()).filter(|&node| incoming[node] == 0));
        while let Some(node) = free.pop() {
            let first = self.edges.partition_point(|edge| edge.0 < node);
            for &(_, to) in self.edges[first..].iter().take_while(|edge| edge.0 == node) {
                incoming[to] -= 1;
                free.extend((incoming[to] == 0).then_some(to));
            }
        }
        incoming.iter().any(|&count| count > 0)
    }

    /// Whether some step makes a term that holds the term before it, or its own redex. That step can then be made for ever.
    pub fn has_endless_growth(&self, store: &mut Store) -> Bounded<bool> {
        const LOOKED_INTO: usize = 20;
        let terms = &self.nodes.terms;
        let mut steps = Vec::from_iter(
            self.edges
                .iter()
                .map(|&(from, to)| (terms[from], terms[to])),
        );
        for &term in terms.iter().take(LOOKED_INTO) {
            for path in Redexes::first(store, term, LOOKED_INTO) {
                if let Some(redex) = store.subterm(term, &path) {
                    steps.push((redex, store.step(redex, &Path::default())?));
                }
            }
        }
        for (before, after) in steps {
            let before = store.class(before)?;
            let mut walk = Walk::new(store.class(after)?);
            while let Some(part) = walk.next(store, |part, _| store.size(part) > store.size(before))
            {
                if part == before {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

impl Sign {
    pub(super) fn can_list(&self) -> bool {
        match self {
            Sign::Plain(Relation::Step(rules)) => !rules.eta,
            Sign::Plain(Relation::Steps { with_eta } | Relation::Counted { with_eta, .. }) => {
                !with_eta
            }
            Sign::Plain(Relation::Left { .. } | Relation::Parallel | Relation::Alpha)
            | Sign::Standard => true,
            _ => false,
        }
    }
}

/// It takes only small terms, and recurses on those.
pub(super) struct Lister<'a> {
    pub store: &'a mut Store,
    pub effort: Effort,
}

impl Lister<'_> {
    fn check(&self, term: Term, count: usize) -> Bounded<()> {
        let is_small = self.store.size(term) <= self.effort.size && count <= self.effort.terms;
        if is_small { Ok(()) } else { Err(Limit::Search) }
    }

    fn steps(&mut self, x: Term, rules: Rules) -> Bounded<Vec<Term>> {
        let mut reducts = Vec::new();
        if self.store.holds(x, Holds::BETA_DELTA) {
            self.check(x, 0)?;
            for path in RedexSet::all(self.store, x)?.paths() {
                if self
                    .store
                    .redex_kind(self.store.part(x, path))
                    .is_some_and(|kind| rules.allow(kind))
                {
                    reducts.push(self.store.step(x, path)?);
                }
            }
        }
        Ok(reducts)
    }

    fn applications(
        &mut self,
        x: Term,
        functions: &[Term],
        arguments: &[Term],
    ) -> Bounded<Vec<Term>> {
        self.check(x, functions.len() * arguments.len())?;
        let pairs = functions
            .iter()
            .flat_map(|&f| arguments.iter().map(move |&a| (f, a)));
        Ok(pairs.map(|(f, a)| self.store.app(f, a)).collect())
    }

    fn abstractions(&mut self, x: Term, bodies: Vec<Term>) -> Vec<Term> {
        bodies
            .into_iter()
            .map(|it| self.store.with_child(x, Dir::Body, it))
            .collect()
    }

    /// By the rules of `⇒`.
    fn parallel_steps(&mut self, x: Term) -> Bounded<Vec<Term>> {
        if !self.store.holds(x, Holds::BETA_DELTA) {
            return Ok(vec![x]);
        }
        self.check(x, 0)?;
        match self.store.shape(x) {
            Shape::App(function, argument) => {
                let (functions, arguments) = (
                    self.parallel_steps(function)?,
                    self.parallel_steps(argument)?,
                );
                let mut reducts = self.applications(x, &functions, &arguments)?;
                // The parts of a redex stay those of a redex.
                if self.store.redex_kind(x).is_some() {
                    for at in 0..reducts.len() {
                        reducts.push(self.store.contractum(reducts[at])?);
                    }
                }
                Ok(reducts)
            }
            Shape::Lm(_, body) => {
                let bodies = self.parallel_steps(body)?;
                Ok(self.abstractions(x, bodies))
            }
            _ => Ok(vec![x]),
        }
    }

    /// By the rules of `srs`: left steps, and then standard sequences in the parts.
    fn standard_ends(&mut self, x: Term, depth: u32) -> Bounded<Vec<Term>> {
        let depth = depth.checked_sub(1).ok_or(Limit::Search)?;
        let left = self.left_steps(x)?;
        let mut ends = Candidates::default();
        for &term in left.as_ref().ok_or(Limit::Search)? {
            let found = match self.store.shape(term) {
                Shape::App(f, a) if self.store.holds(term, Holds::BETA_DELTA) => {
                    let (functions, arguments) =
                        (self.standard_ends(f, depth)?, self.standard_ends(a, depth)?);
                    self.applications(term, &functions, &arguments)?
                }
                Shape::Lm(_, body) if self.store.holds(term, Holds::BETA_DELTA) => {
                    let bodies = self.standard_ends(body, depth)?;
                    self.abstractions(term, bodies)
                }
                _ => vec![term],
            };
            for end in found {
                ends.add(self.store, end)?;
            }
            self.check(term, ends.terms.len())?;
        }
        Ok(ends.terms)
    }

    fn step_by(&mut self, strategy: Strategy, x: Term) -> Bounded<Option<Term>> {
        self.check(x, 0)?;
        strategy
            .next_redex(self.store, x)
            .map(|path| self.store.step(x, &path))
            .transpose()
    }

    /// The terms of a strategy, until it stops or comes back to one of them.
    pub fn run(&mut self, strategy: Strategy, x: Term) -> Bounded<Candidates> {
        let mut run = Candidates::of(self.store, [x])?;
        let mut last = 0;
        while last < run.terms.len() {
            match self
                .check(x, last)
                .and_then(|()| self.step_by(strategy, run.terms[last]))
            {
                Ok(Some(next)) => _ = run.add(self.store, next)?,
                Ok(None) => {}
                Err(_) => run.is_partial = true,
            }
            last += 1;
        }
        Ok(run)
    }

    fn left_steps(&mut self, x: Term) -> Bounded<Option<Vec<Term>>> {
        let run = self.run(Strategy::Left, x)?;
        Ok((!run.is_partial).then_some(run.terms))
    }

    pub fn reach(&mut self, x: Term) -> Bounded<Reach> {
        let (mut nodes, mut edges, mut next) = (Candidates::of(self.store, [x])?, Vec::new(), 0);
        while let Some(&term) = nodes.terms.get(next) {
            match self
                .check(x, nodes.terms.len())
                .and_then(|()| self.steps(term, Rules::BETA_DELTA))
            {
                Ok(reducts) => {
                    for reduct in reducts {
                        edges.push((next, nodes.add(self.store, reduct)?));
                    }
                }
                Err(_) => nodes.is_partial = true,
            }
            next += 1;
        }
        Ok(Reach { nodes, edges })
    }

    fn repeated(&mut self, x: Term, count: u32, sign: &Sign) -> Bounded<Vec<Term>> {
        self.check(x, count as usize)?;
        let mut terms = vec![x];
        for _ in 0..count {
            let mut next = Candidates::default();
            for term in terms {
                for reduct in self.listed(term, sign)?.terms {
                    next.add(self.store, reduct)?;
                }
            }
            self.check(x, next.terms.len())?;
            terms = next.terms;
        }
        Ok(terms)
    }

    fn listed(&mut self, x: Term, sign: &Sign) -> Bounded<Candidates> {
        let terms = match sign {
            _ if !sign.can_list() => return Err(Limit::Search),
            Sign::Plain(Relation::Steps { .. }) => return Ok(self.reach(x)?.nodes),
            Sign::Plain(Relation::Left { count: None }) => return self.run(Strategy::Left, x),
            Sign::Plain(Relation::Left { count: Some(1) }) => {
                Vec::from_iter(self.step_by(Strategy::Left, x)?)
            }
            Sign::Plain(Relation::Left { count: Some(count) }) => {
                self.repeated(x, *count, &Sign::LEFT)?
            }
            Sign::Plain(Relation::Counted { count, .. }) => {
                self.repeated(x, *count, &Sign::STEP)?
            }
            Sign::Plain(Relation::Step(rules)) => self.steps(x, *rules)?,
            Sign::Plain(Relation::Parallel) => self.parallel_steps(x)?,
            Sign::Standard => self.standard_ends(x, STANDARD_DEPTH)?,
            _ => vec![x],
        };
        Candidates::of(self.store, terms)
    }

    /// Each `Y` that `X` stands in the relation to, as far as the budget goes.
    pub fn after(&mut self, x: Term, sign: &Sign) -> Candidates {
        self.listed(x, sign)
            .unwrap_or_else(|_| Candidates::some(Vec::new()))
    }
}

/// How far a standard sequence is followed into the parts of a term.
const STANDARD_DEPTH: u32 = 12;
