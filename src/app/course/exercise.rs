//! What all kinds of exercise share: the problem that is set, the sheet that shows it, answers and
//! verdicts.

use super::Kind;
use super::writer::Writer;
use crate::prose::{Caption, Prose};
use lambda_diamond::check::{Cause, Fault};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::print::Style;
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// An exercise on some term, as a lesson sets it.
/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    #[tsify(type = "string")]
    pub kind: Kind,
    pub strategy: Strategy,
    /// The lines of `@steps`.
    pub branches: Vec<Vec<Path>>,
    /// Whether the lesson has named no strategy.
    #[serde(default)]
    pub in_any_order: bool,
    /// The lines of `@given` and of `@test`.
    #[serde(default)]
    pub givens: Vec<String>,
    #[serde(default)]
    pub tests: Vec<String>,
    /// The lines of `@spec`, and the names after `@without` and `@only`.
    #[serde(default)]
    pub specs: Vec<String>,
    #[serde(default)]
    pub without: Vec<String>,
    #[serde(default)]
    pub only: Option<Vec<String>>,
    /// The one that all these are written for.
    #[serde(default)]
    pub edition: Edition,
    /// The author's answer, where the engine cannot find one.
    #[serde(default)]
    pub solution: Option<String>,
}

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Answer {
    Typed(String),
    /// Places that were clicked one after another.
    Picked(Vec<Path>),
    /// A set of places for each open line of the sheet.
    Marked(Vec<Vec<Path>>),
    /// Yes or no for each open line, as far as it has been chosen.
    Chosen(Vec<Option<bool>>),
}

const WRONG_FORM: &str = "This exercise takes another form of answer.";

impl Answer {
    pub(super) fn typed(&self) -> Result<&str> {
        let Answer::Typed(text) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(text)
    }

    pub(super) fn picked(&self) -> Result<&[Path]> {
        let Answer::Picked(paths) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(paths)
    }

    pub(super) fn chosen(&self, line: usize) -> Result<Option<bool>> {
        let Answer::Chosen(choices) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(choices.get(line).copied().flatten())
    }

    /// A line that has not been touched has no marks.
    pub(super) fn marked(&self, line: usize) -> Result<&[Path]> {
        let Answer::Marked(sets) = self else {
            return Err(invalid(WRONG_FORM));
        };
        Ok(sets.get(line).map_or(&[], Vec::as_slice))
    }
}

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[serde(tag = "verdict", rename_all = "camelCase")]
pub enum Verdict {
    Right,
    Wrong {
        diagnosis: Caption,
        /// Where it is one of the checker's causes.
        cause: Option<&'static str>,
        /// A document whose last term shows the failure.
        witness: Option<String>,
    },
    /// The budget ran out, so a teacher has to look at it.
    Undecided {
        diagnosis: Caption,
        witness: Option<String>,
    },
    /// Nothing is wrong so far.
    Unfinished,
}

pub(super) fn wrong(diagnosis: impl Into<Caption>) -> Result<Verdict> {
    let diagnosis = diagnosis.into();
    Ok(Verdict::Wrong {
        diagnosis,
        cause: None,
        witness: None,
    })
}

/// The cause of a verdict that says nothing about what the student meant.
pub(super) const UNREADABLE: &str = "unreadable";

pub(super) fn unreadable(diagnosis: impl Into<Caption>) -> Result<Verdict> {
    Ok(Verdict::Wrong {
        diagnosis: diagnosis.into(),
        cause: Some(UNREADABLE),
        witness: None,
    })
}

pub(super) fn undecided(diagnosis: impl Into<Caption>) -> Result<Verdict> {
    Ok(Verdict::Undecided {
        diagnosis: diagnosis.into(),
        witness: None,
    })
}

pub(super) fn faulty(fault: &Fault, diagnosis: impl Into<Caption>) -> Result<Verdict> {
    let cause = (fault.cause != Cause::Other).then(|| fault.cause.name());
    Ok(Verdict::Wrong {
        diagnosis: diagnosis.into(),
        cause,
        witness: None,
    })
}

/// How the student answers.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Input {
    Typing,
    /// Several lines.
    Writing,
    /// Several lines, which are no terms.
    Words,
    OnePlace,
    /// Each click makes a step, and the sheet follows.
    Steps,
    Sets,
    Choices,
}

/// What can be clicked for the subterm at a path.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Handle {
    /// Its λ, or all of it if it is a name. It may be hidden in a folded name.
    Head,
    /// The same, and never hidden.
    VisibleHead,
    Binder,
}

/// Something to click, and the answer that it gives.
pub(crate) struct Place {
    pub at: Path,
    pub handle: Handle,
    pub answer: Path,
}

pub(crate) enum Presentation {
    Given,
    /// Given, with de Bruijn indices.
    Nameless,
    /// Given, with all its brackets.
    Bracketed,
    /// Given, with some redexes underlined in the colour with this number.
    Underlined(Vec<Path>, usize),
    /// The student clicks its redexes, or says yes or no to it.
    Open,
    /// The student clicks these places, which all look alike. One more may be shaded.
    Among(Vec<Place>, Option<Path>),
}

