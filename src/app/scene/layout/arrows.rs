//! What the diagrams of the theorems are made of: terms, and arrows with captions.

use super::Room;
use crate::scene::geometry::point;
use crate::scene::model::EM;
use crate::scene::model::Scaling;
use crate::scene::{Ink, Kind, Label, Manner, Point, Scene, Stroke};

pub(super) const LEFT: f32 = -1.0;
pub(super) const RIGHT: f32 = 1.0;
/// A diagram is widened by these factors in turn, until none of its labels touches anything.
const SPREADS: [f32; 8] = [1.0, 1.12, 1.25, 1.4, 1.6, 1.9, 2.3, 3.0];
/// With less, a caption can share a cell of the occupancy grid with its own arrow, and then
/// counts as touching it.
const CAPTION_GAP: f32 = 0.1 * EM;
/// Half the width of the cross on an arrow.
const CROSS: f32 = 0.45 * EM;

#[derive(Clone)]
pub(crate) struct Arrow {
    pub stroke: Stroke,
    pub manner: Manner,
    pub ink: Ink,
    pub caption: String,
    is_crossed_out: bool,
}

impl Arrow {
    pub fn new(stroke: Stroke, ink: Ink, caption: impl Into<String>) -> Arrow {
        Arrow {
            stroke,
            manner: Manner::Given,
            ink,
            caption: caption.into(),
            is_crossed_out: false,
        }
    }

    /// One that cannot be had.
    pub fn crossed_out(stroke: Stroke) -> Arrow {
        Arrow {
            is_crossed_out: true,
            ..Arrow::new(stroke, Ink::WARNING, "").provided()
        }
    }

    /// Books dash the arrows that a theorem provides.
    pub fn provided(self) -> Arrow {
        Arrow {
            manner: Manner::Provided,
            ..self
        }
    }
}

impl Scene {
    pub(super) fn term(&mut self, at: Point, label: &Label) -> usize {
        self.node(at, Kind::Term, Ink::TEXT, label)
    }

    /// The caption stands on one side of the arrow, half-way along. A level arrow has it above.
    pub(super) fn arrow(&mut self, from: usize, to: usize, arrow: &Arrow, side: f32) -> usize {
        if !arrow.caption.is_empty() {
            let caption = Label::statement(&arrow.caption);
            let [start, end] = [from, to].map(|node| self.nodes[node]);
            let normal = (end.at - start.at).normal();
            let is_level = start.at.y == end.at.y;
            let is_reversed = if is_level {
                normal.y > 0.0
            } else {
                normal.x * side < 0.0
            };
            let outwards = if is_reversed { normal * -1.0 } else { normal };
            let clearance =
                (outwards.x.abs() * caption.width() + outwards.y.abs() * caption.height()) / 2.0;
            // The arrow is seen only between the two labels, which may differ in size.
            let way = (end.at - start.at).unit();
            let surplus = (start.size - end.size) * 0.25;
            let shift = way * if is_level { surplus.x } else { surplus.y };
            let at = start.at.towards(end.at, 0.5) + shift + outwards * (clearance + CAPTION_GAP);
            let node = self.node(at, Kind::Caption, arrow.ink, &caption);
            self.nodes[node].rank = 2;
        }
        let link = self.link(from, to, arrow.stroke, arrow.ink);
        self.links[link].manner = arrow.manner;
        if arrow.is_crossed_out {
            let [start, end] = [from, to].map(|node| self.nodes[node].at);
            let (middle, way) = (start.towards(end, 0.5), (end - start).unit());
            for arm in [way + way.normal(), way - way.normal()].map(|it| it * CROSS) {
                self.polyline(&[middle - arm, middle + arm], Stroke::Bar, arrow.ink);
            }
        }
        link
    }
}

/// The narrowest of a diagram's spreads in which no label touches anything. If the room has
/// none such, the diagram is cramped.
pub(super) fn spread_until_clear<T>(room: Room, lay_out: impl Fn(f32) -> (Scene, T)) -> (Scene, T) {
    for spread in SPREADS {
        let (scene, rest) = lay_out(spread);
        if room.slack(&scene) < 1.0 {
            break;
        }
        if scene.is_clear() {
            return (scene, rest);
        }
    }
    let (mut scene, rest) = lay_out(1.0);
    scene.front.scaling = Scaling::Cramped;
    (scene, rest)
}

/// The width and the height of the largest of some labels.
pub(super) fn largest<'a>(labels: impl IntoIterator<Item = &'a Label>) -> Point {
    let sizes = labels
        .into_iter()
        .map(|label| point(label.width(), label.height()));
    sizes.fold(Point::default(), Point::max)
}

/// The middle of each of some rows of these heights, with a gap between each two.
pub(super) fn stack(heights: impl IntoIterator<Item = f32>, gap: f32) -> Vec<f32> {
    let mut top = 0.0;
    let middle = |height: f32| {
        top += height + gap;
        top - gap - height / 2.0
    };
    heights.into_iter().map(middle).collect()
}
