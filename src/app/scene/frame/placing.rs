//! Where labels stand. The whole picture comes first: a label is drawn in readable type where it
//! touches nothing, and otherwise its node is a dot.

use super::Frame;
use super::occupancy::{Occupancy, Owners};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, EM, Node, Scaling};
use crate::scene::shapes::{clip, corners, length};
use crate::scene::{Camera, Emphasis, Kind, Point, Scene, Stroke};
use rustc_hash::{FxHashMap, FxHashSet};

/// From a label's text to where links stop.
const PADDING: Point = point(0.3 * EM, 0.16 * EM);
/// A caption is smaller than a term, for as long as it can still be read.
const CAPTION_SIZE: f32 = 0.78;
/// The side of a cell of the occupancy grid, in ems.
const CELL: f32 = 0.18;
/// A link between two labels must keep this much of its length.
const SHORTEST_LINK: f32 = 0.9 * EM;
/// How far the current term's label may stand from its dot, in ems. A thin line then joins them.
const DETOURS: [f32; 7] = [1.0, 2.0, 3.5, 5.0, 7.5, 10.0, 14.0];
/// A node of a large graph asks for its label once it has this much room.
const LEAST_LABEL: f32 = 8.0 * COLUMN;
const MOST_UNLABELLED: usize = 600;

/// A label on the screen.
#[derive(Clone, Copy)]
pub(in crate::scene) struct Stand {
    /// From its node to its middle.
    pub offset: Point,
    pub half: Point,
    /// The size of its type, as a multiple of `EM`.
    pub zoom: f32,
    /// Whether it stands so far off that it needs a line to its dot.
    pub is_remote: bool,
}

/// A node on the screen: a label in its place, or a dot, or a dot with a label beside it.
#[derive(Clone, Copy)]
pub(in crate::scene) struct Placed {
    pub at: Point,
    /// Of its dot. It is 0 if there is none.
    pub radius: f32,
    pub label: Option<Stand>,
}

impl Placed {
    /// The label, if it takes the place of the dot.
    pub fn label_in_place(&self) -> Option<Stand> {
        self.label.filter(|stand| stand.offset == Point::default())
    }

    pub(super) fn distance(&self, to: Point) -> f32 {
        let from_label = self.label.map_or(f32::MAX, |stand| {
            let apart = to - self.at - stand.offset;
            (apart.x.abs() - stand.half.x)
                .max(apart.y.abs() - stand.half.y)
                .max(0.0)
        });
        from_label.min((to - self.at).length() - self.radius)
    }
}

