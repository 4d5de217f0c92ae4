//! Standard reduction sequences: the paper's `srs`.
//!
//! A derivation makes left steps at a place (Red), then moves on to the body (Lm) or to the function and then the
//! argument (App), and never comes back. So all that it needs of its past is that place, its focus: it can take
//! exactly the redexes that do not come before the focus in leftmost-outermost order.

use super::check_steps;
use crate::error::{Bounded, Limit, Result};
use crate::reduce::Calculus;
use crate::term::{Dir, Path, Shape, Store, Term};
use std::ops::Range;

const MAX_INFERENCES: usize = 500_000;

/// A rule of the paper's `srs`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SrsRule {
    Var,
    Ct,
    Red,
    Lm,
    /// The function's sequence and then the argument's, as `zipApp` joins them.
    App,
}

/// One use of a rule.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SrsInference {
    pub rule: SrsRule,
    /// The steps that it derives. Red makes the first of them.
    pub steps: Range<usize>,
    /// Positions in the derivation.
    pub premises: Vec<usize>,
}

/// A step that a standard sequence could no longer take. Both numbers count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offence {
    pub step: usize,
    /// The earlier step that went past its place.
    pub passed_by: usize,
    /// Whether that step was inside its place, rather than to the right of it.
    pub encloses: bool,
}

impl Offence {
    pub(crate) fn explain(&self) -> String {
        let (step, earlier) = (self.step + 1, self.passed_by + 1);
        match self.encloses {
            true => format!(
                "Step {step} contracts a redex that encloses the place of step {earlier}, but a standard sequence works from the outside in."
            ),
            false => format!(
                "Step {step} contracts a redex to the left of step {earlier}, but a standard sequence never goes back to the left."
            ),
        }
    }
}

/// Whether a sequence is standard, and why.
#[derive(Debug, Clone)]
pub enum Standardness {
    /// The derivation: the conclusion first, and every inference before its premises.
    Standard(Vec<SrsInference>),
    NotStandard(Vec<Offence>),
}

/// How far a sequence has come, step by step.
#[derive(Default)]
pub(crate) struct Progress {
    /// For each step, the place at which it is a left step.
    foci: Vec<Path>,
    /// Where the present standard stretch began: a step that offends starts a new one.
    stretch: usize,
    pub offences: Vec<Offence>,
}

impl Progress {
    pub fn of(store: &Store, terms: &[Term], paths: &[Path]) -> Progress {
        let mut progress = Progress::default();
        terms
            .iter()
            .zip(paths)
            .for_each(|(&term, path)| progress.record(store, term, path));
        progress
    }

    pub fn allows(&self, path: &Path) -> bool {
        self.foci.last().is_none_or(|focus| path >= focus)
    }

    pub fn record(&mut self, store: &Store, term: Term, path: &Path) {
        let step = self.foci.len();
        let highest = match self.foci.last() {
            None => 0,
            Some(focus) if focus.covers(path) => focus.0.len(),
            Some(focus) if path > focus => {
                1 + focus
                    .0
                    .iter()
                    .zip(&path.0)
                    .take_while(|(a, b)| a == b)
                    .count()
            }
            Some(_) => {
                let passed_by =
                    self.stretch + self.foci[self.stretch..].partition_point(|focus| focus <= path);
                self.offences.push(Offence {
                    step,
                    passed_by,
                    encloses: path.covers(&self.foci[passed_by]),
                });
                self.stretch = step;
                0
            }
        };
        let trail = store
            .descend(term, path)
            .map(|(trail, _)| trail)
            .unwrap_or_default();
        let left_goes_through = |&&(parent, dir): &&(Term, Dir)| match store.shape(parent) {
            Shape::App(function, _) => {
                store.redex_kind(parent).is_none()
                    && (dir == Dir::Function || store.left_passes(function))
            }
            _ => false,
        };
        let rise = trail[highest..]
            .iter()
            .rev()
            .take_while(left_goes_through)
            .count();
        self.foci.push(Path(path.0[..path.0.len() - rise].to_vec()));
    }

    /// The derivation of a sequence that has no offences.
    pub fn derivation(
        &self,
        store: &mut Store,
        term: Term,
        paths: &[Path],
    ) -> Bounded<Vec<SrsInference>> {
        let mut derivation = Vec::<SrsInference>::new();
        let mut pending = vec![(term, 0, 0..paths.len(), None::<usize>)];
        while let Some((part, depth, steps, conclusion)) = pending.pop() {
            let here = Some(derivation.len());
            let rule = match store.shape(part) {
                _ if !steps.is_empty() && self.foci[steps.start].0.len() == depth => {
                    let reduct = store.step(part, &Path(paths[steps.start].0[depth..].to_vec()))?;
                    pending.push((reduct, depth, steps.start + 1..steps.end, here));
                    SrsRule::Red
                }
                Shape::App(function, argument) => {
                    let middle = steps.start
                        + paths[steps.clone()]
                            .partition_point(|path| path.0[depth] == Dir::Function);
                    pending.push((argument, depth + 1, middle..steps.end, here));
                    pending.push((function, depth + 1, steps.start..middle, here));
                    SrsRule::App
                }
                Shape::Lm(_, body) => {
                    pending.push((body, depth + 1, steps.clone(), here));
                    SrsRule::Lm
                }
                Shape::Ct(_) => SrsRule::Ct,
                Shape::Var(_) | Shape::Bound(_) => SrsRule::Var,
            };
            conclusion
                .into_iter()
                .for_each(|conclusion| derivation[conclusion].premises.extend(here));
            derivation.push(SrsInference {
                rule,
                steps,
                premises: Vec::new(),
            });
            if derivation.len() > MAX_INFERENCES {
                return Err(Limit::Growth);
            }
        }
        Ok(derivation)
    }
}

impl Calculus {
    pub(crate) fn progress(&mut self, term: Term, paths: &[Path]) -> Result<Progress> {
        let terms = check_steps(&mut self.store, term, paths, "the sequence")?;
        Ok(Progress::of(&self.store, &terms, paths))
    }

    /// Whether the rules Var, Ct, Red, Lm and App derive these steps, each by its own redex.
    pub fn is_standard(&mut self, term: Term, paths: &[Path]) -> Result<bool> {
        Ok(self.progress(term, paths)?.offences.is_empty())
    }

    /// As [`is_standard`](Self::is_standard), with the derivation or the offending steps.
    pub fn standardness(&mut self, term: Term, paths: &[Path]) -> Result<Standardness> {
        let progress = self.progress(term, paths)?;
        if !progress.offences.is_empty() {
            return Ok(Standardness::NotStandard(progress.offences));
        }
        Ok(Standardness::Standard(progress.derivation(
            &mut self.store,
            term,
            paths,
        )?))
    }
}
