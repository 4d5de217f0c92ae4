#![doc = include_str!("../docs/rust.md")]
#![warn(missing_docs)]

pub mod check;
#[cfg(feature = "wasm")]
mod course;
mod error;
mod graph;
mod limits;
mod reduce;
#[cfg(feature = "wasm")]
mod scene;
#[cfg(feature = "wasm")]
mod session;
#[cfg(all(test, feature = "wasm"))]
mod shared_files;
mod syntax;
mod term;
mod theory;
pub mod types;
#[cfg(feature = "wasm")]
mod wasm;

pub use error::{Error, Limit, Place};
pub use graph::{Edge, Facts, Graph, Length};
pub use reduce::{Calculus, Options, Reading, Redex, Reduction, Stop, Strategy};
pub use syntax::{Names, Notice};
pub use term::{Abstraction, Passing, Path, RedexKind, Store, Symbol, Term, View};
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
        check_fsb, check_fsw, recurse,
    };
}
