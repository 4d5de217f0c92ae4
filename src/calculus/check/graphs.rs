//! A written graph is right when each of its steps is right, and none is missing.

use super::chains::{Marked, mark_chains};
use super::{Cause, CheckedGraph, CheckedStep, Verdict};
use crate::error::{Bounded, counted, excerpt};
use crate::graph::Graph;
use crate::limits::{MAX_MISSING_TERMS, MAX_WRITTEN_GRAPH_WORK};
use crate::read::{Places, Relation, WrittenGraph};
use crate::reduce::Calculus;
use crate::term::Term;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

const NOT_SINGLE: &str = "Each edge of a graph is one step. Write “→” for each.";
const STRAY: &str = "No steps lead here from the first term, so this is no part of its graph.";

/// A written graph with its verdicts, and what the page needs to draw it.
pub struct MarkedGraph {
    /// What the public API gives.
    pub checked: CheckedGraph,
    /// The verdicts on each chain.
    pub chains: Vec<Marked>,
    /// One term of each α-class, in the order of the text, and where it first stands.
    pub nodes: Vec<(Term, Range<usize>)>,
    /// Each pair of nodes once, in the order of the text, and whether a step leads from the one to the other.
    pub edges: Vec<(usize, usize, bool)>,
    /// How many of the edges that are asked for it has.
    pub found: usize,
    /// Whether all the edges that are asked for are known.
    pub is_counted: bool,
    /// The first node that lacks an edge.
    pub overlooked: Option<usize>,
}

/// The edges that are asked for, each pair of terms once and the nearest first.
pub struct Asked {
    /// It has the terms of these nodes.
    pub graph: Graph,
    /// Its nodes, by number.
    pub edges: Vec<(usize, usize)>,
    /// Whether there are no others.
    pub is_whole: bool,
}

impl Asked {
    /// It explores no more than `max_nodes` terms.
    pub fn new(
        calculus: &Calculus,
        start: Term,
        depth: Option<usize>,
        max_nodes: usize,
    ) -> Bounded<Asked> {
        let mut graph = Graph::new(calculus, start)?;
        let (mut distances, mut edges, mut work) = (vec![0], Vec::new(), 0);
        let mut node = 0;
        while distances
            .get(node)
            .is_some_and(|&it| depth.is_none_or(|depth| it < depth))
        {
            work += graph.expand(node, max_nodes);
            distances.resize(graph.node_count(), distances[node] + 1);
            let mut seen = FxHashSet::default();
            let targets = graph.targets(node).iter().filter(|&&to| seen.insert(to));
            edges.extend(targets.map(|&to| (node, to as usize)));
            if !graph.is_expanded(node) || work > MAX_WRITTEN_GRAPH_WORK {
                return Ok(Asked {
                    graph,
                    edges,
                    is_whole: false,
                });
            }
            node += 1;
        }
        Ok(Asked {
            graph,
            edges,
            is_whole: true,
        })
    }
}

fn refuse(step: &mut CheckedStep, cause: Cause, message: &str) {
    (step.verdict, step.cause, step.message) = (Verdict::Wrong, Some(cause), message.to_owned());
}

/// Which nodes the arrows lead to from those that are known, rightly or not.
fn reached(mut is_known: Vec<bool>, edges: &[(usize, usize, bool)]) -> Vec<bool> {
    let mut targets = vec![Vec::new(); is_known.len()];
    edges
        .iter()
        .for_each(|&(from, to, _)| targets[from].push(to));
    let mut pending = Vec::from_iter((0..is_known.len()).filter(|&node| is_known[node]));
    while let Some(node) = pending.pop() {
        pending.extend(
            targets[node]
                .iter()
                .filter(|&&to| !std::mem::replace(&mut is_known[to], true)),
        );
    }
    is_known
}

