//! Each test puts questions to a session as the page would, and keeps the answers in a snapshot.

mod calculations;
mod derivations;
mod facts;
mod figures;
mod proofs;
mod readability;

use super::*;
use serde_json::{Value, json};

pub(super) const PAPER: &str = "(λx. x x) ((λy. y) c)";

pub(super) const FACT: &str = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 2";

pub(super) fn open(text: &str, passing: Passing) -> Session {
    Session::new(Source {
        text: text.to_owned(),
        term: None,
        rules: Rules {
            passing,
            ..Rules::default()
        },
        preferences: Preferences {
            fold: true,
            ..Preferences::default()
        },
    })
}

/// The answer without its name, or the error's message.
pub(super) fn ask(session: &mut Session, question: &str, mut request: Value) -> Value {
    if let Some(fields) = request.as_object_mut() {
        // A picture's pane at 1366×768.
        fields
            .entry("room")
            .or_insert(json!({ "width": 1060, "height": 620 }));
        fields
            .entry("pace")
            .or_insert(json!({ "strategy": "normal", "stride": "step" }));
    }
    let request = serde_json::from_value(json!({ question: request })).unwrap();
    match session.ask(request) {
        Ok(Some(response)) => serde_json::to_value(response).unwrap()[question].take(),
        Ok(None) => json!("unfinished"),
        Err(error) => json!({ "error": error.to_string() }),
    }
}

/// A text, or a caption with its terms in backticks. Anything else is no words at all.
pub(super) fn said(value: &Value) -> String {
    match serde_json::from_value::<crate::prose::Caption>(value.clone()) {
        Ok(caption) => caption.marked(),
        Err(_) => value.as_str().unwrap_or_default().to_owned(),
    }
}

/// One line for each fact. A term is its text and the paths of its redexes, and scenes have tests
/// of their own.
fn write(value: &Value, name: &str, out: &mut String) {
    match value {
        Value::Null => {}
        Value::Object(term) if term.contains_key("redexes") => {
            let redexes = term["redexes"].as_array().unwrap();
            let paths: Vec<&Value> = redexes.iter().map(|redex| &redex["path"]).collect();
            *out += &format!("{name}: {} {}\n", term["text"], json!(paths));
        }
        Value::Object(spot) if spot.contains_key("item") => {
            *out += &format!("{name}: {} {}\n", spot["text"], spot["steps"]);
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                if key != "scene" && key != "latex" {
                    write(field, &format!("{name}.{key}"), out);
                }
            }
        }
        Value::Array(items) if items.iter().any(Value::is_object) => {
            for (at, item) in items.iter().enumerate() {
                write(item, &format!("{name}[{at}]"), out);
            }
        }
        _ => *out += &format!("{name}: {value}\n"),
    }
}

fn check(text: &str, question: &str, request: Value) -> String {
    let mut out = String::new();
    for passing in Passing::ALL {
        out += &format!("{text}, by {passing}\n");
        let answer = ask(&mut open(text, passing), question, request.clone());
        write(&answer, "", &mut out);
        out += "\n";
    }
    out
}

macro_rules! snapshots {
    ($($name:ident: $text:expr, $question:literal, $request:tt;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(check($text, $question, json!($request)));
        }
    )*};
}

snapshots! {
    steps: PAPER, "steps", { "moves": ["a"], "maxRows": 9 };
    invalid_step: PAPER, "steps", { "moves": [""], "maxRows": 9 };
    tree: PAPER, "termPicture", { "moves": [], "asDiagram": false };
    graph: PAPER, "graph", {
        "branches": [], "moves": ["a"], "subject": { "about": "history", "others": [] }, "strategies": [], "byForce": false, "lacking": false, "hasPicture": false
    };
    develop: PAPER, "develop", { "moves": [], "order": [], "asOrders": false };
    diamond: PAPER, "diamond", { "moves": [], "singly": true, "withCdev": false };
    tiling: "f (I a) (I b)", "tiling", { "left": ["a"], "right": ["fa"], "fork": 0, "laid": 9 };
    standardize: PAPER, "standardize", { "moves": ["a", ""], "stage": 9 };
    standing: PAPER, "standing", ["a", ""];
    bohm_tree: "λx. x Ω (I x)", "bohmTree", { "moves": [], "opened": [] };
    hoas: "(λx. x x) c", "hoas", { "moves": [] };
    transcript: PAPER, "transcript", { "moves": ["a", "normal:1"], "skip": 0, "asLatex": true };
    mistakes: "f = (a\nf b)", "outline", null;
}

