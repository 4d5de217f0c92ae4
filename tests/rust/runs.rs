//! A run that builds no terms must be plain stepping all the same, wherever it is cut.

use crate::support::*;
use fastrand::Rng;
use lambda_diamond::reduce::{OnCycle, Run};
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Limit, Options, Passing, Stop, Strategy as Order, Term};
use proptest::prelude::*;

const FACT: &str = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\n";

/// The terms of normal order, found by contracting the first redex again and again.
fn plain_steps(lab: &mut Lab, start: Term, most: usize) -> Vec<Term> {
    let mut terms = vec![start];
    while terms.len() <= most {
        let last = terms[terms.len() - 1];
        let is_small = lab.print(last).is_ok_and(|text| text.len() < 20_000);
        let Some(first) = is_small.then(|| lab.all(last).into_iter().next()).flatten() else {
            break;
        };
        terms.push(lab.contract(last, &first).unwrap());
    }
    terms
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_run_cut_at_any_count_is_plain_stepping(tree in tree(), passing in passing(), eta in any::<bool>()) {
        let mut lab = Lab::with_eta(passing, eta);
        let start = lab.of(&tree);
        let terms = plain_steps(&mut lab, start, 40);
        for count in 0..terms.len() as u64 {
            let end = lab.reduce(start, Order::Normal, count);
            prop_assert!(end.steps == count || end.stop == Stop::Cycle);
            // Equal terms have equal names.
            prop_assert_eq!(end.term, terms[end.steps as usize]);
        }
    }
}

#[test]
fn a_long_run_is_exact_after_its_memory_is_reclaimed() {
    let mut lab = Lab::plain(Passing::Name);
    let start = lab.text(&format!("{FACT}fact 6"));
    let whole = lab.reduce(start, Order::Normal, u64::MAX);
    lab.is(whole.term, "720");
    for count in [1_025, 20_000, 77_777, whole.steps - 30] {
        let cut = lab.reduce(start, Order::Normal, count);
        assert_eq!((cut.steps, cut.stop), (count, Stop::Steps));
        let later = plain_steps(&mut lab, cut.term, 3);
        let further = lab.reduce(start, Order::Normal, count + later.len() as u64 - 1);
        assert_eq!(Some(&further.term), later.last());
        let rest = lab.reduce(cut.term, Order::Normal, u64::MAX);
        assert_eq!((count + rest.steps, rest.term), (whole.steps, whole.term));
    }
}

#[test]
fn a_far_variable_is_found() {
    let mut lab = Lab::plain(Passing::Name);
    let numbered = |stem: &str| {
        (0..2_000)
            .map(|at| format!("{stem}{at} "))
            .collect::<String>()
    };
    let start = lab.text(&format!(
        "(λ{}. x0 x1 x975 x1999) {}",
        numbered("x"),
        numbered("a")
    ));
    let end = lab.reduce(start, Order::Normal, u64::MAX);
    lab.is(end.term, "a0 a1 a975 a1999");
    let normal = lab.normalize(start).unwrap();
    lab.same(normal, end.term);
}

#[test]
fn a_cycle_that_begins_late_is_reported() {
    let mut lab = Lab::plain(Passing::Name);
    let start = lab.text("POW 2 12 NOT TRUE Ω a");
    let end = lab.reduce(start, Order::Normal, 10_000_000);
    assert_eq!(end.stop, Stop::Cycle);
    lab.is(end.term, "Ω");
}

#[test]
fn the_budget_of_evaluation_can_be_chosen() {
    let mut lab = Lab::plain(Passing::Name);
    let start = lab.text("POW 2 12 NOT TRUE");
    assert_eq!(lab.normalize_within(start, 1_000), Err(Stop::Steps));
    let normal = lab.normalize_within(start, 100_000).unwrap();
    lab.is(normal, "TRUE");
}

#[test]
fn a_run_that_outgrows_a_limit_ends_at_a_true_term() {
    let mut lab = Lab::plain(Passing::Name);
    let start = lab.text("(λx. x x x) (λx. x x x)");
    let end = lab.reduce(start, Order::Normal, 1_000_000);
    assert_eq!(end.stop, Stop::Limit(Limit::Nesting));
    let again = lab.reduce(start, Order::CallByName, end.steps);
    assert_eq!(again.term, end.term);
}

/// Each level of this infinite normal form has a longer `g (g (… n))`, and shares none of it.
#[test]
fn a_job_that_fills_its_memory_leaves_the_calculus_in_working_order() {
    let mut lab = Lab::plain(Passing::Name);
    let start = lab.text("Y (λf n. h n (λd. f (g n))) a");
    let growing = lab.text("λn. Y (λf n. h n (λd. f (g n))) n");
    assert_eq!(lab.normalize(growing), Err(Stop::Limit(Limit::Memory)));
    let end = lab.reduce(growing, Order::Normal, 1_000_000);
    assert_eq!(end.stop, Stop::Limit(Limit::Memory));
    assert!(end.steps > 1_000);
    assert_eq!(lab.reduce(start, Order::Normal, 50).steps, 50);
    let sum = lab.text("ADD 20 30");
    let normal = lab.normalize(sum).unwrap();
    lab.is(normal, "50");
}

/// Each term is applied to itself and to constants, so that some runs are long and have δ-steps.
#[test]
fn a_run_resumed_in_slices_is_plain_stepping() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let mut calculus = Calculus::new(Options {
            passing: [Passing::Name, Passing::Value][seed as usize % 2],
            eta: seed % 3 == 0,
            ..Options::default()
        });
        let user = calculus.term(":use arithmetic\nλm. m m (λn. succ (n 1)) (add 2)");
        let store = &mut calculus.store;
        let used = random_term(store, &mut rng, 14, 0);
        let mut plain = store.app(user.unwrap(), used);
        let mut run = Run::new(store, plain, Order::Normal, OnCycle::GoRound);
        for count in 1..100 {
            let next = Order::Normal.next_redex(store, plain);
            let Some(path) = next.filter(|_| store.size(plain) < 5_000) else {
                break;
            };
            plain = store.step(plain, &path).unwrap();
            if rng.bool() {
                run.advance(count);
                assert_eq!(
                    (run.steps(), run.term_in(store)),
                    (count, Ok(plain)),
                    "seed {seed}"
                );
            }
        }
    }
}
