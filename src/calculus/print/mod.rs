//! Terms to text. `stream` decides what is written, `naming` chooses the binders' names, and `write`
//! spells it out. `Printed` keeps the pieces and the place of each subterm.

mod abridge;
mod folding;
mod lines;
mod naming;
mod notation;
mod phrase;
mod printed;
mod stream;
mod vocabulary;
mod write;

pub use abridge::{Abridged, Abridger};
pub use folding::{Folded, Folding, church_numeral};
pub use lines::Line;
pub use notation::{Notation, STAR};
pub use phrase::{Phrase, Piece, PieceKind, Space};
pub use printed::{Extent, Printed};
pub use stream::{Look, Style, Wish};
pub use vocabulary::Vocabulary;
pub use write::{print, print_with};
