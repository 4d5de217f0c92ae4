//! The theorems on the graph. Standardization pulls a path tight, and Church–Rosser fills in the space
//! between two paths.

use super::figure::{Figure, Offer, Region, Trail};
use super::{Explorer, explorer};
use crate::limits::{MAX_DRAWN_STEPS, MAX_OFFERED_FLIPS, MAX_SHADED_TILES};
use crate::session::Session;
use crate::session::history::moves::Move;
use lambda_diamond::error::{Error, Result, counted, invalid};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::Tiling;
use lambda_diamond::theory::permutation::{Flip, flips_between, flips_of};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tsify::Tsify;

/// Tiles are offered along a path of up to so many steps.
const LONGEST_FLIPPED: usize = 40;

/// What a picture of the graph is about.
/// @internal
#[derive(Deserialize, Tsify)]
#[serde(tag = "about", rename_all = "camelCase")]
pub enum Subject {
    /// The user's path. It is compared with the last of the other branches that has the same end.
    History { others: Vec<Vec<Move>> },

    /// Two branches that share their first moves, with so many tiles laid between them.
    Joining {
        sides: [Vec<Move>; 2],
        fork: usize,
        laid: usize,
    },
    /// A reduction after so many of the flips that make it standard.
    Tightening { moves: Vec<Move>, flips: usize },
}

fn too_far() -> Error {
    invalid("This reaches further than the graph can follow. Go back to the view’s own picture.")
}

/// The single steps of a branch, unless there are too many to draw.
fn steps_of(session: &mut Session, moves: &[Move]) -> Result<Vec<Path>> {
    session.go_to(moves)?;
    let steps = session
        .replay
        .single_steps(&mut session.calculus.store, 0)?;
    if steps.len() > MAX_DRAWN_STEPS {
        return Err(too_far());
    }
    Ok(steps)
}

/// `own` is the user's branch, and `trail` is where that runs if the graph has all of it.
pub(super) fn figure(
    session: &mut Session,
    subject: &Subject,
    own: &[Move],
    trail: Option<Trail>,
) -> Result<Figure> {
    let start = session.start;
    match subject {
        Subject::History { others } => {
            let mut figure = Figure {
                band: trail,
                ..Figure::default()
            };
            let steps = steps_of(session, own)
                .ok()
                .filter(|steps| steps.len() <= LONGEST_FLIPPED);
            let has_shape = super::shaped::has_shape(&explorer(session)?.graph);
            // A limit only means that the picture has nothing to offer.
            if let Some(steps) = steps.filter(|steps| !steps.is_empty()) {
                let mut calculus = session.scratch();
                if !has_shape {
                    figure.listed_flips =
                        listed_flips(&mut calculus.store, start, &steps).unwrap_or_default();
                    return Ok(figure);
                }
                let explorer = explorer(session)?;
                _ = figure.offer_flips(explorer, &mut calculus.store, start, &steps);
                _ = figure.compare_with_others(
                    explorer,
                    &mut calculus.store,
                    start,
                    &steps,
                    others,
                );
            }
            Ok(figure)
        }

        Subject::Joining { sides, fork, laid } => {
            let lead = steps_of(session, sides[0].get(..*fork).unwrap_or_default())?;
            let top = session.replay.last().term;
            let (left, right) = (steps_of(session, &sides[0])?, steps_of(session, &sides[1])?);
            let sides = [&left, &right].map(|steps| steps.get(lead.len()..).unwrap_or_default());
            let store = &mut session.scratch().store;
            let explorer = explorer(session)?;
            let node = explorer.trail(0, &lead, true).ok_or_else(too_far)?.end();
            joining(explorer, store, top, node, sides, *laid)
        }
        Subject::Tightening { moves, flips } => {
            let steps = steps_of(session, moves)?;
            let mut calculus = session.scratch();
            let standard = calculus.standardize(start, &steps)?.paths;
            let all = flips_between(&mut calculus.store, start, &steps, &standard)?;
            tightening(explorer(session)?, steps, &all.unwrap_or_default(), *flips)
        }
    }
}

