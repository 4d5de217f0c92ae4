//! A crowded frame as pixels. A canvas needs seconds for half a million lines; counting ink for
//! each pixel does not.

use super::Palette;
use crate::scene::geometry::point;
use crate::scene::model::{Link, Scaling};
use crate::scene::shapes::clip;
use crate::scene::{Frame, Ink, Kind, Manner, Point, Stroke};

/// Up to this many links or dots, the canvas draws them itself.
const MAX_SHAPES: usize = 600;
/// A picture whose colours matter keeps them for longer.
const MAX_COLOURED: usize = 2_500;
/// Beyond this many pixels of line, an even sample of the links stands for all of them.
const MAX_PIXELS: f32 = 1_200_000.0;

#[derive(Default)]
pub(crate) struct Raster {
    pub width: usize,
    pub pixels: Vec<u32>,
    coverage: Vec<u8>,
}

impl Raster {
    /// If the frame is crowded, takes its links and dots out of it and paints them, as RGBA.
    pub fn take_crowd(&mut self, frame: &mut Frame, density: f32, palette: Palette) -> bool {
        let (scene, camera) = (frame.scene, frame.camera);
        let size = point(
            (camera.size.x * density).round(),
            (camera.size.y * density).round(),
        );
        let is_crowd = frame.links.len() > MAX_SHAPES
            && (scene.front.scaling == Scaling::Slots || frame.links.len() > MAX_COLOURED);
        if !is_crowd || size.x < 4.0 || size.y < 4.0 {
            return false;
        }
        let mut links: Vec<&Link> = Vec::with_capacity(frame.links.len());
        frame.links.retain(|&link| {
            let link = &scene.links[link as usize];
            let is_straight = matches!(
                link.stroke,
                Stroke::Step | Stroke::Equal | Stroke::Parallel | Stroke::Line
            );
            links.extend(is_straight.then_some(link));
            !is_straight
        });
        self.width = size.x as usize;
        self.coverage.clear();
        self.coverage.resize(self.width * size.y as usize, 0);
        let pixel = |node: u32| camera.project(scene.nodes[node as usize].at) * density;
        let probe = links.len() / 500 + 1;
        let lengths = links
            .iter()
            .step_by(probe)
            .filter_map(|link| clip(pixel(link.from), pixel(link.to), size));
        let total = lengths
            .map(|(from, to)| (to - from).length() + 12.0)
            .sum::<f32>()
            * probe as f32;
        // Ink thins out as lines pile up, so that a crowd keeps its texture.
        let strength = (90.0 * size.x * size.y / total.min(MAX_PIXELS) / 4.0).clamp(14.0, 130.0);
        for link in links.iter().step_by((total / MAX_PIXELS) as usize + 1) {
            if let Some((from, to)) = clip(pixel(link.from), pixel(link.to), size) {
                self.line(from, to, strength, link.manner == Manner::Ghost);
            }
        }
        let shades: Vec<u32> = (0..=255)
            .map(|cover| blend(palette.rgb(Ink::PAPER), palette.rgb(Ink::LINE), cover))
            .collect();
        self.pixels.clear();
        self.pixels
            .extend(self.coverage.iter().map(|&cover| shades[cover as usize]));

        let mut nodes = std::mem::take(&mut frame.nodes);
        if nodes.len() > MAX_SHAPES {
            let radius =
                (frame.dot * density * if nodes.len() > 5000 { 0.5 } else { 1.0 }).max(0.5);
            nodes.retain(|&index| {
                let node = &scene.nodes[index as usize];
                let is_dot = matches!(node.kind, Kind::Term | Kind::Frontier)
                    && frame.place(index).label.is_none();
                if is_dot {
                    let ink = if node.kind == Kind::Frontier {
                        Ink::WARNING
                    } else {
                        node.ink
                    };
                    self.dot(pixel(index), radius, size, blend(0, palette.rgb(ink), 255));
                }
                !is_dot
            });
        }
        frame.nodes = nodes;
        true
    }

    /// Shares each step's ink between the two pixels that the line passes between.
    fn line(&mut self, from: Point, to: Point, strength: f32, is_dashed: bool) {
        let way = to - from;
        let (steps, across) = if way.x.abs() > way.y.abs() {
            (way.x.abs(), self.width)
        } else {
            (way.y.abs(), 1)
        };
        let (step, mut at) = (way * (1.0 / steps.max(1.0)), from);
        for count in 0..=steps as usize {
            let (x, y) = (at.x as i32, at.y as i32);
            let share = if across == 1 {
                at.x - x as f32
            } else {
                at.y - y as f32
            };
            let (first, second) = (
                y as usize * self.width + x as usize,
                (strength * share) as i32 as u8,
            );
            if first + across < self.coverage.len() && !(is_dashed && count % 10 > 4) {
                self.coverage[first] =
                    self.coverage[first].saturating_add((strength as u8).saturating_sub(second));
                self.coverage[first + across] =
                    self.coverage[first + across].saturating_add(second);
            }
            at = at + step;
        }
    }

    fn dot(&mut self, at: Point, radius: f32, size: Point, colour: u32) {
        let span = |centre: f32, end: f32| {
            (centre - radius + 0.5) as usize..(centre + radius + 0.5).min(end) as usize
        };
        for y in span(at.y, size.y) {
            for x in span(at.x, size.x)
                .filter(|&x| (point(x as f32 + 0.5, y as f32 + 0.5) - at).length() <= radius + 0.3)
            {
                self.pixels[y * self.width + x] = colour;
            }
        }
    }
}

fn blend(paper: u32, ink: u32, cover: u32) -> u32 {
    let channel = |shift: u32| {
        (((paper >> shift & 255) * (255 - cover) + (ink >> shift & 255) * cover) / 255) as u8
    };
    u32::from_ne_bytes([channel(16), channel(8), channel(0), 255])
}
