//! The table of a class's marks: a row for each file, and a mark for each question.

use super::elsa::ElsaSheet;
use super::files::FileKind;
use super::lesson::LessonSheet;
use super::reports::Reports;
use super::student::identity;
use crate::course::Lesson;
use lambda_diamond::error::Result;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Totals are rounded to one part in so many, so that 0.1 and 0.2 make 0.3.
const PRECISION: f64 = 1e6;

/// A teacher's sheet, and what the students handed in.
/// @internal
#[derive(Deserialize, Tsify)]
pub struct Homework {
    pub sheet: String,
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
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Question {
    pub name: String,
    pub points: f64,
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum MarkStatus {
    Right,
    Wrong,
    /// It has no points yet, and is listed for the teacher.
    Undecided,
    Missing,
}

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Mark {
    pub status: MarkStatus,
    pub score: f64,
    pub message: String,
    /// Where it is one of the checker's causes.
    pub cause: Option<&'static str>,
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum FileStatus {
    Marked,
    Damaged,
    Duplicate,
    Foreign,
}

/// A file that is not marked has no marks and no total.
/// @internal
#[derive(Debug, Serialize, Tsify)]
pub struct MarkedFile {
    pub file: String,
    pub name: String,
    pub status: FileStatus,
    pub marks: Vec<Mark>,
    pub total: Option<f64>,
    pub remark: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Marks {
    pub questions: Vec<Question>,
    /// Of all the questions together.
    pub points: f64,
    pub rows: Vec<MarkedFile>,
    pub reports: Reports,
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
            message: String::new(),
            cause: None,
        }
    }

    pub(super) fn wrong(message: impl Into<String>, cause: Option<&'static str>) -> Mark {
        Mark {
            status: MarkStatus::Wrong,
            score: 0.0,
            message: message.into(),
            cause,
        }
    }

    pub(super) fn undecided(message: impl Into<String>) -> Mark {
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
    pub(super) fn marked(
        file: &str,
        name: &str,
        marks: Vec<Mark>,
        mut remark: String,
    ) -> MarkedFile {
        let undecided = (1..)
            .zip(&marks)
            .filter(|(_, mark)| mark.status == MarkStatus::Undecided);
        let numbers: Vec<String> = undecided
            .map(|(number, _): (u32, _)| number.to_string())
            .collect();
        if !numbers.is_empty() {
            remark = format!(
                "{remark} Undecided, for the teacher to mark: question {}.",
                numbers.join(", ")
            )
            .trim_start()
            .to_owned();
        }
        MarkedFile {
            file: file.to_owned(),
            name: name.to_owned(),
            status: FileStatus::Marked,
            total: Some(total_of(marks.iter().map(|mark| mark.score))),
            marks,
            remark,
        }
    }

    pub(super) fn refused(file: &str, name: &str, status: FileStatus, why: &str) -> MarkedFile {
        let remark = format!("{}: {why}", status.name());
        MarkedFile {
            status,
            total: None,
            ..MarkedFile::marked(file, name, Vec::new(), remark)
        }
    }
}

impl Homework {
    pub fn mark(&self) -> Result<Marks> {
        if FileKind::of(&self.sheet) == FileKind::Lesson {
            let lesson = Lesson::read(&self.sheet, &[])?;
            let sheet = LessonSheet::new(&lesson, self.submitters.as_deref().unwrap_or(&[]))?;
            return Ok(Marks {
                warnings: lesson.warnings.clone(),
                ..self.mark_against(&sheet, identity)
            });
        }
        // An Elsa file has no name in it, so its own name stands for the student's.
        Ok(self.mark_against(&ElsaSheet::read(&self.sheet)?, str::to_owned))
    }

    /// Of the files of one student, the first is marked.
    fn mark_against(&self, sheet: &dyn Sheet, student_of: fn(&str) -> String) -> Marks {
        let mut rows = Vec::<MarkedFile>::new();
        let mut first_files = FxHashMap::<String, usize>::default();
        for Submission { file, content } in &self.files {
            let mut row = match content {
                Content::Text(text) if text.trim().is_empty() => {
                    MarkedFile::refused(file, file, FileStatus::Damaged, "It is empty.")
                }
                Content::Text(text) => sheet.mark(file, text),
                Content::Unreadable(why) => {
                    MarkedFile::refused(file, file, FileStatus::Damaged, why)
                }
            };
            if row.status == FileStatus::Marked {
                let first = *first_files
                    .entry(student_of(&row.name))
                    .or_insert(rows.len());
                if let Some(first) = rows.get(first) {
                    let why = format!(
                        "{file} has the same name as {}, which is marked.",
                        first.file
                    );
                    row = MarkedFile::refused(file, &row.name, FileStatus::Duplicate, &why);
                }
            }
            rows.push(row);
        }
        let questions = sheet.questions();
        Marks {
            points: total_of(questions.iter().map(|it| it.points)),
            reports: Reports::new(&questions, &rows),
            questions,
            rows,
            warnings: Vec::new(),
        }
    }
}
