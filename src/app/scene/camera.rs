//! Which part of a scene is on the screen, and how large.

use super::layout::Room;
use super::model::{EM, Scaling, point};
use super::overview::OVERVIEW_ROOM;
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
    /// The size of the smallest type that a picture opens with.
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

    /// Shows all of a scene if it can be read so, and else what is round its focus. A scene that
    /// `is_part` of another leaves room for the overview of that.
    pub fn opening(self, scene: &Scene, largest: f32, is_part: bool) -> Camera {
        let front = scene.front;
        let is_whole = front.scaling != Scaling::Type || self.room().slack(scene) >= 1.0;
        if is_whole && !is_part {
            return self.fitting(scene, largest);
        }
        let room = if is_part {
            self.room().beside_overview()
        } else {
            self.room().beside(scene)
        };
        let scale = (self.readable_scale() * room.slack(scene))
            .min(largest)
            .max(self.readable_scale());
        let half = room.size() * (0.5 * self.readable_scale() / scale);
        // The view comes as near to the focus as it can without passing the scene's edge.
        let centre = |focus: f32, start: f32, length: f32, half: f32| {
            if length <= 2.0 * half {
                return start + length / 2.0;
            }
            focus.max(start + half).min(start + length - half)
        };
        let middle = point(
            centre(front.focus.x, front.corner.x, front.size.x, half.x),
            centre(front.focus.y, front.corner.y, front.size.y, half.y),
        );
        let above = if self.room().is_narrow() {
            OVERVIEW_ROOM.y
        } else {
            0.0
        };
        let on_screen =
            point(MARGIN, MARGIN) + (point(0.0, above) + room.size() * 0.5) * self.readable_scale();
        Camera {
            offset: on_screen - middle * scale,
            scale,
            ..self
        }
    }

    /// Shows all of a scene on a sheet of its own shape.
    pub fn for_export(scene: &Scene) -> Camera {
        let size = scene.front.size;
        let scale = (LARGEST_SHEET / size.x.max(size.y)).min(1.0);
        Camera::new(size * scale + point(MARGIN, MARGIN) * 2.0, 1.0, 14.0).fitting(scene, scale)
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

    pub fn sees_all(&self, scene: &Scene) -> bool {
        let corners = [scene.front.corner, scene.front.corner + scene.front.size];
        corners
            .iter()
            .all(|&corner| self.sees(self.project(corner), point(MARGIN, MARGIN)))
    }
}
