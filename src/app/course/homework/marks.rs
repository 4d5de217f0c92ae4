//! Marks each file by itself: a row for each, with a mark for each question.

use super::elsa::ElsaSheets;
use super::files::FileKind;
use super::lesson::LessonSheet;
use super::marking::Ruling;
use super::names::digest_of;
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
    /// Its identity, which stays under another number or title. Any others are those that it had with fewer tests.
    pub fingerprints: Vec<String>,
    /// A right answer for the feedback, where the sheet allows one.
    pub model: Prose,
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
    /// The student's own question, if it is personal, and the model answer to that.
    pub asked: Prose,
    pub model: Prose,
    pub answer: String,
    /// The same for equal answers.
    pub key: String,
    /// The checker's score, and what the teacher has decided for all who gave this answer, and for this student.
    pub checked: Option<f64>,
    pub group: Ruling,
    pub own: Ruling,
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
#[serde(rename_all = "camelCase")]
pub struct MarkedFile {
    pub file: String,
    /// A hash of its text.
    pub digest: String,
    pub name: String,
    /// The student's identity, and all by which a stored decision may know them.
    pub student: String,
    pub aliases: Vec<String>,
    /// For a hand-in that is known only by the name typed in it: its own name and its hash.
    pub file_key: Option<String>,
    /// Their position on the class list.
    pub on_list: Option<usize>,
    /// Whose the teacher has said it is, if anyone's.
    pub assigned_to: String,
    /// The title under which it has answered this sheet's questions, if that is another.
    pub other_title: Option<String>,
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
    /// The sheet's identity: its `@id`, or else its title.
    pub id: String,
    pub questions: Vec<Question>,
    pub rows: Vec<MarkedFile>,
    /// The names of the files of Elsa homework.
    pub handed_out: Vec<String>,
    /// In an autograder all the files are this student's, whatever they are called.
    pub submitter: Option<String>,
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
            model: Prose::default(),
            checked: None,
            group: Ruling::default(),
            own: Ruling::default(),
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
            digest: String::new(),
            name: name.to_owned(),
            student: name.to_owned(),
            aliases: Vec::new(),
            file_key: None,
            on_list: None,
            assigned_to: String::new(),
            other_title: None,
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
            let handed_out = sheets.names();
            let marked = self.mark_against(&sheets, handed_out.join(", "));
            return Ok(Marked {
                handed_out,
                ..marked
            });
        }
        let [(_, text)] = &self.sheets[..] else {
            return Err(invalid(
                "A sheet is one lesson, or any number of Elsa files.",
            ));
        };
        let lesson = Lesson::read(text, &[])?;
        let sheet = LessonSheet::new(&lesson, self.submitters.as_deref().unwrap_or(&[]))?;
        Ok(Marked {
            id: lesson.identity().to_owned(),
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
            Content::Text(text) => MarkedFile {
                digest: digest_of(text),
                ..sheet.mark(file, text)
            },
            Content::Unreadable(why) => MarkedFile::refused(file, file, FileStatus::Damaged, why),
        };
        Marked {
            id: title.clone(),
            title,
            questions: sheet.questions(),
            rows: self.files.iter().map(mark).collect(),
            handed_out: Vec::new(),
            submitter: self.submitters.as_ref().and_then(|it| it.first().cloned()),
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
