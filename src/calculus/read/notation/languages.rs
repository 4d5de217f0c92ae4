//! The lambdas, calls and definitions of Python, JavaScript, OCaml and Scheme.
//!
//! ```text
//! lambda x, y: M     (x, y) => M     fun x y -> M     (lambda (x y) M)      are    λx y. M
//! const f = M        let rec f = M   (define f M)     f(x, y) = M           are definitions
//! ```

use super::Rewritten;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token, count_names};

struct Translator<'a> {
    text: &'a str,
    out: Rewritten,
    /// Whether the document has a lambda of a language in which `f(a, b)` is a call.
    has_calls: bool,
    /// Elsewhere `const x = M` may well define `const`.
    is_javascript: bool,
}

pub(super) fn rewrite(text: &str, tokens: &[Token], report: &mut Report) -> Vec<Token> {
    let mut translator = Translator {
        text,
        out: Rewritten::with_room_for(tokens),
        has_calls: false,
        is_javascript: text.contains("=>"),
    };
    let mut rest = tokens;
    while let Some(&first) = rest.first() {
        let taken = translator
            .lambda(rest)
            .or_else(|| translator.definition(rest));
        if taken.is_none() {
            translator.out.keep(first);
        }
        rest = &rest[taken.unwrap_or(1)..];
    }
    let tokens = translator.out.tokens;
    if !tokens.iter().any(|it| matches!(it.kind, Kind::Comma)) {
        return tokens;
    }
    curry_calls(&tokens, translator.has_calls, report)
}

/// How many tokens are names, and commas between them.
fn count_parameters(tokens: &[Token]) -> usize {
    let is_name = |at: usize| tokens.get(at).is_some_and(|it| it.name().is_some());
    let is_parameter =
        |&at: &usize| is_name(at) || (at > 0 && tokens[at].kind == Kind::Comma && is_name(at + 1));
    (0..tokens.len()).take_while(is_parameter).count()
}

/// The parameters of `(x y)` or `(x, y)`, if the tokens begin so.
fn bracketed(tokens: &[Token]) -> Option<&[Token]> {
    let (open, inside) = tokens.split_first()?;
    if open.kind != Kind::Open('(') {
        return None;
    }
    let count = count_parameters(inside);
    (count > 0 && inside.get(count)?.kind == Kind::Close(')')).then(|| &inside[..count])
}

