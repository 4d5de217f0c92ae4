//! Interned de Bruijn terms, and the paper's operators on them. Nothing here recurses on a term.

mod constants;
mod fold;
mod operators;
mod path;
mod store;
mod summary;
mod symbol;
mod view;

pub(crate) use constants::Arithmetic;
pub(crate) use fold::Parts;
pub use path::Path;
pub(crate) use path::{Dir, Walk};
pub(crate) use store::Shape;
pub use store::{Store, Term};
pub(crate) use summary::Holds;
pub use summary::{Passing, RedexKind};
pub use symbol::Symbol;
pub use view::{Abstraction, View};
