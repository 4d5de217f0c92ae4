//! Whether a relation holds between two terms, up to α.

use super::Cause;
use super::diagnosis::{Fault, difference};
use super::judge::{Judge, Leg, Outcome, Settled, Spent};
use crate::read::{Marks, Relation, Rules};
use crate::reduce::Strategy;
use crate::term::{Dir, Passing, Path, Shape, Symbol, Term};
use crate::theory::RedexSet;
use crate::theory::parallel::derive;
use crate::types::{Clash, Typed};

/// Of one redex and all those inside it, whose subsets are tried.
const MOST_PARALLEL_REDEXES: usize = 40;

pub(super) fn by_steps(paths: impl IntoIterator<Item = Path>) -> Outcome {
    Outcome::Right(Some(paths.into_iter().map(Leg::Step).collect()))
}

impl Judge<'_> {
    /// Whether `from` stands in the relation to `to`, and if not, why.
    pub fn claim(&mut self, relation: Relation, from: Term, to: Term) -> Outcome {
        self.claim_in(self.document.store.passing(), relation, from, to)
    }

    /// As `claim`, for a sign with marks. `before` and `after` are the terms on its left and its right.
    pub fn claim_as_marked(
        &mut self,
        relation: Relation,
        marks: Marks,
        before: Term,
        after: Term,
    ) -> Outcome {
        let own = self.document.store.passing();
        let passing = marks.passing.unwrap_or(own);
        let (from, to) = if marks.is_backwards {
            (after, before)
        } else {
            (before, after)
        };
        let outcome = match (relation, marks.strategy, marks.label) {
            _ if marks.is_unknown => Outcome::Undecided,
            (_, _, Some(label)) => self.settle(passing, false, |judge| {
                judge.labelled_step(from, to, label.into())
            }),
            (Relation::Step(_), Some(strategy), _) => {
                self.settle(passing, false, |judge| judge.step_of(strategy, from, to))
            }
            (_, Some(strategy), _) => {
                self.settle(passing, false, |judge| judge.run_of(strategy, from, to))
            }
            _ => self.claim_in(passing, relation, from, to),
        };
        match outcome {
            // Its steps are none of the document's calculus, from left to right.
            Outcome::Right(_) if marks.is_backwards || passing != own => Outcome::Right(None),
            Outcome::Wrong(fault) if marks.is_backwards => Outcome::Wrong(Fault::whole(
                fault.cause,
                format!(
                    "This arrow points back, from this term to the one before. {}",
                    fault.words
                ),
            )),
            other => other,
        }
    }

    /// Two sets of redexes may give one term, and each has its own label.
    fn labelled_step(&mut self, from: Term, to: Term, label: u64) -> Settled<Outcome> {
        let Some(first) = self.parallel_step(from, to)? else {
            return Ok(Outcome::Wrong(self.diagnose_parallel_step(from, to)));
        };
        let all = RedexSet::all(&self.calculus.store, from)?;
        let subset = |bits: u64| {
            let chosen = all
                .paths()
                .iter()
                .take(MOST_PARALLEL_REDEXES)
                .enumerate()
                .filter(|(nth, _)| bits >> nth & 1 == 1);
            all.among(&Vec::from_iter(chosen.map(|(_, path)| path.clone())))
        };
        for set in [first]
            .into_iter()
            .chain((0..1 << all.len().min(MOST_PARALLEL_REDEXES)).map(subset))
        {
            self.spend(8 * u64::from(self.calculus.store.size(from)))?;
            let derivation = derive(&mut self.calculus.store, from, &set)?;
            let result = set.contract(&mut self.calculus.store, from)?;
            if derivation[0].label == label && self.are_same(result, to)? {
                return Ok(by_steps(set.sequence()));
            }
        }
        let words = "That is a parallel step, but it has another label.";
        Ok(Outcome::Wrong(Fault::whole(Cause::WrongLabel, words)))
    }

    fn claim_in(&mut self, passing: Passing, relation: Relation, from: Term, to: Term) -> Outcome {
        let with_eta = match relation {
            Relation::Step(rules) => rules.eta,
            Relation::Steps { with_eta }
            | Relation::Counted { with_eta, .. }
            | Relation::Convertible { with_eta } => with_eta || self.document.store.eta(),
            _ => false,
        };
        let settle = |judge: &mut Self, with_eta| {
            judge.settle(passing, with_eta, |judge| judge.decide(relation, from, to))
        };
        let sign_with_eta = match relation {
            Relation::Steps { .. } => "→βη*",
            Relation::Convertible { .. } => "=βη",
            Relation::Counted { .. } if with_eta => "",
            _ => return settle(self, with_eta),
        };
        // Most such claims need no η, and the search without it is far better.
        match settle(self, false) {
            right @ Outcome::Right(_) => right,
            _ if with_eta => settle(self, true),
            Outcome::Wrong(_) if self.holds_with_eta(relation, from, to) => {
                let words = format!(
                    "This holds only with η, which turns “λx. f x” into “f”. To allow it, write “{sign_with_eta}”."
                );
                Outcome::Wrong(Fault::whole(Cause::Other, words))
            }
            other => other,
        }
    }

    fn holds_with_eta(&mut self, relation: Relation, from: Term, to: Term) -> bool {
        self.with_other_rules(self.calculus.store.passing(), true, |judge| {
            let holds = |judge: &mut Self| match relation {
                Relation::Convertible { .. } => Ok(judge.are_convertible(from, to)?.then_some(())),
                _ => Ok(judge.reduction(from, to)?.map(drop)),
            };
            judge.look_for(holds).is_some()
        })
    }

    pub(super) fn decide(&mut self, relation: Relation, from: Term, to: Term) -> Settled<Outcome> {
        Ok(match relation {
            Relation::Step(rules) => match self.single_step(from, to, rules)? {
                Some(path) => by_steps([path]),
                None => Outcome::Wrong(self.diagnose_step(from, to, rules)),
            },
            Relation::Steps { .. } => match self.reduction(from, to)? {
                Some(legs) => Outcome::Right(Some(legs)),
                None => Outcome::Wrong(self.diagnose_reduction(from, to)),
            },
            Relation::Counted { count, .. } => self.counted_steps(from, to, count.into())?,
            Relation::Left { count } => self.left_steps(from, to, count.map(u64::from))?,
            Relation::HasType(claimed) => match self.type_of(from, claimed)? {
                Ok(_) => by_steps([]),
                Err(clash) => Outcome::Wrong(Fault::whole(Cause::Other, clash.message)),
            },
            Relation::Parallel => match self.parallel_step(from, to)? {
                Some(set) => by_steps(set.sequence()),
                None => Outcome::Wrong(self.diagnose_parallel_step(from, to)),
            },
            Relation::Alpha if self.are_same(from, to)? => by_steps([]),
            Relation::Alpha => Outcome::Wrong(self.diagnose_renaming(from, to)),
            Relation::Convertible { .. } if self.are_convertible(from, to)? => Outcome::Right(
                self.attempt(16, |judge| judge.reduction(from, to))
                    .flatten(),
            ),
            Relation::Convertible { .. } => {
                let fault = self.slip(from, to).or_else(|| self.capture_in(from, to));
                let otherwise = || {
                    Fault::whole(
                        Cause::Other,
                        "The two terms are not convertible: they have no common reduct.",
                    )
                };
                Outcome::Wrong(fault.unwrap_or_else(otherwise))
            }
            Relation::Elsa(_) => {
                unreachable!("Elsa's operators need the terms as they were written")
            }
        })
    }

    fn type_of(&mut self, term: Term, claimed: Symbol) -> Settled<Result<Typed, Clash>> {
        self.spend(self.calculus.store.size(term).into())?;
        Ok(self.calculus.type_as_claimed(term, Some(claimed))?)
    }

    /// That `to` is the next term of a strategy.
    pub fn claim_step_of(&mut self, strategy: Strategy, from: Term, to: Term) -> Outcome {
        let store = &self.document.store;
        self.settle(store.passing(), store.eta(), |judge| {
            judge.step_of(strategy, from, to)
        })
    }

    pub(super) fn step_of(&mut self, strategy: Strategy, from: Term, to: Term) -> Settled<Outcome> {
        if let Some(path) = self.calculus.next_redex(from, strategy) {
            let reduct = self.step(from, &path)?;
            if self.are_same(reduct, to)? {
                return Ok(by_steps([path]));
            }
        }
        Ok(Outcome::Wrong(
            match self.single_step(from, to, Rules::ALL)? {
                Some(path) => {
                    let words = format!(
                        "That is a valid step, but the strategy “{strategy}” takes another redex."
                    );
                    Fault::at(Cause::WrongRedex, path, words)
                }
                None => self.diagnose_step(from, to, Rules::ALL),
            },
        ))
    }

    /// A step changes nothing outside its redex, so only those round the difference are tried.
    pub(super) fn single_step(
        &mut self,
        from: Term,
        to: Term,
        rules: Rules,
    ) -> Settled<Option<Path>> {
        let target = self.class(to)?;
        let candidates = match difference(&mut self.calculus.store, from, to)? {
            Some(place) => {
                let store = &self.calculus.store;
                let (trail, part) = store
                    .descend(from, &place)
                    .expect("both terms have the place");
                let round = trail
                    .iter()
                    .map(|&(ancestor, _)| ancestor)
                    .chain([part])
                    .enumerate();
                let redexes: Vec<_> = round
                    .filter_map(|(depth, part)| Some((depth, store.redex_kind(part)?)))
                    .collect();
                self.spend(redexes.iter().map(|&(depth, _)| depth as u64).sum())?;
                redexes
                    .into_iter()
                    .map(|(depth, kind)| (Path(place.0[..depth].to_vec()), kind))
                    .collect()
            }
            // As in `Ω → Ω`.
            None => self.redexes(from)?,
        };
        for (path, _) in candidates
            .into_iter()
            .filter(|&(_, kind)| rules.allow(kind))
        {
            let reduct = self.step(from, &path)?;
            if self.class(reduct)? == target {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    /// A parallel step is the development of a set of redexes. Above the outermost of them the two
    /// terms agree, so each part has its own set.
    pub(super) fn parallel_step(&mut self, from: Term, to: Term) -> Settled<Option<RedexSet>> {
        let mut chosen = Vec::new();
        let mut pending = vec![(Path::default(), self.class(from)?, self.class(to)?)];
        while let Some((place, part, target)) = pending.pop() {
            self.spend(1 + place.0.len() as u64)?;
            let store = &self.calculus.store;
            match (store.shape(part), store.shape(target)) {
                _ if part == target => {}
                _ if store.redex_kind(part).is_some() => match self.development(part, target)? {
                    Some(set) => chosen.extend(set.paths().iter().map(|path| place.then(&path.0))),
                    None => return Ok(None),
                },
                (Shape::App(f, x), Shape::App(g, y)) => {
                    pending.extend([
                        (place.then(&[Dir::Function]), f, g),
                        (place.then(&[Dir::Argument]), x, y),
                    ]);
                }
                (Shape::Lm(_, body), Shape::Lm(_, other)) => {
                    pending.push((place.then(&[Dir::Body]), body, other))
                }
                _ => return Ok(None),
            }
        }
        RedexSet::new(&self.calculus.store, from, &chosen)
            .map(Some)
            .map_err(|_| Spent)
    }

    /// Tries every set of a term's redexes, from both ends: people contract few of them, or nearly all.
    fn development(&mut self, term: Term, target: Term) -> Settled<Option<RedexSet>> {
        let all = RedexSet::all(&self.calculus.store, term)?;
        let count = all.len().min(MOST_PARALLEL_REDEXES);
        let size = u64::from(self.calculus.store.size(term));
        for bits in 0..1_u64 << (count - 1) {
            for is_complement in [true, false] {
                let is_chosen = |nth: usize| (nth < count && bits >> nth & 1 == 1) != is_complement;
                let paths = all
                    .paths()
                    .iter()
                    .enumerate()
                    .filter(|&(nth, _)| is_chosen(nth));
                let set = all.among(&paths.map(|(_, path)| path.clone()).collect::<Vec<_>>());
                self.spend(size + 8 * set.len() as u64)?;
                let result = set.contract(&mut self.calculus.store, term)?;
                if self.class(result)? == target {
                    return Ok(Some(set));
                }
            }
        }
        if count < all.len() {
            Err(Spent)
        } else {
            Ok(None)
        }
    }
}
