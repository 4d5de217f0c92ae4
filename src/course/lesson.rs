//! Lesson files. See docs/formats.md.

use super::kinds::KINDS;
use super::{Kind, Problem};
use crate::error::{Error, Result, excerpt, invalid};
use crate::limits::page::MAX_LESSON_PAGES;
use crate::reduce::{Calculus, Options, Reading, Strategy};
use crate::syntax::{Edition, Names};
use crate::term::{Passing, Path};
use std::fmt::Display;

const HEADER: &str = "lambda-diamond lesson";
const VERSION: u32 = 1;
const DIRECTIVES: &str = "@term, @steps, @view, @exercise, @passing, @names, @strategy, @overlay, @sides, @choose, @picture";
const SIDES: [&str; 3] = ["steps", "sets", "branches"];
const PICTURES: [&str; 6] = ["graph", "force", "tree", "diagram", "triangle", "orders"];

#[derive(Debug)]
pub(crate) struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Debug, Default)]
pub(crate) struct Page {
    pub title: String,
    pub paragraphs: Vec<String>,
    /// Without one, the page leaves the work as it is.
    pub document: Option<String>,
    pub options: Options,
    pub strategy: Option<Strategy>,
    pub branches: Vec<Vec<Path>>,
    pub exercise: Option<Kind>,
    pub view: Option<String>,
    pub overlay: Vec<Strategy>,
    pub shows_lacking: bool,
    pub chosen: Option<Vec<Path>>,
    /// These are the page's words for what to show, and only the page gives them a meaning.
    pub sides: Option<&'static str>,
    pub pictures: Vec<&'static str>,
    lines: Lines,
}

/// Where the parts of a page stand in the file, for messages.
#[derive(Debug, Default)]
struct Lines {
    title: usize,
    first_directive: Option<usize>,
    document: Vec<usize>,
    branches: Vec<usize>,
    chosen: usize,
}

fn mistake(line: usize, message: impl Display) -> Error {
    invalid(format!("Line {line} of the lesson: {message}"))
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

impl Lesson {
    /// Reads a lesson, and checks its terms, steps and exercises. `views` names those that `@view`
    /// may choose.
    pub fn read(text: &str, views: &[String]) -> Result<Lesson> {
        let text = text.replace("\r\n", "\n");
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_matches(is_blank));
        let mut lines = (1..).zip(lines).skip_while(|(_, line)| line.is_empty());
        let (first, header) = lines.next().unwrap_or((1, ""));
        check_header(header, first)?;

        let mut lesson = Lesson {
            title: String::new(),
            pages: Vec::new(),
        };
        let mut is_in_paragraph = false;
        let mut last = first;
        for (number, line) in lines {
            is_in_paragraph = lesson
                .take(number, line, is_in_paragraph, views)
                .map_err(|error| mistake(number, error))?;
            last = number;
        }
        if lesson.title.is_empty() {
            return Err(mistake(
                first + 1,
                "The lesson needs a title, as in “# Its title”.",
            ));
        }
        if lesson.pages.is_empty() {
            return Err(mistake(
                last,
                "The lesson needs a page. Begin one with “## Its title”.",
            ));
        }
        lesson.pages.iter().try_for_each(Page::check)?;
        Ok(lesson)
    }

    /// Takes in one line, and tells whether a paragraph is open after it.
    fn take(
        &mut self,
        number: usize,
        line: &str,
        is_in_paragraph: bool,
        views: &[String],
    ) -> Result<bool> {
        let (marker, rest) = line.split_once(is_blank).unwrap_or((line, ""));
        if marker == "#" || marker == "##" {
            self.begin(marker, rest.trim(), number)?;
            return Ok(false);
        }
        if line.is_empty() {
            return Ok(false);
        }
        let Some(page) = self.pages.last_mut() else {
            return Err(invalid(
                "This must be on a page. Begin one with “## Its title”.",
            ));
        };
        if let Some(name) = marker.strip_prefix('@') {
            page.lines.first_directive.get_or_insert(number);
            page.apply(name, rest, number, views)?;
            return Ok(false);
        }
        match page.paragraphs.last_mut() {
            Some(paragraph) if is_in_paragraph => *paragraph += &format!(" {line}"),
            _ => page.paragraphs.push(line.to_owned()),
        }
        Ok(true)
    }

    fn begin(&mut self, marker: &str, title: &str, number: usize) -> Result<()> {
        if title.is_empty() {
            return Err(invalid(format!("A title must follow “{marker}”.")));
        }
        if marker == "#" {
            if !self.title.is_empty() {
                return Err(invalid("A lesson has one title. A page begins with “##”."));
            }
            self.title = title.to_owned();
            return Ok(());
        }
        if self.pages.len() == MAX_LESSON_PAGES {
            return Err(invalid(format!(
                "A lesson has up to {MAX_LESSON_PAGES} pages."
            )));
        }
        let lines = Lines {
            title: number,
            ..Lines::default()
        };
        self.pages.push(Page {
            title: title.to_owned(),
            lines,
            ..Page::default()
        });
        Ok(())
    }
}

