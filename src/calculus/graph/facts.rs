//! What a graph proves about its start. Nothing is claimed that the unexplored part could undo.

use super::Graph;
use petgraph::graph::DiGraph;

/// The length of a reduction to the normal form.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// So many steps.
    Steps(usize),
    /// A cycle can be gone round any number of times.
    Unbounded,
}

/// `None` means unknown, or that there is no normal form.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// Its node.
    pub normal_form: Option<usize>,
    /// Whether some term reduces to itself.
    pub has_cycle: Option<bool>,
    /// The steps of a shortest way to the normal form.
    pub shortest: Option<usize>,
    /// A longest way to the normal form.
    pub longest: Option<Length>,
    /// Whether some reduction ends.
    pub weakly_normalizing: Option<bool>,
    /// Whether every reduction ends.
    pub strongly_normalizing: Option<bool>,
}

/// Layers for the nodes of a graph, such that only an edge on a cycle fails to go down.
pub struct Ranking {
    /// The length of the longest way down to each node.
    pub layers: Vec<u32>,
    pub has_cycle: bool,
}

impl Ranking {
    /// `edges` must be sorted by source, and every node reachable from node 0.
    pub fn new(count: usize, edges: &[(u32, u32)]) -> Ranking {
        let mut graph = DiGraph::<(), ()>::with_capacity(count, edges.len());
        (0..count).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(edges);
        let components = petgraph::algo::kosaraju_scc(&graph);
        let has_cycle = components.len() < count || edges.iter().any(|(from, to)| from == to);
        let out_of = |node: usize| {
            let start = edges.partition_point(|edge| (edge.0 as usize) < node);
            edges[start..]
                .iter()
                .take_while(move |edge| edge.0 as usize == node)
                .map(|edge| edge.1 as usize)
        };
        let (mut layers, mut placed) = (vec![0; count], vec![false; count]);
        for component in components.iter().rev() {
            // Within a cycle, nodes go down in the order in which they were found.
            let mut members: Vec<usize> = component.iter().map(|node| node.index()).collect();
            members.sort_unstable();
            for node in members {
                placed[node] = true;
                for target in out_of(node).filter(|&target| !placed[target]) {
                    layers[target] = layers[target].max(layers[node] + 1);
                }
            }
        }
        Ranking { layers, has_cycle }
    }
}

impl Graph {
    /// What the part explored so far proves.
    pub fn facts(&self) -> Facts {
        self.facts_from(&Ranking::new(self.node_count(), &self.pairs()))
    }

    #[doc(hidden)]
    pub fn facts_from(&self, ranking: &Ranking) -> Facts {
        let (nodes, complete) = (0..self.node_count(), self.is_complete());
        let normal_form = nodes
            .clone()
            .find(|&node| self.is_expanded(node) && self.targets(node).is_empty());
        let known = |found: bool| (found || complete).then_some(found);
        let reached = self.breadth_first(0);
        let distance = |node: usize| reached[node].map_or(usize::MAX, |(distance, _)| distance);
        let nearest_gap = nodes
            .filter(|&node| !self.is_expanded(node))
            .map(distance)
            .min()
            .unwrap_or(usize::MAX);
        Facts {
            normal_form,
            has_cycle: known(ranking.has_cycle),
            shortest: normal_form
                .map(distance)
                .filter(|&steps| steps <= nearest_gap.saturating_add(1)),
            // By Church–Rosser every term on a cycle still reaches the normal form.
            longest: normal_form.and_then(|node| match ranking.has_cycle {
                true => Some(Length::Unbounded),
                false => complete.then_some(Length::Steps(ranking.layers[node] as usize)),
            }),
            weakly_normalizing: known(normal_form.is_some()),
            strongly_normalizing: known(ranking.has_cycle).map(|has_cycle| !has_cycle),
        }
    }
}
