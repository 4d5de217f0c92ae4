//! The usual transitions of `evaluate.rs` once more, as a fast loop. It stops before anything else:
//! an atom, a far variable, a full buffer, a look for a cycle, or the end of the budget.

use super::Machine;
use super::closure::{Closure, Continuation, Form, Waiting};
use super::heap::LEAP;
use crate::term::{Shape, Store};
use std::mem::take;

/// After so many steps the loop stops, to let the machine see whether a collection is due.
const STRIDE: u64 = 4_096;

impl Machine {
    /// Gives the focus that it has reached.
    // On its own, the loop has the processor's registers to itself.
    #[inline(never)]
    pub(super) fn hurry<const LAZY: bool>(&mut self, store: &Store, mut focus: Closure) -> Closure {
        let allowed = STRIDE.min(self.max_steps.min(self.watch.next_snapshot) - self.steps);
        let mut left = allowed;
        // A local buffer that never has to grow can be held in registers.
        let mut heap = take(&mut self.heap);
        let mut stack = take(&mut self.stack);
        let has_room = |stack: &Vec<Continuation>| stack.len() != stack.capacity();

        let reached = 'transitions: loop {
            let (mut term, mut env) = match focus.form() {
                Form::Code(term, env) => (term, env),
                Form::Thunk(thunk) if LAZY && has_room(&stack) => {
                    let (content, is_pending) = heap.open(thunk);
                    if is_pending {
                        stack.push(Continuation::new(Waiting::Update(thunk)));
                    }
                    focus = content;
                    continue;
                }
                _ => break focus,
            };
            focus = loop {
                let here = Closure::code(term, env);
                match store.shape(term) {
                    Shape::App(function, argument) if has_room(&stack) => {
                        let code = || Closure::trimmed(store, argument, env);
                        let argument = match store.shape(argument) {
                            Shape::Bound(index @ ..LEAP) => heap.walk(env, index),
                            Shape::Bound(_) => break 'transitions here,
                            Shape::App(..) if LAZY && !heap.has_room() => break 'transitions here,
                            Shape::App(..) if LAZY => heap.thunk(code()),
                            _ => code(),
                        };
                        stack.push(Continuation::argument(argument));
                        term = function;
                    }
                    Shape::Lm(_, body) => {
                        let is_watched = !LAZY && self.watch.is_at(stack.len());
                        match stack.last().map(|top| top.waiting()) {
                            Some(Waiting::Argument(argument))
                                if left > 0 && heap.has_room() && !is_watched =>
                            {
                                stack.pop();
                                left -= 1;
                                env = heap.extend(env, argument);
                                term = body;
                            }
                            Some(Waiting::Update(thunk)) if LAZY => {
                                stack.pop();
                                heap.update(thunk, here);
                            }
                            _ => break 'transitions here,
                        }
                    }
                    Shape::Bound(index @ ..LEAP) => break heap.walk(env, index),
                    _ => break 'transitions here,
                }
            };
        };

        self.heap = heap;
        self.stack = stack;
        self.steps += allowed - left;
        reached
    }
}