impl Presentation {
    /// The style that is a part of the question, whatever the student prefers.
    pub(crate) fn style(&self) -> Option<Style<'static>> {
        match self {
            Presentation::Nameless => Some(Style {
                de_bruijn: true,
                ..Style::PLAIN
            }),
            Presentation::Bracketed => Some(Style {
                has_all_brackets: true,
                ..Style::PLAIN
            }),
            _ => None,
        }
    }
}

/// What the student sees: a task, and terms that each have a word before them.
pub(crate) struct Sheet {
    pub task: Caption,
    pub lines: Vec<(&'static str, Term, Presentation)>,
    pub input: Input,
}

impl Sheet {
    /// One term, and an answer to type.
    pub(super) fn typed(task: impl Into<Caption>, term: Term) -> Result<Sheet> {
        Ok(Sheet {
            task: task.into(),
            lines: vec![("", term, Presentation::Given)],
            input: Input::Typing,
        })
    }
}

/// A right answer, and how to find it.
/// @internal
#[derive(Debug, Serialize, Tsify)]
pub struct Worked {
    pub answer: Answer,
    pub words: Caption,
}

pub(super) fn worked(answer: Answer, words: impl Into<Caption>) -> Result<Worked> {
    Ok(Worked {
        answer,
        words: words.into(),
    })
}

/// The goal that the answer starts from, if that is a derivation.
/// @internal
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Opening {
    pub text: String,
    /// Whether results are filled in for the student.
    pub flows: bool,
}

/// What the page offers beside the field for a typed answer.
/// @internal
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(tag = "aid", rename_all = "camelCase")]
pub enum Aid {
    /// It says how the answer is read, with all its brackets. For some kinds that would give the answer away.
    #[serde(rename_all = "camelCase")]
    ReadAloud { has_definitions: bool },
    /// A graph is drawn, and becomes the text. It begins as this one.
    Drawing { text: String },
    /// The lines of a proof. The answer has a line for each hole, or else some of the `offered` ones in order.
    Holes {
        lines: Vec<super::kinds::HoledLine>,
        reasons: Vec<&'static str>,
        offered: Vec<String>,
    },
    /// Two clicks put brackets round some of these pieces.
    Bracketing { pieces: Vec<String> },
    /// The argument is dropped on some of these pieces, each of which says whether it is a name.
    Dropping {
        pieces: Vec<(String, bool)>,
        variable: String,
        argument: String,
        bracketed: String,
    },
}

/// A term at which a written answer ends so far, and the whole answer after a step on each of its redexes.
pub(crate) struct End {
    pub name: &'static str,
    pub term: Term,
    pub longer: Vec<(Path, String)>,
}

pub(super) const READ_ALOUD: Option<Aid> = Some(Aid::ReadAloud {
    has_definitions: true,
});

pub(super) fn share_of(right: usize, all: usize) -> f64 {
    right as f64 / all.max(1) as f64
}

pub(crate) trait Exercise {
    /// `made` holds the steps so far of an answer that is a reduction.
    fn sheet(&self, store: &mut Store, made: &[Path]) -> Result<Sheet>;
    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict>;
    fn solve(&self, writer: &mut Writer) -> Result<Worked>;
    /// The part of its points that a wrong answer has earned, where a sheet gives partial credit.
    fn share(&self, _: &mut Calculus, _: &Answer) -> Result<f64> {
        Ok(0.0)
    }
    /// How many of the clicks so far the next one follows. It takes the place of any others.
    fn clicks_that_count(&self, made: &[Path]) -> usize {
        made.len()
    }
    /// Sentences to say yes or no to.
    fn statements(&self) -> Vec<Prose> {
        Vec::new()
    }
    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        None
    }
    /// Where a click can go on with what has been typed.
    fn ends(&self, _: &mut Writer, _typed: &str) -> Vec<End> {
        Vec::new()
    }
    /// The edges of a graph that is shown without its terms. Node 0 is its start.
    fn shape(&self) -> Option<Vec<(u32, u32)>> {
        None
    }
    /// What paper has in place of an aid.
    fn on_paper(&self) -> Prose {
        Prose::default()
    }
    /// The lines that paper leaves for a drawing.
    fn room_to_draw(&self) -> usize {
        0
    }
    fn opening(&self) -> Option<Opening> {
        None
    }
    /// What the author should look at again.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
}

impl Problem {
    /// It fails if the exercise cannot be set on this term. The calculus is left at the problem's edition.
    pub(crate) fn set(&self, calculus: &mut Calculus, term: Term) -> Result<Box<dyn Exercise>> {
        if let Some((_, complaint)) = self.kind.misfit(&self.branches) {
            return Err(invalid(complaint));
        }
        RedexSet::all(&calculus.store, term)?;
        calculus.edition = self.edition;
        (self.kind.set)(calculus, term, self)
    }

    /// Before version 3 these kinds took no `@given`, and ignored one.
    pub(super) fn has_option(&self, option: &str) -> bool {
        self.edition >= Edition::Third && self.givens == [option]
    }

    /// The one line of `@given` that a kind takes.
    pub(super) fn given(&self, example: &str) -> Result<&str> {
        match &self.givens[..] {
            [given] => Ok(given),
            _ => Err(invalid(format!(
                "The exercise “{}” takes one line such as “@given {example}”.",
                self.kind
            ))),
        }
    }
}
