//! A page for each student: every question, their answer, its mark, and why.

use super::marks::{FileStatus, Mark, MarkStatus, MarkedFile, Question, total_of};
use crate::course::lesson::VERSION;
use crate::prose::{Prose, escaped};

const STYLE: &str = "body{max-width:44rem;margin:2rem auto;padding:0 1rem;font:1.05rem/1.45 sans-serif}\
    h2{margin:2rem 0 0;font-size:1.15rem}p,pre{overflow-wrap:anywhere}th,td{padding:0 .5rem}\
    pre{white-space:pre-wrap;padding:.5rem .75rem;background:#f3f2ee}blockquote{margin:0;padding-left:.75rem;border-left:3px solid #3b3f9e}";
const LONGEST_NAME: usize = 60;

/// An answer that is right needs none.
fn model_answer(question: &Question, mark: &Mark) -> String {
    let model = if mark.asked.0.is_empty() {
        &question.model
    } else {
        &mark.model
    };
    if model.0.is_empty() || mark.status == MarkStatus::Right {
        return String::new();
    }
    format!("<b>A model answer</b>\n{}", model.html())
}

fn section(question: &Question, mark: &Mark) -> String {
    let asked = if mark.asked.0.is_empty() {
        &question.text
    } else {
        &mark.asked
    };
    let parts = [
        ("div", asked.html()),
        ("pre", escaped(&mark.answer)),
        ("p", mark.message.html()),
        (
            "blockquote",
            Prose::read(&mark.group.comment, VERSION).html(),
        ),
        ("blockquote", Prose::read(&mark.own.comment, VERSION).html()),
        ("div", model_answer(question, mark)),
    ];
    let mut out = format!(
        "<h2>{}: {} of {}</h2>\n",
        escaped(&question.name),
        mark.score,
        question.points
    );
    for (tag, content) in parts.iter().filter(|it| !it.1.is_empty()) {
        out += &format!("<{tag}>{content}</{tag}>\n");
    }
    out
}

/// Each after the name of its file. The number keeps two names apart that lose their difference there.
pub(super) fn pages(
    title: &str,
    questions: &[Question],
    rows: &[MarkedFile],
) -> Vec<(String, String)> {
    let points = total_of(questions.iter().map(|it| it.points));
    let page = |(number, row): (usize, &MarkedFile)| {
        let safe = |it: char| if it.is_alphanumeric() { it } else { '-' };
        let file: String = row.name.chars().map(safe).take(LONGEST_NAME).collect();
        let sections: String = questions
            .iter()
            .zip(&row.marks)
            .map(|(question, mark)| section(question, mark))
            .collect();
        let html = format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
             <title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n<p>{}: {} of {points} points. {}</p>\n{sections}</html>\n",
            escaped(&row.name),
            row.total.unwrap_or(0.0),
            escaped(&row.remark),
            title = escaped(title),
        );
        (format!("{number}-{file}.html"), html)
    };
    (1..)
        .zip(rows)
        .filter(|(_, row)| row.status == FileStatus::Marked)
        .map(page)
        .collect()
}
