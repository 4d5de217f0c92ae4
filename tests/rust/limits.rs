//! Each stop gives its true reason.

use crate::support::*;
use lambda_diamond::{Graph, Limit, Passing, Stop};

#[test]
fn a_shared_normal_form_that_is_too_large_blames_its_size() {
    let mut lab = Lab::plain(Passing::Name);
    let term = lab.text("30 (λx. f x x) a");
    assert_eq!(lab.normalize(term), Err(Stop::Limit(Limit::Size)));
}

#[test]
fn a_graph_with_too_many_steps_blames_its_edges() {
    let mut lab = Lab::plain(Passing::Name);
    // Each of the 2^14 terms has a loop for each Ω.
    let term = lab.text(&format!("f{} (g{})", " (I a)".repeat(14), " Ω".repeat(100)));
    let mut graph = Graph::new(&lab, term).unwrap();
    graph.grow(usize::MAX);
    assert_eq!(graph.limit(), Some(Limit::Edges));
}

#[test]
fn long_reductions_that_copy_nothing_blame_their_length() {
    let mut lab = Lab::plain(Passing::Name);
    let tree = (0..11).fold("I a".to_owned(), |part, _| format!("f ({part}) ({part})"));
    let term = lab.text(&tree);
    let all = lab.all(term);
    let (left, right) = all.split_at(all.len() / 2);
    assert_eq!(
        lab.join(term, left, right).unwrap_err(),
        Limit::Sequence.into()
    );
}
