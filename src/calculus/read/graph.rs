//! A written reduction graph: `:graph`, and then chains of single steps up to a blank line.

use super::chain::Chain;
use super::diagnostic::{Diagnostic, Report};
use super::lex::is_line_end;
use crate::term::Term;
use std::ops::Range;

pub const GRAPH_HEADING: &str = ":graph";

/// The directive, with the number that follows it.
pub(super) struct GraphHeading {
    pub span: Range<usize>,
    pub depth: Option<usize>,
}

pub struct WrittenGraph {
    /// Where its heading begins.
    pub start: usize,
    /// It need only have what lies within so many steps of its first term.
    pub depth: Option<usize>,
    /// Which of the document's terms is its first.
    pub term: usize,
    /// The first term of each of its lines, in a chain or alone.
    pub firsts: Vec<(Term, Range<usize>)>,
    pub chains: Vec<Chain>,
}

/// Where the first blank line after a place begins.
fn end_of_block(text: &str, from: usize) -> usize {
    let mut end = from;
    for line in text[from..].split_inclusive('\n') {
        if end > from && line.chars().all(|it| it.is_whitespace() || is_line_end(it)) {
            break;
        }
        end += line.len();
    }
    end
}

/// Takes the chains of each graph out of the document's. Only its first term stays a term of the document.
pub(super) fn take_graphs(
    headings: &[GraphHeading],
    text: &str,
    terms: &mut Vec<(Term, Range<usize>)>,
    chains: &mut Vec<Chain>,
    report: &mut Report,
) -> Vec<WrittenGraph> {
    let (mut later_terms, mut later_chains) = (
        std::mem::take(terms).into_iter().peekable(),
        std::mem::take(chains).into_iter().peekable(),
    );
    let mut graphs = Vec::new();
    for (nth, heading) in headings.iter().enumerate() {
        let next = headings.get(nth + 1).map_or(text.len(), |it| it.span.start);
        let (start, end) = (
            heading.span.start,
            end_of_block(&text[..next], heading.span.start),
        );
        terms.extend(std::iter::from_fn(|| {
            later_terms.next_if(|it| it.1.start < start)
        }));
        chains.extend(std::iter::from_fn(|| {
            later_chains.next_if(|it| it.start < start)
        }));
        let firsts = Vec::from_iter(std::iter::from_fn(|| {
            later_terms.next_if(|it| it.1.start < end)
        }));
        let own = Vec::from_iter(std::iter::from_fn(|| {
            later_chains.next_if(|it| it.start < end)
        }));
        match firsts.first() {
            Some(first) => {
                terms.push(first.clone());
                graphs.push(WrittenGraph {
                    start,
                    depth: heading.depth,
                    term: terms.len() - 1,
                    firsts,
                    chains: own,
                });
            }
            None if report.errors.is_empty() => {
                let message = "The first term of the graph must follow on the next line.";
                report.error(Diagnostic::new(heading.span.clone(), message));
            }
            None => {}
        }
    }
    terms.extend(later_terms);
    chains.extend(later_chains);
    if !graphs.is_empty() {
        for chain in chains {
            chain.term = terms
                .partition_point(|it| it.1.start < chain.first.span.start)
                .min(terms.len() - 1);
        }
    }
    graphs
}
