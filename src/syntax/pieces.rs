//! A term as a stream of pieces from left to right: where brackets go, what folds and what is left
//! out.

use super::folding::{Folded, Folding};
use crate::term::{Dir, Holds, Shape, Store, Symbol, Term};

#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub folding: Option<&'a Folding>,
    pub de_bruijn: bool,
    /// After this many names and binders the rest is an ellipsis.
    pub budget: usize,
}

impl Style<'_> {
    pub const PLAIN: Style<'static> = Style {
        folding: None,
        de_bruijn: false,
        budget: usize::MAX,
    };

    pub fn within(self, budget: usize) -> Self {
        Style { budget, ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Written,
    Folded,
    Elided,
}

#[derive(Clone, Copy)]
pub(super) enum Piece {
    #[cfg_attr(
        not(feature = "wasm"),
        expect(dead_code, reason = "only the page asks where a part is")
    )]
    Enter(Term, Dir, Look),
    Leave,
    Text(&'static str),
    Bind(Symbol),
    Unbind,
    Bound(u32),
    Name(Symbol),
    Numeral(u32),
}

#[derive(Clone, Copy)]
enum Task {
    Emit(Piece),
    Visit(Term, Option<Dir>),
    /// The end of an application's function: its argument is still to come.
    Argument(Term),
}

pub(super) struct Pieces<'a> {
    store: &'a Store,
    style: Style<'a>,
    tasks: Vec<Task>,
    after_ellipsis: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(store: &'a Store, term: Term, style: Style<'a>) -> Self {
        Pieces {
            store,
            style,
            tasks: vec![Task::Visit(term, None)],
            after_ellipsis: false,
        }
    }

    fn folded(&self, term: Term) -> Option<Folded> {
        let folded = self.style.folding?.fold(self.store, term);
        // Beside indices, a numeral would read as one.
        folded.filter(|folded| !(self.style.de_bruijn && matches!(folded, Folded::Numeral(_))))
    }

    /// `λx y. y` is clearer than `λx. I`.
    fn folded_body(&self, body: Term) -> Option<Folded> {
        self.folded(body).filter(|_| self.store.size(body) > 2)
    }

    fn later(&mut self, piece: Piece) {
        self.tasks.push(Task::Emit(piece));
    }

    /// Schedules the pieces of a term, last first.
    fn visit(&mut self, term: Term, dir: Option<Dir>) {
        let shape = self.store.shape(term);
        // A name for the whole term would hide all that there is to click.
        let folded = match dir {
            None if self.store.holds(term, Holds::REDEX) => None,
            Some(Dir::Body) => self.folded_body(term),
            _ => self.folded(term),
        };
        let look = match folded {
            _ if self.style.budget == 0 => Look::Elided,
            Some(_) => Look::Folded,
            None => Look::Written,
        };
        let bracketed = look == Look::Written
            && matches!(
                (shape, dir),
                (Shape::Lm(..), Some(Dir::Function | Dir::Argument))
                    | (Shape::App(..), Some(Dir::Argument))
            );
        if bracketed {
            self.later(Piece::Text(")"));
        }
        self.later(Piece::Leave);
        match (folded, shape) {
            _ if look == Look::Elided => self.later(Piece::Text("…")),
            (Some(Folded::Numeral(number)), _) => self.later(Piece::Numeral(number)),
            (Some(Folded::Name(name)), _) | (_, Shape::Var(name) | Shape::Ct(name)) => {
                self.later(Piece::Name(name))
            }
            (_, Shape::Bound(index)) => self.later(Piece::Bound(index)),
            (_, Shape::App(function, argument)) => self.tasks.extend([
                Task::Argument(argument),
                Task::Visit(function, Some(Dir::Function)),
            ]),
            (_, Shape::Lm(name, body)) => self.abstraction(name, body, dir),
        }
        self.later(Piece::Enter(term, dir.unwrap_or(Dir::Body), look));
        if bracketed {
            self.later(Piece::Text("("));
        }
        if look != Look::Written || !matches!(shape, Shape::App(..)) {
            self.style.budget = self.style.budget.saturating_sub(1);
        }
        self.after_ellipsis = look == Look::Elided;
    }

    fn abstraction(&mut self, name: Symbol, body: Term, dir: Option<Dir>) {
        let merges = matches!(self.store.shape(body), Shape::Lm(..))
            && self.style.budget > 1
            && self.folded_body(body).is_none();
        self.later(Piece::Unbind);
        self.tasks.push(Task::Visit(body, Some(Dir::Body)));
        self.later(Piece::Text(if merges || self.style.de_bruijn {
            " "
        } else {
            ". "
        }));
        self.later(Piece::Bind(name));
        if dir != Some(Dir::Body) || self.style.de_bruijn {
            self.later(Piece::Text("λ"));
        }
    }
}

impl Iterator for Pieces<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        loop {
            match self.tasks.pop()? {
                Task::Emit(piece) => return Some(piece),
                Task::Visit(term, dir) => self.visit(term, dir),
                // One ellipsis stands for all that remains.
                Task::Argument(_) if self.after_ellipsis => {}
                Task::Argument(argument) => {
                    self.visit(argument, Some(Dir::Argument));
                    return Some(Piece::Text(" "));
                }
            }
        }
    }
}
