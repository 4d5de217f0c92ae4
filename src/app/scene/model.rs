//! What a picture is made of. It is plain data, so that it leaves the worker as one typed array.

use super::geometry::Point;
use super::typeface::{COLUMN_EMS, Glyph};
use super::{Identity, Label};
use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable, checked};
use std::ops::Range;

/// The size of type at scale 1, the width of a column, and the height of a label of one line.
pub(super) const EM: f32 = 20.0;
pub(super) const COLUMN: f32 = COLUMN_EMS * EM;
pub(super) const LINE: f32 = 1.7 * EM;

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
    pub(super) const COUNT: usize = Ink::FIRST_COLOUR as usize + Ink::COLOURS;

    pub fn colour(number: usize) -> Ink {
        Ink(Ink::FIRST_COLOUR + (number % Ink::COLOURS) as u32)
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
    /// A term on the way, which is a dot until it is pointed at.
    Stop,
    /// A node of a tree.
    Word,
    /// Text that leaves no dot behind when it is too small to read.
    Caption,
    /// A filled label, for a redex or a step.
    Knob,
    /// A small sign to click on.
    Handle,
    /// Nothing but an end for links.
    Anchor,
}

impl Kind {
    pub(super) fn is_term(self) -> bool {
        matches!(self, Kind::Term | Kind::Frontier | Kind::End | Kind::Stop)
    }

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
    /// `→`
    Step,
    /// `⇒`
    Parallel,
    /// `↠`
    Many,
    /// A long `=`, for no step at all.
    Equal,
    Line,
    Dotted,
    /// A curve that leaves and arrives level.
    Thread,
    /// An arrow that goes down through its one point, and turns right into its target.
    Branch,
    /// A heavy line with corners.
    Bar,
    /// A shaded polygon.
    Area,
    /// A polygon that can be chosen. It is shaded only while it is marked.
    Tile,
    /// A broad line with corners, under the links of a path.
    Band,
}

impl Stroke {
    pub(super) fn is_arrow(self) -> bool {
        matches!(
            self,
            Stroke::Step | Stroke::Parallel | Stroke::Many | Stroke::Branch
        )
    }

    pub(super) fn keeps_labels_off(self) -> bool {
        self.is_arrow() || matches!(self, Stroke::Equal | Stroke::Line)
    }

    pub(super) fn is_ground(self) -> bool {
        self.height() < Stroke::Step.height()
    }

    /// A higher one is drawn over a lower one.
    pub(super) fn height(self) -> u8 {
        match self {
            Stroke::Area | Stroke::Tile => 0,
            Stroke::Band => 1,
            _ => 2,
        }
    }
}

/// How firmly a link is drawn.
#[derive(Debug, Clone, Copy, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(crate) enum Manner {
    Given,
    /// Dashed: a theorem says that it exists.
    Provided,
    /// Pale: the picture goes on beyond it, or is about something else.
    Faded,
    /// Pale and dotted: it is a step by name, and none by value.
    Ghost,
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
    /// In a graph of slots, the width that the label may take without meeting a neighbour's.
    pub room: f32,
    pub glyphs: Slice,
    pub underlines: Slice,
    /// Of the label's text.
    pub size: Point,
    /// From one of its baselines to the next.
    pub leading: f32,
    /// Where not all labels fit, a lower rank comes first. The ends of a picture have rank 0.
    pub rank: u32,
    pub ink: Ink,
    pub kind: Kind,
    pub identity: Identity,
}

impl Node {
    pub fn has_label(&self) -> bool {
        !self.glyphs.range().is_empty()
    }
}

#[derive(Clone, Copy, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(super) struct Link {
    pub from: u32,
    pub to: u32,
    pub via: Slice,
    /// How far its middle stands off the straight line, or how large its loop is.
    pub bend: f32,
    /// Links between the same two nodes run side by side, in lanes such as −½ and ½.
    pub lane: f32,
    pub ink: Ink,
    pub stroke: Stroke,
    pub manner: Manner,
}

