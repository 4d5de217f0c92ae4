//! A few terms that a view has chosen, with all the steps between them, drawn as a book would.

use crate::limits::SPOT;
use crate::scene::layout::{Appearance, Room, Shape};
use crate::scene::{Ink, Item, Kind, Manner, Scene};
use crate::session::answers::picture::Spot;
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::Bounded;
use lambda_diamond::term::{Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::orders::reducts;

/// More would be dots.
pub(super) const MOST_TERMS: usize = 24;

#[derive(Default)]
pub(super) struct SmallGraph {
    pub terms: Vec<Term>,
    classes: Vec<Term>,
}

/// Those with four different corners.
pub(super) fn squares_of(edges: &[(u32, u32)]) -> Vec<[u32; 4]> {
    let targets = |node: u32| {
        edges
            .iter()
            .filter(move |it| it.0 == node && it.1 != node)
            .map(|it| it.1)
    };
    let mut squares = Vec::new();
    for &(top, left) in edges.iter().filter(|it| it.0 != it.1) {
        for right in targets(top).filter(|&right| right > left) {
            let bottoms =
                targets(left).filter(|&it| it != top && targets(right).any(|other| other == it));
            squares.extend(bottoms.map(|bottom| [top, left, right, bottom]));
        }
    }
    squares
}

impl SmallGraph {
    pub fn find(&self, store: &mut Store, term: Term) -> Bounded<Option<usize>> {
        let class = store.class(term)?;
        Ok(self.classes.iter().position(|&it| it == class))
    }

    /// Gives its node, which it may have had before.
    pub fn add(&mut self, store: &mut Store, term: Term) -> Bounded<usize> {
        if let Some(node) = self.find(store, term)? {
            return Ok(node);
        }
        self.terms.push(term);
        self.classes.push(store.class(term)?);
        Ok(self.terms.len() - 1)
    }

    /// Adds the reducts of a node, as long as there are fewer terms than `most`. Tells whether all are in.
    pub fn expand(&mut self, store: &mut Store, node: usize, most: usize) -> Bounded<bool> {
        for path in RedexSet::all(store, self.terms[node])?.paths() {
            let reduct = store.step(self.terms[node], path)?;
            if self.find(store, reduct)?.is_none() && self.terms.len() >= most {
                return Ok(false);
            }
            self.add(store, reduct)?;
        }
        Ok(true)
    }

    /// Each pair of its terms that a step joins, once.
    pub fn edges(&self, store: &mut Store) -> Bounded<Vec<(u32, u32)>> {
        let mut edges = Vec::new();
        for (from, &term) in (0..).zip(&self.terms) {
            for class in reducts(store, term)? {
                let edge = self
                    .classes
                    .iter()
                    .position(|&it| it == class)
                    .map(|to| (from, to as u32));
                edges.extend(edge.filter(|it| !edges.contains(it)));
            }
        }
        Ok(edges)
    }

    pub fn shape(&self, edges: &[(u32, u32)]) -> Shape {
        Shape::new(self.terms.len(), edges, &squares_of(edges), None)
    }

    /// Its nodes and links have the numbers of the terms and the edges.
    pub fn scene(
        &self,
        store: &Store,
        display: &Display,
        shape: &Shape,
        style: &dyn Fn(usize) -> (Manner, Ink),
        names: &[(usize, String)],
        room: Room,
    ) -> Scene {
        let terms = PictureTerms(
            self.terms
                .iter()
                .map(|&it| (Tagged::plain(it), None))
                .collect(),
        );
        let appearance = Appearance {
            kinds: &vec![Kind::Term; self.terms.len()],
            style,
        };
        terms.on_shape(&mut store.clone(), display, room, shape, &appearance, names)
    }

    pub fn spot(&self, store: &mut Store, display: &Display, node: usize, remark: &str) -> Spot {
        Spot::new(
            Item::node(node),
            display.text(store, self.terms[node], SPOT) + remark,
        )
    }
}
