//! The one bottom-up traversal. It keeps its own stack, and visits a large shared part once,
//! so a term whose tree is astronomical costs only its nodes in the store.

use super::{Shape, Store, Symbol, Term};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_STORE_NODES;
use rustc_hash::FxHashMap;

/// The results for the parts of a node.
#[derive(Clone, Copy)]
pub enum Parts<T> {
    Atom,
    App(T, T),
    Lm(Symbol, T),
}

/// Below this size, doing a part again is cheaper than remembering it.
const WORTH_REMEMBERING: u32 = 48;

enum Waiting<T> {
    Function { argument: Term },
    Argument { function: T },
    Body(Symbol),
}

impl Store {
    /// `shortcut` may answer for a part without entering it; otherwise `build` combines the results
    /// below it.
    #[doc(hidden)]
    pub fn fold<T: Copy>(
        &mut self,
        term: Term,
        mut shortcut: impl FnMut(&mut Store, Term) -> Bounded<Option<T>>,
        build: impl FnMut(&mut Store, Term, Parts<T>) -> Bounded<T>,
    ) -> Bounded<T> {
        self.traverse(term, 0, |store, part, _| shortcut(store, part), build)
    }

    /// As `fold`, but `shortcut` also learns how many binders the part is under.
    pub(crate) fn fold_under_binders<T: Copy>(
        &mut self,
        term: Term,
        shortcut: impl FnMut(&mut Store, Term, u32) -> Bounded<Option<T>>,
        build: impl FnMut(&mut Store, Term, Parts<T>) -> Bounded<T>,
    ) -> Bounded<T> {
        self.traverse(term, 1, shortcut, build)
    }

    fn traverse<T: Copy>(
        &mut self,
        mut term: Term,
        per_binder: u32,
        mut shortcut: impl FnMut(&mut Store, Term, u32) -> Bounded<Option<T>>,
        mut build: impl FnMut(&mut Store, Term, Parts<T>) -> Bounded<T>,
    ) -> Bounded<T> {
        let mut waiting: Vec<(Term, Waiting<T>)> = Vec::new();
        let mut remembered = FxHashMap::<(Term, u32), T>::default();
        let mut binders = 0;
        loop {
            let mut result = loop {
                if let Some(result) = shortcut(self, term, binders)? {
                    break result;
                }
                if self.size(term) >= WORTH_REMEMBERING
                    && let Some(&result) = remembered.get(&(term, binders))
                {
                    break result;
                }
                let (wait, first) = match self.shape(term) {
                    Shape::App(function, argument) => (Waiting::Function { argument }, function),
                    Shape::Lm(name, body) => {
                        binders += per_binder;
                        (Waiting::Body(name), body)
                    }
                    _ => break build(self, term, Parts::Atom)?,
                };
                waiting.push((term, wait));
                term = first;
            };
            term = loop {
                let Some((parent, wait)) = waiting.pop() else {
                    return Ok(result);
                };
                let parts = match wait {
                    Waiting::Function { argument } => {
                        waiting.push((parent, Waiting::Argument { function: result }));
                        break argument;
                    }
                    Waiting::Argument { function } => Parts::App(function, result),
                    Waiting::Body(name) => {
                        binders -= per_binder;
                        Parts::Lm(name, result)
                    }
                };
                result = build(self, parent, parts)?;
                self.check_memory()?;
                if self.size(parent) >= WORTH_REMEMBERING {
                    remembered.insert((parent, binders), result);
                    if remembered.len() > MAX_STORE_NODES / 2 {
                        return Err(Limit::Memory);
                    }
                }
            };
        }
    }

    /// The `build` that puts a node together again from its new parts.
    pub(crate) fn rebuild(&mut self, original: Term, parts: Parts<Term>) -> Bounded<Term> {
        Ok(match parts {
            Parts::Atom => original,
            Parts::App(function, argument) => self.app(function, argument),
            Parts::Lm(name, body) => self.intern(Shape::Lm(name, body)),
        })
    }
}
