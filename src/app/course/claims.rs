//! What is said of a claim and of the terms that someone proposes for it, in Check and in exercises.

use super::typed_term::{read_answer, read_term};
use crate::prose::{Caption, caption};
use lambda_diamond::check::Verdict;
use lambda_diamond::claim::*;
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::print::{Style, print_with};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Store, Term};

/// Names and binders of a term in a sentence.
const QUOTED_NAMES: usize = 24;

pub(crate) const UNDECIDED: &str =
    "This could not be decided within the budget. Try a term that is smaller, or that grows less.";

pub(crate) fn as_caption(pieces: &[Piece]) -> Caption {
    let run = |run: &[Piece]| {
        let text = String::from_iter(run.iter().map(|it| it.text.as_str()));
        if run[0].is_words {
            text.into()
        } else {
            Caption::term(text)
        }
    };
    Caption::joined(
        pieces.chunk_by(|a, b| a.is_words == b.is_words).map(run),
        "",
    )
}

pub(crate) fn set_formula(store: &mut Store, formula: &Formula) -> Caption {
    as_caption(&Printer::new(store).formula(formula))
}

fn quote(store: &mut Store, term: Term) -> String {
    print_with(store, term, Style::PLAIN.within(QUOTED_NAMES))
}

/// `M = …` and `N = …`, with letters as `printer` makes them.
pub(crate) fn set_terms(
    store: &mut Store,
    terms: &Assignment,
    printer: fn(&mut Store) -> Printer,
) -> Caption {
    let equation = |&(letter, term): &(_, Term)| {
        Caption::term(format!(
            "{} = {}",
            printer(store).letter(letter),
            quote(store, term)
        ))
    };
    Caption::joined(terms.0.iter().map(equation), ", ")
}

/// One term if the claim has one free letter, and otherwise definitions such as `M = a; N = b`.
pub(crate) fn read_proposal(
    calculus: &mut Calculus,
    claim: &Claim,
    text: &str,
) -> Result<Assignment> {
    let text = text.replace([',', ';'], "\n").replace(" and ", "\n");
    let text = Vec::from_iter(text.lines().map(str::trim)).join("\n");
    let document = read_answer(calculus, &text)?;
    let mut given = Assignment::default();
    for letter in claim
        .letters()
        .filter(|&it| document.definitions.iter().any(|defined| defined.0 == it))
    {
        given
            .0
            .extend(calculus.scope.meaning(letter).map(|term| (letter, term)));
    }
    if let ([letter], None) = (&claim.free_letters()[..], given.0.first()) {
        if let ([(name, _)], []) = (&document.definitions[..], &document.terms[..]) {
            return Err(invalid(format!(
                "The claim has no letter “{}”.",
                excerpt(calculus.store.name(*name))
            )));
        }
        let nothing = calculus.store.var(*letter);
        given.set(*letter, read_term(calculus, nothing, &text)?);
    }
    claim
        .require_free_letters(&calculus.store, &given)
        .map_err(|error| {
            let form = claim
                .free_letters()
                .into_iter()
                .map(|it| format!("{} = …", calculus.store.name(it)));
            invalid(format!(
                "{error} Write “{}”.",
                Vec::from_iter(form).join("; ")
            ))
        })?;
    Ok(given)
}

/// Why a formula is wrong for the terms of a trial.
pub(crate) fn why_not(trial: &mut Trial, formula: &Formula) -> Caption {
    let inner = match formula {
        Formula::Not(inner) => inner,
        other => other,
    };
    let mut details = Vec::new();
    if let Formula::Compared(left, _, right) = inner {
        for count in [left, right]
            .into_iter()
            .filter(|it| it.template().is_some())
        {
            let range = trial.count(count).unwrap_or(0..=u64::MAX);
            let at_least = if range.start() == range.end() {
                ""
            } else {
                "at least "
            };
            let count = as_caption(&Printer::new(&mut trial.calculus.store).count(count));
            details.push(caption!(
                "{count} is {at_least}{number}",
                count,
                at_least,
                number = range.start()
            ));
        }
    } else {
        for template in inner
            .templates()
            .into_iter()
            .filter(|it| !it.parts().is_empty() && !it.letters().is_empty())
        {
            let Ok(term) = trial.fill(template) else {
                continue;
            };
            let store = &mut trial.calculus.store;
            let name = as_caption(&Printer::new(store).template(template));
            details.push(caption!(
                "{name} is `{term}`",
                name,
                term = quote(store, term)
            ));
        }
    }
    let store = &mut trial.calculus.store;
    let words = match formula {
        Formula::ForSome(choices, body) => {
            let letters = Caption::joined(
                choices
                    .iter()
                    .map(|it| Caption::term(Printer::new(store).letter(it.letter))),
                " and ",
            );
            caption!(
                "There is no {letters} with {body}",
                letters,
                body = set_formula(store, body)
            )
        }
        other => caption!(
            "It is false that {formula}",
            formula = set_formula(store, other)
        ),
    };
    let joint = if details.is_empty() { "" } else { ": " };
    words + joint + Caption::joined(details, ", and ") + "."
}

/// What some terms come to, as a counterexample.
pub(crate) struct Hearing<'a> {
    /// Right if they refute the claim.
    pub verdict: Verdict,
    pub words: Caption,
    /// The part of the claim that fails then.
    pub failing: Option<&'a Formula>,
}

pub(crate) fn hear<'a>(trial: &mut Trial, claim: &'a Claim) -> Hearing<'a> {
    let standing = trial.standing(claim);
    let store = &mut trial.calculus.store;
    let (verdict, words) = match standing {
        Standing::Refutes(_) => {
            let failing = trial.failing_part(&claim.body);
            let terms = set_terms(&mut trial.calculus.store, &trial.terms, |store| {
                Printer::new(store)
            });
            let lead = if terms.is_empty() {
                terms
            } else {
                caption!("Take {terms}. ", terms)
            };
            return Hearing {
                verdict: Verdict::Right,
                words: lead + why_not(trial, failing),
                failing: Some(failing),
            };
        }
        Standing::Lacks(hypothesis) => {
            let hypothesis = set_formula(store, hypothesis);
            (
                Verdict::Wrong,
                caption!(
                    "The hypothesis {hypothesis} does not hold here, so the claim says nothing about this.",
                    hypothesis
                ),
            )
        }
        Standing::Concludes => {
            let conclusion = set_formula(store, claim.body.conclusion());
            (
                Verdict::Wrong,
                caption!(
                    "That is no counterexample. Here it is true that {conclusion}.",
                    conclusion
                ),
            )
        }
        Standing::Undecided => (Verdict::Undecided, UNDECIDED.into()),
    };
    Hearing {
        verdict,
        words,
        failing: None,
    }
}

/// Runs a job on some terms for a claim's letters, with all the care that one instance may have.
pub(crate) fn with_trial<T>(
    calculus: &Calculus,
    claim: &Claim,
    given: Assignment,
    job: impl FnOnce(&mut Trial) -> T,
) -> T {
    let mut calculus = calculus.with_rules(calculus.store.passing(), false);
    let stock = Stock::for_claim(&mut calculus, claim);
    job(&mut Trial::new(
        &mut calculus,
        &stock,
        given,
        Effort::THOROUGH,
    ))
}
