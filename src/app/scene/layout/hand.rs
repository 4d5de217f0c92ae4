//! A graph as it is drawn by hand. Each term is put under the one that it comes from, and stays there.
//! Nothing here knows what is still to come, so the picture cannot give that away.

use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::shapes::clip;
use crate::scene::{Identity, Ink, Key, Kind, Label, Manner, Point, Scene, Stroke};

const PITCH: f32 = 2.0 * LINE;
/// A new term is tried so many places to each side of its source, each one column further.
const TRIES: i32 = 400;
const LOOP: f32 = 34.0;
/// In lines of text. A link takes the first that is clear of other terms.
const BENDS: [f32; 13] = [
    0.0, 0.6, -0.6, 1.2, -1.2, 2.0, -2.0, 3.0, -3.0, 4.5, -4.5, 6.0, -6.0,
];
const ARC_PIECES: u8 = 8;

impl Scene {
    /// Whether a straight piece of a line meets the label of a node.
    fn meets(&self, node: usize, [from, to]: [Point; 2]) -> bool {
        let size = Label::with_air(self.nodes[node].size);
        let corner = self.nodes[node].at - size * 0.5;
        self.nodes[node].has_label() && clip(from - corner, to - corner, size).is_some()
    }

    /// A link that bends round the terms between its ends. With `is_apart` it keeps off the straight line too.
    pub fn arc(
        &mut self,
        [from, to]: [usize; 2],
        stroke: Stroke,
        ink: Ink,
        manner: Manner,
        is_apart: bool,
    ) -> usize {
        let (start, end) = (self.nodes[from].at, self.nodes[to].at);
        let crossed = |&bend: &f32| {
            let at = |piece: u8| {
                let along = f32::from(piece) / f32::from(ARC_PIECES);
                start.towards(end, along)
                    + (end - start).normal() * (4.0 * bend * along * (1.0 - along))
            };
            let others = (0..self.nodes.len()).filter(|&node| node != from && node != to);
            others
                .filter(|&node| (0..ARC_PIECES).any(|it| self.meets(node, [at(it), at(it + 1)])))
                .count()
        };
        let bends = BENDS
            .iter()
            .skip(usize::from(is_apart))
            .map(|lines| lines * LINE);
        let bend = if from == to {
            LOOP
        } else {
            bends.min_by_key(crossed).unwrap_or(0.0)
        };
        let link = self.curve(from, to, stroke, ink, bend, &[]);
        self.links[link].manner = manner;
        link
    }

    /// The free place on the row under a node that is nearest to it.
    fn place_under(&self, source: Option<usize>, label: &Label) -> Point {
        let above = source.map_or(point(0.0, -PITCH), |node| self.nodes[node].at);
        let row = Vec::from_iter(self.nodes.iter().filter(|it| it.at.y == above.y + PITCH));
        let is_free = |x: &f32| {
            row.iter().all(|it| {
                (it.at.x - x).abs()
                    >= (Label::with_air(it.size).x + label.width()) / 2.0 + 2.0 * COLUMN
            })
        };
        // Of two places that are equally near, the one towards the middle comes first.
        let inwards = if above.x > 0.0 { -COLUMN } else { COLUMN };
        let mut places = (0..TRIES)
            .flat_map(|nth| [nth, -nth])
            .map(|nth| above.x + nth as f32 * inwards);
        point(places.find(is_free).unwrap_or(above.x), above.y + PITCH)
    }
}

/// The nodes and the edges come in the order in which they were drawn, and keep their numbers.
pub(crate) fn by_hand(labels: &[Label], edges: &[(usize, usize, Ink)]) -> Scene {
    let mut scene = Scene::default();
    for (node, label) in labels.iter().enumerate() {
        let source = edges
            .iter()
            .find(|it| it.1 == node && it.0 < node)
            .map(|it| it.0);
        // A word has a ground, so a line that finds no way round passes behind it.
        scene.node(
            scene.place_under(source, label),
            Kind::Word,
            Ink::TEXT,
            label,
        );
        let origin = source.map_or(Key::NONE, |it| Key::of(it as u32));
        scene.identify(node, Identity::new(Key::of(node as u32), origin));
    }
    for (nth, &(from, to, ink)) in edges.iter().enumerate() {
        let has_opposite = edges[..nth].iter().any(|it| (it.1, it.0) == (from, to));
        scene.arc([from, to], Stroke::Step, ink, Manner::Given, has_opposite);
    }
    scene.finish()
}
