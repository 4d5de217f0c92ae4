//! What a term turns into when it is written without some of its brackets, and read again.

use crate::term::{Dir, Path, Shape, Store, Symbol, Term};

/// A raw term as it reads without the brackets that the `bare` places need.
pub(super) fn misread(store: &mut Store, term: Term, bare: &[Path]) -> Option<Term> {
    let mut marks = Vec::new();
    write(store, term, &mut Path::default(), bare, &mut marks);
    parse(store, &mut marks.into_iter().peekable())
}

/// What stands on paper.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Open,
    Close,
    Binder(Symbol),
    Atom(Term),
}

/// Writes a raw term, without the brackets that the `bare` places need.
fn write(store: &Store, term: Term, place: &mut Path, bare: &[Path], marks: &mut Vec<Mark>) {
    let shape = store.shape(term);
    let needs_brackets = matches!(
        (shape, place.0.last()),
        (Shape::Lm(..), Some(Dir::Function | Dir::Argument))
            | (Shape::App(..), Some(Dir::Argument))
    );
    let is_bracketed = needs_brackets && !bare.contains(place);
    marks.extend(is_bracketed.then_some(Mark::Open));
    match shape {
        Shape::Lm(name, _) => marks.push(Mark::Binder(name)),
        Shape::App(..) => {}
        _ => marks.push(Mark::Atom(term)),
    }
    for dir in [Dir::Function, Dir::Argument, Dir::Body] {
        if let Some(part) = store.child(term, dir) {
            place.0.push(dir);
            write(store, part, place, bare, marks);
            place.0.pop();
        }
    }
    marks.extend(is_bracketed.then_some(Mark::Close));
}

/// Reads up to the next closing bracket.
fn parse(
    store: &mut Store,
    marks: &mut std::iter::Peekable<impl Iterator<Item = Mark>>,
) -> Option<Term> {
    let mut whole = None;
    while let Some(mark) = marks.next_if(|&mark| mark != Mark::Close) {
        let operand = match mark {
            Mark::Atom(atom) => atom,
            Mark::Binder(name) => {
                let body = parse(store, marks)?;
                store.intern(Shape::Lm(name, body))
            }
            Mark::Open | Mark::Close => {
                let inner = parse(store, marks)?;
                marks.next();
                inner
            }
        };
        whole = Some(whole.map_or(operand, |function| store.app(function, operand)));
    }
    whole
}
