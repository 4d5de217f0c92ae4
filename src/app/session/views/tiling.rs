//! The Church–Rosser view for two branches: the grid, as far as its tiles have been laid.

use crate::limits::{MAX_DRAWN_STEPS, MAX_TILES, SPOT};
use crate::scene::layout::{Arrow, Lattice, Room};
use crate::scene::{Ink, Item, Label, Scene, Stroke};
use crate::session::Session;
use crate::session::answers::picture::{Beat, Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::{Tag, Tagged};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::term::{Path, Store};
use lambda_diamond::theory::{GridPoint, RedexSet, Tiling};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Names and binders of the term in which the branches meet, in the caption.
const CAPTION_NAMES: usize = 20;
/// If terms would lose more than this share of their text to fit, the corners are dots.
const MOST_LOSS: f32 = 0.2;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct TilingRequest {
    pub left: Vec<Move>,
    pub right: Vec<Move>,
    /// How many moves the two branches share.
    pub fork: usize,
    /// How many tiles to show.
    pub laid: usize,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct TilingView {
    tiles: usize,
    pub caption: String,
    pub picture: Picture,
    /// Of laying the last tile.
    pub beats: Vec<Beat>,
}

struct Side {
    steps: Vec<Path>,
    colours: Vec<usize>,
}

impl Side {
    fn of(session: &mut Session, moves: &[Move], fork: usize) -> Result<Side> {
        if fork > moves.len() {
            return Err(invalid("The branches do not share so many steps."));
        }
        session.go_to(moves)?;
        let steps = session
            .replay
            .single_steps(&mut session.calculus.store, fork)?;
        let colours = session.replay.step_colours(fork, steps.len());
        Ok(Side { steps, colours })
    }
}

pub(in crate::session) fn tiling(
    session: &mut Session,
    request: TilingRequest,
) -> Result<TilingView> {
    let left = Side::of(session, &request.left, request.fork)?;
    let right = Side::of(session, &request.right, request.fork)?;
    if left.steps.len() * right.steps.len() > MAX_TILES {
        let most = counted(MAX_TILES, "tile");
        return Err(invalid(format!(
            "The picture takes grids of up to {most}. Choose shorter branches."
        )));
    }
    let start = session.replay.states[request.fork].term;
    let store = &mut session.scratch().store;
    let display = &session.display;
    let tiling = Tiling::new(store, start, &left.steps, &right.steps)?;
    let laid = &tiling.tiles[..request.laid.min(tiling.tiles.len())];
    let (rows, columns) = tiling.size;

    let caption = if laid.len() < tiling.tiles.len() {
        match laid.last() {
            Some((i, j)) => format!(
                "Tile {}: what remains of left step {i} and of right step {j} closes by residuals.",
                laid.len()
            ),
            None => format!(
                "{} on the left and {} on the right.",
                counted(rows, "step"),
                counted(columns, "step")
            ),
        }
    } else {
        match tiling.join() {
            Ok(join) => {
                let ends = [(rows, 0), (0, columns)].map(|end| tiling.corners[&end].term);
                let note = match join.left.len() + join.right.len() {
                    _ if left.steps == right.steps || !store.alpha_equal(ends[0], ends[1])? => "",
                    0 => " They are equivalent: each does the other’s work, in another order.",
                    _ => {
                        " They have the same end, and yet are not equivalent: each has contracted other redexes."
                    }
                };
                format!(
                    "The branches meet in {}, after {} more on the left and {} on the right.{note}",
                    display.text(store, join.term, CAPTION_NAMES),
                    counted(join.left.len(), "step"),
                    counted(join.right.len(), "step")
                )
            }
            Err(limit) => format!("Stopped after {}. {limit}", counted(laid.len(), "tile")),
        }
    };
    let summary = format!("Grid of {rows} by {columns} diamonds. {caption}");
    let colours = [&left.colours[..], &right.colours];
    let (picture, beats) = picture(store, display, &tiling, laid.len(), colours, request.room);
    Ok(TilingView {
        tiles: tiling.tiles.len(),
        caption,
        picture: Picture { summary, ..picture },
        beats,
    })
}

/// The picture after so many tiles, and the beats of laying the last. Each step of the rim has a colour, which goes
/// down with its residuals.
pub(super) fn picture(
    store: &mut Store,
    display: &Display,
    tiling: &Tiling,
    laid: usize,
    colours: [&[usize]; 2],
    room: Room,
) -> (Picture, Vec<Beat>) {
    let laid = &tiling.tiles[..laid];
    // Each corner comes after those that its edges come from.
    let mut rim = tiling.rim.clone();
    rim.sort_by_key(|&(i, j)| (j, i));
    let top = rim.iter().map(|(i, j)| i + j).min().unwrap_or(0);
    let points: Vec<GridPoint> = rim
        .into_iter()
        .chain(tiling.tiles.iter().copied())
        .collect();
    let shown = points.len() - (tiling.tiles.len() - laid.len());
    let mut terms = PictureTerms::default();
    let mut texts = Vec::new();
    for point in &points {
        let corner = &tiling.corners[point];
        let changed = corner
            .by_left
            .paths()
            .first()
            .or(corner.by_right.paths().first());
        let onward = display.without_hidden(store, &onward(tiling, *point, colours), &[]);
        terms.push(onward, changed);
        texts.push(display.text(store, corner.term, SPOT));
    }
    let fill = |lattice, labels: &[Label]| {
        draw(lattice, tiling, &points, labels, &texts[..shown], colours)
    };
    let mut fitted = terms.fit(store, display, room, |labels, room| {
        fill(Lattice::of_terms(tiling.size, top, labels, room), labels)
    });
    if !fitted.fits || fitted.loss > MOST_LOSS {
        fitted = terms.loosely(store, display, room, |labels, room| {
            fill(Lattice::of_dots(tiling.size, top, labels, room), labels)
        });
    }
    let (spots, nodes) = fitted.rest;
    let (scene, beats) = lay_tile(fitted.scene, &nodes, laid.last().copied());
    let picture = Picture {
        scene,
        summary: String::new(),
        spots,
    };
    (picture, beats)
}

/// A corner's term, with the redexes that the two edges from it contract.
fn onward(tiling: &Tiling, (i, j): GridPoint, colours: [&[usize]; 2]) -> Tagged {
    let mut tagged = Tagged::plain(tiling.corners[&(i, j)].term);
    let by_left = tiling
        .corners
        .get(&(i + 1, j))
        .map(|it| (&it.by_left, colours[0][i]));
    let by_right = tiling
        .corners
        .get(&(i, j + 1))
        .map(|it| (&it.by_right, colours[1][j]));
    for (set, colour) in by_left.into_iter().chain(by_right) {
        let tag = Tag { colour, family: 0 };
        tagged
            .tags
            .extend(set.paths().iter().map(|path| (path.clone(), tag)));
    }
    tagged.tags.sort_by(|a, b| a.0.cmp(&b.0));
    tagged.tags.dedup_by(|a, b| a.0 == b.0);
    tagged
}

/// Leaves underlines on the last tile alone, and gives the beats that lay it: the redexes at its
/// top, and then their residuals on its two sides.
fn lay_tile(scene: Scene, nodes: &Nodes, tile: Option<GridPoint>) -> (Scene, Vec<Beat>) {
    let Some((i, j)) = tile else {
        return (scene.without_underlines(|_| true), Vec::new());
    };
    let [top, left, right, corner] =
        [(i - 1, j - 1), (i, j - 1), (i - 1, j), (i, j)].map(|at| nodes[&at]);
    let closed = scene.without_underlines(|node| ![top, left, right].contains(&node));
    let begun = closed.clone().without_underlines(|node| node != top);
    let open = [&begun, &closed].map(|scene| scene.only(|node| node != corner));
    (closed, Beat::all(open, [1.0, 2.0]))
}

/// The node of each corner.
type Nodes = FxHashMap<GridPoint, usize>;

/// The picture while it is drawn.
struct Grid {
    lattice: Lattice,
    spots: Vec<Spot>,
    /// Each corner's item, and its spot if the steps to it are listed.
    corners: FxHashMap<GridPoint, (Item, Option<usize>)>,
}

impl Grid {
    /// Gives the edge's spot, if it can be opened into its steps.
    fn edge(
        &mut self,
        from: GridPoint,
        to: (GridPoint, Item),
        set: &RedexSet,
        colour: usize,
        is_on_rim: bool,
    ) -> Option<usize> {
        let &(source, source_spot) = self.corners.get(&from)?;
        let ((i, j), target) = to;
        let arrow = match set.len() {
            0 => Arrow::new(Stroke::Equal, Ink::LINE, ""),
            1 => Arrow::new(Stroke::Step, Ink::colour(colour), ""),
            _ => Arrow::new(Stroke::Parallel, Ink::colour(colour), ""),
        };
        let is_given = is_on_rim || set.is_empty();
        let arrow = if is_given { arrow } else { arrow.provided() };
        let item = self.lattice.edge(source, target, &arrow);
        let steps = counted(set.len(), "step");
        let spot = Spot::new(
            item,
            format!("Edge from {},{} to {i},{j}: {steps}", from.0, from.1),
        );
        if source_spot.is_none() || set.len() > MAX_DRAWN_STEPS {
            self.spots.push(spot);
            return None;
        }
        self.spots.push(spot.reached(source_spot, set.sequence()));
        Some(self.spots.len() - 1)
    }

    /// Faint lines show the two far sides, as far as they are still to come.
    fn guide(&mut self, size: GridPoint) {
        let (rows, columns) = size;
        let last_column = (1..=columns)
            .take_while(|&j| self.corners.contains_key(&(rows, j)))
            .count();
        let last_row = (1..=rows)
            .take_while(|&i| self.corners.contains_key(&(i, columns)))
            .count();
        self.lattice.guide((rows, last_column), size);
        self.lattice.guide((last_row, columns), size);
    }
}

/// Each point has a label, and those that are shown so far have a text too.
fn draw(
    lattice: Lattice,
    tiling: &Tiling,
    points: &[GridPoint],
    labels: &[Label],
    texts: &[String],
    colours: [&[usize]; 2],
) -> (Scene, (Vec<Spot>, Nodes)) {
    let mut grid = Grid {
        lattice,
        spots: Vec::new(),
        corners: FxHashMap::default(),
    };

    let last_tile = (texts.len() > tiling.rim.len()).then_some(points[texts.len() - 1]);
    if let Some(last) = last_tile
        && last != tiling.size
    {
        grid.lattice.shade(last);
    }
    for ((&at, label), text) in points.iter().zip(labels).zip(texts) {
        let (i, j) = at;
        let corner = &tiling.corners[&at];
        let item = grid.lattice.corner(at, label);
        let (mut way, is_on_rim) = (None, grid.corners.len() < tiling.rim.len());
        if i > 0 {
            way = grid.edge(
                (i - 1, j),
                (at, item),
                &corner.by_left,
                colours[0][i - 1],
                is_on_rim,
            );
        }
        if j > 0 {
            way = way.or(grid.edge(
                (i, j - 1),
                (at, item),
                &corner.by_right,
                colours[1][j - 1],
                is_on_rim,
            ));
        }
        let spot = Spot::new(item, format!("Corner {i},{j}: {text}"));
        let is_reached = way.is_some() || at == (0, 0);
        grid.corners
            .insert(at, (item, is_reached.then_some(grid.spots.len())));
        grid.spots.push(if is_reached {
            spot.reached(way, Vec::new())
        } else {
            spot
        });
    }
    for (&at, label) in points.iter().zip(labels).skip(texts.len()) {
        grid.lattice.reserve(at, label);
    }
    grid.guide(tiling.size);
    let nodes = grid
        .corners
        .iter()
        .map(|(&at, (item, _))| (at, item.index()))
        .collect();
    (grid.lattice.finish(), (grid.spots, nodes))
}
