//! De Bruijn terms get names: `λ λ 1 0` and `λ. λ. 2 1` become `λx. λy. x y`.
//!
//! The terms of a chain are read together: in one base, and in one context for their free indices.

use super::Rewritten;
use crate::error::excerpt;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token, count_names};
use crate::read::statements::split;
use crate::read::{Edition, Relation};
use crate::term::{Store, Symbol};
use rustc_hash::FxHashSet;
use std::ops::Range;

const BINDER_STEMS: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// A number, and how many λs it is under.
struct Index {
    token: Token,
    number: usize,
    binders: usize,
}

pub(super) fn name(
    text: &str,
    tokens: Vec<Token>,
    edition: Edition,
    other_bases: &[usize],
    store: &mut Store,
    report: &mut Report,
) -> Vec<Token> {
    let lacks_binders = |at: usize| {
        matches!(tokens[at].kind, Kind::Lambda) && !are_binders_and_dot(&tokens[at + 1..])
    };
    if !(0..tokens.len()).any(lacks_binders) {
        return tokens;
    }
    let is_whole = edition > Edition::Third;
    let is_link = |statement: &[Token]| matches!(statement[0].kind, Kind::Relation(_));
    let (mut out, mut copied) = (Rewritten::default(), 0);
    for chain in split(&tokens).chunk_by(|_, next| is_whole && is_link(&tokens[next.clone()])) {
        let statements = Vec::from_iter(chain.iter().map(|range| &tokens[range.clone()]));
        let mut nameless = Vec::new();
        for (nth, statement) in statements
            .iter()
            .enumerate()
            .filter(|it| is_nameless(text, it.1))
        {
            let unpacked =
                (edition >= Edition::Third).then(|| unpacked(text, statement, store, report));
            nameless.push((
                nth,
                unpacked.flatten().unwrap_or_else(|| statement.to_vec()),
            ));
        }
        if nameless.is_empty() {
            continue;
        }
        if is_whole {
            add_lines_without_lambda(text, &statements, &mut nameless);
        }
        let indices = Vec::from_iter(
            nameless
                .iter()
                .flat_map(|it| indices_in(text, &it.1, is_whole)),
        );
        let span =
            tokens[chain[0].start].span().start..tokens[chain[chain.len() - 1].end - 1].span().end;
        let is_guess = !indices.is_empty() && indices.iter().all(|it| it.number > 0);
        report.nameless.push((span.start, is_guess && is_whole));
        let base = match other_bases.contains(&span.start) {
            true => other_base(span, &indices, report),
            false => first_index(text, span, &indices, report),
        };
        if let Some(free) = indices.iter().find(|it| it.number - base >= it.binders) {
            let name = store.name_of_free_index(free.number - base - free.binders);
            let message = format!(
                "This index has no λ, so it is the free variable “{}”.",
                store.name(name)
            );
            report.notice(Diagnostic::new(free.token.span(), message));
        }
        for (nth, statement) in &nameless {
            out.tokens.extend(&tokens[copied..chain[*nth].start]);
            copied = chain[*nth].end;
            name_statement(text, statement, base, is_whole, store, &mut out);
        }
    }
    if copied == 0 {
        return tokens;
    }
    out.tokens.extend(&tokens[copied..]);
    out.tokens
}

/// Before the fourth edition, a number outside every λ is a numeral.
fn indices_in(text: &str, statement: &[Token], has_bare_indices: bool) -> Vec<Index> {
    let index = |(&token, binders): (&Token, usize)| {
        let number = number(text, &token).filter(|_| binders > 0 || has_bare_indices)?;
        Some(Index {
            token,
            number,
            binders,
        })
    };
    statement
        .iter()
        .zip(depths(statement))
        .filter_map(index)
        .collect()
}

