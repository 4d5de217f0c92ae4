//! The paper's recursive definitions, as models.

use super::{FSbModel, FSwModel, Model, Pair};
use crate::error::Bounded;
use crate::term::{Shape, Store, Symbol, Term};
use std::collections::{BTreeMap, BTreeSet};

/// `no`, as an FSb model. The carrier maps each variable that occurs to its count.
pub struct NoModel;

type Counts = BTreeMap<Symbol, u64>;

fn add(mut sum: Counts, times: u64, more: &Counts) -> Counts {
    for (&x, count) in more.iter().filter(|_| times > 0) {
        let total = sum.entry(x).or_default();
        *total = total.saturating_add(count.saturating_mul(times));
    }
    sum
}

impl Model for NoModel {
    type D = Counts;

    fn var(&self, _: &mut Store, x: Symbol) -> Bounded<Counts> {
        Ok(Counts::from([(x, 1)]))
    }

    fn ct(&self, _: &mut Store, _: Symbol) -> Bounded<Counts> {
        Ok(Counts::new())
    }

    fn app(
        &self,
        _: &mut Store,
        (_, function): Pair<Counts>,
        (_, argument): Pair<Counts>,
    ) -> Bounded<Counts> {
        Ok(add(function.clone(), 1, argument))
    }

    fn lm(&self, _: &mut Store, x: Symbol, (_, body): Pair<Counts>) -> Bounded<Counts> {
        Ok(body.clone().into_iter().filter(|&(y, _)| y != x).collect())
    }

    fn fresh(&self, _: &mut Store, x: Symbol, (_, counts): Pair<Counts>) -> Bounded<bool> {
        Ok(!counts.contains_key(&x))
    }

    fn equal(&self, _: &mut Store, a: &Counts, b: &Counts) -> Bounded<bool> {
        Ok(a == b)
    }
}

impl FSbModel for NoModel {
    fn subst(
        &self,
        _: &mut Store,
        (_, u): Pair<Counts>,
        (_, v): Pair<Counts>,
        y: Symbol,
    ) -> Bounded<Counts> {
        let mut others = u.clone();
        let copies = others.remove(&y).unwrap_or(0);
        Ok(add(others, copies, v))
    }
}

/// `depth`, as an FSw model. It is no FSb model: two depths do not give the depth of a
/// substitution.
pub struct DepthModel;

impl Model for DepthModel {
    type D = u32;

    fn var(&self, _: &mut Store, _: Symbol) -> Bounded<u32> {
        Ok(1)
    }

    fn ct(&self, _: &mut Store, _: Symbol) -> Bounded<u32> {
        Ok(1)
    }

    fn app(
        &self,
        _: &mut Store,
        (_, function): Pair<u32>,
        (_, argument): Pair<u32>,
    ) -> Bounded<u32> {
        Ok(function.max(argument) + 1)
    }

    fn lm(&self, _: &mut Store, _: Symbol, (_, body): Pair<u32>) -> Bounded<u32> {
        Ok(body + 1)
    }

    fn fresh(&self, _: &mut Store, _: Symbol, _: Pair<u32>) -> Bounded<bool> {
        Ok(true)
    }

    fn equal(&self, _: &mut Store, a: &u32, b: &u32) -> Bounded<bool> {
        Ok(a == b)
    }
}

impl FSwModel for DepthModel {
    fn swap(&self, _: &mut Store, (_, depth): Pair<u32>, _: Symbol, _: Symbol) -> Bounded<u32> {
        Ok(*depth)
    }
}

/// The parts of a model whose carrier is terms, and which keeps atoms as they are.
macro_rules! carrier_of_terms {
    () => {
        type D = Term;

        fn var(&self, store: &mut Store, x: Symbol) -> Bounded<Term> {
            Ok(store.var(x))
        }

        fn ct(&self, store: &mut Store, c: Symbol) -> Bounded<Term> {
            Ok(store.ct(c))
        }

        fn fresh(&self, store: &mut Store, x: Symbol, (_, &image): Pair<Term>) -> Bounded<bool> {
            store.fresh(x, image)
        }

        fn equal(&self, store: &mut Store, a: &Term, b: &Term) -> Bounded<bool> {
            store.alpha_equal(*a, *b)
        }
    };
}

