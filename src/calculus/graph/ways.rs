//! Finding terms, steps and ways in a graph, for the page.

use super::Graph;
use crate::reduce::Redexes;
use crate::term::{Dir, Path, RedexKind, Store, Term};
use crate::theory::check_nesting;

impl Graph {
    /// The node of a term from another store.
    #[doc(hidden)]
    pub fn find(&mut self, other: &Store, mut term: Term) -> Option<usize> {
        let store = &mut self.calculus.store;
        check_nesting(other, term).ok()?;
        store.check_memory().ok()?;
        store.adopt(other, &mut [&mut term]);
        let class = store.class(term).ok()?;
        self.by_class.get(&class).map(|&node| node as usize)
    }

    /// Which of a node's edges contracts the redex at a path.
    #[doc(hidden)]
    pub fn edge_at(&self, node: usize, path: &Path) -> Option<usize> {
        let mut redexes = Redexes::of(self.class(node));
        (0..self.targets(node).len()).find(|_| {
            redexes.next(&self.calculus.store);
            redexes.0.trail.iter().map(|(_, dir)| dir).eq(&path.0)
        })
    }

    /// For each of a node's edges, whether the by-value calculus has it too.
    #[doc(hidden)]
    pub fn by_value_has(&self, node: usize) -> impl Iterator<Item = bool> {
        let store = &self.calculus.store;
        let mut redexes = Redexes::of(self.class(node));
        self.targets(node).iter().map(move |_| {
            let operand = redexes.next(store).and_then(|(redex, kind)| match kind {
                RedexKind::Eta => store.subterm(redex, &Path(vec![Dir::Body, Dir::Function])),
                RedexKind::Beta | RedexKind::Delta => store.child(redex, Dir::Argument),
            });
            operand.is_some_and(|operand| store.is_value(operand))
        })
    }

    /// The steps of a shortest known path between two nodes.
    #[doc(hidden)]
    pub fn route(&self, from: usize, to: usize) -> Option<Vec<Path>> {
        let reached = self.breadth_first(from);
        let mut paths = Vec::new();
        let mut at = to;
        while at != from {
            let (_, parent) = (*reached.get(at)?)?;
            let edge = self.edges(parent)?.into_iter().find(|edge| edge.to == at)?;
            paths.push(edge.path);
            at = parent;
        }
        paths.reverse();
        Some(paths)
    }
}
