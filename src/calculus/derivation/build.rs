//! Works a goal from the bottom up: a rule is chosen for an open judgement, and its premises are
//! written into the text. Only the lines that change are touched.

use super::explain::{Explainer, no_such_rule};
use super::find::{assign_types, guess};
use super::judge::{Premise, examine};
use super::judgement::{Derivation, Inference, Judgement};
use super::rules::rules_of;
use super::spelling::Speller;
use crate::error::{Limit, Result, invalid};
use crate::limits::MAX_TEXT_BYTES;
use crate::read::{Form, HEADING, WrittenDerivation, WrittenPart};
use crate::reduce::Calculus;
use crate::term::Path;
use std::ops::Range;

impl Derivation {
    /// For each inference, the one that it is a premise of.
    pub fn conclusions(&self) -> Vec<Option<usize>> {
        let mut conclusions = vec![None; self.0.len()];
        for (at, inference) in self.0.iter().enumerate() {
            inference
                .premises
                .iter()
                .for_each(|&premise| conclusions[premise] = Some(at));
        }
        conclusions
    }

    /// Where the term of an inference is, within the term of the whole conclusion.
    pub fn place_of(&self, conclusions: &[Option<usize>], mut at: usize) -> Path {
        let mut ways = Vec::new();
        while let Some(below) = conclusions[at] {
            let Inference { rule, premises, .. } = &self.0[below];
            let nth = premises.iter().position(|&it| it == at);
            ways.extend(rule.zip(nth).map(|(rule, nth)| rule.way_to(nth).0));
            at = below;
        }
        Path(ways.into_iter().rev().flatten().collect())
    }

    /// Fills in the results of a line, and then of each line below it that has all its premises.
    fn flow_down(&mut self, calculus: &mut Calculus, from: usize) -> Result<()> {
        let conclusions = self.conclusions();
        for at in std::iter::successors(Some(from), |&at| conclusions[at]) {
            let Inference {
                judgement,
                rule: Some(rule),
                premises,
            } = &self.0[at]
            else {
                break;
            };
            let premise = |&it: &usize| Premise {
                judgement: &self.0[it].judgement,
                is_trusted: true,
            };
            let premises: Vec<Premise> = premises.iter().map(premise).collect();
            if let (instance, None) = examine(calculus, rule, judgement, &premises)? {
                self.0[at].judgement = instance.conclude(calculus, judgement)?;
            }
        }
        Ok(())
    }
}

/// The text after a rule has been applied to an open line. The error says why the rule does not fit.
/// Unless results `flow`, the student fills in each `?`.
pub fn apply_rule(
    calculus: &mut Calculus,
    text: &str,
    written: &WrittenDerivation,
    at: usize,
    name: &str,
    flows: bool,
) -> Result<String> {
    let mut derivation = Derivation::read(&mut calculus.store, written, text)?;
    let line = written
        .lines
        .get(at)
        .filter(|line| line.rule.is_none() && line.premises.is_empty());
    let line = line.ok_or_else(|| invalid("Choose a judgement that has no rule yet."))?;
    let rule = rules_of(line.form).iter().find(|rule| rule.is_called(name));
    let rule = rule.ok_or_else(|| invalid(no_such_rule(name, line.form)))?;
    let mut explainer = Explainer::new(&derivation.0[0].judgement);

    let as_written: Vec<Judgement> = derivation.0.iter().map(|it| it.judgement.clone()).collect();
    let types = assign_types(&mut calculus.store, &mut derivation.0[0].judgement)?;
    let goal = derivation.0[at].judgement.clone();
    if goal.form == Form::Typing && !goal.is_complete() {
        return Err(invalid(match at {
            0 => explainer.no_type(calculus, &goal)?,
            _ => "Write a type in the place of “?” first.".to_owned(),
        }));
    }
    let mut instance = match rule.starts(calculus, &goal)? {
        Ok(mut starts) => starts.swap_remove(0),
        Err((instance, misfit)) => {
            return Err(invalid(
                explainer.misfit(calculus, &instance, misfit, &goal)?.1,
            ));
        }
    };
    let place = derivation.place_of(&derivation.conclusions(), at);
    guess(&mut instance, &mut calculus.store, types.as_ref(), &place);
    derivation.0[at].rule = Some(rule);
    for schema in rule.premises {
        let (judgement, premise) = (instance.judgement(calculus, schema)?, derivation.0.len());
        derivation.0.push(Inference {
            judgement,
            rule: None,
            premises: Vec::new(),
        });
        derivation.0[at].premises.push(premise);
    }
    if derivation
        .0
        .iter()
        .any(|it| it.judgement.has_huge_type(&calculus.store))
    {
        return Err(Limit::Search.into());
    }
    if flows {
        derivation.flow_down(calculus, at)?;
    }

    let mut spelling = explainer.spelling(calculus, MAX_TEXT_BYTES / 16);
    let mut edits = Vec::<(Range<usize>, String)>::new();
    for ((line, before), now) in written.lines.iter().zip(&as_written).zip(&derivation.0) {
        if before.context() != now.judgement.context() {
            edits.push((line.span.clone(), spelling.judgement(&now.judgement)?.text));
            continue;
        }
        for (part, value) in line.parts.iter().zip(&now.judgement.parts) {
            if let (WrittenPart::Hole(hole), Some(value)) = (part, value) {
                edits.push((hole.clone(), spelling.value(value)?.text));
            }
        }
    }
    let mut addition = format!("    by {}", rule.name);
    for premise in &derivation.0[written.lines.len()..] {
        addition += &format!(
            "\n{}{}",
            " ".repeat(line.indent + 2),
            spelling.judgement(&premise.judgement)?.text
        );
    }
    edits.push((line.span.end..line.span.end, addition));
    if !written.has_heading {
        // Under a heading the label would be read as a part of the term, so it becomes a comment.
        let heading = match text[written.label.clone()].trim() {
            "" => format!("{HEADING}\n"),
            label => format!("{HEADING} -- {label}\n"),
        };
        edits.push((written.label.clone(), heading));
        // Only a blank line ends a derivation.
        let end = text[line.span.end..]
            .find('\n')
            .map(|it| line.span.end + it);
        let is_followed = |&end: &usize| {
            text[end + 1..]
                .lines()
                .next()
                .is_some_and(|it| !it.trim().is_empty())
        };
        edits.extend(
            end.filter(is_followed)
                .map(|end| (end..end, "\n".to_owned())),
        );
    }
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let mut text = text.to_owned();
    for (span, replacement) in edits.into_iter().rev() {
        text.replace_range(span, &replacement);
    }
    Ok(text)
}
