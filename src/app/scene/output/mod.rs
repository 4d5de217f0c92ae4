//! A frame as pixels, SVG or TikZ. The canvas is in `wasm`, because it needs JavaScript.

mod latex;
mod raster;
mod svg;
mod tikz;

pub(crate) use latex::Latex;
pub(crate) use raster::Raster;
pub(crate) use svg::svg;
pub(crate) use tikz::tikz;

use super::{Ink, Point};
use std::fmt;

/// Colours as `0xRRGGBB`, in the order of the inks.
#[derive(Clone, Copy)]
pub(crate) struct Palette<'a>(pub &'a [u32]);

impl Palette<'_> {
    pub fn rgb(self, ink: Ink) -> u32 {
        self.0.get(ink.0 as usize).copied().unwrap_or(0)
    }

    pub fn css(self, ink: Ink) -> String {
        format!("#{:06x}", self.rgb(ink))
    }
}

/// A number to one decimal place.
struct Tenths(f32);

impl fmt::Display for Tenths {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs());
        write!(out, "{sign}{}.{}", size / 10, size % 10)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{},{}", Tenths(self.x), Tenths(self.y))
    }
}
