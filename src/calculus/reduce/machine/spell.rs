//! The term that a machine without sharing stands for: its substitutions are carried out, and no
//! step is made.

use super::Machine;
use super::closure::{Closure, Form, Level, Waiting};
use super::heap::Heap;
use super::quote::{Constructor, Task};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_RUN_NODES;
use crate::term::{Shape, Store, Symbol, Term};
use rustc_hash::FxHashMap;

/// A subterm of the term that a closure stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Part {
    closure: Closure,
    /// The binders that have been entered. Indices below this are not the environment's.
    binders: u32,
}

/// The outermost constructor of a part.
pub(super) enum Top {
    Atom(Term),
    Variable(Level),
    App(Part, Part),
    Lm(Symbol, Part),
}

impl Part {
    pub fn of(closure: Closure) -> Part {
        Part {
            closure,
            binders: 0,
        }
    }

    /// Its term, if that needs nothing from the environment.
    pub fn as_term(self, store: &Store) -> Option<Term> {
        match self.closure.form() {
            Form::Code(term, _) if store.loose(term) <= self.binders => Some(term),
            _ => None,
        }
    }

    /// The same part, with a variable of the environment replaced by its meaning.
    pub fn resolved(self, store: &Store, heap: &mut Heap) -> Part {
        if let Form::Code(term, env) = self.closure.form()
            && let Shape::Bound(index) = store.shape(term)
            && index >= self.binders
        {
            return Part::of(heap.lookup(env, index - self.binders));
        }
        self
    }

    /// Of a resolved part.
    pub fn top(self, store: &Store, heap: &mut Heap) -> Top {
        match self.closure.form() {
            Form::Code(term, env) => {
                let part = |term, binders| Part {
                    closure: Closure::code(term, env),
                    binders,
                };
                match store.shape(term) {
                    Shape::App(function, argument) => {
                        Top::App(part(function, self.binders), part(argument, self.binders))
                    }
                    Shape::Lm(name, body) => Top::Lm(name, part(body, self.binders + 1)),
                    _ => Top::Atom(term),
                }
            }
            Form::Variable(level) => Top::Variable(level),
            Form::Stuck(parts) => {
                let (function, argument) = heap.parts(parts);
                Top::App(Part::of(function), Part::of(argument))
            }
            Form::Thunk(_) => unreachable!("only sharing makes thunks"),
        }
    }
}

enum Work {
    Spell(Part, Level),
    Build(Constructor),
    /// The last term that was made is this part's.
    Remember(Part, Level),
}

impl Machine {
    /// The term that normal order has reached, with the names that plain stepping gives it.
    pub fn spell(&mut self, store: &mut Store) -> Bounded<Term> {
        if self.stack.len() > self.max_depth as usize {
            return Err(Limit::Nesting);
        }
        let mut made = self.quoted.clone();
        let mut pending = self.unfinished(&mut made);
        // Many variables share one closure. A closed term is the same at any level.
        let mut known = FxHashMap::<(Part, Option<Level>), Term>::default();
        while let Some(work) = pending.pop() {
            match work {
                Work::Spell(part, level) => {
                    let part = part.resolved(store, &mut self.heap);
                    let at = |level| known.get(&(part, level)).copied();
                    let found = part
                        .as_term(store)
                        .or_else(|| at(None))
                        .or_else(|| at(Some(level)));
                    match found {
                        Some(term) => made.push(term),
                        None => self.take_apart(store, part, level, &mut pending, &mut made),
                    }
                }
                Work::Build(node) => node.build(store, &mut made)?,
                Work::Remember(part, level) => {
                    let term = made[made.len() - 1];
                    known.insert((part, (store.loose(term) > 0).then_some(level)), term);
                }
            }
            if known.len() > MAX_RUN_NODES {
                return Err(Limit::Memory);
            }
            // Each level of nesting leaves three pieces of work at most.
            let is_too_deep = made
                .last()
                .is_some_and(|&term| store.depth(term) > self.max_depth);
            if is_too_deep || pending.len() > 3 * self.max_depth as usize {
                return Err(Limit::Nesting);
            }
        }
        Ok(made[0])
    }

    /// The tasks, the stack and the focus as work, with the leftmost last.
    fn unfinished(&self, made: &mut Vec<Term>) -> Vec<Work> {
        let as_work = |&task: &Task| match task {
            Task::Quote(closure, level) => Work::Spell(Part::of(closure), level),
            Task::Build(node) => Work::Build(node),
        };
        let mut pending: Vec<Work> = self.tasks.iter().map(as_work).collect();
        let here = |closure| Work::Spell(Part::of(closure), self.level);
        for frame in &self.stack {
            pending.push(Work::Build(Constructor::App));
            match frame.waiting() {
                Waiting::Argument(argument) => pending.push(here(argument)),
                Waiting::Delta(constant) => made.push(constant),
                Waiting::Update(_) => unreachable!("only sharing makes thunks"),
            }
        }
        pending.extend(self.focus.map(here));
        pending
    }

    fn take_apart(
        &mut self,
        store: &mut Store,
        part: Part,
        level: Level,
        pending: &mut Vec<Work>,
        made: &mut Vec<Term>,
    ) {
        match part.top(store, &mut self.heap) {
            Top::Atom(term) => made.push(term),
            Top::Variable(bound) => made.push(store.intern(Shape::Bound(bound.index_at(level)))),
            Top::App(function, argument) => pending.extend([
                Work::Remember(part, level),
                Work::Build(Constructor::App),
                Work::Spell(argument, level),
                Work::Spell(function, level),
            ]),
            Top::Lm(name, body) => pending.extend([
                Work::Remember(part, level),
                Work::Build(Constructor::Lm(name)),
                Work::Spell(body, level.deeper()),
            ]),
        }
    }
}
