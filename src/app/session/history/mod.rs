//! The moves of a history: making them, and replaying them.

pub mod definition;
pub mod moves;
pub mod replay;
pub mod run;
