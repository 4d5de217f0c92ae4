//! A page for each student: every question, their answer, its mark, and why.

use super::marks::{FileStatus, Mark, MarkedFile, Question, total_of};

const STYLE: &str = "body{max-width:44rem;margin:2rem auto;padding:0 1rem;font:1.05rem/1.45 sans-serif}\
    h2{margin:2rem 0 0;font-size:1.15rem}p,pre{white-space:pre-wrap;overflow-wrap:anywhere}\
    pre{padding:.5rem .75rem;background:#f3f2ee}blockquote{margin:0;padding-left:.75rem;border-left:3px solid #3b3f9e}";
const LONGEST_NAME: usize = 60;
#[rustfmt::skip]
const SYMBOLS: [(&str, char); 18] = [
    ("alpha", 'α'), ("beta", 'β'), ("delta", 'δ'), ("eta", 'η'), ("lambda", 'λ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("Gamma", 'Γ'), ("Omega", 'Ω'), ("Theta", 'Θ'), ("to", '→'), ("Rightarrow", '⇒'),
    ("twoheadrightarrow", '↠'), ("equiv", '≡'), ("neq", '≠'), ("vdash", '⊢'), ("in", '∈'), ("dots", '…'),
];

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// A page of feedback stands alone, with no library to set TeX. The usual symbols become characters.
fn with_symbols(text: &str) -> String {
    let formula = |tex: &str| {
        let mut parts = tex.split('\\');
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let rest = part.trim_start_matches(char::is_alphabetic);
            let command = &part[..part.len() - rest.len()];
            out += &match SYMBOLS.iter().find(|(name, _)| *name == command) {
                Some((_, symbol)) => format!("{symbol}{rest}"),
                None => format!("\\{part}"),
            };
        }
        format!("<i>{}</i>", escaped(&out))
    };
    if text.matches('$').count() % 2 == 1 {
        return escaped(text);
    }
    let part = |(nth, part): (usize, &str)| match nth % 2 {
        0 => escaped(part),
        _ => formula(part),
    };
    text.replace("$$", "$")
        .split('$')
        .enumerate()
        .map(part)
        .collect()
}

/// Backticks set a term.
fn with_terms(text: &str) -> String {
    let part = |(nth, part): (usize, &str)| match nth % 2 {
        0 => with_symbols(part),
        _ => format!("<code>{}</code>", escaped(part)),
    };
    text.split('`').enumerate().map(part).collect()
}

fn section(question: &Question, mark: &Mark) -> String {
    let asked = if mark.asked.is_empty() {
        &question.text
    } else {
        &mark.asked
    };
    let parts = [
        ("p", with_terms(asked)),
        ("pre", escaped(&mark.answer)),
        ("p", with_terms(&mark.message)),
        ("blockquote", with_terms(&mark.comment)),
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
