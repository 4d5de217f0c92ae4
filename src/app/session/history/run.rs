//! Running a strategy in slices, and skipping to the normal form.

use crate::limits::{BRIEF, MAX_DEFINITION_MOVES, MAX_RUN};
use crate::session::Session;
use crate::session::history::dead_ends::{arithmetic_gives, number_by_name, strategy_that_ends};
use crate::session::history::moves::Move;
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::reduce::{OnCycle, Run, Stop, Strategy};
use lambda_diamond::term::{Passing, Term};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A run this short joins the history step by step.
pub(in crate::session) const SHORT_RUN: u64 = 60;
/// About a tenth of a second on closures.
pub(in crate::session) const STEPS_AT_ONCE: u64 = 5_000_000;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RunRequest {
    pub moves: Vec<Move>,
    pub strategy: Strategy,
    pub max_steps: u32,
}

pub(in crate::session) struct Running {
    request: RunRequest,
    run: Run,
    /// The count of a run that ended before any slice. Its end is among the replay's jumps.
    at_once: Option<u64>,
}

/// @internal
#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    /// To add to the branch.
    pub(in crate::session) moves: Vec<Move>,
    pub(in crate::session) message: String,
    /// Whether a larger budget could get further.
    resumable: bool,
    /// Another strategy, which does reach the normal form from where the run began.
    pub(in crate::session) ends_by: Option<Strategy>,
    /// Whether no strategy does, while with `:use arithmetic` one would.
    wants_arithmetic: bool,
}

pub(in crate::session) fn start(session: &mut Session, request: RunRequest) -> Result<()> {
    let term = session.go_to(&request.moves)?;
    let strategy = request.strategy;
    let calculus = &mut session.calculus;
    calculus.store.check_memory()?;
    // A run that ends soon is not held to its budget.
    let at_once = calculus.reduce_at_once(term, strategy, STEPS_AT_ONCE);
    let run = Run::new(&calculus.store, term, strategy, OnCycle::Stop);
    if let Some(end) = at_once {
        let whole = Move::run(strategy, end.steps);
        session.replay.jumps.insert((term, whole), end.term);
    }
    session.running = Some(Running {
        request,
        run,
        at_once: at_once.map(|end| end.steps),
    });
    Ok(())
}

/// Takes a few more steps. Gives the count so far, unless the run is over.
pub(in crate::session) fn advance(session: &mut Session, steps: u32) -> Result<Option<u32>> {
    let Some(running @ Running { at_once: None, .. }) = &mut session.running else {
        return Ok(None);
    };
    let budget = MAX_RUN.min(running.request.max_steps.into());
    let run = &mut running.run;
    let until = budget.min(run.steps() + u64::from(steps));
    let stop = run.advance(until);
    let goes_on = stop == Stop::Steps && run.steps() < budget;
    Ok(goes_on.then_some(run.steps() as u32))
}

pub(in crate::session) fn finish(session: &mut Session, (): ()) -> Result<Outcome> {
    let running = session
        .running
        .take()
        .ok_or_else(|| invalid("Nothing is running."))?;
    let term = session.go_to(&running.request.moves)?;
    let strategy = running.request.strategy;
    session.calculus.store.check_memory()?;
    let (count, stop) = match running.at_once {
        Some(count) => (count, Stop::Done),
        None => {
            let end = running.run.finish(&mut session.calculus.store, term);
            let whole = Move::run(strategy, end.steps);
            session.replay.jumps.insert((term, whole), end.term);
            (end.steps, end.stop)
        }
    };
    let moves = if count > SHORT_RUN {
        vec![Move::run(strategy, count)]
    } else {
        one_by_one(session, term, strategy, count)
    };
    let steps = counted(count, "step");
    let message = match stop {
        Stop::Done => String::new(),
        Stop::Steps => format!("Stopped after {steps}, with no end found."),
        Stop::Cycle => format!("After {steps} a term came back, so {strategy} never ends here."),
        Stop::Limit(limit) => format!("Stopped after {steps}. {limit}"),
    };
    let way_on =
        (stop != Stop::Done).then(|| strategy_that_ends(&mut session.calculus.clone(), term));
    let number = matches!(way_on, Some(None))
        .then(|| number_by_name(&session.calculus, term))
        .flatten();
    Ok(Outcome {
        moves,
        message: message
            + &number.map_or(String::new(), |it| {
                format!(" By name it is the numeral {it}.")
            }),
        wants_arithmetic: number.is_some_and(|number| arithmetic_gives(session, number)),
        ends_by: way_on
            .flatten()
            .map(|(other, _)| other)
            .filter(|&other| other != strategy),
        resumable: stop == Stop::Steps,
    })
}

fn one_by_one(session: &mut Session, term: Term, strategy: Strategy, count: u64) -> Vec<Move> {
    if strategy == Strategy::Complete {
        return vec![Move::run(strategy, 1); count as usize];
    }
    let whole = Move::run(strategy, count);
    match whole.single_steps(&mut session.calculus.store, term) {
        Some(paths) => paths.into_iter().map(Move::Step).collect(),
        None => vec![whole],
    }
}

/// By value the normal form may be out of reach, so it is only reported.
pub(in crate::session) fn evaluate(session: &mut Session, moves: Vec<Move>) -> Result<Outcome> {
    let term = session.go_to(&moves)?;
    let mut scratch = session.calculus.clone();
    let mut moves = Vec::new();
    let message = match scratch.normalize(term) {
        Ok(normal) if scratch.store.alpha_equal(normal, term)? => {
            "This is the βδ-normal form already.".to_owned()
        }
        Ok(_) if scratch.store.passing() == Passing::Name => {
            moves.push(Move::Evaluate);
            String::new()
        }
        Ok(normal) => {
            let text = session.display.text(&mut scratch.store, normal, BRIEF);
            format!("By name, the normal form is {text}. Steps by value may not reach it.")
        }
        Err(Stop::Cycle) => {
            "Evaluation goes round in a circle, so there is no normal form.".to_owned()
        }
        Err(Stop::Limit(limit)) => format!("No normal form was found. {limit}"),
        Err(Stop::Steps | Stop::Done) => {
            "No normal form was found within the budget of evaluation.".to_owned()
        }
    };
    Ok(Outcome {
        moves,
        message,
        ..Outcome::default()
    })
}

/// Moves by definition, until there is none left or a term comes back.
pub(in crate::session) fn by_definition(
    session: &mut Session,
    mut branch: Vec<Move>,
) -> Result<Outcome> {
    let given = branch.len();
    let mut seen = FxHashSet::default();
    let message = loop {
        let made = counted(branch.len() - given, "move");
        let term = session.go_to(&branch)?;
        if !seen.insert(session.calculus.store.class(term)?) {
            break format!("After {made} a term came back, so this never ends.");
        }
        let Some(next) = session.next_by_definition(term) else {
            break String::new();
        };
        if branch.len() - given == MAX_DEFINITION_MOVES {
            break format!("Stopped after {made}, with no end found. Run goes on from here.");
        }
        branch.push(next);
    };
    Ok(Outcome {
        moves: branch.split_off(given),
        message,
        ..Outcome::default()
    })
}
