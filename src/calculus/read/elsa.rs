//! How a text is known to be written for Elsa: by the heading of a block, `eval NAME :` or
//! `conf NAME :`.

use super::Edition;
use super::diagnostic::{Diagnostic, Fix, Report};
use super::lex::{Kind, Token, lex};
use crate::term::{Passing, Store};
use std::ops::Range;

/// Such a block must end in a normal form.
const EVALUATION: &str = "eval";
const CONFIRMATION: &str = "conf";

/// With this comment on a line of its own, a file may repeat a name, as that version allowed.
pub const OLD_ELSA: &str = "-- Elsa 0.2";
pub(super) const DEFINED_TWICE: &str =
    "is defined twice. A definition holds in the whole document, so rename one.";
pub(super) const NAMED_TWICE: &str = "is the name of an earlier block too.";

fn is_keyword(word: &str) -> bool {
    word == EVALUATION || word == CONFIRMATION
}

/// The lexer must know this before there are tokens, since in Elsa a `#` is part of a name.
pub(super) fn has_keyword_line(text: &str) -> bool {
    text.lines()
        .any(|line| line.split_whitespace().next().is_some_and(is_keyword))
}

/// Whether the tokens begin with a keyword, any one token, and a colon or a sign such as `:=`.
pub(super) fn resembles_heading(text: &str, tokens: &[Token]) -> bool {
    matches!(tokens, [keyword, _, colon, ..]
        if text[colon.span()].starts_with(':') && is_keyword(&text[keyword.span()]))
}

/// The block whose heading the tokens begin with.
pub(super) fn block_at(text: &str, tokens: &[Token]) -> Option<Kind> {
    let [keyword, name, colon, ..] = tokens else {
        return None;
    };
    let is_heading = colon.kind == Kind::Colon && resembles_heading(text, tokens);
    Some(Kind::Block {
        name: name.name().filter(|_| is_heading)?,
        must_end_normal: keyword.is(text, EVALUATION),
    })
}

/// The name and the bytes of each block. It reaches to the next block or `let`.
pub fn elsa_blocks(text: &str) -> Vec<(String, Range<usize>)> {
    let store = &mut Store::new(Passing::Name, false);
    let (tokens, _) = lex(text, Edition::Current, store, &mut Report::default());
    let mut blocks = Vec::<(String, Range<usize>)>::new();
    for (at, token) in tokens.iter().enumerate() {
        let (block, start) = (block_at(text, &tokens[at..]), token.span().start);
        let begins_part = block.is_some() || matches!(token.kind, Kind::Define);
        if begins_part && let Some((_, span)) = blocks.last_mut() {
            span.end = span.end.min(start);
        }
        if let Some(Kind::Block { name, .. }) = block {
            blocks.push((store.name(name).to_owned(), start..text.len()));
        }
    }
    blocks
}

pub fn has_elsa_block(text: &str) -> bool {
    !elsa_blocks(text).is_empty()
}

pub(super) fn allows_repeats(text: &str) -> bool {
    text.lines()
        .any(|line| line.trim().eq_ignore_ascii_case(OLD_ELSA))
}

pub(super) fn offer_repeats(text: &str, errors: &mut [Diagnostic]) {
    let is_repeat =
        |message: &str| message.ends_with(DEFINED_TWICE) || message.ends_with(NAMED_TWICE);
    for error in errors.iter_mut().filter(|it| is_repeat(&it.message)) {
        error.message += &format!(
            " Elsa 0.2 allowed this. To read the file as it did, add the line “{OLD_ELSA}”."
        );
        error.fix = Some(Fix::Replace {
            span: text.len()..text.len(),
            text: format!("\n{OLD_ELSA}\n"),
            label: "Read it as Elsa 0.2".to_owned(),
        });
    }
}
