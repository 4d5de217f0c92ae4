//! What can go wrong, and the words for it.

use crate::limits::*;
use std::fmt::Display;

/// A limit that a job ran into.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// On the size of a document.
    #[error("The document is larger than the limit of {} MB.", MAX_DOCUMENT_BYTES >> 20)]
    Document,
    /// On the length of printed text.
    #[error("The result is longer than the limit of {} MB of text.", MAX_TEXT_BYTES >> 20)]
    Text,
    /// On the depth of any term.
    #[error(
        "The term is nested deeper than the limit of {} levels.",
        grouped(MAX_NESTING)
    )]
    Nesting,
    /// On the depth of a term in the theorems and in graphs.
    #[error(
        "The term is nested deeper than the limit of {} levels for developments, standardization and graphs.",
        grouped(MAX_THEORY_NESTING)
    )]
    TheoryNesting,
    /// On memory.
    #[error("The job reached the engine's memory limit of {} MiB.", MEMORY_BYTES >> 20)]
    Memory,
    /// On the label of a parallel step.
    #[error("The label of this parallel step is larger than the limit of 2^{} − 1.", MAX_LABEL.count_ones())]
    Label,
    /// On the residuals that steps make by copying.
    #[error("The steps copy so many redexes that the construction outgrew its budget.")]
    Growth,
    /// On the size of a normal form that evaluation finds.
    #[error(
        "The normal form is larger than the limit of {} nodes.",
        grouped(MAX_NORMAL_FORM_SIZE)
    )]
    Size,
    /// On the edges of a reduction graph.
    #[error("The graph reached the limit of {} edges.", grouped(MAX_GRAPH_EDGES))]
    Edges,
    /// On the redexes of one parallel step.
    #[error(
        "The term has more redexes than the limit of {} for a parallel step.",
        grouped(MAX_REDEX_SET)
    )]
    Redexes,
    /// On the length of the reductions to join or to standardize.
    #[error("There are so many steps that the construction outgrew its budget.")]
    Sequence,
    /// On the size of a term that is typed, and of its type.
    #[error(
        "The term or its type outgrew the budget of {} parts. A type can double with each step.",
        grouped(MAX_TYPED_SIZE)
    )]
    Type,
    /// On the size of a translation to combinators.
    #[error(
        "The translation to combinators outgrew the budget of {} nodes.",
        grouped(MAX_COMBINATOR_SIZE)
    )]
    Combinators,
    /// On the size of a derivation.
    #[error("The derivation has so many inferences that it outgrew its budget.")]
    Derivation,
    /// On the lines of a derivation.
    #[error(
        "The derivation has more than the limit of {} judgements.",
        grouped(MAX_JUDGEMENTS)
    )]
    Judgements,
    /// On the work of finding or checking a derivation.
    #[error("The derivation is so deep or so large that it outgrew its budget.")]
    Search,
    /// On a term that is tried in a calculus without one of its ingredients.
    #[error(
        "Without an ingredient, a term may have {} nodes and lead to {} others. This one is beyond that.",
        MAX_BROKEN_SIZE,
        MAX_BROKEN_TERMS
    )]
    Broken,
}

/// A place in a document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    /// It counts from 1.
    pub line: u32,
    /// It counts code points, from 1.
    pub column: u32,
}

/// Why a request was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The first mistake in a document.
    #[error("{message}")]
    Syntax {
        /// What is wrong.
        message: String,
        /// Where it begins.
        place: Place,
    },
    /// An argument that makes no sense, such as a path that is no redex.
    #[error("{0}")]
    Invalid(String),
    /// The job ran into a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
}

pub type Result<T, E = Error> = std::result::Result<T, E>;
/// The result of a job that only a limit can stop.
pub type Bounded<T> = Result<T, Limit>;

pub fn invalid(message: impl Into<String>) -> Error {
    Error::Invalid(message.into())
}

/// "999", "1,000".
#[doc(hidden)]
pub fn grouped(number: impl Display) -> String {
    let mut digits = number.to_string();
    let mut end = digits.len();
    while end > 3 {
        end -= 3;
        digits.insert(end, ',');
    }
    digits
}

/// "1 step", "2 steps", "1,000 steps".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    let ending = match count.as_str() {
        "1" => "",
        _ if noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// Cuts a user's text to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    const CHARACTERS: usize = 60;
    match text.char_indices().nth(CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
