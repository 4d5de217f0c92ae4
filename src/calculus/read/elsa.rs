//! How a text is known to be written for Elsa: by the heading of a block, `eval NAME :` or
//! `conf NAME :`.

use super::lex::{Kind, Token, lex};
use super::{Edition, diagnostic::Report};
use crate::term::{Passing, Store};

/// Such a block must end in a normal form.
const EVALUATION: &str = "eval";
const CONFIRMATION: &str = "conf";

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

pub fn has_elsa_block(text: &str) -> bool {
    let store = &mut Store::new(Passing::Name, false);
    let (tokens, _) = lex(text, Edition::Current, store, &mut Report::default());
    (0..tokens.len()).any(|at| block_at(text, &tokens[at..]).is_some())
}
