//! What is wrong with a drawing in rows, from left to right. Its terms are to be written out, so
//! each needs room for its label.

use super::cost::Tally;
use crate::scene::Point;

/// From a label to a line that passes its row.
const ASIDE: f32 = 0.25;
/// A step that is the only way out of one term, and into the next, is upright.
const CHAIN_WEIGHT: f32 = 2.0;
const CROWDING_WEIGHT: f32 = 4.0;
const SLANT_WEIGHT: f32 = 0.12;
const CENTRING_WEIGHT: f32 = 0.25;
/// A level square is a rhombus if its bottom is under its top.
const SHEAR_WEIGHT: f32 = 2.0;

/// A sum of places, each with its factor.
type Sum = Vec<(usize, f32)>;

pub(super) struct Balance {
    /// These should be 0, each with its weight.
    small: Vec<(Sum, f32)>,
    /// These should be at least so far from 0.
    large: Vec<(Sum, f32)>,
}

impl Balance {
    /// `halves` has half of the width of each label. A usual one is 1 wide.
    pub fn new(
        rows: &[u32],
        halves: &[f32],
        lines: &[[usize; 2]],
        squares: &[[usize; 4]],
    ) -> Balance {
        let (mut small, mut large) = (Vec::new(), Vec::new());
        let in_row = |row: u32| (0..rows.len()).filter(move |&node| rows[node] == row);
        let difference = |a: usize, b: usize| vec![(a, 1.0), (b, -1.0)];
        for row in 0..=rows.iter().copied().max().unwrap_or(0) {
            let share = 1.0 / in_row(row).count() as f32;
            small.push((
                in_row(row).map(|node| (node, share)).collect(),
                CENTRING_WEIGHT,
            ));
            for a in in_row(row) {
                large.extend(
                    in_row(row)
                        .filter(|&b| b < a)
                        .map(|b| (difference(a, b), halves[a] + halves[b])),
                );
            }
        }
        for &[upper, lower] in lines {
            let neighbours = lines.iter().filter(|it| it[0] == upper || it[1] == lower);
            let is_chain = neighbours.count() == 1;
            let drop = (rows[lower] - rows[upper]) as f32;
            small.push((
                difference(upper, lower),
                if is_chain {
                    CHAIN_WEIGHT
                } else {
                    SLANT_WEIGHT / drop
                },
            ));
            for node in (rows[upper] + 1..rows[lower]).flat_map(in_row) {
                let along = (rows[node] - rows[upper]) as f32 / drop;
                large.push((
                    vec![(node, 1.0), (upper, along - 1.0), (lower, -along)],
                    halves[node] + ASIDE,
                ));
            }
        }
        let weight = SHEAR_WEIGHT / squares.len() as f32;
        let level = squares.iter().filter(|&&[_, b, c, _]| rows[b] == rows[c]);
        small.extend(level.map(|&[a, _, _, d]| (difference(a, d), weight)));
        Balance { small, large }
    }

    pub fn tally(&self, at: &[Point]) -> Tally {
        let mut tally = Tally::new(at.len());
        let value = |sum: &Sum| {
            sum.iter()
                .map(|&(node, factor)| at[node].x * factor)
                .sum::<f32>()
        };
        let mut add = |sum: &Sum, excess: f32, weight: f32| {
            tally.total += weight * excess * excess;
            for &(node, factor) in sum {
                tally.slopes[node].x += 2.0 * weight * excess * factor;
            }
        };
        for (sum, weight) in &self.small {
            add(sum, value(sum), *weight);
        }
        for (sum, least) in &self.large {
            let now = value(sum);
            if now.abs() < *least {
                add(sum, now - least.copysign(now), CROWDING_WEIGHT);
            }
        }
        tally
    }
}
