//! What is wrong with a drawing, as a number, and which way each node should move to lessen that.

use crate::scene::Point;
use crate::scene::geometry::point;
use crate::scene::layout::rows::Neighbours;
use std::collections::VecDeque;

/// Two nodes should be as far apart as there are steps between them.
const DISTANCE_WEIGHT: f32 = 4.0;
/// A step that goes down n layers at once is as long as n to this power.
const LEAP: f32 = 0.7;
/// They must not come nearer than this.
const LEAST_APART: f32 = 0.55;
const CROWDING_WEIGHT: f32 = 8.0;
/// A step goes down by at least this much.
const LEAST_DROP: f32 = 0.4;
const DROP_WEIGHT: f32 = 10.0;
/// A step that the search has left flatter than this is forced down.
const FLAT: f32 = 0.08;
/// A node keeps so far from an edge that is not its own. In a crowd it cannot keep as far.
const CLEARANCE: std::ops::Range<f32> = 0.07..0.26;
const CLEARANCE_WEIGHT: f32 = 1.5;
/// A node that is nearer than this to an edge looks as if it were on it.
pub(super) const TOUCH: f32 = 0.045;
const STRICT_WEIGHT: f32 = 40.0;

pub(super) struct Cost {
    /// For each node, the length of the way to each earlier one, either way along the edges.
    distances: Vec<Vec<f32>>,
    /// Each pair of neighbours once.
    lines: Vec<[usize; 2]>,
    /// The steps that lie on no cycle.
    downwards: Vec<[usize; 2]>,

    clearance: f32,
}

/// The length of the shortest way from one node to each, which is infinite if there is none.
fn ways_from(start: usize, neighbours: &Neighbours, layers: &[u32], lengths: &[f32]) -> Vec<f32> {
    let mut ways = vec![f32::INFINITY; layers.len()];
    ways[start] = 0.0;
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for next in neighbours.of(node).iter().map(|&next| next as usize) {
            let way = ways[node] + lengths[layers[node].abs_diff(layers[next]) as usize];
            if way < ways[next] {
                ways[next] = way;
                queue.push_back(next);
            }
        }
    }
    ways
}

/// A sum of costs, with its slope at each node.
pub(super) struct Tally {
    pub total: f32,
    pub slopes: Vec<Point>,
}

impl Tally {
    pub fn new(count: usize) -> Tally {
        Tally {
            total: 0.0,
            slopes: vec![Point::default(); count],
        }
    }
    /// Adds `weight · shortfall²`, where the shortfall shrinks as `a` moves along `way`, and as `b`
    /// moves against it.
    fn add(&mut self, weight: f32, shortfall: f32, way: Point, a: usize, b: usize) {
        let slope = way * (2.0 * weight * shortfall);
        self.total += weight * shortfall * shortfall;
        self.slopes[a] = self.slopes[a] - slope;
        self.slopes[b] = self.slopes[b] + slope;
    }
}

