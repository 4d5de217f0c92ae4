//! A scene seen through a camera: which labels show, where each link runs, and what is under the
//! pointer.

mod drawing;
mod occupancy;
mod placing;
mod routes;

pub(crate) use drawing::route_pen;
pub(super) use placing::{Placed, Stand};

use super::geometry::point;
use super::model::{EM, Scaling};
use super::shapes::{along, corners, distance, encloses};
use super::{Camera, Emphasis, Item, Kind, Legend, Point, Scene, Stroke};
use rustc_hash::FxHashMap;

/// Above this many links in view, lines are thin, and those that only pass through are left out.
const CROWDED: usize = 400;
/// With more links than this, heads between dots would hide the shape.
const MOST_HEADS: usize = 80;
/// Above this many links in view, none can be pointed at.
const MOST_POINTED_LINKS: usize = 20_000;
/// How near the pointer must come, in pixels.
const REACH: f32 = 7.0;
/// Round the picture of an export, in pixels.
const SHEET_MARGIN: f32 = 12.0;

pub(crate) struct Frame<'a> {
    pub(super) scene: &'a Scene,
    pub(super) camera: Camera,
    pub(super) marks: &'a [Emphasis],
    type_size: f32,
    /// The radius of a dot.
    pub(super) dot: f32,
    /// Those in view.
    pub(super) nodes: Vec<u32>,
    pub(super) links: Vec<u32>,
    /// Where labels have found room. It is absent if each knows its place without a search.
    stands: Option<FxHashMap<u32, Stand>>,
    pub(super) legend: Option<&'a Legend>,
}

