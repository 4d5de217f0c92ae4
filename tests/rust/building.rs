//! Written graphs, the witness of a conversion, and why developments end.

use crate::naive::Tree;
use crate::support::*;
use lambda_diamond::check::{Verdict, zigzag_of};
use lambda_diamond::read::Edition;
use lambda_diamond::theory::orders::{Orders, longest_development};
use lambda_diamond::theory::{RedexSet, Tiling};
use lambda_diamond::{Passing, Term};
use proptest::prelude::*;

/// Each pair of terms that a step joins, by the naive calculus. Nothing if there are more than twelve terms.
fn edges_of(lab: &mut Lab, start: &Tree, passing: Passing) -> Option<Vec<String>> {
    let class = |lab: &mut Lab, tree: &Tree| {
        let term = lab.of(tree);
        lab.store().class(term).unwrap()
    };
    let (mut trees, mut classes) = (vec![start.clone()], vec![class(lab, start)]);
    let (mut pairs, mut edges, mut next) = (Vec::<(usize, Term)>::new(), Vec::new(), 0);
    while let Some(from) = trees.get(next).cloned() {
        for path in from.redexes(passing) {
            let to = from.contract(&path, passing);
            let target = class(lab, &to);
            if !pairs.contains(&(next, target)) {
                pairs.push((next, target));
                edges.push(format!("{from:?} → {to:?}"));
            }
            if !classes.contains(&target) {
                classes.push(target);
                trees.push(to);
            }
        }
        if trees.len() > 12 {
            return None;
        }
        next += 1;
    }
    Some(edges)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_written_graph_is_right_exactly_when_it_is_the_graph(tree in tree(), passing in passing(), nth in 0..100_usize) {
        let lab = &mut Lab::new(passing);
        let Some(mut edges) = edges_of(lab, &tree, passing) else { return Ok(()) };
        let checked = |edges: &[String]| {
            let graph = lab.check(&format!(":graph\n{tree:?}\n{}", edges.join("\n"))).unwrap().graphs.remove(0);
            (graph.verdict, graph.missing)
        };
        prop_assert_eq!(checked(&edges), (Verdict::Right, 0));
        let with_false_edge = [&edges[..], &[format!("{tree:?} → elsewhere")]].concat();
        prop_assert_eq!(checked(&with_false_edge).0, Verdict::Wrong);
        if !edges.is_empty() {
            edges.remove(nth % edges.len());
            prop_assert_eq!(checked(&edges), (Verdict::Wrong, 1));
        }
    }

    #[test]
    fn two_reducts_of_a_term_meet_by_real_steps(tree in tree(), passing in passing(), left in choices(3), right in choices(3)) {
        let lab = &mut Lab::new(passing);
        let ends = [left, right].map(|it| walk(&tree, &it, passing).1);
        let [a, b] = ends.each_ref().map(|it| lab.of(it));
        let meeting = lab.meet(a, b);
        prop_assert_ne!(meeting.verdict, Verdict::Wrong);
        let Some(valley) = meeting.valley else { return Ok(()) };
        for (end, steps) in ends.iter().zip([&valley.left, &valley.right]) {
            let corner = texts(steps).iter().fold(end.clone(), |tree, path| tree.contract(path, passing));
            lab.is_tree(valley.term, &corner);
        }
    }

    #[test]
    fn the_peaks_of_a_zigzag_fall_into_one_valley(tree in tree(), passing in passing(), sides in prop::collection::vec(choices(2), 2..4)) {
        let lab = &mut Lab::new(passing);
        let ends = Vec::from_iter(sides.iter().map(|it| walk(&tree, it, passing).1));
        let text = Vec::from_iter(ends.iter().map(|it| format!("{it:?}"))).join(&format!(" ↞ {tree:?} ↠ "));
        let document = lab.read_document(&text, Edition::Current);
        let zigzag = zigzag_of(lab, &document.chains[0]).unwrap();
        let Ok(valley) = Tiling::under(lab.store(), &zigzag).join() else { return Ok(()) };
        for (end, steps) in [(&ends[0], &valley.left), (&ends[ends.len() - 1], &valley.right)] {
            let end = lab.of(end);
            let corner = lab.after(end, steps);
            lab.same(corner, valley.term);
        }
    }

    #[test]
    fn h_is_the_longest_development_and_falls_at_each_step(tree in tree(), passing in passing(), bits: u64) {
        let lab = &mut Lab::new(passing);
        let term = lab.of(&tree);
        let set = RedexSet::new(lab.store(), term, &paths(&subset(&tree.redexes(passing), bits))).unwrap();
        let orders = Orders::new(lab.store(), term, &set, 300).unwrap();
        if !orders.is_complete() {
            return Ok(());
        }
        let heights = orders.states.iter().map(|(term, set)| longest_development(lab.store_ref(), *term, set).unwrap());
        let heights = Vec::from_iter(heights);
        // Only the length of the longest way is 0 at the end, and elsewhere one more than that of the best next state.
        for (state, next) in orders.steps.iter().enumerate() {
            prop_assert_eq!(heights[state], next.iter().map(|&it| heights[it] + 1).max().unwrap_or(0));
        }
    }
}

#[test]
fn terms_that_are_not_convertible_do_not_meet() {
    let lab = &mut Lab::plain(Passing::Name);
    for (a, b) in [("K", "K I"), ("Y f", "Y g"), ("Ω", "I")] {
        let (a, b) = (lab.text(a), lab.text(b));
        assert_eq!(lab.meet(a, b).verdict, Verdict::Wrong);
    }
}
