//! Type the complete development.

use super::{Kind, Needs, Set, no_branches};
use crate::course::diagnosis::{Wording, mark_term};
use crate::course::exercise::*;
use crate::error::{Result, counted};
use crate::reduce::Calculus;
use crate::term::{Path, Store, Term};
use crate::theory::RedexSet;

pub const KIND: Kind = Kind {
    name: "cdev",
    needs: Needs::Nothing,
    set,
    draw_branches: no_branches,
};

struct CompleteDevelopment(Term);

fn set(_: &mut Store, term: Term, _: &Problem) -> Set {
    Ok(Box::new(CompleteDevelopment(term)))
}

impl Exercise for CompleteDevelopment {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: "Type the complete development of this term.".to_owned(),
            lines: vec![("", self.0, Role::Given)],
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let redexes = counted(RedexSet::all(&calculus.store, self.0)?.len(), "redex");
        let wording = Wording {
            other_step: format!("That is a single step. cdev contracts all {redexes} at once."),
            too_far: "That goes too far: a redex that the step creates is not contracted by cdev.",
            otherwise: "That is not cdev. \
                        Contract each redex that is there now, from the inside out, and no new one.",
        };
        mark_term(
            calculus,
            self.0,
            answer,
            |store| store.cdev(self.0),
            wording,
        )
    }
}