impl<'a> Frame<'a> {
    pub fn new(scene: &'a Scene, camera: Camera, marks: &'a [Emphasis]) -> Frame<'a> {
        let mut frame = Frame::unplaced(scene, camera, marks);
        let is_shrunk = EM * camera.scale < camera.readable - 0.01;
        let must_search = match scene.front.scaling {
            Scaling::Type => is_shrunk,
            Scaling::Cramped | Scaling::Shape => true,
            Scaling::Slots => false,
        };
        if must_search {
            frame.stands = Some(frame.find_stands());
        }
        frame
    }

    fn unplaced(scene: &'a Scene, camera: Camera, marks: &'a [Emphasis]) -> Frame<'a> {
        let type_size = match scene.front.scaling {
            Scaling::Type | Scaling::Cramped => (EM * camera.scale).max(camera.readable),
            Scaling::Shape | Scaling::Slots => camera.readable * scene.front.enlargement,
        };
        let reach = |size: Point| (size * 0.5 + point(EM, EM)) * (type_size / EM);
        let nodes = scene.nodes.iter();
        let seen: Vec<bool> = nodes
            .map(|node| camera.sees(camera.project(node.at), reach(node.size)))
            .collect();
        let is_visible = |item: Item| scene.opacities.of(item) > 0.0;
        let is_drawn = |&link: &u32| {
            if !is_visible(Item::link(link as usize)) {
                return false;
            }
            let link = &scene.links[link as usize];
            let has_seen_end = seen[link.from as usize] || seen[link.to as usize];
            let may_pass = scene.front.scaling != Scaling::Slots || scene.links.len() <= CROWDED;
            has_seen_end || may_pass
        };
        Frame {
            scene,
            camera,
            marks,
            type_size,
            dot: (camera.scale * scene.front.dot).clamp(1.0, 4.0 * camera.weight),
            nodes: (0..seen.len() as u32)
                .filter(|&node| seen[node as usize] && is_visible(Item::node(node as usize)))
                .collect(),
            links: (0..scene.links.len() as u32).filter(is_drawn).collect(),
            stands: None,
            legend: None,
        }
    }

    /// All of a scene for an export, on a sheet that is just large enough.
    pub fn sheet(scene: &'a Scene, marks: &'a [Emphasis], legend: &'a Legend) -> Frame<'a> {
        let mut frame = Frame::new(scene, Camera::for_export(scene), marks);
        let (least, most) = frame.extent();
        let (drawn, key) = (most - least, legend.size());
        let size = point(drawn.x.max(key.x), drawn.y + key.y);
        let margin = point(SHEET_MARGIN, SHEET_MARGIN);
        frame.camera.offset =
            frame.camera.offset - least + margin + point((size.x - drawn.x) / 2.0, 0.0);
        frame.camera.size = size + margin * 2.0;
        frame.legend = Some(legend);
        frame
    }

    pub fn camera(&self) -> Camera {
        self.camera
    }

    /// The left, top, width and height of the scene on the screen. Ink is placed by these.
    pub fn bounds(&self) -> [f32; 4] {
        let front = self.scene.front;
        let (corner, size) = (
            self.camera.project(front.corner),
            front.size * self.camera.scale,
        );
        [corner.x, corner.y, size.x, size.y]
    }

    /// The top left and the bottom right corner of all that is drawn.
    pub(super) fn extent(&self) -> (Point, Point) {
        let mut points = Vec::new();
        for &node in &self.nodes {
            let placed = self.place(node);
            let dot = point(placed.radius, placed.radius);
            points.extend([placed.at - dot, placed.at + dot]);
            if let Some(stand) = placed.label {
                let middle = placed.at + stand.offset;
                points.extend([middle - stand.half, middle + stand.half]);
            }
        }
        for &link in &self.links {
            points.extend(corners(&self.route(&self.scene.links[link as usize])));
        }
        let first = points.first().copied().unwrap_or_default();
        let bounds = |(least, most): (Point, Point), at: Point| (least.min(at), most.max(at));
        points.into_iter().fold((first, first), bounds)
    }

    /// The size of the type, as a multiple of its size at scale 1.
    fn zoom(&self) -> f32 {
        self.type_size / EM
    }

    /// The node at a place on the screen, or else a link that passes near it, or else a tile.
    pub fn item_at(&self, at: Point) -> Option<Item> {
        let nearest = |candidates: &mut dyn Iterator<Item = (f32, Item)>| {
            candidates
                .filter(|(gap, _)| *gap <= REACH)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, item)| item)
        };
        let is_solid = |&&node: &&u32| self.scene.nodes[node as usize].kind != Kind::Anchor;
        let mut nodes = self
            .nodes
            .iter()
            .filter(is_solid)
            .map(|&node| (self.place(node).distance(at), Item::node(node as usize)));
        let pointed: &[u32] = if self.links.len() > MOST_POINTED_LINKS {
            &[]
        } else {
            &self.links
        };
        let with_item = |&link: &u32| (&self.scene.links[link as usize], Item::link(link as usize));
        let mut lines = pointed
            .iter()
            .map(with_item)
            .filter(|(link, _)| !link.stroke.is_ground())
            .map(|(link, item)| (distance(&self.route(link), at), item));
        nearest(&mut nodes)
            .or_else(|| nearest(&mut lines))
            .or_else(|| {
                let tiles = pointed
                    .iter()
                    .map(with_item)
                    .filter(|(link, _)| link.stroke == Stroke::Tile);
                let from_middle =
                    |item: Item| self.position(item).map_or(0.0, |it| (it - at).length());
                tiles
                    .filter(|(link, _)| encloses(&self.route(link), at))
                    .map(|(_, item)| item)
                    .min_by(|&a, &b| from_middle(a).total_cmp(&from_middle(b)))
            })
    }

    pub fn is_bare_dot(&self, item: Item) -> bool {
        let is_node = !item.is_link() && item.index() < self.scene.nodes.len();
        is_node && self.place(item.index() as u32).label.is_none()
    }

    /// Where a node, or the middle of a link, is on the screen.
    pub fn position(&self, item: Item) -> Option<Point> {
        if !item.is_link() {
            return Some(self.camera.project(self.scene.nodes.get(item.index())?.at));
        }
        let link = self.scene.links.get(item.index())?;
        let path = self.route(link);
        Some(match link.stroke {
            Stroke::Area | Stroke::Tile => Point::mean(&corners(&path)),
            // Stems run close together, so a branch is told apart only near its end.
            Stroke::Branch => corners(&path).last().copied()? - point(0.4 * self.type_size, 0.0),
            _ => along(&path, 0.5),
        })
    }
}
