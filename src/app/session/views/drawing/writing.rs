//! What a click does to the text of a drawing.

use super::{Drawn, Sketchpad};
use crate::course::{Writer, read_term};
use crate::limits::MAX_DRAWN_TERMS;
use crate::session::Session;
use lambda_diamond::check::{Asked, Judge, Outcome};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::limits::MAX_MISSING_TERMS;
use lambda_diamond::read::{GRAPH_HEADING, Relation, Rules};
use lambda_diamond::term::{Path, Term};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// In bytes. A longer chain goes on in a line of its own.
const LONGEST_LINE: usize = 70;

/// The document, with a graph that has only its chosen term.
pub(in crate::session) fn begin(session: &mut Session, (): ()) -> Result<String> {
    let text = session.text.trim_end();
    let is_last_line = |line: &&str| session.outline.ends_with_term(line);
    Ok(match text.rsplit('\n').next().filter(is_last_line) {
        Some(line) => format!(
            "{}{GRAPH_HEADING}\n{line}",
            &text[..text.len() - line.len()]
        ),
        None => {
            let first =
                Writer::new(&mut session.original.clone(), session.start).text(session.start);
            format!("{text}\n\n{GRAPH_HEADING}\n{first}")
        }
    })
}

/// The end of a drawing's text, where edges are added.
struct Pen<'a> {
    writer: Writer<'a>,
    before: String,
    after: &'a str,
    /// The class of the last term.
    last: Term,
}

impl Pen<'_> {
    fn add(&mut self, from: Term, to: Term) -> Result<()> {
        let store = &mut self.writer.calculus.store;
        let goes_on = std::mem::replace(&mut self.last, store.class(to)?) == store.class(from)?;
        let line = self.before.rsplit('\n').next().unwrap_or_default();
        if !goes_on || (line.len() > LONGEST_LINE && line.contains('→')) {
            self.before += &format!("\n{}", self.writer.text(from));
        }
        self.before += &format!(" → {}", self.writer.text(to));
        Ok(())
    }
}

impl Drawn {
    /// The last term of the drawing, and where it ends.
    fn end(&self) -> (Term, usize) {
        let linked = self
            .written
            .chains
            .iter()
            .filter_map(|chain| chain.links.last());
        let alone = self
            .written
            .firsts
            .iter()
            .map(|(term, span)| (*term, span.end));
        let ends = linked
            .map(|link| (link.to.term, link.to.span.end))
            .chain(alone);
        ends.max_by_key(|end| end.1)
            .expect("a graph has a first term")
    }

    fn with_edges(&mut self, edges: &[[Term; 2]]) -> Result<String> {
        let (last, end) = self.end();
        let mut pen = Pen {
            last: self.calculus.store.class(last)?,
            writer: Writer::new(&mut self.calculus, self.marked.nodes[0].0),
            before: self.text[..end].to_owned(),
            after: &self.text[end..],
        };
        edges.iter().try_for_each(|&[from, to]| pen.add(from, to))?;
        Ok(pen.before + pen.after)
    }

    /// Those nearest to the first term come first.
    pub(super) fn with_missing_edges(&mut self, count: usize) -> Result<String> {
        let most = self.marked.nodes.len() + MAX_MISSING_TERMS;
        let mut asked = Asked::new(
            &self.calculus,
            self.marked.nodes[0].0,
            self.written.depth,
            most,
        )?;
        let twins = Vec::from_iter(
            self.marked
                .nodes
                .iter()
                .map(|it| asked.graph.find(&self.calculus.store, it.0)),
        );
        let is_drawn = |&(from, to): &(usize, usize)| {
            self.marked
                .edges
                .iter()
                .any(|it| it.2 && (twins[it.0], twins[it.1]) == (Some(from), Some(to)))
        };
        let missing = asked.edges.iter().filter(|it| !is_drawn(it)).take(count);
        let edges = Vec::from_iter(
            missing.map(|&(from, to)| [from, to].map(|node| asked.graph.named(node))),
        );
        self.calculus = asked.graph.calculus;
        self.with_edges(&edges)
    }

