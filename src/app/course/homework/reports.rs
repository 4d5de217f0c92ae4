//! The marks as a table for a terminal, as CSV and for Gradescope.

use super::class::Class;
use super::marks::{FileStatus, MarkStatus, MarkedFile, Question, total_of};
use super::platforms::{Import, for_canvas, for_moodle};
use crate::prose::{Caption, caption};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::cmp::Reverse;
use tsify::Tsify;

/// Without it Gradescope would show a student's text as HTML.
const PLAIN_TEXT: &str = "text";
const MOST_MISTAKES: usize = 5;
/// One long cell must not widen every line of the table.
const WIDEST_COLUMN: usize = 80;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Reports {
    /// The most common first.
    pub mistakes: Vec<CommonMistake>,
    /// The answers that the teacher has to mark.
    pub undecided: Vec<String>,
    pub table: String,
    pub csv: String,
    /// With a class list: who has handed in nothing, the names that fit nobody, and the marks for Canvas and Moodle.
    pub missing: Vec<String>,
    pub strangers: Vec<String>,
    pub canvas: Option<Import>,
    pub moodle: Option<Import>,
    /// One for each row.
    pub gradescope: Vec<GradescopeResult>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct CommonMistake {
    pub text: Caption,
    /// For a slide, as a lesson writes them: the question, and what is wrong with the answer.
    pub asked: String,
    pub diagnosis: String,
    /// Where its first example is in the table.
    pub row: usize,
    pub question: usize,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GradescopeResult {
    #[serde(skip_serializing_if = "Option::is_none")]
    visibility: Option<&'static str>,
    score: f64,
    output: String,
    output_format: &'static str,
    tests: Vec<GradescopeTest>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GradescopeTest {
    name: String,
    score: f64,
    max_score: f64,
    status: &'static str,
    output: String,
    output_format: &'static str,
    name_format: &'static str,
}

impl Reports {
    pub(super) fn new(
        title: &str,
        questions: &[Question],
        rows: &[MarkedFile],
        class: Option<&Class>,
        withholds: bool,
    ) -> Reports {
        let mistakes = common_mistakes(questions, rows);
        let undecided = undecided(questions, rows);
        let present = FxHashSet::from_iter(rows.iter().filter_map(|row| row.on_list));
        let students = class.iter().flat_map(|it| it.students.iter().enumerate());
        let missing = Vec::from_iter(
            students
                .filter(|(at, _)| !present.contains(at))
                .map(|it| it.1.label()),
        );
        let is_stranger = |row: &&MarkedFile| {
            class.is_some() && row.status == FileStatus::Marked && row.on_list.is_none()
        };
        let strangers = Vec::from_iter(rows.iter().filter(is_stranger).map(|row| row.name.clone()));
        let points = total_of(questions.iter().map(|it| it.points));
        Reports {
            table: table(questions, rows)
                + &section("Undecided, and so far without points:", &undecided)
                + &section(
                    "The most common mistakes:",
                    &Vec::from_iter(mistakes.iter().map(|it| it.text.marked())),
                )
                + &section("On the class list, and without a hand-in:", &missing)
                + &section("Not found on the class list:", &strangers),
            undecided,
            csv: csv(questions, rows),
            canvas: class.map(|it| for_canvas(it, rows, title, points)),
            moodle: class.map(|it| for_moodle(it, rows, title)),
            missing,
            strangers,
            gradescope: rows
                .iter()
                .map(|row| gradescope(questions, row, withholds))
                .collect(),
            mistakes,
        }
    }
}

/// A student's text must not drive the teacher's terminal.
fn printable(text: &str) -> String {
    let turns_text_round =
        |it: char| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|it: char| it.is_control() || turns_text_round(it), " ")
}

/// Mistakes with one cause on one question count as the same.
fn common_mistakes(questions: &[Question], rows: &[MarkedFile]) -> Vec<CommonMistake> {
    let mut found = Vec::<(usize, CommonMistake)>::new();
    let mut positions = FxHashMap::default();
    let marks = rows.iter().enumerate().flat_map(|(row, it)| {
        it.marks
            .iter()
            .enumerate()
            .map(move |(question, mark)| (row, question, mark))
    });
    for (row, question, mark) in
        marks.filter(|it| it.2.status == MarkStatus::Wrong && !it.2.message.is_empty())
    {
        let key = (
            question,
            mark.cause.clone().unwrap_or_else(|| mark.message.plain()),
        );
        let at = *positions.entry(key).or_insert_with(|| {
            let cause = mark
                .cause
                .as_ref()
                .map_or(String::new(), |cause| format!(" ({cause})"));
            let Question {
                name, text: shared, ..
            } = &questions[question];
            let text = caption!(
                "{name}{cause}: {message}",
                name,
                cause,
                message = mark.message
            );
            let asked = if mark.asked.0.is_empty() {
                shared
            } else {
                &mark.asked
            };
            found.push((
                0,
                CommonMistake {
                    text,
                    asked: asked.marked(),
                    diagnosis: mark.message.marked(),
                    row,
                    question,
                },
            ));
            found.len() - 1
        });
        found[at].0 += 1;
    }
    found.sort_by_key(|&(count, _)| Reverse(count));
    let counted = |(count, it): (usize, CommonMistake)| CommonMistake {
        text: caption!("{count} × {text}", count, text = it.text),
        ..it
    };
    found.into_iter().take(MOST_MISTAKES).map(counted).collect()
}

fn undecided(questions: &[Question], rows: &[MarkedFile]) -> Vec<String> {
    let mut lines = Vec::new();
    for row in rows {
        let open = questions
            .iter()
            .zip(&row.marks)
            .filter(|(_, mark)| mark.status == MarkStatus::Undecided);
        lines.extend(open.map(|(question, mark)| {
            format!("{}, {}: {}", row.name, question.name, mark.message.marked())
        }));
    }
    lines
}

/// The score of each question, and then the total.
fn scores(questions: &[Question], row: &MarkedFile, absent: &str) -> Vec<String> {
    let each = (0..questions.len()).map(|at| row.marks.get(at).map(|mark| mark.score));
    let written = |score: Option<f64>| score.map_or(absent.to_owned(), |score| score.to_string());
    each.chain([row.total]).map(written).collect()
}

fn table(questions: &[Question], rows: &[MarkedFile]) -> String {
    let mut heading = vec!["name".to_owned()];
    heading.extend(
        (1..)
            .zip(questions)
            .map(|(position, question)| question.number(position)),
    );
    heading.push(format!(
        "of {}",
        total_of(questions.iter().map(|it| it.points))
    ));
    heading.push(String::new());
    let mut lines = vec![heading];
    for row in rows {
        lines.push(
            [
                vec![printable(&row.name)],
                scores(questions, row, "-"),
                vec![printable(&row.remark)],
            ]
            .concat(),
        );
    }
    let width = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].chars().count())
            .filter(|&width| width <= WIDEST_COLUMN)
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    let mut out = String::new();
    for line in &lines {
        for (cell, width) in line.iter().zip(&widths) {
            out += cell;
            out += &" ".repeat(width.saturating_sub(cell.chars().count()) + 2);
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
    out
}

fn section(title: &str, lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let lines: Vec<String> = lines.iter().map(|line| printable(line)).collect();
    format!("\n{title}\n{}\n", lines.join("\n"))
}

fn csv_cell(text: &str) -> String {
    let text = printable(text);
    // A spreadsheet would run a text that begins like a formula.
    let would_run = text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if would_run { format!("'{text}") } else { text };
    if text.contains(['"', ',', ';']) {
        return format!("\"{}\"", text.replace('"', "\"\""));
    }
    text
}

fn csv(questions: &[Question], rows: &[MarkedFile]) -> String {
    let names: Vec<&str> = questions.iter().map(|it| it.name.as_str()).collect();
    let heading = [
        &["name", "file", "status"],
        &names[..],
        &["total", "remark"],
    ]
    .concat();
    let mut lines = vec![Vec::from_iter(heading.into_iter().map(str::to_owned))];
    for row in rows {
        let lead = [&row.name, &row.file, row.status.name()].map(str::to_owned);
        lines.push(
            [
                &lead[..],
                &scores(questions, row, ""),
                std::slice::from_ref(&row.remark),
            ]
            .concat(),
        );
    }
    csv_of(&lines)
}

pub(super) fn csv_of(lines: &[Vec<String>]) -> String {
    let line = |cells: &Vec<String>| {
        Vec::from_iter(cells.iter().map(|cell| csv_cell(cell))).join(",") + "\r\n"
    };
    lines.iter().map(line).collect()
}

fn gradescope(questions: &[Question], row: &MarkedFile, withholds: bool) -> GradescopeResult {
    let test = |(at, question): (usize, &Question)| {
        let mark = row.marks.get(at);
        let is_right = mark.is_some_and(|mark| mark.status == MarkStatus::Right);
        GradescopeTest {
            name: question.name.clone(),
            score: mark.map_or(0.0, |mark| mark.score),
            max_score: question.points,
            status: if is_right { "passed" } else { "failed" },
            output: printable(&mark.map_or(row.remark.clone(), |mark| mark.message.marked())),
            output_format: PLAIN_TEXT,
            name_format: PLAIN_TEXT,
        }
    };
    GradescopeResult {
        // A student must still learn at once that their file cannot be marked.
        visibility: (withholds && row.total.is_some()).then_some("after_published"),
        score: row.total.unwrap_or(0.0),
        output: printable(&row.remark),
        output_format: PLAIN_TEXT,
        tests: questions.iter().enumerate().map(test).collect(),
    }
}
