//! Type the term after a strategy's step.

use super::redex::taken_by;
use super::{Kind, Needs, Set, no_branches};
use crate::course::diagnosis::{Wording, mark_term};
use crate::course::exercise::*;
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
    taken: Path,
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    let taken = taken_by(strategy, store, term)?;
    Ok(Box::new(NextTerm {
        term,
        strategy,
        taken,
    }))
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
        let wording = Wording {
            other_step: format!(
                "That is a valid step, but it contracts another redex than the one {} takes.",
                self.strategy
            ),
            too_far: "That goes too far: make exactly one step.",
            otherwise: "That is not one step from the term. \
                        Put the argument for each occurrence of the binder, and copy the rest.",
        };
        let solve = |store: &mut Store| store.step(self.term, &self.taken);
        mark_term(calculus, self.term, answer, solve, wording)
    }
}
