//! A frame as pixels, SVG or TikZ. The canvas is in `wasm`, because it needs JavaScript.

mod bussproofs;
mod latex;
mod raster;
mod svg;
mod tikz;

pub(crate) use latex::Latex;
pub(crate) use raster::Raster;
pub(crate) use svg::svg;
pub(crate) use tikz::{tikz, tikz_picture};

use super::{Ink, Point};
use std::fmt;
use std::sync::LazyLock;

/// Colours as `0xRRGGBB`, in the order of the inks.
#[derive(Clone, Copy)]
pub(crate) struct Palette<'a>(pub &'a [u32]);

static LIGHT: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let first_rule = include_str!("../palette.css")
        .split('}')
        .next()
        .unwrap_or("");
    let colour = |declaration: &str| u32::from_str_radix(declaration.split_once(": #")?.1, 16).ok();
    first_rule.split(';').filter_map(colour).collect()
});

impl Palette<'_> {
    pub fn light() -> Palette<'static> {
        Palette(&LIGHT)
    }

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
