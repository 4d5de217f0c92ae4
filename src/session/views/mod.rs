//! What each view of the page asks the session, and the answers. Nothing here is public API.

mod develop;
mod diamond;
mod exercise;
mod graph;
mod hoas;
mod meaning;
mod picture;
mod proof;
mod run;
mod standardize;
mod steps;
mod tiling;
mod transcript;

pub(super) use graph::Explorer;
pub(super) use run::Running;
