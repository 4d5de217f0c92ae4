//! A branch of the history, checked as it is replayed. Each redex keeps its colour along it.

use crate::error::{Error, Result, counted, excerpt};
use crate::reduce::{Calculus, Redexes, Run, Stop, Strategy};
use crate::scene::Ink;
use crate::term::{Passing, Path, RedexKind, Store, Term};
use crate::theory::{RedexSet, follow};
use crate::wasm::boundary::invalid;
use rustc_hash::FxHashMap;
use std::str::FromStr;

/// A link must not be able to ask for a run that never seems to end.
pub(super) const MAX_RUN: u64 = 100_000_000;
/// The theorems' views take reductions up to this long.
pub(super) const MAX_SINGLE_STEPS: usize = 1_000;
const MAX_COLOURED: usize = 120;
/// A longer run is replayed in slices, so that the page can show its progress and stop it.
const MAX_UNSLICED_RUN: u64 = 1_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Move {
    Step(Path),
    Run(Strategy, u64),
    /// To the normal form, by evaluation.
    Evaluate,
}

impl FromStr for Move {
    type Err = Error;

    fn from_str(text: &str) -> Result<Move> {
        match text.split_once(':') {
            None if text == "evaluate" => Ok(Move::Evaluate),
            None => text.parse().map(Move::Step),
            Some((strategy, count)) => {
                let count = count
                    .parse()
                    .ok()
                    .filter(|count| (1..=MAX_RUN).contains(count));
                let count = count.ok_or_else(|| {
                    invalid(format!(
                        "\"{}\" has no valid count of steps.",
                        excerpt(text)
                    ))
                })?;
                Ok(Move::Run(strategy.parse()?, count))
            }
        }
    }
}

impl Move {
    pub fn steps(&self) -> usize {
        if let Move::Run(_, count) = self {
            *count as usize
        } else {
            1
        }
    }

    pub fn caption(&self) -> String {
        match self {
            Move::Step(_) => String::new(),
            Move::Run(Strategy::Complete, count) => {
                counted(*count as usize, "complete development")
            }
            Move::Run(strategy, count) => format!(
                "{} by {}",
                counted(*count as usize, "step"),
                strategy.name()
            ),
            Move::Evaluate => "by evaluation".to_owned(),
        }
    }
}

pub(super) struct State {
    pub term: Term,
    /// The first redexes, sorted, each with its colour.
    pub colours: Vec<(Path, usize)>,
}

impl State {
    /// Residuals keep their colours, and any other redex takes the colour that is least in use.
    fn new(store: &Store, term: Term, residuals: &[(Path, usize)], spent: Option<usize>) -> State {
        let mut uses = [0; Ink::COLOURS];
        residuals
            .iter()
            .map(|(_, colour)| *colour)
            .chain(spent)
            .for_each(|colour| uses[colour] += 1);
        let count = MAX_COLOURED.min(1 + 200_000 / store.depth(term) as usize);
        let colour = |path: Path| {
            let colour = colour_at(residuals, &path).unwrap_or_else(|| {
                let colour = (0..Ink::COLOURS)
                    .min_by_key(|&colour| uses[colour])
                    .unwrap_or(0);
                uses[colour] += 1;
                colour
            });
            (path, colour)
        };
        State {
            term,
            colours: Redexes::first(store, term, count)
                .into_iter()
                .map(colour)
                .collect(),
        }
    }

    pub fn colour(&self, path: &Path) -> Option<usize> {
        colour_at(&self.colours, path)
    }
}

fn colour_at(colours: &[(Path, usize)], path: &Path) -> Option<usize> {
    colours
        .binary_search_by(|(known, _)| known.cmp(path))
        .ok()
        .map(|at| colours[at].1)
}

