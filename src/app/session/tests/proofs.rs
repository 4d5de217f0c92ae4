//! The proofs as the page tells them.

use super::*;
use crate::scene::layout::Room;
use lambda_diamond::theory::proofs::Ingredient;

fn request(moves: &Value, theorem: &Value, at: usize) -> Value {
    json!({ "moves": moves, "theorem": theorem, "opened": Vec::from_iter(0..200), "at": at, "room": { "width": 1060, "height": 520 } })
}

/// Every beat, with all opened. Each picture must fit its room.
fn told(text: &str, passing: Passing, moves: Value, theorem: Value) -> String {
    let session = &mut open(text, passing);
    let beats = ask(session, "proof", request(&moves, &theorem, 0))["beats"].take();
    let mut report = String::new();
    for (at, beat) in beats.as_array().unwrap().iter().enumerate() {
        let view = views::proof::proof(
            session,
            serde_json::from_value(request(&moves, &theorem, at)).unwrap(),
        )
        .unwrap();
        assert!(
            Room {
                width: 1060.0,
                height: 520.0
            }
            .slack(&view.picture.scene)
                >= 0.999,
            "{text}: {beat}"
        );
        report += &format!(
            "{} {}\n    {}\n",
            beat["title"],
            beat["measure"],
            view.words.marked()
        );
    }
    report
}

#[test]
fn church_rosser() {
    let sides = json!({ "about": "confluence", "sides": [[""], ["a"]] });
    insta::assert_snapshot!(told(PAPER, Passing::Name, json!([]), sides));
}

#[test]
fn standardization() {
    let theorem = json!({ "about": "standardization" });
    insta::assert_snapshot!(told(PAPER, Passing::Name, json!(["a", ""]), theorem));
}

#[test]
fn the_term_that_is_offered_for_a_case_meets_it() {
    let confluence = |set: &Value| {
        (
            json!([]),
            json!({ "about": "confluence", "sides": [set, set] }),
        )
    };
    let standardization = |steps: &Value| (steps.clone(), json!({ "about": "standardization" }));
    for set_up in [confluence, standardization] {
        for passing in Passing::ALL {
            let cases = |text: &str, steps: &Value| {
                let (moves, theorem) = set_up(steps);
                told(text, passing, moves.clone(), theorem.clone());
                ask(
                    &mut open(text, passing),
                    "proof",
                    request(&moves, &theorem, 0),
                )["cases"]
                    .take()
            };
            for (nth, case) in cases("a", &json!([]))
                .as_array()
                .unwrap()
                .iter()
                .enumerate()
            {
                assert_eq!(
                    cases(case["document"].as_str().unwrap(), &case["steps"])[nth]["isMet"],
                    true,
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn a_broken_calculus_says_where_the_proof_stops_and_leaves_the_session_as_it_was() {
    for (name, _) in Ingredient::ALL {
        let passing = if name == "second-correction" {
            Passing::Value
        } else {
            Passing::Name
        };
        let found = ask(&mut open("a", passing), "hunt", json!(name));
        let session = &mut open(found[0].as_str().unwrap(), passing);
        let steps = json!({ "moves": [], "maxRows": 1 });
        let before = ask(session, "steps", steps.clone());
        let view = ask(session, "broken", json!({ "moves": [], "without": name }));
        assert_eq!(view["isCounterexample"], true, "{name}");
        assert!(said(&view["words"]).contains("stops"), "{name}");
        assert_eq!(ask(session, "steps", steps), before);
    }
}
