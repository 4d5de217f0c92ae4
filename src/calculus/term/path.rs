//! Places in a term, and walks over them.

use super::{Shape, Store, Term};
use crate::error::{Error, excerpt};
use std::fmt::{self, Write};
use std::str::FromStr;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Dir {
    Function,
    Argument,
    Body,
}

/// A place in a term, written over `f` (function), `a` (argument) and `b` (body). The root is `""`.
/// Paths are ordered leftmost-outermost first.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Path(#[doc(hidden)] pub Vec<Dir>);

/// The ancestors of a subterm from the root down, each with the way taken from it.
pub(crate) type Trail = [(Term, Dir)];

impl Path {
    #[doc(hidden)]
    pub fn of(trail: &Trail) -> Path {
        Path(trail.iter().map(|&(_, dir)| dir).collect())
    }

    #[doc(hidden)]
    pub fn then(&self, more: &[Dir]) -> Path {
        Path([&self.0, more].concat())
    }

    /// Whether `other` is this place or lies below it.
    #[doc(hidden)]
    pub fn covers(&self, other: &Path) -> bool {
        other.0.starts_with(&self.0)
    }

    pub(crate) fn quoted(&self) -> String {
        format!("\"{}\"", excerpt(&self.to_string()))
    }
}

impl FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Path, Error> {
        let dir = |letter| match letter {
            'f' => Ok(Dir::Function),
            'a' => Ok(Dir::Argument),
            'b' => Ok(Dir::Body),
            _ => Err(Error::Invalid(format!(
                "\"{}\" is not a path: a path is made of f, a and b.",
                excerpt(text)
            ))),
        };
        text.chars().map(dir).collect::<Result<_, _>>().map(Path)
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|&dir| out.write_char(['f', 'a', 'b'][dir as usize]))
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "\"{self}\"")
    }
}

impl Store {
    #[inline]
    #[doc(hidden)]
    pub fn child(&self, term: Term, dir: Dir) -> Option<Term> {
        match (self.shape(term), dir) {
            (Shape::App(part, _), Dir::Function) | (Shape::App(_, part), Dir::Argument) => {
                Some(part)
            }
            (Shape::Lm(_, body), Dir::Body) => Some(body),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn subterm(&self, term: Term, path: &Path) -> Option<Term> {
        path.0
            .iter()
            .try_fold(term, |part, &dir| self.child(part, dir))
    }

    /// The subterm at a path that the term is known to have.
    #[doc(hidden)]
    pub fn part(&self, term: Term, path: &Path) -> Term {
        self.subterm(term, path)
            .expect("the path is a place in the term")
    }

    /// The term with `part` at a path that it is known to have.
    #[doc(hidden)]
    pub fn replace(&mut self, term: Term, path: &Path, part: Term) -> Term {
        let (trail, _) = self
            .descend(term, path)
            .expect("the path is a place in the term");
        self.plug(&trail, part)
    }

    /// The subterm at a path, and the trail to it.
    #[doc(hidden)]
    pub fn descend(&self, mut term: Term, path: &Path) -> Option<(Vec<(Term, Dir)>, Term)> {
        let mut trail = Vec::with_capacity(path.0.len());
        for &dir in &path.0 {
            trail.push((term, dir));
            term = self.child(term, dir)?;
        }
        Some((trail, term))
    }

    pub(crate) fn with_child(&mut self, parent: Term, dir: Dir, child: Term) -> Term {
        match (self.shape(parent), dir) {
            (Shape::App(_, argument), Dir::Function) => self.app(child, argument),
            (Shape::App(function, _), _) => self.app(function, child),
            (Shape::Lm(name, _), _) => self.intern(Shape::Lm(name, child)),
            _ => parent,
        }
    }

    /// The whole term, with `part` at the end of the trail.
    pub(crate) fn plug(&mut self, trail: &Trail, part: Term) -> Term {
        trail.iter().rev().fold(part, |child, &(parent, dir)| {
            self.with_child(parent, dir, child)
        })
    }

    /// Splits `h a1 … an` into `h` and its arguments.
    #[doc(hidden)]
    pub fn spine(&self, mut head: Term) -> (Term, Vec<Term>) {
        let mut arguments = Vec::new();
        while let Shape::App(function, argument) = self.shape(head) {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }
}

/// Visits subterms leftmost-outermost first. It borrows the store only while it moves.
pub struct Walk {
    pub trail: Vec<(Term, Dir)>,
    /// How many binders the current subterm is under.
    pub binders: u32,
    current: Option<Term>,
    started: bool,
}

impl Walk {
    pub fn new(term: Term) -> Walk {
        Walk {
            trail: Vec::new(),
            binders: 0,
            current: Some(term),
            started: false,
        }
    }

    /// Moves to the next subterm. The parts of the current one are skipped unless `enter` accepts
    /// it.
    pub fn next(&mut self, store: &Store, enter: impl FnOnce(Term, u32) -> bool) -> Option<Term> {
        let term = self.current?;
        if !std::mem::replace(&mut self.started, true) {
            return Some(term);
        }
        self.current = match store.shape(term) {
            _ if !enter(term, self.binders) => self.next_argument(store),
            Shape::App(function, _) => {
                self.trail.push((term, Dir::Function));
                Some(function)
            }
            Shape::Lm(_, body) => {
                self.trail.push((term, Dir::Body));
                self.binders += 1;
                Some(body)
            }
            _ => self.next_argument(store),
        };
        self.current
    }

    fn next_argument(&mut self, store: &Store) -> Option<Term> {
        loop {
            match self.trail.pop()? {
                (parent, Dir::Function) => {
                    self.trail.push((parent, Dir::Argument));
                    return store.child(parent, Dir::Argument);
                }
                (_, Dir::Body) => self.binders -= 1,
                (_, Dir::Argument) => {}
            }
        }
    }
}
