//! The picture of a graph that is small enough to show its shape.

use super::Explorer;
use crate::scene::layout::{Appearance, Room, Shape};
use crate::scene::{Ink, Kind, Manner, Scene};
use crate::session::history::replay::State;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::graph::Graph;
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::Passing;
use rustc_hash::FxHashMap;

pub(super) const MOST_NODES: usize = 300;
const MOST_EDGES: usize = 2_000;

pub(super) fn has_shape(graph: &Graph) -> bool {
    graph.node_count() <= MOST_NODES && graph.edge_count() <= MOST_EDGES
}

/// Where the nodes of a graph are. It is worked out again only when the graph grows.
pub(super) struct Form {
    /// Its first nodes and edges are the graph's. Any others are ghosts.
    shape: Shape,
    node_count: usize,
    /// For each edge, a number that all of its family have.
    pub families: Vec<u32>,
    /// Likewise for the parts of families that share a colour.
    strands: Vec<u32>,
}

/// The whole graph by name, if this one is by value and that has a shape.
fn graph_by_name(graph: &mut Graph) -> Option<Graph> {
    if graph.calculus.store.passing() == Passing::Name || !graph.is_complete() {
        return None;
    }
    let start = graph.named(0);
    let calculus = graph
        .calculus
        .with_rules(Passing::Name, graph.calculus.store.eta());
    let mut by_name = Graph::new(&calculus, start).ok()?;
    by_name.grow_for(MOST_NODES, super::explorer::SLICE);
    (by_name.is_complete() && has_shape(&by_name)).then_some(by_name)
}

impl Form {
    pub fn new(graph: &mut Graph, before: Option<&Form>) -> Form {
        let by_name = graph_by_name(graph);
        let with_ghosts = by_name.and_then(|mut by_name| Form::within(graph, &mut by_name));
        with_ghosts.unwrap_or_else(|| Form::own(graph, before.map(|it| &it.shape)))
    }

    fn own(graph: &Graph, before: Option<&Shape>) -> Form {
        let structure = graph.structure();
        Form {
            shape: Shape::new(
                graph.node_count(),
                &graph.pairs(),
                &structure.squares,
                before,
            ),
            node_count: graph.node_count(),
            families: structure.families,
            strands: structure.strands,
        }
    }

    /// A graph by value is a part of the graph by name, and takes its places from that.
    fn within(graph: &mut Graph, by_name: &mut Graph) -> Option<Form> {
        let whole = Form::own(by_name, None);
        let pairs = by_name.pairs();
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for node in 0..graph.node_count() {
            let term = graph.named(node);
            let twin = by_name.find(&graph.calculus.store, term)?;
            nodes.push(twin);
            let first_edge = pairs.partition_point(|pair| (pair.0 as usize) < twin);
            for edge in graph.edges(node)? {
                edges.push(first_edge + by_name.edge_at(twin, &edge.path)?);
            }
        }
        let [nodes, edges] =
            [(nodes, by_name.node_count()), (edges, pairs.len())].map(|(own, count)| {
                let ghosts = (0..count).filter(|it| !own.contains(it));
                own.iter().copied().chain(ghosts).collect::<Vec<usize>>()
            });
        let numbers: FxHashMap<u32, u32> = nodes.iter().map(|&twin| twin as u32).zip(0..).collect();
        let ends = edges
            .iter()
            .map(|&edge| (numbers[&pairs[edge].0], numbers[&pairs[edge].1]));
        Some(Form {
            shape: whole.shape.renumbered(&nodes, ends.collect()),
            node_count: nodes.len(),
            families: edges.iter().map(|&edge| whole.families[edge]).collect(),
            strands: edges.iter().map(|&edge| whole.strands[edge]).collect(),
        })
    }
}

impl Explorer {
    /// `has_by_value` tells of each edge whether it is a step by value too, if that is to be shown.
    pub(super) fn shaped_scene(&mut self, form: &Form, has_by_value: &[bool], room: Room) -> Scene {
        let (count, edges) = (self.graph.node_count(), self.graph.pairs());
        let mut kinds: Vec<Kind> = (0..count).map(|node| self.kind(node)).collect();
        kinds.resize(form.node_count, Kind::Stop);
        let style = |edge: usize| match edges.get(edge) {
            None => (Manner::Ghost, Ink::LINE),
            Some(_) if has_by_value.get(edge) == Some(&false) => (Manner::Ghost, Ink::LINE),
            Some(&(_, to)) if kinds[to as usize] == Kind::Frontier => (Manner::Faded, Ink::LINE),
            Some(_) => (Manner::Given, Ink::LINE),
        };
        let mut terms = PictureTerms::default();
        for node in 0..count {
            let term = self.graph.named(node);
            let first_redex = Strategy::Normal.next_redex(&self.graph.calculus.store, term);
            terms.push(Tagged::plain(term), first_redex.as_ref());
        }
        let appearance = Appearance {
            kinds: &kinds,
            style: &style,
        };
        let store = &mut self.graph.calculus.store.clone();
        terms.on_shape(store, &self.display, room, &form.shape, &appearance, &[])
    }

    /// The colour of each edge. Those from a term of the history have the colours that the text shows,
    /// and pass them on to their families. `visited` has the latest term last.
    pub(super) fn colours(&self, form: &Form, visited: &[(usize, &State)]) -> Vec<usize> {
        let edges = self.graph.pairs();
        let mut own = FxHashMap::default();
        let mut of_family = FxHashMap::default();
        for &(node, state) in visited {
            let first_edge = edges.partition_point(|edge| (edge.0 as usize) < node);
            let count = self.graph.targets(node).len();
            for (edge, &(_, colour)) in (first_edge..).zip(&state.colours).take(count) {
                own.insert(edge, colour);
                of_family.entry(form.strands[edge]).or_insert(colour);
            }
        }
        // A family that is still to come gets the colour that is rarest round its first edge, which is
        // how the text will choose when it gets there.
        let mut colours = Vec::<usize>::new();
        for (edge, &(from, _)) in edges.iter().enumerate() {
            let family = form.strands[edge];
            if !of_family.contains_key(&family) {
                let arrival = edges
                    .iter()
                    .position(|it| it.1 == from)
                    .filter(|&it| it < edge);
                let siblings = (0..edges.len()).filter(|&it| edges[it].0 == from);
                let mut uses = [0; Ink::COLOURS];
                for near in siblings.chain(arrival) {
                    if let Some(&colour) = of_family.get(&form.strands[near]) {
                        uses[colour] += 1;
                    }
                }
                of_family.insert(
                    family,
                    (0..Ink::COLOURS).min_by_key(|&it| uses[it]).unwrap_or(0),
                );
            }
            colours.push(own.get(&edge).copied().unwrap_or(of_family[&family]));
        }
        colours
    }
}