/// The branch that was last asked for. The next one usually shares most of it.
pub(super) struct Replay {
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
        let states = vec![State::new(store, start, &[], None)];
        Replay {
            moves: Vec::new(),
            states,
            jumps: FxHashMap::default(),
            sliced: None,
            is_unfinished: false,
        }
    }

    pub fn last(&self) -> &State {
        &self.states[self.moves.len()]
    }

    /// On an error it holds the moves before the one that failed. A limit is no verdict on that move.
    pub fn go_to(&mut self, calculus: &mut Calculus, moves: &[String]) -> Result<()> {
        self.is_unfinished = false;
        for (at, text) in moves.iter().enumerate() {
            let done = text
                .parse()
                .and_then(|next| match self.moves.get(at) == Some(&next) {
                    true => Ok(()),
                    false => self.replace_from(at, calculus, next),
                });
            if let Err(error) = done {
                self.truncate(at);
                return Err(match error {
                    Error::Limit(_) => error,
                    _ => invalid(format!("Step {} cannot be made. {error}", at + 1)),
                });
            }
        }
        self.truncate(moves.len());
        Ok(())
    }

    fn truncate(&mut self, moves: usize) {
        self.moves.truncate(moves);
        self.states.truncate(moves + 1);
    }

    fn replace_from(&mut self, at: usize, calculus: &mut Calculus, next: Move) -> Result<()> {
        self.truncate(at);
        let (term, mut residuals, mut spent) = (self.last().term, Vec::new(), None);
        let reduct = match &next {
            Move::Step(path) => {
                let reduct = calculus.contract(term, path)?;
                if calculus.store.depth(reduct)
                    > Store::max_depth_from(calculus.store.depth(self.states[0].term))
                {
                    return Err(crate::Limit::Nesting.into());
                }
                (residuals, spent) = (self.last().colours.clone(), self.last().colour(path));
                if follow(&calculus.store, term, path, &mut residuals).is_err() {
                    residuals.clear();
                }
                reduct
            }
            _ => match self.jumps.get(&(term, next.clone())) {
                Some(&reduct) => reduct,
                None => {
                    let reduct = self.jump(calculus, term, &next)?;
                    self.jumps.insert((term, next.clone()), reduct);
                    reduct
                }
            },
        };
        self.states
            .push(State::new(&calculus.store, reduct, &residuals, spent));
        self.moves.push(next);
        Ok(())
    }

    fn jump(&mut self, calculus: &mut Calculus, term: Term, next: &Move) -> Result<Term> {
        calculus.store.check_memory()?;
        match *next {
            Move::Run(strategy, count) => self.end_of_run(calculus, term, strategy, count),
            _ if calculus.store.passing == Passing::Value => {
                Err(invalid("Evaluation is by name, so it is no step by value."))
            }
            _ => calculus.normalize(term).map_err(|stop| match stop {
                Stop::Limit(limit) => limit.into(),
                _ => invalid("Evaluation finds no normal form."),
            }),
        }
    }

    fn end_of_run(
        &mut self,
        calculus: &mut Calculus,
        start: Term,
        strategy: Strategy,
        count: u64,
    ) -> Result<Term> {
        let begun = self
            .sliced
            .take()
            .filter(|it| (it.start, it.strategy, it.count) == (start, strategy, count));
        if begun.is_none()
            && let Some(end) = calculus
                .reduce_at_once(start, strategy, count)
                .filter(|end| end.steps == count)
        {
            return Ok(end.term);
        }
        let mut sliced = begun.unwrap_or_else(|| {
            let mut run = Run::new(&calculus.store, start, strategy);
            let stop = (count <= MAX_UNSLICED_RUN).then(|| run.replay(count));
            SlicedRun {
                start,
                strategy,
                count,
                run,
                stop,
            }
        });
        let error = match sliced.stop {
            Some(_) if sliced.run.steps == count => {
                return Ok(sliced.run.term_in(&mut calculus.store));
            }
            Some(Stop::Limit(limit)) => limit.into(),
            Some(_) => invalid(format!(
                "The strategy stops after {}.",
                counted(sliced.run.steps as usize, "step")
            )),
            None => invalid("Its run has not been replayed yet."),
        };
        self.is_unfinished = sliced.stop.is_none();
        self.sliced = Some(sliced);
        Err(error)
    }

    /// Takes a few more steps of the unfinished run. Gives its count so far, unless it is over.
    pub fn advance(&mut self, steps: u64) -> Option<u64> {
        let sliced = self
            .sliced
            .as_mut()
            .filter(|sliced| sliced.stop.is_none())?;
        let stop = sliced
            .run
            .replay(sliced.count.min(sliced.run.steps + steps));
        if stop == Stop::Steps && sliced.run.steps < sliced.count {
            return Some(sliced.run.steps);
        }
        sliced.stop = Some(stop);
        None
    }

    /// The single steps of one move, if there are few enough to list.
    pub fn single_steps_of(&self, store: &mut Store, at: usize) -> Option<Vec<Path>> {
        let (mut term, mut paths) = (self.states[at].term, Vec::new());
        match &self.moves[at] {
            Move::Step(path) => paths.push(path.clone()),
            Move::Run(strategy, count) if *count as usize <= MAX_SINGLE_STEPS => {
                for _ in 0..*count {
                    let done = paths.len();
                    match strategy.next_redex(store, term) {
                        Some(path) => paths.push(path),
                        None => paths.extend(
                            RedexSet::all(store, term)
                                .ok()?
                                .sequence()
                                .into_iter()
                                .cloned(),
                        ),
                    }
                    term = store
                        .steps(term, &paths[done..])
                        .ok()
                        .filter(|_| paths.len() <= MAX_SINGLE_STEPS)?;
                }
            }
            _ => return None,
        }
        Some(paths)
    }

    /// The colour of the redex of each of `single_steps`. Steps inside a run take the colours in turn.
    pub fn step_colours(&self, from: usize, count: usize) -> Vec<usize> {
        let known = self
            .moves
            .iter()
            .zip(&self.states)
            .skip(from)
            .map_while(|(next, state)| match next {
                Move::Step(path) => state.colour(path),
                _ => None,
            });
        known.chain(0..).take(count).collect()
    }

    /// Whether the branch is known to have no η-step.
    pub fn is_beta_delta(&self, store: &mut Store) -> bool {
        !store.eta || self.single_steps(store, 0).is_ok()
    }

    /// The single steps from one of the states to the last, for the theorems: none may be an η-step.
    pub fn single_steps(&self, store: &mut Store, from: usize) -> Result<Vec<Path>> {
        let mut paths = Vec::new();
        for at in from..self.moves.len() {
            let more = self
                .single_steps_of(store, at)
                .filter(|more| paths.len() + more.len() <= MAX_SINGLE_STEPS);
            paths.extend(more.ok_or_else(|| {
                invalid(match self.moves[at] {
                    Move::Evaluate => {
                        "This branch skips to the normal form, so its steps are not known. Go back, and step or run."
                    }
                    _ => "This view takes reductions of up to 1,000 steps. Go back to a shorter one.",
                })
            })?);
        }
        let mut term = self
            .states
            .get(from)
            .filter(|_| store.eta)
            .map(|state| state.term);
        for (at, path) in paths.iter().enumerate() {
            if term.is_some_and(|term| matches!(store.redex_at(term, path), Ok(RedexKind::Eta))) {
                return Err(invalid(format!(
                    "Step {} is an η-step, and this theorem is about β and δ alone.",
                    at + 1
                )));
            }
            term = term.map(|term| store.step(term, path)).transpose()?;
        }
        Ok(paths)
    }
}
