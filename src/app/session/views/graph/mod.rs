//! The reduction graph of the document's term, as it grows and as the history walks over it.

mod explorer;
mod facts;
mod figure;
mod near;
mod shaped;
mod theorems;

pub(in crate::session) use explorer::Explorer;

use crate::limits::{BRIEF, MAX_DRAWN_STEPS, MAX_SVG_LINKS};
use crate::scene::layout::{Arrangement, Room};
use crate::scene::{self, Ink, Item, Manner, Scene};
use crate::session::answers::picture::{Labels, Spot};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::history::run::SHORT_RUN;
use crate::session::text::tagged::Tagged;
use crate::session::{Pace, Session};
use explorer::{GraphView, Layout, Wishes, ZOOMED_LABEL};
use facts::Fact;
use figure::{Figure, ShownFlip, Trail};
use lambda_diamond::error::{Result, counted, invalid};
use lambda_diamond::limits::MAX_TEXT_BYTES;
use lambda_diamond::reduce::{OnCycle, Stepper, Stop, Strategy};
use lambda_diamond::term::{Holds, Path};
use near::Near;
use serde::{Deserialize, Serialize};
use theorems::Subject;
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
    /// The user's branch.
    pub moves: Vec<Move>,
    /// Without one, the picture is the graph alone.
    #[serde(default)]
    #[tsify(optional)]
    pub subject: Option<Subject>,
    /// Their paths are laid over it.
    pub strategies: Vec<Strategy>,
    pub by_force: bool,
    pub lacking: bool,
    /// Whether the page still has the last picture.
    pub has_picture: bool,
    pub pace: Pace,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GraphAnswer {
    /// Absent if the page's picture is still right.
    pub view: Option<GraphView>,
    pub facts: Vec<Fact>,
    /// Absent if the graph's shape says more, and has the branch in it.
    pub near: Option<Near>,
    /// The items to make bold, and the node to give a ground.
    pub bold: Vec<u32>,
    pub current: Option<u32>,
    /// The links from the user's last term, each with its redex.
    onward: Vec<(u32, Path)>,
    /// In a shape: for each link, a number that all of its family have.
    pub families: Vec<u32>,
    pub routes: Vec<Route>,
    pub flips: Vec<ShownFlip>,
    /// Where no tiles are drawn: each flip in words, and the path after it.
    pub listed_flips: Vec<(String, Vec<Path>)>,
    /// The nodes and the links of the path, by which it can be dragged.
    grips: Vec<u32>,
    pub caption: String,
    pub stages: usize,
}

/// A reduction that runs beside the edges.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Route {
    pub name: String,
    links: Vec<u32>,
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

/// The trail of a branch, if the graph has every step of it.
fn trail_of(explorer: &Explorer, visits: &[Visit]) -> Option<Trail> {
    let mut trail = Trail::at(0);
    for visit in visits {
        for &(node, nth) in &visit.edges {
            trail.edges.push((node, nth));
            trail.nodes.push(explorer.graph.targets(node)[nth] as usize);
        }
        if visit.node != Some(trail.end()) {
            return None;
        }
    }
    Some(trail)
}

pub(in crate::session) fn graph(
    session: &mut Session,
    request: GraphRequest,
) -> Result<GraphAnswer> {
    for moves in &request.branches {
        if session.can_go_to(moves)? {
            walk(session, moves, true)?;
        }
    }
    let visits = walk(session, &request.moves, true)?;
    let last = visits.last().and_then(|visit| visit.node);
    let trail = trail_of(explorer(session)?, &visits);
    let mut figure = match &request.subject {
        Some(subject) => theorems::figure(session, subject, &request.moves, trail)?,
        None => Figure::default(),
    };
    let is_history = matches!(request.subject, Some(Subject::History { .. }));
    if is_history {
        figure.current = last;
    }
    for &strategy in &request.strategies {
        let (name, steps) = strategy_route(session, strategy);
        let trail = explorer(session)?.trail(0, &steps, true);
        figure.routes.push((name, trail.unwrap_or(Trail::at(0))));
    }
    let has_tiles =
        !figure.shaded.is_empty() || figure.hole.is_some() || !figure.listed_flips.is_empty();
    if has_tiles && !shaped::has_shape(&explorer(session)?.graph) {
        let most = counted(shaped::MOST_NODES, "term");
        figure.caption += &format!(" Tiles are drawn only in a graph of up to {most}.");
    }
    session.go_to(&request.moves)?;
    let mut answer = draw(session, &request, &visits, &figure);
    let explorer = explorer(session)?;
    let has_branch = visits.iter().all(|visit| visit.node.is_some());
    if is_history && !(explorer.is_telling && shaped::has_shape(&explorer.graph) && has_branch) {
        answer.near = Some(near::near(
            session,
            &request.moves,
            request.pace,
            request.room,
        )?);
    }
    Ok(answer)
}

