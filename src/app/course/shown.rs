//! A lesson as the page gets it.

use super::{Lesson, Page, Problem};
use crate::prose::Prose;
use lambda_diamond::print::Notation;
use lambda_diamond::read::{Edition, Names};
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Passing, Path};
use serde::Serialize;
use tsify::Tsify;

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownLesson {
    title: String,
    /// Its `@id`, if it has one.
    id: Option<String>,
    version: u32,
    warnings: Vec<String>,
    pages: Vec<LessonPage>,
    /// Each with its line, and whether it is displayed.
    formulas: Vec<(usize, String, bool)>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LessonPage {
    title: String,
    words: Prose,
    /// Without one, the page leaves the work as it is.
    document: Option<String>,
    passing: Passing,
    names: Names,
    notation: Notation,
    /// Those of its document, which a talk shows in the place of the editor.
    definitions: Option<String>,
    is_stepwise: bool,
    #[tsify(
        type = "\"redex\" | \"step\" | \"cdev\" | \"counterexample\" | \"paths\" | \"game\" | undefined"
    )]
    activity: Option<&'static str>,
    image: Option<(String, String)>,
    eta: bool,
    strategy: Strategy,
    branches: Vec<Vec<Path>>,
    problem: Option<Problem>,
    view: Option<String>,
    overlay: Vec<Strategy>,
    shows_lacking: bool,
    chosen: Option<Vec<Path>>,
    sides: Option<&'static str>,
    pictures: Vec<&'static str>,
    edition: Edition,
    hidden: Vec<&'static str>,
    prediction: Option<Prose>,
    /// Whether the prediction has the page's term in it.
    quotes_term: bool,
    reveal: Prose,
    /// A wrong choice has a reply.
    choices: Vec<(Prose, Option<Prose>)>,
    notes: Prose,
    work: Option<String>,
    /// What answers and progress are kept under.
    question: Option<String>,
    hints: Vec<Prose>,
    allows_solution: bool,
    points: Option<f64>,
    withholds: bool,
    /// Whether only the teacher can mark its answer.
    is_in_words: bool,
    part_of: Option<usize>,
    is_personal: bool,
    is_generated: bool,
}

impl LessonPage {
    fn of(page: Page) -> LessonPage {
        let read = |text: &String| page.prose(text);
        let document = page.document.as_deref().unwrap_or_default();
        LessonPage {
            problem: page.problem(),
            question: page.question(),
            words: page.words(),
            prediction: page.prediction.as_ref().map(read),
            quotes_term: page
                .prediction
                .as_ref()
                .is_some_and(|it| it.contains(document)),
            reveal: page.reveal.iter().map(read).collect(),
            choices: (page.choices.iter())
                .map(|(choice, reply)| (read(choice), reply.as_ref().map(read)))
                .collect(),
            notes: page.notes.iter().map(read).collect(),
            hints: page.hints.iter().map(read).collect(),
            definitions: page.definitions(),
            notation: page.notation,
            is_stepwise: page.is_stepwise,
            activity: page.activity,
            image: page.image,
            edition: page.edition,
            hidden: page.hidden,
            work: page.work,
            allows_solution: page.allows_solution,
            points: page.points,
            withholds: page.withholds,
            is_in_words: page.exercise.is_some_and(|kind| kind.is_in_words()),
            part_of: page.part_of,
            is_personal: page.personal.is_some(),
            is_generated: page.exercise.is_some_and(|kind| kind.is_generated()),
            title: page.title,
            document: page.document,
            passing: page.options.passing,
            names: page.options.names,
            eta: page.options.eta,
            strategy: page.strategy.unwrap_or(Strategy::Normal),
            branches: page.branches,
            view: page.view,
            overlay: page.overlay,
            shows_lacking: page.shows_lacking,
            chosen: page.chosen,
            sides: page.sides,
            pictures: page.pictures,
        }
    }
}

/// A directive's line is not kept, so the title's stands for it.
fn formulas_on(page: &Page) -> Vec<(usize, String, bool)> {
    let choices = page
        .choices
        .iter()
        .flat_map(|(choice, reply)| [Some(choice), reply.as_ref()])
        .flatten();
    let said = page
        .prediction
        .iter()
        .chain(&page.reveal)
        .chain(&page.notes)
        .chain(&page.hints)
        .chain(choices);
    let mut parts = page.placed_words();
    parts.extend(said.map(|text| (page.line(), page.prose(text))));
    let placed = |(line, words): (usize, Prose)| {
        let formulas = words.formulas().into_iter();
        formulas.map(move |(tex, is_displayed)| (line, tex, is_displayed))
    };
    parts.into_iter().flat_map(placed).collect()
}

impl ShownLesson {
    pub fn of(lesson: Lesson) -> ShownLesson {
        ShownLesson {
            formulas: lesson.pages.iter().flat_map(formulas_on).collect(),
            title: lesson.title,
            id: lesson.id,
            version: lesson.version,
            warnings: lesson.warnings,
            pages: lesson.pages.into_iter().map(LessonPage::of).collect(),
        }
    }
}
