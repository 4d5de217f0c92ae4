//! The HOAS view: the adequacy square of the current term's left step.

use super::picture::{Picture, Spot};
use crate::error::{Bounded, Result};
use crate::reduce::Strategy;
use crate::scene::layout::Square;
use crate::scene::{Item, Label};
use crate::session::Session;
use crate::session::display::{BRIEF, Display, Preferences, Tag};
use crate::term::{Path, RedexKind, Store, Term};
use crate::theory::check_nesting;
use crate::wasm::boundary::plain;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// @internal
#[derive(Serialize, Tsify)]
pub struct HoasView {
    verdict: String,
    picture: Picture,
}

#[wasm_bindgen]
impl Session {
    pub fn hoas(&mut self, moves: Vec<String>) -> Result<Ts<HoasView>> {
        let (term, mut calculus) = (self.go_to(&moves)?, self.scratch());
        check_nesting(&calculus.store, term)?;
        // A folded name would hide the binders that the encoding is about.
        let display = Display::new(
            &mut calculus,
            &Preferences {
                fold: false,
                ..self.preferences.clone()
            },
            false,
        );
        let mut spots = Vec::new();
        let mut show = |store: &mut Store,
                        name: &str,
                        term: Term,
                        redex: Option<(&Path, usize)>|
         -> Bounded<Label> {
            let term = if name.len() > 1 {
                store.spell_encoded(term)?
            } else {
                term
            };
            spots.push(Spot::new(
                Item::NONE,
                format!("{name} is {}", display.text(store, term, BRIEF)),
            ));
            let tagged: Vec<_> = redex
                .into_iter()
                .map(|(path, colour)| (path.clone(), Tag { colour, family: 1 }))
                .collect();
            Ok(display.label(store, term, &tagged))
        };
        let encoded = calculus.encode(term)?;
        let (left, encoded_step) = (
            calculus.next_redex(term, Strategy::Left),
            calculus.encoded_left_step(encoded)?,
        );
        let mut square = Square {
            term: show(
                &mut calculus.store,
                "X",
                term,
                left.as_ref().map(|path| (path, 0)),
            )?,
            encoded: show(
                &mut calculus.store,
                "enc X",
                encoded,
                encoded_step.as_ref().map(|step| (&step.path, 0)),
            )?,
            step: None,
        };
        let mut verdict = "The term has no left step, and so its encoding has no encoded step.";
        if let (Some(path), Some(step)) = (left, encoded_step) {
            let (kind, reduct) = (
                calculus.store.redex_at(term, &path)?,
                calculus.store.step(term, &path)?,
            );
            let store = &mut calculus.store;
            let middle = (kind == RedexKind::Beta).then(|| {
                show(
                    store,
                    "After β′, the encoding",
                    step.term,
                    Some((&step.path, 1)),
                )
            });
            square.step = Some((
                show(store, "Y", reduct, None)?,
                show(store, "enc Y", step.normal, None)?,
                middle.transpose()?,
                kind.letter(),
            ));
            verdict = match kind {
                RedexKind::Beta => {
                    "The encoded step β′ only applies the function. A β-step of the host substitutes, and gives the encoded result."
                }
                _ => {
                    "The encoded step δ′ gives the encoded result at once: there is nothing to substitute."
                }
            };
        }
        let picture = Picture::new(
            square.lay_out(),
            format!("Adequacy square. {verdict}"),
            spots,
        );
        plain(HoasView {
            verdict: verdict.to_owned(),
            picture,
        })
    }
}
