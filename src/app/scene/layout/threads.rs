//! Two reductions side by side, with a thread from each step to the steps that come from it.

use super::diagrams::{largest, stack};
use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Identity, Ink, Key, Kind, Label, Point, Scene, Stroke};
use std::ops::Range;

/// From the middle of the picture to the inner edge of each column. The threads run in between.
const GUTTER: f32 = 7.0 * COLUMN;
const NARROW_GUTTER: f32 = 3.5 * COLUMN;
/// Between two terms. A step sits there.
const GAP: f32 = LINE;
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
    pub columns: [Column; 2],
    /// Of each original step.
    pub colours: Vec<usize>,
    /// Outermost first.
    pub brackets: Vec<Bracket>,
    /// The original steps that no step comes from.
    pub dropped: Vec<usize>,
    /// The step of the right column that has just moved.
    pub moved: usize,
    pub is_narrow: bool,
}

impl Threads {
    /// `terms` has the left column's, and then the right one's.
    pub fn lay_out(&self, terms: &[Label]) -> Scene {
        let (left, right) = terms.split_at(self.columns[0].origins.len() + 1);
        let height = |row| largest(left.get(row).into_iter().chain(right.get(row))).y;
        let heights: Vec<f32> = (0..left.len().max(right.len())).map(height).collect();
        let rows = stack(heights.iter().copied(), GAP);
        let steps: Vec<f32> = rows
            .iter()
            .zip(&heights)
            .map(|(y, height)| y + (height + GAP) / 2.0)
            .collect();
        let gutter = if self.is_narrow {
            NARROW_GUTTER
        } else {
            GUTTER
        };

        let mut scene = Scene::default();
        let mut knobs = [Vec::new(), Vec::new()];
        for (nth, (labels, side)) in [(left, -1.0), (right, 1.0)].into_iter().enumerate() {
            let flush = |label: &Label, y: f32| point(side * (gutter + label.width() / 2.0), y);
            let title = Label::new(&self.columns[nth].title);
            scene.node(
                flush(&title, -0.6 * LINE),
                Kind::Caption,
                Ink::FAINT,
                &title,
            );
            let mut texts = Vec::new();
            for (label, &y) in labels.iter().zip(&rows) {
                let term = scene.term(flush(label, y), label);
                let rank = texts.iter().filter(|&&text| text == &label.text).count();
                scene.identify(
                    term,
                    Identity::new(Key::of((nth, &label.text, rank)), Key::NONE),
                );
                texts.push(&label.text);
            }
            for (row, &origin) in self.columns[nth].origins.iter().enumerate() {
                let x = side * (gutter + 1.5 * COLUMN);
                let from = point(x, rows[row] + labels[row].height() / 2.0);
                let to = point(x, rows[row + 1] - labels[row + 1].height() / 2.0);
                let identity = self.identity(nth, row);
                let arrow = scene.polyline(&[from, to], Stroke::Step, self.ink(origin));
                scene.identify_ends(arrow, identity);
                let number = Label::new(&(origin + 1).to_string());
                let at = point(
                    side * (gutter + 1.3 * COLUMN - number.width() / 2.0),
                    steps[row],
                );
                let knob = scene.node(at, Kind::Knob, self.ink(origin), &number);
                scene.identify(knob, identity);
                knobs[nth].push(knob);
            }
        }
        for (&knob, &origin) in knobs[1].iter().zip(&self.columns[1].origins) {
            if let Some(&from) = knobs[0].get(origin) {
                scene.link(from, knob, Stroke::Thread, self.ink(origin));
            }
        }
        for &origin in &self.dropped {
            let word = Label::new("dropped");
            let at = point(-gutter - 2.0 * COLUMN - word.width() / 2.0, steps[origin]);
            scene.node(at, Kind::Caption, self.ink(origin), &word);
        }
        self.draw_brackets(&mut scene, right, &rows, gutter);
        scene.finish(point(0.0, steps[self.moved.min(steps.len() - 1)]))
    }

    /// A step is known by its original step and by which copy it is. A new copy splits off the
    /// first.
    fn identity(&self, column: usize, row: usize) -> Identity {
        let origins = &self.columns[column].origins;
        let copy = origins[..row]
            .iter()
            .filter(|&&it| it == origins[row])
            .count();
        let key = |copy: usize| Key::of((column, origins[row], copy));
        Identity::new(key(copy), key(0))
    }

    fn ink(&self, origin: usize) -> Ink {
        Ink::colour(self.colours[origin])
    }

    /// A bracket round one step is only the name of its rules, beside that step's arrow.
    fn draw_brackets(&self, scene: &mut Scene, terms: &[Label], rows: &[f32], gutter: f32) {
        let mut edges: Vec<f32> = terms
            .iter()
            .map(|term| gutter + term.width() + COLUMN)
            .collect();
        let mut beside_arrow = vec![gutter + 2.0 * COLUMN; terms.len()];
        // Inner brackets stand nearer to the terms, so each is placed after those inside it.
        for Bracket { steps, rules } in self.brackets.iter().rev() {
            if steps.end >= terms.len() {
                continue;
            }
            let label = Label::new(rules);
            let gap_below = |row: usize| rows[row] + (terms[row].height() + GAP) / 2.0;
            if steps.len() == 1 {
                let at = point(
                    beside_arrow[steps.start] + label.width() / 2.0,
                    gap_below(steps.start),
                );
                scene.node(at, Kind::Caption, Ink::FAINT, &label);
                beside_arrow[steps.start] += label.width();
                edges[steps.start] = edges[steps.start].max(beside_arrow[steps.start]);
                continue;
            }
            let x = edges[steps.start..=steps.end]
                .iter()
                .copied()
                .fold(0.0, f32::max);
            let top = gap_below(steps.start) - GAP / 2.0;
            let bottom = gap_below(steps.end - 1) + GAP / 2.0;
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
            let label = Label::new(&rules.replace(' ', "\n"));
            scene.node(
                point(x + label.width() / 2.0, (top + bottom) / 2.0),
                Kind::Caption,
                Ink::FAINT,
                &label,
            );
            edges[steps.clone()].fill(x + label.width() + SERIF);
        }
    }
}
