//! Cuts the tokens into statements, so that a mistake in one does not hide the others.

use super::lex::{Kind, Token};

pub(super) fn split(tokens: &[Token]) -> Vec<&[Token]> {
    let mut statements = Vec::new();
    let (mut start, mut margin, mut brackets, mut lets) = (0, 0, 0usize, 0usize);
    for (at, token) in tokens.iter().enumerate() {
        let starts_line = token.indent.is_some_and(|indent| {
            let continues =
                brackets > 0 || indent > margin || (at > 0 && wants_more(tokens[at - 1].kind));
            at == start || !continues || declares(&tokens[at..])
        });
        let is_semicolon = token.kind == Kind::Semicolon;
        if lets == 0 && (starts_line || is_semicolon) {
            statements.push(&tokens[start..at]);
            (start, margin, brackets) = (
                at + usize::from(is_semicolon),
                token.indent.unwrap_or(margin),
                0,
            );
        }
        match token.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            Kind::Let => lets += 1,
            Kind::In => lets = lets.saturating_sub(1),
            _ => {}
        }
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

fn wants_more(last: Kind) -> bool {
    matches!(
        last,
        Kind::Equals | Kind::Dot | Kind::In | Kind::Lambda | Kind::Define
    )
}

/// No term can hold these, so they start a statement however the line before them ended.
fn declares(tokens: &[Token]) -> bool {
    matches!(tokens[0].kind, Kind::Define | Kind::Directive) || binding(tokens).is_some()
}

/// The name, if the tokens start with `name =`.
pub(super) fn binding(tokens: &[Token]) -> Option<Token> {
    match tokens {
        [name, equals, ..] if name.name().is_some() && equals.kind == Kind::Equals => Some(*name),
        _ => None,
    }
}
