//! The rows of a branch, and what can be said of its last term.

use crate::limits::{BRIEF, MAX_COLOURED_REDEXES, MAX_PLAIN_SIZE, WHOLE};
use crate::session::answers::shown::{Foldable, RemarkKind, Showing, ShownTerm, foldables};
use crate::session::history::dead_ends::{arithmetic_gives, number_by_name};
use crate::session::history::moves::Move;
use crate::session::history::replay::Replay;
use crate::session::motion::text::{End, TextFrame, frames};
use crate::session::motion::{Change, is_followable};
use crate::session::text::display::{Display, in_sight};
use crate::session::text::letters::{Gloss, glosses};
use crate::session::text::tagged::Tagged;
use crate::session::{Pace, Session, Stride};
use lambda_diamond::error::{Result, counted};
use lambda_diamond::print::{Printed, Style, Wish};
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Holds, Passing, Path, RedexKind, Store, Symbol, Term};
use lambda_diamond::theory::residual::{follow, occurrences};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A subterm that the user has folded or unfolded, in the term after so many moves.
/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Fold {
    pub after: usize,
    pub path: Path,
    pub is_open: bool,
}

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StepsRequest {
    pub moves: Vec<Move>,
    pub pace: Pace,
    pub max_rows: usize,
    /// Oldest first.
    #[serde(default)]
    pub folds: Vec<Fold>,
    #[serde(default)]
    pub wants_foldables: bool,
}

/// What a letter or a primed name stands for.
/// @internal
#[derive(Serialize, Tsify)]
pub struct WhereLine {
    name: String,
    /// For a primed name, the name that it is one step after.
    after: Option<String>,
    meaning: ShownTerm,
}

/// A term, and the move that follows it.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Row {
    pub term: ShownTerm,
    pub arrow: String,
    pub caption: String,
    /// How many steps the move opens into.
    pub count: Option<u32>,
    /// Whether the move is a β-step, which opens into its substitution.
    pub substitutes: bool,
    /// Each name is explained once, at its last use.
    pub wheres: Vec<WhereLine>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StepsView {
    /// The last few moves.
    pub rows: Vec<Row>,
    pub current: ShownTerm,
    pub wheres: Vec<WhereLine>,
    pub foldables: Vec<Foldable>,
    pub plain: Option<String>,
    pub status: String,
    /// Whether the term is stuck short of a number that `:use arithmetic` would reach.
    pub wants_arithmetic: bool,
    /// The move that Step makes.
    pub next: Option<Move>,
    pub left: Option<Path>,
}

pub(in crate::session) fn steps(session: &mut Session, request: StepsRequest) -> Result<StepsView> {
    let term = session.go_to(&request.moves)?;
    let last = request.moves.len();
    let first_row = last.saturating_sub(request.max_rows);
    let has_stopped = request
        .pace
        .strategy
        .next_redex(&session.calculus.store, term)
        .is_none();
    let number = has_stopped
        .then(|| number_by_name(&session.calculus, term))
        .flatten();
    let wants_arithmetic = number.is_some_and(|number| arithmetic_gives(session, number));
    let letters: Vec<_> = (first_row..=last)
        .map(|at| session.letters_at(at))
        .collect();
    let (printed, next) = print_current(
        session,
        request.pace,
        &request.folds,
        &letters[last - first_row],
    );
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
    let mut explained = glosses(store, display, &printed, &letters[last - first_row]);
    let wheres = where_lines(store, explained.iter());
    let mut rows = Vec::new();
    for at in (first_row..last).rev() {
        let state = &replay.states[at];
        let made = &replay.moves[at];
        let letters = &letters[at - first_row];
        let printed = print_row(store, display, state.term, made, letters);
        let needed = glosses(store, display, &printed, letters);
        let last_used = needed
            .iter()
            .filter(|it| explained.iter().all(|later| later.term != it.term));
        let wheres = where_lines(store, last_used);
        let colour = state.colour(&made.place()).unwrap_or(0);
        rows.push(Row {
            wheres,
            ..Row::new(store, printed, state.term, made, colour)
        });
        explained = needed;
    }
    rows.reverse();

    let state = replay.last();
    let tagged = Tagged::numbered(state, state.colours.iter().map(|(path, _)| path));
    let mut marked: Vec<_> = copies(store, replay)
        .into_iter()
        .map(|path| (path, RemarkKind::Copy))
        .collect();
    if let (Some(next), Stride::Definition) = (&next, request.pace.stride) {
        marked.push((next.place(), RemarkKind::Call));
    }
    Ok(StepsView {
        rows,
        wheres,
        foldables: if request.wants_foldables {
            foldables(store, &printed)
        } else {
            Vec::new()
        },
        current: ShownTerm::new(store, printed, &tagged, Showing::All, &marked),
        plain,
        status: status(store, replay, request.pace, next.is_some())
            + &number.map_or(String::new(), |it| {
                format!(" By name it goes on to the numeral {it}.")
            }),
        wants_arithmetic,
        next,
        left: Strategy::Left.next_redex(store, term),
    })
}

