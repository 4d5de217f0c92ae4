//! From marked files to a class's marks: each student once, with what the teacher has decided.

use super::class::ClassList;
use super::feedback;
use super::marking::{Decision, Marking};
use super::marks::{FileStatus, Mark, MarkStatus, Marked, MarkedFile, Question, total_of};
use super::reports::Reports;
use super::students::one_row_each;
use lambda_diamond::error::{Result, excerpt, invalid};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Gradebook {
    pub marked: Marked,
    /// The texts of files of marking.
    pub markings: Vec<String>,
    #[tsify(optional)]
    pub class: Option<ClassList>,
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
    /// All the decisions, as the text of one file.
    pub marking: String,
    /// A page of HTML for each student, after the name of its file.
    pub feedback: Vec<(String, String)>,
    pub warnings: Vec<String>,
}

impl Mark {
    /// A student's own score comes before their group's, and that before the checker's.
    fn follow_rulings(&mut self, points: f64) {
        self.checked = (self.status != MarkStatus::Undecided).then_some(self.score);
        let Some(score) = self.own.score.or(self.group.score) else {
            return;
        };
        self.score = score.clamp(0.0, points);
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

impl MarkedFile {
    fn add_up(&mut self, questions: &[Question]) {
        self.total = Some(total_of(self.marks.iter().map(|mark| mark.score)));
        let undecided = (1..)
            .zip(&self.marks)
            .filter(|(_, mark)| mark.status == MarkStatus::Undecided);
        let numbers: Vec<String> = undecided
            .map(|(position, _): (usize, _)| questions[position - 1].number(position))
            .collect();
        if !numbers.is_empty() {
            self.add_remark(&format!(
                "Undecided, for the teacher to mark: question {}.",
                numbers.join(", ")
            ));
        }
    }
}

fn file_keys(rows: &[MarkedFile]) -> FxHashSet<String> {
    rows.iter().filter_map(|row| row.file_key.clone()).collect()
}

fn apply(decisions: &[&Decision], questions: &[Question], rows: &mut [MarkedFile]) {
    let files = file_keys(rows);
    let mut by_answer = FxHashMap::<(&str, &str), Vec<&Decision>>::default();
    for it in decisions {
        by_answer
            .entry((&it.question, &it.answer))
            .or_default()
            .push(it);
    }
    for row in rows
        .iter_mut()
        .filter(|row| row.status == FileStatus::Marked)
    {
        for (question, mark) in questions.iter().zip(&mut row.marks) {
            let about = by_answer.get(&(&question.name, &mark.key)).cloned();
            for decision in about.unwrap_or_default() {
                match (
                    &decision.student,
                    decision.file.as_ref().filter(|it| files.contains(*it)),
                ) {
                    (None, _) => mark.group.follow(decision),
                    (_, Some(file)) if row.file_key.as_ref() == Some(file) => {
                        mark.own.follow(decision)
                    }
                    (Some(student), None) if row.aliases.contains(student) => {
                        mark.own.follow(decision)
                    }
                    _ => {}
                }
            }
            mark.follow_rulings(question.points);
        }
        row.add_up(questions);
    }
}

/// No decision is dropped in silence.
fn unused(of_no_question: &[&Decision], others: &[&Decision], rows: &[MarkedFile]) -> Vec<String> {
    let students = FxHashSet::from_iter(rows.iter().flat_map(|row| &row.aliases));
    let says_something = |it: &&&Decision| {
        it.score.flatten().is_some() || it.comment.as_ref().is_some_and(|it| !it.is_empty())
    };
    let questions = of_no_question.iter().filter(says_something).map(|it| {
        format!(
            "Your marks for “{}” count for nothing: the sheet no longer has that question.",
            it.question
        )
    });
    let files = file_keys(rows);
    let without_file = others
        .iter()
        .filter(|it| it.file.as_ref().is_none_or(|it| !files.contains(it)));
    let absent = without_file
        .filter(says_something)
        .filter_map(|it| it.student.as_ref().filter(|it| !students.contains(it)));
    let absent = absent.map(|it| {
        format!(
            "Your marks for “{}” count for nothing: no file here is theirs.",
            excerpt(it)
        )
    });
    let mut seen = FxHashSet::default();
    questions
        .chain(absent)
        .filter(|it| seen.insert(it.clone()))
        .collect()
}

impl Gradebook {
    pub fn close(mut self) -> Result<Marks> {
        if self
            .marked
            .rows
            .iter()
            .any(|row| row.marks.len() > self.marked.questions.len())
        {
            return Err(invalid("These marks are those of another sheet."));
        }
        let marking = Marking::of(&self.markings, &self.marked)?;
        let class = self.class.as_ref().map(ClassList::read).transpose()?;
        let mut rows = one_row_each(&mut self.marked, class.as_ref(), &marking.assignments);
        let Marked {
            title,
            questions,
            withholds,
            mut warnings,
            ..
        } = self.marked;
        let (in_force, stray): (Vec<_>, Vec<_>) = marking
            .decisions
            .iter()
            .partition(|it| it.question_among(&questions).is_some());
        apply(&in_force, &questions, &mut rows);
        warnings.extend(unused(&stray, &in_force, &rows));
        Ok(Marks {
            points: total_of(questions.iter().map(|it| it.points)),
            reports: Reports::new(&title, &questions, &rows, class.as_ref(), withholds),
            feedback: if self.wants_feedback {
                feedback::pages(&title, &questions, &rows)
            } else {
                Vec::new()
            },
            marking: serde_json::to_string_pretty(&marking)
                .expect("it has only texts, numbers and lists")
                + "\n",
            questions,
            rows,
            warnings,
        })
    }
}
