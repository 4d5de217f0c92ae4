//! What a sheet has round its terms: labels, bullets, punctuation, and spaces that were not meant.

use super::Rewritten;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token, lines};
use crate::read::statements::{split, wants_more};
use crate::read::{Edition, Operator, Relation};

const FIRST_LABELS: [&str; 3] = ["a", "i", "1"];

/// After so many names in a row, a full stop is taken to have its λ. That keeps the passes linear.
const LONGEST_BINDER_LIST: usize = 1_000;

fn is_label(word: &str) -> bool {
    let is_all =
        |allowed: fn(char) -> bool, most: usize| word.len() <= most && word.chars().all(allowed);
    is_all(|it| it.is_ascii_lowercase(), 1)
        || is_all(|it| it.is_ascii_digit(), 2)
        || is_all(|it| "ivx".contains(it), 4)
}

/// How many tokens make a label such as `(a)`, `b)` or `3.`, if the line begins with one.
fn label_length(text: &str, line: &[Token], is_first: bool, edition: Edition) -> Option<usize> {
    let (word, length) = match line {
        [open, word, close, ..]
            if open.kind == Kind::Open('(') && close.kind == Kind::Close(')') =>
        {
            (word, 3)
        }
        [word, mark, ..] if word.touches(mark) && (mark.is(text, ")") || mark.is(text, ".")) => {
            (word, 2)
        }
        _ => return None,
    };
    let spelling = &text[word.span()];
    // `(f) x` and `x. x` are more likely terms, unless they go on with a list.
    let is_sure = length == 2 && (line[1].is(text, ")") || spelling.parse::<u8>().is_ok());
    let may_be_here = is_sure || !is_first || FIRST_LABELS.contains(&spelling);
    let next = line.get(length)?;
    let is_current = edition >= Edition::Third;
    // Between two lines of a chain, `(a) → b` would be a term of its own only by a great chance.
    let goes_on = is_current && (is_sure || !is_first) && next.may_be_sign(text);
    let stands_apart =
        next.indent.is_none() && !line[length - 1].touches(next) && (next.starts_term() || goes_on);
    (word.name().is_some() && is_label(spelling) && may_be_here && stands_apart).then_some(length)
}

/// The `d` of a statement that begins `(d) M`. It may be a label or a term.
pub(in crate::read) fn bracketed_label<'a>(text: &'a str, statement: &[Token]) -> Option<&'a str> {
    let length = label_length(text, statement, false, Edition::Second)?;
    (length == 3).then(|| &text[statement[1].span()])
}

pub(super) fn drop_labels(
    text: &str,
    tokens: Vec<Token>,
    edition: Edition,
    report: &mut Report,
) -> Vec<Token> {
    let may_be_label = |at: usize| {
        tokens[at].indent.is_some() && label_length(text, &tokens[at..], false, edition).is_some()
    };
    if !(0..tokens.len()).any(may_be_label) {
        return tokens;
    }
    let mut out = Rewritten::default();
    let (mut at, mut last_line, mut brackets, mut is_first) = (0, 0, 0_usize, true);
    while let Some(token) = tokens.get(at) {
        let is_cut_off = |before: &[Token]| before.last().is_some_and(|it| wants_more(it.kind));
        let follows_stop = edition >= Edition::Third
            && token.indent.is_some()
            && ends_in_punctuation(text, &tokens[last_line..at], token);
        last_line = if token.indent.is_some() {
            at
        } else {
            last_line
        };
        let is_expected = (is_cut_off(&tokens[..at]) && !follows_stop) || brackets > 0;
        if token.indent.is_some()
            && !is_expected
            && let Some(length) = label_length(text, &tokens[at..], is_first, edition)
        {
            if is_first && length == 3 {
                let span = token.start as usize..tokens[at + 2].end as usize;
                let message = format!(
                    "“{}” is read as a label, and not as a term.",
                    &text[span.clone()]
                );
                report
                    .notice(Diagnostic::new(span, message).or_write(&text[tokens[at + 1].span()]));
            }
            is_first = false;
            out.skip(token);
            at += length;
            continue;
        }
        match token.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        out.keep(*token);
        at += 1;
    }
    out.tokens
}

