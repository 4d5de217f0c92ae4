//! The adequacy square: a left step above its encoding.

use super::arrows::{LEFT, RIGHT, largest, spread_until_clear, stack};
use super::{Arrow, Room};
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Ink, Label, Scene, Stroke};
use lambda_diamond::term::RedexKind;

/// The least that is seen of a level arrow.
const LEAST_ARROW: f32 = 6.0 * COLUMN;
const GAPS: std::ops::Range<f32> = 1.3 * LINE..3.0 * LINE;

/// The terms are `X` and `enc X`; then `Y` and `enc Y` if there is a step; and then the term after
/// `↬h`, if the host still has to substitute.
pub(crate) fn square(terms: &[Label], redex: Option<RedexKind>, room: Room) -> Scene {
    let rule = redex.map_or("", RedexKind::letter);
    let column = |first: usize| largest(terms.iter().skip(first).take(2));
    let row = |first: usize| largest(terms.iter().take(4).skip(first).step_by(2));
    let mut heights = vec![row(0).y, row(1).y];
    heights.extend(terms.get(4).map(Label::height));
    let gap = room.gap_between(&heights, GAPS);
    let rows = stack(heights, gap);
    let across = (column(0).x + column(2).x) / 2.0 + LEAST_ARROW;
    let lay_out = |spread: f32| {
        let mut scene = Scene::default();
        let places = [(0.0, 0), (0.0, 1), (1.0, 0), (1.0, 1), (0.5, 2)];
        for (label, (x, row)) in terms.iter().zip(places) {
            scene.term(point(x * spread * across, rows[row]), label);
        }
        let enc = Arrow::new(Stroke::Step, Ink::FAINT, "enc");
        let step = |colour, caption: String| Arrow::new(Stroke::Step, Ink::colour(colour), caption);
        let encoded = step(0, format!("{rule}′")).provided();
        scene.arrow(0, 1, &enc, LEFT);
        if terms.len() >= 4 {
            scene.arrow(2, 3, &enc, RIGHT);
            scene.arrow(0, 2, &step(0, format!("left {rule}")), LEFT);
        }
        if terms.len() == 4 {
            scene.arrow(1, 3, &encoded, LEFT);
        } else if terms.len() == 5 {
            scene.arrow(1, 4, &encoded, LEFT);
            scene.arrow(4, 3, &step(1, "host β".to_owned()).provided(), RIGHT);
        }
        (scene.finish(), ())
    };
    spread_until_clear(room, lay_out).0
}
