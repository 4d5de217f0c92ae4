//! Click the binder of a variable. `@given 3` means the third occurrence from the left.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::places;
use crate::course::writer::Writer;
use crate::prose::caption;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Path, Shape, Store, Term};

pub const KIND: Kind = Kind::new("binder", set, draw);

/// The answer of a generated exercise is as often each of the first so many binders.
const SPREAD: u64 = 4;

struct FindBinder {
    term: Term,
    occurrence: Path,
    binder: Path,
}

fn binder_of(store: &Store, term: Term, occurrence: &Path) -> Option<Path> {
    let Shape::Bound(index) = store.shape(store.part(term, occurrence)) else {
        return None;
    };
    let mut bodies = (0..occurrence.0.len()).filter(|&depth| occurrence.0[depth] == Dir::Body);
    Some(Path(
        occurrence.0[..bodies.nth_back(index as usize)?].to_vec(),
    ))
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let store = &calculus.store;
    let nth = problem
        .given("3")?
        .parse::<usize>()
        .ok()
        .and_then(|nth| nth.checked_sub(1));
    let occurrence = nth.and_then(|nth| places::variables(store, term).into_iter().nth(nth));
    let found = occurrence.and_then(|Place { at, .. }| Some((binder_of(store, term, &at)?, at)));
    let (binder, occurrence) = found.ok_or_else(|| {
        invalid("@given must count, from 1, to an occurrence of a bound variable.")
    })?;
    Ok(Box::new(FindBinder {
        term,
        occurrence,
        binder,
    }))
}

/// Another binder has the same name as the right one.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BINDERS, 8);
    let store = &*drawing.store;
    let binders = places::binders(store, term);
    if binders.len() < SPREAD as usize {
        return Ok(None);
    }
    let wanted = &binders[(drawing.seed % SPREAD) as usize].at;
    let name = |at: &Path| match store.shape(store.part(term, at)) {
        Shape::Lm(name, _) => Some(name),
        _ => None,
    };
    let has_namesake = binders
        .iter()
        .any(|other| other.at != *wanted && name(&other.at) == name(wanted));
    let nth = places::variables(store, term)
        .iter()
        .rposition(|it| binder_of(store, term, &it.at).as_ref() == Some(wanted));
    drawing.problem.givens = Vec::from_iter(nth.map(|nth| (nth + 1).to_string()));
    Ok((has_namesake && nth.is_some()).then_some(term))
}

impl Exercise for FindBinder {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        let role = Presentation::Among(
            places::binders(store, self.term),
            Some(self.occurrence.clone()),
        );
        Ok(Sheet {
            task: "Click the binder of the shaded variable.".into(),
            lines: vec![("", self.term, role)],
            input: Input::OnePlace,
        })
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        match answer.picked()? {
            [chosen] if *chosen == self.binder => Ok(Verdict::Right),
            [chosen] if !chosen.covers(&self.occurrence) => {
                wrong("The shaded variable is not in the body of that λ.")
            }
            [chosen] if self.binder.covers(chosen) => {
                wrong("That λ is round it, but binds another name.")
            }
            [_] => {
                wrong("That λ is round it, but a nearer one has its name. The nearest one binds.")
            }
            _ => Ok(Verdict::Unfinished),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let words = caption!(
            "Go outwards to the first λ with its name. That is the one of `{abstraction}`.",
            abstraction = writer.part(self.term, &self.binder),
        );
        worked(Answer::Picked(vec![self.binder.clone()]), words)
    }
}
