use crate::support::*;
use lambda_diamond::recursion::*;
use lambda_diamond::{Limit, Passing, Store, Symbol};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_example_models_agree_with_the_core(tree in tree(), passing in passing(), x in name()) {
        let mut lab = Lab::new(passing);
        let (term, x) = (lab.of(&tree), lab.symbol(x));
        assert_eq!(recurse(&NoModel, lab.store(), term)?.get(&x).copied().unwrap_or(0), lab.store().no(term, x)?);
        assert_eq!(recurse(&DepthModel, lab.store(), term)?, lab.store().depth(term));
        let by_recursion = (recurse(&CdevModel, lab.store(), term)?, recurse(&EncModel, lab.store(), term)?);
        let by_core = (lab.cdev(term)?, lab.encode(term)?);
        lab.same(by_recursion.0, by_core.0);
        lab.same(by_recursion.1, by_core.1);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn the_example_models_satisfy_their_clauses(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let (terms, store) = ([lab.of(&tree)], lab.store());
        let failures = [check_fsb(&NoModel, store, &terms)?, check_fsb(&EncModel, store, &terms)?, check_fsw(&DepthModel, store, &terms)?, check_fsw(&CdevModel, store, &terms)?];
        assert!(failures.iter().all(Option::is_none), "{failures:?}");
    }
}

/// The list of bound names, which tells α-equivalent terms apart.
struct BoundNames;

type Names = Vec<Symbol>;

impl Model for BoundNames {
    type D = Names;

    fn var(&self, _: &mut Store, _: Symbol) -> Result<Names, Limit> {
        Ok(Vec::new())
    }

    fn ct(&self, _: &mut Store, _: Symbol) -> Result<Names, Limit> {
        Ok(Vec::new())
    }

    fn app(
        &self,
        _: &mut Store,
        function: Pair<Names>,
        argument: Pair<Names>,
    ) -> Result<Names, Limit> {
        Ok([&function.1[..], argument.1].concat())
    }

    fn lm(&self, _: &mut Store, x: Symbol, body: Pair<Names>) -> Result<Names, Limit> {
        Ok([&[x], &body.1[..]].concat())
    }

    fn fresh(&self, store: &mut Store, x: Symbol, term: Pair<Names>) -> Result<bool, Limit> {
        store.fresh(x, term.0)
    }

    fn equal(&self, _: &mut Store, a: &Names, b: &Names) -> Result<bool, Limit> {
        Ok(a == b)
    }
}

impl FSwModel for BoundNames {
    fn swap(
        &self,
        _: &mut Store,
        term: Pair<Names>,
        z1: Symbol,
        z2: Symbol,
    ) -> Result<Names, Limit> {
        Ok(term
            .1
            .iter()
            .map(|&x| {
                [(z1, z2), (z2, z1)]
                    .into_iter()
                    .find(|swap| swap.0 == x)
                    .map_or(x, |swap| swap.1)
            })
            .collect())
    }
}

impl FSbModel for BoundNames {
    fn subst(
        &self,
        store: &mut Store,
        term: Pair<Names>,
        by: Pair<Names>,
        z: Symbol,
    ) -> Result<Names, Limit> {
        Ok([term.1.clone(), by.1.repeat(store.no(term.0, z)? as usize)].concat())
    }
}

#[test]
fn a_model_that_is_not_alpha_invariant_is_rejected_with_a_counterexample() {
    let mut lab = Lab::plain(Passing::Name);
    let (terms, store) = ([lab.text("x y")], lab.store());
    for (failure, clause) in [
        (check_fsw(&BoundNames, store, &terms), "SwCg"),
        (check_fsb(&BoundNames, store, &terms), "SbRn"),
    ] {
        let failure = failure.unwrap().unwrap();
        assert_eq!(failure.clause, clause);
        assert!(
            clause == "SwCg"
                || store
                    .alpha_equal(failure.terms[0], failure.terms[1])
                    .unwrap()
        );
        assert_ne!(
            recurse(&BoundNames, store, failure.terms[0]),
            recurse(&BoundNames, store, failure.terms[1])
        );
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn enc_reverses_freshness_and_is_injective(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let (terms, store) = ([lab.of(&tree)], lab.store());
        let failures = [check_freshness_reversing(&EncModel, store, &terms)?, check_constructor_injective(&EncModel, store, &terms)?, check_freshness_reversing(&NoModel, store, &terms)?];
        assert!(failures.iter().all(Option::is_none), "{failures:?}");
    }
}

#[test]
fn cdev_and_depth_reflect_no_freshness_and_are_not_injective() {
    let mut lab = Lab::plain(Passing::Name);
    let (terms, store) = ([lab.text("(λx. y) z")], lab.store());
    let clause = |failure: Result<Option<Counterexample>, Limit>| failure.unwrap().unwrap().clause;
    assert_eq!(
        clause(check_freshness_reversing(&CdevModel, store, &terms)),
        "F3c"
    );
    assert_eq!(
        clause(check_freshness_reversing(&DepthModel, store, &terms)),
        "F2c"
    );
    let failure = check_constructor_injective(&CdevModel, store, &terms)
        .unwrap()
        .unwrap();
    let [a, b] = [0, 1].map(|nth| recurse(&CdevModel, store, failure.terms[nth]).unwrap());
    assert!(store.alpha_equal(a, b).unwrap());
    assert!(
        !store
            .alpha_equal(failure.terms[0], failure.terms[1])
            .unwrap()
    );
}

/// As printed, Definition 9 would fail for the paper's own example, and for terms themselves.
#[test]
fn correction_4_lm_is_injective_only_up_to_renaming() {
    let mut lab = Lab::plain(Passing::Name);
    let (names, store) = ([lab.symbol("x"), lab.symbol("y")], lab.store());
    let [(term_x, image_x), (term_y, image_y)] = names.map(|name| {
        let body = store.var(name);
        (
            store.lm(name, body).unwrap(),
            EncModel.lm(store, name, (body, &body)).unwrap(),
        )
    });
    assert!(store.alpha_equal(term_x, term_y).unwrap());
    assert!(EncModel.equal(store, &image_x, &image_y).unwrap());
}
