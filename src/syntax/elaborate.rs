//! Postfix code to terms: looks names up, writes numerals out and ties recursion.

use super::Scope;
use super::diagnostic::{Diagnostic, Fix, Report};
use super::parse::{Op, Statement, Word};
use crate::error::{excerpt, grouped};
use crate::limits::{MAX_HINTED, MAX_NUMERAL};
use crate::term::{Arithmetic, Passing, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

pub(super) struct Elaborator<'a> {
    pub store: &'a mut Store,
    pub scope: &'a mut Scope,
    pub report: &'a mut Report,
    /// `f (f (… x))` for each numeral so far, so that many numerals cost no more than the largest.
    numeral_bodies: Vec<Term>,
    free_names: Vec<Word>,
    seen_free: FxHashSet<Symbol>,
}

impl<'a> Elaborator<'a> {
    pub fn new(store: &'a mut Store, scope: &'a mut Scope, report: &'a mut Report) -> Self {
        Elaborator {
            store,
            scope,
            report,
            numeral_bodies: Vec::new(),
            free_names: Vec::new(),
            seen_free: FxHashSet::default(),
        }
    }

    pub fn error(&mut self, word: Word, complaint: &str) {
        let message = format!("“{}” {complaint}", excerpt(self.store.name(word.name)));
        self.report.error(Diagnostic::new(word.span(), message));
    }

    pub fn term(&mut self, statement: &Statement) -> Option<Term> {
        let (mut terms, mut scopes, mut depth) = (Vec::new(), Vec::new(), 0);
        let mut levels = vec![0; statement.code.len()];
        for (at, &op) in statement.code.iter().enumerate() {
            let term = match op {
                Op::Bind {
                    word,
                    used,
                    recursive,
                } => {
                    let exists = used || !recursive;
                    scopes.push(exists.then_some((word, recursive)));
                    depth += u32::from(exists);
                    levels[at] = depth;
                    continue;
                }
                Op::Unbind => {
                    let Some((word, recursive)) = scopes.pop()? else {
                        continue;
                    };
                    depth -= 1;
                    let abstraction = self.store.intern(Shape::Lm(word.name, terms.pop()?));
                    if recursive {
                        self.tie(word, abstraction)
                    } else {
                        abstraction
                    }
                }
                Op::Name {
                    binder: Some(binder),
                    ..
                } => self
                    .store
                    .intern(Shape::Bound(depth - levels[binder as usize])),
                Op::Name { word, binder: None } => self.global(word),
                Op::Apply | Op::Let => {
                    let (later, earlier) = (terms.pop()?, terms.pop()?);
                    if let Op::Let = op {
                        self.store.app(later, earlier)
                    } else {
                        self.store.app(earlier, later)
                    }
                }
            };
            terms.push(term);
            if let Err(limit) = self.store.check_memory() {
                self.report
                    .error(Diagnostic::new(statement.span.clone(), limit.to_string()));
                return None;
            }
        }
        terms.pop()
    }

    /// The constant, definition or numeral that a name stands for.
    pub fn lookup(&mut self, word: Word) -> Option<Term> {
        if let Some(term) = self.scope.mention(word.name) {
            return Some(term);
        }
        let (text, arithmetic) = (self.store.name(word.name), self.store.signature.arithmetic);
        if let Some(constant) = Arithmetic::named(text).filter(|_| arithmetic) {
            let name = self.store.symbol(&constant.spelling());
            return Some(self.store.ct(name));
        }
        if !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        match text.parse().ok().filter(|&number| number <= MAX_NUMERAL) {
            Some(number) => return Some(self.numeral(number)),
            None if arithmetic => self.error(word, "is larger than the limit on numbers, 2^64 − 1."),
            None => self.error(
                word,
                &format!(
                    "is larger than the limit on Church numerals, {}. For large numbers add “:use arithmetic”.",
                    grouped(MAX_NUMERAL)
                ),
            ),
        }
        Some(self.numeral(0))
    }

    fn global(&mut self, word: Word) -> Term {
        self.lookup(word).unwrap_or_else(|| {
            if self.free_names.len() < MAX_HINTED && self.seen_free.insert(word.name) {
                self.free_names.push(word);
            }
            self.store.var(word.name)
        })
    }

    fn numeral(&mut self, number: usize) -> Term {
        self.scope.mentions_numeral = true;
        let (f, x) = (self.bound(1), self.bound(0));
        while self.numeral_bodies.len() <= number {
            let next = self
                .numeral_bodies
                .last()
                .map_or(x, |&body| self.store.app(f, body));
            self.numeral_bodies.push(next);
        }
        let inner = self.lambda("x", self.numeral_bodies[number]);
        self.lambda("f", inner)
    }

    /// `Y functional` by name. By value `Y` never hands its function a value, so there it is `Z
    /// functional`.
    fn tie(&mut self, word: Word, functional: Term) -> Term {
        let (zero, one) = (self.bound(0), self.bound(1));
        let (combinator, again) = match self.store.passing {
            Passing::Name => ("Y", self.store.app(zero, zero)),
            Passing::Value => {
                let doubled = self.store.app(one, one);
                let applied = self.store.app(doubled, zero);
                ("Z", self.lambda("v", applied))
            }
        };
        let name = excerpt(self.store.name(word.name));
        let message = format!(
            "“{name}” is recursive, so it is read through the fixed-point combinator {combinator}."
        );
        self.report.notice(Diagnostic::new(word.span(), message));
        let call = self.store.app(one, again);
        let half = self.lambda("x", call);
        let body = self.store.app(half, half);
        let fix = self.lambda("f", body);
        self.store.app(fix, functional)
    }

    fn bound(&mut self, index: u32) -> Term {
        self.store.intern(Shape::Bound(index))
    }

    fn lambda(&mut self, name: &str, body: Term) -> Term {
        let name = self.store.symbol(name);
        self.store.intern(Shape::Lm(name, body))
    }

    /// Points out free names that are one slip away from a defined one. Short names are all close
    /// to each other.
    pub fn hint_at_typos(&mut self) {
        let operations = Arithmetic::OPERATIONS
            .iter()
            .copied()
            .filter(|_| self.store.signature.arithmetic);
        let defined = self
            .scope
            .definitions()
            .map(|definition| self.store.name(definition.name));
        let candidates: Vec<&str> = operations
            .chain(defined)
            .filter(|name| (2..40).contains(&name.chars().count()))
            .collect();
        for word in &self.free_names {
            let name = self.store.name(word.name);
            let is_close = |known: &&&str| {
                let is_slip = || {
                    name.len().abs_diff(known.len()) <= 2 && strsim::osa_distance(name, known) == 1
                };
                name.eq_ignore_ascii_case(known) || (name.len().max(known.len()) >= 3 && is_slip())
            };
            if let Some(&known) = candidates.iter().rev().find(is_close) {
                let message = format!(
                    "“{name}” is not defined, so it is a free variable. Did you mean “{known}”?"
                );
                self.report.notice(
                    Diagnostic::new(word.span(), message).with_fix(Fix::Replace(known.to_owned())),
                );
            }
        }
    }
}
