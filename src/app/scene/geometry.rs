//! Points of the plane, which serve as vectors too.

use bytemuck::{Pod, Zeroable};
use std::ops::{Add, Mul, Sub};

#[derive(Debug, Clone, Copy, PartialEq, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(super) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(super) fn unit(self) -> Point {
        self * (1.0 / self.length().max(1e-6))
    }

    pub(super) fn normal(self) -> Point {
        point(self.y, -self.x).unit()
    }

    pub(super) fn towards(self, other: Point, share: f32) -> Point {
        self + (other - self) * share
    }

    pub(super) fn dot(self, other: Point) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn min(self, other: Point) -> Point {
        point(self.x.min(other.x), self.y.min(other.y))
    }

    pub(super) fn max(self, other: Point) -> Point {
        point(self.x.max(other.x), self.y.max(other.y))
    }

    pub(super) fn mean(points: &[Point]) -> Point {
        let sum = points.iter().fold(Point::default(), |sum, &at| sum + at);
        sum * (1.0 / points.len().max(1) as f32)
    }

    /// The point that is nearest to this one, on the line from one point to another.
    pub(super) fn nearest_on(self, from: Point, to: Point) -> Point {
        let way = to - from;
        let share = (self - from).dot(way) / way.dot(way).max(1e-6);
        from.towards(to, share.clamp(0.0, 1.0))
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;
    fn mul(self, factor: f32) -> Point {
        point(self.x * factor, self.y * factor)
    }
}
