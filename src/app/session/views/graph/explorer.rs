//! A graph with its picture. The picture grows round the nodes that have been drawn.

use super::facts::size;
use super::shaped::{Form, has_shape};
use crate::limits::MAX_LISTED_NODES;
use crate::scene::layout::{Arrangement, Drawing, Placement, Room};
use crate::scene::{Item, Kind, Label, LabelSize, Scene, Wording, labels};
use crate::session::answers::picture::{Picture, Spot};
use crate::session::text::display::{Display, Preferences};
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::graph::{Facts, Graph, Ranking};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, Term};
use serde::Serialize;
use tsify::Tsify;

/// A graph that is complete within this many nodes is explored at once. Any other opens with a few.
const OPENS_WHOLE: usize = 1_000;
const FEW: usize = 9;
/// If no more of those few lead on, they show a pattern, as in most small infinite graphs.
const THIN_FRONTIER: usize = 4;
/// An infinite graph shows the way to its normal form if that has no more steps, and brings in no more terms.
const NEAR_END: u64 = 6;
const MOST_ON_WAY: usize = 20;
/// Node operations in a slice: about 20 ms.
pub(super) const SLICE: usize = 250_000;
/// How many new nodes one step of the user's may bring in.
const NEIGHBOURS: usize = 24;
/// After the graph has grown by this factor, the old places would only spoil the new picture.
const LEAP: usize = 8;
/// Of a node in the picture's text: the targets that are named, and the names and binders of its
/// term.
const LISTED_TARGETS: usize = 20;
const LISTED_NAMES: usize = 40;
/// For the labels of a larger graph, which one zooms in to read.
pub(super) const ZOOMED_LABEL: LabelSize = LabelSize {
    columns: 40,
    lines: 4,
};

pub(in crate::session) struct Explorer {
    pub(super) graph: Graph,
    pub(super) display: Display,
    /// A normal form that the history has reached, which may lie far beyond the graph.
    pub(super) reached_end: Option<Term>,
    /// Whether its shape says more than the steps round the current term do.
    pub(super) is_telling: bool,
    pub(super) drawn: Option<Drawn>,
    /// Counts the layouts that began afresh.
    layouts: u32,
}

/// What a picture of the graph depends on, beside the graph.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Wishes {
    /// For a graph that is too large for a shape.
    pub arrangement: Arrangement,
    pub shows_lacking: bool,
    pub room: Room,
}

/// What is known of the last picture.
pub(super) struct Drawn {
    pub facts: Facts,
    pub layout: Layout,
    wishes: Wishes,
    edge_count: usize,
    /// The number of each node's first link.
    first_links: Vec<usize>,
}

pub(super) enum Layout {
    /// Paths and regions are drawn on a copy of its picture.
    Shape(Form, Box<GraphView>),
    Large(Placement),
}

/// @internal
#[derive(Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GraphView {
    pub picture: Picture,
    nodes: usize,
    complete: bool,
    limit: Option<String>,
    /// It changes when nodes have been placed afresh, and not round those that were drawn.
    layout: u32,
    is_grown: bool,
    /// Whether it is too large for a shape.
    is_large: bool,
    /// Whether it shows steps that are steps by name alone.
    has_ghosts: bool,
}

/// Explores along normal order, if that soon ends.
fn with_way_to_end(calculus: &Calculus, start: Term) -> Option<Graph> {
    let mut graph = Graph::new(calculus, start).ok()?;
    let mut node = 0;
    for _ in 0..=NEAR_END {
        graph.expand(node, MOST_ON_WAY);
        let term = graph.named(node);
        let Some(path) = Strategy::Normal.next_redex(&graph.calculus.store, term) else {
            return Some(graph);
        };
        let nth = graph.edge_at(node, &path)?;
        node = graph.targets(node)[nth] as usize;
    }
    None
}

