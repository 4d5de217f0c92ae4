//! The Church–Rosser view for two steps or two sets: one diamond.

use crate::limits::{SPOT, WHOLE};
use crate::scene::layout::{self, Arrow, Room};
use crate::scene::{Ink, Item, Stroke};
use crate::session::Session;
use crate::session::answers::picture::{Beat, Picture, Spot, parallel_arrow};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result, counted};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::orders::reducts;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A side that closes in more single steps than this is drawn as one arrow.
const MOST_SINGLE_ARROWS: usize = 4;
/// A pair is suggested from among so many redexes.
const CONSIDERED: usize = 10;
const SIDES: [&str; 2] = ["left", "right"];

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DiamondRequest {
    pub moves: Vec<Move>,
    /// Without a choice, the sides are the two redexes that show most.
    pub left: Option<Vec<Path>>,
    pub right: Option<Vec<Path>>,
    /// Whether each side is one redex, and not a set.
    pub singly: bool,
    pub with_cdev: bool,
    /// Whether a slide has yet to introduce the complete development.
    #[serde(default)]
    #[tsify(optional)]
    pub hides_cdev: bool,
    /// How much is drawn. Without one, all is.
    #[serde(default)]
    #[tsify(optional)]
    pub beat: Option<usize>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct DiamondView {
    pub term: ShownTerm,
    sides: [Vec<Path>; 2],
    pub verdict: String,
    pub picture: Picture,
    pub beats: Vec<Beat>,
    /// The redexes of each side, as single steps.
    sequences: [Vec<Path>; 2],
}

/// One side, from the top to the corner.
struct Flank {
    /// The terms between them, each with the redexes that are still to be contracted.
    terms: Vec<Tagged>,
    arrows: Vec<Arrow>,
    /// The single steps of each arrow.
    steps: Vec<Vec<Path>>,
    /// The residuals of the other side's redexes.
    closing: RedexSet,
}

impl Flank {
    fn new(
        store: &mut Store,
        top: &Tagged,
        own: &RedexSet,
        other: &RedexSet,
        singly: bool,
    ) -> Bounded<Flank> {
        let (_, closing) = own.with_residuals(store, top.term, other)?;
        let first = top.only(other).after(store, own)?;
        let mut flank = Flank {
            terms: vec![first.clone()],
            arrows: Vec::new(),
            steps: Vec::new(),
            closing: closing.clone(),
        };
        flank.add_arrow(top, own, singly);
        if !singly || !(2..=MOST_SINGLE_ARROWS).contains(&closing.len()) {
            flank.add_arrow(&first, &closing, singly);
            return Ok(flank);
        }
        let mut here = first;
        for path in closing.sequence() {
            let step = RedexSet::single(&path);
            flank.add_arrow(&here, &step, singly);
            here = here.after(store, &step)?;
            flank.terms.push(here.clone());
        }
        // The last of them is the corner.
        flank.terms.pop();
        Ok(flank)
    }

    fn add_arrow(&mut self, from: &Tagged, set: &RedexSet, singly: bool) {
        let parallel = parallel_arrow(&from.only(set));
        let arrow = match set.len() {
            0 => Arrow::new(Stroke::Equal, Ink::LINE, ""),
            1 if singly => Arrow::new(Stroke::Step, parallel.ink, ""),
            count if singly => Arrow::new(Stroke::Many, parallel.ink, counted(count, "step")),
            _ => parallel,
        };
        let closes = !self.arrows.is_empty() && !set.is_empty();
        self.arrows
            .push(if closes { arrow.provided() } else { arrow });
        self.steps.push(set.sequence());
    }
}

struct Diamond {
    /// With all its redexes tagged.
    top: Tagged,
    all: RedexSet,
    sets: [RedexSet; 2],
    both: RedexSet,
    flanks: [Flank; 2],
    /// With the residuals of the redexes that neither side contracts.
    corner: Tagged,
}

pub(in crate::session) fn diamond(
    session: &mut Session,
    request: DiamondRequest,
) -> Result<DiamondView> {
    let DiamondRequest {
        moves,
        left,
        right,
        singly,
        with_cdev,
        hides_cdev,
        beat,
        room,
    } = request;
    let term = session.go_to(&moves)?;
    let store = &mut session.scratch().store;
    let display = &session.display;
    let all = RedexSet::all(store, term)?;
    let top = Tagged::numbered(session.replay.last(), all.paths());
    let in_sight = display.without_hidden(store, &top, &[]).paths();
    let [first, second] = suggested_pair(store, term, &all, &in_sight)?;
    let choose = |chosen: Option<Vec<Path>>, suggested| match chosen.map(|it| all.among(&it)) {
        Some(set) if !singly || set.len() == 1 => set,
        _ => suggested,
    };
    let (left, right) = (choose(left, first), choose(right, second));
    let both = all.among(&[left.paths(), right.paths()].concat());
    let diamond = Diamond {
        flanks: [
            Flank::new(store, &top, &left, &right, singly)?,
            Flank::new(store, &top, &right, &left, singly)?,
        ],
        corner: top.after(store, &both)?,
        sets: [left, right],
        top,
        all,
        both,
    };
    let mut verdict = diamond.verdict(store, singly, hides_cdev)?;
    let mut picture = diamond.picture(store, display, with_cdev && !singly, &verdict, room)?;
    let beats = Beat::all(layout::diamond_beats(&picture.scene), [0.0, 1.0, 2.0]);
    let first_on_right = 2 + diamond.flanks[0].terms.len();
    if let Some(beat) = beat
        && let Some(scene) = layout::diamond_so_far(&picture.scene, first_on_right, beat)
    {
        verdict = diamond.lead_in(beat, singly);
        picture = Picture::unfinished(scene, &verdict);
    }
    Ok(DiamondView {
        term: display.show(
            store,
            &diamond.top,
            WHOLE,
            Showing::All,
            diamond.both.paths(),
        ),
        sides: diamond.sets.each_ref().map(|set| set.paths().to_vec()),
        beats,
        picture,
        verdict,
        sequences: diamond.sets.each_ref().map(RedexSet::sequence),
    })
}

/// Two redexes of which one copies the other, if there are such. Otherwise the first and the last.
fn suggested_pair(
    store: &mut Store,
    term: Term,
    all: &RedexSet,
    in_sight: &[Path],
) -> Bounded<[RedexSet; 2]> {
    let first = all.paths().first();
    // A name is unfolded for the suggestion only if there is no second redex outside the names.
    let last = in_sight
        .last()
        .filter(|&path| Some(path) != first)
        .or(all.paths().last());
    let usual = [first, last].map(|path| path.map(RedexSet::single).unwrap_or_default());
    let few = &in_sight[..in_sight.len().min(CONSIDERED)];
    let pairs = few.iter().enumerate().flat_map(|(nth, outer)| {
        few[nth + 1..]
            .iter()
            .map(move |inner| [outer, inner].map(RedexSet::single))
    });
    for pair in [usual.clone()].into_iter().chain(pairs) {
        let (_, copies) = pair[0].with_residuals(store, term, &pair[1])?;
        if copies.len() > 1 {
            return Ok(pair);
        }
    }
    Ok(usual)
}

/// Whether two terms meet after at most one single step each. This tries every pair; no
/// construction depends on it.
fn meet_in_one_step(store: &mut Store, left: Term, right: Term) -> Bounded<bool> {
    let mut near_left: rustc_hash::FxHashSet<Term> = reducts(store, left)?.into_iter().collect();
    near_left.insert(store.class(left)?);
    let mut near_right = reducts(store, right)?;
    near_right.push(store.class(right)?);
    Ok(near_right.iter().any(|class| near_left.contains(class)))
}

impl Diamond {
    /// What is said at each beat before the diamond closes.
    fn lead_in(&self, beat: usize, singly: bool) -> String {
        let [left, right] = self.sets.each_ref().map(|set| counted(set.len(), "redex"));
        match (beat, singly) {
            (0, _) => format!("This term has {}.", counted(self.all.len(), "redex")),
            (1, true) => "One step goes to the left.".to_owned(),
            (1, false) => format!("One parallel step goes to the left, and contracts {left}."),
            (2, true) => "Another goes to the right.".to_owned(),
            (2, false) => format!("Another goes to the right, and contracts {right}."),
            (_, true) => "Can the two meet again? In how many steps on each side?".to_owned(),
            (_, false) => {
                "Can the two meet again? Which redexes must each side contract?".to_owned()
            }
        }
    }

    fn verdict(&self, store: &mut Store, singly: bool, hides_cdev: bool) -> Bounded<String> {
        if self.all.is_empty() {
            return Ok("This term has no redex, so there is nothing to join.".to_owned());
        }
        if self.sets[0] == self.sets[1] {
            return Ok("Both sides are the same, so they have met already.".to_owned());
        }
        if !singly {
            let cdev = match self.corner.tags.len() {
                _ if hides_cdev => String::new(),
                0 => "That corner is Takahashi’s cdev X.".to_owned(),
                left_over => format!(
                    "Takahashi’s cdev X is one parallel step further, on {}.",
                    counted(left_over, "redex")
                ),
            };
            return Ok(store.notation.restate(&format!(
                "Each side closes by the residuals of the other. {cdev}"
            )));
        }
        let [left, right] = &self.flanks;
        let needs = format!(
            "the left side closes in {}, and the right in {}",
            counted(left.closing.len(), "step"),
            counted(right.closing.len(), "step")
        );
        Ok(if left.closing.len() <= 1 && right.closing.len() <= 1 {
            format!("At most one step on each side closes this diamond: {needs}.")
        } else if meet_in_one_step(store, left.terms[0].term, right.terms[0].term)? {
            format!("By residuals {needs}. Here single steps happen to meet too.")
        } else {
            format!("One step cannot close this diamond: {needs}. One parallel step does it.")
        })
    }

    fn picture(
        &self,
        store: &mut Store,
        display: &Display,
        with_cdev: bool,
        verdict: &str,
        room: Room,
    ) -> Bounded<Picture> {
        let cdev = store.cdev(self.top.term)?;
        let mut terms = vec![self.top.only(&self.both), Tagged::plain(self.corner.term)];
        terms.extend(self.flanks.iter().flat_map(|flank| flank.terms.clone()));
        let mut arrows = self.flanks.each_ref().map(|flank| flank.arrows.clone());
        if with_cdev {
            terms[1] = display.without_hidden(store, &self.corner, &[]);
            terms.push(Tagged::plain(cdev));
            // The arrows to cdev X pass where these captions would stand.
            for side in &mut arrows {
                side[1].caption.clear();
            }
        }
        let changed = self.both.paths().first();
        let terms = PictureTerms(terms.into_iter().map(|it| (it, changed.cloned())).collect());
        let mut fit = |labels_stops| {
            let sides = [&arrows[0][..], &arrows[1]];
            let diamond = layout::Diamond {
                sides,
                labels_stops,
                notation: store.notation,
            };
            terms.fit(store, display, room, |labels, room| {
                diamond.lay_out(labels, room)
            })
        };
        let mut fitted = fit(true);
        let has_stops = arrows.iter().any(|side| side.len() > 2);
        if has_stops && (!fitted.fits || fitted.loss > 0.0) {
            fitted = fit(false);
        }
        let (scene, arrows) = (fitted.scene, fitted.rest);
        let spots = self.spots(store, display, &arrows, with_cdev.then_some(cdev));
        Ok(Picture {
            scene,
            summary: format!("Diamond. {verdict}"),
            spots,
        })
    }

    /// The nodes are numbered as `layout::Diamond` numbers them.
    fn spots(
        &self,
        store: &mut Store,
        display: &Display,
        arrows: &[Vec<Item>; 2],
        cdev: Option<Term>,
    ) -> Vec<Spot> {
        let cdev_x = store.notation.restate("cdev X");
        let mut spot = |node: usize, name: &str, term: Term| {
            Spot::new(
                Item::node(node),
                format!("{name}: {}", display.text(store, term, SPOT)),
            )
        };
        let mut spots = vec![spot(0, "Top", self.top.term).choosable()];
        let mut next_node = 2;
        for ((flank, items), side) in self.flanks.iter().zip(arrows).zip(SIDES) {
            let mut previous = 0;
            for (at, (steps, &item)) in flank.steps.iter().zip(items).enumerate() {
                let text = format!(
                    "Edge {} on the {side}: {}",
                    at + 1,
                    counted(steps.len(), "step")
                );
                spots.push(Spot::new(item, text).reached(Some(previous), steps.clone()));
                previous = spots.len() - 1;
                if let Some(stop) = flank.terms.get(at) {
                    let node = spot(next_node, &format!("On the {side}"), stop.term);
                    spots.push(node.reached(Some(previous), Vec::new()));
                    next_node += 1;
                }
            }
        }
        spots
            .push(spot(1, "Corner", self.corner.term).reached(None, self.flanks[0].steps.concat()));
        if let Some(cdev) = cdev {
            spots.push(spot(next_node, &cdev_x, cdev).reached(None, self.all.sequence()));
        }
        spots
    }
}
