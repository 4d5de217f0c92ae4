//! Böhm trees claim only what is proven.

use lambda_diamond::theory::bohm::*;
use lambda_diamond::{Calculus, Options};

#[test]
fn only_a_proven_loop_is_bottom() {
    for (text, expected) in [
        ("λx. I x Ω y", "1 binders, 2 arguments"),
        ("Y f", "0 binders, 1 arguments"),
        ("λx. Ω x", "⊥"),
        ("(λz. z z z) (λz. z z z)", "unknown"),
        (":use arithmetic\nsucc (I 1)", "0 binders, 0 arguments"),
        (":use arithmetic\nsucc Ω", "0 binders, 1 arguments"),
        (":use arithmetic\nY (λf. iszero (I 0) f f)", "⊥"),
    ] {
        let mut calculus = Calculus::new(Options::default());
        let term = calculus.term(text).unwrap();
        let found = match head_normal_form(&mut calculus.store, term, 100) {
            Head::Found(form) => format!(
                "{} binders, {} arguments",
                form.binders.len(),
                form.arguments.len()
            ),
            Head::Bottom => "⊥".to_owned(),
            Head::Unknown => "unknown".to_owned(),
        };
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn trees_are_compared_level_by_level() {
    for (a, b, expected) in [
        ("Y f", "Θ f", Comparison::Equal),
        ("Ω", "Ω I", Comparison::Equal),
        ("f a", "g a", Comparison::Different(0)),
        ("2", "3", Comparison::Different(2)),
        (
            "f ((λz. z z z) (λz. z z z)) a",
            "f Ω b",
            Comparison::Different(1),
        ),
        ("f ((λz. z z z) (λz. z z z))", "f Ω", Comparison::Unknown),
    ] {
        let mut calculus = Calculus::new(Options::default());
        let terms = [a, b].map(|text| calculus.term(text).unwrap());
        assert_eq!(
            compare(&mut calculus.store, terms[0], terms[1], 100),
            expected,
            "{a} and {b}"
        );
    }
}
