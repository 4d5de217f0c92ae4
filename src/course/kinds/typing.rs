//! Give the principal type, or say that there is none.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::error::Result;
use crate::reduce::Calculus;
use crate::syntax::{TypePart, WrittenType, read_type};
use crate::term::{Path, Store, Term};
use crate::types::Equations;
use rustc_hash::FxHashSet;

pub const KIND: Kind = Kind::new("type", set, draw);

const NONE: &str = "none";

struct GiveType {
    term: Term,
    /// The principal type, or the clash.
    typing: Result<String, String>,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let typing = calculus
        .type_of(term)?
        .map(|typed| typed.ty)
        .map_err(|clash| clash.message);
    Ok(Box::new(GiveType { term, typing }))
}

pub(super) fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::CLOSED, 4);
    let equations = Equations::of(drawing.store, term)?;
    Ok(
        (equations.list.len() >= drawing.level as usize && equations.solve().is_ok())
            .then_some(term),
    )
}

/// An instance of a type is a mere renaming if it has as many parts and as many names.
fn measure(ty: &WrittenType) -> (usize, usize) {
    let name = |part: &TypePart| match part {
        TypePart::Name(name) => Some(name.clone()),
        TypePart::Arrow(..) => None,
    };
    (
        ty.0.len(),
        ty.0.iter().filter_map(name).collect::<FxHashSet<_>>().len(),
    )
}

impl Exercise for GiveType {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Sheet::typed(
            "Give the principal type of this term, with `->` for the arrow. If it has no type, write `none`.",
            self.term,
        )
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let (store, typed) = (&mut calculus.store, answer.typed()?.trim());
        if typed.eq_ignore_ascii_case(NONE) {
            return if self.typing.is_err() {
                Ok(Verdict::Right)
            } else {
                wrong(
                    "It has a type. Give each binder an unknown one, and see what each application needs.",
                )
            };
        }
        let written = match read_type(typed, store) {
            Ok(written) => written,
            Err(mistake) => return wrong(mistake.message),
        };
        let principal = self
            .typing
            .as_ref()
            .ok()
            .and_then(|ty| read_type(ty, store).ok());
        match principal {
            Some(principal) if Equations::of(store, self.term)?.admit(&written, &[]) => {
                if measure(&principal) == measure(&written) {
                    Ok(Verdict::Right)
                } else {
                    wrong(
                        "The term has that type, but a more general one too. Use one name twice only where you must.",
                    )
                }
            }
            _ => wrong(
                "The term does not have that type. Try each application in it: does the function take that argument?",
            ),
        }
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        match &self.typing {
            Ok(ty) => worked(
                Answer::Typed(ty.clone()),
                "Each application makes its function's type an arrow from its argument's. This is what is left when all those equations are solved.",
            ),
            Err(clash) => worked(Answer::Typed(NONE.to_owned()), clash),
        }
    }
}
