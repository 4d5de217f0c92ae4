//! Breaks a phrase into lines, for the page, the canvas and LaTeX alike.
//!
//! ```text
//! IF (ISZERO 2) 1
//!   (MUL 2
//!     (fact′ (PRED 2)))
//! ```
//!
//! Widths are in columns. In a proportional face, a column is the width of an average letter.

use super::phrase::{Phrase, Piece, PieceKind, Space};
use std::ops::Range;

const INDENT: f32 = 2.0;
/// Indentation takes no more than one part in so many of a line, however deep the term.
const INDENT_SHARE: f32 = 3.0;
/// For so few columns, a lone function does not get a line to itself.
const SMALL_GAIN: f32 = 3.0;
/// No line ends to gain only so many.
const NO_GAIN: f32 = 1.0;

#[derive(Debug, Clone, PartialEq)]
pub struct Line {
    pub indent: f32,
    /// Without the space at which it ends.
    pub pieces: Range<usize>,
    /// With the indentation.
    pub width: f32,
}

/// A space at which a line may end. Its places are positions among the pieces.
struct Gap {
    at: usize,
    space: Space,
    /// How many brackets are open.
    depth: usize,
    /// Where the part after it ends, with the brackets that close straight after that.
    part_end: usize,
    /// Likewise, where its own brackets end.
    group_end: usize,
}

fn gaps(pieces: &[Piece]) -> Vec<Gap> {
    let mut gaps = Vec::<Gap>::new();
    let mut depth = 0_usize;
    // The gaps whose group has not ended yet.
    let mut waiting = Vec::<usize>::new();
    for (at, piece) in pieces.iter().enumerate() {
        // A line that ended in an ellipsis would look cut off.
        let follows_ellipsis = at > 0 && pieces[at - 1].kind == PieceKind::Ellipsis;
        match piece.kind {
            PieceKind::Open => depth += 1,
            PieceKind::Close => depth = depth.saturating_sub(1),
            PieceKind::Space(space) if space != Space::Unbreakable && !follows_ellipsis => {
                while let Some(inner) = waiting.pop_if(|&mut gap| gaps[gap].depth > depth) {
                    gaps[inner].group_end = at;
                    gaps[inner].part_end = gaps[inner].part_end.min(at);
                }
                if let Some(&sibling) = waiting.last()
                    && gaps[sibling].depth == depth
                {
                    gaps[sibling].part_end = at;
                }
                waiting.push(gaps.len());
                gaps.push(Gap {
                    at,
                    space,
                    depth,
                    part_end: pieces.len(),
                    group_end: pieces.len(),
                });
            }
            _ => {}
        }
    }
    gaps
}

/// Where a line begins.
#[derive(Clone, Copy)]
struct Start {
    at: usize,
    indent: f32,
}

impl Phrase {
    /// The lines in a face whose characters are all one column wide.
    pub fn monospaced_lines(&self, columns: usize) -> Vec<Line> {
        self.lines(columns as f32, |_, text| text.chars().count() as f32)
    }

    pub fn bytes_of(&self, line: &Line) -> Range<usize> {
        let start = |at: usize| {
            self.pieces
                .get(at)
                .map_or(self.text.len(), |it| it.span.start)
        };
        start(line.pieces.start)..start(line.pieces.end)
    }

    /// A line is wider than `room` only where it has no gap to end at.
    pub fn lines(&self, room: f32, width_of: impl Fn(PieceKind, &str) -> f32) -> Vec<Line> {
        // How far each piece would be from the left, on one endless line.
        let mut offsets = vec![0.0];
        for (at, piece) in self.pieces.iter().enumerate() {
            offsets.push(offsets[at] + width_of(piece.kind, self.spelling(piece)));
        }
        let reach = |start: Start, end: usize| start.indent + offsets[end] - offsets[start.at];
        let fits = |start: Start, end: usize| reach(start, end) <= room;
        let line_of = |start: Start, end: usize| Line {
            indent: start.indent,
            pieces: start.at..end,
            width: reach(start, end),
        };

        let count = self.pieces.len();
        let mut start = Start { at: 0, indent: 0.0 };
        if fits(start, count) {
            return vec![line_of(start, count)];
        }
        let gaps = gaps(&self.pieces);
        let mut lines = Vec::new();
        let mut broken_depth = 0;
        for (nth, gap) in gaps.iter().enumerate() {
            let next = Start {
                at: gap.at + 1,
                indent: (INDENT * (gap.depth + 1) as f32).min((room / INDENT_SHARE).floor()),
            };
            // A body, or what is left of a conditional, stays together if it can.
            let end = match gap.space {
                Space::AfterDot | Space::BeforeBranch => gap.group_end,
                Space::Plain | Space::Unbreakable => gap.part_end,
            };
            let gain = reach(start, next.at) - next.indent;

            // A part that needs several lines anyway may begin after a dot or after a lone function.
            let is_first_gap = gaps[..nth]
                .last()
                .is_none_or(|before| before.depth < gap.depth || before.space == Space::AfterDot);
            let is_only_argument = is_first_gap && gap.part_end == gap.group_end;
            let may_hang = gap.space == Space::AfterDot || is_only_argument;
            let needs_lines = !fits(next, end) || gain <= SMALL_GAIN;
            let word_end = gaps.get(nth + 1).map_or(count, |next| next.at);
            let hangs = may_hang && needs_lines && fits(start, word_end);

            let stays = fits(start, end) || gain <= NO_GAIN || hangs;
            let follows_broken_part = gap.depth < broken_depth;
            if follows_broken_part || !stays {
                lines.push(line_of(start, gap.at));
                start = next;
                broken_depth = gap.depth;
            }
        }
        lines.push(line_of(start, count));
        lines
    }
}
