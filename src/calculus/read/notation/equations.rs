//! A bare `=` defines a new name. Anywhere else between two terms it claims that they are convertible.

use crate::error::excerpt;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token};
use crate::read::relation::Relation;
use crate::read::statements::{heading, split};
use crate::read::{Edition, Scope};
use crate::term::{Arithmetic, Shape, Store, Symbol};
use rustc_hash::FxHashSet;

pub(super) fn mark(
    text: &str,
    tokens: &mut [Token],
    edition: Edition,
    store: &Store,
    scope: &Scope,
    report: &mut Report,
) {
    if !tokens.iter().any(|it| matches!(it.kind, Kind::Equals)) {
        return;
    }
    let statements = split(tokens);
    let mut defined = FxHashSet::<Symbol>::default();
    for statement in statements.iter().map(|range| &tokens[range.clone()]) {
        match (statement[0].kind, heading(statement)) {
            (Kind::Define, _) => defined.extend(statement.get(1).and_then(Token::name)),
            (_, Some([name])) => defined.extend(name.name()),
            _ if statement[0].is(text, ":const") => {
                defined.extend(statement.iter().filter_map(Token::name))
            }
            _ => {}
        }
    }
    let has_arithmetic = store.signature.arithmetic || text.contains(":use");
    let has_meaning = |name| {
        scope
            .meaning(name)
            .is_some_and(|term| store.shape(term) != Shape::Var(name))
    };
    let is_built_in = |token: &Token| {
        let is_number = text[token.span()].starts_with(|first: char| first.is_ascii_digit());
        let is_operation = has_arithmetic && Arithmetic::OPERATIONS.contains(&&text[token.span()]);
        is_number || is_operation || token.name().is_some_and(has_meaning)
    };
    // The names in the claims so far. A definition is seldom written after its first use.
    let mut claimed = FxHashSet::<Symbol>::default();
    for range in statements {
        let is_link = |at: usize| {
            tokens
                .get(at)
                .is_some_and(|it| matches!(it.kind, Kind::Relation(_)))
        };
        let is_in_chain = is_link(range.start) || is_link(range.end);
        let statement = &mut tokens[range];
        let first = statement[0];
        let is_plain = |token: &Token| {
            token.is(text, "=")
                || token.is(text, "≡")
                || token.is(text, "\\equiv")
                || text[token.span()].contains("def")
        };
        let notice_claim = |report: &mut Report| {
            let message = format!(
                "“{}” is defined already, so this line is a claim to check.",
                excerpt(&text[first.span()])
            );
            let start = first.start as usize;
            report.notice(Diagnostic::new(first.span(), message).or_replace(
                start..start,
                "let ",
                "Define it anew",
            ));
        };
        let is_in_use = first
            .name()
            .is_some_and(|name| scope.is_from_prelude(name) && claimed.contains(&name));
        let is_claim = match heading(statement) {
            Some([_])
                if edition > Edition::Third
                    && is_in_use
                    && statement[1].is(text, "=")
                    && statement.iter().all(|it| it.kind != Kind::Lambda) =>
            {
                notice_claim(report);
                true
            }
            Some([_]) => false,
            Some(names) if !is_plain(&statement[names.len()]) => false,
            Some(names) if is_built_in(&first) => {
                if !names[1..].iter().any(is_built_in) {
                    notice_claim(report);
                }
                true
            }
            Some(_) => first.name().is_some_and(|name| !defined.insert(name)),
            None => !matches!(first.kind, Kind::Define | Kind::Directive),
        };
        if is_claim || is_in_chain {
            claimed.extend(statement.iter().filter_map(Token::name));
        }
        if !is_claim {
            continue;
        }
        let mut open = 0_usize;
        for token in statement {
            match token.kind {
                Kind::Open(_) | Kind::Substitution { .. } | Kind::Let | Kind::If => open += 1,
                Kind::Close(_) | Kind::In | Kind::Else => open = open.saturating_sub(1),
                Kind::Equals if open == 0 && is_plain(token) => {
                    let convertible = Relation::Convertible { with_eta: false };
                    token.kind = Kind::Relation(if token.is(text, "=") {
                        convertible
                    } else {
                        Relation::Alpha
                    });
                }
                _ => {}
            }
        }
    }
}
