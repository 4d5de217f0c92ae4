//! The machine's transitions, up to a weak head normal form.

use super::closure::{Closure, Continuation, Env, Form, Waiting};
use super::heap::EMPTY;
use super::{Machine, Sharing};
use crate::reduce::Stop;
use crate::term::{Shape, Store, Term};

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
                _ if focus.is_neutral() => focus,
                Sharing::None => self.hurry::<false>(store, focus),
                Sharing::Lazy => self.hurry::<true>(store, focus),
            });
            if self.is_crowded() {
                self.collect().map_err(Stop::Limit)?;
            }
            focus = self.focus.expect("a collection keeps the focus");
            if let Some(next) = self.look_inside(store, focus) {
                focus = next;
                continue;
            }
            let Some(frame) = self.stack.last() else {
                self.focus = None;
                self.watch.forget();
                return Ok(focus);
            };
            focus = self.hand_over(store, focus, frame.waiting())?;
        }
    }

    /// The next focus, unless this one is a value.
    fn look_inside(&mut self, store: &Store, focus: Closure) -> Option<Closure> {
        match focus.form() {
            Form::Code(term, env) => match store.shape(term) {
                Shape::App(function, argument) => {
                    let argument = self.suspend(store, argument, env);
                    self.stack.push(Continuation::argument(argument));
                    Some(Closure::code(function, env))
                }
                Shape::Bound(index) => Some(self.heap.lookup(env, index)),
                // An atom must not keep an environment alive.
                Shape::Var(_) | Shape::Ct(_) if env != EMPTY => Some(Closure::code(term, EMPTY)),
                _ => None,
            },
            Form::Thunk(thunk) => {
                let (content, is_pending) = self.heap.open(thunk);
                if is_pending {
                    self.stack.push(Continuation::new(Waiting::Update(thunk)));
                }
                Some(content)
            }
            Form::Variable(_) | Form::Stuck(_) => None,
        }
    }

    /// A term as an argument.
    pub(super) fn suspend(&mut self, store: &Store, term: Term, env: Env) -> Closure {
        let code = Closure::trimmed(store, term, env);
        match (store.shape(term), self.sharing) {
            // Passing a variable on as it is keeps chains of closures from growing.
            (Shape::Bound(index), _) => self.heap.lookup(env, index),
            (Shape::App(..), Sharing::Lazy) => self.heap.thunk(code),
            _ => code,
        }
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
        if self.watch.is_at(self.stack.len()) && self.came_back(store, focus) {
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
