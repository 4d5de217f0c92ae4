//! Where each node of a reduct comes from. This is `residual::follow`, read backwards.

use crate::term::{Dir, Path, RedexKind, Shape, Store, Term};

#[derive(Debug, Clone, PartialEq)]
pub enum Origin {
    /// The node is a residual of the one at this place.
    Node(Path),
    /// A δ-rule made it from what was at this place.
    MadeFrom(Path),
}

impl Origin {
    pub fn place(&self) -> &Path {
        match self {
            Origin::Node(place) | Origin::MadeFrom(place) => place,
        }
    }
}

/// The origin of the node at `place`, after some steps. `terms` has the term before each step.
pub fn origin(store: &Store, terms: &[Term], steps: &[Path], place: Path) -> Origin {
    let mut origin = Origin::Node(place);
    for (&term, step) in terms.iter().zip(steps).rev() {
        if !step.covers(origin.place()) {
            continue;
        }
        origin = match (&origin, in_redex(store, term, step, origin.place())) {
            (Origin::Node(_), Some(place)) => Origin::Node(place),
            (Origin::MadeFrom(_), Some(place)) => Origin::MadeFrom(place),
            (_, None) => Origin::MadeFrom(step.clone()),
        };
    }
    origin
}

/// The place in a redex that a place in its contractum is a residual of.
fn in_redex(store: &Store, term: Term, step: &Path, place: &Path) -> Option<Path> {
    let redex = store.part(term, step);
    let way = &place.0[step.0.len()..];
    match store.redex_kind(redex)? {
        RedexKind::Delta => None,
        RedexKind::Eta => Some(step.then(&[Dir::Body, Dir::Function]).then(way)),
        RedexKind::Beta => {
            let body = step.then(&[Dir::Function, Dir::Body]);
            Some(
                match way_past_variable(store, store.part(term, &body), way) {
                    Some(rest) => step.then(&[Dir::Argument]).then(rest),
                    None => body.then(way),
                },
            )
        }
    }
}

/// If a way down a body meets the body's own variable, what remains of the way.
fn way_past_variable<'a>(store: &Store, body: Term, mut way: &'a [Dir]) -> Option<&'a [Dir]> {
    let mut part = body;
    let mut binders = 0;
    while store.shape(part) != Shape::Bound(binders) {
        let (&dir, rest) = way.split_first()?;
        part = store.child(part, dir)?;
        binders += u32::from(dir == Dir::Body);
        way = rest;
    }
    Some(way)
}
