//! The paper's recursion principles: models, and the recursor.

use crate::error::{Bounded, Limit};
use crate::limits::MAX_STORE_NODES;
use crate::term::{Shape, Store, Symbol, Term};

/// A term with its image in a model: the paper's `X′ X`.
pub type Pair<'a, D> = (Term, &'a D);

/// What FSb and FSw models share: the constructors and freshness.
pub trait Model {
    /// The carrier.
    type D: Clone;
    /// The image of `Var x`.
    fn var(&self, store: &mut Store, x: Symbol) -> Result<Self::D, Limit>;
    /// The image of `Ct c`.
    fn ct(&self, store: &mut Store, c: Symbol) -> Result<Self::D, Limit>;
    /// The image of an application, from its parts and their images.
    fn app(
        &self,
        store: &mut Store,
        function: Pair<Self::D>,
        argument: Pair<Self::D>,
    ) -> Result<Self::D, Limit>;
    /// The image of `Lm x X`, from `X` and its image.
    fn lm(&self, store: &mut Store, x: Symbol, body: Pair<Self::D>) -> Result<Self::D, Limit>;
    /// Freshness on the carrier.
    fn fresh(&self, store: &mut Store, x: Symbol, term: Pair<Self::D>) -> Result<bool, Limit>;
    /// Equality on the carrier. For a carrier of terms it is α-equivalence.
    fn equal(&self, store: &mut Store, a: &Self::D, b: &Self::D) -> Result<bool, Limit>;
}

/// A freshness-substitution model.
pub trait FSbModel: Model {
    /// Substitution on the carrier: `term[replacement / z]`.
    fn subst(
        &self,
        store: &mut Store,
        term: Pair<Self::D>,
        replacement: Pair<Self::D>,
        z: Symbol,
    ) -> Result<Self::D, Limit>;
}

/// A freshness-swapping model.
pub trait FSwModel: Model {
    /// Swapping on the carrier: `term[z1 ∧ z2]`.
    fn swap(
        &self,
        store: &mut Store,
        term: Pair<Self::D>,
        z1: Symbol,
        z2: Symbol,
    ) -> Result<Self::D, Limit>;
}

/// The paper's `H`, over named terms: each binder is opened with its own name, or a fresh variant
/// if that is taken.
/// It respects α-equivalence only if the model satisfies its clauses.
pub fn recurse<M: Model>(model: &M, store: &mut Store, term: Term) -> Result<M::D, Limit> {
    let mut results: Vec<M::D> = Vec::new();
    // Every part after its own parts, last first.
    for (_, shape) in named_parts(store, term)?.into_iter().rev() {
        let mut take = || results.pop().expect("a part comes after its own parts");
        let result = match shape {
            Shape::Ct(c) => model.ct(store, c)?,
            Shape::App(function, argument) => {
                model.app(store, (function, &take()), (argument, &take()))?
            }
            Shape::Lm(x, body) => model.lm(store, x, (body, &take()))?,
            Shape::Var(x) => model.var(store, x)?,
            Shape::Bound(_) => unreachable!("every binder has been opened"),
        };
        results.push(result);
    }
    Ok(results.pop().expect("the whole term comes last"))
}

/// The subterms leftmost-outermost first, each with its shape. The body in an `Lm` is open.
pub(super) fn named_parts(store: &mut Store, term: Term) -> Bounded<Vec<(Term, Shape)>> {
    if store.size(term) as usize > MAX_STORE_NODES {
        return Err(Limit::Memory);
    }
    let (mut pending, mut parts) = (vec![term], Vec::new());
    while let Some(part) = pending.pop() {
        let mut shape = store.shape(part);
        match shape {
            Shape::App(function, argument) => pending.extend([argument, function]),
            Shape::Lm(hint, body) => {
                let x = store.fresh_name(hint, &mut store.names_in(body));
                let body = store.open_all(body, &[x])?;
                pending.push(body);
                shape = Shape::Lm(x, body);
            }
            _ => {}
        }
        parts.push((part, shape));
    }
    Ok(parts)
}
