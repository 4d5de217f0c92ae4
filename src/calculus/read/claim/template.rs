//! The terms of a claim. They go through the one grammar of terms, with nothing computed.

use super::{Attempt, Reader, Span, fail};
use crate::claim::Template;
use crate::limits::MAX_TEMPLATE_SIZE;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::elaborate::{DEVELOPMENT, Elaborator, SUBSTITUTION};
use crate::read::lex::{self, Kind};
use crate::read::parse::{StatementKind, Word};
use crate::read::{Edition, letters, notation};
use crate::term::{Shape, Symbol, Term};

/// A capital, perhaps with digits or primes.
fn looks_like_letter(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(|it| it.is_ascii_uppercase())
        && characters.all(|it| it.is_numeric() || "'_".contains(it))
}

impl Reader<'_> {
    /// Nothing if the span has more than names and commas.
    pub(super) fn names_in(&mut self, span: Span) -> Option<Vec<Symbol>> {
        let (tokens, _) = lex::lex(
            &self.text[span],
            Edition::Current,
            self.store,
            &mut Report::default(),
        );
        tokens
            .iter()
            .filter(|it| it.kind != Kind::Comma)
            .map(lex::Token::name)
            .collect()
    }

    pub(super) fn template(&mut self, span: Span) -> Attempt<Template> {
        let span = self.trimmed(span);
        if span.is_empty() {
            return fail(span, "A term is missing here.");
        }
        let (text, mut report) = (&self.text[span.clone()], Report::default());
        let (tokens, _) = lex::lex(text, Edition::Current, self.store, &mut report);
        let tokens = notation::rewrite_one_term(tokens, self.store, self.scope);
        let parsed = letters::parse_as(
            self.reading.names,
            text,
            tokens,
            Edition::Current,
            self.store,
            self.scope,
        );
        let is_one_term =
            matches!(&parsed.statements[..], [only] if matches!(only.kind, StatementKind::Term));
        if parsed.statements.len() > 1 || (!is_one_term && parsed.report.errors.is_empty()) {
            return fail(
                span,
                "One term is needed here. For two relations in a row, write “M → N and N → P”.",
            );
        }
        report.absorb(parsed.report);
        let mut elaborator = Elaborator::new(self.store, self.scope, &mut report);
        let term = parsed
            .statements
            .first()
            .and_then(|it| elaborator.uncomputed_term(it));
        let template = match term {
            Some(term) if elaborator.store.size(term) <= MAX_TEMPLATE_SIZE => Some(
                Naming {
                    elaborator,
                    letters: &self.reading.letters,
                    binders: Vec::new(),
                }
                .template(term),
            ),
            _ => None,
        };
        if let Some(error) = report.errors.first() {
            return Err(Diagnostic::new(
                span.start + error.span.start..span.start + error.span.end,
                &*error.message,
            ));
        }
        template.ok_or_else(|| {
            Diagnostic::new(
                span,
                format!("A term in a claim may have up to {MAX_TEMPLATE_SIZE} nodes."),
            )
        })
    }
}

/// Tells letters from variables and from defined names.
struct Naming<'a> {
    elaborator: Elaborator<'a>,
    letters: &'a [Symbol],
    binders: Vec<Symbol>,
}

impl Naming<'_> {
    fn name(&mut self, name: Symbol) -> Template {
        if self.letters.contains(&name) {
            return Template::Letter(name);
        }
        let meaning = self.elaborator.lookup(Word {
            name,
            start: 0,
            end: 0,
        });
        let store = &self.elaborator.store;
        match meaning {
            Some(term) if store.shape(term) != Shape::Var(name) => Template::Named(name, term),
            None if looks_like_letter(store.name(name)) => Template::Letter(name),
            _ => Template::Var(name),
        }
    }

    fn under(&mut self, x: Symbol, body: Term) -> (Symbol, Box<Template>) {
        let x = self.elaborator.store.symbols.plain(x);
        self.binders.push(x);
        let body = self.template(body);
        self.binders.pop();
        (x, Box::new(body))
    }

    fn template(&mut self, term: Term) -> Template {
        let store = &self.elaborator.store;
        let is_mark = |part: Term, mark: &str| matches!(store.shape(part), Shape::Ct(it) if store.name(it) == mark);
        match store.shape(term) {
            Shape::Bound(index) => {
                Template::Var(self.binders[self.binders.len() - 1 - index as usize])
            }
            Shape::Var(name) => self.name(name),
            Shape::Ct(name) => Template::Named(name, term),
            Shape::Lm(x, body) => {
                let (x, body) = self.under(x, body);
                Template::Lm(x, body)
            }
            Shape::App(function, argument) if is_mark(function, DEVELOPMENT) => {
                Template::Cdev(Box::new(self.template(argument)))
            }
            Shape::App(function, argument) => {
                if let Shape::App(mark, abstraction) = store.shape(function)
                    && let (true, Shape::Lm(x, body)) =
                        (is_mark(mark, SUBSTITUTION), store.shape(abstraction))
                {
                    let (x, body) = self.under(x, body);
                    return Template::Substitution(body, x, Box::new(self.template(argument)));
                }
                Template::App(
                    Box::new(self.template(function)),
                    Box::new(self.template(argument)),
                )
            }
        }
    }
}
