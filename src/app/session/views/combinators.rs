//! The translation to combinators, rule by rule.

use crate::limits::WHOLE;
use crate::session::Session;
use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::history::moves::Move;
use lambda_diamond::error::Result;
use lambda_diamond::print::{Printed, Style, print};
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Holds, Path, Shape, Store, Term, Walk};
use lambda_diamond::types::combinators::Basis;
use serde::Serialize;
use tsify::Tsify;

const MOST_LINES: usize = 60;

/// @internal
#[derive(Serialize, Tsify)]
pub struct TranslationLine {
    text: String,
    /// The abstraction that the next rule takes, and that rule's combinator.
    next: Option<(Span, &'static str)>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Translation {
    lines: Vec<TranslationLine>,
    /// Whether lines are left out before the last.
    is_abridged: bool,
    /// The result, as text that means it in this document.
    term: String,
}

/// The leftmost λ that has none inside it.
fn innermost_abstraction(store: &Store, term: Term) -> Option<Path> {
    let has_lambda = |part| store.holds(part, Holds::BINDER_NAME);
    let mut walk = Walk::new(term);
    loop {
        let part = walk.next(store, |part, _| has_lambda(part))?;
        if matches!(store.shape(part), Shape::Lm(_, body) if !has_lambda(body)) {
            return Some(Path::of(&walk.trail));
        }
    }
}

fn line(store: &mut Store, term: Term, next: Option<(&Path, &'static str)>) -> TranslationLine {
    let printed = Printed::new(
        store,
        term,
        Style {
            shadows: true,
            ..Style::PLAIN.within(WHOLE)
        },
    );
    let units = utf16_positions(&printed.text);
    let span = |path| &printed.extents[printed.find(path)].span;
    let next =
        next.map(|(path, rule)| (Span(units[span(path).start], units[span(path).end]), rule));
    TranslationLine {
        text: printed.phrase.text,
        next,
    }
}

pub(in crate::session) fn combinators(
    session: &mut Session,
    moves: Vec<Move>,
) -> Result<Translation> {
    let mut term = session.go_to(&moves)?;
    let calculus = &mut session.scratch();
    let store = &mut calculus.store;
    let basis = Basis::new(store, term)?;
    let result = basis.translate(store, term)?;
    let mut lines = Vec::new();
    while lines.len() < MOST_LINES
        && let Some(path) = innermost_abstraction(store, term)
    {
        let (rule, replacement) = basis.apply_rule(store, store.part(term, &path))?;
        lines.push(line(store, term, Some((&path, rule))));
        term = store.replace(term, &path, replacement);
    }
    lines.push(line(store, result, None));
    Ok(Translation {
        lines,
        is_abridged: term != result,
        term: in_document(calculus, result)?,
    })
}

/// A combinator is written out if the document has no name for it, or another meaning for that name.
fn in_document(calculus: &mut Calculus, result: Term) -> Result<String> {
    let mut prelude = Calculus::new(Options::default());
    let store = &mut calculus.store;
    let mut missing = Vec::new();
    for name in Basis::NAMES {
        let mut meaning = prelude.term(name)?;
        store.adopt(&prelude.store, &mut [&mut meaning]);
        let name = store.symbol(name);
        if calculus
            .scope
            .meaning(name)
            .is_none_or(|own| store.alpha_equal(own, meaning) != Ok(true))
        {
            missing.push((name, meaning));
        }
    }
    let written = store.substitute_all(result, &missing)?;
    Ok(print(store, written)?)
}
