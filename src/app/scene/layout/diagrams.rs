//! The diagrams of the theorems: the triangle, the diamond, the tiling and the adequacy square.

use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Identity, Ink, Item, Key, Kind, Label, Point, Scene, Stroke};

const LEFT: f32 = -1.0;
pub(super) const RIGHT: f32 = 1.0;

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
    pub(super) fn term(&mut self, at: Point, label: &Label) -> usize {
        self.node(at, Kind::Term, Ink::TEXT, label)
    }

    /// The caption stands on one side of the arrow, half-way between the two labels.
    pub(super) fn arrow(&mut self, from: usize, to: usize, arrow: &Arrow, side: f32) -> usize {
        if !arrow.caption.is_empty() {
            let caption = Label::new(&arrow.caption);
            let [start, end] = [from, to].map(|node| self.nodes[node].at);
            let [above, below] =
                [from, to].map(|node| Label::height_of(self.nodes[node].lines as usize));
            let slope = ((end.x - start.x) / (end.y - start.y)).abs().min(2.5);
            let aside = side * (caption.width() / 2.0 + slope * LINE / 2.0);
            let shift = ((above - below) / 4.0) * (end.y - start.y).signum();
            self.node(
                start.towards(end, 0.5) + point(aside, shift),
                Kind::Caption,
                arrow.ink,
                &caption,
            );
        }
        self.link(from, to, arrow.stroke, arrow.ink)
    }
}

/// The width and the height of the largest of some labels.
pub(super) fn largest<'a>(labels: impl IntoIterator<Item = &'a Label>) -> Point {
    labels.into_iter().fold(Point::default(), |most, label| {
        point(most.x.max(label.width()), most.y.max(label.height()))
    })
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

/// `X`, `Y` and `cdev X` are nodes 0, 1 and 2. The arrows are `X ⇒ Y`, `Y ⇒ cdev X` and `X ⇒ cdev X`.
pub(crate) fn triangle(terms: &[Label], arrows: &[Arrow; 3]) -> Scene {
    let mut scene = Scene::default();
    let rows = stack(terms.iter().map(Label::height), 3.0 * LINE);
    let across = (terms[1].width() / 2.0 + 3.0 * COLUMN).max(210.0);
    for (at, x) in [0.0, -across, 0.0].into_iter().enumerate() {
        scene.term(point(x, rows[at]), &terms[at]);
    }
    // Another choice of redexes gives another Y, which comes out of X.
    let x = Key::of("X");
    scene.identify(0, Identity::new(x, Key::NONE));
    scene.identify(1, Identity::new(Key::of(&terms[1].text), x));
    scene.identify(2, Identity::new(Key::of("cdev X"), Key::NONE));
    scene.arrow(0, 1, &arrows[0], LEFT);
    scene.arrow(1, 2, &arrows[1], LEFT);
    scene.arrow(0, 2, &arrows[2], RIGHT);
    scene.finish(Point::default())
}

/// One side of a diamond, from the top to the corner. It has one term fewer than arrows.
pub(crate) struct Side<'a> {
    pub arrows: &'a [Arrow],
    /// From the first term straight to the corner.
    pub shortcut: Option<&'a Arrow>,
}

/// The terms, and the nodes, are the top, the corner, the left side's, the right side's, and
/// perhaps one beyond the corner. Gives the items of each side's arrows.
pub(crate) fn diamond(terms: &[Label], sides: &[Side; 2]) -> (Scene, [Vec<Item>; 2]) {
    const TOP: usize = 0;
    const CORNER: usize = 1;
    let right_start = 1 + sides[0].arrows.len();
    let beyond = right_start + sides[1].arrows.len() - 1;
    let flanks = [2..right_start, right_start..beyond];
    let levels = flanks[0].len().max(flanks[1].len());

    let level_height = |level| {
        largest(
            flanks
                .iter()
                .filter_map(|flank| terms[flank.clone()].get(level)),
        )
        .y
    };
    let mut heights = vec![terms[TOP].height()];
    heights.extend((0..levels).map(level_height));
    heights.push(terms[CORNER].height());
    heights.extend(terms.get(beyond).map(Label::height));
    let rows = stack(heights, if levels > 1 { 2.0 } else { 3.0 } * LINE);

    let mut scene = Scene::default();
    scene.term(point(0.0, rows[0]), &terms[TOP]);
    let corner = point(0.0, rows[levels + 1]);
    scene.node(corner, Kind::End, Ink::TEXT, &terms[CORNER]);
    let firsts = flanks.each_ref().map(|flank| &terms[flank.start]);
    let across = (largest(firsts).x / 2.0 + 1.5 * COLUMN).max(170.0);
    for (flank, side) in flanks.iter().zip([LEFT, RIGHT]) {
        for (level, label) in terms[flank.clone()].iter().enumerate() {
            // Later terms stand clear of the shortcut.
            let out = if level == 0 {
                across
            } else {
                (0.3 * across).max(130.0) + label.width() / 2.0
            };
            scene.term(point(side * out, rows[level + 1]), label);
        }
    }
    if let Some(label) = terms.get(beyond) {
        scene.node(point(0.0, rows[levels + 2]), Kind::End, Ink::TEXT, label);
        let past_corner = (across + COLUMN).max(terms[CORNER].width() / 2.0 + 3.0 * COLUMN);
        for (flank, side) in flanks.iter().zip([LEFT, RIGHT]) {
            let via = point(side * past_corner, corner.y);
            scene.curve(
                flank.start,
                beyond,
                Stroke::Parallel,
                Ink::FAINT,
                0.0,
                &[via],
            );
        }
        scene.link(CORNER, beyond, Stroke::Parallel, Ink::FAINT);
    }
    let items = [(0, LEFT), (1, RIGHT)].map(|(nth, side)| {
        if let Some(shortcut) = sides[nth].shortcut {
            scene.arrow(flanks[nth].start, CORNER, shortcut, -side);
        }
        let chain: Vec<usize> = [TOP]
            .into_iter()
            .chain(flanks[nth].clone())
            .chain([CORNER])
            .collect();
        let arrow = |(pair, arrow): (&[usize], &Arrow)| {
            Item::link(scene.arrow(pair[0], pair[1], arrow, side))
        };
        chain.windows(2).zip(sides[nth].arrows).map(arrow).collect()
    });
    for flank in &flanks {
        for node in flank.clone() {
            let origin = if node == flank.start {
                TOP
            } else {
                flank.start
            };
            scene.identify(node, Identity::new(Key::of(node), Key::of(origin)));
        }
    }
    let firsts = flanks.each_ref().map(|flank| Key::of(flank.start));
    scene.identify(TOP, Identity::new(Key::of(TOP), Key::NONE));
    scene.identify(CORNER, Identity::meeting(Key::of(CORNER), firsts));
    (scene.finish(Point::default()), items)
}

