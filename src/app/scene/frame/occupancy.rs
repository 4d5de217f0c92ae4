//! What lies where on the screen, as a grid of small cells. It tells a label whether it has room.

use crate::scene::Point;
use crate::scene::geometry::point;
use std::ops::Range;

const NOBODY: u32 = u32::MAX;

/// The nodes whose labels may cover a cell.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owners {
    Anyone,
    /// Only the ends of what passes through it.
    Only([u32; 2]),
}

impl Owners {
    pub const NONE: Owners = Owners::Only([NOBODY; 2]);

    fn include(self, node: u32) -> bool {
        match self {
            Owners::Anyone => true,
            Owners::Only(nodes) => nodes.contains(&node),
        }
    }

    fn shared_with(self, other: Owners) -> Owners {
        match self {
            Owners::Anyone => other,
            Owners::Only(nodes) => {
                Owners::Only(nodes.map(|node| if other.include(node) { node } else { NOBODY }))
            }
        }
    }
}

pub(super) struct Occupancy {
    cells: Vec<Owners>,
    columns: usize,
    rows: usize,
    /// The side of a cell, in pixels.
    side: f32,
}

impl Occupancy {
    pub fn new(size: Point, side: f32) -> Occupancy {
        let [columns, rows] = [size.x, size.y].map(|length| (length / side) as usize + 1);
        Occupancy {
            cells: vec![Owners::Anyone; columns * rows],
            columns,
            rows,
            side,
        }
    }

    /// For each row that a box meets, its cells there.
    fn cells_of(&self, middle: Point, half: Point) -> impl Iterator<Item = Range<usize>> + use<> {
        let span = |middle: f32, half: f32, count: usize| {
            let first = ((middle - half) / self.side) as usize;
            let end = ((middle + half) / self.side + 1.0) as usize;
            first.min(count)..end.min(count)
        };
        let (across, columns) = (span(middle.x, half.x, self.columns), self.columns);
        span(middle.y, half.y, self.rows)
            .map(move |row| row * columns + across.start..row * columns + across.end)
    }

    pub fn add_box(&mut self, middle: Point, half: Point, owners: Owners) {
        for row in self.cells_of(middle, half) {
            for cell in &mut self.cells[row] {
                *cell = cell.shared_with(owners);
            }
        }
    }

    pub fn add_line(&mut self, from: Point, to: Point, owners: Owners) {
        let corner = point(self.columns as f32, self.rows as f32) * self.side;
        let Some((from, to)) = crate::scene::shapes::clip(from, to, corner) else {
            return;
        };
        let steps = ((to - from).length() / self.side) as usize + 1;
        for step in 0..=steps {
            let at = from.towards(to, step as f32 / steps as f32) * (1.0 / self.side);
            if let Some(cell) = self
                .cells
                .get_mut(at.y as usize * self.columns + at.x as usize)
            {
                *cell = cell.shared_with(owners);
            }
        }
    }

    /// Whether a box meets nothing, or only what belongs to `owner`.
    pub fn has_room(&self, middle: Point, half: Point, owner: Option<u32>) -> bool {
        let allows = |cell: &Owners| owner.map_or(*cell == Owners::Anyone, |it| cell.include(it));
        self.cells_of(middle, half)
            .all(|row| self.cells[row].iter().all(allows))
    }
}
