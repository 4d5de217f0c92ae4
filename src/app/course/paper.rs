//! A sheet for paper, or its answer key.

use super::page::Page;
use super::typesetting::{latex_of, words};
use super::wording::as_block;
use super::{Lesson, Writer, wording};
use crate::course::Input;
use crate::limits::MAX_PAPER_VERSIONS;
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
    /// In the markup of a lesson.
    pub paragraphs: Vec<String>,
    /// The lines that are left for the answer.
    pub room: usize,
}

impl Page {
    fn on_paper(&self, number: Option<&String>, name: &str, is_key: bool) -> Result<PaperItem> {
        let mut paragraphs = self.paragraphs.clone();
        let Some(number) = number else {
            paragraphs.extend(self.document.iter().map(|document| as_block(document)));
            paragraphs.extend(self.prediction.clone());
            paragraphs.extend(self.reveal.clone().filter(|_| is_key));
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
        paragraphs.extend(self.definitions().map(|text| as_block(&text)));
        paragraphs.extend(wording::question(&*exercise, writer)?);
        paragraphs.extend(self.calculus_in_words().map(str::to_owned));
        let solution = exercise.solve(writer).ok();
        let answer = solution
            .as_ref()
            .map(|it| wording::answer(&*exercise, writer, &it.answer))
            .transpose()?;
        let lines = answer.as_ref().map_or(1, |it| it.lines().count());
        if is_key {
            let words = solution.map_or("The sheet has no @solution.".to_owned(), |it| it.words);
            paragraphs.push(format!("**Answer.** {words}"));
            paragraphs.extend(answer.filter(|it| !it.is_empty()).map(|it| as_block(&it)));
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
        Ok(Paper {
            latex: document(&versions, self.is_key, lesson.version > 2),
            versions,
        })
    }
}

fn document(versions: &[PaperVersion], is_key: bool, has_formulas: bool) -> String {
    let mut out = "\\documentclass[11pt]{article}\n\\usepackage[margin=2.2cm]{geometry}\n\\usepackage{amsmath,amssymb}\n\
                   \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{0.5em}\n\\raggedright\n\\begin{document}\n"
        .to_owned();
    for version in versions {
        out += &format!(
            "\\clearpage\\setcounter{{page}}{{1}}\n\\section*{{{}}}\n",
            words(&version.title)
        );
        if !is_key {
            out += "Name: \\rule{8cm}{0.4pt}\n";
        }
        for item in &version.items {
            out += &format!("\n\\filbreak\\subsection*{{{}}}\n", words(&item.heading));
            out.extend(
                item.paragraphs
                    .iter()
                    .map(|text| latex_of(text, has_formulas)),
            );
            out += &format!("\\vspace*{{{}\\baselineskip}}\n", item.room);
        }
    }
    out + "\\end{document}\n"
}
