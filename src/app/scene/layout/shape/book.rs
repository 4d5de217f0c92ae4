//! A small graph as a book prints it: each term stands in the place of its node.
//!
//! The shape gives each label the room that it needs, and is stretched until the terms of each row are clear of each other. If the room is too
//! narrow for that, they are pushed apart within their rows, and long steps bend through the gaps.

use super::{Appearance, Balance, Shape, Space, levels, search};
use crate::scene::geometry::point;
use crate::scene::layout::Room;
use crate::scene::layout::arrows::stack;
use crate::scene::model::{COLUMN, Joints, LINE, Scaling};
use crate::scene::{Kind, Label, Point, Scene};

/// Between two rows: at least, in enlarged type, and at most.
const LEAST_GAP: f32 = 0.5 * LINE;
const AMPLE_GAP: f32 = 1.1 * LINE;
const LARGEST_GAP: f32 = 2.2 * LINE;
/// Type is tried at so many times its least size, in turn.
const ENLARGEMENTS: [f32; 4] = [1.6, 1.35, 1.15, 1.0];
/// Where there is room, neighbours in a row are so many times as far apart as two rows.
const ASPECT: f32 = 1.7;
/// Of a line that passes a row.
const PASSAGE: f32 = 1.5 * COLUMN;
const PACKING_ROUNDS: usize = 3;

/// What takes room in a row.
#[derive(Clone, Copy, PartialEq)]
enum Tenant {
    Term(usize),
    Passing { edge: usize },
}

#[derive(Clone, Copy)]
struct Seat {
    tenant: Tenant,
    x: f32,
    half: f32,
}

struct Page<'a> {
    shape: &'a Shape,
    labels: &'a [Label],
    appearance: &'a Appearance<'a>,
    row_of: Vec<usize>,
    heights: Vec<f32>,
    /// Half of the width that each term needs, with its loops and its level steps.
    halves: Vec<f32>,
    /// From left to right, when a usual label is 1 wide.
    places: Vec<f32>,
}

impl Shape {
    /// The scene is too large or cramped if the terms cannot be placed.
    pub fn with_terms(&self, labels: &[Label], appearance: &Appearance, room: Room) -> Scene {
        let page = Page::new(self, labels, appearance);
        let enlarged = |times: f32| room.size() * (1.0 / times);
        let sizes = ENLARGEMENTS.map(enlarged);
        let is_ample = |size: &&Point| **size == room.size() || page.gap(size.y) >= AMPLE_GAP;
        let stretched = sizes
            .iter()
            .filter(is_ample)
            .filter_map(|&size| page.stretched(size));
        let packed = std::iter::once_with(|| page.packed(room.size()));
        let mut last = Scene::default();
        for scene in stretched.chain(packed) {
            if room.holds(&scene) && scene.links_miss_labels() {
                return scene;
            }
            last = scene;
        }
        last.front.scaling = Scaling::Cramped;
        last
    }
}

impl Shape {
    /// The places from left to right, with wide labels further apart than narrow ones.
    fn with_room_for(&self, rows: &[usize], halves: &[f32]) -> Vec<f32> {
        let usual = 2.0 * (halves.iter().sum::<f32>() / halves.len() as f32 + COLUMN);
        let halves = Vec::from_iter(halves.iter().map(|half| (half + COLUMN) / usual));
        let downwards = |&(from, to): &(u32, u32)| {
            let mut ends = [from as usize, to as usize];
            ends.sort_by_key(|&node| rows[node]);
            (rows[ends[0]] < rows[ends[1]]).then_some(ends)
        };
        let mut lines = Vec::from_iter(self.edges.iter().filter_map(downwards));
        lines.sort_unstable();
        lines.dedup();
        let rows = Vec::from_iter(rows.iter().map(|&row| row as u32));
        let balance = Balance::new(&rows, &halves, &lines, &levels::numbered(&self.squares));
        let at = search::near_in_rows(&Space::of(rows.len(), &self.squares), &balance, &self.at);
        // The search leaves a tremor, which would show in an upright line.
        at.iter()
            .map(|at| {
                if self.squares.is_empty() {
                    (at.x * 20.0).round() / 20.0
                } else {
                    at.x
                }
            })
            .collect()
    }
}

