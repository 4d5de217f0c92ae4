use crate::support::*;
use lambda_diamond::theory::permutation::{flips_between, flips_of};
use lambda_diamond::{Passing, Path};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_flip_keeps_the_ends_and_the_class(tree in tree(), passing in passing(), choices in choices(5)) {
        let mut lab = Lab::new(passing);
        let (term, (steps, end)) = (lab.of(&tree), walk(&tree, &choices, passing));
        let steps = paths(&steps);
        for flip in flips_of(lab.store(), term, &steps)?.iter().take(8) {
            let mut flipped = steps.clone();
            flip.apply(&mut flipped);
            assert_ne!(flipped, steps);
            let naively = texts(&flipped).iter().fold(tree.clone(), |term, path| term.contract(path, passing));
            let reached = lab.of(&naively);
            lab.is_tree(reached, &end);
            assert!(lab.equivalent(term, &steps, &flipped)?);
        }
    }

    /// `(r/p)/(q/p) = (r/q)/(p/q)`
    #[test]
    fn three_steps_span_a_cube(tree in tree(), passing in passing(), picks in any::<[usize; 3]>()) {
        let mut lab = Lab::new(passing);
        let term = lab.of(&tree);
        let all = lab.all(term);
        if !all.is_empty() {
            let [p, q, r] = picks.map(|pick| [all[pick % all.len()].clone()]);
            let mut round = |first: &[Path], second: &[Path]| {
                let [r, second] = [&r[..], second].map(|it| lab.residuals(term, first, it).unwrap());
                let middle = lab.after(term, first);
                lab.residuals(middle, &second, &r).unwrap()
            };
            assert_eq!(round(&p, &q), round(&q, &p));
        }
    }

    #[test]
    fn flips_reach_the_standard_form(tree in tree(), passing in passing(), choices in choices(5)) {
        let mut lab = Lab::new(passing);
        let (term, mut steps) = (lab.of(&tree), paths(&walk(&tree, &choices, passing).0));
        let standard = lab.standardize(term, &steps)?.paths;
        for flip in flips_between(lab.store(), term, &steps, &standard)?.unwrap() {
            assert!(flips_of(lab.store(), term, &steps)?.contains(&flip));
            flip.apply(&mut steps);
        }
        assert_eq!(steps, standard);
        assert!(tree.srs(&texts(&steps), passing));
    }

    #[test]
    fn equivalence_is_being_joined_by_flips(tree in tree(), passing in passing(), one in choices(3), other in choices(3)) {
        let mut lab = Lab::new(passing);
        let term = lab.of(&tree);
        let [left, right] = [one, other].map(|choices| paths(&walk(&tree, &choices, passing).0));
        let join = lab.join(term, &left, &right)?;
        let closed = [[&left[..], &join.left].concat(), [&right[..], &join.right].concat()];
        assert!(lab.equivalent(term, &closed[0], &closed[1])?);
        for [left, right] in [[left, right], closed] {
            let are_equivalent = lab.equivalent(term, &left, &right)?;
            assert_eq!(flips_between(lab.store(), term, &left, &right)?.is_some(), are_equivalent);
            if passing == Passing::Name {
                assert_eq!(lab.standardize(term, &left)?.paths == lab.standardize(term, &right)?.paths, are_equivalent);
            }
        }
    }
}

#[test]
fn the_same_ends_are_not_enough() {
    for passing in Passing::ALL {
        let mut lab = Lab::plain(passing);
        let term = lab.text("λy. Ω");
        assert!(!lab.equivalent(term, &[], &paths(&["b"])).unwrap());
        assert!(lab.equivalent(term, &[], &paths(&["f"])).is_err());
    }
}
