//! The places of a term that an exercise offers to click.

use super::exercise::{Handle, Place};
use lambda_diamond::term::{Dir, Path, RedexKind, Shape, Store, Term, Walk};

/// A question with more nodes than this is no question.
const MOST_SUBTERMS: usize = 2_000;

/// Leftmost-outermost first.
pub(super) fn subterms(store: &Store, term: Term) -> impl Iterator<Item = (Path, Term)> {
    let mut walk = Walk::new(term);
    let next = move || {
        walk.next(store, |_, _| true)
            .map(|part| (Path::of(&walk.trail), part))
    };
    std::iter::from_fn(next).take(MOST_SUBTERMS)
}

fn of_shape(store: &Store, term: Term, handle: Handle, wanted: fn(Shape) -> bool) -> Vec<Place> {
    let found = subterms(store, term).filter(|&(_, part)| wanted(store.shape(part)));
    found
        .map(|(at, _)| Place {
            answer: at.clone(),
            at,
            handle,
        })
        .collect()
}

pub(super) fn variables(store: &Store, term: Term) -> Vec<Place> {
    of_shape(store, term, Handle::VisibleHead, |shape| {
        matches!(shape, Shape::Var(_) | Shape::Bound(_))
    })
}

pub(super) fn binders(store: &Store, term: Term) -> Vec<Place> {
    of_shape(store, term, Handle::Binder, |shape| {
        matches!(shape, Shape::Lm(..))
    })
}

/// The head of each redex, which answers with that redex, and each other λ, which answers with itself.
pub(super) fn functions(store: &Store, term: Term) -> Vec<Place> {
    let place = |(at, part): (Path, Term)| {
        let (&dir, above) = at.0.split_last().unwrap_or((&Dir::Body, &[]));
        let parent = Path(above.to_vec());
        let is_applied =
            dir == Dir::Function && store.redex_kind(store.part(term, &parent)).is_some();
        // The `y` of `λx y. M` has no λ of its own.
        let has_lambda =
            matches!(store.shape(part), Shape::Lm(..)) && (dir != Dir::Body || at.0.is_empty());
        match store.redex_kind(part) {
            _ if is_applied => Some(Place {
                at,
                handle: Handle::VisibleHead,
                answer: parent,
            }),
            None | Some(RedexKind::Eta) if has_lambda => Some(Place {
                answer: at.clone(),
                at,
                handle: Handle::Head,
            }),
            _ => None,
        }
    };
    subterms(store, term).filter_map(place).collect()
}