/// In `(λ 0) 1 → 1` the last line is an index too. Only beside closed terms can one be a numeral: at the
/// start of a chain, or after `=`, as in `λ λ 1 0 = 1`.
fn add_lines_without_lambda(
    text: &str,
    statements: &[&[Token]],
    nameless: &mut Vec<(usize, Vec<Token>)>,
) {
    let indices = Vec::from_iter(nameless.iter().flat_map(|it| indices_in(text, &it.1, true)));
    let is_closed = indices
        .iter()
        .all(|it| it.number < it.binders + likely_base(&indices));
    for (nth, statement) in statements.iter().enumerate() {
        let may_be_numeral = nth == 0
            || matches!(
                statement[0].kind,
                Kind::Relation(Relation::Alpha | Relation::Convertible { .. })
            );
        if statement.iter().all(|it| it.kind != Kind::Lambda) && !(is_closed && may_be_numeral) {
            nameless.push((nth, statement.to_vec()));
        }
    }
    nameless.sort_by_key(|it| it.0);
}

fn are_binders_and_dot(tokens: &[Token]) -> bool {
    let count = count_names(tokens);
    let is_on_one_line = || tokens[..=count].iter().all(|it| it.indent.is_none());
    count > 0
        && tokens
            .get(count)
            .is_some_and(|it| matches!(it.kind, Kind::Dot))
        && is_on_one_line()
}

/// `#2` and `2̄` are numerals even here.
fn number(text: &str, token: &Token) -> Option<usize> {
    token.name()?;
    text[token.span()].parse().ok()
}

/// Whether no λ has a binder. `\x x x` has one, although it has no dot.
fn is_nameless(text: &str, statement: &[Token]) -> bool {
    let is_lambda = |&at: &usize| statement[at].kind == Kind::Lambda;
    let lambdas: Vec<usize> = (0..statement.len()).filter(is_lambda).collect();
    if lambdas.is_empty() {
        return false;
    }
    let has_index = statement.iter().any(|token| number(text, token).is_some());
    let (mut seen, mut repeated) = (FxHashSet::default(), FxHashSet::default());
    repeated.extend(
        statement
            .iter()
            .filter_map(Token::name)
            .filter(|&name| !seen.insert(name)),
    );
    let has_binder = |at: usize| {
        let (lambda, rest) = (&statement[at], &statement[at + 1..]);
        let Some(next) = rest.first() else {
            return true;
        };
        let Some(name) = next.name() else {
            // `λ. x` has lost its binder.
            return !has_index && (next.kind == Kind::Dot || lambda.touches(next));
        };
        let has_dot = rest
            .get(count_names(rest))
            .is_some_and(|it| it.kind == Kind::Dot);
        let is_variable =
            !text[next.span()].starts_with(|it: char| it.is_ascii_digit() || it == '#');
        let is_spaced = lambda.is(text, "λ") && !lambda.touches(next);
        has_dot || (is_variable && (!is_spaced || (repeated.contains(&name) && !has_index)))
    };
    !lambdas.into_iter().any(has_binder)
}

/// For each token, how many λs it is under. A λ is not under itself.
fn depths(statement: &[Token]) -> Vec<usize> {
    let mut at_brackets = Vec::new();
    let mut depth = 0;
    let mut depths = Vec::new();
    for token in statement {
        depths.push(depth);
        match token.kind {
            Kind::Lambda => depth += 1,
            Kind::Open(_) | Kind::Substitution { .. } | Kind::If | Kind::Let => {
                at_brackets.push(depth)
            }
            Kind::Comma | Kind::Then => depth = at_brackets.last().copied().unwrap_or(0),
            Kind::Close(_) | Kind::Else | Kind::In => depth = at_brackets.pop().unwrap_or(0),
            _ => {}
        }
    }
    depths
}

