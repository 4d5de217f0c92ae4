//! “Right” means that all was read, and “wrong” that it was understood.

use fastrand::Rng;
use lambda_diamond::calculation::{Calculator, Expression, Head};
use lambda_diamond::check::{Cause, Verdict};
use lambda_diamond::term::{Shape, Store};
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Options, Passing, Strategy, Term};
use serde_json::Value;

fn calculus(passing: Passing) -> Calculus {
    Calculus::new(Options {
        passing,
        ..Options::default()
    })
}

/// Those of all the steps, or `refused`.
fn verdicts(text: &str) -> String {
    let Ok(checked) = calculus(Passing::Name).check(text) else {
        return "refused".to_owned();
    };
    let steps = checked.chains.iter().flat_map(|chain| &chain.steps);
    Vec::from_iter(steps.map(|step| step.verdict.name())).join(" ")
}

#[test]
fn the_cases_hold() {
    let cases: Value = serde_json::from_str(include_str!("../cases/reading.json")).unwrap();
    for case in cases["cases"].as_array().unwrap() {
        let (text, calculus) = (case["text"].as_str().unwrap(), &mut calculus(Passing::Name));
        let checked = calculus.check(text);
        let has_notice = checked.as_ref().map_or(true, |it| !it.notices.is_empty());
        if let Some(is_right) = case["right"].as_bool() {
            assert_eq!(
                checked
                    .as_ref()
                    .is_ok_and(|it| it.ok && !it.chains.is_empty()),
                is_right,
                "{text}: {checked:?}"
            );
        }
        if let Some(term) = case["term"]
            .as_str()
            .filter(|_| !(case["orNotice"] == true && has_notice))
        {
            let [read, meant] = [text, term].map(|it| calculus.term(it).unwrap());
            assert!(calculus.store.alpha_equal(read, meant).unwrap(), "{text}");
        }
        assert!(has_notice || case["notice"] != true, "{text}");
    }
}

