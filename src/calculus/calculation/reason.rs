//! Why a clause applies.

use super::{Element, Expression};
use crate::term::Symbol;

#[derive(Debug, Clone)]
pub enum Reason {
    None,
    /// Words that name no term.
    Remark(&'static str),
    /// Whether a variable is the one that an operator is about.
    Compared {
        found: Symbol,
        wanted: Symbol,
    },
    Binds(Symbol),
    /// The variable of a substitution is fresh for the part, so nothing happens there.
    FreshForPart(Symbol),
    /// The side condition of `Lm`, for `(λy. …)[x := argument]`.
    SideCondition {
        y: Symbol,
        x: Symbol,
        argument: Expression,
    },
    /// That condition fails, and the binder becomes `z`.
    Renamed {
        y: Symbol,
        argument: Expression,
        z: Symbol,
    },
    FreshForBoth(Symbol),
    /// Condition 3 of a model.
    ValidFunction,
    /// A condition of a model, in a domain that is none: what a part counts before and after it.
    Counts(Element, Element),
}
