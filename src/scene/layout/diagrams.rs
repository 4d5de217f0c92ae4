//! The diagrams of the theorems: the triangle, the diamond, the tiling and the adequacy square.

use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Ink, Item, Kind, Label, Point, Scene, Stroke};

const WRAP: usize = 32;

#[derive(Clone)]
pub(crate) struct Arrow {
    pub stroke: Stroke,
    pub ink: Ink,
    pub caption: String,
}

impl Arrow {
    pub fn new(stroke: Stroke, ink: Ink, caption: impl Into<String>) -> Arrow {
        Arrow {
            stroke,
            ink,
            caption: caption.into(),
        }
    }
}

impl Scene {
    fn term(&mut self, at: Point, label: &Label) -> usize {
        self.node(at, Kind::Term, Ink::TEXT, label)
    }

    /// The caption stands beside the arrow's middle: to the left for a `side` of −1, to the right
    /// for 1.
    fn arrow(&mut self, from: usize, to: usize, arrow: &Arrow, side: f32) -> usize {
        let (start, end, caption) = (
            self.nodes[from].at,
            self.nodes[to].at,
            Label::new(&arrow.caption),
        );
        if !arrow.caption.is_empty() {
            let slope = ((end.x - start.x) / (end.y - start.y).abs().max(1.0))
                .abs()
                .min(2.5);
            let aside = point(side * (caption.width() / 2.0 + slope * LINE / 2.0), 0.0);
            let middle = start.towards(end, 0.5) + aside;
            self.node(
                point(middle.x, middle.y.round()),
                Kind::Caption,
                arrow.ink,
                &caption,
            );
        }
        self.link(from, to, arrow.stroke, arrow.ink)
    }
}

fn wrap(label: &Label) -> Label {
    label.clone().wrapped(WRAP)
}

/// The width and the height of the largest of some labels.
fn largest<'a>(labels: impl IntoIterator<Item = &'a Label>) -> Point {
    labels.into_iter().fold(Point::default(), |most, label| {
        point(most.x.max(label.width()), most.y.max(label.height()))
    })
}

/// `X`, `Y` and `cdev X` are nodes 0, 1 and 2. The arrows are `X ⇒ Y`, `Y ⇒ cdev X` and `X ⇒ cdev
/// X`.
pub(crate) fn triangle(terms: [Label; 3], arrows: [Arrow; 3]) -> Scene {
    let (terms, mut scene) = (terms.each_ref().map(wrap), Scene::default());
    let (down, across) = (
        largest(&terms).y + 4.0 * LINE,
        (terms[1].width() / 2.0 + 6.0 * COLUMN).max(210.0),
    );
    for (label, at) in terms.iter().zip([
        point(0.0, 0.0),
        point(-across, down),
        point(0.0, 2.0 * down),
    ]) {
        scene.term(at, label);
    }
    for (arrow, (from, to, side)) in arrows.iter().zip([(0, 1, -1.0), (1, 2, -1.0), (0, 2, 1.0)]) {
        scene.arrow(from, to, arrow, side);
    }
    scene.finish(None)
}

/// One side of a diamond, from the top to the bottom corner: each arrow leads to the term with its
/// number.
/// The last arrow leads to the corner.
pub(crate) struct Side {
    pub terms: Vec<Label>,
    pub arrows: Vec<Arrow>,
    /// From the first term straight to the corner.
    pub shortcut: Option<Arrow>,
}

/// The nodes are the top, the corner, the left side's terms, the right side's, and the term
/// `beyond` the corner.
/// Gives the items of each side's arrows.
pub(crate) fn diamond(
    top: &Label,
    sides: [&Side; 2],
    corner: &Label,
    beyond: Option<(Label, [Arrow; 3])>,
) -> (Scene, [Vec<Item>; 2]) {
    let (top, corner, mut scene) = (wrap(top), wrap(corner), Scene::default());
    let terms = sides.map(|side| side.terms.iter().map(wrap).collect::<Vec<_>>());
    let most = largest(terms.iter().flatten().chain([&top, &corner]));
    let levels = terms[0].len().max(terms[1].len());
    let (down, across) = (
        most.y + if levels > 1 { 2.8 } else { 3.6 } * LINE,
        (most.x / 2.0 + 4.0 * COLUMN).max(170.0),
    );
    let bottom = (levels + 1) as f32 * down;
    scene.term(point(0.0, 0.0), &top);
    scene.node(point(0.0, bottom), Kind::End, Ink::TEXT, &corner);
    let chains = [(&terms[0], -1.0), (&terms[1], 1.0)].map(|(terms, side)| {
        let place = |(level, label): (usize, &Label)| {
            // Later terms stand clear of the shortcut.
            let out = if level == 0 {
                across
            } else {
                0.75 * across + label.width() / 2.0
            };
            scene.term(point(side * out, (level + 1) as f32 * down), label)
        };
        (
            std::iter::once(0)
                .chain(terms.iter().enumerate().map(place))
                .chain([1])
                .collect::<Vec<_>>(),
            side,
        )
    });
    if let Some((label, arrows)) = beyond {
        let last = scene.node(
            point(0.0, bottom + down),
            Kind::End,
            Ink::TEXT,
            &wrap(&label),
        );
        for ((chain, side), arrow) in chains.iter().zip(&arrows) {
            let from = scene.nodes[chain[1]].at;
            scene.curve(
                chain[1],
                last,
                arrow.stroke,
                arrow.ink,
                0.0,
                &[point(from.x + side * COLUMN, bottom)],
            );
        }
        scene.arrow(1, last, &arrows[2], 1.0);
    }
    let items = [0, 1].map(|nth| {
        let (chain, side) = &chains[nth];
        sides[nth]
            .shortcut
            .iter()
            .for_each(|shortcut| _ = scene.arrow(chain[1], 1, shortcut, -side));
        let arrow = |(pair, arrow): (&[usize], &Arrow)| {
            Item::link(scene.arrow(pair[0], pair[1], arrow, *side))
        };
        chain
            .windows(2)
            .zip(&sides[nth].arrows)
            .map(arrow)
            .collect()
    });
    (scene.finish(None), items)
}

