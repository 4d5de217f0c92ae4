//! The text of a node, with its redexes underlined.

use super::Ink;
use super::model::{COLUMN, LINE, Underline};
use crate::syntax::Printed;
use crate::term::Path;
use std::ops::Range;

#[derive(Clone, Default)]
pub(crate) struct Label {
    pub(super) text: Vec<char>,
    pub(super) underlines: Vec<Underline>,
}

/// For spans that nest and come outermost first: how many lie one inside another below each.
pub(crate) fn nesting_levels(spans: &[Range<usize>]) -> Vec<u32> {
    let (mut levels, mut later) = (vec![0; spans.len()], Vec::<usize>::new());
    for (at, span) in spans.iter().enumerate().rev() {
        while let Some(inner) = later.pop_if(|&mut inner| spans[inner].start < span.end) {
            levels[at] = levels[at].max(levels[inner] + 1);
        }
        later.push(at);
    }
    levels
}

impl Label {
    pub fn new(text: &str) -> Label {
        Label {
            text: text.chars().collect(),
            underlines: Vec::new(),
        }
    }

    /// `redexes` is leftmost-outermost first.
    pub fn underlined(printed: &Printed, redexes: &[(Path, Ink)]) -> Label {
        let shown = redexes
            .iter()
            .filter_map(|(path, ink)| Some((printed.at(path)?.span.clone(), *ink)));
        let (spans, inks): (Vec<_>, Vec<_>) = shown.take(100).unzip();
        let column = |byte: usize| printed.text[..byte].chars().count() as u32;
        let underline = |((span, level), ink): ((&Range<usize>, u32), Ink)| Underline {
            from: column(span.start),
            to: column(span.end),
            level: level.min(2),
            ink,
        };
        let underlines = spans
            .iter()
            .zip(nesting_levels(&spans))
            .zip(inks)
            .map(underline)
            .collect();
        Label {
            underlines,
            ..Label::new(&printed.text)
        }
    }

    /// Breaks lines at spaces, so that no character moves, and inside as few brackets as it can.
    pub(super) fn wrapped(mut self, columns: usize) -> Label {
        let (mut start, mut depth, mut spaces) = (0, 0, Vec::new());
        for at in 0..self.text.len() {
            match self.text[at] {
                '(' => depth += 1,
                ')' => depth -= 1,
                ' ' if at >= start + columns / 4 => spaces.push((at, depth)),
                _ => {}
            }
            if at - start >= columns
                && let Some(&(space, _)) = spaces.iter().rev().min_by_key(|(_, depth)| *depth)
            {
                (self.text[space], start) = ('\n', space + 1);
                spaces.retain(|&(later, _)| later >= start + columns / 4);
            }
        }
        self
    }

    pub(super) fn columns(&self) -> usize {
        self.text
            .split(|&character| character == '\n')
            .map(<[char]>::len)
            .max()
            .unwrap_or(0)
    }

    pub(super) fn lines(&self) -> usize {
        usize::from(!self.text.is_empty())
            + self
                .text
                .iter()
                .filter(|&&character| character == '\n')
                .count()
    }

    pub(super) fn width_of(columns: usize) -> f32 {
        (columns + 2) as f32 * COLUMN
    }

    pub(super) fn width(&self) -> f32 {
        Label::width_of(self.columns())
    }

    pub(super) fn height(&self) -> f32 {
        self.lines() as f32 * LINE
    }
}
