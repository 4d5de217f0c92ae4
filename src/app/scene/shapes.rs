//! The few things that an output must be able to draw, and the geometry that makes them.

use super::model::point;
use super::{Ink, Point};

#[derive(Clone, Copy)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    Cubic(Point, Point, Point),
    Close,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub ink: Ink,
    pub width: f32,
    /// A dash and a gap.
    pub dashes: Option<[f32; 2]>,
}

impl Pen {
    pub(super) fn solid(ink: Ink, width: f32) -> Pen {
        Pen {
            ink,
            width,
            dashes: None,
        }
    }

    pub(super) fn dashed(self, pattern: Option<[f32; 2]>) -> Pen {
        Pen {
            dashes: pattern.map(|pattern| pattern.map(|length| length * self.width)),
            ..self
        }
    }
}

pub(crate) trait Surface {
    fn stroke(&mut self, path: &[Segment], pen: Pen);
    fn fill(&mut self, path: &[Segment], ink: Ink);
    /// Monospaced text, `width` wide, from the left end of its baseline.
    fn text(&mut self, text: &str, at: Point, width: f32, size: f32, ink: Ink);
    /// Only a canvas shows motion, so no other surface meets anything that fades.
    fn set_opacity(&mut self, _opacity: f32) {}
}

pub(super) fn polyline(points: &[Point]) -> Vec<Segment> {
    points
        .iter()
        .enumerate()
        .map(|(nth, &at)| {
            if nth == 0 {
                Segment::Move(at)
            } else {
                Segment::Line(at)
            }
        })
        .collect()
}

pub(super) fn rounded_box(centre: Point, half: Point, radius: f32) -> Vec<Segment> {
    /// Puts a cubic's control points where it is nearest to a quarter of a circle.
    const KAPPA: f32 = 0.5523;
    let (mut path, radius) = (Vec::with_capacity(9), radius.min(half.x).min(half.y));
    for (nth, (x, y)) in [(1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]
        .into_iter()
        .enumerate()
    {
        let corner = centre + point(x * half.x, y * half.y);
        let (across, down) = (
            corner - point(x * radius, 0.0),
            corner - point(0.0, y * radius),
        );
        let (from, to) = if nth % 2 == 0 {
            (across, down)
        } else {
            (down, across)
        };
        path.push(if nth == 0 {
            Segment::Move(from)
        } else {
            Segment::Line(from)
        });
        path.push(Segment::Cubic(
            from.towards(corner, KAPPA),
            to.towards(corner, KAPPA),
            to,
        ));
    }
    path.push(Segment::Close);
    path
}

/// A smooth curve through points.
pub(super) fn spline(points: &[Point]) -> Vec<Segment> {
    if points.len() < 3 {
        return polyline(points);
    }
    let tangent =
        |at: usize| (points[(at + 1).min(points.len() - 1)] - points[at.saturating_sub(1)]).unit();
    let piece = |at: usize| {
        let reach = (points[at] - points[at - 1])
            .length()
            .min(1.5 * (points[at].y - points[at - 1].y).abs())
            / 3.0;
        Segment::Cubic(
            points[at - 1] + tangent(at - 1) * reach,
            points[at] - tangent(at) * reach,
            points[at],
        )
    };
    std::iter::once(Segment::Move(points[0]))
        .chain((1..points.len()).map(piece))
        .collect()
}

pub(super) fn shifted(path: &[Segment], by: Point) -> Vec<Segment> {
    let shift = |segment: &Segment| match *segment {
        Segment::Move(at) => Segment::Move(at + by),
        Segment::Line(at) => Segment::Line(at + by),
        Segment::Cubic(a, b, at) => Segment::Cubic(a + by, b + by, at + by),
        Segment::Close => Segment::Close,
    };
    path.iter().map(shift).collect()
}

/// Takes `length` off the end of a path, and gives the arrowhead that fills it.
pub(super) fn arrowhead(path: &mut [Segment], length: f32) -> Vec<Segment> {
    let (from, end) = match path {
        [.., Segment::Cubic(_, from, end)]
        | [
            ..,
            Segment::Move(from) | Segment::Line(from),
            Segment::Line(end),
        ] => (*from, end),
        _ => return Vec::new(),
    };
    let (tip, way) = (*end, (*end - from).unit());
    let (base, wing) = (tip - way * length, way.normal() * (0.42 * length));
    *end = tip - way * (0.85 * length);
    vec![
        Segment::Move(tip),
        Segment::Line(base + wing),
        Segment::Line(base - wing),
        Segment::Close,
    ]
}

pub(super) fn distance(path: &[Segment], to: Point) -> f32 {
    let to_line = |pair: &[Point]| {
        let (along, offset) = (pair[1] - pair[0], to - pair[0]);
        let share = (offset.x * along.x + offset.y * along.y)
            / (along.x * along.x + along.y * along.y).max(1e-6);
        (pair[0].towards(pair[1], share.clamp(0.0, 1.0)) - to).length()
    };
    corners(path)
        .windows(2)
        .map(to_line)
        .fold(f32::MAX, f32::min)
}

/// The point at some share of a path's length.
pub(super) fn along(path: &[Segment], share: f32) -> Point {
    let corners = corners(path);
    let length = |pair: &[Point]| (pair[1] - pair[0]).length();
    let mut left = share * corners.windows(2).map(length).sum::<f32>();
    for pair in corners.windows(2) {
        if left < length(pair) {
            return pair[0].towards(pair[1], left / length(pair));
        }
        left -= length(pair);
    }
    corners.last().copied().unwrap_or_default()
}

/// An open path as short straight lines.
fn corners(path: &[Segment]) -> Vec<Point> {
    const LINES_TO_A_CURVE: u8 = 10;
    let mut corners = Vec::<Point>::new();
    for segment in path {
        match *segment {
            Segment::Move(at) | Segment::Line(at) => corners.push(at),
            Segment::Cubic(a, b, end) => {
                let start = corners.last().copied().unwrap_or(a);
                corners.extend((1..=LINES_TO_A_CURVE).map(|nth| {
                    let t = f32::from(nth) / f32::from(LINES_TO_A_CURVE);
                    let middle = a.towards(b, t);
                    let first = start.towards(a, t).towards(middle, t);
                    first.towards(middle.towards(b.towards(end, t), t), t)
                }));
            }
            Segment::Close => {}
        }
    }
    corners
}
