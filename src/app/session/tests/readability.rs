//! The terms of a lecture, in the text and in every picture: as they open, after three steps and
//! at the end.

use super::{FACT, ask, open};
use crate::scene::tests::{assert_is_diamond, assert_readable};
use crate::scene::{Camera, Point, Scene};
use crate::session::phrase_of;
use lambda_diamond::print::Line;
use lambda_diamond::term::Passing;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Options};
use serde_json::{Value, json};

fn lecture_terms() -> Vec<String> {
    let cases: Value =
        serde_json::from_str(include_str!("../../../../tests/cases/lectures.json")).unwrap();
    serde_json::from_value(cases["terms"].clone()).unwrap()
}

fn scene_of(picture: &Value) -> Scene {
    let bytes: Vec<u8> = serde_json::from_value(picture["scene"].clone()).unwrap();
    Scene::from_words(&bytemuck::pod_collect_to_vec(&bytes)).unwrap()
}

fn first_moves(session: &mut super::Session, count: usize) -> Vec<Value> {
    let mut moves = Vec::new();
    while moves.len() < count {
        match ask(session, "steps", json!({ "moves": moves, "maxRows": 0 }))["next"].take() {
            Value::Null => break,
            next => moves.push(next),
        }
    }
    moves
}

/// The canvas at 1366×768, the same in Present, in an embed of 960×480, and on a phone.
fn cameras() -> [Camera; 4] {
    [
        (780.0, 520.0, 14.0),
        (780.0, 600.0, 19.2),
        (540.0, 380.0, 14.0),
        (374.0, 430.0, 14.0),
    ]
    .map(|(x, y, readable)| Camera::new(Point { x, y }, 1.0, readable))
}

fn assert_pictures_are_readable(session: &mut super::Session, count: usize, camera: Camera) {
    println!("after {count} steps, on a canvas {} wide", camera.size.x);
    let moves = first_moves(session, count);
    let room = json!({ "width": camera.room().width, "height": camera.room().height });
    let scrambled = ask(session, "scramble", json!({ "moves": [], "seed": 1 }));
    let request = json!({
        "moves": moves, "room": room, "order": [], "asOrders": false, "singly": count != 3,
        "withCdev": false, "stage": 1, "opened": [], "asDiagram": false,
        "branches": [], "subject": { "about": "history", "others": [] }, "strategies": [], "byForce": false, "lacking": false, "hasPicture": false,
    });
    let with = |changes: Value| {
        let mut changed = request.clone();
        changed
            .as_object_mut()
            .unwrap()
            .extend(changes.as_object().unwrap().clone());
        changed
    };
    let sides = json!({ "left": moves[..moves.len().min(3)], "right": scrambled, "fork": 0, "laid": count });
    let questions = [
        ("develop", json!({})),
        ("diamond", json!({})),
        ("diamond", json!({ "singly": false, "withCdev": true })),
        ("standardize", json!({})),
        (
            "standardize",
            json!({ "moves": scrambled, "stage": 99, "showsRules": count == 3 }),
        ),
        ("tiling", sides),
        ("hoas", json!({})),
        ("bohmTree", json!({})),
        ("termPicture", json!({})),
    ];
    for (question, changes) in questions {
        println!("{question} {changes}");
        let answer = ask(session, question, with(changes.clone()));
        let scene = scene_of(answer.get("picture").unwrap_or(&answer));
        assert_readable(&scene, camera, false);
        if question == "diamond" && changes == json!({}) {
            assert_is_diamond(&scene);
        }
    }
    println!("graph");
    let graph = ask(session, "graph", request);
    let is_near = !graph["near"].is_null();
    let picture = &graph[if is_near { "near" } else { "view" }]["picture"];
    assert_readable(&scene_of(picture), camera, is_near);
}

#[test]
fn every_picture_of_a_lecture_opens_whole_and_readable() {
    for text in lecture_terms() {
        println!("{text}");
        let session = &mut open(&text, Passing::Name);
        for count in [0, 3, 300] {
            for camera in cameras() {
                assert_pictures_are_readable(session, count, camera);
            }
        }
    }
}

#[test]
fn every_picture_of_a_generated_term_opens_whole_and_readable() {
    for seed in 0..48_usize {
        let rng = &mut fastrand::Rng::with_seed(seed as u64);
        let mut calculus = Calculus::new(Options::default());
        let term = random_term(&mut calculus.store, rng, 8 + seed as u32 / 2, 0);
        let text = format!(
            ":const c d\n:delta c d = I\n{}",
            calculus.print(term).unwrap()
        );
        println!("{text}");
        let session = &mut open(&text, Passing::ALL[seed % 2]);
        assert_pictures_are_readable(session, [0, 3][seed / 8 % 2], cameras()[seed / 2 % 4]);
    }
}

