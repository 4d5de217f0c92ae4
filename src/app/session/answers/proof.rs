//! A derivation as the page shows it, and as bussproofs LaTeX.

use crate::scene::output::Latex;
use crate::session::text::display::Display;
use lambda_diamond::error::Bounded;
use lambda_diamond::term::{Store, Symbol, Term};
use serde::Serialize;
use tsify::Tsify;

/// Names and binders of each term in a conclusion.
const CONCLUSION_NAMES: usize = 30;

const OPENING: &str = r"% Needs \usepackage{bussproofs}
\begin{prooftree}
% With \usepackage{graphicx}, a wide tree is scaled to the line.
\ifdefined\resizebox \let\Unscaled\DisplayProof
\def\DisplayProof{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\Unscaled}}\fi
";

/// @internal
#[derive(Serialize, Tsify)]
pub struct Inference {
    pub rule: &'static str,
    pub conclusion: String,
    /// How its label comes about, or which steps it derives.
    pub note: String,
    /// Positions in the proof. One beyond its end is a premise that is left out.
    pub premises: Vec<usize>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Proof {
    pub(in crate::session) inferences: Vec<Inference>,
    latex: String,
}

impl Proof {
    /// The conclusion comes first, and every inference before its premises.
    pub(in crate::session) fn new(inferences: Vec<Inference>) -> Proof {
        let mut latex = OPENING.to_owned();
        write(&inferences, 0, &mut latex);
        latex += "\\end{prooftree}\n";
        Proof { inferences, latex }
    }
}

/// A part of a term, whose loose indices get the names of the binders above it.
pub(in crate::session) fn part_text(
    store: &mut Store,
    display: &Display,
    part: Term,
    binders: &[Symbol],
) -> Bounded<String> {
    let opened = store.open_all(part, binders)?;
    Ok(display.text(store, opened, CONCLUSION_NAMES))
}

/// The recursion is no deeper than `MAX_SHOWN_INFERENCES`.
fn write(inferences: &[Inference], at: usize, out: &mut String) {
    let Some(inference) = inferences.get(at) else {
        return out.push_str("\\AxiomC{$\\vdots$}\n");
    };
    for &premise in &inference.premises {
        write(inferences, premise, out);
    }
    if inference.premises.is_empty() {
        out.push_str("\\AxiomC{}\n");
    }
    let arity = if inference.premises.len() == 2 {
        "Binary"
    } else {
        "Unary"
    };
    let rule = Latex::math(inference.rule);
    let note = Latex::math(&inference.note);
    let conclusion = Latex::math(&inference.conclusion);
    *out += &format!("\\RightLabel{{\\scriptsize${rule}\\quad {note}$}}\n");
    *out += &format!("\\{arity}InfC{{${conclusion}$}}\n");
}
