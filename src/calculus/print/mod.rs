//! Terms to text.

mod abridge;
mod folding;
mod lines;
mod naming;

mod printed;
mod stream;
mod vocabulary;
mod write;

pub use abridge::{Abridged, Abridger};
pub use folding::{Folded, Folding, church_numeral};
pub use lines::{break_lines, lines};
pub use printed::{Extent, Printed};
pub use stream::{Look, Style, Wish};
pub use vocabulary::Vocabulary;
pub use write::{print, print_with};
