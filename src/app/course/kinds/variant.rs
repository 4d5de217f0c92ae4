//! Give an α-variant in which no two binders have one name, and none has that of a free variable.

use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::places;
use crate::course::typed_term::{mark_term, read_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::calculation::{Calculator, Expression};
use lambda_diamond::error::Result;
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Shape, Store, Term};

pub const KIND: Kind = Kind::ungenerated("variant", set);

struct Variant {
    term: Term,
    solution: String,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let store = &mut calculus.store;
    let named = Expression::named(store, term)?;
    let solution = Calculator::new(store, None).variant(&named).text(store);
    Ok(Box::new(Variant { term, solution }))
}

/// The name of the first binder that has one which is taken.
fn repeated_name(store: &Store, term: Term) -> Option<&str> {
    let mut taken = store.names_in(term);
    places::subterms(store, term).find_map(|(_, part)| match store.shape(part) {
        Shape::Lm(binder, _) if !taken.insert(store.symbols.plain(binder)) => {
            Some(store.name(binder))
        }
        _ => None,
    })
}

impl Exercise for Variant {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Sheet::typed(
            "Rename binders, so that each has a name of its own, which no free variable has.",
            self.term,
        )
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let text = result_in(calculus, answer.typed()?);
        let verdict = mark_term(calculus, self.term, text, |judge, typed| {
            judge.claim(Relation::Alpha, self.term, typed)
        })?;
        if verdict != Verdict::Right {
            return Ok(verdict);
        }
        let typed = read_term(calculus, self.term, text)?;
        match repeated_name(&calculus.store, typed) {
            Some(name) => wrong(caption!(
                "That is the same term, but `{name}` still names two different variables.",
                name
            )),
            None => Ok(Verdict::Right),
        }
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        worked(
            Answer::Typed(self.solution.clone()),
            "Each binder gets a new name, and so does each variable that it binds.",
        )
    }
}
