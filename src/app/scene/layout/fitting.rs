//! Chooses how large a picture's labels may be, so that all of it fits the room that it has.

use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, Scaling};
use crate::scene::overview::OVERVIEW_ROOM;
use crate::scene::{Label, LabelSize, Point, Scene, Wording, labels};
use serde::Deserialize;
use std::ops::Range;
use tsify::Tsify;

/// Each try makes labels this much narrower than the last.
const NARROWING: f32 = 0.86;
const FEWEST_COLUMNS: usize = 11;
const LINES: [usize; 5] = [6, 4, 3, 2, 1];
/// A layout spreads out only as far as leaves room for type that is this much larger than it must be.
pub(super) const AMPLE: f32 = 1.4;
/// A picture with more terms than this never fits, so no time goes into trying.
const MOST_FITTED: usize = 50;
/// For labels beside dots, and for those that one zooms in to read.
const LOOSE_COLUMNS: Range<usize> = 22..38;
const LOOSE_LINES: usize = 2;
const GLOSS_COLUMNS: usize = 68;
const GLOSS_LINES: usize = 3;

/// The size of a canvas without its margins, in a scene's units, when type is as small as it may be.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
pub struct Room {
    pub width: f32,
    pub height: f32,
}

impl Room {
    fn without(self, taken: Point) -> Room {
        Room {
            width: self.width - taken.x,
            height: self.height - taken.y,
        }
    }

    /// What is left when an overview has its corner.
    pub(crate) fn beside_overview(self) -> Room {
        self.without(if self.is_narrow() {
            point(0.0, OVERVIEW_ROOM.y)
        } else {
            point(OVERVIEW_ROOM.x, 0.0)
        })
    }

    /// As on a phone, where an overview takes from the height instead.
    pub(crate) fn is_narrow(self) -> bool {
        self.columns() < 56
    }

    pub(crate) fn columns(self) -> usize {
        (self.width / COLUMN) as usize
    }

    fn loose_columns(self) -> usize {
        (self.columns() / 3).clamp(LOOSE_COLUMNS.start, LOOSE_COLUMNS.end)
    }

    /// How many times larger a scene could be, and still fit.
    pub(crate) fn slack(self, scene: &Scene) -> f32 {
        let size = scene.front.size;
        (self.width / size.x).min(self.height / size.y)
    }

    /// Whether a scene fits, with all its labels.
    pub(super) fn holds(self, scene: &Scene) -> bool {
        self.slack(scene) >= 0.999 && scene.front.scaling != Scaling::Cramped
    }

    /// The room that there is in large type.
    pub(super) fn ample(self) -> Room {
        Room {
            width: self.width / AMPLE,
            height: self.height / AMPLE,
        }
    }

    /// The gap that lets rows of these heights fill the room, as far as it may vary.
    pub(super) fn gap_between(self, heights: &[f32], gaps: Range<f32>) -> f32 {
        let spare = self.ample().height - heights.iter().sum::<f32>();
        (spare / (heights.len().max(2) - 1) as f32)
            .clamp(gaps.start, gaps.end)
            .floor()
    }

    pub(in crate::scene) fn size(self) -> Point {
        point(self.width, self.height)
    }
}

/// The terms of a picture, and what the letters in them stand for.
#[derive(Default)]
pub(crate) struct Script {
    pub terms: Vec<Wording>,
    pub glosses: Vec<(String, Wording)>,
}

/// A picture with labels of some size.
pub(crate) struct Fitted<T> {
    pub scene: Scene,
    /// Whatever else the layout gave.
    pub rest: T,
    /// The share of the terms' text that is left out.
    pub loss: f32,
    /// Of the tallest label.
    pub lines: usize,
    pub fits: bool,
}

impl<T> Fitted<T> {
    /// Whether each term is whole, and on one line.
    pub fn is_perfect(&self) -> bool {
        self.fits && self.loss == 0.0 && self.lines <= 1
    }

    pub fn is_better_than(&self, other: &Fitted<T>) -> bool {
        (!self.fits, self.loss, self.lines) < (!other.fits, other.loss, other.lines)
    }
}

