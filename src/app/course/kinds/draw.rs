//! Draw the reduction graph. `@given 2` asks only for what lies within two steps.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::read_answer;
use crate::course::writer::Writer;
use crate::limits::MAX_ASKED_EDGES;
use lambda_diamond::check::{self, Asked, MarkedGraph, mark_graph};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::read::{Edition, GRAPH_HEADING, after_first_sign};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::orders::reducts;

pub const KIND: Kind = Kind::new("draw", set, draw);

const LINES_ON_PAPER: usize = 18;

struct DrawGraph {
    term: Term,
    depth: Option<usize>,
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let depth = match problem.givens.is_empty() {
        true => None,
        false => Some(
            problem
                .given("2")?
                .trim()
                .parse()
                .map_err(|_| invalid("@given is a number of steps here, as in “@given 2”."))?,
        ),
    };
    let asked = Asked::new(calculus, term, depth, MAX_ASKED_EDGES + 1)?;
    if !asked.is_whole || !(1..=MAX_ASKED_EDGES).contains(&asked.edges.len()) {
        return Err(invalid(format!(
            "A graph to draw has 1 to {MAX_ASKED_EDGES} edges. With “@given 2”, only two steps of a larger one are asked for."
        )));
    }
    Ok(Box::new(DrawGraph { term, depth }))
}

/// The graph has two more terms at each level, and some term in it is reached in two ways.
fn draw(drawing: &mut Drawing) -> Drawn {
    drawing.problem.givens.clear();
    let (term, least) = (drawing.term(Mix::BUSY, 6), 2 + 2 * drawing.level as usize);
    let (mut classes, mut edges, mut next) = (vec![drawing.store.class(term)?], 0, 0);
    while let Some(&class) = classes.get(next).filter(|_| classes.len() <= least + 1) {
        let mut targets = Vec::new();
        for reduct in reducts(drawing.store, class)? {
            targets.extend(Some(reduct).filter(|it| !targets.contains(it)));
            classes.extend(Some(reduct).filter(|it| !classes.contains(it)));
        }
        (edges, next) = (edges + targets.len(), next + 1);
    }
    Ok(((least..=least + 1).contains(&classes.len()) && edges >= classes.len()).then_some(term))
}

impl DrawGraph {
    fn heading(&self) -> String {
        self.depth.map_or(GRAPH_HEADING.to_owned(), |depth| {
            format!("{GRAPH_HEADING} {depth}")
        })
    }

    /// All the chains of the answer are its graph, with or without a heading and blank lines.
    fn judged(&self, calculus: &mut Calculus, typed: &str) -> Result<MarkedGraph> {
        // No earlier edition has graphs, so none has a reading of one to keep.
        calculus.edition = Edition::Current;
        let first = calculus.print(self.term)?;
        let is_kept =
            |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with(GRAPH_HEADING);
        let lines = Vec::from_iter(typed.lines().filter(is_kept));
        let margin = lines
            .iter()
            .map(|line| line.len() - line.trim_start_matches(' ').len())
            .min()
            .unwrap_or(0);
        let chains = Vec::from_iter(lines.iter().map(|line| &line[margin..])).join("\n");
        let joint = if after_first_sign(&mut calculus.store, &chains).is_some() {
            " "
        } else {
            "\n"
        };
        let text = format!("{}\n{first}{joint}{chains}", self.heading());
        let document = read_answer(calculus, &text).map_err(|error| match error {
            // The lines are counted otherwise here than in the answer.
            lambda_diamond::Error::Syntax { message, .. } => invalid(message),
            other => other,
        })?;
        let written = document
            .graphs
            .first()
            .ok_or_else(|| invalid("Write each edge as “M -> N”."))?;
        let mut marked = mark_graph(calculus, written, &text)?;
        let links = written.chains.iter().flat_map(|chain| {
            let unread = chain.unread.iter().map(|it| &text[it.clone()]);
            chain
                .links
                .iter()
                .map(|link| &text[link.to.span.clone()])
                .chain(unread)
        });
        for (step, to) in marked.checked.steps.iter_mut().zip(links) {
            step.message = format!(
                "The edge to “{}”: {}",
                lambda_diamond::error::excerpt(to),
                step.message
            );
        }
        Ok(marked)
    }
}

impl Exercise for DrawGraph {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let how_far = self.depth.map_or(String::new(), |it| {
            format!(", as far as {} from it", counted(it, "step"))
        });
        let task = format!(
            "Draw the reduction graph of this term{how_far}. Two steps between the same terms need only one edge."
        );
        Ok(Sheet {
            input: Input::Writing,
            ..Sheet::typed(task, self.term)?
        })
    }

    fn aid(&self, writer: &mut Writer) -> Option<Aid> {
        Some(Aid::Drawing {
            text: format!("{}\n{}", self.heading(), writer.text(self.term)),
        })
    }

    fn room_to_draw(&self) -> usize {
        LINES_ON_PAPER
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let checked = match self.judged(calculus, answer.typed()?) {
            Ok(marked) => marked.checked,
            Err(error) => return unreadable(error.to_string()),
        };
        let step = checked
            .steps
            .iter()
            .find(|it| it.verdict == checked.verdict);
        let diagnosis = step.map_or(&checked.message, |it| &it.message).clone();
        match checked.verdict {
            check::Verdict::Right => Ok(Verdict::Right),
            check::Verdict::Undecided => undecided(diagnosis),
            check::Verdict::Wrong => Ok(Verdict::Wrong {
                diagnosis: diagnosis.into(),
                cause: step
                    .and_then(|it| it.cause)
                    .filter(|&it| it != check::Cause::Other)
                    .map(check::Cause::name),
                witness: None,
            }),
        }
    }

    /// The right edges, out of those that are asked for and the wrong ones.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let Ok(MarkedGraph { checked, found, .. }) = self.judged(calculus, answer.typed()?) else {
            return Ok(0.0);
        };
        let wrong = checked
            .steps
            .iter()
            .filter(|it| it.verdict != check::Verdict::Right)
            .count();
        Ok(share_of(found, found + (checked.missing + wrong).max(1)))
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let mut asked = Asked::new(writer.calculus, self.term, self.depth, MAX_ASKED_EDGES + 1)?;
        let terms =
            Vec::from_iter((0..asked.graph.node_count()).map(|node| asked.graph.named(node)));
        let mut writer = Writer::new(&mut asked.graph.calculus, self.term);
        let line = |&(from, to): &(usize, usize)| {
            format!("{} → {}", writer.text(terms[from]), writer.text(terms[to]))
        };
        let lines = Vec::from_iter(asked.edges.iter().map(line));
        let words = format!(
            "It has {} and {}. Go through the terms in turn, contract each redex, and look whether you have the result already.",
            counted(terms.len(), "term"),
            counted(lines.len(), "edge")
        );
        worked(Answer::Typed(lines.join("\n")), words)
    }
}
