//! Breadth-first exploration. It works on α-classes, and finds a node's names only when they are
//! asked for.

use super::reducts::Reducts;
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_GRAPH_EDGES, MAX_STORE_NODES};
use crate::reduce::{Calculus, Redexes};
use crate::term::{Holds, Path, Store, Term};
use crate::theory::check_nesting;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::Range;

/// A step between two nodes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The node that it leads to.
    pub to: usize,
    /// The redex that it contracts.
    pub path: Path,
}

struct Vertex {
    class: Term,
    /// With the user's names.
    named: Option<Term>,
    /// The node that this one was found from, and by which of its redexes.
    parent: (u32, u32),
    /// Its part of `targets`. The nth edge is the nth redex, so no path is stored.
    edges: Range<u32>,
    expanded: bool,
}

/// A reduction graph: a node for each α-class and an edge for each redex. Node 0 is the start.
pub struct Graph {
    #[doc(hidden)]
    pub calculus: Calculus,
    nodes: Vec<Vertex>,
    targets: Vec<u32>,
    pub(super) by_class: FxHashMap<Term, u32>,
    reducts: Reducts,
    /// Every node before this one is expanded, or too deep to be.
    next: usize,
    edge_count: usize,
    unexpanded: usize,
    limit: Option<Limit>,
}

impl Graph {
    /// A graph that has only its start. It works in a copy of the calculus, which is freed with it.
    pub fn new(calculus: &Calculus, term: Term) -> Result<Graph, Limit> {
        let mut calculus = calculus.clone();
        check_nesting(&calculus.store, term)?;
        let class = calculus.store.class(term)?;
        let mut graph = Graph {
            calculus,
            nodes: Vec::new(),
            targets: Vec::new(),
            by_class: FxHashMap::default(),
            reducts: Reducts::default(),
            next: 0,
            edge_count: 0,
            unexpanded: 0,
            limit: None,
        };
        graph.add(class, (0, 0));
        graph.nodes[0].named = Some(term);
        Ok(graph)
    }

    fn add(&mut self, class: Term, parent: (u32, u32)) -> u32 {
        let node = self.nodes.len() as u32;
        let expanded = !self.calculus.store.holds(class, Holds::REDEX);
        self.nodes.push(Vertex {
            class,
            named: None,
            parent,
            edges: 0..0,
            expanded,
        });
        self.by_class.insert(class, node);
        self.unexpanded += usize::from(!expanded);
        node
    }

