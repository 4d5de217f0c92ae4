#![doc = include_str!("../../docs/rust.md")]
#![warn(missing_docs)]

pub mod check;
pub mod types;

// The app is built on the insides of these modules. What is hidden from the docs may change in any
// release, and all else stays.
#[doc(hidden)]
pub mod calculation;
#[doc(hidden)]
pub mod claim;
#[doc(hidden)]
pub mod derivation;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod proof;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod reduce;
#[doc(hidden)]
pub mod term;
#[doc(hidden)]
pub mod theory;

pub use claim::Refutation;
pub use error::{Error, Limit, Place};
pub use graph::{Edge, Facts, Graph, Length};
pub use read::{Names, Notice};
pub use reduce::{Calculus, Options, Reading, Redex, Reduction, Stop, Strategy};
pub use term::{Abstraction, Passing, Path, RedexKind, Store, Symbol, Term, View};
pub use theory::proofs::{Plotkin, PrependCall, PrependCase};
pub use theory::{
    Commuted, Development, EncodedStep, Join, Offence, ParallelInference, ParallelRule, Split,
    SrsInference, SrsRule, Stage, Standardization, Standardness,
};

/// Interpretation in semantic domains: the paper's sections 2 and 3.2.
pub mod semantics {
    pub use crate::reduce::Element;
    pub use crate::theory::{Closures, Domain, Function, ValueDomain, sem, sem_by_value};
}

/// The recursion principles of the paper's section 2.1.
pub mod recursion {
    pub use crate::theory::{
        CdevModel, Counterexample, DepthModel, EncModel, FSbModel, FSwModel, Model, NoModel, Pair,
        check_constructor_injective, check_freshness_reversing, check_fsb, check_fsw, recurse,
    };
}
