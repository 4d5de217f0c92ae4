//! Finds where `if`, `then` and `else` are keywords.

use crate::read::lex::{Kind, Token};
use crate::read::statements::own_names;
use crate::term::Store;

enum Open {
    Bracket,
    /// The place of an `if`, and of its `then` once that has come.
    If(usize, Option<usize>),
}

/// They are keywords only all three together, so `IF c a b` is still the prelude's function.
pub(super) fn mark(tokens: &mut [Token], store: &Store) {
    let spelling = |token: &Token| token.name().map_or("", |name| store.name(name));
    let is = |token: &Token, keyword: &str| spelling(token).eq_ignore_ascii_case(keyword);
    if !tokens.iter().any(|token| is(token, "else")) {
        return;
    }
    let own = own_names(tokens);
    let is_keyword = |token: &Token, keyword: &str| {
        is(token, keyword) && token.name().is_some_and(|name| !own.contains(&name))
    };
    let mut open = Vec::new();
    for at in 0..tokens.len() {
        let token = &tokens[at];
        if matches!(token.kind, Kind::Open(_) | Kind::Substitution { .. }) {
            open.push(Open::Bracket);
        } else if let Kind::Close(_) = token.kind {
            while let Some(Open::If(..)) = open.pop() {}
        } else if is(token, "if") {
            open.push(Open::If(at, None));
        } else if is_keyword(token, "then") {
            // In `if IF a b c then`, the capitals are the prelude's function.
            if let [.., Open::If(outer, None), Open::If(inner, None)] = open[..]
                && [outer, inner, at].map(|it| spelling(&tokens[it])) == ["if", "IF", "then"]
            {
                open.pop();
            }
            if let Some(Open::If(_, then @ None)) = open.last_mut() {
                *then = Some(at);
            }
        } else if is_keyword(token, "else") {
            while open.pop_if(|it| matches!(it, Open::If(_, None))).is_some() {}
            if let Some(Open::If(start, Some(then))) = open.pop_if(|it| matches!(it, Open::If(..)))
            {
                tokens[start].kind = Kind::If;
                tokens[then].kind = Kind::Then;
                tokens[at].kind = Kind::Else;
            }
        }
    }
}