    pub(super) fn without_last_edge(&self) -> Option<String> {
        let chain = self.written.chains.last()?;
        let (last, earlier) = chain.links.split_last()?;
        let is_first_line = chain.first.span == self.written.firsts[0].1;
        let start = match earlier.last() {
            Some(link) => link.to.span.end,
            None if is_first_line => chain.first.span.end,
            None => self.text[..chain.first.span.start]
                .trim_end_matches([' ', '\n'])
                .len(),
        };
        let has_comment_before =
            start < chain.first.span.start && !self.text[last.to.span.end..].starts_with('\n');
        let joint = if has_comment_before && last.to.span.end < self.text.len() {
            "\n"
        } else {
            ""
        };
        Some(format!(
            "{}{joint}{}",
            &self.text[..start],
            &self.text[last.to.span.end..]
        ))
    }
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct EdgeRequest {
    pub pad: Sketchpad,
    pub from: usize,
    pub redex: Path,
    /// The node that the student takes the result for. Without one, they say that it is new.
    #[tsify(optional)]
    pub to: Option<usize>,
    /// The result, if they have written it.
    pub typed: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Extended {
    /// Absent if the edge is refused.
    pub text: Option<String>,
    pub message: String,
}

fn refused(message: impl Into<String>) -> Result<Extended> {
    Ok(Extended {
        text: None,
        message: message.into(),
    })
}

pub(in crate::session) fn extend(session: &mut Session, request: EdgeRequest) -> Result<Extended> {
    let (mut drawn, _) = request.pad.open(session)?;
    let nodes = Vec::from_iter(drawn.marked.nodes.iter().map(|it| it.0));
    let node = |at: usize| {
        nodes
            .get(at)
            .copied()
            .ok_or_else(|| invalid("The graph has changed."))
    };
    let (from, has_verdicts) = (node(request.from)?, request.pad.has_verdicts);
    let calculus = &mut drawn.calculus;
    let result = calculus.contract(from, &request.redex)?;
    let to = match request.to {
        Some(at) => node(at)?,
        None if request.typed.trim().is_empty() && has_verdicts => result,
        None => match read_term(calculus, from, &request.typed) {
            Ok(typed) => typed,
            Err(error) => return refused(error.to_string()),
        },
    };
    let class = calculus.store.class(to)?;
    let known = nodes
        .iter()
        .position(|&it| calculus.store.class(it) == Ok(class));
    if has_verdicts && !calculus.store.alpha_equal(result, to)? {
        return refused(match Judge::new(calculus).claim(Relation::Step(Rules::ALL), from, to) {
            Outcome::Right(_) => "A step leads there, but it contracts another redex.".to_owned(),
            Outcome::Wrong(fault) if request.to.is_none() => fault.words,
            _ => "This step gives another term. Put its argument in for its variable, and compare again.".to_owned(),
        });
    }
    if has_verdicts && request.to.is_none() && known.is_some() {
        let text = Writer::new(calculus, nodes[0]).text(result);
        return refused(format!(
            "The step gives “{text}”, and that would be one term drawn twice. Which of yours is it?"
        ));
    }
    if drawn
        .marked
        .edges
        .iter()
        .any(|it| (it.0, Some(it.1)) == (request.from, known))
    {
        return Ok(Extended {
            text: Some(drawn.text),
            message: "That edge is there already. Two steps between the same terms need only one."
                .to_owned(),
        });
    }
    if known.is_none() && nodes.len() == MAX_DRAWN_TERMS {
        return refused(format!(
            "Up to {MAX_DRAWN_TERMS} terms can be drawn by hand."
        ));
    }
    Ok(Extended {
        text: Some(drawn.with_edges(&[[from, to]])?),
        message: String::new(),
    })
}
