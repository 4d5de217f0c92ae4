//! Goes through a document's chains, one link at a time.

use super::judge::{Judge, Leg, Outcome};
use super::{CheckedChain, CheckedStep, Verdict};
use crate::read::{Chain, Line, NormalForm, Places, Relation};
use crate::reduce::Calculus;
use std::ops::Range;

const UNDECIDED: &str =
    "This could not be settled within the budget. Put in a term between the two.";

/// A checked chain, with what the page needs to show it.
pub struct Marked {
    pub checked: CheckedChain,
    /// For each step, the faulty part of the text.
    pub parts: Vec<Option<Range<usize>>>,
    /// The reduction that it makes, as far as it is right and goes forwards.
    pub legs: Vec<Leg>,
}

pub fn mark_chains(calculus: &Calculus, chains: &[Chain], text: &str) -> Vec<Marked> {
    let mut judge = Judge::new(calculus);
    let mut places = Places::new(text);
    chains
        .iter()
        .map(|chain| mark(&mut judge, chain, text, &mut places))
        .collect()
}

fn mark(judge: &mut Judge, chain: &Chain, text: &str, places: &mut Places) -> Marked {
    let mut outcomes: Vec<(usize, &Line, Outcome)> = Vec::new();
    let mut from = &chain.first;
    for link in &chain.links {
        let outcome = match link.relation {
            Relation::Elsa(operator) => judge.elsa(operator, from, &link.to),
            relation => judge.claim(relation, from.term, link.to.term),
        };
        outcomes.push((link.sign.start, &link.to, outcome));
        from = &link.to;
    }
    if chain.must_end_normal
        && let Some(fault) = judge.unfinished(from.term, NormalForm::Strong)
    {
        match outcomes.last_mut() {
            Some((_, _, last @ Outcome::Right(_))) => *last = Outcome::Wrong(fault),
            Some(_) => {}
            None => outcomes.push((from.span.start, from, Outcome::Wrong(fault))),
        }
    }

    let place = places.at(chain.start);
    let (mut steps, mut parts, mut legs) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_reduction = true;
    for (start, line, outcome) in outcomes {
        let mut part = None;
        let (verdict, cause, message) = match &outcome {
            Outcome::Right(_) => (Verdict::Right, None, String::new()),
            Outcome::Undecided => (Verdict::Undecided, None, UNDECIDED.to_owned()),
            Outcome::Wrong(fault) => {
                part = fault.part.as_ref().map(|path| line.span_of(path, text));
                let quoted = part.clone().map(|span| &text[span]);
                (Verdict::Wrong, Some(fault.cause), fault.message(quoted))
            }
        };
        match outcome {
            Outcome::Right(Some(more)) if is_reduction => legs.extend(more),
            _ => is_reduction = false,
        }
        parts.push(part);
        steps.push(CheckedStep {
            place: places.at(start),
            verdict,
            cause,
            message,
        });
    }
    let is_given = |verdict: &Verdict| steps.iter().any(|step| step.verdict == *verdict);
    let verdict = [Verdict::Wrong, Verdict::Undecided]
        .into_iter()
        .find(is_given)
        .unwrap_or(Verdict::Right);
    let name = chain
        .name
        .map(|name| judge.document.store.name(name).to_owned());
    let checked = CheckedChain {
        name,
        place,
        verdict,
        steps,
    };
    Marked {
        checked,
        parts,
        legs,
    }
}
