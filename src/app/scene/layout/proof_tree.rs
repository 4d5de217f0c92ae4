//! A derivation as the paper sets it: premises over a bar, the conclusion under it, and the rule's
//! name beside it. What does not fit is folded away, and a dotted line stands for it.

use super::Room;
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, EM};
use crate::scene::{Face, Ink, Kind, Label, Scene, Stroke};
use lambda_diamond::print::Phrase;

/// Between two premises.
const GAP: f32 = 2.0 * COLUMN;
/// What a bar adds to the height of a level, and what the dots over a folded judgement take.
const BAR_ROOM: f32 = 0.25 * EM;
const DOTS_HEIGHT: f32 = 0.9 * EM;
/// A judgement leaves so many columns of the room to its rule's name.
const RULE_COLUMNS: usize = 9;
const FEWEST_COLUMNS: usize = 16;

pub(crate) struct ProofLine {
    pub judgement: Phrase,
    /// An open goal has none, and so no bar.
    pub rule: Option<String>,
    pub ink: Ink,
    /// Later positions in the tree. They are absent if they were too many to be worded.
    pub premises: Option<Vec<usize>>,
    /// The glosses that it needs.
    pub glosses: Vec<usize>,
}

/// The conclusion is the first line.
pub(crate) struct ProofTree {
    pub lines: Vec<ProofLine>,
    /// What the letters stand for.
    pub glosses: Vec<Phrase>,
    pub face: Face,
}

/// A tree in a room.
pub(crate) struct SetTree {
    pub scene: Scene,
    /// The line of each of the scene's first nodes, and whether its premises are folded away.
    pub shown: Vec<(usize, bool)>,
}

/// For each level of a subtree, from where to where it reaches, measured from its conclusion.
type Contour = Vec<(f32, f32)>;

/// Puts a subtree as close to the right of some others as it can go, and gives its place.
fn join(all: &mut Contour, next: &Contour) -> f32 {
    let overlaps = all
        .iter()
        .zip(next)
        .map(|(before, own)| before.1 + GAP - own.0);
    let shift = overlaps.fold(0.0, f32::max);
    for (level, &(left, right)) in next.iter().enumerate() {
        match all.get_mut(level) {
            Some(reach) => reach.1 = right + shift,
            None => all.push((left + shift, right + shift)),
        }
    }
    shift
}

struct Setter<'a> {
    tree: &'a ProofTree,
    room: Room,
    labels: Vec<Label>,
    is_unfolded: Vec<bool>,
}

impl Setter<'_> {
    fn premises(&self, at: usize) -> &[usize] {
        let premises = self.tree.lines[at].premises.as_deref();
        premises.filter(|_| self.is_unfolded[at]).unwrap_or(&[])
    }

    fn is_folded(&self, at: usize) -> bool {
        let premises = self.tree.lines[at].premises.as_ref();
        premises.is_none_or(|it| !it.is_empty() && !self.is_unfolded[at])
    }

    fn rule(&self, at: usize) -> Option<Label> {
        let rule = self.tree.lines[at].rule.as_deref();
        rule.filter(|_| !self.is_folded(at)).map(Label::words)
    }

    /// The lines in sight, each with its level, and each before its premises.
    fn in_sight(&self) -> Vec<(usize, usize)> {
        let (mut lines, mut pending) = (Vec::new(), vec![(0, 0)]);
        while let Some((at, level)) = pending.pop() {
            lines.push((at, level));
            pending.extend(self.premises(at).iter().rev().map(|&it| (it, level + 1)));
        }
        lines
    }

    /// For each line, its place beside its conclusion, and half the width of its bar.
    fn spread(&self, lines: &[(usize, usize)]) -> Vec<(f32, f32)> {
        let mut places = vec![(0.0, 0.0); self.labels.len()];
        let mut contours = vec![Contour::new(); self.labels.len()];
        let half = |at: usize| self.labels[at].size().x / 2.0;
        for &(at, _) in lines.iter().rev() {
            let (premises, mut above) = (self.premises(at), Contour::new());
            for &premise in premises {
                places[premise].0 = join(&mut above, &std::mem::take(&mut contours[premise]));
            }
            let start = premises.first().map_or(0.0, |&it| places[it].0 - half(it));
            let end = premises.last().map_or(0.0, |&it| places[it].0 + half(it));
            let middle = start.midpoint(end);
            premises.iter().for_each(|&it| places[it].0 -= middle);
            let bar = half(at).max(end - middle);
            let right = bar + self.rule(at).map_or(0.0, |rule| rule.width());
            let mut contour = vec![(-bar, right)];
            contour.extend(above.iter().map(|it| (it.0 - middle, it.1 - middle)));
            // A bar and its name reach into the level above.
            match contour.get_mut(1) {
                Some(reach) => *reach = (reach.0.min(-bar), reach.1.max(right)),
                None => contour.push((-bar, right)),
            }
            (places[at].1, contours[at]) = (bar, contour);
        }
        places
    }

    fn set(&self) -> SetTree {
        let lines = self.in_sight();
        let mut places = self.spread(&lines);
        let mut heights = vec![0.0_f32; lines.iter().map(|it| it.1 + 1).max().unwrap_or(0)];
        for &(at, level) in &lines {
            heights[level] = heights[level].max(self.labels[at].height() + BAR_ROOM);
            for &premise in self.premises(at) {
                places[premise].0 += places[at].0;
            }
        }
        let floor = |level: usize| -heights[..level].iter().sum::<f32>();
        let mut scene = Scene::default();
        for &(at, level) in &lines {
            let middle = point(places[at].0, floor(level + 1).midpoint(floor(level)));
            scene.node(
                middle,
                Kind::Term,
                self.tree.lines[at].ink,
                &self.labels[at],
            );
        }
        for &(at, level) in &lines {
            let ((x, bar), y) = (places[at], floor(level + 1));
            if self.is_folded(at) {
                let dots = [point(x, y + BAR_ROOM), point(x, y - DOTS_HEIGHT)];
                scene.polyline(&dots, Stroke::Dotted, Ink::ACCENT);
            } else if let Some(rule) = self.rule(at) {
                let ink = self.tree.lines[at].ink;
                scene.polyline(&[point(x - bar, y), point(x + bar, y)], Stroke::Line, ink);
                scene.node(
                    point(x + bar + 0.42 * rule.width(), y),
                    Kind::Caption,
                    Ink::FAINT,
                    &rule,
                );
            }
        }
        let glosses = self
            .tree
            .gloss_lines(lines.iter().map(|it| it.0), self.room.columns());
        SetTree {
            scene: scene.finish().with_glosses(&glosses),
            shown: lines
                .iter()
                .map(|it| (it.0, self.is_folded(it.0)))
                .collect(),
        }
    }
}

