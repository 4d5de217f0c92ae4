//! A term as a stream of pieces from left to right: where brackets go, what folds and what is left
//! out.

use super::folding::{Folded, Folding};
use crate::term::{Dir, Holds, Path, Shape, Store, Symbol, Term};

/// How the part at some place is shown. Every name round that place is written out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(
    not(feature = "wasm"),
    expect(dead_code, reason = "only the page folds")
)]
pub(crate) enum Wish {
    /// As usual, so it may be a name.
    InSight,
    Unfolded,
    Hidden,
}

#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub folding: Option<&'a Folding>,
    /// More names, for this text alone.
    pub abbreviations: &'a [(Term, Symbol)],
    /// Sorted.
    pub wishes: &'a [(Path, Wish)],
    pub de_bruijn: bool,
    /// Whether a binder keeps its name where it only hides another, and captures nothing.
    pub shadows: bool,
    /// After this many names and binders the rest is an ellipsis.
    pub budget: usize,
}

impl Style<'_> {
    pub const PLAIN: Style<'static> = Style {
        folding: None,
        abbreviations: &[],
        wishes: &[],
        de_bruijn: false,
        shadows: false,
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
    /// An ellipsis, by the user's wish.
    Hidden,
    /// An ellipsis, because the budget is spent.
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

/// A subterm, with the wishes for its place and for those below it.
#[derive(Clone, Copy)]
struct Part<'a> {
    term: Term,
    /// The way from its parent.
    dir: Option<Dir>,
    depth: usize,
    wishes: &'a [(Path, Wish)],
}

impl<'a> Part<'a> {
    fn child(self, dir: Dir, term: Term) -> Part<'a> {
        let way = |(path, _): &(Path, Wish)| path.0.get(self.depth).copied();
        let start = self.wishes.partition_point(|wish| way(wish) < Some(dir));
        let end = self.wishes.partition_point(|wish| way(wish) <= Some(dir));
        Part {
            term,
            dir: Some(dir),
            depth: self.depth + 1,
            wishes: &self.wishes[start..end],
        }
    }

    fn is_wished(self, wished: Wish) -> bool {
        let mut here = self
            .wishes
            .iter()
            .take_while(|(path, _)| path.0.len() == self.depth);
        here.any(|&(_, wish)| wish == wished)
    }

    fn has_wish_below(self) -> bool {
        self.wishes
            .last()
            .is_some_and(|(path, _)| path.0.len() > self.depth)
    }
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Emit(Piece),
    Visit(Part<'a>),
}

pub(super) struct Pieces<'a> {
    store: &'a Store,
    style: Style<'a>,
    tasks: Vec<Task<'a>>,
    has_elided: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(store: &'a Store, term: Term, style: Style<'a>) -> Self {
        let whole = Part {
            term,
            dir: None,
            depth: 0,
            wishes: style.wishes,
        };
        Pieces {
            store,
            style,
            tasks: vec![Task::Visit(whole)],
            has_elided: false,
        }
    }

    fn folded(&self, part: Part) -> Option<Folded> {
        let stays_written = match part.dir {
            // A name for the whole term would hide all that there is to click.
            None => self.store.holds(part.term, Holds::REDEX),
            // `λx y. y` is clearer than `λx. I`.
            Some(Dir::Body) => self.store.size(part.term) <= 2,
            Some(Dir::Function | Dir::Argument) => false,
        };
        if stays_written || part.has_wish_below() || part.is_wished(Wish::Unfolded) {
            return None;
        }
        let mut abbreviations = self.style.abbreviations.iter();
        if let Some(&(_, name)) = abbreviations.find(|(term, _)| *term == part.term) {
            return Some(Folded::Name(name));
        }
        match self.style.folding?.fold(self.store, part.term)? {
            // Beside indices, a numeral would read as one.
            Folded::Numeral(_) if self.style.de_bruijn => None,
            folded => Some(folded),
        }
    }

    fn later(&mut self, piece: Piece) {
        self.tasks.push(Task::Emit(piece));
    }

    /// Schedules the pieces of a part, last first.
    fn visit(&mut self, part: Part<'a>) {
        let shape = self.store.shape(part.term);
        let folded = self.folded(part);
        let look = match folded {
            _ if self.style.budget == 0 => Look::Elided,
            _ if part.is_wished(Wish::Hidden) => Look::Hidden,
            Some(_) => Look::Folded,
            None => Look::Written,
        };
        let needs_brackets = matches!(
            (shape, part.dir),
            (Shape::Lm(..), Some(Dir::Function | Dir::Argument))
                | (Shape::App(..), Some(Dir::Argument))
        );
        let is_bracketed = needs_brackets && look == Look::Written;
        if is_bracketed {
            self.later(Piece::Text(")"));
        }
        self.later(Piece::Leave);
        match (folded, shape) {
            _ if matches!(look, Look::Elided | Look::Hidden) => self.later(Piece::Text("…")),
            (Some(Folded::Numeral(number)), _) => self.later(Piece::Numeral(number)),
            (Some(Folded::Name(name)), _) => self.later(Piece::Name(name)),
            (None, Shape::Var(name) | Shape::Ct(name)) => self.later(Piece::Name(name)),
            (None, Shape::Bound(index)) => self.later(Piece::Bound(index)),
            (None, Shape::App(function, argument)) => {
                self.tasks
                    .push(Task::Visit(part.child(Dir::Argument, argument)));
                self.tasks
                    .push(Task::Visit(part.child(Dir::Function, function)));
            }
            (None, Shape::Lm(name, body)) => {
                self.abstraction(name, part.child(Dir::Body, body), part.dir)
            }
        }
        self.later(Piece::Enter(part.term, part.dir.unwrap_or(Dir::Body), look));
        if is_bracketed {
            self.later(Piece::Text("("));
        }
        if part.dir == Some(Dir::Argument) {
            self.later(Piece::Text(" "));
        }
        if look != Look::Written || !matches!(shape, Shape::App(..)) {
            self.style.budget = self.style.budget.saturating_sub(1);
        }
        self.has_elided = look == Look::Elided;
    }

    fn abstraction(&mut self, name: Symbol, body: Part<'a>, dir: Option<Dir>) {
        let has_more_binders = matches!(self.store.shape(body.term), Shape::Lm(..))
            && self.style.budget > 1
            && self.folded(body).is_none()
            && !body.is_wished(Wish::Hidden);
        let has_dot = !has_more_binders && !self.style.de_bruijn;
        self.later(Piece::Unbind);
        self.tasks.push(Task::Visit(body));
        self.later(Piece::Text(if has_dot { ". " } else { " " }));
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
                // One ellipsis stands for all that remains.
                Task::Visit(_) if self.has_elided => {}
                Task::Visit(part) => self.visit(part),
            }
        }
    }
}
