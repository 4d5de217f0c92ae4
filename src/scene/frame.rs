//! A scene seen through a camera: how much of each label shows, where each link runs, and what is
//! under the pointer.

use super::model::{COLUMN, EM, LINE, Link, Node, point};
use super::shapes::{arrowhead, distance, polyline, rounded_box, shifted, spline};
use super::{Ink, Item, Kind, Legend, Mark, Pen, Point, Scene, Segment, Stroke, Surface};

const SMALLEST_TYPE: f32 = 12.0;
/// A phone is held close and is sharp, and larger type would leave its diagrams only dots.
const SMALLEST_PHONE_TYPE: f32 = 8.0;
const PHONE_WIDTH: f32 = 480.0;
const FEWEST_COLUMNS: usize = 5;
/// Above this many links in view, those that only pass through it are left out.
const CROWDED: usize = 400;
pub(super) const MARGIN: f32 = 18.0;

#[derive(Clone, Copy, Default)]
pub(crate) struct Camera {
    /// Where the scene's origin is on the screen.
    pub offset: Point,
    pub scale: f32,
    pub size: Point,
    /// Multiplies the width of strokes and the smallest type, for a projector.
    pub weight: f32,
}

impl Camera {
    /// Shows all of a scene, at no more than `largest` times its size.
    pub fn fitting(scene: &Scene, size: Point, largest: f32, weight: f32) -> Camera {
        let front = scene.front;
        let scale =
            ((size.x - 2.0 * MARGIN) / front.size.x).min((size.y - 2.0 * MARGIN) / front.size.y);
        let scale = scale.min(largest).max(1e-6);
        Camera {
            offset: size * 0.5 - (front.corner + front.size * 0.5) * scale,
            scale,
            size,
            weight,
        }
    }

    /// Shows all of a scene on a sheet of its own shape.
    pub fn for_export(scene: &Scene) -> Camera {
        let size = scene.front.size;
        let scale = (4000.0 / size.x.max(size.y)).min(1.0);
        Camera::fitting(
            scene,
            size * scale + point(MARGIN, MARGIN) * 2.0,
            scale,
            1.0,
        )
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

/// A node on the screen. With no columns it is a dot.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub at: Point,
    pub half: Point,
    pub columns: usize,
    is_whole: bool,
}

pub(crate) struct Frame<'a> {
    pub(super) scene: &'a Scene,
    pub(super) camera: Camera,
    type_size: f32,
    pub(super) dot: f32,
    pub(super) nodes: Vec<u32>,
    pub(super) links: Vec<u32>,
    legend: Option<&'a Legend>,
}

