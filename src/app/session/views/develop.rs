//! The Develop view: a parallel step beside the complete development.

use super::family::Family;
use crate::limits::{BRIEF, MAX_DEVELOPMENT_STATES, SPOT, WHOLE};
use crate::scene::layout::{Appearance, Arrow, Room, Shape, triangle, triangle_so_far};
use crate::scene::{Ink, Item, Kind, Manner, Stroke};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot, parallel_arrow};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::history::replay::tag_at;
use crate::session::motion::Change;
use crate::session::motion::text::{End, TextFrame, frames};
use crate::session::text::display::{Display, in_sight};
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result, counted, grouped};
use lambda_diamond::limits::MAX_LABEL;
use lambda_diamond::print::Notation;
use lambda_diamond::term::{Path, Store};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::orders::{Orders, longest_development};
use lambda_diamond::theory::parallel::derive;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DevelopRequest {
    pub moves: Vec<Move>,
    /// Without a choice, the first redex is chosen.
    pub chosen: Option<Vec<Path>>,
    /// The steps so far of the user's own order.
    pub order: Vec<Path>,
    pub as_orders: bool,
    /// Whether the picture has all the parallel reducts, if they are few enough.
    #[serde(default)]
    #[tsify(optional)]
    pub as_family: bool,
    /// Whether a slide has yet to introduce the marks on what remains of a redex.
    #[serde(default)]
    #[tsify(optional)]
    pub hides_residuals: bool,
    /// How much of the triangle is drawn. Without one, all is.
    #[serde(default)]
    #[tsify(optional)]
    pub beat: Option<usize>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct DevelopView {
    /// `X`, `Y` and `cdev X`.
    pub terms: [ShownTerm; 3],
    all: Vec<Path>,
    chosen: Vec<Path>,
    /// The chosen step as single steps.
    sequence: Vec<Path>,
    label: String,
    /// What is left to do in `Y`, and what is new.
    pub remark: String,
    /// The terms of the user's own order, each with what remains of the set.
    order: Vec<ShownTerm>,
    /// For each of those, the length of the longest development that is left.
    heights: Vec<String>,
    /// For each node of the family, a set that gives it.
    family: Vec<Vec<Path>>,
    finished: bool,
    pub picture: Picture,
    /// The items of the picture that the user's order goes through.
    trail: Vec<u32>,
}

pub(in crate::session) fn develop(
    session: &mut Session,
    request: DevelopRequest,
) -> Result<DevelopView> {
    let term = session.go_to(&request.moves)?;
    let store = &mut session.scratch().store;
    let display = &session.display;
    let all = RedexSet::all(store, term)?;
    let first = all.paths().iter().take(1).cloned().collect();
    let set = all.among(&request.chosen.unwrap_or(first));
    let (_, closing) = set.with_residuals(store, term, &all)?;

    let x = Tagged::numbered(session.replay.last(), all.paths());
    let y = x.after(store, &set)?;
    let cdev = Tagged::plain(store.cdev(term)?);
    let corners = [&x, &y, &cdev];
    let stops = follow_order(store, x.only(&set), &request.order)?;
    let family = request
        .as_family
        .then(|| Family::of(store, term, &all))
        .transpose()?
        .flatten();
    let (picture, trail) = if let Some(family) = &family {
        let (picture, y) =
            family.picture(store, display, &all, y.term, request.beat, request.room)?;
        (picture, Vec::from_iter(y.map(|node| Item::node(node).0)))
    } else if request.as_orders {
        all_orders(
            store,
            display,
            &set,
            &stops[0],
            &request.order[..stops.len() - 1],
            request.room,
        )?
    } else {
        let mut whole = triangle_of(store, display, corners, &set, &closing, request.room);
        if request.as_family {
            let sets = if all.len() < 50 {
                grouped(1_u64 << all.len())
            } else {
                format!("2^{}", all.len())
            };
            whole.summary = format!(
                "There are {sets} sets of redexes, too many to draw, so this is the chosen one. {}",
                whole.summary
            );
        }
        if request.hides_residuals {
            whole.scene = whole.scene.without_underlines(|node| node > 0);
        }
        (
            so_far(whole, request.beat, &set, &all, store.notation),
            Vec::new(),
        )
    };
    let remark = remark(store, display, &y, &cdev)?;
    let derivation = derive(store, term, &set)?;
    let sequence = set.sequence();
    let mut heights = Vec::new();
    for stop in &stops {
        let remaining = RedexSet::new(store, stop.term, &stop.paths())?;
        heights.push(label_text(longest_development(
            store, stop.term, &remaining,
        )?));
    }
    Ok(DevelopView {
        terms: [(&x, set.paths()), (&y, &[]), (&cdev, &[])]
            .map(|(corner, chosen)| display.show(store, corner, WHOLE, Showing::All, chosen)),
        all: all.paths().to_vec(),
        chosen: set.paths().to_vec(),
        label: label_text(derivation[0].label),
        remark,
        heights,
        family: family.map(|it| it.sets).unwrap_or_default(),
        order: stops
            .iter()
            .map(|stop| display.show(store, stop, BRIEF, Showing::Tagged, &stop.paths()))
            .collect(),
        finished: stops.last().is_some_and(|stop| stop.tags.is_empty()),
        picture,
        trail,
        sequence,
    })
}

/// It speaks only of marks that can be seen. A name may hide a redex.
fn remark(store: &mut Store, display: &Display, y: &Tagged, cdev: &Tagged) -> Bounded<String> {
    let mut shows_new = |tagged: &Tagged| -> Bounded<bool> {
        let mut new = RedexSet::all(store, tagged.term)?.paths().to_vec();
        new.retain(|path| tag_at(&tagged.tags, path).is_none());
        let new = Tagged::alike(tagged.term, &new, 0);
        Ok(!display.without_hidden(store, &new, &[]).tags.is_empty())
    };
    let of_new = match (shows_new(y)?, shows_new(cdev)?) {
        (true, _) => {
            " A redex marked “new” in Y was created by the step, so the complete development does not contract it."
        }
        (false, true) => {
            " Contracting all of X creates a redex, marked “new”, so cdev\u{a0}X is not normal."
        }
        (false, false) => "",
    };
    let of_residuals = match (
        y.tags.len(),
        display.without_hidden(store, y, &[]).tags.len(),
    ) {
        (0, _) => "No residual is left in Y, so Y is cdev\u{a0}X.",
        (_, 0) => "The residuals in Y are hidden in its names, and they lead on to cdev\u{a0}X.",
        _ => "The numbered redexes of Y are residuals, and they lead on to cdev\u{a0}X.",
    };
    Ok(store.notation.restate(&format!("{of_residuals}{of_new}")))
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct ParallelFilmRequest {
    pub moves: Vec<Move>,
    pub chosen: Vec<Path>,
}

/// The beats of `X ⇒ Y`. The redexes that are not chosen keep their colours.
pub(in crate::session) fn film(
    session: &mut Session,
    request: ParallelFilmRequest,
) -> Result<Vec<TextFrame>> {
    let term = session.go_to(&request.moves)?;
    let store = &mut session.scratch().store;
    let display = &session.display;
    let all = RedexSet::all(store, term)?;
    let set = all.among(&request.chosen);
    if set.is_empty() {
        return Ok(Vec::new());
    }
    let mut x = Tagged::numbered(session.replay.last(), all.paths());
    x.tags.retain(|(path, _)| !set.contains(path));
    let y = x.after(store, &set)?;
    let before = display.print(store, x.term, WHOLE, &[], &in_sight(set.paths()));
    let after = display.print(store, y.term, WHOLE, &[], &[]);
    let ends = [(&before, &x), (&after, &y)].map(|(printed, followed)| End { printed, followed });
    Ok(frames(
        store,
        display.style(WHOLE),
        ends,
        &Change::Parallel(set),
    ))
}

/// The terms along the user's order, for as long as it contracts residuals of the set.
fn follow_order(store: &mut Store, start: Tagged, order: &[Path]) -> Bounded<Vec<Tagged>> {
    let mut stops = vec![start];
    for (at, path) in order.iter().enumerate() {
        if tag_at(&stops[at].tags, path).is_none() {
            break;
        }
        stops.push(stops[at].after(store, &RedexSet::single(path))?);
    }
    Ok(stops)
}

fn triangle_of(
    store: &mut Store,
    display: &Display,
    corners: [&Tagged; 3],
    set: &RedexSet,
    closing: &RedexSet,
    room: Room,
) -> Picture {
    let [x, y, cdev] = corners;
    let arrows = [
        parallel_arrow(&x.only(set)),
        parallel_arrow(y).provided(),
        Arrow::new(Stroke::Parallel, Ink::TEXT, "all redexes"),
    ];
    let notation = store.notation;
    let summary = notation.restate(&format!(
        "Triangle: X ⇒ Y by {}, and Y ⇒ cdev X by {}.",
        arrows[0].caption, arrows[1].caption
    ));
    // A residual that a name hides would unfold it, and the picture would not match the text.
    let y_in_sight = display.without_hidden(store, y, &[]);
    let terms = [x.only(set), y_in_sight, cdev.clone()].map(|corner| (corner, None));
    let fitted = PictureTerms(terms.into()).fit(store, display, room, |labels, room| {
        (triangle(labels, &arrows, notation, room), ())
    });
    let [x, y, cdev] = corners.map(|corner| display.text(store, corner.term, SPOT));
    let spot = |node: usize, name: &str, text: String| {
        Spot::new(
            Item::node(node),
            format!("{} is {text}", notation.restate(name)),
        )
    };
    let spots = vec![
        spot(0, "X", x),
        spot(1, "Y", y).reached(None, set.sequence()),
        spot(2, "cdev X", cdev).reached(Some(1), closing.sequence()),
    ];
    Picture {
        scene: fitted.scene,
        summary,
        spots,
    }
}

/// The triangle at one beat of a lecture, with what is said then.
fn so_far(
    whole: Picture,
    beat: Option<usize>,
    set: &RedexSet,
    all: &RedexSet,
    notation: Notation,
) -> Picture {
    let Some(scene) = beat.and_then(|beat| triangle_so_far(&whole.scene, beat)) else {
        return whole;
    };
    let words = match beat {
        Some(0) => format!(
            "X has {}, and we choose {}.",
            counted(all.len(), "redex"),
            set.len()
        ),
        Some(1) => "One parallel step contracts what we have chosen, and gives Y.".to_owned(),
        _ => "Contracting all the redexes of X gives cdev X. Can Y get there in one parallel step?"
            .to_owned(),
    };
    Picture::unfinished(scene, &notation.restate(&words))
}

fn label_text(label: u64) -> String {
    if label > MAX_LABEL {
        format!("over 2^{}", MAX_LABEL.count_ones())
    } else {
        label.to_string()
    }
}

/// The graph of all orders, and the items along one of them.
fn all_orders(
    store: &mut Store,
    display: &Display,
    set: &RedexSet,
    start: &Tagged,
    order: &[Path],
    room: Room,
) -> Bounded<(Picture, Vec<u32>)> {
    let orders = Orders::new(store, start.term, set, MAX_DEVELOPMENT_STATES)?;
    let mut states = vec![start.clone()];
    let mut spots =
        vec![Spot::new(Item::node(0), display.text(store, start.term, SPOT)).choosable()];
    let mut edges = Vec::new();
    let mut inks = Vec::new();
    for (from, steps) in orders.steps.iter().enumerate() {
        for (nth, &to) in steps.iter().enumerate() {
            let (path, tag) = states[from].tags[nth].clone();
            if to == states.len() {
                let state = states[from].after(store, &RedexSet::single(&path))?;
                let text = display.text(store, state.term, SPOT);
                let text = format!("{text}, with {} to go", counted(state.tags.len(), "redex"));
                spots.push(Spot::new(Item::node(to), text).reached(Some(from), vec![path]));
                states.push(state);
            }
            edges.push((from as u32, to as u32));
            inks.push(Ink::colour(tag.colour));
        }
    }
    let terms = PictureTerms(states.iter().map(|state| (state.clone(), None)).collect());
    let kind = |at: usize| Kind::of_term(states[at].tags.is_empty(), at < orders.steps.len());
    let kinds: Vec<Kind> = (0..states.len()).map(kind).collect();
    let appearance = Appearance {
        kinds: &kinds,
        style: &|edge| (Manner::Given, inks[edge]),
    };
    let shape = Shape::new(states.len(), &edges, &squares(&orders, &states), None);
    let scene = terms.on_shape(store, display, room, &shape, &appearance, &[]);
    let trail = trail(&orders, order);
    let stages = counted(states.len(), "stage");
    let summary = if orders.is_complete() {
        format!("Every order of developing the set ends, and in the same term: {stages} in all.")
    } else {
        format!("There are too many orders to draw: these are the first {stages}.")
    };
    Ok((
        Picture {
            scene,
            summary,
            spots,
        },
        trail,
    ))
}

/// Two steps from one stage, of which each leaves the other's redex a way to the same stage.
fn squares(orders: &Orders, states: &[Tagged]) -> Vec<[u32; 4]> {
    let steps = |state: usize| {
        let targets = orders.steps.get(state).into_iter().flatten();
        targets
            .zip(&states[state].tags)
            .map(|(&target, (_, tag))| (target, tag.family))
    };
    let mut squares = Vec::new();
    for top in 0..orders.steps.len() {
        for (nth, (left, p)) in steps(top).enumerate() {
            for (right, q) in steps(top).take(nth) {
                let closes = |&(bottom, family): &(usize, usize)| {
                    family == q && steps(right).any(|it| it == (bottom, p))
                };
                squares.extend(
                    steps(left)
                        .find(closes)
                        .map(|(bottom, _)| [top, left, right, bottom].map(|it| it as u32)),
                );
            }
        }
    }
    squares
}

/// The links that an order takes, and the node where it ends.
fn trail(orders: &Orders, order: &[Path]) -> Vec<u32> {
    let mut trail = Vec::new();
    let mut state = 0;
    for path in order {
        let (_, remaining) = &orders.states[state];
        let (Ok(nth), Some(steps)) = (
            remaining.paths().binary_search(path),
            orders.steps.get(state),
        ) else {
            break;
        };
        let earlier_links: usize = orders.steps[..state].iter().map(Vec::len).sum();
        trail.push(Item::link(earlier_links + nth).0);
        state = steps[nth];
    }
    trail.push(Item::node(state).0);
    trail
}
