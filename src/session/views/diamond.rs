//! The Church–Rosser view for two steps or two sets: one diamond.

use super::develop::{after, among, only, parallel_arrow};
use super::picture::{Picture, Route, Spot};
use crate::error::{Bounded, Result, counted};
use crate::scene::layout::{Arrow, Side, diamond};
use crate::scene::{Ink, Item, Stroke};
use crate::session::Session;
use crate::session::display::{Display, LABEL, Showing, ShownTerm, Tagged, WHOLE};
use crate::term::{Path, Store, Term};
use crate::theory::{RedexSet, closes_in_one_step};
use crate::wasm::boundary::{plain, spell};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A side that closes in more single steps than this is drawn as one parallel step.
const MAX_DRAWN_STEPS: usize = 4;
const SIDES: [&str; 2] = ["left", "right"];

/// @internal
#[derive(Serialize, Tsify)]
pub struct DiamondView {
    term: ShownTerm,
    #[tsify(type = "[string[], string[]]")]
    sides: [Vec<String>; 2],
    verdict: String,
    picture: Picture,
    routes: Vec<Route>,
}

/// One side, from the top to the corner.
struct Flank {
    /// The terms after the top, each with the redexes that are still to be contracted.
    terms: Vec<(Term, Tagged)>,
    /// The single steps of each arrow.
    steps: Vec<Vec<Path>>,
    side: Side,
    closing: RedexSet,
}

impl Flank {
    fn new(
        store: &mut Store,
        display: &Display,
        top: Term,
        sets: [&RedexSet; 2],
        tagged: &Tagged,
        singly: bool,
    ) -> Bounded<Flank> {
        let arrow = |redexes: &Tagged| match (parallel_arrow(redexes), redexes.len()) {
            (_, 0) => Arrow::new(Stroke::Dotted, Ink::FAINT, "equal"),
            (arrow, 1) if singly => Arrow::new(Stroke::Step, arrow.ink, ""),
            (arrow, _) => arrow,
        };
        let listed = |set: &RedexSet| set.sequence().into_iter().cloned().collect::<Vec<_>>();
        let closing = sets[0].with_residuals(store, top, sets[1])?.1;
        let (mut terms, mut steps) = (
            vec![after(store, top, sets[0], &only(tagged, sets[1]))?],
            vec![listed(sets[0])],
        );
        let (mut arrows, mut shortcut) = (vec![arrow(&only(tagged, sets[0]))], None);
        if singly && (2..=MAX_DRAWN_STEPS).contains(&closing.paths().len()) {
            shortcut = Some(Arrow {
                caption: String::new(),
                ..parallel_arrow(&terms[0].1)
            });
            for path in closing.sequence() {
                let (term, remaining) = terms[terms.len() - 1].clone();
                arrows.push(arrow(&only(&remaining, &RedexSet::single(path))));
                steps.push(vec![path.clone()]);
                terms.push(after(store, term, &RedexSet::single(path), &remaining)?);
            }
            terms.pop();
        } else {
            arrows.push(arrow(&terms[0].1));
            steps.push(listed(&closing));
        }
        let labels = terms
            .iter()
            .map(|(term, remaining)| display.label(store, *term, remaining))
            .collect();
        Ok(Flank {
            terms,
            steps,
            side: Side {
                terms: labels,
                arrows,
                shortcut,
            },
            closing,
        })
    }
}

