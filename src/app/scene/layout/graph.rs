//! A graph that is too large for a shape, in layers or by force. Its nodes and links keep the graph's numbers.

use super::force::relax;
use super::layered::Layers;
use super::rows::{DRAWN, Wish, settle};
use crate::scene::geometry::point;
use crate::scene::model::{LINE, sort_by_key};
use crate::scene::{Identity, Ink, Key, Kind, Label, Manner, Point, Scene, Stroke};

/// Each node gets this width, and zooming in makes room for its label.
const SLOT: f32 = 64.0;
/// A layer of slots is dealt out over this many rows, which gives each label as many slots' width.
const STAGGER: usize = 4;
/// The height of a picture for each unit of its width.
const SHAPE: f32 = 0.6;

/// How far the first of its kind bends, and how much more each further edge between the same nodes.
const LOOP_BEND: [f32; 2] = [36.0, 14.0];
const RETURN_BEND: [f32; 2] = [22.0, 16.0];
const UPWARD_BEND: [f32; 2] = [44.0, 20.0];
const TWIN_BEND: f32 = 14.0;
/// A long edge bends further: by this share of its length.
const UPWARD_SHARE: f32 = 0.3;
const TWIN_SHARE: f32 = 0.08;
/// Twins are looked for among so many of a node's edges.
const TWIN_SEARCH: usize = 24;

/// By force, an edge is at least so long, and longer once there are more nodes than `FEW_NODES`.
const LEAST_EDGE: f32 = 150.0;
const FEW_NODES: f32 = 12.0;
const ROWS_PER_EDGE: f32 = 4.0;
const ROW_GAP: f32 = 0.4 * LINE;
const MOST_PITCH: f32 = 3.0 * LINE;
const LEAST_SPREAD: f32 = 1.1;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    Layered,
    Force,
}

/// Where a graph's nodes are, kept so that it can grow without moving them.
#[derive(Clone)]
pub(crate) struct Placement {
    pub(in crate::scene) at: Vec<Point>,
    pub arrangement: Arrangement,
    /// Between layers, or the length of an edge across and down.
    spacing: Point,
}

pub(crate) struct Drawing<'a> {
    pub kinds: &'a [Kind],
    /// Sorted by source.
    pub edges: &'a [(u32, u32)],
    pub layers: &'a [u32],
    /// Whether an edge is a step by name alone, where that is to be shown.
    pub is_ghost: &'a dyn Fn(usize) -> bool,
}