#[test]
fn the_facts_know_the_normal_form_that_a_run_has_reached() {
    let session = &mut open(FACT, Passing::Name);
    let length = first_moves(session, 300).len();
    let mut facts = |moves: Value| {
        let request = json!({ "branches": [], "moves": moves, "strategies": [], "byForce": false, "lacking": false, "hasPicture": false });
        let facts = ask(session, "graph", request)["facts"].take();
        let fact = |it: &Value| {
            format!(
                "{} {}",
                it["name"].as_str().unwrap(),
                it["value"].as_str().unwrap()
            )
        };
        facts
            .as_array()
            .unwrap()
            .iter()
            .skip(1)
            .map(fact)
            .collect::<Vec<_>>()
    };
    assert!(facts(json!([])).is_empty());
    assert_eq!(
        facts(json!([format!("normal:{length}")])),
        ["Normal form 2", "Weakly normalizing yes"]
    );
}

fn current(text: &str, request: Value) -> Value {
    ask(&mut open(text, Passing::Name), "steps", request)["current"].take()
}

#[test]
fn names_are_as_typed() {
    for text in [
        "λx. x (λx. x y)",
        "λx x. x",
        "I (λy. y) (λs z. s z) 1",
        "K (λx. x) (λt f. f)",
    ] {
        assert_eq!(
            current(text, json!({ "moves": [], "maxRows": 0 }))["text"],
            text
        );
    }
    let captured = current("λy. (λx y. x y) y", json!({ "moves": ["b"], "maxRows": 0 }));
    assert_eq!(captured["text"], "λy y'. y y'");
    let session = &mut open("MUL 2 2", Passing::Name);
    let moves = first_moves(session, 99);
    assert!(
        !ask(session, "steps", json!({ "moves": moves, "maxRows": 99 }))
            .to_string()
            .contains("renamed")
    );
}

#[test]
fn a_fold_follows_its_subterm_through_a_step() {
    let text = "(λx. f x x) (g K (h a))";
    let folds = json!([{ "after": 0, "path": "aa", "isOpen": false }, { "after": 0, "path": "afa", "isOpen": true }]);
    let shown = |moves| {
        current(
            text,
            json!({ "moves": moves, "maxRows": 0, "folds": folds }),
        )["text"]
            .take()
    };
    assert_eq!(shown(json!([])), "(λx. f x x) (g (λx y. x) …)");
    assert_eq!(shown(json!([""])), "f (g (λx y. x) …) (g (λx y. x) …)");
}

#[test]
fn a_chosen_redex_is_unfolded() {
    let request = json!({ "moves": [], "singly": true, "withCdev": false });
    let view = ask(&mut open(FACT, Passing::Name), "diamond", request);
    let redexes = view["term"]["redexes"].as_array().unwrap();
    for side in [0, 1] {
        assert!(
            redexes
                .iter()
                .any(|redex| redex["path"] == view["sides"][side][0])
        );
    }
}

fn laid_out(term: &Value, columns: usize) -> String {
    let phrase = phrase_of(
        term["text"].as_str().unwrap(),
        term["kinds"].as_str().unwrap(),
    );
    let line = |line: &Line| " ".repeat(line.indent as usize) + &phrase.text[phrase.bytes_of(line)];
    let lines: Vec<String> = phrase.monospaced_lines(columns).iter().map(line).collect();
    lines.join("\n")
}

#[test]
fn lines_break_by_structure() {
    let documents = [
        ("IF (ISZERO 2) 1 (MUL 2 (fact' (PRED 2)))", false),
        (
            "(λf n. IF (ISZERO n) 1 (MUL n (f (PRED n)))) fact' 2",
            false,
        ),
        (
            "λf x. f (f (f (f (f (f (f (f (f (f (f (f (f (f x)))))))))))))",
            false,
        ),
        (
            "λn f x. n (λg h. h (g f)) (λu. x) (λu. u) (λg h. h (g f))",
            true,
        ),
    ];
    let layouts = documents.map(|(text, de_bruijn)| {
        let session = &mut open(text, Passing::Name);
        ask(
            session,
            "prefer",
            json!({ "deBruijn": de_bruijn, "fold": true, "unfolded": [] }),
        );
        let view = ask(session, "steps", json!({ "moves": [], "maxRows": 0 }));
        [34, 22]
            .map(|columns| laid_out(&view["current"], columns))
            .join("\n\n")
    });
    insta::assert_snapshot!(layouts.join("\n\n"));
}

