//! The Meaning view: a Böhm tree that unfolds on demand, and comparing two of them.

use crate::limits::{BOHM_HEAD_STEPS, MAX_BOHM_NODES};
use crate::scene::layout::{TreeNode, tree};
use crate::scene::{Face, Ink, Item, Kind, Label};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot};
use crate::session::history::moves::Move;
use lambda_diamond::error::{Result, counted};
use lambda_diamond::print::{Phrase, PieceKind, Space};
use lambda_diamond::term::{Passing, Shape, Store, Symbol, Term};
use lambda_diamond::theory::bohm::{self, Comparison, Head, HeadForm, head_normal_form};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use tsify::Tsify;

/// Each click on a node multiplies its budget by this.
const BUDGET_GROWTH: u64 = 10;
const MOST_CLICKS: u32 = 3;
/// The levels that unfold at first.
const LEVELS: usize = 5;
/// Beyond this many nodes, only those that were asked for unfold.
const UNASKED_NODES: usize = 40;

/// @internal
#[derive(Default, Deserialize, Tsify)]
pub struct BohmRequest {
    pub moves: Vec<Move>,
    /// The address of each click.
    pub opened: Vec<String>,
}

/// A subtree that is still to be drawn.
struct Bud {
    term: Term,
    parent: Option<usize>,
    /// The way from the root: "0.1" is the second argument of the first.
    address: String,
    /// The binders above it, outermost first.
    names: Vec<Symbol>,
    /// How many levels unfold without a click, its own included.
    levels: usize,
}

struct Growth<'a> {
    store: &'a mut Store,
    face: Face,
    free: FxHashSet<Symbol>,
    buds: VecDeque<Bud>,
    nodes: Vec<TreeNode>,
    spots: Vec<Spot>,
}

impl Growth<'_> {
    fn unfold(&mut self, bud: Bud, clicks: u32) {
        let size = self.nodes.len() + self.buds.len();
        let is_atom = self.store.size(bud.term) == 1;
        let is_open = clicks > 0 || is_atom || (bud.levels > 0 && size < UNASKED_NODES);
        let budget = BOHM_HEAD_STEPS * BUDGET_GROWTH.pow(clicks.min(MOST_CLICKS));
        let head = is_open.then(|| head_normal_form(self.store, bud.term, budget));
        let words = |text: &str| Phrase::of(PieceKind::Keyword, text);
        let (phrase, kind, ink) = match head {
            None => (words("…"), Kind::Frontier, Ink::ACCENT),
            Some(Head::Unknown) => (words("not found yet"), Kind::Frontier, Ink::ACCENT),
            Some(Head::Bottom) => (words("⊥"), Kind::Word, Ink::WARNING),
            Some(Head::Found(form))
                if size + form.arguments.len() + form.binders.len() > MAX_BOHM_NODES =>
            {
                (words("too large to draw"), Kind::Word, Ink::FAINT)
            }
            Some(Head::Found(form)) => (self.branch(&bud, form, clicks > 0), Kind::Word, Ink::TEXT),
        };
        let place = match bud.parent {
            None => "Root".to_owned(),
            Some(_) => format!("Node {}", bud.address),
        };
        let content = if is_open { &phrase.text } else { "folded" };
        let mut spot = Spot::new(Item::node(self.nodes.len()), format!("{place}: {content}"));
        if kind == Kind::Frontier && clicks < MOST_CLICKS {
            spot = Spot {
                key: Some(bud.address),
                ..spot.choosable()
            };
        }
        self.spots.push(spot);
        self.nodes.push(TreeNode {
            parent: bud.parent,
            label: Label::term(&phrase, self.face),
            kind,
            ink,
        });
    }

    /// Adds a bud for each argument, and gives the node's own text: `λx y. h`.
    fn branch(&mut self, bud: &Bud, form: HeadForm, is_clicked: bool) -> Phrase {
        let mut taken = self.free.clone();
        taken.extend(&bud.names);
        let binders: Vec<Symbol> = form
            .binders
            .iter()
            .map(|&hint| self.store.fresh_name(hint, &mut taken))
            .collect();
        let names = [&bud.names[..], &binders].concat();
        // A click shows the node and one level below it.
        let levels = bud.levels.saturating_sub(1).max(usize::from(is_clicked));
        for (nth, term) in form.arguments.into_iter().enumerate() {
            let address = match bud.parent {
                None => nth.to_string(),
                Some(_) => format!("{}.{nth}", bud.address),
            };
            self.buds.push_back(Bud {
                term,
                parent: Some(self.nodes.len()),
                address,
                names: names.clone(),
                levels,
            });
        }
        let mut phrase = Phrase::default();
        let mut write = |kind, text: &str| phrase.push(kind, text, 0);
        for (nth, &binder) in binders.iter().enumerate() {
            match nth {
                0 => write(PieceKind::Lambda, "λ"),
                _ => write(PieceKind::Space(Space::Unbreakable), " "),
            }
            write(PieceKind::Binder, self.store.name(binder));
        }
        if !binders.is_empty() {
            write(PieceKind::Dot, ".");
            write(PieceKind::Space(Space::AfterDot), " ");
        }
        match self.store.shape(form.head) {
            Shape::Bound(index) => write(
                PieceKind::Variable,
                self.store.name(names[names.len() - 1 - index as usize]),
            ),
            Shape::Var(name) => write(PieceKind::Variable, self.store.name(name)),
            Shape::Ct(name) => write(PieceKind::Constant, self.store.name(name)),
            Shape::App(..) | Shape::Lm(..) => write(PieceKind::Ellipsis, "?"),
        }
        phrase
    }
}

