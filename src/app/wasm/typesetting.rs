//! Sets a term for the page's text, by the same rules and widths as for the canvas. Positions are
//! in units of UTF-16.

use crate::scene::{COLUMN_EMS, Face, Setting};
use crate::session::phrase_of;
use lambda_diamond::print::Notation;
use wasm_bindgen::prelude::*;

fn face(is_typewriter: bool) -> Face {
    if is_typewriter {
        Face::Typewriter
    } else {
        Face::Book
    }
}

/// Two numbers for each line after the first: where it starts, and its indentation in columns.
/// @internal
#[wasm_bindgen(js_name = breakLines)]
pub fn break_lines(text: &str, kinds: &str, is_typewriter: bool, columns: usize) -> Vec<usize> {
    let phrase = phrase_of(text, kinds);
    let mut numbers = Vec::new();
    let (mut bytes, mut units) = (0, 0);
    for line in face(is_typewriter).lines(&phrase, columns).iter().skip(1) {
        let start = phrase.bytes_of(line).start;
        units += text[bytes..start].encode_utf16().count();
        bytes = start;
        numbers.extend([units, line.indent as usize]);
    }
    numbers
}

/// How far each position would be from the left on one endless line, in columns.
/// @internal
#[wasm_bindgen(js_name = textOffsets)]
pub fn text_offsets(text: &str, kinds: &str, is_typewriter: bool) -> Vec<f32> {
    let mut offsets = vec![0.0];
    let mut offset = 0.0;
    for glyph in face(is_typewriter).glyphs(&phrase_of(text, kinds)) {
        offset += glyph.width() / COLUMN_EMS;
        offsets.extend(std::iter::repeat_n(offset, glyph.character.len_utf16()));
    }
    offsets
}

/// How the book face sets each unit: `u` is upright, `i` is italic, `s` is a subscript, and a
/// space is as usual.
/// @internal
#[wasm_bindgen(js_name = bookSettings)]
pub fn book_settings(text: &str, kinds: &str) -> String {
    let mut letters = String::with_capacity(text.len());
    for glyph in Face::Book.glyphs(&phrase_of(text, kinds)) {
        let letter = match glyph.setting {
            Setting::Upright => 'u',
            Setting::Italic => 'i',
            Setting::Lowered => 's',
            Setting::Usual | Setting::Typewriter => ' ',
        };
        letters.extend(std::iter::repeat_n(letter, glyph.character.len_utf16()));
    }
    letters
}

/// A sentence of the page's own, with the letters and signs of a notation.
/// @internal
#[wasm_bindgen]
pub fn restate(notation: &str, sentence: &str) -> String {
    notation
        .parse::<Notation>()
        .unwrap_or_default()
        .restate(sentence)
}
