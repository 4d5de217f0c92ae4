//! Say of each `@given` term whether it is α-equal to the page's.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::places;
use crate::course::writer::Writer;
use lambda_diamond::check::capturing;
use lambda_diamond::check::{Judge, Outcome};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Path, Shape, Store, Term};
use rustc_hash::FxHashSet;

pub const KIND: Kind = Kind::new("alpha", set, draw);

const CANDIDATES: usize = 4;
const LABELS: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];

struct SameOrNot {
    term: Term,
    /// Each with whether it is the same.
    others: Vec<(Term, bool)>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    if !(1..=LABELS.len()).contains(&problem.givens.len()) {
        return Err(invalid(
            "The exercise “alpha” takes one to eight lines such as “@given λy. y”.",
        ));
    }
    let mut others = Vec::new();
    for text in &problem.givens {
        let other = calculus.term(text)?;
        others.push((other, calculus.store.alpha_equal(term, other)?));
    }
    Ok(Box::new(SameOrNot { term, others }))
}

/// Each candidate has some binders renamed without care, which may or may not capture.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BINDERS, 4);
    let mut texts = vec![drawing.text(term)];
    let binders = places::binders(drawing.store, term);
    for _ in 0..CANDIDATES {
        let mut renamed = term;
        for binder in &binders {
            let name = drawing.name(&["x", "y", "z", "a"]);
            let body = drawing.store.part(renamed, &binder.at.then(&[Dir::Body]));
            let abstraction = drawing.store.intern(Shape::Lm(name, body));
            renamed = drawing.store.replace(renamed, &binder.at, abstraction);
        }
        let candidate = capturing(drawing.store, renamed).unwrap_or(renamed);
        texts.push(drawing.text(candidate));
    }
    let are_distinct = FxHashSet::from_iter(&texts).len() == texts.len();
    drawing.problem.givens = texts.split_off(1);
    Ok(are_distinct.then_some(term))
}

impl Exercise for SameOrNot {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let others = LABELS
            .into_iter()
            .zip(&self.others)
            .map(|(label, &(other, _))| (label, other, Presentation::Open));
        Ok(Sheet {
            task: "Is each numbered term α-equal to the first?".into(),
            lines: [("", self.term, Presentation::Given)]
                .into_iter()
                .chain(others)
                .collect(),
            input: Input::Choices,
        })
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let choices = (0..self.others.len())
            .map(|line| answer.chosen(line))
            .collect::<Result<Vec<_>>>()?;
        if choices.contains(&None) {
            return wrong("Say yes or no to each term.");
        }
        match self
            .others
            .iter()
            .zip(choices)
            .position(|(&(_, is_same), choice)| choice != Some(is_same))
        {
            None => Ok(Verdict::Right),
            Some(at) => wrong(format!(
                "Look at term {} again. Does each variable belong to the λ in the same place, and has each free one kept its name?",
                at + 1
            )),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let mut words = Vec::new();
        for (number, &(other, _)) in (1..).zip(&self.others) {
            words.push(
                match Judge::new(writer.calculus).claim(Relation::Alpha, self.term, other) {
                    Outcome::Wrong(fault) => {
                        let quoted = fault.part.as_ref().map(|path| writer.part(other, path));
                        format!(
                            "Term {number} is no renaming. {}",
                            fault.message(quoted.as_deref())
                        )
                    }
                    _ => format!("Term {number} only renames binders."),
                },
            );
        }
        worked(
            Answer::Chosen(
                self.others
                    .iter()
                    .map(|&(_, is_same)| Some(is_same))
                    .collect(),
            ),
            words.join(" "),
        )
    }
}
