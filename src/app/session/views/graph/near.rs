//! The graph round the current term, for when the whole cannot be read. It comes from the history,
//! so it is there however far a run has gone beyond what has been explored.

use crate::limits::{LABEL, MAX_COLOURED_REDEXES, SPOT};
use crate::scene::layout::{Arrow, Neighbourhood, Room, Script};
use crate::scene::{Identity, Ink, Item, Key, Kind, Stroke};
use crate::session::answers::picture::{Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::text::tagged::Tagged;
use crate::session::{Pace, Session};
use lambda_diamond::error::{Result, counted};
use lambda_diamond::print::Look;
use lambda_diamond::term::{Holds, Path, Store, Term};
use serde::Serialize;
use tsify::Tsify;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Near {
    pub picture: Picture,
    /// The current term's item.
    current: u32,
    /// For each spot: how many moves of the branch to keep, and the move to make then.
    ways: Vec<(usize, Option<Move>)>,
    /// The links to the next terms, each with its redex.
    onward: Vec<(u32, Path)>,
}

struct Neighbour {
    term: Term,
    made: Move,
    arrow: Arrow,
}

fn kind(store: &Store, term: Term) -> Kind {
    Kind::of_term(!store.holds(term, Holds::REDEX), true)
}

/// One for each term that is a move away, from left to right. Step's own move is always among them.
fn neighbours(
    session: &mut Session,
    moves: &[Move],
    pace: Pace,
    room: Room,
) -> Result<(Vec<Neighbour>, usize)> {
    let term = session.replay.last().term;
    let mut found = Vec::<Neighbour>::new();
    let chosen = session.next_move(term, pace);
    if let Some(run @ Move::Run(..)) = &chosen {
        let end = session.go_to(&[moves, std::slice::from_ref(run)].concat())?;
        session.go_to(moves)?;
        found.push(Neighbour {
            term: end,
            made: run.clone(),
            arrow: Arrow::new(Stroke::Many, Ink::ACCENT, run.caption()),
        });
    }
    let mut redexes = session.replay.last().colours.clone();
    let count = found.len() + redexes.len();
    let (_, most) = Neighbourhood::capacity(room, count);
    // A step inside a name, or on a name itself, comes last: it makes a term that is hard to read.
    let letters = session.letters_at(moves.len());
    let store = &mut session.calculus.store;
    let printed = session.display.print(store, term, LABEL, &letters, &[]);
    let is_in_name = |path: &Path| printed.at(path).is_none_or(|it| it.look != Look::Written);
    let is_chosen = |path: &Path| chosen == Some(Move::Step(path.clone()));
    redexes.sort_by_cached_key(|(path, _)| (!is_chosen(path), is_in_name(path)));
    let readable = redexes.partition_point(|(path, _)| is_chosen(path) || !is_in_name(path));
    redexes.truncate(readable.max(1));
    redexes.truncate(most.saturating_sub(found.len()));
    redexes.sort_unstable();
    for (path, colour) in redexes {
        let reduct = store.step(term, &path)?;
        found.push(Neighbour {
            term: reduct,
            made: Move::Step(path),
            arrow: Arrow::new(Stroke::Step, Ink::colour(colour), ""),
        });
    }
    Ok((found, count))
}

pub(super) fn near(session: &mut Session, moves: &[Move], pace: Pace, room: Room) -> Result<Near> {
    let room = room.beside_overview();
    let term = session.go_to(moves)?;
    let (next, count) = neighbours(session, moves, pace, room)?;
    let letters = session.letters_at(moves.len());
    let first = moves
        .len()
        .saturating_sub(Neighbourhood::capacity(room, next.len()).0);
    let Session {
        calculus,
        replay,
        display,
        ..
    } = session;
    let store = &mut calculus.store;

    let mut wordings = Vec::new();
    let mut spots = Vec::new();
    let mut ways = Vec::new();
    let mut add = |store: &mut Store, name: &str, tagged: Tagged, changed: Option<Path>, way| {
        let text = format!(
            "{name}: {}",
            display.print(store, tagged.term, SPOT, &letters, &[]).text
        );
        spots.push(Spot::new(Item::node(spots.len()), text).choosable());
        wordings.push(display.wording_with(store, &tagged, changed.as_ref(), &letters));
        ways.push(way);
    };
    let changed_before = |at: usize| moves[..at].last().map(Move::place);
    let mut earlier = Vec::new();
    for (at, made) in moves.iter().enumerate().skip(first) {
        let state = &replay.states[at];
        let tagged = match made {
            Move::Step(path) => Tagged::one(state.term, path, state.colour(path).unwrap_or(0)),
            Move::Run(..) | Move::Evaluate => Tagged::plain(state.term),
        };
        add(store, "Earlier", tagged, Some(made.place()), (at, None));
        let stroke = if matches!(made, Move::Step(_)) {
            Stroke::Step
        } else {
            Stroke::Many
        };
        earlier.push(Arrow::new(stroke, Ink::FAINT, made.caption()));
    }
    let state = replay.last();
    let shown = |path: &&Path| next.iter().any(|it| it.made == Move::Step((*path).clone()));
    let redexes = Tagged::numbered(
        state,
        state.colours.iter().map(|(path, _)| path).filter(shown),
    );
    let redexes = display.without_hidden(store, &redexes, &letters);
    add(
        store,
        "Now",
        redexes,
        changed_before(moves.len()),
        (moves.len(), None),
    );
    for Neighbour { term, made, .. } in &next {
        add(
            store,
            "Next",
            Tagged::plain(*term),
            Some(made.place()),
            (moves.len(), Some(made.clone())),
        );
    }

    let left_out = count - next.len();
    let neighbourhood = Neighbourhood {
        has_more_before: first > 0,
        current: kind(store, term),
        next: next
            .iter()
            .map(|it| (it.arrow.clone(), kind(store, it.term)))
            .collect(),
        more: match left_out {
            0 => None,
            _ if count >= MAX_COLOURED_REDEXES => Some("and many more".to_owned()),
            _ => Some(format!("and {left_out} more")),
        },
        earlier,
    };
    let mut fitted =
        Script::of(wordings).fit(room, |labels, room| neighbourhood.lay_out(labels, room));
    let current = moves.len() - first;
    // A term is known by how many moves lead to it, and grows out of the one before.
    let on_way = |at: usize| Key::of((at, replay.states[at].term));
    for at in first..=moves.len() {
        let before = at.checked_sub(1).map_or(Key::NONE, on_way);
        fitted
            .scene
            .identify(at - first, Identity::new(on_way(at), before));
    }
    for (node, neighbour) in (current + 1..).zip(&next) {
        let key = Key::of((moves.len() + 1, neighbour.term));
        fitted
            .scene
            .identify(node, Identity::new(key, on_way(moves.len())));
    }
    let links = fitted.rest[current..].iter().zip(&next);
    let onward = links
        .filter(|(_, it)| matches!(it.made, Move::Step(_)))
        .map(|(link, it)| (link.0, it.made.place()))
        .collect();
    // Choosing a link is choosing the term that it leads to.
    for (nth, link) in fitted.rest.iter().enumerate() {
        spots.push(Spot::new(*link, String::new()).choosable());
        ways.push(ways[nth + 1].clone());
    }
    let summary = format!(
        "Reduction graph round the current term, which has {}.",
        counted(state.colours.len(), "redex")
    );
    Ok(Near {
        picture: Picture {
            scene: fitted.scene,
            summary,
            spots,
        },
        current: Item::node(current).0,
        ways,
        onward,
    })
}
