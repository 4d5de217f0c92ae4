//! Cuts the tokens into statements, so that a mistake in one does not hide the others.

use super::Relation;
use super::lex::{Kind, Token, count_names};
use crate::term::Symbol;
use rustc_hash::FxHashSet;
use std::ops::Range;

pub(super) fn split(tokens: &[Token]) -> Vec<Range<usize>> {
    let mut statements = Vec::new();
    let (mut start, mut margin, mut brackets, mut lets) = (0, 0, 0usize, 0usize);
    for (at, token) in tokens.iter().enumerate() {
        let starts_line = token.indent.is_some_and(|indent| {
            let continues = brackets > 0
                || indent > margin
                || goes_on(token.kind)
                || (at > 0 && wants_more(tokens[at - 1].kind));
            at == start || !continues || declares(&tokens[at..])
        });
        let is_semicolon = matches!(token.kind, Kind::Semicolon);
        // Each link of a chain is a statement.
        let is_link =
            matches!(token.kind, Kind::Relation(_)) && (brackets == 0 || token.indent.is_some());
        if lets == 0 && (starts_line || is_semicolon || is_link) {
            statements.push(start..at);
            start = at + usize::from(is_semicolon);
            margin = token.indent.unwrap_or(margin);
            brackets = 0;
        }
        match token.kind {
            Kind::Open(_) | Kind::Substitution { .. } => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            Kind::Let => lets += 1,
            Kind::In => lets = lets.saturating_sub(1),
            _ => {}
        }
    }
    statements.push(start..tokens.len());
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// No statement ends with one of these.
pub(super) fn wants_more(last: Kind) -> bool {
    if let Kind::Relation(relation) = last {
        return !matches!(relation, Relation::HasType(_));
    }
    goes_on(last)
        || matches!(
            last,
            Kind::Equals
                | Kind::Dot
                | Kind::In
                | Kind::Lambda
                | Kind::Define
                | Kind::If
                | Kind::Operator(_)
                | Kind::Block { .. }
        )
}

/// No statement starts with one of these.
fn goes_on(first: Kind) -> bool {
    matches!(first, Kind::Then | Kind::Else)
}

/// No term can hold these, so they start a statement however the line before them ended.
fn declares(tokens: &[Token]) -> bool {
    matches!(
        tokens[0].kind,
        Kind::Define | Kind::Directive | Kind::Block { .. }
    ) || heading(tokens).is_some()
}

/// The name and its parameters, if the tokens start with `f x y =`.
pub(super) fn heading(tokens: &[Token]) -> Option<&[Token]> {
    let is_on_line = |at: usize| at == 0 || tokens[at].indent.is_none();
    let count = (0..tokens.len())
        .take_while(|&at| is_on_line(at) && tokens[at].name().is_some())
        .count();
    let is_equals = tokens.get(count)?.kind == Kind::Equals;
    (is_equals && (count == 1 || (count > 1 && is_on_line(count)))).then(|| &tokens[..count])
}

/// The name of each `f x y =`, with its parameters.
pub(super) fn headings(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let may_start = |&at: &usize| {
        tokens[at].indent.is_some()
            || at == 0
            || matches!(
                tokens[at - 1].kind,
                Kind::Semicolon | Kind::Let | Kind::Define
            )
    };
    (0..tokens.len())
        .filter(may_start)
        .filter_map(|at| heading(&tokens[at..]))
}

/// The names that a document binds, defines or declares.
pub(super) fn own_names(tokens: &[Token]) -> FxHashSet<Symbol> {
    let mut own: FxHashSet<Symbol> = headings(tokens).flatten().filter_map(Token::name).collect();
    for (at, token) in tokens.iter().enumerate() {
        if !matches!(token.kind, Kind::Lambda | Kind::Directive) {
            continue;
        }
        let rest = &tokens[at + 1..];
        let names = &rest[..count_names(rest)];
        let count = match token.kind {
            Kind::Directive => names.iter().take_while(|it| it.indent.is_none()).count(),
            _ if rest.get(names.len()).is_some_and(|it| it.kind == Kind::Dot) => names.len(),
            _ => 1,
        };
        own.extend(names.iter().take(count).filter_map(Token::name));
    }
    own
}
