//! Writes the terms of a worked solution, with the names that the question has.

use crate::limits::WHOLE;
use lambda_diamond::print::{Piece, PieceKind, Printed, Style, Vocabulary, print_with};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Shape, Store, Term};

/// Names and binders of a part that a message quotes.
const QUOTED_NAMES: usize = 20;

pub(crate) struct Writer<'a> {
    pub calculus: &'a mut Calculus,
    vocabulary: Vocabulary,
}

impl<'a> Writer<'a> {
    pub fn new(calculus: &'a mut Calculus, question: Term) -> Writer<'a> {
        let vocabulary = Vocabulary::typable(&mut calculus.store, &calculus.scope, question);
        Writer {
            calculus,
            vocabulary,
        }
    }

    pub fn text(&mut self, term: Term) -> String {
        self.text_in(Style::PLAIN, term)
    }

    pub fn text_in(&mut self, style: Style, term: Term) -> String {
        let Calculus { store, scope, .. } = self.calculus;
        let style = Style {
            folding: Some(&self.vocabulary.folding),
            sugars: &scope.sugars,
            shadows: true,
            ..style.within(WHOLE)
        };
        print_with(store, term, style)
    }

    /// The term cut into what a student can click: a λ with its binder, a name, or a bracket. Each
    /// says whether it is a name.
    pub fn pieces(&mut self, term: Term) -> Vec<(String, bool)> {
        let Calculus { store, .. } = self.calculus;
        let style = Style {
            folding: Some(&self.vocabulary.folding),
            shadows: true,
            ..Style::PLAIN.within(WHOLE)
        };
        let printed = Printed::new(store, term, style);
        let piece = |piece: &Piece| {
            let text = printed.spelling(piece);
            match piece.kind {
                PieceKind::Binder => Some((format!("λ{text}."), false)),
                PieceKind::Open | PieceKind::Close => Some((text.to_owned(), false)),
                PieceKind::Variable
                | PieceKind::Name
                | PieceKind::Constant
                | PieceKind::Numeral => Some((text.to_owned(), true)),
                _ => None,
            }
        };
        printed.pieces.iter().filter_map(piece).collect()
    }

    pub fn part(&mut self, term: Term, path: &Path) -> String {
        let part = opened_part(&mut self.calculus.store, term, path);
        self.text(part.unwrap_or(term))
    }
}

/// A part, with the names of the binders above it for its loose indices.
fn opened_part(store: &mut Store, term: Term, path: &Path) -> Option<Term> {
    let (trail, part) = store.descend(term, path)?;
    let binder = |&(ancestor, _): &(Term, _)| match store.shape(ancestor) {
        Shape::Lm(name, _) => Some(store.symbols.plain(name)),
        _ => None,
    };
    let names: Vec<_> = trail.iter().filter_map(binder).collect();
    store.open_all(part, &names).ok()
}

/// A part of a student's term, for a message.
pub(super) fn quote(store: &mut Store, term: Term, path: &Path) -> Option<String> {
    let part = opened_part(store, term, path)?;
    Some(print_with(
        store,
        part,
        Style {
            shadows: true,
            ..Style::PLAIN.within(QUOTED_NAMES)
        },
    ))
}