    /// Explores until the graph is complete, has `max_nodes` nodes or reaches a limit. It can be
    /// called again.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let mut graph = Graph::new(&calculus, term)?;
    /// graph.grow(100);
    /// assert_eq!((graph.node_count(), graph.edge_count()), (6, 7));
    /// assert_eq!(graph.facts().shortest, Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn grow(&mut self, max_nodes: usize) {
        self.grow_for(max_nodes, usize::MAX);
    }

    /// As `grow`, for about `work` node operations. Tells whether there is more to do within
    /// `max_nodes`.
    #[doc(hidden)]
    pub fn grow_for(&mut self, max_nodes: usize, mut work: usize) -> bool {
        while self.next < self.nodes.len() {
            if work == 0 {
                return true;
            }
            work = work.saturating_sub(self.expand(self.next, max_nodes));
            if !self.nodes[self.next].expanded
                && check_nesting(&self.calculus.store, self.nodes[self.next].class).is_ok()
            {
                return false;
            }
            self.next += 1;
        }
        false
    }

    /// Adds a node's edges, as far as `max_nodes` and the limits allow. Gives the work done.
    #[doc(hidden)]
    pub fn expand(&mut self, node: usize, max_nodes: usize) -> usize {
        if self.nodes[node].expanded {
            return 0;
        }
        // A node's edges lie together, so those that it has already move to the end.
        let old = self.nodes[node].edges.clone();
        let start = self.targets.len() as u32;
        self.targets
            .extend_from_within(old.start as usize..old.end as usize);
        match self.add_edges(node, old.len(), max_nodes) {
            Ok(expanded) => {
                self.nodes[node].expanded = expanded;
                self.unexpanded -= usize::from(expanded);
            }
            Err(limit) => self.limit = Some(limit),
        }
        self.nodes[node].edges = start..self.targets.len() as u32;
        self.edge_count += self.nodes[node].edges.len() - old.len();
        1 + std::mem::take(&mut self.reducts.work)
    }

    fn add_edges(&mut self, node: usize, known: usize, max_nodes: usize) -> Bounded<bool> {
        let (store, source) = (&mut self.calculus.store, self.nodes[node].class);
        check_nesting(store, source)?;
        check_room(store)?;
        let mut pending = self.reducts.of(store, source, known)?;
        for nth in known.. {
            let store = &mut self.calculus.store;
            let Some(class) = self.reducts.next(store, &mut pending)? else {
                break;
            };
            check_room(store)?;
            if self.targets.len() > MAX_GRAPH_EDGES {
                return Err(Limit::Edges);
            }
            let target = match self.by_class.get(&class) {
                Some(&target) => target,
                None if self.nodes.len() >= max_nodes => return Ok(false),
                None => self.add(class, (node as u32, nth as u32)),
            };
            self.targets.push(target);
        }
        Ok(true)
    }

    /// The terms found so far.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The steps found so far.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether every reduct has been found.
    pub fn is_complete(&self) -> bool {
        self.unexpanded == 0
    }

    /// The limit that exploring ran into, other than `max_nodes`.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }

    #[doc(hidden)]
    pub fn is_expanded(&self, node: usize) -> bool {
        self.nodes[node].expanded
    }

    #[doc(hidden)]
    pub fn targets(&self, node: usize) -> &[u32] {
        let edges = &self.nodes[node].edges;
        &self.targets[edges.start as usize..edges.end as usize]
    }

    pub(super) fn class(&self, node: usize) -> Term {
        self.nodes[node].class
    }

    /// The edges found so far from a node, leftmost-outermost first.
    pub fn edges(&self, node: usize) -> Option<Vec<Edge>> {
        if node >= self.nodes.len() {
            return None;
        }
        let targets = self.targets(node);
        let paths = Redexes::first(&self.calculus.store, self.class(node), targets.len());
        let edge = |(&to, path)| Edge {
            to: to as usize,
            path,
        };
        Some(targets.iter().zip(paths).map(edge).collect())
    }

    /// A node's term as text, with the names that it has on the first path found to it.
    pub fn term(&mut self, node: usize) -> Option<Result<String, Limit>> {
        let term = (node < self.nodes.len()).then(|| self.named(node))?;
        Some(self.calculus.print(term))
    }

    #[doc(hidden)]
    pub fn named(&mut self, node: usize) -> Term {
        let unnamed = self
            .ancestry(node)
            .take_while(|&at| self.nodes[at].named.is_none())
            .collect::<Vec<_>>();
        for &at in unnamed.iter().rev() {
            let (parent, nth) = self.nodes[at].parent;
            // Without the memory for its names, a node is shown as its class.
            let named = self.named_reduct(parent as usize, nth as usize);
            self.nodes[at].named = named.or(Some(self.class(at)));
        }
        self.nodes[node].named.unwrap_or(self.class(node))
    }

    fn named_reduct(&mut self, node: usize, nth: usize) -> Option<Term> {
        let store = &mut self.calculus.store;
        store.check_memory().ok()?;
        let mut redexes = Redexes::of(self.nodes[node].named?);
        let (redex, _) = std::iter::from_fn(|| redexes.next(store)).nth(nth)?;
        let contractum = store.contractum(redex).ok()?;
        Some(store.plug(&redexes.0.trail, contractum))
    }

    /// The node, its parent and so on, without the start.
    fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&at| Some(self.nodes[at].parent.0 as usize))
            .take_while(|&at| at != 0)
    }

    /// For each node that `from` reaches, its distance and the node before it.
    pub(super) fn breadth_first(&self, from: usize) -> Vec<Option<(usize, usize)>> {
        let mut reached = vec![None; self.nodes.len()];
        let mut queue = VecDeque::from([(from, 0)]);
        reached[from] = Some((0, from));
        while let Some((node, distance)) = queue.pop_front() {
            for &target in self.targets(node) {
                if reached[target as usize].is_none() {
                    reached[target as usize] = Some((distance + 1, node));
                    queue.push_back((target as usize, distance + 1));
                }
            }
        }
        reached
    }

    /// Every edge as its two ends, by source and then by redex.
    #[doc(hidden)]
    pub fn pairs(&self) -> Vec<(u32, u32)> {
        (0..self.nodes.len())
            .flat_map(|node| self.targets(node).iter().map(move |&to| (node as u32, to)))
            .collect()
    }
}

/// Half of the store is kept for the named terms.
fn check_room(store: &Store) -> Bounded<()> {
    if store.node_count() > MAX_STORE_NODES / 2 {
        return Err(Limit::Memory);
    }
    Ok(())
}
