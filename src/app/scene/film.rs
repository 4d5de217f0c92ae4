//! A few scenes, each at its time, and the way of the camera between them.

use super::tween::Tween;
use super::{Camera, Emphasis, Frame, Item, Point, Scene, Surface};

/// A scene as it is seen at some time. Time is counted in beats.
#[derive(Clone)]
pub(crate) struct Shot {
    pub scene: Scene,
    /// Without one, it is seen through the camera that the page has now.
    pub camera: Option<Camera>,
    pub marks: Vec<Emphasis>,
    pub time: f32,
}

pub(crate) struct Film {
    shots: Vec<Shot>,
    /// One fewer than shots.
    tweens: Vec<Tween>,
}

/// What a film shows at one time.
pub(crate) struct Still {
    scene: Scene,
    camera: Camera,
    marks: Vec<Emphasis>,
    /// A mark on its way along a link, and how far it has come.
    traveller: Option<(Emphasis, usize, f32)>,
}

/// It starts and ends at rest.
fn eased(share: f32) -> f32 {
    share * share * (3.0 - 2.0 * share)
}

impl Film {
    /// There are two shots or more, in the order of their times.
    pub fn new(shots: Vec<Shot>) -> Film {
        let tween = |pair: &[Shot]| Tween::new(&pair[0].scene, &pair[1].scene);
        Film {
            tweens: shots.windows(2).map(tween).collect(),
            shots,
        }
    }

    pub fn at(&self, time: f32, now: Camera) -> Still {
        let begun = self.shots.partition_point(|shot| shot.time <= time);
        let at = begun.clamp(1, self.tweens.len()) - 1;
        let (earlier, later) = (&self.shots[at], &self.shots[at + 1]);
        let length = (later.time - earlier.time).max(f32::EPSILON);
        let share = eased(((time - earlier.time) / length).clamp(0.0, 1.0));
        let [start, end] = [earlier, later].map(|shot| shot.camera.unwrap_or(now));
        let camera = Camera {
            offset: start.offset.towards(end.offset, share),
            scale: start.scale + (end.scale - start.scale) * share,
            ..now
        };
        let mut still = Still {
            scene: earlier.scene.clone(),
            camera,
            marks: earlier.marks.clone(),
            traveller: None,
        };
        if share == 0.0 {
            return still;
        }
        still.scene = self.tweens[at].at(share);
        still.marks.clone_from(&later.marks);
        if share < 1.0
            && let Some((mark, link, is_along)) = way_of_mark(earlier, later)
        {
            still.traveller = Some((mark, link, if is_along { share } else { 1.0 - share }));
            still.marks.retain(|mark| !mark.is_filling());
        }
        still
    }
}

impl Shot {
    /// Its marks, on the items of another scene that have the same keys.
    pub fn marks_on(&self, scene: &Scene) -> Vec<Emphasis> {
        let carried = |mark: &Emphasis| {
            let item = scene.same_item(&self.scene, mark.item)?;
            Some(Emphasis { item, ..*mark })
        };
        self.marks.iter().filter_map(carried).collect()
    }
}

/// If the filled node changes to a neighbour: the mark, the link between them, and whether the mark
/// goes the link's way.
fn way_of_mark(earlier: &Shot, later: &Shot) -> Option<(Emphasis, usize, bool)> {
    let old_marks = earlier.marks_on(&later.scene);
    let filling = |marks: &[Emphasis]| marks.iter().copied().find(Emphasis::is_filling);
    let mark = filling(&later.marks)?;
    let [from, to] = [filling(&old_marks)?, mark].map(|mark| mark.item.index() as u32);
    let joins = |&at: &usize| {
        let ends = later.scene.links.get(at).map(|link| (link.from, link.to));
        let is_step = later
            .scene
            .links
            .get(at)
            .is_some_and(|link| link.stroke.is_arrow());
        is_step && (ends == Some((from, to)) || ends == Some((to, from)))
    };
    // Two redexes can lead to one term, and the history's own link is the last that is marked.
    let marked = later.marks.iter().rev().chain(old_marks.iter().rev());
    let marked = marked
        .filter(|it| it.item.is_link())
        .map(|it| it.item.index());
    let mut links = marked.chain(0..later.scene.links.len()).filter(joins);
    let forwards = links.clone().find(|&at| later.scene.links[at].from == from);
    let link = forwards.or_else(|| links.next())?;
    Some((mark, link, forwards.is_some()))
}

impl Still {
    pub fn frame(&self) -> Frame<'_> {
        Frame::new(&self.scene, self.camera, &self.marks)
    }

    /// What is seen at a place, as an item of the scene that the page will rest on.
    pub fn item_at(&self, at: Point, resting: &Scene) -> Option<Item> {
        resting.same_item(&self.scene, self.frame().item_at(at)?)
    }

    pub fn draw(&self, frame: &Frame, surface: &mut dyn Surface) {
        frame.draw(surface);
        if let Some((mark, link, share)) = self.traveller {
            frame.draw_traveller(surface, link, share, mark.ink);
        }
    }
}
