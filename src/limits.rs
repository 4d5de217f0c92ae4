//! The limits that keep every job finite. A message takes its number from here, and docs/ lists
//! those that a user meets.

const MIB: usize = 1 << 20;

// Text.

pub const MAX_DOCUMENT_BYTES: usize = 4 * MIB;
pub const MAX_TEXT_BYTES: usize = 16 * MIB;
pub const MAX_NUMERAL: usize = 100_000;
/// Errors, and notices. Nobody reads more, and each costs a scan of the text to place.
pub const MAX_REPORTED: usize = 20;
/// Each free name is compared with every definition, so only the first few get a hint.
pub const MAX_HINTED: usize = 50;

/// Nodes that the substitutions written in one document may visit.
pub const MAX_SUBSTITUTION_WORK: usize = 4_000_000;

// Terms and runs.

pub const MAX_NESTING: u32 = 100_000;
pub const MEMORY_BYTES: usize = 512 * MIB;
/// A store of this many nodes, its index and one job's tables fit in `MEMORY_BYTES` even while the
/// store doubles.
pub const MAX_STORE_NODES: usize = 4_000_000;
/// Of the term that a run has reached. Its old store, its new one and the caller's copy must all
/// fit.
pub const MAX_RUN_NODES: usize = MAX_STORE_NODES / 4;
/// What a job may add to its caller's store before it is known to end. A larger one is made again
/// in a store of its own, so that its failure leaves nothing behind.
pub const MAX_TENTATIVE_NODES: usize = 100_000;
/// What the closure machine may keep alive. With the room to collect it, that is under 350 MiB.
pub const MAX_MACHINE_LINKS: usize = 4_000_000;
pub const MAX_MACHINE_FRAMES: usize = 12_000_000;
/// The default of `normalize`: about a second.
pub const DEFAULT_EVALUATION_STEPS: u64 = 50_000_000;
/// Evaluation reads a shared part of its result once for each use, which can take for ever without
/// using memory.
pub const MAX_NORMAL_FORM_SIZE: usize = 16_000_000;
pub const MAX_GRAPH_EDGES: usize = 1_500_000;

// The theorems.

pub const MAX_THEORY_NESTING: u32 = 2_000;
/// The largest integer that JavaScript holds exactly.
pub const MAX_LABEL: u64 = (1 << 53) - 1;
pub const MAX_REDEX_SET: usize = 50_000;
/// Nodes that one search for a variable's occurrences may visit.
pub const MAX_OCCURRENCE_WORK: usize = 16_000_000;
pub const MAX_INFERENCES: usize = 500_000;
pub const MAX_STANDARD_STEPS: usize = 50_000;
/// Of the redex sets that a tiling keeps.
pub const MAX_TILING_BYTES: usize = 64 * MIB;
/// Of the redex sets that the stages of a standardization keep.
pub const MAX_STAGE_BYTES: usize = 96 * MIB;

/// Pairs of subtrees that a comparison of Böhm trees looks at.
pub const MAX_BOHM_PAIRS: usize = 500;

// Types and combinators.

/// Nodes of a term, and bytes of its type.
pub const MAX_TYPED_SIZE: usize = 500_000;
/// A type in a derivation or a message is cut off after so many bytes.
pub const MAX_QUOTED_TYPE: usize = 240;
pub const MAX_COMBINATOR_SIZE: u32 = 1_000_000;

// Checking.

/// The nodes that settling one claim may build or visit: under a second.
pub const CLAIM_FUEL: u64 = 1_500_000;
/// Once a document's claims have used this much, each further one gets only `LEAST_CLAIM_FUEL`.
pub const DOCUMENT_FUEL: u64 = 2 * CLAIM_FUEL;
pub const LEAST_CLAIM_FUEL: u64 = 20_000;
/// Of a term whose mistakes are looked for. It bounds the recursion that makes them.
pub const MAX_DIAGNOSED_SIZE: u32 = 1_500;

/// The limits of the page, and the defaults of the JavaScript API.
#[cfg(feature = "wasm")]
pub mod page {
    use super::MIB;

    pub const DEFAULT_MAX_STEPS: u64 = 1_000_000;
    pub const DEFAULT_MAX_GRAPH_NODES: u64 = 100_000;
    /// Of the paths in one argument.
    pub const MAX_ARGUMENT_BYTES: usize = 64 * MIB;

    /// A link must not be able to ask for a run that never seems to end.
    pub const MAX_RUN: u64 = 100_000_000;
    /// The theorems' views take reductions up to this long.
    pub const MAX_SINGLE_STEPS: usize = 1_000;
    pub const MAX_LESSON_PAGES: usize = 200;

    /// Names and binders shown of a term that can be clicked.
    pub const WHOLE: usize = 2_000;
    /// Names and binders shown of an earlier term.
    pub const BRIEF: usize = 150;
    /// Names and binders of a term from which its label in a picture is chosen.
    pub const LABEL: usize = 600;
    /// Names and binders of a term in a picture's text equivalent.
    pub const SPOT: usize = 70;
    /// Moves by definition that one press of Run makes.
    pub const MAX_DEFINITION_MOVES: usize = 200;
    /// Names and binders shown in a syntax tree or a Tromp diagram.
    pub const MAX_DRAWN_NAMES: usize = 600;
    /// Names and binders of a term that moves. A larger one changes at once.
    pub const MAX_MOVING_NAMES: usize = 400;
    /// Steps of a move that is shown in motion.
    pub const MAX_MOVING_STEPS: usize = 300;
    /// Nodes and links of a picture that moves.
    pub const MAX_MOVING_ITEMS: usize = 5_000;
    pub const MAX_COLOURED_REDEXES: usize = 120;
    /// Of the paths of the redexes that can be clicked in one term.
    pub const MAX_SHOWN_PATH_BYTES: usize = 2 * MIB;
    /// Larger terms are not written out in full after every click.
    pub const MAX_PLAIN_SIZE: u32 = 300_000;
    /// Terms, and definitions, in the outline of a document.
    pub const MAX_OUTLINED: usize = 500;

    pub const MAX_SHOWN_INFERENCES: usize = 300;
    pub const MAX_DEVELOPMENT_STATES: usize = 300;
    pub const MAX_TILES: usize = 2_500;
    /// Of one reduction in a picture: a column, an edge that is opened, or a route over the graph.
    pub const MAX_DRAWN_STEPS: usize = 200;
    /// Terms of a graph that are listed as text.
    pub const MAX_LISTED_NODES: usize = 100;
    pub const MAX_BOHM_NODES: usize = 600;
    /// Head steps for one node of a Böhm tree, until it is clicked.
    pub const BOHM_HEAD_STEPS: u64 = 1_000;

    /// TeX runs out of memory not far beyond this.
    pub const MAX_TIKZ_LINKS: usize = 3_000;
    pub const MAX_SVG_LINKS: usize = 50_000;
}