impl Script {
    pub fn of(terms: Vec<Wording>) -> Script {
        Script {
            terms,
            glosses: Vec::new(),
        }
    }

    fn gloss_lines(&self, room: Room) -> Vec<Label> {
        let line = |(nth, (letter, meaning)): (usize, &(String, Wording))| {
            let lead = format!("{} {letter} = ", if nth == 0 { "where" } else { "and" });
            let size = LabelSize {
                columns: room
                    .columns()
                    .min(GLOSS_COLUMNS)
                    .saturating_sub(lead.len())
                    .max(FEWEST_COLUMNS),
                lines: GLOSS_LINES,
            };
            Label::words(&lead).then(&labels(std::slice::from_ref(meaning), size)[0])
        };
        // Height is what a picture lacks most, so they share a line where they can.
        let mut lines = Vec::<Label>::new();
        for gloss in self.glosses.iter().enumerate().map(line) {
            let has_room = |last: &mut Label| {
                last.lines() + gloss.lines() == 2 && last.width() + gloss.width() < room.width
            };
            let start = lines
                .pop_if(has_room)
                .map(|last| last.then(&Label::words("  ")));
            lines.push(start.unwrap_or_default().then(&gloss));
        }
        lines
    }

    fn with_size<T>(
        &self,
        room: Room,
        size: LabelSize,
        lay_out: impl FnOnce(&[Label], Room) -> (Scene, T),
    ) -> Fitted<T> {
        let (labels, glosses) = (labels(&self.terms, size), self.gloss_lines(room));
        let below = point(0.0, glosses.iter().map(Label::height).sum());
        let (scene, rest) = lay_out(&labels, room.without(below));
        let scene = scene.with_glosses(&glosses);
        let lost: usize = labels.iter().chain(&glosses).map(|label| label.lost).sum();
        let length: usize = self.terms.iter().map(Wording::length).sum();
        Fitted {
            fits: room.holds(&scene),
            loss: lost as f32 / length.max(1) as f32,
            lines: labels.iter().map(Label::lines).max().unwrap_or(0),
            scene,
            rest,
        }
    }

    /// Whether many of the terms are too long for one line beside a dot.
    pub fn wraps_loosely(&self, room: Room) -> bool {
        let long = self
            .terms
            .iter()
            .filter(|term| term.columns() > room.loose_columns());
        4 * long.count() > self.terms.len()
    }

    /// For a picture in which only some labels will show.
    pub fn loosely<T>(
        &self,
        room: Room,
        lay_out: impl FnOnce(&[Label], Room) -> (Scene, T),
    ) -> Fitted<T> {
        let size = LabelSize {
            columns: room.loose_columns(),
            lines: LOOSE_LINES,
        };
        self.with_size(room, size, lay_out)
    }

    /// The widest labels with which all of the picture fits. They wrap before they leave anything out.
    pub fn fit<T>(&self, room: Room, lay_out: impl Fn(&[Label], Room) -> (Scene, T)) -> Fitted<T> {
        let widest = self.terms.iter().map(Wording::columns).max().unwrap_or(0);
        let narrower = |&columns: &usize| {
            Some((columns as f32 * NARROWING) as usize).filter(|&it| it >= FEWEST_COLUMNS)
        };
        let first = (self.terms.len() <= MOST_FITTED).then_some(widest.min(room.columns()));
        let mut best: Option<Fitted<T>> = None;
        for columns in std::iter::successors(first, narrower) {
            for lines in LINES {
                let tried = self.with_size(room, LabelSize { columns, lines }, &lay_out);
                // Fewer lines would only lose more, and cannot mend a picture that is too wide.
                let is_hopeless = best.as_ref().is_some_and(|best| tried.loss > best.loss);
                if is_hopeless || (!tried.fits && tried.scene.front.size.y <= room.height) {
                    break;
                }
                if tried.fits && tried.loss == 0.0 {
                    return tried;
                }
                if tried.fits {
                    best = best
                        .filter(|best| !tried.is_better_than(best))
                        .or(Some(tried));
                    break;
                }
            }
        }
        best.unwrap_or_else(|| self.loosely(room, lay_out))
    }
}