/// A grid of corners `(i, j)`, turned so that the left reduction runs down to the left.
pub(crate) struct Lattice {
    scene: Scene,
    step: Point,
}

impl Lattice {
    /// The far corner is anchored from the start, so that the picture keeps its size while tiles
    /// are laid.
    pub fn new(size: (usize, usize), widest: &Label) -> Lattice {
        let across = (widest.width().min(Label::width_of(30)) / 2.0 + COLUMN).max(90.0);
        let mut lattice = Lattice {
            scene: Scene::default(),
            step: point(across, (0.7 * across).max(2.2 * LINE).round()),
        };
        let outline =
            [(0, 0), (size.0, 0), size, (0, size.1), (0, 0)].map(|corner| lattice.at(corner));
        lattice.scene.polyline(&outline, Stroke::Area, Ink::PAPER);
        lattice
    }

    /// A faint line where edges are still to come.
    pub fn guide(&mut self, from: (usize, usize), to: (usize, usize)) {
        if from != to {
            self.scene
                .polyline(&[self.at(from), self.at(to)], Stroke::Line, Ink::WASH);
        }
    }

    fn at(&self, (i, j): (usize, usize)) -> Point {
        point(
            (j as f32 - i as f32) * self.step.x,
            (i + j) as f32 * self.step.y,
        )
    }

    /// Shades the tile above a corner.
    pub fn shade(&mut self, (i, j): (usize, usize)) {
        let corners =
            [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)].map(|corner| self.at(corner));
        self.scene.polyline(&corners, Stroke::Area, Ink::WASH);
    }

    pub fn corner(&mut self, corner: (usize, usize), kind: Kind, label: &Label) -> Item {
        Item::node(self.scene.node(self.at(corner), kind, Ink::TEXT, label))
    }

    pub fn edge(&mut self, from: Item, to: Item, stroke: Stroke, ink: Ink) -> Item {
        Item::link(self.scene.link(from.index(), to.index(), stroke, ink))
    }

    pub fn finish(self) -> Scene {
        let slot = 2.0 * self.step.x - COLUMN;
        let mut scene = self.scene.finish(Some(slot));
        scene.front.largest_type = LINE * 0.65;
        scene
    }
}

/// A left step above its encoding. Without a step there is only the left side.
pub(crate) struct Square {
    pub term: Label,
    pub encoded: Label,
    pub step: Option<SquareStep>,
}

pub(crate) struct SquareStep {
    pub reduct: Label,
    pub encoded: Label,
    /// The term after `↬h`, if the host still has to substitute.
    pub middle: Option<Label>,
    pub rule: &'static str,
}

impl Square {
    pub fn lay_out(&self) -> Scene {
        let (mut scene, enc) = (
            Scene::default(),
            Arrow::new(Stroke::Dashed, Ink::FAINT, "enc"),
        );
        let (term, encoded) = (wrap(&self.term), wrap(&self.encoded));
        let right = self
            .step
            .as_ref()
            .map(|step| [wrap(&step.reduct), wrap(&step.encoded)]);
        let most = largest(right.iter().flatten().chain([&term, &encoded]));
        let (across, down) = (
            most.x + 12.0 * COLUMN,
            2.0 * ((most.y + 3.0 * LINE) / 2.0).round(),
        );
        let left = [
            scene.term(point(0.0, 0.0), &term),
            scene.term(point(0.0, down), &encoded),
        ];
        scene.arrow(left[0], left[1], &enc, -1.0);
        if let (Some([reduct, encoded]), Some(SquareStep { middle, rule, .. })) =
            (right, &self.step)
        {
            let right = [
                scene.term(point(across, 0.0), &reduct),
                scene.term(point(across, down), &encoded),
            ];
            scene.arrow(right[0], right[1], &enc, 1.0);
            let mut level = |row: usize, caption: String, ink: Ink| {
                scene.node(
                    point(across / 2.0, row as f32 * down - LINE),
                    Kind::Caption,
                    ink,
                    &Label::new(&caption),
                );
                scene.link(left[row], right[row], Stroke::Step, ink);
            };
            level(0, format!("left {rule}"), Ink::colour(0));
            match middle {
                None => level(1, format!("{rule}′"), Ink::colour(0)),
                Some(middle) => {
                    let middle = middle.clone().wrapped(2 * WRAP);
                    let middle = scene.term(point(across / 2.0, 2.0 * down + LINE), &middle);
                    scene.arrow(
                        left[1],
                        middle,
                        &Arrow::new(Stroke::Step, Ink::colour(0), format!("{rule}′")),
                        -1.0,
                    );
                    scene.arrow(
                        middle,
                        right[1],
                        &Arrow::new(Stroke::Step, Ink::colour(1), "host β"),
                        1.0,
                    );
                }
            }
        }
        scene.finish(None)
    }
}
