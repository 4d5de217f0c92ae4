//! The key to the coloured paths of an export. On the page the key is text beside the canvas.

use super::camera::MARGIN;
use super::model::point;
use super::shapes::polyline;
use super::{Camera, Ink, Pen, Scene, Surface};

const TYPE: f32 = 16.0;
const ROW: f32 = 1.5 * TYPE;
const SAMPLE: f32 = 48.0;
const TEXT_START: f32 = MARGIN + SAMPLE + TYPE / 2.0;

#[derive(Default)]
pub(crate) struct Legend(pub Vec<(String, Ink)>);

fn width(name: &str) -> f32 {
    0.6 * TYPE * name.chars().count() as f32
}

impl Legend {
    /// Shows all of a scene, with room for the legend below it.
    pub fn sheet(&self, scene: &Scene) -> Camera {
        let mut camera = Camera::for_export(scene);
        for (name, _) in &self.0 {
            let lack = (TEXT_START + width(name) + MARGIN - camera.size.x).max(0.0);
            camera.size = camera.size + point(lack, ROW);
            camera.offset.x += lack / 2.0;
        }
        camera
    }

    pub(super) fn draw(&self, surface: &mut dyn Surface, camera: Camera) {
        for (row, (name, ink)) in self.0.iter().rev().enumerate() {
            let y = camera.size.y - MARGIN - ROW * row as f32;
            let pen = match *ink {
                Ink::WARNING => Pen::solid(*ink, 1.7).dashed(Some([4.0, 3.0])),
                _ => Pen::solid(*ink, 3.0).dashed(ink.pattern()),
            };
            surface.stroke(
                &polyline(&[point(MARGIN, y), point(MARGIN + SAMPLE, y)]),
                pen,
            );
            surface.text(
                name,
                point(TEXT_START, y + 0.35 * TYPE),
                width(name),
                TYPE,
                Ink::TEXT,
            );
        }
    }
}
