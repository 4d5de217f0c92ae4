//! The line of facts under the graph.

use super::Explorer;
use crate::error::counted;
use crate::graph::{Facts, Graph, Length};
use serde::Serialize;
use tsify::Tsify;

/// Names and binders of the normal form.
const SHOWN_NAMES: usize = 12;

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Fact {
    pub name: &'static str,
    pub value: String,
    is_term: bool,
}

fn fact(name: &'static str, value: Option<String>) -> Fact {
    Fact {
        name,
        value: value.unwrap_or_else(|| "unknown".to_owned()),
        is_term: false,
    }
}

fn yes_or_no(name: &'static str, answer: Option<bool>) -> Fact {
    fact(
        name,
        answer.map(|yes| if yes { "yes" } else { "no" }.to_owned()),
    )
}

pub(super) fn size(graph: &Graph) -> String {
    let more = if graph.is_complete() { "" } else { " so far" };
    format!(
        "{}, {}{more}",
        counted(graph.node_count(), "term"),
        counted(graph.edge_count(), "step")
    )
}

pub(super) fn describe(explorer: &mut Explorer, facts: Facts) -> Vec<Fact> {
    let mut line = vec![fact("Size", Some(size(&explorer.graph)))];
    if facts.weakly_normalizing == Some(false) {
        line.push(fact("Normal form", Some("none".to_owned())));
    } else {
        let text = facts
            .normal_form
            .map(|node| explorer.text(node, SHOWN_NAMES));
        line.push(Fact {
            is_term: text.is_some(),
            ..fact("Normal form", text)
        });
        // The shortest and the longest are ways to the normal form.
        line.push(fact(
            "Shortest",
            facts.shortest.map(|steps| counted(steps, "step")),
        ));
        let longest = facts.longest.map(|length| match length {
            Length::Steps(steps) => counted(steps, "step"),
            Length::Unbounded => "unbounded".to_owned(),
        });
        line.push(fact("Longest", longest));
    }
    line.push(yes_or_no("Cycle", facts.has_cycle));
    line.push(yes_or_no("Weakly normalizing", facts.weakly_normalizing));
    line.push(yes_or_no(
        "Strongly normalizing",
        facts.strongly_normalizing,
    ));
    line
}