#[test]
fn a_fingerprint_follows_the_term_and_the_rules_alone() {
    let fingerprint = |text| open(text, Passing::Name).outline.fingerprint.unwrap();
    assert_eq!(fingerprint("λx. x a"), fingerprint("b = a\nλy. y b"));
    assert_ne!(fingerprint("λx. x a"), fingerprint("λx. x b"));
    assert_ne!(fingerprint("a"), fingerprint(":use arithmetic\na"));
    assert_ne!(
        fingerprint(":const f a\nf a"),
        fingerprint(":const f a\n:delta f a = a\nf a")
    );
}

#[test]
fn a_long_run_is_replayed_in_slices_before_a_question_is_answered() {
    let session = &mut open("2000 I a", Passing::Name);
    let moves = json!(["applicative:1500"]);
    assert_eq!(ask(session, "validMoves", moves.clone()), "unfinished");
    assert_eq!(ask(session, "advanceReplay", json!(1000)), 1000);
    assert_eq!(ask(session, "advanceReplay", json!(1000)), Value::Null);
    assert_eq!(ask(session, "validMoves", moves), 1);
}

#[test]
fn a_move_reads_back_as_it_is_written() {
    for text in [
        "",
        "fab",
        "normal:12",
        "normal:3@fa",
        "complete:1",
        "evaluate",
    ] {
        assert_eq!(text.parse::<Move>().unwrap().to_string(), text);
    }
    for text in ["x", "normal:0", "normal:-1", "lazy:3", "normal:1e99"] {
        assert!(text.parse::<Move>().is_err(), "{text}");
    }
}

#[test]
fn both_exports_read_back_as_chains_that_check() {
    let programs = [
        PAPER,
        FACT,
        ":use arithmetic\nsum_to n = if n <= 0 then 0 else n + sum_to (n - 1)\nsum_to 2",
        ":const not yes no\n:delta not yes = no\nis-ω? = λα' x₁ a1b. ⟨α', not x₁⟩\nSND (is-ω? I yes K)",
        ":var B\nPRED 3 B A",
    ];
    for (text, passing) in programs
        .into_iter()
        .flat_map(|it| Passing::ALL.map(|passing| (it, passing)))
    {
        for keeps_moves in [false, true] {
            let session = &mut open(text, passing);
            let mut moves = run::by_definition(session, Vec::new()).unwrap().moves;
            moves.truncate(if keeps_moves { 20 } else { 4 });
            for as_latex in [false, true] {
                let request = json!({ "moves": moves, "skip": 0, "asLatex": as_latex, "keepsMoves": keeps_moves, "keepsNames": keeps_moves });
                let exported = ask(session, "transcript", request);
                let exported = exported.as_str().unwrap();
                let checked = Calculus::new(Options {
                    passing,
                    ..Options::default()
                })
                .check(exported);
                assert!(
                    checked
                        .as_ref()
                        .is_ok_and(|it| it.ok && it.chains.len() == 1),
                    "{exported}{:?}",
                    checked.map(|it| it.chains.len())
                );
            }
        }
    }
}

#[test]
fn chains() {
    insta::assert_snapshot!(check(
        "(λx. x x) (I c)\n  →* I c c\n  →β c (I c)",
        "check",
        Value::Null
    ));
}

#[test]
fn types() {
    let derivation = check("(λx y. y) (f f) (λz:A. g z)", "types", json!(["f"]));
    let inference = check(
        "λf x. f (f x)",
        "inference",
        json!({ "moves": [], "stage": 3 }),
    );
    insta::assert_snapshot!(
        derivation + &inference + &check("λx y. y x", "combinators", json!([]))
    );
}