impl Explorer {
    pub(super) fn new(
        calculus: &Calculus,
        start: Term,
        preferences: &Preferences,
    ) -> Bounded<Explorer> {
        let mut graph = Graph::new(calculus, start)?;
        graph.grow_for(OPENS_WHOLE, SLICE);
        let mut shows_end = false;
        if !graph.is_complete() {
            let with_way = with_way_to_end(calculus, start);
            shows_end = with_way.is_some();
            graph = with_way.map_or_else(|| Graph::new(calculus, start), Ok)?;
            graph.grow(FEW);
        }
        let display = Display::new(&mut graph.calculus, start, preferences);
        let frontier = (0..graph.node_count()).filter(|&node| !graph.is_expanded(node));
        Ok(Explorer {
            is_telling: shows_end || frontier.count() <= THIN_FRONTIER,
            layouts: 0,
            graph,
            display,
            reached_end: None,
            drawn: None,
        })
    }

    pub fn prefer(&mut self, preferences: &Preferences) {
        let start = self.graph.named(0);
        self.display = Display::new(&mut self.graph.calculus, start, preferences);
        self.forget_picture();
    }

    pub(super) fn forget_picture(&mut self) {
        self.drawn = None;
    }

    pub(super) fn text(&mut self, node: usize, budget: usize) -> String {
        let term = self.graph.named(node);
        self.display
            .text(&mut self.graph.calculus.store, term, budget)
    }

    pub(super) fn grow(&mut self, max_nodes: usize) -> Option<usize> {
        let goes_on = max_nodes > self.graph.node_count() && self.graph.grow_for(max_nodes, SLICE);
        goes_on.then(|| self.graph.node_count())
    }

    pub(super) fn expand(&mut self, node: usize) {
        self.graph
            .expand(node, self.graph.node_count() + NEIGHBOURS);
    }

    /// Which of a node's edges contracts the redex at a path. Edges come in order, so exploring
    /// adds those before it too.
    pub(super) fn edge_at(&mut self, node: usize, path: &Path, explores: bool) -> Option<usize> {
        if explores {
            let is_small = self.graph.node_count() < OPENS_WHOLE;
            let rounds = if is_small {
                OPENS_WHOLE / NEIGHBOURS
            } else {
                1
            };
            for _ in 0..rounds {
                if self.graph.edge_at(node, path).is_some() {
                    break;
                }
                self.expand(node);
            }
        }
        self.graph.edge_at(node, path)
    }

    fn first_links(&self) -> &[usize] {
        self.drawn.as_ref().map_or(&[], |drawn| &drawn.first_links)
    }

    pub(super) fn link(&self, node: usize, nth: usize) -> Item {
        let first = self.first_links().get(node);
        Item::link(first.map_or(0, |first| first + nth))
    }

    /// A node, or a link's source and redex.
    pub(super) fn locate(&self, item: Item) -> Result<(usize, Option<Path>)> {
        let index = item.index();
        let on_link = || {
            let node = self
                .first_links()
                .partition_point(|&first| first <= index)
                .checked_sub(1)?;
            let edge = self
                .graph
                .edges(node)?
                .into_iter()
                .nth(index - self.first_links()[node])?;
            Some((node, Some(edge.path)))
        };
        let found = if item.is_link() {
            on_link()
        } else {
            (index < self.graph.node_count()).then_some((index, None))
        };
        found.ok_or_else(|| invalid("The graph has changed."))
    }

    pub(super) fn has_drawn(&self, wishes: Wishes) -> bool {
        self.drawn.as_ref().is_some_and(|drawn| {
            let serves = match drawn.layout {
                Layout::Shape(..) => drawn.wishes.room == wishes.room,
                Layout::Large(_) => drawn.wishes.arrangement == wishes.arrangement,
            };
            serves
                && drawn.edge_count == self.graph.edge_count()
                && drawn.wishes.shows_lacking == wishes.shows_lacking
        })
    }

    pub(super) fn kind(&self, node: usize) -> Kind {
        let is_expanded = self.graph.is_expanded(node);
        Kind::of_term(
            is_expanded && self.graph.targets(node).is_empty(),
            is_expanded,
        )
    }

    pub(super) fn wording(&mut self, node: usize) -> Wording {
        let term = self.graph.named(node);
        let store = &mut self.graph.calculus.store;
        let first_redex = Strategy::Normal.next_redex(store, term);
        self.display
            .wording(store, &Tagged::plain(term), first_redex.as_ref())
    }

