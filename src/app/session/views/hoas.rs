//! The HOAS view: the adequacy square of the current term's left step.

use crate::limits::{BRIEF, LABEL};
use crate::scene::layout::{Room, Script, square};
use crate::scene::{Item, Wording};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::text::display::{Display, Preferences, in_sight};
use crate::session::text::letters::Abbreviations;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result};
use lambda_diamond::print::Look;
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, RedexKind};
use lambda_diamond::theory::check_nesting;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const NO_STEP: &str = "The term has no left step, and so its encoding has no encoded step.";
const BETA: &str = "The encoded step β′ only applies the function. \
                    A β-step of the host substitutes, and gives the encoded result.";
const DELTA: &str =
    "The encoded step δ′ gives the encoded result at once: there is nothing to substitute.";

/// @internal
#[derive(Deserialize, Tsify)]
pub struct HoasRequest {
    pub moves: Vec<Move>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct HoasView {
    pub verdict: String,
    pub picture: Picture,
}

/// Words the corners, and lists each as text.
struct Corners<'a> {
    calculus: Calculus,
    display: &'a Display,
    letters: Abbreviations,
    /// For encoded terms, in which no part is what its name stands for.
    nameless: Display,
    /// `⌜S⌝` for the encoding of each part that is folded to a name `S`.
    quotations: Abbreviations,
    wordings: Vec<Wording>,
    spots: Vec<Spot>,
}

impl Corners<'_> {
    /// Adds a term and its encoding.
    fn add_side(
        &mut self,
        name: &str,
        plain: Tagged,
        encoded: Tagged,
        changed: [Option<&Path>; 2],
    ) -> Bounded<()> {
        let store = &mut self.calculus.store;
        let printed = self.display.print(
            store,
            plain.term,
            LABEL,
            &self.letters,
            &in_sight(&plain.paths()),
        );
        for extent in printed.extents.iter().filter(|it| it.look == Look::Folded) {
            let encoding = self.calculus.encode(extent.term)?;
            let store = &mut self.calculus.store;
            let quotation = (
                store.spell_encoded(encoding)?,
                store.symbol(&format!("⌜{}⌝", printed.text_of(extent))),
            );
            if !self.quotations.contains(&quotation) {
                self.quotations.push(quotation);
            }
        }
        let store = &mut self.calculus.store;
        let text = self.display.text(store, plain.term, BRIEF);
        self.spots
            .push(Spot::new(Item::NONE, format!("{name} is {text}")));
        self.wordings.push(
            self.display
                .wording_with(store, &plain, changed[0], &self.letters),
        );
        self.add_encoded(&format!("enc {name}"), encoded, changed[1])
    }

    fn add_encoded(&mut self, name: &str, tagged: Tagged, changed: Option<&Path>) -> Bounded<()> {
        let store = &mut self.calculus.store;
        let term = store.spell_encoded(tagged.term)?;
        let text = self
            .nameless
            .print(store, term, BRIEF, &self.quotations, &[])
            .phrase
            .text;
        self.spots
            .push(Spot::new(Item::NONE, format!("{name} is {text}")));
        let spelt = Tagged { term, ..tagged };
        self.wordings.push(
            self.nameless
                .wording_with(store, &spelt, changed, &self.quotations),
        );
        Ok(())
    }
}

pub(in crate::session) fn hoas(session: &mut Session, request: HoasRequest) -> Result<HoasView> {
    let term = session.go_to(&request.moves)?;
    let letters = session.letters_at(request.moves.len());
    let mut calculus = session.scratch();
    check_nesting(&calculus.store, term)?;
    let encoded = calculus.encode(term)?;
    let left = calculus.next_redex(term, Strategy::Left);
    let steps = left.zip(calculus.encoded_left_step(encoded)?);
    let unfolded = Preferences {
        fold: false,
        ..session.preferences.clone()
    };
    let mut corners = Corners {
        nameless: Display::new(&mut calculus, term, &unfolded),
        calculus,
        display: &session.display,
        letters,
        quotations: Vec::new(),
        wordings: Vec::new(),
        spots: Vec::new(),
    };
    let mut verdict = NO_STEP.to_owned();
    let mut rule = "";
    if let Some((left, step)) = steps {
        let kind = corners.calculus.store.redex_at(term, &left)?;
        let reduct = corners.calculus.store.step(term, &left)?;
        corners.add_side(
            "X",
            Tagged::one(term, &left, 0),
            Tagged::one(encoded, &step.path, 0),
            [None, None],
        )?;
        corners.add_side(
            "Y",
            Tagged::plain(reduct),
            Tagged::plain(step.normal),
            [Some(&left), Some(&step.path)],
        )?;
        rule = kind.letter();
        verdict = DELTA.to_owned();
        if kind == RedexKind::Beta {
            corners.add_encoded(
                "After β′, the encoding",
                Tagged::one(step.term, &step.path, 1),
                None,
            )?;
            // As text, it is read between the two sides.
            corners.spots[2..].rotate_right(1);
            verdict = BETA.to_owned();
        }
    } else {
        corners.add_side(
            "X",
            Tagged::plain(term),
            Tagged::plain(encoded),
            [None, None],
        )?;
    }
    if !corners.quotations.is_empty() {
        verdict += " ⌜M⌝ is the encoding of M.";
    }
    let script = Script::of(corners.wordings);
    let fitted = script.fit(request.room, |labels, room| {
        (square(labels, rule, room), ())
    });
    let picture = Picture {
        scene: fitted.scene,
        summary: format!("Adequacy square. {verdict}"),
        spots: corners.spots,
    };
    Ok(HoasView { verdict, picture })
}
