//! The few things that an output must be able to draw, and the geometry that makes them.

use super::geometry::point;
use super::typeface::Glyph;
use super::{Ink, Point};

#[derive(Clone, Copy)]
pub(crate) enum Segment {
    Move(Point),
    Line(Point),
    Cubic(Point, Point, Point),
    Close,
}

impl Segment {
    /// The curve from `start` to `end` that one point pulls on.
    pub(super) fn arc(start: Point, control: Point, end: Point) -> Segment {
        let [a, b] = [start, end].map(|it| it.towards(control, 2.0 / 3.0));
        Segment::Cubic(a, b, end)
    }
}

/// Glyphs of one setting, from the left end of their baseline.
pub(crate) struct Run<'a> {
    pub glyphs: &'a [Glyph],
    pub at: Point,
    pub width: f32,
    pub size: f32,
    pub ink: Ink,
}

impl Run<'_> {
    pub fn text(&self) -> String {
        self.glyphs.iter().map(|glyph| glyph.character).collect()
    }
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
    fn text(&mut self, run: Run);
    fn set_opacity(&mut self, opacity: f32);
    /// All that is drawn until `end_node` belongs to this node.
    fn begin_node(&mut self, _node: u32, _at: Point) {}
    fn end_node(&mut self) {}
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

pub(super) fn circle(centre: Point, radius: f32) -> Vec<Segment> {
    rounded_box(centre, point(radius, radius), radius)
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

/// The end of an open path, and the direction in which it arrives there.
pub(super) fn tip(path: &[Segment]) -> Option<(Point, Point)> {
    match *path {
        [.., Segment::Cubic(_, from, end)]
        | [
            ..,
            Segment::Move(from) | Segment::Line(from) | Segment::Cubic(_, _, from),
            Segment::Line(end),
        ] => Some((end, (end - from).unit())),
        _ => None,
    }
}

pub(super) fn shortened(mut path: Vec<Segment>, by: f32) -> Vec<Segment> {
    if let (Some((_, way)), Some(Segment::Line(end) | Segment::Cubic(_, _, end))) =
        (tip(&path), path.last_mut())
    {
        *end = *end - way * by;
    }
    path
}

/// The two curved strokes of an arrowhead, as books print it.
pub(super) fn barbs(tip: Point, way: Point, length: f32) -> Vec<Segment> {
    let at = |back: f32, aside: f32| tip - way * (back * length) + way.normal() * (aside * length);
    let (left, right) = (at(0.85, 0.6), at(0.85, -0.6));
    vec![
        Segment::Move(left),
        Segment::arc(left, at(0.55, 0.12), tip),
        Segment::arc(tip, at(0.55, -0.12), right),
    ]
}

pub(super) fn length(path: &[Segment]) -> f32 {
    corners(path)
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).length())
        .sum()
}

/// Whether a polygon holds a point: a ray from it then crosses the outline an odd number of times.
pub(super) fn encloses(path: &[Segment], at: Point) -> bool {
    let corners = corners(path);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let crosses = |&(a, b): &(&Point, &Point)| {
        (a.y > at.y) != (b.y > at.y) && a.towards(*b, (at.y - a.y) / (b.y - a.y)).x > at.x
    };
    sides.filter(crosses).count() % 2 == 1
}

pub(super) fn distance(path: &[Segment], to: Point) -> f32 {
    let to_line = |pair: &[Point]| (to.nearest_on(pair[0], pair[1]) - to).length();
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
pub(super) fn corners(path: &[Segment]) -> Vec<Point> {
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

/// The part of a line that is inside the picture.
pub(super) fn clip(from: Point, to: Point, size: Point) -> Option<(Point, Point)> {
    let (mut enter, mut leave) = (0.0_f32, 1.0_f32);
    for (start, way, end) in [
        (from.x, to.x - from.x, size.x - 2.0),
        (from.y, to.y - from.y, size.y - 2.0),
    ] {
        let way = if way.abs() < 1e-3 { 1e-3 } else { way };
        let (a, b) = ((0.5 - start) / way, (end - start) / way);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    let inside = |at: Point| {
        point(
            at.x.min(size.x - 2.0).max(0.5),
            at.y.min(size.y - 2.0).max(0.5),
        )
    };
    (enter <= leave).then(|| {
        (
            inside(from.towards(to, enter)),
            inside(from.towards(to, leave)),
        )
    })
}
