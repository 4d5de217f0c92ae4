//! Say which statements are true. The checker decides a claim such as `I a → a`. One in words has
//! `:: yes` or `:: no` after it, which the students' copy can leave out.

use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::writer::Writer;
use crate::limits::MAX_STATEMENTS;
use crate::prose::{Caption, Prose};
use lambda_diamond::check::Verdict as Judged;
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::without_term("tick", set);

struct Statement {
    text: Prose,
    is_true: Option<bool>,
    /// What the checker has against it.
    objection: String,
}

struct Tick(Vec<Statement>);

pub(crate) fn without_truth(given: &str) -> &str {
    given
        .rsplit_once(" :: ")
        .map_or(given, |(statement, _)| statement.trim_end())
}

fn statement(calculus: &Calculus, given: &str, version: u32) -> Result<Statement> {
    let in_words = |is_true| Statement {
        text: Prose::read(without_truth(given), version),
        is_true,
        objection: String::new(),
    };
    match given.rsplit_once(" :: ").map(|(_, truth)| truth.trim()) {
        Some("yes") => return Ok(in_words(Some(true))),
        Some("no") => return Ok(in_words(Some(false))),
        Some(_) => return Err(invalid("After “::” comes “yes” or “no”.")),
        None => {}
    }
    let chains = calculus
        .check(given)
        .map_or(Vec::new(), |checked| checked.chains);
    let [chain] = &chains[..] else {
        return Ok(in_words(None));
    };
    if chain.verdict == Judged::Undecided {
        return Err(invalid(format!(
            "The checker cannot decide “{}”. Put “:: yes” or “:: no” after it.",
            excerpt(given)
        )));
    }
    let wrong_step = chain
        .steps
        .iter()
        .find(|step| step.verdict == Judged::Wrong);
    Ok(Statement {
        text: Caption::term(given).into(),
        is_true: Some(wrong_step.is_none()),
        objection: wrong_step.map_or(String::new(), |step| step.message.clone()),
    })
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    if !(1..=MAX_STATEMENTS).contains(&problem.givens.len()) {
        return Err(invalid(format!(
            "The exercise “tick” takes 1 to {MAX_STATEMENTS} lines such as “@given I a → a”."
        )));
    }
    let statements = problem
        .givens
        .iter()
        .map(|given| statement(calculus, given, problem.edition.number()));
    Ok(Box::new(Tick(statements.collect::<Result<_>>()?)))
}

impl Tick {
    /// The numbers of the statements that are answered wrongly, or not at all.
    fn missed(&self, answer: &Answer) -> Result<Vec<usize>> {
        let mut missed = Vec::new();
        for (at, statement) in self.0.iter().enumerate() {
            if answer.chosen(at)?.is_none() || answer.chosen(at)? != statement.is_true {
                missed.push(at + 1);
            }
        }
        Ok(missed)
    }
}

impl Exercise for Tick {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Does each of these hold?".into(),
            lines: Vec::new(),
            input: Input::Choices,
        })
    }

    fn statements(&self) -> Vec<Prose> {
        self.0.iter().map(|it| it.text.clone()).collect()
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        if self.0.iter().any(|it| it.is_true.is_none()) {
            return undecided("This copy of the sheet does not say which statements are true.");
        }
        let Some(&number) = self.missed(answer)?.first() else {
            return Ok(Verdict::Right);
        };
        match answer.chosen(number - 1)? {
            None => wrong(format!("Statement {number} has no answer yet.")),
            Some(_) => wrong(
                format!(
                    "Look at statement {number} again. {}",
                    self.0[number - 1].objection
                )
                .trim_end(),
            ),
        }
    }

    fn share(&self, _: &mut Calculus, answer: &Answer) -> Result<f64> {
        Ok(share_of(
            self.0.len() - self.missed(answer)?.len(),
            self.0.len(),
        ))
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let objections = (1..)
            .zip(&self.0)
            .filter(|(_, it)| !it.objection.is_empty());
        let words: Vec<String> = objections
            .map(|(number, it): (u32, _)| format!("{number}: {}", it.objection))
            .collect();
        worked(
            Answer::Chosen(self.0.iter().map(|it| it.is_true).collect()),
            words.join(" "),
        )
    }
}
