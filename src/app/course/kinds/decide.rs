//! Say that the claim after `@given` holds, or give a counterexample. One that holds ends in `:: yes`.

use super::tick::without_truth;
use super::{Drawn, Kind, Set};
use crate::course::claims::{hear, read_proposal, set_formula, with_trial};
use crate::course::exercise::*;
use crate::course::generate::Drawing;
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::check;
use lambda_diamond::claim::{Banked, Budget, Claim, bank};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    needs_term: false,
    ..Kind::new("decide", set, draw)
};

const YES: [&str; 6] = [
    "yes",
    "true",
    "holds",
    "it holds",
    "it is true",
    "the claim holds",
];
const NO: [&str; 4] = ["no", "false", "it is false", "it does not hold"];

/// “yes” or “no”, if that is all that an answer says.
pub(crate) fn as_yes_or_no(typed: &str) -> Option<&'static str> {
    let plain = typed.to_lowercase();
    let plain = plain.trim().trim_end_matches(['.', '!']);
    [&YES[..], &NO]
        .into_iter()
        .find(|words| words.contains(&plain))
        .map(|words| words[0])
}

struct Decide {
    /// As it was before any answer was read.
    calculus: Calculus,
    claim: Claim,
    is_said_to_hold: bool,
    solution: Option<String>,
    banked: Option<Banked>,
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    let given = problem.given("if M → N then M ≠ N")?;
    let text = without_truth(given);
    let is_said_to_hold = match given[text.len()..].trim().trim_start_matches(':').trim() {
        "yes" => true,
        "no" | "" => false,
        _ => return Err(invalid("After “::” comes “yes” or “no”.")),
    };
    let claim = calculus
        .claim(text)
        .map_err(|error| invalid(error.to_string()))?;
    if claim.free_letters().is_empty() {
        return Err(invalid(
            "A claim to decide needs a letter, such as M. For a statement about one term, use the exercise “tick”.",
        ));
    }
    Ok(Box::new(Decide {
        banked: bank(calculus.store.passing())
            .into_iter()
            .find(|it| it.text == text),
        calculus: calculus.clone(),
        solution: problem.solution.clone(),
        claim,
        is_said_to_hold,
    }))
}

/// The bank has words that a lesson may not have come to, so a claim has no sign that the author's lacks.
pub(super) fn choose_like(drawing: &mut Drawing, mut entries: Vec<Banked>) -> Option<Banked> {
    const LATER_WORDS: [&[&str]; 4] = [
        &["⇒", "=>", "cdev", "↬", "~>"],
        &["↬", "~>"],
        &["typable"],
        &["fresh"],
    ];
    let authors = drawing.problem.givens.concat();
    for words in LATER_WORDS
        .into_iter()
        .filter(|words| !words.iter().any(|it| authors.contains(it)))
    {
        entries.retain(|entry| !words.iter().any(|it| entry.text.contains(it)));
    }
    entries.retain(|it| it.level == drawing.level || (it.level == 2 && drawing.level == 3));
    drawing.choose(&entries)
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let Some(entry) = choose_like(drawing, bank(drawing.store.passing())) else {
        return Ok(None);
    };
    let truth = if entry.counterexample.is_none() {
        " :: yes"
    } else {
        ""
    };
    drawing.problem.givens = vec![format!("{}{truth}", entry.text)];
    Ok(Some(drawing.any_term()))
}

impl Decide {
    /// As it would be typed.
    fn search(&self, budget: Budget) -> Option<String> {
        let calculus = &mut self.calculus.clone();
        let mut terms = calculus.refute_within(&self.claim, budget).terms?;
        terms.truncate(self.claim.free_letters().len());
        let mut writer = Writer::new(calculus, terms[0].1);
        Some(
            Vec::from_iter(
                terms
                    .iter()
                    .map(|(letter, term)| format!("{letter} = {}", writer.text(*term))),
            )
            .join("; "),
        )
    }

    fn counterexample(&self) -> Option<String> {
        let authors = self.solution.clone().filter(|it| !YES.contains(&it.trim()));
        let banked = self
            .banked
            .and_then(|it| it.counterexample)
            .filter(|_| self.calculus.scope.definitions().next().is_some());
        authors
            .or(banked.map(str::to_owned))
            .or_else(|| self.search(Budget::USUAL))
    }
}

impl Exercise for Decide {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        let letters = Vec::from_iter(
            self.claim
                .free_letters()
                .into_iter()
                .map(|it| format!("{} = …", store.name(it))),
        );
        let task = caption!(
            "True or false? For all terms: {claim}. Answer “yes”, or give a counterexample as `{form}`.",
            claim = set_formula(&mut self.calculus.store.clone(), &self.claim.body),
            form = letters.join("; ")
        );
        Ok(Sheet {
            task,
            lines: Vec::new(),
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let typed = answer.typed()?.trim();
        let plain = typed.to_lowercase();
        if as_yes_or_no(typed) == Some("yes") {
            return match self.is_said_to_hold {
                true => Ok(Verdict::Right),
                false if self.counterexample().is_some() => wrong(
                    "It has a counterexample. Look for a step that copies, erases or creates something.",
                ),
                false => undecided(
                    "The search has found no counterexample, and this copy of the sheet does not say whether the claim holds.",
                ),
            };
        }
        if as_yes_or_no(typed) == Some("no") {
            return unreadable("To say that it is false, give a counterexample.");
        }
        let after_no = NO.iter().find_map(|no| {
            typed
                .get(no.len()..)
                .filter(|rest| plain.starts_with(no) && rest.starts_with([',', ':', '.']))
        });
        let given = match read_proposal(
            calculus,
            &self.claim,
            after_no.map_or(typed, |rest| &rest[1..]),
        ) {
            Ok(given) => given,
            Err(error) => return unreadable(error.to_string()),
        };
        let (verdict, words) = with_trial(calculus, &self.claim, given, |trial| {
            let hearing = hear(trial, &self.claim);
            (hearing.verdict, hearing.words)
        });
        match verdict {
            check::Verdict::Right => Ok(Verdict::Right),
            check::Verdict::Wrong => wrong(words),
            check::Verdict::Undecided => undecided(words),
        }
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let why = self.banked.map(|it| Caption::with_terms(it.why));
        if self.is_said_to_hold {
            return worked(
                Answer::Typed("yes".to_owned()),
                Caption::from("It holds. ") + why.unwrap_or_default(),
            );
        }
        let text = self
            .counterexample()
            .ok_or_else(|| invalid("The search has found no counterexample."))?;
        let calculus = &mut self.calculus.clone();
        let given = read_proposal(calculus, &self.claim, &text)?;
        let shown = with_trial(calculus, &self.claim, given, |trial| {
            hear(trial, &self.claim).words
        });
        worked(
            Answer::Typed(text),
            why.map_or(shown.clone(), |why| why + " " + shown),
        )
    }

    fn warnings(&self) -> Vec<String> {
        if self
            .banked
            .is_some_and(|it| it.counterexample.is_none() == self.is_said_to_hold)
        {
            return Vec::new();
        }
        let warning = match self.is_said_to_hold {
            true => self.search(Budget::BRIEF).map(|it| format!("The claim has “:: yes”, but {it} refutes it.")),
            false if self.solution.is_some() || self.search(Budget::BRIEF).is_some() => None,
            false => Some("A short search has found no counterexample. Put “:: yes” after the claim, or give one as its @solution.".to_owned()),
        };
        Vec::from_iter(warning)
    }
}
