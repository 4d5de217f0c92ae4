//! A program against what release 38ab94a added to the crate. It must compile and pass unchanged in
//! every later one.

use lambda_diamond::check::{Cause, Checked, CheckedChain, CheckedStep, Verdict};
use lambda_diamond::types::{Clash, TypeInference, TypeRule, Typed};
use lambda_diamond::*;

#[test]
fn chains_are_checked() {
    let calculus = Calculus::new(Options::default());
    let Checked { ok, chains, .. } = calculus.check("I a → a\nK y\n  → λy. y").unwrap();
    let CheckedChain {
        name,
        place,
        verdict,
        steps,
        ..
    } = &chains[1];
    assert_eq!(
        (ok, name, place.line, verdict.name()),
        (false, &None, 2, "wrong")
    );
    let CheckedStep {
        place,
        verdict,
        cause,
        message,
        ..
    } = &steps[0];
    assert_eq!(
        (place.line, place.column, *cause),
        (3, 3, Some(Cause::Capture))
    );
    assert_eq!(
        (cause.map(Cause::name), message.is_empty()),
        (Some("capture"), false)
    );
    // Callers may match a verdict with no other arm.
    let (Verdict::Right | Verdict::Wrong | Verdict::Undecided) = verdict;
}

#[test]
fn terms_are_typed_and_translated() {
    let mut calculus = Calculus::new(Options::default());
    let [typable, untypable] = ["λx. f x", "λx. x x"].map(|text| calculus.term(text).unwrap());
    let Typed {
        ty,
        context,
        derivation,
        ..
    } = calculus.type_of(typable).unwrap().unwrap();
    assert_eq!(context, [("f".to_owned(), ty)]);
    let TypeInference { rule, premises, .. } = &derivation[1];
    assert_eq!((*rule, &premises[..]), (TypeRule::App, &[2, 3][..]));
    let Clash { path, .. } = calculus.type_of(untypable).unwrap().unwrap_err();
    assert_eq!(path.to_string(), "b");
    assert_eq!(calculus.combinators(untypable).unwrap(), "S I I");
}

#[test]
fn terms_are_taken_apart() {
    let mut calculus = Calculus::new(Options::default());
    let term = calculus.term("λx. I x").unwrap();
    let abstraction: Abstraction = match calculus.store_ref().view(term) {
        View::Lm(abstraction) => abstraction,
        View::Var(_) | View::Ct(_) | View::App(..) => panic!("it is an abstraction"),
    };
    let (x, body) = calculus.store().open(abstraction).unwrap();
    assert_eq!(calculus.normalize_within(body, 0), Err(Stop::Steps));
    let normal = calculus.normalize_within(body, 1).unwrap();
    assert_eq!(calculus.store_ref().view(normal), View::Var(x));
}