/// Such as "copies a step", for a flip that does more than change the order.
fn effect(flip: &Flip) -> &'static str {
    match (flip.old.len(), flip.new.len()) {
        (2, 2) => "swaps two steps",
        (_, 1) => "erases a step, since the outer step throws its redex away",
        (1, _) => "adds a step on a redex that the next step throws away",
        (2, _) => "copies a step, since the outer step copies its redex",
        _ => "takes one step in place of its copies",
    }
}

/// What a flip does in words, and the whole path after it.
fn described(flip: &Flip, steps: &[Path]) -> (String, Vec<Path>) {
    let mut steps = steps.to_vec();
    flip.apply(&mut steps);
    (
        format!(
            "Flip the tile at step {}. That {}.",
            flip.at + 1,
            effect(flip)
        ),
        steps,
    )
}

/// A flip needs no picture of its tile.
fn listed_flips(
    store: &mut Store,
    start: Term,
    steps: &[Path],
) -> Result<Vec<(String, Vec<Path>)>> {
    let flips = flips_of(store, start, steps)?;
    Ok(flips
        .iter()
        .take(MAX_OFFERED_FLIPS)
        .map(|flip| described(flip, steps))
        .collect())
}

/// The tiles that some flips sweep, and the reduction after them.
fn swept(
    explorer: &mut Explorer,
    from: usize,
    mut steps: Vec<Path>,
    flips: &[Flip],
) -> Option<(Vec<Region>, Trail)> {
    let mut tiles = Vec::new();
    for flip in flips {
        let top = explorer.trail(from, &steps[..flip.at], true)?.end();
        tiles.push(explorer.region(top, [&flip.old, &flip.new], true)?);
        flip.apply(&mut steps);
    }
    Some((tiles, explorer.trail(from, &steps, true)?))
}

impl Figure {
    fn offer_flips(
        &mut self,
        explorer: &mut Explorer,
        store: &mut Store,
        start: Term,
        steps: &[Path],
    ) -> Result<()> {
        let path = explorer.trail(0, steps, false).ok_or_else(too_far)?;
        for flip in flips_of(store, start, steps)? {
            if let Some(tile) = explorer.region(path.nodes[flip.at], [&flip.old, &flip.new], false)
                && self.offers.len() < MAX_OFFERED_FLIPS
            {
                let (text, steps) = described(&flip, steps);
                self.offers.push(Offer { tile, steps, text });
            }
        }
        if !self.offers.is_empty() {
            self.caption = "Click a ◇ to flip your path across that tile.".to_owned();
        }
        Ok(())
    }

    fn compare_with_others(
        &mut self,
        explorer: &mut Explorer,
        store: &mut Store,
        start: Term,
        steps: &[Path],
        others: &[Vec<Move>],
    ) -> Result<()> {
        let end = explorer.trail(0, steps, false).ok_or_else(too_far)?.end();
        let single = |made: &Move| {
            if let Move::Step(path) = made {
                Some(path.clone())
            } else {
                None
            }
        };
        let mut rivals = others
            .iter()
            .rev()
            .filter_map(|moves| moves.iter().map(single).collect::<Option<Vec<Path>>>());
        let has_same_end = |other: &Vec<Path>| {
            other != steps
                && explorer
                    .trail(0, other, false)
                    .is_some_and(|it| it.end() == end)
        };
        if let Some(rival) = rivals.find(has_same_end) {
            let verdict = self.compare(explorer, store, start, 0, [&rival, steps])?;
            self.caption = format!("Another branch has the same end. {verdict}");
        }
        Ok(())
    }

    /// Shades the flips between two reductions with the same ends, or the hole that parts them.
    fn compare(
        &mut self,
        explorer: &mut Explorer,
        store: &mut Store,
        term: Term,
        node: usize,
        [from, to]: [&[Path]; 2],
    ) -> Result<String> {
        let Some(flips) = flips_between(store, term, from, to)? else {
            self.hole = explorer.region(node, [from, to], true);
            return Ok(
                "The two are not equivalent: no tiles fill the red hole between them.".to_owned(),
            );
        };
        self.shaded = swept(explorer, node, from.to_vec(), &flips)
            .ok_or_else(too_far)?
            .0;
        Ok(format!(
            "The two are equivalent, by {} across the shade.",
            counted(flips.len(), "flip")
        ))
    }
}

