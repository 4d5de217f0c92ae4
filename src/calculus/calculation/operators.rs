//! The clauses of the paper's operators on terms: one for each constructor.

use super::expression::{Binder, Expression, Head};
use super::{Calculator, Reason, Rewriting, by};
use crate::error::Result;
use crate::term::{RedexKind, Symbol};

pub(super) const NEW_VARIABLES: &str = "zuvwpq";

fn number(value: u64) -> Expression {
    Head::Number(value).of([])
}

fn truth(value: bool) -> Expression {
    Head::Truth(value).of([])
}

/// The name of the clause for a term's constructor.
pub(super) fn constructor(term: &Expression) -> &'static str {
    match term.head {
        Head::Var(_) => "Var",
        Head::Ct(_) => "Ct",
        Head::App => "App",
        _ => "Lm",
    }
}

pub(super) fn comparing(found: Symbol, wanted: Symbol) -> Reason {
    Reason::Compared { found, wanted }
}

/// The same constructor, with an operator on each of its parts.
fn inside(term: &Expression, operator: impl Fn(Expression) -> Expression) -> Expression {
    Expression {
        head: term.head.clone(),
        parts: term.parts.iter().cloned().map(operator).collect(),
    }
}

/// An operator on the function and on the argument, and what joins the two results.
fn on_both(join: Head, operator: &Head, application: &Expression) -> Expression {
    join.of([0, 1].map(|nth| operator.clone().of([application.parts[nth].clone()])))
}

