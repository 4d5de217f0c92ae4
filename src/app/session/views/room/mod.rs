//! What the lecturer's page needs to put a term to a room. A phone has no engine, so it gets terms as text.

mod tally;

pub(in crate::session) use tally::tally;
pub use tally::{Group, TallyRequest};

use super::small_graph::SmallGraph;
use crate::limits::{BRIEF, MAX_ROOM_TERMS};
use crate::scene::layout::Room;
use crate::scene::{Ink, Manner};
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::answers::shown::{Showing, Span};
use crate::session::history::moves::Move;
use crate::session::text::display::Display;
use crate::session::text::tagged::Tagged;
use lambda_diamond::claim::{Assignment, Effort, Sign, Stock, Trial};
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{RedexSet, Tiling};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Of the terms that are offered as a tile's corner.
const MOST_WRONG_CORNERS: usize = 3;

/// A term with its redexes to tap.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Tappable {
    text: String,
    redexes: Vec<(Span, Path)>,
}

fn tappable(store: &mut Store, display: &Display, term: Term) -> Bounded<Tappable> {
    let all = RedexSet::all(store, term)?;
    let shown = display.show(
        store,
        &Tagged::plain(term),
        BRIEF,
        Showing::All,
        all.paths(),
    );
    let redexes = shown
        .redexes
        .into_iter()
        .filter(|it| all.contains(&it.path))
        .map(|it| (it.span, it.path))
        .collect();
    Ok(Tappable {
        text: shown.text,
        redexes,
    })
}

pub(in crate::session) fn term_to_tap(session: &mut Session, moves: Vec<Move>) -> Result<Tappable> {
    let term = session.go_to(&moves)?;
    Ok(tappable(
        &mut session.scratch().store,
        &session.display,
        term,
    )?)
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct CrowdRequest {
    pub moves: Vec<Move>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct CrowdGraph {
    picture: Picture,
    /// Each term, with the node that each of its redexes leads to.
    nodes: Vec<(Tappable, Vec<usize>)>,
}

/// The whole graph, for everyone to walk on.
pub(in crate::session) fn crowd_graph(
    session: &mut Session,
    request: CrowdRequest,
) -> Result<CrowdGraph> {
    let term = session.go_to(&request.moves)?;
    let (store, display, mut graph) = (
        &mut session.scratch().store,
        &session.display,
        SmallGraph::default(),
    );
    graph.add(store, term)?;
    let mut nodes = Vec::new();
    while let Some(&term) = graph.terms.get(nodes.len()) {
        if !graph.expand(store, nodes.len(), MAX_ROOM_TERMS)? {
            return Err(invalid(format!(
                "The room can walk on a graph of up to {MAX_ROOM_TERMS} terms, and this one has more. Take a few steps first, or a smaller term."
            )));
        }
        let shown = tappable(store, display, term)?;
        let target = |(_, path): &(Span, Path)| {
            store
                .step(term, path)
                .and_then(|reduct| graph.add(store, reduct))
        };
        let targets = shown.redexes.iter().map(target).collect::<Bounded<_>>()?;
        nodes.push((shown, targets));
    }
    let shape = graph.shape(&graph.edges(store)?);
    let scene = graph.scene(
        store,
        display,
        &shape,
        &|_| (Manner::Given, Ink::LINE),
        &[],
        request.room,
    );
    let spots = (0..nodes.len())
        .map(|node| graph.spot(store, display, node, ""))
        .collect();
    let summary = format!("The room on a graph of {} terms.", nodes.len());
    Ok(CrowdGraph {
        picture: Picture {
            scene,
            summary,
            spots,
        },
        nodes,
    })
}

/// Each reduction from the end of a branch, made standard.
pub(in crate::session) fn tighten(
    session: &mut Session,
    (moves, reductions): (Vec<Move>, Vec<Vec<Path>>),
) -> Result<Vec<Vec<Path>>> {
    let term = session.go_to(&moves)?;
    let mut calculus = session.scratch();
    reductions
        .iter()
        .map(|steps| Ok(calculus.standardize(term, steps)?.paths))
        .collect()
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct CornerRequest {
    pub moves: Vec<Move>,
    pub sides: [Vec<Path>; 2],
}

/// A tile's two sides, and some terms of which only one can be reached from both in a parallel step.
/// @internal
#[derive(Serialize, Tsify)]
pub struct CornerQuestion {
    sides: [String; 2],
    options: Vec<String>,
    right: usize,
}

/// One for each tile, in the order in which they are laid. A tile that leaves nothing to choose has none.
pub(in crate::session) fn corners(
    session: &mut Session,
    request: CornerRequest,
) -> Result<Vec<Option<CornerQuestion>>> {
    let start = session.go_to(&request.moves)?;
    let (calculus, display, stock) = (&mut session.scratch(), &session.display, Stock::empty());
    let tiling = Tiling::new(
        &mut calculus.store,
        start,
        &request.sides[0],
        &request.sides[1],
    )?;
    let question = |&(i, j): &(usize, usize)| -> Result<_> {
        let [left, right, corner] =
            [(i, j - 1), (i - 1, j), (i, j)].map(|at| tiling.corners[&at].term);
        let trial = &mut Trial::new(calculus, &stock, Assignment::default(), Effort::THOROUGH);
        let (from_left, from_right) = (
            trial.after(left, &Sign::PARALLEL)?,
            trial.after(right, &Sign::PARALLEL)?,
        );
        let (store, mut options) = (&mut trial.calculus.store, vec![corner]);
        for (own, other) in [(&from_left, &from_right), (&from_right, &from_left)] {
            let is_wrong =
                |&&term: &&Term| !other.is_partial && other.has(store, term) == Ok(false);
            options.extend(
                own.terms
                    .iter()
                    .rev()
                    .filter(is_wrong)
                    .take(MOST_WRONG_CORNERS - 1),
            );
        }
        let is_open = !store.alpha_equal(left, corner)? && !store.alpha_equal(right, corner)?;
        let mut text = |term: Term| display.text(store, term, BRIEF);
        let mut options = Vec::from_iter(
            options
                .into_iter()
                .take(1 + MOST_WRONG_CORNERS)
                .map(&mut text),
        );
        let corner = options[0].clone();
        options.sort();
        let right_one = options.iter().position(|it| *it == corner).unwrap_or(0);
        Ok((is_open && options.len() > 1).then(|| CornerQuestion {
            sides: [text(left), text(right)],
            options,
            right: right_one,
        }))
    };
    tiling.tiles.iter().map(question).collect()
}
