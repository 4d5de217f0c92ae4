//! Type the complete development.

use super::{Kind, Needs, Set, no_branches};
use crate::check::{Cause, Fault, Outcome};
use crate::course::exercise::*;
use crate::course::typed_term::mark_term;
use crate::error::Result;
use crate::reduce::Calculus;
use crate::syntax::Relation;
use crate::term::{Path, Store, Term};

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
        let term = self.0;
        let developed = calculus.store.cdev(term)?;
        mark_term(calculus, term, answer, |judge, typed| {
            if let right @ Outcome::Right(_) = judge.claim(Relation::Alpha, developed, typed) {
                return right;
            }
            let words = "That leaves out a redex. cdev contracts all that are there now, at once.";
            match judge.claim(Relation::Parallel, term, typed) {
                Outcome::Right(_) => Outcome::Wrong(Fault::whole(Cause::Other, words)),
                other => other,
            }
        })
    }
}
