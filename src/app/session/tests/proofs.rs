//! The proofs as the page tells them.

use super::*;
use crate::scene::layout::Room;
use lambda_diamond::theory::proofs::Ingredient;

/// Every beat, with all opened. Each picture must fit its room, and each case must have an instance.
fn told(text: &str, passing: Passing, moves: Value, theorem: Value) -> String {
    let session = &mut open(text, passing);
    let room = Room {
        width: 1060.0,
        height: 520.0,
    };
    let request = |opened: &[Value], at: usize| json!({ "moves": moves, "theorem": theorem, "opened": opened, "at": at, "room": { "width": room.width, "height": room.height } });
    let (mut opened, mut beats) = (Vec::new(), Value::Null);
    for _ in 0..3 {
        beats = ask(session, "proof", request(&opened, 0))["beats"].take();
        let closed = beats
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["canOpen"] == true && it["isOpen"] == false);
        opened.extend(closed.map(|it| it["number"].clone()));
    }
    let mut report = String::new();
    for (at, beat) in beats.as_array().unwrap().iter().enumerate() {
        let view = views::proof::proof(
            session,
            serde_json::from_value(request(&opened, at)).unwrap(),
        )
        .unwrap();
        assert!(
            view.picture
                .as_ref()
                .is_none_or(|it| room.slack(&it.scene) >= 0.999),
            "{text}: {beat}"
        );
        report += &format!("{}\n    {}\n", beat["title"], view.words.marked());
        let sheet = json!(view.sheet);
        let joined = |pieces: &Value| {
            String::from_iter(
                pieces
                    .as_array()
                    .unwrap()
                    .iter()
                    .filter_map(|it| it["text"].as_str()),
            )
        };
        for row in sheet["rows"].as_array().into_iter().flatten() {
            assert!(
                row["isRefused"] == false && sheet["instanceHeading"] != "",
                "{text}: {beat}"
            );
            report += &format!(
                "      {} | {} | {}\n",
                joined(&row["general"]),
                row["reason"],
                joined(&row["instance"])
            );
        }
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
fn every_case_has_an_instance_in_both_calculi_and_with_constants() {
    for passing in Passing::ALL {
        let text = ":const not yes no\n:delta not yes = no\nK (not yes)";
        assert!(
            told(
                text,
                passing,
                json!([]),
                json!({ "about": "confluence", "sides": [["a"], []] })
            )
            .contains("δ-redex")
        );
        told(
            text,
            passing,
            json!(["a", ""]),
            json!({ "about": "standardization" }),
        );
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
        assert!(
            view["refused"][1]["rows"]
                .as_array()
                .unwrap()
                .iter()
                .any(|it| it["isRefused"] == true),
            "{name}"
        );
        assert_eq!(ask(session, "steps", steps), before);
    }
}
