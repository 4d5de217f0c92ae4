//! A printed term as names and marks, each with the subterm that it belongs to.

use super::Source;
use lambda_diamond::print::{PieceKind, Printed, Space};

/// A piece, with the space before it.
#[derive(Clone)]
pub(super) struct Token {
    pub text: String,
    pub kind: PieceKind,
    pub extent: usize,
    pub space: Option<Space>,
}

impl Token {
    /// Absent for a name. An abstraction's name is its binder.
    pub fn mark(&self) -> Option<PieceKind> {
        Some(self.kind).filter(|kind| kind.is_punctuation())
    }
}

pub(super) struct Tokens<'a> {
    pub printed: &'a Printed,
    pub list: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub fn new(printed: &'a Printed) -> Tokens<'a> {
        let mut list = Vec::<Token>::new();
        let mut space = None;
        for piece in &printed.pieces {
            let text = printed.spelling(piece);
            match (piece.kind, list.last_mut()) {
                (PieceKind::Space(kind), _) => space = Some(kind),
                (PieceKind::Annotation, Some(binder)) => binder.text.push_str(text),
                (kind, _) => list.push(Token {
                    text: text.to_owned(),
                    kind,
                    extent: piece.extent,
                    space: space.take(),
                }),
            }
        }
        Tokens { printed, list }
    }

    fn find(&self, extent: usize, mark: Option<PieceKind>) -> Option<usize> {
        self.list
            .iter()
            .position(|it| it.extent == extent && it.mark() == mark)
    }

    /// The token that a token of the next text comes from. A λ or a bracket that its subterm did
    /// not have yet is taken over from the spent subterms round it: `λx y. M` leaves `λy. M`.
    pub fn source_of(
        &self,
        token: &Token,
        source: Source,
        is_spent: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let extents = &self.printed.extents;
        let name = self
            .find(source.extent, None)
            .filter(|_| extents[source.extent].children[0].is_none());
        if !source.is_same_node {
            return name;
        }
        let parent = |&at: &usize| Some(extents[at].parent?.0).filter(|&parent| is_spent(parent));
        let round = std::iter::successors(parent(&source.extent), parent);
        let taken_over = round.filter_map(|extent| self.find(extent, Some(token.mark()?)));
        self.find(source.extent, token.mark())
            .or(name)
            .or(taken_over.last())
    }
}
