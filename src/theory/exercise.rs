//! Exercises. An answer is checked against the calculus, up to α, and a wrong one is diagnosed where it can be.

use super::{RedexSet, check_steps, generate};
use crate::error::{Bounded, Error, Result, counted};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Dir, Passing, Path, Shape, Store, Symbol, Term};
use fastrand::Rng;

#[derive(Clone)]
pub(crate) enum Exercise {
    /// Click the redex that a strategy takes.
    Redex(Strategy),
    /// Type the term after a strategy's step.
    Next(Strategy),
    /// Mark what remains of the other redexes after this step.
    Residuals(Path),
    /// Type the complete development.
    Cdev,
    /// After these two steps, choose a parallel step on each side so that they meet.
    Diamond(Path, Path),
    /// Reach the end of this reduction by a standard sequence.
    Standard(Vec<Path>),
}

pub(crate) enum Verdict {
    Right,
    Wrong(String),
    /// Nothing is wrong so far.
    Unfinished,
}

fn wrong<E>(diagnosis: impl Into<String>) -> Result<Verdict, E> {
    Ok(Verdict::Wrong(diagnosis.into()))
}

impl Exercise {
    /// Checks that the exercise can be set on this term. `steps` are those that its kind needs.
    pub fn new(
        store: &mut Store,
        term: Term,
        kind: &str,
        strategy: Strategy,
        steps: &[Path],
    ) -> Result<Exercise> {
        let refuse = |reason: &str| Err(Error::Invalid(reason.to_owned()));
        RedexSet::all(store, term)?;
        match (kind, steps) {
            ("redex" | "next", _) if strategy.next_redex(store, term).is_none() => {
                refuse("The strategy takes no single step on this term.")
            }
            ("redex", _) => Ok(Exercise::Redex(strategy)),
            ("next", _) => Ok(Exercise::Next(strategy)),
            ("cdev", _) => Ok(Exercise::Cdev),
            ("residuals", [step]) => {
                RedexSet::new(store, term, steps).map(|_| Exercise::Residuals(step.clone()))
            }
            ("residuals", _) => refuse("This exercise needs exactly one step."),
            ("diamond", [left, right]) => RedexSet::new(store, term, steps)
                .map(|_| Exercise::Diamond(left.clone(), right.clone())),
            ("diamond", _) => {
                refuse("This exercise needs exactly two steps, both on the term itself.")
            }
            ("standard", [_, ..]) => check_steps(store, term, steps, "the reduction")
                .map(|_| Exercise::Standard(steps.to_vec())),
            ("standard", _) => refuse("This exercise needs the steps of a reduction to its goal."),
            _ => refuse("There is no such kind of exercise."),
        }
    }

    /// A term and steps for a fresh exercise of a kind.
    pub fn generate(
        store: &mut Store,
        kind: &str,
        strategy: Strategy,
        seed: u64,
    ) -> Result<(Term, Vec<Path>)> {
        let mut rng = Rng::with_seed(seed);
        for _ in 0..2000 {
            let size = rng.u32(5..8);
            let term = generate::term(store, &mut rng, size, 0);
            let all = RedexSet::all(store, term)?;
            let [first, .., last] = all.paths() else {
                continue;
            };
            let steps = match kind {
                "residuals" => vec![first.clone()],
                "diamond" => vec![first.clone(), last.clone()],
                "standard" => generate::scramble(store, term, rng.u64(..), 3)?,
                _ => Vec::new(),
            };
            // One redex inside another is what makes each kind worth doing.
            let is_telling = first.covers(last)
                && all.paths().len() <= 4
                && !RedexSet::single(first)
                    .with_residuals(store, term, &all)?
                    .1
                    .is_empty();
            if is_telling && Exercise::new(store, term, kind, strategy, &steps).is_ok() {
                return Ok((term, steps));
            }
        }
        Err(Error::Invalid(
            "No exercise of this kind was found.".to_owned(),
        ))
    }

    /// Checks an answer that is a term.
    pub fn check_term(
        &self,
        calculus: &mut Calculus,
        term: Term,
        answer: Term,
    ) -> Bounded<Verdict> {
        let (mut by_name, store) = (
            calculus.with_rules(Passing::Name, false).store,
            &mut calculus.store,
        );
        let all = RedexSet::all(store, term)?;
        let (expected, step) = match self {
            Exercise::Next(strategy) => {
                let step = strategy.next_redex(store, term).unwrap_or_default();
                (store.step(term, &step)?, Some((step, strategy)))
            }
            _ => (store.cdev(term)?, None),
        };
        if store.alpha_equal(answer, expected)? {
            return Ok(Verdict::Right);
        }
        if store.alpha_equal(answer, term)? {
            return wrong("That is the term you started with.");
        }
        let mut outer = Vec::new();
        let captured = capturing(store, expected, &mut outer, &mut 2000);
        if store.alpha_equal(answer, captured)? {
            return wrong(
                "A variable was captured: it moved under a binder of the same name. Rename that binder first.",
            );
        }
        if is_one_step(store, term, answer)? {
            return wrong(match step {
                Some((_, strategy)) => format!(
                    "That is a valid step, but it contracts another redex than the one {} takes.",
                    strategy.name()
                ),
                None => format!(
                    "That is a single step. cdev contracts all {} at once.",
                    counted(all.paths().len(), "redex")
                ),
            });
        }
        let developed_by_name = by_name.cdev(term)?;
        let is_by_name = is_one_step(&mut by_name, term, answer)?
            || (step.is_none() && by_name.alpha_equal(answer, developed_by_name)?);
        if is_by_name {
            return wrong(
                "That would do by name. By value, an argument must be a value before it is passed.",
            );
        }
        let further = store.cdev(expected)?;
        if is_one_step(store, expected, answer)? || store.alpha_equal(answer, further)? {
            return wrong(match step {
                Some(_) => "That goes too far: make exactly one step.",
                None => {
                    "That goes too far: a redex that the step creates is not contracted by cdev."
                }
            });
        }
        wrong(match step {
            Some(_) => {
                "That is not one step from the term. Put the argument for each occurrence of the binder, and copy the rest."
            }
            None => {
                "That is not cdev. Contract each redex that is there now, from the inside out, and no new one."
            }
        })
    }

