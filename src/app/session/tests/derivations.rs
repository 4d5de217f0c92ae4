//! Derivations as pictures, and as they are built.

use super::*;

fn derived(text: &str, moves: Value, claim: Value) -> Value {
    ask(
        &mut open(text, Passing::Name),
        "derivation",
        json!({ "moves": moves, "claim": claim }),
    )
}

#[test]
fn each_claim_has_its_tree() {
    let mut report = String::new();
    for (text, moves, claim) in [
        ("f (λy. I y)", json!(["ab"]), json!({ "about": "step" })),
        ("x b (I a)", json!(["a"]), json!({ "about": "left" })),
        ("f (λy. I y) b", json!(["fab"]), json!({ "about": "left" })),
        (
            PAPER,
            json!([]),
            json!({ "about": "parallel", "chosen": ["", "a"] }),
        ),
        ("f (I a)", json!(["a"]), json!({ "about": "standard" })),
        ("f (I a)", json!([]), json!({ "about": "encoded" })),
        ("λx. x x", json!([]), json!({ "about": "typing" })),
        ("λx. f x", json!([]), json!({ "about": "typing" })),
    ] {
        let view = derived(text, moves, claim);
        write(&view["figure"]["picture"]["spots"], text, &mut report);
        write(&view["obstacles"], text, &mut report);
    }
    insta::assert_snapshot!(report);
}

#[test]
fn a_wide_tree_folds_and_fits_its_room() {
    for term in ["ADD 2 3", "S K K", "MUL (ADD 1 2) (SUCC 4)"] {
        let request = json!({ "moves": [], "claim": { "about": "typing" }, "room": { "width": 900, "height": 500 } });
        let request = serde_json::from_value(request).unwrap();
        let view = views::derivation::derivation(&mut open(term, Passing::Name), request).unwrap();
        let picture = view.figure.unwrap().picture;
        let room = crate::scene::layout::Room {
            width: 900.0,
            height: 500.0,
        };
        assert!(
            room.slack(&picture.scene) >= 0.999 && picture.spots.len() >= 3,
            "{term}"
        );
        assert!(picture.summary.contains("dots"), "{term}");
    }
}

#[test]
fn a_wide_export_is_split_into_named_parts() {
    let latex =
        derived("ADD 2 3", json!([]), json!({ "about": "typing" }))["figure"]["latex"].to_string();
    let parts = latex.matches("begin{prooftree}").count();
    assert!(parts > 1 && !latex.contains("resizebox"));
    assert_eq!(latex.matches("mathcal{D}").count(), 2 * (parts - 1));
}

#[test]
fn a_goal_is_worked_from_the_bottom_up() {
    let mut report = String::new();
    for (goal, rules, flows) in [
        ("(λx. x x) (I c) ⇒_? ?", "ξ β Refl β Refl Refl", true),
        ("f (I a) → ?", "AppR β", false),
        ("λy. I y ↬ ?", "ξ β", true),
        ("⊢ λx. f x : ?", "App Abs App Var Var", true),
        ("srs [I a, a]", "Red β Var", true),
    ] {
        let (mut session, mut answer) = (open("a", Passing::Name), format!(":derivation\n{goal}"));
        for rule in rules.split(' ') {
            let draft = json!({ "answer": answer, "nth": 0 });
            let goal = ask(&mut session, "draft", json!({ "draft": draft }))["goal"].take();
            match ask(
                &mut session,
                "applyRule",
                json!({ "draft": draft, "goal": goal, "rule": rule, "flows": flows }),
            ) {
                Value::String(text) => answer = text,
                refusal => report += &format!("{}\n", refusal["error"]),
            }
        }
        report += &format!("{answer}\n\n");
    }
    insta::assert_snapshot!(report);
}
