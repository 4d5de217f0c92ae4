//! The reduction graph of the document's term, as it grows and as the history walks over it.

mod explorer;
mod facts;
mod near;

pub(in crate::session) use explorer::Explorer;

use crate::limits::{BRIEF, MAX_DRAWN_STEPS, MAX_SVG_LINKS};
use crate::scene::layout::{Arrangement, Room};
use crate::scene::{self, Item, Scene};
use crate::session::answers::picture::{Labels, Route};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::history::run::SHORT_RUN;
use crate::session::text::tagged::Tagged;
use crate::session::{Pace, Session};
use explorer::{GraphView, ZOOMED_LABEL};
use facts::Fact;
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::limits::MAX_TEXT_BYTES;
use lambda_diamond::reduce::{OnCycle, Stepper, Stop, Strategy};
use lambda_diamond::term::{Holds, Path};
use near::Near;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The route of the strategy `complete` has up to this many developments.
const DRAWN_DEVELOPMENTS: u64 = 8;
/// A way to a node is sought from this many of the branch's last terms, and then from the start.
const RECENT_TERMS: usize = 20;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GraphRequest {
    /// The graph is extended along all of these.
    pub branches: Vec<Vec<Move>>,
    /// Moves to trace, and how many of them only lead to the start. The first is the user's branch.
    pub routes: Vec<(Vec<Move>, usize)>,
    pub by_force: bool,
    pub lacking: bool,
    /// Whether the page still has the last picture.
    pub has_picture: bool,
    pub pace: Pace,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GraphAnswer {
    /// Absent if the page's picture is still right.
    pub view: Option<GraphView>,
    pub traces: Vec<Trace>,
    pub facts: Vec<Fact>,
    /// Absent if the whole graph can be read, and has the branch in it.
    pub near: Option<Near>,
}

/// Where some moves go in the graph.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Trace {
    pub links: Vec<u32>,
    pub node: Option<u32>,
    /// The last node's links, each with its redex.
    onward: Vec<(u32, Path)>,
}

/// The node of a term of a branch, and the edges that the move to it takes.
#[derive(Default)]
struct Visit {
    node: Option<usize>,
    /// Each is a node, and which of its edges.
    edges: Vec<(usize, usize)>,
}

fn explorer(session: &mut Session) -> Result<&mut Explorer> {
    let explorer = match session.explorer.take() {
        Some(explorer) => explorer,
        None => Explorer::new(&session.original, session.start, &session.preferences)?,
    };
    Ok(session.explorer.insert(explorer))
}

/// Follows a branch over the graph, and gives a visit for each of its terms. It can explore on the
/// way.
fn walk(session: &mut Session, moves: &[Move], explores: bool) -> Result<Vec<Visit>> {
    session.go_to(moves)?;
    explorer(session)?;
    let explorer = session.explorer.as_mut().expect("it has just been made");
    let store = &mut session.calculus.store;
    let mut visits = vec![Visit {
        node: Some(0),
        edges: Vec::new(),
    }];
    for (at, next) in moves.iter().enumerate() {
        let mut visit = Visit::default();
        if let Some(from) = visits[at].node
            && let Some(steps) = next.single_steps(store, session.replay.states[at].term)
            && steps.len() <= MAX_DRAWN_STEPS
        {
            // Following a run would only add a stick to the graph.
            let explores =
                explores && matches!(next, Move::Step(_) | Move::Run(Strategy::Complete, 1, _));
            visit.node = steps.iter().try_fold(from, |node, path| {
                let nth = explorer.edge_at(node, path, explores)?;
                visit.edges.push((node, nth));
                Some(explorer.graph.targets(node)[nth] as usize)
            });
        }
        if visit.node.is_none() {
            visit.node = explorer
                .graph
                .find(store, session.replay.states[at + 1].term);
        }
        visits.push(visit);
    }
    let mut end = session.replay.last().term;
    if explorer.reached_end.is_none() && !store.holds(end, Holds::REDEX) {
        explorer.graph.calculus.store.adopt(store, &mut [&mut end]);
        explorer.reached_end = Some(end);
    }
    if explores && let Some(last) = visits[moves.len()].node {
        explorer.expand(last);
    }
    Ok(visits)
}

pub(in crate::session) fn graph(
    session: &mut Session,
    request: GraphRequest,
) -> Result<GraphAnswer> {
    for moves in &request.branches {
        walk(session, moves, true)?;
    }
    let mut walks = Vec::new();
    for (moves, skip) in &request.routes {
        walks.push((walk(session, moves, true)?, *skip));
    }
    let explorer = explorer(session)?;
    let arrangement = if request.by_force {
        Arrangement::Force
    } else {
        Arrangement::Layered
    };
    let is_current =
        request.has_picture && explorer.has_drawn(arrangement, request.lacking, request.room);
    let view = (!is_current).then(|| explorer.view(arrangement, request.lacking, request.room));
    let traces = walks
        .iter()
        .map(|(visits, skip)| trace(explorer, visits, *skip))
        .collect();
    let drawn = explorer.drawn.as_ref().expect("it has just been drawn");
    let has_branch = walks
        .first()
        .is_some_and(|(visits, _)| visits.iter().all(|it| it.node.is_some()));
    let needs_near = !(drawn.fits && has_branch);
    let facts = facts::describe(explorer, drawn.facts);
    let near = match request.routes.first() {
        Some((branch, _)) if needs_near => {
            Some(near::near(session, branch, request.pace, request.room)?)
        }
        _ => None,
    };
    Ok(GraphAnswer {
        view,
        traces,
        facts,
        near,
    })
}

