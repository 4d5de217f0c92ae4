//! What a term turns into when it is written without some of its brackets, and read again.
//!
//! Without the brackets round `1 + 3`, the term `(1 + 3) * 2` reads as `1 + (3 * 2)`. The terms are
//! raw and small, as in `mistakes`.

use crate::read::{Operator, Precedence};
use crate::term::{Dir, Path, Shape, Store, Symbol, Term};

/// An operator, and the raw function that it stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sign {
    pub function: Term,
    pub operator: Operator,
}

/// What stands on paper.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Open,
    Close,
    Binder(Symbol),
    Atom(Term),
    Sign(Sign),
}

type Marks = std::iter::Peekable<std::vec::IntoIter<Mark>>;

/// A raw term as it reads without the brackets that the `bare` places need.
pub(super) fn misread(
    store: &mut Store,
    term: Term,
    bare: &[Path],
    signs: &[Sign],
) -> Option<Term> {
    let mut writer = Writer {
        store,
        bare,
        signs,
        marks: Vec::new(),
    };
    writer.write(term, &Path::default(), Precedence::Open);
    let mut marks = writer.marks.into_iter().peekable();
    read_operations(store, &mut marks, Precedence::Open)
}

struct Writer<'a> {
    store: &'a Store,
    bare: &'a [Path],
    signs: &'a [Sign],
    marks: Vec<Mark>,
}

impl Writer<'_> {
    fn as_operation(&self, term: Term) -> Option<(Term, Sign, Term)> {
        let Shape::App(partial, right) = self.store.shape(term) else {
            return None;
        };
        let Shape::App(function, left) = self.store.shape(partial) else {
            return None;
        };
        let sign = self.signs.iter().find(|sign| sign.function == function)?;
        Some((left, *sign, right))
    }

    fn write(&mut self, term: Term, place: &Path, needed: Precedence) {
        let (operation, shape) = (self.as_operation(term), self.store.shape(term));
        let precedence = match (operation, shape) {
            (Some((_, sign, _)), _) => sign.operator.precedence(),
            (None, Shape::Lm(..)) => Precedence::Open,
            (None, Shape::App(..)) => Precedence::Application,
            (None, _) => Precedence::Atom,
        };
        let is_bracketed = precedence < needed && !self.bare.contains(place);
        self.marks.extend(is_bracketed.then_some(Mark::Open));
        match (operation, shape) {
            (Some((left, sign, right)), _) => {
                let [of_left, of_right] = sign.operator.operands();
                self.write(left, &place.then(&[Dir::Function, Dir::Argument]), of_left);
                self.marks.push(Mark::Sign(sign));
                self.write(right, &place.then(&[Dir::Argument]), of_right);
            }
            (None, Shape::Lm(name, body)) => {
                self.marks.push(Mark::Binder(name));
                self.write(body, &place.then(&[Dir::Body]), Precedence::Open);
            }
            (None, Shape::App(function, argument)) => {
                self.write(
                    function,
                    &place.then(&[Dir::Function]),
                    Precedence::Application,
                );
                self.write(argument, &place.then(&[Dir::Argument]), Precedence::Atom);
            }
            (None, _) => self.marks.push(Mark::Atom(term)),
        }
        self.marks.extend(is_bracketed.then_some(Mark::Close));
    }
}

/// Reads up to a closing bracket, or to an operator that holds less tightly than `least`.
fn read_operations(store: &mut Store, marks: &mut Marks, least: Precedence) -> Option<Term> {
    let mut whole = read_applications(store, marks)?;
    while let Some(&Mark::Sign(sign)) = marks.peek()
        && sign.operator.precedence() >= least
    {
        marks.next();
        let [_, of_right] = sign.operator.operands();
        let right = read_operations(store, marks, of_right)?;
        let partial = store.app(sign.function, whole);
        whole = store.app(partial, right);
    }
    Some(whole)
}

/// Reads up to a closing bracket or an operator.
fn read_applications(store: &mut Store, marks: &mut Marks) -> Option<Term> {
    let mut whole = None;
    while let Some(mark) = marks.next_if(|mark| !matches!(mark, Mark::Close | Mark::Sign(_))) {
        let operand = match mark {
            Mark::Atom(atom) => atom,
            Mark::Binder(name) => {
                let body = read_operations(store, marks, Precedence::Open)?;
                store.intern(Shape::Lm(name, body))
            }
            Mark::Open => {
                let inner = read_operations(store, marks, Precedence::Open)?;
                marks.next();
                inner
            }
            Mark::Close | Mark::Sign(_) => return None,
        };
        whole = Some(whole.map_or(operand, |function| store.app(function, operand)));
    }
    whole
}
