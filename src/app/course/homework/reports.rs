//! The marks as a table for a terminal, as CSV and for Gradescope.

use super::marks::{MarkStatus, MarkedFile, Question, total_of};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::cmp::Reverse;
use tsify::Tsify;

/// Without it Gradescope would show a student's text as HTML.
const PLAIN_TEXT: &str = "text";
const MOST_MISTAKES: usize = 5;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Reports {
    /// The most common first.
    pub mistakes: Vec<String>,
    /// The answers that the teacher has to mark.
    pub undecided: Vec<String>,
    pub table: String,
    pub csv: String,
    /// One for each row.
    pub gradescope: Vec<GradescopeResult>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GradescopeResult {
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
    pub(super) fn new(questions: &[Question], rows: &[MarkedFile]) -> Reports {
        let mistakes = common_mistakes(questions, rows);
        let undecided = undecided(questions, rows);
        Reports {
            table: table(questions, rows)
                + &section("Undecided, and so far without points:", &undecided)
                + &section("The most common mistakes:", &mistakes),
            undecided,
            csv: csv(questions, rows),
            gradescope: rows.iter().map(|row| gradescope(questions, row)).collect(),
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
fn common_mistakes(questions: &[Question], rows: &[MarkedFile]) -> Vec<String> {
    let mut found = Vec::<(usize, String)>::new();
    let mut positions = FxHashMap::default();
    let marks = rows.iter().flat_map(|row| row.marks.iter().enumerate());
    for (question, mark) in marks.filter(|(_, mark)| mark.status == MarkStatus::Wrong) {
        let key = (question, mark.cause.unwrap_or(&mark.message));
        let at = *positions.entry(key).or_insert_with(|| {
            let cause = mark
                .cause
                .map_or(String::new(), |cause| format!(" ({cause})"));
            found.push((
                0,
                format!("{}{cause}: {}", questions[question].name, mark.message),
            ));
            found.len() - 1
        });
        found[at].0 += 1;
    }
    found.sort_by_key(|&(count, _)| Reverse(count));
    let commonest = found.iter().take(MOST_MISTAKES);
    commonest
        .map(|(count, example)| format!("{count} × {example}"))
        .collect()
}

fn undecided(questions: &[Question], rows: &[MarkedFile]) -> Vec<String> {
    let mut lines = Vec::new();
    for row in rows {
        let open = questions
            .iter()
            .zip(&row.marks)
            .filter(|(_, mark)| mark.status == MarkStatus::Undecided);
        lines.extend(
            open.map(|(question, mark)| {
                format!("{}, {}: {}", row.name, question.name, mark.message)
            }),
        );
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
    heading.extend((1..=questions.len()).map(|number| number.to_string()));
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
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    let mut out = String::new();
    for line in &lines {
        for (cell, width) in line.iter().zip(&widths) {
            out += cell;
            out += &" ".repeat(width - cell.chars().count() + 2);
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
    let mut lines = vec![Vec::from_iter(heading.into_iter().map(csv_cell))];
    for row in rows {
        let mut line = [&row.name, &row.file, row.status.name()]
            .map(csv_cell)
            .to_vec();
        line.extend(scores(questions, row, ""));
        line.push(csv_cell(&row.remark));
        lines.push(line);
    }
    lines.iter().map(|line| line.join(",") + "\r\n").collect()
}

fn gradescope(questions: &[Question], row: &MarkedFile) -> GradescopeResult {
    let test = |(at, question): (usize, &Question)| {
        let mark = row.marks.get(at);
        let is_right = mark.is_some_and(|mark| mark.status == MarkStatus::Right);
        GradescopeTest {
            name: question.name.clone(),
            score: mark.map_or(0.0, |mark| mark.score),
            max_score: question.points,
            status: if is_right { "passed" } else { "failed" },
            output: printable(mark.map_or(&row.remark, |mark| &mark.message)),
            output_format: PLAIN_TEXT,
            name_format: PLAIN_TEXT,
        }
    };
    GradescopeResult {
        score: row.total.unwrap_or(0.0),
        output: printable(&row.remark),
        output_format: PLAIN_TEXT,
        tests: questions.iter().enumerate().map(test).collect(),
    }
}