/// Drops the `-` or `*` before each line of a list, and then labels. Outside a chain they are operators.
pub(super) fn drop_bullets(text: &str, tokens: Vec<Token>, report: &mut Report) -> Vec<Token> {
    let is_sign = |token: &Token| token.may_be_sign(text);
    let is_bullet = |line: &[Token]| match line {
        [first, next, ..]
            if matches!(
                first.kind,
                Kind::Operator(Operator::Minus | Operator::Times)
            ) =>
        {
            let is_operand = text[next.span()].starts_with(|it: char| it.is_ascii_digit());
            !first.touches(next) && (is_sign(next) || (first.indent == Some(0) && !is_operand))
        }
        _ => false,
    };
    let has_claim = || lines(&tokens).any(|line| is_bullet(line) && line.iter().any(is_sign));
    if !has_claim() {
        return drop_labels(text, tokens, Edition::Current, report);
    }
    let mut out = Rewritten::with_room_for(&tokens);
    for line in lines(&tokens) {
        let (bullet, rest) = line.split_at(usize::from(is_bullet(line)));
        bullet.iter().for_each(|bullet| out.skip(bullet));
        rest.iter().for_each(|&token| out.keep(token));
    }
    drop_labels(text, out.tokens, Edition::Current, report)
}

/// Whether some tokens end in a full stop or a comma that only punctuates, given the next token.
fn ends_in_punctuation(text: &str, tokens: &[Token], next: &Token) -> bool {
    let [before @ .., last_of_term, mark] = tokens else {
        return false;
    };
    let ends_clause = next.indent.is_some() || matches!(next.kind, Kind::Relation(_));
    let ends_claim = last_of_term.ends_term()
        || matches!(last_of_term.kind, Kind::Relation(Relation::HasType(_)));
    if !(ends_clause && ends_claim && (mark.is(text, ".") || mark.is(text, ","))) {
        return false;
    }
    let is_in_binders = |token: &&Token| matches!(token.kind, Kind::Name(_) | Kind::Comma);
    let mut before_names = before
        .iter()
        .rev()
        .take(LONGEST_BINDER_LIST)
        .skip_while(is_in_binders)
        .map(|it| it.kind);
    let are_binders = match (before_names.next(), last_of_term.kind) {
        (Some(Kind::Open('(')), Kind::Close(_)) => before_names.next() == Some(Kind::Lambda),
        (None, Kind::Name(_)) => before.len() >= LONGEST_BINDER_LIST,
        (kind, Kind::Name(_)) => kind == Some(Kind::Lambda),
        _ => false,
    };
    !are_binders
}

/// A term may end a sentence, or a clause of one.
pub(super) fn drop_punctuation(text: &str, mut tokens: Vec<Token>) -> Vec<Token> {
    let Some(&last) = tokens.last() else {
        return tokens;
    };
    let end_of_text = Token {
        indent: Some(0),
        ..last
    };
    let mut is_dropped = vec![false; tokens.len()];
    // The look back for a λ ends at the last mark that was dropped.
    let (mut brackets, mut clause) = (0_usize, 0);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            Kind::Dot | Kind::Comma if brackets == 0 => {
                is_dropped[at] = ends_in_punctuation(
                    text,
                    &tokens[clause..=at],
                    tokens.get(at + 1).unwrap_or(&end_of_text),
                );
                clause = if is_dropped[at] { at } else { clause };
            }
            _ => {}
        }
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() == Some(false));
    tokens
}

/// An indented line goes on with the one before. One space is as likely to be a slip.
pub(super) fn notice_stray_spaces(text: &str, tokens: &[Token], report: &mut Report) {
    if !tokens.iter().any(|it| it.indent > Some(0)) {
        return;
    }
    for statement in split(tokens).into_iter().map(|range| &tokens[range]) {
        let Some(margin) = statement[0].indent else {
            continue;
        };
        let mut open = 0_usize;
        for pair in statement.windows(2) {
            let (before, token) = (pair[0], pair[1]);
            match before.kind {
                Kind::Open(_) | Kind::Substitution { .. } | Kind::Let => open += 1,
                Kind::Close(_) | Kind::In => open = open.saturating_sub(1),
                _ => {}
            }
            let joins = open == 0 && before.ends_term() && token.starts_term();
            let start = token.start as usize;
            let space = text[..start]
                .chars()
                .next_back()
                .filter(|it| it.is_whitespace());
            if joins
                && token.indent == margin.checked_add(1)
                && let Some(space) = space
            {
                let message = "This line begins with a space, so it goes on with the line before.";
                let span = start - space.len_utf8()..start;
                report.notice(Diagnostic::new(token.span(), message).or_replace(
                    span,
                    "",
                    "Remove the space",
                ));
            }
        }
    }
}
