//! Text to terms and back. A document goes through `lex`, `statements`, `parse`, `letters` and
//! `elaborate`.

mod diagnostic;
mod elaborate;
mod folding;
mod letters;
mod lex;
mod naming;
mod parse;
mod pieces;
mod print;
#[cfg(feature = "wasm")]
mod printed;
mod read;
mod scope;
mod statements;

pub use diagnostic::Notice;
pub use letters::Names;
pub(crate) use pieces::Style;
pub(crate) use print::{print, print_with};
pub(crate) use read::{Document, read, read_prelude};
pub(crate) use scope::Scope;
#[cfg(feature = "wasm")]
pub(crate) use {
    diagnostic::{Diagnostic, Fix},
    folding::Folding,
    pieces::Look,
    printed::{Extent, Printed},
};
