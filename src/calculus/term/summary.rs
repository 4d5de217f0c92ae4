//! What each node knows about the term below it. This is the one place that says what a redex is,
//! by name and by value. All reduction asks here.

use super::{Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

/// Which calculus: what may be passed to a function.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Passing {
    /// Any term.
    #[default]
    Name,
    /// Only a variable, a constant or an abstraction.
    Value,
}

/// The rule that contracts a redex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RedexKind {
    /// `(λx. M) N` becomes `M[N / x]`.
    Beta,
    /// Two constants become the result of their rule.
    Delta,
    /// `λx. M x` becomes `M`, if `x` is not free in it.
    Eta,
}

impl RedexKind {
    #[doc(hidden)]
    pub fn letter(self) -> &'static str {
        match self {
            RedexKind::Beta => "β",
            RedexKind::Delta => "δ",
            RedexKind::Eta => "η",
        }
    }
}

/// Things that a term may hold. With these a strategy walks straight to its redex and never
/// searches.
#[derive(Clone, Copy)]
pub struct Holds(u16);

impl Holds {
    pub const BETA_DELTA: Holds = Holds(1);
    const ETA: Holds = Holds(1 << 1);
    /// Any redex of this calculus.
    pub const REDEX: Holds = Holds(Holds::BETA_DELTA.0 | Holds::ETA.0);
    /// A β- or δ-redex of the by-name calculus, whichever calculus this is.
    pub const BY_NAME: Holds = Holds(1 << 2);
    /// A redex that is not under a λ.
    pub const WEAK: Holds = Holds(1 << 3);
    /// A redex reached through functions alone.
    pub const WEAK_HEAD: Holds = Holds(1 << 4);
    /// A redex reached through bodies, and then functions.
    pub const HEAD: Holds = Holds(1 << 5);
    /// A redex reached through bodies and functions in any order.
    pub const SPINE: Holds = Holds(1 << 6);
    /// The paper's left redex.
    pub const LEFT: Holds = Holds(1 << 7);
    pub const VAR: Holds = Holds(1 << 8);
    pub const BINDER_NAME: Holds = Holds(1 << 9);

    const EVERY_POSITION: u16 = Holds::BETA_DELTA.0
        | Holds::WEAK.0
        | Holds::WEAK_HEAD.0
        | Holds::HEAD.0
        | Holds::SPINE.0
        | Holds::LEFT.0;
    const ANYWHERE: u16 = Holds::REDEX.0 | Holds::BY_NAME.0 | Holds::VAR.0 | Holds::BINDER_NAME.0;

    fn when(self, condition: bool) -> u16 {
        if condition { self.0 } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// One more than the highest loose index.
    loose: u32,
    /// Nodes of the tree, saturating.
    size: u32,
    depth: u32,
    holds: u16,
    redex: Option<RedexKind>,
}

impl Store {
    pub(super) fn summarize(&self, shape: Shape) -> Summary {
        let atom = Summary {
            loose: 0,
            size: 1,
            depth: 1,
            holds: 0,
            redex: None,
        };
        match shape {
            Shape::Bound(index) => Summary {
                loose: index + 1,
                ..atom
            },
            Shape::Var(_) => Summary {
                holds: Holds::VAR.0,
                ..atom
            },
            Shape::Ct(_) => atom,
            Shape::Lm(name, body) => {
                let (inner, is_eta) = (self.summary(body), self.eta() && self.is_eta_body(body));
                let inherited = inner.holds & (Holds::ANYWHERE | Holds::HEAD.0 | Holds::SPINE.0);
                Summary {
                    loose: inner.loose.saturating_sub(1),
                    size: inner.size.saturating_add(1),
                    depth: inner.depth + 1,
                    holds: inherited
                        | Holds::ETA.when(is_eta)
                        | Holds::BINDER_NAME.when(name != Symbol::ANONYMOUS),
                    redex: is_eta.then_some(RedexKind::Eta),
                }
            }
            Shape::App(function, argument) => self.summarize_application(function, argument),
        }
    }

    fn summarize_application(&self, function: Term, argument: Term) -> Summary {
        let (f, a) = (self.summary(function), self.summary(argument));
        let by_name = match (self.shape(function), self.shape(argument)) {
            (Shape::Lm(..), _) => Some(RedexKind::Beta),
            (Shape::Ct(c1), Shape::Ct(c2)) if self.has_rule(c1, c2) => Some(RedexKind::Delta),
            _ => None,
        };
        let redex = by_name.filter(|_| self.passing() == Passing::Name || self.is_value(argument));
        let holds = (f.holds | a.holds) & (Holds::ANYWHERE | Holds::WEAK.0)
            | f.holds & (Holds::WEAK_HEAD.0 | Holds::SPINE.0 | Holds::LEFT.0)
            | Holds::HEAD.when(f.holds & Holds::WEAK_HEAD.0 != 0)
            | a.holds & Holds::LEFT.when(self.left_passes(function))
            | Holds::BY_NAME.when(by_name.is_some())
            | Holds(Holds::EVERY_POSITION).when(redex.is_some());
        let size = f.size.saturating_add(a.size).saturating_add(1);
        Summary {
            loose: f.loose.max(a.loose),
            size,
            depth: f.depth.max(a.depth) + 1,
            holds,
            redex,
        }
    }

    /// The side condition of the left rule AppR: whether left reduction may enter this function's
    /// argument.
    pub(crate) fn left_passes(&self, function: Term) -> bool {
        match self.shape(function) {
            Shape::App(..) => false,
            Shape::Lm(..) => self.passing() == Passing::Value,
            _ => true,
        }
    }

    /// By value, `λx. M x` is `M` only for a value `M`: otherwise η would turn a value into a
    /// computation.
    fn is_eta_body(&self, body: Term) -> bool {
        let Shape::App(function, argument) = self.shape(body) else {
            return false;
        };
        if self.shape(argument) != Shape::Bound(0)
            || (self.passing() == Passing::Value && !self.is_value(function))
        {
            return false;
        }
        let (mut pending, mut seen) = (vec![(function, 0)], FxHashSet::default());
        while let Some((part, index)) = pending.pop() {
            if self.loose(part) == index + 1 {
                return false;
            }
            if self.loose(part) > index && seen.insert((part, index)) {
                match self.shape(part) {
                    Shape::App(f, a) => pending.extend([(f, index), (a, index)]),
                    Shape::Lm(_, inner) => pending.push((inner, index + 1)),
                    _ => {}
                }
            }
        }
        true
    }

    #[doc(hidden)]
    pub fn is_value(&self, term: Term) -> bool {
        !matches!(self.shape(term), Shape::App(..))
    }

    /// The paper's `depth`: the height of the tree. A variable or a constant has depth 1.
    pub fn depth(&self, term: Term) -> u32 {
        self.summary(term).depth
    }

    #[inline]
    #[doc(hidden)]
    pub fn size(&self, term: Term) -> u32 {
        self.summary(term).size
    }

    /// How many enclosing binders the term needs.
    #[inline]
    #[doc(hidden)]
    pub fn loose(&self, term: Term) -> u32 {
        self.summary(term).loose
    }

    #[inline]
    #[doc(hidden)]
    pub fn holds(&self, term: Term, what: Holds) -> bool {
        self.summary(term).holds & what.0 != 0
    }

    /// The kind of redex that the term itself is.
    #[inline]
    #[doc(hidden)]
    pub fn redex_kind(&self, term: Term) -> Option<RedexKind> {
        self.summary(term).redex
    }
}
