//! The Check view: the document's chains, each step with its verdict.

use super::claim::{self, ShownClaim};
use super::conversion::is_conversion;
use crate::limits::{MAX_OUTLINED, MAX_SINGLE_STEPS};
use crate::session::Session;
use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::history::moves::Move;
use lambda_diamond::check::{Cause, Leg, Marked, Verdict, mark_chains, mark_graph};
use lambda_diamond::derivation::judge;
use lambda_diamond::error::{Result, excerpt};
use lambda_diamond::read::{Chain, WrittenDerivation};
use lambda_diamond::reduce::Calculus;
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// Its spans are in the document's text.
/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownChain {
    name: Option<String>,
    #[tsify(type = "ChainVerdict")]
    verdict: &'static str,
    first: Span,
    remarks: Vec<Span>,
    steps: Vec<ShownLink>,
    /// Which of the document's terms it starts from.
    term: usize,
    /// Whether Church–Rosser can show its witness.
    #[serde(rename = "isConversion")]
    is_conversion: bool,
    /// The history that it makes, as far as it is right and goes forwards.
    pub moves: Vec<Move>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownLink {
    sign: Span,
    term: Span,
    part: Option<Span>,
    #[tsify(type = "ChainVerdict")]
    verdict: &'static str,
    message: String,
    /// What was set aside beside it.
    remarks: Vec<Span>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownGraph {
    #[tsify(type = "ChainVerdict")]
    verdict: &'static str,
    message: String,
    chains: Vec<ShownChain>,
    term: usize,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct CheckView {
    claims: Vec<ShownClaim>,
    graphs: Vec<ShownGraph>,
    text: String,
    chains: Vec<ShownChain>,
    /// The first line of each derivation, and its verdict. One that is only unfinished is undecided.
    #[tsify(type = "[string, ChainVerdict][]")]
    derivations: Vec<(String, &'static str)>,
}

pub(in crate::session) fn check(session: &mut Session, (): ()) -> Result<CheckView> {
    let Session {
        original,
        text,
        chains,
        derivations,
        graphs,
        claims,
        remarks,
        ..
    } = session;
    let positions = utf16_positions(text);
    let span = |bytes: &Range<usize>| Span(positions[bytes.start], positions[bytes.end]);
    // A remark belongs to the last line that begins before it.
    let in_graphs = graphs.iter().flat_map(|graph| &graph.chains);
    let starts = chains.iter().chain(in_graphs).flat_map(|chain| {
        [chain.first.span.start]
            .into_iter()
            .chain(chain.links.iter().map(|it| it.sign.start))
    });
    let mut starts: Vec<usize> = starts.collect();
    starts.sort_unstable();
    let remarks_from = |start: usize| {
        let end = starts
            .get(starts.partition_point(|&it| it <= start))
            .copied()
            .unwrap_or(usize::MAX);
        let later = &remarks[remarks.partition_point(|it| it.start < start)..];
        later
            .iter()
            .take_while(|it| it.start < end)
            .map(span)
            .collect()
    };
    let mut scratch = original.with_rules(original.store.passing(), false);
    let mut show = |(
        chain,
        Marked {
            checked,
            parts,
            legs,
        },
    ): (&Chain, Marked)| {
        let mut steps = Vec::new();
        for (nth, (step, part)) in checked.steps.into_iter().zip(parts).enumerate() {
            // A block of one term has a step if it is not normal, and so has text that was not understood.
            let alone = chain.unread.as_ref().unwrap_or(&chain.first.span);
            let (sign, term) = chain
                .links
                .get(nth)
                .map_or((&(0..0), alone), |it| (&it.sign, &it.to.span));
            steps.push(ShownLink {
                sign: span(sign),
                term: span(term),
                part: part.as_ref().map(span),
                verdict: step.verdict.name(),
                message: step.message,
                remarks: if sign.is_empty() {
                    Vec::new()
                } else {
                    remarks_from(sign.start)
                },
            });
        }
        ShownChain {
            name: checked.name,
            verdict: checked.verdict.name(),
            first: span(&chain.first.span),
            remarks: remarks_from(chain.first.span.start),
            steps,
            term: chain.term,
            is_conversion: is_conversion(chain),
            moves: moves_of(&mut scratch, chain, legs),
        }
    };
    let chains = chains
        .iter()
        .zip(mark_chains(original, chains, text))
        .map(&mut show)
        .collect();
    let mut shown_graphs = Vec::new();
    for written in graphs.iter() {
        let marked = mark_graph(original, written, text)?;
        shown_graphs.push(ShownGraph {
            verdict: marked.checked.verdict.name(),
            message: marked.checked.message,
            chains: written
                .chains
                .iter()
                .zip(marked.chains)
                .map(&mut show)
                .collect(),
            term: written.term,
        });
    }
    let judged = |written: &WrittenDerivation| {
        let (_, lines) = judge(&mut scratch, written, text)?;
        let verdicts = lines.iter().map(|line| match line.cause {
            Some(Cause::Unfinished) => Verdict::Undecided,
            _ => line.verdict,
        });
        Ok((
            excerpt(&text[written.lines[0].span.clone()]),
            Verdict::of_all(verdicts).name(),
        ))
    };
    Ok(CheckView {
        derivations: derivations
            .iter()
            .take(MAX_OUTLINED)
            .map(judged)
            .collect::<Result<_>>()?,
        claims: claims
            .iter()
            .map(|it| claim::shown(original, &it.claim))
            .collect(),
        graphs: shown_graphs,
        text: text.clone(),
        chains,
    })
}

/// Single steps, as the theorems' views need them. A run that is too long for that ends the history.
fn moves_of(calculus: &mut Calculus, chain: &Chain, legs: Vec<Leg>) -> Vec<Move> {
    let store = &mut calculus.store;
    let (mut term, mut moves) = (chain.first.term, Vec::new());
    for leg in legs {
        let whole = match leg {
            Leg::Step(path) => Move::Step(path),
            Leg::Run(strategy, count, place) => Move::Run(strategy, count, place),
        };
        let steps = whole
            .single_steps(store, term)
            .filter(|_| moves.len() < MAX_SINGLE_STEPS);
        let Some((steps, Ok(next))) = steps.map(|steps| (steps.clone(), store.steps(term, &steps)))
        else {
            moves.push(whole);
            break;
        };
        moves.extend(steps.into_iter().map(Move::Step));
        term = next;
    }
    moves
}
