//! Put in all the brackets, or with `@given fewest` leave out all that can go.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Fault, Outcome};
use lambda_diamond::error::Result;
use lambda_diamond::print::Style;
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::new("brackets", set, draw);

const ALL_BRACKETS: Style = Style {
    has_all_brackets: true,
    ..Style::PLAIN
};

struct Bracket(Term);

struct Unbracket(Term);

fn set(_: &mut Calculus, term: Term, problem: &Problem) -> Set {
    if problem.has_option("fewest") {
        return Ok(Box::new(Unbracket(term)));
    }
    Ok(Box::new(Bracket(term)))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    Ok(Some(drawing.term(
        Mix {
            redexes: 1,
            abstractions: 3,
            is_closed: false,
        },
        4,
    )))
}

/// The brackets and λs of a text, and a dash for each run of other marks between them.
fn skeleton(text: &str) -> String {
    let text = text.replace("\\lambda", "λ");
    let words = text.split_inclusive(|it: char| !it.is_alphanumeric());
    let text: String = words
        .map(|word| {
            if word.trim_end() == "lambda" {
                "λ"
            } else {
                word
            }
        })
        .collect();
    let mut marks: Vec<char> = (text.chars().filter(|it| !it.is_whitespace()))
        .map(|character| match character {
            '(' | '[' => '(',
            ')' | ']' => ')',
            'λ' | '\\' => 'λ',
            _ => '-',
        })
        .collect();
    marks.dedup_by(|a, b| (*a, *b) == ('-', '-'));
    String::from_iter(marks)
}

fn mark_grouping(calculus: &mut Calculus, term: Term, text: &str) -> Result<Verdict> {
    let grouping = "Your brackets make another term. Application groups to the left, and a λ reaches as far right as it can.";
    mark_term(calculus, term, text, |judge, typed| {
        match judge.claim(Relation::Alpha, term, typed) {
            Outcome::Wrong(fault) => Outcome::Wrong(Fault {
                cause: Cause::Brackets,
                words: grouping.to_owned(),
                ..fault
            }),
            other => other,
        }
    })
}

impl Exercise for Unbracket {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Write this term with as few brackets as you can.".into(),
            lines: vec![("", self.0, Presentation::Bracketed)],
            input: Input::Typing,
        })
    }

    /// Courses differ on whether a λ that is the last argument needs brackets, so both ways count.
    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        let same_term = mark_grouping(calculus, self.0, text)?;
        let pairs = |text: &str| skeleton(text).matches('(').count();
        if same_term == Verdict::Right
            && pairs(text) > pairs(&Writer::new(calculus, self.0).text(self.0))
        {
            return wrong("That is the same term, but some of its brackets can still go.");
        }
        Ok(same_term)
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let words = "Brackets stay only round an argument that is no single name, and round a λ that is applied.";
        worked(Answer::Typed(writer.text(self.0)), words)
    }
}

impl Exercise for Bracket {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let task = caption!(
            "Write this term with brackets round every application and every abstraction. Write `λx y.` as `λx. λy.`, with a pair for each λ."
        );
        Sheet::typed(task, self.0)
    }

    fn aid(&self, writer: &mut Writer) -> Option<Aid> {
        let pieces = writer
            .pieces(self.0)
            .into_iter()
            .map(|(text, _)| text)
            .collect();
        Some(Aid::Bracketing { pieces })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        let same_term = mark_grouping(calculus, self.0, text)?;
        let (typed, full) = (
            skeleton(text),
            skeleton(&Writer::new(calculus, self.0).text_in(ALL_BRACKETS, self.0)),
        );
        // The outermost pair may be left out.
        if same_term != Verdict::Right || typed == full || format!("({typed})") == full {
            return Ok(same_term);
        }
        let count = |text: &str, mark: char| text.matches(mark).count();
        wrong(if count(&typed, 'λ') < count(&full, 'λ') {
            caption!("That is the same term, but `λx y.` is short for `λx. λy.`: write each λ.")
        } else if count(&typed, '(') < count(&full, '(') {
            "That is the same term, but some application or abstraction has no brackets yet.".into()
        } else {
            "That is the same term, but it has a pair too many. A variable needs none, and nothing needs two.".into()
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let words = "First let each λ reach as far right as it can. Then group each row of applications from the left.";
        worked(Answer::Typed(writer.text_in(ALL_BRACKETS, self.0)), words)
    }
}
