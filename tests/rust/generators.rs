//! The property tests prove little unless the generated terms reach the hard cases.

use crate::support::*;
use lambda_diamond::{Passing, Stop, Strategy};

#[test]
fn generated_terms_end_and_diverge() {
    for passing in [Passing::Name, Passing::Value] {
        let mut lab = Lab::new(passing);
        let diverging = share(tree(), |tree| {
            let term = lab.of(&tree);
            lab.reduce(term, Strategy::Normal, 200).stop != Stop::Done
        });
        assert!((0.1..0.5).contains(&diverging), "{passing:?}: {diverging}");
    }
}

#[test]
fn generated_reductions_are_copied_and_erased_by_standardization() {
    for passing in [Passing::Name, Passing::Value] {
        let mut lab = Lab::new(passing);
        let mut stages = |tree, choices: Vec<usize>| {
            let term = lab.of(&tree);
            let (steps, _) = walk(&tree, &choices, passing);
            lab.standardize(term, &paths(&steps)).unwrap().stages
        };
        let copying = share((tree(), choices(7)), |(tree, choices)| {
            stages(tree, choices)
                .iter()
                .any(|stage| !stage.copied.is_empty())
        });
        let erasing = share((tree(), choices(7)), |(tree, choices)| {
            stages(tree, choices)
                .iter()
                .any(|stage| !stage.dropped.is_empty())
        });
        assert!(
            copying > 0.08 && erasing > 0.08,
            "{passing:?}: {copying}, {erasing}"
        );
    }
}