#[test]
fn signs_mean_what_they_say() {
    let mut failures = Vec::new();
    for (text, expected) in [
        (
            "a <- I a <<- I (I (I a)) ⇐ I (I (I (I a)))",
            "right right right",
        ),
        (
            r"$a \leftarrow_\beta I\,a \;{}^*\!\leftarrow I\,(I\,(I\,a)) \xleftarrow{\beta} b$",
            "right right wrong",
        ),
        ("a β← I a ↔* K a b ↔ (λy. a) b", "right right undecided"),
        ("I a ← a", "wrong"),
        ("(f x)[x ← a] = f a", "right"),
        ("I a → a ← by beta", "right"),
        ("K a (I b) →_v (λy. a) (I b) →_v a", "right wrong"),
        (r"$f\,(I\,a) \to_{cbn} f\,a$", "wrong"),
        (r"$K\,a\,\Omega \to_{\mathrm{cbn}}^* a$", "right"),
        ("I (I a) →^β a", "wrong"),
        ("I a →_{foo} a →_q b", "undecided undecided"),
        ("I a ⇒_2 a", "wrong"),
        ("Ω ⇒₁ Ω =>_0 Ω", "right right"),
        ("T =_{def} λx. x\nT a =_{def} (λy. y) a", "right"),
        (r"$I\,a \overset{\text{def}}{=} a$", "wrong"),
        ("(λu·u u) k → k k", "right"),
        ("I (I (I a)) → I (I a)\n  ⋮\n  → a", "right right"),
        ("I (I a) → … → b", "wrong"),
        ("N = I a\n  → a\nM = I b\n  → b", "right right"),
        ("I (I a) → I A\n  where A = a\n  → a", "right right"),
        ("(3) f x →* f (f (f x))", "right"),
        ("S K K = I\nK = I", "right wrong"),
        ("λ λ 1 (1 0) = 2", "right"),
        ("(λ. 1 0 2) (λ. 0) → 0 (λ. 0) 1", "right"),
        ("(λ. 0 0 0) 1 →* 1", "wrong"),
        ("(λ λ 2) 5 → λ 1\n(λ λ 2) 5 → λ 6", "right right"),
        ("I (I a) → I a by β → b", "right undecided"),
        ("I a\n  → a\n  gives b", "right undecided"),
        ("I a → a, reduces to b", "right undecided"),
        ("I a → a\n> b", "right undecided"),
        (
            "K a b → (λy. a) b (β, x := a)\n → a by definition of K",
            "right right",
        ),
    ] {
        if verdicts(text) != expected {
            failures.push(format!("{text}: {}", verdicts(text)));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn a_sum_in_one_step_is_told_of_the_star() {
    let checked = calculus(Passing::Name).check("5 + 2 → 7").unwrap();
    assert!(checked.chains[0].steps[0].message.ends_with("write “→*”."));
}

#[test]
fn a_false_step_under_arbitrary_symbols_never_passes() {
    let symbols = Vec::from_iter("-=<>~|*+^_!?&@$.,:;/→←↔⇒⇐↠↞⇝↷↦⊢⊳▷≡≈≠≥·•—»⟶⤳βδ".chars());
    let mut rng = Rng::with_seed(40);
    for _ in 0..20_000 {
        let sign =
            String::from_iter((0..rng.usize(1..5)).map(|_| symbols[rng.usize(..symbols.len())]));
        let chain = ["K p q\n  →* p", "I (I p) → I p → p", "(λx. x) p\n→β p"][rng.usize(..3)];
        let text = format!("{chain}\n{}{sign} I q", ["", "  "][rng.usize(..2)]);
        // A comment is the writer's own word that a line is no step, and a name begins a term of its own.
        let is_no_sign = ["--", "//"].iter().any(|it| sign.contains(it))
            || sign.contains(['_', '·', 'β', 'δ']) && !sign.starts_with(['→', '←', '⇝', '↷']);
        let passes = calculus(Passing::Name).check(&text).is_ok_and(|it| it.ok);
        assert!(!passes || is_no_sign, "{text}");
    }
}

/// The pieces of a term with indices. `a` and `b` are free, and come after all binders.
fn pieces(store: &Store, term: Term, depth: u32, out: &mut Vec<Result<u32, &'static str>>) {
    match store.shape(term) {
        Shape::Bound(index) => out.push(Ok(index)),
        Shape::Var(name) | Shape::Ct(name) => {
            out.push(Ok(depth + u32::from(store.name(name).as_bytes()[0] - b'a')))
        }
        Shape::Lm(_, body) => {
            out.push(Err("(λ."));
            pieces(store, body, depth + 1, out);
            out.push(Err(")"));
        }
        Shape::App(function, argument) => {
            out.push(Err("("));
            pieces(store, function, depth, out);
            pieces(store, argument, depth, out);
            out.push(Err(")"));
        }
    }
}

/// Small seeded terms with few free variables, each with its first step.
fn for_generated_steps(mut check: impl FnMut(&mut Calculus, Term, Term, &mut Rng)) {
    for seed in 0..1_500 {
        let (calculus, rng) = (
            &mut calculus(Passing::ALL[seed as usize % 2]),
            &mut Rng::with_seed(seed),
        );
        let size = rng.u32(4..11);
        let term = random_term(&mut calculus.store, rng, size, 0);
        if let Some(path) = calculus.next_redex(term, Strategy::Normal) {
            let reduct = calculus.contract(term, &path).unwrap();
            check(calculus, term, reduct, rng);
        }
    }
}

#[test]
fn a_step_with_indices_is_right_from_either_base_and_wrong_with_one_changed() {
    let mut count = 0;
    for_generated_steps(|calculus, term, reduct, rng| {
        let mut all = Vec::new();
        pieces(&calculus.store, term, 0, &mut all);
        all.push(Err("→"));
        let first = all.len();
        pieces(&calculus.store, reduct, 0, &mut all);
        let base = rng.u32(..2);
        let is_right = |all: &[Result<u32, &str>]| {
            let words = all
                .iter()
                .map(|it| it.map_or_else(str::to_owned, |index| (index + base).to_string()));
            let text = Vec::from_iter(words).join(" ");
            (
                calculus.check(&text).unwrap().chains[0].verdict == Verdict::Right,
                text,
            )
        };
        // Beyond 9, the digits of an index could be two of them.
        if all.iter().flatten().any(|&it| it > 8) {
            return;
        }
        assert!(is_right(&all).0, "{}", is_right(&all).1);
        // No step of these small terms can make an index so large.
        let indices = Vec::from_iter((first..all.len()).filter(|&at| all[at].is_ok()));
        all[indices[rng.usize(..indices.len())]] = Ok(90);
        assert!(!is_right(&all).0, "{}", is_right(&all).1);
        count += 1;
    });
    assert!(count > 300, "{count}");
}

#[test]
fn the_shifts_and_the_substitution_give_what_the_step_gives() {
    let mut count = 0;
    for_generated_steps(|calculus, term, _, _| {
        let store = &mut calculus.store;
        if store.redex_at(term, &Default::default()).is_err() {
            return;
        }
        let contractum = store.contractum(term).unwrap();
        let mut context = Vec::from_iter(["a", "b"].map(|it| store.symbol(it)));
        let [redex, expected] = [term, contractum].map(|it| {
            Expression::named(store, it)
                .unwrap()
                .nameless(store, &mut context)
        });
        assert_eq!(redex.parts[0].head, Head::Lambda);
        let start = Expression::contractum(redex.parts[0].parts[0].clone(), redex.parts[1].clone());
        assert_eq!(
            *Calculator::new(store, None)
                .calculate(start)
                .unwrap()
                .result(),
            expected
        );
        count += 1;
    });
    assert!(count > 100, "{count}");
}

#[test]
fn a_forgotten_shift_is_named() {
    for (result, words) in [
        ("λ (λ 0 2) 2", "shift down is missing"),
        ("λ (λ 0 1) 1", "shift up is missing"),
        ("λ (λ 1 2) 1", "bound index was shifted"),
        ("λ (λ 0 1) 2", "Both shifts"),
    ] {
        let checked = calculus(Passing::Name)
            .check(&format!("(λ λ 1 2) (λ 0 1) → {result}"))
            .unwrap();
        let step = &checked.chains[0].steps[0];
        assert!(
            step.cause == Some(Cause::Shift) && step.message.contains(words),
            "{result}: {}",
            step.message
        );
    }
}

#[test]
fn an_edition_is_pinned() {
    let mut third = calculus(Passing::Name);
    third.set_edition(3).unwrap();
    assert!(third.check("(λ. 0 0 0) 1 →* 1").unwrap().ok);
    assert!(!third.check("K p q\n  →* p\n  ←β I q").unwrap().ok);
    assert!(third.set_edition(5).is_err());
}
