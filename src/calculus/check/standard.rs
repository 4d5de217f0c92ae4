//! Decides `M →* N`.
//!
//! By the standardization theorem it is enough to look for a standard reduction: left steps until
//! the two terms have the same outermost constructor, and then the same for their parts. For
//! `(λx. x x) (I c) →* I c c`, one left step gives `I c (I c)`, whose parts reach `I c` and `c`.

use super::judge::{Judge, Leg, Settled};
use crate::reduce::Strategy;
use crate::term::{Dir, Holds, Path, Shape, Store, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// Two α-classes: does the first reach the second?
type Goal = (Term, Term);

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    /// After so many left steps, this term's parts reach the target's.
    Yes(u64, Term),
    No,
    /// Not within this round's count of left steps.
    Open,
}

/// A goal that is being worked on.
struct Search {
    target: Term,
    /// The terms that left steps have led through. The last is the current one.
    way: Vec<Term>,
    seen: FxHashSet<Term>,
    /// Whether the parts of one of them were left open.
    is_open: bool,
}

/// The goals of the parts, if the two terms have the same outermost constructor.
fn subgoals(store: &Store, (term, target): Goal) -> Option<Vec<(Dir, Goal)>> {
    match (store.shape(term), store.shape(target)) {
        _ if term == target => Some(Vec::new()),
        (Shape::App(f, x), Shape::App(g, y)) => {
            Some(vec![(Dir::Function, (f, g)), (Dir::Argument, (x, y))])
        }
        (Shape::Lm(_, body), Shape::Lm(_, other)) => Some(vec![(Dir::Body, (body, other))]),
        _ => None,
    }
}

/// Whether its outermost constructors stay for ever, as those of `x M N` do.
fn is_rigid(store: &Store, term: Term) -> bool {
    match store.shape(store.spine(term).0) {
        Shape::Ct(constant) => !store.is_function(constant),
        Shape::Lm(..) => false,
        _ => true,
    }
}

