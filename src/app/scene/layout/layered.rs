//! Sugiyama's layered layout, which can also grow round nodes that are already drawn.

use super::rows::{DRAWN, Neighbours, Wish, settle};
use crate::scene::model::sort_by_key;
use std::ops::Range;

/// Up to this many waypoints, long edges bend round the nodes between their ends.
const MAX_WAYPOINTS: usize = 400;
const WAYPOINT_WIDTH: f32 = 30.0;
/// Passes over the layers, by turns downwards and upwards.
const SWEEPS_IF_SMALL: usize = 13;
const SWEEPS_IF_LARGE: usize = 7;
/// Passes that swap neighbours, after each sweep of a small graph.
const SWAPPING_PASSES: usize = 3;
/// Passes that draw each node towards its neighbours, once the order is settled.
const STRAIGHTENING_PASSES: usize = 8;
/// A node that finds no room goes past the end of its row, by its distance from the other end over
/// this. So several of them keep their order.
const SQUEEZE: f32 = 64.0;

/// Whose neighbours a node is drawn towards.
#[derive(Clone, Copy, PartialEq)]
enum Towards {
    Above,
    Below,
    Both,
}

/// The graph's nodes, and after them the waypoints.
pub(super) struct Layers {
    pub rows: Vec<Vec<usize>>,
    pub x: Vec<f32>,
    /// For each edge, its waypoints. Empty if there are none at all.
    pub waypoints: Vec<Range<usize>>,
    widths: Vec<f32>,
    above: Neighbours,
    below: Neighbours,
}

impl Layers {
    pub fn new(edges: &[(u32, u32)], layers: &[u32], widths: &[f32]) -> Layers {
        let (mut layer, mut widths) = (layers.to_vec(), widths.to_vec());
        let between = |&(from, to): &(u32, u32)| layers[from as usize] + 1..layers[to as usize];
        let is_routed =
            edges.len() <= MAX_WAYPOINTS && edges.iter().flat_map(between).count() <= MAX_WAYPOINTS;
        // The edges that go down, cut at their waypoints.
        let mut pieces = Vec::with_capacity(edges.len());
        let mut waypoints = Vec::new();
        for edge in edges {
            let (mut from, to) = *edge;
            if is_routed {
                let first = layer.len();
                for level in between(edge) {
                    let waypoint = layer.len() as u32;
                    pieces.push((from, waypoint));
                    from = waypoint;
                    layer.push(level);
                    widths.push(WAYPOINT_WIDTH);
                }
                waypoints.push(first..layer.len());
            }
            if layer[from as usize] < layer[to as usize] {
                pieces.push((from, to));
            }
        }
        let mut rows = vec![Vec::new(); layer.iter().max().map_or(0, |&last| last as usize + 1)];
        for (node, &level) in layer.iter().enumerate() {
            rows[level as usize].push(node);
        }
        let below = Neighbours::new(layer.len(), pieces.iter().copied());
        let above = Neighbours::new(layer.len(), pieces.iter().map(|&(from, to)| (to, from)));
        Layers {
            rows,
            x: vec![0.0; layer.len()],
            waypoints,
            widths,
            above,
            below,
        }
    }

    /// The mean position of some of a node's neighbours.
    fn barycentre(&self, node: usize, towards: Towards) -> f32 {
        let above = if towards == Towards::Below {
            &[]
        } else {
            self.above.of(node)
        };
        let below = if towards == Towards::Above {
            &[]
        } else {
            self.below.of(node)
        };
        let count = above.len() + below.len();
        if count == 0 {
            return self.x[node];
        }
        let sum: f32 = above
            .iter()
            .chain(below)
            .map(|&other| self.x[other as usize])
            .sum();
        sum / count as f32
    }

    /// Sorts a row by where its nodes are now.
    fn sort_row(&mut self, level: usize) {
        sort_by_key(&mut self.rows[level], |&node| self.x[node]);
    }

    /// Moves a row's nodes as little as it takes to part them. The first `drawn` nodes hardly move.
    fn settle_row(&mut self, level: usize, drawn: usize) {
        let wish = |&node: &usize| Wish {
            x: self.x[node],
            weight: if node < drawn { DRAWN } else { 1.0 },
            width: self.widths[node],
        };
        let wishes: Vec<Wish> = self.rows[level].iter().map(wish).collect();
        for (&node, x) in self.rows[level].iter().zip(settle(&wishes)) {
            self.x[node] = x;
        }
    }