pub(in crate::session) fn bohm_tree(
    session: &mut Session,
    request: BohmRequest,
) -> Result<Picture> {
    let term = session.go_to(&request.moves)?;
    let store = &mut session.calculus.with_rules(Passing::Name, false).store;
    let root = Bud {
        term,
        parent: None,
        address: String::new(),
        names: Vec::new(),
        levels: LEVELS,
    };
    let mut growth = Growth {
        free: store.names_in(term),
        store,
        face: session.display.face,
        buds: VecDeque::from([root]),
        nodes: Vec::new(),
        spots: Vec::new(),
    };
    while let Some(bud) = growth.buds.pop_front() {
        let clicks = request
            .opened
            .iter()
            .filter(|&address| *address == bud.address)
            .count();
        growth.unfold(bud, clicks as u32);
    }
    Ok(Picture {
        scene: tree(&growth.nodes),
        summary: format!(
            "Böhm tree, with {} shown.",
            counted(growth.nodes.len(), "node")
        ),
        spots: growth.spots,
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct CompareRequest {
    pub moves: Vec<Move>,
    /// Without one, the last term is compared with the first.
    pub other: Option<String>,
}

/// @internal
#[derive(Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "answer", content = "reason", rename_all = "camelCase")]
pub enum Likeness {
    Equal(&'static str),
    Different(String),
    Unknown(&'static str),
}

pub(in crate::session) fn compare(
    session: &mut Session,
    request: CompareRequest,
) -> Result<Likeness> {
    let term = session.go_to(&request.moves)?;
    let is_reduct =
        request.other.is_none() && session.replay.is_beta_delta(&mut session.calculus.store);
    let mut calculus = session.calculus.with_rules(Passing::Name, false);
    let other = match &request.other {
        Some(text) => calculus.answer_about(term, text)?,
        None => session.start,
    };
    let budget = BUDGET_GROWTH * BOHM_HEAD_STEPS;
    Ok(
        match bohm::compare(&mut calculus.store, term, other, budget) {
            Comparison::Equal => Likeness::Equal("The Böhm trees are the same."),
            Comparison::Different(0) => {
                Likeness::Different("The Böhm trees differ at the root.".to_owned())
            }
            Comparison::Different(level) => Likeness::Different(format!(
                "The Böhm trees differ {} below the root.",
                counted(level, "level")
            )),
            Comparison::Unknown if is_reduct => Likeness::Equal(
                "The trees are not all computed, but β- and δ-steps lead from one term to the other.",
            ),
            Comparison::Unknown => {
                Likeness::Unknown("The Böhm trees agree as far as they could be computed.")
            }
        },
    )
}
