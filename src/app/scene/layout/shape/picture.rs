//! A shape as a scene. It is stretched to fill the room, which leaves parallelograms parallelograms.

use super::Shape;
use crate::scene::geometry::point;
use crate::scene::layout::Room;
use crate::scene::layout::arrows::largest;
use crate::scene::model::{COLUMN, EM, LINE};
use crate::scene::{Identity, Ink, Key, Kind, Label, Manner, Point, Scene, Stroke};
use rustc_hash::FxHashMap;

/// No step is drawn longer than this, however much room there is.
const LONGEST_STEP: f32 = 8.0 * LINE;
/// Across and down are not stretched more unequally than this.
const MOST_STRETCH: f32 = 2.1;
/// The labels on each side may take up to this share of the width.
const SIDE_SHARE: f32 = 0.2;
/// The size of a node's first loop, and of each further one.
const LOOPS: [f32; 2] = [34.0, 14.0];
/// An edge that would pass this near to a foreign node bends round it.
const GRAZE: f32 = 0.3 * EM;
const DETOURS: [f32; 11] = [
    0.0, 6.0, -6.0, 12.0, -12.0, 18.0, -18.0, 26.0, -26.0, 36.0, -36.0,
];
/// Up to this many nodes, type is so much larger than it must be.
const ENLARGEMENTS: [(usize, f32); 2] = [(20, 1.3), (60, 1.15)];

/// How the nodes and the edges of a shape look.
pub(crate) struct Appearance<'a> {
    pub kinds: &'a [Kind],
    pub style: &'a dyn Fn(usize) -> (Manner, Ink),
}

impl Shape {
    /// The same shape with its nodes and edges in another order.
    pub fn renumbered(&self, nodes: &[usize], edges: Vec<(u32, u32)>) -> Shape {
        let at = nodes.iter().map(|&node| self.at[node]).collect();
        let number = |old: u32| {
            nodes
                .iter()
                .take_while(|&&node| node != old as usize)
                .count() as u32
        };
        let squares = self
            .squares
            .iter()
            .map(|square| square.map(number))
            .collect();
        Shape { at, edges, squares }
    }

    /// Mirrored, if the one node would else stand to the right of the other.
    pub fn with_on_left(mut self, left: usize, right: usize) -> Shape {
        if self.at[left].x > self.at[right].x {
            self.at.iter_mut().for_each(|at| at.x = -at.x);
        }
        self
    }

    /// Its top left corner, and its size.
    fn bounds(&self) -> (Point, Point) {
        let least = self.at.iter().copied().fold(self.at[0], Point::min);
        let most = self.at.iter().copied().fold(self.at[0], Point::max);
        (least, (most - least).max(point(1e-3, 1e-3)))
    }

    /// Each node is a dot. Labels stand beside those that have room.
    pub fn with_dots(&self, labels: &[Label], appearance: &Appearance, room: Room) -> Scene {
        let enlargement = ENLARGEMENTS
            .iter()
            .find(|(most, _)| self.at.len() <= *most && !room.is_narrow());
        let enlargement = enlargement.map_or(1.0, |&(_, factor)| factor);
        let (least, size) = self.bounds();
        let ends = labels.iter().zip(appearance.kinds).enumerate();
        let ends = ends.filter(|&(node, (_, &kind))| node == 0 || kind == Kind::End);
        let end = largest(ends.map(|(_, (label, _))| label)) * enlargement;
        let beside = (largest(labels).x * enlargement).min(SIDE_SHARE * room.width);
        let free = room.size() - point(beside, end.y + COLUMN) * 2.0;
        let most = point(free.x / size.x, free.y.max(LINE) / size.y)
            .min(point(LONGEST_STEP, LONGEST_STEP));
        let scale = most.min(point(most.y, most.x) * MOST_STRETCH);
        let middle = least + size * 0.5;
        let place = |at: Point| {
            room.size() * 0.5 + point((at.x - middle.x) * scale.x, (at.y - middle.y) * scale.y)
        };
        let dot = (scale.x.min(scale.y) / 14.0).max(2.0);
        let places = Vec::from_iter(self.at.iter().copied().map(place));
        self.scene(labels, appearance, &places, None)
            .finish_as_shape(room.size(), enlargement, dot)
    }

