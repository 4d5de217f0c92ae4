//! Standard reduction sequences: the paper's `srs`.
//!
//! A derivation makes left steps at a place (Red), then moves on to the body (Lm) or to the
//! function and then the argument (App), and never comes back. So all that it needs of its past is
//! that place, its focus: it can take exactly the redexes that do not come before the focus in
//! leftmost-outermost order.

use super::check_steps;
use crate::error::{Bounded, Limit, Result};
use crate::limits::MAX_INFERENCES;
use crate::reduce::Calculus;
use crate::term::{Dir, Path, Shape, Store, Term};
use std::ops::Range;

/// A rule of the paper's `srs`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SrsRule {
    /// A variable alone is a standard sequence.
    Var,
    /// So is a constant.
    Ct,
    /// A left step, and then a standard sequence.
    Red,
    /// A standard sequence under a λ.
    Lm,
    /// The function's sequence and then the argument's, as `zipApp` joins them.
    App,
}

/// One use of a rule.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SrsInference {
    /// Which rule it uses.
    pub rule: SrsRule,
    /// The steps that it derives. Red makes the first of them.
    pub steps: Range<usize>,
    /// Positions in the derivation.
    pub premises: Vec<usize>,
}

/// A step that a standard sequence could no longer take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offence {
    /// Its position, from 0.
    pub step: usize,
    /// The position of the earlier step that went past its place.
    pub passed_by: usize,
    /// Whether that step was inside its place, rather than to the right of it.
    pub encloses: bool,
}

impl Offence {
    #[doc(hidden)]
    pub fn explain(&self) -> String {
        let step = self.step + 1;
        let earlier = self.passed_by + 1;
        if self.encloses {
            format!(
                "Step {step} contracts a redex that encloses the place of step {earlier}, \
                 but a standard sequence works from the outside in."
            )
        } else {
            format!(
                "Step {step} contracts a redex to the left of step {earlier}, \
                 but a standard sequence never goes back to the left."
            )
        }
    }
}

/// Whether a sequence is standard, and why.
#[derive(Debug, Clone)]
pub enum Standardness {
    /// The derivation: the conclusion first, and every inference before its premises.
    Standard(Vec<SrsInference>),
    /// The steps that break the order.
    NotStandard(Vec<Offence>),
}

/// Where a redex is, seen from the focus.
enum Relation {
    Inside,
    /// In the argument of the application at the depth `fork`, whose function holds the focus.
    RightOf {
        fork: usize,
    },
    /// Round the focus, or to its left.
    Passed,
}

fn relation(focus: &Path, redex: &Path) -> Relation {
    if focus.covers(redex) {
        Relation::Inside
    } else if redex > focus {
        let shared = focus.0.iter().zip(&redex.0).take_while(|(a, b)| a == b);
        Relation::RightOf {
            fork: shared.count(),
        }
    } else {
        Relation::Passed
    }
}

/// The highest place at which a redex is the left redex, among those at `least_depth` or below.
fn focus_for(store: &Store, term: Term, redex: &Path, least_depth: usize) -> Path {
    let (trail, _) = store
        .descend(term, redex)
        .expect("the steps have been checked");
    let mut depth = trail.len();
    while depth > least_depth {
        let (parent, dir) = trail[depth - 1];
        let Shape::App(function, _) = store.shape(parent) else {
            break;
        };
        // These are the side conditions of the left rules AppL and AppR.
        let may_enter = dir == Dir::Function || store.left_passes(function);
        if store.redex_kind(parent).is_some() || !may_enter {
            break;
        }
        depth -= 1;
    }
    Path(redex.0[..depth].to_vec())
}

/// How far a sequence has come, step by step.
#[derive(Default)]
pub struct Progress {
    /// For each step, the place at which it is a left step.
    foci: Vec<Path>,
    /// Where the present standard stretch began: a step that offends starts a new one.
    stretch: usize,
    pub offences: Vec<Offence>,
}

/// What is still to be derived: that `steps` are a standard sequence of the subterm `part`.
struct Goal {
    part: Term,
    depth: usize,
    steps: Range<usize>,
}

impl Progress {
    pub fn of(store: &mut Store, term: Term, paths: &[Path]) -> Result<Progress> {
        let terms = check_steps(store, term, paths, "the sequence")?;
        let mut progress = Progress::default();
        for (&term, path) in terms.iter().zip(paths) {
            progress.record(store, term, path);
        }
        Ok(progress)
    }

    pub fn allows(&self, redex: &Path) -> bool {
        let is_passed = |focus| matches!(relation(focus, redex), Relation::Passed);
        !self.foci.last().is_some_and(is_passed)
    }

