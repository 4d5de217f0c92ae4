//! Sugiyama's layered layout, which can also grow round nodes that are already drawn.

use super::rows::{DRAWN, Neighbours, Wish, settle};
use crate::scene::model::sort_by_key;
use std::ops::Range;

/// Up to this many waypoints, long edges bend round the nodes between their ends.
const MAX_WAYPOINTS: usize = 400;
const WAYPOINT_WIDTH: f32 = 30.0;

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
        let (mut pieces, mut waypoints) = (Vec::with_capacity(edges.len()), Vec::new());
        for edge in edges {
            let (first, mut from) = (layer.len(), edge.0);
            if is_routed {
                for level in between(edge) {
                    pieces.push((
                        std::mem::replace(&mut from, layer.len() as u32),
                        layer.len() as u32,
                    ));
                    layer.push(level);
                    widths.push(WAYPOINT_WIDTH);
                }
                waypoints.push(first..layer.len());
            }
            pieces
                .extend((layer[from as usize] < layer[edge.1 as usize]).then_some((from, edge.1)));
        }
        let mut rows = vec![Vec::new(); layer.iter().max().map_or(0, |&last| last as usize + 1)];
        layer
            .iter()
            .enumerate()
            .for_each(|(node, &level)| rows[level as usize].push(node));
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

    /// The mean position of a node's neighbours above, below or both.
    fn barycentre(&self, node: usize, up: bool, down: bool) -> f32 {
        let (above, below) = (
            if up { self.above.of(node) } else { &[] },
            if down { self.below.of(node) } else { &[] },
        );
        match above.len() + below.len() {
            0 => self.x[node],
            count => {
                above
                    .iter()
                    .chain(below)
                    .map(|&other| self.x[other as usize])
                    .sum::<f32>()
                    / count as f32
            }
        }
    }

    fn place_row(
        &mut self,
        level: usize,
        reorder: bool,
        wish: &dyn Fn(&Layers, usize) -> (f32, f32),
    ) {
        let wish = |&node: &usize| {
            let (x, weight) = wish(self, node);
            (
                node,
                Wish {
                    x,
                    weight,
                    width: self.widths[node],
                },
            )
        };
        let mut row: Vec<(usize, Wish)> = self.rows[level].iter().map(wish).collect();
        if reorder {
            sort_by_key(&mut row, |(_, wish)| wish.x);
        }
        let (nodes, wishes): (Vec<usize>, Vec<Wish>) = row.into_iter().unzip();
        nodes
            .iter()
            .zip(settle(&wishes))
            .for_each(|(&node, x)| self.x[node] = x);
        self.rows[level] = nodes;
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

    pub fn arrange(&mut self) {
        let (levels, is_small) = (self.rows.len(), !self.waypoints.is_empty());
        let mut best = (usize::MAX, Vec::new());
        for sweep in 0..if is_small { 13 } else { 7 } {
            let downwards = sweep % 2 == 0;
            for level in (0..levels).map(|level| if downwards { level } else { levels - 1 - level })
            {
                self.place_row(level, true, &|layers, node| {
                    (layers.barycentre(node, downwards, !downwards), 1.0)
                });
                self.place_row(level, false, &|_, _| (0.0, 1.0));
            }
            if is_small {
                (0..3 * levels).for_each(|level| self.swap_neighbours(level % levels));
                let crossings = self.crossings();
                if crossings < best.0 {
                    best = (crossings, self.rows.clone());
                }
            }
        }
        if is_small {
            self.rows = best.1;
            (0..levels).for_each(|level| self.place_row(level, false, &|_, _| (0.0, 1.0)));
            for level in (0..8 * levels).map(|level| level % levels) {
                self.place_row(level, false, &|layers, node| {
                    (layers.barycentre(node, true, true), 1.0)
                });
            }
        }
    }

    /// Keeps the first nodes where they were, and hangs the others under their parents where there
    /// is room.
    pub fn arrange_round(&mut self, drawn: &[f32]) {
        self.x[..drawn.len()].copy_from_slice(drawn);
        for level in 0..self.rows.len() {
            let (old, new) = self.rows[level]
                .split_at(self.rows[level].partition_point(|&node| node < drawn.len()));
            // Each drawn node's position and width, and then the room that is free to its right.
            let mut taken: Vec<(f32, f32)> = old
                .iter()
                .map(|&node| (self.x[node], self.widths[node]))
                .collect();
            sort_by_key(&mut taken, |(x, _)| *x);
            for at in 1..taken.len() {
                taken[at - 1].1 =
                    taken[at].0 - taken[at - 1].0 - (taken[at].1 + taken[at - 1].1) / 2.0;
            }
            for &node in new {
                let mut x = self.barycentre(node, true, false);
                let after = taken.partition_point(|&(other, _)| other <= x);
                if (1..taken.len()).contains(&after) {
                    let (first, last) = (taken[0].0, taken[taken.len() - 1].0);
                    match &mut taken[after - 1].1 {
                        room if *room + 1.0 >= self.widths[node] => *room -= self.widths[node],
                        // Just outside the nearer end of the row, in the same order.
                        _ if x - first < last - x => x = first - (last - x) / 64.0,
                        _ => x = last + (x - first) / 64.0,
                    }
                }
                self.x[node] = x;
            }
            self.place_row(level, true, &|layers, node| {
                (layers.x[node], if node < drawn.len() { DRAWN } else { 1.0 })
            });
        }
    }
}
