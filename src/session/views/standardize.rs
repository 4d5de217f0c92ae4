//! The Standardize view: a branch beside one of the stages on its way to a standard sequence.

use super::picture::{Picture, Route, Spot};
use super::proof::{Inference, MAX_INFERENCES, Proof};
use crate::error::{Bounded, Result, counted};
use crate::scene::Item;
use crate::scene::layout::{Bracket, Column, threads};
use crate::session::Session;
use crate::session::display::{Display, LABEL, Tag};
use crate::term::{Dir, Path, Store, Term};
use crate::theory::{SrsInference, SrsRule, Stage, Standardization, scramble};
use crate::wasm::boundary::{plain, spell};
use crate::wasm::results::{numbers, srs_rule_names};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

const MAX_DRAWN_STEPS: usize = 200;
const SCRAMBLED_STEPS: usize = 4;

/// @internal
#[derive(Serialize, Tsify)]
pub struct StandardizeView {
    /// Stage 0 is the branch itself, and the last is standard.
    stages: u32,
    caption: String,
    /// The steps at the stage that is shown.
    steps: Vec<String>,
    /// Only at the last stage.
    proof: Option<Proof>,
    picture: Picture,
    routes: Vec<Route>,
}

#[wasm_bindgen]
impl Session {
    /// A few steps in a random order from the end of a branch.
    pub fn scramble(&mut self, moves: Vec<String>, seed: u32) -> Result<Vec<String>> {
        let term = self.go_to(&moves)?;
        Ok(spell(&scramble(
            &mut self.scratch().store,
            term,
            seed.into(),
            SCRAMBLED_STEPS,
        )?))
    }

    pub fn standardize(&mut self, moves: Vec<String>, stage: usize) -> Result<Ts<StandardizeView>> {
        self.go_to(&moves)?;
        let (start, original) = (
            self.replay.states[0].term,
            self.replay.single_steps(&mut self.calculus.store, 0)?,
        );
        let (mut calculus, display) = (self.scratch(), &self.display);
        let result = calculus.standardize(start, &original)?;
        let (store, stages) = (&mut calculus.store, result.stages.len());
        let (stage, is_last) = (stage.min(stages), stage >= stages);
        let given: Vec<(Path, usize)> = original.iter().cloned().zip(0..).collect();
        let shown = stage.checked_sub(1).map_or_else(
            || given.clone(),
            |stage| result.steps_at(&result.stages[stage]),
        );

        let title = if is_last {
            "standard".to_owned()
        } else {
            format!("stage {stage} of {stages}")
        };
        let (mut spots, colours) = (Vec::new(), self.replay.step_colours(0, original.len()));
        let left = column(
            store,
            display,
            start,
            &given,
            &colours,
            "original".to_owned(),
            &mut spots,
        )?;
        let right = column(store, display, start, &shown, &colours, title, &mut spots)?;
        let dropped: Vec<usize> = (0..left.origins.len())
            .filter(|origin| shown.iter().all(|(_, from)| from != origin))
            .collect();
        let brackets = if is_last {
            brackets(&result.derivation)
        } else {
            Vec::new()
        };
        let scene = threads(
            [&left, &right],
            &colours,
            &dropped,
            &brackets,
            original.len().max(result.paths.len()).min(MAX_DRAWN_STEPS),
        );

        let mut caption = match stage.checked_sub(1) {
            Some(stage) => caption(&result.stages[stage], &shown),
            None if original.is_empty() => {
                "No steps: the term alone is a standard sequence.".to_owned()
            }
            None if is_last => "This reduction is standard already.".to_owned(),
            None => format!(
                "The reduction as given: {}.",
                counted(original.len(), "step")
            ),
        };
        if is_last && stages > 0 {
            caption += &match counted(result.paths.len(), "step") {
                steps if result.paths.len() == original.len() => {
                    format!(" Now it is standard: {steps}, as before.")
                }
                steps => format!(
                    " Now it is standard: {steps} in place of {}.",
                    original.len()
                ),
            };
        }
        if shown.len().max(original.len()) > MAX_DRAWN_STEPS {
            caption += " The picture shows the first 200 steps.";
        }
        plain(StandardizeView {
            stages: stages as u32,
            steps: spell(shown.iter().map(|(path, _)| path)),
            proof: is_last
                .then(|| proof(store, display, start, &result))
                .transpose()?,
            picture: Picture::new(
                scene,
                format!(
                    "The original reduction beside the {} one. {caption}",
                    if is_last { "standard" } else { "rearranged" }
                ),
                spots,
            ),
            caption,
            routes: vec![
                Route::new("original", &[], original.iter().take(MAX_DRAWN_STEPS)),
                Route::new(
                    &right.title,
                    &[],
                    shown.iter().take(MAX_DRAWN_STEPS).map(|(path, _)| path),
                ),
            ],
        })
    }
}