fn check_header(header: &str, line: usize) -> Result<()> {
    let version = header
        .strip_prefix(HEADER)
        .and_then(|rest| rest.trim().parse::<f64>().ok());
    match version {
        Some(version) if version == f64::from(VERSION) => Ok(()),
        Some(version) if version > f64::from(VERSION) && version.fract() == 0.0 => {
            Err(invalid(format!(
                "This lesson has version {version}, which needs a newer release of Lambda Diamond."
            )))
        }
        _ => Err(mistake(
            line,
            format!("A lesson begins with “{HEADER} {VERSION}”."),
        )),
    }
}

fn one_of<T: Display + Clone>(directive: &str, word: &str, choices: &[T]) -> Result<T> {
    let names: Vec<String> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|name| name == word) {
        Some(at) => Ok(choices[at].clone()),
        None => Err(invalid(format!(
            "@{directive} takes one of {}, not “{}”.",
            names.join(", "),
            excerpt(word)
        ))),
    }
}

fn read_paths(text: &str) -> Result<Vec<Path>> {
    let read = |word: &str| match word {
        "root" => Ok(Path::default()),
        _ => word.parse().map_err(|_| {
            let word = excerpt(word);
            invalid(format!(
                "“{word}” is not a path. A path is “root”, or is made of f, a and b."
            ))
        }),
    };
    text.split_whitespace().map(read).collect()
}

impl Page {
    pub fn problem(&self) -> Option<Problem> {
        Some(Problem {
            kind: self.exercise?,
            strategy: self.strategy.unwrap_or(Strategy::Normal),
            branches: self.branches.clone(),
        })
    }

    fn apply(&mut self, name: &str, rest: &str, line: usize, views: &[String]) -> Result<()> {
        let value = rest.trim();
        match name {
            // A term keeps its indentation, which can continue the line before.
            "term" => {
                match &mut self.document {
                    Some(document) => *document += &format!("\n{rest}"),
                    None => self.document = Some(rest.to_owned()),
                }
                self.lines.document.push(line);
            }
            "steps" => {
                self.branches.push(read_paths(value)?);
                self.lines.branches.push(line);
            }
            "choose" => {
                self.chosen = Some(read_paths(value)?);
                self.lines.chosen = line;
            }
            "overlay" => {
                let (lacking, strategies): (Vec<_>, Vec<_>) = value
                    .split_whitespace()
                    .partition(|&word| word == "lacking");
                let strategy = |word| one_of(name, word, &Strategy::ALL);
                self.overlay = strategies
                    .into_iter()
                    .map(strategy)
                    .collect::<Result<_>>()?;
                self.shows_lacking = !lacking.is_empty();
            }
            "view" => self.view = Some(one_of(name, value, views)?),
            "exercise" => self.exercise = Some(one_of(name, value, KINDS)?),
            "passing" => self.options.passing = one_of(name, value, &Passing::ALL)?,
            "names" => self.options.names = one_of(name, value, &Names::ALL)?,
            "strategy" => self.strategy = Some(one_of(name, value, &Strategy::ALL)?),
            "sides" => self.sides = Some(one_of(name, value, &SIDES)?),
            "picture" => self.pictures.push(one_of(name, value, &PICTURES)?),
            _ => {
                return Err(invalid(format!(
                    "There is no @{}. There are {DIRECTIVES}.",
                    excerpt(name)
                )));
            }
        }
        Ok(())
    }

    /// Whether the page's term, steps and exercise make sense.
    fn check(&self) -> Result<()> {
        let lines = &self.lines;
        let Some(first_directive) = lines.first_directive else {
            return Ok(());
        };
        let Some(document) = &self.document else {
            return Err(mistake(first_directive, "This page needs a @term."));
        };
        let branch_line =
            |at: usize, otherwise: usize| lines.branches.get(at).copied().unwrap_or(otherwise);
        if let Some((at, complaint)) = self.exercise.and_then(|kind| kind.misfit(&self.branches)) {
            return Err(mistake(branch_line(at, first_directive), complaint));
        }

        let mut calculus = Calculus::new(self.options);
        let term = calculus
            .read_as(document, Edition::First)
            .and_then(Reading::last)
            .map_err(|error| match &error {
                Error::Syntax { place, .. } => {
                    let line = lines.document.get(place.line as usize - 1);
                    mistake(line.copied().unwrap_or(lines.title), error)
                }
                _ => mistake(lines.document[0], "There is no term here."),
            })?;
        let mut ends = Vec::new();
        for (steps, &line) in self.branches.iter().zip(&lines.branches) {
            let mut end = term;
            for (number, path) in (1..).zip(steps) {
                let refuse =
                    |error| mistake(line, format!("Step {number} cannot be made. {error}"));
                end = calculus.contract(end, path).map_err(refuse)?;
            }
            ends.push(end);
        }
        let current = ends.first().copied().unwrap_or(term);
        for path in self.chosen.iter().flatten() {
            if calculus.store.redex_at(current, path).is_err() {
                let name = if path.0.is_empty() {
                    "root".to_owned()
                } else {
                    excerpt(&path.to_string())
                };
                return Err(mistake(
                    lines.chosen,
                    format!("There is no redex at “{name}”."),
                ));
            }
        }
        if let Some(problem) = self.problem() {
            let refuse = |error| mistake(branch_line(0, lines.title), error);
            problem.set(&mut calculus.store, term).map_err(refuse)?;
        }
        Ok(())
    }
}
