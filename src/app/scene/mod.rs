//! Pictures. A layout makes a `Scene` once; `Frame` draws it on a canvas, as SVG or as TikZ.
//!
//! A layout sizes its labels for the room that it has. A picture opens whole, and each label is drawn
//! whole or not at all.
//! Nodes have keys, so a `Film` can move from any scene to any other.

mod camera;
mod film;
mod frame;
mod geometry;
mod identity;
mod label;
pub(crate) mod layout;
mod legend;
mod measuring;
mod model;
pub(crate) mod output;
mod overview;
mod parts;
mod shapes;
#[cfg(test)]
pub(crate) mod tests;
mod tween;
mod typeface;
mod wording;

pub(crate) use camera::Camera;
pub(crate) use film::{Film, Shot, Still};
pub(crate) use frame::{Frame, route_pen};
pub(crate) use geometry::Point;
pub(crate) use identity::{Identity, Key};
pub(crate) use label::{Label, nesting_levels};
pub(crate) use legend::Legend;
pub(crate) use model::{Emphasis, Ink, Item, Kind, Manner, Scene, Stroke};
pub(crate) use overview::Overview;
pub(crate) use shapes::{Pen, Run, Segment, Surface};
pub use typeface::Face;
pub(crate) use typeface::{COLUMN_EMS, Setting};
pub(crate) use wording::{LabelSize, Wording, labels};
