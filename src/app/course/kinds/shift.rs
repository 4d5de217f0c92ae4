//! Make a β-step with de Bruijn indices, and shift them.

use super::redex::taken_by;
use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::typed_term::{read_term, result_in};
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::check::{Judge, Outcome, needs_shifts};
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::print::Style;
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, RedexKind, Shape, Store, Term, free_index};

pub const KIND: Kind = Kind::new("shift", set, draw);

const NAMELESS: Style = Style {
    de_bruijn: true,
    ..Style::PLAIN
};

struct NamelessStep {
    term: Term,
    strategy: Strategy,
    taken: Path,
}

/// A term that has names for its free variables gets an index for each.
fn without_names(store: &mut Store, term: Term) -> Bounded<Term> {
    let free = store.atoms(term).into_iter().filter_map(|atom| match atom {
        Shape::Var(name) => Some(name),
        _ => None,
    });
    let (indexed, named): (Vec<_>, Vec<_>) =
        free.partition(|&name| free_index(store.name(name)).is_some());
    let first = indexed
        .iter()
        .filter_map(|&it| free_index(store.name(it)))
        .max()
        .map_or(0, |it| it as usize + 1);
    let indices = Vec::from_iter(
        named
            .into_iter()
            .zip(first..)
            .map(|(name, index)| (name, store.free_variable(index))),
    );
    store.substitute_all(term, &indices)
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let (term, strategy) = (without_names(&mut calculus.store, term)?, problem.strategy);
    let taken = taken_by(strategy, &calculus.store, term)?;
    if calculus.store.redex_at(term, &taken)? != RedexKind::Beta {
        return Err(invalid("The exercise “shift” needs a β-step."));
    }
    Ok(Box::new(NamelessStep {
        term,
        strategy,
        taken,
    }))
}

fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 6);
    let nameless = without_names(drawing.store, term)?;
    let path = drawing.problem.strategy.next_redex(drawing.store, nameless);
    let is_beta = |path: &Path| {
        drawing
            .store
            .redex_at(nameless, path)
            .is_ok_and(|kind| kind == RedexKind::Beta)
    };
    let path = path.filter(is_beta);
    Ok(path
        .filter(|path| needs_shifts(drawing.store, nameless, path))
        .map(|_| term))
}

impl Exercise for NamelessStep {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let how = match self.strategy {
            Strategy::Normal => "the leftmost step".to_owned(),
            other => format!("one step of the strategy “{other}”"),
        };
        Ok(Sheet {
            task: format!(
                "Type the term after {how}, with indices that count from 0. Some of them are free."
            )
            .into(),
            lines: vec![("", self.term, Presentation::Nameless)],
            input: Input::Typing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        calculus.edition = calculus.edition.max(Edition::Current);
        let text = result_in(calculus, answer.typed()?).trim();
        if text.is_empty() {
            return unreadable("Type an answer first.");
        }
        // As the argument of `λ 0`, it is read without names, and from 0.
        let applied = match read_term(calculus, self.term, &format!("(λ 0) ({text}\n)")) {
            Ok(applied) => applied,
            Err(_) => {
                return unreadable(caption!(
                    "Write each λ with no name, and a number for each variable, as in `λ 0 (λ 1 2)`."
                ));
            }
        };
        let Shape::App(_, typed) = calculus.store.shape(applied) else {
            return unreadable("Type just one term.");
        };
        let mut judge = Judge::new(calculus);
        judge.is_nameless = true;
        match judge.claim_step_of(self.strategy, self.term, typed) {
            Outcome::Right(_) => Ok(Verdict::Right),
            Outcome::Wrong(fault) => faulty(&fault, fault.words.clone()),
            Outcome::Undecided => undecided("That term is too large to check."),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let reduct = writer.calculus.store.step(self.term, &self.taken)?;
        let words = caption!(
            "With names, `{term}` becomes `{reduct}`. Count the λs afresh for each variable.",
            term = writer.text(self.term),
            reduct = writer.text(reduct),
        );
        worked(Answer::Typed(writer.text_in(NAMELESS, reduct)), words)
    }
}
