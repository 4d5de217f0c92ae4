//! Every way to write a substitution becomes one opening token, the replacement, and a bracket.
//!
//! ```text
//! M[x := N]    M[N/x]    M{N/x}    [N/x]M    [x ↦ N]M
//! ```

use super::Rewritten;
use crate::read::lex::{Kind, Token};

pub(super) fn rewrite(tokens: Vec<Token>) -> Vec<Token> {
    if !tokens
        .iter()
        .any(|it| matches!(it.kind, Kind::Open('[' | '{')))
    {
        return tokens;
    }
    let mut rewritten: Vec<Option<Token>> = tokens.iter().copied().map(Some).collect();
    // Each open bracket, and whether a term ends before it.
    let mut open = Vec::<(usize, bool)>::new();
    let mut term_has_ended = false;
    for (at, token) in tokens.iter().enumerate() {
        let follows_term = term_has_ended && token.indent.is_none();
        term_has_ended = token.ends_term();
        if let Kind::Open(_) = token.kind {
            open.push((at, follows_term));
        }
        if let Kind::Close(_) = token.kind
            && let Some((start, follows_term)) = open.pop()
            && let Some((variable, sign)) = variable_and_sign(&tokens[start..=at])
            && let Some(name) = tokens[start + variable].name()
        {
            // In `f [a/x]x` it stands apart from one term, and touches the other.
            let leans_right = follows_term
                && !tokens[start - 1].touches(&tokens[start])
                && tokens
                    .get(at + 1)
                    .is_some_and(|next| token.touches(next) && next.starts_term());
            let is_prefix = !follows_term || leans_right;
            let kind = Kind::Substitution {
                variable: name,
                is_prefix,
            };
            rewritten[start] = Some(Token {
                kind,
                ..tokens[start]
            });
            rewritten[start + variable] = None;
            rewritten[start + sign] = None;
            term_has_ended = !is_prefix;
        }
    }
    let mut out = Rewritten::default();
    for token in rewritten.into_iter().flatten() {
        out.keep(token);
    }
    out.tokens
}

/// Where the variable and the `:=` or `/` are in some brackets, if they hold a substitution.
fn variable_and_sign(bracketed: &[Token]) -> Option<(usize, usize)> {
    let last = bracketed.len() - 1;
    let brackets = (bracketed[0].kind, bracketed[last].kind);
    let has_right_brackets = matches!(
        brackets,
        (Kind::Open('['), Kind::Close(']')) | (Kind::Open('{'), Kind::Close('}'))
    );
    if !has_right_brackets || last < 4 {
        None
    } else if matches!(bracketed[2].kind, Kind::Equals | Kind::Dot) {
        Some((1, 2))
    } else {
        (bracketed[last - 2].kind == Kind::Slash).then_some((last - 1, last - 2))
    }
}
