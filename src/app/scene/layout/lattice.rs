//! A tiling as a lattice of diamonds. The left reduction runs down to the left.

use super::arrows::{LEFT, largest};
use super::{Arrow, Room};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Identity, Ink, Item, Key, Kind, Label, Point, Scene, Stroke};
use lambda_diamond::theory::GridPoint;

/// The least that is seen of an arrow, from top to bottom.
const LEAST_DROP: f32 = 0.5 * LINE;
const BEST_DROP: f32 = 4.0 * LINE;
/// A tile is so much wider than high, if there is room.
const ASPECT: f32 = 1.5;
/// A lattice of dots leaves up to this share of the width to the labels on each side.
const SIDE_SHARE: f32 = 0.27;

pub(crate) struct Lattice {
    scene: Scene,
    size: GridPoint,
    top: Point,
    /// From one corner to the next on its right.
    step: Point,
    /// The room that it fills, if its corners are dots.
    dotted_in: Option<Room>,
}

impl Lattice {
    /// It is sized for all the corners from the start, so that nothing moves while tiles are laid.
    /// Its highest corner is `top` steps below the origin of the grid.
    pub fn of_terms(size: GridPoint, top: usize, labels: &[Label], room: Room) -> Lattice {
        let (most, steps) = (largest(labels), (size.0 + size.1).max(1) as f32);
        let drop = ((room.ample().height - most.y) / (steps - top as f32).max(1.0))
            .min(BEST_DROP)
            .max(most.y + LEAST_DROP);
        let across = (ASPECT * drop)
            .min((room.width - most.x) / steps)
            .max(most.x / 2.0 + COLUMN);
        Lattice {
            scene: Scene::default(),
            size,
            top: Point::default(),
            step: point(across.floor(), drop.floor()),
            dotted_in: None,
        }
    }

    /// For more corners than have room to be terms. Those on the rim get labels beside them.
    pub fn of_dots(size: GridPoint, top: usize, labels: &[Label], room: Room) -> Lattice {
        let (most, steps) = (largest(labels), (size.0 + size.1).max(1) as f32);
        let beside = (most.x + COLUMN).min(SIDE_SHARE * room.width);
        let above = most.y + COLUMN;
        let drop = (room.height - 2.0 * above).max(LINE) / (steps - top as f32).max(1.0);
        let across = (ASPECT * drop).min((room.width - 2.0 * beside) / steps);
        let lean = (size.0 as f32 - size.1 as f32) * across;
        Lattice {
            scene: Scene::default(),
            size,
            top: point((room.width + lean) / 2.0, above - top as f32 * drop),
            step: point(across, drop),
            dotted_in: Some(room),
        }
    }

    fn at(&self, (i, j): GridPoint) -> Point {
        self.top
            + point(
                (j as f32 - i as f32) * self.step.x,
                (i + j) as f32 * self.step.y,
            )
    }

    /// A faint line where edges are still to come.
    pub fn guide(&mut self, from: GridPoint, to: GridPoint) {
        if from != to {
            self.scene
                .polyline(&[self.at(from), self.at(to)], Stroke::Dotted, Ink::LINE);
        }
    }

    /// Shades the tile above a corner.
    pub fn shade(&mut self, (i, j): GridPoint) {
        let corners =
            [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)].map(|corner| self.at(corner));
        self.scene.polyline(&corners, Stroke::Area, Ink::ACCENT);
    }

    pub fn corner(&mut self, corner: GridPoint, label: &Label) -> Item {
        let ((i, j), (rows, columns)) = (corner, self.size);
        let is_end = corner == (0, 0) || corner == self.size;
        let kind = if is_end { Kind::End } else { Kind::Term };
        let node = self.scene.node(self.at(corner), kind, Ink::TEXT, label);
        if !is_end && corner != (rows, 0) && corner != (0, columns) {
            self.scene.nodes[node].rank = 2;
        }
        let sides = [(i.wrapping_sub(1), j), (i, j.wrapping_sub(1))].map(Key::of);
        self.scene
            .identify(node, Identity::meeting(Key::of(corner), sides));
        Item::node(node)
    }

    /// Keeps the place of a corner that is still to come.
    pub fn reserve(&mut self, corner: GridPoint, label: &Label) {
        let half = point(label.width(), label.height()) * 0.5;
        self.scene.anchor(self.at(corner) - half);
        self.scene.anchor(self.at(corner) + half);
    }

    pub fn edge(&mut self, from: Item, to: Item, arrow: &Arrow) -> Item {
        Item::link(self.scene.arrow(from.index(), to.index(), arrow, LEFT))
    }

    pub fn finish(self) -> Scene {
        match self.dotted_in {
            Some(room) => self
                .scene
                .finish_as_shape(room.size(), 1.0, self.step.y / 5.0),
            None => self.scene.finish(),
        }
    }
}
