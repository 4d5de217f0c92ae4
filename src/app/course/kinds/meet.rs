//! Reduce the page's term and the one after `@given` to a common term.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::read_answer;
use crate::course::writer::Writer;
use crate::limits::MAX_WRITTEN_STEPS;
use crate::prose::caption;
use lambda_diamond::check::{self, mark_chains};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{Join, RedexSet, Tiling, check_steps};

pub const KIND: Kind = Kind::new("meet", set, draw);

const SIDES: [&str; 2] = ["Left", "Right"];

struct Meet {
    ends: [Term; 2],
    valley: Join,
}

/// What an answer has shown.
struct Progress {
    /// The classes that each term is shown to reach, in order, each with its term.
    reached: [Vec<(Term, Term)>; 2],
    mistake: Option<Verdict>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let other = calculus.term(problem.given("m (Y m)")?)?;
    let length = |it: &Join| it.left.len() + it.right.len();
    let valley = calculus
        .meet(term, other)
        .valley
        .filter(|it| (1..=MAX_WRITTEN_STEPS).contains(&length(it)));
    let valley = valley.ok_or_else(|| {
        invalid(format!(
            "The two terms must meet after 1 to {MAX_WRITTEN_STEPS} steps in all."
        ))
    })?;
    Ok(Box::new(Meet {
        ends: [term, other],
        valley,
    }))
}

/// Two reducts of one term, of which neither is on the other's way.
fn draw(drawing: &mut Drawing) -> Drawn {
    let top = drawing.term(Mix::BUSY, 9);
    let (mut ends, mut sides) = ([top; 2], [Vec::new(), Vec::new()]);
    for side in [0, 1, 0, 1].into_iter().take(1 + drawing.level as usize) {
        let Some(path) = drawing.choose(&Redexes::first(drawing.store, ends[side], usize::MAX))
        else {
            return Ok(None);
        };
        ends[side] = drawing.store.step(ends[side], &path)?;
        sides[side].push(path);
    }
    let Ok(join) =
        Tiling::new(drawing.store, top, &sides[0], &sides[1]).and_then(|it| Ok(it.join()?))
    else {
        return Ok(None);
    };
    drawing.problem.givens = vec![drawing.text(ends[1])];
    let is_telling = !join.left.is_empty()
        && !join.right.is_empty()
        && join.left.len() + join.right.len() > drawing.level as usize;
    Ok((is_telling && !drawing.store.alpha_equal(ends[0], ends[1])?).then_some(ends[0]))
}

impl Meet {
    fn progress(&self, calculus: &mut Calculus, typed: &str) -> Result<Progress> {
        let document = read_answer(calculus, typed)?;
        let (mut steps, mut mistake) = (Vec::new(), None);
        for (chain, marked) in
            document
                .chains
                .iter()
                .zip(mark_chains(calculus, &document.chains, typed))
        {
            let mut before = chain.first.term;
            for (nth, step) in marked.checked.steps.iter().enumerate() {
                let message = format!("Line {}: {}", step.place.line, step.message);
                let link = chain
                    .links
                    .get(nth)
                    .filter(|_| step.verdict == check::Verdict::Right);
                let Some(link) = link else {
                    let verdict = if step.verdict == check::Verdict::Wrong {
                        wrong(message)
                    } else {
                        undecided(message)
                    };
                    mistake.get_or_insert(verdict?);
                    break;
                };
                let ends = [std::mem::replace(&mut before, link.to.term), link.to.term];
                let is_same = calculus.store.alpha_equal(ends[0], ends[1])?;
                if !is_same && !matches!(link.relation, Relation::Step(_)) {
                    mistake.get_or_insert(wrong(format!(
                        "Line {}: Write each step, with “->”.",
                        step.place.line
                    ))?);
                    break;
                }
                steps.push(if link.marks.is_backwards {
                    [ends[1], ends[0]]
                } else {
                    ends
                });
            }
        }
        let store = &mut calculus.store;
        let mut reached = [Vec::new(), Vec::new()];
        for (reached, end) in reached.iter_mut().zip(self.ends) {
            reached.push((store.class(end)?, end));
            let mut next = 0;
            while let Some(&(class, _)) = reached.get(next) {
                for &[from, to] in &steps {
                    let target = store.class(to)?;
                    if store.class(from)? == class && reached.iter().all(|it| it.0 != target) {
                        reached.push((target, to));
                    }
                }
                next += 1;
            }
        }
        Ok(Progress { reached, mistake })
    }
}