impl<'a> Page<'a> {
    fn new(shape: &'a Shape, labels: &'a [Label], appearance: &'a Appearance) -> Page<'a> {
        let level = |at: &Point| (100.0 * at.y).round() as i32;
        let mut levels = Vec::from_iter(shape.at.iter().map(level));
        levels.sort_unstable();
        levels.dedup();
        let row = |at: &Point| levels.partition_point(|&it| it < level(at));
        let row_of = Vec::from_iter(shape.at.iter().map(row));
        let mut heights = vec![LINE; levels.len()];
        let mut halves = vec![PASSAGE / 2.0; row_of.len()];
        for (node, label) in labels.iter().enumerate() {
            heights[row_of[node]] = heights[row_of[node]].max(label.height());
            halves[node] = label.width() / 2.0;
        }
        for (node, half) in halves.iter_mut().enumerate() {
            let is_level = |&&(from, to): &&(u32, u32)| {
                [from, to].contains(&(node as u32)) && row_of[from as usize] == row_of[to as usize]
            };
            *half += if shape.edges.iter().any(|it| is_level(&it)) {
                LINE
            } else {
                0.0
            };
        }
        Page {
            places: shape.with_room_for(&row_of, &halves),
            shape,
            labels,
            appearance,
            row_of,
            heights,
            halves,
        }
    }

    /// A wide graph may have larger gaps, so that its steps do not lie flat.
    fn gap(&self, height: f32) -> f32 {
        let width = self.least_across(&stack(self.heights.iter().copied(), LARGEST_GAP));
        let largest = (width / ASPECT - LINE).clamp(LARGEST_GAP, 2.0 * LARGEST_GAP);
        let has_stub = self.appearance.kinds.contains(&Kind::Frontier);
        let taken = self.heights.iter().sum::<f32>() + if has_stub { LINE } else { 0.0 };
        let gap = (height - taken) / (self.heights.len().max(2) - 1) as f32;
        gap.clamp(LEAST_GAP, largest)
    }

    fn ends(&self, edge: usize) -> [usize; 2] {
        let (from, to) = self.shape.edges[edge];
        [from as usize, to as usize]
    }

    /// Each row from left to right, with straight lines between terms that stand at `xs`.
    fn seats(&self, xs: &[f32], ys: &[f32]) -> Vec<Vec<Seat>> {
        let mut rows = vec![Vec::new(); self.heights.len()];
        for (node, (&x, &half)) in xs.iter().zip(&self.halves).enumerate() {
            rows[self.row_of[node]].push(Seat {
                tenant: Tenant::Term(node),
                x,
                half,
            });
        }
        for edge in 0..self.shape.edges.len() {
            let [from, to] = self.ends(edge);
            let [first, last] = [self.row_of[from], self.row_of[to]];
            for row in first.min(last) + 1..first.max(last) {
                let along = (ys[row] - ys[first]) / (ys[last] - ys[first]);
                let x = xs[from] + along * (xs[to] - xs[from]);
                rows[row].push(Seat {
                    tenant: Tenant::Passing { edge },
                    x,
                    half: PASSAGE / 2.0,
                });
            }
        }
        for row in &mut rows {
            row.sort_by(|a, b| a.x.total_cmp(&b.x));
        }
        rows
    }

    /// The places from the middle of the shape, when a step aside is so long.
    fn xs(&self, across: f32) -> Vec<f32> {
        let ends =
            [f32::min, f32::max].map(|end| self.places.iter().copied().reduce(end).unwrap_or(0.0));
        let middle = ends[0].midpoint(ends[1]);
        self.places.iter().map(|x| (x - middle) * across).collect()
    }

    /// The longest step aside with which all terms lie within a width.
    fn most_across(&self, width: f32) -> f32 {
        let places = Vec::from_iter(self.xs(1.0).into_iter().zip(&self.halves));
        let mut most = f32::MAX;
        for &(left, left_half) in &places {
            for &(right, right_half) in places.iter().filter(|it| it.0 > left + 1e-3) {
                most = most.min((width - left_half - right_half) / (right - left));
            }
        }
        most.clamp(0.0, width)
    }

    /// The shortest step aside with which each term is clear of its neighbours, and of the lines that pass.
    fn least_across(&self, ys: &[f32]) -> f32 {
        let (xs, mut least) = (self.xs(1.0), 0.0_f32);
        for (row, height) in self.seats(&xs, ys).iter().zip(&self.heights) {
            // A slanting line takes more of a row than an upright one.
            let slant = |seat: &Seat| match seat.tenant {
                Tenant::Term(_) => 0.0,
                Tenant::Passing { edge } => {
                    let [from, to] = self.ends(edge);
                    let drop = ys[self.row_of[to]] - ys[self.row_of[from]];
                    ((xs[to] - xs[from]) / drop).abs() * height / 2.0
                }
            };
            for term in row.iter().filter(|it| matches!(it.tenant, Tenant::Term(_))) {
                for other in row.iter().filter(|it| it.tenant != term.tenant) {
                    let free = (term.x - other.x).abs() - slant(other);
                    least = least.max((term.half + other.half) / free.max(1e-3));
                }
            }
        }
        least
    }

    /// All lines are straight, so squares stay parallelograms.
    fn stretched(&self, size: Point) -> Option<Scene> {
        let gap = self.gap(size.y);
        let ys = stack(self.heights.iter().copied(), gap);
        let (least, most) = (self.least_across(&ys), self.most_across(size.x));
        let across = (ASPECT * (gap + LINE)).max(least + COLUMN).min(most);
        let straight = vec![Vec::new(); self.shape.edges.len()];
        (least <= most).then(|| self.scene(&self.xs(across), &ys, &straight))
    }

    fn packed(&self, size: Point) -> Scene {
        let ys = stack(self.heights.iter().copied(), self.gap(size.y));
        let mut xs = self.xs(self.most_across(size.x).max(COLUMN));
        let mut rows = Vec::new();
        for _ in 0..PACKING_ROUNDS {
            rows = self.seats(&xs, &ys);
            for seats in &mut rows {
                push_apart(seats, size.x - COLUMN);
                for seat in seats {
                    if let Tenant::Term(node) = seat.tenant {
                        xs[node] = seat.x;
                    }
                }
            }
        }
        let vias = (0..self.shape.edges.len()).map(|edge| self.via(edge, &rows, &xs, &ys));
        self.scene(&xs, &ys, &Vec::from_iter(vias))
    }

    /// Where an edge enters and leaves each row that it passes, unless it can be straight.
    fn via(&self, edge: usize, rows: &[Vec<Seat>], xs: &[f32], ys: &[f32]) -> Vec<Point> {
        let [from, to] = self
            .ends(edge)
            .map(|node| point(xs[node], ys[self.row_of[node]]));
        let straight = |y: f32| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
        let mut via = Vec::new();
        for (row, seats) in rows.iter().enumerate() {
            let reach = 0.45 * self.heights[row];
            // A term of fewer lines than its neighbours is left and reached from the edge of their row.
            for (node, end, other) in [
                (self.ends(edge)[0], from, to),
                (self.ends(edge)[1], to, from),
            ] {
                let is_low =
                    self.labels.get(node).map_or(0.0, Label::height) < 0.8 * self.heights[row];
                let y = end.y + reach.copysign(other.y - end.y);
                let (least, most) = (end.x - self.halves[node], end.x + self.halves[node]);
                if self.row_of[node] == row
                    && is_low
                    && from.y != to.y
                    && !(least..most).contains(&straight(y))
                {
                    via.push(point(straight(y).clamp(least, most), y));
                }
            }
            let Some(at) = seats
                .iter()
                .position(|it| it.tenant == Tenant::Passing { edge })
            else {
                continue;
            };
            let is_term = |seat: &&Seat| matches!(seat.tenant, Tenant::Term(_));
            let (left, right) = (
                seats[..at].iter().rfind(is_term),
                seats[at..].iter().find(is_term),
            );
            let least = left.map_or(f32::MIN, |it| it.x + it.half + PASSAGE / 2.0);
            let most = right.map_or(f32::MAX, |it| it.x - it.half - PASSAGE / 2.0);
            let within = |y: f32| point(straight(y).min(most).max(least), y);
            via.extend([ys[row] - reach, ys[row] + reach].map(within));
        }
        if via.iter().all(|at| at.x == straight(at.y)) {
            via.clear();
        }
        if from.y > to.y {
            via.reverse();
        }
        via
    }

    fn scene(&self, xs: &[f32], ys: &[f32], vias: &[Vec<Point>]) -> Scene {
        let places = Vec::from_iter(
            xs.iter()
                .zip(&self.row_of)
                .map(|(&x, &row)| point(x, ys[row])),
        );
        let mut scene = self
            .shape
            .scene(self.labels, self.appearance, &places, Some(vias))
            .finish();
        scene.front.joints = Joints::AboveAndBelow;
        scene
    }
}

/// Moves the seats of a row as little as keeps them apart, and within a width if they can be.
/// Neighbours that touch move as one block, to the mean of the places that they want.
fn push_apart(seats: &mut [Seat], width: f32) {
    // Without the width of all that is to its left, a seat need only not pass its neighbour.
    let mut taken = 0.0;
    let mut offset = |seat: &Seat| {
        taken += 2.0 * seat.half;
        taken - seat.half
    };
    let offsets = Vec::from_iter(seats.iter().map(&mut offset));
    let mut blocks = Vec::<(f32, f32)>::new();
    for (seat, offset) in seats.iter().zip(&offsets) {
        let (mut sum, mut count) = (seat.x - offset, 1.0);
        while let Some(left) = blocks.pop_if(|left| left.0 / left.1 > sum / count) {
            (sum, count) = (sum + left.0, count + left.1);
        }
        blocks.push((sum, count));
    }
    let means = blocks
        .iter()
        .flat_map(|&(sum, count)| vec![sum / count; count as usize]);
    for ((seat, offset), mean) in seats.iter_mut().zip(offsets).zip(means) {
        seat.x = mean.min(width / 2.0 - taken).max(-width / 2.0) + offset;
    }
}
