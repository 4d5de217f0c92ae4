//! The line of facts under the graph.

use super::Explorer;
use lambda_diamond::error::counted;
use lambda_diamond::graph::{Facts, Graph, Length};
use lambda_diamond::types::Equations;
use serde::Serialize;
use tsify::Tsify;

/// Names and binders of the normal form.
const SHOWN_NAMES: usize = 12;
/// The facts are worked out after each click.
const LARGEST_TYPED: u32 = 20_000;

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Fact {
    pub name: &'static str,
    pub value: String,
    is_term: bool,
}

fn yes_or_no(answer: Option<bool>) -> Option<String> {
    answer.map(|yes| if yes { "yes" } else { "no" }.to_owned())
}

pub(super) fn size(graph: &Graph) -> String {
    let more = if graph.is_complete() { "" } else { " so far" };
    format!(
        "{}, {}{more}",
        counted(graph.node_count(), "term"),
        counted(graph.edge_count(), "step")
    )
}

/// A simply typed term is strongly normalizing. Arithmetic keeps that, and a declared δ-rule may not.
fn has_type_that_bounds_steps(graph: &mut Graph) -> bool {
    let start = graph.named(0);
    let store = &mut graph.calculus.store;
    let names = store.names_in(start);
    let has_declared_rule = store
        .signature
        .rules
        .keys()
        .any(|(function, _)| names.contains(function) || store.signature.arithmetic);
    !has_declared_rule
        && store.size(start) <= LARGEST_TYPED
        && Equations::of(store, start).is_ok_and(|it| it.solve().is_ok())
}

/// What the graph and the history prove between them. What is unknown is left out.
pub(super) fn describe(explorer: &mut Explorer, facts: Facts) -> Vec<Fact> {
    let is_typed =
        facts.strongly_normalizing.is_none() && has_type_that_bounds_steps(&mut explorer.graph);
    let by_type = is_typed.then_some(true);
    let in_graph = facts.normal_form.map(|node| explorer.graph.named(node));
    let end = in_graph.or(explorer.reached_end);
    let store = &mut explorer.graph.calculus.store;
    let normal_form = match end {
        Some(end) => Some(explorer.display.text(store, end, SHOWN_NAMES)),
        None => (facts.weakly_normalizing == Some(false)).then(|| "none".to_owned()),
    };
    // By Church–Rosser every term on a cycle still reaches the normal form.
    let is_unbounded = end.is_some() && facts.has_cycle == Some(true);
    let longest = match facts.longest {
        Some(Length::Steps(steps)) => Some(counted(steps, "step")),
        _ => is_unbounded.then(|| "unbounded".to_owned()),
    };
    let fact = |name, value: Option<String>| {
        Some(Fact {
            name,
            value: value?,
            is_term: false,
        })
    };
    // That every reduction ends says all that two other facts would.
    let always_ends = facts.strongly_normalizing.or(by_type) == Some(true);
    let line = [
        fact("Size", Some(size(&explorer.graph))),
        fact("Normal form", normal_form).map(|it| Fact {
            is_term: end.is_some(),
            ..it
        }),
        fact(
            "Shortest",
            facts.shortest.map(|steps| counted(steps, "step")),
        ),
        fact("Longest", longest),
        fact("Cycle", yes_or_no(facts.has_cycle).filter(|_| !always_ends)),
        fact(
            "Weakly normalizing",
            yes_or_no(end.map(|_| true).or(facts.weakly_normalizing)).filter(|_| !always_ends),
        ),
        fact(
            "Strongly normalizing",
            yes_or_no(facts.strongly_normalizing)
                .or(by_type.map(|_| "yes, since it has a type".to_owned())),
        ),
    ];
    line.into_iter().flatten().collect()
}
