//! Ways on, from a term that is stuck or a run that does not end. Each is tried before it is offered.

use crate::session::Session;
use lambda_diamond::print::church_numeral;
use lambda_diamond::reduce::{Calculus, Options, Stop, Strategy};
use lambda_diamond::term::{Holds, Passing, Shape, Term};

/// A way on is tried for so many steps.
const TRIED_STEPS: u64 = 3_000;
/// Steps of evaluation: about a millisecond.
const EVALUATION_STEPS: u64 = 100_000;

/// The numeral that a term is by name, where by value it does not get there.
pub(in crate::session) fn number_by_name(calculus: &Calculus, term: Term) -> Option<u32> {
    let store = &calculus.store;
    let is_by_value = store.passing() == Passing::Value;
    if !is_by_value || !store.holds(term, Holds::BY_NAME) || !calculus.scope.mentions_numeral {
        return None;
    }
    let mut scratch = calculus.clone();
    let normal = scratch.normalize_within(term, EVALUATION_STEPS).ok()?;
    church_numeral(&scratch.store, normal)
}

/// A strategy that soon takes a term to its normal form, and that form.
pub(in crate::session) fn strategy_that_ends(
    calculus: &mut Calculus,
    term: Term,
) -> Option<(Strategy, Term)> {
    [Strategy::CallByValue, Strategy::Normal, Strategy::Left]
        .into_iter()
        .find_map(|strategy| {
            let end = calculus.reduce(term, strategy, TRIED_STEPS);
            let is_normal = end.stop == Stop::Done && !calculus.store.holds(end.term, Holds::REDEX);
            is_normal.then_some((strategy, end.term))
        })
}

/// Whether the document gives this number by value, once its numbers are constants.
pub(in crate::session) fn arithmetic_gives(session: &Session, number: u32) -> bool {
    let mut calculus = Calculus::new(Options {
        passing: Passing::Value,
        names: session.original.names,
        ..Options::default()
    });
    let reading = calculus.read(&format!(":use arithmetic\n{}", session.text));
    let term = reading
        .ok()
        .and_then(|it| it.terms.get(session.outline.chosen).copied());
    let end = term.and_then(|term| strategy_that_ends(&mut calculus, term));
    let store = &calculus.store;
    end.is_some_and(|(_, end)| matches!(store.shape(end), Shape::Ct(name) if store.name(name) == number.to_string()))
}
