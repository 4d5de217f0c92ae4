use crate::support::*;
use lambda_diamond::{Facts, Graph, Length, Limit, Passing};

fn graph(text: &str, passing: Passing, max_nodes: usize) -> Graph {
    let mut lab = Lab::plain(passing);
    let term = lab.text(text);
    let mut graph = Graph::new(&lab, term).unwrap();
    graph.grow(max_nodes);
    graph
}

fn termination(facts: Facts) -> (Option<bool>, Option<bool>, Option<usize>, Option<Length>) {
    (
        facts.weakly_normalizing,
        facts.strongly_normalizing,
        facts.shortest,
        facts.longest,
    )
}

#[test]
fn growing_in_pieces_gives_the_expected_counts() {
    for case in cases(include_str!("../cases/graphs.json")) {
        for (passing, expected) in [
            (Passing::Name, &case["byName"]),
            (Passing::Value, &case["byValue"]),
        ] {
            let mut graph = graph(case["term"].as_str().unwrap(), passing, 1);
            for max_nodes in [2, 3, 50, 51, expected["nodes"].as_u64().unwrap() as usize] {
                graph.grow(max_nodes);
            }
            assert!(
                graph.is_complete()
                    && expected["nodes"] == graph.node_count()
                    && expected["edges"] == graph.edge_count(),
                "{case}"
            );
        }
    }
}

#[test]
fn every_edge_is_a_step_and_nodes_keep_the_users_names() {
    let (mut lab, mut graph) = (
        Lab::plain(Passing::Name),
        graph("2 (λg y. g (g y))", Passing::Name, 100),
    );
    for node in 0..graph.node_count() {
        let source = lab.text(&graph.term(node).unwrap().unwrap());
        for edge in graph.edges(node).unwrap() {
            let reduct = lab.contract(source, &edge.path).unwrap();
            lab.is(reduct, &graph.term(edge.to).unwrap().unwrap());
        }
    }
    assert_eq!(
        graph.term(1).unwrap().unwrap(),
        "λx. (λg y. g (g y)) ((λg y. g (g y)) x)"
    );
    assert!(graph.term(12).is_none() && graph.edges(12).is_none());
}

#[test]
fn facts_are_claimed_only_when_known() {
    let facts = |text, max_nodes| termination(graph(text, Passing::Name, max_nodes).facts());
    assert_eq!(
        facts("(λx. x x) (I c)", 100),
        (Some(true), Some(true), Some(2), Some(Length::Steps(3)))
    );
    assert_eq!(facts("(λx. x x) (I c)", 2), (None, None, None, None));
    assert_eq!(facts("Ω", 100), (Some(false), Some(false), None, None));
    assert_eq!(
        facts("(λx. y) Ω", 100),
        (Some(true), Some(false), Some(1), Some(Length::Unbounded))
    );
    assert_eq!(
        facts("(λx. y) ((λz. z z z) (λz. z z z))", 100),
        (Some(true), None, Some(1), None)
    );
}

#[test]
fn a_limit_keeps_what_was_found() {
    let graph = graph("(λz. z z z) (λz. z z z)", Passing::Name, 10_000);
    assert_eq!(
        (graph.limit(), graph.is_complete()),
        (Some(Limit::TheoryNesting), false)
    );
    assert!(graph.node_count() > 1990);
}
