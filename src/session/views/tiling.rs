//! The Church–Rosser view for two branches: the grid, as far as its tiles have been laid.

use super::picture::{Picture, Route, Spot};
use crate::error::{Result, counted};
use crate::scene::layout::Lattice;
use crate::scene::{Ink, Kind, Label, Stroke};
use crate::session::Session;
use crate::session::display::LABEL;
use crate::theory::{RedexSet, Tiling, check_steps};
use crate::wasm::boundary::{invalid, plain};
use rustc_hash::FxHashMap;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

const MAX_TILES: usize = 2_500;
/// An edge with more single steps than this cannot be opened.
const MAX_EDGE_STEPS: usize = 200;

/// @internal
#[derive(Serialize, Tsify)]
pub struct TilingView {
    tiles: u32,
    caption: String,
    picture: Picture,
    routes: Vec<Route>,
}

#[wasm_bindgen]
impl Session {
    /// The two branches share their first `fork` moves.
    pub fn tiling(
        &mut self,
        left: Vec<String>,
        right: Vec<String>,
        fork: usize,
        laid: usize,
    ) -> Result<Ts<TilingView>> {
        let (mut sides, mut colours) = (Vec::new(), Vec::new());
        for moves in [&left, &right] {
            self.go_to(moves)?;
            let steps = self.replay.single_steps(&mut self.calculus.store, fork)?;
            colours.extend(self.replay.step_colours(fork, steps.len()));
            sides.push(steps);
        }
        let start = self
            .replay
            .states
            .get(fork)
            .ok_or_else(|| invalid("The branches do not share so many steps."))?
            .term;
        let (store, display) = (&mut self.scratch().store, &self.display);
        check_steps(store, start, &sides[0], "the left branch")?;
        check_steps(store, start, &sides[1], "the right branch")?;
        if sides[0].len() * sides[1].len() > MAX_TILES {
            return Err(invalid(
                "The picture takes grids of up to 2,500 tiles. Choose shorter branches.",
            ));
        }
        let [left, right] = [&sides[0], &sides[1]]
            .map(|side| side.iter().map(RedexSet::single).collect::<Vec<_>>());
        let tiling = Tiling::new(store, start, &left, &right)?;
        let (size, laid) = (tiling.size, laid.min(tiling.tiles.len()));

        let mut lattice = Lattice::new(size, &display.label(store, start, &[]));
        laid.checked_sub(1)
            .filter(|_| laid < size.0 * size.1)
            .into_iter()
            .for_each(|last| lattice.shade(tiling.tiles[last]));
        let rim = (0..=size.0)
            .map(|i| (i, 0))
            .chain((1..=size.1).map(|j| (0, j)));
        // Each corner's item, and its spot if steps to it are listed.
        let (mut placed, mut spots) = (FxHashMap::default(), Vec::new());
        for at @ (i, j) in rim.chain(tiling.tiles[..laid].iter().copied()) {
            let corner = &tiling.corners[&at];
            let text = display.text(store, corner.term, LABEL);
            let item = lattice.corner(
                at,
                if at == size { Kind::End } else { Kind::Term },
                &Label::new(&text),
            );
            let mut way = None;
            let sources = [
                (i.checked_sub(1).map(|i| (i, j)), &corner.by_left, i),
                (
                    j.checked_sub(1).map(|j| (i, j)),
                    &corner.by_right,
                    size.0 + j,
                ),
            ];
            for (source, set, step) in sources {
                let Some((source, &(from, spot))) =
                    source.and_then(|source| Some((source, placed.get(&source)?)))
                else {
                    continue;
                };
                let count = set.paths().len();
                let stroke = [Stroke::Dotted, Stroke::Step, Stroke::Parallel][count.min(2)];
                let edge = lattice.edge(from, item, stroke, Ink::colour(colours[step - 1]));
                let edge = Spot::new(
                    edge,
                    format!(
                        "Edge from {},{} to {i},{j}: {}",
                        source.0,
                        source.1,
                        counted(count, "step")
                    ),
                );
                match spot {
                    Some(spot) if count <= MAX_EDGE_STEPS => {
                        way.get_or_insert(spots.len());
                        spots.push(edge.reached(Some(spot), set.sequence()));
                    }
                    _ => spots.push(edge),
                }
            }
            let (spot, is_reached) = (
                Spot::new(item, format!("Corner {i},{j}: {text}")),
                way.is_some() || at == (0, 0),
            );
            placed.insert(at, (item, is_reached.then_some(spots.len())));
            spots.push(if is_reached {
                spot.reached(way, [])
            } else {
                spot
            });
        }

        lattice.guide(
            (
                size.0,
                (1..=size.1)
                    .take_while(|&j| placed.contains_key(&(size.0, j)))
                    .count(),
            ),
            size,
        );
        lattice.guide(
            (
                (1..=size.0)
                    .take_while(|&i| placed.contains_key(&(i, size.1)))
                    .count(),
                size.1,
            ),
            size,
        );

        let mut routes = vec![
            Route::new("left", &[], &sides[0]),
            Route::new("right", &[], &sides[1]),
        ];
        let caption = match (
            tiling.limit,
            laid.checked_sub(1).map(|last| tiling.tiles[last]),
        ) {
            (Some(limit), _) if laid == tiling.tiles.len() => {
                format!("Stopped after {}. {limit}", counted(laid, "tile"))
            }
            (None, _) if laid == tiling.tiles.len() => {
                let closing = [
                    tiling.steps_along((size.0, 0), size),
                    tiling.steps_along((0, size.1), size),
                ];
                for (name, (side, closing)) in ["left closes", "right closes"]
                    .into_iter()
                    .zip(sides.iter().zip(&closing))
                {
                    routes.extend(
                        (closing.len() <= MAX_EDGE_STEPS)
                            .then(|| Route::new(name, &side.iter().collect::<Vec<_>>(), closing)),
                    );
                }
                let [left, right] = closing.map(|steps| counted(steps.len(), "step"));
                let end = display.text(store, tiling.corners[&size].term, 20);
                format!(
                    "The branches meet in {end}, after {left} more on the left and {right} on the right."
                )
            }
            (_, Some((i, j))) => {
                format!(
                    "Tile {laid}: what remains of left step {i} and of right step {j} closes by residuals."
                )
            }
            (_, None) => {
                format!(
                    "{} on the left and {} on the right.",
                    counted(size.0, "step"),
                    counted(size.1, "step")
                )
            }
        };
        let picture = Picture::new(
            lattice.finish(),
            format!("Grid of {} by {} diamonds. {caption}", size.0, size.1),
            spots,
        );
        plain(TilingView {
            tiles: tiling.tiles.len() as u32,
            caption,
            picture,
            routes,
        })
    }
}
