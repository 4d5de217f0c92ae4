//! Why a graph has its shape: which steps commute, and which are residuals of one another.

use super::Graph;
use crate::term::Path;
use crate::theory::residual::follow;
use petgraph::unionfind::UnionFind;

/// Edges have their numbers from `Graph::pairs`.
pub struct Structure {
    /// The nodes of each tile whose two steps leave one residual of each other: its top, its two
    /// sides and its bottom.
    pub squares: Vec<[u32; 4]>,
    /// For each edge, an edge that stands for its family. A family is connected by "is a residual of".
    pub families: Vec<u32>,
    /// The same for parts of families. Two steps to one term, as in `I (I x)`, leave the same redex
    /// of each other and so are of one family. They are of two strands.
    pub strands: Vec<u32>,
}

impl Graph {
    #[doc(hidden)]
    pub fn structure(&self) -> Structure {
        let edges = self.pairs();
        let paths_from = |node| {
            self.edges(node)
                .into_iter()
                .flatten()
                .map(|edge| edge.path)
                .collect()
        };
        let paths: Vec<Vec<Path>> = (0..self.node_count()).map(paths_from).collect();
        let first_edge = |node: usize| edges.partition_point(|edge| (edge.0 as usize) < node);
        let mut families = UnionFind::<usize>::new(edges.len());
        let mut strands = families.clone();
        let mut squares = Vec::new();
        for (node, own) in paths.iter().enumerate() {
            let targets = self.targets(node);
            // For the steps p and q from this node, the edges of q/p. One that has not been explored
            // is absent.
            let mut after = vec![vec![Vec::<Option<usize>>::new(); own.len()]; own.len()];
            for (p, &target) in targets.iter().enumerate() {
                let mut residuals: Vec<(Path, usize)> = own.iter().cloned().zip(0..).collect();
                if follow(
                    &self.calculus.store,
                    self.class(node),
                    &own[p],
                    &mut residuals,
                )
                .is_err()
                {
                    continue;
                }
                for (path, q) in residuals {
                    let nth = paths[target as usize].binary_search(&path).ok();
                    let edge = nth.map(|nth| first_edge(target as usize) + nth);
                    after[p][q].push(edge);
                    if let Some(edge) = edge {
                        families.union(first_edge(node) + q, edge);
                        if targets[q] != target {
                            strands.union(first_edge(node) + q, edge);
                        }
                    }
                }
            }
            for (p, q) in (0..own.len()).flat_map(|q| (0..q).map(move |p| (p, q))) {
                if let ([Some(one)], [Some(other)]) = (&after[p][q][..], &after[q][p][..])
                    && edges[*one].1 == edges[*other].1
                {
                    squares.push([node as u32, targets[p], targets[q], edges[*one].1]);
                }
            }
        }
        let [families, strands] = [families, strands].map(|sets| {
            sets.into_labeling()
                .into_iter()
                .map(|it| it as u32)
                .collect()
        });
        Structure {
            squares,
            families,
            strands,
        }
    }
}

impl Graph {
    /// Whether the two differ only in their terms. Two steps between the same terms count as two.
    #[doc(hidden)]
    pub fn has_shape_of(&self, other: &Graph) -> bool {
        let shape = |graph: &Graph| {
            let mut shape = petgraph::Graph::<bool, usize>::new();
            let nodes =
                Vec::from_iter((0..graph.node_count()).map(|node| shape.add_node(node == 0)));
            let mut pairs = graph.pairs();
            pairs.sort_unstable();
            for same in pairs.chunk_by(|a, b| a == b) {
                shape.add_edge(
                    nodes[same[0].0 as usize],
                    nodes[same[0].1 as usize],
                    same.len(),
                );
            }
            shape
        };
        petgraph::algo::is_isomorphic_matching(&shape(self), &shape(other), bool::eq, usize::eq)
    }
}
