//! Exploring and analysing reduction graphs.

mod explore;
mod facts;

pub use explore::{Edge, Graph};
pub(crate) use facts::Ranking;
pub use facts::{Facts, Length};
