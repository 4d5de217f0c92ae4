//! The lines of a calculation, for the page and for LaTeX.

use crate::scene::output::Latex;
use crate::session::answers::shown::{RemarkKind, ShownTerm};
use lambda_diamond::calculation::{Calculation, Head};
use lambda_diamond::error::counted;
use lambda_diamond::term::Store;
use serde::Serialize;
use tsify::Tsify;

/// With a clause beside it, so much of a line fits the page of an article.
const LATEX_COLUMNS: usize = 46;

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownLine {
    /// Between it and the line before.
    pub sign: &'static str,
    /// The part that has changed is marked, and so is the one that will.
    pub term: ShownTerm,
    /// The equation that gives this line.
    pub clause: String,
    /// Why the equation applies. Backticks set a term.
    pub condition: String,
    /// The number of the line, if a stride can begin on it, and whether one does.
    pub stride: Option<(usize, bool)>,
}

/// The first and the last of the calculation's lines that each shown line stands for.
fn stretches(calculation: &Calculation, strides: &[usize]) -> Vec<(usize, usize)> {
    let mut stretches = vec![(0, 0)];
    let mut first = 1;
    while first < calculation.0.len() {
        let last = match strides.contains(&first) {
            true => calculation.end_of_stride(first),
            false => first,
        };
        stretches.push((first, last));
        first = last + 1;
    }
    stretches
}

fn sign(calculation: &Calculation, line: usize) -> &'static str {
    match calculation.0[0].expression.head {
        _ if line == 0 => "",
        _ if !calculation.0[line].holds => "≠",
        Head::Fresh(_) | Head::AlphaEqual => "⇔",
        _ => "=",
    }
}

fn clause(calculation: &Calculation, (first, last): (usize, usize)) -> String {
    match last - first {
        0 => calculation.0[first].clause.to_owned(),
        more => counted(more + 1, "line"),
    }
}

pub(super) fn shown(store: &Store, calculation: &Calculation, strides: &[usize]) -> Vec<ShownLine> {
    let lines = &calculation.0;
    let show = |(first, last): (usize, usize)| {
        let written = lines[last].expression.written(store);
        let changed = (first > 0).then(|| (RemarkKind::Copy, written.span(&lines[first].place)));
        let next = lines
            .get(last + 1)
            .map(|next| (RemarkKind::Call, written.span(&next.place)));
        let is_stride = last > first;
        ShownLine {
            sign: sign(calculation, last),
            term: ShownTerm::of_phrase(written.phrase, changed.into_iter().chain(next)),
            clause: clause(calculation, (first, last)),
            condition: if is_stride {
                String::new()
            } else {
                lines[first].reason.clone()
            },
            stride: (first > 0 && calculation.end_of_stride(first) > first)
                .then_some((first, is_stride)),
        }
    };
    stretches(calculation, strides)
        .into_iter()
        .map(show)
        .collect()
}

pub(super) fn latex(store: &Store, calculation: &Calculation, strides: &[usize]) -> String {
    let row = |(first, last): (usize, usize)| {
        let written = calculation.0[last].expression.written(store);
        let next = calculation
            .0
            .get(last + 1)
            .map_or(0..0, |next| written.span(&next.place));
        let mut parts = Latex::lines(&written.phrase, next, LATEX_COLUMNS);
        if let Some(top) = parts.first_mut() {
            *top += &format!(
                " && \\text{{{}}}",
                Latex::words(&clause(calculation, (first, last)))
            );
        }
        format!(
            "{}{{}}& {}",
            Latex::math(sign(calculation, last)),
            parts.join(" \\\\\n& ")
        )
    };
    let rows: Vec<String> = stretches(calculation, strides)
        .into_iter()
        .map(row)
        .collect();
    format!(
        "\\begin{{align*}}\n{}\n\\end{{align*}}\n",
        rows.join(" \\\\\n")
    )
}
