//! Finding and contracting redexes.

use super::{Calculus, Strategy};
use crate::error::{Bounded, Error, Limit, Result};
use crate::limits::MAX_TEXT_BYTES;
use crate::term::{Dir, Holds, Parts, Path, RedexKind, Shape, Store, Term, Walk};

/// A redex of a term.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Redex {
    /// Where it is.
    pub path: Path,
    /// The rule that contracts it.
    pub kind: RedexKind,
    /// Whether the paper's left reduction takes it.
    pub left: bool,
}

/// The redexes of a term, leftmost-outermost first.
pub struct Redexes(pub Walk);

impl Redexes {
    pub fn of(term: Term) -> Redexes {
        Redexes(Walk::new(term))
    }

    pub fn next(&mut self, store: &Store) -> Option<(Term, RedexKind)> {
        loop {
            let term = self
                .0
                .next(store, |part, _| store.holds(part, Holds::REDEX))?;
            if let Some(kind) = store.redex_kind(term) {
                return Some((term, kind));
            }
        }
    }

    pub fn path(&self) -> Path {
        Path::of(&self.0.trail)
    }

    /// The paths of the first few.
    pub fn first(store: &Store, term: Term, count: usize) -> Vec<Path> {
        let mut redexes = Redexes::of(term);
        std::iter::from_fn(|| redexes.next(store).map(|_| redexes.path()))
            .take(count)
            .collect()
    }
}

impl Store {
    /// What a redex becomes. Anything else stays as it is.
    #[doc(hidden)]
    pub fn contractum(&mut self, redex: Term) -> Bounded<Term> {
        match self.shape(redex) {
            Shape::App(function, argument) => self.contract_application(function, argument),
            Shape::Lm(_, body) => match self.child(body, Dir::Function) {
                // The bound variable does not occur, so any argument only lowers the other indices.
                Some(function) => self.instantiate(function, function),
                None => Ok(redex),
            },
            _ => Ok(redex),
        }
    }

    fn contract_application(&mut self, function: Term, argument: Term) -> Bounded<Term> {
        match self.shape(function) {
            Shape::Lm(_, body) => self.instantiate(body, argument),
            _ => Ok(self
                .delta(function, argument)
                .unwrap_or_else(|| self.app(function, argument))),
        }
    }

    /// The kind of the redex at a path, or why there is none.
    #[doc(hidden)]
    pub fn redex_at(&self, term: Term, path: &Path) -> Result<RedexKind> {
        let part = self.subterm(term, path);
        part.and_then(|part| self.redex_kind(part)).ok_or_else(|| {
            let reason = match part {
                None => "the term has no such place",
                Some(part) if self.is_blocked(part) => {
                    "by value, the argument there must be a value first"
                }
                Some(_) => "no rule applies there",
            };
            Error::Invalid(format!(
                "The path {} is not a redex: {reason}.",
                path.quoted()
            ))
        })
    }

    /// Whether the term would be a β-redex by name, but is none by value.
    #[doc(hidden)]
    pub fn is_blocked(&self, term: Term) -> bool {
        let function = self
            .child(term, Dir::Function)
            .map(|function| self.shape(function));
        matches!(function, Some(Shape::Lm(..))) && self.redex_kind(term).is_none()
    }

    /// One step at a path that is known to be a redex.
    #[doc(hidden)]
    pub fn step(&mut self, term: Term, path: &Path) -> Bounded<Term> {
        let (trail, redex) = self
            .descend(term, path)
            .expect("the path is a place in the term");
        let contractum = self.contractum(redex)?;
        self.check_memory()?;
        Ok(self.plug(&trail, contractum))
    }

    #[doc(hidden)]
    pub fn steps(&mut self, term: Term, paths: &[Path]) -> Bounded<Term> {
        paths
            .iter()
            .try_fold(term, |term, path| self.step(term, path))
    }

    /// The complete development. Whether an application is contracted depends on the original term
    /// alone, and a δ-rule's result is not developed further.
    #[doc(hidden)]
    pub fn cdev(&mut self, term: Term) -> Bounded<Term> {
        self.fold(
            term,
            |store, part| Ok((!store.holds(part, Holds::BETA_DELTA)).then_some(part)),
            |store, part, parts| match parts {
                Parts::App(function, argument) if store.redex_kind(part).is_some() => {
                    store.contract_application(function, argument)
                }
                parts => store.rebuild(part, parts),
            },
        )
    }
}

impl Calculus {
    /// The redexes of a term, leftmost-outermost first.
    pub fn redexes(&self, term: Term) -> Result<Vec<Redex>, Limit> {
        let left = self.next_redex(term, Strategy::Left);
        let (mut redexes, mut found, mut bytes) = (Redexes::of(term), Vec::new(), 0);
        while let Some((_, kind)) = redexes.next(&self.store) {
            let path = redexes.path();
            bytes += path.0.len() + size_of::<Redex>();
            if bytes > MAX_TEXT_BYTES {
                return Err(Limit::Text);
            }
            found.push(Redex {
                left: Some(&path) == left.as_ref(),
                path,
                kind,
            });
        }
        Ok(found)
    }

    /// One step: contracts the redex at a path.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx y. x) y")?;
    /// let redex = &calculus.redexes(term)?[0];
    /// let reduct = calculus.contract(term, &redex.path)?;
    /// assert_eq!(calculus.print(reduct)?, "λy'. y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contract(&mut self, term: Term, path: &Path) -> Result<Term> {
        self.store.redex_at(term, path)?;
        Ok(self.store.step(term, path)?)
    }

    /// The redex that a strategy takes next. [`Strategy::Complete`] takes no single one.
    pub fn next_redex(&self, term: Term, strategy: Strategy) -> Option<Path> {
        strategy.next_redex(&self.store, term)
    }
}
