//! A derivation as the page shows it, and as bussproofs LaTeX.

use crate::scene::output::Latex;
use serde::Serialize;
use tsify::Tsify;

/// A derivation is shown up to this many inferences.
pub(super) const MAX_INFERENCES: usize = 300;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Inference {
    pub rule: &'static str,
    pub conclusion: String,
    /// How its label comes about, or which steps it derives.
    pub note: String,
    /// Positions in the proof. One beyond its end is a premise that is left out.
    pub premises: Vec<u32>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Proof {
    inferences: Vec<Inference>,
    latex: String,
}

impl Proof {
    /// The conclusion comes first, and every inference before its premises.
    pub(super) fn new(inferences: Vec<Inference>) -> Proof {
        let mut latex = "% Needs \\usepackage{bussproofs}\n\\begin{prooftree}\n".to_owned();
        write(&inferences, 0, &mut latex);
        Proof {
            inferences,
            latex: latex + "\\end{prooftree}\n",
        }
    }
}

/// The recursion is no deeper than `MAX_INFERENCES`.
fn write(inferences: &[Inference], at: u32, out: &mut String) {
    let Some(inference) = inferences.get(at as usize) else {
        return out.push_str("\\AxiomC{$\\vdots$}\n");
    };
    inference
        .premises
        .iter()
        .for_each(|&premise| write(inferences, premise, out));
    if inference.premises.is_empty() {
        out.push_str("\\AxiomC{}\n");
    }
    let arity = if inference.premises.len() == 2 {
        "Binary"
    } else {
        "Unary"
    };
    let [rule, note, conclusion] =
        [inference.rule, &inference.note, &inference.conclusion].map(Latex::math);
    *out += &format!(
        "\\RightLabel{{\\scriptsize${rule}\\quad {note}$}}\n\\{arity}InfC{{${conclusion}$}}\n"
    );
}
