//! Interned de Bruijn terms, and the paper's operators on them. Nothing here recurses on a term.

mod constants;
mod fold;
mod nameless;
mod operators;
mod path;
mod store;
mod summary;
mod symbol;
mod view;

pub use constants::Arithmetic;
pub use fold::Parts;
#[doc(hidden)]
pub use nameless::free_index;
pub use path::Path;
pub use path::{Dir, Walk};
pub use store::Shape;
pub use store::{Store, Term};
pub use summary::Holds;
pub use summary::{Passing, RedexKind};
pub use symbol::Symbol;
pub use view::{Abstraction, View};