    /// Checks an answer made by clicking. Only the diamond has `others`: the set on its right side.
    pub fn check_paths(
        &self,
        calculus: &mut Calculus,
        term: Term,
        paths: &[Path],
        others: &[Path],
    ) -> Result<Verdict> {
        let store = &mut calculus.store;
        match self {
            Exercise::Redex(strategy) => match (paths, strategy.next_redex(store, term)) {
                ([chosen], Some(taken)) if *chosen != taken => {
                    let place = match () {
                        () if taken.covers(chosen) => "which encloses it",
                        () if chosen.covers(&taken) => "inside it",
                        () if taken < *chosen => "to its left",
                        () => "to its right",
                    };
                    wrong(format!(
                        "That is a valid step, but {} takes another redex, {place}.",
                        strategy.name()
                    ))
                }
                ([_], _) => Ok(Verdict::Right),
                _ => Ok(Verdict::Unfinished),
            },
            Exercise::Residuals(step) => {
                let all = RedexSet::all(store, term)?;
                let (reduct, residuals) =
                    RedexSet::single(step).with_residuals(store, term, &all)?;
                let marked = RedexSet::new(store, reduct, paths)?;
                if marked.paths().iter().any(|path| !residuals.contains(path)) {
                    return wrong(
                        "You marked a redex that the step created. It was no redex before, so it is no residual.",
                    );
                }
                match residuals.paths().len() - marked.paths().len() {
                    0 => Ok(Verdict::Right),
                    missing => wrong(format!(
                        "You left out {}. Every copy of an old redex is one.",
                        counted(missing, "residual")
                    )),
                }
            }
            Exercise::Diamond(left, right) => {
                let mut close = |step: &Path, set: &[Path]| {
                    let side = store.step(term, step)?;
                    Result::<Term>::Ok(
                        RedexSet::new(store, side, set)?
                            .with_residuals(store, side, &RedexSet::default())?
                            .0,
                    )
                };
                let (a, b) = (close(left, paths)?, close(right, others)?);
                if store.alpha_equal(a, b)? {
                    return Ok(Verdict::Right);
                }
                wrong(
                    "The two sides end in different terms. On each side, mark every copy of the redex that the other side contracted.",
                )
            }
            Exercise::Standard(steps) => {
                let (goal, reached) = (
                    store.steps(term, steps)?,
                    check_steps(store, term, paths, "the answer")?[paths.len()],
                );
                let (arrived, is_stuck) = (
                    store.alpha_equal(goal, reached)?,
                    RedexSet::all(store, reached)?,
                );
                let progress = calculus.progress(term, paths)?;
                match progress.offences.first() {
                    Some(offence) => wrong(offence.explain()),
                    None if arrived => Ok(Verdict::Right),
                    None if is_stuck.paths().iter().any(|path| progress.allows(path)) => {
                        Ok(Verdict::Unfinished)
                    }
                    None => wrong("This sequence is standard, but it cannot go on to the goal."),
                }
            }
            Exercise::Next(_) | Exercise::Cdev => Ok(Verdict::Unfinished),
        }
    }
}

fn is_one_step(store: &mut Store, from: Term, to: Term) -> Bounded<bool> {
    for path in RedexSet::all(store, from)?.paths() {
        let reduct = store.step(from, path)?;
        if store.alpha_equal(reduct, to)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The term as it reads if no binder is ever renamed: each name goes to the nearest binder that has it.
/// `fuel` bounds the recursion: beyond it the term is left as it is.
fn capturing(store: &mut Store, term: Term, outer: &mut Vec<Symbol>, fuel: &mut u32) -> Term {
    let Some(left) = fuel.checked_sub(1) else {
        return term;
    };
    *fuel = left;
    let name = match store.shape(term) {
        Shape::App(function, argument) => {
            let (function, argument) = (
                capturing(store, function, outer, fuel),
                capturing(store, argument, outer, fuel),
            );
            return store.app(function, argument);
        }
        Shape::Lm(name, body) => {
            outer.push(name);
            let body = capturing(store, body, outer, fuel);
            outer.pop();
            return store.with_child(term, Dir::Body, body);
        }
        Shape::Bound(index) => outer.iter().nth_back(index as usize).copied(),
        Shape::Var(name) | Shape::Ct(name) => Some(name),
    };
    let nearest = outer.iter().rev().position(|&binder| Some(binder) == name);
    nearest.map_or(term, |index| store.intern(Shape::Bound(index as u32)))
}