impl ProofTree {
    pub(in crate::scene) fn labels(&self, columns: usize) -> Vec<Label> {
        let label = |line: &ProofLine| Label::wrapped(&line.judgement, self.face, &[], columns);
        self.lines.iter().map(label).collect()
    }

    /// The glosses that some lines need, as many to a line of text as fit.
    pub(in crate::scene) fn gloss_lines(
        &self,
        lines: impl Iterator<Item = usize>,
        columns: usize,
    ) -> Vec<Label> {
        let mut needed: Vec<usize> = lines
            .flat_map(|at| self.lines[at].glosses.clone())
            .collect();
        needed.sort_unstable();
        needed.dedup();
        let mut rows = Vec::<Label>::new();
        for at in needed {
            let narrower = columns.saturating_sub(RULE_COLUMNS).max(FEWEST_COLUMNS);
            let gloss = Label::wrapped(&self.glosses[at], self.face, &[], narrower);
            let longer = rows
                .last()
                .map(|row| row.clone().then(&Label::words(";    ")).then(&gloss));
            match longer.filter(|it| it.lines() == 1 && it.width() < COLUMN * columns as f32) {
                Some(longer) => *rows.last_mut().expect("it was made from the last") = longer,
                None if rows.is_empty() => rows.push(Label::words("where ").then(&gloss)),
                None => rows.push(gloss),
            }
        }
        rows
    }

    /// Unfolds each line that still fits, in the order of the lines.
    fn set_with(&self, room: Room, columns: usize) -> SetTree {
        let mut setter = Setter {
            tree: self,
            room,
            labels: self.labels(columns.saturating_sub(RULE_COLUMNS).max(FEWEST_COLUMNS)),
            is_unfolded: vec![false; self.lines.len()],
        };
        // A conclusion alone would say nothing, so its premises show even if they do not fit.
        setter.is_unfolded[0] = true;
        let mut best = setter.set();
        for at in 1..self.lines.len() {
            if best.shown.contains(&(at, true)) {
                setter.is_unfolded[at] = true;
                let tried = setter.set();
                setter.is_unfolded[at] = room.holds(&tried.scene);
                if setter.is_unfolded[at] {
                    best = tried;
                }
            }
        }
        best
    }

    /// Judgements wrap only if that brings much more into sight.
    pub fn set_in(&self, room: Room) -> SetTree {
        let wide = self.set_with(room, room.columns());
        if wide.is_whole(room) {
            return wide;
        }
        let wrapped = self.set_with(room, room.columns() / 2);
        if 2 * wrapped.worth(room) > 3 * wide.worth(room) {
            wrapped
        } else {
            wide
        }
    }
}

impl SetTree {
    pub fn is_whole(&self, room: Room) -> bool {
        room.holds(&self.scene) && self.shown.iter().all(|&(_, is_folded)| !is_folded)
    }

    /// How many judgements can be read at once.
    pub fn worth(&self, room: Room) -> usize {
        if room.holds(&self.scene) {
            self.shown.len()
        } else {
            0
        }
    }
}