impl Progress {
    fn has_met(&self) -> bool {
        self.reached[0]
            .iter()
            .any(|left| self.reached[1].iter().any(|right| right.0 == left.0))
    }

    fn last(&self, side: usize) -> Term {
        self.reached[side][self.reached[side].len() - 1].1
    }
}

fn chain(writer: &mut Writer, terms: &[Term]) -> String {
    Vec::from_iter(terms.iter().map(|&it| writer.text(it))).join("\n  → ")
}

impl Exercise for Meet {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: caption!(
                "Reduce these two terms until they are the same. Write each term, and then `->` and the new term for each step."
            ),
            lines: [0, 1]
                .map(|side| (SIDES[side], self.ends[side], Presentation::Given))
                .into(),
            input: Input::Writing,
        })
    }

    fn ends(&self, writer: &mut Writer, typed: &str) -> Vec<End> {
        let progress = self
            .progress(writer.calculus, typed)
            .ok()
            .filter(|it| it.mistake.is_none() && !it.has_met());
        let end = |(side, progress): (usize, &Progress)| {
            let term = progress.last(side);
            let mut longer = Vec::new();
            for path in RedexSet::all(&writer.calculus.store, term).ok()?.paths() {
                let reduct = writer.calculus.store.step(term, path).ok()?;
                let line = format!("{} → {}", writer.text(term), writer.text(reduct));
                longer.push((
                    path.clone(),
                    format!("{}\n{line}", typed.trim_end())
                        .trim_start()
                        .to_owned(),
                ));
            }
            Some(End {
                name: SIDES[side],
                term,
                longer,
            })
        };
        progress
            .iter()
            .flat_map(|it| [(0, it), (1, it)])
            .filter_map(end)
            .collect()
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let progress = match self.progress(calculus, answer.typed()?) {
            Ok(progress) => progress,
            Err(error) => return unreadable(error.to_string()),
        };
        match progress.mistake {
            Some(mistake) => Ok(mistake),
            None if progress.has_met() => Ok(Verdict::Right),
            None if progress.reached.iter().all(|it| it.len() == 1) => {
                wrong("Begin a line with one of the two terms, and write its steps after it.")
            }
            None => wrong(
                "Each step is right, but the two sides have not met. Look where their last terms differ, and take a redex there.",
            ),
        }
    }

    /// How much nearer the right steps have brought the two sides.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let Ok(progress) = self.progress(calculus, answer.typed()?) else {
            return Ok(0.0);
        };
        let length = |valley: &Join| valley.left.len() + valley.right.len();
        let whole = length(&self.valley);
        let left_to_do = calculus
            .meet(progress.last(0), progress.last(1))
            .valley
            .as_ref()
            .map_or(whole, length);
        Ok(share_of(
            whole.saturating_sub(left_to_do).min(whole - 1),
            whole,
        ))
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let mut chains = Vec::new();
        for (end, steps) in self
            .ends
            .into_iter()
            .zip([&self.valley.left, &self.valley.right])
        {
            let terms = check_steps(&mut writer.calculus.store, end, steps, "the solution")?;
            chains.push(chain(writer, &terms));
        }
        let words = caption!(
            "They meet in `{corner}`, after {left} on the left and {right} on the right. No normal form is needed.",
            corner = writer.text(self.valley.term),
            left = counted(self.valley.left.len(), "step"),
            right = counted(self.valley.right.len(), "step"),
        );
        worked(Answer::Typed(chains.join("\n")), words)
    }
}
