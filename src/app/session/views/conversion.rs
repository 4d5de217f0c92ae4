//! Church–Rosser as it is used: convertible terms have a common reduct. For `M =β N` two graphs grow
//! until they touch, and the peaks of a zigzag fall until one valley is left.

use super::small_graph::{MOST_TERMS, SmallGraph};
use super::tiling;
use crate::limits::{BRIEF, MAX_TILES, SPOT};
use crate::scene::layout::{Arrow, Room, Seat, Sketch};
use crate::scene::{Ink, Item, Manner, Stroke};
use crate::session::Session;
use crate::session::answers::picture::{Beat, Picture, Spot};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::check::{Verdict, zigzag_of};
use lambda_diamond::error::{Bounded, Result, counted, excerpt, invalid};
use lambda_diamond::read::{Chain, Relation};
use lambda_diamond::reduce::{Calculus, Stop, Strategy};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::bohm::{Comparison, compare};
use lambda_diamond::theory::{Join, RedexSet, Tiling, check_steps};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A longer side is drawn as one arrow.
const LONGEST_DRAWN_SIDE: usize = 7;
/// With more terms, the two paths would be lost among the others.
const MOST_GROWN: usize = 16;
const NORMALIZING_STEPS: u64 = 100_000;
const HEAD_STEPS: u64 = 100;
/// Names and binders of a term in a caption.
const QUOTED_NAMES: usize = 20;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct ConversionRequest {
    pub beat: usize,
    /// What a student has marked on the two sides of the next tile.
    pub marked: [Vec<Path>; 2],
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ConversionView {
    /// The last beat.
    pub last: usize,
    pub caption: String,
    pub picture: Picture,
    /// Of laying the last tile.
    beats: Vec<Beat>,
    /// The links of the two paths, and the node where they meet.
    bold: Vec<u32>,
    pub next_tile: Option<NextTile>,
    /// The second term, if only its Böhm tree tells it from the first.
    to_compare: Option<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct NextTile {
    /// The top, with the redexes of its two steps, and the terms that those lead to.
    top: ShownTerm,
    sides: [ShownTerm; 2],
    /// For each side, whether what is marked there leads to the corner.
    pub is_closed: [bool; 2],
}

impl ConversionView {
    fn of(picture: Picture, caption: String) -> ConversionView {
        ConversionView {
            last: 0,
            picture: Picture {
                summary: caption.clone(),
                ..picture
            },
            caption,
            beats: Vec::new(),
            bold: Vec::new(),
            next_tile: None,
            to_compare: None,
        }
    }
}

/// Whether a chain has a link that is no reduction from left to right.
pub(in crate::session) fn is_conversion(chain: &Chain) -> bool {
    let mut links = chain.links.iter();
    links.any(|link| {
        link.marks.is_backwards || matches!(link.relation, Relation::Convertible { .. })
    })
}

pub(in crate::session) fn conversion(
    session: &mut Session,
    request: ConversionRequest,
) -> Result<ConversionView> {
    let is_chosen = |chain: &&Chain| chain.term == session.outline.chosen && is_conversion(chain);
    let chain = session.chains.iter().find(is_chosen);
    let chain = chain.ok_or_else(|| {
        invalid("Write two terms with “=” between them, or steps in both directions.")
    })?;
    let (calculus, display) = (&mut session.scratch(), &session.display);
    if let [link] = &chain.links[..]
        && matches!(link.relation, Relation::Convertible { .. })
    {
        let ends = [chain.first.term, link.to.term];
        let meeting = calculus.meet(ends[0], ends[1]);
        return match meeting.valley {
            Some(valley) => growing(&mut calculus.store, display, ends, &valley, &request),
            None if meeting.verdict == Verdict::Wrong => {
                let mut view = apart(calculus, display, ends, request.room);
                view.to_compare = view
                    .to_compare
                    .map(|_| session.text[link.to.span.clone()].to_owned());
                Ok(view)
            }
            None => Err(invalid(
                "No common reduct was found within the budget. Write a term between the two, with “=” on each side.",
            )),
        };
    }
    let zigzag = zigzag_of(calculus, chain).map_err(|nth| {
        let to = excerpt(&session.text[chain.links[nth].to.span.clone()]);
        invalid(format!("The link to “{to}” does not hold as it is written, by β and δ. Check says what is wrong with it."))
    })?;
    let rows = zigzag.count_backwards();
    if rows * (zigzag.steps.len() - rows) > MAX_TILES {
        return Err(invalid(format!(
            "The picture takes up to {}. Write a shorter zigzag.",
            counted(MAX_TILES, "tile")
        )));
    }
    let tiling = Tiling::under(&mut calculus.store, &zigzag);
    falling(&mut calculus.store, display, &tiling, &request)
}

fn meeting_in_words(store: &mut Store, display: &Display, valley: &Join) -> String {
    format!(
        "The two ends meet in {}, after {} on the left and {} on the right.",
        display.text(store, valley.term, QUOTED_NAMES),
        counted(valley.left.len(), "step"),
        counted(valley.right.len(), "step")
    )
}

fn falling(
    store: &mut Store,
    display: &Display,
    tiling: &Tiling,
    request: &ConversionRequest,
) -> Result<ConversionView> {
    let laid = request.beat.min(tiling.tiles.len());
    let is_laid = |at| tiling.rim.contains(&at) || tiling.tiles[..laid].contains(&at);
    let is_peak = |&&(i, j): &&(usize, usize)| is_laid((i - 1, j)) && is_laid((i, j - 1));
    let caption = match tiling.tiles[laid..].iter().filter(is_peak).count() {
        0 => meeting_in_words(store, display, &tiling.join()?),
        peaks => format!(
            "The zigzag has {}. A tile pushes a peak down: each side contracts what remains of the other.",
            counted(peaks, "peak")
        ),
    };
    let (rows, columns) = tiling.size;
    let colours = [
        Vec::from_iter(0..rows),
        Vec::from_iter(rows..rows + columns),
    ];
    let (mut picture, beats) = tiling::picture(
        store,
        display,
        tiling,
        laid,
        [&colours[0], &colours[1]],
        request.room,
    );
    // No term of a zigzag need be one of the history.
    picture
        .spots
        .iter_mut()
        .for_each(|spot| (spot.steps, spot.after) = (None, None));
    let next_tile = tiling
        .tiles
        .get(laid)
        .map(|&at| next_tile(store, display, tiling, at, &request.marked));
    Ok(ConversionView {
        last: tiling.tiles.len(),
        next_tile: next_tile.transpose()?,
        beats,
        ..ConversionView::of(picture, caption)
    })
}

fn next_tile(
    store: &mut Store,
    display: &Display,
    tiling: &Tiling,
    (i, j): (usize, usize),
    marked: &[Vec<Path>; 2],
) -> Bounded<NextTile> {
    let [top, left, right, corner] =
        [(i - 1, j - 1), (i, j - 1), (i - 1, j), (i, j)].map(|at| &tiling.corners[&at]);
    let mut tagged = Tagged::alike(top.term, left.by_left.paths(), (i - 1) % Ink::COLOURS);
    tagged.tags.extend(
        Tagged::alike(
            top.term,
            right.by_right.paths(),
            (tiling.size.0 + j - 1) % Ink::COLOURS,
        )
        .tags,
    );
    tagged.tags.sort_by(|a, b| a.0.cmp(&b.0));
    tagged.tags.dedup_by(|a, b| a.0 == b.0);
    let mut side = |term: Term, marked: &[Path]| -> Bounded<(ShownTerm, bool)> {
        let all = RedexSet::all(store, term)?;
        let end = all.among(marked).contract(store, term)?;
        let shown = display.show(
            store,
            &Tagged::plain(term),
            BRIEF,
            Showing::All,
            all.paths(),
        );
        Ok((shown, store.alpha_equal(end, corner.term)?))
    };
    let (left, right) = (side(left.term, &marked[0])?, side(right.term, &marked[1])?);
    Ok(NextTile {
        top: display.show(store, &tagged, BRIEF, Showing::Tagged, &tagged.paths()),
        sides: [left.0, right.0],
        is_closed: [left.1, right.1],
    })
}

/// Each beat adds what is one step further from either term, and the last one shows the two paths.
fn growing(
    store: &mut Store,
    display: &Display,
    ends: [Term; 2],
    valley: &Join,
    request: &ConversionRequest,
) -> Result<ConversionView> {
    let (sides, met) = (
        [&valley.left, &valley.right],
        meeting_in_words(store, display, valley),
    );
    let rounds = valley.left.len().max(valley.right.len());
    if rounds > LONGEST_DRAWN_SIDE {
        let arrows = sides.map(|steps| {
            Arrow::new(Stroke::Many, Ink::TEXT, counted(steps.len(), "step")).provided()
        });
        let [left, right] = arrows;
        let seats = [(ends[0], -1, 0), (ends[1], 1, 0), (valley.term, 0, 1)];
        let picture = sketched(
            store,
            display,
            &seats,
            vec![(0, 2, left), (1, 2, right)],
            request.room,
        );
        return Ok(ConversionView::of(picture, met));
    }
    let mut graph = SmallGraph::default();
    let starts = [graph.add(store, ends[0])?, graph.add(store, ends[1])?];
    let mut paths = Vec::new();
    for (end, steps) in ends.into_iter().zip(sides) {
        let terms = check_steps(store, end, steps, "the valley")?;
        paths.push(
            terms
                .into_iter()
                .map(|it| graph.add(store, it))
                .collect::<Bounded<Vec<_>>>()?,
        );
    }
    let mut is_whole = true;
    for round in 0..rounds {
        for path in paths.iter().filter(|path| round + 1 < path.len()) {
            is_whole &= graph.expand(store, path[round], MOST_GROWN.min(MOST_TERMS))?;
        }
    }
    let edges = graph.edges(store)?;
    let distances = starts.map(|start| distances_from(start, &edges, graph.terms.len()));
    let round = request.beat.min(rounds);
    let is_grown = |side: usize, node: usize| distances[side][node] <= round;
    let style = |edge: usize| {
        let from = edges[edge].0 as usize;
        (
            Manner::Given,
            Ink::colour(usize::from(distances[1][from] < distances[0][from])),
        )
    };
    let shape = graph.shape(&edges).with_on_left(starts[0], starts[1]);
    let scene = graph.scene(store, display, &shape, &style, &[], request.room);
    let is_shown =
        |node: usize| node >= graph.terms.len() || is_grown(0, node) || is_grown(1, node);
    let shown = (0..graph.terms.len()).filter(|&node| is_shown(node));
    let spot = |(nth, node)| Spot {
        item: Item::node(nth).0,
        ..graph.spot(store, display, node, "")
    };
    let spots = shown.enumerate().map(spot).collect();
    let caption = match round {
        _ if round == rounds => {
            met + if is_whole {
                ""
            } else {
                " Some other reducts are left out."
            }
        }
        0 => "Do these two terms have a common reduct? Both graphs grow, a step at a time."
            .to_owned(),
        _ => format!(
            "Within {} of each, the two graphs do not touch yet.",
            counted(round, "step")
        ),
    };
    let picture = Picture {
        scene: scene.only(is_shown),
        summary: String::new(),
        spots,
    };
    let mut view = ConversionView {
        last: rounds,
        ..ConversionView::of(picture, caption)
    };
    if round == rounds {
        let steps = paths.iter().flat_map(|path| path.windows(2));
        let links = steps.filter_map(|it| {
            edges
                .iter()
                .position(|&edge| edge == (it[0] as u32, it[1] as u32))
        });
        view.bold = links
            .map(Item::link)
            .chain([Item::node(paths[0][valley.left.len()])])
            .map(|it| it.0)
            .collect();
    }
    Ok(view)
}

fn distances_from(start: usize, edges: &[(u32, u32)], count: usize) -> Vec<usize> {
    let mut distances = vec![usize::MAX; count];
    distances[start] = 0;
    for _ in 0..count {
        for &(from, to) in edges {
            distances[to as usize] =
                distances[to as usize].min(distances[from as usize].saturating_add(1));
        }
    }
    distances
}

/// Why two terms have no common reduct.
fn apart(
    calculus: &mut Calculus,
    display: &Display,
    ends: [Term; 2],
    room: Room,
) -> ConversionView {
    let runs = ends.map(|it| calculus.reduce(it, Strategy::Normal, NORMALIZING_STEPS));
    let store = &mut calculus.store;
    let (mut seats, mut arrows, mut lowest) = (Vec::new(), Vec::new(), Vec::new());
    for ((end, run), column) in ends.into_iter().zip(&runs).zip([-2, 2]) {
        let has_steps = run.stop == Stop::Done && run.steps > 0;
        seats.push((end, column, usize::from(!has_steps)));
        if has_steps {
            arrows.push((
                seats.len() - 1,
                seats.len(),
                Arrow::new(Stroke::Many, Ink::TEXT, counted(run.steps, "step")),
            ));
            seats.push((run.term, column, 1));
        }
        lowest.push(seats.len() - 1);
    }
    arrows.push((
        lowest[0],
        lowest[1],
        Arrow::new(Stroke::Dotted, Ink::WARNING, "never meet"),
    ));
    let has_normal_forms = runs.iter().all(|run| run.stop == Stop::Done);
    let has_trees = !has_normal_forms
        && matches!(
            compare(store, ends[0], ends[1], HEAD_STEPS),
            Comparison::Different(_)
        );
    let why = match (has_normal_forms, has_trees) {
        (true, _) => {
            "They have two different normal forms. A common reduct would have both, and a term has at most one."
        }
        (_, true) => "Their Böhm trees differ, and no step changes a term’s tree.",
        _ => "All that the one can become has been tried, and the other reaches none of it.",
    };
    let picture = sketched(store, display, &seats, arrows, room);
    ConversionView {
        to_compare: has_trees.then(String::new),
        ..ConversionView::of(
            picture,
            format!("The two terms have no common reduct. {why}"),
        )
    }
}

/// Each seat is a term, its column and its row.
fn sketched(
    store: &mut Store,
    display: &Display,
    seats: &[(Term, i32, usize)],
    arrows: Vec<(usize, usize, Arrow)>,
    room: Room,
) -> Picture {
    let seat = |&(_, column, row): &(Term, i32, usize)| Seat {
        name: String::new(),
        column,
        row,
    };
    let sketch = Sketch {
        seats: seats.iter().map(seat).collect(),
        arrows,
    };
    let terms = PictureTerms(seats.iter().map(|it| (Tagged::plain(it.0), None)).collect());
    let spot = |(node, it): (usize, &(Term, i32, usize))| {
        Spot::new(Item::node(node), display.text(store, it.0, SPOT))
    };
    let spots = seats.iter().enumerate().map(spot).collect();
    let scene = terms
        .fit(store, display, room, |labels, room| {
            (sketch.lay_out(labels, room), ())
        })
        .scene;
    Picture {
        scene,
        summary: String::new(),
        spots,
    }
}
