//! A derivation as a picture, with a card for each judgement in sight.

use super::card::{Formula, RuleCard};
use super::wording::{Shorthand, nearest};
use crate::limits::BRIEF;
use crate::scene::layout::{Room, SetTree};
use crate::scene::{Ink, Item};
use crate::session::answers::picture::{Picture, Spot};
use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::text::display::Display;
use lambda_diamond::derivation::{Derivation, Speller};
use lambda_diamond::error::{Bounded, counted};
use lambda_diamond::read::Form;
use lambda_diamond::reduce::Calculus;
use serde::Serialize;
use tsify::Tsify;

/// The most judgements under a goal that are tried as the foot of its picture.
const LONGEST_WAY: usize = 8;

/// Judgement `n` of these is node `n` of the picture.
/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ShownJudgement {
    /// Its position in the derivation.
    at: usize,
    is_folded: bool,
    /// Of the figure's term.
    part: Option<Span>,
    card: Option<RuleCard>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Figure {
    pub picture: Picture,
    judgements: Vec<ShownJudgement>,
    /// The one that the whole derivation is about. A sequence has none.
    term: Option<Formula>,
    pub latex: String,
}

pub(super) struct Illustrator<'a> {
    pub calculus: &'a mut Calculus,
    pub display: &'a Display,
    pub derivation: &'a Derivation,
    /// The ink of an inference, and its rule as written.
    pub look: &'a dyn Fn(usize) -> (Ink, Option<String>),
    pub room: Room,
}

impl Illustrator<'_> {
    fn shorthand(&mut self) -> Shorthand<'_> {
        Shorthand::new(
            &mut self.calculus.store,
            self.display,
            self.derivation.0[0].judgement.form,
        )
    }

    /// The tree over the first inference of a way, and the inferences that its lines stand for.
    fn set(&mut self, way: &[usize]) -> Bounded<(SetTree, Vec<usize>)> {
        let Illustrator {
            derivation,
            look,
            room,
            ..
        } = *self;
        let (order, mut shorthand) = (nearest(derivation, way), self.shorthand());
        let mut best = shorthand.tree(derivation, &order, look)?.set_in(room);
        if !best.is_whole(room) {
            shorthand.choose_letters(derivation, &order);
            let lettered = shorthand.tree(derivation, &order, look)?.set_in(room);
            if lettered.worth(room) > best.worth(room) || best.worth(room) == 0 {
                best = lettered;
            }
        }
        Ok((best, order))
    }

    /// It stands on the lowest judgement from which a goal is in sight.
    fn set_for(&mut self, goal: usize) -> Bounded<(SetTree, Vec<usize>)> {
        let conclusions = self.derivation.conclusions();
        let down = std::iter::successors(Some(goal), |&at| conclusions[at]);
        let mut way: Vec<usize> = down.take(LONGEST_WAY).collect();
        way.reverse();
        loop {
            let (set, order) = self.set(&way)?;
            if set.shown.iter().any(|it| order[it.0] == goal) {
                return Ok((set, order));
            }
            way.remove(0);
        }
    }

    fn latex(&mut self) -> Bounded<String> {
        let Illustrator {
            derivation, look, ..
        } = *self;
        let (order, mut shorthand) = (nearest(derivation, &[0]), self.shorthand());
        let plain = shorthand.tree(derivation, &order, look)?;
        if plain.breaks() == 0 {
            return Ok(plain.bussproofs());
        }
        shorthand.choose_letters(derivation, &order);
        let lettered = shorthand.tree(derivation, &order, look)?;
        Ok(if lettered.breaks() < plain.breaks() {
            lettered
        } else {
            plain
        }
        .bussproofs())
    }

    /// It stands on `foot`, if one is chosen, and otherwise keeps a goal in sight.
    pub fn figure(mut self, foot: Option<usize>, goal: Option<usize>) -> Bounded<Figure> {
        let (derivation, passing) = (self.derivation, self.calculus.store.passing());
        let (set, order) = match (foot.filter(|&it| it < derivation.0.len()), goal) {
            (None, Some(goal)) => self.set_for(goal)?,
            (foot, _) => self.set(&[foot.unwrap_or(0)])?,
        };
        let first = &derivation.0[0].judgement;
        let printed =
            self.display
                .print(&mut self.calculus.store, first.subject(), BRIEF, &[], &[]);
        let (units, conclusions) = (utf16_positions(&printed.text), derivation.conclusions());
        let (mut judgements, mut spots) = (Vec::new(), Vec::new());
        for (node, &(line, is_folded)) in set.shown.iter().enumerate() {
            let at = order[line];
            let inference = &derivation.0[at];
            let mut values = derivation.values_at(self.calculus, at)?;
            let by = (self.look)(at)
                .1
                .map_or(", open".to_owned(), |rule| format!(", by {rule}"));
            let mut shorthand = self.shorthand();
            shorthand.turn_to(derivation, at);
            // The letters of a rule with a binder stand for terms in two contexts, which indices cannot show.
            if shorthand.is_nameless()
                && values
                    .iter()
                    .any(|it| matches!(it.1, lambda_diamond::derivation::Value::Name(_)))
            {
                values.clear();
            }
            let text = shorthand.judgement(&inference.judgement)?.text
                + &by
                + if is_folded { ", folded" } else { "" };
            let card = inference.rule.map(|rule| {
                RuleCard::new(
                    rule,
                    inference.judgement.form,
                    passing,
                    &values,
                    &mut shorthand,
                )
            });
            let bytes = &printed.extents[printed.find(&derivation.place_of(&conclusions, at))].span;
            let part = (at > 0).then(|| Span(units[bytes.start], units[bytes.end]));
            judgements.push(ShownJudgement {
                at,
                is_folded,
                part,
                card: card.transpose()?,
            });
            spots.push(Spot::new(Item::node(node), text).choosable());
        }
        let mut summary = format!(
            "A derivation of {}.",
            counted(derivation.0.len(), "judgement")
        );
        if judgements.iter().any(|it| it.is_folded) {
            summary += " Choose one with dots above it to see its premises.";
        }
        Ok(Figure {
            picture: Picture {
                scene: set.scene,
                summary,
                spots,
            },
            judgements,
            term: (first.form != Form::Standard).then(|| Formula::plain(printed.phrase)),
            latex: self.latex()?,
        })
    }
}
