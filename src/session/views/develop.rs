//! The Develop view: a parallel step beside the complete development.

use super::picture::{Picture, Route, Spot};
use super::proof::{Inference, MAX_INFERENCES, Proof};
use crate::error::{Bounded, Limit, Result, counted};
use crate::graph::Ranking;
use crate::limits::MAX_LABEL;
use crate::scene::layout::{Arrangement, Arrow, Drawing, triangle};
use crate::scene::{Ink, Item, Kind, Stroke};
use crate::session::Session;
use crate::session::display::{BRIEF, Display, LABEL, Showing, ShownTerm, Tagged, WHOLE};
use crate::term::{Path, Store, Term};
use crate::theory::{Orders, ParallelInference, ParallelRule, RedexSet, derive};
use crate::wasm::boundary::{parse_paths, plain, spell};
use crate::wasm::results::{numbers, parallel_rule_names};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

const MAX_ORDER_STATES: usize = 300;

/// @internal
#[derive(Serialize, Tsify)]
pub struct DevelopView {
    /// `X`, `Y` and `cdev X`.
    #[tsify(type = "[ShownTerm, ShownTerm, ShownTerm]")]
    terms: [ShownTerm; 3],
    all: Vec<String>,
    chosen: Vec<String>,
    /// The chosen step as single steps.
    sequence: Vec<String>,
    label: String,
    proof: Proof,
    /// The terms of the user's own order, each with what remains of the set.
    order: Vec<ShownTerm>,
    finished: bool,
    picture: Picture,
    /// The items of the picture that the user's order goes through.
    trail: Vec<u32>,
    routes: Vec<Route>,
}

/// The redexes that a selection names and that the term has. One saved with another term may name others.
pub(super) fn among(
    all: &RedexSet,
    store: &Store,
    term: Term,
    paths: &[String],
) -> Result<RedexSet> {
    let mut paths = parse_paths(paths)?;
    paths.retain(|path| all.contains(path));
    RedexSet::new(store, term, &paths)
}

pub(super) fn only(tagged: &Tagged, set: &RedexSet) -> Tagged {
    tagged
        .iter()
        .filter(|(path, _)| set.contains(path))
        .cloned()
        .collect()
}

/// Makes a parallel step, and gives the tagged residuals after it.
pub(super) fn after(
    store: &mut Store,
    term: Term,
    set: &RedexSet,
    tagged: &Tagged,
) -> Bounded<(Term, Tagged)> {
    let mut residuals = tagged.clone();
    Ok((set.contract(store, term, &mut residuals)?, residuals))
}

/// A parallel step on one redex has that redex's colour.
pub(super) fn parallel_arrow(redexes: &Tagged) -> Arrow {
    let ink = match &redexes[..] {
        [(_, first), rest @ ..] if rest.iter().all(|(_, tag)| tag.colour == first.colour) => {
            Ink::colour(first.colour)
        }
        _ => Ink::TEXT,
    };
    Arrow::new(
        Stroke::Parallel,
        ink,
        if redexes.is_empty() {
            "no redex".to_owned()
        } else {
            counted(redexes.len(), "redex")
        },
    )
}

#[wasm_bindgen]
impl Session {
    /// Without a choice, the first redex is chosen.
    pub fn develop(
        &mut self,
        moves: Vec<String>,
        chosen: Option<Vec<String>>,
        order: Vec<String>,
        as_orders: bool,
    ) -> Result<Ts<DevelopView>> {
        let (x, display) = (self.go_to(&moves)?, &self.display);
        let store = &mut self.scratch().store;
        let all = RedexSet::all(store, x)?;
        let set = among(
            &all,
            store,
            x,
            &chosen.unwrap_or_else(|| spell(all.paths().first())),
        )?;
        let tagged = self.replay.last().tag(all.paths());
        let (chosen, (y, residuals)) = (only(&tagged, &set), after(store, x, &set, &tagged)?);
        let (closing, z) = (set.with_residuals(store, x, &all)?.1, store.cdev(x)?);
        let derivation = derive(store, x, &set)?;

        let mut stops = vec![(x, chosen.clone())];
        for path in parse_paths(&order)? {
            let Some((term, remaining)) = stops
                .last()
                .filter(|(_, remaining)| remaining.iter().any(|(known, _)| *known == path))
            else {
                break;
            };
            stops.push(after(store, *term, &RedexSet::single(&path), remaining)?);
        }
        let (picture, trail) = if as_orders {
            orders(
                store,
                display,
                x,
                &set,
                &chosen,
                &parse_paths(&order[..stops.len() - 1])?,
            )?
        } else {
            let labels = [(x, &tagged), (y, &residuals), (z, &Vec::new())]
                .map(|(term, tagged)| display.label(store, term, tagged));
            let [x_text, y_text, z_text] = [x, y, z].map(|term| display.text(store, term, LABEL));
            let arrows = [
                parallel_arrow(&chosen),
                parallel_arrow(&residuals),
                Arrow::new(Stroke::Parallel, Ink::TEXT, "cdev"),
            ];
            let summary = format!(
                "Triangle: X ⇒ Y by {}, and Y ⇒ cdev X by {}.",
                arrows[0].caption, arrows[1].caption
            );
            let spots = vec![
                Spot::new(Item::node(0), format!("X is {x_text}")),
                Spot::new(Item::node(1), format!("Y is {y_text}")).reached(None, set.sequence()),
                Spot::new(Item::node(2), format!("cdev X is {z_text}"))
                    .reached(Some(1), closing.sequence()),
            ];
            (
                Picture::new(triangle(labels, arrows), summary, spots),
                Vec::new(),
            )
        };
        plain(DevelopView {
            terms: [(x, &tagged), (y, &residuals), (z, &Vec::new())]
                .map(|(term, tagged)| display.show(store, term, WHOLE, tagged, Showing::All, &[])),
            all: spell(all.paths()),
            chosen: spell(set.paths()),
            sequence: spell(set.sequence()),
            label: label_text(derivation[0].label),
            proof: proof(store, display, x, &derivation)?,
            order: stops
                .iter()
                .map(|(term, remaining)| {
                    display.show(store, *term, BRIEF, remaining, Showing::Tagged, &[])
                })
                .collect(),
            finished: stops
                .last()
                .is_some_and(|(_, remaining)| remaining.is_empty()),
            picture,
            trail,
            routes: vec![
                Route::new("X ⇒ Y", &[], set.sequence()),
                Route::new("Y ⇒ cdev X", &set.sequence(), closing.sequence()),
                Route::new("X ⇒ cdev X", &[], all.sequence()),
            ],
        })
    }
}

