//! The paper's theorems, as constructions. They are about β and δ: η plays no part here.

pub mod bohm;
mod clauses;
mod confluence;
pub mod generate;
mod hoas;
mod models;
pub mod orders;
pub mod origin;
pub mod parallel;
pub mod permutation;
pub mod proofs;
pub mod random_terms;
mod recursion;
pub mod residual;
mod semantics;
mod split;
mod standard;
mod standardize;

pub use clauses::{
    Counterexample, check_constructor_injective, check_freshness_reversing, check_fsb, check_fsw,
};
pub use confluence::Join;
pub use confluence::{GridPoint, Tiling, Zigzag};
pub use hoas::EncodedStep;
pub use models::{BoundVariablesModel, CdevModel, DepthModel, EncModel, NoModel};
pub use parallel::{Development, ParallelInference, ParallelRule};
pub use recursion::{FSbModel, FSwModel, Model, Pair, recurse};
pub use residual::{RedexSet, check_nesting, check_steps};
pub use semantics::{Closures, Domain, Function, ValueDomain, sem, sem_by_value};
pub use split::{Commuted, Split};
pub use standard::Progress;
pub use standard::{Offence, SrsInference, SrsRule, Standardness};
pub use standardize::{Stage, Standardization};