/// `cdev` in the store's calculus, as an FSw model.
pub struct CdevModel;

impl Model for CdevModel {
    carrier_of_terms!();

    fn app(
        &self,
        store: &mut Store,
        (x, &cdev_x): Pair<Term>,
        (y, &cdev_y): Pair<Term>,
    ) -> Bounded<Term> {
        let original = store.app(x, y);
        match (store.redex_kind(original), store.shape(cdev_x)) {
            (None, _) => Ok(store.app(cdev_x, cdev_y)),
            (Some(_), Shape::Lm(_, body)) => store.instantiate(body, cdev_y),
            (Some(_), _) => store.contractum(original),
        }
    }

    fn lm(&self, store: &mut Store, x: Symbol, (_, &body): Pair<Term>) -> Bounded<Term> {
        store.lm(x, body)
    }
}

impl FSwModel for CdevModel {
    fn swap(
        &self,
        store: &mut Store,
        (_, &image): Pair<Term>,
        z1: Symbol,
        z2: Symbol,
    ) -> Bounded<Term> {
        store.swap(image, z1, z2)
    }
}

/// `enc`, as an FSb model.
pub struct EncModel;

impl Model for EncModel {
    carrier_of_terms!();

    fn app(
        &self,
        store: &mut Store,
        (_, &function): Pair<Term>,
        (_, &argument): Pair<Term>,
    ) -> Bounded<Term> {
        Ok(store.enc_app(function, argument))
    }

    fn lm(&self, store: &mut Store, x: Symbol, (_, &body): Pair<Term>) -> Bounded<Term> {
        let abstraction = store.lm(x, body)?;
        Ok(store.enc_lm(abstraction))
    }
}

impl FSbModel for EncModel {
    fn subst(
        &self,
        store: &mut Store,
        (_, &image): Pair<Term>,
        (_, &by): Pair<Term>,
        z: Symbol,
    ) -> Bounded<Term> {
        store.substitute(image, by, z)
    }
}

/// The set of bound variables. It is no model: it tells `λx. x` from `λy. y`.
pub struct BoundVariablesModel;

type Variables = BTreeSet<Symbol>;

impl Model for BoundVariablesModel {
    type D = Variables;

    fn var(&self, _: &mut Store, _: Symbol) -> Bounded<Variables> {
        Ok(Variables::new())
    }

    fn ct(&self, _: &mut Store, _: Symbol) -> Bounded<Variables> {
        Ok(Variables::new())
    }

    fn app(
        &self,
        _: &mut Store,
        (_, function): Pair<Variables>,
        (_, argument): Pair<Variables>,
    ) -> Bounded<Variables> {
        Ok(function | argument)
    }

    fn lm(&self, _: &mut Store, x: Symbol, (_, body): Pair<Variables>) -> Bounded<Variables> {
        Ok(body | &Variables::from([x]))
    }

    fn fresh(&self, store: &mut Store, x: Symbol, (term, _): Pair<Variables>) -> Bounded<bool> {
        store.fresh(x, term)
    }

    fn equal(&self, _: &mut Store, a: &Variables, b: &Variables) -> Bounded<bool> {
        Ok(a == b)
    }
}

impl FSbModel for BoundVariablesModel {
    fn subst(
        &self,
        store: &mut Store,
        (term, own): Pair<Variables>,
        (_, added): Pair<Variables>,
        z: Symbol,
    ) -> Bounded<Variables> {
        Ok(if store.fresh(z, term)? {
            own.clone()
        } else {
            own | added
        })
    }
}

impl FSwModel for BoundVariablesModel {
    fn swap(
        &self,
        _: &mut Store,
        (_, bound): Pair<Variables>,
        z1: Symbol,
        z2: Symbol,
    ) -> Bounded<Variables> {
        Ok(bound.iter().map(|&x| x.swapped(z1, z2)).collect())
    }
}
