//! What a term turns into when it is written without some of its brackets, and read again.
//!
//! Without the brackets round `1 + 3`, the term `(1 + 3) * 2` reads as `1 + (3 * 2)`. The terms are
//! raw and small, as in `mistakes`.

use crate::print::{Piece, PieceKind, Printed, Style};
use crate::read::{Scope, Sugar, read_plain_term};
use crate::term::{Path, Shape, Store, Symbol, Term};

/// A raw term on paper.
pub(super) struct Paper {
    printed: Printed,
    /// What the names and operators on it stand for.
    scope: Scope,
}

/// A spelling that the reader takes for one name, whatever the name itself looks like.
fn stand_in(name: Symbol) -> String {
    format!("v{}", name.index())
}

impl Paper {
    /// `operators` has the functions of the signs to write, raw and as they are.
    pub fn new(store: &mut Store, term: Term, operators: &[(Term, Term, Sugar)]) -> Paper {
        let mut scope = Scope::default();
        let mut sugars = Vec::new();
        for &(raw, function, sugar) in operators {
            scope.define(store.symbol(sugar.function()), function);
            sugars.push((raw, sugar));
        }
        scope.seal_as_prelude();
        let style = Style {
            sugars: &sugars,
            ..Style::PLAIN
        };
        let printed = Printed::new(store, term, style);
        for extent in &printed.extents {
            if let Shape::Var(name) | Shape::Ct(name) = store.shape(extent.term) {
                scope.define(store.symbol(&stand_in(name)), extent.term);
            }
        }
        Paper { printed, scope }
    }

    /// The term that is read if the `bare` places lose their brackets, unless they have none.
    pub fn misread(&mut self, store: &mut Store, bare: &[Path]) -> Option<Term> {
        let printed = &self.printed;
        let is_bracketed = |path: &&Path| printed.at(path).is_some_and(|it| it.is_bracketed);
        let bare: Vec<usize> = bare
            .iter()
            .filter(is_bracketed)
            .map(|path| printed.find(path))
            .collect();
        if bare.is_empty() {
            return None;
        }
        let spelling =
            |piece: &Piece| match (piece.kind, store.shape(printed.extents[piece.extent].term)) {
                (PieceKind::Open | PieceKind::Close, _) if bare.contains(&piece.extent) => {
                    String::new()
                }
                (PieceKind::Annotation, _) => String::new(),
                // The printer would rename a binder that captures, and on paper it does capture.
                (PieceKind::Binder, Shape::Lm(name, _)) => stand_in(store.symbols.plain(name)),
                (PieceKind::Variable | PieceKind::Constant, Shape::Var(name) | Shape::Ct(name)) => {
                    stand_in(name)
                }
                _ => printed.spelling(piece).to_owned(),
            };
        let text: String = printed.pieces.iter().map(spelling).collect();
        read_plain_term(&text, store, &mut self.scope)
    }
}
