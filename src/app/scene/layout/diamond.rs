//! The diamond, and the triangle that is one half of it.

use super::arrows::{LEFT, RIGHT, largest, spread_until_clear};
use super::{Arrow, Room};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Identity, Ink, Item, Key, Kind, Label, Point, Scene, Stroke};
use lambda_diamond::print::Notation;

/// The least that is seen of an arrow, from top to bottom.
const LEAST_DROP: f32 = 0.6 * LINE;
/// From the top of a diamond down to its sides, if there is room.
const BEST_DROP: f32 = 5.0 * LINE;
/// A diamond is so much wider than high, if its labels allow.
const ASPECT: f32 = 1.2;
/// From the corner down to `cdev X`, as a share of the drop to the sides.
const BEYOND: f32 = 0.9;

const TOP: usize = 0;
const CORNER: usize = 1;
const FIRST_ON_LEFT: usize = 2;

/// From the top to the right-hand term, in a figure that is `drops` times as high as that.
fn half_diagonal(room: Room, tallest: f32, side_width: f32, drops: f32, arrows: usize) -> Point {
    let least_drop = arrows as f32 * (tallest + LEAST_DROP);
    let drop = ((room.ample().height - tallest) / drops)
        .min(BEST_DROP)
        .max(least_drop);
    let most_across = (room.width - side_width) / 2.0;
    let across = (ASPECT * drop)
        .min(most_across)
        .max(side_width / 2.0 + COLUMN);
    point(across.floor(), drop.floor())
}

/// `X`, `Y` and `cdev X` are nodes 0, 1 and 2. The arrows are `X ⇒ Y`, `Y ⇒ cdev X` and `X ⇒ cdev X`.
pub(crate) fn triangle(
    terms: &[Label],
    arrows: &[Arrow; 3],
    notation: Notation,
    room: Room,
) -> Scene {
    let named = |at: usize, name: &str| Label::statement(&notation.restate(name)).then(&terms[at]);
    let labels = [named(0, "X = "), named(1, "Y = "), named(2, "cdev X = ")];
    let half = half_diagonal(room, largest(&labels).y, labels[1].width(), 2.0, 1);
    let lay_out = |spread: f32| {
        let mut scene = Scene::default();
        let places = [
            point(0.0, 0.0),
            point(-spread * half.x, half.y),
            point(0.0, 2.0 * half.y),
        ];
        for (at, label) in places.into_iter().zip(&labels) {
            scene.term(at, label);
        }
        // Another choice of redexes gives another Y, which comes out of X.
        let x = Key::of("X");
        scene.identify(0, Identity::new(x, Key::NONE));
        scene.identify(1, Identity::new(Key::of(&terms[1].glyphs), x));
        scene.identify(2, Identity::new(Key::of("cdev X"), Key::NONE));
        scene.arrow(0, 1, &arrows[0], LEFT);
        scene.arrow(1, 2, &arrows[1], LEFT);
        scene.arrow(0, 2, &arrows[2], RIGHT);
        (scene.finish(), ())
    };
    spread_until_clear(room, lay_out).0
}

/// Two reductions from one term that meet again. The terms, and the nodes, are the top, the corner,
/// the left side's, the right side's, and perhaps `cdev X` beyond the corner.
pub(crate) struct Diamond<'a> {
    /// The arrows of each side, from the top to the corner. All but the first lie on its lower half.
    pub sides: [&'a [Arrow]; 2],
    /// Whether the terms along a lower half have labels. Otherwise they are dots.
    pub labels_stops: bool,
    pub notation: Notation,
}

