//! The machine's transitions, up to a weak head normal form.

use super::closure::{Closure, Continuation, Env, Form, Waiting};
use super::heap::{EMPTY, Heap};
use super::{Machine, Sharing};
use crate::reduce::Stop;
use crate::term::{Shape, Store, Term};

impl Heap {
    /// A term as an argument.
    #[inline(always)]
    pub(super) fn suspend<const LAZY: bool>(
        &mut self,
        store: &Store,
        term: Term,
        env: Env,
    ) -> Closure {
        // A closed term must not keep an environment alive.
        let needed = || if store.loose(term) == 0 { EMPTY } else { env };
        match store.shape(term) {
            // Passing a variable on as it is keeps chains of closures from growing.
            Shape::Bound(index) => self.lookup(env, index),
            Shape::App(..) if LAZY => self.thunk(Closure::code(term, needed())),
            _ => Closure::code(term, needed()),
        }
    }
}

impl Machine {
    /// Evaluates the focus to an abstraction, an atom or a stuck application. On an error the
    /// machine still stands for the term that it has reached.
    pub(super) fn evaluate(
        &mut self,
        store: &mut Store,
        mut focus: Closure,
    ) -> Result<Closure, Stop> {
        loop {
            self.focus = Some(match self.sharing {
                Sharing::None => self.hurry::<false>(store, focus),
                Sharing::Lazy => self.hurry::<true>(store, focus),
            });
            if self.is_crowded() {
                self.collect().map_err(Stop::Limit)?;
            }
            let value = self.focus.expect("a collection keeps the focus");
            let Some(frame) = self.stack.last() else {
                self.focus = None;
                self.watch.forget();
                return Ok(value);
            };
            focus = self.hand_over(store, value, frame.waiting())?;
        }
    }

    /// The usual transitions. It gives a value as soon as anything else is due: a constant, a stuck
    /// application, a collection, a look for a cycle, or the end of the budget.
    // On its own, the loop has the processor's registers to itself.
    #[inline(never)]
    fn hurry<const LAZY: bool>(&mut self, store: &Store, mut focus: Closure) -> Closure {
        let allowed = self.max_steps.min(self.watch.next_snapshot) - self.steps;
        let mut left = allowed;
        let value = 'transitions: loop {
            let (mut term, mut env) = match focus.form() {
                Form::Code(term, env) => (term, env),
                Form::Thunk(thunk) if LAZY => {
                    let (content, is_pending) = self.heap.open(thunk);
                    if is_pending {
                        self.stack.push(Continuation::new(Waiting::Update(thunk)));
                    }
                    focus = content;
                    continue;
                }
                _ => break focus,
            };
            focus = loop {
                match store.shape(term) {
                    Shape::App(function, argument) => {
                        let argument = self.heap.suspend::<LAZY>(store, argument, env);
                        self.stack
                            .push(Continuation::new(Waiting::Argument(argument)));
                        term = function;
                    }
                    Shape::Lm(_, body) => {
                        let is_due = left == 0 || self.is_crowded() || (!LAZY && self.is_watched());
                        match self.stack.last().map(|frame| frame.waiting()) {
                            Some(Waiting::Argument(argument)) if !is_due => {
                                self.stack.pop();
                                left -= 1;
                                env = self.heap.extend(env, argument);
                                term = body;
                            }
                            Some(Waiting::Update(thunk)) if LAZY => {
                                self.stack.pop();
                                self.heap.update(thunk, Closure::code(term, env));
                            }
                            _ => break 'transitions Closure::code(term, env),
                        }
                    }
                    Shape::Bound(index) => break self.heap.lookup(env, index),
                    _ => break 'transitions Closure::code(term, EMPTY),
                }
            };
        };
        self.steps += allowed - left;
        value
    }

    /// Gives a value to the top frame, and finds the next focus.
    fn hand_over(
        &mut self,
        store: &mut Store,
        value: Closure,
        top: Waiting,
    ) -> Result<Closure, Stop> {
        let code = match value.form() {
            Form::Code(term, env) => Some((term, store.shape(term), env)),
            _ => None,
        };
        let next = match (top, code) {
            (Waiting::Update(thunk), _) => {
                self.heap.update(thunk, value);
                value
            }
            (Waiting::Argument(argument), Some((_, Shape::Lm(_, body), env))) => {
                self.count_step(store, value)?;
                Closure::code(body, self.heap.extend(env, argument))
            }
            (Waiting::Argument(argument), Some((term, Shape::Ct(c), _)))
                if store.is_function(c) =>
            {
                self.stack.pop();
                self.stack.push(Continuation::new(Waiting::Delta(term)));
                return Ok(argument);
            }
            (Waiting::Argument(argument), _) => self.heap.stuck(value, argument),
            (Waiting::Delta(function), _) => {
                match code.and_then(|(argument, ..)| store.delta(function, argument)) {
                    Some(result) => {
                        store.check_memory().map_err(Stop::Limit)?;
                        self.count_step(store, value)?;
                        Closure::code(result, EMPTY)
                    }
                    None => self.heap.stuck(Closure::code(function, EMPTY), value),
                }
            }
        };
        self.stack.pop();
        Ok(next)
    }

    fn count_step(&mut self, store: &mut Store, focus: Closure) -> Result<(), Stop> {
        if self.is_watched() && self.came_back(store, focus) {
            return Err(Stop::Cycle);
        }
        if self.steps == self.max_steps {
            return Err(Stop::Steps);
        }
        if self.steps == self.watch.next_snapshot {
            self.take_snapshot(focus);
        }
        self.steps += 1;
        Ok(())
    }
}
