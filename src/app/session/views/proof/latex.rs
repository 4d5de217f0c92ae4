//! The general proofs, set for a lecturer's notes.

use crate::course::proofs::{forms_of, in_notation, reason_of, set_line, title_of};
use crate::prose::{Caption, caption};
use crate::scene::output::Latex;
use lambda_diamond::error::Result;
use lambda_diamond::proof::{Reason, Theory, lemmas};
use lambda_diamond::term::Store;

pub(super) fn as_latex(store: &mut Store, left_out: &[&str]) -> Result<String> {
    let (mut out, set) = (String::new(), |words: Caption| words.latex(&mut Vec::new()));
    for lemma in lemmas(store.passing())
        .into_iter()
        .filter(|it| !left_out.contains(&it.key))
    {
        let mut theory = Theory {
            store,
            without: None,
        };
        let (claim, cases) = (theory.read(lemma.claim)?, theory.cases(&lemma)?);
        let claim = caption!("For all terms: {claim}.", claim = set_line(store, &claim));
        let [idea, method] = [lemma.idea, lemma.method()].map(|it| set(in_notation(store, it)));
        out += &format!(
            "\n\\subsection*{{{}}}\n{}\n\n{idea} {method}\n",
            Latex::words(&title_of(&lemma)),
            set(claim)
        );
        for mut case in cases {
            case.cite();
            let forms = Caption::joined(
                forms_of(&case).iter().map(|it| set_line(store, it)),
                " and ",
            );
            let forms = if forms.is_empty() {
                forms
            } else {
                caption!("Here {forms}. ", forms)
            };
            let words = set(forms + in_notation(store, case.idea.unwrap_or_default()));
            out += &format!(
                "\n\\paragraph{{{}.}} {words}\n\n",
                Latex::words(&lemma.title_of(&case.key))
            );
            out += "\\nopagebreak\\smallskip\\noindent\\begin{tabular}{r p{0.58\\linewidth} p{0.28\\linewidth}}\n";
            for (number, line) in (1..).zip(&case.lines) {
                let reason = reason_of(line)
                    + if line.reason == Reason::TakenFresh {
                        " (Proposition 3)"
                    } else {
                        ""
                    };
                out += &format!(
                    "{number} & {} & {} \\\\\n",
                    set(set_line(store, &line.formula)),
                    Latex::words(&reason)
                );
            }
            out += "\\end{tabular}\n";
        }
    }
    Ok(Latex::snippet("amssymb", &out))
}
