//! A program against what release 4832e50 added to the crate. It must compile and pass unchanged in
//! every later one.

use lambda_diamond::check::{Cause, CheckedDerivation, Verdict};
use lambda_diamond::*;

fn paths<const N: usize>(texts: [&str; N]) -> [Path; N] {
    texts.map(|text| text.parse().unwrap())
}

#[test]
fn derivations_are_found_and_checked() {
    let calculus = Calculus::new(Options::default());
    let found = calculus.derive("f ((λx. x) a) → ?").unwrap().unwrap();
    assert_eq!(
        found,
        ":derivation\nf ((λx. x) a) → f a    by AppR\n  (λx. x) a → a        by β\n"
    );
    assert_eq!(calculus.derive("x b (I a) ↬ ?").unwrap(), None);
    let checked = calculus.check(&found.replace("AppR", "AppL")).unwrap();
    let CheckedDerivation {
        place,
        verdict,
        steps,
        ..
    } = &checked.derivations[0];
    assert_eq!((checked.ok, place.line), (false, 1));
    assert_eq!(*verdict, Verdict::Wrong);
    assert_eq!(steps[0].cause.map(Cause::name), Some("wrong-rule"));
}

#[test]
fn reductions_are_compared_and_standardized_by_the_proof() {
    let mut calculus = Calculus::new(Options::default());
    let twice = calculus.term("I (I x)").unwrap();
    let are_equivalent = calculus.equivalent(twice, &paths([""]), &paths(["a"]));
    assert!(!are_equivalent.unwrap());

    let term = calculus.term("(λx. x x) (I c)").unwrap();
    let proof: Plotkin = calculus.plotkin(term, &paths(["a", ""])).unwrap();
    assert_eq!(proof.paths, paths(["", "f", "a"]));
    let PrependCall {
        parent,
        case,
        length,
        label,
        depth,
        ..
    } = &proof.calls[0];
    assert_eq!(
        (*parent, *case, *length, *label, *depth),
        (None, PrependCase::Root, 0, 1, 4)
    );
}
