//! The part of a reduction graph round the current term: the way to it, and where it can go.

use super::arrows::{RIGHT, largest, spread_until_clear, stack};
use super::{Arrow, Room};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Ink, Item, Kind, Label, Scene, Stroke};

/// Side by side, each next term gets at least so many columns. Otherwise they are listed.
const COLUMNS_EACH: usize = 22;
/// Between the stems of listed arrows.
const STEM_GAP: f32 = 0.8 * COLUMN;

pub(crate) struct Neighbourhood {
    /// From each earlier term to the one after it.
    pub earlier: Vec<Arrow>,
    /// Whether the history goes back further.
    pub has_more_before: bool,
    pub current: Kind,
    pub next: Vec<(Arrow, Kind)>,
    /// A word on the next terms that are left out.
    pub more: Option<String>,
}

impl Neighbourhood {
    fn fits_across(room: Room, next: usize) -> bool {
        next <= (room.columns() / COLUMNS_EACH).max(1)
    }

    /// How many earlier terms and how many next ones to show, if there are so many next ones.
    pub fn capacity(room: Room, next: usize) -> (usize, usize) {
        let rows = (room.height / (4.0 * LINE)).clamp(2.0, 8.0) as usize;
        match next {
            0 => (rows, 0),
            _ if Neighbourhood::fits_across(room, next) => (rows.saturating_sub(2).max(1), next),
            _ => (1, next.min(rows)),
        }
    }

    /// The terms, and the nodes, are the earlier ones, the current one and the next ones. Gives the
    /// link to each term but the first.
    pub fn lay_out(&self, terms: &[Label], room: Room) -> (Scene, Vec<Item>) {
        spread_until_clear(room, |spread| self.with_spread(terms, room, spread))
    }

    /// The next terms move further down as it spreads, so that arrows to them get steeper.
    fn with_spread(&self, terms: &[Label], room: Room, spread: f32) -> (Scene, Vec<Item>) {
        let current = self.earlier.len();
        let (way, next) = terms.split_at(current + 1);
        let mut scene = Scene::default();
        let rows = stack(way.iter().map(Label::height), 1.2 * LINE);
        for (at, label) in way.iter().enumerate() {
            let (kind, ink) = if at == current {
                (self.current, Ink::TEXT)
            } else {
                (Kind::Term, Ink::FAINT)
            };
            scene.node(point(0.0, rows[at]), kind, ink, label);
        }
        let bottom = rows[current] + way[current].height() / 2.0;
        let is_across = Neighbourhood::fits_across(room, next.len());
        let stems_start = -way[current].width() / 2.0 + 1.5 * COLUMN;
        let left = stems_start + STEM_GAP * next.len() as f32 + 2.5 * COLUMN;
        let mut places = Vec::new();
        if is_across {
            let spans = stack(next.iter().map(Label::width), COLUMN);
            let middle = (spans.last().unwrap_or(&0.0) + largest(next.last()).x / 2.0) / 2.0;
            let top = bottom + if next.len() > 1 { 1.8 * spread } else { 1.2 } * LINE;
            places.extend(
                next.iter()
                    .zip(spans)
                    .map(|(label, x)| point(x - middle, top + label.height() / 2.0)),
            );
        } else {
            let rows = stack(next.iter().map(Label::height), 0.25 * LINE);
            places.extend(
                next.iter()
                    .zip(rows)
                    .map(|(label, y)| point(left + label.width() / 2.0, bottom + 0.5 * LINE + y)),
            );
        }
        for ((label, &at), (_, kind)) in next.iter().zip(&places).zip(&self.next) {
            scene.node(at, *kind, Ink::TEXT, label);
        }

        let mut links: Vec<usize> = (0..current)
            .map(|at| scene.arrow(at, at + 1, &self.earlier[at], RIGHT))
            .collect();
        for (nth, (arrow, _)) in self.next.iter().enumerate() {
            let target = current + 1 + nth;
            if is_across {
                let side = if places[nth].x < 0.0 { -RIGHT } else { RIGHT };
                links.push(scene.arrow(current, target, arrow, side));
                continue;
            }
            // The stem to the last term is the outermost, so that none cross.
            let stem = point(
                stems_start + STEM_GAP * (next.len() - 1 - nth) as f32,
                places[nth].y,
            );
            links.push(scene.curve(current, target, Stroke::Branch, arrow.ink, 0.0, &[stem]));
            if !arrow.caption.is_empty() {
                let caption = Label::words(&arrow.caption);
                let beside = point((next[nth].width() + caption.width()) / 2.0, 0.0);
                scene.node(places[nth] + beside, Kind::Caption, arrow.ink, &caption);
            }
        }
        if let (Some(more), Some(last), Some(label)) = (&self.more, places.last(), next.last()) {
            let more = Label::words(more);
            let x = if is_across {
                0.0
            } else {
                left + more.width() / 2.0
            };
            scene.node(
                point(x, last.y + label.height() / 2.0 + 0.6 * LINE),
                Kind::Caption,
                Ink::FAINT,
                &more,
            );
        }
        if self.has_more_before {
            let above = scene.anchor(point(0.0, -0.6 * LINE));
            scene.link(above, 0, Stroke::Dotted, Ink::LINE);
        }
        (scene.finish(), links.into_iter().map(Item::link).collect())
    }
}
