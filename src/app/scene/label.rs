//! The text of a node, with its redexes underlined.

use super::Ink;
use super::model::{COLUMN, LEADING, LINE, Underline};
use lambda_diamond::print::Phrase;
use std::ops::Range;

const UNDERLINE_LEVELS: u32 = 3;

#[derive(Clone, Default)]
pub(crate) struct Label {
    pub(super) text: Vec<char>,
    pub(super) underlines: Vec<Underline>,
    /// How many bytes of its term's text are left out.
    pub(super) lost: usize,
}

/// For spans that nest and come outermost first: how many lie one inside another below each.
pub(crate) fn nesting_levels(spans: &[Range<usize>]) -> Vec<u32> {
    let mut levels = vec![0; spans.len()];
    let mut later = Vec::<usize>::new();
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
            ..Label::default()
        }
    }

    /// A term broken into lines. `underlined` is in bytes, and leftmost-outermost first.
    pub(super) fn wrapped(
        phrase: &Phrase,
        underlined: &[(Range<usize>, Ink)],
        columns: usize,
    ) -> Label {
        let spans: Vec<_> = underlined.iter().map(|(span, _)| span.clone()).collect();
        let levels = nesting_levels(&spans);
        let mut label = Label::default();
        for line in phrase.monospaced_lines(columns) {
            if line.pieces.start > 0 {
                label.text.push('\n');
            }
            label
                .text
                .extend(std::iter::repeat_n(' ', line.indent as usize));
            let line = phrase.bytes_of(&line);
            let moved = |at: usize| {
                let before = &phrase.text[line.start..at.clamp(line.start, line.end)];
                (label.text.len() + before.chars().count()) as u32
            };
            for ((span, ink), level) in underlined.iter().zip(&levels) {
                let (from, to) = (moved(span.start), moved(span.end));
                if from < to {
                    label.underlines.push(Underline {
                        from,
                        to,
                        level: (*level).min(UNDERLINE_LEVELS - 1),
                        ink: *ink,
                    });
                }
            }
            label.text.extend(phrase.text[line].chars());
        }
        label
    }

    pub fn text(&self) -> String {
        String::from_iter(&self.text)
    }

    pub(super) fn columns(&self) -> usize {
        let lines = self.text.split(|&character| character == '\n');
        lines.map(<[char]>::len).max().unwrap_or(0)
    }

    pub(super) fn lines(&self) -> usize {
        let breaks = self.text.iter().filter(|&&character| character == '\n');
        usize::from(!self.text.is_empty()) + breaks.count()
    }

    pub(super) fn width_of(columns: usize) -> f32 {
        (columns + 2) as f32 * COLUMN
    }

    pub(super) fn height_of(lines: usize) -> f32 {
        LINE + lines.saturating_sub(1) as f32 * LEADING
    }

    pub(super) fn width(&self) -> f32 {
        Label::width_of(self.columns())
    }

    pub(super) fn height(&self) -> f32 {
        Label::height_of(self.lines())
    }
}
