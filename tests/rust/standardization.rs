use crate::support::*;
use lambda_diamond::{Error, Limit, Passing, SrsRule, Standardness, Strategy as Order};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn is_standard_agrees_with_a_search_through_the_rules(tree in tree(), passing in passing(), choices in choices(4)) {
        let mut lab = Lab::new(passing);
        let (term, (steps, _)) = (lab.of(&tree), walk(&tree, &choices, passing));
        assert_eq!(lab.is_standard(term, &paths(&steps))?, tree.srs(&steps, passing));
    }

    #[test]
    fn standardize_keeps_the_ends_at_every_stage(tree in tree(), passing in passing(), choices in choices(7)) {
        let mut lab = Lab::new(passing);
        let (term, (steps, end)) = (lab.of(&tree), walk(&tree, &choices, passing));
        let result = lab.standardize(term, &paths(&steps))?;
        assert!(tree.srs(&texts(&result.paths), passing));
        let reached = lab.after(term, &result.paths);
        lab.is_tree(reached, &end);
        for stage in &result.stages {
            let (stage_paths, _): (Vec<_>, Vec<_>) = result.steps_at(stage).into_iter().unzip();
            let stage_end = lab.after(term, &stage_paths);
            lab.same(stage_end, reached);
        }
        let last = result.stages.last().map_or_else(|| paths(&steps).into_iter().zip(0..).collect(), |stage| result.steps_at(stage));
        assert_eq!(last, result.paths.iter().cloned().zip(result.origins).collect::<Vec<_>>());

        let reds: Vec<usize> = result.derivation.iter().filter(|it| it.rule == SrsRule::Red).map(|it| it.steps.start).collect();
        assert_eq!(reds, (0..result.paths.len()).collect::<Vec<_>>());
        assert_eq!(lab.standardize(term, &result.paths)?.paths, result.paths);
    }

    #[test]
    fn a_parallel_step_splits_and_a_left_step_commutes(tree in tree(), passing in passing(), bits in any::<u64>()) {
        let mut lab = Lab::new(passing);
        let (x, set) = (lab.of(&tree), paths(&subset(&tree.redexes(passing), bits)));
        let (y, split) = (lab.develop(x, &set)?.term, lab.split(x, &set)?);
        assert!(lab.next_redex(split.term, Order::Left).is_none_or(|left| !split.parallel_step().contains(&left)));
        let z = lab.next_redex(y, Order::Left).map(|left| lab.after(y, &[left]));
        let commuted = lab.commute(x, &set).ok();
        assert_eq!(z.is_some(), commuted.is_some());
        for (lemma, end) in [(split, y)].into_iter().chain(commuted.zip(z)) {
            let middle = lemma.left_steps.iter().fold(x, |term, path| {
                assert_eq!(lab.next_redex(term, Order::Left).as_ref(), Some(path));
                lab.contract(term, path).unwrap()
            });
            let reached = lab.develop(middle, lemma.parallel_step())?.term;
            assert_eq!(middle, lemma.term);
            lab.same(reached, end);
        }
    }
}

#[test]
fn origins_show_what_moved_was_copied_or_was_dropped() {
    for (text, steps, expected, origins) in [
        (
            "(λx. x x) (I c)",
            &["a", ""][..],
            &["", "f", "a"][..],
            &[1, 0, 0][..],
        ),
        ("(λx. c) (I d)", &["a", ""], &[""], &[1]),
        ("f (I a) (I b)", &["a", "fa"], &["fa", "a"], &[1, 0]),
    ] {
        let mut lab = Lab::plain(Passing::Name);
        let term = lab.text(text);
        let result = lab.standardize(term, &paths(steps)).unwrap();
        assert_eq!(
            (result.paths, result.origins),
            (paths(expected), origins.to_vec())
        );
        let Standardness::NotStandard(offences) = lab.standardness(term, &paths(steps)).unwrap()
        else {
            panic!("{text}")
        };
        assert_eq!(
            (
                offences[0].step,
                offences[0].passed_by,
                offences[0].encloses
            ),
            (1, 0, steps[1].is_empty())
        );
    }
}

#[test]
fn bad_steps_are_placed_and_explosions_stop() {
    let mut lab = Lab::plain(Passing::Name);
    let term = lab.text("I (I a)");
    assert!(
        lab.standardize(term, &paths(&["a", "a"]))
            .unwrap_err()
            .to_string()
            .starts_with("Step 2 of the sequence is invalid")
    );
    let term = lab.text(&format!(
        "{}y{}",
        "(λx. f x x) (".repeat(40),
        ")".repeat(40)
    ));
    let inside_out: Vec<_> = lab.all(term).into_iter().rev().collect();
    assert!(matches!(
        lab.standardize(term, &inside_out),
        Err(Error::Limit(Limit::Growth | Limit::Memory))
    ));
}
