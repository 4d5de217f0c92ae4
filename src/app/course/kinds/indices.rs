//! Convert a term to de Bruijn indices, and back.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::places;
use crate::course::typed_term::{mark_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Fault, Outcome};
use lambda_diamond::error::Result;
use lambda_diamond::print::Style;
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const TO: Kind = Kind::new("to-indices", set_to, draw);
pub const FROM: Kind = Kind::new("from-indices", set_from, draw);

const NAMELESS: Style = Style {
    de_bruijn: true,
    ..Style::PLAIN
};

struct Convert {
    term: Term,
    is_to_indices: bool,
}

fn set_to(_: &mut Calculus, term: Term, _: &Problem) -> Set {
    Ok(Box::new(Convert {
        term,
        is_to_indices: true,
    }))
}

fn set_from(_: &mut Calculus, term: Term, _: &Problem) -> Set {
    Ok(Box::new(Convert {
        term,
        is_to_indices: false,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(
        Mix {
            redexes: 2,
            ..Mix::CLOSED
        },
        5,
    );
    Ok((places::binders(drawing.store, term).len() > 1).then_some(term))
}

/// The numbers that stand alone in a text.
fn numbers(text: &str) -> Vec<&str> {
    let words = text.split(|it: char| !it.is_ascii_alphanumeric());
    words.filter(|word| word.parse::<u32>().is_ok()).collect()
}

impl Exercise for Convert {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        if self.is_to_indices {
            return Sheet::typed(
                "Write this term with de Bruijn indices, counting from 0.",
                self.term,
            );
        }
        Ok(Sheet {
            task: "Write this term with names. Its indices count from 0.".into(),
            lines: vec![("", self.term, Presentation::Nameless)],
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        let typed = numbers(text);
        if typed.is_empty() == self.is_to_indices && !text.trim().is_empty() {
            return wrong(if self.is_to_indices {
                caption!(
                    "Write a λ with no name, and a number for each bound variable, as in `λ λ 1 0`."
                )
            } else {
                "Give each λ a name, and write that name for each index.".into()
            });
        }
        let verdict = mark_term(calculus, self.term, text, |judge, typed| {
            match judge.claim(Relation::Alpha, self.term, typed) {
                Outcome::Wrong(_) => {
                    let words = "That is another term. An index counts the λs that you pass on the way out to the variable's own.";
                    let fault = judge
                        .regrouping(self.term, typed)
                        .unwrap_or(Fault::whole(Cause::Other, words));
                    // A part would be quoted with names, which the student may not have written.
                    Outcome::Wrong(Fault {
                        part: None,
                        ..fault
                    })
                }
                other => other,
            }
        })?;
        let expected = Writer::new(calculus, self.term).text_in(NAMELESS, self.term);
        if verdict == Verdict::Right
            && self.is_to_indices
            && typed.concat() != numbers(&expected).concat()
        {
            return wrong("Count from 0: the nearest λ is 0.");
        }
        Ok(verdict)
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let (named, nameless) = (writer.text(self.term), writer.text_in(NAMELESS, self.term));
        let words = caption!(
            "`{named}` is `{nameless}`. Each index is the number of other λs between a variable and its own.",
            named,
            nameless,
        );
        worked(
            Answer::Typed(if self.is_to_indices { nameless } else { named }),
            words,
        )
    }
}
