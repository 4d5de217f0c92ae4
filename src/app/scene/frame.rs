//! A scene seen through a camera: which labels show, where each link runs, and what is under the
//! pointer.

use super::model::{COLUMN, EM, LEADING, Link, Node, Scaling, point};
use super::shapes::{along, arrowhead, distance, polyline, rounded_box, shifted, spline};
use super::{
    Camera, Emphasis, Ink, Item, Kind, Label, Legend, Pen, Point, Scene, Segment, Stroke, Surface,
};

/// Below this size of type, a label is a dot.
const TINY_TYPE: f32 = 7.0;
/// A node asks for its label once it has room for so many characters.
const FEWEST_COLUMNS: usize = 8;
const MOST_UNLABELLED: usize = 600;
/// Above this many links in view, those that only pass through it are left out.
const CROWDED: usize = 400;
/// Above this many links in view, none can be pointed at.
const MOST_POINTED_LINKS: usize = 20_000;

/// A node on the screen. With no columns it is a dot.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub at: Point,
    pub half: Point,
    pub columns: usize,
    /// The size of its type, as a multiple of `EM`.
    zoom: f32,
}

impl Placed {
    fn labelled(node: &Node, at: Point, zoom: f32) -> Placed {
        let columns = node.columns as f32;
        let height = Label::height_of(node.lines as usize);
        let size = match node.kind {
            Kind::Word | Kind::Caption | Kind::Knob => {
                point(COLUMN * (columns + 1.0), height - 0.45 * EM)
            }
            _ => point(COLUMN * (columns + 1.3), height - 0.15 * EM),
        };
        Placed {
            at,
            half: size * (zoom / 2.0),
            columns: node.columns as usize,
            zoom,
        }
    }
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
        let type_size = match scene.front.scaling {
            Scaling::Type => EM * camera.scale,
            Scaling::Shape => (EM * camera.scale).max(camera.readable),
            Scaling::Slots => camera.readable,
        };
        let is_seen = |node: &Node| {
            let half = point(0.3 * node.columns as f32 + 1.0, node.lines as f32 + 1.0);
            camera.sees(camera.project(node.at), half * type_size)
        };
        let seen: Vec<bool> = scene.nodes.iter().map(is_seen).collect();
        let is_visible = |item: Item| scene.opacities.of(item) > 0.0;
        let is_drawn = |&link: &u32| {
            if !is_visible(Item::link(link as usize)) {
                return false;
            }
            let link = &scene.links[link as usize];
            let has_seen_end = seen[link.from as usize] || seen[link.to as usize];
            has_seen_end || scene.links.len() <= CROWDED || link.stroke == Stroke::Bar
        };
        Frame {
            scene,
            camera,
            type_size,
            dot: (camera.scale * 22.0).clamp(1.0, 4.5) * camera.weight,
            nodes: (0..seen.len() as u32)
                .filter(|&node| seen[node as usize] && is_visible(Item::node(node as usize)))
                .collect(),
            links: (0..scene.links.len() as u32).filter(is_drawn).collect(),
            legend: None,
        }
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

    fn has_room(&self, node: &Node, columns: usize) -> bool {
        let front = self.scene.front;
        if front.scaling == Scaling::Type {
            return self.type_size >= TINY_TYPE;
        }
        let width = COLUMN * (columns as f32 + 1.5) * self.zoom();
        let height = (Label::height_of(node.lines as usize) - 0.15 * EM) * self.zoom();
        width <= node.room * self.camera.scale && height <= front.pitch * self.camera.scale
    }

    pub(super) fn place(&self, node: &Node) -> Placed {
        let at = self.camera.project(node.at);
        if node.lines > 0 && self.has_room(node, node.columns as usize) {
            return Placed::labelled(node, at, self.zoom());
        }
        let radius = if node.kind == Kind::Anchor {
            0.0
        } else {
            self.dot
        };
        Placed {
            at,
            half: point(radius, radius),
            columns: 0,
            zoom: self.zoom(),
        }
    }