/// Judges each step, and counts those that are missing.
pub fn mark_graph(calculus: &Calculus, written: &WrittenGraph, text: &str) -> Bounded<MarkedGraph> {
    let mut chains = mark_chains(calculus, &written.chains, text);
    let links = written.chains.iter().flat_map(|chain| &chain.links);
    let mut lines = written.firsts.clone();
    lines.extend(links.map(|link| (link.to.term, link.to.span.clone())));
    lines.sort_by_key(|line| line.1.start);
    let mut asked = Asked::new(
        calculus,
        lines[0].0,
        written.depth,
        lines.len() + MAX_MISSING_TERMS,
    )?;
    let store = &mut asked.graph.calculus.store;
    let (mut nodes, mut by_class, mut node_at) =
        (Vec::new(), FxHashMap::default(), FxHashMap::default());
    for (term, span) in lines {
        let node = *by_class.entry(store.class(term)?).or_insert(nodes.len());
        node_at.insert(span.start, node);
        nodes.extend((node == nodes.len()).then_some((term, span)));
    }

    // Each step that is an edge: its chain, its place in that, and its source.
    let (mut edges, mut seen, mut sources) = (Vec::new(), FxHashSet::default(), Vec::new());
    for (nth, (chain, marked)) in written.chains.iter().zip(&mut chains).enumerate() {
        let mut before = node_at[&chain.first.span.start];
        for (at, (link, step)) in chain
            .links
            .iter()
            .zip(&mut marked.checked.steps)
            .enumerate()
        {
            let after = node_at[&link.to.span.start];
            let (from, to) = if link.marks.is_backwards {
                (after, before)
            } else {
                (before, after)
            };
            before = after;
            let is_own_calculus = link
                .marks
                .passing
                .is_none_or(|it| it == calculus.store.passing());
            match link.relation {
                Relation::Alpha | Relation::Convertible { .. } if from == to => continue,
                Relation::Step(_) if is_own_calculus => {}
                _ => refuse(step, Cause::SeveralSteps, NOT_SINGLE),
            }
            sources.push((nth, at, from));
            edges.extend(
                Some((from, to, step.verdict == Verdict::Right)).filter(|it| seen.insert(*it)),
            );
        }
    }
    let twins = Vec::from_iter(
        nodes
            .iter()
            .map(|it| asked.graph.find(&calculus.store, it.0)),
    );
    let is_reached = reached(twins.iter().map(Option::is_some).collect(), &edges);
    for (nth, at, _) in sources.into_iter().filter(|it| !is_reached[it.2]) {
        refuse(&mut chains[nth].checked.steps[at], Cause::Other, STRAY);
    }
    for marked in &mut chains {
        marked.checked.verdict = Verdict::of_all(marked.checked.steps.iter().map(|it| it.verdict));
    }

    let right = edges.iter().filter(|edge| edge.2);
    let drawn: FxHashSet<_> = right
        .filter_map(|&(from, to, _)| twins[from].zip(twins[to]))
        .collect();
    let missing = Vec::from_iter(asked.edges.iter().filter(|edge| !drawn.contains(edge)));
    let overlooked = missing
        .first()
        .and_then(|edge| twins.iter().position(|&it| it == Some(edge.0)));
    let quoted = |node: usize| excerpt(&text[nodes[node].1.clone()]);
    let (whole, message) = match (overlooked, is_reached.iter().position(|&it| !it)) {
        (Some(node), _) => {
            let more = match asked.is_whole {
                true => format!("The graph lacks {}.", counted(missing.len(), "edge")),
                false => "The graph is very large, or has no end. With “:graph 2” only two steps are asked for.".to_owned(),
            };
            (
                Verdict::Wrong,
                format!("A step from “{}” is missing. {more}", quoted(node)),
            )
        }
        (None, Some(node)) => (
            Verdict::Wrong,
            format!("No steps lead from the first term to “{}”.", quoted(node)),
        ),
        (None, None) if !asked.is_whole => (
            Verdict::Undecided,
            "The graph is too large to tell whether a step is missing.".to_owned(),
        ),
        (None, None) => (Verdict::Right, String::new()),
    };
    let checked = CheckedGraph {
        place: Places::new(text).at(written.start),
        verdict: Verdict::of_all(chains.iter().map(|it| it.checked.verdict).chain([whole])),
        steps: chains
            .iter()
            .flat_map(|it| it.checked.steps.clone())
            .collect(),
        missing: missing.len(),
        message,
    };
    Ok(MarkedGraph {
        found: asked.edges.len() - missing.len(),
        is_counted: asked.is_whole,
        checked,
        chains,
        nodes,
        edges,
        overlooked,
    })
}
