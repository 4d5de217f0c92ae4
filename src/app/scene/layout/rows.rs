//! Placing things along a row.

/// What one thing in a row would like.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub x: f32,
    pub weight: f32,
    pub width: f32,
}

/// The positions nearest to the wishes, by weighted least squares, that keep the order and leave no
/// overlap.
/// This is the pool-adjacent-violators algorithm, on positions less the widths before them.
pub(super) fn settle(wishes: &[Wish]) -> Vec<f32> {
    let mut offsets = Vec::with_capacity(wishes.len());
    // Each pool's mean, weight and count.
    let (mut pools, mut before) = (Vec::<(f64, f64, usize)>::new(), 0.0);
    for wish in wishes {
        let offset = before + f64::from(wish.width) / 2.0;
        before += f64::from(wish.width);
        offsets.push(offset);
        let mut pool = (f64::from(wish.x) - offset, f64::from(wish.weight), 1);
        while let Some((mean, weight, count)) = pools.pop_if(|previous| previous.0 > pool.0) {
            pool = (
                (mean * weight + pool.0 * pool.1) / (weight + pool.1),
                weight + pool.1,
                count + pool.2,
            );
        }
        pools.push(pool);
    }
    let means = pools
        .into_iter()
        .flat_map(|(mean, _, count)| std::iter::repeat_n(mean, count));
    means
        .zip(offsets)
        .map(|(mean, offset)| (mean + offset) as f32)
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
        pairs
            .clone()
            .for_each(|(node, _)| starts[node as usize] += 1);
        (0..count).for_each(|node| starts[node + 1] += starts[node]);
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
