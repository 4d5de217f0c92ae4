//! What can go wrong, and the limits that keep every job finite.

pub(crate) const MAX_DOCUMENT_BYTES: usize = 4 << 20;
pub(crate) const MAX_TEXT_BYTES: usize = 16 << 20;
pub(crate) const MAX_NESTING: u32 = 100_000;
pub(crate) const MAX_THEORY_NESTING: u32 = 2_000;
pub(crate) const MAX_NUMERAL: usize = 100_000;
/// A store of this many nodes, its index and one job's tables fit in 512 MiB even while the store doubles.
pub(crate) const MAX_NODES: usize = 4_000_000;
/// The largest integer that JavaScript holds exactly.
pub(crate) const MAX_LABEL: u64 = (1 << 53) - 1;

/// A limit that a job ran into.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    #[error("The document is larger than the limit of 4 MB.")]
    Document,
    #[error("The result is longer than the limit of 16 MB of text.")]
    Text,
    #[error("The term is nested deeper than the limit of 100,000 levels.")]
    Nesting,
    #[error("The term is nested deeper than the limit of 2,000 levels for developments, standardization and graphs.")]
    TheoryNesting,
    #[error("The job reached the engine's memory limit of 512 MiB.")]
    Memory,
    #[error("The label of this parallel step is larger than the limit of 2^53 − 1.")]
    Label,
    #[error("The steps copy so many redexes that the construction outgrew its budget.")]
    Growth,
}

/// A place in a document. Both numbers count from 1, and a column counts code points.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub line: u32,
    pub column: u32,
}

/// Why a request was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The first mistake in a document.
    #[error("{message}")]
    Syntax { message: String, place: Place },
    /// An argument that makes no sense, such as a path that is no redex.
    #[error("{0}")]
    Invalid(String),
    #[error(transparent)]
    Limit(#[from] Limit),
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;
/// The result of a job that only a limit can stop.
pub(crate) type Bounded<T> = Result<T, Limit>;

/// "1 step", "2 steps", "1,000 steps".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for comma in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(comma, ',');
    }
    let ending = match count {
        1 => "",
        _ if noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{digits} {noun}{ending}")
}

/// Cuts a user's text to a length that suits a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
