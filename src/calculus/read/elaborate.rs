//! Postfix code to terms: looks names up, writes numerals out and ties recursion.

use super::Scope;
use super::diagnostic::{Diagnostic, Report};
use super::lex::Annotation;
use super::parse::{Binding, Op, Statement, Word};
use super::sugar::Sugar;
use crate::error::{Bounded, Limit, excerpt, grouped};
use crate::limits::{MAX_HINTED, MAX_NESTING, MAX_NUMERAL, MAX_SUBSTITUTION_WORK};
use crate::term::{Holds, Passing, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

/// Which names stand for something.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lookup {
    All,
    /// As in Elsa, which has no prelude and no numerals.
    Own,
    None,
}

/// The constants that stand for the two operations in an uncomputed term. No text can spell them.
pub(super) const DEVELOPMENT: &str = "(cdev)";
pub(super) const SUBSTITUTION: &str = "(:=)";

pub(super) struct Elaborator<'a> {
    pub store: &'a mut Store,
    pub scope: &'a mut Scope,
    pub report: &'a mut Report,
    /// `f (f (… x))` for each numeral so far, so that many numerals cost no more than the largest.
    numeral_bodies: Vec<Term>,
    /// The first few, each where it first occurs.
    pub free_names: Vec<Word>,
    seen_free: FxHashSet<Symbol>,
    substitution_work: usize,
    has_delayed: bool,
    has_developed: bool,
    computes: bool,
    pub lookup: Lookup,
    /// Whether a name may be defined again, or be that of two blocks.
    pub allows_repeats: bool,
    /// In the order of the text.
    pub annotations: Vec<Annotation>,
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
            substitution_work: 0,
            has_delayed: false,
            has_developed: false,
            computes: true,
            lookup: Lookup::All,
            allows_repeats: false,
            annotations: Vec::new(),
        }
    }

    pub fn error(&mut self, word: Word, complaint: &str) {
        let message = format!("“{}” {complaint}", excerpt(self.store.name(word.name)));
        self.report.error(Diagnostic::new(word.span(), message));
    }

    pub fn term(&mut self, statement: &Statement) -> Option<Term> {
        match self.run(&statement.code) {
            Ok(term) => Some(term),
            Err(limit) => {
                self.report
                    .error(Diagnostic::new(statement.span.clone(), limit.to_string()));
                None
            }
        }
    }

    pub fn wider_term(&mut self, statement: &Statement) -> Option<Term> {
        self.run(statement.wider.as_ref()?).ok()
    }

    /// The term with a variable for each defined name.
    pub fn folded_term(&mut self, statement: &Statement) -> Option<Term> {
        let lookup = std::mem::replace(&mut self.lookup, Lookup::None);
        let term = self.run(&statement.code).ok();
        self.lookup = lookup;
        term
    }

    /// As `folded_term`, and a constant is applied in place of each substitution and complete development.
    pub fn uncomputed_term(&mut self, statement: &Statement) -> Option<Term> {
        self.computes = false;
        let term = self.folded_term(statement);
        self.computes = true;
        term
    }

    fn marked(&mut self, mark: &str, term: Term) -> Term {
        let mark = self.store.symbol(mark);
        let mark = self.store.ct(mark);
        self.store.app(mark, term)
    }

    fn run(&mut self, code: &[Op]) -> Bounded<Term> {
        let (mut terms, mut scopes, mut depth) = (Vec::new(), Vec::new(), 0);
        let mut levels = vec![0; code.len()];
        self.store.reserve(code.len() / 2);
        for (at, &op) in code.iter().enumerate() {
            let mut last = || terms.pop().expect("the parser writes the parts first");
            let term = match op {
                Op::Bind {
                    word,
                    used,
                    binding,
                } => {
                    let exists = match binding {
                        Binding::Lambda => true,
                        Binding::Recursion => used,
                        Binding::Delay => self.store.passing() == Passing::Value,
                    };
                    scopes.push(exists.then_some((word, binding)));
                    depth += u32::from(exists);
                    levels[at] = depth;
                    continue;
                }
                Op::Unbind => {
                    let Some((word, binding)) = scopes.pop().flatten() else {
                        continue;
                    };
                    depth -= 1;
                    self.abstraction(word, binding, last())
                }
                Op::Name {
                    binder: Some(binder),
                    ..
                } => self.bound(depth - levels[binder as usize]),
                Op::Name { word, binder: None } => self.global(word),
                Op::Apply => {
                    let argument = last();
                    self.store.app(last(), argument)
                }
                Op::Power(count) => {
                    let argument = last();
                    self.iterate(last(), count, argument)?
                }
                Op::Develop => self.develop(last())?,
                Op::Let => self.binding(last(), last()),
                Op::Substitute { is_prefix: true } => self.substitute(last(), last())?,
                Op::Substitute { is_prefix: false } => {
                    let replacement = last();
                    self.substitute(last(), replacement)?
                }
                Op::Function { sugar, span } => self.function_of(sugar, span),
                Op::Sugar { sugar, span } => {
                    let arguments = terms.split_off(terms.len() - sugar.arity());
                    self.desugar(sugar, span, arguments)
                }
            };
            terms.push(term);
            self.store.check_memory()?;
        }
        Ok(terms[0])
    }

    fn abstraction(&mut self, word: Word, binding: Binding, body: Term) -> Term {
        if binding == Binding::Delay {
            return self.lambda("_", body);
        }
        let start = word.start as usize;
        let next = self
            .annotations
            .partition_point(|it| it.binders.end <= start);
        let binder = match self
            .annotations
            .get(next)
            .filter(|it| it.binders.contains(&start))
        {
            Some(annotation) => self
                .store
                .symbols
                .annotate(word.name, annotation.text.clone()),
            None => word.name,
        };
        let abstraction = self.store.intern(Shape::Lm(binder, body));
        match binding {
            Binding::Recursion => self.tie(word, abstraction),
            _ => abstraction,
        }
    }

    /// A `let` is a redex. Its binder remembers that it was a `let`, because types treat the two apart.
    fn binding(&mut self, mut abstraction: Term, value: Term) -> Term {
        if let Shape::Lm(name, body) = self.store.shape(abstraction) {
            let name = self.store.symbols.as_let(name);
            abstraction = self.store.intern(Shape::Lm(name, body));
        }
        self.store.app(abstraction, value)
    }

    fn iterate(&mut self, function: Term, count: u32, argument: Term) -> Bounded<Term> {
        self.substitution_work = self.substitution_work.saturating_add(count as usize);
        if count > MAX_NESTING.saturating_sub(self.store.depth(argument)) {
            return Err(Limit::Nesting);
        }
        if self.substitution_work > MAX_SUBSTITUTION_WORK {
            return Err(Limit::Memory);
        }
        Ok((0..count).fold(argument, |inner, _| self.store.app(function, inner)))
    }

    fn develop(&mut self, term: Term) -> Bounded<Term> {
        if !self.computes {
            return Ok(self.marked(DEVELOPMENT, term));
        }
        self.substitution_work += self.store.node_count().min(self.store.size(term) as usize);
        if self.substitution_work > MAX_SUBSTITUTION_WORK {
            return Err(Limit::Memory);
        }
        // The document's own δ-rules may have changed what is a redex.
        if self.store.signature.has_rules() && !std::mem::replace(&mut self.has_developed, true) {
            self.store.resummarize();
        }
        self.store.cdev(term)
    }

    /// `M[x := N]`, from `λx. M` and `N`.
    fn substitute(&mut self, abstraction: Term, replacement: Term) -> Bounded<Term> {
        if !self.computes {
            let marked = self.marked(SUBSTITUTION, abstraction);
            return Ok(self.store.app(marked, replacement));
        }
        let store = &mut *self.store;
        let Shape::Lm(x, mut body) = store.shape(abstraction) else {
            unreachable!("the parser puts a binder round it");
        };
        self.substitution_work += store.node_count().min(store.size(body) as usize);
        if self.substitution_work > MAX_SUBSTITUTION_WORK {
            return Err(Limit::Memory);
        }
        // The `x` that is free in a defined name's term is meant too.
        if store.holds(body, Holds::VAR) {
            let (closed, own) = (store.close(body, x)?, store.intern(Shape::Bound(0)));
            body = store.instantiate(closed, own)?;
        }
        store.instantiate(body, replacement)
    }

    fn desugar(&mut self, sugar: Sugar, span: [u32; 2], mut arguments: Vec<Term>) -> Term {
        let function = self.function_of(sugar, span);
        if sugar == Sugar::Conditional && self.store.passing() == Passing::Value {
            let x = self.bound(0);
            arguments.push(self.lambda("x", x));
            if !std::mem::replace(&mut self.has_delayed, true) {
                let message = "By value each branch waits under a “λ_”, so that only the chosen one is computed.";
                self.report
                    .notice(Diagnostic::new(span[0] as usize..span[1] as usize, message));
            }
        } else if !self.scope.sugars.contains(&(function, sugar)) {
            self.scope.sugars.push((function, sugar));
        }
        arguments.into_iter().fold(function, |function, argument| {
            self.store.app(function, argument)
        })
    }

    /// The prelude's function, or under `:use arithmetic` an operator's constant.
    fn function_of(&mut self, sugar: Sugar, [start, end]: [u32; 2]) -> Term {
        if self.store.signature.arithmetic && matches!(sugar, Sugar::Infix(_)) {
            let constant = self.store.symbol(&sugar.function().to_lowercase());
            return self.store.ct(constant);
        }
        let name = self.store.symbol(sugar.function());
        self.scope.mention_in_prelude(name).unwrap_or_else(|| {
            let message = format!(
                "This stands for the prelude's {}, and the prelude is off.",
                sugar.function()
            );
            self.report
                .error(Diagnostic::new(start as usize..end as usize, message));
            self.store.var(name)
        })
    }

    /// The constant, definition or numeral that a name stands for.
    pub fn lookup(&mut self, word: Word) -> Option<Term> {
        if let Some(term) = self.scope.mention(word.name) {
            return Some(term);
        }
        let (text, arithmetic) = (self.store.name(word.name), self.store.signature.arithmetic);
        if let Some(constant) = self.store.signature.built_in(text) {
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
        let is_own =
            || self.scope.meaning(word.name).is_some() && !self.scope.is_from_prelude(word.name);
        if self.lookup == Lookup::None || (self.lookup == Lookup::Own && !is_own()) {
            return self.store.var(word.name);
        }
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
        let (combinator, again) = match self.store.passing() {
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
}
