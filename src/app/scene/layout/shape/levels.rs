//! The row of each term in a small graph. Every step goes down by whole rows, opposite sides of a
//! square go down equally far, and its two middle corners share a row where they can.

/// A graph with no more terms than this is drawn in rows. Each of them is a bit of a `u32`.
pub(super) const MOST_LEVELLED: usize = 24;
/// A graph of up to so many rows may get one more, to close its squares.
const FEW_ROWS: u32 = 7;

/// For each node, the set of those that one or more lines lead to.
struct Reach(Vec<u32>);

impl Reach {
    fn leads(&self, from: usize, to: usize) -> bool {
        self.0[from] >> to & 1 == 1
    }

    fn add(&mut self, from: usize, to: usize) {
        let gained = self.0[to] | 1 << to;
        for node in 0..self.0.len() {
            if node == from || self.leads(node, from) {
                self.0[node] |= gained;
            }
        }
    }
}

/// Whether a square has four different corners.
pub(super) fn is_proper(square: &[u32; 4]) -> bool {
    (1..4).all(|nth| !square[..nth].contains(&square[nth]))
}

pub(super) fn numbered(squares: &[[u32; 4]]) -> Vec<[usize; 4]> {
    squares
        .iter()
        .map(|square| square.map(|node| node as usize))
        .collect()
}

/// Each pair of neighbours, the upper one first. On a cycle some step must go up, and that is one
/// which is no side of a square, if there is such a one.
pub(super) fn lines(count: usize, edges: &[(u32, u32)], squares: &[[usize; 4]]) -> Vec<[usize; 2]> {
    let mut steps = Vec::from_iter(edges.iter().map(|&(a, b)| [a as usize, b as usize]));
    steps.retain(|[from, to]| from != to);
    let mut reach = Reach(vec![0; count]);
    steps.iter().for_each(|&[from, to]| reach.add(from, to));
    let is_side = |step: [usize; 2]| {
        let has_it = |&[a, b, c, d]: &[usize; 4]| [[a, b], [a, c], [b, d], [c, d]].contains(&step);
        squares.iter().any(has_it)
    };
    steps
        .sort_by_cached_key(|&[from, to]| (reach.leads(to, from), !is_side([from, to]), from > to));
    let (mut below, mut lines) = (Reach(vec![0; count]), Vec::new());
    for [from, to] in steps {
        let [upper, lower] = if below.leads(to, from) {
            [to, from]
        } else {
            [from, to]
        };
        below.add(upper, lower);
        lines.push([upper, lower]);
    }
    lines.sort_unstable();
    lines.dedup();
    lines
}

#[derive(Clone, Copy)]
enum Wish {
    Down([usize; 2]),
    Parallelogram([usize; 4]),
    Level([usize; 2]),
}

impl Wish {
    /// Moves terms down towards this wish. Tells whether it held already.
    fn approach(self, rows: &mut [u32]) -> bool {
        match self {
            Wish::Down([upper, lower]) if rows[lower] <= rows[upper] => {
                rows[lower] = rows[upper] + 1
            }
            Wish::Level([a, b]) if rows[a] < rows[b] => rows[a] = rows[b],
            Wish::Level([a, b]) if rows[b] < rows[a] => rows[b] = rows[a],
            Wish::Parallelogram([a, b, c, d]) if rows[a] + rows[d] < rows[b] + rows[c] => {
                rows[d] += 1
            }
            Wish::Parallelogram([a, b, c, d]) if rows[a] + rows[d] > rows[b] + rows[c] => {
                let upper = rows[b].min(rows[c]);
                for middle in [b, c] {
                    rows[middle] += u32::from(rows[middle] == upper);
                }
            }
            _ => return true,
        }
        false
    }
}

/// Terms only move down, so this ends: with all wishes granted, or with a term below the `lowest` row.
fn granted(wishes: &[Wish], mut rows: Vec<u32>, lowest: u32) -> Option<Vec<u32>> {
    while rows.iter().all(|&row| row <= lowest) {
        if wishes.iter().all(|wish| wish.approach(&mut rows)) {
            return Some(rows);
        }
    }
    None
}

pub(super) fn rows(count: usize, lines: &[[usize; 2]], squares: &[[usize; 4]]) -> Vec<u32> {
    let mut wishes = Vec::from_iter(lines.iter().map(|&line| Wish::Down(line)));
    let mut rows = granted(&wishes, vec![0; count], count as u32).expect("the lines make no cycle");
    let last = rows.iter().copied().max().unwrap_or(0);
    let lowest = last + u32::from(last < FEW_ROWS);
    let closed = squares.iter().map(|&square| Wish::Parallelogram(square));
    let level = squares.iter().map(|&[_, b, c, _]| Wish::Level([b, c]));
    for wish in closed.chain(level) {
        wishes.push(wish);
        match granted(&wishes, rows.clone(), lowest) {
            Some(better) => rows = better,
            None => _ = wishes.pop(),
        }
    }
    rows
}
