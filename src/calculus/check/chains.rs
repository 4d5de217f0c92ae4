//! Goes through a document's chains, one link at a time.

use super::diagnosis::Fault;
use super::judge::{Judge, Leg, Outcome};
use super::{Cause, CheckedChain, CheckedStep, Verdict};
use crate::error::excerpt;
use crate::read::{Chain, Line, NormalForm, Places, Relation};
use crate::reduce::Calculus;
use crate::term::Term;
use std::ops::Range;

const UNDECIDED: &str =
    "This could not be settled within the budget. Put in a term between the two.";

const WIDER: &str = "This is right if the substitution acts on the whole application, so it is read that way. Brackets would make that plain.";

const LABELLED: &str = "This is right if the first bracket is a label, so it is read that way.";

const ONLY_NOTATION: &str = " Numbers and their signs stand for λ-terms here, and those take many steps. To claim any number of steps, write “→*”.";

/// The readings of a line that its steps have not ruled out, the usual one first, and what to say if another is taken.
pub struct Readings(Vec<Term>, &'static str);

/// The verdict on text that could be a step, and has been set aside.
pub fn not_understood(text: &str) -> String {
    format!(
        "“{}” could be a step, and was not understood. Write it with an arrow, or make it a comment with “--”.",
        excerpt(text.trim())
    )
}

impl Readings {
    /// Both readings of a line, before any step has been judged.
    pub fn of(line: &Line) -> Readings {
        let note = if line.may_have_label { LABELLED } else { WIDER };
        Readings([line.term].into_iter().chain(line.wider).collect(), note)
    }

    /// The likeliest reading that is left.
    pub fn term(&self) -> Term {
        self.0[0]
    }

    /// Judges the step to the next line, whose readings these then become. Where only the wider
    /// reading of a line makes the step right, it is taken, and a sentence says so.
    pub fn step_to(
        &mut self,
        line: &Line,
        mut judge: impl FnMut(Term, Term) -> Outcome,
    ) -> (Outcome, &'static str) {
        let before = std::mem::replace(self, Readings::of(line));
        let usual = judge(before.term(), line.term);
        if let Outcome::Right(_) = usual {
            self.0.truncate(1);
            return (usual, "");
        }
        let pairs: Vec<(Term, Term)> = before
            .0
            .iter()
            .flat_map(|&from| self.0.iter().map(move |&to| (from, to)))
            .collect();
        let mut outcome = usual;
        for &(from, to) in &pairs[1..] {
            outcome = match judge(from, to) {
                Outcome::Right(legs) => {
                    self.0 = vec![to];
                    return (
                        Outcome::Right(legs.filter(|_| from == before.term())),
                        if from == before.term() {
                            self.1
                        } else {
                            before.1
                        },
                    );
                }
                // The wider reading is the likelier, but its places are not those of the text.
                Outcome::Wrong(fault) if matches!(outcome, Outcome::Wrong(_)) => {
                    Outcome::Wrong(Fault {
                        part: None,
                        ..fault
                    })
                }
                Outcome::Wrong(_) | Outcome::Undecided => Outcome::Undecided,
            };
        }
        (outcome, "")
    }
}

/// A checked chain, with what the page needs to show it.
pub struct Marked {
    /// What the public API gives.
    pub checked: CheckedChain,
    /// For each step, the faulty part of the text.
    pub parts: Vec<Option<Range<usize>>>,
    /// The reduction that it makes, as far as it is right and goes forwards.
    pub legs: Vec<Leg>,
}

/// Judges each link of each chain. They share one budget.
pub fn mark_chains(calculus: &Calculus, chains: &[Chain], text: &str) -> Vec<Marked> {
    let mut judge = Judge::new(calculus);
    let mut places = Places::new(text);
    chains
        .iter()
        .map(|chain| mark(&mut judge, chain, text, &mut places))
        .collect()
}

fn mark(judge: &mut Judge, chain: &Chain, text: &str, places: &mut Places) -> Marked {
    judge.begin_chain();
    judge.is_nameless = chain.is_nameless;
    let mut outcomes: Vec<(usize, &Line, Outcome)> = Vec::new();
    let mut notes = Vec::new();
    let mut from = &chain.first;
    let mut readings = Readings::of(from);
    for link in &chain.links {
        let (outcome, note) = readings.step_to(&link.to, |before, after| match link.relation {
            Relation::Elsa(operator) => judge.elsa(operator, from, &link.to),
            relation => judge.claim_as_marked(relation, link.marks, before, after),
        });
        outcomes.push((link.sign.start, &link.to, outcome));
        notes.push(note);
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
        let (mut part, link) = (None, chain.links.get(steps.len()));
        let (verdict, cause, message) = match &outcome {
            Outcome::Right(_) => (Verdict::Right, None, notes[steps.len()].to_owned()),
            Outcome::Undecided => match link.filter(|it| it.marks.is_unknown) {
                Some(link) => {
                    let sign = excerpt(&text[link.sign.clone()]);
                    (
                        Verdict::Undecided,
                        None,
                        format!(
                            "The sign “{sign}” is not understood, so this step is not checked. Write “→”, “→*” or “=”."
                        ),
                    )
                }
                None => (Verdict::Undecided, None, UNDECIDED.to_owned()),
            },
            Outcome::Wrong(fault) => {
                part = fault.part.as_ref().map(|path| line.span_of(path, text));
                let quoted = part.clone().map(|span| &text[span]);
                let Calculus { store, scope, .. } = judge.document;
                let has_notation = !scope.sugars.is_empty()
                    && scope.mentions_numeral
                    && !store.signature.arithmetic;
                let more = if fault.cause == Cause::SeveralSteps && has_notation {
                    ONLY_NOTATION
                } else {
                    ""
                };
                (
                    Verdict::Wrong,
                    Some(fault.cause),
                    fault.message(quoted) + more,
                )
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
    if let Some(unread) = &chain.unread {
        parts.push(None);
        steps.push(CheckedStep {
            place: if unread.start < chain.start {
                place
            } else {
                places.at(unread.start)
            },
            verdict: Verdict::Undecided,
            cause: None,
            message: not_understood(&text[unread.clone()]),
        });
    }
    let verdict = Verdict::of_all(steps.iter().map(|step| step.verdict));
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
