//! Printed text as pieces that know what they are. Whatever shows a term renders these, and none
//! has to read the text again.
//!
//! `λx. f 2` is a `Lambda`, a `Binder`, a `Dot`, a `Space`, a `Variable`, a `Space` and a `Numeral`.

use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PieceKind {
    /// An occurrence, free or bound.
    Variable,
    Binder,
    /// A defined name, or the letter that stands for a large part.
    Name,
    Constant,
    /// A Church numeral, or a de Bruijn index.
    Numeral,
    Lambda,
    Dot,
    /// The `:A → B` after a binder.
    Annotation,
    /// A round bracket, or that of a pair.
    Open,
    Close,
    Comma,
    Operator,
    /// `if`, `then` or `else`.
    Keyword,
    Ellipsis,
    Space(Space),
}

/// What a space parts, which decides whether a line may end there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Space {
    /// Such as a function and its argument.
    Plain,
    AfterDot,
    /// Before a `then` or an `else`.
    BeforeBranch,
    /// No line ends here, as between the binders of one λ.
    Unbreakable,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub kind: PieceKind,
    /// In bytes of the phrase's text.
    pub span: Range<usize>,
    /// The subterm that it belongs to, which gives its path. See `Printed`.
    pub extent: usize,
}

/// Text, and the pieces that it is made of from left to right.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Phrase {
    pub text: String,
    pub pieces: Vec<Piece>,
}

impl PieceKind {
    pub fn is_punctuation(self) -> bool {
        use PieceKind::{Close, Comma, Dot, Lambda, Open};
        matches!(self, Lambda | Dot | Open | Close | Comma)
    }

    pub fn is_space(self) -> bool {
        matches!(self, PieceKind::Space(_))
    }
}

impl Phrase {
    /// A phrase of one piece.
    pub fn of(kind: PieceKind, text: &str) -> Phrase {
        let mut phrase = Phrase::default();
        phrase.push(kind, text, 0);
        phrase
    }

    pub fn push(&mut self, kind: PieceKind, text: &str, extent: usize) {
        let start = self.text.len();
        self.text.push_str(text);
        let span = start..self.text.len();
        self.pieces.push(Piece { kind, span, extent });
    }

    pub fn append(&mut self, other: &Phrase) {
        self.copy(other, &other.pieces);
    }

    /// Adds some pieces of another phrase.
    pub fn copy(&mut self, other: &Phrase, pieces: &[Piece]) {
        for piece in pieces {
            self.push(piece.kind, other.spelling(piece), piece.extent);
        }
    }

    pub fn spelling(&self, piece: &Piece) -> &str {
        &self.text[piece.span.clone()]
    }

    /// The pieces that make up some bytes of the text.
    pub fn within(&self, bytes: &Range<usize>) -> &[Piece] {
        let first = self
            .pieces
            .partition_point(|it| it.span.start < bytes.start);
        let end = self.pieces.partition_point(|it| it.span.start < bytes.end);
        &self.pieces[first..end]
    }

    pub fn ending_at(&self, byte: usize) -> Option<&Piece> {
        self.within(&(0..byte)).last()
    }

    pub fn starting_at(&self, byte: usize) -> Option<&Piece> {
        self.within(&(byte..self.text.len())).first()
    }
}
