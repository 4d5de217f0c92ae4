//! The substitution of a β-step, as a calculation on the redex as the page shows it.

use super::lines::{self, ShownLine};
use crate::limits::{MAX_MOVING_NAMES, WHOLE};
use crate::prose::{Caption, caption};
use crate::session::Session;
use crate::session::answers::shown::ShownTerm;
use crate::session::history::moves::Move;
use lambda_diamond::calculation::{Calculator, Expression, Head};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::print::{Printed, Style, Wish};
use lambda_diamond::term::{Dir, Path, RedexKind};

/// A longer argument is written as a letter until the last line.
const LONGEST_WRITTEN_ARGUMENT: usize = 14;

/// The last of the moves is the step.
pub(in crate::session) fn substitution(
    session: &mut Session,
    moves: Vec<Move>,
) -> Result<Vec<ShownLine>> {
    session.go_to(&moves)?;
    let Some((Move::Step(path), lead)) = moves.split_last() else {
        return Err(invalid("This move is no single step."));
    };
    let term = session.replay.states[lead.len()].term;
    let letters = session.letters_at(lead.len());
    let store = &mut session.calculus.store;
    if store.redex_at(term, path)? != RedexKind::Beta {
        return Err(invalid("Only a β-step substitutes."));
    }
    // The redex alone is shown, with names for the variables that are bound round it.
    let binders = store.binder_names(term, path);
    let redex = store.open_all(store.part(term, path), &binders)?;
    let style = Style {
        abbreviations: &letters,
        de_bruijn: false,
        // The clauses go by the constructors of a term.
        sugars: &[],
        has_all_brackets: false,
        ..session.display.style(WHOLE)
    };
    let opened = [Path::default(), Path(vec![Dir::Function])].map(|it| (it, Wish::Unfolded));
    let printed = Printed::new(
        store,
        redex,
        Style {
            wishes: &opened,
            ..style.within(MAX_MOVING_NAMES)
        },
    );
    if printed.is_elided() {
        return Err(invalid(
            "This redex is too large to substitute line by line.",
        ));
    }
    let [function, argument] =
        [Dir::Function, Dir::Argument].map(|dir| printed.find(&Path(vec![dir])));
    let Expression { head, mut parts } = Expression::as_printed(store, &printed, function);
    let (Head::Lm(x), Some(body)) = (head, parts.pop()) else {
        return Err(invalid("Only a β-step substitutes."));
    };
    if session.preferences.de_bruijn {
        let argument =
            Expression::as_printed(store, &printed, argument).nameless(store, &mut binders.clone());
        let body = body.nameless(store, &mut [&binders[..], &[x.name]].concat());
        let calculation =
            Calculator::new(store, None).calculate(Expression::contractum(body, argument))?;
        let contractum = store.contractum(redex)?;
        let mut shown = lines::shown(store, &calculation, None);
        shown[0].clause = "β".to_owned();
        shown[0].condition = caption!(
            "shift up, substitute, shift down. With names, this step is `{redex} → {contractum}`",
            redex = printed.phrase.text,
            contractum = Printed::new(store, contractum, style).phrase.text,
        );
        return Ok(shown);
    }
    let argument_text = printed.text_of(&printed.extents[argument]);
    let mut meaning = Caption::default();
    let argument = match argument_text.chars().count() > LONGEST_WRITTEN_ARGUMENT {
        true => {
            let mut letter = "N".to_owned();
            while printed
                .pieces
                .iter()
                .any(|it| printed.spelling(it) == letter)
            {
                letter.push('\'');
            }
            meaning = caption!("where `{letter} = {argument_text}`", letter, argument_text);
            let letter = store.symbol(&letter);
            Expression::called(store, letter, printed.extents[argument].term)
        }
        false => Expression::as_printed(store, &printed, argument),
    };
    let has_letter = !meaning.is_empty();
    let calculation =
        Calculator::new(store, None).calculate(Head::Substitute(x.name).of([body, argument]))?;
    let mut shown = lines::shown(store, &calculation, None);
    (shown[0].clause, shown[0].condition) = ("β".to_owned(), meaning);

    // The step itself gives a renamed binder a prime, and has no letter for the argument.
    let has_renamed = calculation.0.iter().any(|line| line.clause == "α");
    if has_letter || has_renamed {
        let contractum = store.contractum(redex)?;
        shown.push(ShownLine {
            sign: "=",
            term: ShownTerm::of_phrase(Printed::new(store, contractum, style).phrase, []),
            clause: "as the step writes it".to_owned(),
            condition: Caption::default(),
            stride: None,
        });
    }
    Ok(shown)
}
