//! Prose as HTML that stands alone, with its formulas in MathML.

use super::formula::vetted;
use super::{Alignment, Block, Caption, Inline, Prose};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event};
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// The library lacks these commands.
const SPELT_OUT: [(&str, &str); 2] = [("\\llbracket", "⟦"), ("\\rrbracket", "⟧")];

pub(crate) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>{content}</{tag}>")
}

fn mathml(tex: &str, display_mode: DisplayMode) -> Option<String> {
    let spell_out = |tex: String, (command, symbol)| tex.replace(command, symbol);
    let tex = SPELT_OUT.into_iter().fold(vetted(tex).ok()?, spell_out);
    let storage = Storage::new();
    let events: Vec<_> = Parser::new(&tex, &storage).collect();
    // The library does not escape the name of a function.
    let is_unsafe = |event: &Result<Event, _>| match event {
        Ok(Event::Content(Content::Function(name))) => escaped(name) != *name,
        other => other.is_err(),
    };
    if events.iter().any(is_unsafe) {
        return None;
    }
    let config = RenderConfig {
        display_mode,
        ..RenderConfig::default()
    };
    let mut out = String::new();
    push_mathml(&mut out, events.into_iter(), config).ok()?;
    Some(out)
}

/// One that cannot be set shows its TeX.
fn formula(tex: &str, mode: DisplayMode) -> String {
    mathml(tex, mode).unwrap_or_else(|| element("code", &escaped(tex)))
}

impl Caption {
    pub fn html(&self) -> String {
        let html = |inline: &Inline| match inline {
            Inline::Text(text) => escaped(text),
            Inline::Term(text) => element("code", &escaped(text)),
            Inline::Formula(tex) => formula(tex, DisplayMode::Inline),
            Inline::DisplayedFormula(tex) => formula(tex, DisplayMode::Block),
            Inline::Emphasis(words) => element("em", &words.html()),
            Inline::Strong(words) => element("strong", &words.html()),
            Inline::Link(address, words) => {
                format!("<a href=\"{}\">{}</a>", escaped(address), words.html())
            }
        };
        self.0.iter().map(html).collect()
    }
}

fn table(columns: &[Alignment], rows: &[Vec<Caption>]) -> String {
    let row = |(nth, cells): (usize, &Vec<Caption>)| {
        let tag = if nth == 0 { "th" } else { "td" };
        let cell = |(words, column): (&Caption, &Alignment)| {
            let side = match column {
                Alignment::Unset | Alignment::Left => "left",
                Alignment::Center => "center",
                Alignment::Right => "right",
            };
            format!(
                "<{tag} style=\"text-align:{side}\">{}</{tag}>",
                words.html()
            )
        };
        element(
            "tr",
            &String::from_iter(cells.iter().zip(columns).map(cell)),
        )
    };
    element(
        "table",
        &String::from_iter(rows.iter().enumerate().map(row)),
    )
}

impl Prose {
    pub fn html(&self) -> String {
        let html = |block: &Block| match block {
            Block::Paragraph(words) => element("p", &words.html()),
            Block::Bare(words) => words.html(),
            Block::Code(code) => element("pre", &escaped(code)),
            Block::Quote(quoted) => element("blockquote", &quoted.html()),
            Block::List(first, items) => {
                let items: String = items.iter().map(|it| element("li", &it.html())).collect();
                match first {
                    Some(first) => format!("<ol start=\"{first}\">{items}</ol>"),
                    None => element("ul", &items),
                }
            }
            Block::Table(columns, rows) => table(columns, rows),
        };
        self.0.iter().map(html).collect()
    }
}
