//! Placing things along a row.

/// What one thing in a row would like.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub x: f32,
    pub weight: f32,
    pub width: f32,
}

/// Neighbours that touch, and so move as one.
struct Pool {
    /// Where its members would like the row to begin, on average.
    start: f64,
    weight: f64,
    count: usize,
}

impl Pool {
    fn joined(self, other: Pool) -> Pool {
        let weight = self.weight + other.weight;
        Pool {
            start: (self.start * self.weight + other.start * other.weight) / weight,
            weight,
            count: self.count + other.count,
        }
    }
}

/// The positions nearest to the wishes, by weighted least squares, that keep the order and leave no
/// overlap. This is the algorithm that pools adjacent violators.
///
/// Two things of width 10 that both wish to be at 0 end up at −5 and 5.
pub(super) fn settle(wishes: &[Wish]) -> Vec<f32> {
    // Where the middle of each would be, if the row began at 0 and had no gaps.
    let mut offsets = Vec::with_capacity(wishes.len());
    let mut pools = Vec::<Pool>::new();
    let mut width_before = 0.0;
    for wish in wishes {
        let offset = width_before + f64::from(wish.width) / 2.0;
        width_before += f64::from(wish.width);
        offsets.push(offset);
        let mut pool = Pool {
            start: f64::from(wish.x) - offset,
            weight: f64::from(wish.weight),
            count: 1,
        };
        while let Some(overlapping) = pools.pop_if(|previous| previous.start > pool.start) {
            pool = overlapping.joined(pool);
        }
        pools.push(pool);
    }
    let starts = pools
        .iter()
        .flat_map(|pool| std::iter::repeat_n(pool.start, pool.count));
    starts
        .zip(offsets)
        .map(|(start, offset)| (start + offset) as f32)
        .collect()
}

/// The weight of a node that has been drawn before: it gives way only to others like it.
pub(super) const DRAWN: f32 = 10_000.0;

/// For each node, the nodes at the other end of its edges.
pub(super) struct Neighbours {
    starts: Vec<u32>,
    nodes: Vec<u32>,
}

impl Neighbours {
    pub fn new(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Neighbours {
        let mut starts = vec![0; count + 1];
        for (node, _) in pairs.clone() {
            starts[node as usize] += 1;
        }
        for node in 0..count {
            starts[node + 1] += starts[node];
        }
        // Each node's start is now its end, and comes down as its neighbours are filled in.
        let mut nodes = vec![0; starts[count] as usize];
        for (node, other) in pairs {
            starts[node as usize] -= 1;
            nodes[starts[node as usize] as usize] = other;
        }
        Neighbours { starts, nodes }
    }

    pub fn of(&self, node: usize) -> &[u32] {
        &self.nodes[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}
