//! The text of a node, set in type, with its redexes underlined.

use super::geometry::point;
use super::model::{COLUMN, EM, Underline};
use super::typeface::{Face, Glyph, INDENT, Setting};
use super::{Ink, Point};
use lambda_diamond::print::Phrase;
use std::ops::Range;

const UNDERLINE_LEVELS: u32 = 3;
/// From the top of a line to its baseline, and from there to the foot of its lowest letters.
pub(super) const ASCENT: f32 = 0.85 * EM;
const DESCENT: f32 = 0.3 * EM;
const LEADING: f32 = 1.3 * EM;
/// From one level of underlines to the next.
const UNDERLINE_GAP: f32 = 0.16 * EM;
/// The white space that a layout leaves above and below a label, together.
const AIR: f32 = 0.55 * EM;

#[derive(Clone, Default)]
pub(crate) struct Label {
    /// A line feed parts the lines.
    pub(super) glyphs: Vec<Glyph>,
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

pub(super) fn lines_of(glyphs: &[Glyph]) -> impl Iterator<Item = &[Glyph]> {
    glyphs.split(|glyph| glyph.character == '\n')
}

pub(super) fn width_of(glyphs: &[Glyph]) -> f32 {
    EM * glyphs.iter().map(|glyph| glyph.width()).sum::<f32>()
}

impl Underline {
    pub(super) fn below_baseline(&self) -> f32 {
        DESCENT + UNDERLINE_GAP * self.level as f32
    }
}

impl Label {
    fn set(text: &str, setting: Setting) -> Label {
        Label {
            glyphs: text.chars().map(|it| Glyph::new(it, setting)).collect(),
            ..Label::default()
        }
    }

    /// Plain words, such as a caption.
    pub fn words(text: &str) -> Label {
        Label::set(text, Setting::Upright)
    }

    /// A letter that stands for a term, such as the `X` of `cdev X`, is italic among the words.
    pub fn statement(text: &str) -> Label {
        let mut label = Label::words(text);
        let is_in_word = |glyph: &Glyph| glyph.character.is_ascii_alphabetic();
        for word in label
            .glyphs
            .chunk_by_mut(|a, b| is_in_word(a) && is_in_word(b))
        {
            if let [letter] = word
                && is_in_word(letter)
                && letter.character != 'a'
            {
                letter.setting = Setting::Italic;
            }
        }
        label
    }

    /// A term on one line.
    pub fn term(phrase: &Phrase, face: Face) -> Label {
        Label {
            glyphs: face.glyphs(phrase).filter_map(Glyph::as_drawn).collect(),
            ..Label::default()
        }
    }

    /// A term broken into lines. `underlined` is in bytes, and leftmost-outermost first.
    pub(super) fn wrapped(
        phrase: &Phrase,
        face: Face,
        underlined: &[(Range<usize>, Ink)],
        columns: usize,
    ) -> Label {
        let spans: Vec<_> = underlined.iter().map(|(span, _)| span.clone()).collect();
        let levels = nesting_levels(&spans);
        let mut label = Label::default();
        for line in face.lines(phrase, columns) {
            if line.pieces.start > 0 {
                label.glyphs.push(Glyph::new('\n', Setting::Usual));
            }
            let indent = Glyph::new(INDENT, Setting::Usual);
            label
                .glyphs
                .extend(std::iter::repeat_n(indent, line.indent as usize));
            let pieces = &phrase.pieces[line.pieces];
            // The first glyph of each piece, and the end of the last.
            let mut starts = vec![label.glyphs.len() as u32];
            for piece in pieces {
                let glyphs = face.set(piece.kind, phrase.spelling(piece));
                label.glyphs.extend(glyphs.filter_map(Glyph::as_drawn));
                starts.push(label.glyphs.len() as u32);
            }
            let glyph_at = |byte: usize| starts[pieces.partition_point(|it| it.span.start < byte)];
            for ((span, ink), level) in underlined.iter().zip(&levels) {
                let (from, to) = (glyph_at(span.start), glyph_at(span.end));
                if from < to {
                    label.underlines.push(Underline {
                        from,
                        to,
                        level: (*level).min(UNDERLINE_LEVELS - 1),
                        ink: *ink,
                    });
                }
            }
        }
        label
    }

    /// This label, and then another on its last line.
    pub fn then(mut self, other: &Label) -> Label {
        let shift = self.glyphs.len() as u32;
        self.underlines
            .extend(other.underlines.iter().map(|it| Underline {
                from: it.from + shift,
                to: it.to + shift,
                ..*it
            }));
        self.glyphs.extend(&other.glyphs);
        self.lost += other.lost;
        self
    }

    /// This label inside two pieces of text. Its further lines move in with its first.
    pub fn between(&self, opening: &str, closing: &str) -> Label {
        let mut label = Label::words(opening);
        let indent = (width_of(&label.glyphs) / COLUMN).round() as usize;
        // The new place of each glyph, and then of the end.
        let mut places = Vec::new();
        for &glyph in &self.glyphs {
            places.push(label.glyphs.len() as u32);
            label.glyphs.push(glyph);
            if glyph.character == '\n' {
                label.glyphs.extend(std::iter::repeat_n(
                    Glyph::new(INDENT, Setting::Usual),
                    indent,
                ));
            }
        }
        places.push(label.glyphs.len() as u32);
        label
            .underlines
            .extend(self.underlines.iter().map(|it| Underline {
                from: places[it.from as usize],
                to: places[it.to as usize],
                ..*it
            }));
        label.lost = self.lost;
        label.then(&Label::words(closing))
    }

    pub(super) fn lines(&self) -> usize {
        if self.glyphs.is_empty() {
            return 0;
        }
        lines_of(&self.glyphs).count()
    }

    /// What underlines add to each line.
    fn underline_room(&self) -> f32 {
        let levels = self.underlines.iter().map(|it| it.level + 1).max();
        UNDERLINE_GAP * levels.unwrap_or(0) as f32
    }

    /// From one baseline to the next.
    pub(super) fn leading(&self) -> f32 {
        LEADING + self.underline_room()
    }

    /// Of the text alone.
    pub(super) fn size(&self) -> Point {
        let width = lines_of(&self.glyphs).map(width_of).fold(0.0, f32::max);
        let further_lines = self.lines().saturating_sub(1) as f32;
        let last_line = ASCENT + DESCENT + self.underline_room();
        point(width, further_lines * self.leading() + last_line)
    }

    /// What a layout must keep free for a text of some size.
    pub(super) fn with_air(size: Point) -> Point {
        size + point(2.0 * COLUMN, AIR)
    }

    pub(super) fn width(&self) -> f32 {
        Label::with_air(self.size()).x
    }

    pub(super) fn height(&self) -> f32 {
        Label::with_air(self.size()).y
    }
}
