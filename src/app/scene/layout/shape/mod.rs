//! The shape of a small graph. Steps go down, and steps that commute make parallelograms, so that
//! independent redexes are seen as squares, cubes and grids.
//!
//! `space` finds all the drawings in which the squares close, `cost` says what a good drawing is,
//! and `search` looks for one among them. A graph that is small enough to teach with stands in rows:
//! `levels` chooses them, and `balance` takes the place of `cost`. `book` and `picture` make the scene.

mod balance;
mod book;
mod cost;
mod levels;
mod picture;
mod search;
mod space;
#[cfg(test)]
mod tests;

pub(crate) use picture::Appearance;

use crate::scene::Point;
use crate::scene::geometry::point;
use balance::Balance;
use cost::Cost;
use lambda_diamond::graph::Ranking;
use space::Space;

/// Where a graph's nodes are, when a step is about 1 long.
#[derive(Clone)]
pub(crate) struct Shape {
    at: Vec<Point>,
    edges: Vec<(u32, u32)>,
    /// Only a shape that stands in rows keeps them, to make room for its labels.
    squares: Vec<[u32; 4]>,
}

impl Shape {
    /// `edges` are sorted by source. A square is a top, two sides and a bottom. The nodes of a shape
    /// that the graph has grown from stay near their places.
    pub fn new(
        count: usize,
        edges: &[(u32, u32)],
        squares: &[[u32; 4]],
        before: Option<&Shape>,
    ) -> Shape {
        let stands_in_rows = count <= levels::MOST_LEVELLED;
        // Closing a square whose corners coincide lines up its terms. Only among many dots does that help.
        let is_to_close = |it: &[u32; 4]| {
            (!stands_in_rows || levels::is_proper(it))
                && !before.is_some_and(|old| old.has_open(*it))
        };
        let squares = &Vec::from_iter(squares.iter().copied().filter(is_to_close));
        let layers = Ranking::new(count, edges).layers;
        let cost = Cost::new(count, edges, &layers);
        let at = chain(&layers, edges)
            .or_else(|| ring(&layers, edges))
            .unwrap_or_else(|| {
                let space = Space::of(count, squares);
                if stands_in_rows {
                    return in_rows(&space, &cost, edges, squares, before);
                }
                let at = match before {
                    Some(before) => search::grow(&space, &cost, edges, &before.at),
                    None => with_first_step_on_left(search::best(&space, &cost, &layers), edges),
                };
                search::clear_edges(&space, &cost, &layers, at)
            });
        Shape {
            at,
            edges: edges.to_vec(),
            squares: if stands_in_rows {
                squares.clone()
            } else {
                Vec::new()
            },
        }
    }

    /// Closing such a square would reshuffle what has been drawn.
    fn has_open(&self, square: [u32; 4]) -> bool {
        match square.map(|node| self.at.get(node as usize).copied()) {
            [Some(a), Some(b), Some(c), Some(d)] => (a + d - b - c).length() > 0.5,
            _ => false,
        }
    }

    pub fn stands_in_rows(&self) -> bool {
        self.at.len() <= levels::MOST_LEVELLED
    }
}

fn in_rows(
    space: &Space,
    cost: &Cost,
    edges: &[(u32, u32)],
    squares: &[[u32; 4]],
    before: Option<&Shape>,
) -> Vec<Point> {
    let (count, squares) = (space.node_count(), levels::numbered(squares));
    let lines = levels::lines(count, edges, &squares);
    let rows = levels::rows(count, &lines, &squares);
    let balance = Balance::new(&rows, &vec![0.5; count], &lines, &squares);
    match before {
        Some(before) => search::grow_in_rows(space, &balance, &rows, edges, &before.at),
        None => with_first_step_on_left(search::best_in_rows(space, &balance, cost, &rows), edges),
    }
}

/// One term on each layer, and no step that skips a layer.
fn chain(layers: &[u32], edges: &[(u32, u32)]) -> Option<Vec<Point>> {
    let is_short =
        |&(from, to): &(u32, u32)| layers[from as usize].abs_diff(layers[to as usize]) <= 1;
    let is_chain =
        layers.iter().max() == Some(&(layers.len() as u32 - 1)) && edges.iter().all(is_short);
    is_chain.then(|| {
        layers
            .iter()
            .map(|&layer| point(0.0, layer as f32))
            .collect()
    })
}

/// One cycle through all the terms, clockwise from the top.
fn ring(layers: &[u32], edges: &[(u32, u32)]) -> Option<Vec<Point>> {
    let count = layers.len() as u32;
    let goes_round =
        |&(from, to): &(u32, u32)| (layers[from as usize] + 1) % count == layers[to as usize];
    let radius = count as f32 / std::f32::consts::TAU;
    let place = |&layer: &u32| {
        let (sine, cosine) = (layer as f32 / radius).sin_cos();
        point(sine, -cosine) * radius
    };
    let is_ring = layers.contains(&(count - 1)) && edges.iter().all(goes_round);
    is_ring.then(|| layers.iter().map(place).collect())
}

/// The leftmost redex of the first term leads to the left, as it would on a blackboard.
fn with_first_step_on_left(mut at: Vec<Point>, edges: &[(u32, u32)]) -> Vec<Point> {
    let mut targets = edges
        .iter()
        .take_while(|edge| edge.0 == 0)
        .map(|edge| at[edge.1 as usize].x);
    if let (Some(first), Some(last)) = (targets.next(), targets.last())
        && first > last
    {
        at.iter_mut().for_each(|at| at.x = -at.x);
    }
    at
}