fn label_text(label: u64) -> String {
    if label > MAX_LABEL {
        "over 2^53".to_owned()
    } else {
        label.to_string()
    }
}

fn proof(
    store: &mut Store,
    display: &Display,
    term: Term,
    derivation: &[ParallelInference],
) -> Bounded<Proof> {
    let inference = |inference: &ParallelInference| {
        let names = store.binder_names(term, &inference.path);
        let mut text = |part: Term| {
            store
                .open_all(part, &names)
                .map(|opened| display.text(store, opened, 30))
        };
        let reduct = text(inference.reduct)?;
        let source = store.subterm(term, &inference.path).ok_or(Limit::Growth)?;
        let source = store
            .open_all(source, &names)
            .map(|opened| display.text(store, opened, 30))?;
        let (label, premise) = (label_text(inference.label), |nth: usize| {
            label_text(derivation[inference.premises[nth]].label)
        });
        let note = match inference.rule {
            ParallelRule::Beta => {
                format!(
                    "1 + {} + {} · {} = {label}",
                    premise(0),
                    premise(1),
                    label_text(inference.copies)
                )
            }
            ParallelRule::App => format!("{} + {} = {label}", premise(0), premise(1)),
            _ => label,
        };
        let (rule, premises) = (
            parallel_rule_names(inference.rule).1,
            numbers(&inference.premises),
        );
        Ok(Inference {
            rule,
            conclusion: format!("{source} ⇒ {reduct}"),
            note,
            premises,
        })
    };
    derivation
        .iter()
        .take(MAX_INFERENCES)
        .map(inference)
        .collect::<Bounded<_>>()
        .map(Proof::new)
}

/// The graph of all orders, and the items along one of them.
fn orders(
    store: &mut Store,
    display: &Display,
    term: Term,
    set: &RedexSet,
    tagged: &Tagged,
    order: &[Path],
) -> Bounded<(Picture, Vec<u32>)> {
    let orders = Orders::new(store, term, set, MAX_ORDER_STATES)?;
    let (mut tags, mut spots) = (
        vec![tagged.clone()],
        vec![Spot::new(Item::node(0), display.text(store, term, LABEL)).choosing(Vec::new())],
    );
    let (mut edges, mut inks) = (Vec::new(), Vec::new());
    for (from, steps) in orders.steps.iter().enumerate() {
        for (nth, &to) in steps.iter().enumerate() {
            let (path, tag) = tags[from][nth].clone();
            if to == tags.len() {
                let (reduct, remaining) = after(
                    store,
                    orders.states[from].0,
                    &RedexSet::single(&path),
                    &tags[from],
                )?;
                let text = format!(
                    "{}, with {} to go",
                    display.text(store, reduct, LABEL),
                    counted(remaining.len(), "redex")
                );
                spots.push(Spot::new(Item::node(to), text).reached(Some(from), [&path]));
                tags.push(remaining);
            }
            edges.push((from as u32, to as u32));
            inks.push(Ink::colour(tag.colour));
        }
    }
    let node = |(at, ((term, remaining), tags)): (usize, (&(Term, RedexSet), &Tagged))| {
        let kind = match () {
            () if remaining.is_empty() => Kind::End,
            () if at >= orders.steps.len() => Kind::Frontier,
            () => Kind::Term,
        };
        (kind, display.label(store, *term, tags))
    };
    let nodes: Vec<_> = orders
        .states
        .iter()
        .zip(&tags)
        .enumerate()
        .map(node)
        .collect();
    let layers = Ranking::new(nodes.len(), &edges).layers;
    let drawing = Drawing {
        nodes: &nodes,
        edges: &edges,
        layers: &layers,
        style: &|edge| (Stroke::Step, inks[edge]),
    };
    let (mut trail, mut state) = (Vec::new(), 0);
    for path in order {
        let Some((nth, steps)) = orders.states[state]
            .1
            .paths()
            .binary_search(path)
            .ok()
            .zip(orders.steps.get(state))
        else {
            break;
        };
        trail.push(Item::link(edges.partition_point(|edge| (edge.0 as usize) < state) + nth).0);
        state = steps[nth];
    }
    trail.push(Item::node(state).0);
    let summary = match orders.steps.len() == orders.states.len() {
        true => format!(
            "Every order of developing the set ends, and in the same term: {} in all.",
            counted(nodes.len(), "stage")
        ),
        false => format!(
            "There are too many orders to draw: these are the first {}.",
            counted(nodes.len(), "stage")
        ),
    };
    Ok((
        Picture::new(
            drawing.lay_out(Arrangement::Layered, None).0,
            summary,
            spots,
        ),
        trail,
    ))
}
