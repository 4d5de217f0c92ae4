//! What a sheet has round its terms: labels, and spaces that were not meant.

use super::Rewritten;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token};
use crate::read::statements::{split, wants_more};

const FIRST_LABELS: [&str; 3] = ["a", "i", "1"];

fn is_label(word: &str) -> bool {
    let is_all =
        |allowed: fn(char) -> bool, most: usize| word.len() <= most && word.chars().all(allowed);
    is_all(|it| it.is_ascii_lowercase(), 1)
        || is_all(|it| it.is_ascii_digit(), 2)
        || is_all(|it| "ivx".contains(it), 4)
}

/// How many tokens make a label such as `(a)`, `b)` or `3.`, if the line begins with one.
fn label_length(text: &str, line: &[Token], is_first: bool) -> Option<usize> {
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
    let stands_apart =
        next.indent.is_none() && !line[length - 1].touches(next) && next.starts_term();
    (word.name().is_some() && is_label(spelling) && may_be_here && stands_apart).then_some(length)
}

pub(super) fn drop_labels(text: &str, tokens: Vec<Token>, report: &mut Report) -> Vec<Token> {
    let may_be_label = |at: usize| {
        tokens[at].indent.is_some() && label_length(text, &tokens[at..], false).is_some()
    };
    if !(0..tokens.len()).any(may_be_label) {
        return tokens;
    }
    let mut out = Rewritten::default();
    let (mut at, mut brackets, mut is_first) = (0, 0_usize, true);
    while let Some(token) = tokens.get(at) {
        let is_expected = at > 0 && (wants_more(tokens[at - 1].kind) || brackets > 0);
        if token.indent.is_some()
            && !is_expected
            && let Some(length) = label_length(text, &tokens[at..], is_first)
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
