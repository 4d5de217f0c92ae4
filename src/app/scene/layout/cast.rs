//! How each subterm appears in a picture of a term.

use crate::scene::{Face, Identity, Ink, Label};
use lambda_diamond::print::{Phrase, PieceKind, Printed};
use std::ops::Range;

/// What a subterm does in the step that is being shown.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Casting {
    #[default]
    Bystander,
    /// The step uses it up, as it does the redex's λ.
    Spent,
    /// The extent with this number takes its place.
    Occurrence(usize),
    Argument,
}

/// A redex to make clickable.
#[derive(Clone, Copy)]
pub(crate) struct Knob {
    pub ink: Ink,
    pub number: usize,
}

/// There is one for each extent of the printed term.
#[derive(Clone, Copy, Default)]
pub(crate) struct Actor {
    pub identity: Identity,
    pub role: Casting,
    pub knob: Option<Knob>,
}

pub(crate) struct Cast {
    pub actors: Vec<Actor>,
    pub face: Face,
    /// Whether what is spent has gone, and each occurrence has room for the argument.
    pub has_made_room: bool,
}

impl Cast {
    /// Some bytes of the printed term, perhaps after a λ.
    pub(super) fn label(
        &self,
        printed: &Printed,
        is_abstraction: bool,
        bytes: &Range<usize>,
    ) -> Label {
        let mut phrase = Phrase::default();
        if is_abstraction {
            phrase.push(PieceKind::Lambda, "λ", 0);
        }
        phrase.copy(printed, printed.within(bytes));
        Label::term(&phrase, self.face)
    }

    /// The colour of a subterm that is lit.
    pub(super) fn light(&self, extent: usize) -> Option<Ink> {
        match self.actors[extent].role {
            Casting::Bystander => None,
            Casting::Spent | Casting::Occurrence(_) => Some(Ink::ACCENT),
            Casting::Argument => Some(Ink::colour(1)),
        }
    }

    pub(super) fn is_gone(&self, extent: usize) -> bool {
        self.has_made_room && self.actors[extent].role == Casting::Spent
    }

    /// Each occurrence that has been given room, with its argument.
    pub(super) fn holes(&self) -> Vec<(usize, usize)> {
        let hole = |(at, actor): (usize, &Actor)| match actor.role {
            Casting::Occurrence(argument) if self.has_made_room => Some((at, argument)),
            _ => None,
        };
        self.actors.iter().enumerate().filter_map(hole).collect()
    }

    pub(super) fn knobs(&self) -> impl Iterator<Item = (usize, Knob)> {
        let actors = self.actors.iter().enumerate();
        actors.filter_map(|(at, actor)| Some((at, actor.knob?)))
    }
}
