//! The shape of a whole scene in a corner of the canvas, while only a part of it is in view.

use super::model::point;
use super::shapes::rounded_box;
use super::{Camera, Ink, Item, Kind, Pen, Point, Scene, Segment, Stroke, Surface};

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

    /// The point of the scene that a pixel of the overview stands for.
    pub fn point_at(&self, at: Point) -> Option<Point> {
        let apart = at - self.centre;
        let is_inside = apart.x.abs() <= self.half.x && apart.y.abs() <= self.half.y;
        is_inside.then(|| (at - self.lens.offset) * (1.0 / self.lens.scale))
    }

    pub fn draw(&self, surface: &mut dyn Surface) {
        let border = rounded_box(self.centre, self.half, PADDING);
        surface.fill(&border, Ink::PAPER);
        surface.stroke(&border, Pen::solid(Ink::LINE, 0.7));
        let Scene { nodes, links, .. } = self.scene;
        let place = |node: u32| self.lens.project(nodes[node as usize].at);
        let mut lines = Vec::new();
        for link in links.iter().step_by(links.len() / SAMPLE + 1) {
            if link.stroke != Stroke::Area {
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
            if !is_crowd && !matches!(node.kind, Kind::Anchor | Kind::Caption) {
                dots.extend(rounded_box(
                    self.lens.project(node.at),
                    point(1.3, 1.3),
                    1.3,
                ));
            }
        }
        surface.fill(&dots, Ink::FAINT);
    }

    /// Outlines what a camera sees.
    pub fn draw_view(&self, surface: &mut dyn Surface, camera: Camera) {
        let corner = |on_screen: Point| {
            let apart = self
                .lens
                .project((on_screen - camera.offset) * (1.0 / camera.scale))
                - self.centre;
            self.centre
                + point(
                    apart.x.max(-self.half.x).min(self.half.x),
                    apart.y.max(-self.half.y).min(self.half.y),
                )
        };
        let (from, to) = (corner(Point::default()), corner(camera.size));
        let outline = rounded_box(
            from.towards(to, 0.5),
            (to - from) * 0.5 + point(1.0, 1.0),
            2.0,
        );
        surface.stroke(&outline, Pen::solid(Ink::ACCENT, 1.5));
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
