//! The clauses of a step with de Bruijn indices: `(λ B) A` gives `↓₀ B[0 := ↑₀ A]`.
//!
//! `↑c M` adds 1 to each index of `M` that is at least `c`, and `↓c M` takes 1 away. The cutoff `c` rises under
//! each λ, so the indices that are bound in `M` stay.

use super::{Expression, Head, Reason, Rewriting, by};
use crate::term::{Store, Symbol, free_index};

impl Expression {
    /// A term with indices for its variables. `context` has those that are bound round it, outermost first.
    pub fn nameless(&self, store: &Store, context: &mut Vec<Symbol>) -> Expression {
        match (&self.head, &self.parts[..]) {
            (&Head::Var(x), _) => {
                let bound = context
                    .iter()
                    .rev()
                    .position(|&it| it == x)
                    .map(|it| it as u32);
                let free = || free_index(store.name(x)).map(|it| it + context.len() as u32);
                bound
                    .or_else(free)
                    .map_or(self.clone(), |index| Head::Index(index).of([]))
            }
            (Head::Lm(binder), [body]) => {
                context.push(binder.name);
                let body = body.nameless(store, context);
                context.pop();
                Head::Lambda.of([body])
            }
            (Head::App, [function, argument]) => Head::App.of([
                function.nameless(store, context),
                argument.nameless(store, context),
            ]),
            _ => self.clone(),
        }
    }

    /// What a β-step makes of a nameless body and argument, before any clause is applied.
    pub fn contractum(body: Expression, argument: Expression) -> Expression {
        let shifted = Head::Up(0).of([argument]);
        Head::Down(0).of([Head::Replace(0).of([body, shifted])])
    }

    /// Whether it has an index that is wanted, counting from outside its λs.
    fn has_index(&self, is_wanted: &dyn Fn(u32) -> bool) -> bool {
        match self.head {
            Head::Index(index) => is_wanted(index),
            Head::Lambda => self.parts[0].has_index(&|index| index > 0 && is_wanted(index - 1)),
            _ => self.parts.iter().any(|part| part.has_index(is_wanted)),
        }
    }

    fn is_worked_out(&self) -> bool {
        !self
            .walk()
            .any(|it| matches!(it.head, Head::Up(_) | Head::Down(_) | Head::Replace(_)))
    }
}

fn shift(head: &Head, cutoff: u32, term: &Expression) -> Rewriting {
    let is_up = matches!(head, Head::Up(_));
    let [name, of_lambda, of_application] = if is_up {
        ["shift up", "shift up, λ", "shift up, App"]
    } else {
        ["shift down", "shift down, λ", "shift down, App"]
    };
    let shifted = |cutoff, part: &Expression| {
        if is_up {
            Head::Up(cutoff)
        } else {
            Head::Down(cutoff)
        }
        .of([part.clone()])
    };
    match (&term.head, &term.parts[..]) {
        _ if !term.has_index(&|index| index >= cutoff) => {
            by(name, term.clone()).since(Reason::Remark("no index here is free, so all stay"))
        }
        (&Head::Index(index), _) => {
            let moved = if is_up {
                index + 1
            } else {
                index.saturating_sub(1)
            };
            by(name, Head::Index(moved).of([])).since(Reason::Remark("this index is free"))
        }
        (Head::App, [function, argument]) => by(
            of_application,
            Head::App.of([shifted(cutoff, function), shifted(cutoff, argument)]),
        ),
        (_, parts) => by(of_lambda, Head::Lambda.of([shifted(cutoff + 1, &parts[0])]))
            .since(Reason::Remark("one more index is bound under it")),
    }
}

fn replace(index: u32, term: &Expression, argument: &Expression) -> Rewriting {
    let replaced = |part: &Expression| Head::Replace(index).of([part.clone(), argument.clone()]);
    match (&term.head, &term.parts[..]) {
        _ if !term.has_index(&|it| it == index) => by("substitute", term.clone())
            .since(Reason::Remark("this part does not have that index")),
        (Head::Index(_), _) => {
            by("substitute", argument.clone()).since(Reason::Remark("this is that index"))
        }
        (Head::App, [function, operand]) => by(
            "substitute, App",
            Head::App.of([replaced(function), replaced(operand)]),
        ),
        (_, parts) => {
            let inside =
                Head::Replace(index + 1).of([parts[0].clone(), Head::Up(0).of([argument.clone()])]);
            by("substitute, λ", Head::Lambda.of([inside])).since(Reason::Remark(
                "under it the index is one more, and the argument is shifted up",
            ))
        }
    }
}

/// An operator waits until its operands are terms. So the shift up comes first, and the shift down last.
pub(super) fn clause(expression: &Expression) -> Option<Rewriting> {
    let are_ready = || expression.parts.iter().all(Expression::is_worked_out);
    match (&expression.head, &expression.parts[..]) {
        (head @ &(Head::Up(cutoff) | Head::Down(cutoff)), [term]) if are_ready() => {
            Some(shift(head, cutoff, term))
        }
        (&Head::Replace(index), [term, argument]) if are_ready() => {
            Some(replace(index, term, argument))
        }
        _ => None,
    }
}
