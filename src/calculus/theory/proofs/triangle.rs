//! The triangle, Lemma 22: from `X ⇒ X′` it builds `X′ ⇒ cdev X`, by induction on the depth of `X`.

use super::opened_part;
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_REDEX_SET, MAX_STAGE_BYTES};
use crate::term::{Dir, Holds, Path, RedexKind, Shape, Store, Term};
use crate::theory::RedexSet;
use crate::theory::residual::{Budget, occurrences};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TriangleCase {
    /// A variable, a constant, or by Lemma 20 any term without a redex.
    Normal,
    Abstraction,
    /// One that is no redex.
    Application,
    BetaLeftAlone,
    BetaContracted,
    DeltaLeftAlone,
    DeltaContracted,
}

/// One use of the lemma.
pub struct TriangleCall {
    pub case: TriangleCase,
    pub x: Term,
    /// `X ⇒ X′`
    pub step: RedexSet,
    /// `X′ ⇒ cdev X`, as places in `X′`.
    pub closing: Vec<Path>,
    /// The positions of its uses of the induction hypothesis.
    pub hypotheses: Vec<usize>,
}

const BODY: &[Dir] = &[Dir::Body];
const FUNCTION: &[Dir] = &[Dir::Function];
const FUNCTION_BODY: &[Dir] = &[Dir::Function, Dir::Body];
const ARGUMENT: &[Dir] = &[Dir::Argument];

impl TriangleCase {
    pub fn of(store: &Store, x: Term, step: &RedexSet) -> TriangleCase {
        let is_contracted = step.contains(&Path::default());
        match (store.shape(x), store.redex_kind(x), is_contracted) {
            _ if !store.holds(x, Holds::REDEX) => TriangleCase::Normal,
            (Shape::Lm(..), _, _) => TriangleCase::Abstraction,
            (_, Some(RedexKind::Beta), false) => TriangleCase::BetaLeftAlone,
            (_, Some(RedexKind::Beta), true) => TriangleCase::BetaContracted,
            (_, Some(RedexKind::Delta), false) => TriangleCase::DeltaLeftAlone,
            (_, Some(RedexKind::Delta), true) => TriangleCase::DeltaContracted,
            _ => TriangleCase::Application,
        }
    }

    /// The parts that the induction hypothesis is used on.
    fn parts(self) -> &'static [&'static [Dir]] {
        match self {
            TriangleCase::Abstraction => &[BODY],
            TriangleCase::Application => &[FUNCTION, ARGUMENT],
            TriangleCase::BetaLeftAlone | TriangleCase::BetaContracted => {
                &[FUNCTION_BODY, ARGUMENT]
            }
            _ => &[],
        }
    }
}

fn under(place: &[Dir], closing: &[Path]) -> Vec<Path> {
    closing
        .iter()
        .map(|path| Path([place, &path.0].concat()))
        .collect()
}

/// The closing step of a call, from those that its hypotheses give.
fn close(store: &mut Store, call: &TriangleCall, given: &[&[Path]]) -> Bounded<Vec<Path>> {
    let root = vec![Path::default()];
    Ok(match call.case {
        // Refl.
        TriangleCase::Normal | TriangleCase::DeltaContracted => Vec::new(),
        // ξ.
        TriangleCase::Abstraction => under(BODY, given[0]),
        // App.
        TriangleCase::Application => {
            [under(FUNCTION, given[0]), under(ARGUMENT, given[1])].concat()
        }
        // β.
        TriangleCase::BetaLeftAlone => [
            root,
            under(FUNCTION_BODY, given[0]),
            under(ARGUMENT, given[1]),
        ]
        .concat(),
        // The substitution lemma: the body's step, and the argument's in each copy of it.
        TriangleCase::BetaContracted => {
            let function = store.part(call.x, &Path(FUNCTION.to_vec()));
            let function = call.step.within(FUNCTION).contract(store, function)?;
            let redex = store.with_child(call.x, Dir::Function, function);
            let copies = occurrences(store, redex, &Path::default())?;
            if copies.len() * given[1].len() > MAX_REDEX_SET {
                return Err(Limit::Growth);
            }
            let in_copies = copies.iter().flat_map(|copy| under(&copy.0, given[1]));
            given[0].iter().cloned().chain(in_copies).collect()
        }
        // δ.
        TriangleCase::DeltaLeftAlone => root,
    })
}

/// The first call is about the whole term, and each comes before its hypotheses.
pub fn triangle(store: &mut Store, x: Term, step: &RedexSet) -> Bounded<Vec<TriangleCall>> {
    let mut calls = Vec::<TriangleCall>::new();
    let mut pending = vec![(x, step.clone(), None::<usize>)];
    let mut budget = Budget::new(MAX_STAGE_BYTES);
    while let Some((x, step, user)) = pending.pop() {
        budget.spend(
            size_of::<TriangleCall>() + step.weight() + store.size(x).min(1 << 16) as usize,
        )?;
        let (here, case) = (calls.len(), TriangleCase::of(store, x, &step));
        if let Some(user) = user {
            calls[user].hypotheses.push(here);
        }
        for way in case.parts().iter().rev() {
            pending.push((opened_part(store, x, way)?, step.within(way), Some(here)));
        }
        calls.push(TriangleCall {
            case,
            x,
            step,
            closing: Vec::new(),
            hypotheses: Vec::new(),
        });
    }
    for at in (0..calls.len()).rev() {
        let given: Vec<&[Path]> = calls[at]
            .hypotheses
            .iter()
            .map(|&it| &calls[it].closing[..])
            .collect();
        let closing = close(store, &calls[at], &given)?;
        budget.spend(
            closing
                .iter()
                .map(|it| size_of::<Path>() + it.0.len())
                .sum(),
        )?;
        calls[at].closing = closing;
    }
    Ok(calls)
}
