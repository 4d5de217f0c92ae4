//! Looks for a good drawing by gradient descent from a few seeded starts. It moves only within the
//! space of drawings whose squares close.

use super::balance::Balance;
use super::cost::{Cost, TOUCH, Tally};
use super::space::Space;
use crate::scene::Point;
use crate::scene::geometry::point;

/// A round costs as much as there are pairs of nodes. All the starts together get about so many.
const EFFORT: usize = 24_000;
const STARTS: std::ops::Range<usize> = 1..16;
/// In rows a round costs less, and only a fresh start can change the order of a row.
const STARTS_IN_ROWS: usize = 20;
/// What one crossing costs there.
const CROSSING_IN_ROWS: f32 = 0.4;
const ROUGH_ROUNDS: usize = 90;
const FINE_ROUNDS: usize = 70;
/// How far a node moves in the first round, when a step is 1 long.
const ROUGH_STRIDE: f32 = 0.25;
const FINE_STRIDE: f32 = 0.06;
const CLEARING_STRIDES: [f32; 2] = [0.02, 0.04];
/// In a larger graph, lines are too close together for every node to keep clear.
const MOST_CLEARED: usize = 80;
/// In units of `TOUCH`, the least first.
const NUDGES: [f32; 13] = [
    0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 6.0, -6.0, 8.0, -8.0,
];
const NUDGING_ROUNDS: usize = 3;
/// What all the crossings cost, if there are as many as nodes.
const CROSSING_WEIGHT: f32 = 3.0;
/// How firmly a node that has been drawn keeps its place.
const ANCHOR_WEIGHT: f32 = 4.0;
const ANCHOR_IN_ROWS: f32 = 0.3;
/// Adam's method remembers this share of the last slopes, and of their squares.
const MOMENTUM: f32 = 0.8;
const MEMORY: f32 = 0.95;

fn descend(
    space: &Space,
    start: &[Point],
    rounds: usize,
    stride: f32,
    tally: impl Fn(&[Point]) -> Tally,
) -> Vec<Point> {
    let mut coordinates = space.coordinates(start);
    // One coordinate moves many nodes, and each of them by only a little.
    let stride = stride * (start.len() as f32 / coordinates.len() as f32).sqrt();
    let mut trends = vec![(Point::default(), 0.0_f32); coordinates.len()];
    for round in 0..rounds {
        let slopes = space.coordinates(&tally(&space.drawing(&coordinates)).slopes);
        let cooling = 1.0 - round as f32 / rounds as f32;
        for ((coordinate, (trend, spread)), slope) in
            coordinates.iter_mut().zip(&mut trends).zip(slopes)
        {
            *trend = slope.towards(*trend, MOMENTUM);
            *spread = (MEMORY * *spread).max(slope.dot(slope));
            *coordinate = *coordinate - *trend * (stride * cooling / (spread.sqrt() + 1e-6));
        }
    }
    space.drawing(&coordinates)
}

pub(super) fn best(space: &Space, cost: &Cost, layers: &[u32]) -> Vec<Point> {
    let count = layers.len();
    let starts = (EFFORT / (count * count)).clamp(STARTS.start, STARTS.end);
    let mut rng = fastrand::Rng::with_seed(7);
    let breadth = (count as f32).sqrt();
    let attempt = |_| {
        let scattered = |&layer: &u32| {
            point(
                (rng.f32() - 0.5) * breadth,
                0.6 * layer as f32 + 0.3 * rng.f32(),
            )
        };
        let start: Vec<Point> = layers.iter().map(scattered).collect();
        let rough = descend(space, &start, ROUGH_ROUNDS, ROUGH_STRIDE, |at| {
            cost.rough(at)
        });
        descend(space, &rough, FINE_ROUNDS, FINE_STRIDE, |at| cost.fine(at))
    };
    let mut drawings: Vec<Vec<Point>> = (0..starts).map(attempt).collect();
    if starts > 1 {
        let score = |at: &Vec<Point>| {
            cost.fine(at).total + CROSSING_WEIGHT * cost.crossings(at) as f32 / count as f32
        };
        // For numbers that are not negative, the order of the bits is that of the values.
        drawings.sort_by_cached_key(|at| score(at).to_bits());
    }
    drawings.swap_remove(0)
}

