//! Prose as LaTeX. Nothing in it can run a command of its own.

use super::formula::vetted;
use super::{Alignment, Block, Caption, Inline, Prose};
use crate::scene::output::Latex;

/// LaTeX nests lists and quotations no deeper.
const DEEPEST_LIST: usize = 4;

/// What could not be set as it was meant is added to `warnings`.
fn formula(tex: &str, [open, close]: [&str; 2], warnings: &mut Vec<String>) -> String {
    match vetted(tex) {
        // TeX allows no empty line in a formula.
        Ok(tex) => format!("{open}{}{close}", Latex::in_ascii(&tex.replace('\n', " "))),
        Err(why) => {
            warnings.push(format!("A formula is printed as text, because {why}."));
            format!("\\texttt{{{}}}", Latex::words(tex))
        }
    }
}

impl Caption {
    pub fn latex(&self, warnings: &mut Vec<String>) -> String {
        let latex = |inline: &Inline| match inline {
            Inline::Text(text) => Latex::words(text),
            Inline::Term(text) => {
                let math = Latex::math(&text.replace("->>", "↠").replace("->", "→"));
                format!("${}$", math.replace("\\;", "\\;\\allowbreak "))
            }
            Inline::Formula(tex) => formula(tex, ["$", "$"], warnings),
            Inline::DisplayedFormula(tex) => formula(tex, ["\\[", "\\]"], warnings),
            Inline::Emphasis(words) => format!("\\emph{{{}}}", words.latex(warnings)),
            Inline::Strong(words) => format!("\\textbf{{{}}}", words.latex(warnings)),
            Inline::Link(address, words) => link(address, words, warnings),
        };
        self.0.iter().map(latex).collect()
    }
}

/// Paper cannot be clicked, so the address is written out.
fn link(address: &str, words: &Caption, warnings: &mut Vec<String>) -> String {
    let address = address.trim_start_matches("mailto:");
    let breakable = Latex::words(address).replace('/', "/\\allowbreak{}");
    match words.plain() == address {
        true => format!("\\texttt{{{breakable}}}"),
        false => format!("{} (\\texttt{{{breakable}}})", words.latex(warnings)),
    }
}

fn code(text: &str) -> String {
    let line = |line: &str| format!("\\mbox{{\\ttfamily {{}}{}}}", Latex::spaced_words(line));
    let lines = Vec::from_iter(text.lines().map(line)).join("\\\\\n");
    format!("\\begin{{quote}}\n{lines}\n\\end{{quote}}\n")
}

fn table(columns: &[Alignment], rows: &[Vec<Caption>], warnings: &mut Vec<String>) -> String {
    let letter = |column: &Alignment| match column {
        Alignment::Unset | Alignment::Left => 'l',
        Alignment::Center => 'c',
        Alignment::Right => 'r',
    };
    let letters: String = columns.iter().map(letter).collect();
    let mut out = format!("\\begin{{center}}\\begin{{tabular}}{{{letters}}}\n");
    for (nth, cells) in rows.iter().enumerate() {
        let cells: Vec<String> = cells.iter().map(|cell| cell.latex(warnings)).collect();
        let rule = if nth == 0 { " \\hline" } else { "" };
        out += &format!("{{}}{} \\\\{rule}\n", cells.join(" & "));
    }
    out + "\\end{tabular}\\end{center}\n"
}

impl Prose {
    pub fn latex(&self, warnings: &mut Vec<String>) -> String {
        self.latex_within(0, warnings)
    }

    fn latex_within(&self, lists: usize, warnings: &mut Vec<String>) -> String {
        let environment = |name: &str, content: String| match lists < DEEPEST_LIST {
            true => format!("\\begin{{{name}}}\n{content}\\end{{{name}}}\n"),
            false => content,
        };
        let latex = |block: &Block| match block {
            Block::Paragraph(words) | Block::Bare(words) => words.latex(warnings) + "\n\n",
            Block::Code(text) => code(text),
            Block::Quote(quoted) => environment("quote", quoted.latex_within(lists + 1, warnings)),
            Block::List(first, items) => {
                let item = |(nth, item): (u32, &Prose)| {
                    let label = first.map_or("{}".to_owned(), |it| format!("[{}.]", it + nth));
                    format!("\\item{label} {}", item.latex_within(lists + 1, warnings))
                };
                environment("itemize", (0..).zip(items).map(item).collect())
            }
            Block::Table(columns, rows) => table(columns, rows, warnings),
        };
        self.0.iter().map(latex).collect()
    }
}