impl Judge<'_> {
    /// A reduction from one term to the other, or nothing if there is none.
    pub(super) fn reduction(&mut self, from: Term, to: Term) -> Settled<Option<Vec<Leg>>> {
        let goal = (self.class(from)?, self.class(to)?);
        if goal.0 == goal.1 {
            return Ok(Some(Vec::new()));
        }
        // Normal order finds a normal form, and much faster.
        if !self.calculus.store.holds(to, Holds::REDEX)
            && let Some((normal, steps)) = self.normal_form(from)
        {
            let run = Leg::Run(Strategy::Normal, steps, Path::default());
            return Ok(self.are_same(normal, to)?.then(|| vec![run]));
        }
        if self.calculus.store.eta() {
            return self.breadth_first(goal);
        }
        if let Some(found) = self.attempt(2, |judge| judge.standard_reduction(goal)) {
            return Ok(found);
        }
        // By Church–Rosser, a term and its reduct have the same normal form.
        match (self.normal_form(from), self.normal_form(to)) {
            (Some((a, _)), Some((b, _))) if !self.are_same(a, b)? => Ok(None),
            _ if self.have_different_trees(from, to) => Ok(None),
            _ => self.standard_reduction(goal),
        }
    }

    /// A part may never end while a later left step succeeds, so each round allows more left steps.
    pub(super) fn standard_reduction(&mut self, goal: Goal) -> Settled<Option<Vec<Leg>>> {
        let mut answers = FxHashMap::default();
        let mut most_steps = 8;
        loop {
            match self.round(goal, most_steps, &mut answers)? {
                Answer::Yes(..) => return self.legs(goal, &answers).map(Some),
                Answer::No => return Ok(None),
                Answer::Open => answers.retain(|_, answer| *answer != Answer::Open),
            }
            most_steps *= 4;
        }
    }

    fn round(
        &mut self,
        goal: Goal,
        most_steps: usize,
        answers: &mut FxHashMap<Goal, Answer>,
    ) -> Settled<Answer> {
        let begin = |(term, target): Goal| Search {
            target,
            way: vec![term],
            seen: FxHashSet::default(),
            is_open: false,
        };
        let mut searches = vec![begin(goal)];
        while let Some(search) = searches.last_mut() {
            self.spend(2)?;
            let (term, target) = (search.way[search.way.len() - 1], search.target);
            let mut parts_answer = Answer::No;
            if let Some(parts) = subgoals(&self.calculus.store, (term, target)) {
                let known = |(_, part): &(Dir, Goal)| answers.get(part).copied();
                let is_refuted = parts.iter().any(|part| known(part) == Some(Answer::No));
                if let Some(&(_, part)) = parts
                    .iter()
                    .find(|part| !is_refuted && known(part).is_none())
                {
                    searches.push(begin(part));
                    continue;
                }
                if !is_refuted {
                    let is_open = parts.iter().any(|part| known(part) == Some(Answer::Open));
                    parts_answer = if is_open {
                        Answer::Open
                    } else {
                        Answer::Yes(0, term)
                    };
                }
            }
            search.is_open |= parts_answer == Answer::Open;
            let left = self.calculus.next_redex(term, Strategy::Left);
            let left =
                left.filter(|_| !is_rigid(&self.calculus.store, term) && search.seen.insert(term));
            let answer = match left {
                _ if matches!(parts_answer, Answer::Yes(..)) => parts_answer,
                Some(path) if search.way.len() <= most_steps => {
                    let reduct = self.step(term, &path)?;
                    search.way.push(self.class(reduct)?);
                    continue;
                }
                None if !search.is_open => Answer::No,
                _ => Answer::Open,
            };
            for (steps_left, &earlier) in (0..).zip(search.way.iter().rev()) {
                let answer = match answer {
                    Answer::Yes(_, end) => Answer::Yes(steps_left, end),
                    other => other,
                };
                answers.insert((earlier, target), answer);
            }
            searches.pop();
        }
        Ok(answers[&goal])
    }

    fn legs(&mut self, goal: Goal, answers: &FxHashMap<Goal, Answer>) -> Settled<Vec<Leg>> {
        let mut legs = Vec::new();
        let mut pending = vec![(Path::default(), goal)];
        while let Some((place, goal)) = pending.pop() {
            let Answer::Yes(steps, end) = answers[&goal] else {
                unreachable!("the parts of a goal that is reached are reached");
            };
            self.spend(1 + place.0.len() as u64 / 16)?;
            let parts = subgoals(&self.calculus.store, (end, goal.1)).unwrap_or_default();
            pending.extend(
                parts
                    .into_iter()
                    .rev()
                    .map(|(dir, part)| (place.then(&[dir]), part)),
            );
            if steps > 0 {
                legs.push(Leg::Run(Strategy::Left, steps, place));
            }
        }
        Ok(legs)
    }

    /// The theorem is not about η, so with it all reducts are tried.
    fn breadth_first(&mut self, (from, target): Goal) -> Settled<Option<Vec<Leg>>> {
        // Each class, with the one that it was found from and the step.
        let mut found: Vec<(Term, usize, Path)> = vec![(from, 0, Path::default())];
        let mut seen = FxHashSet::from_iter([from]);
        let mut next = 0;
        while let Some(&(term, ..)) = found.get(next) {
            if term == target {
                let way = std::iter::successors(Some(next), |&at| Some(found[at].1))
                    .take_while(|&at| at > 0);
                let mut legs: Vec<Leg> = way.map(|at| Leg::Step(found[at].2.clone())).collect();
                legs.reverse();
                return Ok(Some(legs));
            }
            for (path, _) in self.redexes(term)? {
                let reduct = self.step(term, &path)?;
                let class = self.class(reduct)?;
                if seen.insert(class) {
                    found.push((class, next, path));
                }
            }
            next += 1;
        }
        Ok(None)
    }
}
