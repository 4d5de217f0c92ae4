//! Explain or prove something in words. The teacher marks it.

use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::writer::Writer;
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::without_term("words", set);

struct InWords {
    model_answer: Option<String>,
}

fn set(_: &mut Calculus, _: Term, problem: &Problem) -> Set {
    Ok(Box::new(InWords {
        model_answer: problem.solution.clone(),
    }))
}

impl Exercise for InWords {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Answer in words.".into(),
            lines: Vec::new(),
            input: Input::Words,
        })
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        match answer.typed()?.trim() {
            "" => wrong("The answer is empty."),
            _ => undecided("An answer in words is marked by the teacher."),
        }
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let words = self
            .model_answer
            .as_deref()
            .unwrap_or("The sheet has no model answer.");
        worked(Answer::Typed(String::new()), words)
    }
}
