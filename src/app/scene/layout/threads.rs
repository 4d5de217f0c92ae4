//! Two reductions side by side, with a thread from each step to the steps that come from it.

use super::Room;
use super::arrows::{LEFT, RIGHT, largest, stack};
use super::fitting::AMPLE;
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Identity, Ink, Key, Kind, Label, Point, Scene, Stroke};
use std::ops::Range;

/// From the middle of the picture to the inner edge of each column. The threads run in between.
const GUTTERS: Range<f32> = 7.0 * COLUMN..11.0 * COLUMN;
const NARROW_GUTTER: f32 = 3.5 * COLUMN;
/// Between two terms. A step sits there.
const GAPS: Range<f32> = -0.15 * LINE..1.2 * LINE;
/// In a smaller gap, a step is only its number.
const LEAST_ARROW: f32 = 0.45 * LINE;
/// How far the ends of a bracket reach back.
const SERIF: f32 = 8.0;

pub(crate) struct Column {
    pub title: String,
    /// For each step, the original step that it comes from.
    pub origins: Vec<usize>,
}

/// Rules of `srs` that derive some of the right column's steps.
pub(crate) struct Bracket {
    pub steps: Range<usize>,
    pub rules: String,
}

pub(crate) struct Threads {
    /// The original, and what has been made of it if anything has.
    pub columns: Vec<Column>,
    /// Of each original step.
    pub colours: Vec<usize>,
    /// Outermost first.
    pub brackets: Vec<Bracket>,
    /// The original steps that no step comes from.
    pub dropped: Vec<usize>,
}

/// Where the terms and the steps of both columns are.
struct Rows {
    /// From the middle of the picture to each column.
    gutter: f32,
    gap: f32,
    terms: Vec<f32>,
    steps: Vec<f32>,
}

impl Rows {
    fn new(left: &[Label], right: &[Label], room: Room) -> Rows {
        let height = |row| largest(left.get(row).into_iter().chain(right.get(row))).y;
        let heights: Vec<f32> = (0..left.len().max(right.len())).map(height).collect();
        let with_titles = [&heights[..], &[LINE]].concat();
        let roomy = room.gap_between(&with_titles, GAPS);
        // Arrows matter more than large type.
        let tight = (room.height - with_titles.iter().sum::<f32>()) / heights.len() as f32;
        let gap = roomy.max(tight.min(1.5 * LEAST_ARROW).floor());
        let terms = stack(heights.iter().copied(), gap);
        let below = |(y, height): (&f32, &f32)| y + (height + gap) / 2.0;
        let text = largest(left).x + largest(right).x;
        let scale = (room.height / (with_titles.iter().sum::<f32>() + gap * heights.len() as f32))
            .clamp(1.0, AMPLE);
        let least = if room.is_narrow() {
            NARROW_GUTTER
        } else {
            GUTTERS.start
        };
        Rows {
            gutter: ((room.width / scale - text) / 2.0)
                .clamp(least, GUTTERS.end)
                .floor(),
            gap,
            steps: terms.iter().zip(&heights).map(below).collect(),
            terms,
        }
    }
}

impl Threads {
    /// `terms` has the left column's, and then the right one's.
    pub fn lay_out(&self, terms: &[Label], room: Room) -> Scene {
        let (left, right) = terms.split_at(self.columns[0].origins.len() + 1);
        let rows = Rows::new(left, if right.is_empty() { left } else { right }, room);
        let mut scene = Scene::default();
        let originals = self.draw_column(&mut scene, 0, left, &rows);
        let Some(rearranged) = self.columns.get(1) else {
            return scene.finish();
        };
        let knobs = self.draw_column(&mut scene, 1, right, &rows);
        for (&knob, &origin) in knobs.iter().zip(&rearranged.origins) {
            if let Some(&from) = originals.get(origin) {
                scene.link(from, knob, Stroke::Thread, self.ink(origin));
            }
        }
        for &origin in &self.dropped {
            // Its thread ends at once.
            let cross = scene.nodes[originals[origin]].at + point(2.4 * COLUMN, 0.0);
            let cross = scene.node(cross, Kind::Caption, self.ink(origin), &Label::words("×"));
            scene.link(originals[origin], cross, Stroke::Thread, self.ink(origin));
        }
        self.draw_brackets(&mut scene, right, &rows);
        scene.finish()
    }

