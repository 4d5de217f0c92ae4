//! Parallel steps, developments and Church–Rosser.

use crate::naive::{app, lm, var};
use crate::support::*;
use lambda_diamond::{Error, Limit, ParallelRule, Passing};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn develop_follows_the_labelled_rules(tree in tree(), passing in passing(), bits in any::<u64>()) {
        let mut lab = Lab::new(passing);
        let (term, set) = (lab.of(&tree), subset(&tree.redexes(passing), bits));
        let (development, (expected, label)) = (lab.develop(term, &paths(&set))?, tree.parallel("", &set, passing));
        lab.is_tree(development.term, &expected);
        assert_eq!(development.label, label);
        let contracted = development.derivation.iter().filter(|it| matches!(it.rule, ParallelRule::Beta | ParallelRule::Delta));
        assert_eq!(contracted.map(|it| it.path.to_string()).collect::<Vec<_>>(), set);
    }

    #[test]
    fn triangle(tree in tree(), passing in passing(), bits in any::<u64>()) {
        let mut lab = Lab::new(passing);
        let (x, set) = (lab.of(&tree), paths(&subset(&tree.redexes(passing), bits)));
        let (all, y) = (lab.all(x), lab.develop(x, &set)?.term);
        let closing = lab.residuals(x, &set, &all)?;
        let (closed, cdev) = (lab.develop(y, &closing)?.term, lab.cdev(x)?);
        lab.same(closed, cdev);
    }

    #[test]
    fn diamond(tree in tree(), passing in passing(), bits in any::<[u64; 2]>()) {
        let mut lab = Lab::new(passing);
        let (x, [s, t]) = (lab.of(&tree), bits.map(|bits| paths(&subset(&tree.redexes(passing), bits))));
        let [a, b] = [(&s, &t), (&t, &s)].map(|(first, second)| {
            let (side, rest) = (lab.develop(x, first).unwrap().term, lab.residuals(x, first, second).unwrap());
            lab.develop(side, &rest).unwrap().term
        });
        lab.same(a, b);
    }

    #[test]
    fn a_step_is_a_parallel_step(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let x = lab.of(&tree);
        for path in lab.all(x) {
            let (step, parallel) = (lab.contract(x, &path)?, lab.develop(x, &[path])?);
            assert_eq!((parallel.term, parallel.label), (step, 1));
        }
    }

    /// This also shows that a parallel step is a sequence of steps.
    #[test]
    fn developments_are_finite_and_end_alike(tree in tree(), passing in passing(), bits in any::<u64>(), seed in any::<usize>()) {
        let mut lab = Lab::new(passing);
        let (mut term, mut set) = (lab.of(&tree), paths(&subset(&tree.redexes(passing), bits)));
        let end = lab.develop(term, &set)?.term;
        for turn in 1..5000 {
            let Some(at) = (seed / turn).checked_rem(set.len()) else { break };
            let step = [set[at].clone()];
            (term, set) = (lab.after(term, &step), lab.residuals(term, &step, &set)?);
        }
        assert!(set.is_empty());
        lab.same(term, end);
    }

    #[test]
    fn substitution_lemma(x in tree(), y in tree(), z in name(), passing in passing(), bits in any::<[u64; 2]>()) {
        let mut lab = Lab::new(passing);
        let y = if passing == Passing::Value { lm("x", y) } else { y };
        let (s, t) = (subset(&x.redexes(passing), bits[0]), subset(&y.redexes(passing), bits[1]));
        let ((x_after, m), (y_after, n)) = (x.parallel("", &s, passing), y.parallel("", &t, passing));
        let inside: Vec<String> = s.iter().map(|path| format!("fb{path}")).chain(t.iter().map(|path| format!("a{path}"))).collect();
        let (redex, substituted) = (lab.of(&app(lm(z, x.clone()), y.clone())), lab.of(&x.substitute(&y, z)));
        let set = lab.residuals(redex, &paths(&[""]), &paths(&inside))?;
        let step = lab.develop(substituted, &set)?;
        lab.is_tree(step.term, &x_after.substitute(&y_after, z));
        assert!(step.label <= m + x_after.no(z) * n);
    }

    #[test]
    fn equivariance_and_freshness(tree in tree(), passing in passing(), bits in any::<u64>(), z1 in name(), z2 in name()) {
        let mut lab = Lab::new(passing);
        let (x, set, z1, z2) = (lab.of(&tree), paths(&subset(&tree.redexes(passing), bits)), lab.symbol(z1), lab.symbol(z2));
        let swapped = lab.store().swap(x, z1, z2)?;
        let (step, swapped_step) = (lab.develop(x, &set)?, lab.develop(swapped, &set)?);
        let swapped_reduct = lab.store().swap(step.term, z1, z2)?;
        lab.same(swapped_reduct, swapped_step.term);
        assert_eq!(step.label, swapped_step.label);
        assert!(!lab.store().fresh(z1, x)? || lab.store().fresh(z1, step.term)?);
    }

    #[test]
    fn any_two_reductions_join(tree in tree(), passing in passing(), left in choices(5), right in choices(5)) {
        let mut lab = Lab::new(passing);
        let (x, (left, _), (right, _)) = (lab.of(&tree), walk(&tree, &left, passing), walk(&tree, &right, passing));
        let join = lab.join(x, &paths(&left), &paths(&right))?;
        for (first, second) in [(left, join.left), (right, join.right)] {
            let end = lab.after(x, &[paths(&first), second].concat());
            lab.same(end, join.term);
        }
    }
}

