//! Click the redex that a strategy takes.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::places;
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Cause, Fault};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Dir, Path, Store, Term};

pub const KIND: Kind = Kind::new("redex", set, draw);

/// The answer of a generated exercise is as often each of the first so many places.
const SPREAD: u64 = 4;

struct FindRedex {
    term: Term,
    strategy: Strategy,
    taken: Path,
}

pub(super) fn taken_by(strategy: Strategy, store: &Store, term: Term) -> Result<Path> {
    let taken = strategy.next_redex(store, term);
    taken.ok_or_else(|| invalid("The strategy takes no single step on this term."))
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let strategy = problem.strategy;
    let taken = taken_by(strategy, &calculus.store, term)?;
    Ok(Box::new(FindRedex {
        term,
        strategy,
        taken,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    // These nearly always take the first λ, so they take turns with one that does not.
    use Strategy::{CallByName, Head, HeadSpine, Left, Normal};
    let wanted = (drawing.seed % SPREAD) as usize;
    if matches!(
        drawing.problem.strategy,
        CallByName | Head | HeadSpine | Left
    ) && wanted > 0
    {
        drawing.problem.strategy = Normal;
    }
    let term = drawing.term(
        Mix {
            redexes: 4,
            abstractions: 3,
            is_closed: false,
        },
        10,
    );
    let offered = places::functions(drawing.store, term);
    let taken = drawing.problem.strategy.next_redex(drawing.store, term);
    let is_spread =
        offered.len() >= SPREAD as usize && Some(&offered[wanted].answer) == taken.as_ref();
    Ok(is_spread.then_some(term))
}

impl Exercise for FindRedex {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        Ok(Sheet {
            task: format!(
                "Click the function of the redex that the strategy “{}” takes.",
                self.strategy
            )
            .into(),
            lines: vec![(
                "",
                self.term,
                Presentation::Among(places::functions(store, self.term), None),
            )],
            input: Input::OnePlace,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let FindRedex {
            taken,
            strategy,
            term,
        } = self;
        let [chosen] = answer.picked()? else {
            return Ok(Verdict::Unfinished);
        };
        if chosen == taken {
            return Ok(Verdict::Right);
        }
        if calculus.store.redex_at(*term, chosen).is_err() {
            let (cause, words) = match chosen.0.last() {
                Some(Dir::Function) => (
                    Cause::NotAValue,
                    "By value that is no redex yet: its argument is not a value.",
                ),
                _ => (
                    Cause::Other,
                    "That function has no argument after it, so it makes no redex.",
                ),
            };
            return faulty(&Fault::whole(cause, words), words.to_owned());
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
        let words = format!("That is a valid step, but {strategy} takes another redex, {place}.");
        faulty(&Fault::whole(Cause::WrongRedex, ""), words)
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let words = caption!(
            "It takes the redex `{redex}`.",
            redex = writer.part(self.term, &self.taken)
        );
        worked(Answer::Picked(vec![self.taken.clone()]), words)
    }
}
