//! One file for each view or picture, from a typed request to plain data.

pub mod calculation;
pub mod check;
pub(super) mod claim;
pub mod combinators;
pub mod conversion;
pub mod derivation;
pub mod develop;
pub mod diamond;
pub mod drawing;
pub mod exercise;
mod family;
pub mod graph;
pub mod hoas;
pub mod meaning;
pub mod opened_run;
pub mod proof;
pub(super) mod room;
mod shape_of_claim;
mod slate;
mod small_graph;
pub mod standardize;
pub mod steps;
pub mod term;
pub mod tiling;
pub mod types;
