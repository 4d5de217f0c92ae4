//! The rows of a branch, and what can be said of its last term.

use crate::error::{Result, counted};
use crate::reduce::Strategy;
use crate::session::Session;
use crate::session::display::{BRIEF, Showing, ShownTerm, Tag, WHOLE};
use crate::session::replay::Move;
use crate::term::{Holds, Passing, Path, Store, Term};
use crate::theory::{Progress, check_steps, occurrences};
use crate::wasm::boundary::plain;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Larger terms are not written out in full after every click.
const MAX_PLAIN_SIZE: u32 = 300_000;

/// A term, and the move that follows it.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Row {
    term: ShownTerm,
    arrow: String,
    caption: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct StepsView {
    /// The last few moves.
    rows: Vec<Row>,
    current: ShownTerm,
    plain: Option<String>,
    status: String,
    /// The strategy's next move.
    next: Option<String>,
    left: Option<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Standing {
    /// A sentence for each step that a standard sequence could not take.
    offences: Vec<String>,
    /// The redexes of the last term that it may no longer take.
    passed: Vec<String>,
}

#[wasm_bindgen]
impl Session {
    pub fn steps(
        &mut self,
        moves: Vec<String>,
        strategy: &str,
        max_rows: usize,
    ) -> Result<Ts<StepsView>> {
        let (term, strategy) = (self.go_to(&moves)?, strategy.parse::<Strategy>()?);
        let rows = (moves.len().saturating_sub(max_rows)..moves.len())
            .map(|at| self.row(at))
            .collect();
        let status = self.status(term, strategy);
        let (store, replay) = (&mut self.calculus.store, &self.replay);
        let mut copies = Vec::new();
        if let Some(Move::Step(path)) = replay.moves.last() {
            let places =
                occurrences(store, replay.states[moves.len() - 1].term, path).unwrap_or_default();
            copies.extend(places.iter().take(200).map(|place| path.then(&place.0)));
        }
        let paths: Vec<Path> = replay
            .last()
            .colours
            .iter()
            .map(|(path, _)| path.clone())
            .collect();
        let current = self.display.show(
            store,
            term,
            WHOLE,
            &replay.last().tag(&paths),
            Showing::All,
            &copies,
        );
        let next = match strategy {
            Strategy::Complete => strategy
                .has_step(store, term)
                .then(|| "complete:1".to_owned()),
            _ => strategy
                .next_redex(store, term)
                .map(|path| path.to_string()),
        };
        let left = Strategy::Left
            .next_redex(store, term)
            .map(|path| path.to_string());
        let text = (store.size(term) <= MAX_PLAIN_SIZE)
            .then(|| self.calculus.print(term).ok())
            .flatten();
        plain(StepsView {
            rows,
            current,
            plain: text,
            status,
            next,
            left,
        })
    }

    /// Whether a branch is still standard.
    pub fn standing(&mut self, moves: Vec<String>) -> Result<Ts<Standing>> {
        let term = self.go_to(&moves)?;
        let store = &mut self.calculus.store;
        let paths = self.replay.single_steps(store, 0)?;
        let terms = check_steps(store, self.replay.states[0].term, &paths, "the sequence")?;
        let progress = Progress::of(store, &terms, &paths);
        let redexes = crate::reduce::Redexes::first(store, term, WHOLE);
        plain(Standing {
            offences: progress
                .offences
                .iter()
                .map(|offence| offence.explain())
                .collect(),
            passed: crate::wasm::boundary::spell(
                redexes.iter().filter(|path| !progress.allows(path)),
            ),
        })
    }
}

impl Session {
    fn row(&mut self, at: usize) -> Row {
        let (store, state, next) = (
            &mut self.calculus.store,
            &self.replay.states[at],
            &self.replay.moves[at],
        );
        let mut tagged = Vec::new();
        if let Move::Step(path) = next {
            tagged.push((
                path.clone(),
                Tag {
                    colour: state.colour(path).unwrap_or(0),
                    family: at + 1,
                },
            ));
        }
        let term = self
            .display
            .show(store, state.term, BRIEF, &tagged, Showing::Tagged, &[]);
        Row {
            term,
            arrow: arrow(store, state.term, next),
            caption: next.caption(),
        }
    }

    fn status(&mut self, term: Term, strategy: Strategy) -> String {
        let (store, replay) = (&mut self.calculus.store, &self.replay);
        let by_value = store.passing == Passing::Value;
        if !store.holds(term, Holds::REDEX) {
            let is_counted = replay
                .moves
                .iter()
                .all(|it| !matches!(it, Move::Evaluate | Move::Run(Strategy::Complete, _)));
            let after = match replay.moves.iter().map(Move::steps).sum() {
                steps @ 1.. if is_counted => format!(", after {}", counted(steps, "step")),
                _ => String::new(),
            };
            return match store.holds(term, Holds::BY_NAME) {
                true => {
                    format!(
                        "Stuck by value{after}: what would be a redex by name has an argument that is no value."
                    )
                }
                false => format!("Normal form{after}."),
            };
        }
        let earlier = &replay.states[..replay.moves.len()];
        if let Some(at) = earlier
            .iter()
            .rposition(|state| store.alpha_equal(state.term, term) == Ok(true))
        {
            let ago = counted(
                replay.moves[at..].iter().map(Move::steps).sum::<usize>(),
                "step",
            );
            return format!(
                "This term has come back after {ago}, so these steps can repeat for ever."
            );
        }
        let form = match strategy {
            _ if strategy.has_step(store, term) => return String::new(),
            Strategy::Head | Strategy::HeadSpine if !by_value => "Head normal form: ",
            Strategy::CallByName if !by_value => "Weak head normal form: ",
            Strategy::CallByValue if !by_value => "Weak normal form: ",
            _ => "No step: ",
        };
        format!("{form}{} stops here, but redexes remain.", strategy.name())
    }
}

pub(super) fn arrow(store: &Store, term: Term, next: &Move) -> String {
    match next {
        Move::Step(path) => format!(
            "→{}",
            store.redex_at(term, path).map_or("", |kind| kind.letter())
        ),
        Move::Run(Strategy::Complete, 1) => "⇒".to_owned(),
        _ => "→*".to_owned(),
    }
}
