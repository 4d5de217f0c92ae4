//! Calculations on the current term, for Meaning and HOAS: one, or two side by side.

mod binding;
mod lines;
mod meaning;
mod operands;
mod step;

pub use lines::ShownLine;
pub(in crate::session) use step::substitution;

use crate::prose::Caption;
use crate::scene::output::Latex;

use crate::session::Session;
use crate::session::history::moves::Move;
use lambda_diamond::calculation::{Calculation, Expression};
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Term;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Sem,
    Soundness,
    Substitution,
    Composition,
    Swapping,
    Equivariance,
    Freshness,
    Occurrences,
    Alpha,
    Depth,
    No,
    Enc,
    Cdev,
    BoundVariables,
    Compositionality,
}

impl Topic {
    /// Where the paper has it.
    fn source(self) -> &'static str {
        match self {
            Topic::Sem => "Propositions 12 and 14",
            Topic::Soundness => "Definition 16 and Theorem 17",
            Topic::Substitution | Topic::Swapping | Topic::Alpha => "Proposition 1",
            Topic::Composition => "Proposition 2",
            Topic::Equivariance => "Lemma 32",
            Topic::Freshness => "Lemma 33",
            Topic::Occurrences => "Definition 8",
            Topic::Compositionality => "Definition 34",
            Topic::Depth | Topic::No | Topic::Enc | Topic::Cdev | Topic::BoundVariables => {
                "Definitions 5, 6 and 9, and Propositions 7 and 10"
            }
        }
    }
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct CalculationRequest {
    pub moves: Vec<Move>,
    pub topic: Topic,
    pub domain: meaning::Domain,
    /// The valuation, or what else the topic takes. Where it is blank, something is suggested.
    pub given: String,
    /// A term whose table stands beside that of the current one.
    pub other: String,
    /// The lines from which a part is worked out at once, each after the number of its calculation.
    pub strides: Vec<(usize, usize)>,
}

#[derive(Default)]
struct Worked {
    /// The statement of the paper that it is about.
    statement: Caption,
    /// What `given` has been taken for.
    given: String,
    calculations: Vec<Calculation>,
    verdict: Caption,
    table: Option<meaning::ShownTable>,
    /// The corners of a square that commutes, row by row.
    square: Vec<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct CalculationView {
    source: &'static str,
    statement: Caption,
    given: String,
    calculations: Vec<Vec<ShownLine>>,
    verdict: Caption,
    table: Option<meaning::ShownTable>,
    square: Vec<String>,
}

/// The current term, in a calculus that is dropped afterwards.
struct Desk<'a> {
    calculus: Calculus,
    term: Term,
    named: Expression,
    given: &'a str,
}

impl Desk<'_> {
    fn text(&self, expression: &Expression) -> String {
        expression.text(&self.calculus.store)
    }
}

fn work_out(session: &mut Session, request: &CalculationRequest) -> Result<(Calculus, Worked)> {
    let mut term = session.go_to(&request.moves)?;
    let mut step = None;
    if let (Topic::Soundness, Some((Move::Step(path), lead))) =
        (request.topic, request.moves.split_last())
    {
        term = session.replay.states[lead.len()].term;
        step = Some(path.clone());
    }
    let mut calculus = session.scratch();
    let mut desk = Desk {
        named: Expression::named(&mut calculus.store, term)?,
        calculus,
        term,
        given: request.given.trim(),
    };
    let worked = match request.topic {
        Topic::Sem => desk.meaning(request.domain, request.other.trim(), session.start)?,
        Topic::Soundness => desk.soundness(request.domain, step)?,
        Topic::Substitution => desk.substitution()?,
        Topic::Composition => desk.composition()?,
        Topic::Swapping => desk.swapping()?,
        Topic::Equivariance => desk.equivariance()?,
        Topic::Freshness => desk.freshness()?,
        Topic::Occurrences => desk.occurrences()?,
        Topic::Alpha => desk.alpha_equality()?,
        Topic::Compositionality => desk.compositionality()?,
        function => desk.recursion(function)?,
    };
    Ok((desk.calculus, worked))
}

fn strides_in(request: &CalculationRequest, nth: usize) -> Vec<usize> {
    request
        .strides
        .iter()
        .filter(|it| it.0 == nth)
        .map(|it| it.1)
        .collect()
}

pub(in crate::session) fn calculation(
    session: &mut Session,
    request: CalculationRequest,
) -> Result<CalculationView> {
    let (calculus, worked) = work_out(session, &request)?;
    let show = |(nth, calculation)| {
        lines::shown(
            &calculus.store,
            calculation,
            Some(&strides_in(&request, nth)),
        )
    };
    Ok(CalculationView {
        calculations: worked.calculations.iter().enumerate().map(show).collect(),
        source: request.topic.source(),
        statement: worked.statement,
        given: worked.given,
        verdict: worked.verdict,
        table: worked.table,
        square: worked.square,
    })
}

pub(in crate::session) fn as_latex(
    session: &mut Session,
    request: CalculationRequest,
) -> Result<String> {
    let (calculus, worked) = work_out(session, &request)?;
    let mut out = "\\begingroup\n\\allowdisplaybreaks\n".to_owned();
    for (nth, calculation) in worked.calculations.iter().enumerate() {
        out += &lines::latex(&calculus.store, calculation, &strides_in(&request, nth));
    }
    Ok(Latex::snippet("amsmath", &(out + "\\endgroup\n")))
}
