//! Lesson files. See docs/formats.md.

use super::page::{Page, mistake};
use crate::limits::MAX_LESSON_PAGES;
use lambda_diamond::error::{Result, invalid};

pub(super) const HEADER: &str = "lambda-diamond lesson";
pub(crate) const VERSION: u32 = 4;
pub(super) const FENCE: &str = "```";

#[derive(Debug)]
pub(crate) struct Lesson {
    pub version: u32,
    pub title: String,
    /// It stays when the title changes, and tells two sheets with one title apart.
    pub id: Option<String>,
    pub pages: Vec<Page>,
    /// What is likely to be a slip, and does not keep the lesson from opening.
    pub warnings: Vec<String>,
    /// What the directives before the first page say about every page.
    usual: Page,
}

/// What the line before has left open.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Nothing,
    Paragraph,
    Code,
}

/// Whether a line's first word is a bullet, or a number such as `2.`.
fn begins_item(word: &str) -> bool {
    let number = word.strip_suffix(['.', ')']);
    matches!(word, "-" | "*" | "+") || number.is_some_and(|it| it.parse::<u32>().is_ok())
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

impl Lesson {
    /// Reads a lesson, and checks its terms, steps and exercises. `views` names those that `@view`
    /// may choose, or is empty if any will do.
    pub fn read(text: &str, views: &[String]) -> Result<Lesson> {
        let text = text.replace("\r\n", "\n");
        let lines = (1..).zip(text.split(['\n', '\r']));
        let mut lines = lines.skip_while(|(_, line)| line.chars().all(is_blank));
        let (first, header) = lines.next().unwrap_or((1, ""));
        let header = header.trim_matches(is_blank);
        let version = version_of(header, first)?;

        let mut lesson = Lesson {
            version,
            title: String::new(),
            id: None,
            pages: Vec::new(),
            warnings: Vec::new(),
            usual: Page::default(),
        };
        let mut open = Open::Nothing;
        let mut last = first;
        for (number, line) in lines {
            open = lesson
                .take(number, line, open, views)
                .map_err(|error| mistake(number, error))?;
            last = number;
        }
        for at in 0..lesson.pages.len() {
            let (earlier, later) = lesson.pages.split_at_mut(at);
            later[0].quote_term_of_words();
            if let Some(question) = later[0].part_of {
                later[0].inherit(&earlier[question]);
            }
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
        for page in &lesson.pages {
            lesson.warnings.extend(page.check()?);
        }
        let stems: Vec<usize> = lesson
            .pages
            .iter()
            .filter_map(|page| page.part_of)
            .collect();
        for at in stems {
            lesson.pages[at].quote_term();
        }
        Ok(lesson)
    }

    /// Takes in one line, and tells what is open after it.
    fn take(
        &mut self,
        number: usize,
        indented: &str,
        open: Open,
        views: &[String],
    ) -> Result<Open> {
        let line = indented.trim_matches(is_blank);
        let (marker, rest) = line.split_once(is_blank).unwrap_or((line, ""));
        // A new page ends code too, so that a fence which is never closed spoils only its own page.
        let begins_part = marker == "###" && self.version > 2;
        if open == Open::Code && marker != "##" {
            let code = self
                .pages
                .last_mut()
                .and_then(|page| page.paragraphs.last_mut());
            if let Some((_, code)) = code {
                *code += &format!("\n{}", indented.trim_end());
            }
            return Ok(if line == FENCE {
                Open::Nothing
            } else {
                Open::Code
            });
        }
        if marker == "#" || marker == "##" || begins_part {
            self.begin(marker, rest.trim(), number)?;
            return Ok(Open::Nothing);
        }
        if line.is_empty() {
            return Ok(Open::Nothing);
        }
        if marker == "@id" {
            if rest.trim().is_empty() || self.id.is_some() || !self.pages.is_empty() {
                return Err(invalid(
                    "A lesson has one @id, with some text after it, before its first page.",
                ));
            }
            self.id = Some(rest.trim().to_owned());
            return Ok(Open::Nothing);
        }
        let is_second_exercise = marker == "@exercise"
            && self
                .pages
                .last()
                .is_some_and(|page| page.exercise.is_some());
        if is_second_exercise {
            self.slip(
                number,
                "A page has one @exercise. Begin another page with “## Its title”.",
            )?;
        } else if marker.starts_with("##") && !marker.starts_with("###") {
            self.slip(number, "A space must follow “##”, to begin a page.")?;
        }
        let is_for_all = self.version > 1
            && (marker == "@hide"
                || marker == "@notation"
                || ["@solution", "@partial", "@withhold"].contains(&line));
        let Some(page) = self
            .pages
            .last_mut()
            .or(is_for_all.then_some(&mut self.usual))
        else {
            return Err(invalid(
                "This must be on a page. Begin one with “## Its title”.",
            ));
        };
        if let Some(name) = marker.strip_prefix('@') {
            page.apply(name, rest, number, views)?;
            return Ok(Open::Nothing);
        }
        if self.version > 2
            && line
                .strip_prefix(FENCE)
                .is_some_and(|rest| !rest.contains('`'))
        {
            page.paragraphs.push((number, line.to_owned()));
            return Ok(Open::Code);
        }
        // In version 2 the lines of a paragraph can be the items of a list.
        let joint = if self.version == 1 { ' ' } else { '\n' };
        // In version 3 an indented item belongs to the one above it.
        let keeps_indent = self.version > 2 && begins_item(marker);
        let further = if keeps_indent {
            indented.trim_end_matches(is_blank)
        } else {
            line
        };
        match page.paragraphs.last_mut() {
            Some((_, paragraph)) if open == Open::Paragraph => {
                *paragraph += &format!("{joint}{further}")
            }
            _ => page.paragraphs.push((number, line.to_owned())),
        }
        Ok(Open::Paragraph)
    }

    fn slip(&mut self, line: usize, complaint: &str) -> Result<()> {
        if self.version > 1 {
            return Err(invalid(complaint));
        }
        self.warnings.push(mistake(line, complaint).to_string());
        Ok(())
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
        let mut page = Page::new(title, number, self.version, &self.usual);
        if marker == "###" {
            page.part_of = self.pages.iter().rposition(|it| it.part_of.is_none());
            if page
                .part_of
                .is_none_or(|question| self.pages[question].exercise.is_some())
            {
                return Err(invalid(
                    "A part follows a page that begins with “##”, and has no @exercise of its own.",
                ));
            }
        }
        self.pages.push(page);
        Ok(())
    }

    /// What answers, hand-ins and markings know it by.
    pub fn identity(&self) -> &str {
        self.id.as_ref().unwrap_or(&self.title)
    }

    /// The number of each exercise, such as `3` or `4b`.
    pub fn numbers(&self) -> Vec<Option<String>> {
        let (mut question, mut letters, mut last_stem) = (0, ('a'..='z').cycle(), None);
        let number = |page: &Page| {
            page.exercise?;
            if page.part_of.is_none() || page.part_of != last_stem {
                (question, letters, last_stem) = (question + 1, ('a'..='z').cycle(), page.part_of);
            }
            Some(format!(
                "{question}{}",
                String::from_iter(page.part_of.and_then(|_| letters.next()))
            ))
        };
        self.pages.iter().map(number).collect()
    }
}

fn version_of(header: &str, line: usize) -> Result<u32> {
    let version = header
        .strip_prefix(HEADER)
        .and_then(|rest| rest.trim().parse::<f64>().ok());
    match version {
        Some(version) if (1..=VERSION).any(|known| version == f64::from(known)) => {
            Ok(version as u32)
        }
        Some(version) if version > f64::from(VERSION) && version.fract() == 0.0 => {
            Err(invalid(format!(
                "This lesson has version {version}, which needs a newer release of Lambda Diamond."
            )))
        }
        _ => Err(mistake(
            line,
            format!("The header line is missing. A lesson begins with “{HEADER} {VERSION}”."),
        )),
    }
}
