//! A question and an answer in plain words, for paper and for the teacher. Backticks set a term.

use super::exercise::{Answer, Exercise, Input, Presentation};
use super::places;
use super::writer::Writer;
use lambda_diamond::error::Result;
use lambda_diamond::print::Style;
use lambda_diamond::term::{Path, Term};

fn quoted(writer: &mut Writer, term: Term, paths: &[Path]) -> String {
    let parts: Vec<String> = paths
        .iter()
        .map(|path| format!("`{}`", writer.part(term, path)))
        .collect();
    if parts.is_empty() {
        "nothing".to_owned()
    } else {
        parts.join(", ")
    }
}

/// The task, and then each of its terms and statements.
pub(super) fn question(exercise: &dyn Exercise, writer: &mut Writer) -> Result<Vec<String>> {
    let sheet = exercise.sheet(&mut writer.calculus.store, &[])?;
    let task = sheet
        .task
        .replace("Click", "Mark")
        .replace("Type ", "Write ")
        .replace("type the result", "write the result");
    let mut paragraphs: Vec<String> = task.lines().map(str::to_owned).collect();
    for (name, term, presentation) in sheet.lines {
        let text = writer.text_in(presentation.style().unwrap_or(Style::PLAIN), term);
        let name = if name.is_empty() {
            String::new()
        } else {
            format!("({name}) ")
        };
        let remark = match presentation {
            Presentation::Underlined(paths, _) => {
                format!(", with {} underlined", quoted(writer, term, &paths))
            }
            Presentation::Among(_, Some(shaded)) => {
                let variables = places::variables(&writer.calculus.store, term);
                let position = variables
                    .iter()
                    .position(|place| place.at == shaded)
                    .unwrap_or(0);
                format!(", where variable {} from the left is shaded", position + 1)
            }
            _ => String::new(),
        };
        paragraphs.push(format!("{name}`{text}`{remark}"));
    }
    let goal = exercise
        .opening()
        .and_then(|opening| Some(format!("`{}`", opening.text.lines().last()?)));
    paragraphs.extend(goal);
    paragraphs.extend(
        (1..)
            .zip(exercise.statements())
            .map(|(number, text): (u32, _)| format!("({number}) {text}")),
    );
    Ok(paragraphs)
}

/// What has been typed, or else what has been clicked.
pub(super) fn answer(
    exercise: &dyn Exercise,
    writer: &mut Writer,
    answer: &Answer,
) -> Result<String> {
    let open_terms = |writer: &mut Writer, made: &[Path]| -> Result<(Input, Vec<Term>)> {
        let sheet = exercise.sheet(&mut writer.calculus.store, made)?;
        let open = sheet
            .lines
            .iter()
            .filter(|line| matches!(line.2, Presentation::Open | Presentation::Among(..)));
        Ok((sheet.input, open.map(|line| line.1).collect()))
    };
    let mut parts = Vec::new();
    match answer {
        Answer::Typed(text) => return Ok(text.trim().to_owned()),
        Answer::Chosen(choices) => {
            let word = |choice| match choice {
                Some(true) => "yes",
                Some(false) => "no",
                None => "no answer",
            };
            parts.extend(
                (1..)
                    .zip(choices)
                    .map(|(number, &choice): (u32, _)| format!("({number}) {}", word(choice))),
            );
        }
        Answer::Marked(sets) => {
            for (term, paths) in open_terms(writer, &[])?.1.into_iter().zip(sets) {
                parts.push(quoted(writer, term, paths));
            }
        }
        Answer::Picked(paths) => {
            for (count, path) in paths.iter().enumerate().take(MOST_CLICKS) {
                let (input, terms) = open_terms(writer, &paths[..count])?;
                parts.extend(
                    terms
                        .first()
                        .map(|&term| quoted(writer, term, std::slice::from_ref(path))),
                );
                if input != Input::Steps {
                    break;
                }
            }
        }
    }
    Ok(parts.join("; ").replace('`', ""))
}

const MOST_CLICKS: usize = 40;

/// A long text keeps its lines and their indentation.
pub(super) fn as_block(text: &str) -> String {
    match text.contains('\n') {
        true => format!("```\n{text}\n```"),
        false => format!("`{text}`"),
    }
}
