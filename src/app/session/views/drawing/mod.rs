//! A graph that a student draws, edge by edge. The drawing is text: `:graph`, and its chains.

mod writing;

pub use writing::{EdgeRequest, Extended};
pub(in crate::session) use writing::{begin, extend};

use super::small_graph::{MOST_TERMS, SmallGraph};
use crate::limits::{MAX_DRAWN_TERMS, SPOT, WHOLE};
use crate::scene::layout::{Room, by_hand};
use crate::scene::{Ink, Item, Manner};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::check::{MarkedGraph, Verdict, mark_graph};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::read::WrittenGraph;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::theory::RedexSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Which drawing is meant.
/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Sketchpad {
    /// An answer to an exercise, which is read after the document. Without one it is the document.
    #[tsify(optional)]
    pub answer: Option<String>,
    /// How many missing edges a lecturer has let Next add.
    pub added: usize,
    /// Whether the student may learn what is wrong.
    pub has_verdicts: bool,
}

/// A drawing that has been read and judged.
struct Drawn {
    calculus: Calculus,
    text: String,
    written: WrittenGraph,
    marked: MarkedGraph,
}

impl Drawn {
    fn read(session: &Session, text: String, is_answer: bool) -> Result<Drawn> {
        let mut calculus = if is_answer {
            session.original.clone()
        } else {
            session.blank.clone()
        };
        let document = calculus.read_document(&text, calculus.edition);
        if let Some(error) = document.errors.first() {
            return Err(error.to_error(&text));
        }
        let mut graphs = document.graphs.into_iter();
        let written = graphs.find(|it| is_answer || it.term == session.outline.chosen);
        let written = written.ok_or_else(|| {
            invalid("A graph begins with “:graph”, and has its first term on the next line.")
        })?;
        let marked = mark_graph(&calculus, &written, &text)?;
        if marked.nodes.len() > MAX_DRAWN_TERMS {
            return Err(invalid(format!(
                "Up to {MAX_DRAWN_TERMS} terms can be drawn by hand. Check judges larger graphs too."
            )));
        }
        Ok(Drawn {
            calculus,
            text,
            written,
            marked,
        })
    }
}

impl Sketchpad {
    /// Also tells how many edges Next could add in all.
    fn open(&self, session: &Session) -> Result<(Drawn, usize)> {
        let text = self.answer.clone().unwrap_or_else(|| session.text.clone());
        let mut drawn = Drawn::read(session, text, self.answer.is_some())?;
        let missing = drawn
            .marked
            .checked
            .missing
            .min(MAX_DRAWN_TERMS - drawn.marked.nodes.len());
        if self.added.min(missing) > 0 {
            let text = drawn.with_missing_edges(self.added.min(missing))?;
            drawn = Drawn::read(session, text, self.answer.is_some())?;
        }
        Ok((drawn, missing))
    }
}

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DrawingRequest {
    pub pad: Sketchpad,
    /// The node whose redexes are offered. Without one it is the end of the last edge.
    #[tsify(optional)]
    pub at: Option<usize>,
    /// Whether the student has said that it is complete.
    pub is_declared: bool,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DrawingView {
    pub picture: Picture,
    /// The text of each node.
    terms: Vec<String>,
    pub at: usize,
    term: ShownTerm,
    /// How many edges Next can add.
    pub missing: usize,
    pub is_finished: bool,
    /// What is said of it, once it has been declared complete.
    pub verdict: String,
    /// The node that lacks an edge.
    overlooked: Option<usize>,
    /// The text without its last edge.
    pub undone: Option<String>,
}

fn verdict(marked: &MarkedGraph) -> String {
    let size = format!(
        "{} and {}",
        counted(marked.nodes.len(), "term"),
        counted(marked.edges.len(), "edge")
    );
    match marked
        .checked
        .steps
        .iter()
        .find(|step| step.verdict != Verdict::Right)
    {
        Some(step) => format!("Line {}: {}", step.place.line, step.message),
        None if marked.checked.verdict == Verdict::Right => format!("It is complete, with {size}."),
        None => marked.checked.message.clone(),
    }
}

pub(in crate::session) fn drawing(
    session: &mut Session,
    request: DrawingRequest,
) -> Result<DrawingView> {
    let (drawn, missing) = request.pad.open(session)?;
    let undone = drawn.without_last_edge();
    let Drawn {
        mut calculus,
        marked,
        ..
    } = drawn;
    let display = &crate::session::text::display::Display::new(
        &mut calculus,
        marked.nodes[0].0,
        &session.preferences,
    );
    let store = &mut calculus.store;
    let is_judged = request.is_declared && request.pad.has_verdicts;
    let is_finished = is_judged && marked.checked.verdict == Verdict::Right;
    let mut graph = SmallGraph::default();
    for (term, _) in &marked.nodes {
        graph.add(store, *term)?;
    }
    let scene = if is_finished && graph.terms.len() <= MOST_TERMS {
        let mut edges = Vec::from_iter(marked.edges.iter().map(|it| (it.0 as u32, it.1 as u32)));
        edges.sort_by_key(|edge| edge.0);
        graph.scene(
            store,
            display,
            &graph.shape(&edges),
            &|_| (Manner::Given, Ink::FAINT),
            &[],
            request.room,
        )
    } else {
        let ink = |is_right: bool| {
            if is_right || !request.pad.has_verdicts {
                Ink::FAINT
            } else {
                Ink::WARNING
            }
        };
        let edges = Vec::from_iter(
            marked
                .edges
                .iter()
                .map(|&(from, to, is_right)| (from, to, ink(is_right))),
        );
        let terms = PictureTerms(
            graph
                .terms
                .iter()
                .map(|&it| (Tagged::plain(it), None))
                .collect(),
        );
        by_hand(&terms.labels_alone(store, display, request.room), &edges)
    };
    let terms = Vec::from_iter(graph.terms.iter().map(|&it| display.text(store, it, SPOT)));
    let spot = |(node, text): (usize, &String)| {
        let targets = Vec::from_iter(
            marked
                .edges
                .iter()
                .filter(|it| it.0 == node)
                .map(|it| (it.1 + 1).to_string()),
        );
        let onward = if targets.is_empty() {
            "has no edge".to_owned()
        } else {
            format!("steps to {}", targets.join(", "))
        };
        Spot::new(
            Item::node(node),
            format!("Term {}, {text}, {onward}", node + 1),
        )
        .choosable()
    };
    let latest = marked.edges.last().map_or(0, |edge| edge.1);
    let at = request.at.filter(|&it| it < terms.len()).unwrap_or(latest);
    let redexes = RedexSet::all(store, graph.terms[at])?;
    let summary = format!(
        "A graph drawn by hand: {}, {}.",
        counted(terms.len(), "term"),
        counted(marked.edges.len(), "edge")
    );
    Ok(DrawingView {
        picture: Picture {
            scene,
            summary,
            spots: terms.iter().enumerate().map(spot).collect(),
        },
        term: display.show(
            store,
            &Tagged::plain(graph.terms[at]),
            WHOLE,
            Showing::All,
            redexes.paths(),
        ),
        verdict: if is_judged {
            verdict(&marked)
        } else {
            String::new()
        },
        overlooked: marked.overlooked.filter(|_| is_judged),
        terms,
        at,
        missing,
        is_finished,
        undone,
    })
}
