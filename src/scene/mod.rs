//! Pictures. A layout makes a `Scene` once; `Frame` draws it on a canvas, as SVG or as TikZ.
//!
//! Labels sit on rows, and each knows its room there. `Frame` shortens a label to that room, so
//! none can overlap.

mod frame;
mod label;
pub(crate) mod layout;
mod legend;
mod model;
pub(crate) mod output;
mod shapes;
#[cfg(test)]
mod tests;

pub(crate) use frame::{Camera, Frame};
pub(crate) use label::{Label, nesting_levels};
pub(crate) use legend::Legend;
pub(crate) use model::{Ink, Item, Kind, Mark, Point, Scene, Stroke};
pub(crate) use shapes::{Pen, Segment, Surface};
