//! Find a closed term that has the principal type of the page's term, which is not shown.

use super::typing::draw;
use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::typed_term::read_term;
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{WrittenType, read_type};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::types::Equations;

pub const KIND: Kind = Kind::new("inhabit", set, draw);

struct Inhabit {
    term: Term,
    ty: WrittenType,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let typed = calculus
        .type_of(term)?
        .ok()
        .filter(|_| calculus.store.atoms(term).is_empty());
    let ty = typed.and_then(|typed| read_type(&typed.ty, &mut calculus.store).ok());
    let ty =
        ty.ok_or_else(|| invalid("The term must have a type, and no free variable or constant."))?;
    Ok(Box::new(Inhabit { term, ty }))
}

impl Exercise for Inhabit {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: caption!(
                "Find a closed term of the type `{wanted}`.",
                wanted = self.ty
            ),
            lines: Vec::new(),
            input: Input::Typing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        READ_ALOUD
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let term = match read_term(calculus, self.term, answer.typed()?) {
            Ok(term) if calculus.store.atoms(term).is_empty() => term,
            Ok(_) => {
                return wrong(
                    "Your term has a free variable or a constant. Use only what its own λs bind.",
                );
            }
            Err(error) => return wrong(error.to_string()),
        };
        match calculus.type_of(term)? {
            Ok(_)
                if Equations::given(&mut calculus.store, term, Some(&self.ty), &[])?
                    .is_solvable() =>
            {
                Ok(Verdict::Right)
            }
            Ok(typed) => wrong(caption!(
                "The principal type of your term is `{found}`, and no choice for its names gives the type above.",
                found = typed.ty
            )),
            Err(clash) => wrong(format!("Your term has no type. {}", clash.message)),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        worked(
            Answer::Typed(writer.text(self.term)),
            "Write a λ for each argument of the type. Then build the result from what they bind.",
        )
    }
}
