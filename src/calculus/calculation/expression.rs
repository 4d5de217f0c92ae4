//! What stands on a line of a calculation: terms with their names, and what the paper does to them.
//!
//! The store's terms are α-classes, so they cannot show a renaming. An expression is small, which
//! bounds every recursion on it.

use super::domains::Element;
use crate::error::{Result, invalid};
use crate::limits::MAX_CALCULATED_SIZE;
use crate::print::{Look, Printed};
use crate::term::{Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Binder {
    pub name: Symbol,
    /// Only tables need it.
    pub ty: Option<Term>,
}

/// By value there are two interpretations, one for each sort.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sort {
    Only,
    Term,
    Value,
}

/// Each comment shows the parts in their order.
#[derive(Debug, Clone, PartialEq)]
pub enum Head {
    Var(Symbol),
    Ct(Symbol),
    App,
    Lm(Binder),
    /// A part that is written as a name, such as `MUL` or `3`, with its free variables.
    Named(Symbol, Vec<Symbol>),

    /// `X[x := Y]`
    Substitute(Symbol),
    /// `X[x ∧ y]`
    Swap(Symbol, Symbol),
    Fresh(Symbol),
    No(Symbol),
    Depth,
    Enc,
    Cdev,
    BoundVariables,
    /// `X ≡ Y`
    AlphaEqual,

    /// The variable and the λ of a nameless term.
    Index(u32),
    Lambda,
    /// `↑c M`, `↓c M` and `M[j := N]`
    Up(u32),
    Down(u32),
    Replace(u32),

    Number(u64),
    Truth(bool),
    /// A set, in the order of the names.
    Variables(Vec<Symbol>),
    Plus,
    Max,
    And,
    Union,

    /// `sem X ρ`
    Sem(Sort),
    Rho,
    /// `ρ[x ← s]`
    Update(Symbol),
    /// `ρ x`
    Lookup(Symbol),
    /// The `s` of `λs. …`, which ranges over the domain.
    Unknown(Symbol),
    InVl,
    SemCt(Symbol),
    SemApp,
    /// `lm (λs. …)`
    SemLm(Binder),
    Element(Element),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Expression {
    pub head: Head,
    pub parts: Vec<Expression>,
}

impl Head {
    pub fn of<const N: usize>(self, parts: [Expression; N]) -> Expression {
        Expression {
            head: self,
            parts: parts.into(),
        }
    }
}

impl Expression {
    /// Each binder keeps its name, unless that would capture.
    pub fn named(store: &mut Store, term: Term) -> Result<Expression> {
        if store.size(term) > MAX_CALCULATED_SIZE {
            return Err(invalid(format!(
                "A calculation takes a term of up to {MAX_CALCULATED_SIZE} parts, and this one has {}.",
                store.size(term)
            )));
        }
        Ok(match store.shape(term) {
            Shape::Var(x) => Head::Var(x).of([]),
            Shape::Ct(c) => Head::Ct(c).of([]),
            Shape::App(function, argument) => Head::App.of([
                Expression::named(store, function)?,
                Expression::named(store, argument)?,
            ]),
            Shape::Lm(hint, body) => {
                let name = store.fresh_name(hint, &mut store.names_in(body));
                let body = store.open_all(body, &[name])?;
                Head::Lm(Binder { name, ty: None }).of([Expression::named(store, body)?])
            }
            Shape::Bound(_) => return Err(invalid("A calculation takes a whole term.")),
        })
    }

    /// A part of a printed term, with the names that it has there. The print bounds the recursion.
    pub fn as_printed(store: &mut Store, printed: &Printed, at: usize) -> Expression {
        let extent = &printed.extents[at];
        let name = store.symbol(match extent.children {
            [None, _] => printed.text_of(extent),
            _ => &printed.text[extent.binder.clone()],
        });
        let head = match store.shape(extent.term) {
            _ if extent.look != Look::Written => {
                return Expression::called(store, name, extent.term);
            }
            Shape::Var(_) | Shape::Bound(_) => Head::Var(name),
            Shape::Ct(_) => Head::Ct(name),
            Shape::App(..) => Head::App,
            Shape::Lm(..) => Head::Lm(Binder { name, ty: None }),
        };
        let parts = extent.children.into_iter().flatten();
        let parts = parts
            .map(|part| Expression::as_printed(store, printed, part))
            .collect();
        Expression { head, parts }
    }

    /// A name that stands for a term.
    pub fn called(store: &Store, name: Symbol, term: Term) -> Expression {
        let variable = |atom| match atom {
            Shape::Var(x) => Some(x),
            _ => None,
        };
        let free = store.atoms(term).into_iter().filter_map(variable);
        Head::Named(name, free.collect()).of([])
    }

    pub fn is_term(&self) -> bool {
        matches!(
            self.head,
            Head::Var(_) | Head::Ct(_) | Head::Named(..) | Head::App | Head::Lm(_)
        ) && self.parts.iter().all(Expression::is_term)
    }

    pub fn as_term(&self, store: &mut Store) -> Result<Term> {
        match (&self.head, &self.parts[..]) {
            (&Head::Var(x), _) => Ok(store.var(x)),
            (&Head::Ct(c), _) => Ok(store.ct(c)),
            (Head::App, [function, argument]) => {
                let (function, argument) = (function.as_term(store)?, argument.as_term(store)?);
                Ok(store.app(function, argument))
            }
            (Head::Lm(binder), [body]) => {
                let body = body.as_term(store)?;
                Ok(store.lm(binder.name, body)?)
            }
            _ => Err(invalid("This is no term yet.")),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Expression::size).sum::<usize>()
    }

    pub fn at(&self, place: &[usize]) -> &Expression {
        place.iter().fold(self, |part, &nth| &part.parts[nth])
    }

    pub(super) fn with(&self, place: &[usize], part: Expression) -> Expression {
        let mut whole = self.clone();
        *place.iter().fold(&mut whole, |it, &nth| &mut it.parts[nth]) = part;
        whole
    }

    /// All its parts at any depth, and itself, leftmost-outermost first.
    pub fn walk(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts.iter().rev());
            Some(next)
        })
    }

    pub(super) fn add_names(&self, names: &mut FxHashSet<Symbol>) {
        for part in self.walk() {
            match part.head {
                Head::Var(x) | Head::Ct(x) | Head::Substitute(x) => names.extend([x]),
                Head::Fresh(x) | Head::No(x) => names.extend([x]),
                Head::Lm(binder) => names.extend([binder.name]),
                Head::Swap(x, y) => names.extend([x, y]),
                Head::Named(name, ref free) => names.extend(free.iter().chain([&name])),
                _ => {}
            }
        }
    }

    /// Whether a variable of a term, or an unknown of the domain, is free in it.
    pub fn has_free(&self, x: Symbol) -> bool {
        match self.head {
            Head::Var(y) | Head::Unknown(y) => x == y,
            Head::Named(_, ref free) => free.contains(&x),
            Head::Lm(binder) | Head::SemLm(binder) if binder.name == x => false,
            _ => self.parts.iter().any(|part| part.has_free(x)),
        }
    }

    /// Of a term: `X[x ∧ y]`, all at once.
    pub(super) fn swapped(&self, x: Symbol, y: Symbol) -> Expression {
        let head = match self.head {
            Head::Var(z) => Head::Var(z.swapped(x, y)),
            Head::Lm(binder) => Head::Lm(Binder {
                name: binder.name.swapped(x, y),
                ..binder
            }),
            ref other => other.clone(),
        };
        let parts = self.parts.iter().map(|it| it.swapped(x, y)).collect();
        Expression { head, parts }
    }
}
