//! Words with terms and formulas in them, as one typed tree. Lessons are parsed into it, and the
//! engine's own sentences are built as it. The page, paper and feedback only render it.

mod caption;
mod formula;
mod html;
mod latex;
mod parse;
#[cfg(test)]
mod tests;

pub(crate) use caption::{Fill, caption, stated};
pub(crate) use html::escaped;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What runs on within a line.
/// @internal
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Caption(Vec<Inline>);

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Inline {
    Text(String),
    Term(String),
    /// In TeX.
    Formula(String),
    DisplayedFormula(String),
    Emphasis(Caption),
    Strong(Caption),
    /// Its address, which is safe to follow, and its words.
    Link(String, Caption),
}

/// @internal
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Prose(pub Vec<Block>);

/// @internal
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Block {
    Paragraph(Caption),
    /// What needs no paragraph round it: the words of a list's item, or a displayed formula.
    Bare(Caption),
    Code(String),
    Quote(Prose),
    /// The number of its first item, if it has numbers, and the items.
    List(Option<u32>, Vec<Prose>),
    /// The alignment of each column, and the rows. The first row has the headings.
    Table(Vec<Alignment>, Vec<Vec<Caption>>),
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Alignment {
    Unset,
    Left,
    Center,
    Right,
}

impl Prose {
    /// A document. One of several lines keeps them, and their indentation.
    pub fn document(text: &str) -> Prose {
        match text.contains('\n') {
            true => Prose(vec![Block::Code(text.to_owned())]),
            false => Caption::term(text).into(),
        }
    }

    /// A paragraph for each line.
    pub fn of_lines(words: Caption) -> Prose {
        let mut lines = vec![Caption::default()];
        for inline in words.0 {
            let pieces = match inline {
                Inline::Text(text) => Vec::from_iter(text.split('\n').map(Caption::from)),
                other => vec![Caption(vec![other])],
            };
            let line = lines.pop().unwrap_or_default();
            let mut pieces = pieces.into_iter();
            lines.push(line + pieces.next().unwrap_or_default());
            lines.extend(pieces);
        }
        lines.into_iter().map(Prose::from).collect()
    }

    /// With some words at the start of its first paragraph.
    pub fn after(mut self, lead: Caption) -> Prose {
        match self.0.first_mut() {
            Some(Block::Paragraph(words)) => *words = lead + std::mem::take(words),
            _ => self.0.insert(0, Block::Paragraph(lead)),
        }
        self
    }

    /// The TeX of each formula, and whether it is displayed.
    pub fn formulas(&self) -> Vec<(String, bool)> {
        let in_block = |block: &Block| match block {
            Block::Paragraph(words) | Block::Bare(words) => words.formulas(),
            Block::Code(_) => Vec::new(),
            Block::Quote(quoted) => quoted.formulas(),
            Block::List(_, items) => items.iter().flat_map(Prose::formulas).collect(),
            Block::Table(_, rows) => rows.iter().flatten().flat_map(Caption::formulas).collect(),
        };
        self.0.iter().flat_map(in_block).collect()
    }

    pub fn add(&mut self, more: impl Into<Prose>) {
        self.0.extend(more.into().0);
    }

    /// As a lesson would write it, for a slide that is made of it.
    pub fn marked(&self) -> String {
        Vec::from_iter(self.0.iter().map(Block::marked)).join("\n\n")
    }
}

impl Block {
    fn marked(&self) -> String {
        match self {
            Block::Paragraph(words) | Block::Bare(words) => words.marked(),
            Block::Code(code) => format!("```\n{}\n```", code.replace("```", "")),
            Block::Quote(quoted) => format!("> {}", quoted.marked().replace('\n', "\n> ")),
            Block::List(first, items) => {
                let item = |(nth, item): (u32, &Prose)| {
                    let mark = first.map_or("-".to_owned(), |first| format!("{}.", first + nth));
                    let lines = item.marked().replace("\n\n", "\n");
                    format!("{mark} {}", lines.replace('\n', "\n    "))
                };
                Vec::from_iter((0..).zip(items).map(item)).join("\n")
            }
            Block::Table(columns, rows) => {
                let row = |cells: &Vec<Caption>| {
                    format!("| {} |", Caption::joined(cells.clone(), " | ").marked())
                };
                let mut lines = Vec::from_iter(rows.iter().map(row));
                lines.insert(1, "|".to_owned() + &" --- |".repeat(columns.len()));
                lines.join("\n")
            }
        }
    }
}

impl<Words: Into<Caption>> From<Words> for Prose {
    fn from(words: Words) -> Prose {
        let words = words.into();
        match words.is_empty() {
            true => Prose::default(),
            false => Prose(vec![Block::Paragraph(words)]),
        }
    }
}

impl FromIterator<Prose> for Prose {
    fn from_iter<Parts: IntoIterator<Item = Prose>>(parts: Parts) -> Prose {
        Prose(parts.into_iter().flat_map(|part| part.0).collect())
    }
}
