//! Name the case of each call by which Plotkin's proof puts the first step in front of the others.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::{Writer, quote};
use crate::limits::MAX_LISTED_CALLS;
use crate::prose::{Caption, caption};
use lambda_diamond::PrependCall;
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{Progress, check_steps};

pub const KIND: Kind = Kind {
    needs: Needs::Reduction,
    ..Kind::new("cases", set, draw)
};

struct NameCases {
    terms: Vec<Term>,
    steps: Vec<Path>,
    calls: Vec<PrependCall>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let steps = problem.branches[0].clone();
    let terms = check_steps(&mut calculus.store, term, &steps, "the reduction")?;
    if steps.is_empty() || !calculus.is_standard(terms[1], &steps[1..])? {
        return Err(invalid(
            "This exercise needs a step, and after it steps that are standard.",
        ));
    }
    let mut calls = calculus.plotkin(term, &steps)?.calls;
    let calls = calls.split_off(
        calls
            .iter()
            .rposition(|it| it.parent.is_none())
            .unwrap_or(0),
    );
    if calls.len() > MAX_LISTED_CALLS {
        return Err(invalid(format!(
            "The proof makes more than {MAX_LISTED_CALLS} calls for these steps."
        )));
    }
    Ok(Box::new(NameCases {
        terms,
        steps,
        calls,
    }))
}

/// Two steps that are not standard.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 6);
    let (mut now, mut steps) = (term, Vec::new());
    for _ in 0..2 {
        let Some(path) = drawing.choose(&Redexes::first(drawing.store, now, usize::MAX)) else {
            return Ok(None);
        };
        now = drawing.store.step(now, &path)?;
        steps.push(path);
    }
    let is_telling =
        Progress::of(drawing.store, term, &steps).is_ok_and(|it| !it.offences.is_empty());
    drawing.problem.branches = vec![steps];
    Ok(is_telling.then_some(term))
}

impl Exercise for NameCases {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = "The proof puts the first step in front of the rest. List the case of each call, in order, \
                    with the words root, left, parts and empty. A function's calls come before its argument's.";
        let line = |(at, &term): (usize, &Term)| {
            let look = self.steps.get(at).map_or(Presentation::Given, |it| {
                Presentation::Underlined(vec![it.clone()], at)
            });
            (if at == 0 { "" } else { "→" }, term, look)
        };
        Ok(Sheet {
            task: task.into(),
            lines: self.terms.iter().enumerate().map(line).collect(),
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = answer.typed()?.to_lowercase();
        let words: Vec<&str> = text
            .split(|it: char| !it.is_alphabetic())
            .filter(|it| !it.is_empty())
            .collect();
        let Some(at) =
            (0..self.calls.len()).find(|&at| words.get(at) != Some(&self.calls[at].case.name()))
        else {
            if words.len() == self.calls.len() {
                return Ok(Verdict::Right);
            }
            return wrong(
                "Your list goes on after the last call. An empty step makes no further one.",
            );
        };
        let call = &self.calls[at];
        let x = quote(&mut calculus.store, call.arguments.x, &Path::default()).unwrap_or_default();
        wrong(caption!(
            "Call {number} is on `{x}`, with a step on {redexes} and {steps} after it. Is the step empty? If not, does it take the root? If not, does a left step follow?",
            number = at + 1,
            redexes = counted(call.arguments.set.len(), "redex"),
            steps = counted(call.length, "step"),
            x
        ))
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let names: Vec<&str> = self.calls.iter().map(|it| it.case.name()).collect();
        let terms: Vec<Caption> = self
            .calls
            .iter()
            .map(|it| Caption::term(writer.text(it.arguments.x)))
            .collect();
        worked(
            Answer::Typed(names.join(", ")),
            caption!(
                "The calls are on {terms}.",
                terms = Caption::joined(terms, ", ")
            ),
        )
    }
}
