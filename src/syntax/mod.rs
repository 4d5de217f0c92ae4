//! Text to terms and back. A document goes through `lex`, `statements`, `parse`, `letters` and `elaborate`.

mod diagnostic;
mod elaborate;
mod folding;
mod letters;
mod lex;
mod naming;
mod parse;
mod pieces;
mod print;
mod read;
mod scope;
mod statements;

pub use diagnostic::Notice;
pub(crate) use diagnostic::{Diagnostic, Fix};
pub(crate) use folding::Folding;
pub use letters::Names;
pub(crate) use pieces::{Look, Style};
pub(crate) use print::{Extent, Printed, print, print_with};
pub(crate) use read::{Document, read, read_prelude};
pub(crate) use scope::Scope;
