//! A force-directed layout: springs whose lengths are distances in the graph, relaxed in a seeded
//! random order.

use super::rows::Neighbours;
use crate::scene::Point;
use crate::scene::model::point;
use fastrand::Rng;

/// A large graph has springs to a few pivots, not between all pairs.
const MAX_SPRINGS: usize = 200_000;
const ROUNDS: usize = 24;

/// Positions in units of one edge. The first nodes stay at `drawn`.
pub(super) fn relax(count: usize, edges: &[(u32, u32)], drawn: &[Point]) -> Vec<Point> {
    let neighbours = Neighbours::new(count, edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]));
    let mut springs: Vec<(u32, u32, f32)> = edges.iter().map(|&(a, b)| (a, b, 1.0)).collect();
    let pivots = (MAX_SPRINGS / count).clamp(6.min(count), count);
    for pivot in (0..pivots).map(|nth| nth * count / pivots) {
        let (mut seen, mut next) = (vec![false; count], springs.len());
        seen[pivot] = true;
        springs.push((pivot as u32, pivot as u32, 0.0));
        while let Some(&(_, node, length)) = springs.get(next) {
            let unseen = neighbours
                .of(node as usize)
                .iter()
                .filter(|&&other| !std::mem::replace(&mut seen[other as usize], true));
            springs.extend(unseen.map(|&other| (pivot as u32, other, length + 1.0)));
            next += 1;
        }
    }
    springs.retain(|&(a, b, _)| a != b);
    let mut rng = Rng::with_seed(1);
    rng.shuffle(&mut springs);
    let mut at: Vec<Point> = (0..count)
        .map(|node| {
            drawn
                .get(node)
                .copied()
                .unwrap_or(point(rng.f32(), rng.f32()))
        })
        .collect();
    let longest = springs.iter().map(|spring| spring.2).fold(1.0, f32::max);
    let (mut step, turn) = (longest * longest, springs.len() / ROUNDS);
    for _ in 0..ROUNDS {
        for &(a, b, length) in &springs {
            let (a, b) = (a as usize, b as usize);
            let apart = at[b] - at[a];
            let pull = apart.unit()
                * ((apart.length() - length) / 2.0 * (step / (length * length)).min(1.0));
            for (node, pull) in [(a, pull), (b, pull * -1.0)]
                .into_iter()
                .filter(|&(node, _)| node >= drawn.len())
            {
                at[node] = at[node] + pull;
            }
        }
        springs.rotate_left(turn);
        step = (step * 0.5).max(step.min(2.0) * 0.8);
    }
    at
}