fn caption(stage: &Stage, steps: &[(Path, usize)]) -> String {
    let effect = |steps: &[usize], verb: &str| match steps {
        [] => String::new(),
        [step] => format!(" It {verb} step {}.", step + 1),
        _ => format!(
            " It {verb} steps {}.",
            steps
                .iter()
                .take(8)
                .map(|step| (step + 1).to_string())
                .collect::<Vec<_>>()
                .join(", ")
        ),
    };
    let (moved, place) = (stage.moved + 1, stage.placed);
    let is_copy = steps
        .iter()
        .filter(|(_, origin)| *origin == stage.moved)
        .count()
        > 1;
    format!(
        "{} {moved} moves up to place {place}.{}{}",
        if is_copy {
            "A copy of original step"
        } else {
            "Original step"
        },
        effect(&stage.copied, "copies"),
        effect(&stage.dropped, "erases")
    )
}

fn column(
    store: &mut Store,
    display: &Display,
    mut term: Term,
    steps: &[(Path, usize)],
    colours: &[usize],
    title: String,
    spots: &mut Vec<Spot>,
) -> Bounded<Column> {
    let mut column = Column {
        title,
        terms: Vec::new(),
        origins: Vec::new(),
    };
    for (at, (path, origin)) in steps.iter().take(MAX_DRAWN_STEPS).enumerate() {
        column.terms.push(display.label(
            store,
            term,
            &[(
                path.clone(),
                Tag {
                    colour: colours[*origin],
                    family: origin + 1,
                },
            )],
        ));
        column.origins.push(*origin);
        term = store.step(term, path)?;
        let text = format!(
            "{}, step {}, from original step {}: to {}",
            column.title,
            at + 1,
            origin + 1,
            display.text(store, term, LABEL)
        );
        spots.push(Spot::new(Item::NONE, text));
    }
    column.terms.push(display.label(store, term, &[]));
    Ok(column)
}

/// Red brackets its own step. Rules that pass the same steps on to a part share a bracket.
fn brackets(derivation: &[SrsInference]) -> Vec<Bracket> {
    let mut brackets = Vec::<Bracket>::new();
    for inference in derivation
        .iter()
        .filter(|inference| !inference.steps.is_empty())
    {
        let (rule, mut steps) = (srs_rule_names(inference.rule).1, inference.steps.clone());
        if inference.rule == SrsRule::Red {
            steps.end = steps.start + 1;
        }
        match brackets.last_mut().filter(|last| last.steps == steps) {
            Some(last) if last.rules.len() < 8 => last.rules += &format!(" {rule}"),
            Some(last) => {
                last.rules = format!(
                    "{} … {rule}",
                    &last.rules[..2 + usize::from(!last.rules.starts_with("Lm"))]
                )
            }
            None => brackets.push(Bracket {
                steps,
                rules: rule.to_owned(),
            }),
        }
    }
    brackets
}

fn proof(
    store: &mut Store,
    display: &Display,
    start: Term,
    result: &Standardization,
) -> Bounded<Proof> {
    let mut terms = vec![start];
    for path in &result.paths {
        terms.push(store.step(terms[terms.len() - 1], path)?);
    }
    let (mut places, mut inferences) = (vec![Path::default(); MAX_INFERENCES], Vec::new());
    for (at, inference) in result.derivation.iter().take(MAX_INFERENCES).enumerate() {
        let (place, steps) = (places[at].clone(), inference.steps.clone());
        let ways: &[&[Dir]] = match inference.rule {
            SrsRule::App => &[&[Dir::Function], &[Dir::Argument]],
            SrsRule::Lm => &[&[Dir::Body]],
            _ => &[&[]],
        };
        for (&premise, way) in inference
            .premises
            .iter()
            .zip(ways)
            .filter(|(premise, _)| **premise < MAX_INFERENCES)
        {
            places[premise] = place.then(way);
        }
        let names = store.binder_names(terms[steps.start], &place);
        let mut text = |term: Term| {
            let opened = store.open_all(store.subterm(term, &place).unwrap_or(term), &names)?;
            Bounded::Ok(display.text(store, opened, 24))
        };
        let first = text(terms[steps.start])?;
        let (conclusion, note) = match steps.len() {
            0 => (first, String::new()),
            1 => (
                format!("{first} → {}", text(terms[steps.end])?),
                format!("step {}", steps.end),
            ),
            _ => (
                format!("{first} → … → {}", text(terms[steps.end])?),
                format!("steps {} to {}", steps.start + 1, steps.end),
            ),
        };
        inferences.push(Inference {
            rule: srs_rule_names(inference.rule).1,
            conclusion,
            note,
            premises: numbers(&inference.premises),
        });
    }
    Ok(Proof::new(inferences))
}