impl Diamond<'_> {
    /// The nodes of each side's terms.
    fn flanks(&self) -> [std::ops::Range<usize>; 2] {
        let first_on_right = FIRST_ON_LEFT + self.sides[0].len() - 1;
        [
            FIRST_ON_LEFT..first_on_right,
            first_on_right..first_on_right + self.sides[1].len() - 1,
        ]
    }

    /// Gives the items of each side's arrows.
    pub fn lay_out(&self, terms: &[Label], room: Room) -> (Scene, [Vec<Item>; 2]) {
        let flanks = self.flanks();
        let has_cdev = terms.len() > flanks[1].end;
        let drops = if has_cdev { 2.0 + BEYOND } else { 2.0 };
        let arrows = if self.labels_stops {
            flanks[0].len().max(flanks[1].len())
        } else {
            1
        };
        let side_width = largest(flanks.iter().map(|flank| &terms[flank.start])).x;
        let half = half_diagonal(room, largest(terms).y, side_width, drops, arrows);
        spread_until_clear(room, |spread| {
            self.with_shape(terms, point(spread * half.x, half.y))
        })
    }

    fn with_shape(&self, terms: &[Label], half: Point) -> (Scene, [Vec<Item>; 2]) {
        let flanks = self.flanks();
        let corner = point(0.0, 2.0 * half.y);
        let mut scene = Scene::default();
        scene.term(Point::default(), &terms[TOP]);
        scene.node(corner, Kind::End, Ink::TEXT, &terms[CORNER]);
        for (flank, side) in flanks.iter().zip([LEFT, RIGHT]) {
            let first = point(side * half.x, half.y);
            for (nth, node) in flank.clone().enumerate() {
                let at = first.towards(corner, nth as f32 / flank.len() as f32);
                let kind = if nth == 0 || self.labels_stops {
                    Kind::Term
                } else {
                    Kind::Stop
                };
                scene.node(at, kind, Ink::TEXT, &terms[node]);
                let origin = if nth == 0 { TOP } else { flank.start };
                scene.identify(node, Identity::new(Key::of(node), Key::of(origin)));
            }
        }
        let firsts = flanks.each_ref().map(|flank| flank.start);
        scene.identify(TOP, Identity::new(Key::of(TOP), Key::NONE));
        scene.identify(
            CORNER,
            Identity::meeting(Key::of(CORNER), firsts.map(Key::of)),
        );
        if let Some(label) = terms.get(flanks[1].end) {
            let label = Label::statement(&self.notation.restate("cdev X = ")).then(label);
            let cdev = scene.node(
                corner + point(0.0, BEYOND * half.y),
                Kind::End,
                Ink::TEXT,
                &label,
            );
            let arrow = Arrow::new(Stroke::Parallel, Ink::LINE, "").provided();
            for from in [firsts[0], firsts[1], CORNER] {
                scene.arrow(from, cdev, &arrow, LEFT);
            }
        }
        let items = [(0, LEFT), (1, RIGHT)].map(|(nth, side)| {
            let nodes = [TOP].into_iter().chain(flanks[nth].clone()).chain([CORNER]);
            let ends = nodes.clone().zip(nodes.skip(1));
            let arrow = |((from, to), arrow)| Item::link(scene.arrow(from, to, arrow, side));
            ends.zip(self.sides[nth]).map(arrow).collect()
        });
        (scene.finish().centred_on_axis(), items)
    }
}

/// Before a diamond closes: its top, the two sides that part, and the residuals on each.
pub(crate) fn diamond_beats(diamond: &Scene) -> [Scene; 3] {
    let parted = diamond.down_to(FIRST_ON_LEFT);
    [
        diamond.down_to(TOP),
        parted.clone().without_underlines(|node| node > TOP),
        parted,
    ]
}

/// As a lecturer draws it: the top, the left side, the right side, and then the question.
/// `first_on_right` is the node of the right side's term. After those beats the diamond is whole.
pub(crate) fn diamond_so_far(diamond: &Scene, first_on_right: usize, beat: usize) -> Option<Scene> {
    let order = [TOP, FIRST_ON_LEFT, first_on_right];
    let drawn = |count: usize| diamond.with_terms(|node| order[..count].contains(&node));
    match beat {
        0..=2 => Some(drawn(beat + 1)),
        3 => {
            let mut scene = drawn(order.len());
            scene.node(
                diamond.nodes[CORNER].at,
                Kind::Term,
                Ink::ACCENT,
                &Label::statement("?"),
            );
            Some(scene)
        }
        _ => None,
    }
}

/// As a lecturer draws it: `X`, the step to `Y`, and the step to `cdev X`. After those beats the
/// triangle is whole.
pub(crate) fn triangle_so_far(triangle: &Scene, beat: usize) -> Option<Scene> {
    const CLOSING_ARROW: usize = 1;
    // The three terms come first among the nodes, and then the caption of each arrow.
    const CLOSING_CAPTION: usize = 3 + CLOSING_ARROW;
    match beat {
        0 | 1 => Some(triangle.with_terms(|node| node <= beat)),
        2 => Some(triangle.without_arrow(CLOSING_ARROW, CLOSING_CAPTION)),
        _ => None,
    }
}