impl<'a> Frame<'a> {
    pub fn new(scene: &'a Scene, camera: Camera) -> Frame<'a> {
        let type_size = (EM * camera.scale).min(scene.front.largest_type * camera.weight);
        let smallest = if camera.size.x < PHONE_WIDTH {
            SMALLEST_PHONE_TYPE
        } else {
            SMALLEST_TYPE * camera.weight.min(1.25)
        };
        let type_size = type_size.max(smallest);
        let dot = (camera.scale * 22.0).clamp(1.0, 4.5) * camera.weight;
        let mut frame = Frame {
            scene,
            camera,
            type_size,
            dot,
            nodes: Vec::new(),
            links: Vec::new(),
            legend: None,
        };
        let is_seen = |node: &Node| {
            let width =
                (node.room * camera.scale).min((node.columns as f32 + 2.0) * type_size * 0.6);
            camera.sees(
                camera.project(node.at),
                point(width / 2.0, (node.lines + 1) as f32 * type_size),
            )
        };
        let seen: Vec<bool> = scene.nodes.iter().map(is_seen).collect();
        frame.nodes = (0..)
            .zip(&seen)
            .filter_map(|(node, &seen)| seen.then_some(node))
            .collect();
        let is_small = scene.links.len() <= CROWDED;
        let is_drawn = |link: &Link| {
            is_small
                || seen[link.from as usize]
                || seen[link.to as usize]
                || link.stroke == Stroke::Bar
        };
        frame.links = (0..)
            .zip(&scene.links)
            .filter_map(|(at, link)| is_drawn(link).then_some(at))
            .collect();
        frame
    }

    pub fn with_legend(self, legend: &'a Legend) -> Frame<'a> {
        Frame {
            legend: Some(legend),
            ..self
        }
    }

    /// The size of the type, as a multiple of its size at scale 1.
    fn zoom(&self) -> f32 {
        self.type_size / EM
    }

    /// How many characters the node has room for.
    fn room(&self, node: &Node) -> usize {
        if self.scene.front.pitch * self.camera.scale < 0.9 * LINE * self.zoom() {
            return 0;
        }
        let (front, Camera { scale, size, .. }) = (self.scene.front, self.camera);
        let mut pixels = node.room * scale;
        if front.size.x * scale <= size.x {
            // In a fitted picture, no label leans out of sight.
            pixels = pixels.min(
                size.x - 2.0 * scale * (node.at.x - front.corner.x - front.size.x / 2.0).abs(),
            );
        }
        (pixels / (COLUMN * self.zoom()) - 1.5) as usize
    }

    pub(super) fn place(&self, node: &Node) -> Placed {
        let (at, room) = (self.camera.project(node.at), self.room(node));
        let is_whole = node.columns as usize <= room
            && (node.lines <= 1 || self.zoom() <= self.camera.scale * 1.001);
        let columns = match node.kind {
            _ if is_whole => node.columns as usize,
            Kind::Caption | Kind::Knob => 0,
            _ if room < FEWEST_COLUMNS => 0,
            _ => room.min(node.text.range().len()),
        };
        let lines = if is_whole { node.lines as f32 } else { 1.0 };
        let half = match node.kind {
            Kind::Anchor => Point::default(),
            _ if columns == 0 => point(self.dot, self.dot),
            Kind::Word | Kind::Caption | Kind::Knob => {
                point(COLUMN * (columns as f32 + 1.0), 1.25 * EM) * (self.zoom() / 2.0)
            }
            _ => point(COLUMN * (columns as f32 + 1.3), LINE * (lines - 0.1)) * (self.zoom() / 2.0),
        };
        Placed {
            at,
            half,
            columns,
            is_whole,
        }
    }

    /// Terms that have room for a label and none yet. A large graph prints its terms only when they
    /// are looked at.
    pub fn unlabelled(&self) -> Vec<u32> {
        let wants = |node: &Node| {
            node.lines == 0 && node.kind != Kind::Anchor && self.room(node) >= FEWEST_COLUMNS
        };
        self.nodes
            .iter()
            .copied()
            .filter(|&node| wants(&self.scene.nodes[node as usize]))
            .take(600)
            .collect()
    }

    fn route(&self, link: &Link) -> Vec<Segment> {
        let [from, to] =
            [link.from, link.to].map(|node| self.place(&self.scene.nodes[node as usize]));
        let mut points = vec![from.at];
        points.extend(
            self.scene.points[link.via.range()]
                .iter()
                .map(|&at| self.camera.project(at)),
        );
        points.push(to.at);
        let border = |node: Placed, towards: Point| {
            let way = towards - node.at;
            let gap = if node.half.x > 0.0 { 2.0 } else { 0.0 };
            let share = ((node.half.x + gap) / way.x.abs().max(1e-3))
                .min((node.half.y + gap) / way.y.abs().max(1e-3));
            node.at + way * share.min(0.9)
        };
        match link.stroke {
            Stroke::Bar | Stroke::Area => polyline(&points),
            Stroke::Thread => {
                let (start, end) = (
                    from.at + point(from.half.x, 0.0),
                    to.at - point(to.half.x, 0.0),
                );
                let middle = (start.x + end.x) / 2.0;
                vec![
                    Segment::Move(start),
                    Segment::Cubic(point(middle, start.y), point(middle, end.y), end),
                ]
            }
            _ if link.from == link.to => {
                let (side, reach) = (
                    from.at + point(from.half.x + 1.0, 0.0),
                    link.bend * self.zoom() * 1.25,
                );
                let rise = point(0.0, from.half.y / 2.0);
                let (up, down) = (
                    side + point(reach, -0.7 * reach),
                    side + point(reach, 0.7 * reach),
                );
                vec![
                    Segment::Move(side + rise),
                    Segment::Cubic(down, up, side - rise),
                ]
            }
            _ if link.bend != 0.0 => {
                let pull = (to.at - from.at).normal() * (2.0 * link.bend * self.camera.scale);
                let control = from.at.towards(to.at, 0.5) + pull;
                let (start, end) = (border(from, control), border(to, control));
                let third = 2.0 / 3.0;
                vec![
                    Segment::Move(start),
                    Segment::Cubic(
                        start.towards(control, third),
                        end.towards(control, third),
                        end,
                    ),
                ]
            }
            _ => {
                let last = points.len() - 1;
                // A wide box is left by its top or bottom, or a flat link would run through its
                // neighbours.
                let aim = |node: Placed, towards: Point| match (towards.y - node.at.y).abs()
                    > 3.0 * node.half.y
                {
                    true if node.half.x > 2.0 * node.half.y => point(
                        node.at.x
                            + ((towards.x - node.at.x) * 0.25)
                                .min(0.75 * node.half.x)
                                .max(-0.75 * node.half.x),
                        node.at.y + (node.half.y + 2.0).copysign(towards.y - node.at.y),
                    ),
                    _ => border(node, towards),
                };
                (points[0], points[last]) = (aim(from, points[1]), aim(to, points[last - 1]));
                spline(&points)
            }
        }
    }

    /// The width of an ordinary line.
    fn hair(&self) -> f32 {
        if self.links.len() > CROWDED {
            0.7
        } else {
            (1.7 * self.camera.scale).clamp(1.1, 2.0) * self.camera.weight
        }
    }

    fn draw_link(&self, surface: &mut dyn Surface, link: &Link, mark: Option<&Mark>) {
        let (mut path, hair) = (self.route(link), self.hair());
        let mut pen = match link.stroke {
            Stroke::Area => return surface.fill(&path, link.ink),
            Stroke::Dashed => Pen::solid(link.ink, hair).dashed(Some([4.0, 3.0])),
            Stroke::Dotted => Pen::solid(link.ink, hair).dashed(Some([1.5, 2.5])),
            Stroke::Thread => Pen::solid(link.ink, 1.8 * hair).dashed(link.ink.pattern()),
            Stroke::Bar => Pen::solid(link.ink, (5.0 * self.camera.scale).max(1.0)),
            _ => Pen::solid(link.ink, hair),
        };
        if let Some(mark) = mark {
            let [from, to] = [link.from, link.to].map(|node| self.scene.nodes[node as usize].at);
            let side = if mark.lane % 2 == 1 { 1.0 } else { -1.0 };
            let width = 3.0 * self.camera.weight;
            path = shifted(
                &path,
                (to - from).normal() * (side * mark.lane.div_ceil(2) as f32 * 1.6 * width),
            );
            pen = Pen::solid(mark.ink, width.max(pen.width)).dashed(mark.ink.pattern());
        }
        if matches!(
            link.stroke,
            Stroke::Step | Stroke::Parallel | Stroke::Dashed
        ) {
            let is_double = link.stroke == Stroke::Parallel;
            let head = arrowhead(
                &mut path,
                4.0 + pen.width * if is_double { 6.5 } else { 3.2 },
            );
            if is_double {
                surface.stroke(&path, Pen::solid(pen.ink, 3.6 * pen.width));
                surface.fill(&head, pen.ink);
                return surface.stroke(&path, Pen::solid(Ink::PAPER, 1.5 * pen.width));
            }
            surface.fill(&head, pen.ink);
        }
        surface.stroke(&path, pen);
    }

    fn draw_node(&self, surface: &mut dyn Surface, node: &Node, mark: Option<&Mark>) {
        let (placed, hair) = (self.place(node), self.hair().max(1.0));
        if node.kind == Kind::Anchor || (node.kind == Kind::Caption && placed.columns == 0) {
            return;
        }
        if placed.columns == 0 {
            let is_special = mark.is_some() || node.kind == Kind::End;
            let radius = if is_special {
                6.0 * self.camera.weight
            } else {
                self.dot
            };
            let dot = rounded_box(placed.at, point(radius, radius), radius);
            let ink = mark.map_or(node.ink, |mark| mark.ink);
            let is_hollow = node.kind == Kind::Frontier || mark.is_some_and(|mark| mark.lane > 0);
            surface.fill(&dot, if is_hollow { Ink::PAPER } else { ink });
            if is_hollow {
                surface.stroke(&dot, Pen::solid(ink, if is_special { 2.5 } else { hair }));
            }
            return;
        }
        let outline = rounded_box(placed.at, placed.half, 7.0 * self.zoom());
        let is_filled = mark.is_some_and(|mark| mark.lane == 0);
        let (paper, text) = match node.kind {
            Kind::Knob => (node.ink, Ink::PAPER),
            _ => (if is_filled { Ink::WASH } else { Ink::PAPER }, node.ink),
        };
        surface.fill(&outline, paper);
        let border = match node.kind {
            Kind::Term => Some(Pen::solid(Ink::LINE, 0.7 * hair)),
            Kind::Frontier => Some(Pen::solid(Ink::FAINT, hair).dashed(Some([3.0, 2.5]))),
            Kind::End => Some(Pen::solid(Ink::TEXT, 1.5 * hair)),
            _ => None,
        };
        let ring = |mark: &Mark| Pen {
            ink: mark.ink,
            width: 2.6 * self.camera.weight,
            dashes: border.and_then(|pen| pen.dashes),
        };
        mark.map(ring)
            .or(border)
            .into_iter()
            .for_each(|pen| surface.stroke(&outline, pen));
        self.draw_label(surface, node, placed, text);
    }

    fn draw_label(&self, surface: &mut dyn Surface, node: &Node, placed: Placed, ink: Ink) {
        let (mut text, zoom) = (self.scene.text[node.text.range()].to_vec(), self.zoom());
        if !placed.is_whole {
            text.iter_mut()
                .filter(|character| **character == '\n')
                .for_each(|character| *character = ' ');
            if text.len() > placed.columns {
                text.splice(placed.columns - 1.., ['…']);
            }
        }
        let underlines = &self.scene.underlines[node.underlines.range()];
        let (lines, lift) = (
            if placed.is_whole { node.lines } else { 1 },
            if underlines.is_empty() { 0.0 } else { 3.5 },
        );
        let mut start = placed.at
            + point(
                -COLUMN * placed.columns as f32 / 2.0,
                0.35 * EM - lift - LINE * (lines - 1) as f32 / 2.0,
            ) * zoom;
        let mut first = 0;
        for line in text.split(|&character| character == '\n') {
            let end = first + line.len() as u32;
            surface.text(
                &String::from_iter(line),
                start,
                line.len() as f32 * COLUMN * zoom,
                self.type_size,
                ink,
            );
            for underline in underlines
                .iter()
                .filter(|underline| underline.from < end && underline.to > first)
            {
                let at = |column: u32| {
                    start
                        + point(
                            (column - first) as f32 * COLUMN,
                            5.0 + 3.0 * underline.level as f32,
                        ) * zoom
                };
                let path = polyline(&[at(underline.from.max(first)), at(underline.to.min(end))]);
                surface.stroke(
                    &path,
                    Pen::solid(underline.ink, 2.2 * zoom).dashed(underline.ink.pattern()),
                );
            }
            (first, start.y) = (end + 1, start.y + LINE * zoom);
        }
    }

    /// Draws what the frame holds, and the marks over it.
    pub fn draw(&self, surface: &mut dyn Surface, marks: &[Mark]) {
        self.links
            .iter()
            .for_each(|&link| self.draw_link(surface, &self.scene.links[link as usize], None));
        for mark in marks.iter().filter(|mark| mark.item.is_link()) {
            self.scene
                .links
                .get(mark.item.index())
                .into_iter()
                .for_each(|link| self.draw_link(surface, link, Some(mark)));
        }
        self.nodes
            .iter()
            .for_each(|&node| self.draw_node(surface, &self.scene.nodes[node as usize], None));
        for mark in marks.iter().filter(|mark| !mark.item.is_link()) {
            self.scene
                .nodes
                .get(mark.item.index())
                .into_iter()
                .for_each(|node| self.draw_node(surface, node, Some(mark)));
        }
        self.legend
            .into_iter()
            .for_each(|legend| legend.draw(surface, self.camera));
    }

    /// The node at a place on the screen, or else a link that passes near it.
    pub fn item_at(&self, at: Point) -> Option<Item> {
        const REACH: f32 = 7.0;
        let nearest = |candidates: &mut dyn Iterator<Item = (f32, Item)>| {
            candidates
                .filter(|(gap, _)| *gap <= REACH)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, item)| item)
        };
        let mut nodes = self.nodes.iter().filter_map(|&index| {
            let node = &self.scene.nodes[index as usize];
            let (placed, item) = (self.place(node), Item::node(index as usize));
            let gap = ((at.x - placed.at.x).abs() - placed.half.x)
                .max((at.y - placed.at.y).abs() - placed.half.y);
            (node.kind != Kind::Anchor).then_some((gap, item))
        });
        let mut links = self
            .links
            .iter()
            .take(if self.links.len() > 20_000 {
                0
            } else {
                usize::MAX
            })
            .filter_map(|&index| {
                let link = &self.scene.links[index as usize];
                (link.stroke != Stroke::Area)
                    .then(|| (distance(&self.route(link), at), Item::link(index as usize)))
            });
        nearest(&mut nodes).or_else(|| nearest(&mut links))
    }

    /// Where a node, or the middle of a link, is on the screen.
    pub fn position(&self, item: Item) -> Option<Point> {
        let node = |node: usize| Some(self.camera.project(self.scene.nodes.get(node)?.at));
        if !item.is_link() {
            return node(item.index());
        }
        match self.route(self.scene.links.get(item.index())?)[..] {
            [Segment::Move(a), Segment::Line(b), ..] => Some(a.towards(b, 0.5)),
            [Segment::Move(a), Segment::Cubic(b, c, d), ..] => {
                Some((a + d + (b + c) * 3.0) * 0.125)
            }
            _ => None,
        }
    }
}