fn tightening(
    explorer: &mut Explorer,
    steps: Vec<Path>,
    all: &[Flip],
    made: usize,
) -> Result<Figure> {
    if all.len() > MAX_SHADED_TILES {
        return Err(too_far());
    }
    // The graph gets all of it at once, so that it does not change while the path moves.
    let (mut tiles, _) = swept(explorer, 0, steps.clone(), all).ok_or_else(too_far)?;
    let made = &all[..made.min(all.len())];
    let original = explorer.trail(0, &steps, true).ok_or_else(too_far)?;
    let (_, path) = swept(explorer, 0, steps, made).ok_or_else(too_far)?;
    let mut in_play = Vec::from_iter(
        tiles
            .split_off(made.len())
            .into_iter()
            .flat_map(|tile| tile.0),
    );
    in_play.push(original.clone());
    let length = counted(path.edges.len(), "step");
    let caption = match made.last() {
        None if all.is_empty() => "This path is tight already: it is standard.".to_owned(),
        None => format!("The reduction as given: {length}."),
        Some(_) if made.len() == all.len() => {
            format!(
                "After {} the path is tight. It is standard, with {length}.",
                counted(made.len(), "flip")
            )
        }
        Some(flip) => format!("Flip {} {}.", made.len(), effect(flip)),
    };
    Ok(Figure {
        routes: Vec::from_iter((!made.is_empty()).then(|| {
            (
                format!("original: {}", counted(original.edges.len(), "step")),
                original,
            )
        })),
        band: Some(path),
        shaded: tiles,
        in_play,
        caption,
        stages: all.len(),
        ..Figure::default()
    })
}

fn joining(
    explorer: &mut Explorer,
    store: &mut Store,
    top: Term,
    node: usize,
    sides: [&[Path]; 2],
    laid: usize,
) -> Result<Figure> {
    if sides[0].len() * sides[1].len() > MAX_SHADED_TILES {
        return Err(too_far());
    }
    let tiling = Tiling::new(store, top, sides[0], sides[1])?;
    let Region([left, right]) = explorer.region(node, sides, true).ok_or_else(too_far)?;
    // The steps into each corner of the grid, from the corner before it on the left and on the right.
    let mut arrivals = FxHashMap::default();
    let mut corners = FxHashMap::from_iter([((0, 0), node)]);
    let rim = (1..=tiling.size.0)
        .map(|i| (i, 0))
        .chain((1..=tiling.size.1).map(|j| (0, j)));
    for (i, j) in rim.chain(tiling.tiles.iter().copied()) {
        let corner = &tiling.corners[&(i, j)];
        let ways = [
            (i.checked_sub(1).map(|i| (i, j)), &corner.by_left),
            (j.checked_sub(1).map(|j| (i, j)), &corner.by_right),
        ];
        for (nth, (from, set)) in ways.into_iter().enumerate() {
            let Some(from) = from else { continue };
            let trail = (set.len() <= MAX_DRAWN_STEPS)
                .then(|| explorer.trail(corners[&from], &set.sequence(), true));
            let trail = trail.flatten().ok_or_else(too_far)?;
            corners.insert((i, j), trail.end());
            arrivals.insert(((i, j), nth), trail);
        }
    }
    let mut figure = Figure {
        in_play: vec![left.clone()],
        stages: tiling.tiles.len(),
        ..Figure::default()
    };
    for &(i, j) in tiling.tiles.iter().take(laid) {
        let [by_left, by_right] = [0, 1].map(|nth| &arrivals[&((i, j), nth)]);
        let sides = [
            arrivals[&((i, j - 1), 0)].then(by_right),
            arrivals[&((i - 1, j), 1)].then(by_left),
        ];
        figure.shaded.push(Region(sides));
        figure.provided.extend([by_left.clone(), by_right.clone()]);
    }
    figure.caption = "Each tile closes two steps that part, by their residuals.".to_owned();
    if laid >= tiling.tiles.len() {
        figure.current = corners.get(&tiling.size).copied();
        figure.caption = "Tiles fill the space between the two paths, until they meet.".to_owned();
        if left.end() == right.end() && sides[0] != sides[1] {
            let verdict = figure.compare(explorer, store, top, node, sides)?;
            figure.caption = format!("The two paths have the same ends. {verdict}");
        }
    }
    figure.bold = vec![left, right];
    Ok(figure)
}
