//! Lessons as the page shows them, and exercises on the session's term.

use super::Session;
use super::shown::{Showing, ShownTerm};
use super::tagged::Tagged;
use crate::course::{Answer, Input, Lesson, Page, Problem, Role, Sheet, Verdict};
use crate::error::Result;
use crate::limits::page::WHOLE;
use crate::reduce::Strategy;
use crate::syntax::Names;
use crate::term::{Passing, Path};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct LessonRequest {
    text: String,
    /// The names of the page's views.
    views: Vec<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownLesson {
    title: String,
    pages: Vec<LessonPage>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LessonPage {
    title: String,
    paragraphs: Vec<String>,
    /// Without one, the page leaves the work as it is.
    document: Option<String>,
    passing: Passing,
    names: Names,
    strategy: Strategy,
    branches: Vec<Vec<Path>>,
    problem: Option<Problem>,
    view: Option<String>,
    overlay: Vec<Strategy>,
    shows_lacking: bool,
    chosen: Option<Vec<Path>>,
    sides: Option<&'static str>,
    pictures: Vec<&'static str>,
}

pub(super) fn lesson(_: &mut Session, request: LessonRequest) -> Result<ShownLesson> {
    let Lesson { title, pages } = Lesson::read(&request.text, &request.views)?;
    let show = |page: Page| LessonPage {
        problem: page.problem(),
        title: page.title,
        paragraphs: page.paragraphs,
        document: page.document,
        passing: page.options.passing,
        names: page.options.names,
        strategy: page.strategy.unwrap_or(Strategy::Normal),
        branches: page.branches,
        view: page.view,
        overlay: page.overlay,
        shows_lacking: page.shows_lacking,
        chosen: page.chosen,
        sides: page.sides,
        pictures: page.pictures,
    };
    Ok(ShownLesson {
        title,
        pages: pages.into_iter().map(show).collect(),
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct SheetRequest {
    problem: Problem,
    /// The steps so far of an answer that is a reduction.
    made: Vec<Path>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownSheet {
    task: String,
    lines: Vec<SheetLine>,
    input: Input,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SheetLine {
    name: &'static str,
    term: ShownTerm,
    /// Whether the student clicks in it. Its colours then give nothing away.
    is_open: bool,
}

pub(super) fn sheet(session: &mut Session, request: SheetRequest) -> Result<ShownSheet> {
    let store = &mut session.calculus.store;
    let exercise = request.problem.set(store, session.start)?;
    let Sheet { task, lines, input } = exercise.sheet(store, &request.made)?;
    let show = |(name, term, role)| {
        let (tagged, showing) = match role {
            Role::Given => (Tagged::plain(term), Showing::Tagged),
            Role::Underlined(path, colour) => (Tagged::one(term, &path, colour), Showing::Tagged),
            Role::Open => (Tagged::plain(term), Showing::All),
        };
        let term = session.display.show(store, &tagged, WHOLE, showing, &[]);
        SheetLine {
            name,
            term,
            is_open: showing == Showing::All,
        }
    };
    Ok(ShownSheet {
        task,
        lines: lines.into_iter().map(show).collect(),
        input,
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct MarkRequest {
    problem: Problem,
    answer: Answer,
}

pub(super) fn mark(session: &mut Session, request: MarkRequest) -> Result<Verdict> {
    // An answer is a document too, and its definitions must not stay.
    let mut calculus = session.calculus.clone();
    let exercise = request.problem.set(&mut calculus.store, session.start)?;
    exercise.mark(&mut calculus, &request.answer)
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct GenerateRequest {
    like: Problem,
    seed: u32,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Generated {
    term: String,
    problem: Problem,
}

pub(super) fn generate(session: &mut Session, request: GenerateRequest) -> Result<Generated> {
    let calculus = &mut session.calculus;
    let (term, problem) = request
        .like
        .generate(&mut calculus.store, request.seed.into())?;
    Ok(Generated {
        term: calculus.print(term)?,
        problem,
    })
}