/// Moves the nodes from side to side only.
fn descend_in_rows(
    space: &Space,
    start: &[Point],
    rows: &[u32],
    tally: impl Fn(&[Point]) -> Tally,
) -> Vec<Point> {
    let at = descend(space, start, ROUGH_ROUNDS, ROUGH_STRIDE, tally);
    at.iter()
        .zip(rows)
        .map(|(at, &row)| point(at.x, row as f32))
        .collect()
}

pub(super) fn best_in_rows(
    space: &Space,
    balance: &Balance,
    cost: &Cost,
    rows: &[u32],
) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(7);
    let breadth = 2.0 * (rows.len() as f32).sqrt();
    let attempt = |_| {
        let start = Vec::from_iter(rows.iter().map(|_| point((rng.f32() - 0.5) * breadth, 0.0)));
        let at = descend_in_rows(space, &start, rows, |at| balance.tally(at));
        (
            balance.tally(&at).total + CROSSING_IN_ROWS * cost.crossings(&at) as f32,
            at,
        )
    };
    let best = (0..STARTS_IN_ROWS)
        .map(attempt)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, at)| at).unwrap_or_default()
}

/// The best drawing near another one, in which each row keeps its order.
pub(super) fn near_in_rows(space: &Space, balance: &Balance, start: &[Point]) -> Vec<Point> {
    descend(space, start, FINE_ROUNDS, 2.0 * FINE_STRIDE, |at| {
        balance.tally(at)
    })
}

/// The terms of `before` keep their order, and each new one starts below its first parent.
pub(super) fn grow_in_rows(
    space: &Space,
    balance: &Balance,
    rows: &[u32],
    edges: &[(u32, u32)],
    before: &[Point],
) -> Vec<Point> {
    let start = with_new_nodes(edges, before);
    descend_in_rows(space, &start, rows, |at| {
        anchored(balance.tally(at), at, before, ANCHOR_IN_ROWS)
    })
}

/// Gets the last nodes off edges that are not their own. If the squares hold one there, it is moved
/// aside by itself, and its squares open a little.
pub(super) fn clear_edges(
    space: &Space,
    cost: &Cost,
    layers: &[u32],
    mut at: Vec<Point>,
) -> Vec<Point> {
    let is_worth_trying = at.len() <= MOST_CLEARED;
    for stride in CLEARING_STRIDES {
        if is_worth_trying && !cost.touching(&at).is_empty() {
            at = descend(space, &at, FINE_ROUNDS / 2, stride, |at| cost.strict(at));
        }
    }
    cost.force_steps_down(&mut at, layers);
    if !is_worth_trying {
        return at;
    }
    let nudges = NUDGES
        .into_iter()
        .flat_map(|x| [0.0, 1.0, -1.0, 2.5, -2.5].map(|y| point(x, y) * TOUCH));
    for _ in 0..NUDGING_ROUNDS {
        for node in cost.touching(&at) {
            let home = at[node];
            let faults = |&nudge: &Point| {
                at[node] = home + nudge;
                (cost.rising(&at), cost.touching(&at).len())
            };
            at[node] = home + nudges.clone().min_by_key(faults).unwrap_or_default();
        }
    }
    at
}

/// Each new node starts below its first parent.
fn with_new_nodes(edges: &[(u32, u32)], before: &[Point]) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut start = before.to_vec();
    let count = 1 + edges.iter().map(|edge| edge.1 as usize).max().unwrap_or(0);
    for node in before.len()..count {
        let parent = edges
            .iter()
            .find(|edge| edge.1 as usize == node)
            .map_or(0, |edge| edge.0);
        let above = start.get(parent as usize).copied().unwrap_or_default();
        start.push(above + point(rng.f32() - 0.5, 0.7));
    }
    start
}

fn anchored(mut tally: Tally, at: &[Point], before: &[Point], weight: f32) -> Tally {
    for ((slope, &now), &then) in tally.slopes.iter_mut().zip(at).zip(before) {
        *slope = *slope + (now - then) * (2.0 * weight);
    }
    tally
}

/// The nodes of `before` hold on to their places.
pub(super) fn grow(
    space: &Space,
    cost: &Cost,
    edges: &[(u32, u32)],
    before: &[Point],
) -> Vec<Point> {
    let start = with_new_nodes(edges, before);
    let rough = descend(space, &start, ROUGH_ROUNDS / 2, ROUGH_STRIDE / 2.0, |at| {
        anchored(cost.rough(at), at, before, ANCHOR_WEIGHT)
    });
    descend(space, &rough, FINE_ROUNDS / 2, FINE_STRIDE, |at| {
        anchored(cost.fine(at), at, before, ANCHOR_WEIGHT)
    })
}