/// Old papers write `λλ21` for `λ λ 2 1`. A number that no λ could bind shows that, if each of its digits is bound.
fn unpacked(
    text: &str,
    statement: &[Token],
    store: &mut Store,
    report: &mut Report,
) -> Option<Vec<Token>> {
    let depths = depths(statement);
    let is_packed = |(token, &depth): (&Token, &usize)| {
        let is_bound = |digit: char| {
            digit
                .to_digit(10)
                .is_some_and(|digit| digit as usize <= depth)
        };
        token.name().is_some()
            && token.span().len() > 1
            && text[token.span()].chars().all(is_bound)
            && (1..10).contains(&depth)
    };
    let (first, _) = statement.iter().zip(&depths).find(|&it| is_packed(it))?;
    let message = format!(
        "Each digit of “{}” is read as an index of its own.",
        excerpt(&text[first.span()])
    );
    report.notice(Diagnostic::new(first.span(), message));
    let mut out = Rewritten::default();
    for (token, depth) in statement.iter().zip(&depths) {
        if !is_packed((token, depth)) {
            out.keep(*token);
            continue;
        }
        out.skip(token);
        for start in token.start..token.end {
            let digit = Token {
                start,
                end: start + 1,
                ..*token
            };
            out.invent(Kind::Name(store.symbol(&text[digit.span()])), &digit);
        }
    }
    Some(out.tokens)
}

/// 1 if there is no 0, and an index under a λ would otherwise be free.
fn likely_base(indices: &[Index]) -> usize {
    let would_be_free = indices
        .iter()
        .any(|it| it.binders > 0 && it.number >= it.binders);
    usize::from(would_be_free && indices.iter().all(|it| it.number > 0))
}

fn other_base(span: Range<usize>, indices: &[Index], report: &mut Report) -> usize {
    let base = 1 - likely_base(indices);
    let message = format!(
        "These de Bruijn indices are counted from {base}, since that makes the steps right."
    );
    report.notice(Diagnostic::new(span, message));
    base
}

/// 0 or 1. A 0 settles it, and otherwise a notice gives the guess.
fn first_index(text: &str, span: Range<usize>, indices: &[Index], report: &mut Report) -> usize {
    if indices.iter().any(|index| index.number == 0) {
        return 0;
    }
    let notice = |message: &str| Diagnostic::new(span.clone(), message);
    if indices.is_empty() {
        report.notice(notice(
            "This is read as a de Bruijn term, so its λs have no binders.",
        ));
        return 0;
    }
    if likely_base(indices) == 1 {
        report.notice(notice(
            "These de Bruijn indices are counted from 1. From 0, some would be free.",
        ));
        return 1;
    }
    let mut lowered = String::new();
    let mut copied = span.start;
    for Index { token, number, .. } in indices {
        let digits = token.span();
        lowered += &format!("{}{}", &text[copied..digits.start], number - 1);
        copied = digits.end;
    }
    lowered += &text[copied..span.end];
    let guess = notice("These de Bruijn indices are counted from 0.");
    report.notice(guess.or_replace(span.clone(), lowered, "Count from 1"));
    0
}

fn name_statement(
    text: &str,
    statement: &[Token],
    base: usize,
    has_bare_indices: bool,
    store: &mut Store,
    out: &mut Rewritten,
) {
    let depths = depths(statement);
    let taken: FxHashSet<Symbol> = statement.iter().filter_map(Token::name).collect();
    let most = depths.iter().max().map_or(0, |depth| depth + 1);
    let spelt = (0..).flat_map(|round| {
        BINDER_STEMS.map(|stem| {
            if round == 0 {
                stem.to_owned()
            } else {
                format!("{stem}{round}")
            }
        })
    });
    let fresh = spelt
        .map(|name| store.symbol(&name))
        .filter(|name| !taken.contains(name));
    let binders: Vec<Symbol> = fresh.take(most).collect();

    for (at, token) in statement.iter().enumerate() {
        let depth = depths[at];
        if let Some(number) = number(text, token).filter(|_| depth > 0 || has_bare_indices) {
            let name = match (number - base).checked_sub(depth) {
                None => binders[depth - 1 - (number - base)],
                Some(beyond) => store.name_of_free_index(beyond),
            };
            out.keep(Token {
                kind: Kind::Name(name),
                ..*token
            });
            continue;
        }
        out.keep(*token);
        if token.kind == Kind::Lambda {
            out.invent(Kind::Name(binders[depths[at]]), token);
            if statement[at + 1].kind != Kind::Dot {
                out.invent(Kind::Dot, token);
            }
        }
    }
}
