//! Checks reductions that someone has written out, and says what went wrong in them.

mod brackets;
mod chains;
mod claims;
mod conversion;
mod counts;
mod diagnosis;
mod elsa;
mod graphs;
mod judge;
mod likeness;
mod meeting;
mod mistakes;
mod shifts;
mod standard;

pub use meeting::Meeting;
#[doc(hidden)]
pub use {
    chains::{Marked, Readings, mark_chains, not_understood},
    diagnosis::Fault,
    graphs::{Asked, MarkedGraph, mark_graph},
    judge::{Judge, Leg, Outcome},
    meeting::zigzag_of,
    mistakes::capturing,
    shifts::needs_shifts,
};

use crate::claim::{Budget, Search};
use crate::derivation::{Judged, judge};
use crate::error::{Place, Result};
use crate::read::{Notice, Places, WrittenClaim, WrittenLine};
use crate::reduce::Calculus;

/// Whether a claim holds. It is never a guess.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// It holds.
    Right,
    /// It does not.
    Wrong,
    /// The budget ran out, or a part of the text was not understood.
    Undecided,
}

/// The mistake that gives a wrong step's term.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// A binder captured a free variable of the argument.
    Capture,
    /// The free variable was renamed, and not the binder.
    FreeRenamed,
    /// The argument went under an inner binder of the same name.
    BoundOccurrence,
    /// An occurrence was left as it was.
    MissedOccurrence,
    /// The brackets round the argument or the result were dropped.
    Brackets,
    /// `(λx. M) A B` was taken for `(λx. M) (A B)`.
    Associativity,
    /// Two or more steps were made, where one was claimed.
    SeveralSteps,
    /// None was made, where one was claimed.
    NoStep,
    /// The redex is blocked by value.
    NotAValue,
    /// The step is valid, but not the strategy's.
    WrongRedex,
    /// It stops before the normal form that was asked for.
    NotNormal,
    /// Anything else.
    Other,
    /// In a derivation: the rule does not fit the judgement, or the relation has no such rule.
    WrongRule,
    /// The rule has more premises than are written.
    MissingPremise,
    /// A premise is not the one that the rule asks for.
    WrongPremise,
    /// The result does not follow from the premises.
    WrongResult,
    /// Nor does the label.
    WrongLabel,
    /// A premise calls a bound variable by a name that is free.
    NotFresh,
    /// The line has no rule, or still has a `?`.
    Unfinished,
    /// With de Bruijn indices: a shift was left out, or made where none is due.
    Shift,
}

impl Verdict {
    /// Wrong if any is wrong, and otherwise undecided if any is.
    #[doc(hidden)]
    pub fn of_all(verdicts: impl Iterator<Item = Verdict> + Clone) -> Verdict {
        let is_given = |&verdict: &Verdict| verdicts.clone().any(|it| it == verdict);
        [Verdict::Wrong, Verdict::Undecided]
            .into_iter()
            .find(is_given)
            .unwrap_or(Verdict::Right)
    }

    /// As the JavaScript API and the command line spell it.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Right => "right",
            Verdict::Wrong => "wrong",
            Verdict::Undecided => "undecided",
        }
    }
}

impl Cause {
    /// As the JavaScript API and the command line spell it.
    pub fn name(self) -> &'static str {
        match self {
            Cause::Capture => "capture",
            Cause::FreeRenamed => "free-renamed",
            Cause::BoundOccurrence => "bound-occurrence",
            Cause::MissedOccurrence => "missed-occurrence",
            Cause::Brackets => "brackets",
            Cause::Associativity => "associativity",
            Cause::SeveralSteps => "several-steps",
            Cause::NoStep => "no-step",
            Cause::NotAValue => "not-a-value",
            Cause::WrongRedex => "wrong-redex",
            Cause::NotNormal => "not-normal",
            Cause::Other => "other",
            Cause::WrongRule => "wrong-rule",
            Cause::MissingPremise => "missing-premise",
            Cause::WrongPremise => "wrong-premise",
            Cause::WrongResult => "wrong-result",
            Cause::WrongLabel => "wrong-label",
            Cause::NotFresh => "not-fresh",
            Cause::Unfinished => "unfinished",
            Cause::Shift => "shift",
        }
    }
}

/// One relation of a chain, judged from the term before it, or one line of a derivation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckedStep {
    /// Where its relation is written.
    pub place: Place,
    /// Whether the relation holds.
    pub verdict: Verdict,
    /// Only a wrong step has one.
    pub cause: Option<Cause>,
    /// For a right step it is empty, unless it says which of two readings was taken.
    pub message: String,
}

/// A term, followed by relations and terms.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckedChain {
    /// The name of an Elsa block.
    pub name: Option<String>,
    /// Where it begins.
    pub place: Place,
    /// Wrong if a step is wrong, and otherwise undecided if one is.
    pub verdict: Verdict,
    /// In the order of the text.
    pub steps: Vec<CheckedStep>,
}