#[test]
fn laid_out_text_reads_back_with_its_where_lines() {
    let mut documents = lecture_terms();
    documents.push("Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n)))) 1".to_owned());
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut calculus = Calculus::new(Options::default());
        let [a, b] = [9, 14].map(|size| random_term(&mut calculus.store, rng, size, 0));
        let [a, b] = [a, b].map(|term| calculus.print(term).unwrap());
        documents.push(format!(
            ":const c d\n:delta c d = I\n(λx y. x (λx. y x) (c d) y) ({a}) (λy. {b})"
        ));
    }
    let mut explained = 0;
    for (text, passing) in documents
        .iter()
        .flat_map(|text| Passing::ALL.map(|it| (text, it)))
    {
        let session = &mut open(text, passing);
        let moves = first_moves(session, 25);
        for count in 0..=moves.len() {
            let view = ask(
                session,
                "steps",
                json!({ "moves": moves[..count], "maxRows": 0 }),
            );
            if view["current"]["elided"] == true {
                continue;
            }
            let columns = 12 + 3 * count;
            let mut page = laid_out(&view["current"], columns);
            for line in view["wheres"].as_array().unwrap() {
                page += &format!(
                    "\nwhere {} = {}",
                    line["name"].as_str().unwrap(),
                    laid_out(&line["meaning"], columns)
                );
                explained += 1;
            }
            let is_bad_break = |line: &str| {
                line.ends_with('(') || line.matches('λ').count() > line.matches('.').count()
            };
            assert!(!page.lines().any(is_bad_break), "{page}");
            let mut calculus = session.original.clone();
            calculus.names = lambda_diamond::Names::Words;
            let read = calculus.term(&page).unwrap();
            let expected = calculus.term(view["plain"].as_str().unwrap()).unwrap();
            assert!(
                calculus.store.alpha_equal(read, expected).unwrap(),
                "{page}"
            );
        }
    }
    assert!(explained > 100, "{explained}");
}

#[test]
fn the_square_of_a_long_term_shows_its_redex_in_a_context() {
    let [camera, ..] = cameras();
    let room = json!({ "width": camera.room().width, "height": camera.room().height });
    let labels = |text: &str, passing: Passing| {
        let request = json!({ "moves": [], "room": room });
        let answer = ask(&mut open(text, passing), "hoas", request);
        assert_readable(&scene_of(&answer["picture"]), camera, false).join("\n")
    };
    let shown = [
        labels("ADD 2 3", Passing::Name),
        labels(":use arithmetic\nadd 1 2", Passing::Name),
        labels(
            "S (K S) K (λx y. y x) (λf x. f (f (f x))) a b",
            Passing::Name,
        ),
        labels(
            ":use arithmetic\n(λx y z. z (y x) (x y)) (succ 1) (λu v. v u u) a b",
            Passing::Value,
        ),
    ];
    insta::assert_snapshot!(shown.join("\n\n"));
}

/// Terms of a lecture's size, whose graphs have 3 to 20 terms. No two are the same.
fn terms_with_small_graphs() -> Vec<(String, usize)> {
    let mut terms = Vec::new();
    for seed in 0..600 {
        let mut calculus = Calculus::new(Options::default());
        let rng = &mut fastrand::Rng::with_seed(seed);
        let term = random_term(&mut calculus.store, rng, 8 + seed as u32 % 14, 0);
        let text = calculus.print(term).unwrap();
        let mut graph = lambda_diamond::Graph::new(&calculus, term).unwrap();
        graph.grow(21);
        let found = (text, graph.node_count());
        if graph.is_complete() && (3..=20).contains(&found.1) && !terms.contains(&found) {
            terms.push(found);
        }
    }
    terms
}

#[test]
fn the_terms_of_a_small_graph_are_written_out_in_a_hall() {
    // In Present at 1366×768, under a slide's title and the current term.
    let camera = Camera::new(
        Point {
            x: 1328.0,
            y: 540.0,
        },
        1.6,
        19.2,
    );
    let room = json!({ "width": camera.room().width, "height": camera.room().height });
    let mut results = Vec::new();
    for (text, count) in terms_with_small_graphs() {
        let request = json!({ "branches": [], "moves": [], "strategies": [], "byForce": false, "lacking": false, "hasPicture": false, "room": room });
        let graph = ask(&mut open(&text, Passing::Name), "graph", request);
        let scene = scene_of(&graph["view"]["picture"]);
        let frame = crate::scene::Frame::new(&scene, camera.fitting(&scene, 1.68), &[]);
        let is_dot = |&node: &usize| frame.is_bare_dot(crate::scene::Item::node(node));
        results.push(((0..count).filter(is_dot).count(), count, text));
    }
    results.sort();
    let dots: usize = results.iter().map(|it| it.0).sum();
    let all: usize = results.iter().map(|it| it.1).sum();
    let worst = &results[results.len() - 5..];
    println!(
        "{dots} of {all} terms are dots, in {} graphs. The worst: {worst:#?}",
        results.len()
    );
    assert!(results.len() >= 80 && 100 * dots <= 5 * all);
}
