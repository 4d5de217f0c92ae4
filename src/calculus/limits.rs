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

// Derivations.

/// Of one derivation, written or found.
pub const MAX_JUDGEMENTS: usize = 20_000;
/// Of one that is searched for. The search recurses so deep.
pub const MAX_DERIVATION_DEPTH: usize = 250;
/// Nodes of a type in one that is searched for. A type can double with each application.
pub const MAX_DERIVED_TYPE: u32 = 2_000;
/// Premises that a search may try, and nodes that checking one derivation may visit.
pub const MAX_SEARCH_WORK: usize = 300_000;
pub const MAX_JUDGING_WORK: usize = 20_000_000;
/// Steps of the host, for the rule Compat.
pub const MAX_HOST_STEPS: u64 = 100_000;

// Claims.

pub const MAX_CLAIMS: usize = 20;
pub const MAX_CLAIM_BYTES: usize = 1_000;
/// Each one more multiplies the instances.
pub const MAX_CLAIM_LETTERS: usize = 8;
/// These two bound the recursion on a formula, and on a term with letters.
pub const MAX_CLAIM_NESTING: usize = 20;
pub const MAX_TEMPLATE_SIZE: u32 = 150;
/// The nodes of an instance that a search lists. There are 300 million terms of this size.
pub const MAX_LISTED_SIZE: u32 = 16;

// Proofs.

/// Nodes of a term that is tried in a broken calculus, and the terms that it may lead to.
pub const MAX_BROKEN_SIZE: u32 = 120;
pub const MAX_BROKEN_TERMS: usize = 400;

// Checking.

/// The nodes that settling one claim may build or visit: under a second.
pub const CLAIM_FUEL: u64 = 1_500_000;
/// Once the claims of a chain, or of the whole document, have used this much, each further one gets
/// only `LEAST_CLAIM_FUEL`.
pub const CHAIN_FUEL: u64 = 2 * CLAIM_FUEL;
pub const DOCUMENT_FUEL: u64 = 10 * CHAIN_FUEL;
pub const LEAST_CLAIM_FUEL: u64 = 20_000;
/// Beyond the terms of a written graph, so many are explored to count what it lacks.
pub const MAX_MISSING_TERMS: usize = 1_000;
pub const MAX_WRITTEN_GRAPH_WORK: usize = 2_000_000;
/// Of each side of a conversion's witness.
pub const MAX_MEETING_STEPS: usize = 10_000;
/// Of a term whose mistakes are looked for. It bounds the recursion that makes them.
pub const MAX_DIAGNOSED_SIZE: u32 = 1_500;
/// Of a reduction that is flipped, at any time on the way, and of the flips that are listed.
pub const MAX_FLIPPED_STEPS: usize = 400;
pub const MAX_FLIPS: usize = 10_000;
/// Of a term in a calculation, and of a whole line. They bound the recursion on either.
pub const MAX_CALCULATED_SIZE: u32 = 80;
pub const MAX_EXPRESSION_SIZE: usize = 600;
pub const MAX_CALCULATED_LINES: usize = 400;
/// The numbers in the table of any part of a term, and the parts of its type.
pub const MAX_TABLE_ENTRIES: usize = 10_000;
pub const MAX_TABLE_TYPE: u32 = 400;
/// The parts that are evaluated for one table.
pub const MAX_TABLE_WORK: u64 = 1_000_000;
