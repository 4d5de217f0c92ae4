//! Breaks a printed term into lines, for the page, the canvas and LaTeX alike.
//!
//! The brackets of the text carry all its structure, so this works on abridged text too.
//!
//! ```text
//! IF (ISZERO 2) 1
//!   (MUL 2
//!     (fact′ (PRED 2)))
//! ```

const INDENT: usize = 2;
/// Indentation takes no more than this part of a line, however deep the term.
const INDENT_SHARE: usize = 3;
/// For so few columns, a lone function does not get a line to itself.
const SMALL_GAIN: usize = 3;
const BRANCHES: [[char; 6]; 2] = [
    [' ', 't', 'h', 'e', 'n', ' '],
    [' ', 'e', 'l', 's', 'e', ' '],
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Break {
    /// The first character of the new line. The one before it is a space.
    pub at: usize,
    pub indent: usize,
}

/// A space at which a line may end: between arguments, or after a binder's dot.
struct Gap {
    at: usize,
    /// How many brackets are open.
    depth: usize,
    is_after_dot: bool,
    /// Whether a `then` or an `else` follows.
    is_before_branch: bool,
    /// Where the part after it ends, with the brackets that close straight after that.
    part_end: usize,
    /// Likewise, where its own brackets end.
    group_end: usize,
}

fn gaps(text: &[char]) -> Vec<Gap> {
    let mut gaps = Vec::<Gap>::new();
    let mut depth = 0_usize;
    let mut is_in_binders = false;
    // The gaps whose group has not ended yet.
    let mut waiting = Vec::<usize>::new();
    for (at, &character) in text.iter().enumerate() {
        let previous = text[at.saturating_sub(1)];
        match character {
            '(' | '⟨' => depth += 1,
            ')' | '⟩' => depth = depth.saturating_sub(1),
            // With de Bruijn indices a λ has no binder.
            'λ' => is_in_binders = text.get(at + 1) != Some(&' '),
            '.' => is_in_binders = false,
            // A line that ended in an ellipsis would look cut off.
            ' ' if !is_in_binders && previous != '…' => {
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
                let end = text.len();
                gaps.push(Gap {
                    at,
                    depth,
                    is_after_dot: previous == '.',
                    is_before_branch: BRANCHES.iter().any(|word| text[at..].starts_with(word)),
                    part_end: end,
                    group_end: end,
                });
            }
            _ => {}
        }
    }
    gaps
}

/// A line is longer than `columns` only where it has no gap to end at.
pub fn break_lines(text: &[char], columns: usize) -> Vec<Break> {
    let gaps = gaps(text);
    let mut breaks = Vec::new();
    let mut line = Break { at: 0, indent: 0 };
    let mut broken_depth = 0;
    for (nth, gap) in gaps.iter().enumerate() {
        let next = Break {
            at: gap.at + 1,
            indent: (INDENT * (gap.depth + 1)).min(columns / INDENT_SHARE),
        };
        let fits = |line: Break, end: usize| line.indent + end - line.at <= columns;
        let word_end = gaps.get(nth + 1).map_or(text.len(), |next| next.at);
        // A body, or what is left of a conditional, stays together if it can.
        let end = if gap.is_after_dot || gap.is_before_branch {
            gap.group_end
        } else {
            gap.part_end
        };
        // A part that needs several lines anyway may begin after a dot or after a lone function.
        let is_first_gap =
            nth == 0 || gaps[nth - 1].depth < gap.depth || gaps[nth - 1].is_after_dot;
        let may_hang = gap.is_after_dot || (is_first_gap && gap.part_end == gap.group_end);
        let follows_broken_part = gap.depth < broken_depth;
        let gain = (line.indent + next.at - line.at).saturating_sub(next.indent);
        let needs_lines = !fits(next, end) || gain <= SMALL_GAIN;
        let stays =
            fits(line, end) || gain <= 1 || (may_hang && needs_lines && fits(line, word_end));
        if follows_broken_part || !stays {
            line = next;
            broken_depth = gap.depth;
            breaks.push(next);
        }
    }
    breaks
}

/// Each line as its indentation and its characters, without the space at its end.
pub fn lines(text: &[char], columns: usize) -> Vec<(usize, std::ops::Range<usize>)> {
    let mut lines = vec![(0, 0..text.len())];
    for (nth, Break { at, indent }) in break_lines(text, columns).into_iter().enumerate() {
        lines[nth].1.end = at - 1;
        lines.push((indent, at..text.len()));
    }
    lines
}
