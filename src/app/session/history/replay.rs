//! A branch of the history, checked as it is replayed. Each redex keeps its colour along it.

use crate::limits::{MAX_COLOURED_REDEXES, MAX_SINGLE_STEPS};
use crate::scene::Ink;
use crate::session::Session;
use crate::session::history::moves::Move;
use crate::session::history::run::STEPS_AT_ONCE;
use lambda_diamond::error::{Error, Limit, Result, counted, invalid};
use lambda_diamond::reduce::{Calculus, OnCycle, Redexes, Run, Stop, Strategy};
use lambda_diamond::term::{Passing, Path, RedexKind, Store, Term};
use lambda_diamond::theory::residual::follow;
use rustc_hash::FxHashMap;

/// A longer run on terms is replayed in slices, so that the page can show its progress and stop it.
const UNSLICED_STEPS: u64 = 1_000;
/// In a deep term each path is long, so fewer redexes get a colour.
const COLOURED_PATH_BYTES: usize = 200_000;

pub(in crate::session) struct State {
    pub term: Term,
    /// The first redexes, sorted, each with its colour.
    pub colours: Vec<(Path, usize)>,
}

impl State {
    /// Residuals keep their colours, and any other redex takes the colour that is least in use.
    /// `spent` is the colour of the redex that has just been contracted.
    fn new(store: &Store, term: Term, residuals: &[(Path, usize)], spent: Option<usize>) -> State {
        let mut uses = [0; Ink::COLOURS];
        for colour in residuals.iter().map(|&(_, colour)| colour).chain(spent) {
            uses[colour] += 1;
        }
        let count = MAX_COLOURED_REDEXES.min(1 + COLOURED_PATH_BYTES / store.depth(term) as usize);
        let mut colours = Vec::new();
        for path in Redexes::first(store, term, count) {
            let colour = tag_at(residuals, &path).unwrap_or_else(|| {
                let rarest = (0..Ink::COLOURS)
                    .min_by_key(|&colour| uses[colour])
                    .unwrap_or(0);
                uses[rarest] += 1;
                rarest
            });
            colours.push((path, colour));
        }
        State { term, colours }
    }

    fn after_step(&self, store: &Store, path: &Path, reduct: Term) -> State {
        let mut residuals = self.colours.clone();
        if follow(store, self.term, path, &mut residuals).is_err() {
            residuals.clear();
        }
        State::new(store, reduct, &residuals, self.colour(path))
    }

    pub fn colour(&self, path: &Path) -> Option<usize> {
        tag_at(&self.colours, path)
    }
}

/// `tagged` is sorted.
pub(in crate::session) fn tag_at<T: Copy>(tagged: &[(Path, T)], path: &Path) -> Option<T> {
    let at = tagged.binary_search_by(|(known, _)| known.cmp(path)).ok()?;
    Some(tagged[at].1)
}

/// The branch that was last asked for. The next one usually shares most of it.
pub(in crate::session) struct Replay {
    pub moves: Vec<Move>,
    /// One more than there are moves.
    pub states: Vec<State>,
    /// Where the long moves led.
    pub jumps: FxHashMap<(Term, Move), Term>,
    /// The long run that `advance` works on.
    sliced: Option<SlicedRun>,
    /// Whether the last `go_to` ended at that run.
    pub is_unfinished: bool,
}

struct SlicedRun {
    start: Term,
    strategy: Strategy,
    count: u64,
    run: Run,
    stop: Option<Stop>,
}

impl Replay {
    pub fn new(store: &Store, start: Term) -> Replay {
        Replay {
            moves: Vec::new(),
            states: vec![State::new(store, start, &[], None)],
            jumps: FxHashMap::default(),
            sliced: None,
            is_unfinished: false,
        }
    }

    pub fn last(&self) -> &State {
        &self.states[self.moves.len()]
    }

    /// On an error it holds the moves before the one that failed. A limit is no verdict on that
    /// move.
    pub fn go_to(&mut self, calculus: &mut Calculus, moves: &[Move]) -> Result<()> {
        let shared = self
            .moves
            .iter()
            .zip(moves)
            .take_while(|(known, asked)| known == asked)
            .count();
        self.moves.truncate(shared);
        self.states.truncate(shared + 1);
        for next in &moves[shared..] {
            let state = self.make(calculus, next).map_err(|error| match error {
                Error::Limit(_) => error,
                _ => invalid(format!(
                    "Step {} cannot be made. {error}",
                    self.states.len()
                )),
            })?;
            self.states.push(state);
            self.moves.push(next.clone());
        }
        Ok(())
    }

    fn make(&mut self, calculus: &mut Calculus, next: &Move) -> Result<State> {
        let term = self.last().term;
        let reduct = match (next, self.jumps.get(&(term, next.clone()))) {
            (Move::Step(path), _) => return self.step(calculus, path),
            (_, Some(&known)) => known,
            (&Move::Run(strategy, count, ref place), None) => {
                let part = calculus
                    .store
                    .subterm(term, place)
                    .ok_or_else(|| invalid("The term has no such place."))?;
                let end = self.end_of_run(calculus, part, strategy, count)?;
                let reduct = calculus.store.replace(term, place, end);
                if !place.0.is_empty() {
                    self.check_depth(&calculus.store, reduct)?;
                }
                reduct
            }
            (Move::Evaluate, None) => evaluate(calculus, term)?,
        };
        self.jumps.insert((term, next.clone()), reduct);
        Ok(State::new(&calculus.store, reduct, &[], None))
    }