fn trace(explorer: &Explorer, visits: &[Visit], skip: usize) -> Trace {
    let edges = visits.iter().skip(skip + 1).flat_map(|visit| &visit.edges);
    let last = visits.last().and_then(|visit| visit.node);
    let mut onward = Vec::new();
    if let Some(node) = last {
        for (nth, edge) in explorer.graph.edges(node).into_iter().flatten().enumerate() {
            onward.push((explorer.link(node, nth), edge.path));
        }
    }
    Trace {
        links: edges.map(|&(node, nth)| explorer.link(node, nth)).collect(),
        node: last.map(|node| Item::node(node).0),
        onward,
    }
}

/// Explores for one slice. Gives the count of nodes, unless there is no more to do within
/// `max_nodes`.
pub(in crate::session) fn grow(session: &mut Session, max_nodes: usize) -> Result<Option<usize>> {
    Ok(explorer(session)?.grow(max_nodes))
}

/// The next picture is laid out afresh, and not round the nodes that were drawn.
pub(in crate::session) fn forget_places(session: &mut Session, (): ()) -> Result<()> {
    explorer(session)?.forget_picture();
    Ok(())
}

/// The path that a strategy takes from the start.
pub(in crate::session) fn strategy_route(
    session: &mut Session,
    strategy: Strategy,
) -> Result<Route> {
    let is_complete = strategy == Strategy::Complete;
    let store = &mut session.calculus.store;
    let mut run = Stepper::new(store, session.start, strategy);
    let length = if is_complete {
        DRAWN_DEVELOPMENTS
    } else {
        SHORT_RUN
    };
    let stop = run.advance(length, OnCycle::Stop);
    // Developments can grow fast, so the route has as many of them as can be listed.
    let listed = (0..=run.steps).rev().find_map(|count| {
        let steps = Move::run(strategy, count).single_steps(store, session.start)?;
        Some((steps, count == run.steps))
    });
    let (steps, is_whole) = listed.unwrap_or_default();
    let mut route = Route::new(&strategy.to_string(), &[], &steps);
    route.name += &match stop {
        Stop::Done if is_whole && is_complete => {
            format!(", in {}", counted(run.steps, "development"))
        }
        Stop::Done if is_whole => String::new(),
        Stop::Cycle if is_whole => ", then round again".to_owned(),
        _ => ", and more".to_owned(),
    };
    Ok(route)
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct WayRequest {
    pub moves: Vec<Move>,
    pub item: u32,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Way {
    /// How many moves of the branch it starts after.
    keep: usize,
    pub steps: Vec<Path>,
}

/// Real steps to a node or along a link, from the latest term of the branch that can get there.
pub(in crate::session) fn way_to(session: &mut Session, request: WayRequest) -> Result<Way> {
    let visits = walk(session, &request.moves, false)?;
    let explorer = explorer(session)?;
    let (goal, last_step) = explorer.locate(Item(request.item))?;
    for keep in (0..visits.len()).rev().take(RECENT_TERMS).chain([0]) {
        if let Some(from) = visits[keep].node
            && let Some(mut steps) = explorer.graph.route(from, goal)
        {
            steps.extend(last_step);
            return Ok(Way { keep, steps });
        }
    }
    Err(invalid("No known steps lead there."))
}

/// A node's term, or a link's with its redex.
pub(in crate::session) fn item(session: &mut Session, item: u32) -> Result<ShownTerm> {
    let explorer = explorer(session)?;
    let (node, redex) = explorer.locate(Item(item))?;
    let term = explorer.graph.named(node);
    let tagged = match redex {
        Some(path) => Tagged::one(term, &path, 0),
        None => Tagged::plain(term),
    };
    let store = &mut explorer.graph.calculus.store;
    Ok(explorer
        .display
        .show(store, &tagged, BRIEF, Showing::Tagged, &tagged.paths()))
}

pub(in crate::session) fn labels(session: &mut Session, nodes: Vec<usize>) -> Result<Labels> {
    let explorer = explorer(session)?;
    let mut wordings = Vec::new();
    for node in nodes {
        explorer.locate(Item::node(node))?;
        wordings.push(explorer.wording(node));
    }
    Ok(Labels {
        scene: Scene::of_labels(&scene::labels(&wordings, ZOOMED_LABEL)),
    })
}

/// The plain text of each term, for an export to carry.
pub(in crate::session) fn plain_terms(session: &mut Session, (): ()) -> Result<Vec<String>> {
    let graph = &mut explorer(session)?.graph;
    let count = graph.node_count().min(MAX_SVG_LINKS);
    let mut bytes = 0;
    let text = |node| {
        let text = graph.term(node)?.ok()?;
        bytes += text.len();
        (bytes <= MAX_TEXT_BYTES).then_some(text)
    };
    Ok((0..count).map_while(text).collect())
}
