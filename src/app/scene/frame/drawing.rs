//! Draws a frame on a surface: grounds, then links, then nodes.

use super::{CROWDED, Frame, MOST_HEADS, Placed, Stand};
use crate::scene::geometry::point;
use crate::scene::label::{ASCENT, lines_of, width_of};
use crate::scene::model::{EM, Link, Manner, Node};
use crate::scene::shapes::{
    along, barbs, circle, length, polyline, rounded_box, shifted, shortened, tip,
};
use crate::scene::typeface::INDENT;
use crate::scene::{Emphasis, Ink, Item, Kind, Pen, Point, Run, Segment, Stroke, Surface};
use rustc_hash::FxHashMap;

/// In widths of the line.
const DASHES: [f32; 2] = [3.6, 2.6];
const DOTS: [f32; 2] = [1.2, 2.4];
/// A pattern tells routes apart. They have colours only where the edges have none.
const ROUTE_PATTERNS: [Option<[f32; 2]>; 6] = [
    None,
    Some([1.0, 1.4]),
    Some([4.0, 2.0]),
    Some([9.0, 2.0]),
    Some([1.0, 4.0]),
    Some([2.5, 5.0]),
];
/// From a dot to the label that it shows over all else, in pixels.
const PLATE_GAP: f32 = 14.0;
/// How much heavier a marked link is.
const BOLD: f32 = 2.0;
/// Between dots, a step that goes down has a head only if it is so many heads long.
const HEADS_IN_A_STEP: f32 = 7.0;

/// The pen of the route in a lane, which counts from 1. In a key, lane 0 stands for ghosts.
pub(crate) fn route_pen(lane: u32, ink: Ink, width: f32) -> Pen {
    if lane == 0 {
        return Pen::solid(Ink::LINE, width).dashed(Some(DOTS));
    }
    let pattern = ROUTE_PATTERNS[(lane as usize - 1) % ROUTE_PATTERNS.len()];
    Pen::solid(ink, width).dashed(pattern)
}

