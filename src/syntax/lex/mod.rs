//! Characters to tokens. Every spelling of a thing ends here as one token.

mod characters;
mod latex;

pub(super) use characters::is_line_end;

use super::diagnostic::{Diagnostic, Report};
use crate::term::{Store, Symbol};
use characters::{in_name, is_zero_width, name_length, plain};
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Name(Symbol),
    Lambda,
    /// A dot or an arrow.
    Dot,
    Open(char),
    Close(char),
    Equals,
    Semicolon,
    /// A `let` that has its `in`.
    Let,
    /// A `let` without `in`, which starts a definition.
    Define,
    In,
    /// A colon and a word.
    Directive,
    /// An error only if it is parsed: another tool's directive may hold anything.
    Stray,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    /// How far the line is indented, if this is its first token.
    pub indent: Option<u16>,
}

impl Token {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn name(&self) -> Option<Symbol> {
        if let Kind::Name(name) = self.kind {
            Some(name)
        } else {
            None
        }
    }
}

const DOTS: [&str; 6] = [".", "->", "→", "=>", "⇒", "↦"];
const EQUALS: [&str; 6] = [":=", "!=", "=", "≜", "≡", "≔"];

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    store: &'a mut Store,
    report: Report,
    /// In LaTeX a backslash starts a command; elsewhere it is a λ.
    latex: bool,
    has_real_lambda: bool,
    name: String,
}

pub(super) fn lex(text: &str, store: &mut Store, report: &mut Report) -> Vec<Token> {
    let (mut tokens, mut found, is_latex) = lex_as(false, text, store);
    // A sign of LaTeX anywhere holds for the text before it too.
    if is_latex {
        (tokens, found, _) = lex_as(true, text, store);
    }
    report.absorb(found);
    pair_lets(&mut tokens);
    mark_where_lines(text, &mut tokens);
    tokens
}

/// Also tells whether the text turned out to be LaTeX.
fn lex_as(latex: bool, text: &str, store: &mut Store) -> (Vec<Token>, Report, bool) {
    let has_real_lambda = text.chars().any(|character| plain(character) == 'λ');
    let mut lexer = Lexer {
        text,
        at: 0,
        store,
        report: Report::default(),
        latex,
        has_real_lambda,
        name: String::new(),
    };
    let (mut tokens, mut indent, mut in_margin) = (Vec::new(), Some(0u16), true);
    while let Some(character) = text[lexer.at..].chars().next() {
        let start = lexer.at;
        if is_line_end(character) {
            lexer.at += character.len_utf8();
            (indent, in_margin) = (Some(0), true);
        } else if character.is_whitespace() || is_zero_width(character) {
            lexer.at += character.len_utf8();
            indent = indent.map(|width| {
                width.saturating_add(u16::from(in_margin && !is_zero_width(character)))
            });
        } else {
            in_margin = false;
            if let Some(kind) = lexer.token(plain(character)) {
                tokens.push(Token {
                    kind,
                    start: start as u32,
                    end: lexer.at as u32,
                    indent: indent.take(),
                });
            }
        }
    }
    (tokens, lexer.report, lexer.latex)
}

/// A line that begins `where A =` is a definition. Anywhere else, `where` is an ordinary name.
fn mark_where_lines(text: &str, tokens: &mut [Token]) {
    for at in 2..tokens.len() {
        let [first, name, equals] = [tokens[at - 2], tokens[at - 1], tokens[at]];
        let is_binding =
            name.indent.is_none() && name.name().is_some() && equals.kind == Kind::Equals;
        if is_binding && first.indent.is_some() && &text[first.span()] == "where" {
            tokens[at - 2].kind = Kind::Define;
        }
    }
}

fn pair_lets(tokens: &mut [Token]) {
    let mut unpaired = Vec::new();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Define => unpaired.push(at),
            Kind::In => unpaired
                .pop()
                .into_iter()
                .for_each(|opener| tokens[opener].kind = Kind::Let),
            _ => {}
        }
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        let rest = &self.text.as_bytes()[self.at..];
        // The first byte nearly always decides, and wasm has no fast comparison of slices.
        let found = spellings
            .iter()
            .find(|it| it.as_bytes().first() == rest.first() && rest.starts_with(it.as_bytes()));
        self.at += found.map_or(0, |spelling| spelling.len());
        found.is_some()
    }

    /// Reads one token, or skips something that is none.
    fn token(&mut self, first: char) -> Option<Kind> {
        if in_name(first) && first != '\'' {
            return Some(self.word());
        }
        let start = self.at;
        if let '(' | '[' | ')' | ']' = first {
            self.at += 1;
            return Some(if matches!(first, '(' | '[') {
                Kind::Open(first)
            } else {
                Kind::Close(first)
            });
        }
        if self.eat(&["--", "#", "//"]) {
            self.line_comment(start);
            return None;
        }
        if self.eat(&["{-"]) {
            self.block_comment(start);
            return None;
        }
        if self.eat(&DOTS) {
            return Some(Kind::Dot);
        }
        if self.eat(&EQUALS) {
            return Some(Kind::Equals);
        }
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        Some(match first {
            '\\' => return self.backslash(),
            '$' => {
                self.dollar(start);
                return None;
            }
            '~' if self.latex => return None,
            'λ' | '¥' => Kind::Lambda,
            ';' => Kind::Semicolon,
            ':' if self
                .rest()
                .starts_with(|next: char| next.is_ascii_alphabetic()) =>
            {
                self.at += name_length(self.rest());
                Kind::Directive
            }
            _ => Kind::Stray,
        })
    }

    fn line_comment(&mut self, start: usize) {
        let word_end = self.at + name_length(self.rest());
        let opening = &self.text[start..word_end];
        if ["#debug", "#import", "#include", "#define", "#lang"].contains(&opening) {
            let message = format!("“{opening}” is another tool's directive. Here it is a comment.");
            self.report
                .notice(Diagnostic::new(start..word_end, message));
        }
        self.at += self.rest().find(is_line_end).unwrap_or(self.rest().len());
    }

    fn block_comment(&mut self, start: usize) {
        let mut open = 1;
        while open > 0 {
            if self.eat(&["-}"]) {
                open -= 1;
            } else if self.eat(&["{-"]) {
                open += 1;
            } else if let Some(character) = self.rest().chars().next() {
                self.at += character.len_utf8();
            } else {
                return self.report.error(Diagnostic::new(
                    start..start + 2,
                    "This comment is never closed: add “-}”.",
                ));
            }
        }
    }

    fn word(&mut self) -> Kind {
        self.name.clear();
        loop {
            self.take_letters();
            let rest = self.rest();
            if rest
                .strip_prefix('-')
                .is_some_and(|after| after.starts_with(in_name))
            {
                self.name.push('-');
                self.at += 1;
            } else if self.name.ends_with('_')
                && rest
                    .strip_prefix('{')
                    .is_some_and(|after| after[name_length(after)..].starts_with('}'))
            {
                self.at += 1;
                self.take_letters();
                self.at += 1;
            } else {
                break;
            }
        }
        if self.eat(&["?"]) {
            self.name.push('?');
        }
        match self.name.as_str() {
            "lambda" => Kind::Lambda,
            "let" => Kind::Define,
            "in" => Kind::In,
            name => Kind::Name(self.store.symbol(name)),
        }
    }

    fn take_letters(&mut self) {
        let letters = &self.rest()[..name_length(self.rest())];
        self.name.extend(letters.chars().map(plain));
        self.at += letters.len();
    }
}
