//! The pictures of a single term: its syntax tree and its Tromp diagram.

use crate::limits::MAX_DRAWN_NAMES;
use crate::scene::layout::{Actor, Cast, Casting, Knob, syntax_tree, tromp_diagram};
use crate::scene::{Face, Identity, Ink, Item, Key, Scene};
use crate::session::Session;
use crate::session::answers::picture::{Beat, Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::motion::{Change, Source, Staging, TIMES};
use crate::session::text::display::Display;
use lambda_diamond::error::{Result, counted, excerpt, invalid};
use lambda_diamond::print::{Printed, Style};
use lambda_diamond::term::{Symbol, Term};
use serde::Deserialize;
use tsify::Tsify;

/// The budget counts names, and a long row of arguments has many more nodes before its first name.
const MOST_NODES: usize = 4 * MAX_DRAWN_NAMES;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TermPictureRequest {
    pub moves: Vec<Move>,
    pub as_diagram: bool,
}

impl TermPictureRequest {
    /// A diagram has no names, so nothing folds in it.
    fn style<'a>(&self, display: &'a Display, letters: &'a [(Term, Symbol)]) -> Style<'a> {
        if self.as_diagram {
            return Style::PLAIN.within(MAX_DRAWN_NAMES);
        }
        Style {
            abbreviations: letters,
            // A tree shows what is applied to what.
            sugars: &[],
            ..display.style(MAX_DRAWN_NAMES)
        }
    }

    fn lay_out(
        &self,
        printed: &Printed,
        face: Face,
        actors: Vec<Actor>,
        has_made_room: bool,
    ) -> (Scene, Vec<Item>) {
        let cast = Cast {
            actors,
            face,
            has_made_room,
        };
        if self.as_diagram {
            tromp_diagram(printed, &cast)
        } else {
            syntax_tree(printed, &cast)
        }
    }
}

/// A subterm is known by its place, in the term after so many moves.
fn actors(printed: &Printed, moves: usize) -> Vec<Actor> {
    let actor = |at| Actor {
        identity: Identity::new(key(printed, at, moves), Key::NONE),
        ..Actor::default()
    };
    (0..printed.extents.len()).map(actor).collect()
}

fn key(printed: &Printed, extent: usize, moves: usize) -> Key {
    Key::of((moves, printed.path(extent)))
}

/// The scenes between the picture before the last move and the picture after it.
pub(in crate::session) fn beats(
    session: &mut Session,
    request: TermPictureRequest,
) -> Result<Vec<Beat>> {
    let Some((made, lead)) = request.moves.split_last() else {
        return Ok(Vec::new());
    };
    if !session.can_go_to(&request.moves)? {
        return Ok(Vec::new());
    }
    let term = session.replay.states[lead.len()].term;
    let letters = session.letters_at(lead.len());
    let store = &mut session.calculus.store;
    let style = request.style(&session.display, &letters);
    let shown = Printed::new(store, term, style);
    let change = Change::of(store, term, made);
    let Some(staging) = change.and_then(|it| Staging::new(store, style, &shown, &it)) else {
        return Ok(Vec::new());
    };
    let Staging { opened, result, .. } = &staging;
    let cast = |printed, moves, earlier, sources: &[Source], roles: &[Casting]| -> Vec<Actor> {
        let actor = |(at, (source, &role)): (usize, (&Source, &Casting))| Actor {
            identity: Identity::new(
                key(printed, at, moves),
                key(earlier, source.extent, lead.len()),
            ),
            role,
            knob: None,
        };
        sources.iter().zip(roles).enumerate().map(actor).collect()
    };
    let before = cast(
        opened,
        lead.len(),
        &shown,
        &Source::between(&shown, opened),
        &staging.roles,
    );
    let after = cast(
        result,
        lead.len() + 1,
        opened,
        &staging.sources,
        &staging.result_roles(),
    );
    let face = session.display.face;
    let scenes = [
        request.lay_out(opened, face, before.clone(), false),
        request.lay_out(opened, face, before, true),
        request.lay_out(result, face, after, false),
    ];
    Ok(Beat::all(scenes.map(|(scene, _)| scene), TIMES))
}

pub(in crate::session) fn picture(
    session: &mut Session,
    request: TermPictureRequest,
) -> Result<Picture> {
    let term = session.go_to(&request.moves)?;
    let letters = session.letters_at(request.moves.len());
    let store = &mut session.calculus.store;
    let printed = Printed::new(store, term, request.style(&session.display, &letters));
    if printed.extents.len() > MOST_NODES {
        return Err(invalid(
            "This term has too many arguments in a row to be drawn.",
        ));
    }
    let redexes: Vec<_> = printed.redexes(store).collect();
    let mut actors = actors(&printed, request.moves.len());
    for (nth, &(extent, _)) in redexes.iter().enumerate() {
        let colour = session.replay.last().colour(&printed.path(extent));
        actors[extent].knob = Some(Knob {
            ink: Ink::colour(colour.unwrap_or(nth)),
            number: nth + 1,
        });
    }
    let (scene, items) = request.lay_out(&printed, session.display.face, actors, false);
    let mut spots = Vec::new();
    for (item, (extent, kind)) in items.into_iter().zip(redexes) {
        let text = excerpt(&printed.text[printed.extents[extent].span.clone()]);
        let spot = Spot::new(
            item,
            format!("{}-redex {}: {text}", kind.letter(), spots.len() + 1),
        );
        spots.push(spot.reached(None, vec![printed.path(extent)]));
    }
    let part = if printed.is_elided() {
        "the first part of "
    } else {
        ""
    };
    let name = if request.as_diagram {
        "Tromp diagram"
    } else {
        "Syntax tree"
    };
    let text = excerpt(&printed.text);
    let summary = format!(
        "{name} of {part}{text}, with {}.",
        counted(spots.len(), "redex")
    );
    Ok(Picture {
        scene,
        summary,
        spots,
    })
}
