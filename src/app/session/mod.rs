//! One document, as the page asks about it. A question names a branch of the history by its moves,
//! so the page owns all the state, and a new session can take over at any time.
//!
//! Each view is a function from a request to plain data. `questions` lists them.

mod answers;
mod history;
mod motion;
mod questions;
#[cfg(test)]
mod tests;
mod text;
mod views;

pub(crate) use questions::{Request, Response};
pub(crate) use text::kinds::phrase_of;

use answers::outline::{self, Outline};
use history::moves::Move;
use history::replay::Replay;
use history::{definition, run};
use lambda_diamond::claim::Search;
use lambda_diamond::error::Result;
use lambda_diamond::limits::MAX_STORE_NODES;
use lambda_diamond::print::{Notation, Vocabulary};
use lambda_diamond::read::{Chain, Edition, Names, WrittenClaim, WrittenDerivation, WrittenGraph};
use lambda_diamond::reduce::{Calculus, Options, Strategy};
use lambda_diamond::term::{Passing, Term};
use serde::Deserialize;
use std::ops::Range;
use text::display::{Display, Preferences};
use text::letters::{self, Abbreviations, Letters};
use tsify::Tsify;

/// The terms of other branches are dropped once they take this many nodes.
const SPARE_NODES: usize = MAX_STORE_NODES / 16;

/// A document, and how to read it.
/// @internal
#[derive(Default, Deserialize, Tsify)]
pub struct Source {
    pub text: String,
    /// Which of its terms. Without a choice it is the last.
    #[tsify(optional)]
    pub term: Option<usize>,
    pub rules: Rules,
    pub preferences: Preferences,
}

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Rules {
    pub passing: Passing,
    pub names: Names,
    pub eta: bool,
    pub prelude: bool,
    /// The edition that the text was stored under. It keeps the meaning that it had then.
    #[serde(default)]
    pub edition: Edition,
    #[serde(default)]
    pub notation: Notation,
}

/// How Step chooses its move.
/// @internal
#[derive(Clone, Copy, Deserialize, Tsify)]
pub struct Pace {
    pub strategy: Strategy,
    pub stride: Stride,
}

/// @internal
#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Stride {
    Step,
    Definition,
}

pub(crate) struct Session {
    /// Before the document, for reading a changed text.
    blank: Calculus,
    /// As the document left it.
    original: Calculus,
    text: String,
    chains: Vec<Chain>,
    derivations: Vec<WrittenDerivation>,
    graphs: Vec<WrittenGraph>,
    claims: Vec<WrittenClaim>,
    searches: Vec<(views::claim::Hunt, Search)>,
    remarks: Vec<Range<usize>>,
    start: Term,
    outline: Outline,
    calculus: Calculus,
    /// The size of the store when it last held nothing that could be dropped.
    kept_nodes: usize,
    replay: Replay,
    preferences: Preferences,
    display: Display,
    letters: Letters,
    /// All the names, whatever the user folds. Steps by definition go by these.
    vocabulary: Option<Vocabulary>,
    explorer: Option<views::graph::Explorer>,
    running: Option<run::Running>,
}

impl Session {
    /// Reading never fails: the outline lists the mistakes.
    pub fn new(source: Source) -> Session {
        let Rules {
            passing,
            names,
            eta,
            prelude,
            edition,
            notation,
        } = source.rules;
        let mut calculus = Calculus::new(Options {
            passing,
            names,
            eta,
            prelude,
        });
        calculus.store.notation = notation;
        let edition = outline::edition_to_read(&calculus, &source.text, edition);
        let mut blank = calculus.clone();
        blank.edition = edition;
        let document = calculus.read_document(&source.text, edition);
        let (outline, term) =
            Outline::read(&mut calculus, &source.text, &document, edition, source.term);
        let start = term.unwrap_or_else(|| {
            let nothing = calculus.store.symbol("?");
            calculus.store.var(nothing)
        });
        Session {
            blank,
            original: calculus.clone(),
            graphs: document.graphs,
            claims: document.claims,
            searches: Vec::new(),
            text: source.text,
            chains: document.chains,
            derivations: document.derivations,
            remarks: document.remarks,
            start,
            outline,
            kept_nodes: calculus.store.node_count(),
            replay: Replay::new(&calculus.store, start),
            display: Display::new(&mut calculus, start, &source.preferences),
            letters: Letters::default(),
            vocabulary: None,
            preferences: source.preferences,
            calculus,
            explorer: None,
            running: None,
        }
    }

