//! What a picture is made of. It is plain data, so that it leaves the worker as one typed array.

use super::{Identity, Label};
use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable, checked};
use std::ops::{Add, Mul, Range, Sub};

/// The size of type at scale 1, the width of its characters and the height of its lines.
pub(super) const EM: f32 = 20.0;
pub(super) const COLUMN: f32 = 0.6 * EM;
pub(super) const LINE: f32 = 1.7 * EM;
/// From one line of a label to the next.
pub(super) const LEADING: f32 = 1.4 * EM;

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

/// A position in `palette.css`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Ink(pub u32);

impl Ink {
    pub const PAPER: Ink = Ink(0);
    pub const TEXT: Ink = Ink(1);
    pub const FAINT: Ink = Ink(2);
    pub const LINE: Ink = Ink(3);
    pub const ACCENT: Ink = Ink(4);
    pub const WASH: Ink = Ink(5);
    pub const WARNING: Ink = Ink(6);
    pub const COLOURS: usize = 6;
    const FIRST_COLOUR: u32 = 7;

    pub fn colour(number: usize) -> Ink {
        Ink(Ink::FIRST_COLOUR + (number % Ink::COLOURS) as u32)
    }

    /// A dash and a gap, in widths of the line. The pattern repeats what the colour says.
    pub(super) fn pattern(self) -> Option<[f32; 2]> {
        const PATTERNS: [Option<[f32; 2]>; Ink::COLOURS] = [
            None,
            Some([5.0, 1.5]),
            Some([2.5, 1.0]),
            Some([9.0, 1.5]),
            Some([1.5, 0.7]),
            Some([3.5, 2.5]),
        ];
        match self.0.checked_sub(Ink::FIRST_COLOUR) {
            Some(colour) => PATTERNS[colour as usize % Ink::COLOURS],
            None => (self == Ink::FAINT).then_some([1.0, 1.5]),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(crate) enum Kind {
    Term,
    /// A term with more behind it.
    Frontier,
    /// A term at which something ends.
    End,
    /// Text without a box.
    Word,
    /// Text that leaves no dot behind when it is too small to read.
    Caption,
    /// A filled label, for a redex or a step.
    Knob,
    /// Nothing but an end for links.
    Anchor,
}

impl Kind {
    /// For a node of a graph.
    pub fn of_term(is_end: bool, is_expanded: bool) -> Kind {
        match (is_end, is_expanded) {
            (true, _) => Kind::End,
            (false, true) => Kind::Term,
            (false, false) => Kind::Frontier,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(crate) enum Stroke {
    Step,
    /// A double arrow.
    Parallel,
    /// A dashed arrow.
    Dashed,
    Line,
    Dotted,
    /// A curve that leaves and arrives level.
    Thread,
    /// An arrow that goes down through its one point, and turns right into its target.
    Branch,
    /// A heavy line with corners.
    Bar,
    /// A filled polygon.
    Area,
}

/// A stretch of one of the scene's arrays.
#[derive(Debug, Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Slice(u32, u32);

impl Slice {
    pub fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }

    pub fn append<T>(array: &mut Vec<T>, more: impl IntoIterator<Item = T>) -> Slice {
        let start = array.len() as u32;
        array.extend(more);
        Slice(start, array.len() as u32)
    }
}

#[derive(Clone, Copy, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(super) struct Node {
    pub at: Point,
    /// The width that the label may take without meeting a neighbour's.
    pub room: f32,
    pub text: Slice,
    pub underlines: Slice,
    pub columns: u32,
    pub lines: u32,
    pub ink: Ink,
    pub kind: Kind,
    pub identity: Identity,
}

#[derive(Clone, Copy, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(super) struct Link {
    pub from: u32,
    pub to: u32,
    pub via: Slice,
    /// How far its middle stands off the straight line, or how large its loop is.
    pub bend: f32,
    pub ink: Ink,
    pub stroke: Stroke,
}

/// Under the characters `from..to` of a label. Level 0 is nearest to the text.
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Underline {
    pub from: u32,
    pub to: u32,
    pub level: u32,
    pub ink: Ink,
}

/// A node or a link. The page sees it as a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Item(pub u32);

impl Item {
    /// For text about a picture that belongs to no one part of it.
    pub const NONE: Item = Item(u32::MAX);

    pub fn node(node: usize) -> Item {
        Item(2 * node as u32)
    }

    pub fn link(link: usize) -> Item {
        Item(2 * link as u32 + 1)
    }

    pub fn is_link(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize / 2
    }
}

/// Emphasis that is laid over a scene, and changes without a new layout.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Emphasis {
    pub item: Item,
    pub ink: Ink,
    /// Marks on one link run side by side. On a node, lane 0 fills it and any other rings it.
    pub lane: u32,
}

impl Emphasis {
    /// Whether it fills a node, as that of the current term does.
    pub(super) fn is_filling(&self) -> bool {
        !self.item.is_link() && self.lane == 0
    }
}

/// What becomes of a scene's labels when the camera zooms out.
#[derive(Debug, Clone, Copy, Default, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(super) enum Scaling {
    /// They shrink with it, so it opens no smaller than can be read.
    #[default]
    Type,
    /// The scene is about its shape, so it opens whole. Labels stay readable where there is room.
    Shape,
    /// As `Shape`, and zooming in makes room for labels rather than enlarging them.
    Slots,
}

#[derive(Debug, Clone, Copy, Default, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(super) struct Frontmatter {
    pub corner: Point,
    pub size: Point,
    /// What to show first if not all of it fits.
    pub focus: Point,
    /// The least distance between two rows of labels.
    pub pitch: f32,
    pub scaling: Scaling,
}

