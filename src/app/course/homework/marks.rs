//! Marks each file by itself: a row for each, with a mark for each question.

use super::elsa::ElsaSheets;
use super::files::FileKind;
use super::lesson::LessonSheet;
use crate::course::Lesson;
use crate::prose::{Caption, Prose};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::term::Passing;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Totals are rounded to one part in so many, so that 0.1 and 0.2 make 0.3.
const PRECISION: f64 = 1e6;

/// A teacher's sheet, and what the students handed in.
/// @internal
#[derive(Deserialize, Tsify)]
pub struct Homework {
    /// The name and the text of each of its files. Only Elsa homework has several.
    pub sheets: Vec<(String, String)>,
    /// For Elsa homework. A lesson names its own calculus.
    pub passing: Passing,
    pub files: Vec<Submission>,
    /// Who sent the files, where a platform knows. It may be a group.
    #[serde(default)]
    #[tsify(optional)]
    pub submitters: Option<Vec<String>>,
}

/// @internal
#[derive(Debug, Serialize, Deserialize, Tsify)]
pub struct Submission {
    pub file: String,
    pub content: Content,
}

/// @internal
#[derive(Debug, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Content {
    Text(String),
    /// Why the file has no text.
    Unreadable(String),
}

/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Question {
    pub name: String,
    /// It stays when the question gets another number or title. An Elsa block has none.
    pub fingerprint: Option<String>,
    pub points: f64,
    pub text: Prose,
    /// The document that it is about, if it has a term that all students share.
    pub document: Option<String>,
    pub passing: Passing,
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum MarkStatus {
    Right,
    Wrong,
    /// It has no points yet, and is listed for the teacher.
    Undecided,
    Missing,
}

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Mark {
    pub status: MarkStatus,
    pub score: f64,
    pub message: Caption,
    /// Where it is one of the checker's causes.
    pub cause: Option<String>,
    /// The student's own question, if it is personal.
    pub asked: Prose,
    pub answer: String,
    /// The same for equal answers.
    pub key: String,
    /// The teacher's words, and whether the score is the teacher's too.
    pub comment: String,
    pub is_decided: bool,
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum FileStatus {
    Marked,
    Damaged,
    Duplicate,
    Foreign,
}

/// A file that is not marked has no marks and no total.
/// @internal
#[derive(Debug, Serialize, Deserialize, Tsify)]
pub struct MarkedFile {
    pub file: String,
    pub name: String,
    /// The same for the files of one student.
    pub student: String,
    pub status: FileStatus,
    pub marks: Vec<Mark>,
    pub total: Option<f64>,
    pub remark: String,
}

/// @internal
#[derive(Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Marked {
    pub title: String,
    pub questions: Vec<Question>,
    pub rows: Vec<MarkedFile>,
    pub has_several_files: bool,
    /// Whether students are to get no verdicts before the teacher gives them out.
    pub withholds: bool,
    /// About the sheet.
    pub warnings: Vec<String>,
}

/// What files are marked against.
pub(super) trait Sheet {
    fn questions(&self) -> Vec<Question>;
    fn mark(&self, file: &str, text: &str) -> MarkedFile;
}

pub(super) fn total_of(points: impl Iterator<Item = f64>) -> f64 {
    // Adding zero keeps an empty sum from being −0.
    (points.sum::<f64>() * PRECISION).round() / PRECISION + 0.0
}

impl Mark {
    pub(super) fn right(points: f64) -> Mark {
        Mark {
            status: MarkStatus::Right,
            score: points,
            ..Mark::wrong("", None)
        }
    }

    pub(super) fn wrong(message: impl Into<Caption>, cause: Option<&'static str>) -> Mark {
        Mark {
            status: MarkStatus::Wrong,
            score: 0.0,
            message: message.into(),
            cause: cause.map(str::to_owned),
            asked: Prose::default(),
            answer: String::new(),
            key: String::new(),
            comment: String::new(),
            is_decided: false,
        }
    }

    /// Spaces and line ends make no other answer.
    pub(super) fn of(self, answer: String) -> Mark {
        Mark {
            key: Vec::from_iter(answer.split_whitespace()).join(" "),
            answer,
            ..self
        }
    }

    pub(super) fn undecided(message: impl Into<Caption>) -> Mark {
        Mark {
            status: MarkStatus::Undecided,
            ..Mark::wrong(message, None)
        }
    }

    pub(super) fn missing() -> Mark {
        Mark {
            status: MarkStatus::Missing,
            ..Mark::wrong("There is no answer.", None)
        }
    }
}

impl FileStatus {
    pub(super) fn name(self) -> &'static str {
        match self {
            FileStatus::Marked => "marked",
            FileStatus::Damaged => "damaged",
            FileStatus::Duplicate => "duplicate",
            FileStatus::Foreign => "foreign",
        }
    }
}

impl MarkedFile {
    pub(super) fn marked(file: &str, name: &str, marks: Vec<Mark>, remark: String) -> MarkedFile {
        MarkedFile {
            file: file.to_owned(),
            name: name.to_owned(),
            student: name.to_owned(),
            status: FileStatus::Marked,
            total: None,
            marks,
            remark,
        }
    }

    pub(super) fn refused(file: &str, name: &str, status: FileStatus, why: &str) -> MarkedFile {
        let remark = format!("{}: {why}", status.name());
        MarkedFile {
            status,
            ..MarkedFile::marked(file, name, Vec::new(), remark)
        }
    }
}

impl Homework {
    pub fn mark(&self) -> Result<Marked> {
        let is_lesson = |(_, text): &(String, String)| FileKind::of(text) == FileKind::Lesson;
        if !self.sheets.iter().any(is_lesson) {
            let sheets = ElsaSheets::read(&self.sheets, self.passing)?;
            return Ok(self.mark_against(&sheets, sheets.title()));
        }
        let [(_, text)] = &self.sheets[..] else {
            return Err(invalid(
                "A sheet is one lesson, or any number of Elsa files.",
            ));
        };
        let lesson = Lesson::read(text, &[])?;
        let sheet = LessonSheet::new(&lesson, self.submitters.as_deref().unwrap_or(&[]))?;
        Ok(Marked {
            warnings: lesson.warnings.clone(),
            withholds: lesson.pages.iter().any(|page| page.withholds),
            ..self.mark_against(&sheet, lesson.title.clone())
        })
    }

    fn mark_against(&self, sheet: &dyn Sheet, title: String) -> Marked {
        let mark = |Submission { file, content }: &Submission| match content {
            Content::Text(text) if text.trim().is_empty() => {
                MarkedFile::refused(file, file, FileStatus::Damaged, "It is empty.")
            }
            Content::Text(text) => sheet.mark(file, text),
            Content::Unreadable(why) => MarkedFile::refused(file, file, FileStatus::Damaged, why),
        };
        Marked {
            title,
            questions: sheet.questions(),
            rows: self.files.iter().map(mark).collect(),
            has_several_files: self.sheets.len() > 1,
            withholds: false,
            warnings: Vec::new(),
        }
    }
}

impl Question {
    /// As its name begins, or else its position from 1.
    pub(super) fn number(&self, position: usize) -> String {
        match self.name.split_once(". ") {
            Some((number, _)) if number.starts_with(char::is_numeric) => number.to_owned(),
            _ => position.to_string(),
        }
    }
}
