//! The wrong ways to make a step with de Bruijn indices. As in `mistakes`, a cause is found by making the mistake.
//!
//! The right way is `(λ B) A → ↓(B[0 := ↑A])`, where `A` is shifted up again under each λ of `B`.
//! The terms are no larger than `MAX_DIAGNOSED_SIZE`, which bounds the recursion here.

use crate::limits::MAX_DIAGNOSED_SIZE;
use crate::term::{Dir, Path, Shape, Store, Symbol, Term, free_index};

/// What becomes of the indices of a redex.
#[derive(Clone, Copy)]
struct Way {
    /// By how much a free index of the argument rises, beyond one for each λ that it goes under.
    extra: i64,
    rises_under_lambda: bool,
    spares_bound: bool,
    lowers_body: bool,
}

const RIGHT: Way = Way {
    extra: 0,
    rises_under_lambda: true,
    spares_bound: true,
    lowers_body: true,
};
const NO_SHIFT_DOWN: &str = "The shift down is missing. The step takes a λ away, so each index that pointed past it is now one less.";
const SLIPS: [(Way, &str); 6] = [
    (
        Way {
            lowers_body: false,
            ..RIGHT
        },
        NO_SHIFT_DOWN,
    ),
    (
        Way {
            lowers_body: false,
            extra: 1,
            ..RIGHT
        },
        NO_SHIFT_DOWN,
    ),
    (
        Way {
            rises_under_lambda: false,
            ..RIGHT
        },
        "A shift up is missing. Under each λ that the argument goes, its free indices are one more.",
    ),
    (
        Way { extra: -1, ..RIGHT },
        "The first shift up is missing. The argument's free indices are one more before it is put in, since the whole is then shifted down.",
    ),
    (
        Way {
            spares_bound: false,
            ..RIGHT
        },
        "A bound index was shifted. Only those that point out of the argument change.",
    ),
    (
        Way {
            rises_under_lambda: false,
            lowers_body: false,
            ..RIGHT
        },
        "Both shifts are missing. The argument's free indices rise under each λ, and those that pointed past the λ that goes are one less.",
    ),
];

/// Gives a term for an index under so many λs, or none if it would be negative.
type Change<'a> = dyn FnMut(&mut Store, u32, u32) -> Option<Term> + 'a;

fn index(store: &mut Store, number: i64) -> Option<Term> {
    Some(store.intern(Shape::Bound(number.try_into().ok()?)))
}

/// The result has no names for binders, and an index for each `free0`, `free1` and so on.
fn with_each_index(store: &mut Store, term: Term, depth: u32, change: &mut Change) -> Option<Term> {
    match store.shape(term) {
        Shape::App(function, argument) => {
            let function = with_each_index(store, function, depth, change)?;
            let argument = with_each_index(store, argument, depth, change)?;
            Some(store.app(function, argument))
        }
        Shape::Lm(_, body) => {
            let body = with_each_index(store, body, depth + 1, change)?;
            Some(store.intern(Shape::Lm(Symbol::ANONYMOUS, body)))
        }
        Shape::Bound(number) => change(store, number, depth),
        Shape::Var(name) => match free_index(store.name(name)) {
            Some(beyond) => change(store, depth + beyond, depth),
            None => Some(term),
        },
        Shape::Ct(_) => Some(term),
    }
}

fn nameless(store: &mut Store, term: Term) -> Option<Term> {
    let unchanged = &mut |store: &mut Store, number: u32, _| index(store, number.into());
    (store.size(term) <= MAX_DIAGNOSED_SIZE).then(|| with_each_index(store, term, 0, unchanged))?
}

/// `whole` is nameless, and has a β-redex at `path`.
fn step(store: &mut Store, whole: Term, path: &Path, way: Way) -> Option<Term> {
    let body = store.part(whole, &path.then(&[Dir::Function, Dir::Body]));
    let argument = store.part(whole, &path.then(&[Dir::Argument]));
    let contractum = with_each_index(store, body, 0, &mut |store, number, depth| {
        if number != depth {
            return index(
                store,
                i64::from(number) - i64::from(number > depth && way.lowers_body),
            );
        }
        let rise = way.extra
            + if way.rises_under_lambda {
                depth.into()
            } else {
                0
            };
        with_each_index(store, argument, 0, &mut |store, inner, cutoff| {
            let stays = inner < cutoff && way.spares_bound;
            index(store, i64::from(inner) + if stays { 0 } else { rise })
        })
    })?;
    Some(store.replace(whole, path, contractum))
}

/// What to say, if a wrong shift at this β-redex gives `to`.
pub(super) fn slip(store: &mut Store, from: Term, path: &Path, to: Term) -> Option<&'static str> {
    let (from, to) = (nameless(store, from)?, nameless(store, to)?);
    let gives_it = |(way, _): &&(Way, &str)| step(store, from, path, *way) == Some(to);
    SLIPS.iter().find(gives_it).map(|it| it.1)
}

/// Whether the step at this β-redex comes out wrong without any shift.
pub fn needs_shifts(store: &mut Store, term: Term, path: &Path) -> bool {
    let lazy = Way {
        rises_under_lambda: false,
        lowers_body: false,
        ..RIGHT
    };
    nameless(store, term)
        .is_some_and(|term| step(store, term, path, lazy) != step(store, term, path, RIGHT))
}
