//! Type the term after a strategy's step.

use super::redex::taken_by;
use super::{Kind, Needs, Set, no_branches};
use crate::course::exercise::*;
use crate::course::typed_term::mark_term;
use crate::error::Result;
use crate::reduce::{Calculus, Strategy};
use crate::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    name: "next",
    needs: Needs::Nothing,
    set,
    draw_branches: no_branches,
};

struct NextTerm {
    term: Term,
    strategy: Strategy,
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    taken_by(strategy, store, term)?;
    Ok(Box::new(NextTerm { term, strategy }))
}

impl Exercise for NextTerm {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: format!(
                "Type the term after one step of the strategy “{}”.",
                self.strategy
            ),
            lines: vec![("", self.term, Role::Given)],
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        mark_term(calculus, self.term, answer, |judge, typed| {
            judge.claim_step_of(self.strategy, self.term, typed)
        })
    }
}
