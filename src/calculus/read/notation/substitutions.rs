//! Every way to write a substitution becomes one opening token, the replacement, and a bracket.
//!
//! ```text
//! M[x := N]    M[N/x]    M{N/x}    [N/x]M    [x ↦ N]M
//! ```

use super::Rewritten;
use crate::read::lex::{Kind, Token};
use crate::term::Store;
use rustc_hash::FxHashMap;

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
            && are_substitution_brackets(tokens[start].kind, token.kind)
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

/// A substitution for several variables at once becomes single ones, by way of fresh variables:
/// `M[g := h, h := g]` is `M[g := g₁][h := h₁][g₁ := h][h₁ := g]`.
pub(super) fn one_at_a_time(mut tokens: Vec<Token>, store: &mut Store) -> Vec<Token> {
    if !tokens.iter().any(|it| matches!(it.kind, Kind::Comma)) {
        return tokens;
    }
    // For each open bracket, its place and those of its commas.
    let mut open = Vec::<Vec<usize>>::new();
    let mut inserted_before = FxHashMap::<usize, Vec<Token>>::default();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Open(_) => open.push(vec![at]),
            Kind::Comma => open.last_mut().into_iter().for_each(|edges| edges.push(at)),
            Kind::Close(_) => {
                let edges = [open.pop().unwrap_or_default(), vec![at]].concat();
                let Some(renamings) =
                    part_at_commas(&mut tokens, &edges, &mut inserted_before, store)
                else {
                    continue;
                };
                // The renamings act first, so they stand next to the term.
                let follows_term = tokens[..edges[0]].last().is_some_and(Token::ends_term)
                    && tokens[edges[0]].indent.is_none();
                inserted_before
                    .entry(if follows_term { edges[0] } else { at + 1 })
                    .or_default()
                    .extend(renamings);
            }
            _ => {}
        }
    }
    let mut out = Vec::new();
    for (at, token) in tokens.into_iter().enumerate() {
        out.extend(inserted_before.remove(&at).unwrap_or_default());
        out.push(token);
    }
    out
}

/// If each part between the `edges` is a substitution, gives each its own brackets and a fresh
/// variable. Gives the substitutions that bring in those variables.
fn part_at_commas(
    tokens: &mut [Token],
    edges: &[usize],
    inserted_before: &mut FxHashMap<usize, Vec<Token>>,
    store: &mut Store,
) -> Option<Vec<Token>> {
    let [first, commas @ .., last] = edges else {
        return None;
    };
    let (open, close) = (tokens[*first], tokens[*last]);
    if commas.is_empty() || !are_substitution_brackets(open.kind, close.kind) {
        return None;
    }
    let variable_of = |pair: &[usize]| {
        let (variable, _) = variable_and_sign(&tokens[pair[0]..=pair[1]])?;
        Some((pair[0] + variable, tokens[pair[0] + variable].name()?))
    };
    let variables: Vec<_> = edges.windows(2).map(variable_of).collect::<Option<_>>()?;
    let mut renamings = Vec::new();
    for (at, name) in variables {
        // No text can spell this name.
        let fresh = Kind::Name(store.symbol(&format!("- {at}")));
        let kinds = [open.kind, Kind::Name(name), Kind::Equals, fresh, close.kind];
        renamings.extend(kinds.map(|kind| Token {
            kind,
            indent: None,
            ..tokens[at]
        }));
        tokens[at].kind = fresh;
    }
    for &comma in commas {
        inserted_before.insert(
            comma,
            vec![Token {
                kind: close.kind,
                ..tokens[comma]
            }],
        );
        tokens[comma].kind = open.kind;
    }
    Some(renamings)
}

fn are_substitution_brackets(open: Kind, close: Kind) -> bool {
    matches!(
        (open, close),
        (Kind::Open('['), Kind::Close(']')) | (Kind::Open('{'), Kind::Close('}'))
    )
}

/// Where the variable and the `:=` or `/` are in some brackets, if they hold a substitution.
fn variable_and_sign(bracketed: &[Token]) -> Option<(usize, usize)> {
    let last = bracketed.len() - 1;
    if last < 4 {
        None
    } else if matches!(bracketed[2].kind, Kind::Equals | Kind::Dot) {
        Some((1, 2))
    } else {
        (bracketed[last - 2].kind == Kind::Slash).then_some((last - 1, last - 2))
    }
}