#[wasm_bindgen]
impl Session {
    /// Without a choice, the sides are the first and the last redex.
    pub fn diamond(
        &mut self,
        moves: Vec<String>,
        left: Option<Vec<String>>,
        right: Option<Vec<String>>,
        singly: bool,
        with_cdev: bool,
    ) -> Result<Ts<DiamondView>> {
        let (x, display) = (self.go_to(&moves)?, &self.display);
        let store = &mut self.scratch().store;
        let all = RedexSet::all(store, x)?;
        let tagged = self.replay.last().tag(all.paths());
        let side = |chosen: Option<Vec<String>>, default: Option<&Path>| {
            let chosen = chosen.filter(|chosen| !singly || chosen.len() == 1);
            among(&all, store, x, &chosen.unwrap_or_else(|| spell(default)))
        };
        let sets = [
            side(left, all.paths().first())?,
            side(right, all.paths().last())?,
        ];
        let mut flanks = [
            Flank::new(store, display, x, [&sets[0], &sets[1]], &tagged, singly)?,
            Flank::new(store, display, x, [&sets[1], &sets[0]], &tagged, singly)?,
        ];
        let both = RedexSet::new(store, x, &[sets[0].paths(), sets[1].paths()].concat())?;
        let ((corner, leftover), cdev) = (after(store, x, &both, &tagged)?, store.cdev(x)?);
        let with_cdev = with_cdev && !singly;

        let [left, right] = flanks.each_ref().map(|flank| flank.closing.paths().len());
        let needs = format!(
            "the left side closes in {}, and the right in {}",
            counted(left, "step"),
            counted(right, "step")
        );
        let verdict = match () {
            () if all.is_empty() => {
                "This term has no redex, so there is nothing to join.".to_owned()
            }
            () if sets[0] == sets[1] => {
                "Both sides are the same, so they have met already.".to_owned()
            }
            () if !singly && leftover.is_empty() => {
                "Each side closes by the residuals of the other. That corner is Takahashi’s cdev X."
                    .to_owned()
            }
            () if !singly => format!(
                "Each side closes by the residuals of the other. Takahashi’s cdev X is one parallel step further, on {}.",
                counted(leftover.len(), "redex")
            ),
            () if left <= 1 && right <= 1 => format!("Single steps close this diamond: {needs}."),
            () if closes_in_one_step(store, flanks[0].terms[0].0, flanks[1].terms[0].0)? => {
                format!("By residuals {needs}. Here single steps happen to meet too.")
            }
            () => {
                format!("One step cannot close this diamond: {needs}. One parallel step does it.")
            }
        };

        let mut beyond = None;
        if with_cdev {
            // The arrows to cdev X pass where these captions would stand.
            flanks
                .iter_mut()
                .for_each(|flank| flank.side.arrows[1].caption.clear());
            let [left, right] = [
                after(store, x, &sets[0], &tagged)?.1,
                after(store, x, &sets[1], &tagged)?.1,
            ];
            let arrows = [&left, &right, &leftover].map(|redexes| Arrow {
                ink: Ink::FAINT,
                caption: String::new(),
                ..parallel_arrow(redexes)
            });
            beyond = Some((display.label(store, cdev, &[]), arrows));
        }
        let (top, bottom) = (
            display.label(store, x, &only(&tagged, &both)),
            display.label(store, corner, if with_cdev { &leftover } else { &[] }),
        );
        let (scene, arrows) = diamond(
            &top,
            flanks.each_ref().map(|flank| &flank.side),
            &bottom,
            beyond,
        );

        let mut spots = vec![
            Spot::new(
                Item::node(0),
                format!("Top: {}", display.text(store, x, LABEL)),
            )
            .choosing(Vec::new()),
        ];
        let (mut node, mut routes) = (2, Vec::new());
        for (nth, flank) in flanks.iter().enumerate() {
            let mut previous = 0;
            for (at, (steps, &item)) in flank.steps.iter().zip(&arrows[nth]).enumerate() {
                let text = format!(
                    "Edge {} on the {}: {}",
                    at + 1,
                    SIDES[nth],
                    counted(steps.len(), "step")
                );
                spots.push(Spot::new(item, text).reached(Some(previous), steps));
                previous = spots.len() - 1;
                if let Some((term, _)) = flank.terms.get(at) {
                    let text = format!(
                        "On the {}: {}",
                        SIDES[nth],
                        display.text(store, *term, LABEL)
                    );
                    spots.push(Spot::new(Item::node(node), text).reached(Some(previous), []));
                    node += 1;
                }
            }
            routes.push(Route::new(SIDES[nth], &[], flank.steps.iter().flatten()));
        }
        spots.push(
            Spot::new(
                Item::node(1),
                format!("Corner: {}", display.text(store, corner, LABEL)),
            )
            .reached(None, flanks[0].steps.iter().flatten()),
        );
        if with_cdev {
            spots.push(
                Spot::new(
                    Item::node(node),
                    format!("cdev X: {}", display.text(store, cdev, LABEL)),
                )
                .reached(None, all.sequence()),
            );
        }
        plain(DiamondView {
            term: display.show(store, x, WHOLE, &tagged, Showing::All, &[]),
            sides: sets.each_ref().map(|set| spell(set.paths())),
            picture: Picture::new(scene, format!("Diamond. {verdict}"), spots),
            verdict,
            routes,
        })
    }
}
