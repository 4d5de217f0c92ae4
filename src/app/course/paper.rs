//! A sheet for paper, or its answer key.

use super::page::{Page, mistake};
use super::{Lesson, Writer, wording};
use crate::course::Input;
use crate::limits::MAX_PAPER_VERSIONS;
use crate::prose::{Caption, Prose};
use crate::scene::output::Latex;
use lambda_diamond::error::{Result, counted, invalid};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PaperRequest {
    pub sheet: String,
    /// How many numbered versions to make, if questions are personal.
    pub versions: usize,
    pub is_key: bool,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Paper {
    pub versions: Vec<PaperVersion>,
    /// A whole document.
    pub latex: String,
    /// What LaTeX will not set as the page does.
    pub warnings: Vec<String>,
    /// What pdfLaTeX cannot set.
    pub advice: Option<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct PaperVersion {
    pub title: String,
    pub items: Vec<PaperItem>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct PaperItem {
    pub heading: String,
    /// Each after its line in the lesson.
    pub paragraphs: Vec<(usize, Prose)>,
    /// The lines that are left for the answer.
    pub room: usize,
}

impl Page {
    fn on_paper(&self, number: Option<&String>, name: &str, is_key: bool) -> Result<PaperItem> {
        let mut paragraphs = self.placed_words();
        let mut add = |words: Prose| paragraphs.push((self.line(), words));
        let Some(number) = number else {
            add(self.document.iter().map(|it| Prose::document(it)).collect());
            let said = self
                .prediction
                .iter()
                .chain(self.reveal.iter().filter(|_| is_key));
            add(said.map(|it| self.prose(it)).collect());
            return Ok(PaperItem {
                heading: self.title.clone(),
                paragraphs,
                room: 0,
            });
        };
        let (mut calculus, term, problem) = self.posed_to(name, &self.open()?)?;
        let exercise = problem.set(&mut calculus, term)?;
        let input = exercise.sheet(&mut calculus.store, &[])?.input;
        let writer = &mut Writer::new(&mut calculus, term);
        add(self
            .definitions()
            .iter()
            .map(|it| Prose::document(it))
            .collect());
        add(wording::question(&*exercise, writer)?);
        add(self.calculus_in_words().unwrap_or_default().into());
        let solution = exercise.solve(writer).ok();
        let answer = solution
            .as_ref()
            .map(|it| wording::answer(&*exercise, writer, &it.answer))
            .transpose()?;
        let lines = answer.as_ref().map_or(1, |it| it.lines().count());
        if is_key {
            let words = solution.map_or("The sheet has no model answer.".into(), |it| it.words);
            add((Caption::strong("Answer.") + " " + words).into());
            add(answer
                .iter()
                .filter(|it| !it.is_empty())
                .map(|it| Prose::document(it))
                .collect());
        }
        Ok(PaperItem {
            heading: format!(
                "{number}. {} ({})",
                self.title,
                counted(self.worth(), "point")
            ),
            paragraphs,
            // The room must not tell how long the answer is.
            room: match input {
                _ if is_key => 0,
                _ if exercise.room_to_draw() > 0 => exercise.room_to_draw(),
                Input::Writing | Input::Words => 8.max(lines.next_multiple_of(4) + 4),
                _ => 2,
            },
        })
    }
}

impl PaperRequest {
    pub fn set(&self) -> Result<Paper> {
        let lesson = Lesson::read(&self.sheet, &[])?;
        if !(1..=MAX_PAPER_VERSIONS).contains(&self.versions) {
            return Err(invalid(format!(
                "A sheet has 1 to {MAX_PAPER_VERSIONS} versions."
            )));
        }
        let is_personal = lesson.pages.iter().any(|page| page.personal.is_some());
        let numbers = lesson.numbers();
        let number_of_whole = |at: usize| {
            let first_part = lesson.pages.iter().position(|it| it.part_of == Some(at))?;
            Some(
                numbers[first_part]
                    .as_ref()?
                    .trim_end_matches(char::is_alphabetic),
            )
        };
        let version = |number: usize| {
            let name = format!("version {number}");
            let item = |(at, page): (usize, &Page)| {
                let mut item = page.on_paper(numbers[at].as_ref(), &name, self.is_key)?;
                if let Some(number) = number_of_whole(at) {
                    item.heading = format!("{number}. {}", item.heading);
                }
                Ok(item)
            };
            let title = [
                Some(lesson.title.as_str()),
                is_personal.then_some(&name),
                self.is_key.then_some("answers"),
            ];
            Ok(PaperVersion {
                title: Vec::from_iter(title.into_iter().flatten()).join(", "),
                items: lesson
                    .pages
                    .iter()
                    .enumerate()
                    .map(item)
                    .collect::<Result<_>>()?,
            })
        };
        let count = if is_personal { self.versions } else { 1 };
        let versions: Vec<PaperVersion> = (1..=count).map(version).collect::<Result<_>>()?;
        let mut warnings = Vec::new();
        let body = as_latex(&versions, self.is_key, &mut warnings);
        Ok(Paper {
            latex: Latex::document(HEAD, &body),
            advice: Latex::warning_on(&body),
            warnings,
            versions,
        })
    }
}

const HEAD: &str = "\\documentclass[11pt]{article}\n\\usepackage[margin=2.2cm]{geometry}\n\
                    \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{0.5em}\n\\raggedright\n";

/// A comment before each paragraph gives its line in the lesson, so that a failure can name it.
fn as_latex(versions: &[PaperVersion], is_key: bool, warnings: &mut Vec<String>) -> String {
    let mut out = String::new();
    for version in versions {
        let title = Latex::words(&version.title);
        out += &format!("\\clearpage\\setcounter{{page}}{{1}}\n\\section*{{{title}}}\n");
        if !is_key {
            out += "Name: \\rule{8cm}{0.4pt}\n";
        }
        for item in &version.items {
            out += &format!(
                "\n\\filbreak\\subsection*{{{}}}\n",
                Latex::words(&item.heading)
            );
            for (line, words) in item
                .paragraphs
                .iter()
                .filter(|(_, words)| !words.0.is_empty())
            {
                let mut found = Vec::new();
                out += &format!("% Line {line} of the lesson\n{}", words.latex(&mut found));
                let placed = found.iter().map(|it| mistake(*line, it).to_string());
                let new: Vec<String> = placed.filter(|it| !warnings.contains(it)).collect();
                warnings.extend(new);
            }
            out += &format!("\\vspace*{{{}\\baselineskip}}\n", item.room);
        }
    }
    out
}