/// Each method gives the count of the tokens that it has dealt with, if they are of its kind.
impl Translator<'_> {
    fn lambda(&mut self, tokens: &[Token]) -> Option<usize> {
        let text = self.text;
        let (first, rest) = tokens.split_first()?;
        let is = |at: usize, spelling: &str| tokens.get(at).is_some_and(|it| it.is(text, spelling));
        let is_dot = |at: usize| tokens.get(at).is_some_and(|it| it.kind == Kind::Dot);
        if let Kind::Lambda = first.kind {
            let is_index =
                |it: &Token| text[it.span()].starts_with(|first: char| first.is_ascii_digit());
            if let Some(parameters) = bracketed(rest).filter(|it| !it.iter().any(is_index)) {
                let close = parameters.len() + 2;
                return Some(self.binders(
                    tokens,
                    parameters,
                    close + usize::from(is_dot(close + 1)),
                ));
            }
            let count = count_parameters(rest);
            let is_python = first.is(text, "lambda") && is(1 + count, ":");
            self.has_calls |= is_python;
            let has_dot = count > 0 && (is_python || is_dot(1 + count));
            return has_dot.then(|| self.binders(tokens, &rest[..count], 1 + count));
        }
        let follows_term =
            self.out.tokens.last().is_some_and(Token::ends_term) && first.indent.is_none();
        if follows_term {
            return None;
        }
        if first.is(text, "fun") || first.is(text, "fn") {
            let count = count_names(rest);
            if count > 0 && is_dot(1 + count) {
                return Some(self.binders(tokens, &rest[..count], 1 + count));
            }
        }
        let (parameters, arrow) = match bracketed(tokens) {
            Some(parameters) => (parameters, parameters.len() + 2),
            None => (first.name().map(|_| &tokens[..1])?, 1),
        };
        if !(is_dot(arrow) && is(arrow, "=>")) {
            return None;
        }
        self.has_calls = true;
        Some(self.binders(tokens, parameters, arrow))
    }

    /// Writes `λx y.` for the tokens up to the one at `last`.
    fn binders(&mut self, tokens: &[Token], parameters: &[Token], last: usize) -> usize {
        self.out.skip(&tokens[0]);
        self.out.invent(Kind::Lambda, &tokens[0]);
        self.names(parameters);
        self.out.invent(Kind::Dot, &tokens[last]);
        last + 1
    }

    fn names(&mut self, parameters: &[Token]) {
        for parameter in parameters.iter().filter(|it| it.kind != Kind::Comma) {
            self.out.invent(parameter.kind, parameter);
        }
    }

    fn definition(&mut self, tokens: &[Token]) -> Option<usize> {
        let text = self.text;
        let [first, second, third, ..] = tokens else {
            return None;
        };
        if first.indent.is_none() && !matches!(first.kind, Kind::Let | Kind::Define) {
            return None;
        }
        let is_declared = first.is(text, "const") || first.is(text, "var");
        if is_declared
            && first.indent.is_some()
            && second.name().is_some()
            && third.is(text, "=")
            && self.is_javascript
        {
            self.out.skip(first);
            return Some(1);
        }
        if first.indent.is_some()
            && first.name().is_some()
            && let Some(parameters) = bracketed(&tokens[1..])
            && (parameters.len() == 1 || parameters[1].kind == Kind::Comma)
            && tokens
                .get(parameters.len() + 3)
                .is_some_and(|it| it.kind == Kind::Equals)
        {
            self.has_calls |= parameters.len() > 1;
            self.out.keep(*first);
            self.names(parameters);
            return Some(parameters.len() + 3);
        }
        if matches!(first.kind, Kind::Let | Kind::Define)
            && second.is(text, "rec")
            && third.name().is_some()
        {
            self.out.keep(*first);
            return Some(2);
        }
        if first.kind != Kind::Open('(') || first.indent.is_none() || !second.is(text, "define") {
            return None;
        }
        let (names, count) = match bracketed(&tokens[2..]) {
            Some(names) => (names, names.len() + 4),
            None => (third.name().map(|_| &tokens[2..3])?, 3),
        };
        self.out.keep(Token {
            kind: Kind::Define,
            ..*first
        });
        self.names(names);
        self.out.invent(Kind::Equals, second);
        // The bracket of `define` now goes round the term alone.
        self.out.invent(Kind::Open('('), first);
        Some(count)
    }
}

/// `f(a, b)` is `f(a)(b)` in a programming language, and elsewhere `f` applied to a pair.
fn curry_calls(tokens: &[Token], has_calls: bool, report: &mut Report) -> Vec<Token> {
    let mut out = Rewritten::default();
    // For each open bracket, whether it is a call's.
    let mut calls = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(bracket) => {
                let before = tokens[..at]
                    .last()
                    .filter(|it| it.ends_term() && it.touches(token));
                calls.push(bracket == '(' && before.is_some());
            }
            Kind::Close(_) => _ = calls.pop(),
            Kind::Comma if calls.last() == Some(&true) => {
                if has_calls {
                    out.invent(Kind::Close(')'), token);
                    out.invent(Kind::Open('('), token);
                    continue;
                }
                let message = "This comma makes a pair, so the function gets one argument.";
                report.notice(Diagnostic::new(token.span(), message).or_replace(
                    token.span(),
                    ") (",
                    "Pass them one by one",
                ));
            }
            _ => {}
        }
        out.keep(*token);
    }
    out.tokens
}