    fn step(&self, calculus: &mut Calculus, path: &Path) -> Result<State> {
        let reduct = calculus.contract(self.last().term, path)?;
        self.check_depth(&calculus.store, reduct)?;
        Ok(self.last().after_step(&calculus.store, path, reduct))
    }

    fn check_depth(&self, store: &Store, reduct: Term) -> Result<()> {
        if store.depth(reduct) > Store::max_depth_from(store.depth(self.states[0].term)) {
            return Err(Limit::Nesting.into());
        }
        Ok(())
    }

    fn end_of_run(
        &mut self,
        calculus: &mut Calculus,
        start: Term,
        strategy: Strategy,
        count: u64,
    ) -> Result<Term> {
        calculus.store.check_memory()?;
        let is_this_run =
            |it: &SlicedRun| (it.start, it.strategy, it.count) == (start, strategy, count);
        let begun = self.sliced.take().filter(is_this_run);
        let mut sliced = begun.unwrap_or_else(|| {
            let mut run = Run::new(&calculus.store, start, strategy, OnCycle::GoRound);
            let unsliced = if run.is_on_closures() {
                STEPS_AT_ONCE
            } else {
                UNSLICED_STEPS
            };
            let stop = (count <= unsliced).then(|| run.advance(count));
            SlicedRun {
                start,
                strategy,
                count,
                run,
                stop,
            }
        });
        let error = match sliced.stop {
            Some(_) if sliced.run.steps() == count => {
                return Ok(sliced.run.term_in(&mut calculus.store)?);
            }
            Some(Stop::Limit(limit)) => limit.into(),
            Some(_) => invalid(format!(
                "The strategy stops after {}.",
                counted(sliced.run.steps(), "step")
            )),
            None => invalid("Its run has not been replayed yet."),
        };
        self.is_unfinished = sliced.stop.is_none();
        self.sliced = Some(sliced);
        Err(error)
    }

    /// The colour of the redex of each of `single_steps`. Steps inside a run take the colours in
    /// turn.
    pub fn step_colours(&self, from: usize, count: usize) -> Vec<usize> {
        let made = self.moves.iter().zip(&self.states).skip(from);
        let known = made.map_while(|(next, state)| match next {
            Move::Step(path) => state.colour(path),
            Move::Run(..) | Move::Evaluate => None,
        });
        known.chain(0..).take(count).collect()
    }

    /// Whether the branch is known to have no η-step.
    pub fn is_beta_delta(&self, store: &mut Store) -> bool {
        !store.eta() || self.single_steps(store, 0).is_ok()
    }

    /// The single steps from one of the states to the last, for the theorems: none may be an
    /// η-step.
    pub fn single_steps(&self, store: &mut Store, from: usize) -> Result<Vec<Path>> {
        let mut paths = Vec::new();
        for (next, state) in self.moves.iter().zip(&self.states).skip(from) {
            if *next == Move::Evaluate {
                return Err(invalid(
                    "This branch skips to the normal form, so its steps are not known. \
                     Go back, and step or run.",
                ));
            }
            match next.single_steps(store, state.term) {
                Some(more) if paths.len() + more.len() <= MAX_SINGLE_STEPS => paths.extend(more),
                _ => {
                    let most = counted(MAX_SINGLE_STEPS, "step");
                    return Err(invalid(format!(
                        "This view takes reductions of up to {most}. Go back to a shorter one."
                    )));
                }
            }
        }
        if store.eta() && !paths.is_empty() {
            refuse_eta(store, self.states[from].term, &paths)?;
        }
        Ok(paths)
    }
}

fn evaluate(calculus: &mut Calculus, term: Term) -> Result<Term> {
    calculus.store.check_memory()?;
    if calculus.store.passing() == Passing::Value {
        return Err(invalid("Evaluation is by name, so it is no step by value."));
    }
    calculus.normalize(term).map_err(|stop| match stop {
        Stop::Limit(limit) => limit.into(),
        _ => invalid("Evaluation finds no normal form."),
    })
}

fn refuse_eta(store: &mut Store, mut term: Term, paths: &[Path]) -> Result<()> {
    for (number, path) in (1..).zip(paths) {
        if store.redex_at(term, path)? == RedexKind::Eta {
            return Err(invalid(format!(
                "Step {number} is an η-step, and this theorem is about β and δ alone."
            )));
        }
        term = store.step(term, path)?;
    }
    Ok(())
}

/// How many of some stored moves are valid. It fails where it cannot tell.
pub(in crate::session) fn valid_moves(session: &mut Session, texts: Vec<String>) -> Result<usize> {
    let moves: Vec<Move> = texts.iter().map_while(|text| text.parse().ok()).collect();
    match session.go_to(&moves) {
        Err(error) if session.replay.is_unfinished || matches!(error, Error::Limit(_)) => {
            Err(error)
        }
        _ => Ok(session.replay.moves.len()),
    }
}

/// Takes a few more steps of the unfinished run. Gives its count so far, unless it is over.
pub(in crate::session) fn advance(session: &mut Session, steps: u32) -> Result<Option<u32>> {
    let Some(sliced @ SlicedRun { stop: None, .. }) = &mut session.replay.sliced else {
        return Ok(None);
    };
    let until = sliced.count.min(sliced.run.steps() + u64::from(steps));
    let stop = sliced.run.advance(until);
    if stop == Stop::Steps && sliced.run.steps() < sliced.count {
        return Ok(Some(sliced.run.steps() as u32));
    }
    sliced.stop = Some(stop);
    Ok(None)
}
