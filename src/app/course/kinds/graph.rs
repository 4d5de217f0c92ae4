//! Find a term whose reduction graph has the size of that of the page's term, which is not shown.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{keeping_rules, trial_reading};
use crate::course::writer::Writer;
use crate::limits::MAX_COUNTED_TERMS;
use lambda_diamond::error::{Bounded, Result, counted, invalid};
use lambda_diamond::graph::Graph;
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};

pub const KIND: Kind = Kind::new("graph", set, draw);

#[derive(Clone, Copy, PartialEq)]
struct Size {
    terms: usize,
    steps: usize,
    has_normal_form: bool,
}

struct FindGraph {
    term: Term,
    size: Size,
}

fn size_of(calculus: &Calculus, term: Term) -> Bounded<Option<Size>> {
    let mut graph = Graph::new(calculus, term)?;
    graph.grow(MAX_COUNTED_TERMS);
    Ok(graph.is_complete().then(|| Size {
        terms: graph.node_count(),
        steps: graph.edge_count(),
        has_normal_form: graph.facts().normal_form.is_some(),
    }))
}

impl Size {
    fn words(self) -> String {
        let end = if self.has_normal_form {
            "a normal form"
        } else {
            "no normal form"
        };
        format!(
            "{} and {}, and {end}",
            counted(self.terms, "node"),
            counted(self.steps, "edge")
        )
    }
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let size = size_of(calculus, term)?.ok_or_else(|| {
        invalid(format!(
            "The term's graph must have up to {MAX_COUNTED_TERMS} terms."
        ))
    })?;
    Ok(Box::new(FindGraph { term, size }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 6);
    let count = Redexes::first(drawing.store, term, 4).len() as u32;
    Ok((count == 1 + (drawing.seed as u32 % 3).min(drawing.level)).then_some(term))
}

impl Exercise for FindGraph {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: format!(
                "Find a term whose reduction graph has {}.",
                self.size.words()
            )
            .into(),
            lines: Vec::new(),
            input: Input::Typing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let typed = answer.typed()?;
        let notices = trial_reading(calculus, typed).notices;
        let size = keeping_rules(calculus, |calculus| calculus.term(typed))
            .and_then(|term| Ok(size_of(calculus, term)?));
        let mut diagnosis = match size {
            Ok(size) if size == Some(self.size) => return Ok(Verdict::Right),
            Ok(Some(size)) => format!("Its graph has {}.", size.words()),
            Ok(None) => format!("Its graph has more than {MAX_COUNTED_TERMS} nodes."),
            Err(error) => return wrong(error.to_string()),
        };
        // A misspelt name is only a variable, and then the graph is a surprise.
        if let Some(notice) = notices.first() {
            diagnosis = format!("{diagnosis} {}", notice.message);
        }
        Ok(Verdict::Wrong {
            diagnosis: diagnosis.into(),
            cause: None,
            witness: Some(typed.to_owned()),
        })
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        worked(
            Answer::Typed(writer.text(self.term)),
            "This is one such term. Each of its redexes is an edge from the first node.",
        )
    }
}