impl Calculator<'_> {
    /// An operator waits until what it is applied to is a term.
    pub(super) fn operator_clause(&mut self, expression: &Expression) -> Result<Option<Rewriting>> {
        let Expression { head, parts } = expression;
        if let Some(result) = self.worked_out(expression) {
            return Ok(Some(by("", result)));
        }
        if !parts.iter().all(Expression::is_term) {
            return Ok(None);
        }
        Ok(Some(match (head, &parts[..]) {
            (&Head::Substitute(x), [term, by]) => self.substitution(term, x, by),
            (&Head::Swap(x, y), [term]) => swapping(term, x, y),
            (&Head::Fresh(x), [term]) => self.freshness(x, term),
            (&Head::No(x), [term]) => self.occurrences(term, x),
            (Head::Depth, [term]) => depth(term),
            (Head::Enc, [term]) => self.encoding(term),
            (Head::Cdev, [term]) => self.development(term)?,
            (Head::BoundVariables, [term]) => bound_variables(term),
            (Head::AlphaEqual, [left, right]) => self.alpha_equality(left, right),
            _ => return Ok(None),
        }))
    }

    /// Sums, sets and truth values, which need no clause of the paper.
    fn worked_out(&self, expression: &Expression) -> Option<Expression> {
        let [left, right] = &expression.parts[..] else {
            return None;
        };
        Some(match (&expression.head, &left.head, &right.head) {
            (Head::Plus, Head::Number(m), Head::Number(n)) => number(m + n),
            (Head::Max, Head::Number(m), Head::Number(n)) => number(*m.max(n)),
            (Head::And, Head::Truth(false), _) => truth(false),
            (Head::And, Head::Truth(true), &Head::Truth(second)) => truth(second),
            (Head::Union, Head::Variables(some), Head::Variables(more)) => {
                let mut all = [&some[..], more].concat();
                all.sort_by_key(|&x| self.store.name(x));
                all.dedup();
                Head::Variables(all).of([])
            }
            _ => return None,
        })
    }

    fn substitution(&mut self, term: &Expression, x: Symbol, argument: &Expression) -> Rewriting {
        let pushed = || {
            inside(term, |part| {
                Head::Substitute(x).of([part, argument.clone()])
            })
        };
        let Head::Lm(Binder { name: y, .. }) = term.head else {
            return match term.head {
                Head::Var(y) if y == x => by("Var", argument.clone()).since(comparing(y, x)),
                Head::Var(y) => by("Var", term.clone()).since(comparing(y, x)),
                Head::Named(..) => by("fresh", term.clone()).since(Reason::FreshForPart(x)),
                _ => by(constructor(term), pushed()),
            };
        };
        if y != x && !argument.has_free(y) {
            let argument = argument.clone();
            return by("Lm", pushed()).since(Reason::SideCondition { y, x, argument });
        }
        if !term.has_free(x) {
            return by("fresh", term.clone()).since(Reason::FreshForPart(x));
        }
        // Swapping with a name that is nowhere in use renames, and can capture nothing.
        let z = self.new_name(NEW_VARIABLES);
        let renamed = Head::Substitute(x).of([term.swapped(y, z), argument.clone()]);
        let argument = argument.clone();
        by("α", renamed).since(Reason::Renamed { y, argument, z })
    }

    fn freshness(&self, x: Symbol, term: &Expression) -> Rewriting {
        match term.head {
            Head::Var(y) => by("Var", truth(y != x)).since(comparing(y, x)),
            Head::Ct(_) => by("Ct", truth(true)),
            Head::Lm(y) if y.name == x => by("Lm", truth(true)).since(Reason::Binds(x)),
            Head::Lm(y) => {
                by("Lm", Head::Fresh(x).of([term.parts[0].clone()])).since(comparing(y.name, x))
            }
            _ => by("App", on_both(Head::And, &Head::Fresh(x), term)),
        }
    }

    fn occurrences(&self, term: &Expression, x: Symbol) -> Rewriting {
        match term.head {
            Head::Var(y) => by("Var", number((y == x).into())).since(comparing(y, x)),
            Head::Ct(_) => by("Ct", number(0)),
            Head::Lm(y) if y.name == x => by("Lm", number(0)).since(Reason::Binds(x)),
            Head::Lm(y) => {
                by("Lm", Head::No(x).of([term.parts[0].clone()])).since(comparing(y.name, x))
            }
            _ => by("App", on_both(Head::Plus, &Head::No(x), term)),
        }
    }

    fn encoding(&mut self, term: &Expression) -> Rewriting {
        let mut constant = |name| Head::Ct(self.store.reserved_symbol(name)).of([]);
        let enc = |part: Expression| Head::Enc.of([part]);
        let result = match &term.parts[..] {
            [function, argument] => Head::App.of([
                Head::App.of([constant("ctapp"), enc(function.clone())]),
                enc(argument.clone()),
            ]),
            [_] => Head::App.of([constant("ctlm"), inside(term, enc)]),
            _ => term.clone(),
        };
        by(constructor(term), result)
    }

    fn development(&mut self, term: &Expression) -> Result<Rewriting> {
        let cdev = |part: &Expression| Head::Cdev.of([part.clone()]);
        let whole = term.as_term(self.store)?;
        Ok(match (self.store.redex_kind(whole), &term.parts[..]) {
            (Some(RedexKind::Delta), _) => {
                let result = self.store.contractum(whole)?;
                let result = Expression::named(self.store, result)?;
                result.add_names(&mut self.taken);
                by("δ", result)
            }
            (
                Some(RedexKind::Beta),
                [
                    Expression {
                        head: Head::Lm(y),
                        parts,
                    },
                    argument,
                ],
            ) => by(
                "β",
                Head::Substitute(y.name).of([cdev(&parts[0]), cdev(argument)]),
            ),
            _ => by(constructor(term), inside(term, |part| cdev(&part))),
        })
    }

    /// Two abstractions are equal just if their bodies are, with one new name for both variables.
    fn alpha_equality(&mut self, left: &Expression, right: &Expression) -> Rewriting {
        let equal = |nth: usize| Head::AlphaEqual.of([left, right].map(|it| it.parts[nth].clone()));
        match (&left.head, &right.head) {
            (Head::App, Head::App) => by("App", Head::And.of([equal(0), equal(1)])),
            (Head::Lm(x), Head::Lm(y)) if x.name == y.name => {
                by("Lm", equal(0)).since(Reason::Remark("the binders have one name"))
            }
            (Head::Lm(x), Head::Lm(y)) => {
                let z = self.new_name(NEW_VARIABLES);
                let bodies = [(x, left), (y, right)]
                    .map(|(binder, it)| Head::Swap(z, binder.name).of([it.parts[0].clone()]));
                by("Lm", Head::AlphaEqual.of(bodies)).since(Reason::FreshForBoth(z))
            }
            _ if constructor(left) == constructor(right) => {
                by(constructor(left), truth(left == right))
            }
            _ => by("", truth(false)).since(Reason::Remark("the constructors differ")),
        }
    }
}

/// It has no side condition, because it swaps the binders too.
fn swapping(term: &Expression, x: Symbol, y: Symbol) -> Rewriting {
    let mut result = inside(term, |part| Head::Swap(x, y).of([part]));
    if let Head::Var(name) | Head::Lm(Binder { name, .. }) = &mut result.head {
        *name = name.swapped(x, y);
    }
    by(constructor(term), result)
}

fn depth(term: &Expression) -> Rewriting {
    let result = match &term.parts[..] {
        [] => number(1),
        [body] => Head::Plus.of([number(1), Head::Depth.of([body.clone()])]),
        _ => Head::Plus.of([number(1), on_both(Head::Max, &Head::Depth, term)]),
    };
    by(constructor(term), result)
}

/// These clauses look as good as the others, and define no function on α-classes.
fn bound_variables(term: &Expression) -> Rewriting {
    let result = match term.head {
        Head::Lm(x) => Head::Union.of([
            Head::Variables(vec![x.name]).of([]),
            Head::BoundVariables.of([term.parts[0].clone()]),
        ]),
        Head::App => on_both(Head::Union, &Head::BoundVariables, term),
        _ => Head::Variables(Vec::new()).of([]),
    };
    by(constructor(term), result)
}
