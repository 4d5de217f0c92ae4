//! Write out a whole reduction, one step to a line.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{read_answer, trial_reading};
use crate::course::writer::Writer;
use crate::limits::MAX_WRITTEN_STEPS;
use crate::prose::{Caption, caption};
use lambda_diamond::check::{Cause, Fault, Judge, Outcome, Readings, not_understood};
use lambda_diamond::error::{Bounded, Result, counted, invalid};
use lambda_diamond::read::{Marks, Relation, Rules, after_first_sign};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    is_about_steps: true,
    ..Kind::new("reduction", set, draw)
};

/// A wrong line is a slip if it shares this much of its text with the right one.
const LIKENESS_OF_A_SLIP: f64 = 0.5;

struct WriteOut {
    strategy: Strategy,
    in_any_order: bool,
    start: Term,
    /// The strategy's steps, each with the term after it.
    run: Vec<(Path, Term)>,
}

fn run_of(
    store: &mut Store,
    strategy: Strategy,
    mut term: Term,
    most: usize,
) -> Bounded<Option<Vec<(Path, Term)>>> {
    let mut run = Vec::new();
    while let Some(path) = strategy.next_redex(store, term) {
        if run.len() == most {
            return Ok(None);
        }
        term = store.step(term, &path)?;
        run.push((path, term));
    }
    Ok(Some(run))
}