    pub fn record(&mut self, store: &Store, term: Term, redex: &Path) {
        let root = Path::default();
        let focus = self.foci.last().unwrap_or(&root);
        let least_depth = match relation(focus, redex) {
            // Red and Lm go on within the focus.
            Relation::Inside => focus.0.len(),
            // App: the function is finished, and the argument begins.
            Relation::RightOf { fork } => fork + 1,
            // No rule allows it, so a new standard stretch begins at the root.
            Relation::Passed => {
                self.offend(redex);
                0
            }
        };
        self.foci.push(focus_for(store, term, redex, least_depth));
    }

    fn offend(&mut self, redex: &Path) {
        let step = self.foci.len();
        let not_yet_past = self.foci[self.stretch..].partition_point(|focus| focus <= redex);
        let passed_by = self.stretch + not_yet_past;
        let encloses = redex.covers(&self.foci[passed_by]);
        self.offences.push(Offence {
            step,
            passed_by,
            encloses,
        });
        self.stretch = step;
    }

    /// The derivation of a sequence that has no offences.
    pub fn derivation(
        &self,
        store: &mut Store,
        term: Term,
        paths: &[Path],
    ) -> Bounded<Vec<SrsInference>> {
        debug_assert!(
            self.offences.is_empty(),
            "only a standard sequence has a derivation"
        );
        let mut derivation = Vec::<SrsInference>::new();
        let whole = Goal {
            part: term,
            depth: 0,
            steps: 0..paths.len(),
        };
        let mut pending: Vec<(Goal, Option<usize>)> = vec![(whole, None)];
        while let Some((goal, conclusion)) = pending.pop() {
            let here = derivation.len();
            if here == MAX_INFERENCES {
                return Err(Limit::Derivation);
            }
            if let Some(conclusion) = conclusion {
                derivation[conclusion].premises.push(here);
            }
            let (rule, premises) = self.rule_for(store, &goal, paths)?;
            pending.extend(
                premises
                    .into_iter()
                    .rev()
                    .map(|premise| (premise, Some(here))),
            );
            derivation.push(SrsInference {
                rule,
                steps: goal.steps,
                premises: Vec::new(),
            });
        }
        Ok(derivation)
    }

    /// The rule of `srs` that concludes a goal, and its premises.
    fn rule_for(
        &self,
        store: &mut Store,
        goal: &Goal,
        paths: &[Path],
    ) -> Bounded<(SrsRule, Vec<Goal>)> {
        let Goal { part, depth, .. } = *goal;
        let Range { start, end } = goal.steps;
        let begins_with_left_step = start < end && self.foci[start].0.len() == depth;
        if begins_with_left_step {
            let left = Path(paths[start].0[depth..].to_vec());
            let rest = Goal {
                part: store.step(part, &left)?,
                depth,
                steps: start + 1..end,
            };
            return Ok((SrsRule::Red, vec![rest]));
        }
        let below = |part, steps| Goal {
            part,
            depth: depth + 1,
            steps,
        };
        Ok(match store.shape(part) {
            Shape::Var(_) | Shape::Bound(_) => (SrsRule::Var, Vec::new()),
            Shape::Ct(_) => (SrsRule::Ct, Vec::new()),
            Shape::Lm(_, body) => (SrsRule::Lm, vec![below(body, start..end)]),
            Shape::App(function, argument) => {
                let in_function = |path: &Path| path.0[depth] == Dir::Function;
                let middle = start + paths[start..end].partition_point(in_function);
                let premises = vec![below(function, start..middle), below(argument, middle..end)];
                (SrsRule::App, premises)
            }
        })
    }
}

impl Calculus {
    /// Whether the rules Var, Ct, Red, Lm and App derive these steps, each by its own redex.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("f (I a) (I b)")?;
    /// assert!(calculus.is_standard(term, &["fa".parse()?, "a".parse()?])?);
    /// assert!(!calculus.is_standard(term, &["a".parse()?, "fa".parse()?])?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn is_standard(&mut self, term: Term, paths: &[Path]) -> Result<bool> {
        Ok(Progress::of(&mut self.store, term, paths)?
            .offences
            .is_empty())
    }

    /// As [`is_standard`](Self::is_standard), with the derivation or the offending steps.
    pub fn standardness(&mut self, term: Term, paths: &[Path]) -> Result<Standardness> {
        let progress = Progress::of(&mut self.store, term, paths)?;
        if !progress.offences.is_empty() {
            return Ok(Standardness::NotStandard(progress.offences));
        }
        let derivation = progress.derivation(&mut self.store, term, paths)?;
        Ok(Standardness::Standard(derivation))
    }
}
