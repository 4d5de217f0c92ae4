//! The key to the routes of an export. On the page the key is text beside the canvas.

use super::camera::MARGIN;
use super::frame::route_pen;
use super::geometry::point;
use super::label::width_of;
use super::model::EM;
use super::shapes::polyline;
use super::{Camera, Ink, Label, Pen, Point, Run, Surface};

const TYPE: f32 = 16.0;
const ROW: f32 = 1.5 * TYPE;
const SAMPLE: f32 = 48.0;
const TEXT_START: f32 = SAMPLE + TYPE / 2.0;

/// Each name with the lane and the ink of its route. Lane 0 stands for the ghosts of missing steps.
#[derive(Default)]
pub(crate) struct Legend(pub Vec<(String, u32, Ink)>);

fn width(name: &Label) -> f32 {
    width_of(&name.glyphs) * TYPE / EM
}

impl Legend {
    pub(super) fn size(&self) -> Point {
        let widths = self
            .0
            .iter()
            .map(|(name, ..)| TEXT_START + width(&Label::words(name)));
        point(widths.fold(0.0, f32::max), ROW * self.0.len() as f32)
    }

    /// Each name, with the start of its sample line and the pen for that.
    pub(super) fn rows(&self, camera: Camera) -> impl Iterator<Item = (&str, Point, Pen)> {
        self.0
            .iter()
            .rev()
            .enumerate()
            .map(move |(row, (name, lane, ink))| {
                let start = point(MARGIN, camera.size.y - MARGIN - ROW * row as f32);
                (name.as_str(), start, route_pen(*lane, *ink, 2.0))
            })
    }

    pub(super) fn draw(&self, surface: &mut dyn Surface, camera: Camera) {
        for (name, start, pen) in self.rows(camera) {
            surface.stroke(&polyline(&[start, start + point(SAMPLE, 0.0)]), pen);
            let name = Label::words(name);
            surface.text(Run {
                glyphs: &name.glyphs,
                at: start + point(TEXT_START, 0.3 * TYPE),
                width: width(&name),
                size: TYPE,
                ink: Ink::TEXT,
            });
        }
    }
}
