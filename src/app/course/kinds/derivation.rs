//! Build a derivation about the term. `@given` names the relation, and with `typed` after it the
//! student fills in each result.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::limits::WHOLE;
use crate::prose::{Caption, caption};
use lambda_diamond::check::Verdict as Judged;
use lambda_diamond::derivation::{
    Explainer, Judged as JudgedLine, Judgement, Speller, find, judge,
};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{Edition, Form, HEADING};
use lambda_diamond::reduce::{Calculus, Redexes, Strategy};
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::new("derivation", set, draw);

const RELATIONS: [(&str, Form); 7] = [
    ("step", Form::Step),
    ("left", Form::Left),
    ("parallel", Form::Parallel),
    ("labelled", Form::Labelled),
    ("standard", Form::Standard),
    ("encoded", Form::Encoded),
    ("type", Form::Typing),
];

struct Derive {
    goal: Judgement,
    opening: Opening,
    solution: String,
}

/// The relation, and whether results flow.
fn read_given(problem: &Problem) -> Result<(Form, bool)> {
    let given = problem.given("parallel")?.trim();
    let name = given.strip_suffix("typed").map_or(given, str::trim_end);
    let found = RELATIONS
        .iter()
        .find(|it| it.0 == name)
        .map(|it| (it.1, name == given));
    let names = RELATIONS.map(|it| it.0).join(", ");
    found.ok_or_else(|| {
        invalid(format!(
            "@given names one of {names} here, perhaps with “typed” after it."
        ))
    })
}

fn last_redex(store: &Store, term: Term) -> Option<Path> {
    Redexes::first(store, term, WHOLE).pop()
}

/// Where a relation allows several results, the goal names one, so that Refl alone is no answer.
fn goal_of(calculus: &mut Calculus, term: Term, form: Form) -> Result<Judgement> {
    let store = &mut calculus.store;
    Ok(match form {
        Form::Step | Form::Standard => {
            let path = last_redex(store, term).ok_or_else(|| invalid("The term has no redex."))?;
            let next = store.step(term, &path)?;
            if form == Form::Step {
                Judgement::step(form, term, Some(next))
            } else {
                Judgement::standard(vec![term, next])
            }
        }
        Form::Parallel | Form::Labelled => Judgement::step(form, term, Some(store.cdev(term)?)),
        Form::Left => Judgement::step(form, term, None),
        Form::Encoded => {
            let encoded = calculus.encode(term)?;
            Judgement::step(form, calculus.store.spell_encoded(encoded)?, None)
        }
        Form::Typing => Judgement::typing(term),
    })
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let (form, flows) = read_given(problem)?;
    let goal = goal_of(calculus, term, form)?;
    let found =
        find(calculus, &goal, None)?.ok_or_else(|| invalid("The term has no such derivation."))?;
    let mut explainer = Explainer::new(&goal);
    let mut spelling = explainer.spelling(calculus, WHOLE);
    let text = format!("{HEADING}\n{}\n", spelling.judgement(&goal)?.text);
    Ok(Box::new(Derive {
        solution: found.text(&mut spelling)?,
        goal,
        opening: Opening { text, flows },
    }))
}

/// A step is at least two rules deep.
fn draw(drawing: &mut Drawing) -> Drawn {
    let form = read_given(drawing.problem).map_or(Form::Step, |it| it.0);
    if form == Form::Typing {
        return super::typing::draw(drawing);
    }
    let term = drawing.term(Mix::BUSY, 4);
    let (redex, least_depth) = match form {
        Form::Left | Form::Encoded => (Strategy::Left.next_redex(drawing.store, term), 1),
        _ => (last_redex(drawing.store, term), 2),
    };
    Ok(redex.filter(|it| it.0.len() >= least_depth).map(|_| term))
}

type Lines<'a> = Vec<(JudgedLine, &'a str)>;

impl Derive {
    /// Each line with its verdict, or why the text is no derivation of the goal.
    fn judged<'a>(
        &self,
        calculus: &mut Calculus,
        text: &'a str,
    ) -> Result<std::result::Result<Lines<'a>, Caption>> {
        let rules = calculus.store.signature.clone();
        let document = calculus.read_document(text, Edition::Current);
        // An answer may define names, but its own δ-rules do not count.
        calculus.store.signature = rules;
        if let Some(error) = document.errors.first() {
            return Ok(Err(error.to_error(text).to_string().into()));
        }
        let [written] = &document.derivations[..] else {
            return Ok(Err(caption!(
                "Write one derivation, which begins with the line `{HEADING}`.",
                HEADING
            )));
        };
        let (derivation, verdicts) = judge(calculus, written, text)?;
        let mut goal = self.goal.clone();
        // The student chooses types for the free variables.
        if goal.form == Form::Typing {
            goal.parts[0] = None;
        }
        if !goal.agrees_with(&derivation.0[0].judgement, &mut calculus.store)? {
            return Ok(Err(
                "Your first line is not the judgement that is asked for.".into(),
            ));
        }
        let lines = written.lines.iter().map(|line| &text[line.span.clone()]);
        Ok(Ok(verdicts.into_iter().zip(lines).collect()))
    }
}

impl Exercise for Derive {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let more = if self.opening.flows {
            ""
        } else {
            " Write each result in the place of its “?”."
        };
        Ok(Sheet {
            task: format!("Derive this judgement: choose a rule for each open goal.{more}").into(),
            lines: Vec::new(),
            input: Input::Writing,
        })
    }

    fn opening(&self) -> Option<Opening> {
        Some(self.opening.clone())
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let lines = match self.judged(calculus, answer.typed()?)? {
            Ok(lines) => lines,
            Err(objection) => return wrong(objection),
        };
        // A line's premises come after it, and they are mended first.
        let Some((judged, line)) = lines.iter().rfind(|it| it.0.verdict != Judged::Right) else {
            return Ok(Verdict::Right);
        };
        let diagnosis = caption!("At `{line}`: {message}", message = judged.message, line);
        match judged.cause {
            Some(cause) => Ok(Verdict::Wrong {
                diagnosis,
                cause: Some(cause.name()),
                witness: None,
            }),
            None => undecided(diagnosis),
        }
    }

    /// Each right line counts, out of those that the derivation has or needs.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let lines = self.judged(calculus, answer.typed()?)?.unwrap_or_default();
        let right = lines
            .iter()
            .filter(|it| it.0.verdict == Judged::Right)
            .count();
        let needed = self.solution.lines().count() - 1;
        Ok(share_of(right.min(needed - 1), lines.len().max(needed)))
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let words = "The outermost form of each term tells which rules can fit. Work upwards until no goal is open.";
        worked(Answer::Typed(self.solution.clone()), words)
    }
}
