//! Elsa's operators. They are by name, and most of them ask for exactly the right binder names.

use super::Cause;
use super::claims::by_steps;
use super::diagnosis::Fault;
use super::judge::{Judge, Leg, Outcome, Settled};
use crate::read::{ElsaClaim, ElsaOperator, Line, NormalForm, Relation, Rules};
use crate::reduce::Strategy;
use crate::term::{Path, RedexKind, Term};
use rustc_hash::FxHashSet;

const BETA: Rules = Rules {
    beta: true,
    delta: false,
    eta: false,
};
const ETA: Rules = Rules {
    beta: false,
    delta: false,
    eta: true,
};
const RENAMED: &str = "This is right up to the names of its binders, but here they must stay as they are. Rename in a step of its own, with “=a>”.";
const WOULD_CAPTURE: &str =
    "This step has to rename a binder, so that it captures nothing. Do that first, with “=a>”.";
const UNFOLDS: &str =
    "This needs a definition to be unfolded or folded. Do that in a step of its own, with “=d>”.";

fn wrong(words: &str) -> Outcome {
    Outcome::Wrong(Fault::whole(Cause::Other, words))
}

impl Judge<'_> {
    pub(super) fn elsa(&mut self, operator: ElsaOperator, left: &Line, right: &Line) -> Outcome {
        let (from, to) = if operator.is_backwards {
            (right, left)
        } else {
            (left, right)
        };
        let with_eta = operator.claim == ElsaClaim::Eta;
        let outcome = self.settle(self.document.passing_in_elsa, with_eta, |judge| {
            judge.decide_elsa(operator, from, to)
        });
        match outcome {
            Outcome::Right(legs) => match operator
                .form
                .and_then(|form| self.unfinished(right.term, form))
            {
                Some(fault) => Outcome::Wrong(fault),
                None => Outcome::Right(legs.filter(|_| !operator.is_backwards)),
            },
            // The faulty part would be in the term before the operator.
            Outcome::Wrong(fault) if operator.is_backwards => Outcome::Wrong(Fault {
                part: None,
                ..fault
            }),
            other => other,
        }
    }

    /// The fault of a term that is not in a normal form.
    pub(super) fn unfinished(&mut self, term: Term, form: NormalForm) -> Option<Fault> {
        let (strategy, name) = match form {
            NormalForm::Strong => (Strategy::Normal, "normal form"),
            NormalForm::Weak => (Strategy::CallByValue, "weak normal form"),
            NormalForm::Head => (Strategy::Head, "head normal form"),
        };
        let path = self.with_other_rules(self.document.passing_in_elsa, false, |judge| {
            judge.calculus.next_redex(term, strategy)
        });
        Some(Fault::at(
            Cause::NotNormal,
            path?,
            format!("There is still a redex here, so this is no {name} yet."),
        ))
    }

    fn decide_elsa(&mut self, operator: ElsaOperator, from: &Line, to: &Line) -> Settled<Outcome> {
        let (before, after) = (from.term, to.term);
        let outcome = match operator.claim {
            ElsaClaim::Alpha | ElsaClaim::Definitions => {
                self.decide(Relation::Alpha, before, after)?
            }
            ElsaClaim::Beta => self.decide(Relation::Step(BETA), before, after)?,
            ElsaClaim::Eta => self.decide(Relation::Step(ETA), before, after)?,
            ElsaClaim::NormalStep => self.step_of(Strategy::Normal, before, after)?,
            ElsaClaim::ApplicativeStep => self.step_of(Strategy::Applicative, before, after)?,
            ElsaClaim::Steps => self.decide(Relation::Steps { with_eta: false }, before, after)?,
            ElsaClaim::NormalSteps => self.run_of(Strategy::Normal, before, after)?,
            ElsaClaim::ApplicativeSteps => self.run_of(Strategy::Applicative, before, after)?,
            ElsaClaim::Normalizes => match self.unfinished(after, NormalForm::Strong) {
                Some(fault) => Outcome::Wrong(fault),
                None => self.decide(Relation::Steps { with_eta: false }, before, after)?,
            },
        };
        let Outcome::Right(legs) = &outcome else {
            return Ok(outcome);
        };
        let is_exact = operator.form.is_none();
        Ok(match (operator.claim, legs.as_deref()) {
            (ElsaClaim::Alpha, _) if is_exact && !self.are_same(from.folded, to.folded)? => {
                wrong(UNFOLDS)
            }
            (ElsaClaim::Definitions, _) if is_exact && before != after => wrong(RENAMED),
            (ElsaClaim::Beta, _) => self.step_as_written(from, to, is_exact)?,
            (ElsaClaim::Eta, _) if is_exact => self.exact_step(before, after, RedexKind::Eta)?,
            (ElsaClaim::NormalStep | ElsaClaim::ApplicativeStep, Some([Leg::Step(path)]))
                if is_exact && self.step(before, path)? != after =>
            {
                self.other_names(before, path)?
            }
            _ => outcome,
        })
    }

    /// It is known to be a β-step once the definitions are unfolded.
    fn step_as_written(&mut self, from: &Line, to: &Line, is_exact: bool) -> Settled<Outcome> {
        if is_exact {
            return self.exact_step(from.folded, to.folded, RedexKind::Beta);
        }
        for (path, _) in self.redexes(from.folded)? {
            let reduct = self.step(from.term, &path)?;
            if self.are_same(reduct, to.term)? {
                return Ok(by_steps([path]));
            }
        }
        Ok(wrong(UNFOLDS))
    }

    fn exact_step(&mut self, from: Term, to: Term, kind: RedexKind) -> Settled<Outcome> {
        let mut up_to_names = None;
        for (path, _) in self.redexes(from)?.into_iter().filter(|it| it.1 == kind) {
            let reduct = self.step(from, &path)?;
            if reduct == to {
                return Ok(by_steps([path]));
            }
            if self.are_same(reduct, to)? {
                up_to_names = Some(path);
            }
        }
        up_to_names.map_or(Ok(wrong(UNFOLDS)), |path| self.other_names(from, &path))
    }

    fn other_names(&mut self, from: Term, path: &Path) -> Settled<Outcome> {
        Ok(wrong(if self.would_capture(from, path)? {
            WOULD_CAPTURE
        } else {
            RENAMED
        }))
    }

    /// Whether a strategy comes by a term.
    pub(super) fn run_of(&mut self, strategy: Strategy, from: Term, to: Term) -> Settled<Outcome> {
        let has_come_by = self.attempt(2, |judge| {
            let (mut term, target) = (judge.class(from)?, judge.class(to)?);
            let mut seen = FxHashSet::default();
            while term != target {
                let Some(path) = judge
                    .calculus
                    .next_redex(term, strategy)
                    .filter(|_| seen.insert(term))
                else {
                    return Ok(None);
                };
                let reduct = judge.step(term, &path)?;
                term = judge.class(reduct)?;
            }
            Ok(Some(seen.len() as u64))
        });
        if let Some(Some(steps)) = has_come_by {
            let run = Leg::Run(strategy, steps, Path::default());
            return Ok(Outcome::Right(Some(Vec::from_iter(
                (steps > 0).then_some(run),
            ))));
        }
        let words = format!("Steps lead there, but not those of the strategy “{strategy}”.");
        Ok(
            match self.decide(Relation::Steps { with_eta: false }, from, to) {
                Ok(Outcome::Wrong(fault)) => Outcome::Wrong(fault),
                // Normal order reaches every normal form.
                Ok(right) if has_come_by.is_none() => {
                    let is_normal = self.unfinished(to, NormalForm::Strong).is_none();
                    if strategy == Strategy::Normal && is_normal {
                        right
                    } else {
                        Outcome::Undecided
                    }
                }
                Ok(_) => Outcome::Wrong(Fault::whole(Cause::WrongRedex, words)),
                Err(_) if has_come_by.is_none() => Outcome::Undecided,
                Err(_) => wrong(&format!("The strategy “{strategy}” does not lead there.")),
            },
        )
    }
}
