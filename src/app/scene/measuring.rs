//! The last thing that a layout does: it says how large its scene is, and how labels scale.

use super::geometry::point;
use super::model::{EM, Node, Scaling, sort_by_key};
use super::{Kind, Label, Point, Scene};

/// A dot has this radius at scale 1, unless its layout knows better.
const DOT: f32 = 22.0;

impl Scene {
    /// Measures a scene whose labels have all the room that they need.
    pub(super) fn finish(self) -> Scene {
        self.measured(|node| match node.kind {
            Kind::Anchor | Kind::Stop | Kind::Handle => Point::default(),
            _ => Label::with_air(node.size),
        })
    }

    /// For a scene of dots that was made to fill a rectangle from the origin. Its labels look for
    /// room in there.
    pub(super) fn finish_as_shape(mut self, size: Point, enlargement: f32, dot: f32) -> Scene {
        self.front.corner = Point::default();
        self.front.size = size;
        self.front.enlargement = enlargement;
        self.front.dot = dot;
        self.front.scaling = Scaling::Shape;
        self
    }

    /// Measures a scene whose layout gave each label only the width of a slot.
    pub(super) fn finish_with_slots(self, slot: f32) -> Scene {
        let mut scene = self.measured(|node| point(slot, Label::with_air(node.size).y));
        scene.share_rows();
        scene.front.scaling = Scaling::Slots;
        scene
    }

    /// Neighbours on a row share the distance between them.
    fn share_rows(&mut self) {
        // A label that is alone on its row must not spread over the links beside it.
        const WIDEST: f32 = 25.0 * EM;
        let nodes = &mut self.nodes;
        let mut order: Vec<(usize, Point)> = nodes.iter().map(|node| node.at).enumerate().collect();
        sort_by_key(&mut order, |&(_, at)| at.x);
        sort_by_key(&mut order, |&(_, at)| at.y);
        self.front.pitch = f32::MAX;
        nodes.iter_mut().for_each(|node| node.room = WIDEST);
        for pair in order.windows(2) {
            let [(a, first), (b, second)] = [pair[0], pair[1]];
            if first.y < second.y {
                self.front.pitch = self.front.pitch.min(second.y - first.y);
                continue;
            }
            for node in [a, b] {
                nodes[node].room = nodes[node].room.min(second.x - first.x);
            }
        }
    }

    fn measured(mut self, size_of: impl Fn(&Node) -> Point) -> Scene {
        let mut least = point(f32::MAX, f32::MAX);
        let mut most = point(f32::MIN, f32::MIN);
        let mut include = |at: Point, half: Point| {
            (least, most) = (least.min(at - half), most.max(at + half));
        };
        for node in &self.nodes {
            include(node.at, size_of(node) * 0.5);
        }
        for &at in &self.points {
            include(at, Point::default());
        }
        for link in self.links.iter().filter(|link| link.bend != 0.0) {
            let from = &self.nodes[link.from as usize];
            let to = self.nodes[link.to as usize].at;
            if link.from == link.to {
                include(
                    from.at,
                    point(size_of(from).x / 2.0 + link.bend, link.bend / 2.0),
                );
            } else {
                let apex = from.at.towards(to, 0.5) + (to - from.at).normal() * link.bend;
                include(apex, point(4.0, 4.0));
            }
        }
        if self.nodes.is_empty() {
            (least, most) = (Point::default(), Point::default());
        }
        self.front.corner = least;
        self.front.size = (most - least).max(point(1.0, 1.0));
        self.front.enlargement = 1.0;
        self.front.dot = DOT;
        self
    }

    /// Widens a measured scene, so that the line x = 0 runs down its middle.
    pub(super) fn centred_on_axis(mut self) -> Scene {
        let front = &mut self.front;
        let half = (-front.corner.x).max(front.corner.x + front.size.x);
        (front.corner.x, front.size.x) = (-half, 2.0 * half);
        self
    }

    /// Adds the lines that say what a picture's letters stand for, under a measured scene.
    pub(super) fn with_glosses(mut self, glosses: &[Label]) -> Scene {
        let front = self.front;
        let scale = if front.scaling == Scaling::Shape {
            front.enlargement
        } else {
            1.0
        };
        let width = glosses
            .iter()
            .map(|it| scale * it.width())
            .fold(front.size.x, f32::max);
        let middle = front.corner.x + front.size.x / 2.0;
        for gloss in glosses {
            let height = scale * gloss.height();
            let at = point(middle, front.corner.y + self.front.size.y + height / 2.0);
            let node = self.node(at, Kind::Caption, super::Ink::FAINT, gloss);
            self.nodes[node].rank = 0;
            self.front.size.y += height;
        }
        (self.front.corner.x, self.front.size.x) = (middle - width / 2.0, width);
        self
    }
}
