//! A force-directed layout: springs whose lengths are distances in the graph, relaxed in a seeded
//! random order.

use super::rows::Neighbours;
use crate::scene::Point;
use crate::scene::geometry::point;
use fastrand::Rng;

/// A large graph has springs to a few pivots, not between all pairs.
const MAX_SPRINGS: usize = 200_000;
const LEAST_PIVOTS: usize = 6;
const ROUNDS: usize = 24;
/// The heat falls fast until only the shortest springs pull fully, and slowly from there.
const FAST_COOLING: f32 = 0.5;
const SLOW_COOLING: f32 = 0.8;
const LOW_HEAT: f32 = 2.0;

#[derive(Clone, Copy)]
struct Spring {
    from: u32,
    to: u32,
    length: f32,
}

/// A spring from the pivot to each other node, as long as the shortest way there.
fn springs_from(pivot: u32, count: usize, neighbours: &Neighbours) -> Vec<Spring> {
    let mut is_seen = vec![false; count];
    is_seen[pivot as usize] = true;
    let mut springs = vec![Spring {
        from: pivot,
        to: pivot,
        length: 0.0,
    }];
    let mut next = 0;
    while let Some(&Spring {
        to: node, length, ..
    }) = springs.get(next)
    {
        for &other in neighbours.of(node as usize) {
            if !is_seen[other as usize] {
                is_seen[other as usize] = true;
                springs.push(Spring {
                    from: pivot,
                    to: other,
                    length: length + 1.0,
                });
            }
        }
        next += 1;
    }
    springs
}

fn springs(count: usize, edges: &[(u32, u32)]) -> Vec<Spring> {
    let neighbours = Neighbours::new(count, edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]));
    let along_edge = |&(from, to): &(u32, u32)| Spring {
        from,
        to,
        length: 1.0,
    };
    let mut springs: Vec<Spring> = edges.iter().map(along_edge).collect();
    let pivots = (MAX_SPRINGS / count).clamp(LEAST_PIVOTS.min(count), count);
    for nth in 0..pivots {
        springs.extend(springs_from(
            (nth * count / pivots) as u32,
            count,
            &neighbours,
        ));
    }
    springs.retain(|spring| spring.from != spring.to);
    springs
}

/// Positions in units of one edge. The first nodes stay at `drawn`.
pub(super) fn relax(count: usize, edges: &[(u32, u32)], drawn: &[Point]) -> Vec<Point> {
    let mut rng = Rng::with_seed(1);
    let mut springs = springs(count, edges);
    rng.shuffle(&mut springs);
    let mut at: Vec<Point> = (0..count).map(|_| point(rng.f32(), rng.f32())).collect();
    at[..drawn.len()].copy_from_slice(drawn);

    let longest = springs
        .iter()
        .map(|spring| spring.length)
        .fold(1.0, f32::max);
    let mut heat = longest * longest;
    let turn = springs.len() / ROUNDS;
    for _ in 0..ROUNDS {
        for &Spring { from, to, length } in &springs {
            let (from, to) = (from as usize, to as usize);
            let apart = at[to] - at[from];
            let strength = (heat / (length * length)).min(1.0);
            let pull = apart.unit() * ((apart.length() - length) / 2.0 * strength);
            if from >= drawn.len() {
                at[from] = at[from] + pull;
            }
            if to >= drawn.len() {
                at[to] = at[to] - pull;
            }
        }
        springs.rotate_left(turn);
        heat = (heat * FAST_COOLING).max(heat.min(LOW_HEAT) * SLOW_COOLING);
    }
    at
}
