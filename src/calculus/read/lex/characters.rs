//! Which characters end a line, which make a name, and which are the same as others.

pub(in crate::read) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

pub(super) fn is_zero_width(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2063}' | '\u{feff}')
}

/// Undoes the styled alphabets that come out of PDFs: `𝑥` is `x`, and `𝜆` is `λ`.
#[inline]
pub(super) fn plain(character: char) -> char {
    if character < '\u{2000}' {
        character
    } else {
        unstyled(character)
    }
}

fn unstyled(character: char) -> char {
    let nth = |first: char, offset: u32| char::from_u32(first as u32 + offset).unwrap_or(character);
    match character as u32 {
        0x210e => 'h',
        0x2032 | 0x2019 => '\'',
        code @ 0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            letter @ 0..26 => nth('A', letter),
            letter => nth('a', letter - 26),
        },
        code @ 0x1d6a8..=0x1d7c9 => match (code - 0x1d6a8) % 58 {
            17 => 'Θ',
            letter @ 0..=24 => nth('Α', letter),
            letter @ 26..51 => nth('α', letter - 26),
            _ => character,
        },
        code @ 0x1d7ce..=0x1d7ff => nth('0', (code - 0x1d7ce) % 10),
        0x2126 => 'Ω',
        _ => character,
    }
}

#[inline]
pub(super) fn in_name(character: char) -> bool {
    match character {
        '_' | '\'' => true,
        _ if character.is_ascii() => character.is_ascii_alphanumeric(),
        _ => in_name_beyond_ascii(character),
    }
}

fn in_name_beyond_ascii(character: char) -> bool {
    let character = plain(character);
    let is_letter =
        unicode_ident::is_xid_continue(character) && character != 'λ' && !is_zero_width(character);
    is_letter || matches!(character, '\'' | '₀'..='₉')
}

pub(super) fn name_length(text: &str) -> usize {
    text.find(|character| !in_name(character))
        .unwrap_or(text.len())
}
