//! Strategies, each as the choice that it makes at one node.

use crate::error::{Error, excerpt};
use crate::term::{Dir, Holds, Path, Shape, Store, Term};
use std::fmt;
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
    /// The head redex, but never under a λ.
    CallByName,
    /// The function, then the argument, then the application, but never under a λ.
    CallByValue,
    /// As `Head`, but the body of a function is reduced before it is applied.
    HeadSpine,
    /// As `Normal`, with functions reduced by `HeadSpine` first.
    HybridNormal,
    /// As `Applicative`, with functions reduced by `CallByValue` first.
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
    #[doc(hidden)]
    pub const ALL: [Strategy; 10] = [
        Strategy::Normal,
        Strategy::Applicative,
        Strategy::Left,
        Strategy::Head,
        Strategy::CallByName,
        Strategy::CallByValue,
        Strategy::HeadSpine,
        Strategy::HybridNormal,
        Strategy::HybridApplicative,
        Strategy::Complete,
    ];

    #[doc(hidden)]
    pub fn has_step(self, store: &Store, term: Term) -> bool {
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

    #[doc(hidden)]
    pub fn next_redex(mut self, store: &Store, mut term: Term) -> Option<Path> {
        let mut path = Path::default();
        while let Choice::Enter(dir, part, inner) = self.choose(store, term)? {
            path.0.push(dir);
            (term, self) = (part, inner);
        }
        Some(path)
    }
}

/// The name that [`FromStr`] reads, such as `call-by-name`.
impl fmt::Display for Strategy {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Strategy::Normal => "normal",
            Strategy::Applicative => "applicative",
            Strategy::Left => "left",
            Strategy::Head => "head",
            Strategy::CallByName => "call-by-name",
            Strategy::CallByValue => "call-by-value",
            Strategy::HeadSpine => "head-spine",
            Strategy::HybridNormal => "hybrid-normal",
            Strategy::HybridApplicative => "hybrid-applicative",
            Strategy::Complete => "complete",
        })
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(name: &str) -> Result<Strategy, Error> {
        let names = Strategy::ALL.map(|strategy| strategy.to_string());
        match names.iter().position(|known| known == name) {
            Some(at) => Ok(Strategy::ALL[at]),
            None => Err(Error::Invalid(format!(
                "There is no strategy \"{}\". The strategies are {}.",
                excerpt(name),
                names.join(", ")
            ))),
        }
    }
}
