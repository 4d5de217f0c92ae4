//! Taking a term apart, as a caller of the crate sees it: with names, and never with a loose index.

use super::{Shape, Store, Symbol, Term};
use crate::error::Limit;

/// The outermost constructor of a term.
///
/// ```
/// # use lambda_diamond::*;
/// # let mut calculus = Calculus::new(Options::default());
/// let term = calculus.term("(λx. x) y")?;
/// let store = calculus.store_ref();
/// let View::App(function, argument) = store.view(term) else { panic!() };
/// assert!(matches!(store.view(argument), View::Var(y) if store.name(y) == "y"));
///
/// let View::Lm(abstraction) = store.view(function) else { panic!() };
/// let (x, body) = calculus.store().open(abstraction)?;
/// assert_eq!(calculus.store_ref().view(body), View::Var(x));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// A free variable.
    Var(Symbol),
    /// A constant.
    Ct(Symbol),
    /// A function and its argument.
    App(Term, Term),
    /// [`Store::open`] gives its variable and its body.
    Lm(Abstraction),
}

/// A term that is known to be an abstraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Abstraction {
    name: Symbol,
    body: Term,
}

impl Store {
    /// What a term is made of, to match on.
    pub fn view(&self, term: Term) -> View {
        match self.shape(term) {
            Shape::Var(x) => View::Var(x),
            Shape::Ct(c) => View::Ct(c),
            Shape::App(function, argument) => View::App(function, argument),
            Shape::Lm(name, body) => View::Lm(Abstraction {
                name: self.symbols.plain(name),
                body,
            }),
            Shape::Bound(_) => unreachable!("no term with a loose index leaves the crate"),
        }
    }

    /// The `x` and `X` of `Lm x X`. The binder keeps its name, unless that occurs free in it.
    pub fn open(&mut self, abstraction: Abstraction) -> Result<(Symbol, Term), Limit> {
        let Abstraction { name, body } = abstraction;
        let x = self.fresh_name(name, &mut self.names_in(body));
        Ok((x, self.open_all(body, &[x])?))
    }
}
