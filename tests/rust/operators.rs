//! The propositions of the paper's section 2.1.

use crate::naive::{app, lm, var};
use crate::support::*;
use lambda_diamond::Passing;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn operators_agree_with_their_definitions(x in tree(), y in tree(), z in name()) {
        let mut lab = Lab::new(Passing::Name);
        let (term, by, symbol) = (lab.of(&x), lab.of(&y), lab.symbol(z));
        let store = lab.store();
        assert_eq!((store.no(term, symbol)?, store.fresh(symbol, term)?), (x.no(z), x.no(z) == 0));
        let (substituted, abstraction, application) = (store.substitute(term, by, symbol)?, store.lm(symbol, term)?, store.app(term, by));
        assert_eq!(store.depth(abstraction), store.depth(term) + 1);
        assert_eq!(store.depth(application), store.depth(term).max(store.depth(by)) + 1);
        lab.is_tree(substituted, &x.substitute(&y, z));
        lab.is_tree(abstraction, &lm(z, x.clone()));
        lab.is_tree(application, &app(x, y));
    }

    #[test]
    fn abstractions_are_equal_exactly_when_their_renamed_bodies_are(a in tree(), x in name(), y in name()) {
        let mut lab = Lab::new(Passing::Name);
        let b = a.substitute(&var(y), x);
        let abstractions = (lab.of(&lm(x, a.clone())), lab.of(&lm(y, b.clone())));
        let bodies = (lab.of(&a.substitute(&var("w"), x)), lab.of(&b.substitute(&var("w"), y)));
        let equal = lab.store().alpha_equal(abstractions.0, abstractions.1)?;
        assert_eq!(equal, lab.store().alpha_equal(bodies.0, bodies.1)?);
        assert_eq!(equal, x == y || a.no(y) == 0);
    }

    #[test]
    fn substitution_composes(x in tree(), y1 in tree(), y2 in tree(), y in name(), z in name()) {
        let mut lab = Lab::new(Passing::Name);
        let (x, y1, y2, y, z) = (lab.of(&x), lab.of(&y1), lab.of(&y2), lab.symbol(y), lab.symbol(z));
        let store = lab.store();
        let (first, inner) = (store.substitute(x, y1, y)?, store.substitute(y1, y2, z)?);
        let both = store.substitute(first, y2, z)?;
        let parallel = store.substitute_all(x, &[(y, inner), (z, y2)])?;
        assert!(store.alpha_equal(both, parallel)?);
        if y == z || store.fresh(y, y2)? {
            let outer = if y == z { x } else { store.substitute(x, y2, z)? };
            let swapped = store.substitute(outer, inner, y)?;
            assert!(store.alpha_equal(both, swapped)?);
        }
        let untouched = if y == z { 0 } else { store.no(x, z)? };
        assert_eq!(store.no(first, z)?, untouched + store.no(x, y)? * store.no(y1, z)?);
    }

    #[test]
    fn swapping_is_an_involution_and_a_parallel_renaming(x in tree(), z1 in name(), z2 in name()) {
        let mut lab = Lab::new(Passing::Name);
        let (x, z1, z2) = (lab.of(&x), lab.symbol(z1), lab.symbol(z2));
        let store = lab.store();
        let (swapped, renaming) = (store.swap(x, z1, z2)?, [(z1, store.var(z2)), (z2, store.var(z1))]);
        let renamed = store.substitute_all(x, &renaming)?;
        assert!(store.alpha_equal(swapped, renamed)?);
        assert_eq!((store.swap(swapped, z1, z2)?, store.depth(swapped)), (x, store.depth(x)));
        assert_eq!(store.fresh(z1, swapped)?, store.fresh(z2, x)?);
    }
}
