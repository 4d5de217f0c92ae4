//! Exploring and analysing reduction graphs.

mod explore;
mod facts;
mod reducts;
mod structure;
mod ways;

pub use explore::{Edge, Graph};
pub use facts::Ranking;
pub use facts::{Facts, Length};
pub use structure::Structure;
