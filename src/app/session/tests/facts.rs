//! A sentence is a result. Each test shows one on generated terms, and works its fact out another way.

use super::*;
use fastrand::Rng;
use lambda_diamond::reduce::Options;
use lambda_diamond::theory::random_terms::random_term;
use std::collections::BTreeSet;

/// Seeded terms in both calculi, with constants. Each session comes with a few scrambled steps.
fn for_generated_sessions(mut check: impl FnMut(&mut Session, &[Value], &str)) {
    for (passing, seed) in Passing::ALL
        .into_iter()
        .flat_map(|it| (0..250).map(move |seed| (it, seed)))
    {
        let mut calculus = Calculus::new(Options::default());
        let mut rng = Rng::with_seed(seed);
        let size = rng.u32(5..16);
        let term = random_term(&mut calculus.store, &mut rng, size, 0);
        let text = format!(
            ":const a yes\n:delta a yes = yes\n{}",
            calculus.print(term).unwrap()
        );
        let session = &mut open(&text, passing);
        let steps = ask(session, "scramble", json!({ "moves": [], "seed": seed }));
        check(
            session,
            steps.as_array().unwrap(),
            &format!("{text}, by {passing}"),
        );
    }
}

/// Counts the sentences that have been seen, so that no test passes on none.
#[derive(Default)]
struct Seen(BTreeSet<&'static str>);

impl Seen {
    fn says(&mut self, text: &str, words: &'static str) -> bool {
        let is_said = text.contains(words);
        if is_said {
            self.0.insert(words);
        }
        is_said
    }
}

fn develop(session: &mut Session, chosen: &Value) -> Value {
    ask(
        session,
        "develop",
        json!({ "moves": [], "chosen": chosen, "order": [], "asOrders": false }),
    )
}

#[test]
fn the_remark_on_a_parallel_step_speaks_of_marks_that_are_there() {
    let mut seen = Seen::default();
    for_generated_sessions(|session, steps, case| {
        let view = develop(session, &json!(steps[..steps.len().min(1)]));
        let remark = said(&view["remark"]);
        let has = |nth: usize, is_residual: bool| {
            let redexes = view["terms"][nth]["redexes"].as_array().unwrap();
            redexes
                .iter()
                .any(|it| it["family"].is_null() != is_residual)
        };
        assert_eq!(seen.says(&remark, "“new” in Y"), has(1, false), "{case}");
        assert_eq!(seen.says(&remark, "are residuals"), has(1, true), "{case}");
        if seen.says(&remark, "is not normal") {
            assert!(has(2, false), "{case}");
        }
        if seen.says(&remark, "so Y is cdev") {
            assert_eq!(view["terms"][1]["text"], view["terms"][2]["text"], "{case}");
        }
    });
    assert_eq!(seen.0.len(), 4);
}

fn caption_on_graph(session: &mut Session, moves: &[&str], subject: Value) -> Value {
    let request = json!({
        "branches": [], "moves": moves, "subject": subject, "strategies": [],
        "byForce": false, "lacking": false, "hasPicture": false,
    });
    ask(session, "graph", request)
}

#[test]
fn what_is_said_of_a_type_after_steps_agrees_with_the_two_types() {
    let mut seen = Seen::default();
    let mut check = |session: &mut Session, steps: &[Value], case: &str| {
        let (first, last) = (
            ask(session, "types", json!([])),
            ask(session, "types", json!(steps)),
        );
        let remarks = last["remarks"].to_string();
        // Two types that differ only in their letters have the same pattern of first occurrences.
        let pattern = |view: &Value| {
            let ty = said(&view["principal"]);
            Vec::from_iter(ty.chars().map(|sign| ty.chars().position(|it| it == sign)))
        };
        if seen.says(&remarks, "has stayed") {
            assert_eq!(pattern(&first), pattern(&last), "{case}");
        }
        if seen.says(&remarks, "more general") {
            assert!(
                pattern(&first) != pattern(&last) || case.contains(":N"),
                "{case}"
            );
        }
        if remarks.contains("δ-rule") {
            assert!(case.contains(":delta"), "{case}");
        }
    };
    for text in [
        "(λx:a. λy. y) z",
        "(λf x. K x (f x)) (λn:N. n)",
        "λb:Bool. λx:A. λy:A. if b then x else y",
    ] {
        let session = &mut open(text, Passing::Name);
        let steps = ask(session, "scramble", json!({ "moves": [], "seed": 1 }));
        check(session, steps.as_array().unwrap(), text);
    }
    for_generated_sessions(check);
    assert_eq!(seen.0.len(), 2);
}

#[test]
fn a_let_says_why_it_has_a_type_that_its_redex_lacks() {
    let view = ask(
        &mut open("let i = λx. x in i i", Passing::Name),
        "types",
        json!([]),
    );
    assert!(
        view["remarks"]
            .to_string()
            .contains("it would have no type")
    );
    let view = ask(
        &mut open("(λi. i i) (λx. x)", Passing::Name),
        "types",
        json!([]),
    );
    assert!(view["principal"].is_null());
}

#[test]
fn a_step_moves_ahead_of_earlier_steps_only() {
    let mut count = 0;
    for_generated_sessions(|session, steps, case| {
        for stage in 1..4 {
            let request = json!({ "moves": steps, "stage": stage, "showsRules": false });
            let view = ask(session, "standardize", request);
            assert!(view["error"].is_null(), "{case}: {view}");
            let caption = said(&view["caption"]);
            let Some((subject, passed)) = caption
                .split('.')
                .next()
                .and_then(|it| it.split_once(" moves ahead of step"))
            else {
                continue;
            };
            let numbers = |text: &str| {
                Vec::from_iter(
                    text.split([' ', ','])
                        .filter_map(|it| it.parse::<usize>().ok()),
                )
            };
            assert!(
                numbers(passed).iter().all(|&it| it < numbers(subject)[0]),
                "{case}: {caption}"
            );
            count += 1;
        }
    });
    assert!(count > 20, "{count}");
}

#[test]
fn two_substitutions_are_lucky_only_where_the_sentence_says_why() {
    let mut seen = Seen::default();
    let mut check = |session: &mut Session, _: &[Value], case: &str| {
        let request = json!({
            "moves": [], "topic": "composition", "domain": "closures", "given": "x := c; b := x", "other": "", "strides": [],
        });
        let verdict = said(&ask(session, "calculation", request)["verdict"]);
        let (start, store) = (session.start, &mut session.calculus.store);
        let (b, c) = (store.symbol("b"), store.symbol("c"));
        let other = store.var(c);
        let has_b = store.substitute(start, other, b).unwrap() != start;
        assert_eq!(
            seen.says(&verdict, "is not free in this term"),
            !has_b,
            "{case}: {verdict}"
        );
        assert_eq!(
            seen.says(&verdict, "only the second order"),
            has_b,
            "{case}: {verdict}"
        );
    };
    check(&mut open("λy. x y", Passing::Name), &[], "λy. x y");
    for_generated_sessions(check);
    assert_eq!(seen.0.len(), 2);
}

#[test]
fn the_proof_for_two_branches_begins_at_their_fork_and_ends_at_their_ends() {
    let session = &mut open("(λx. f x x) ((λy. g y) ((λz. z) a))", Passing::Name);
    let theorem = json!({ "about": "branches", "sides": [["aa", "a", ""], [""]] });
    let view = ask(
        session,
        "proof",
        json!({ "moves": [], "theorem": theorem, "opened": [], "at": 0 }),
    );
    let spots = view["picture"]["spots"].to_string();
    assert!(
        spots.contains("f (g a) (g a)") && spots.contains("(λx. f x x) ("),
        "{spots}"
    );
}

#[test]
fn a_term_that_is_stuck_by_value_is_told_its_number_and_a_way_on() {
    for (left, right) in [(5, 2), (3, 1), (4, 2), (6, 3)] {
        let text = format!("{left} - {right}");
        let session = &mut open(&text, Passing::Value);
        let moves = run_to_the_end(session, "normal")["moves"].take();
        let view = ask(session, "steps", json!({ "moves": moves, "maxRows": 0 }));
        assert!(
            said(&view["status"]).contains(&format!("numeral {}.", left - right)),
            "{view}"
        );
        assert_eq!(view["wantsArithmetic"], true);
    }
}

fn run_to_the_end(session: &mut Session, strategy: &str) -> Value {
    ask(
        session,
        "startRun",
        json!({ "moves": [], "strategy": strategy, "maxSteps": 1000 }),
    );
    while !ask(session, "advanceRun", json!(1000)).is_null() {}
    ask(session, "finishRun", json!(null))
}

#[test]
fn a_run_that_does_not_end_offers_a_strategy_that_does() {
    let text = ":use arithmetic\nfact n = if n == 0 then 1 else n * fact (n - 1)\nfact 3";
    let session = &mut open(text, Passing::Value);
    let offered = said(&run_to_the_end(session, "normal")["endsBy"]);
    let moves = run_to_the_end(session, &offered)["moves"].take();
    assert_eq!(
        ask(session, "steps", json!({ "moves": moves, "maxRows": 0 }))["current"]["text"],
        "6"
    );
    assert!(run_to_the_end(&mut open("Ω", Passing::Name), "normal")["endsBy"].is_null());
}

#[test]
fn a_graph_too_large_for_tiles_says_so_and_still_flips() {
    let session = &mut open("ADD 3 (ADD 1 2)", Passing::Name);
    while !ask(session, "growGraph", json!(1000)).is_null() {}
    let view = caption_on_graph(
        session,
        &["af", "f"],
        json!({ "about": "history", "others": [] }),
    );
    assert!(said(&view["caption"]).contains("Tiles are drawn only"));
    assert_eq!(view["listedFlips"][0][1], json!(["f", "af"]));
}

#[test]
fn a_saved_program_keeps_its_names_and_reads_back() {
    let session = &mut open(FACT, Passing::Name);
    let request = json!({ "moves": ["normal:5"], "skip": 0, "asLatex": false, "keepsNames": true });
    let text = said(&ask(session, "transcript", request));
    assert!(text.len() < 1_500 && text.contains("fact 2"), "{text}");
    assert_eq!(
        ask(&mut open(&text, Passing::Name), "check", json!(null))["chains"][0]["verdict"],
        "right"
    );
}

#[test]
fn a_goal_may_have_a_label() {
    for label in ["1.", "(a)", "2)"] {
        let session = &mut open(&format!("{label} I c → ?"), Passing::Name);
        let request = json!({ "draft": { "nth": 0 }, "goal": 0, "rule": "β", "flows": true });
        let text = said(&ask(session, "applyRule", request));
        let verdicts = ask(&mut open(&text, Passing::Name), "check", json!(null));
        assert_eq!(verdicts["derivations"][0][1], "right", "{text}");
    }
}
