//! The rows of a branch, and what can be said of its last term.

use crate::error::{Result, counted};
use crate::limits::page::{BRIEF, MAX_COLOURED_REDEXES, MAX_PLAIN_SIZE, WHOLE};
use crate::reduce::Strategy;
use crate::session::Session;
use crate::session::display::{Showing, ShownTerm, Tagged};
use crate::session::moves::Move;
use crate::session::replay::Replay;
use crate::term::{Holds, Passing, Path, Store};
use crate::theory::residual::occurrences;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StepsRequest {
    pub moves: Vec<Move>,
    pub strategy: Strategy,
    pub max_rows: usize,
}

/// A term, and the move that follows it.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Row {
    pub term: ShownTerm,
    pub arrow: String,
    pub caption: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct StepsView {
    /// The last few moves.
    pub rows: Vec<Row>,
    pub current: ShownTerm,
    pub plain: Option<String>,
    pub status: String,
    /// The strategy's next move.
    pub next: Option<Move>,
    pub left: Option<Path>,
}

pub(in crate::session) fn steps(session: &mut Session, request: StepsRequest) -> Result<StepsView> {
    let StepsRequest {
        moves,
        strategy,
        max_rows,
    } = request;
    let term = session.go_to(&moves)?;
    let first_row = moves.len().saturating_sub(max_rows);
    let rows = (first_row..moves.len())
        .map(|at| row(session, at))
        .collect();
    let Session {
        calculus,
        replay,
        display,
        ..
    } = session;
    let is_short = calculus.store.size(term) <= MAX_PLAIN_SIZE;
    let plain = if is_short {
        calculus.print(term).ok()
    } else {
        None
    };
    let store = &mut calculus.store;
    let state = replay.last();
    let tagged = Tagged::numbered(state, state.colours.iter().map(|(path, _)| path));
    let copies = copies(store, replay);
    Ok(StepsView {
        rows,
        current: display.show_with_copies(store, &tagged, WHOLE, Showing::All, &copies),
        plain,
        status: status(store, replay, strategy),
        next: Move::next_by(strategy, store, term),
        left: Strategy::Left.next_redex(store, term),
    })
}

fn row(session: &mut Session, at: usize) -> Row {
    let store = &mut session.calculus.store;
    let state = &session.replay.states[at];
    let next = &session.replay.moves[at];
    let tagged = match next {
        Move::Step(path) => Tagged::one(state.term, path, state.colour(path).unwrap_or(0)),
        Move::Run(..) | Move::Evaluate => Tagged::plain(state.term),
    };
    Row {
        term: session.display.show(store, &tagged, BRIEF, Showing::Tagged),
        arrow: next.arrow(store, state.term),
        caption: next.caption(),
    }
}

/// Where the last step put its argument.
fn copies(store: &Store, replay: &Replay) -> Vec<Path> {
    let Some(Move::Step(path)) = replay.moves.last() else {
        return Vec::new();
    };
    let before = replay.states[replay.moves.len() - 1].term;
    let places = occurrences(store, before, path).unwrap_or_default();
    places
        .iter()
        .take(MAX_COLOURED_REDEXES)
        .map(|place| path.then(&place.0))
        .collect()
}

fn step_count(moves: &[Move]) -> Option<u64> {
    moves.iter().map(Move::step_count).sum()
}

fn status(store: &mut Store, replay: &Replay, strategy: Strategy) -> String {
    let term = replay.last().term;
    if !store.holds(term, Holds::REDEX) {
        let after = match step_count(&replay.moves) {
            Some(steps @ 1..) => format!(", after {}", counted(steps, "step")),
            _ => String::new(),
        };
        if store.holds(term, Holds::BY_NAME) {
            return format!(
                "Stuck by value{after}: what would be a redex by name has an argument that is no value."
            );
        }
        return format!("Normal form{after}.");
    }
    let earlier = &replay.states[..replay.moves.len()];
    if let Some(at) = earlier
        .iter()
        .rposition(|state| store.alpha_equal(state.term, term) == Ok(true))
    {
        let since = &replay.moves[at..];
        let ago = counted(step_count(since).unwrap_or(since.len() as u64), "step");
        return format!("This term has come back after {ago}, so these steps can repeat for ever.");
    }
    if strategy.has_step(store, term) {
        return String::new();
    }
    let form = match (store.passing, strategy) {
        (Passing::Name, Strategy::Head | Strategy::HeadSpine) => "Head normal form",
        (Passing::Name, Strategy::CallByName) => "Weak head normal form",
        (Passing::Name, Strategy::CallByValue) => "Weak normal form",
        _ => "No step",
    };
    format!("{form}: {strategy} stops here, but redexes remain.")
}
