//! Whether `xy` is one name or two.

use super::diagnostic::{Diagnostic, Fix};
use super::lex::{Kind, Token};
use super::parse::{Op, Parsed, Word, parse};
use super::{Scope, statements};
use crate::error::{Limit, excerpt};
use crate::limits::MAX_STORE_NODES;
use crate::term::{Arithmetic, Store, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// How a run of letters is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Names {
    /// As words, unless the document makes better sense as letters.
    #[default]
    Auto,
    /// `xy` is one name.
    Words,
    /// `xy` is `x y`.
    Letters,
}

/// The names that mean something without a binder, and so stay whole.
struct Known<'a> {
    scope: &'a Scope,
    declared: FxHashSet<Symbol>,
    arithmetic: bool,
}

impl Known<'_> {
    fn contains(&self, store: &Store, name: Symbol) -> bool {
        let text = store.name(name);
        self.declared.contains(&name)
            || self.scope.meaning(name).is_some()
            || text.bytes().all(|byte| byte.is_ascii_digit())
            || (self.arithmetic && Arithmetic::named(text).is_some())
            // The HOAS constants, so that an encoded term reads as it was printed.
            || matches!(text.trim_end_matches('\''), "ctapp" | "ctlm")
    }
}

pub(super) fn parse_as(
    names: Names,
    text: &str,
    tokens: &[Token],
    store: &mut Store,
    scope: &Scope,
) -> Parsed {
    let mut words = parse(text, tokens);
    if names == Names::Words {
        return words;
    }
    let defined = (0..tokens.len()).filter_map(|at| statements::binding(&tokens[at..])?.name());
    let declared = defined
        .chain(words.constants.iter().map(|word| word.name))
        .collect();
    let known = Known {
        scope,
        declared,
        arithmetic: words.arithmetic || store.signature.arithmetic,
    };
    let free: FxHashSet<u32> = (ops(&words).filter_map(|op| match op {
        Op::Name { word, binder: None } if !known.contains(store, word.name) => Some(word.start),
        _ => None,
    }))
    .collect();
    if (names == Names::Letters || !free.is_empty())
        && let Some(split) = split_words(text, tokens, store, &known)
    {
        if split.len() > MAX_STORE_NODES {
            if names == Names::Letters {
                words
                    .report
                    .error(Diagnostic::new(0..0, Limit::Memory.to_string()));
            }
            return words;
        }
        let mut letters = parse(text, &split);
        if names == Names::Letters {
            return letters;
        }
        if let Some(word) = telltale(&words, &letters, &free, store, &known) {
            let spelling = excerpt(&text[word.span()]);
            let message = format!(
                "Read letter by letter, as in textbooks. As words, “{spelling}” would be a free variable."
            );
            letters
                .report
                .notice(Diagnostic::new(word.span(), message).with_fix(Fix::Names(Names::Words)));
            return letters;
        }
    }
    if names == Names::Auto
        && let Some(word) = likely_letters(&words, store, &known)
    {
        let (name, apart) = (
            store.name(word.name),
            letters_of(store.name(word.name)).join(" "),
        );
        let message = format!("“{name}” is read as one name, not as “{apart}”.");
        words
            .report
            .notice(Diagnostic::new(word.span(), message).with_fix(Fix::Names(Names::Letters)));
    }
    words
}

fn ops(parsed: &Parsed) -> impl Iterator<Item = &Op> {
    parsed
        .statements
        .iter()
        .flat_map(|statement| &statement.code)
}

/// Each letter with the digits, primes and marks after it. Nobody writes `-` or `?` in a textbook's
/// term.
fn letters_of(word: &str) -> Vec<&str> {
    if word.contains(['-', '?']) {
        return vec![word];
    }
    let (mut letters, mut start, mut previous) = (Vec::new(), 0, '_');
    for (at, character) in word.char_indices() {
        let is_subscript = previous == '_' || matches!(character, 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ');
        if unicode_ident::is_xid_start(character) && !is_subscript {
            letters.push(&word[start..at]);
            start = at;
        }
        previous = character;
    }
    letters.push(&word[start..]);
    letters
}

/// The tokens as letters, each keeping its word's span, or `None` if no word comes apart.
fn split_words(
    text: &str,
    tokens: &[Token],
    store: &mut Store,
    known: &Known,
) -> Option<Vec<Token>> {
    let mut pieces = FxHashMap::<Symbol, Vec<Symbol>>::default();
    for name in tokens.iter().filter_map(Token::name) {
        if !pieces.contains_key(&name)
            && letters_of(store.name(name)).len() > 1
            && !known.contains(store, name)
        {
            let word = store.name(name).to_owned();
            pieces.insert(
                name,
                letters_of(&word)
                    .into_iter()
                    .map(|letter| store.symbol(letter))
                    .collect(),
            );
        }
    }
    if pieces.is_empty() {
        return None;
    }
    let (mut split, mut in_heading) = (Vec::with_capacity(tokens.len()), false);
    for (at, token) in tokens.iter().enumerate() {
        let is_elsa = matches!(&text[token.span()], "eval" | "conf")
            && tokens
                .get(at + 2)
                .is_some_and(|colon| text[colon.span()].starts_with(':'));
        in_heading = token.kind == Kind::Directive
            || is_elsa
            || (in_heading && token.name().is_some() && token.indent.is_none());
        match token
            .name()
            .and_then(|name| pieces.get(&name))
            .filter(|_| !in_heading)
        {
            None => split.push(*token),
            Some(letters) => {
                let mut indent = token.indent;
                split.extend(letters.iter().map(|&name| Token {
                    kind: Kind::Name(name),
                    indent: indent.take(),
                    ..*token
                }));
            }
        }
    }
    Some(split)
}

/// A word that is free as a word, but as letters is all bound or defined, or uses a binder that was
/// idle.
fn telltale(
    words: &Parsed,
    letters: &Parsed,
    free: &FxHashSet<u32>,
    store: &Store,
    known: &Known,
) -> Option<Word> {
    let idle: FxHashSet<u32> = (ops(words).filter_map(|op| match op {
        Op::Bind {
            word,
            used: false,
            recursive: false,
        } => Some(word.start),
        _ => None,
    }))
    .collect();
    letters.statements.iter().find_map(|statement| {
        let uses: Vec<(Word, Option<u32>)> = (statement.code.iter().filter_map(|op| match *op {
            Op::Name { word, binder } if free.contains(&word.start) => Some((word, binder)),
            _ => None,
        }))
        .collect();
        let wakes = |binder: u32| matches!(statement.code[binder as usize], Op::Bind { word, .. } if idle.contains(&word.start));
        let found = uses.chunk_by(|a, b| a.0.start == b.0.start).find(|word| {
            word.iter().all(|(letter, binder)| binder.is_some() || known.contains(store, letter.name))
                || word.iter().any(|(_, binder)| binder.is_some_and(wakes))
        });
        found.map(|word| word[0].0)
    })
}

/// A binder such as `xy`, in a document where no binder is plainly a word.
fn likely_letters(words: &Parsed, store: &Store, known: &Known) -> Option<Word> {
    let (mut first, mut seen) = (None, FxHashSet::default());
    for op in ops(words) {
        let Op::Bind { word, .. } = *op else { continue };
        if !seen.insert(word.name) {
            continue;
        }
        let letters = letters_of(store.name(word.name));
        if letters.len() > 1 && !known.contains(store, word.name) {
            if letters.len() > 4
                || (1..letters.len()).any(|at| letters[..at].contains(&letters[at]))
            {
                return None;
            }
            first = first.or(Some(word));
        }
    }
    first
}
