//! Labelled parallel reduction, rule by rule.

use super::{RedexSet, check_nesting};
use crate::error::{Bounded, Limit, Result};
use crate::limits::{MAX_LABEL, MAX_TEXT_BYTES};
use crate::reduce::Calculus;
use crate::term::{Dir, Parts, Path, Shape, Store, Term};

/// A rule of the paper's parallel reduction `⇒`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ParallelRule {
    Beta,
    Delta,
    App,
    /// Used on any subterm in which nothing is contracted, as the paper's reflexivity lemma allows.
    Refl,
    Xi,
}

/// One use of a rule.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ParallelInference {
    pub rule: ParallelRule,
    /// The subterm that it is about.
    pub path: Path,
    pub label: u64,
    /// Positions in the derivation.
    pub premises: Vec<usize>,
    /// What the subterm becomes, with the indices that are loose in it.
    pub(crate) reduct: Term,
    /// For β, the `no X′ y` of the label.
    pub(crate) copies: u64,
}

/// A parallel step `X ⇒ Y`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Development {
    pub term: Term,
    pub label: u64,
    /// The conclusion first, and every inference before its premises.
    pub derivation: Vec<ParallelInference>,
}

/// Labels saturate here: one above `MAX_LABEL` is not to be shown.
pub(crate) fn derive(
    store: &mut Store,
    term: Term,
    set: &RedexSet,
) -> Bounded<Vec<ParallelInference>> {
    let (mut derivation, mut bytes) = (Vec::<ParallelInference>::new(), 0);
    let mut pending = vec![(Path::default(), term, None::<usize>)];
    while let Some((path, part, conclusion)) = pending.pop() {
        let here = derivation.len();
        let (rule, premises): (_, &[&[Dir]]) = match store.shape(part) {
            _ if !set.reaches_into(&path) => (ParallelRule::Refl, &[]),
            Shape::Lm(..) => (ParallelRule::Xi, &[&[Dir::Body]]),
            _ if !set.contains(&path) => (ParallelRule::App, &[&[Dir::Function], &[Dir::Argument]]),
            Shape::App(function, _) if matches!(store.shape(function), Shape::Ct(_)) => {
                (ParallelRule::Delta, &[])
            }
            _ => (
                ParallelRule::Beta,
                &[&[Dir::Function, Dir::Body], &[Dir::Argument]],
            ),
        };
        for way in premises.iter().rev() {
            pending.extend(
                store
                    .subterm(part, &Path(way.to_vec()))
                    .map(|inner| (path.then(way), inner, Some(here))),
            );
        }
        conclusion
            .into_iter()
            .for_each(|conclusion| derivation[conclusion].premises.push(here));
        bytes += path.0.len();
        if bytes > MAX_TEXT_BYTES {
            return Err(Limit::Growth);
        }
        derivation.push(ParallelInference {
            rule,
            path,
            label: 0,
            premises: Vec::new(),
            reduct: part,
            copies: 0,
        });
    }
    for at in (0..derivation.len()).rev() {
        let premise = |nth: usize| {
            let premise = &derivation[derivation[at].premises[nth]];
            (premise.reduct, premise.label)
        };
        let (source, mut copies) = (derivation[at].reduct, 0);
        let (reduct, label) = match derivation[at].rule {
            ParallelRule::Refl => (source, 0),
            ParallelRule::Delta => (store.contractum(source)?, 1),
            ParallelRule::Xi => (
                store.with_child(source, Dir::Body, premise(0).0),
                premise(0).1,
            ),
            ParallelRule::App => {
                let ((x, m), (y, n)) = (premise(0), premise(1));
                (store.app(x, y), m.saturating_add(n))
            }
            ParallelRule::Beta => {
                let ((x, m), (y, n)) = (premise(0), premise(1));
                copies = no_bound(store, x)?;
                (
                    store.instantiate(x, y)?,
                    m.saturating_add(1).saturating_add(n.saturating_mul(copies)),
                )
            }
        };
        (
            derivation[at].reduct,
            derivation[at].label,
            derivation[at].copies,
        ) = (reduct, label, copies);
    }
    Ok(derivation)
}

/// The paper's `no` for the variable of a body's binder.
fn no_bound(store: &mut Store, body: Term) -> Bounded<u64> {
    store.fold_under_binders(
        body,
        |store, part, binders| {
            Ok(if store.shape(part) == Shape::Bound(binders) {
                Some(1)
            } else {
                (store.loose(part) <= binders).then_some(0)
            })
        },
        |_, _, parts: Parts<u64>| {
            Ok(match parts {
                Parts::Atom => 0,
                Parts::App(function, argument) => function.saturating_add(argument),
                Parts::Lm(_, inner) => inner,
            })
        },
    )
}

impl Calculus {
    /// The parallel step that contracts exactly these redexes.
    pub fn develop(&mut self, term: Term, paths: &[Path]) -> Result<Development> {
        let set = RedexSet::new(&self.store, term, paths)?;
        let derivation = derive(&mut self.store, term, &set)?;
        if derivation
            .iter()
            .any(|inference| inference.label > MAX_LABEL)
        {
            return Err(Limit::Label.into());
        }
        Ok(Development {
            term: derivation[0].reduct,
            label: derivation[0].label,
            derivation,
        })
    }

    /// The complete development: the parallel step on all β- and δ-redexes.
    pub fn cdev(&mut self, term: Term) -> Result<Term, Limit> {
        check_nesting(&self.store, term)?;
        self.store.cdev(term)
    }
}
