//! The paper's theorems, as constructions. They are about β and δ: η plays no part here.

mod bohm;
mod confluence;
mod exercise;
mod generate;
mod hoas;
mod models;
mod parallel;
mod recursion;
mod residual;
mod semantics;
mod standard;
mod standardize;

pub(crate) use bohm::{Comparison, Head, compare, head_normal_form};
pub use confluence::Join;
pub(crate) use confluence::{Orders, Tiling, closes_in_one_step};
pub(crate) use exercise::{Exercise, Verdict};
pub(crate) use generate::scramble;
pub use hoas::EncodedStep;
pub use models::{CdevModel, DepthModel, EncModel, NoModel};
pub(crate) use parallel::derive;
pub use parallel::{Development, ParallelInference, ParallelRule};
pub use recursion::{
    Counterexample, FSbModel, FSwModel, Model, Pair, check_fsb, check_fsw, recurse,
};
pub(crate) use residual::{RedexSet, check_nesting, check_steps, follow, occurrences};
pub use semantics::{Closures, Domain, Function, ValueDomain, sem, sem_by_value};
pub(crate) use standard::Progress;
pub use standard::{Offence, SrsInference, SrsRule, Standardness};
pub use standardize::{Commuted, Split, Stage, Standardization};
