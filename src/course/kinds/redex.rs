//! Click the redex that a strategy takes.

use super::{Kind, Needs, Set, no_branches};
use crate::course::exercise::*;
use crate::error::{Result, invalid};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Path, Store, Term};

pub const KIND: Kind = Kind {
    name: "redex",
    needs: Needs::Nothing,
    set,
    draw_branches: no_branches,
};

struct FindRedex {
    term: Term,
    strategy: Strategy,
    taken: Path,
}

pub(super) fn taken_by(strategy: Strategy, store: &Store, term: Term) -> Result<Path> {
    let taken = strategy.next_redex(store, term);
    taken.ok_or_else(|| invalid("The strategy takes no single step on this term."))
}

fn set(store: &mut Store, term: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    let taken = taken_by(strategy, store, term)?;
    Ok(Box::new(FindRedex {
        term,
        strategy,
        taken,
    }))
}

impl Exercise for FindRedex {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: format!(
                "Click the redex that the strategy “{}” takes.",
                self.strategy
            ),
            lines: vec![("", self.term, Role::Open)],
            input: Input::OneRedex,
        })
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let FindRedex {
            taken, strategy, ..
        } = self;
        let [chosen] = answer.picked()? else {
            return Ok(Verdict::Unfinished);
        };
        if chosen == taken {
            return Ok(Verdict::Right);
        }
        let place = if taken.covers(chosen) {
            "which encloses it"
        } else if chosen.covers(taken) {
            "inside it"
        } else if taken < chosen {
            "to its left"
        } else {
            "to its right"
        };
        wrong(format!(
            "That is a valid step, but {strategy} takes another redex, {place}."
        ))
    }
}
