//! Exploring and analysing reduction graphs.

mod explore;
mod facts;
mod reducts;
mod ways;

pub use explore::{Edge, Graph};
pub use facts::Ranking;
pub use facts::{Facts, Length};
