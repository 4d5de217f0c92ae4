//! A phrase on its way to the page and back. Beside its text goes one letter for each unit of
//! UTF-16, which tells the kind of that unit's piece: `λx. f` has `lbd_v`.

use lambda_diamond::print::{Phrase, PieceKind, Space};

const LETTERS: [(char, PieceKind); 18] = [
    ('v', PieceKind::Variable),
    ('b', PieceKind::Binder),
    ('n', PieceKind::Name),
    ('c', PieceKind::Constant),
    ('0', PieceKind::Numeral),
    ('l', PieceKind::Lambda),
    ('d', PieceKind::Dot),
    (':', PieceKind::Annotation),
    ('(', PieceKind::Open),
    (')', PieceKind::Close),
    (',', PieceKind::Comma),
    ('+', PieceKind::Operator),
    ('k', PieceKind::Keyword),
    ('e', PieceKind::Ellipsis),
    (' ', PieceKind::Space(Space::Plain)),
    ('_', PieceKind::Space(Space::AfterDot)),
    ('|', PieceKind::Space(Space::BeforeBranch)),
    ('~', PieceKind::Space(Space::Unbreakable)),
];

pub(crate) fn kinds_of(phrase: &Phrase) -> String {
    let mut kinds = String::with_capacity(phrase.text.len());
    for piece in &phrase.pieces {
        let letter = LETTERS.iter().find(|(_, kind)| *kind == piece.kind);
        let units = phrase.spelling(piece).encode_utf16();
        kinds.extend(units.filter_map(|_| Some(letter?.0)));
    }
    kinds
}

/// The phrase again, without its extents.
pub(crate) fn phrase_of(text: &str, kinds: &str) -> Phrase {
    let mut phrase = Phrase::default();
    let mut letters = kinds.chars();
    for character in text.chars() {
        let letter = letters.nth(character.len_utf16() - 1);
        let found = LETTERS.iter().find(|(known, _)| Some(*known) == letter);
        let kind = found.map_or(PieceKind::Name, |&(_, kind)| kind);
        match phrase.pieces.last_mut() {
            Some(last) if last.kind == kind && !kind.is_punctuation() => {
                phrase.text.push(character);
                last.span.end = phrase.text.len();
            }
            _ => phrase.push(kind, character.encode_utf8(&mut [0; 4]), 0),
        }
    }
    phrase
}
