//! The Meaning view: a Böhm tree that unfolds on demand, and comparing two of them.

use super::picture::{Picture, Spot};
use crate::error::{Result, counted};
use crate::scene::layout::{TreeNode, tree};
use crate::scene::{Ink, Item, Kind, Label};
use crate::session::Session;
use crate::term::{Passing, Shape, Store, Symbol, Term};
use crate::theory::{Comparison, Head, compare, head_normal_form};
use crate::wasm::boundary::plain;
use serde::Serialize;
use std::collections::VecDeque;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Head steps for one node. Each click on it multiplies them by `RETRY`, up to three times.
const BUDGET: u64 = 1_000;
const RETRY: u64 = 10;
const LEVELS: usize = 5;
/// Beyond this many nodes, only those that were asked for unfold.
const UNASKED: usize = 40;
const MAX_NODES: usize = 600;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Likeness {
    #[tsify(type = "\"equal\" | \"different\" | \"unknown\"")]
    answer: &'static str,
    reason: String,
}

struct Bud {
    term: Term,
    parent: Option<usize>,
    /// The way from the root: "0.1" is the second argument of the first.
    address: String,
    /// The binders above it, outermost first.
    names: Vec<Symbol>,
    levels: usize,
}

#[wasm_bindgen]
impl Session {
    /// `unfolded` holds the address of each click.
    #[wasm_bindgen(js_name = bohmTree)]
    pub fn bohm_tree(&mut self, moves: Vec<String>, unfolded: Vec<String>) -> Result<Ts<Picture>> {
        let term = self.go_to(&moves)?;
        let store = &mut self.calculus.with_rules(Passing::Name, false).store;
        let (free, mut nodes, mut spots) = (store.names_in(term), Vec::new(), Vec::new());
        let mut buds = VecDeque::from([Bud {
            term,
            parent: None,
            address: String::new(),
            names: Vec::new(),
            levels: LEVELS,
        }]);
        while let Some(mut bud) = buds.pop_front() {
            let clicks = unfolded
                .iter()
                .filter(|address| **address == bud.address)
                .count() as u32;
            let is_open = clicks > 0
                || store.size(bud.term) == 1
                || (bud.levels > 0 && nodes.len() + buds.len() < UNASKED);
            let head = is_open
                .then(|| head_normal_form(store, bud.term, BUDGET * RETRY.pow(clicks.min(3))));
            let (text, kind, ink) = match head {
                None => ("…".to_owned(), Kind::Frontier, Ink::TEXT),
                Some(Head::Unknown) => ("not found yet".to_owned(), Kind::Frontier, Ink::FAINT),
                Some(Head::Bottom) => ("⊥".to_owned(), Kind::Word, Ink::WARNING),
                Some(Head::Found {
                    binders, arguments, ..
                }) if nodes.len() + buds.len() + arguments.len() + binders.len() > MAX_NODES => {
                    ("too large to draw".to_owned(), Kind::Word, Ink::FAINT)
                }
                Some(Head::Found {
                    binders,
                    head,
                    arguments,
                }) => {
                    let (mut taken, outer) = (free.clone(), bud.names.len());
                    taken.extend(&bud.names);
                    bud.names.extend(
                        binders
                            .into_iter()
                            .map(|hint| store.fresh_name(hint, &mut taken)),
                    );
                    for (nth, term) in arguments.into_iter().enumerate() {
                        let address = if bud.parent.is_none() {
                            nth.to_string()
                        } else {
                            format!("{}.{nth}", bud.address)
                        };
                        let levels = if clicks > 0 {
                            bud.levels.max(2)
                        } else {
                            bud.levels
                        }
                        .saturating_sub(1);
                        buds.push_back(Bud {
                            term,
                            parent: Some(nodes.len()),
                            address,
                            names: bud.names.clone(),
                            levels,
                        });
                    }
                    (
                        spell_head(store, &bud.names, outer, head),
                        Kind::Word,
                        Ink::TEXT,
                    )
                }
            };
            let place = if bud.parent.is_none() {
                "Root".to_owned()
            } else {
                format!("Node {}", bud.address)
            };
            let spot = Spot::new(
                Item::node(nodes.len()),
                format!("{place}: {}", if is_open { &text } else { "folded" }),
            );
            spots.push(if kind == Kind::Frontier && clicks < 3 {
                spot.choosing(vec![bud.address])
            } else {
                spot
            });
            nodes.push(TreeNode {
                parent: bud.parent,
                label: Label::new(&text),
                kind,
                ink,
            });
        }
        plain(Picture::new(
            tree(&nodes),
            format!("Böhm tree, with {} shown.", counted(nodes.len(), "node")),
            spots,
        ))
    }

    /// Compares the Böhm tree of a branch's last term with that of another term, or else of the branch's first.
    pub fn compare(&mut self, moves: Vec<String>, other: Option<String>) -> Result<Ts<Likeness>> {
        let term = self.go_to(&moves)?;
        let mut calculus = self.calculus.with_rules(Passing::Name, false);
        let is_reduct = other.is_none() && self.replay.is_beta_delta(&mut self.calculus.store);
        let other = other.map_or(Ok(self.replay.states[0].term), |text| {
            calculus.answer_about(term, &text)
        })?;
        let (answer, reason) = match compare(&mut calculus.store, term, other, 10 * BUDGET) {
            Comparison::Equal => ("equal", "The Böhm trees are the same.".to_owned()),
            Comparison::Different(0) => ("different", "The Böhm trees differ at the root.".to_owned()),
            Comparison::Different(level) => {
                ("different", format!("The Böhm trees differ {} below the root.", counted(level, "level")))
            }
            Comparison::Unknown if is_reduct => (
                "equal",
                "The trees are not all computed, but β- and δ-steps lead from one term to the other.".to_owned(),
            ),
            Comparison::Unknown => ("unknown", "The Böhm trees agree as far as they could be computed.".to_owned()),
        };
        plain(Likeness { answer, reason })
    }
}

/// `λx y. h`, where the binders are the names after the first `outer`.
fn spell_head(store: &Store, names: &[Symbol], outer: usize, head: Term) -> String {
    let head = match store.shape(head) {
        Shape::Bound(index) => names.iter().nth_back(index as usize).copied(),
        Shape::Var(name) | Shape::Ct(name) => Some(name),
        _ => None,
    };
    let (head, binders) = (
        head.map_or("?", |name| store.name(name)),
        names[outer..].iter().map(|&name| store.name(name)),
    );
    if names.len() == outer {
        head.to_owned()
    } else {
        format!("λ{}. {head}", binders.collect::<Vec<_>>().join(" "))
    }
}