    /// Gives nothing if a long run of the history must be replayed first, by `advanceReplay`.
    pub fn ask(&mut self, request: Request) -> Result<Option<Response>> {
        self.replay.is_unfinished = false;
        match request.answer(self) {
            Err(_) if self.replay.is_unfinished => Ok(None),
            answer => answer.map(Some),
        }
    }

    /// Replays a branch, and gives its last term.
    fn go_to(&mut self, moves: &[Move]) -> Result<Term> {
        // A branch's own terms may be needed again at once, so only another branch makes them go.
        let is_same_start = moves
            .first()
            .is_some_and(|first| self.replay.moves.first() == Some(first));
        if !is_same_start && self.calculus.store.node_count() > self.kept_nodes + SPARE_NODES {
            self.drop_other_branches();
        }
        self.replay.go_to(&mut self.calculus, moves)?;
        Ok(self.replay.last().term)
    }

    /// As `go_to`, for a branch that is only an ornament. A long run on it is not worth a wait.
    fn can_go_to(&mut self, moves: &[Move]) -> Result<bool> {
        match self.go_to(moves) {
            Err(_) if std::mem::take(&mut self.replay.is_unfinished) => Ok(false),
            other => other.map(|_| true),
        }
    }

    /// The ends of runs are kept. A question about two long runs would otherwise lose one while it
    /// waits for the other.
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
        self.display = Display::new(&mut self.calculus, self.start, &self.preferences);
        self.letters = Letters::default();
        self.vocabulary = None;
        self.kept_nodes = self.calculus.store.node_count();
    }

    fn next_move(&mut self, term: Term, pace: Pace) -> Option<Move> {
        match pace.stride {
            Stride::Step => Move::next_by(pace.strategy, &self.calculus.store, term),
            Stride::Definition => self.next_by_definition(term),
        }
    }

    fn next_by_definition(&mut self, term: Term) -> Option<Move> {
        let Calculus { store, scope, .. } = &mut self.calculus;
        let vocabulary = self
            .vocabulary
            .get_or_insert_with(|| Vocabulary::new(store, scope, self.start, &[]));
        definition::next_move(self.calculus.clone(), &vocabulary.folding, term)
    }

    /// The letters for a term of the branch that has been replayed.
    fn letters_at(&mut self, at: usize) -> Abbreviations {
        let states = &self.replay.states;
        let earlier = &states[at.saturating_sub(letters::STILL_FOR)..at];
        let earlier: Vec<Term> = earlier.iter().map(|state| state.term).collect();
        let term = states[at].term;
        let busy = Strategy::Normal.next_redex(&self.calculus.store, term);
        let mut letters = self.letters.choose(
            &mut self.calculus,
            &self.display,
            term,
            &earlier,
            busy.as_ref(),
        );
        let unfolded = &self.preferences.unfolded;
        letters.retain(|&(_, letter)| {
            unfolded
                .iter()
                .all(|name| name != self.calculus.store.name(letter))
        });
        letters
    }

    /// A copy without η for one of the theorems' views. Dropping it gives the memory back.
    fn scratch(&self) -> Calculus {
        self.calculus
            .with_rules(self.calculus.store.passing(), false)
    }
}

impl Default for Rules {
    fn default() -> Rules {
        let Options {
            passing,
            names,
            eta,
            prelude,
        } = Options::default();
        Rules {
            passing,
            names,
            eta,
            prelude,
            edition: Edition::Current,
            notation: Notation::Paper,
        }
    }
}

fn prefer(session: &mut Session, preferences: Preferences) -> Result<()> {
    session.display = Display::new(&mut session.calculus, session.start, &preferences);
    if let Some(explorer) = &mut session.explorer {
        explorer.prefer(&preferences);
    }
    session.preferences = preferences;
    Ok(())
}
