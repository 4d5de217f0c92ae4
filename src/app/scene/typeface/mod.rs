//! How terms are set: italic variables, upright names, real subscripts. It knows the width of each
//! character, so layouts need no browser. `scripts/fonts.py` makes the fonts.

mod fonts;

pub(in crate::scene) use fonts::Font;

use bytemuck::{CheckedBitPattern, NoUninit};
use lambda_diamond::print::{Line, Phrase, PieceKind};
use serde::Deserialize;
use tsify::Tsify;

/// Lines are measured in columns, which are so many ems wide. That is one typewriter character.
pub(crate) const COLUMN_EMS: f32 = 0.6;
/// A space that is one column wide in any face. Lines are indented with it.
pub(super) const INDENT: char = '\u{2007}';
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The user's choice of type for terms.
/// @internal
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Face {
    #[default]
    Book,
    Typewriter,
}

/// How one character is set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(crate) enum Setting {
    /// Small letters are italic, and all else is upright. That is right for most of a term, so most
    /// terms are drawn in one piece.
    Usual,
    Upright,
    Italic,
    /// A digit of a subscript, or the underscore before it.
    Lowered,
    Typewriter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(crate) struct Glyph {
    pub character: char,
    pub setting: Setting,
}

fn is_small_letter(character: char) -> bool {
    matches!(character, 'a'..='z' | 'α'..='ω')
}

impl Glyph {
    pub fn new(character: char, setting: Setting) -> Glyph {
        Glyph { character, setting }
    }

    /// What is seen of it, where the font cannot be asked to lower it.
    pub(super) fn as_drawn(self) -> Option<Glyph> {
        if self.setting != Setting::Lowered {
            return Some(self);
        }
        let digit = self.character.to_digit(10)?;
        Some(Glyph::new(SUBSCRIPTS[digit as usize], Setting::Usual))
    }

    pub(super) fn font(self) -> Font {
        let is_italic = match self.setting {
            Setting::Typewriter => return Font::Typewriter,
            Setting::Usual => is_small_letter(self.character),
            Setting::Italic => true,
            Setting::Upright | Setting::Lowered => false,
        };
        if is_italic {
            Font::Italic
        } else {
            Font::Upright
        }
    }

    /// In ems.
    pub fn width(self) -> f32 {
        match self.as_drawn() {
            None => 0.0,
            Some(glyph) if glyph.setting == Setting::Typewriter => COLUMN_EMS,
            Some(glyph) if glyph.character == INDENT => COLUMN_EMS,
            Some(glyph) => glyph.font().width(glyph.character),
        }
    }
}

/// The bytes of a name's subscript: the `1` of `x1'`, and the `_12` of `step_12`. `add1` has none.
fn subscript(name: &str) -> std::ops::Range<usize> {
    let unprimed = name.trim_end_matches(['\'', '′']);
    let stem = unprimed.trim_end_matches(|it: char| it.is_ascii_digit());
    let has_digits = stem.len() < unprimed.len();
    match stem.strip_suffix('_') {
        Some(word) if has_digits && !word.is_empty() => word.len()..unprimed.len(),
        None if stem.chars().count() == 1 => stem.len()..unprimed.len(),
        _ => 0..0,
    }
}

impl Face {
    /// One glyph for each character of a piece.
    pub(crate) fn set(self, kind: PieceKind, text: &str) -> impl Iterator<Item = Glyph> {
        use PieceKind::{Binder, Constant, Keyword, Name, Variable};
        let is_variable = matches!(kind, Variable | Binder);
        let is_word = matches!(kind, Name | Constant | Keyword);
        let lowered = if is_variable || is_word {
            subscript(text)
        } else {
            0..0
        };
        text.char_indices().map(move |(at, character)| {
            let setting = if self == Face::Typewriter {
                Setting::Typewriter
            } else if lowered.contains(&at) {
                Setting::Lowered
            } else if is_variable && character.is_ascii_uppercase() {
                Setting::Italic
            } else if is_word && is_small_letter(character) {
                Setting::Upright
            } else {
                Setting::Usual
            };
            Glyph::new(character, setting)
        })
    }

    pub(crate) fn glyphs(self, phrase: &Phrase) -> impl Iterator<Item = Glyph> {
        let pieces = phrase.pieces.iter();
        pieces.flat_map(move |piece| self.set(piece.kind, phrase.spelling(piece)))
    }

    /// The width of a phrase on one line, in columns.
    pub(crate) fn columns(self, phrase: &Phrase) -> f32 {
        self.glyphs(phrase).map(Glyph::width).sum::<f32>() / COLUMN_EMS
    }

    pub(crate) fn lines(self, phrase: &Phrase, columns: usize) -> Vec<Line> {
        if self == Face::Typewriter {
            return phrase.monospaced_lines(columns);
        }
        phrase.lines(columns as f32, |kind, text| {
            self.set(kind, text).map(Glyph::width).sum::<f32>() / COLUMN_EMS
        })
    }
}