/// Before a diamond closes: its top, the two sides that part, and the residuals on each.
pub(crate) fn diamond_beats(diamond: &Scene) -> [Scene; 3] {
    const FIRST_ON_LEFT: usize = 2;
    let parted = diamond.down_to(FIRST_ON_LEFT);
    [
        diamond.down_to(0),
        parted.clone().without_underlines(|node| node > 0),
        parted,
    ]
}

/// A grid of corners `(i, j)`, turned so that the left reduction runs down to the left.
pub(crate) struct Lattice {
    scene: Scene,
    step: Point,
}

impl Lattice {
    /// It is sized for all the corners from the start, so that nothing moves while tiles are laid.
    pub fn new(size: (usize, usize), labels: &[Label]) -> Lattice {
        let most = largest(labels);
        let across = (most.x / 2.0 + COLUMN).max(90.0);
        let mut lattice = Lattice {
            scene: Scene::default(),
            step: point(across, (most.y + 1.3 * LINE).round()),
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
        let node = self.scene.node(self.at(corner), kind, Ink::TEXT, label);
        let (i, j) = corner;
        let sides = [(i.wrapping_sub(1), j), (i, j.wrapping_sub(1))].map(Key::of);
        self.scene
            .identify(node, Identity::meeting(Key::of(corner), sides));
        Item::node(node)
    }

    /// Keeps the place of a corner that is still to come.
    pub fn reserve(&mut self, corner: (usize, usize), label: &Label) {
        let half = point(label.width() / 2.0 - COLUMN, (label.height() - LINE) / 2.0);
        self.scene.anchor(self.at(corner) - half);
        self.scene.anchor(self.at(corner) + half);
    }

    pub fn edge(&mut self, from: Item, to: Item, stroke: Stroke, ink: Ink) -> Item {
        Item::link(self.scene.link(from.index(), to.index(), stroke, ink))
    }

    /// The focus is the tile above a corner.
    pub fn finish(self, corner: (usize, usize)) -> Scene {
        let focus = self.at(corner) - point(0.0, self.step.y);
        self.scene.finish(focus)
    }
}

/// A left step above its encoding. The terms are `X` and `enc X`; then `Y` and `enc Y` if there is
/// a step; and then the term after `↬h`, if the host still has to substitute.
pub(crate) fn square(terms: &[Label], rule: &str) -> Scene {
    let mut scene = Scene::default();
    let column = |first: usize| terms.iter().skip(first).take(2);
    let row = |first: usize| terms.iter().take(4).skip(first).step_by(2);
    let across = (largest(column(0)).x + largest(column(2)).x) / 2.0 + 9.0 * COLUMN;
    let heights = [
        largest(row(0)).y,
        largest(row(1)).y,
        largest(terms.get(4)).y,
    ];
    let rows = stack(heights, 2.2 * LINE);
    let places = [
        (0.0, 0),
        (0.0, 1),
        (across, 0),
        (across, 1),
        (across / 2.0, 2),
    ];
    for (label, (x, row)) in terms.iter().zip(places) {
        scene.term(point(x, rows[row]), label);
    }
    let enc = Arrow::new(Stroke::Dashed, Ink::FAINT, "enc");
    scene.arrow(0, 1, &enc, LEFT);
    if terms.len() == 2 {
        return scene.finish(Point::default());
    }
    scene.arrow(2, 3, &enc, RIGHT);
    let between = largest(column(0)).x / 2.0 + 4.5 * COLUMN;
    let mut level = |row: usize, caption: String| {
        scene.node(
            point(between, rows[row] - 0.7 * LINE),
            Kind::Caption,
            Ink::colour(0),
            &Label::new(&caption),
        );
        scene.link(row, row + 2, Stroke::Step, Ink::colour(0));
    };
    level(0, format!("left {rule}"));
    if terms.len() == 4 {
        level(1, format!("{rule}′"));
    } else {
        scene.arrow(
            1,
            4,
            &Arrow::new(Stroke::Step, Ink::colour(0), format!("{rule}′")),
            LEFT,
        );
        scene.arrow(
            4,
            3,
            &Arrow::new(Stroke::Step, Ink::colour(1), "host β"),
            RIGHT,
        );
    }
    scene.finish(Point::default())
}
