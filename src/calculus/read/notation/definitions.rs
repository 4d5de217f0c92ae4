//! Lines that would define the wrong name, if they were taken as they stand.
//!
//! ```text
//! def left = M       defines left, and not def
//! (left g h) = g     defines left, and is no claim
//! KImn = n           is the claim K I m n = n, and defines nothing
//! ```

use super::Rewritten;
use crate::error::excerpt;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::letters::letters_of;
use crate::read::lex::{Kind, Token, count_names, lines};
use crate::read::statements::heading;
use crate::read::{Relation, Scope};
use crate::term::{Store, Symbol};
use rustc_hash::FxHashMap;

const KEYWORDS: [&str; 7] = ["def", "Def", "defn", "define", "Definition", "val", "fun"];
/// No textbook's equation has more letters in a row.
const MOST_LETTERS: usize = 8;

pub(super) fn rewrite(
    text: &str,
    tokens: Vec<Token>,
    store: &mut Store,
    scope: &Scope,
    report: &mut Report,
) -> Vec<Token> {
    if !tokens.iter().any(|it| matches!(it.kind, Kind::Equals)) {
        return tokens;
    }
    // How often each name occurs, other than as the first word of a definition.
    let mut uses = FxHashMap::<Symbol, usize>::default();
    for line in lines(&tokens) {
        for name in line[usize::from(heading(line).is_some())..]
            .iter()
            .filter_map(Token::name)
        {
            *uses.entry(name).or_default() += 1;
        }
    }
    let uses_of = |token: &Token| {
        token
            .name()
            .and_then(|name| uses.get(&name))
            .copied()
            .unwrap_or(0)
    };
    let mut out = Rewritten::with_room_for(&tokens);
    for line in lines(&tokens) {
        let first = &line[0];
        let uses_here = line[1..].iter().filter(|it| it.kind == first.kind).count();
        match heading(line) {
            Some([_, _, ..])
                if KEYWORDS.contains(&&text[first.span()])
                    && (uses_of(first) == 0 || first.is(text, "fun")) =>
            {
                out.keep(Token {
                    kind: Kind::Define,
                    ..*first
                });
                out.tokens.extend(&line[1..]);
            }
            Some([_]) if uses_of(first) == uses_here && is_equation(text, line, store, scope) => {
                let message = format!(
                    "This is read as an equation between terms, and does not define “{}”.",
                    excerpt(&text[first.span()])
                );
                let start = first.span().start;
                report.notice(Diagnostic::new(first.span(), message).or_replace(
                    start..start,
                    "let ",
                    "Define it",
                ));
                spell_equation(line, store, scope, &mut out);
            }
            _ => match bracketed_heading(text, line, scope) {
                Some(names) => {
                    out.skip(first);
                    names.iter().for_each(|&name| out.keep(name));
                    out.tokens.extend(&line[names.len() + 2..]);
                }
                None => out.tokens.extend(line),
            },
        }
    }
    out.tokens
}

/// The names of `(left g h) =`, if the first is a new word.
fn bracketed_heading<'a>(text: &str, line: &'a [Token], scope: &Scope) -> Option<&'a [Token]> {
    let (open, inside) = line.split_first()?;
    let ([function, _, ..], [close, equals, ..]) = inside.split_at(count_names(inside)) else {
        return None;
    };
    let is_word = text[function.span()]
        .chars()
        .filter(|it| it.is_alphabetic())
        .count()
        > 2;
    let is_new = scope.meaning(function.name()?).is_none() && is_word;
    let has_shape = matches!(
        (open.kind, close.kind, equals.kind),
        (Kind::Open('('), Kind::Close(')'), Kind::Equals)
    );
    (has_shape && is_new).then(|| &inside[..count_names(inside)])
}

/// The name is some combinators and then some variables, one of which is free on the other side.
fn is_equation(text: &str, line: &[Token], store: &Store, scope: &Scope) -> bool {
    let name = &text[line[0].span()];
    let letters = letters_of(name);
    let is_combinator = |letter: &&&str| {
        store
            .symbols
            .find(letter)
            .is_some_and(|it| scope.is_from_prelude(it))
    };
    let (combinators, variables) =
        letters.split_at(letters.iter().take_while(is_combinator).count());
    if combinators.is_empty()
        || letters.len() > MOST_LETTERS
        || !variables
            .iter()
            .all(|it| it.starts_with(char::is_lowercase))
    {
        return false;
    }
    let is_made_of_letters = |word: &str| letters_of(word).iter().all(|it| letters.contains(it));
    let has_variable = |word: &str| {
        word != name
            && is_made_of_letters(word)
            && letters_of(word).iter().any(|it| variables.contains(it))
    };
    let right = &line[2..];
    let is_plain = line[1].is(text, "=")
        && !right
            .iter()
            .any(|it| matches!(it.kind, Kind::Lambda | Kind::Dot));
    is_plain
        && right
            .iter()
            .filter_map(Token::name)
            .any(|word| has_variable(store.name(word)))
}

/// Takes apart each unknown word of the line that is made of the letters of its first.
fn spell_equation(line: &[Token], store: &mut Store, scope: &Scope, out: &mut Rewritten) {
    let spelling = |store: &Store, token: &Token| {
        token
            .name()
            .filter(|&it| scope.meaning(it).is_none())
            .map(|it| store.name(it).to_owned())
    };
    let first = spelling(store, &line[0]).unwrap_or_default();
    let known = letters_of(&first);
    for (at, token) in line.iter().enumerate() {
        let word = spelling(store, token)
            .filter(|word| letters_of(word).iter().all(|it| known.contains(it)));
        match word {
            Some(word) => {
                out.skip(token);
                for letter in letters_of(&word) {
                    out.invent(Kind::Name(store.symbol(letter)), token);
                }
            }
            None if at == 1 => out.invent(
                Kind::Relation(Relation::Convertible { with_eta: false }),
                token,
            ),
            None => out.keep(*token),
        }
    }
}
