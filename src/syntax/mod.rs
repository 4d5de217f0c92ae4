//! Text to terms and back. A document goes through `lex`, `notation`, `statements`, `parse`,
//! `letters`, `elaborate` and `hints`.

#[cfg(feature = "wasm")]
mod abridge;
mod chain;
mod diagnostic;
mod elaborate;
mod folding;
mod hints;
mod letters;
mod lex;
#[cfg(feature = "wasm")]
mod lines;
mod naming;
mod notation;
mod parse;
mod pieces;
mod print;
#[cfg(feature = "wasm")]
mod printed;
mod read;
mod relation;
mod scope;
mod statements;
mod sugar;
#[cfg(all(test, feature = "wasm"))]
mod tests;
mod vocabulary;
mod written_type;

pub(crate) use chain::{Chain, Line};
pub use diagnostic::Notice;
pub(crate) use diagnostic::Places;
pub use letters::Names;
pub(crate) use lex::read_type;
pub(crate) use pieces::Style;
pub(crate) use print::{print, print_with};
pub(crate) use read::{Document, Edition, read, read_prelude};
pub(crate) use relation::{ElsaClaim, ElsaOperator, NormalForm, Relation, Rules};
pub(crate) use scope::Scope;
pub(crate) use sugar::{Operator, Precedence, Sugar};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use written_type::{TypePart, WrittenType, write_type};
#[cfg(feature = "wasm")]
pub(crate) use {
    abridge::{Abridged, Abridger},
    chain::after_first_sign,
    diagnostic::{Diagnostic, Fix},
    folding::{Folded, Folding, church_numeral},
    lex::greek,
    lines::{break_lines, lines},
    pieces::{Look, Wish},
    printed::{Extent, Printed},
};
