//! The pictures of a single term: its syntax tree and its Tromp diagram.

use crate::error::{Result, counted, excerpt, invalid};
use crate::limits::page::MAX_DRAWN_NAMES;
use crate::scene::Ink;
use crate::scene::layout::{Knob, syntax_tree, tromp_diagram};
use crate::session::Session;
use crate::session::moves::Move;
use crate::session::picture::{Picture, Spot};
use crate::syntax::{Printed, Style};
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

pub(in crate::session) fn picture(
    session: &mut Session,
    request: TermPictureRequest,
) -> Result<Picture> {
    let term = session.go_to(&request.moves)?;
    let letters = session.letters_at(request.moves.len());
    let store = &mut session.calculus.store;
    let (name, style) = if request.as_diagram {
        ("Tromp diagram", Style::PLAIN.within(MAX_DRAWN_NAMES))
    } else {
        (
            "Syntax tree",
            Style {
                abbreviations: &letters,
                ..session.display.style(MAX_DRAWN_NAMES)
            },
        )
    };
    let printed = Printed::new(store, term, style);
    if printed.extents.len() > MOST_NODES {
        return Err(invalid(
            "This term has too many arguments in a row to be drawn.",
        ));
    }
    let redexes: Vec<_> = printed.redexes(store).collect();
    let mut knobs = Vec::new();
    for (nth, &(extent, _)) in redexes.iter().enumerate() {
        let colour = session.replay.last().colour(&printed.path(extent));
        knobs.push(Knob {
            extent,
            ink: Ink::colour(colour.unwrap_or(nth)),
            number: nth + 1,
        });
    }
    let (scene, items) = if request.as_diagram {
        tromp_diagram(&printed, &knobs)
    } else {
        syntax_tree(store, &printed, &knobs)
    };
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
    let text = excerpt(&printed.text);
    let summary = format!(
        "{name} of {part}{text}, with {}.",
        counted(knobs.len(), "redex")
    );
    Ok(Picture {
        scene,
        summary,
        spots,
    })
}