impl Frame<'_> {
    pub(super) fn stand_in_place(&self, node: &Node) -> Stand {
        let zoom = match node.kind {
            Kind::Caption | Kind::Knob => {
                (CAPTION_SIZE * self.zoom()).max(self.camera.readable_scale())
            }
            _ => self.zoom(),
        };
        Stand {
            offset: Point::default(),
            half: (node.size * 0.5 + PADDING) * zoom,
            zoom,
            is_remote: false,
        }
    }

    fn has_slot(&self, node: &Node, width: f32) -> bool {
        let needed = (point(width, node.size.y) + PADDING * 2.0) * self.zoom();
        let slot = point(node.room, self.scene.front.pitch) * self.camera.scale;
        needed.x <= slot.x && needed.y <= slot.y
    }

    pub(in crate::scene) fn place(&self, index: u32) -> Placed {
        let node = &self.scene.nodes[index as usize];
        let label = match (&self.stands, self.scene.front.scaling) {
            _ if !node.has_label() || node.kind == Kind::Stop => None,
            (Some(stands), _) => stands.get(&index).copied(),
            (None, Scaling::Slots) if !self.has_slot(node, node.size.x) => None,
            (None, _) => Some(self.stand_in_place(node)),
        };
        let placed = Placed {
            at: self.camera.project(node.at),
            radius: self.radius_of(node),
            label,
        };
        match placed.label_in_place() {
            Some(_) => Placed {
                radius: 0.0,
                ..placed
            },
            None => placed,
        }
    }

    fn radius_of(&self, node: &Node) -> f32 {
        match node.kind {
            Kind::Anchor | Kind::Caption => 0.0,
            Kind::End => (1.25 * self.dot).max(3.5 * self.camera.weight),
            Kind::Handle => 4.5 * self.camera.weight,
            _ => self.dot,
        }
    }

    /// The dots and the lines, before any label is placed.
    fn obstacles(&mut self) -> Occupancy {
        self.stands = Some(FxHashMap::default());
        let mut occupancy = Occupancy::new(self.camera.size, CELL * self.type_size);
        for &link in &self.links {
            let link = &self.scene.links[link as usize];
            if link.stroke.keeps_labels_off() {
                for pair in corners(&self.route(link)).windows(2) {
                    occupancy.add_line(pair[0], pair[1], Owners::Only([link.from, link.to]));
                }
            }
        }
        for &node in &self.nodes {
            let Placed { at, radius, .. } = self.place(node);
            if radius > 0.0 {
                occupancy.add_box(at, point(radius, radius), Owners::Only([node; 2]));
            }
        }
        occupancy
    }

    fn current(&self) -> Option<u32> {
        let filling = self.marks.iter().rfind(|mark| mark.is_filling());
        filling.map(|mark| mark.item.index() as u32)
    }

    /// The ends of the picture, the current term, its neighbours, and then the rest by rank.
    fn by_importance(&self) -> Vec<u32> {
        let current = self.current();
        let mut neighbours = FxHashSet::default();
        for link in self
            .scene
            .links
            .iter()
            .filter(|link| link.stroke.keeps_labels_off())
        {
            if current == Some(link.from) || current == Some(link.to) {
                neighbours.extend([link.from, link.to]);
            }
        }
        let mut nodes = self.nodes.clone();
        nodes.retain(|&node| {
            let node = &self.scene.nodes[node as usize];
            node.has_label() && node.kind != Kind::Stop
        });
        nodes.sort_by_cached_key(|&node| {
            let rank = self.scene.nodes[node as usize].rank;
            (
                rank > 0,
                current != Some(node),
                !neighbours.contains(&node),
                rank,
            )
        });
        nodes
    }

    /// Round a dot, and away from the middle of the picture first. `gap` is in pixels.
    fn stands_beside(&self, node: &Node, gap: f32) -> [Stand; 8] {
        let stand = self.stand_in_place(node);
        let front = self.scene.front;
        let outwards = node.at - (front.corner + front.size * 0.5);
        let far = stand.half + point(gap, gap);
        let (x, y) = (far.x.copysign(outwards.x), far.y.copysign(outwards.y));
        // On a diagonal, the label's corner is as near to the dot as its side would be.
        let slant = (stand.half.x + 0.3 * gap).copysign(x);
        let (above, beside) = (point(0.0, y), point(x, 0.0));
        let [first, second] = if node.rank == 0 {
            [above, beside]
        } else {
            [beside, above]
        };
        let offsets = [
            first,
            second,
            point(slant, y),
            point(slant, -y),
            first * -1.0,
            second * -1.0,
            point(-slant, y),
            point(-slant, -y),
        ];
        offsets.map(|offset| Stand { offset, ..stand })
    }

    fn find_stand(&self, index: u32, occupancy: &Occupancy) -> Option<Stand> {
        let node = &self.scene.nodes[index as usize];
        let at = self.camera.project(node.at);
        let is_free = |stand: &Stand, owner: Option<u32>| {
            let middle = at + stand.offset;
            self.camera.sees(middle, stand.half * -1.0)
                && occupancy.has_room(middle, stand.half, owner)
        };
        let in_place = Some(self.stand_in_place(node)).filter(|it| is_free(it, Some(index)));
        if matches!(node.kind, Kind::Caption | Kind::Knob) {
            return in_place;
        }
        let gap = self.radius_of(node) + 1.5 * CELL * self.type_size;
        let beside = || {
            self.stands_beside(node, gap)
                .into_iter()
                .find(|it| is_free(it, None))
        };
        let remote = || {
            let matters = node.rank == 0 || self.current() == Some(index);
            let detours = DETOURS.iter().filter(|_| matters);
            let mut stands = detours.flat_map(|ems| self.stands_beside(node, ems * self.type_size));
            let stand = stands.find(|it| is_free(it, None))?;
            Some(Stand {
                is_remote: true,
                ..stand
            })
        };
        let in_place = in_place.filter(|_| self.scene.front.scaling != Scaling::Shape);
        in_place.or_else(beside).or_else(remote)
    }

    pub(super) fn find_stands(&mut self) -> FxHashMap<u32, Stand> {
        let mut occupancy = self.obstacles();
        let mut stands = FxHashMap::default();
        for node in self.by_importance() {
            if let Some(stand) = self.find_stand(node, &occupancy) {
                let at = self.camera.project(self.scene.nodes[node as usize].at);
                occupancy.add_box(at + stand.offset, stand.half, Owners::NONE);
                if stand.is_remote {
                    occupancy.add_line(at, at + stand.offset, Owners::NONE);
                }
                stands.insert(node, stand);
            }
        }
        stands
    }

    /// Terms that are marked or have room for a label, and have none yet. A large graph prints its
    /// terms only when they are looked at.
    pub fn unlabelled(&self) -> Vec<u32> {
        if self.scene.front.scaling != Scaling::Slots {
            return Vec::new();
        }
        let nodes = &self.scene.nodes;
        let marked = self.marks.iter().map(|mark: &Emphasis| mark.item);
        let marked = marked
            .filter(|item| !item.is_link())
            .map(|item| item.index() as u32);
        let in_view = self.nodes.iter().copied();
        let roomy = in_view.filter(|&node| self.has_slot(&nodes[node as usize], LEAST_LABEL));
        let lacks_label = |&node: &u32| {
            let node = nodes.get(node as usize);
            node.is_some_and(|node| !node.has_label() && node.kind.is_term())
        };
        marked
            .chain(roomy)
            .filter(lacks_label)
            .take(MOST_UNLABELLED)
            .collect()
    }
}

