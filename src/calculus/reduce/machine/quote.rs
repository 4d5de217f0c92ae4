//! From weak head normal forms to the normal form: under binders, and into the arguments of what is
//! stuck, from left to right.

use super::Machine;
use super::closure::{Closure, Form, Level};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_NORMAL_FORM_SIZE;
use crate::reduce::Stop;
use crate::term::{Holds, Shape, Store, Symbol, Term};

#[derive(Clone, Copy)]
pub(super) enum Task {
    Quote(Closure, Level),
    Build(Constructor),
}

/// A constructor whose parts are the last terms that were made.
#[derive(Clone, Copy)]
pub enum Constructor {
    Lm(Symbol),
    App,
}

impl Constructor {
    pub fn build(self, store: &mut Store, made: &mut Vec<Term>) -> Bounded<()> {
        let mut last = || made.pop().expect("a node is built after its parts");
        let shape = match self {
            Constructor::Lm(name) => Shape::Lm(name, last()),
            Constructor::App => {
                let argument = last();
                Shape::App(last(), argument)
            }
        };
        made.push(store.intern(shape));
        store.check_memory()
    }
}

impl Machine {
    /// Goes on to the normal form. After `Stop::Steps` it can be called again with a larger budget.
    pub fn run(&mut self, store: &mut Store) -> Result<Term, Stop> {
        loop {
            if let Some(focus) = self.focus {
                let value = self.evaluate(store, focus)?;
                self.quote(store, value).map_err(Stop::Limit)?;
            }
            match self.tasks.pop() {
                Some(Task::Quote(closure, level)) => self.visit(store, closure, level),
                Some(Task::Build(node)) => {
                    node.build(store, &mut self.quoted).map_err(Stop::Limit)?
                }
                None => break,
            }
        }
        let normal = self.quoted[0];
        if store.depth(normal) > self.max_depth {
            return Err(Stop::Limit(Limit::Nesting));
        }
        Ok(normal)
    }

    /// A closed term without a redex is its own normal form.
    fn visit(&mut self, store: &Store, closure: Closure, level: Level) {
        let content = match closure.form() {
            Form::Thunk(thunk) => self.heap.open(thunk).0,
            _ => closure,
        };
        self.size += 1;
        match content.form() {
            Form::Code(term, _) if store.loose(term) == 0 && !store.holds(term, Holds::BY_NAME) => {
                self.quoted.push(term);
            }
            _ => (self.focus, self.level) = (Some(closure), level),
        }
    }

    fn quote(&mut self, store: &mut Store, value: Closure) -> Bounded<()> {
        let level = self.level;
        match value.form() {
            Form::Variable(bound) => {
                let index = bound.index_at(level);
                self.quoted.push(store.intern(Shape::Bound(index)));
            }
            Form::Stuck(parts) => {
                let (function, argument) = self.heap.parts(parts);
                self.tasks.push(Task::Build(Constructor::App));
                self.tasks.push(Task::Quote(argument, level));
                self.tasks.push(Task::Quote(function, level));
            }
            Form::Code(term, env) => match store.shape(term) {
                Shape::Lm(name, body) => {
                    let env = self.heap.extend(env, Closure::new(Form::Variable(level)));
                    self.tasks.push(Task::Build(Constructor::Lm(name)));
                    self.tasks
                        .push(Task::Quote(Closure::code(body, env), level.deeper()));
                }
                _ => self.quoted.push(term),
            },
            Form::Thunk(_) => unreachable!("a thunk is no value"),
        }
        // Each level of nesting leaves two tasks at most.
        if self.tasks.len() > 2 * self.max_depth as usize {
            return Err(Limit::Nesting);
        }
        if store.node_count() > self.max_nodes {
            return Err(Limit::Memory);
        }
        if self.size > MAX_NORMAL_FORM_SIZE {
            return Err(Limit::Size);
        }
        Ok(())
    }
}
