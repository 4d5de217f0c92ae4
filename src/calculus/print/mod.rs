//! Terms to text.

mod abridge;
mod folding;
mod lines;
mod naming;
mod pieces;
mod printed;
mod vocabulary;
mod write;

pub use abridge::{Abridged, Abridger};
pub use folding::{Folded, Folding, church_numeral};
pub use lines::{break_lines, lines};
pub use pieces::{Look, Style, Wish};
pub use printed::{Extent, Printed};
pub use vocabulary::Vocabulary;
pub use write::{print, print_with};
