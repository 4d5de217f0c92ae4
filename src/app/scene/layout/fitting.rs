//! Chooses how large a picture's labels may be, so that it uses the room that it has.

use crate::scene::model::{COLUMN, point};
use crate::scene::overview::OVERVIEW_ROOM;
use crate::scene::{Label, LabelSize, Point, Scene, Wording, labels};
use serde::Deserialize;
use tsify::Tsify;

const COLUMNS: [usize; 10] = [76, 62, 50, 42, 35, 29, 26, 23, 20, 17];
const LINES: [usize; 5] = [8, 4, 3, 2, 1];
/// A label with fewer characters than this says too little of a term.
const LEAST_CAPACITY: usize = 34;
/// Labels are not wrapped any further to make type that is this much larger than it must be.
const AMPLE: f32 = 1.25;
/// A picture with more terms than this never fits, so no time goes into trying.
const MOST_FITTED: usize = 40;
const SCROLLING_LINES: usize = 4;

/// The size of a canvas without its margins, in a scene's units, when type is as small as it may be.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
pub struct Room {
    pub width: f32,
    pub height: f32,
}

impl Room {
    /// What is left when an overview has its corner.
    pub(crate) fn beside_overview(self) -> Room {
        if self.is_narrow() {
            Room {
                height: self.height - OVERVIEW_ROOM.y,
                ..self
            }
        } else {
            Room {
                width: self.width - OVERVIEW_ROOM.x,
                ..self
            }
        }
    }

    /// What is left beside a scene's own overview, which is slim if the scene is tall.
    pub(crate) fn beside(self, scene: &Scene) -> Room {
        let size = scene.front.size;
        let slim = 2.0 * OVERVIEW_ROOM.y * size.x / size.y + COLUMN;
        let room = self.beside_overview();
        Room {
            width: room.width.max(self.width - slim),
            ..room
        }
    }

    /// As on a phone, where an overview takes from the height instead.
    pub(crate) fn is_narrow(self) -> bool {
        self.columns() < 56
    }

    pub(crate) fn columns(self) -> usize {
        (self.width / COLUMN) as usize
    }

    /// How many times larger a scene could be, and still fit.
    pub(crate) fn slack(self, scene: &Scene) -> f32 {
        let size = scene.front.size;
        (self.width / size.x).min(self.height / size.y)
    }

    pub(in crate::scene) fn size(self) -> Point {
        point(self.width, self.height)
    }
}

/// What a picture does when its terms are too long for the room.
#[derive(Clone, Copy)]
pub(crate) enum Shortage {
    /// It leaves out whatever it takes.
    Abridge,
    /// It leaves out up to this share of the text. If that is not enough, it shows only a part.
    ScrollBeyond(f32),
}

pub(crate) struct Fitted<T> {
    pub scene: Scene,
    /// Whatever else the layout gave.
    pub rest: T,
    pub size: LabelSize,
    lost: usize,
}

pub(crate) fn fit<T>(
    room: Room,
    wordings: &[Wording],
    shortage: Shortage,
    lay_out: impl Fn(&[Label]) -> (Scene, T),
) -> Fitted<T> {
    let attempt = |columns, lines| {
        let size = LabelSize { columns, lines };
        let labels = labels(wordings, size);
        let (scene, rest) = lay_out(&labels);
        Fitted {
            scene,
            rest,
            size,
            lost: labels.iter().map(|label| label.lost).sum(),
        }
    };
    let spare = match shortage {
        Shortage::Abridge => usize::MAX,
        Shortage::ScrollBeyond(share) => {
            (share * wordings.iter().map(Wording::length).sum::<usize>() as f32) as usize
        }
    };
    let is_better = |new: &Fitted<T>, old: &Fitted<T>| {
        let slack = |it: &Fitted<T>| room.slack(&it.scene).min(AMPLE);
        new.lost < old.lost || (new.lost == old.lost && slack(new) > slack(old))
    };
    let mut best: Option<Fitted<T>> = None;
    for columns in COLUMNS
        .into_iter()
        .filter(|_| wordings.len() <= MOST_FITTED)
    {
        for lines in LINES
            .into_iter()
            .filter(|lines| columns * lines >= LEAST_CAPACITY)
        {
            let tried = attempt(columns, lines);
            // Fewer lines would only lose more.
            if tried.lost > best.as_ref().map_or(spare, |best| best.lost) {
                break;
            }
            if room.slack(&tried.scene) >= 1.0 {
                if best.as_ref().is_none_or(|best| is_better(&tried, best)) {
                    best = Some(tried);
                }
                break;
            }
        }
    }
    best.unwrap_or_else(|| {
        // Scrolling one way is easier than both, so labels get narrower for that if it is enough.
        let narrow_enough = COLUMNS
            .into_iter()
            .filter(|&columns| columns <= room.columns());
        let mut attempts = narrow_enough.map(|columns| attempt(columns, SCROLLING_LINES));
        let usual = (room.columns() / 3).clamp(17, 29);
        attempts
            .find(|it| it.scene.front.size.x <= room.beside(&it.scene).width)
            .unwrap_or_else(|| attempt(usual, SCROLLING_LINES))
    })
}
