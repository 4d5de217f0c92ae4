//! The lines of a general proof in words, for the page, for LaTeX and for exercises.

use super::claims::as_caption;
use crate::prose::Caption;
use lambda_diamond::claim::{Formula, Printer, Sign, Template};
use lambda_diamond::proof::{Case, Lemma, Line, Reason};
use lambda_diamond::term::Store;

/// With the letters of the course's notation.
pub(crate) fn set_line(store: &mut Store, formula: &Formula) -> Caption {
    as_caption(&Printer::restating(store).formula(formula))
}

/// Such as `X ≡ (λy. U) V`.
pub(crate) fn forms_of(case: &Case) -> Vec<Formula> {
    let equation = |(letter, form): &(_, Template)| {
        Formula::Related(Template::Letter(*letter), Sign::SAME, form.clone())
    };
    case.forms.iter().map(equation).collect()
}

/// Such as "App, 3, 4".
pub(crate) fn reason_of(line: &Line) -> String {
    let name = match line.reason {
        Reason::Given => "given",
        Reason::TakenFresh => "by renaming the binder",
        Reason::By("hypothesis") => "induction hypothesis",
        Reason::By(name) => name,
    };
    let cited = line
        .cited
        .iter()
        .flatten()
        .map(|at| format!(", {}", at + 1));
    name.to_owned() + &String::from_iter(cited)
}

pub(crate) fn title_of(lemma: &Lemma) -> String {
    let (first, rest) = lemma.name.split_at(1);
    match lemma.key {
        "substitution" | "triangle" | "strip" => format!("The {}", lemma.name),
        _ => first.to_uppercase() + rest,
    }
}

/// A sentence of ours, with the paper's letters and backticks round its terms.
pub(crate) fn in_notation(store: &Store, sentence: &str) -> Caption {
    Caption::with_terms(&store.notation.restate(sentence))
}
