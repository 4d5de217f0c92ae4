//! A scene with its text equivalent, and the pictures of a single term.

use crate::error::{Result, counted};
use crate::scene::layout::{Knob, syntax_tree, tromp_diagram};
use crate::scene::{Ink, Item, Scene};
use crate::session::Session;
use crate::session::display::visible_redexes;
use crate::syntax::{Look, Printed, Style};
use crate::term::Path;
use crate::wasm::boundary::{plain, spell};
use js_sys::Uint32Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many names and binders a tree or a diagram shows.
const BUDGET: usize = 600;

/// Something in a picture that can be read out, and perhaps chosen.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Spot {
    item: u32,
    text: String,
    /// What choosing it means, usually steps. Absent if it cannot be chosen.
    steps: Option<Vec<String>>,
    /// The spot whose steps come before these.
    after: Option<u32>,
}

impl Spot {
    pub(super) fn new(item: Item, text: String) -> Spot {
        Spot {
            item: item.0,
            text,
            steps: None,
            after: None,
        }
    }

    pub(super) fn choosing(self, steps: Vec<String>) -> Spot {
        Spot {
            steps: Some(steps),
            ..self
        }
    }

    pub(super) fn reached<'a>(
        self,
        after: Option<usize>,
        steps: impl IntoIterator<Item = &'a Path>,
    ) -> Spot {
        Spot {
            after: after.map(|after| after as u32),
            ..self.choosing(spell(steps))
        }
    }
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Picture {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array")]
    scene: Uint32Array,
    summary: String,
    spots: Vec<Spot>,
}

impl Picture {
    pub(super) fn new(scene: Scene, summary: String, spots: Vec<Spot>) -> Picture {
        Picture {
            scene: Uint32Array::from(&scene.to_words()[..]),
            summary,
            spots,
        }
    }
}

/// A reduction to lay over the graph.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Route {
    name: String,
    /// The first `skip` of them only lead to its start.
    steps: Vec<String>,
    skip: u32,
}

impl Route {
    pub(super) fn new<'a>(
        name: &str,
        lead: &[&'a Path],
        steps: impl IntoIterator<Item = &'a Path>,
    ) -> Route {
        let steps = spell(lead.iter().copied().chain(steps));
        let name = format!("{name}: {}", counted(steps.len() - lead.len(), "step"));
        Route {
            name,
            steps,
            skip: lead.len() as u32,
        }
    }

    pub(super) fn noting(self, note: &str) -> Route {
        Route {
            name: self.name + note,
            ..self
        }
    }
}

#[wasm_bindgen]
impl Session {
    /// The syntax tree of a branch's last term, or its Tromp diagram.
    #[wasm_bindgen(js_name = termPicture)]
    pub fn term_picture(&mut self, moves: Vec<String>, as_diagram: bool) -> Result<Ts<Picture>> {
        let term = self.go_to(&moves)?;
        let (store, state) = (&mut self.calculus.store, self.replay.last());
        let printed = Printed::new(
            store,
            term,
            if as_diagram {
                Style::PLAIN.within(BUDGET)
            } else {
                self.display.style(BUDGET)
            },
        );
        if printed.extents.len() > 4 * BUDGET {
            return Err(crate::wasm::boundary::invalid(
                "This term has too many arguments in a row to be drawn.",
            ));
        }
        let redexes: Vec<_> = visible_redexes(store, &printed)
            .map(|(at, _, kind)| (at, kind, printed.path(at)))
            .collect();
        let knob = |(nth, (at, _, path)): (usize, &(usize, _, Path))| {
            (*at, Ink::colour(state.colour(path).unwrap_or(nth)), nth + 1)
        };
        let knobs: Vec<Knob> = redexes.iter().enumerate().map(knob).collect();
        let (scene, items) = if as_diagram {
            tromp_diagram(&printed, &knobs)
        } else {
            syntax_tree(store, &printed, &knobs)
        };
        let spots = (1..)
            .zip(items)
            .zip(&redexes)
            .map(|((number, item), (at, kind, path))| {
                let text = crate::error::excerpt(&printed.text[printed.extents[*at].span.clone()]);
                Spot::new(item, format!("{}-redex {number}: {text}", kind.letter()))
                    .reached(None, [path])
            });
        let name = if as_diagram {
            "Tromp diagram"
        } else {
            "Syntax tree"
        };
        let is_cut = printed
            .extents
            .iter()
            .any(|extent| extent.look == Look::Elided);
        let (text, part) = (
            crate::error::excerpt(&printed.text),
            if is_cut { "the first part of " } else { "" },
        );
        plain(Picture::new(
            scene,
            format!(
                "{name} of {part}{text}, with {}.",
                counted(knobs.len(), "redex")
            ),
            spots.collect(),
        ))
    }
}
