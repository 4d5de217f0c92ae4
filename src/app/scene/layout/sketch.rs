//! The small diagrams of a proof: terms on a grid, and arrows between them.

use super::arrows::{LEFT, RIGHT, largest, spread_until_clear, stack};
use super::{Arrow, Room};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Identity, Key, Label, Scene};

const GAPS: std::ops::Range<f32> = 1.1 * LINE..3.0 * LINE;
/// The least that is seen of a level arrow.
const LEAST_ARROW: f32 = 8.0 * COLUMN;

/// Where a term stands. Neighbours on a row are two columns apart.
#[derive(Clone)]
pub(crate) struct Seat {
    /// What the proof calls it. It may be empty.
    pub name: String,
    pub column: i32,
    pub row: usize,
}

#[derive(Default)]
pub(crate) struct Sketch {
    pub seats: Vec<Seat>,
    pub arrows: Vec<(usize, usize, Arrow)>,
}

impl Sketch {
    pub fn lay_out(&self, terms: &[Label], room: Room) -> Scene {
        let named = |(seat, term): (&Seat, &Label)| match seat.name.as_str() {
            "" => term.clone(),
            name => Label::statement(&format!("{name} = ")).then(term),
        };
        let labels: Vec<Label> = self.seats.iter().zip(terms).map(named).collect();
        let rows = self.seats.iter().map(|it| it.row + 1).max().unwrap_or(0);
        let on_row = |row| {
            labels
                .iter()
                .zip(&self.seats)
                .filter(move |it| it.1.row == row)
                .map(|it| it.0)
        };
        let heights: Vec<f32> = (0..rows).map(|row| largest(on_row(row)).y).collect();
        let middles = stack(heights.iter().copied(), room.gap_between(&heights, GAPS));
        let mut across = LEAST_ARROW;
        for (a, first) in self.seats.iter().enumerate() {
            for (b, second) in self
                .seats
                .iter()
                .enumerate()
                .filter(|it| it.1.row == first.row && it.1.column > first.column)
            {
                let is_joined = self.arrows.iter().any(|it| (it.0, it.1) == (a, b));
                let gap = if is_joined { LEAST_ARROW } else { COLUMN };
                let needed = labels[a].width().midpoint(labels[b].width()) + gap;
                across = across.max(needed / (second.column - first.column) as f32);
            }
        }
        let middle =
            self.seats.iter().map(|it| it.column as f32).sum::<f32>() / self.seats.len() as f32;
        let lay_out = |spread: f32| {
            let mut scene = Scene::default();
            for (seat, label) in self.seats.iter().zip(&labels) {
                let node = scene.term(
                    point(seat.column as f32 * across * spread, middles[seat.row]),
                    label,
                );
                scene.identify(node, Identity::new(Key::of(node), Key::NONE));
            }
            // A caption stands on the outside of the diagram.
            for (from, to, arrow) in &self.arrows {
                let own = (self.seats[*from].column + self.seats[*to].column) as f32 / 2.0;
                scene.arrow(*from, *to, arrow, if own < middle { LEFT } else { RIGHT });
            }
            (scene.finish(), ())
        };
        spread_until_clear(room, lay_out).0
    }
}
