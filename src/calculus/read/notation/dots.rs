//! Dots for steps that are left out: `M → … → N` is `M →* N`, and `M → N → …` is `M → N`.

use crate::read::diagnostic::Report;
use crate::read::lex::{ELLIPSES, Kind, Token};
use crate::read::{Relation, Rules};

/// Any number of steps of a relation, if that has a sign.
fn repeated(sign: &Token) -> Option<Relation> {
    match sign.kind {
        Kind::Relation(
            Relation::Step(Rules { eta: with_eta, .. }) | Relation::Steps { with_eta },
        ) => Some(Relation::Steps { with_eta }),
        Kind::Relation(Relation::Parallel) => Some(Relation::Steps { with_eta: false }),
        Kind::Relation(Relation::Left { .. }) => Some(Relation::Left { count: None }),
        Kind::Relation(same @ (Relation::Convertible { .. } | Relation::Alpha)) => Some(same),
        Kind::Equals => Some(Relation::Convertible { with_eta: false }),
        _ => None,
    }
}

pub(super) fn rewrite(text: &str, tokens: Vec<Token>, report: &Report) -> Vec<Token> {
    let is_dots =
        |token: &Token| token.kind == Kind::Stray && ELLIPSES.contains(&&text[token.span()]);
    if !tokens.iter().any(is_dots) {
        return tokens;
    }
    let marks = |sign: &Token| report.marks_at(sign.start as usize);
    let mut out = Vec::<Token>::new();
    let mut rest = &tokens[..];
    while let [token, later @ ..] = rest {
        rest = later;
        let before = out
            .last()
            .copied()
            .filter(|it| is_dots(token) && repeated(it).is_some());
        let after = later
            .first()
            .filter(|_| is_dots(token))
            .and_then(|it| Some((*it, repeated(it)?)));
        match (before, after) {
            // Between two signs that differ, nothing says what the dots stand for.
            (Some(first), Some((second, many)))
                if repeated(&first) != Some(many) || marks(&first) != marks(&second) =>
            {
                out.push(*token)
            }
            (_, Some((sign, many))) => {
                let indent = before
                    .and_then(|_| out.pop())
                    .map_or(token.indent, |it| it.indent);
                out.push(Token {
                    kind: Kind::Relation(many),
                    indent: indent.or(sign.indent),
                    ..sign
                });
                rest = &later[1..];
            }
            (Some(_), None) if later.first().is_none_or(|it| it.indent.is_some()) => _ = out.pop(),
            _ => out.push(*token),
        }
    }
    out
}
