//! The paper's proofs, run on a term. Each keeps a record of the cases that it meets. `broken` has
//! the calculi in which they fail, and `hunt` looks for a term that shows it.

mod broken;
mod hunt;
mod plotkin;
mod triangle;

pub use broken::{Failure, Ingredient};
pub use hunt::{Quarry, hunt};
pub use plotkin::{Plotkin, PrependCall, PrependCase};
pub use triangle::{TriangleCall, TriangleCase, triangle};

use crate::error::Bounded;
use crate::term::{Dir, Path, Store, Term};

/// A part of a term, with fresh variables for the binders on the way to it.
fn opened_part(store: &mut Store, term: Term, way: &[Dir]) -> Bounded<Term> {
    let way = Path(way.to_vec());
    let names = store.binder_names(term, &way);
    store.open_all(store.part(term, &way), &names)
}

/// Those of some places that lie in a part, as places in that part.
pub(super) fn within(places: &[Path], way: &[Dir]) -> Vec<Path> {
    let inside = places.iter().filter_map(|place| place.0.strip_prefix(way));
    inside.map(|rest| Path(rest.to_vec())).collect()
}
