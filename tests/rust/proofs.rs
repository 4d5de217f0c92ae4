//! The paper's proofs as constructions, and the calculi in which they fail.

use crate::support::*;
use lambda_diamond::derivation::{Judgement, Spelling, find};
use lambda_diamond::print::Style;
use lambda_diamond::read::Form;
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::proofs::{Ingredient, hunt, triangle};
use lambda_diamond::{Passing, PrependCall};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn plotkin_gives_an_equivalent_standard_sequence_and_its_measure_falls(tree in tree(), passing in passing(), choices in choices(6)) {
        let mut lab = Lab::new(passing);
        let (term, steps) = (lab.of(&tree), paths(&walk(&tree, &choices, passing).0));
        let proof = lab.plotkin(term, &steps)?;
        assert!(tree.srs(&texts(&proof.paths), passing));
        assert!(lab.equivalent(term, &steps, &proof.paths)?);
        let measure = |call: &PrependCall| (call.length, call.label, call.depth);
        for call in &proof.calls {
            assert!(call.parent.is_none_or(|parent| measure(call) < measure(&proof.calls[parent])));
        }
        assert_eq!(proof.calls.iter().filter(|it| it.parent.is_none()).count(), steps.len());
        if passing == Passing::Name {
            assert_eq!(proof.paths, lab.standardize(term, &steps)?.paths);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_step_that_the_triangle_builds_is_accepted_by_the_checker(tree in tree(), passing in passing(), bits in any::<u64>()) {
        let mut lab = Lab::new(passing);
        let (term, set) = (lab.of(&tree), paths(&subset(&tree.redexes(passing), bits)));
        let step = RedexSet::new(lab.store(), term, &set)?;
        for call in triangle(lab.store(), term, &step)?.iter().take(6) {
            let (reduct, cdev) = (call.step.contract(lab.store(), call.x)?, lab.cdev(call.x)?);
            let closing = RedexSet::new(lab.store(), reduct, &call.closing)?;
            let goal = Judgement::step(Form::Parallel, reduct, Some(cdev));
            let derivation = find(&mut lab, &goal, Some(&closing))?.expect("the triangle closes");
            let text = derivation.text(&mut Spelling::new(lab.store(), Style::PLAIN))?;
            assert!(lab.check(&text)?.ok, "{text}");
        }
    }

    #[test]
    fn nothing_fails_while_its_ingredient_is_there(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let term = lab.of(&tree);
        for (name, ingredient) in Ingredient::ALL {
            assert!(!matches!(ingredient.failure(lab.store(), term, false), Ok(Some(_))), "{name}");
        }
    }
}

#[test]
fn the_known_counterexamples_fail() {
    for (passing, name, text, sides) in [
        (
            Passing::Name,
            "parallel-steps",
            "(λx. x x) (I c)",
            ["I c (I c)", "(λx. x x) c"],
        ),
        (
            Passing::Name,
            "nested-redexes",
            "(λx. (λy. f x) b) ((λz. g z) a)",
            ["(λy. f ((λz. g z) a)) b", "(λx. f x) (g a)"],
        ),
        (
            Passing::Name,
            "reduction-under-lambda",
            "(λx y. x) (I a)",
            ["λy. I a", "λy. a"],
        ),
        (
            Passing::Name,
            "renaming",
            "(λx. (λy x. y) x) a b",
            ["a", "b"],
        ),
        (
            Passing::Name,
            "occurrences",
            "(λx. x x) (I c)",
            ["I c (I c)", "c c"],
        ),
        (
            Passing::Name,
            "first-correction",
            ":const f c\n:delta f c = I c\nf c",
            ["f c", "c"],
        ),
        (
            Passing::Value,
            "second-correction",
            "(λx. x) ((λy. y) z)",
            ["z", "(λx. x) z"],
        ),
    ] {
        let mut lab = Lab::plain(passing);
        let (term, ingredient) = (lab.text(text), Ingredient::named(name).unwrap());
        let found = ingredient
            .failure(lab.store(), term, true)
            .unwrap()
            .expect(name)
            .sides;
        let [found, expected] = [found, sides.map(|it| lab.text(it))]
            .map(|it| it.map(|term| lab.store().class(term).unwrap()));
        assert!(expected.iter().all(|it| found.contains(it)), "{name}");
        assert!(
            ingredient
                .failure(lab.store(), term, false)
                .unwrap()
                .is_none(),
            "{name}"
        );
    }
}

#[test]
fn what_the_hunt_finds_fails_and_holds_again_with_the_ingredient() {
    let mut report = String::new();
    for (passing, (name, ingredient)) in Passing::ALL
        .into_iter()
        .flat_map(|it| Ingredient::ALL.map(|other| (it, other)))
    {
        let quarry = hunt(ingredient, passing).unwrap();
        report += &format!(
            "by {passing}, without {name}: {:?}\n",
            quarry.as_ref().map(|it| (&it.document, it.is_smallest))
        );
        if let Some(quarry) = quarry {
            let mut lab = Lab::plain(passing);
            let term = lab.text(&quarry.document);
            assert!(
                ingredient
                    .failure(lab.store(), term, true)
                    .unwrap()
                    .is_some(),
                "{name}"
            );
            assert!(
                ingredient
                    .failure(lab.store(), term, false)
                    .unwrap()
                    .is_none(),
                "{name}"
            );
        }
    }
    insta::assert_snapshot!(report);
}