    fn large_scene(
        &mut self,
        drawing: Drawing,
        arrangement: Arrangement,
        before: Option<&Placement>,
    ) -> (Scene, Placement) {
        let count = self.graph.node_count();
        // A very large graph prints its terms only when they are looked at.
        let printed = if count > OPENS_WHOLE { 0 } else { count };
        let wordings: Vec<Wording> = (0..printed).map(|node| self.wording(node)).collect();
        let mut labels = labels(&wordings, ZOOMED_LABEL);
        labels.resize(count, Label::default());
        drawing.lay_out(&labels, arrangement, before)
    }

    fn spot(&mut self, node: usize) -> Spot {
        let targets = self.graph.targets(node).iter().take(LISTED_TARGETS);
        let numbers: Vec<String> = targets.map(|target| (target + 1).to_string()).collect();
        let onward = if !self.graph.is_expanded(node) {
            "is on the frontier".to_owned()
        } else if numbers.is_empty() {
            "has no redex".to_owned()
        } else {
            format!("steps to {}", numbers.join(", "))
        };
        let text = format!(
            "Term {}, {}, {onward}",
            node + 1,
            self.text(node, LISTED_NAMES)
        );
        Spot::new(Item::node(node), text).choosable()
    }

    /// Draws the graph. It keeps the old places, unless the graph has grown by a leap.
    pub(super) fn view(&mut self, wishes: Wishes) -> GraphView {
        let (count, edges) = (self.graph.node_count(), self.graph.pairs());
        let ranking = Ranking::new(count, &edges);
        let mut has_by_value = Vec::new();
        if wishes.shows_lacking {
            has_by_value.extend((0..count).flat_map(|node| self.graph.by_value_has(node)));
        }
        let is_near_enough =
            |before: &Drawn| count <= LEAP * before.first_links.len().max(NEIGHBOURS / 2);
        let before = self.drawn.take().filter(is_near_enough);
        let has_grown = before
            .as_ref()
            .is_some_and(|before| before.edge_count != edges.len());
        let before = before.map(|before| before.layout);
        let (layout, view) = if has_shape(&self.graph) {
            let (form, is_grown) = match before {
                Some(Layout::Shape(form, view)) if !has_grown => (form, view.is_grown),
                Some(Layout::Shape(form, _)) => (Form::new(&mut self.graph, Some(&form)), true),
                _ => (Form::new(&mut self.graph, None), false),
            };
            let scene = self.shaped_scene(&form, &has_by_value, wishes.room);
            let mut view = self.described(scene, is_grown);
            view.has_ghosts = form.families.len() > edges.len() || has_by_value.contains(&false);
            (Layout::Shape(form, Box::new(view.clone())), view)
        } else {
            let places = match &before {
                Some(Layout::Large(places)) if places.arrangement == wishes.arrangement => {
                    Some(places)
                }
                _ => None,
            };
            let drawing = Drawing {
                kinds: &Vec::from_iter((0..count).map(|node| self.kind(node))),
                edges: &edges,
                layers: &ranking.layers,
                is_ghost: &|edge| has_by_value.get(edge) == Some(&false),
            };
            let (scene, placement) = self.large_scene(drawing, wishes.arrangement, places);
            let mut view = self.described(scene, places.is_some());
            view.has_ghosts = has_by_value.contains(&false);
            (Layout::Large(placement), view)
        };
        let mut first_links = vec![0];
        for node in 1..count {
            first_links.push(first_links[node - 1] + self.graph.targets(node - 1).len());
        }
        self.drawn = Some(Drawn {
            facts: self.graph.facts_from(&ranking),
            layout,
            wishes,
            edge_count: edges.len(),
            first_links,
        });
        view
    }

    fn described(&mut self, scene: Scene, is_grown: bool) -> GraphView {
        let count = self.graph.node_count();
        self.layouts += u32::from(!is_grown);
        GraphView {
            picture: Picture {
                scene,
                summary: format!("Reduction graph: {}.", size(&self.graph)),
                spots: (0..count.min(MAX_LISTED_NODES))
                    .map(|node| self.spot(node))
                    .collect(),
            },
            nodes: count,
            complete: self.graph.is_complete(),
            limit: self.graph.limit().map(|limit| limit.to_string()),
            layout: self.layouts,
            is_grown,
            is_large: !has_shape(&self.graph),
            has_ghosts: false,
        }
    }
}