impl Scene {
    /// Whether no link touches the text of a label that is not its own. It asks for less room than `is_clear`.
    pub(in crate::scene) fn links_miss_labels(&self) -> bool {
        let frame = Frame::unplaced(self, Camera::at_full_size(self), &[]);
        self.links
            .iter()
            .filter(|link| link.stroke.keeps_labels_off())
            .all(|link| {
                let route = corners(&frame.route(link));
                let mut others = (0..)
                    .zip(&self.nodes)
                    .filter(|&(at, _)| at != link.from && at != link.to);
                others.all(|(_, node)| {
                    let size = node.size + PADDING;
                    let corner = frame.camera.project(node.at) - size * 0.5;
                    let misses =
                        |ends: &[Point]| clip(ends[0] - corner, ends[1] - corner, size).is_none();
                    !node.has_label() || route.windows(2).all(misses)
                })
            })
    }
    /// Whether each label can stand in its place at full size, clear of other labels and of links
    /// that are not its own, and leave something of those that are.
    pub(in crate::scene) fn is_clear(&self) -> bool {
        let mut frame = Frame::unplaced(self, Camera::at_full_size(self), &[]);
        let is_swallowed = |&link: &u32| {
            let link = &self.links[link as usize];
            let is_arrow = link.stroke.keeps_labels_off() && link.stroke != Stroke::Line;
            is_arrow && length(&frame.route(link)) < SHORTEST_LINK
        };
        if frame.links.iter().any(is_swallowed) {
            return false;
        }
        let mut occupancy = frame.obstacles();
        frame.by_importance().into_iter().all(|index| {
            let node = &self.nodes[index as usize];
            let (at, half) = (
                frame.camera.project(node.at),
                frame.stand_in_place(node).half,
            );
            let has_room = occupancy.has_room(at, half, Some(index));
            occupancy.add_box(at, half, Owners::NONE);
            has_room
        })
    }
}
