//! What is laid over the picture of a graph: a bold path, shaded tiles, and handles.

use crate::scene::geometry::point;
use crate::scene::model::{EM, Scaling};
use crate::scene::{Identity, Ink, Item, Key, Kind, Label, Manner, Point, Scene, Stroke};

/// A handle keeps so far from other handles and from nodes.
const HANDLE_ROOM: f32 = 0.8 * EM;
/// How far two steps between the same terms bend apart, to show the hole between them.
const HOLE_BEND: f32 = 1.1 * EM;
const HOLE_CORNERS: u8 = 12;

impl Scene {
    fn places(&self, nodes: &[usize]) -> Vec<Point> {
        nodes.iter().map(|&node| self.nodes[node].at).collect()
    }

    fn ground(&mut self, points: &[Point], stroke: Stroke, ink: Ink, key: Key) -> usize {
        let link = self.polyline(points, stroke, ink);
        self.identify_ends(link, Identity::new(key, Key::NONE));
        link
    }

    pub fn restyle(&mut self, link: usize, change: impl FnOnce(&mut Manner, &mut Ink)) {
        let link = &mut self.links[link];
        change(&mut link.manner, &mut link.ink);
    }

    /// A broad line under a path. Between two scenes it slides from the one path to the other.
    pub fn band(&mut self, nodes: &[usize]) {
        let mut points = self.places(nodes);
        points.extend(points.last().copied().filter(|_| nodes.len() == 1));
        self.ground(&points, Stroke::Band, Ink::WASH, Key::of("band"));
    }

    /// Shades the polygon with these corners. A pale shade is for one of many that overlap.
    pub fn shade(&mut self, corners: &[usize], ink: Ink, is_pale: bool) {
        if corners.len() > 2 {
            let link = self.ground(&self.places(corners), Stroke::Area, ink, Key::of(corners));
            self.links[link].manner = if is_pale {
                Manner::Faded
            } else {
                Manner::Given
            };
        }
    }

    /// Bends two links between the same nodes apart, and shades the hole between them.
    pub fn open_hole(&mut self, links: [usize; 2], ink: Ink) {
        let (from, to) = (self.links[links[0]].from, self.links[links[0]].to);
        let [start, end] = [from, to].map(|node| self.nodes[node as usize].at);
        let mut rim = Vec::new();
        for (link, side) in links.into_iter().zip([1.0, -1.0]) {
            (self.links[link].bend, self.links[link].lane) = (side * HOLE_BEND, 0.0);
            rim.extend((0..HOLE_CORNERS).map(|nth| {
                let share = f32::from(nth) / f32::from(HOLE_CORNERS);
                let aside =
                    (end - start).normal() * (4.0 * side * HOLE_BEND * share * (1.0 - share));
                start.towards(end, if side > 0.0 { share } else { 1.0 - share }) + aside
            }));
        }
        self.ground(&rim, Stroke::Area, ink, Key::of(links));
    }

    /// A tile that can be chosen, and the handle that shows where it is.
    pub fn tile(&mut self, corners: &[usize]) -> [Item; 2] {
        let points = self.places(corners);
        let middle = Point::mean(&points);
        let has_terms_in_place = self.front.scaling != Scaling::Shape;
        let is_free = |at: &Point| {
            self.nodes
                .iter()
                .filter(|node| node.kind != Kind::Anchor)
                .all(|node| {
                    let half = if has_terms_in_place {
                        node.size * 0.5
                    } else {
                        Point::default()
                    };
                    let apart = *at - node.at;
                    apart.x.abs() > half.x + HANDLE_ROOM || apart.y.abs() > half.y + HANDLE_ROOM
                })
        };
        // A tile between double edges has no inside, and its handle must not hide the edge.
        let is_flat = points
            .iter()
            .all(|it| (it.nearest_on(points[0], points[points.len() / 2]) - *it).length() < 1.0);
        let nudges = [
            (0.0, 0.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (1.0, 1.0),
            (-1.0, -1.0),
            (1.0, -1.0),
            (-1.0, 1.0),
            (2.0, 0.0),
            (1.0, 2.0),
            (-1.0, -2.0),
        ];
        let mut places = nudges
            .iter()
            .skip(usize::from(is_flat))
            .map(|&(x, y)| middle + point(x, y) * (1.05 * HANDLE_ROOM));
        let at = places.find(is_free).unwrap_or(middle);
        let handle = self.node(at, Kind::Handle, Ink::ACCENT, &Label::default());
        let tile = self.ground(
            &points,
            Stroke::Tile,
            Ink::ACCENT,
            Key::of(("tile", corners)),
        );
        [Item::node(handle), Item::link(tile)]
    }

    /// A term that the picture is not about.
    pub fn fade(&mut self, node: usize) {
        self.nodes[node].ink = Ink::LINE;
    }
}
