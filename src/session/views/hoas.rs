//! The HOAS view: the adequacy square of the current term's left step.

use crate::error::{Bounded, Result};
use crate::limits::page::BRIEF;
use crate::reduce::Strategy;
use crate::scene::layout::{Square, SquareStep};
use crate::scene::{Item, Label};
use crate::session::Session;
use crate::session::display::{Display, Preferences, Tagged};
use crate::session::moves::Move;
use crate::session::picture::{Picture, Spot};
use crate::term::{RedexKind, Store};
use crate::theory::check_nesting;
use serde::Serialize;
use tsify::Tsify;

const NO_STEP: &str = "The term has no left step, and so its encoding has no encoded step.";
const BETA: &str = "The encoded step β′ only applies the function. \
                    A β-step of the host substitutes, and gives the encoded result.";
const DELTA: &str =
    "The encoded step δ′ gives the encoded result at once: there is nothing to substitute.";

/// @internal
#[derive(Serialize, Tsify)]
pub struct HoasView {
    pub verdict: &'static str,
    pub picture: Picture,
}

/// Labels the corners, and lists each as text.
struct Corners<'a> {
    store: &'a mut Store,
    display: Display,
    spots: Vec<Spot>,
}

impl Corners<'_> {
    fn plain(&mut self, name: &str, tagged: Tagged) -> Label {
        let text = self.display.text(self.store, tagged.term, BRIEF);
        self.spots
            .push(Spot::new(Item::NONE, format!("{name} is {text}")));
        self.display.label(self.store, &tagged)
    }

    fn encoded(&mut self, name: &str, tagged: Tagged) -> Bounded<Label> {
        let term = self.store.spell_encoded(tagged.term)?;
        Ok(self.plain(name, Tagged { term, ..tagged }))
    }
}

pub(in crate::session) fn hoas(session: &mut Session, moves: Vec<Move>) -> Result<HoasView> {
    let term = session.go_to(&moves)?;
    let mut calculus = session.scratch();
    check_nesting(&calculus.store, term)?;
    let encoded = calculus.encode(term)?;
    let steps = calculus
        .next_redex(term, Strategy::Left)
        .zip(calculus.encoded_left_step(encoded)?);
    // A folded name would hide the binders that the encoding is about.
    let preferences = Preferences {
        fold: false,
        ..session.preferences.clone()
    };
    let mut corners = Corners {
        display: Display::new(&mut calculus, &preferences, false),
        store: &mut calculus.store,
        spots: Vec::new(),
    };
    let (square, verdict) = match steps {
        None => {
            let square = Square {
                term: corners.plain("X", Tagged::plain(term)),
                encoded: corners.encoded("enc X", Tagged::plain(encoded))?,
                step: None,
            };
            (square, NO_STEP)
        }
        Some((left, step)) => {
            let kind = corners.store.redex_at(term, &left)?;
            let reduct = corners.store.step(term, &left)?;
            let term = corners.plain("X", Tagged::one(term, &left, 0));
            let encoded = corners.encoded("enc X", Tagged::one(encoded, &step.path, 0))?;
            let (middle, verdict) = if kind == RedexKind::Beta {
                let applied = Tagged::one(step.term, &step.path, 1);
                (
                    Some(corners.encoded("After β′, the encoding", applied)?),
                    BETA,
                )
            } else {
                (None, DELTA)
            };
            let step = Some(SquareStep {
                reduct: corners.plain("Y", Tagged::plain(reduct)),
                encoded: corners.encoded("enc Y", Tagged::plain(step.normal))?,
                middle,
                rule: kind.letter(),
            });
            (
                Square {
                    term,
                    encoded,
                    step,
                },
                verdict,
            )
        }
    };
    let picture = Picture {
        scene: square.lay_out(),
        summary: format!("Adequacy square. {verdict}"),
        spots: corners.spots,
    };
    Ok(HoasView { verdict, picture })
}
