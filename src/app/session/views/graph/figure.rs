//! Paths and regions on the graph. A reduction is a path, and the theorems are about moving paths.

use super::Explorer;
use crate::scene::{Ink, Item, Manner, Scene};
use lambda_diamond::term::Path;
use rustc_hash::FxHashSet;
use serde::Serialize;
use tsify::Tsify;

/// With more shaded tiles than this, each is pale.
const FEW_TILES: usize = 5;

/// A way through the graph. It has one node more than edges.
#[derive(Clone)]
pub(super) struct Trail {
    pub nodes: Vec<usize>,
    /// Each is a node, and which of its edges.
    pub edges: Vec<(usize, usize)>,
}

impl Trail {
    pub fn at(node: usize) -> Trail {
        Trail {
            nodes: vec![node],
            edges: Vec::new(),
        }
    }

    pub fn end(&self) -> usize {
        self.nodes[self.edges.len()]
    }

    pub fn then(&self, other: &Trail) -> Trail {
        Trail {
            nodes: [&self.nodes[..], &other.nodes[1..]].concat(),
            edges: [&self.edges[..], &other.edges].concat(),
        }
    }
}

/// The space between two trails with the same ends.
pub(super) struct Region(pub [Trail; 2]);

impl Region {
    fn corners(&self) -> Vec<usize> {
        let [there, back] = &self.0;
        let inner = back
            .nodes
            .iter()
            .rev()
            .skip(1)
            .take(back.edges.len().saturating_sub(1));
        there.nodes.iter().chain(inner).copied().collect()
    }
}

/// A tile beside the user's path.
pub(super) struct Offer {
    /// The side that the path takes, and the other.
    pub tile: Region,
    /// The whole path after the flip.
    pub steps: Vec<Path>,
    pub text: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownFlip {
    pub(super) handle: u32,
    tile: u32,
    /// The nodes and the links of its far side. Dragging the path onto one of them flips it too.
    across: Vec<u32>,
    /// The whole path after the flip.
    pub steps: Vec<Path>,
    pub text: String,
}

#[derive(Default)]
pub(super) struct Figure {
    pub band: Option<Trail>,
    /// Reductions that run beside the edges, each with its name.
    pub routes: Vec<(String, Trail)>,
    pub bold: Vec<Trail>,
    /// Steps that a theorem provides.
    pub provided: Vec<Trail>,
    /// With any of these, all edges that the figure does not mention are pale.
    pub in_play: Vec<Trail>,
    pub shaded: Vec<Region>,
    /// Two reductions with the same ends that are not equivalent.
    pub hole: Option<Region>,
    pub offers: Vec<Offer>,
    /// In the place of those, where the graph is too large for tiles: each flip in words, and the path after it.
    pub listed_flips: Vec<(String, Vec<Path>)>,

    /// The node that gets a soft ground.
    pub current: Option<usize>,
    pub caption: String,
    /// How many stages it has, if it is built up in stages.
    pub stages: usize,
}

impl Explorer {
    /// Follows steps from a node. With `explores` it adds what the graph lacks of them.
    pub(super) fn trail(&mut self, from: usize, steps: &[Path], explores: bool) -> Option<Trail> {
        let mut trail = Trail::at(from);
        for path in steps {
            let node = trail.end();
            let nth = self.edge_at(node, path, explores)?;
            trail.edges.push((node, nth));
            trail.nodes.push(self.graph.targets(node)[nth] as usize);
        }
        Some(trail)
    }

    pub(super) fn region(
        &mut self,
        from: usize,
        sides: [&[Path]; 2],
        explores: bool,
    ) -> Option<Region> {
        let [one, other] = sides.map(|steps| self.trail(from, steps, explores));
        Some(Region([one?, other?]))
    }

    pub(super) fn links(&self, trail: &Trail) -> Vec<Item> {
        trail
            .edges
            .iter()
            .map(|&(node, nth)| self.link(node, nth))
            .collect()
    }
}

impl Figure {
    /// Draws all that is more than a mark on a link. Gives the tiles that can be flipped.
    pub fn draw(&self, explorer: &Explorer, scene: &mut Scene) -> Vec<ShownFlip> {
        self.restyle_edges(explorer, scene);
        let mut drawn = FxHashSet::default();
        for corners in self.shaded.iter().map(Region::corners) {
            if drawn.insert(corners.clone()) {
                scene.shade(&corners, Ink::ACCENT, self.shaded.len() > FEW_TILES);
            }
        }
        if let Some(hole @ Region([one, other])) = &self.hole {
            scene.shade(&hole.corners(), Ink::WARNING, false);
            let ends = |trail: &Trail| {
                Vec::from_iter(
                    trail
                        .nodes
                        .windows(2)
                        .map(<[usize]>::to_vec)
                        .zip(explorer.links(trail)),
                )
            };
            for ((own_ends, own), (other_ends, other)) in ends(one).into_iter().zip(ends(other)) {
                if own_ends == other_ends && own != other && own_ends[0] != own_ends[1] {
                    scene.open_hole([own.index(), other.index()], Ink::WARNING);
                }
            }
        }
        if let (Some(band), None) = (&self.band, &self.hole) {
            scene.band(&band.nodes);
        }
        let show = |Offer { tile, steps, text }: &Offer| {
            let [handle, area] = scene.tile(&tile.corners());
            let [near, far] = &tile.0;
            let nodes = far.nodes.iter().filter(|node| !near.nodes.contains(node));
            let links = explorer
                .links(far)
                .into_iter()
                .filter(|link| !explorer.links(near).contains(link));
            ShownFlip {
                handle: handle.0,
                tile: area.0,
                across: nodes
                    .map(|&node| Item::node(node))
                    .chain(links)
                    .map(|item| item.0)
                    .collect(),
                steps: steps.clone(),
                text: text.clone(),
            }
        };
        self.offers.iter().map(show).collect()
    }

    fn restyle_edges(&self, explorer: &Explorer, scene: &mut Scene) {
        let links_of = |trails: &mut dyn Iterator<Item = &Trail>| -> FxHashSet<Item> {
            trails.flat_map(|trail| explorer.links(trail)).collect()
        };
        let routes = self.routes.iter().map(|(_, trail)| trail);
        let given = links_of(&mut self.band.iter().chain(&self.bold).chain(routes));
        let provided = links_of(&mut self.provided.iter());
        let in_play = links_of(
            &mut self
                .in_play
                .iter()
                .chain(self.shaded.iter().flat_map(|it| &it.0)),
        );
        for link in 0..explorer.graph.edge_count() {
            let item = Item::link(link);
            scene.restyle(link, |manner, _| match *manner {
                Manner::Ghost => {}
                _ if given.contains(&item) => *manner = Manner::Given,
                _ if provided.contains(&item) => *manner = Manner::Provided,
                _ if in_play.contains(&item) => *manner = Manner::Given,
                _ if !self.in_play.is_empty() => *manner = Manner::Faded,
                _ => {}
            });
        }
    }
}
