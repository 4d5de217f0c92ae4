//! Two reductions side by side, with a thread from each step to the steps that come from it.

use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Ink, Kind, Label, Scene, Stroke};
use std::ops::Range;

/// From one term to the next. A step sits half-way.
const DOWN: f32 = 2.0 * LINE;
const BETWEEN: f32 = 130.0;

pub(crate) struct Column {
    pub title: String,
    pub terms: Vec<Label>,
    /// For each step, the original step that it comes from.
    pub origins: Vec<usize>,
}

/// Rules of `srs` that derive some of the right column's steps.
pub(crate) struct Bracket {
    pub steps: Range<usize>,
    pub rules: String,
}

/// `colours` has one for each original step. `brackets` comes outermost first.
/// `rows` is the number of steps to leave room for.
pub(crate) fn threads(
    columns: [&Column; 2],
    colours: &[usize],
    dropped: &[usize],
    brackets: &[Bracket],
    rows: usize,
) -> Scene {
    let mut scene = Scene::default();
    let widths = columns.map(|column| {
        column
            .terms
            .iter()
            .map(Label::width)
            .fold(16.0 * COLUMN, f32::max)
    });
    let knobs = [(0, -1.0), (1, 1.0)].map(|(nth, side): (usize, f32)| {
        let (column, x) = (columns[nth], side * (BETWEEN + widths[nth]) / 2.0);
        scene.node(
            point(x, -1.5 * LINE),
            Kind::Caption,
            Ink::FAINT,
            &Label::new(&column.title),
        );
        let first = scene.nodes.len();
        for (row, label) in column.terms.iter().enumerate() {
            scene.node(point(x, row as f32 * DOWN), Kind::Term, Ink::TEXT, label);
        }
        let step = |(row, &origin): (usize, &usize)| {
            let (ink, y) = (Ink::colour(colours[origin]), (row as f32 + 0.5) * DOWN);
            scene.link(first + row, first + row + 1, Stroke::Step, ink);
            scene.node(
                point(x - side * 3.0 * COLUMN, y),
                Kind::Knob,
                ink,
                &Label::new(&(origin + 1).to_string()),
            )
        };
        column
            .origins
            .iter()
            .enumerate()
            .map(step)
            .collect::<Vec<_>>()
    });
    for (&knob, &origin) in knobs[1].iter().zip(&columns[1].origins) {
        knobs[0].get(origin).into_iter().for_each(|&from| {
            _ = scene.link(from, knob, Stroke::Thread, Ink::colour(colours[origin]))
        });
    }
    for (&knob, origin) in dropped
        .iter()
        .filter_map(|&origin| Some((knobs[0].get(origin)?, origin)))
    {
        let at = scene.nodes[knob].at + point(9.0 * COLUMN, 0.0);
        let end = scene.node(
            at,
            Kind::Caption,
            Ink::colour(colours[origin]),
            &Label::new("dropped"),
        );
        scene.link(knob, end, Stroke::Thread, Ink::colour(colours[origin]));
    }

    // Inner brackets stand nearer to the terms, so each is placed after those inside it.
    let mut edges = vec![BETWEEN / 2.0 + widths[1] + COLUMN; knobs[1].len()];
    for bracket in brackets
        .iter()
        .rev()
        .filter(|bracket| bracket.steps.end <= knobs[1].len())
    {
        let (x, label) = (
            edges[bracket.steps.clone()]
                .iter()
                .copied()
                .fold(0.0, f32::max),
            Label::new(&bracket.rules),
        );
        let [top, bottom] = [
            bracket.steps.start as f32 * DOWN + 5.0,
            bracket.steps.end as f32 * DOWN - 5.0,
        ];
        for pair in [
            point(x - 8.0, top),
            point(x, top),
            point(x, bottom),
            point(x - 8.0, bottom),
        ]
        .windows(2)
        {
            scene.polyline(pair, Stroke::Line, Ink::FAINT);
        }
        scene.node(
            point(x + label.width() / 2.0, (top + bottom) / 2.0),
            Kind::Caption,
            Ink::FAINT,
            &label,
        );
        edges[bracket.steps.clone()].fill(x + label.width() + 8.0);
    }
    scene.anchor(point(0.0, rows as f32 * DOWN));
    scene.finish(None)
}
