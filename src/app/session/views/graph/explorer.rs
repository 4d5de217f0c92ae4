//! A graph with its picture. The picture grows round the nodes that have been drawn.

use super::facts::size;
use crate::limits::MAX_LISTED_NODES;
use crate::scene::layout::{Arrangement, Drawing, Placement, Room, Script};
use crate::scene::{Ink, Item, Kind, Label, LabelSize, Manner, Scene, Wording, labels};
use crate::session::answers::picture::{Picture, Spot};
use crate::session::text::display::{Display, Preferences};
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::graph::{Facts, Graph, Ranking};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, Term};
use serde::Serialize;
use tsify::Tsify;

/// A graph that is complete within this many nodes opens whole. Any other opens with a few.
const OPENS_WHOLE: usize = 1_000;
const FEW: usize = 7;
/// Node operations in a slice: about 20 ms.
const SLICE: usize = 250_000;
/// How many new nodes one step of the user's may bring in.
const NEIGHBOURS: usize = 24;
/// After the graph has grown by this factor, the old places would only spoil the new picture.
const LEAP: usize = 8;
/// Of a node in the picture's text: the targets that are named, and the names and binders of its
/// term.
const LISTED_TARGETS: usize = 20;
const LISTED_NAMES: usize = 40;
/// Only a graph of up to so many terms has a chance to be read whole.
const MAY_FIT: usize = 32;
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
    pub(super) drawn: Option<Drawn>,
}

/// What is known of the last picture.
pub(super) struct Drawn {
    pub facts: Facts,
    /// Whether all of it can be read at once.
    pub fits: bool,
    room: Room,
    placement: Placement,
    shows_lacking: bool,
    edge_count: usize,
    /// The number of each node's first link.
    first_links: Vec<usize>,
}

struct Layout {
    scene: Scene,
    placement: Placement,
    is_grown: bool,
    fits: bool,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GraphView {
    pub picture: Picture,
    nodes: usize,
    complete: bool,
    limit: Option<String>,
    /// Whether the nodes that were drawn before are still where they were.
    grown: bool,
}

impl Explorer {
    pub(super) fn new(
        calculus: &Calculus,
        start: Term,
        preferences: &Preferences,
    ) -> Bounded<Explorer> {
        let mut graph = Graph::new(calculus, start)?;
        graph.grow_for(OPENS_WHOLE, SLICE);
        if !graph.is_complete() {
            graph = Graph::new(calculus, start)?;
            graph.grow(FEW);
        }
        let display = Display::new(&mut graph.calculus, start, preferences);
        Ok(Explorer {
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

    pub(super) fn link(&self, node: usize, nth: usize) -> u32 {
        let first = self.first_links().get(node);
        Item::link(first.map_or(0, |first| first + nth)).0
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

    pub(super) fn has_drawn(
        &self,
        arrangement: Arrangement,
        shows_lacking: bool,
        room: Room,
    ) -> bool {
        self.drawn.as_ref().is_some_and(|drawn| {
            drawn.edge_count == self.graph.edge_count()
                && drawn.placement.arrangement == arrangement
                && drawn.shows_lacking == shows_lacking
                && (drawn.room == room || self.graph.node_count() > MAY_FIT)
        })
    }

    fn kind(&self, node: usize) -> Kind {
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

    /// It keeps the old places, unless the graph could be read whole with new ones.
    fn lay_out(
        &mut self,
        drawing: &Drawing,
        arrangement: Arrangement,
        before: Option<&Drawn>,
        room: Room,
    ) -> Layout {
        let count = self.graph.node_count();
        // A large graph prints its terms only when they are looked at.
        let printed = if count > OPENS_WHOLE { 0 } else { count };
        let wordings: Vec<Wording> = (0..printed).map(|node| self.wording(node)).collect();
        if count <= MAY_FIT {
            let fitted = Script::of(wordings)
                .fit(room, |labels, _| drawing.lay_out(labels, arrangement, None));
            return Layout {
                scene: fitted.scene,
                placement: fitted.rest,
                is_grown: false,
                fits: fitted.fits,
            };
        }
        let mut labels = labels(&wordings, ZOOMED_LABEL);
        labels.resize(count, Label::default());
        let (scene, placement) =
            drawing.lay_out(&labels, arrangement, before.map(|it| &it.placement));
        Layout {
            scene,
            placement,
            is_grown: before.is_some(),
            fits: false,
        }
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

    pub(super) fn view(
        &mut self,
        arrangement: Arrangement,
        shows_lacking: bool,
        room: Room,
    ) -> GraphView {
        let count = self.graph.node_count();
        let edges = self.graph.pairs();
        let ranking = Ranking::new(count, &edges);
        let kinds: Vec<Kind> = (0..count).map(|node| self.kind(node)).collect();
        let mut by_value_has = Vec::new();
        if shows_lacking {
            by_value_has.extend((0..count).flat_map(|node| self.graph.by_value_has(node)));
        }
        let style = |edge: usize| match by_value_has.get(edge) {
            Some(false) => (Manner::Ghost, Ink::LINE),
            _ => (Manner::Given, Ink::LINE),
        };
        let is_worth_keeping = |before: &Drawn| {
            let placement = &before.placement;
            placement.arrangement == arrangement
                && count <= LEAP * placement.node_count().max(NEIGHBOURS)
                && (before.room == room || count > MAY_FIT)
        };
        let before = self.drawn.take().filter(is_worth_keeping);
        let drawing = Drawing {
            kinds: &kinds,
            edges: &edges,
            layers: &ranking.layers,
            style: &style,
        };
        let Layout {
            scene,
            placement,
            is_grown,
            fits,
        } = self.lay_out(&drawing, arrangement, before.as_ref(), room);

        let mut first_links = vec![0];
        for node in 1..count {
            first_links.push(first_links[node - 1] + self.graph.targets(node - 1).len());
        }
        self.drawn = Some(Drawn {
            facts: self.graph.facts_from(&ranking),
            fits,
            room,
            placement,
            shows_lacking,
            edge_count: edges.len(),
            first_links,
        });
        let summary = format!("Reduction graph: {}.", size(&self.graph));
        let spots = (0..count.min(MAX_LISTED_NODES))
            .map(|node| self.spot(node))
            .collect();
        GraphView {
            picture: Picture {
                scene,
                summary,
                spots,
            },
            nodes: count,
            complete: self.graph.is_complete(),
            limit: self.graph.limit().map(|limit| limit.to_string()),
            grown: is_grown,
        }
    }
}
