//! All the drawings of a graph in which its squares are parallelograms.
//!
//! The square `[a, b, c, d]` closes when `a + d = b + c`, across and down alike. That is a linear
//! condition, so those drawings form a vector space. For a cube it has four dimensions: where the top
//! is, and one vector for each of the three redexes.

use crate::scene::Point;

/// What is smaller than this is a rounding error.
const TINY: f64 = 1e-9;

pub(super) struct Space {
    /// Orthonormal. Each vector has a number for each node.
    basis: Vec<Vec<f32>>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `a + d − b − c`, which is 0 if the square closes.
fn gap(drawing: &[f64], square: [u32; 4]) -> f64 {
    let [a, b, c, d] = square.map(|node| drawing[node as usize]);
    a + d - b - c
}

fn combination(basis: &[Vec<f64>], weights: &[f64]) -> Vec<f64> {
    let mut sum = vec![0.0; basis[0].len()];
    for (vector, &weight) in basis
        .iter()
        .zip(weights)
        .filter(|(_, weight)| **weight != 0.0)
    {
        sum.iter_mut()
            .zip(vector)
            .for_each(|(sum, it)| *sum += weight * it);
    }
    sum
}

fn has_two_equal(numbers: &[f64]) -> bool {
    let mut sorted = numbers.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted.windows(2).any(|pair| pair[1] - pair[0] < TINY)
}

/// Takes one dimension away. A reflection turns the basis until only its last vector has a gap.
fn close(basis: &mut Vec<Vec<f64>>, mut gaps: Vec<f64>) {
    let (length, last) = (dot(&gaps, &gaps).sqrt(), gaps.len() - 1);
    gaps[last] += length.copysign(gaps[last]);
    let (mirror, scale) = (combination(basis, &gaps), 2.0 / dot(&gaps, &gaps));
    basis.pop();
    for (vector, &weight) in basis
        .iter_mut()
        .zip(&gaps)
        .filter(|(_, weight)| **weight != 0.0)
    {
        vector
            .iter_mut()
            .zip(&mirror)
            .for_each(|(it, mirror)| *it -= scale * weight * mirror);
    }
}

impl Space {
    /// A square stays open if closing it would put two terms in one place.
    pub fn of(count: usize, squares: &[[u32; 4]]) -> Space {
        let unit = |node: usize| {
            (0..count)
                .map(|at| f64::from(u8::from(at == node)))
                .collect()
        };
        let mut basis: Vec<Vec<f64>> = (0..count).map(unit).collect();
        // Two nodes have one place in a random drawing only if they have in every drawing.
        let mut rng = fastrand::Rng::with_seed(1);
        let mut sample: Vec<f64> = (0..count).map(|_| rng.f64()).collect();
        for &square in squares {
            let opening = gap(&sample, square);
            if opening.abs() < TINY {
                continue;
            }
            let gaps: Vec<f64> = basis.iter().map(|vector| gap(vector, square)).collect();
            let (direction, share) = (combination(&basis, &gaps), opening / dot(&gaps, &gaps));
            let closed: Vec<f64> = sample
                .iter()
                .zip(direction)
                .map(|(it, by)| it - share * by)
                .collect();
            if !has_two_equal(&closed) {
                sample = closed;
                close(&mut basis, gaps);
            }
        }
        let narrowed = |vector: Vec<f64>| vector.into_iter().map(|it| it as f32).collect();
        Space {
            basis: basis.into_iter().map(narrowed).collect(),
        }
    }

    /// The coordinates of the drawing in this space that is nearest to any drawing.
    pub fn coordinates(&self, drawing: &[Point]) -> Vec<Point> {
        let along = |vector: &Vec<f32>| {
            let parts = drawing.iter().zip(vector);
            parts.fold(Point::default(), |sum, (&at, &weight)| sum + at * weight)
        };
        self.basis.iter().map(along).collect()
    }

    pub fn node_count(&self) -> usize {
        self.basis[0].len()
    }

    pub fn drawing(&self, coordinates: &[Point]) -> Vec<Point> {
        let mut drawing = vec![Point::default(); self.node_count()];
        for (vector, &coordinate) in self.basis.iter().zip(coordinates) {
            for (at, &weight) in drawing.iter_mut().zip(vector) {
                *at = *at + coordinate * weight;
            }
        }
        drawing
    }
}
