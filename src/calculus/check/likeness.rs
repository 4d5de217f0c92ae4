//! Ways in which a student's term can be nearly the right one.

use crate::limits::MAX_DIAGNOSED_SIZE;
use crate::term::{Shape, Store, Term};

/// What is left of a term on paper when its brackets are rubbed out.
#[derive(PartialEq)]
enum Word {
    Lambda,
    /// A bound variable, with the position of its λ among the words.
    BoundBy(usize),
    Free(Shape),
}

fn words(store: &Store, term: Term) -> Vec<Word> {
    let (mut words, mut binders) = (Vec::new(), Vec::new());
    let mut pending = vec![(term, 0)];
    while let Some((part, depth)) = pending.pop() {
        binders.truncate(depth);
        match store.shape(part) {
            Shape::App(function, argument) => {
                pending.extend([(argument, depth), (function, depth)])
            }
            Shape::Lm(_, body) => {
                binders.push(words.len());
                words.push(Word::Lambda);
                pending.push((body, depth + 1));
            }
            Shape::Bound(index) => words.push(Word::BoundBy(binders[depth - 1 - index as usize])),
            atom => words.push(Word::Free(atom)),
        }
    }
    words
}

fn are_comparable(store: &Store, a: Term, b: Term) -> bool {
    store.size(a) == store.size(b) && store.size(a) <= MAX_DIAGNOSED_SIZE
}

/// Whether only brackets tell two terms apart, as with `a (g a)` and `a g a`.
pub(super) fn have_same_words(store: &Store, a: Term, b: Term) -> bool {
    are_comparable(store, a, b) && words(store, a) == words(store, b)
}

/// The pairs of atoms in which two terms differ, from the left, if they differ in nothing else.
pub(super) fn differing_atoms(store: &Store, a: Term, b: Term) -> Option<Vec<(Shape, Shape)>> {
    let is_atom = |shape| !matches!(shape, Shape::App(..) | Shape::Lm(..));
    let mut pending = are_comparable(store, a, b).then(|| vec![(a, b)])?;
    let mut pairs = Vec::new();
    while let Some((a, b)) = pending.pop() {
        match (store.shape(a), store.shape(b)) {
            _ if a == b => {}
            (Shape::App(f, x), Shape::App(g, y)) => pending.extend([(x, y), (f, g)]),
            (Shape::Lm(_, body), Shape::Lm(_, other)) => pending.push((body, other)),
            (one, other) if is_atom(one) && is_atom(other) => pairs.push((one, other)),
            _ => return None,
        }
    }
    Some(pairs)
}