impl Drawing<'_> {
    /// A label may be empty, and given to the painter later.
    pub fn lay_out(
        &self,
        labels: &[Label],
        arrangement: Arrangement,
        before: Option<&Placement>,
    ) -> (Scene, Placement) {
        let widths = vec![SLOT; labels.len()];
        let mut placement = Placement {
            at: Vec::new(),
            arrangement,
            spacing: Point::default(),
        };
        let mut waypoints = Vec::new();
        match arrangement {
            Arrangement::Layered => waypoints = self.in_layers(&widths, before, &mut placement),
            Arrangement::Force => self.by_force(&widths, before, &mut placement),
        }
        let mut scene = Scene::default();
        for ((kind, label), &at) in self.kinds.iter().zip(labels).zip(&placement.at) {
            scene.node(at, *kind, Ink::TEXT, label);
        }
        // Edges are sorted by source, so a node grows out of the first that leads to it.
        let mut parents = vec![Key::NONE; labels.len()];
        for &(from, to) in self.edges.iter().rev().filter(|(from, to)| from < to) {
            parents[to as usize] = Key::of(from);
        }
        for (node, parent) in (0_u32..).zip(parents) {
            scene.identify(node as usize, Identity::new(Key::of(node), parent));
        }
        scene.links.reserve_exact(self.edges.len());
        for (edge, &(from, to)) in self.edges.iter().enumerate() {
            let via = waypoints.get(edge).map_or(&[][..], Vec::as_slice);
            let bend = if via.is_empty() {
                self.bend(edge, &placement)
            } else {
                0.0
            };
            let link = scene.curve(
                from as usize,
                to as usize,
                Stroke::Step,
                Ink::LINE,
                bend,
                via,
            );
            if (self.is_ghost)(edge) {
                scene.links[link].manner = Manner::Ghost;
            }
        }
        (scene.finish_with_slots(SLOT), placement)
    }

    /// Loops nest, parallel edges fan out, and an edge that goes back up curves away from those
    /// that come down.
    fn bend(&self, edge: usize, placement: &Placement) -> f32 {
        let pair @ (from, to) = self.edges[edge];
        let twins = |others: &mut dyn Iterator<Item = &(u32, u32)>| {
            others
                .take_while(|other| other.0 == from)
                .take(TWIN_SEARCH)
                .filter(|&&other| other == pair)
                .count() as f32
        };
        let (earlier, later) = (
            twins(&mut self.edges[..edge].iter().rev()),
            twins(&mut self.edges[edge + 1..].iter()),
        );
        let length = (placement.at[to as usize] - placement.at[from as usize]).length();
        let nested = |[first, further]: [f32; 2]| first + further * earlier;
        let goes_down = self.layers[to as usize] > self.layers[from as usize];
        if from == to {
            nested(LOOP_BEND)
        } else if goes_down {
            (earlier - later) * TWIN_BEND.max(TWIN_SHARE * length)
        } else if placement.arrangement == Arrangement::Force {
            nested(RETURN_BEND)
        } else {
            let [least, further] = UPWARD_BEND;
            -nested([least.max(UPWARD_SHARE * length), further])
        }
    }

    fn in_layers(
        &self,
        widths: &[f32],
        before: Option<&Placement>,
        placement: &mut Placement,
    ) -> Vec<Vec<Point>> {
        let mut layers = Layers::new(self.edges, self.layers, widths);
        match before {
            Some(before) => {
                layers.arrange_round(&before.at.iter().map(|at| at.x).collect::<Vec<_>>())
            }
            None => layers.arrange(),
        }
        let breadth = layers
            .rows
            .iter()
            .filter_map(|row| Some(layers.x[*row.last()?] - layers.x[row[0]]))
            .fold(0.0, f32::max);
        let least = 2.0 * STAGGER as f32 * LINE;
        let shapely = SHAPE * breadth / layers.rows.len() as f32;
        let gap = before.map_or(shapely.max(least).round(), |before| before.spacing.y);
        placement.spacing = point(0.0, gap);
        let mut at = vec![Point::default(); layers.x.len()];
        for (level, row) in layers.rows.iter().enumerate() {
            let top = level as f32 * gap;
            for (nth, &node) in row.iter().enumerate() {
                let drawn = before.and_then(|before| before.at.get(node)).map(|at| at.y);
                let y = drawn.filter(|y| (top..top + gap).contains(y));
                at[node] = point(
                    layers.x[node],
                    y.unwrap_or(
                        top + (nth % STAGGER) as f32 * (gap / 2.0 / STAGGER as f32).floor(),
                    ),
                );
            }
        }
        let waypoints = layers
            .waypoints
            .iter()
            .map(|waypoints| at[waypoints.clone()].to_vec())
            .collect();
        at.truncate(widths.len());
        placement.at = at;
        waypoints
    }

    fn by_force(&self, widths: &[f32], before: Option<&Placement>, placement: &mut Placement) {
        let count = widths.len();
        let mean_width = widths.iter().sum::<f32>() / count as f32;
        let spread = (count as f32 / FEW_NODES).sqrt().max(LEAST_SPREAD);
        let across = mean_width.max(LEAST_EDGE) * spread;
        let spacing = before.map_or(point(across, (SHAPE * across).round()), |before| {
            before.spacing
        });
        let drawn: Vec<Point> = before
            .iter()
            .flat_map(|before| &before.at)
            .map(|at| point(at.x / spacing.x, at.y / spacing.y))
            .collect();
        // Labels sit on rows, so each node goes to the nearest.
        let least = LINE + ROW_GAP;
        let pitch = (spacing.y / ROWS_PER_EDGE)
            .min(MOST_PITCH)
            .max(least)
            .round();
        let snap = |at: Point| point(at.x * spacing.x, (at.y * spacing.y / pitch).round() * pitch);
        let mut at: Vec<Point> = relax(count, self.edges, &drawn)
            .into_iter()
            .map(snap)
            .collect();
        let mut order: Vec<(usize, Point)> = at.iter().copied().enumerate().collect();
        sort_by_key(&mut order, |(_, at)| at.x);
        sort_by_key(&mut order, |(_, at)| at.y);
        for row in order.chunk_by(|a, b| a.1.y == b.1.y) {
            let wish = |&(node, at): &(usize, Point)| Wish {
                x: at.x,
                weight: if node < drawn.len() { DRAWN } else { 1.0 },
                width: widths[node],
            };
            let wishes: Vec<Wish> = row.iter().map(wish).collect();
            for (&(node, _), x) in row.iter().zip(settle(&wishes)) {
                at[node].x = x;
            }
        }
        (placement.at, placement.spacing) = (at, spacing);
    }
}
