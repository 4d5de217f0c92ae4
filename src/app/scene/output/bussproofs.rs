//! A derivation as `bussproofs`, at the size of an article's text. A subtree that would make it too
//! wide or too high gets a name, and is set on its own.

use super::Latex;
use crate::scene::Label;
use crate::scene::label::lines_of;
use crate::scene::layout::ProofTree;
use crate::scene::model::{COLUMN, EM};

/// The line of the `article` class is 34.5 ems, and TeX sets mathematics wider than the canvas does.
const PAGE_COLUMNS: usize = 50;
const PAGE_WIDTH: f32 = PAGE_COLUMNS as f32 * COLUMN;
const JUDGEMENT_COLUMNS: usize = PAGE_COLUMNS - 7;
const MOST_ROWS: usize = 24;
/// Between two premises, and of the name of a part.
const GAP: f32 = 2.0 * EM;
const NAME_WIDTH: f32 = 2.0 * EM;
const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

fn math(label: &Label) -> String {
    let lines: Vec<String> = lines_of(&label.glyphs).map(Latex::glyphs).collect();
    match &lines[..] {
        [line] => format!("${line}$"),
        _ => format!(
            "$\\begin{{array}}{{l}}{}\\end{{array}}$",
            lines.join("\\\\{}")
        ),
    }
}

struct Writer<'a> {
    tree: &'a ProofTree,
    labels: Vec<Label>,
    is_part: Vec<bool>,
    /// The first line of each part that has been named so far, after that of the whole.
    parts: Vec<usize>,
    out: String,
}

impl Writer<'_> {
    /// From the leaves down, it makes the widest premise a part for as long as a line does not fit.
    fn cut(&mut self) {
        let mut sizes = vec![(0.0_f32, 0); self.labels.len()];
        for (at, line) in self.tree.lines.iter().enumerate().rev() {
            let premises = line.premises.as_deref().unwrap_or(&[]);
            let rule = line
                .rule
                .as_deref()
                .map_or(0.0, |it| Label::words(it).size().x);
            loop {
                let above = premises.iter().map(|&it| sizes[it].0 + GAP).sum::<f32>() - GAP;
                let rows = premises.iter().map(|&it| sizes[it].1).max().unwrap_or(0);
                sizes[at] = (
                    above.max(self.labels[at].width()) + rule,
                    rows + self.labels[at].lines(),
                );
                let whole = premises.iter().copied().filter(|&it| !self.is_part[it]);
                let widest = whole.max_by(|&a, &b| sizes[a].0.total_cmp(&sizes[b].0));
                match widest.filter(|_| above + rule > PAGE_WIDTH || sizes[at].1 > MOST_ROWS) {
                    Some(widest) => (self.is_part[widest], sizes[widest]) = (true, (NAME_WIDTH, 1)),
                    None => break,
                }
            }
        }
    }

    /// The recursion is no deeper than `MOST_ROWS`.
    fn write(&mut self, at: usize) {
        let (line, judgement) = (&self.tree.lines[at], math(&self.labels[at]));
        let premises = line
            .premises
            .as_deref()
            .filter(|it| it.len() <= ARITIES.len());
        match premises {
            None => self.out += "\\AxiomC{$\\vdots$}\n",
            Some([]) if line.rule.is_none() => {
                return self.out += &format!("\\AxiomC{{{judgement}}}\n");
            }
            Some([]) => self.out += "\\AxiomC{}\n",
            Some(_) => {}
        }
        for &premise in premises.unwrap_or(&[]) {
            if self.is_part[premise] {
                self.out += &format!("\\AxiomC{{$\\mathcal{{D}}_{{{}}}$}}\n", self.parts.len());
                self.parts.push(premise);
            } else {
                self.write(premise);
            }
        }
        let rule = Latex::words(line.rule.as_deref().unwrap_or(""));
        let arity = ARITIES[premises.map_or(0, |it| it.len().saturating_sub(1))];
        self.out += &format!("\\RightLabel{{\\scriptsize {rule}}}\n\\{arity}InfC{{{judgement}}}\n");
    }
}

impl ProofTree {
    /// How often it has to be broken to fit a page: into parts, and within a judgement.
    pub fn breaks(&self) -> usize {
        let writer = self.writer();
        let parts = writer.is_part.iter().filter(|&&it| it).count();
        parts
            + writer
                .labels
                .iter()
                .filter(|label| label.lines() > 1)
                .count()
    }

    fn writer(&self) -> Writer<'_> {
        let mut writer = Writer {
            tree: self,
            labels: self.labels(JUDGEMENT_COLUMNS),
            is_part: vec![false; self.lines.len()],
            parts: vec![0],
            out: String::new(),
        };
        writer.cut();
        writer
    }

    pub fn bussproofs(&self) -> String {
        let mut writer = self.writer();
        let mut number = 0;
        while let Some(&first) = writer.parts.get(number) {
            if number > 0 {
                writer.out +=
                    &format!("\\noindent $\\mathcal{{D}}_{{{number}}}$ is\\nopagebreak\n");
            }
            writer.out += "\\begin{prooftree}\n";
            writer.write(first);
            writer.out += "\\end{prooftree}\n";
            if number == 0 {
                for gloss in self.gloss_lines(0..self.lines.len(), PAGE_COLUMNS) {
                    writer.out += &format!("\\centerline{{{}}}\\medskip\n\n", math(&gloss));
                }
            }
            number += 1;
        }
        Latex::snippet("amssymb,bussproofs", &writer.out)
    }
}
