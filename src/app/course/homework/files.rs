//! What a file is, and its text.

use super::hand_in::FORMAT;
use super::marking;
use crate::course::lesson::HEADER;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::has_elsa_block;
use serde::Serialize;
use tsify::Tsify;

/// So many bytes at the start of a file tell its encoding.
const SAMPLE: usize = 4096;
/// In UTF-16, at least one byte in so many is the zero half of a space or a dot.
const ZERO_SHARE: usize = 12;

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum FileKind {
    Lesson,
    HandIn,
    Marking,
    Elsa,
    Other,
}

impl FileKind {
    pub fn of(text: &str) -> FileKind {
        let start = text.trim_start_matches(|it: char| it.is_whitespace() || it == '\u{feff}');
        let has_line = |start: &str| text.lines().any(|line| line.starts_with(start));
        // A lesson that has lost its header line is one too, so that this can be reported.
        let has_pages = has_line("##") && (has_line("@term ") || has_line("@exercise "));
        if start.starts_with('{') && text.contains(&format!("\"{FORMAT}\"")) {
            FileKind::HandIn
        } else if start.starts_with('{') && text.contains(&format!("\"{}\"", marking::FORMAT)) {
            FileKind::Marking
        } else if start.starts_with(HEADER) || has_pages {
            FileKind::Lesson
        } else if has_elsa_block(text) {
            FileKind::Elsa
        } else {
            FileKind::Other
        }
    }
}

enum Encoding {
    Utf8,
    /// With the way to put two bytes together.
    Utf16(fn([u8; 2]) -> u16),
    Utf32,
}

fn encoding_of(bytes: &[u8]) -> Encoding {
    match bytes {
        [_, 0, 0, 0, ..] | [0, 0, 0 | 0xfe, ..] => return Encoding::Utf32,
        [_, _, 0, 0, ..] if bytes.len().is_multiple_of(4) => return Encoding::Utf32,
        [0xff, 0xfe, ..] => return Encoding::Utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => return Encoding::Utf16(u16::from_be_bytes),
        _ => {}
    }
    // Without a mark, UTF-16 shows by zeros on one side. A stray zero or two is not that.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |first| {
        sample
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    if ZERO_SHARE * even.abs_diff(odd) <= sample.len() {
        Encoding::Utf8
    } else if odd > even {
        Encoding::Utf16(u16::from_le_bytes)
    } else {
        Encoding::Utf16(u16::from_be_bytes)
    }
}

/// Files that people take for text, by how they begin.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"%PDF-", "a PDF"),
    (b"{\\rtf", "an RTF document"),
    (b"PK\x03\x04", "a zip, or a document of a word processor"),
    (b"\xd0\xcf\x11\xe0", "a document of a word processor"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b", "a gzip archive"),
];

pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    if let Some((_, what)) = OTHER_FORMATS
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
    {
        return Err(invalid(format!(
            "This file is {what}, and not plain text. The text file that it was made from is needed."
        )));
    }
    let text = match encoding_of(bytes) {
        Encoding::Utf32 => {
            return Err(invalid(
                "This file’s encoding is UTF-32, or it is not text. Save it as UTF-8.",
            ));
        }
        Encoding::Utf8 => String::from_utf8(bytes.to_vec()).ok(),
        Encoding::Utf16(unit) => {
            let (pairs, rest) = bytes.as_chunks();
            let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
            String::from_utf16(&units).ok().filter(|_| rest.is_empty())
        }
    };
    let text = text.ok_or_else(|| {
        invalid("This file’s encoding is neither UTF-8 nor UTF-16. Save it as UTF-8.")
    })?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(&text).to_owned())
}

/// The bytes from 0x80 to 0x9f in Windows-1252. All others are as in Unicode.
const OF_WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// A spreadsheet saves CSV in Windows-1252 unless it is told otherwise. That has no λ, so no other file may be in it.
pub(super) fn decode_table(bytes: &[u8]) -> Result<String> {
    let is_other_format = OTHER_FORMATS
        .iter()
        .any(|(start, _)| bytes.starts_with(start));
    let letter = |&byte: &u8| {
        let special = byte
            .checked_sub(0x80)
            .and_then(|at| OF_WINDOWS.chars().nth(at.into()));
        special.unwrap_or(byte.into())
    };
    match decode(bytes) {
        Err(_) if !is_other_format && !bytes.contains(&0) => Ok(bytes.iter().map(letter).collect()),
        decoded => decoded,
    }
}