#[test]
fn correction_1_cdev_does_not_develop_the_result_of_a_rule() {
    for (passing, expected) in [
        (Passing::Name, "(λx. x x) (λx. Ca)"),
        (Passing::Value, "λw. (λx. x x) (λx. Ca)"),
    ] {
        let mut lab = Lab::new(passing);
        let term = lab.text("Cf Cb");
        let cdev = lab.cdev(term).unwrap();
        lab.is(cdev, expected);
    }
}

#[test]
fn correction_2_by_value_parallel_beta_needs_a_value_already() {
    let mut lab = Lab::new(Passing::Value);
    let term = lab.of(&app(lm("x", var("x")), app(lm("y", var("y")), var("z"))));
    let (cdev, error) = (
        lab.cdev(term).unwrap(),
        lab.develop(term, &paths(&["", "a"])).unwrap_err(),
    );
    lab.is(cdev, "(λx. x) z");
    assert_eq!(
        error.to_string(),
        "The path \"\" is not a redex: by value, the argument there must be a value first."
    );
}

#[test]
fn a_term_without_a_normal_form_joins() {
    let mut lab = Lab::plain(Passing::Name);
    let term = lab.text("(λx. x x) (Y f)");
    let join = lab
        .join(term, &paths(&["", "a"]), &paths(&["a", "a"]))
        .unwrap();
    lab.is(join.term, "H = λx. f (x x)\nf (H H) (f (H H))");
    assert_eq!(
        (texts(&join.left), texts(&join.right)),
        (
            vec!["f".into(), "f".into(), "a".into()],
            vec![String::new()]
        )
    );
}

#[test]
fn labels_and_tilings_stop_at_their_budgets() {
    let mut lab = Lab::plain(Passing::Name);
    for (depth, label) in [
        (53, Ok((1 << 53) - 1)),
        (54, Err(Limit::Label.into())),
        (70, Err(Limit::Label.into())),
    ] {
        let term = lab.text(&format!(
            "{}y{}",
            "(λx. x x) (".repeat(depth),
            ")".repeat(depth)
        ));
        let all = lab.all(term);
        assert_eq!(
            lab.develop(term, &all).map(|development| development.label),
            label
        );
        if depth == 53 {
            let (inside_out, innermost) = (
                all.iter().rev().skip(1).cloned().collect::<Vec<_>>(),
                &all[depth - 1..],
            );
            assert_eq!(
                lab.join(term, &inside_out, innermost).unwrap_err(),
                Error::Limit(Limit::Growth)
            );
        }
    }
}
