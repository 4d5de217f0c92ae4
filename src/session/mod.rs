//! One document in the page's worker. A view asks about a branch of the history by giving its moves,
//! so the page owns all the state, and a new worker can take over at any time.

use self::display::{Display, Preferences, Span, utf16_positions};
use self::replay::Replay;
use self::views::{Explorer, Running};
use crate::error::{Error, Result, excerpt};
use crate::limits::MAX_STORE_NODES;
use crate::reduce::Calculus;
use crate::syntax::{Diagnostic, Document, Fix, Names, Style, print_with};
use crate::term::{Parts, Shape, Store, Term};
use crate::wasm::boundary::{Settings, invalid, plain};
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use std::hash::BuildHasher;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

mod display;
mod replay;
mod views;

const MAX_LISTED: usize = 500;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Finding {
    message: String,
    #[tsify(type = "[number, number]")]
    span: Span,
    line: u32,
    column: u32,
    /// The other reading: a setting, or other text for the span.
    #[tsify(type = "\"words\" | \"letters\" | undefined")]
    names: Option<&'static str>,
    replacement: Option<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Outline {
    errors: Vec<Finding>,
    notices: Vec<Finding>,
    terms: Vec<String>,
    /// Which of them the session is about.
    chosen: u32,
    /// Each defined name, with what it stands for.
    #[tsify(type = "[string, string][]")]
    definitions: Vec<[String; 2]>,
    /// Equal for two sessions in which the same steps make the same terms. Absent if there is no term to work on.
    fingerprint: Option<String>,
}

/// @internal
#[wasm_bindgen]
pub struct Session {
    /// As the document left it.
    original: Calculus,
    start: Term,
    /// The size of the store when it last held nothing that could be dropped.
    kept_nodes: usize,
    outline: Option<Outline>,
    calculus: Calculus,
    replay: Replay,
    preferences: Preferences,
    display: Display,
    explorer: Option<Explorer>,
    running: Option<Running>,
}

#[wasm_bindgen]
impl Session {
    /// Reading never fails: see `outline`. Without a `choice` the term is the document's last.
    #[wasm_bindgen(constructor)]
    pub fn new(
        text: &str,
        #[wasm_bindgen(unchecked_param_type = "CalculusOptions")] options: JsValue,
        choice: Option<usize>,
    ) -> Result<Session> {
        let mut calculus = Calculus::new(Settings::of(&options)?.options()?);
        let document = calculus.read_document(text);
        let last = document.terms.len().saturating_sub(1);
        let chosen = choice.map_or(last, |choice| choice.min(last));
        let term = document
            .terms
            .get(chosen)
            .filter(|_| document.errors.is_empty())
            .map(|(term, _)| *term);
        let outline = Some(outline(&mut calculus, text, &document, chosen, term));
        let start = term.unwrap_or_else(|| {
            let nothing = calculus.store.symbol("?");
            calculus.store.var(nothing)
        });
        let (replay, (preferences, display)) =
            (Replay::new(&calculus.store, start), Default::default());
        Ok(Session {
            original: calculus.clone(),
            start,
            kept_nodes: calculus.store.node_count(),
            outline,
            calculus,
            replay,
            preferences,
            display,
            explorer: None,
            running: None,
        })
    }

    /// It can be taken once.
    pub fn outline(&mut self) -> Result<Ts<Outline>> {
        plain(
            self.outline
                .take()
                .ok_or_else(|| invalid("The outline has been taken."))?,
        )
    }

    pub fn prefer(&mut self, de_bruijn: bool, fold: bool, unfolded: Vec<String>) {
        self.preferences = Preferences {
            de_bruijn,
            fold,
            unfolded,
        };
        self.display = Display::new(&mut self.calculus, &self.preferences, false);
        self.explorer
            .iter_mut()
            .for_each(|explorer| explorer.prefer(&self.preferences));
    }

    /// How many of the moves are valid. It fails where it cannot tell.
    #[wasm_bindgen(js_name = validMoves)]
    pub fn valid_moves(&mut self, moves: Vec<String>) -> Result<usize> {
        match self.go_to(&moves) {
            Err(error) if self.replay.is_unfinished || matches!(error, Error::Limit(_)) => {
                Err(error)
            }
            _ => Ok(self.replay.moves.len()),
        }
    }

    /// Whether the last question failed only because `advanceReplay` has work to do first.
    #[wasm_bindgen(js_name = wantsReplay)]
    pub fn wants_replay(&mut self) -> bool {
        std::mem::take(&mut self.replay.is_unfinished)
    }

    /// Replays a few more steps of a long run. Gives the count so far, unless the run is over.
    #[wasm_bindgen(js_name = advanceReplay)]
    pub fn advance_replay(&mut self, steps: u32) -> Option<u32> {
        self.replay.advance(steps.into()).map(|count| count as u32)
    }
}

impl Session {
    /// Replays a branch, and gives its last term.
    fn go_to(&mut self, moves: &[String]) -> Result<Term> {
        // Terms of other branches are dropped when they fill the store. This branch's own may be needed at once.
        let shares_start = self.replay.moves.first().is_some_and(|first| {
            moves
                .first()
                .is_some_and(|text| text.parse().as_ref() == Ok(first))
        });
        if !shares_start
            && self.calculus.store.node_count() > self.kept_nodes + MAX_STORE_NODES / 16
        {
            self.drop_other_branches();
        }
        self.replay.go_to(&mut self.calculus, moves)?;
        Ok(self.replay.last().term)
    }

    /// The ends of runs are kept. A question about two long runs would otherwise lose one while it waits for the other.
    fn drop_other_branches(&mut self) {
        let old = std::mem::replace(&mut self.calculus, self.original.clone());
        let mut jumps: Vec<_> = self.replay.jumps.drain().collect();
        let mut ends: Vec<_> = jumps
            .iter_mut()
            .flat_map(|((from, _), to)| [from, to])
            .collect();
        self.calculus.store.adopt(&old.store, &mut ends);
        self.replay = Replay::new(&self.calculus.store, self.start);
        self.replay.jumps.extend(jumps);
        self.display = Display::new(&mut self.calculus, &self.preferences, false);
        self.kept_nodes = self.calculus.store.node_count();
    }

    /// A copy without η for one of the theorems' views. Dropping it gives the memory back.
    fn scratch(&self) -> Calculus {
        self.calculus.with_rules(self.calculus.store.passing, false)
    }

    fn new_graph(&self) -> Result<crate::Graph> {
        Ok(crate::Graph::new(&self.original, self.start)?)
    }
}

fn outline(
    calculus: &mut Calculus,
    text: &str,
    document: &Document,
    chosen: usize,
    term: Option<Term>,
) -> Outline {
    let has_findings = !(document.errors.is_empty() && document.notices.is_empty());
    let positions = utf16_positions(if has_findings { text } else { "" });
    let finding = |diagnostic: &Diagnostic| {
        let place = diagnostic.place(text);
        let (names, replacement) = match &diagnostic.fix {
            Some(Fix::Names(names)) => (
                Some(if *names == Names::Letters {
                    "letters"
                } else {
                    "words"
                }),
                None,
            ),
            Some(Fix::Replace(replacement)) => (None, Some(replacement.clone())),
            None => (None, None),
        };
        let span = [diagnostic.span.start, diagnostic.span.end].map(|byte| positions[byte]);
        Finding {
            message: diagnostic.message.clone(),
            span,
            line: place.line,
            column: place.column,
            names,
            replacement,
        }
    };
    let Calculus { store, scope, .. } = calculus;
    let definition = |name, term| {
        [
            store.name(name).to_owned(),
            print_with(store, term, Style::PLAIN.within(12)),
        ]
    };
    Outline {
        errors: document.errors.iter().map(finding).collect(),
        notices: document.notices.iter().map(finding).collect(),
        terms: document
            .terms
            .iter()
            .take(MAX_LISTED)
            .map(|(_, span)| excerpt(&text[span.clone()]))
            .collect(),
        chosen: chosen as u32,
        definitions: scope
            .definitions()
            .take(MAX_LISTED)
            .scan(definition, |make, it| Some(make(it.name, it.term)))
            .collect(),
        fingerprint: term.map(|term| fingerprint(store, term)),
    }
}

fn fingerprint(store: &mut Store, term: Term) -> String {
    /// The hasher has only 32 bits in wasm.
    fn mix(a: u64, b: u64) -> u64 {
        (a.rotate_left(23) ^ b)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(31)
            .wrapping_add(a)
    }
    let digest = |store: &mut Store, term: Term| {
        let digest = store.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts: Parts<u64>| {
                Ok(match (parts, store.shape(part)) {
                    (Parts::App(function, argument), _) => mix(mix(1, function), argument),
                    (Parts::Lm(_, body), _) => mix(2, body),
                    (_, Shape::Var(name)) => mix(3, FxBuildHasher.hash_one(store.name(name))),
                    (_, Shape::Ct(name)) => mix(4, FxBuildHasher.hash_one(store.name(name))),
                    (_, index) => mix(5, FxBuildHasher.hash_one(index)),
                })
            },
        );
        digest.unwrap_or(0)
    };
    let mut rules = 0_u64;
    for ((function, argument), result) in store.signature.rules.clone() {
        let pair = FxBuildHasher.hash_one((store.name(function), store.name(argument)));
        rules = rules.wrapping_add(mix(pair, digest(store, result)));
    }
    format!(
        "{} {rules} {} {}",
        digest(store, term),
        store.passing as u8,
        store.eta
    )
}
