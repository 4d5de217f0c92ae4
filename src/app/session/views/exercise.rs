//! An exercise on the session's term.

use super::small_graph::squares_of;
use crate::course::remarks::mark_as_meant;
use crate::course::{
    Aid, Answer, Generated, Handle, Input, Opening, Place, Presentation, Problem, Sheet, Verdict,
    Worked, Writer, yields_to_guessing,
};
use crate::limits::WHOLE;
use crate::prose::{Caption, Prose};
use crate::scene::layout::{self, Appearance, Room};
use crate::scene::{Ink, Kind, Label, Manner};
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::answers::shown::{RemarkKind, Showing, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::text::display::in_sight;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::Result;
use lambda_diamond::print::{Look, Printed, Style};
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::Options;
use lambda_diamond::term::{Path, Shape, Store, Term};
use lambda_diamond::theory::RedexSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct SheetRequest {
    problem: Problem,
    /// The steps so far of an answer that is a reduction.
    made: Vec<Path>,
    /// They lead to the term that it is set on. A lesson's has none.
    #[serde(default)]
    #[tsify(optional)]
    moves: Vec<Move>,
    /// What has been typed so far.
    #[serde(default)]
    #[tsify(optional)]
    typed: String,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownSheet {
    task: Caption,
    lines: Vec<SheetLine>,
    statements: Vec<Prose>,
    aid: Option<Aid>,
    input: Input,
    /// How many of the clicks so far the next one follows.
    kept: usize,
    opening: Option<Opening>,
    /// Terms to click in, each with its name, and with the whole answer after a click on each of its redexes.
    ends: Vec<(&'static str, ShownTerm, Clicks)>,
    shape: Option<Picture>,
}

/// @internal
#[tsify::declare]
type Clicks = Vec<(Path, String)>;

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SheetLine {
    name: &'static str,
    term: ShownTerm,
    /// Whether the student clicks in it. Its colours then give nothing away.
    is_open: bool,
}

pub(in crate::session) fn sheet(
    session: &mut Session,
    request: SheetRequest,
) -> Result<ShownSheet> {
    let question = session.go_to(&request.moves)?;
    let calculus = &mut session.calculus.clone();
    let exercise = request.problem.set(calculus, question)?;
    let (store, display) = (&mut calculus.store, &session.display);
    let Sheet { task, lines, input } = exercise.sheet(store, &request.made)?;
    let mut shown = Vec::new();
    for (name, term, role) in lines {
        let plain = &Tagged::plain(term);
        let is_open = matches!(role, Presentation::Open | Presentation::Among(..));
        let mut term = match role {
            Presentation::Open if input != Input::Choices => {
                let redexes = RedexSet::all(store, term)?;
                display.show(store, plain, WHOLE, Showing::All, redexes.paths())
            }
            Presentation::Given | Presentation::Open => {
                display.show(store, plain, WHOLE, Showing::Tagged, &[])
            }
            Presentation::Nameless | Presentation::Bracketed => {
                let style = role.style().unwrap_or(Style::PLAIN);
                let printed = Printed::new(store, term, style.within(WHOLE));
                ShownTerm::new(store, printed, plain, Showing::Tagged, &[])
            }
            Presentation::Underlined(paths, colour) => {
                let tagged = Tagged::alike(term, &paths, colour);
                display.show(store, &tagged, WHOLE, Showing::Tagged, &paths)
            }
            Presentation::Among(places, shaded) => {
                let needed = places
                    .iter()
                    .filter(|it| it.handle != Handle::Head)
                    .map(|it| it.at.clone());
                let printed = display.print(
                    store,
                    term,
                    WHOLE,
                    &[],
                    &in_sight(&needed.collect::<Vec<_>>()),
                );
                among(store, printed, term, places, shaded)
            }
        };
        // Pointing at a variable must not light its binder, which may be the answer.
        term.bindings.clear();
        shown.push(SheetLine {
            name,
            term,
            is_open,
        });
    }
    let mut ends = Vec::new();
    for end in exercise.ends(&mut Writer::new(calculus, session.start), &request.typed) {
        let redexes = Vec::from_iter(end.longer.iter().map(|it| it.0.clone()));
        let term = display.show(
            &mut calculus.store,
            &Tagged::plain(end.term),
            WHOLE,
            Showing::All,
            &redexes,
        );
        ends.push((end.name, term, end.longer));
    }
    Ok(ShownSheet {
        ends,
        shape: exercise.shape().map(|edges| without_terms(&edges)),
        aid: exercise.aid(&mut Writer::new(calculus, session.start)),
        kept: exercise.clicks_that_count(&request.made),
        opening: exercise.opening(),
        statements: exercise.statements(),
        task,
        lines: shown,
        input,
    })
}

/// The nodes have numbers, so that the picture can be told in words.
fn without_terms(edges: &[(u32, u32)]) -> Picture {
    let count = edges
        .iter()
        .map(|edge| edge.1 as usize + 1)
        .max()
        .unwrap_or(1);
    let labels = Vec::from_iter((1..=count).map(|number| Label::words(&number.to_string())));
    let appearance = Appearance {
        kinds: &vec![Kind::Term; count],
        style: &|_| (Manner::Given, Ink::TEXT),
    };
    let shape = layout::Shape::new(count, edges, &squares_of(edges), None);
    let listed = Vec::from_iter(
        edges
            .iter()
            .map(|(from, to)| format!("{} to {}", from + 1, to + 1)),
    );
    let summary = format!(
        "A graph that starts at 1, with edges from {}.",
        listed.join(", ")
    );
    Picture::unfinished(
        shape.with_terms(
            &labels,
            &appearance,
            Room {
                width: 500.0,
                height: 480.0,
            },
        ),
        &summary,
    )
}

fn among(
    store: &Store,
    printed: Printed,
    term: Term,
    places: Vec<Place>,
    shaded: Option<Path>,
) -> ShownTerm {
    let clickable = |place: Place| {
        let extent = printed.at(&place.at)?;
        let is_lambda =
            extent.look == Look::Written && matches!(store.shape(extent.term), Shape::Lm(..));
        let bytes = match place.handle {
            Handle::Binder => extent.binder.clone(),
            _ if is_lambda => extent.span.start..extent.span.start + 'λ'.len_utf8(),
            _ => extent.span.clone(),
        };
        (!bytes.is_empty()).then_some((bytes, place.answer))
    };
    let places: Vec<_> = places.into_iter().filter_map(clickable).collect();
    let marked = Vec::from_iter(shaded.map(|path| (path, RemarkKind::Copy)));
    ShownTerm::new(
        store,
        printed,
        &Tagged::plain(term),
        Showing::Tagged,
        &marked,
    )
    .with_places(places)
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct MarkRequest {
    problem: Problem,
    answer: Answer,
    /// The one that the answer was typed under.
    #[serde(default)]
    edition: Edition,
}

pub(in crate::session) fn mark(session: &mut Session, request: MarkRequest) -> Result<Verdict> {
    // An answer is a document too, and its definitions must not stay.
    let mut calculus = session.calculus.clone();
    let exercise = request.problem.set(&mut calculus, session.start)?;
    calculus.edition = request.edition;
    mark_as_meant(&*exercise, &mut calculus, &request.answer)
}

pub(in crate::session) fn solve(session: &mut Session, problem: Problem) -> Result<Worked> {
    let calculus = &mut session.calculus.clone();
    let exercise = problem.set(calculus, session.start)?;
    exercise.solve(&mut Writer::new(calculus, session.start))
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct GenerateRequest {
    like: Problem,
    level: u32,
    seed: u32,
}

/// Another exercise like one on the session's document.
pub(in crate::session) fn generate(
    session: &mut Session,
    request: GenerateRequest,
) -> Result<Generated> {
    let options = Options {
        passing: session.calculus.store.passing(),
        ..Options::default()
    };
    let GenerateRequest { like, level, seed } = request;
    like.generate(&session.text, options, level, seed.into())
}

pub(in crate::session) fn is_trivial(session: &mut Session, problem: Problem) -> Result<bool> {
    let calculus = &mut session.calculus.clone();
    let exercise = problem.set(calculus, session.start)?;
    yields_to_guessing(&*exercise, calculus)
}
