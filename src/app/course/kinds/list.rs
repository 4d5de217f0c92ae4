//! List the subterms of a term, or with `@given redexes` its redexes.

use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::typed_term::read_term;
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::calculation::Expression;
use lambda_diamond::error::{Result, counted, excerpt, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::ungenerated("list", set);

/// Nobody means a longer list.
const MOST_ENTRIES: usize = 200;

struct List {
    term: Term,
    noun: &'static str,
    /// Each α-class once, with its first member.
    wanted: Vec<(Term, Term)>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let noun = match problem.given("subterms")? {
        "subterms" => "subterm",
        "redexes" => "redex",
        _ => return Err(invalid("@given is “subterms” or “redexes” here.")),
    };
    let store = &mut calculus.store;
    let mut wanted = Vec::new();
    for part in Expression::named(store, term)?.walk() {
        let part = part.as_term(store)?;
        let class = store.class(part)?;
        if (noun == "subterm" || store.redex_kind(part).is_some())
            && wanted.iter().all(|&(it, _)| it != class)
        {
            wanted.push((class, part));
        }
    }
    if wanted.is_empty() {
        return Err(invalid("The term has no redex."));
    }
    Ok(Box::new(List { term, noun, wanted }))
}

impl List {
    /// How many of the wanted terms are listed, and what is to be said against each other entry.
    fn tally(&self, calculus: &mut Calculus, answer: &Answer) -> Result<(usize, Vec<Caption>)> {
        let (mut found, mut objections) = (Vec::new(), Vec::new());
        let entries = answer.typed()?.split(['\n', ';', ',']).map(str::trim);
        for entry in entries.filter(|it| !it.is_empty()).take(MOST_ENTRIES) {
            match read_term(calculus, self.term, entry)
                .and_then(|term| Ok(calculus.store.class(term)?))
            {
                Ok(class) if found.contains(&class) => {}
                Ok(class) if self.wanted.iter().any(|it| it.0 == class) => found.push(class),
                Ok(_) => objections.push(caption!(
                    "`{entry}` is no {noun} of this term.",
                    entry = excerpt(entry),
                    noun = self.noun
                )),
                Err(error) => objections.push(caption!(
                    "In `{entry}`: {error}",
                    entry = excerpt(entry),
                    error
                )),
            }
        }
        Ok((found.len(), objections))
    }
}

impl Exercise for List {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let itself = if self.noun == "subterm" {
            " The term is one of them."
        } else {
            ""
        };
        let task = format!(
            "List each {} of this term, one to a line.{itself}",
            self.noun
        );
        Ok(Sheet {
            input: Input::Writing,
            ..Sheet::typed(task, self.term)?
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let (found, objections) = self.tally(calculus, answer)?;
        match (objections.first(), self.wanted.len() - found) {
            (Some(objection), _) => wrong(objection.clone()),
            (None, 0) => Ok(Verdict::Right),
            (None, missing) => wrong(format!("The list lacks {}.", counted(missing, self.noun))),
        }
    }

    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let (found, objections) = self.tally(calculus, answer)?;
        Ok(share_of(found, self.wanted.len() + objections.len()))
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let lines: Vec<String> = self
            .wanted
            .iter()
            .map(|&(_, part)| writer.text(part))
            .collect();
        worked(
            Answer::Typed(lines.join("\n")),
            "One that occurs twice is listed once.",
        )
    }
}
