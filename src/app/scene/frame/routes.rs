//! Where a link runs on the screen. It stops short of the labels and the dots at its ends.

use super::{Frame, MOST_HEADS, Placed};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, Joints, Link};
use crate::scene::shapes::{polyline, spline};
use crate::scene::{Point, Segment, Stroke};

/// Between a dot and the end of a link, in pixels.
const DOT_GAP: f32 = 1.5;
/// From one line of a double edge to the next, in widths of a line.
const LANE: f32 = 2.6;
const LANE_WITH_HEADS: f32 = 5.5;
/// Links meet a label's top and foot within this share of its width.
const JOINTS_SHARE: f32 = 0.85;
/// A flat link stands off so far, to keep clear of the next label in the row.
const FLAT_GAP: f32 = 0.4 * COLUMN;

impl Placed {
    fn half(&self) -> Point {
        let dot = point(self.radius, self.radius);
        self.label_in_place().map_or(dot, |stand| stand.half)
    }

    /// Where a line from its middle to some point leaves it.
    fn border(&self, towards: Point) -> Point {
        let way = towards - self.at;
        let share = match self.label_in_place() {
            Some(stand) => {
                (stand.half.x / way.x.abs().max(1e-3)).min(stand.half.y / way.y.abs().max(1e-3))
            }
            None if self.radius == 0.0 => 0.0,
            None => (self.radius + DOT_GAP) / way.length().max(1e-3),
        };
        self.at + way * share.min(1.0)
    }

    /// As `border`, but a flat line is drawn in towards the corner. Two lines never share a point.
    fn joint(&self, towards: Point, joints: Joints, zoom: f32) -> Point {
        let (way, half) = (towards - self.at, self.half());
        if joints == Joints::Centred || self.label_in_place().is_none() || way.y.abs() <= half.y {
            return self.border(towards);
        }
        let (straight, most) = (way.x * half.y / way.y.abs(), JOINTS_SHARE * half.x);
        let aside = (straight / most).tanh();
        let reach = half.y + aside * aside * FLAT_GAP * zoom;
        self.at + point(most * aside, reach.copysign(way.y))
    }
}

impl Frame<'_> {
    pub(in crate::scene) fn route(&self, link: &Link) -> Vec<Segment> {
        self.route_aside(link, 0.0)
    }

    /// The route of a link, moved so many pixels to its left.
    pub(super) fn route_aside(&self, link: &Link, by: f32) -> Vec<Segment> {
        let [mut from, mut to] = [link.from, link.to].map(|node| self.place(node));
        let lane = if self.links.len() <= MOST_HEADS {
            LANE_WITH_HEADS
        } else {
            LANE
        };
        let aside = (to.at - from.at).normal() * (by + link.lane * lane * self.hair());
        for end in [&mut from, &mut to] {
            // The line moves and the label does not, so the line must stop that much sooner.
            end.at = end.at + aside;
            if let Some(stand) = &mut end.label {
                stand.half = stand.half + point(aside.x.abs(), aside.y.abs());
            }
        }
        let waypoints = self.scene.points[link.via.range()].iter();
        let mut points = vec![from.at];
        points.extend(waypoints.map(|&at| self.camera.project(at) + aside));
        points.push(to.at);
        match link.stroke {
            Stroke::Bar | Stroke::Area | Stroke::Tile | Stroke::Band => polyline(&points),
            Stroke::Branch => self.branch(from, points[1], to),
            Stroke::Thread => thread(from, to),
            _ if link.from == link.to => self.loop_on(from, link.bend),
            _ if link.bend != 0.0 => {
                let pull = (to.at - from.at).normal() * (2.0 * link.bend * self.camera.scale);
                let control = from.at.towards(to.at, 0.5) + pull;
                let (start, end) = (from.border(control), to.border(control));
                vec![Segment::Move(start), Segment::arc(start, control, end)]
            }
            _ => {
                let last = points.len() - 1;
                let joints = self.scene.front.joints;
                let (start, end) = (
                    from.joint(points[1], joints, self.zoom()),
                    to.joint(points[last - 1], joints, self.zoom()),
                );
                let is_swallowed = last == 1 && (end - start).dot(to.at - from.at) <= 0.0;
                (points[0], points[last]) = (start, if is_swallowed { start } else { end });
                spline(&points)
            }
        }
    }

    fn branch(&self, from: Placed, corner: Point, to: Placed) -> Vec<Segment> {
        let radius = COLUMN * self.camera.scale;
        vec![
            Segment::Move(point(corner.x, from.at.y + from.half().y)),
            Segment::Line(corner - point(0.0, radius)),
            Segment::Cubic(corner, corner, corner + point(radius, 0.0)),
            Segment::Line(to.at - point(to.half().x, 0.0)),
        ]
    }

    /// A loop on the right of a node, which reaches about `size` beyond it.
    fn loop_on(&self, node: Placed, size: f32) -> Vec<Segment> {
        let side = node.at + point(node.half().x + DOT_GAP, 0.0);
        let reach = size * self.zoom() * 1.25;
        let rise = point(0.0, (node.half().y / 2.0).min(0.3 * self.type_size));
        let [down, up] = [0.7, -0.7].map(|slope| side + point(reach, slope * reach));
        vec![
            Segment::Move(side + rise),
            Segment::Cubic(down, up, side - rise),
        ]
    }
}

fn thread(from: Placed, to: Placed) -> Vec<Segment> {
    let start = from.at + point(from.half().x, 0.0);
    let end = to.at - point(to.half().x, 0.0);
    let middle = start.x.midpoint(end.x);
    vec![
        Segment::Move(start),
        Segment::Cubic(point(middle, start.y), point(middle, end.y), end),
    ]
}
