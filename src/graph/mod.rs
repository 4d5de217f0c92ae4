//! Exploring and analysing reduction graphs.

mod explore;
mod facts;
mod reducts;
#[cfg(feature = "wasm")]
mod ways;

pub use explore::{Edge, Graph};
#[cfg(feature = "wasm")]
pub(crate) use facts::Ranking;
pub use facts::{Facts, Length};