/// The last term of the branch that has been replayed, and the move that Step makes from it.
fn print_current(
    session: &mut Session,
    pace: Pace,
    folds: &[Fold],
    letters: &[(Term, Symbol)],
) -> (Printed, Option<Move>) {
    let term = session.replay.last().term;
    let next = session.next_move(term, pace);
    let store = &mut session.calculus.store;
    let mut wishes = wishes(store, &session.replay, folds);
    wishes.extend(in_sight(next.as_ref().map(Move::place).as_slice()));
    wishes.sort_unstable();
    (
        session.display.print(store, term, WHOLE, letters, &wishes),
        next,
    )
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct StepFilmRequest {
    /// The last of them is the one to show.
    pub moves: Vec<Move>,
    pub pace: Pace,
    pub folds: Vec<Fold>,
}

/// The beats of a move, from the term as `steps` shows it before to the term as it shows it after.
pub(in crate::session) fn film(
    session: &mut Session,
    request: StepFilmRequest,
) -> Result<Vec<TextFrame>> {
    let StepFilmRequest { moves, pace, folds } = request;
    let Some((made, lead)) = moves.split_last() else {
        return Ok(Vec::new());
    };
    let term = session.go_to(lead)?;
    let letters = session.letters_at(lead.len());
    let (before, _) = print_current(session, pace, &folds, &letters);
    if !is_followable(&before) || !session.can_go_to(&moves)? {
        return Ok(Vec::new());
    }
    let later_letters = session.letters_at(moves.len());
    let (after, _) = print_current(session, pace, &folds, &later_letters);
    let store = &mut session.calculus.store;
    let Some(change) = Change::of(store, term, made) else {
        return Ok(Vec::new());
    };
    let style = Style {
        abbreviations: &letters,
        ..session.display.style(WHOLE)
    };
    let followed = &Tagged::plain(term);
    let ends = [&before, &after].map(|printed| End { printed, followed });
    Ok(frames(store, style, ends, &change))
}

pub(super) fn print_row(
    store: &mut Store,
    display: &Display,
    term: Term,
    made: &Move,
    letters: &[(Term, Symbol)],
) -> Printed {
    display.print(store, term, BRIEF, letters, &in_sight(&[made.place()]))
}

impl Row {
    pub(super) fn new(
        store: &Store,
        printed: Printed,
        term: Term,
        made: &Move,
        colour: usize,
    ) -> Row {
        let mut tagged = Tagged::plain(term);
        let mut marked = Vec::new();
        let mut count = None;
        match made {
            Move::Step(path) => tagged = Tagged::one(term, path, colour),
            Move::Run(_, steps, place) => {
                count = Some(*steps as u32).filter(|&steps| steps > 1);
                marked.extend((!place.0.is_empty()).then(|| (place.clone(), RemarkKind::Call)));
            }
            Move::Evaluate => {}
        }
        Row {
            term: ShownTerm::new(store, printed, &tagged, Showing::Tagged, &marked),
            arrow: made.arrow(store, term),
            caption: made.caption(),
            count,
            substitutes: matches!(made, Move::Step(path) if store.redex_at(term, path).ok() == Some(RedexKind::Beta)),
            wheres: Vec::new(),
        }
    }
}

fn where_lines<'a>(store: &Store, glosses: impl Iterator<Item = &'a Gloss>) -> Vec<WhereLine> {
    let line = |gloss: &Gloss| WhereLine {
        name: gloss.name.clone(),
        after: gloss.after.clone(),
        meaning: ShownTerm::new(
            store,
            gloss.meaning.clone(),
            &Tagged::plain(gloss.term),
            Showing::Tagged,
            &[],
        ),
    };
    glosses.map(line).collect()
}

/// The user's folds, each followed through the steps since it was made.
fn wishes(store: &mut Store, replay: &Replay, folds: &[Fold]) -> Vec<(Path, Wish)> {
    let mut wishes = Vec::<(Path, Wish)>::new();
    let first = folds
        .iter()
        .map(|fold| fold.after)
        .min()
        .unwrap_or(usize::MAX);
    for (at, state) in replay.states.iter().enumerate().skip(first) {
        for fold in folds.iter().filter(|fold| fold.after == at) {
            // Unfolding an ellipsis only takes it away, and folding what was a name gives it back.
            let count = wishes.len();
            wishes.retain(|(path, _)| *path != fold.path);
            if wishes.len() == count {
                wishes.push((
                    fold.path.clone(),
                    if fold.is_open {
                        Wish::Unfolded
                    } else {
                        Wish::Hidden
                    },
                ));
            } else if !fold.is_open {
                wishes.retain(|(path, _)| !fold.path.covers(path));
            }
        }
        wishes.retain(|(path, _)| store.subterm(state.term, path).is_some());
        wishes.sort_unstable();
        if let Some(made) = replay.moves.get(at).filter(|_| !wishes.is_empty())
            && follow_move(store, state.term, made, &mut wishes).is_none()
        {
            wishes.retain(|(path, _)| !made.place().covers(path));
        }
    }
    wishes
}

fn follow_move(
    store: &mut Store,
    mut term: Term,
    made: &Move,
    wishes: &mut Vec<(Path, Wish)>,
) -> Option<()> {
    for step in made.single_steps(store, term)? {
        follow(store, term, &step, wishes).ok()?;
        term = store.step(term, &step).ok()?;
    }
    Some(())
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

fn status(store: &mut Store, replay: &Replay, pace: Pace, has_next: bool) -> String {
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
    if has_next {
        return String::new();
    }
    if pace.stride == Stride::Definition {
        return "A value: no name has more to do. Single steps can go on, since redexes remain."
            .to_owned();
    }
    let strategy = pace.strategy;
    let form = match (store.passing(), strategy) {
        (Passing::Name, Strategy::Head | Strategy::HeadSpine) => "Head normal form",
        (Passing::Name, Strategy::CallByName) => "Weak head normal form",
        (Passing::Name, Strategy::CallByValue) => "Weak normal form",
        _ => "No step",
    };
    format!("{form}: {strategy} stops here, but redexes remain.")
}
