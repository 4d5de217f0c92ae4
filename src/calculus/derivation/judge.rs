//! Checks a written derivation. Each line is judged from its own premises as they are written, so a
//! mistake is reported where it is made, and not again on each line below it.

use super::explain::{Complaint, Explainer, no_such_rule};
use super::instance::{Choice, Instance, Misfit};
use super::judgement::{Derivation, Judgement, Value};
use super::rules::rules_of;
use super::schema::Rule;
use crate::check::{Cause, Verdict};
use crate::error::{Bounded, counted};
use crate::limits::MAX_JUDGING_WORK;
use crate::read::WrittenDerivation;
use crate::reduce::Calculus;
use crate::term::{Store, Symbol};

/// Of the names that a premise could have for a bound variable.
const MOST_NAMES: usize = 8;

/// The verdict on one line.
#[derive(Clone)]
pub struct Judged {
    pub verdict: Verdict,
    pub cause: Option<Cause>,
    pub message: String,
}

/// What is wrong with an inference.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    Misfit(Misfit),
    PremiseCount,
    Premise(usize),
    /// This part of the conclusion does not follow from the premises.
    Result(usize),
}

/// A premise that is wrong itself cannot be relied on, so its conclusion need not agree with it.
#[derive(Clone, Copy)]
pub(super) struct Premise<'a> {
    pub judgement: &'a Judgement,
    pub is_trusted: bool,
}

fn free_names(store: &Store, judgement: &Judgement) -> Vec<Symbol> {
    let mut names: Vec<Symbol> = judgement.context().iter().map(|it| it.0).collect();
    match &judgement.parts[0] {
        Some(Value::Sequence(terms)) => {
            names.extend(terms.iter().flat_map(|&it| store.names_in(it)))
        }
        _ => names.extend(store.names_in(judgement.subject())),
    }
    names
}

impl Choice {
    /// The choices that some premises suggest: the binder's own name, or one that is new in them.
    pub(super) fn by_premises(
        store: &Store,
        conclusion: &Judgement,
        premises: &[&Judgement],
    ) -> Vec<Choice> {
        let split = match premises.first().map(|it| &it.parts[0]) {
            Some(Some(Value::Sequence(terms))) => terms.len() - 1,
            _ => 0,
        };
        let known = store.names_in(conclusion.subject());
        let mut names: Vec<Symbol> = premises
            .iter()
            .flat_map(|it| free_names(store, it))
            .collect();
        names.retain(|name| !known.contains(name));
        names.sort_unstable_by_key(|&name| {
            (conclusion.context().iter().any(|it| it.0 == name), name)
        });
        names.dedup();
        let names = [None]
            .into_iter()
            .chain(names.into_iter().take(MOST_NAMES).map(Some));
        names.map(|name| Choice { name, split }).collect()
    }
}

fn flaw_with(
    calculus: &mut Calculus,
    instance: &mut Instance,
    conclusion: &Judgement,
    premises: &[Premise],
) -> Bounded<Option<Flaw>> {
    let rule = instance.rule;
    // The results wait for the premises, which can then say what they should have been.
    let mut goal = conclusion.clone();
    if goal.form != crate::read::Form::Typing {
        goal.parts[1..].fill(None);
    }
    if let Some(misfit) = instance.start(calculus, &goal)? {
        return Ok(Some(Flaw::Misfit(misfit)));
    }
    if premises.len() != rule.premises.len() {
        return Ok(Some(Flaw::PremiseCount));
    }
    for (nth, (schema, premise)) in rule
        .premises
        .iter()
        .zip(premises)
        .enumerate()
        .filter(|(_, (_, it))| it.is_trusted)
    {
        let has_form = premise.judgement.form == schema.0.unwrap_or(conclusion.form);
        let mut tried = instance.clone();
        if !has_form || tried.misfit(calculus, schema, premise.judgement)?.is_some() {
            return Ok(Some(Flaw::Premise(nth)));
        }
        *instance = tried;
    }
    Ok(instance
        .clone()
        .misfit(calculus, &rule.conclusion, conclusion)?
        .map(Flaw::Result))
}