    /// Its nodes and links keep the graph's numbers. Without `vias`, each link finds its own way round the dots.
    pub(super) fn scene(
        &self,
        labels: &[Label],
        appearance: &Appearance,
        places: &[Point],
        vias: Option<&[Vec<Point>]>,
    ) -> Scene {
        let mut scene = Scene::default();
        for (node, (&at, &kind)) in places.iter().zip(appearance.kinds).enumerate() {
            let is_pale = kind == Kind::Frontier || node >= labels.len();
            let ink = if is_pale { Ink::FAINT } else { Ink::TEXT };
            scene.node(at, kind, ink, labels.get(node).unwrap_or(&Label::default()));
            let parent = self
                .edges
                .iter()
                .find(|edge| edge.1 as usize == node && (edge.0 as usize) < node);
            let origin = parent.map_or(Key::NONE, |edge| Key::of(edge.0));
            scene.identify(node, Identity::new(Key::of(node as u32), origin));
        }
        scene.nodes[0].rank = 0;
        self.add_links(&mut scene, appearance, vias);
        self.add_stubs(&mut scene);
        scene
    }

    fn add_links(&self, scene: &mut Scene, appearance: &Appearance, vias: Option<&[Vec<Point>]>) {
        let ends = |&(from, to): &(u32, u32)| (from.min(to), from.max(to));
        // For each two nodes: how many links join them, and how many of those have been drawn.
        let mut bundles = FxHashMap::<(u32, u32), (f32, f32)>::default();
        for edge in &self.edges {
            bundles.entry(ends(edge)).or_default().0 += 1.0;
        }
        for (edge, pair @ &(from, to)) in self.edges.iter().enumerate() {
            let (count, drawn) = bundles.entry(ends(pair)).or_default();
            let (manner, ink) = (appearance.style)(edge);
            let via = vias.map_or(&[][..], |vias| &vias[edge]);
            let link = scene.curve(from as usize, to as usize, Stroke::Step, ink, 0.0, via);
            let (bend, lane) = if from == to {
                (LOOPS[0] + LOOPS[1] * *drawn, 0.0)
            } else {
                // Left and right change places for a link that goes the other way.
                let way = if from < to { 1.0 } else { -1.0 };
                let (first, second) = ends(pair);
                let bend = vias.map_or_else(|| detour(scene, first, second), |_| 0.0);
                // Links with points of their own are apart already.
                let lane = if via.is_empty() {
                    *drawn - (*count - 1.0) / 2.0
                } else {
                    0.0
                };
                (way * bend, way * lane)
            };
            *drawn += 1.0;
            let link = &mut scene.links[link];
            (link.bend, link.lane, link.manner) = (bend, lane, manner);
        }
    }

    /// A few dots lead on from each term that has more behind it.
    fn add_stubs(&self, scene: &mut Scene) {
        for node in 0..self.at.len() {
            if scene.nodes[node].kind == Kind::Frontier {
                let below = point(0.0, scene.nodes[node].size.y / 2.0 + 0.7 * LINE);
                let end = scene.anchor(scene.nodes[node].at + below);
                let own = scene.nodes[node].identity;
                scene.identify(end, own.part("stub"));
                scene.link(node, end, Stroke::Dotted, Ink::LINE);
            }
        }
    }
}

/// How far the line between two nodes must bend, so as not to seem to end at a third.
fn detour(scene: &Scene, from: u32, to: u32) -> f32 {
    let [start, end] = [from, to].map(|node| scene.nodes[node as usize].at);
    let (way, normal) = (end - start, (end - start).normal());
    let others = (0..)
        .zip(&scene.nodes)
        .filter(|&(node, _)| node != from && node != to);
    // For each node beside the line: how far along it is, as a share, and how far aside.
    let places = others.map(|(_, node)| {
        (
            (node.at - start).dot(way) / way.dot(way),
            (node.at - start).dot(normal),
        )
    });
    let beside: Vec<(f32, f32)> = places
        .filter(|(along, _)| (0.0..1.0).contains(along))
        .collect();
    let clearance = |bend: &f32| {
        let gaps = beside
            .iter()
            .map(|(along, aside)| (4.0 * bend * along * (1.0 - along) - aside).abs());
        gaps.fold(GRAZE, f32::min)
    };
    if clearance(&0.0) >= GRAZE / 2.0 {
        return 0.0;
    }
    // Of those that are equally clear, the last is taken.
    let bends = DETOURS.into_iter().rev();
    bends
        .max_by(|a, b| clearance(a).total_cmp(&clearance(b)))
        .unwrap_or(0.0)
}
