//! Give the label of the parallel step on all the redexes of a term.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::parallel::derive;

pub const KIND: Kind = Kind::new("label", set, draw);

struct GiveLabel {
    term: Term,
    redexes: RedexSet,
    label: u64,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let redexes = RedexSet::all(&calculus.store, term)?;
    let label = calculus.develop(term, redexes.paths())?.label;
    Ok(Box::new(GiveLabel {
        term,
        redexes,
        label,
    }))
}

/// The seed chooses the label, so that no one number is often right. Counting the redexes never is.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 9);
    let all = RedexSet::all(drawing.store, term)?;
    let label = derive(drawing.store, term, &all)?[0].label;
    let is_telling = label != all.len() as u64 && label == 1 + drawing.seed % 5;
    Ok(is_telling.then_some(term))
}

impl Exercise for GiveLabel {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Sheet::typed(
            "One parallel step contracts all the redexes of this term. What is its label?",
            self.term,
        )
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        // A sum may stand before it.
        let number = answer.typed()?.rsplit('=').next().unwrap_or_default();
        match number.trim().trim_end_matches('.').parse::<u64>() {
            Ok(label) if label == self.label => Ok(Verdict::Right),
            Ok(label) if label == self.redexes.len() as u64 => wrong(
                "That is the number of redexes. The label of an argument counts once for each occurrence of the variable, which may be never.",
            ),
            Ok(_) => wrong(
                "Work from the inside out. A β-redex has 1, plus its body's label, plus its argument's times the occurrences of the variable in the reduced body.",
            ),
            Err(_) => unreadable("A label is a number."),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let derivation = derive(&mut writer.calculus.store, self.term, &self.redexes)?;
        let contracted = derivation
            .iter()
            .rev()
            .filter(|it| self.redexes.contains(&it.path));
        let labels: Vec<Caption> = contracted
            .map(|it| {
                caption!(
                    "`{part}` has {label}",
                    part = writer.part(self.term, &it.path),
                    label = it.label
                )
            })
            .collect();
        let words = caption!(
            "From the inside out, {labels}. Redexes side by side add up.",
            labels = Caption::joined(labels, ", ")
        );
        worked(Answer::Typed(self.label.to_string()), words)
    }
}