impl Frame<'_> {
    /// The width of an ordinary line.
    pub(in crate::scene) fn hair(&self) -> f32 {
        if self.links.len() > CROWDED {
            return 0.7 * self.camera.weight;
        }
        (0.075 * self.type_size).clamp(1.2 * self.camera.weight, 1.9 * self.camera.weight)
    }

    /// The last mark on each item that changes how the item itself looks.
    pub(in crate::scene) fn emphases(&self) -> FxHashMap<Item, Emphasis> {
        let own = self.marks.iter().filter(|mark| mark.lane == 0);
        own.map(|mark| (mark.item, *mark)).collect()
    }

    pub(in crate::scene) fn pen(&self, link: &Link, mark: Option<&Emphasis>) -> Pen {
        let hair = self.hair();
        let ink = mark.map_or(link.ink, |mark| mark.ink_on(link.ink));
        let width = match link.stroke {
            Stroke::Thread => 2.0 * hair,
            Stroke::Bar => (5.0 * self.camera.scale).max(1.0),
            Stroke::Band => 0.75 * self.type_size,
            Stroke::Parallel | Stroke::Equal if mark.is_some() => 1.4 * hair,
            Stroke::Parallel | Stroke::Equal => 0.85 * hair,
            _ if mark.is_some() => (BOLD * hair).max(2.2),
            _ => hair,
        };
        let pattern = match (link.stroke, link.manner) {
            (Stroke::Dotted, _) | (_, Manner::Ghost) => Some(DOTS),
            (_, Manner::Provided) => Some(DASHES),
            _ => None,
        };
        Pen {
            width,
            ..Pen::solid(ink, hair).dashed(pattern)
        }
    }

    fn head_length(&self) -> f32 {
        2.0 + 4.2 * self.hair()
    }

    /// Steps go down, so among many dots only those that do not are given a head.
    pub(in crate::scene) fn has_head(
        &self,
        link: &Link,
        path: &[Segment],
        is_marked: bool,
    ) -> bool {
        let [from, to] = [link.from, link.to].map(|node| self.place(node));
        let heads = length(path) / self.head_length();
        let is_plain_to_see = to.radius > 0.0 && to.at.y > from.at.y && !is_marked;
        let is_cramped = heads < HEADS_IN_A_STEP || self.links.len() > MOST_HEADS;
        link.stroke.is_arrow() && heads >= 1.0 && !(is_plain_to_see && is_cramped)
    }

    fn draw_link(&self, surface: &mut dyn Surface, link: &Link, mark: Option<&Emphasis>) {
        let (path, pen) = (self.route(link), self.pen(link, mark));
        if matches!(link.stroke, Stroke::Area | Stroke::Tile) {
            return surface.fill(&path, pen.ink);
        }
        let Some((end, way)) = tip(&path) else {
            return;
        };
        let is_double = matches!(link.stroke, Stroke::Parallel | Stroke::Equal);
        let head = self.head_length() * if is_double { 1.4 } else { 1.0 };
        let has_head = self.has_head(link, &path, mark.is_some());
        if has_head {
            let solid = Pen::solid(pen.ink, pen.width.max(self.hair()));
            surface.stroke(&barbs(end, way, head), solid);
            if link.stroke == Stroke::Many {
                surface.stroke(&barbs(end - way * (0.7 * head), way, head), solid);
            }
        }
        if !is_double {
            return surface.stroke(&path, pen);
        }
        let path = shortened(path, if has_head { 0.45 * head } else { 0.0 });
        for side in [1.0, -1.0] {
            surface.stroke(
                &shifted(&path, way.normal() * (side * 1.35 * self.hair())),
                pen,
            );
        }
    }

    /// A route runs beside the links that it takes, and has no heads of its own.
    pub(in crate::scene) fn route_beside(&self, mark: &Emphasis) -> Option<(Vec<Segment>, Pen)> {
        let link = self.scene.links.get(mark.item.index())?;
        let width = if mark.ink == Ink::TEXT { 1.2 } else { BOLD } * self.hair().max(1.2);
        // It keeps to the outer side of a double edge, so that it is plain which of the two it takes.
        let alternating = if mark.lane % 2 == 1 { 1.0 } else { -1.0 };
        let (side, rank) = match link.lane {
            0.0 => (alternating, mark.lane.div_ceil(2)),
            lane => (lane.signum(), mark.lane),
        };
        let aside = side * width * (0.6 + 2.0 * rank as f32);
        Some((
            self.route_aside(link, aside),
            route_pen(mark.lane, mark.ink, width),
        ))
    }

    fn draw_dot(
        &self,
        surface: &mut dyn Surface,
        node: &Node,
        placed: Placed,
        mark: Option<&Emphasis>,
    ) {
        let Placed { at, radius, .. } = placed;
        if let Some(mark) = mark {
            let radius = radius.max(4.5 * self.camera.weight);
            surface.fill(&circle(at, 2.0 * radius), Ink::WASH);
            return surface.fill(&circle(at, radius), mark.ink);
        }
        let rim = match node.kind {
            Kind::End | Kind::Knob | Kind::Word => {
                return surface.fill(&circle(at, radius), node.ink);
            }
            _ if radius < 2.0 => return surface.fill(&circle(at, radius), node.ink),
            Kind::Frontier => Ink::LINE,
            _ => node.ink,
        };
        let outline = match node.kind {
            Kind::Handle => {
                let corners = [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)];
                let mut path = polyline(&corners.map(|(x, y)| at + point(x, y) * radius));
                path.push(Segment::Close);
                path
            }
            _ => circle(at, radius - 0.5),
        };
        surface.fill(&outline, Ink::PAPER);
        surface.stroke(&outline, Pen::solid(rim, 1.1 * self.camera.weight));
    }

    fn draw_node(&self, surface: &mut dyn Surface, index: u32, mark: Option<&Emphasis>) {
        let (node, placed) = (&self.scene.nodes[index as usize], self.place(index));
        if placed.radius == 0.0 && placed.label.is_none() {
            return;
        }
        surface.begin_node(index, placed.at);
        if let Some(stand) = placed.label {
            let middle = placed.at + stand.offset;
            if stand.is_remote {
                let nearest = placed.at.max(middle - stand.half).min(middle + stand.half);
                let pen = Pen::solid(Ink::FAINT, self.camera.weight).dashed(Some(DOTS));
                surface.stroke(&polyline(&[placed.at, nearest]), pen);
            }
            let (ground, ink) = match node.kind {
                Kind::Knob => (Some(node.ink), Ink::PAPER),
                _ if mark.is_some() => (Some(Ink::WASH), node.ink),
                // The lines of a tree or a Tromp diagram may pass behind a word.
                Kind::Word => (Some(Ink::PAPER), node.ink),
                _ => (None, node.ink),
            };
            if let Some(ground) = ground {
                surface.fill(&ground_of(node, middle, stand), ground);
            }
            self.draw_label(surface, node, middle, stand.zoom, ink);
        }
        if placed.radius > 0.0 {
            self.draw_dot(surface, node, placed, mark);
        }
        surface.end_node();
    }

    /// A node that is pointed at gets a ring. If it is a bare dot, it shows its term over all else.
    fn draw_pointed(&self, surface: &mut dyn Surface, index: u32, ink: Ink) {
        let (node, placed) = (&self.scene.nodes[index as usize], self.place(index));
        let pen = Pen::solid(ink, 1.5 * self.camera.weight);
        if placed.radius > 0.0 {
            surface.stroke(&circle(placed.at, placed.radius + 3.0), pen);
        }
        if let Some(stand) = placed.label {
            return surface.stroke(&ground_of(node, placed.at + stand.offset, stand), pen);
        }
        if !node.has_label() || !self.camera.sees(placed.at, Point::default()) {
            return;
        }
        let (stand, size) = (self.stand_in_place(node), self.camera.size);
        // Paths run down the picture, so a label beside its dot hides the least of them.
        let outwards = (stand.half.x + PLATE_GAP).copysign(placed.at.x - size.x / 2.0);
        let towards_middle = (stand.half.y + PLATE_GAP).copysign(size.y / 2.0 - placed.at.y);
        let (least, most) = (
            stand.half + point(2.0, 2.0),
            size - stand.half - point(2.0, 2.0),
        );
        let mut beside = [outwards, -outwards]
            .into_iter()
            .map(|by| placed.at + point(by, 0.0));
        let middle = beside.find(|it| (least.x..most.x).contains(&it.x));
        let middle = middle
            .unwrap_or(placed.at + point(0.0, towards_middle))
            .min(most)
            .max(least);
        let plate = ground_of(node, middle, stand);
        surface.fill(&plate, Ink::PAPER);
        surface.stroke(&plate, pen);
        self.draw_label(surface, node, middle, stand.zoom, Ink::TEXT);
    }

    fn draw_label(
        &self,
        surface: &mut dyn Surface,
        node: &Node,
        middle: Point,
        zoom: f32,
        ink: Ink,
    ) {
        let underlines = &self.scene.underlines[node.underlines.range()];
        let mut start = middle + (point(0.0, ASCENT) - node.size * 0.5) * zoom;
        let mut first = 0;
        for line in lines_of(&self.scene.glyphs[node.glyphs.range()]) {
            let place = |glyph: usize| start + point(width_of(&line[..glyph]) * zoom, 0.0);
            let indent = line.iter().take_while(|it| it.character == INDENT).count();
            let mut at = place(indent);
            for glyphs in line[indent..].chunk_by(|a, b| a.setting == b.setting) {
                let width = width_of(glyphs) * zoom;
                surface.text(Run {
                    glyphs,
                    at,
                    width,
                    size: EM * zoom,
                    ink,
                });
                at.x += width;
            }
            for underline in underlines {
                if (first..first + line.len()).contains(&(underline.from as usize)) {
                    let below = point(0.0, underline.below_baseline() * zoom);
                    let ends =
                        [underline.from, underline.to].map(|at| place(at as usize - first) + below);
                    surface.stroke(&polyline(&ends), Pen::solid(underline.ink, 1.7 * zoom));
                }
            }
            first += line.len() + 1;
            start.y += node.leading * zoom;
        }
    }

    /// A dot that has come some share of the way along a link.
    pub(in crate::scene) fn draw_traveller(
        &self,
        surface: &mut dyn Surface,
        link: usize,
        share: f32,
        ink: Ink,
    ) {
        let at = along(&self.route(&self.scene.links[link]), share);
        surface.fill(&circle(at, 5.5 * self.camera.weight), ink);
    }

    /// Grounds lie under lines, and marked links over the rest. A mark brings back one that the
    /// raster has taken.
    pub(in crate::scene) fn links_from_below(
        &self,
        emphases: &FxHashMap<Item, Emphasis>,
    ) -> Vec<u32> {
        let is_marked = |link: u32| emphases.contains_key(&Item::link(link as usize));
        let mut links: Vec<u32> = self
            .links
            .iter()
            .copied()
            .filter(|&it| !is_marked(it))
            .collect();
        let marked = emphases
            .keys()
            .filter(|it| it.is_link() && it.index() < self.scene.links.len());
        links.extend(marked.map(|item| item.index() as u32));
        links.sort_by_cached_key(|&link| {
            (
                self.scene.links[link as usize].stroke.height(),
                is_marked(link),
                link,
            )
        });
        links
    }

    pub fn draw(&self, surface: &mut dyn Surface) {
        let emphases = self.emphases();
        let Self { scene, .. } = self;
        for index in self.links_from_below(&emphases) {
            let (item, link) = (Item::link(index as usize), &scene.links[index as usize]);
            let mark = emphases.get(&item);
            surface.set_opacity(scene.opacities.of(item) * link.opacity(mark.is_some()));
            self.draw_link(surface, link, mark);
        }
        surface.set_opacity(1.0);
        let beside = self
            .marks
            .iter()
            .filter(|mark| mark.item.is_link() && mark.lane > 0);
        for (path, pen) in beside.filter_map(|mark| self.route_beside(mark)) {
            surface.stroke(&path, pen);
        }
        let is_node =
            |mark: &&Emphasis| !mark.item.is_link() && mark.item.index() < scene.nodes.len();
        let marked = emphases
            .values()
            .filter(is_node)
            .map(|mark| mark.item.index() as u32);
        let unmarked = self.nodes.iter().copied();
        let unmarked = unmarked.filter(|&node| !emphases.contains_key(&Item::node(node as usize)));
        for node in unmarked.chain(marked) {
            let item = Item::node(node as usize);
            surface.set_opacity(scene.opacities.of(item));
            self.draw_node(surface, node, emphases.get(&item));
        }
        surface.set_opacity(1.0);
        for mark in self.marks.iter().filter(is_node) {
            let node = mark.item.index() as u32;
            let is_lost_in_crowd = self.stands.is_none() && self.place(node).label.is_none();
            if mark.lane > 0 || is_lost_in_crowd {
                self.draw_pointed(surface, node, mark.ink);
            }
        }
        if let Some(legend) = self.legend {
            legend.draw(surface, self.camera);
        }
    }
}

fn ground_of(node: &Node, middle: Point, stand: Stand) -> Vec<Segment> {
    match node.kind {
        Kind::Knob => {
            let height = 0.8 * stand.half.y;
            rounded_box(middle, point(stand.half.x.max(height), height), height)
        }
        _ => rounded_box(middle, stand.half, 6.0 * stand.zoom),
    }
}
