use crate::naive::Tree;
use crate::support::*;
use lambda_calculus as other;
use lambda_diamond::{Calculus, Limit, Options, Passing, Stop, Strategy as Order};
use proptest::prelude::*;

const SESTOFT: [(Order, other::reduction::Order); 7] = [
    (Order::Normal, other::NOR),
    (Order::Applicative, other::APP),
    (Order::CallByName, other::CBN),
    (Order::CallByValue, other::CBV),
    (Order::HeadSpine, other::HSP),
    (Order::HybridNormal, other::HNO),
    (Order::HybridApplicative, other::HAP),
];

fn to_other(tree: &Tree, binders: &[&str]) -> other::Term {
    match tree {
        Tree::Var(x) => {
            other::Var(1 + binders.iter().rev().position(|binder| binder == x).unwrap())
        }
        Tree::App(function, argument) => {
            other::app(to_other(function, binders), to_other(argument, binders))
        }
        Tree::Lm(x, body) => other::abs(to_other(body, &[binders, &[x]].concat())),
        Tree::Ct(_) => unreachable!(),
    }
}

fn other_text(term: &other::Term, depth: usize) -> String {
    match term {
        other::Var(index) if *index > depth => ["z", "y", "x"][index - depth - 1].to_owned(),
        other::Var(index) => format!("v{}", depth - index),
        other::Abs(body) => format!("(λv{depth}. {})", other_text(body, depth + 1)),
        other::App(parts) => format!(
            "({} {})",
            other_text(&parts.0, depth),
            other_text(&parts.1, depth)
        ),
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn sestofts_strategies_agree_with_the_lambda_calculus_crate(tree in pure_tree()) {
        let mut lab = Lab::new(Passing::Name);
        let term = lab.of(&tree);
        for (ours, theirs) in SESTOFT {
            let run = lab.reduce(term, ours, 12);
            let mut expected = to_other(&tree, &["x", "y", "z"]);
            let steps = expected.reduce(theirs, if run.stop == Stop::Cycle { run.steps as usize } else { 12 });
            assert_eq!(run.steps, steps as u64, "{ours:?}");
            lab.is(run.term, &other_text(&expected, 0));
        }
    }

    #[test]
    fn a_run_makes_the_legal_steps_that_its_strategy_names(tree in tree(), passing in passing(), eta in any::<bool>()) {
        let mut lab = Lab::with_eta(passing, eta);
        let start = lab.of(&tree);
        for strategy in SESTOFT.map(|(ours, _)| ours).into_iter().chain([Order::Left, Order::Head]) {
            let (run, mut term) = (lab.reduce(start, strategy, 20), start);
            for _ in 0..run.steps {
                let path = lab.next_redex(term, strategy).unwrap();
                term = lab.contract(term, &path)?;
            }
            assert_eq!(run.term, term, "{strategy:?}");
            assert_eq!(run.stop == Stop::Done, lab.next_redex(term, strategy).is_none());
        }
        assert_eq!(lab.next_redex(start, Order::Normal), lab.all(start).first().cloned());
    }

    #[test]
    fn redexes_and_steps_follow_the_rules(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let term = lab.of(&tree);
        assert_eq!(texts(&lab.all(term)), tree.redexes(passing));
        for path in lab.all(term) {
            let reduct = lab.contract(term, &path)?;
            lab.is_tree(reduct, &tree.contract(&path.to_string(), passing));
        }
    }

    #[test]
    fn left_reduction_is_deterministic(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let term = lab.of(&tree);
        assert_eq!(texts(lab.next_redex(term, Order::Left).as_slice()), tree.left_steps(passing));
    }
}

#[track_caller]
fn check(text: &str, strategy: Order, expected: &str, steps: u64, stop: Stop) {
    let mut lab = Lab::plain(Passing::Name);
    let term = lab.text(text);
    let run = lab.reduce(term, strategy, 1000);
    assert_eq!(
        (lab.print(run.term).unwrap().as_str(), run.steps, run.stop),
        (expected, steps, stop)
    );
}

#[test]
fn left_is_not_normal_order() {
    check("x (I a)", Order::Left, "x a", 1, Stop::Done);
    check("x b (I a)", Order::Left, "x b ((λx. x) a)", 0, Stop::Done);
    check(
        "λy. I y (I a)",
        Order::Head,
        "λy. y ((λx. x) a)",
        1,
        Stop::Done,
    );
    check("(λx. x x) (I I)", Order::Complete, "λx. x", 2, Stop::Done);
}

#[test]
fn a_term_that_comes_back_is_recognised_up_to_alpha() {
    check(
        "(λx. x x) (λy. y y)",
        Order::Normal,
        "(λy. y y) (λy. y y)",
        1,
        Stop::Cycle,
    );
    check("Ω", Order::Complete, "(λx. x x) (λx. x x)", 1, Stop::Cycle);
    let mut lab = Lab::plain(Passing::Name);
    let late = lab.text("300 I ((λx. 100 I x x) (λx. 100 I x x))");
    assert_eq!(lab.reduce(late, Order::Normal, 10_000).stop, Stop::Cycle);
}

#[test]
fn a_term_that_keeps_growing_stops_at_the_nesting_limit() {
    let mut lab = Lab::plain(Passing::Name);
    let term = lab.text("(λx. x x x) (λx. x x x)");
    assert_eq!(
        lab.reduce(term, Order::Normal, 1_000_000).stop,
        Stop::Limit(Limit::Nesting)
    );
}

#[test]
fn arithmetic_goes_by_delta_steps_and_never_wraps() {
    check(
        ":use arithmetic\nadd 2 (mul 3 (pred 5))",
        Order::Normal,
        "14",
        5,
        Stop::Done,
    );
    check(
        ":use arithmetic\niszero (sub 2 7) a b",
        Order::Applicative,
        "a",
        5,
        Stop::Done,
    );
    check(
        ":use arithmetic\nadd_2 007",
        Order::Left,
        "9",
        1,
        Stop::Done,
    );
    check(
        ":use arithmetic\nsucc 18446744073709551615",
        Order::Normal,
        "succ 18446744073709551615",
        0,
        Stop::Done,
    );
}

#[test]
fn eta_needs_an_absent_variable_and_by_value_a_value() {
    for (passing, text, expected) in [
        (Passing::Name, "λx. f a x", "f a"),
        (Passing::Name, "λy x. y x x", "λy x. y x x"),
        (Passing::Name, "λy x. K y x x", "λy. y"),
        (Passing::Value, "λx. f a x", "λx. f a x"),
        (Passing::Value, "λx. f x", "f"),
    ] {
        let mut calculus = Calculus::new(Options {
            passing,
            eta: true,
            ..Options::default()
        });
        let term = calculus.term(text).unwrap();
        let normal = calculus.reduce(term, Order::Normal, 100).term;
        assert_eq!(calculus.print(normal).unwrap(), expected);
    }
}
