//! All the parallel reducts of a term, on its graph. Whichever is picked, one more parallel step leads to `cdev X`.

use super::small_graph::{MOST_TERMS, SmallGraph};
use crate::limits::MAX_DEVELOPMENT_STATES;
use crate::scene::layout::Room;
use crate::scene::{Ink, Manner, Stroke};
use crate::session::answers::picture::Picture;
use crate::session::text::display::Display;
use lambda_diamond::error::{Bounded, counted};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::orders::Orders;
use rustc_hash::FxHashSet;

/// Each set of so many redexes is tried.
const MOST_REDEXES: usize = 7;
/// So many terms that are no parallel reducts are drawn round them.
const MOST_OUTSIDERS: usize = 7;
/// Names and binders of a term in the caption.
const QUOTED_NAMES: usize = 14;

pub(super) struct Family {
    graph: SmallGraph,
    /// For each parallel reduct, a smallest set that gives it. They are the first nodes, from `X` on.
    pub sets: Vec<Vec<Path>>,
    /// Whether no term of the whole graph is left out.
    is_whole: bool,
}

impl Family {
    /// Absent if there are too many to draw.
    pub fn of(store: &mut Store, x: Term, all: &RedexSet) -> Bounded<Option<Family>> {
        if all.len() > MOST_REDEXES {
            return Ok(None);
        }
        let mut choices = Vec::from_iter(0..1_u32 << all.len());
        choices.sort_by_key(|bits| bits.count_ones());
        let (mut graph, mut sets) = (SmallGraph::default(), Vec::new());
        for bits in choices {
            let chosen = all
                .paths()
                .iter()
                .enumerate()
                .filter(|(nth, _)| bits >> nth & 1 == 1);
            let set = Vec::from_iter(chosen.map(|(_, path)| path.clone()));
            let reduct = all.among(&set).contract(store, x)?;
            if graph.add(store, reduct)? == sets.len() {
                sets.push(set);
            }
        }
        if sets.len() > MOST_TERMS {
            return Ok(None);
        }
        let most = MOST_TERMS.min(sets.len() + MOST_OUTSIDERS);
        // A redex of cdev X has been created, and its result is the most telling of the outsiders.
        let cdev = store.cdev(x)?;
        let cdev = graph.add(store, cdev)?;
        let (mut is_whole, mut node) = (
            graph.expand(store, cdev, most.min(sets.len() + 1)).is_ok(),
            0,
        );
        while is_whole && node < graph.terms.len() {
            is_whole = graph.expand(store, node, most)?;
            node += 1;
        }
        Ok(Some(Family {
            graph,
            sets,
            is_whole,
        }))
    }

    /// The first term in the picture that no development of the redexes of `X` reaches.
    fn needing_created_redex(&self, store: &mut Store, all: &RedexSet) -> Bounded<Option<Term>> {
        let orders = Orders::new(store, self.graph.terms[0], all, MAX_DEVELOPMENT_STATES)?;
        let developed = orders
            .states
            .iter()
            .map(|state| store.class(state.0))
            .collect::<Bounded<FxHashSet<_>>>()?;
        let is_beyond = |&term: &Term| store.class(term).is_ok_and(|it| !developed.contains(&it));
        Ok(self
            .graph
            .terms
            .iter()
            .copied()
            .find(is_beyond)
            .filter(|_| orders.is_complete()))
    }

    fn overview(&self, store: &mut Store, display: &Display, all: &RedexSet) -> Bounded<String> {
        let (sets, terms) = (
            counted(1_usize << all.len(), "set"),
            counted(self.sets.len(), "term"),
        );
        let mut words = store.notation.restate(&format!(
            "X has {sets} of redexes, and one parallel step reaches {terms}."
        ));
        if self.graph.terms.len() > self.sets.len() {
            words += if self.is_whole {
                " The pale ones need more than that."
            } else {
                " The pale ones are some that need more than that."
            };
        }
        if let Some(term) = self.needing_created_redex(store, all)? {
            words += &format!(
                " To reach {}, a created redex is needed.",
                display.text(store, term, QUOTED_NAMES)
            );
        }
        Ok(words)
    }

    /// A lecture shows the terms, then the step to `Y`, and then the one on to `cdev X`. Gives the node of `Y` too.
    pub fn picture(
        &self,
        store: &mut Store,
        display: &Display,
        all: &RedexSet,
        y: Term,
        beat: Option<usize>,
        room: Room,
    ) -> Bounded<(Picture, Option<usize>)> {
        let (graph, count, notation) = (&self.graph, self.sets.len(), store.notation);
        let cdev = store.cdev(graph.terms[0])?;
        let [y, cdev] =
            [graph.find(store, y)?, graph.find(store, cdev)?].map(Option::unwrap_or_default);
        let edges = graph.edges(store)?;
        let style = |edge: usize| {
            let is_inside = (edges[edge].0.max(edges[edge].1) as usize) < count;
            (
                if is_inside {
                    Manner::Given
                } else {
                    Manner::Faded
                },
                Ink::LINE,
            )
        };
        let names = [(cdev, "cdev X"), (0, "X")].map(|(node, name)| (node, notation.restate(name)));
        let mut scene = graph.scene(store, display, &graph.shape(&edges), &style, &names, room);
        (count..graph.terms.len()).for_each(|node| scene.fade(node));
        let sides = [([0, y], Manner::Given), ([y, cdev], Manner::Provided)];
        for (ends, manner) in sides
            .into_iter()
            .take(beat.unwrap_or(2))
            .filter(|it| it.0[0] != it.0[1])
        {
            let has_edge = edges.contains(&(ends[0] as u32, ends[1] as u32));
            scene.arc(ends, Stroke::Parallel, Ink::ACCENT, manner, has_edge);
        }
        let closing =
            notation.restate("Whichever of them is Y, one more parallel step leads to cdev X.");
        let summary = match beat {
            Some(0) => self.overview(store, display, all)?,
            Some(_) => notation
                .restate("We pick one of them as Y. Can it reach cdev X in one parallel step?"),
            None => format!("{} {closing}", self.overview(store, display, all)?),
        };
        let spot = |node: usize| match node < count {
            true => graph
                .spot(store, display, node, ", a parallel reduct")
                .choosable(),
            false => graph.spot(store, display, node, ", which no one parallel step reaches"),
        };
        let spots = (0..graph.terms.len()).map(spot).collect();
        Ok((
            Picture {
                scene,
                summary,
                spots,
            },
            (beat != Some(0)).then_some(y),
        ))
    }
}
