//! Which part of a scene is on the screen, and how large.

use super::geometry::point;
use super::layout::Room;
use super::model::{EM, Scaling};
use super::{Point, Scene};

pub(super) const MARGIN: f32 = 14.0;
/// The longer side of an export, in pixels.
const LARGEST_SHEET: f32 = 4000.0;

#[derive(Clone, Copy, Default)]
pub(crate) struct Camera {
    /// Where the scene's origin is on the screen.
    pub offset: Point,
    pub scale: f32,
    pub size: Point,
    /// Multiplies the width of strokes, for a projector.
    pub weight: f32,
    /// The size of the smallest type.
    pub readable: f32,
}

impl Camera {
    pub fn new(size: Point, weight: f32, readable: f32) -> Camera {
        Camera {
            offset: Point::default(),
            scale: readable / EM,
            size,
            weight,
            readable,
        }
    }

    pub(super) fn readable_scale(self) -> f32 {
        self.readable / EM
    }

    pub fn room(self) -> Room {
        let size = (self.size - point(MARGIN, MARGIN) * 2.0) * (1.0 / self.readable_scale());
        Room {
            width: size.x,
            height: size.y,
        }
    }

    /// Shows all of a scene, at no more than `largest` times its size.
    pub fn fitting(self, scene: &Scene, largest: f32) -> Camera {
        let scale = self.readable_scale() * self.room().slack(scene);
        let scale = scale.min(largest).max(1e-6);
        let middle = scene.front.corner + scene.front.size * 0.5;
        Camera {
            offset: self.size * 0.5 - middle * scale,
            scale,
            ..self
        }
    }

    /// As `fitting`. A scene that `is_part` of another leaves a corner to the overview of that.
    pub fn opening(self, scene: &Scene, largest: f32, is_part: bool) -> Camera {
        if !is_part {
            return self.fitting(scene, largest);
        }
        let taken =
            (self.room().size() - self.room().beside_overview().size()) * self.readable_scale();
        let beside = Camera {
            size: self.size - taken,
            ..self
        }
        .fitting(scene, largest);
        Camera {
            offset: beside.offset + point(0.0, taken.y),
            size: self.size,
            ..beside
        }
    }

    fn on_sheet(scene: &Scene, scale: f32, readable: f32) -> Camera {
        let size = scene.front.size * scale + point(MARGIN, MARGIN) * 2.0;
        Camera::new(size, 1.0, readable).fitting(scene, scale)
    }

    pub(super) fn at_full_size(scene: &Scene) -> Camera {
        Camera::on_sheet(scene, 1.0, EM)
    }

    /// Shows all of a scene, with as many labels as it has at full size if that is not too large.
    pub(super) fn for_export(scene: &Scene) -> Camera {
        let size = scene.front.size;
        let scale = (LARGEST_SHEET / size.x.max(size.y)).min(1.0);
        let readable = if scene.front.scaling == Scaling::Shape {
            EM
        } else {
            14.0
        };
        Camera::on_sheet(scene, scale, readable)
    }

    #[inline]
    pub(super) fn project(&self, at: Point) -> Point {
        at * self.scale + self.offset
    }

    #[inline]
    pub(super) fn sees(&self, at: Point, slack: Point) -> bool {
        at.x >= -slack.x
            && at.y >= -slack.y
            && at.x <= self.size.x + slack.x
            && at.y <= self.size.y + slack.y
    }
}
