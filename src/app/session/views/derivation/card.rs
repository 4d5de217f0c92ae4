//! What is shown of a judgement that is pointed at: its rule, and what the rule's letters stand for.

use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::text::kinds::kinds_of;
use lambda_diamond::derivation::{Rule, Speller, Value};
use lambda_diamond::error::Bounded;
use lambda_diamond::print::{Phrase, PieceKind};
use lambda_diamond::read::Form;
use lambda_diamond::term::Passing;
use serde::Serialize;
use tsify::Tsify;

/// Text that is set like a term, with some stretches in numbered colours.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Formula {
    text: String,
    kinds: String,
    coloured: Vec<(Span, usize)>,
}

impl Formula {
    pub(super) fn plain(phrase: Phrase) -> Formula {
        Formula::with_letters(phrase, &[])
    }

    /// Each letter has the colour of its position. A primed letter shares that of its stem.
    fn with_letters(phrase: Phrase, letters: &[&str]) -> Formula {
        let units = utf16_positions(&phrase.text);
        let variables = phrase
            .pieces
            .iter()
            .filter(|it| it.kind == PieceKind::Variable);
        let coloured = variables.filter_map(|piece| {
            let colour = letters
                .iter()
                .position(|&it| it == stem(phrase.spelling(piece)))?;
            Some((Span(units[piece.span.start], units[piece.span.end]), colour))
        });
        Formula {
            coloured: coloured.collect(),
            kinds: kinds_of(&phrase),
            text: phrase.text,
        }
    }
}

fn stem(letter: &str) -> &str {
    letter.trim_end_matches('′')
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct RuleCard {
    name: &'static str,
    premises: Vec<Formula>,
    conclusion: Formula,
    remarks: Vec<Formula>,
    /// Such as `X = a b`.
    values: Vec<Formula>,
}

impl RuleCard {
    pub(super) fn new(
        rule: &Rule,
        form: Form,
        passing: Passing,
        values: &[(&str, Value)],
        speller: &mut impl Speller,
    ) -> Bounded<RuleCard> {
        let notation = speller.store().notation;
        let values = Vec::from_iter(
            values
                .iter()
                .map(|(letter, value)| (notation.letter(letter), value)),
        );
        let mut letters = Vec::new();
        for (letter, _) in &values {
            if !letters.contains(&stem(letter)) {
                letters.push(stem(letter));
            }
        }
        let formula = |phrase| Formula::with_letters(phrase, &letters);
        let mut equations = Vec::new();
        for (letter, value) in &values {
            let mut phrase = Phrase::of(PieceKind::Variable, letter);
            let meaning = speller.value(value)?;
            phrase.push(
                PieceKind::Keyword,
                if meaning.text.is_empty() {
                    " is empty"
                } else {
                    " = "
                },
                0,
            );
            phrase.append(&meaning);
            let colour = letters
                .iter()
                .position(|&it| it == stem(letter))
                .unwrap_or(0);
            let all = Span(0, phrase.text.encode_utf16().count() as u32);
            equations.push(Formula {
                coloured: vec![(all, colour)],
                ..Formula::plain(phrase)
            });
        }
        Ok(RuleCard {
            name: rule.name,
            premises: rule
                .premises
                .iter()
                .map(|it| formula(rule.phrase(it, form, notation)))
                .collect(),
            conclusion: formula(rule.phrase(&rule.conclusion, form, notation)),
            remarks: rule
                .remarks(form, passing, notation)
                .into_iter()
                .map(formula)
                .collect(),
            values: equations,
        })
    }
}
