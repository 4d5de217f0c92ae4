//! A question and an answer in plain words, for paper and for the teacher.

use super::exercise::{Answer, Exercise, Input, Presentation};
use super::places;
use super::writer::Writer;
use crate::prose::{Caption, Prose, caption};
use lambda_diamond::error::Result;
use lambda_diamond::print::Style;
use lambda_diamond::term::{Path, Term};

fn quoted(writer: &mut Writer, term: Term, paths: &[Path]) -> Caption {
    if paths.is_empty() {
        return "nothing".into();
    }
    Caption::joined(
        paths
            .iter()
            .map(|path| Caption::term(writer.part(term, path))),
        ", ",
    )
}

/// The task, and then each of its terms and statements.
pub(super) fn question(exercise: &dyn Exercise, writer: &mut Writer) -> Result<Prose> {
    let sheet = exercise.sheet(&mut writer.calculus.store, &[])?;
    let without_screen = |words: &str| {
        (words.replace("Click", "Mark"))
            .replace("Type ", "Write ")
            .replace("type the result", "write the result")
    };
    let mut words = Prose::of_lines(sheet.task.reworded(without_screen));
    for (name, term, presentation) in sheet.lines {
        let text = writer.text_in(presentation.style().unwrap_or(Style::PLAIN), term);
        let name = if name.is_empty() {
            String::new()
        } else {
            format!("({name}) ")
        };
        let remark = match presentation {
            Presentation::Underlined(paths, _) => {
                caption!(
                    ", with {parts} underlined",
                    parts = quoted(writer, term, &paths)
                )
            }
            Presentation::Among(_, Some(shaded)) => {
                let variables = places::variables(&writer.calculus.store, term);
                let position = variables
                    .iter()
                    .position(|place| place.at == shaded)
                    .unwrap_or(0);
                caption!(
                    ", where variable {nth} from the left is shaded",
                    nth = position + 1
                )
            }
            _ => Caption::default(),
        };
        words.add(caption!("{name}`{text}`{remark}", name, text, remark));
    }
    if let Some(edges) = exercise.shape() {
        let edge = |(from, to): &(u32, u32)| format!("{} → {}", from + 1, to + 1);
        words.add(format!(
            "Its first node is 1, and its edges are {}.",
            Vec::from_iter(edges.iter().map(edge)).join(", ")
        ));
    }
    words.add(exercise.on_paper());
    let opening = exercise.opening();
    if let Some(goal) = opening.as_ref().and_then(|it| it.text.lines().last()) {
        words.add(Caption::term(goal));
    }
    for (number, statement) in (1..).zip(exercise.statements()) {
        words.add(statement.after(caption!("({number}) ", number = number as usize)));
    }
    Ok(words)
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
                parts.push(quoted(writer, term, paths).plain());
            }
        }
        Answer::Picked(paths) => {
            for (count, path) in paths.iter().enumerate().take(MOST_CLICKS) {
                let (input, terms) = open_terms(writer, &paths[..count])?;
                parts.extend(
                    terms
                        .first()
                        .map(|&term| quoted(writer, term, std::slice::from_ref(path)).plain()),
                );
                if input != Input::Steps {
                    break;
                }
            }
        }
    }
    Ok(parts.join("; "))
}

const MOST_CLICKS: usize = 40;
