//! Mark the free occurrences of variables.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::places;
use crate::course::writer::{Writer, quote};
use crate::prose::caption;
use lambda_diamond::error::{Result, counted};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Shape, Store, Term};

pub const KIND: Kind = Kind::new("free", set, draw);

struct MarkFree {
    term: Term,
    free: Vec<Path>,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let store = &calculus.store;
    let is_free = |(_, part): &(Path, Term)| matches!(store.shape(*part), Shape::Var(_));
    let free = places::subterms(store, term)
        .filter(is_free)
        .map(|(path, _)| path)
        .collect();
    Ok(Box::new(MarkFree { term, free }))
}

/// Some name is both free and bound in it.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BINDERS, 6);
    let store = &*drawing.store;
    let free = store.names_in(term);
    let binds_one =
        |(_, part)| matches!(store.shape(part), Shape::Lm(name, _) if free.contains(&name));
    Ok(places::subterms(store, term).any(binds_one).then_some(term))
}

impl Exercise for MarkFree {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Click each occurrence of a variable that is free. There may be none.".into(),
            lines: vec![(
                "",
                self.term,
                Presentation::Among(places::variables(store, self.term), None),
            )],
            input: Input::Sets,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let marked = answer.marked(0)?;
        if let Some(bound) = marked.iter().find(|path| !self.free.contains(path)) {
            let name = quote(&mut calculus.store, self.term, bound).unwrap_or_default();
            return wrong(caption!(
                "You marked a `{name}` that is in the body of a `λ{name}`, so it is bound.",
                name
            ));
        }
        match self
            .free
            .iter()
            .filter(|path| !marked.contains(path))
            .count()
        {
            0 => Ok(Verdict::Right),
            missed => wrong(format!(
                "You left out {}. A λ binds only within its own body.",
                counted(missed, "free occurrence")
            )),
        }
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let words = "Go outwards from each occurrence. It is free if you pass no λ with its name.";
        worked(Answer::Marked(vec![self.free.clone()]), words)
    }
}