/// The user's branch has been replayed, and `visits` are its nodes.
fn draw(
    session: &mut Session,
    request: &GraphRequest,
    visits: &[Visit],
    figure: &Figure,
) -> GraphAnswer {
    let explorer = session
        .explorer
        .as_mut()
        .expect("the branch has walked over it");
    let wishes = Wishes {
        arrangement: if request.by_force {
            Arrangement::Force
        } else {
            Arrangement::Layered
        },
        shows_lacking: request.lacking,
        room: request.room,
    };
    let is_current = request.has_picture && explorer.has_drawn(wishes);
    let mut view = (!is_current).then(|| explorer.view(wishes));
    let drawn = explorer.drawn.as_ref().expect("it has just been drawn");
    let known = drawn.facts;
    let (mut flips, mut families) = (Vec::new(), Vec::new());
    if let Layout::Shape(form, plain) = &drawn.layout {
        let picture = &mut view.insert((**plain).clone()).picture;
        let visited = visits.iter().zip(&session.replay.states);
        let visited: Vec<_> = visited
            .filter_map(|(visit, state)| Some((visit.node?, state)))
            .collect();
        for (link, colour) in explorer.colours(form, &visited).into_iter().enumerate() {
            picture.scene.restyle(link, |manner, ink| {
                if *manner != Manner::Ghost {
                    *ink = Ink::colour(colour);
                }
            });
        }
        flips = figure.draw(explorer, &mut picture.scene);
        let spot = |flip: &ShownFlip| Spot::new(Item(flip.handle), flip.text.clone()).choosable();
        picture.spots.splice(0..0, flips.iter().map(spot));
        families = form.families[..explorer.graph.edge_count()].to_vec();
    }
    let numbers = |trail: &Trail| Vec::from_iter(explorer.links(trail).iter().map(|link| link.0));
    let grips = |trail: &Trail| {
        [
            numbers(trail),
            trail.nodes.iter().map(|&node| Item::node(node).0).collect(),
        ]
        .concat()
    };
    let last = visits.last().and_then(|visit| visit.node);
    let onward = |node: usize| {
        let edges = explorer.graph.edges(node).into_iter().flatten().enumerate();
        edges
            .map(|(nth, edge)| (explorer.link(node, nth).0, edge.path))
            .collect()
    };
    let route = |(name, trail): &(String, Trail)| Route {
        name: name.clone(),
        links: numbers(trail),
    };
    GraphAnswer {
        view,
        near: None,
        bold: figure
            .band
            .iter()
            .chain(&figure.bold)
            .flat_map(numbers)
            .collect(),
        current: figure.current.map(|node| Item::node(node).0),
        onward: last.map(onward).unwrap_or_default(),
        families,
        routes: figure.routes.iter().map(route).collect(),
        listed_flips: figure.listed_flips.clone(),
        flips,
        grips: figure.band.iter().flat_map(grips).collect(),
        caption: figure.caption.clone(),
        stages: figure.stages,
        facts: facts::describe(explorer, known),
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

/// The path that a strategy takes from the start, with a name for it.
fn strategy_route(session: &mut Session, strategy: Strategy) -> (String, Vec<Path>) {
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
        (steps.len() <= MAX_DRAWN_STEPS).then_some((steps, count == run.steps))
    });
    let (steps, is_whole) = listed.unwrap_or_default();
    let remark = match stop {
        Stop::Done if is_whole && is_complete => {
            format!(", in {}", counted(run.steps, "development"))
        }
        Stop::Done if is_whole => String::new(),
        Stop::Cycle if is_whole => ", then round again".to_owned(),
        _ => ", and more".to_owned(),
    };
    (
        format!("{strategy}: {}{remark}", counted(steps.len(), "step")),
        steps,
    )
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
