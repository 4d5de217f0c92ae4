//! Setting and checking an exercise on the session's term.

use crate::error::Result;
use crate::session::Session;
use crate::session::display::{Showing, ShownTerm, Tag, WHOLE};
use crate::term::{Path, Term};
use crate::theory::{Exercise, Verdict, check_steps};
use crate::wasm::boundary::{parse_paths, plain, spell};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Generated {
    term: String,
    steps: Vec<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Marking {
    #[tsify(type = "\"right\" | \"wrong\" | \"unfinished\"")]
    verdict: &'static str,
    diagnosis: String,
}

impl Session {
    fn set(&mut self, kind: &str, strategy: &str, steps: &[String]) -> Result<(Term, Exercise)> {
        let term = self.go_to(&[])?;
        Ok((
            term,
            Exercise::new(
                &mut self.calculus.store,
                term,
                kind,
                strategy.parse()?,
                &parse_paths(steps)?,
            )?,
        ))
    }
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(js_name = generateExercise)]
    pub fn generate_exercise(
        &mut self,
        kind: &str,
        strategy: &str,
        seed: u32,
    ) -> Result<Ts<Generated>> {
        let (term, steps) = Exercise::generate(
            &mut self.calculus.store,
            kind,
            strategy.parse()?,
            seed.into(),
        )?;
        plain(Generated {
            term: self.calculus.print(term)?,
            steps: spell(&steps),
        })
    }

    /// The terms to show: what is given, then those to answer in. Their colours give nothing away.
    /// `made` holds the steps of an answer that is a reduction.
    pub fn exercise(
        &mut self,
        kind: &str,
        strategy: &str,
        steps: Vec<String>,
        made: Vec<String>,
    ) -> Result<Vec<Ts<ShownTerm>>> {
        let (term, exercise) = self.set(kind, strategy, &steps)?;
        let store = &mut self.calculus.store;
        let marked = |path: &Path, colour: usize| {
            vec![(
                path.clone(),
                Tag {
                    colour,
                    family: colour + 1,
                },
            )]
        };
        let (given, open) = match &exercise {
            Exercise::Redex(_) => (Vec::new(), vec![term]),
            Exercise::Next(_) | Exercise::Cdev => (vec![(term, Vec::new())], Vec::new()),
            Exercise::Residuals(step) => {
                (vec![(term, marked(step, 0))], vec![store.step(term, step)?])
            }
            Exercise::Diamond(left, right) => (
                vec![(term, marked(left, 0)), (term, marked(right, 1))],
                vec![store.step(term, left)?, store.step(term, right)?],
            ),
            Exercise::Standard(steps) => {
                let reached =
                    check_steps(store, term, &parse_paths(&made)?, "the answer")?[made.len()];
                (vec![(store.steps(term, steps)?, Vec::new())], vec![reached])
            }
        };
        let given = given
            .into_iter()
            .map(|(term, tagged)| (term, tagged, Showing::Tagged));
        let terms = given.chain(
            open.into_iter()
                .map(|term| (term, Vec::new(), Showing::All)),
        );
        terms
            .map(|(term, tagged, showing)| {
                plain(self.display.show(store, term, WHOLE, &tagged, showing, &[]))
            })
            .collect()
    }

    /// An answer is `typed`, or made of `paths`. Only a diamond has `others`.
    #[wasm_bindgen(js_name = markAnswer)]
    pub fn mark_answer(
        &mut self,
        kind: &str,
        strategy: &str,
        steps: Vec<String>,
        typed: &str,
        paths: Vec<String>,
        others: Vec<String>,
    ) -> Result<Ts<Marking>> {
        let (term, exercise) = self.set(kind, strategy, &steps)?;
        let verdict = match exercise {
            Exercise::Next(_) | Exercise::Cdev => match self.calculus.answer_about(term, typed) {
                Ok(answer) => exercise.check_term(&mut self.calculus, term, answer)?,
                Err(error) => Verdict::Wrong(error.to_string()),
            },
            _ => exercise.check_paths(
                &mut self.calculus,
                term,
                &parse_paths(&paths)?,
                &parse_paths(&others)?,
            )?,
        };
        plain(match verdict {
            Verdict::Right => Marking {
                verdict: "right",
                diagnosis: String::new(),
            },
            Verdict::Wrong(diagnosis) => Marking {
                verdict: "wrong",
                diagnosis,
            },
            Verdict::Unfinished => Marking {
                verdict: "unfinished",
                diagnosis: String::new(),
            },
        })
    }
}