/// The instance of a rule that fits best, and what is wrong with it.
pub(super) fn examine(
    calculus: &mut Calculus,
    rule: &'static Rule,
    conclusion: &Judgement,
    premises: &[Premise],
) -> Bounded<(Instance, Option<Flaw>)> {
    let judgements: Vec<&Judgement> = premises.iter().map(|it| it.judgement).collect();
    let mut choices = Choice::by_premises(&calculus.store, conclusion, &judgements).into_iter();
    let mut attempt = |choice| -> Bounded<_> {
        let mut instance = Instance::new(rule, conclusion.form, choice);
        let flaw = flaw_with(calculus, &mut instance, conclusion, premises)?;
        Ok((instance, flaw))
    };
    let first = attempt(choices.next().unwrap_or_default())?;
    if matches!(first.1, Some(Flaw::Premise(_))) {
        for choice in choices {
            let other = attempt(choice)?;
            if matches!(other.1, None | Some(Flaw::Result(_))) {
                return Ok(other);
            }
        }
    }
    Ok(first)
}

struct Judge<'a> {
    calculus: &'a mut Calculus,
    explainer: Explainer,
}

impl Judge<'_> {
    fn complaint(
        &mut self,
        rule: &'static Rule,
        conclusion: &Judgement,
        premises: &[Premise],
    ) -> Bounded<Option<Complaint>> {
        let as_written: Vec<Premise> = premises
            .iter()
            .map(|&it| Premise {
                is_trusted: true,
                ..it
            })
            .collect();
        let (mut instance, mut flaw) = examine(self.calculus, rule, conclusion, &as_written)?;
        if flaw.is_some() && premises.iter().any(|it| !it.is_trusted) {
            (instance, flaw) = examine(self.calculus, rule, conclusion, premises)?;
        }
        let Some(flaw) = flaw else {
            return Ok(None);
        };
        for other in rules_of(conclusion.form)
            .iter()
            .filter(|&other| other != rule && !premises.is_empty())
        {
            if examine(self.calculus, other, conclusion, &as_written)?
                .1
                .is_none()
            {
                let sentence = format!(
                    "With these premises the rule is {}, and not {}.",
                    other.name, rule.name
                );
                return Ok(Some((Cause::WrongRule, sentence)));
            }
        }
        Ok(Some(match flaw {
            Flaw::Misfit(misfit) => {
                self.explainer
                    .misfit(self.calculus, &instance, misfit, conclusion)?
            }
            Flaw::Result(nth) => {
                self.explainer
                    .wrong_part(self.calculus, &instance, nth, conclusion)?
            }
            Flaw::PremiseCount => self.wrong_count(&instance, premises)?,
            Flaw::Premise(nth) => self.wrong_premise(&instance, nth, premises[nth].judgement)?,
        }))
    }

    fn expected(&mut self, instance: &Instance, nth: usize) -> Bounded<Judgement> {
        instance.judgement(self.calculus, &instance.rule.premises[nth])
    }

    fn wrong_count(&mut self, instance: &Instance, premises: &[Premise]) -> Bounded<Complaint> {
        let (name, count) = (instance.rule.name, instance.rule.premises.len());
        let has = if count == 0 {
            "no premise".to_owned()
        } else {
            counted(count, "premise")
        };
        if premises.len() > count {
            return Ok((
                Cause::WrongPremise,
                format!("{name} has {has}, and this line has {}.", premises.len()),
            ));
        }
        let mut missing = Vec::new();
        for nth in 0..count {
            let expected = self.expected(instance, nth)?;
            let mut given = premises.iter().map(|it| {
                it.judgement
                    .agrees_with(&expected, &mut self.calculus.store)
            });
            if !given.any(|agrees| agrees == Ok(true))
                || nth >= premises.len() && missing.is_empty()
            {
                missing.push(self.explainer.judgement(self.calculus, &expected)?);
            }
        }
        Ok((
            Cause::MissingPremise,
            format!(
                "{name} has {has}. This line lacks {}.",
                missing.join(" and ")
            ),
        ))
    }

    fn wrong_premise(
        &mut self,
        instance: &Instance,
        nth: usize,
        written: &Judgement,
    ) -> Bounded<Complaint> {
        let expected = self.expected(instance, nth)?;
        if let Some(name) = self.taken_name(instance, &expected, written)? {
            let name = self
                .explainer
                .value(self.calculus, Some(&Value::Name(name)))?;
            let sentence = format!(
                "The premise calls the bound variable {name}, but that name is free in this term. Choose a fresh one."
            );
            return Ok((Cause::NotFresh, sentence));
        }
        let [expected, written] =
            [&expected, written].map(|it| self.explainer.judgement(self.calculus, it));
        let sentence = format!(
            "Premise {} of {} must be {}, and not {}.",
            nth + 1,
            instance.rule.name,
            expected?,
            written?
        );
        Ok((Cause::WrongPremise, sentence))
    }

    /// A free name that a premise has used for the bound variable too.
    fn taken_name(
        &mut self,
        instance: &Instance,
        expected: &Judgement,
        written: &Judgement,
    ) -> Bounded<Option<Symbol>> {
        let store = &mut self.calculus.store;
        let bound = instance.values.iter().find_map(|it| {
            if let Value::Name(name) = it.1 {
                Some(name)
            } else {
                None
            }
        });
        let Some(bound) = bound else {
            return Ok(None);
        };
        let mut names = Vec::from_iter(store.names_in(expected.subject()));
        names.sort_unstable();
        for &name in names
            .iter()
            .filter(|&name| *name != bound && names.contains(&bound))
            .take(MOST_NAMES)
        {
            let variable = store.var(name);
            let confused = store.substitute(expected.subject(), variable, bound)?;
            if store.alpha_equal(confused, written.subject())? {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }
}

/// A verdict for each line. The calculus must be without η.
pub fn judge(
    calculus: &mut Calculus,
    written: &WrittenDerivation,
    text: &str,
) -> Bounded<(Derivation, Vec<Judged>)> {
    let derivation = Derivation::read(&mut calculus.store, written, text)?;
    let explainer = Explainer::new(&derivation.0[0].judgement);
    let mut judge = Judge {
        calculus,
        explainer,
    };
    let right = Judged {
        verdict: Verdict::Right,
        cause: None,
        message: String::new(),
    };
    let mut verdicts = vec![right; derivation.0.len()];
    let mut work = 0_usize;
    // Premises come after their conclusion, so going backwards finds each one judged.
    for (at, inference) in derivation.0.iter().enumerate().rev() {
        let conclusion = &inference.judgement;
        let premise = |&premise: &usize| Premise {
            judgement: &derivation.0[premise].judgement,
            is_trusted: verdicts[premise]
                .cause
                .is_none_or(|cause| cause == Cause::Unfinished),
        };
        let premises: Vec<Premise> = inference.premises.iter().map(premise).collect();
        let store = &judge.calculus.store;
        work += (store.size(conclusion.subject()) as usize).min(store.node_count());
        let complaint = match (inference.rule, written.lines[at].rule.clone()) {
            _ if work > MAX_JUDGING_WORK => Err(crate::Limit::Search),
            (Some(rule), _) => judge.complaint(rule, conclusion, &premises),
            (None, Some(name)) => Ok(Some((
                Cause::WrongRule,
                no_such_rule(&text[name], conclusion.form),
            ))),
            (None, None) => Ok(Some((
                Cause::Unfinished,
                "This judgement has no rule yet. Write “by” and its name.".to_owned(),
            ))),
        };
        let hole = || {
            (!conclusion.is_complete()).then(|| {
                (
                    Cause::Unfinished,
                    "A “?” is still to be filled in.".to_owned(),
                )
            })
        };
        match complaint.map(|it| it.or_else(hole)) {
            Ok(None) => {}
            Ok(Some((cause, message))) => {
                verdicts[at] = Judged {
                    verdict: Verdict::Wrong,
                    cause: Some(cause),
                    message,
                }
            }
            Err(limit) => {
                verdicts[at] = Judged {
                    verdict: Verdict::Undecided,
                    cause: None,
                    message: limit.to_string(),
                }
            }
        }
    }
    Ok((derivation, verdicts))
}
