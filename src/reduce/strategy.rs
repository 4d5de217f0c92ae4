//! Strategies, each as the choice that it makes at one node.

use crate::error::{Error, excerpt};
use crate::term::{Dir, Holds, Path, Shape, Store, Term};
use std::str::FromStr;

/// A way to choose redexes. In the by-value calculus each takes only legal steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Leftmost-outermost.
    Normal,
    /// Leftmost-innermost.
    Applicative,
    /// The paper's left reduction.
    Left,
    /// The head redex, also under λ.
    Head,
    CallByName,
    CallByValue,
    HeadSpine,
    HybridNormal,
    HybridApplicative,
    /// Each step is a complete development.
    Complete,
}

pub(super) enum Choice {
    Contract,
    Enter(Dir, Term, Strategy),
}

/// One thing that a strategy tries at an application.
#[derive(Clone, Copy)]
enum Try {
    Root,
    Function(Strategy),
    Argument(Strategy),
}

impl Strategy {
    pub(crate) const NAMED: [(&'static str, Strategy); 10] = [
        ("normal", Strategy::Normal),
        ("applicative", Strategy::Applicative),
        ("left", Strategy::Left),
        ("head", Strategy::Head),
        ("call-by-name", Strategy::CallByName),
        ("call-by-value", Strategy::CallByValue),
        ("head-spine", Strategy::HeadSpine),
        ("hybrid-normal", Strategy::HybridNormal),
        ("hybrid-applicative", Strategy::HybridApplicative),
        ("complete", Strategy::Complete),
    ];

    pub(crate) fn name(self) -> &'static str {
        Strategy::NAMED[self as usize].0
    }

    pub(crate) fn has_step(self, store: &Store, term: Term) -> bool {
        let needs = match self {
            Strategy::Left => Holds::LEFT,
            Strategy::Head => Holds::HEAD,
            Strategy::CallByName => Holds::WEAK_HEAD,
            Strategy::CallByValue => Holds::WEAK,
            Strategy::HeadSpine => Holds::SPINE,
            Strategy::Complete => Holds::BETA_DELTA,
            _ => Holds::REDEX,
        };
        store.holds(term, needs)
    }

    /// Sestoft's big-step rules for an application, read as an order of attempts.
    fn attempts(self) -> &'static [Try] {
        use Strategy::*;
        use Try::*;
        match self {
            Normal => &[Root, Function(Normal), Argument(Normal)],
            Applicative => &[Function(Applicative), Argument(Applicative), Root],
            Left => &[Root, Function(Left), Argument(Left)],
            Head | CallByName => &[Root, Function(CallByName)],
            CallByValue => &[Function(CallByValue), Argument(CallByValue), Root],
            HeadSpine => &[Function(HeadSpine), Root],
            HybridNormal => &[
                Function(HeadSpine),
                Root,
                Function(HybridNormal),
                Argument(HybridNormal),
            ],
            HybridApplicative => &[
                Function(CallByValue),
                Argument(HybridApplicative),
                Root,
                Function(HybridApplicative),
            ],
            Complete => &[],
        }
    }

    pub(super) fn choose(self, store: &Store, term: Term) -> Option<Choice> {
        if !self.has_step(store, term) {
            return None;
        }
        let is_redex = store.redex_kind(term).is_some();
        let enter = |dir, part, inner: Strategy| {
            inner
                .has_step(store, part)
                .then_some(Choice::Enter(dir, part, inner))
        };
        match store.shape(term) {
            Shape::App(function, argument) => {
                self.attempts().iter().find_map(|&attempt| match attempt {
                    Try::Root => is_redex.then_some(Choice::Contract),
                    Try::Function(inner) => enter(Dir::Function, function, inner),
                    Try::Argument(inner) => enter(Dir::Argument, argument, inner),
                })
            }
            Shape::Lm(..) if is_redex && self == Strategy::Normal => Some(Choice::Contract),
            Shape::Lm(_, body) => enter(Dir::Body, body, self).or(Some(Choice::Contract)),
            _ => None,
        }
    }

    pub(crate) fn next_redex(mut self, store: &Store, mut term: Term) -> Option<Path> {
        let mut path = Path::default();
        while let Choice::Enter(dir, part, inner) = self.choose(store, term)? {
            path.0.push(dir);
            (term, self) = (part, inner);
        }
        Some(path)
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(name: &str) -> Result<Strategy, Error> {
        Strategy::NAMED
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, strategy)| strategy)
            .ok_or_else(|| {
                let known = Strategy::NAMED.map(|(known, _)| known).join(", ");
                Error::Invalid(format!(
                    "There is no strategy \"{}\". The strategies are {known}.",
                    excerpt(name)
                ))
            })
    }
}