    fn pull_row(&mut self, level: usize, towards: Towards) {
        for at in 0..self.rows[level].len() {
            let node = self.rows[level][at];
            self.x[node] = self.barycentre(node, towards);
        }
    }

    /// Puts a row's nodes side by side, round the middle.
    fn pack_row(&mut self, level: usize) {
        for &node in &self.rows[level] {
            self.x[node] = 0.0;
        }
        self.settle_row(level, 0);
    }

    /// The crossings between the edges of two nodes in a row, if `left` stands to the left.
    fn crossings_of(&self, left: usize, right: usize) -> usize {
        let count = |side: &Neighbours| {
            let crossed = |&a: &u32| {
                side.of(right)
                    .iter()
                    .filter(|&&b| self.x[a as usize] > self.x[b as usize])
                    .count()
            };
            side.of(left).iter().map(crossed).sum::<usize>()
        };
        count(&self.above) + count(&self.below)
    }

    pub fn crossings(&self) -> usize {
        let in_row = |row: &Vec<usize>| {
            (0..row.len())
                .flat_map(|b| (0..b).map(move |a| (a, b)))
                .map(|(a, b)| self.crossings_of(row[a], row[b]))
                .sum::<usize>()
        };
        self.rows.iter().map(in_row).sum::<usize>() / 2
    }

    fn swap_neighbours(&mut self, level: usize) {
        for at in 1..self.rows[level].len() {
            let (left, right) = (self.rows[level][at - 1], self.rows[level][at]);
            if self.crossings_of(right, left) < self.crossings_of(left, right) {
                self.rows[level].swap(at - 1, at);
                self.x.swap(left, right);
            }
        }
    }

    /// Orders each row by its neighbours in the row that was ordered before it.
    fn sweep(&mut self, number: usize) {
        let levels = self.rows.len();
        for nth in 0..levels {
            let is_downwards = number.is_multiple_of(2);
            let (level, towards) = if is_downwards {
                (nth, Towards::Above)
            } else {
                (levels - 1 - nth, Towards::Below)
            };
            self.pull_row(level, towards);
            self.sort_row(level);
            self.pack_row(level);
        }
    }

    pub fn arrange(&mut self) {
        if self.waypoints.is_empty() {
            return (0..SWEEPS_IF_LARGE).for_each(|number| self.sweep(number));
        }
        let levels = self.rows.len();
        let passes = |count: usize| (0..count).flat_map(move |_| 0..levels);
        let (mut fewest_crossings, mut best_rows) = (usize::MAX, Vec::new());
        for number in 0..SWEEPS_IF_SMALL {
            self.sweep(number);
            passes(SWAPPING_PASSES).for_each(|level| self.swap_neighbours(level));
            let crossings = self.crossings();
            if crossings < fewest_crossings {
                (fewest_crossings, best_rows) = (crossings, self.rows.clone());
            }
        }
        self.rows = best_rows;
        passes(1).for_each(|level| self.pack_row(level));
        for level in passes(STRAIGHTENING_PASSES) {
            self.pull_row(level, Towards::Both);
            self.settle_row(level, 0);
        }
    }

    /// Keeps the first nodes where they were, and hangs the others under their parents where there
    /// is room.
    pub fn arrange_round(&mut self, drawn: &[f32]) {
        self.x[..drawn.len()].copy_from_slice(drawn);
        for level in 0..self.rows.len() {
            let (mut old, new): (Vec<usize>, Vec<usize>) = self.rows[level]
                .iter()
                .partition(|&&node| node < drawn.len());
            sort_by_key(&mut old, |&node| self.x[node]);
            let room_between = |pair: &[usize]| {
                self.x[pair[1]]
                    - self.x[pair[0]]
                    - self.widths[pair[0]].midpoint(self.widths[pair[1]])
            };
            let mut rooms: Vec<f32> = old.windows(2).map(room_between).collect();
            for node in new {
                let mut x = self.barycentre(node, Towards::Above);
                let to_its_left = old.partition_point(|&other| self.x[other] <= x);
                if let Some(room) = rooms.get_mut(to_its_left.wrapping_sub(1)) {
                    let (first, last) = (self.x[old[0]], self.x[old[old.len() - 1]]);
                    if room.ceil() >= self.widths[node] {
                        *room -= self.widths[node];
                    } else if x - first < last - x {
                        x = first - (last - x) / SQUEEZE;
                    } else {
                        x = last + (x - first) / SQUEEZE;
                    }
                }
                self.x[node] = x;
            }
            self.sort_row(level);
            self.settle_row(level, drawn.len());
        }
    }
}
