//! Find a term whose reduction graph has the size of that of the page's term, which is not shown.
//! With `@given shape`, the graph is shown without its terms, and the answer must have that very shape.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{keeping_rules, trial_reading};
use crate::course::writer::Writer;
use crate::limits::{MAX_COUNTED_TERMS, MAX_SHAPE_TERMS};
use lambda_diamond::error::{Bounded, Result, counted, invalid};
use lambda_diamond::graph::Graph;
use lambda_diamond::read::Edition;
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
    /// Present if the shape counts.
    graph: Option<Graph>,
}

fn size_of(calculus: &Calculus, term: Term) -> Bounded<Option<Size>> {
    let graph = whole_graph(calculus, term)?;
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

fn whole_graph(calculus: &Calculus, term: Term) -> Bounded<Graph> {
    let mut graph = Graph::new(calculus, term)?;
    graph.grow(MAX_COUNTED_TERMS);
    Ok(graph)
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let size = size_of(calculus, term)?.ok_or_else(|| {
        invalid(format!(
            "The term's graph must have up to {MAX_COUNTED_TERMS} terms."
        ))
    })?;
    let asks_for_shape = problem.edition > Edition::Third && problem.has_option("shape");
    if asks_for_shape && size.terms > MAX_SHAPE_TERMS {
        return Err(invalid(format!(
            "A shape to find has up to {MAX_SHAPE_TERMS} terms."
        )));
    }
    let graph = asks_for_shape
        .then(|| whole_graph(calculus, term))
        .transpose()?;
    Ok(Box::new(FindGraph { term, size, graph }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 6);
    let count = Redexes::first(drawing.store, term, 4).len() as u32;
    Ok((count == 1 + (drawing.seed as u32 % 3).min(drawing.level)).then_some(term))
}

impl Exercise for FindGraph {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: match self.graph {
                Some(_) => "Find a term whose reduction graph has this shape. Each redex is an edge of its own.".into(),
                None => format!("Find a term whose reduction graph has {}.", self.size.words()).into(),
            },
            lines: Vec::new(),
            input: Input::Typing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn shape(&self) -> Option<Vec<(u32, u32)>> {
        self.graph.as_ref().map(Graph::pairs)
    }

    /// The right numbers of terms and steps are half of a shape.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let typed = answer.typed()?;
        let term = keeping_rules(calculus, |calculus| calculus.term(typed));
        let has_size = term.is_ok_and(|term| size_of(calculus, term) == Ok(Some(self.size)));
        Ok(if has_size && self.graph.is_some() {
            0.5
        } else {
            0.0
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let typed = answer.typed()?;
        let notices = trial_reading(calculus, typed).notices;
        let size = keeping_rules(calculus, |calculus| calculus.term(typed))
            .and_then(|term| Ok((size_of(calculus, term)?, whole_graph(calculus, term)?)));
        let has_shape = |graph: &Graph| self.graph.as_ref().is_none_or(|it| it.has_shape_of(graph));
        let mut diagnosis = match size {
            Ok((size, graph)) if size == Some(self.size) && has_shape(&graph) => {
                return Ok(Verdict::Right);
            }
            Ok((size, _)) if size == Some(self.size) => {
                "Its graph has as many nodes and edges, but they are joined otherwise.".to_owned()
            }
            Ok((Some(size), _)) => format!("Its graph has {}.", size.words()),
            Ok((None, _)) => format!("Its graph has more than {MAX_COUNTED_TERMS} nodes."),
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
