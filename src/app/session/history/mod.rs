//! The moves of a history: making them, and replaying them.

pub(super) mod dead_ends;
pub mod definition;
pub mod moves;
pub mod replay;
pub mod run;