/// They are empty, except in a scene that is on its way between two others.
#[derive(Clone, Default)]
pub(super) struct Opacities {
    pub nodes: Vec<f32>,
    pub links: Vec<f32>,
}

impl Opacities {
    pub fn of(&self, item: Item) -> f32 {
        let all = if item.is_link() {
            &self.links
        } else {
            &self.nodes
        };
        all.get(item.index()).copied().unwrap_or(1.0)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Scene {
    pub(super) front: Frontmatter,
    pub(super) nodes: Vec<Node>,
    pub(super) links: Vec<Link>,
    pub(super) points: Vec<Point>,
    pub(super) underlines: Vec<Underline>,
    pub(super) text: Vec<char>,
    pub(super) opacities: Opacities,
}

impl Scene {
    pub(super) fn node(&mut self, at: Point, kind: Kind, ink: Ink, label: &Label) -> usize {
        let (text, underlines) = Default::default();
        self.nodes.push(Node {
            at,
            room: 0.0,
            text,
            underlines,
            columns: 0,
            lines: 0,
            ink,
            kind,
            identity: Identity::default(),
        });
        self.set_label(self.nodes.len() - 1, label);
        self.nodes.len() - 1
    }

    pub(super) fn anchor(&mut self, at: Point) -> usize {
        self.node(at, Kind::Anchor, Ink::LINE, &Label::default())
    }

    pub fn set_label(&mut self, node: usize, label: &Label) {
        let Some(node) = self.nodes.get_mut(node) else {
            return;
        };
        node.text = Slice::append(&mut self.text, label.text.iter().copied());
        node.underlines = Slice::append(&mut self.underlines, label.underlines.iter().copied());
        (node.columns, node.lines) = (label.columns() as u32, label.lines() as u32);
    }

    pub(super) fn link(&mut self, from: usize, to: usize, stroke: Stroke, ink: Ink) -> usize {
        self.curve(from, to, stroke, ink, 0.0, &[])
    }

    pub(super) fn curve(
        &mut self,
        from: usize,
        to: usize,
        stroke: Stroke,
        ink: Ink,
        bend: f32,
        via: &[Point],
    ) -> usize {
        let via = Slice::append(&mut self.points, via.iter().copied());
        self.links.push(Link {
            from: from as u32,
            to: to as u32,
            via,
            bend,
            ink,
            stroke,
        });
        self.links.len() - 1
    }

    /// A link through points that are not nodes.
    pub(super) fn polyline(&mut self, points: &[Point], stroke: Stroke, ink: Ink) -> usize {
        let (from, to) = (
            self.anchor(points[0]),
            self.anchor(points[points.len() - 1]),
        );
        self.curve(from, to, stroke, ink, 0.0, &points[1..points.len() - 1])
    }

    pub fn link_count(&self) -> usize {
        self.links.len()
    }

    /// Measures a scene whose labels have all the room that they need.
    pub(super) fn finish(self, focus: Point) -> Scene {
        let mut scene = self.measured(|node| Label::width_of(node.columns as usize));
        scene.front.focus = focus;
        scene
    }

    /// Measures a scene that opens whole. With a `slot`, its layout gave each label only that width.
    pub(super) fn finish_as_shape(self, slot: Option<f32>) -> Scene {
        let width = |node: &Node| slot.unwrap_or(Label::width_of(node.columns as usize));
        let mut scene = self.measured(width);
        scene.share_rows(width);
        scene.front.scaling = if slot.is_some() {
            Scaling::Slots
        } else {
            Scaling::Shape
        };
        scene
    }

    /// Neighbours on a row share the distance between them in proportion to their widths.
    fn share_rows(&mut self, width: impl Fn(&Node) -> f32) {
        let nodes = &mut self.nodes;
        let mut order: Vec<(usize, Point)> = nodes.iter().map(|node| node.at).enumerate().collect();
        order.retain(|&(node, _)| nodes[node].kind != Kind::Anchor);
        sort_by_key(&mut order, |&(_, at)| at.x);
        sort_by_key(&mut order, |&(_, at)| at.y);
        self.front.pitch = f32::MAX;
        for node in nodes.iter_mut() {
            // A label that is alone on its row must not spread over the links beside it.
            node.room = (1.7 * width(node)).max(25.0 * EM);
        }
        for pair in order.windows(2) {
            let [(a, first), (b, second)] = [pair[0], pair[1]];
            if first.y < second.y {
                self.front.pitch = self.front.pitch.min(second.y - first.y);
                continue;
            }
            let share = 2.0 * (second.x - first.x) / (width(&nodes[a]) + width(&nodes[b]));
            for node in [a, b] {
                nodes[node].room = nodes[node].room.min(share * width(&nodes[node]));
            }
        }
    }

    fn measured(mut self, width: impl Fn(&Node) -> f32) -> Scene {
        let mut least = point(f32::MAX, f32::MAX);
        let mut most = point(f32::MIN, f32::MIN);
        let mut include = |at: Point, half: Point| {
            least = point(least.x.min(at.x - half.x), least.y.min(at.y - half.y));
            most = point(most.x.max(at.x + half.x), most.y.max(at.y + half.y));
        };
        for node in &self.nodes {
            include(
                node.at,
                point(width(node), Label::height_of(node.lines as usize)) * 0.5,
            );
        }
        for &at in &self.points {
            include(at, Point::default());
        }
        for link in self.links.iter().filter(|link| link.bend != 0.0) {
            let from = &self.nodes[link.from as usize];
            let to = self.nodes[link.to as usize].at;
            if link.from == link.to {
                include(
                    from.at,
                    point(width(from) / 2.0 + link.bend, link.bend / 2.0),
                );
            } else {
                let apex = from.at.towards(to, 0.5) + (to - from.at).normal() * link.bend;
                include(apex, point(4.0, 4.0));
            }
        }
        if self.nodes.is_empty() {
            (least, most) = (Point::default(), point(1.0, 1.0));
        }
        self.front.corner = least;
        self.front.size = most - least;
        self
    }

    pub fn focus_on(&mut self, item: Item) {
        self.front.focus = self.nodes[item.index()].at;
    }

    pub fn to_words(&self) -> Vec<u32> {
        let sections: [&[u32]; 6] = [
            bytemuck::cast_slice(std::slice::from_ref(&self.front)),
            bytemuck::cast_slice(&self.nodes),
            bytemuck::cast_slice(&self.links),
            bytemuck::cast_slice(&self.points),
            bytemuck::cast_slice(&self.underlines),
            bytemuck::cast_slice(&self.text),
        ];
        let mut words = sections.map(|section| section.len() as u32).to_vec();
        words.reserve_exact(sections.iter().map(|section| section.len()).sum());
        sections
            .iter()
            .for_each(|section| words.extend_from_slice(section));
        words
    }

    pub fn from_words(words: &[u32]) -> Option<Scene> {
        fn read<T: CheckedBitPattern>(section: Option<&[u32]>) -> Option<Vec<T>> {
            Some(checked::try_cast_slice(section?).ok()?.to_vec())
        }
        let (lengths, mut rest) = words.split_at_checked(6)?;
        let mut section = |nth: usize| rest.split_off(..lengths[nth] as usize);
        Some(Scene {
            front: read(section(0))?.pop()?,
            nodes: read(section(1))?,
            links: read(section(2))?,
            points: read(section(3))?,
            underlines: read(section(4))?,
            text: read(section(5))?,
            opacities: Opacities::default(),
        })
    }
}

pub(super) fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> f32) {
    // Adding zero makes −0 and 0 the same key.
    items.sort_by(|a, b| (key(a) + 0.0).total_cmp(&(key(b) + 0.0)));
}
