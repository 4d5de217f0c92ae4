//! How the terms of a session are written: with which names, letters and colours.

pub mod display;
pub(super) mod kinds;
pub mod letters;
pub mod picture_terms;
pub mod tagged;
pub mod transcript;
