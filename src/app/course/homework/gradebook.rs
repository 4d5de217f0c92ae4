//! From marked files to a class's marks: each student once, with what the teacher has decided.

use super::class::Class;
use super::feedback;
use super::marks::{FileStatus, Mark, MarkStatus, Marked, MarkedFile, Question, total_of};
use super::reports::Reports;
use lambda_diamond::error::{Result, invalid};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub(super) const FORMAT: &str = "lambda-diamond marking";
const VERSION: u32 = 1;

/// The teacher's own mark or comment. It is about an answer, so it holds for a late hand-in with
/// the same one, and for no answer that has changed.
/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Decision {
    pub question: String,
    #[tsify(optional)]
    pub fingerprint: Option<String>,
    /// The `key` of a mark.
    pub answer: String,
    /// Without one it is for all who gave this answer.
    #[tsify(optional)]
    pub student: Option<String>,
    #[tsify(optional)]
    pub score: Option<f64>,
    #[serde(default)]
    pub comment: String,
}

/// The file in which the teacher's work is kept, and moved to another machine.
/// @internal
#[derive(Serialize, Deserialize, Tsify)]
pub struct Marking {
    pub format: String,
    pub version: u32,
    pub sheet: String,
    pub decisions: Vec<Decision>,
}

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Gradebook {
    pub marked: Marked,
    /// The texts of files of marking. A later decision wins.
    pub markings: Vec<String>,
    /// The class list, as CSV.
    #[tsify(optional)]
    pub class: Option<String>,
    pub wants_feedback: bool,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Marks {
    pub questions: Vec<Question>,
    /// Of all the questions together.
    pub points: f64,
    pub rows: Vec<MarkedFile>,
    pub reports: Reports,
    /// All the decisions, as one file.
    pub marking: Marking,
    /// A page of HTML for each student, after the name of its file.
    pub feedback: Vec<(String, String)>,
    pub warnings: Vec<String>,
}

fn read_marking(text: &str, title: &str) -> Result<Vec<Decision>> {
    let marking: Marking =
        serde_json::from_str(text).map_err(|_| invalid("The file of your marking is damaged."))?;
    if marking.format != FORMAT || marking.version > VERSION {
        return Err(invalid(
            "The file of your marking needs a newer release of Lambda Diamond.",
        ));
    }
    if marking.sheet != title {
        return Err(invalid(format!(
            "This marking is that of “{}”, and not of “{title}”.",
            marking.sheet
        )));
    }
    Ok(marking.decisions)
}

impl Decision {
    /// Finds its question again, which may have another number or title by now.
    fn attach(&mut self, questions: &[Question]) -> bool {
        let is_named = |it: &&Question| it.name == self.question;
        let is_renamed =
            |it: &&Question| it.fingerprint.is_some() && it.fingerprint == self.fingerprint;
        let Some(question) = questions
            .iter()
            .find(is_named)
            .or(questions.iter().find(is_renamed))
        else {
            return false;
        };
        self.question = question.name.clone();
        self.fingerprint = question.fingerprint.clone();
        true
    }
}

impl MarkedFile {
    /// Takes in another file of the same student, if it answers other questions.
    fn join(&mut self, other: &MarkedFile) -> bool {
        let is_open = |mark: &Mark| mark.status == MarkStatus::Missing;
        if !self
            .marks
            .iter()
            .zip(&other.marks)
            .all(|(own, added)| is_open(own) || is_open(added))
        {
            return false;
        }
        for (own, added) in self
            .marks
            .iter_mut()
            .zip(&other.marks)
            .filter(|it| !is_open(it.1))
        {
            *own = added.clone();
        }
        self.remark = format!("{} {}", self.remark, other.remark)
            .trim()
            .to_owned();
        true
    }

    fn add_up(&mut self, questions: &[Question]) {
        self.total = Some(total_of(self.marks.iter().map(|mark| mark.score)));
        let undecided = (1..)
            .zip(&self.marks)
            .filter(|(_, mark)| mark.status == MarkStatus::Undecided);
        let numbers: Vec<String> = undecided
            .map(|(position, _): (usize, _)| questions[position - 1].number(position))
            .collect();
        if !numbers.is_empty() {
            let remark = format!(
                "{} Undecided, for the teacher to mark: question {}.",
                self.remark,
                numbers.join(", ")
            );
            self.remark = remark.trim_start().to_owned();
        }
    }
}

/// Of the files of one student, the first is marked.
fn each_student_once(files: Vec<MarkedFile>, has_several_files: bool) -> Vec<MarkedFile> {
    let mut rows = Vec::<MarkedFile>::new();
    let mut first_files = FxHashMap::<String, usize>::default();
    for mut row in files {
        if row.status == FileStatus::Marked {
            let first = *first_files.entry(row.student.clone()).or_insert(rows.len());
            if let Some(first) = rows.get_mut(first) {
                if has_several_files && first.join(&row) {
                    continue;
                }
                let why = format!(
                    "{} has the same name as {}, which is marked.",
                    row.file, first.file
                );
                row = MarkedFile::refused(&row.file, &row.name, FileStatus::Duplicate, &why);
            }
        }
        rows.push(row);
    }
    rows
}

impl Mark {
    fn follow(&mut self, decision: &Decision, points: f64) {
        if !decision.comment.is_empty() {
            self.comment = decision.comment.clone();
        }
        let Some(score) = decision.score else {
            return;
        };
        self.score = score.clamp(0.0, points);
        self.is_decided = true;
        if self.score == points || self.status == MarkStatus::Undecided {
            (self.message, self.cause) = Default::default();
        }
        self.status = if self.score == points {
            MarkStatus::Right
        } else {
            MarkStatus::Wrong
        };
    }
}

impl Gradebook {
    pub fn close(self) -> Result<Marks> {
        let Marked {
            title,
            questions,
            rows,
            has_several_files,
            withholds,
            mut warnings,
        } = self.marked;
        if rows.iter().any(|row| row.marks.len() > questions.len()) {
            return Err(invalid("These marks are those of another sheet."));
        }
        let mut decisions = Vec::new();
        for text in &self.markings {
            decisions.extend(read_marking(text, &title)?);
        }
        for decision in &mut decisions {
            if !decision.attach(&questions) {
                let warning = format!(
                    "Your marks for “{}” count for nothing: the sheet no longer has that question.",
                    decision.question
                );
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
        }
        let about = |it: &Decision| (it.question.clone(), it.answer.clone(), it.student.clone());
        let latest: FxHashMap<_, usize> = decisions.iter().map(about).zip(0..).collect();

        let mut rows = each_student_once(rows, has_several_files);
        for row in rows
            .iter_mut()
            .filter(|row| row.status == FileStatus::Marked)
        {
            for (question, mark) in questions.iter().zip(&mut row.marks) {
                for student in [None, Some(row.student.clone())] {
                    if let Some(&at) =
                        latest.get(&(question.name.clone(), mark.key.clone(), student))
                    {
                        mark.follow(&decisions[at], question.points);
                    }
                }
            }
            row.add_up(&questions);
        }
        let class = self.class.as_deref().map(Class::read).transpose()?;
        let standing = decisions
            .iter()
            .enumerate()
            .filter(|(at, it)| latest[&about(it)] == *at);
        Ok(Marks {
            points: total_of(questions.iter().map(|it| it.points)),
            reports: Reports::new(&title, &questions, &rows, class.as_ref(), withholds),
            feedback: if self.wants_feedback {
                feedback::pages(&title, &questions, &rows)
            } else {
                Vec::new()
            },
            marking: Marking {
                format: FORMAT.to_owned(),
                version: VERSION,
                decisions: standing.map(|(_, it)| it.clone()).collect(),
                sheet: title,
            },
            questions,
            rows,
            warnings,
        })
    }
}