    /// Gives the knob of each step.
    fn draw_column(
        &self,
        scene: &mut Scene,
        column: usize,
        labels: &[Label],
        rows: &Rows,
    ) -> Vec<usize> {
        let side = [LEFT, RIGHT][column];
        let flush = |label: &Label, y: f32| point(side * (rows.gutter + label.width() / 2.0), y);
        let title = Label::words(&self.columns[column].title);
        scene.node(
            flush(&title, -0.5 * LINE),
            Kind::Caption,
            Ink::FAINT,
            &title,
        );
        for (row, (label, &y)) in labels.iter().zip(&rows.terms).enumerate() {
            let term = scene.term(flush(label, y), label);
            let rank = labels[..row]
                .iter()
                .filter(|it| it.glyphs == label.glyphs)
                .count();
            let key = |column: usize| Key::of((column, &label.glyphs, rank));
            scene.identify(term, Identity::new(key(column), key(0)));
            scene.nodes[term].rank = u32::from(row > 0 && row + 1 < labels.len());
        }
        let step = |(row, &origin): (usize, &usize)| {
            let (identity, ink) = (self.identity(column, row), self.ink(origin));
            if rows.gap >= LEAST_ARROW {
                let x = side * (rows.gutter + 1.6 * COLUMN);
                let from = point(x, rows.terms[row] + labels[row].height() / 2.0 - 2.0);
                let to = point(
                    x,
                    rows.terms[row + 1] - labels[row + 1].height() / 2.0 + 2.0,
                );
                let arrow = scene.polyline(&[from, to], Stroke::Step, ink);
                scene.identify_ends(arrow, identity);
            }
            let number = Label::words(&(origin + 1).to_string());
            let at = point(
                side * (rows.gutter + 0.6 * COLUMN - number.width() / 2.0),
                rows.steps[row],
            );
            let knob = scene.node(at, Kind::Knob, ink, &number);
            scene.identify(knob, identity);
            knob
        };
        self.columns[column]
            .origins
            .iter()
            .enumerate()
            .map(step)
            .collect()
    }

    /// A step is known by its original step and by which copy it is. A new copy splits off the
    /// first, and that comes out of the original.
    fn identity(&self, column: usize, row: usize) -> Identity {
        let origins = &self.columns[column].origins;
        let copy = origins[..row]
            .iter()
            .filter(|&&it| it == origins[row])
            .count();
        let key = |column: usize, copy: usize| Key::of((column, origins[row], copy));
        Identity::new(
            key(column, copy),
            key(if copy == 0 { 0 } else { column }, 0),
        )
    }

    fn ink(&self, origin: usize) -> Ink {
        Ink::colour(self.colours[origin])
    }

    /// A bracket round one step is only the name of its rules, beside that step's arrow.
    fn draw_brackets(&self, scene: &mut Scene, terms: &[Label], rows: &Rows) {
        let mut edges: Vec<f32> = terms
            .iter()
            .map(|term| rows.gutter + term.width() + COLUMN)
            .collect();
        let mut beside_arrow = vec![rows.gutter + 2.0 * COLUMN; terms.len()];
        if rows.gap < 1.5 * LEAST_ARROW - 1.0 {
            beside_arrow = edges.windows(2).map(|pair| pair[0].max(pair[1])).collect();
        }
        // Inner brackets stand nearer to the terms, so each is placed after those inside it.
        for Bracket { steps, rules } in self
            .brackets
            .iter()
            .rev()
            .filter(|it| it.steps.end < terms.len())
        {
            if steps.len() == 1 {
                let (row, label) = (steps.start, Label::words(rules));
                let at = point(beside_arrow[row] + label.width() / 2.0, rows.steps[row]);
                scene.node(at, Kind::Caption, Ink::FAINT, &label);
                beside_arrow[row] += label.width();
                edges[row] = edges[row].max(beside_arrow[row]);
                continue;
            }
            let x = edges[steps.start..=steps.end]
                .iter()
                .copied()
                .fold(0.0, f32::max);
            let top = rows.steps[steps.start] - LEAST_ARROW;
            let bottom = rows.steps[steps.end - 1] + LEAST_ARROW;
            let corners: [Point; 4] = [
                point(x - SERIF, top),
                point(x, top),
                point(x, bottom),
                point(x - SERIF, bottom),
            ];
            for pair in corners.windows(2) {
                scene.polyline(pair, Stroke::Line, Ink::FAINT);
            }
            // Its rules stand one above another, since width is what the picture lacks.
            let label = Label::words(&rules.replace(' ', "\n"));
            let at = point(x + label.width() / 2.0, top.midpoint(bottom));
            scene.node(at, Kind::Caption, Ink::FAINT, &label);
            edges[steps.clone()].fill(x + label.width() + SERIF);
        }
    }
}
