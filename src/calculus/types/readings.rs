//! `let` and `if` are notation for plain terms, and simple types are too strict for those terms. So
//! the equations are made for a copy in which they are written out another way.
//!
//! - `let x = N in M` is `(λx. M) N`. In the copy each `x` of `M` is `N` itself, so each use has a
//!   type of its own. That is polymorphism.
//! - Where a program speaks of `Bool`, `TRUE`, `FALSE` and the `IF` of a conditional can be read as
//!   built in. In the copy each has a mark, whose type hides that of the Church term.

use crate::error::Bounded;
use crate::term::{Parts, Shape, Store, Term};

/// The base type of the two truth values.
pub const BOOL: &str = "Bool";
/// No document can spell these.
pub(super) const BOOLEAN_MARK: &str = "⌜boolean";
pub(super) const IF_MARK: &str = "⌜if";

impl Store {
    /// The body of an abstraction whose binder has this name, with or without primes.
    fn body_under(&self, term: Term, name: &str) -> Option<Term> {
        match self.shape(term) {
            Shape::Lm(binder, body) if self.name(binder).trim_end_matches('\'') == name => {
                Some(body)
            }
            _ => None,
        }
    }

    /// The prelude's `TRUE` or `FALSE`. Their binders tell them from `K` and `0`.
    pub(crate) fn is_boolean(&self, term: Term) -> bool {
        let body = self
            .body_under(term, "t")
            .and_then(|it| self.body_under(it, "f"));
        body.is_some_and(|body| matches!(self.shape(body), Shape::Bound(0 | 1)))
    }

    /// The prelude's `IF`, which is `λb t f. b t f`.
    fn is_if(&self, term: Term) -> bool {
        let body = ["b", "t", "f"]
            .iter()
            .try_fold(term, |it, name| self.body_under(it, name));
        body.filter(|&body| self.size(body) == 5)
            .is_some_and(|body| {
                let (head, arguments) = self.spine(body);
                let shapes: Vec<Shape> = [head]
                    .iter()
                    .chain(&arguments)
                    .map(|&it| self.shape(it))
                    .collect();
                shapes == [2, 1, 0].map(Shape::Bound)
            })
    }

    /// The condition and the two branches of `IF c a b`.
    pub(crate) fn conditional(&self, term: Term) -> Option<[Term; 3]> {
        let (mut head, mut parts) = (term, [term; 3]);
        for part in parts.iter_mut().rev() {
            let Shape::App(function, argument) = self.shape(head) else {
                return None;
            };
            (head, *part) = (function, argument);
        }
        self.is_if(head).then_some(parts)
    }

    /// The abstraction and the value of `let x = N in M`.
    pub(crate) fn binding(&self, term: Term) -> Option<[Term; 2]> {
        let Shape::App(function, value) = self.shape(term) else {
            return None;
        };
        matches!(self.shape(function), Shape::Lm(name, _) if self.symbols.is_let(name))
            .then_some([function, value])
    }

    /// A term as it is under one more binder.
    fn lifted(&mut self, term: Term) -> Bounded<Term> {
        let outer = self.intern(Shape::Bound(1));
        let abstraction = self.intern(Shape::Lm(crate::Symbol::ANONYMOUS, outer));
        let constant = self.instantiate(abstraction, term)?;
        Ok(self.child(constant, crate::term::Dir::Body).unwrap_or(term))
    }

    fn marked(&mut self, mark: &str, term: Term) -> Term {
        let mark = self.symbol(mark);
        let mark = self.ct(mark);
        self.app(mark, term)
    }

    /// The copy that the equations are made for.
    pub(super) fn written_out(&mut self, term: Term, has_booleans: bool) -> Bounded<Term> {
        self.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| {
                let copy = store.rebuild(part, parts)?;
                if let Some([function, value]) = store.binding(copy)
                    && let Shape::Lm(name, body) = store.shape(function)
                {
                    let body = store.instantiate(body, value)?;
                    let body = store.lifted(body)?;
                    let function = store.intern(Shape::Lm(name, body));
                    return Ok(store.app(function, value));
                }
                Ok(match store.conditional(copy) {
                    Some(parts) if has_booleans => {
                        let function = store.marked(IF_MARK, store.spine(copy).0);
                        parts
                            .into_iter()
                            .fold(function, |function, part| store.app(function, part))
                    }
                    _ if has_booleans && store.is_boolean(part) => store.marked(BOOLEAN_MARK, copy),
                    _ => copy,
                })
            },
        )
    }

    /// For each subterm of a term, leftmost-outermost first, the position of its counterpart in the copy.
    pub(super) fn counterparts(&self, term: Term, copy: Term) -> Vec<usize> {
        let mut positions = Vec::new();
        let mut pending = vec![(term, copy, 0)];
        while let Some((part, mut copy, mut at)) = pending.pop() {
            positions.push(at);
            if let (Shape::Lm(..), Shape::App(_mark, marked)) = (self.shape(part), self.shape(copy))
            {
                (copy, at) = (marked, at + 2);
            }
            match (self.shape(part), self.shape(copy)) {
                (Shape::Lm(_, body), Shape::Lm(_, copy)) => pending.push((body, copy, at + 1)),
                (Shape::App(function, argument), Shape::App(first, second)) => {
                    pending.push((argument, second, at + 1 + self.size(first) as usize));
                    pending.push((function, first, at + 1));
                }
                _ => {}
            }
        }
        positions
    }

    /// For printing with `Style::has_lets`: each `let x = N in M` becomes `λx. N M`.
    #[doc(hidden)]
    pub fn spell_lets(&mut self, term: Term) -> Bounded<Term> {
        self.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| match (store.binding(part), parts) {
                (Some([original, _]), Parts::App(function, value)) => {
                    let (Shape::Lm(name, _), Shape::Lm(_, body)) =
                        (store.shape(original), store.shape(function))
                    else {
                        return store.rebuild(part, parts);
                    };
                    let value = store.lifted(value)?;
                    let both = store.app(value, body);
                    Ok(store.intern(Shape::Lm(name, both)))
                }
                (_, Parts::Lm(name, body)) if store.symbols.is_let(name) => {
                    Ok(store.intern(Shape::Lm(store.symbols.plain(name), body)))
                }
                _ => store.rebuild(part, parts),
            },
        )
    }
}
