//! Running a strategy in slices, and skipping to the normal form.

use super::picture::Route;
use crate::error::{Result, counted};
use crate::reduce::{Run, Stop, Strategy};
use crate::session::Session;
use crate::session::display::WHOLE;
use crate::session::replay::{MAX_RUN, Move};
use crate::term::{Passing, Term};
use crate::theory::RedexSet;
use crate::wasm::boundary::{invalid, plain};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A run this short joins the history step by step.
const SHORT: u64 = 60;
/// About a tenth of a second of the machine that builds no terms.
const AT_ONCE: u64 = 3_000_000;

pub(in crate::session) struct Running {
    run: Run,
    strategy: Strategy,
    moves: Vec<String>,
    max_steps: u64,
    stop: Stop,
    /// The count of a run that the machine finished.
    at_once: Option<u64>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Outcome {
    /// To add to the branch.
    moves: Vec<String>,
    message: String,
    /// Whether a larger budget could get further.
    resumable: bool,
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(js_name = startRun)]
    pub fn start_run(&mut self, moves: Vec<String>, strategy: &str, max_steps: u32) -> Result<()> {
        let (term, strategy) = (self.go_to(&moves)?, strategy.parse()?);
        let (run, max_steps) = (
            Run::new(&self.calculus.store, term, strategy),
            MAX_RUN.min(max_steps.into()),
        );
        let end = self.calculus.reduce_at_once(term, strategy, AT_ONCE);
        self.replay
            .jumps
            .extend(end.map(|end| ((term, Move::Run(strategy, end.steps)), end.term)));
        self.running = Some(Running {
            run,
            strategy,
            moves,
            max_steps,
            stop: Stop::Steps,
            at_once: end.map(|end| end.steps),
        });
        Ok(())
    }

    /// Takes a few more steps. Gives the count so far, unless the run is over.
    #[wasm_bindgen(js_name = advanceRun)]
    pub fn advance_run(&mut self, steps: u32) -> Option<u32> {
        let running = self
            .running
            .as_mut()
            .filter(|running| running.at_once.is_none())?;
        running.stop = running
            .run
            .advance(running.max_steps.min(running.run.steps + u64::from(steps)));
        (running.stop == Stop::Steps && running.run.steps < running.max_steps)
            .then_some(running.run.steps as u32)
    }

    #[wasm_bindgen(js_name = finishRun)]
    pub fn finish_run(&mut self) -> Result<Ts<Outcome>> {
        let mut running = self
            .running
            .take()
            .ok_or_else(|| invalid("Nothing is running."))?;
        let (term, strategy) = (self.go_to(&running.moves)?, running.strategy);
        let (count, stop) = running
            .at_once
            .map_or((running.run.steps, running.stop), |count| {
                (count, Stop::Done)
            });
        if running.at_once.is_none() && count > SHORT {
            self.calculus.store.check_memory()?;
            self.replay.jumps.insert(
                (term, Move::Run(strategy, count)),
                running.run.term_in(&mut self.calculus.store),
            );
        }
        let moves = match strategy {
            _ if count > SHORT => vec![format!("{}:{count}", strategy.name())],
            Strategy::Complete => vec!["complete:1".to_owned(); count as usize],
            _ => self.listed(term, strategy, count)?,
        };
        let steps = counted(count as usize, "step");
        let message = match stop {
            Stop::Done => String::new(),
            Stop::Steps => format!("Stopped after {steps}, with no end found."),
            Stop::Cycle => format!(
                "After {steps} a term came back, so {} never ends here.",
                strategy.name()
            ),
            Stop::Limit(limit) => format!("Stopped after {steps}. {limit}"),
        };
        plain(Outcome {
            moves,
            message,
            resumable: stop == Stop::Steps,
        })
    }

    /// By value the normal form may be out of reach, so it is only reported.
    pub fn evaluate(&mut self, moves: Vec<String>) -> Result<Ts<Outcome>> {
        let (term, mut scratch) = (self.go_to(&moves)?, self.calculus.clone());
        let message = match scratch.normalize(term) {
            Ok(normal) if scratch.store.alpha_equal(normal, term)? => {
                "This is the βδ-normal form already.".to_owned()
            }
            Ok(_) if scratch.store.passing == Passing::Name => {
                return plain(Outcome {
                    moves: vec!["evaluate".to_owned()],
                    message: String::new(),
                    resumable: false,
                });
            }
            Ok(normal) => {
                let text = self.display.text(&mut scratch.store, normal, WHOLE / 10);
                format!("By name, the normal form is {text}. Steps by value may not reach it.")
            }
            Err(Stop::Cycle) => {
                "Evaluation goes round in a circle, so there is no normal form.".to_owned()
            }
            Err(Stop::Limit(limit)) => format!("No normal form was found. {limit}"),
            Err(_) => "No normal form was found within the budget of evaluation.".to_owned(),
        };
        plain(Outcome {
            moves: Vec::new(),
            message,
            resumable: false,
        })
    }

    /// The path that a strategy takes from the start.
    #[wasm_bindgen(js_name = strategyRoute)]
    pub fn strategy_route(&mut self, strategy: &str) -> Result<Ts<Route>> {
        let (mut term, strategy) = (self.replay.states[0].term, strategy.parse::<Strategy>()?);
        let (store, mut paths) = (&mut self.calculus.store, Vec::new());
        let mut run = Run::new(store, term, strategy);
        let stop = run.advance(if strategy == Strategy::Complete {
            8
        } else {
            SHORT
        });
        for _ in 0..run.steps {
            let step = match strategy.next_redex(store, term) {
                Some(path) => vec![path],
                None => RedexSet::all(store, term)?
                    .sequence()
                    .into_iter()
                    .cloned()
                    .collect(),
            };
            term = store.steps(term, &step)?;
            paths.extend(step);
        }
        let note = match stop {
            Stop::Done if strategy == Strategy::Complete => {
                format!(", in {}", counted(run.steps as usize, "development"))
            }
            Stop::Done => String::new(),
            Stop::Cycle => ", then round again".to_owned(),
            _ => ", and more".to_owned(),
        };
        plain(Route::new(strategy.name(), &[], &paths).noting(&note))
    }
}

impl Session {
    fn listed(&mut self, mut term: Term, strategy: Strategy, count: u64) -> Result<Vec<String>> {
        let mut moves = Vec::new();
        while let Some(path) = self
            .calculus
            .next_redex(term, strategy)
            .filter(|_| moves.len() < count as usize)
        {
            term = self.calculus.store.step(term, &path)?;
            moves.push(path.to_string());
        }
        Ok(moves)
    }
}