/// A written derivation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckedDerivation {
    /// Where it begins.
    pub place: Place,
    /// Wrong if a judgement is wrong, and otherwise undecided if one is.
    pub verdict: Verdict,
    /// One for each judgement, in the order of the text.
    pub steps: Vec<CheckedStep>,
}

/// A written reduction graph.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckedGraph {
    /// Where it begins.
    pub place: Place,
    /// Right if each step is right, and none is missing.
    pub verdict: Verdict,
    /// Those of all its chains, in the order of the text.
    pub steps: Vec<CheckedStep>,
    /// The pairs of terms that it lacks an edge between. Of a very large graph, only the nearest are counted.
    pub missing: usize,
    /// What is wrong with it as a whole. It is empty if nothing is.
    pub message: String,
}

/// A claim about all terms, and what a search has made of it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckedClaim {
    /// Where it begins.
    pub place: Place,
    /// Whether a counterexample was found. If none was, the claim may still be false.
    pub is_refuted: bool,
    /// The counterexample, or how far the search went.
    pub message: String,
}

/// What a document claims.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    /// Whether all of it is right, and no claim is refuted.
    pub ok: bool,
    /// In the order of the text.
    pub chains: Vec<CheckedChain>,
    /// In the order of the text.
    pub derivations: Vec<CheckedDerivation>,
    /// In the order of the text.
    pub graphs: Vec<CheckedGraph>,
    /// In the order of the text.
    pub claims: Vec<CheckedClaim>,
    /// How ambiguous text was read, and what was not checked.
    pub notices: Vec<Notice>,
}

impl Calculus {
    /// Checks each step of each chain and graph, and each line of each derivation, in a document. The document's definitions do not stay.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let calculus = Calculus::new(Options::default());
    /// let checked = calculus.check("(λx y. x) y →β λy. y")?;
    /// assert_eq!(checked.chains[0].steps[0].cause, Some(check::Cause::Capture));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check(&self, text: &str) -> Result<Checked> {
        let mut calculus = self.clone();
        let document = calculus.read_document(text, self.edition);
        if let Some(error) = document.errors.first() {
            return Err(error.to_error(text));
        }
        let marked = chains::mark_chains(&calculus, &document.chains, text);
        let chains: Vec<CheckedChain> = marked.into_iter().map(|it| it.checked).collect();
        let mut derivations = Vec::new();
        let mut places = Places::new(text);
        let mut without_eta = (!document.derivations.is_empty())
            .then(|| calculus.with_rules(self.store.passing(), false));
        for written in &document.derivations {
            let calculus = without_eta.as_mut().expect("there are derivations");
            let place = places.at(written.start);
            let (_, verdicts) = judge(calculus, written, text)?;
            let step = |(
                Judged {
                    verdict,
                    cause,
                    message,
                },
                line,
            ): (Judged, &WrittenLine)| CheckedStep {
                place: places.at(line.span.start),
                verdict,
                cause,
                message,
            };
            let steps: Vec<CheckedStep> =
                verdicts.into_iter().zip(&written.lines).map(step).collect();
            let verdict = Verdict::of_all(steps.iter().map(|it| it.verdict));
            derivations.push(CheckedDerivation {
                place,
                verdict,
                steps,
            });
        }
        let mut graphs = Vec::new();
        for written in &document.graphs {
            graphs.push(mark_graph(&calculus, written, text)?.checked);
        }
        let verdicts = chains
            .iter()
            .map(|it| it.verdict)
            .chain(graphs.iter().map(|it| it.verdict))
            .chain(derivations.iter().map(|it| it.verdict));
        let mut claims = Vec::new();
        for WrittenClaim { span, claim } in &document.claims {
            let mut search = Search::for_claim(&calculus, claim, Budget::USUAL);
            search.advance_on(claim, u64::MAX);
            let found = search.counterexample_to(claim, &mut calculus.store);
            let mut spelled = Vec::new();
            for &(letter, term) in found.iter().flat_map(|it| &it.0) {
                spelled.push(format!(
                    "{} = {}",
                    calculus.store.name(letter),
                    calculus.print(term)?
                ));
            }
            let message = match found {
                Some(_) if spelled.is_empty() => "It does not hold.".to_owned(),
                Some(_) => format!("A counterexample is {}.", spelled.join(", ")),
                None => search.extent(),
            };
            claims.push(CheckedClaim {
                place: Places::new(text).at(span.start),
                is_refuted: found.is_some(),
                message,
            });
        }
        let ok =
            Verdict::of_all(verdicts) == Verdict::Right && claims.iter().all(|it| !it.is_refuted);
        let notices = document
            .notices
            .iter()
            .map(|it| it.to_notice(text))
            .collect();
        Ok(Checked {
            ok,
            chains,
            derivations,
            graphs,
            claims,
            notices,
        })
    }
}