    /// Terms that are marked or have room for a label, and have none yet. A large graph prints its
    /// terms only when they are looked at.
    pub fn unlabelled(&self, marks: &[Emphasis]) -> Vec<u32> {
        let nodes = &self.scene.nodes;
        let marked = marks
            .iter()
            .filter(|mark| !mark.item.is_link())
            .map(|mark| mark.item.index() as u32);
        let roomy = self
            .nodes
            .iter()
            .copied()
            .filter(|&node| self.has_room(&nodes[node as usize], FEWEST_COLUMNS));
        let lacks_label = |&node: &u32| {
            nodes
                .get(node as usize)
                .is_some_and(|node| node.lines == 0 && node.kind != Kind::Anchor)
        };
        marked
            .chain(roomy)
            .filter(lacks_label)
            .take(MOST_UNLABELLED)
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
            Stroke::Branch => {
                let corner = points[1];
                let radius = COLUMN * self.camera.scale;
                vec![
                    Segment::Move(point(corner.x, from.at.y + from.half.y)),
                    Segment::Line(corner - point(0.0, radius)),
                    Segment::Cubic(corner, corner, corner + point(radius, 0.0)),
                    Segment::Line(to.at - point(to.half.x + 2.0, 0.0)),
                ]
            }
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

    fn draw_link(&self, surface: &mut dyn Surface, link: &Link, mark: Option<&Emphasis>) {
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
            Stroke::Step | Stroke::Parallel | Stroke::Dashed | Stroke::Branch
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

    fn draw_node(&self, surface: &mut dyn Surface, node: &Node, mark: Option<&Emphasis>) {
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
            if !is_hollow && mark.is_some() && node.lines > 0 {
                self.draw_box(surface, node, self.callout(node, placed.at), mark);
            }
            return;
        }
        self.draw_box(surface, node, placed, mark);
    }

    /// The current term can be read even among dots. Its label stands beside its dot, and in view.
    fn callout(&self, node: &Node, dot: Point) -> Placed {
        let placed = Placed::labelled(node, dot, self.camera.readable_scale());
        let size = self.camera.size;
        let towards_middle = (placed.half.y + 12.0).copysign(size.y / 2.0 - dot.y);
        let x = dot
            .x
            .min(size.x - placed.half.x - 2.0)
            .max(placed.half.x + 2.0);
        let is_in_view = self.camera.sees(dot, Point::default());
        Placed {
            at: point(if is_in_view { x } else { dot.x }, dot.y + towards_middle),
            ..placed
        }
    }

    fn draw_box(
        &self,
        surface: &mut dyn Surface,
        node: &Node,
        placed: Placed,
        mark: Option<&Emphasis>,
    ) {
        let hair = self.hair().max(1.0);
        let outline = rounded_box(placed.at, placed.half, 7.0 * placed.zoom);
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
        let ring = |mark: &Emphasis| Pen {
            ink: mark.ink,
            width: 2.6 * self.camera.weight,
            dashes: border.and_then(|pen| pen.dashes),
        };
        if let Some(pen) = mark.map(ring).or(border) {
            surface.stroke(&outline, pen);
        }
        self.draw_label(surface, node, placed, text);
    }

    fn draw_label(&self, surface: &mut dyn Surface, node: &Node, placed: Placed, ink: Ink) {
        let zoom = placed.zoom;
        let underlines = &self.scene.underlines[node.underlines.range()];
        let lift = if underlines.is_empty() { 0.0 } else { 3.0 };
        let left = -COLUMN * placed.columns as f32 / 2.0;
        let mut baseline = 0.35 * EM - lift - LEADING * (node.lines - 1) as f32 / 2.0;
        let mut first = 0;
        for line in self.scene.text[node.text.range()].split(|&character| character == '\n') {
            let at = |column: u32, below: f32| {
                placed.at + point(left + column as f32 * COLUMN, baseline + below) * zoom
            };
            let indent = line
                .iter()
                .take_while(|&&character| character == ' ')
                .count();
            let width = (line.len() - indent) as f32 * COLUMN * zoom;
            surface.text(
                &String::from_iter(&line[indent..]),
                at(indent as u32, 0.0),
                width,
                EM * zoom,
                ink,
            );
            let end = first + line.len() as u32;
            for underline in underlines
                .iter()
                .filter(|it| (first..end).contains(&it.from))
            {
                let below = 5.0 + 3.0 * underline.level as f32;
                let path = polyline(&[
                    at(underline.from - first, below),
                    at(underline.to - first, below),
                ]);
                surface.stroke(
                    &path,
                    Pen::solid(underline.ink, 2.2 * zoom).dashed(underline.ink.pattern()),
                );
            }
            first = end + 1;
            baseline += LEADING;
        }
    }

    fn draw_item(&self, surface: &mut dyn Surface, item: Item, mark: Option<&Emphasis>) {
        surface.set_opacity(self.scene.opacities.of(item));
        if !item.is_link() {
            if let Some(node) = self.scene.nodes.get(item.index()) {
                self.draw_node(surface, node, mark);
            }
        } else if let Some(link) = self.scene.links.get(item.index()) {
            self.draw_link(surface, link, mark);
        }
    }

    /// A dot that has come some share of the way along a link.
    pub(super) fn draw_traveller(
        &self,
        surface: &mut dyn Surface,
        link: usize,
        share: f32,
        ink: Ink,
    ) {
        let at = along(&self.route(&self.scene.links[link]), share);
        let radius = 7.0 * self.camera.weight;
        surface.fill(&rounded_box(at, point(radius, radius), radius), ink);
    }

    /// Draws what the frame holds, and the marks over it.
    pub fn draw(&self, surface: &mut dyn Surface, marks: &[Emphasis]) {
        let links = self.links.iter().map(|&link| Item::link(link as usize));
        let nodes = self.nodes.iter().map(|&node| Item::node(node as usize));
        for item in links {
            self.draw_item(surface, item, None);
        }
        for mark in marks.iter().filter(|mark| mark.item.is_link()) {
            self.draw_item(surface, mark.item, Some(mark));
        }
        for item in nodes {
            self.draw_item(surface, item, None);
        }
        for mark in marks.iter().filter(|mark| !mark.item.is_link()) {
            self.draw_item(surface, mark.item, Some(mark));
        }
        surface.set_opacity(1.0);
        if let Some(legend) = self.legend {
            legend.draw(surface, self.camera);
        }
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
            .take(if self.links.len() > MOST_POINTED_LINKS {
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
            [_, _, Segment::Cubic(_, _, a), Segment::Line(b)] => Some(a.towards(b, 0.5)),
            [Segment::Move(a), Segment::Line(b), ..] => Some(a.towards(b, 0.5)),
            [Segment::Move(a), Segment::Cubic(b, c, d), ..] => {
                Some((a + d + (b + c) * 3.0) * 0.125)
            }
            _ => None,
        }
    }
}
