//! The user's path and the theorems, on the graph.

use super::{PAPER, Session, ask, open};
use lambda_diamond::term::Passing;
use serde_json::{Value, json};

fn graph(session: &mut Session, moves: &[&str], subject: Value) -> Value {
    let request = json!({
        "branches": [], "moves": moves, "subject": subject, "strategies": [],
        "byForce": false, "lacking": false, "hasPicture": false,
    });
    ask(session, "graph", request)
}

fn history(text: &str, moves: &[&str], others: Value) -> Value {
    graph(
        &mut open(text, Passing::Name),
        moves,
        json!({ "about": "history", "others": others }),
    )
}

#[test]
fn a_flip_across_a_long_side_copies_a_step_and_across_a_triangle_erases_it() {
    let copied = &history(PAPER, &["a", ""], json!([]))["flips"][0];
    assert_eq!(copied["steps"], json!(["", "f", "a"]));
    assert!(copied["text"].as_str().unwrap().contains("copies a step"));
    let erased = &history("(λx. y) (I c)", &["a", ""], json!([]))["flips"][0];
    assert_eq!(erased["steps"], json!([""]));
    assert!(erased["text"].as_str().unwrap().contains("erases a step"));
}

#[test]
fn two_branches_with_one_end_are_compared() {
    let caption =
        |text, moves, other: &[&str]| history(text, moves, json!([other]))["caption"].to_string();
    assert!(caption(PAPER, &["a", ""], &["", "a", "f"]).contains("are equivalent, by 1 flip"));
    assert!(caption("I (I x)", &[""], &["a"]).contains("not equivalent"));
    assert!(!caption(PAPER, &[""], &["a"]).contains("equivalent"));
}

#[test]
fn the_copies_of_a_redex_are_its_family() {
    let families = history(PAPER, &[], json!([]))["families"].take();
    let count = |edge: usize| {
        families
            .as_array()
            .unwrap()
            .iter()
            .filter(|&it| *it == families[edge])
            .count()
    };
    assert_eq!((count(0), count(1)), (2, 5));
}

#[test]
fn pulling_a_path_tight_takes_a_stage_for_each_flip() {
    let session = &mut open("f (I a) (I b) (I c)", Passing::Name);
    let mut after = |flips: usize| {
        graph(
            session,
            &[],
            json!({ "about": "tightening", "moves": ["a", "fa", "ffa"], "flips": flips }),
        )
    };
    assert_eq!(after(0)["stages"], 3);
    assert_eq!(after(1)["caption"], "Flip 1 swaps two steps.");
    assert_eq!(
        after(9)["caption"],
        "After 3 flips the path is tight. It is standard, with 3 steps."
    );
}

#[test]
fn tiles_join_two_paths_in_a_graph_that_has_no_end() {
    let session = &mut open("Y (I f)", Passing::Name);
    let subject =
        json!({ "about": "joining", "sides": [["", ""], ["a", "fb"]], "fork": 0, "laid": 9 });
    let answer = graph(session, &[], subject);
    assert_eq!(answer["stages"], 4);
    assert!(answer["current"].is_number());
}

#[test]
fn by_value_the_missing_steps_are_ghosts() {
    let has_ghosts = |text, passing| {
        graph(&mut open(text, passing), &[], Value::Null)["view"]["hasGhosts"].take()
    };
    assert_eq!(has_ghosts(PAPER, Passing::Value), true);
    assert_eq!(has_ghosts(PAPER, Passing::Name), false);
    assert_eq!(has_ghosts("f (I a) (I b)", Passing::Value), false);
}

#[test]
fn a_lecture_draws_the_diamond_and_the_triangle_beat_by_beat() {
    for (question, last) in [("diamond", 4), ("develop", 3)] {
        let at = |beat: Option<usize>| {
            let request = json!({
                "moves": [], "singly": true, "withCdev": false, "order": [], "asOrders": false, "beat": beat,
            });
            ask(&mut open(PAPER, Passing::Name), question, request)["picture"].take()
        };
        // A scene begins with the lengths of its sections, and the second is that of its nodes.
        let nodes = |picture: &Value| [5, 4].map(|byte| picture["scene"][byte].as_u64());
        for beat in 0..last {
            let (now, next) = (at(Some(beat)), at(Some(beat + 1)));
            assert!(nodes(&now) < nodes(&next), "{question} {beat}");
            assert_ne!(now["summary"], next["summary"]);
        }
        assert_eq!(at(Some(last)), at(None));
    }
}
