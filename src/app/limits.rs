//! The limits of what the page shows and of what a lesson may ask, and the defaults of the JavaScript API.

const MIB: usize = 1 << 20;

pub const DEFAULT_MAX_STEPS: u64 = 1_000_000;
/// In nodes, for `refute`.
pub const DEFAULT_SEARCHED_SIZE: u64 = 10;
pub const DEFAULT_MAX_GRAPH_NODES: u64 = 100_000;
/// Of the paths in one argument.
pub const MAX_ARGUMENT_BYTES: usize = 64 * MIB;

/// A link must not be able to ask for a run that never seems to end.
pub const MAX_RUN: u64 = 100_000_000;
/// The theorems' views take reductions up to this long.
pub const MAX_SINGLE_STEPS: usize = 1_000;
pub const MAX_LESSON_PAGES: usize = 200;
/// Of a file that is opened or marked, and of all the files in a zip.
pub const MAX_FILE_BYTES: usize = 16 * MIB;
pub const MAX_ARCHIVE_BYTES: usize = 256 * MIB;
pub const MAX_ARCHIVE_FILES: usize = 20_000;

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
/// Type inference is shown step by step for a term with up to so many applications.
pub const MAX_SHOWN_EQUATIONS: usize = 60;
/// Of a function's table.
pub const MAX_TABLE_ROWS: usize = 256;
pub const MAX_DEVELOPMENT_STATES: usize = 300;
pub const MAX_TILES: usize = 2_500;
/// Of one reduction in a picture: a column, an edge that is opened, or a route over the graph.
pub const MAX_DRAWN_STEPS: usize = 200;
/// Tiles on the graph: those that are shaded, and those that can be flipped.
pub const MAX_SHADED_TILES: usize = 600;
pub const MAX_OFFERED_FLIPS: usize = 40;
/// Terms of a graph that are listed as text.
pub const MAX_LISTED_NODES: usize = 100;
pub const MAX_BOHM_NODES: usize = 600;
/// Head steps for one node of a Böhm tree, until it is clicked.
pub const BOHM_HEAD_STEPS: u64 = 1_000;

/// TeX runs out of memory not far beyond this.
pub const MAX_TIKZ_LINKS: usize = 3_000;
pub const MAX_SVG_LINKS: usize = 50_000;

/// Of one sheet that is printed for a class.
pub const MAX_PAPER_VERSIONS: usize = 1_000;
/// Of one question.
pub const MAX_POINTS: f64 = 1_000.0;
/// Of a question in which the true ones are ticked.
pub const MAX_STATEMENTS: usize = 12;
/// Calls of the proof whose cases a student lists.
pub const MAX_LISTED_CALLS: usize = 12;
/// Of a reduction that a student writes out. Nobody writes out more.
pub const MAX_WRITTEN_STEPS: usize = 40;
/// Flips that make the reduction of an exercise standard.
pub const MAX_ASKED_FLIPS: usize = 8;
/// Of a graph that an exercise asks about.
pub const MAX_COUNTED_TERMS: usize = 50;
/// Of a strategy whose result an exercise asks for.
pub const MAX_STEPS_TO_RESULT: u64 = 10_000;
/// Tests that one `@spec` makes.
pub const MAX_SPEC_INSTANCES: usize = 500;

/// Of a picture on a slide. A browser keeps about 5 MB for all decks together.
pub(crate) const MAX_IMAGE_BYTES: usize = 300_000;
/// Of a graph that is drawn by hand, and the edges of one that an exercise may ask for.
pub const MAX_DRAWN_TERMS: usize = 60;
pub const MAX_ASKED_EDGES: usize = 40;
pub const MAX_SHAPE_TERMS: usize = 16;

/// Of a graph that a room walks on. Each phone gets all of it, and the projector must write each term out.
pub const MAX_ROOM_TERMS: usize = 40;