fn set(calculus: &mut Calculus, start: Term, problem: &Problem) -> Set {
    if problem.has_option("result") {
        return super::result::set(calculus, start, problem);
    }
    let Problem {
        strategy,
        in_any_order,
        ..
    } = *problem;
    let run = run_of(&mut calculus.store, strategy, start, MAX_WRITTEN_STEPS)?
        .filter(|run| !run.is_empty());
    let run = run.ok_or_else(|| {
        invalid(format!(
            "The strategy must end on this term after 1 to {MAX_WRITTEN_STEPS} steps."
        ))
    })?;
    Ok(Box::new(WriteOut {
        strategy,
        in_any_order,
        start,
        run,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 7);
    let wanted = drawing.level as usize + 1;
    let run = run_of(drawing.store, drawing.problem.strategy, term, wanted)?;
    Ok(
        (run.is_some_and(|run| run.len() == wanted) && drawing.keeps_to_topic(term)?)
            .then_some(term),
    )
}

fn lambdas_in(text: &str) -> usize {
    text.matches(['λ', '\\']).count() + text.matches("lambda").count()
}

impl WriteOut {
    /// The student may begin with the question's term, or with the first arrow.
    fn with_first_term(&self, calculus: &mut Calculus, typed: &str) -> Result<String> {
        let first = calculus.print(self.start)?;
        if after_first_sign(&mut calculus.store, typed).is_some() {
            return Ok(format!("{first} {typed}"));
        }
        // A number or a bullet may stand before that arrow.
        let longer = format!("{first}\n{typed}");
        let document = trial_reading(calculus, &longer);
        let is_one_chain =
            document.errors.is_empty() && document.terms.len() == 1 && document.chains.len() == 1;
        Ok(if is_one_chain {
            longer
        } else {
            typed.to_owned()
        })
    }

    /// The verdict on each step and the last term, or why the text is no reduction of the question.
    /// A line that only renames or unfolds is no step.
    fn judged(
        &self,
        calculus: &mut Calculus,
        typed: &str,
        goes_past_mistakes: bool,
    ) -> Result<std::result::Result<(Vec<Verdict>, Term), Caption>> {
        let text = self.with_first_term(calculus, typed.trim())?;
        let document = match read_answer(calculus, &text) {
            Ok(document) => document,
            Err(error) => return Ok(Err(error.to_string().into())),
        };
        let ([chain], [_]) = (&document.chains[..], &document.terms[..]) else {
            return Ok(Err(caption!("Put `->` before each new term.")));
        };
        if !calculus.store.alpha_equal(chain.first.term, self.start)? {
            return Ok(Err(
                "Begin with the term of the question, or with the first arrow.".into(),
            ));
        }
        let question = Writer::new(calculus, self.start).text(self.start);
        let mut judge = Judge::new(calculus);
        judge.is_nameless = chain.is_nameless;
        let mut readings = Readings::of(&chain.first);
        let (mut before, mut steps) = (question.as_str(), Vec::new());
        for (number, link) in (1..).zip(&chain.links) {
            let after = &text[link.to.span.clone()];
            let unfolds = lambdas_in(after) > lambdas_in(std::mem::replace(&mut before, after));
            let from = readings.term();
            let (outcome, _) = readings.step_to(&link.to, |from, to| match link.marks {
                marks if marks.is_backwards => Outcome::Wrong(Fault::whole(
                    Cause::Other,
                    "Write each step forwards, with “->”.",
                )),
                marks if marks == Marks::default() => {
                    self.judge_line(&mut judge, link.relation, from, to)
                }
                marks => match judge.claim_as_marked(link.relation, marks, from, to) {
                    Outcome::Right(_) => self.judge_line(&mut judge, link.relation, from, to),
                    other => other,
                },
            });
            let is_unexplained =
                matches!(&outcome, Outcome::Wrong(fault) if fault.cause == Cause::Other);
            steps.push(match outcome {
                Outcome::Right(_)
                    if matches!(
                        link.relation,
                        Relation::Alpha | Relation::Convertible { .. }
                    ) =>
                {
                    continue;
                }
                Outcome::Right(_) => Verdict::Right,
                // Many books write an arrow for writing a name out.
                Outcome::Wrong(fault) if fault.cause == Cause::NoStep && unfolds => continue,
                Outcome::Undecided if link.marks.is_unknown => undecided(format!(
                    "The sign of step {number} is not understood. Write “->”."
                ))?,
                Outcome::Undecided => undecided(format!("Step {number} is too large to check."))?,
                Outcome::Wrong(mut fault) => {
                    if fault.cause == Cause::NoStep {
                        fault.words += " To rename, put “=” for the arrow.";
                    }
                    let quoted = fault
                        .part
                        .as_ref()
                        .map(|path| &text[link.to.span_of(path, &text)]);
                    faulty(&fault, format!("Step {number}: {}", fault.message(quoted)))?
                }
            });
            if !goes_past_mistakes && steps.last() != Some(&Verdict::Right) {
                break;
            }
            // What follows rightly from an unrelated term is no work on the question.
            if is_unexplained && !self.is_slip(&mut judge.calculus, from, readings.term())? {
                break;
            }
        }
        if let Some(unread) = &chain.unread {
            steps.push(undecided(not_understood(&text[unread.clone()]))?);
        }
        Ok(Ok((steps, readings.term())))
    }

    /// How many steps the strategy needs. Where any order will do, working on arguments first may need fewer.
    fn lengths_from(&self, calculus: &mut Calculus, term: Term) -> Result<Vec<usize>> {
        let mut lengths = Vec::new();
        for strategy in [self.strategy]
            .into_iter()
            .chain(self.in_any_order.then_some(Strategy::Applicative))
        {
            let run = run_of(&mut calculus.store, strategy, term, MAX_WRITTEN_STEPS);
            lengths.extend(run.unwrap_or_default().map(|run| run.len()));
        }
        Ok(lengths)
    }

    fn is_slip(&self, calculus: &mut Calculus, from: Term, written: Term) -> Result<bool> {
        let right = match calculus.next_redex(from, self.strategy) {
            Some(path) => calculus.store.step(from, &path)?,
            None => from,
        };
        let likeness = strsim::sorensen_dice(&calculus.print(right)?, &calculus.print(written)?);
        Ok(likeness >= LIKENESS_OF_A_SLIP)
    }

    fn judge_line(&self, judge: &mut Judge, relation: Relation, from: Term, to: Term) -> Outcome {
        let is_one_step = matches!(
            relation,
            Relation::Step(_)
                | Relation::Parallel
                | Relation::Counted { count: 1, .. }
                | Relation::Left { count: Some(1) }
        );
        match relation {
            _ if is_one_step && !self.in_any_order => judge.claim_step_of(self.strategy, from, to),
            Relation::Parallel => judge.claim(Relation::Step(Rules::BETA_DELTA), from, to),
            _ if is_one_step => judge.claim(relation, from, to),
            Relation::Alpha | Relation::Convertible { .. } => {
                match judge.claim(Relation::Alpha, from, to) {
                    Outcome::Wrong(_) => Outcome::Wrong(Fault::whole(
                        Cause::Other,
                        "Here “=” only renames or unfolds. For a step, write “->”.",
                    )),
                    other => other,
                }
            }
            _ => Outcome::Wrong(Fault::whole(
                Cause::SeveralSteps,
                "Write each step, with “->”.",
            )),
        }
    }
}

impl Exercise for WriteOut {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let how = if self.in_any_order {
            "until no redex is left".to_owned()
        } else {
            format!("by the strategy “{}” until it stops", self.strategy)
        };
        Ok(Sheet {
            input: Input::Writing,
            ..Sheet::typed(
                caption!(
                    "Reduce this term {how}. Write `->` and the new term for each step.",
                    how
                ),
                self.start,
            )?
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let (steps, end) = match self.judged(calculus, answer.typed()?, false)? {
            Ok(judged) => judged,
            Err(objection) => return unreadable(objection),
        };
        if let Some(mistake) = steps.into_iter().find(|step| *step != Verdict::Right) {
            return Ok(mistake);
        }
        if calculus.next_redex(end, self.strategy).is_some() {
            let words = "Each step is right, but the last term still has a redex to take. Go on.";
            return faulty(&Fault::whole(Cause::NotNormal, words), words.to_owned());
        }
        Ok(Verdict::Right)
    }

    /// Each step that follows rightly from the line before it counts, even after a slip, out of those that are written
    /// or are still to do. A short cut by a mistake gains nothing.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let Ok((steps, end)) = self.judged(calculus, answer.typed()?, true)? else {
            return Ok(0.0);
        };
        let (in_all, to_do) = (
            self.lengths_from(calculus, self.start)?,
            self.lengths_from(calculus, end)?,
        );
        let shortest =
            |lengths: &[usize]| lengths.iter().copied().min().unwrap_or(MAX_WRITTEN_STEPS);
        let longest = in_all.iter().copied().max().unwrap_or(self.run.len());
        let right = steps.iter().filter(|step| **step == Verdict::Right).count();
        let whole = shortest(&in_all).max(steps.len() + shortest(&to_do));
        // Steps that go round in a circle earn no more than a whole reduction has.
        Ok(share_of(right.min(longest.min(whole) - 1), whole))
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let lines: Vec<String> = self
            .run
            .iter()
            .map(|&(_, term)| format!("-> {}", writer.text(term)))
            .collect();
        let first = writer.part(self.start, &self.run[0].0);
        worked(
            Answer::Typed(lines.join("\n")),
            caption!(
                "It takes {steps}. The first contracts `{first}`.",
                steps = counted(lines.len(), "step"),
                first,
            ),
        )
    }
}