impl Link {
    /// Areas are sheer, so that they show where they overlap.
    pub fn opacity(&self, is_marked: bool) -> f32 {
        match (self.stroke, self.manner) {
            (Stroke::Tile, _) if !is_marked => 0.0,
            (Stroke::Area, Manner::Faded) => 0.05,
            (Stroke::Area | Stroke::Tile, _) => 0.13,
            (_, Manner::Faded) if !is_marked => 0.35,
            (_, Manner::Ghost) => 0.7,
            _ => 1.0,
        }
    }
}

/// Under the glyphs `from..to` of a label. Level 0 is nearest to the text.
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Underline {
    pub from: u32,
    pub to: u32,
    pub level: u32,
    pub ink: Ink,
}

/// A node or a link. The page sees it as a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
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
    /// The paper's ink leaves a link its own colour.
    pub ink: Ink,
    /// Lane 0 makes a link bold, and gives a node a ground. Any other runs a line beside a link, and
    /// rings a node.
    pub lane: u32,
}

impl Emphasis {
    pub(super) fn ink_on(&self, own: Ink) -> Ink {
        if self.ink == Ink::PAPER {
            own
        } else {
            self.ink
        }
    }

    /// Whether it fills a node, as that of the current term does.
    pub(super) fn is_filling(&self) -> bool {
        !self.item.is_link() && self.lane == 0
    }
}

/// What becomes of a scene's labels when the camera zooms.
#[derive(Debug, Clone, Copy, Default, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(super) enum Scaling {
    /// They stand in the place of their nodes, and grow with the scene. They never shrink below
    /// what can be read: those that lack room then give way to dots.
    #[default]
    Type,
    /// As `Type`, but the layout has not found room for all of them even at full size.
    Cramped,
    /// Nodes are dots, with labels beside them where there is room. Zooming in makes more room.
    Shape,
    /// For a graph so large that there is no time to search: each label has a slot, and shows once
    /// that is large enough.
    Slots,
}

/// Where a link meets a label.
#[derive(Debug, Clone, Copy, Default, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u32)]
pub(super) enum Joints {
    /// On the line to its middle.
    #[default]
    Centred,
    /// At its top or its foot, so that a link between two rows passes no other label.
    AboveAndBelow,
}

#[derive(Debug, Clone, Copy, Default, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub(super) struct Frontmatter {
    pub corner: Point,
    pub size: Point,
    /// The least distance between two rows of slots.
    pub pitch: f32,
    /// For a shape, how many times larger its type is than it must be.
    pub enlargement: f32,
    /// The radius of a dot at scale 1. On the screen it keeps within bounds.
    pub dot: f32,
    pub scaling: Scaling,
    pub joints: Joints,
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
    pub(super) glyphs: Vec<Glyph>,
    pub(super) opacities: Opacities,
}

impl Scene {
    pub(super) fn node(&mut self, at: Point, kind: Kind, ink: Ink, label: &Label) -> usize {
        self.nodes.push(Node {
            at,
            room: 0.0,
            glyphs: Slice::default(),
            underlines: Slice::default(),
            size: Point::default(),
            leading: 0.0,
            rank: if kind == Kind::End { 0 } else { 1 },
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

    pub(super) fn set_label(&mut self, node: usize, label: &Label) {
        let Some(node) = self.nodes.get_mut(node) else {
            return;
        };
        node.glyphs = Slice::append(&mut self.glyphs, label.glyphs.iter().copied());
        node.underlines = Slice::append(&mut self.underlines, label.underlines.iter().copied());
        (node.size, node.leading) = (label.size(), label.leading());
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
            lane: 0.0,
            ink,
            stroke,
            manner: Manner::Given,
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

    pub fn to_words(&self) -> Vec<u32> {
        let sections: [&[u32]; 6] = [
            bytemuck::cast_slice(std::slice::from_ref(&self.front)),
            bytemuck::cast_slice(&self.nodes),
            bytemuck::cast_slice(&self.links),
            bytemuck::cast_slice(&self.points),
            bytemuck::cast_slice(&self.underlines),
            bytemuck::cast_slice(&self.glyphs),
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
            glyphs: read(section(5))?,
            opacities: Opacities::default(),
        })
    }
}

pub(super) fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> f32) {
    // Adding zero makes −0 and 0 the same key.
    items.sort_by(|a, b| (key(a) + 0.0).total_cmp(&(key(b) + 0.0)));
}
