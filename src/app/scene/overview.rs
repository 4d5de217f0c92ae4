//! The shape of a whole graph in a corner of the canvas, beside a picture of a part of it.

use super::geometry::point;
use super::shapes::rounded_box;
use super::{Camera, Ink, Item, Kind, Pen, Point, Scene, Segment, Surface};

/// What an overview takes from a picture, in a scene's units at the smallest type.
pub(super) const OVERVIEW_ROOM: Point = point(150.0, 110.0);
/// In pixels.
const PADDING: f32 = 6.0;
/// An even sample of so many links and nodes stands for all of them.
const SAMPLE: usize = 500;

pub(crate) struct Overview<'a> {
    scene: &'a Scene,
    /// It projects the scene into the corner.
    lens: Camera,
    centre: Point,
    half: Point,
}

impl<'a> Overview<'a> {
    pub fn new(scene: &'a Scene, camera: Camera) -> Overview<'a> {
        let room = OVERVIEW_ROOM * camera.readable_scale();
        let most = if camera.room().is_narrow() {
            point(2.0 * room.x, room.y)
        } else {
            point(room.x, 2.0 * room.y)
        };
        let most = most - point(PADDING, PADDING) * 2.0;
        let front = scene.front;
        let scale = (most.x / front.size.x).min(most.y / front.size.y);
        let half = front.size * (0.5 * scale) + point(PADDING, PADDING);
        let centre = point(camera.size.x - half.x - PADDING, half.y + PADDING);
        let offset = centre - (front.corner + front.size * 0.5) * scale;
        Overview {
            scene,
            lens: Camera {
                offset,
                scale,
                ..camera
            },
            centre,
            half,
        }
    }

    pub fn covers(&self, at: Point) -> bool {
        let apart = at - self.centre;
        apart.x.abs() <= self.half.x && apart.y.abs() <= self.half.y
    }

    pub fn draw(&self, surface: &mut dyn Surface) {
        let Scene { nodes, links, .. } = self.scene;
        let place = |node: u32| self.lens.project(nodes[node as usize].at);
        let mut lines = Vec::new();
        for link in links.iter().step_by(links.len() / SAMPLE + 1) {
            if !link.stroke.is_ground() {
                lines.extend([
                    Segment::Move(place(link.from)),
                    Segment::Line(place(link.to)),
                ]);
            }
        }
        let is_crowd = links.len() > SAMPLE;
        surface.stroke(
            &lines,
            Pen::solid(Ink::LINE, if is_crowd { 0.2 } else { 0.5 }),
        );
        let mut dots = Vec::new();
        for node in nodes.iter().step_by(nodes.len() / SAMPLE + 1) {
            if !is_crowd && !matches!(node.kind, Kind::Anchor | Kind::Caption | Kind::Handle) {
                dots.extend(rounded_box(
                    self.lens.project(node.at),
                    point(1.3, 1.3),
                    1.3,
                ));
            }
        }
        surface.fill(&dots, Ink::FAINT);
    }

    pub fn draw_place(&self, surface: &mut dyn Surface, item: Item) {
        if let Some(node) = self.scene.nodes.get(item.index()) {
            surface.fill(
                &rounded_box(self.lens.project(node.at), point(4.0, 4.0), 4.0),
                Ink::ACCENT,
            );
        }
    }
}