impl Cost {
    pub fn new(count: usize, edges: &[(u32, u32)], layers: &[u32]) -> Cost {
        let forwards = Neighbours::new(count, edges.iter().copied());
        let either_way = Neighbours::new(count, edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]));
        let lengths: Vec<f32> = (0..count)
            .map(|skipped| (skipped.max(1) as f32).powf(LEAP))
            .collect();
        let to_earlier =
            |node: usize| ways_from(node, &either_way, layers, &lengths)[..node].to_vec();
        let mut lines: Vec<[usize; 2]> = edges
            .iter()
            .map(|&(a, b)| [a as usize, b as usize])
            .collect();
        lines.sort_unstable();
        lines.dedup();
        let has_cycle = lines.iter().any(|&[from, to]| layers[to] <= layers[from]);
        let reach: Vec<_> = (0..count)
            .filter(|_| has_cycle)
            .map(|node| ways_from(node, &forwards, layers, &lengths))
            .collect();
        let is_on_cycle = |&[from, to]: &[usize; 2]| has_cycle && reach[to][from].is_finite();
        let mut downwards: Vec<_> = lines
            .iter()
            .copied()
            .filter(|line| !is_on_cycle(line))
            .collect();
        // A cycle hangs from the first term, if that is on it.
        downwards.extend(
            lines
                .iter()
                .filter(|line| line[0] == 0 && line[1] != 0 && is_on_cycle(line)),
        );
        downwards.extend(
            lines
                .iter()
                .filter(|line| line[1] == 0 && line[0] != 0)
                .map(|line| [0, line[0]]),
        );
        lines.retain(|&[from, to]| from != to);
        Cost {
            distances: (0..count).map(to_earlier).collect(),
            lines,
            downwards,

            clearance: (0.9 / (count as f32).sqrt()).clamp(CLEARANCE.start, CLEARANCE.end),
        }
    }

    /// Whether nodes are far enough from each other, and steps go down.
    pub fn rough(&self, at: &[Point]) -> Tally {
        let mut tally = Tally::new(at.len());
        let weight = DISTANCE_WEIGHT / at.len() as f32;
        let least_apart = LEAST_APART.min(3.0 * self.clearance);
        for (a, distances) in self.distances.iter().enumerate() {
            for (b, &steps) in distances.iter().enumerate() {
                let apart = at[a] - at[b];
                let length = apart.length().max(1e-4);
                let way = apart * (1.0 / length);
                tally.add(weight / (steps * steps), steps - length, way, a, b);
                if length < least_apart {
                    tally.add(CROWDING_WEIGHT, least_apart - length, way, a, b);
                }
            }
        }
        for &[from, to] in &self.downwards {
            let shortfall = LEAST_DROP - (at[to].y - at[from].y);
            if shortfall > 0.0 {
                tally.add(DROP_WEIGHT, shortfall, point(0.0, 1.0), to, from);
            }
        }
        tally
    }

    /// Calls `found` with each node that is within some distance of an edge that is not its own,
    /// with that edge, and with the way from the edge to the node.
    fn grazes(&self, at: &[Point], within: f32, mut found: impl FnMut(usize, [usize; 2], Point)) {
        let mut from_top: Vec<usize> = (0..at.len()).collect();
        from_top.sort_by(|&a, &b| at[a].y.total_cmp(&at[b].y));
        let margin = point(within, within);
        for &[from, to] in &self.lines {
            let (least, most) = (at[from].min(at[to]) - margin, at[from].max(at[to]) + margin);
            let level = &from_top[from_top.partition_point(|&node| at[node].y < least.y)..];
            for &node in level.iter().take_while(|&&node| at[node].y <= most.y) {
                if node != from && node != to && (least.x..most.x).contains(&at[node].x) {
                    let apart = at[node] - at[node].nearest_on(at[from], at[to]);
                    if apart.dot(apart) < within * within {
                        found(node, [from, to], apart);
                    }
                }
            }
        }
    }

    fn with_clearance(&self, at: &[Point], clearance: f32, weight: f32) -> Tally {
        let mut tally = self.rough(at);
        self.grazes(at, clearance, |node, ends, apart| {
            for end in ends {
                tally.add(
                    weight / clearance / 2.0,
                    clearance - apart.length(),
                    apart.unit(),
                    node,
                    end,
                );
            }
        });
        tally
    }

    /// As `rough`, and whether each node keeps clear of the edges that are not its own.
    pub fn fine(&self, at: &[Point]) -> Tally {
        self.with_clearance(at, self.clearance, CLEARANCE_WEIGHT)
    }

    /// As `fine`, but it asks for only a little room, and will not do without that.
    pub fn strict(&self, at: &[Point]) -> Tally {
        self.with_clearance(at, 2.0 * TOUCH, STRICT_WEIGHT)
    }

    /// The nodes that touch an edge that is not their own, once for each such edge.
    pub fn touching(&self, at: &[Point]) -> Vec<usize> {
        let mut nodes = Vec::new();
        self.grazes(at, TOUCH, |node, _, _| nodes.push(node));
        nodes
    }

    /// How many steps fail to go down.
    pub fn rising(&self, at: &[Point]) -> usize {
        self.downwards
            .iter()
            .filter(|&&[from, to]| at[to].y < at[from].y + FLAT / 2.0)
            .count()
    }

    pub fn crossings(&self, at: &[Point]) -> usize {
        let parts = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
            let normal = point(at[b].y - at[a].y, at[a].x - at[b].x);
            normal.dot(at[c] - at[a]) * normal.dot(at[d] - at[a]) < -1e-6
        };
        let lines = self.lines.iter().enumerate();
        let pairs =
            lines.flat_map(|(nth, &one)| self.lines[..nth].iter().map(move |&other| (one, other)));
        pairs
            .filter(|&(one, other)| parts(one, other) && parts(other, one))
            .count()
    }

    /// Where closed squares and falling steps cannot both be had, the squares give way.
    pub fn force_steps_down(&self, at: &mut [Point], layers: &[u32]) {
        let mut from_top = self.downwards.clone();
        from_top.sort_by_key(|&[from, _]| layers[from]);
        for [from, to] in from_top {
            at[to].y = at[to].y.max(at[from].y + FLAT);
        }
    }
}
