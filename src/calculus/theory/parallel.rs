//! Labelled parallel reduction, rule by rule.

use super::{RedexSet, check_nesting};
use crate::error::{Bounded, Limit, Result};
use crate::limits::{MAX_LABEL, MAX_TEXT_BYTES};
use crate::reduce::Calculus;
use crate::term::{Dir, Path, Shape, Store, Term};

/// A rule of the paper's parallel reduction `⇒`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ParallelRule {
    /// From `X ⇒ X′` and `Y ⇒ Y′`, `(λy. X) Y ⇒ X′[Y′ / y]`.
    Beta,
    /// Two constants become the result of their δ-rule.
    Delta,
    /// From `X ⇒ X′` and `Y ⇒ Y′`, `X Y ⇒ X′ Y′`.
    App,
    /// Used on any subterm in which nothing is contracted, as the paper's reflexivity lemma allows.
    Refl,
    /// From `X ⇒ X′`, `λy. X ⇒ λy. X′`.
    Xi,
}

/// One use of a rule.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ParallelInference {
    /// Which rule it uses.
    pub rule: ParallelRule,
    /// The subterm that it is about.
    pub path: Path,
    /// The paper's label, which bounds the single steps that the parallel step stands for.
    pub label: u64,
    /// Positions in the derivation.
    pub premises: Vec<usize>,
    /// The subterm, with the indices that are loose in it.
    pub source: Term,
    /// What the subterm becomes.
    pub reduct: Term,
}

/// A parallel step `X ⇒ Y`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Development {
    /// `Y`.
    pub term: Term,
    /// The label of the conclusion.
    pub label: u64,
    /// The conclusion first, and every inference before its premises.
    pub derivation: Vec<ParallelInference>,
}

impl ParallelRule {
    /// The rule that concludes the step on the subterm at `path`.
    fn at(store: &Store, part: Term, path: &Path, set: &RedexSet) -> ParallelRule {
        if !set.reaches_into(path) {
            return ParallelRule::Refl;
        }
        match store.shape(part) {
            Shape::App(..) if !set.contains(path) => ParallelRule::App,
            Shape::App(function, _) => match store.shape(function) {
                Shape::Lm(..) => ParallelRule::Beta,
                _ => ParallelRule::Delta,
            },
            _ => ParallelRule::Xi,
        }
    }

    /// The way from the conclusion's subterm to that of each premise.
    fn premises(self) -> &'static [&'static [Dir]] {
        match self {
            ParallelRule::Refl | ParallelRule::Delta => &[],
            ParallelRule::Xi => &[&[Dir::Body]],
            ParallelRule::App => &[&[Dir::Function], &[Dir::Argument]],
            ParallelRule::Beta => &[&[Dir::Function, Dir::Body], &[Dir::Argument]],
        }
    }

    /// The reduct and the label of the conclusion, from those of the premises.
    fn conclude(
        self,
        store: &mut Store,
        source: Term,
        premises: &[(Term, u64)],
    ) -> Bounded<(Term, u64)> {
        Ok(match (self, premises) {
            (ParallelRule::Refl, []) => (source, 0),
            (ParallelRule::Delta, []) => (store.contractum(source)?, 1),
            (ParallelRule::Xi, &[(x, m)]) => (store.with_child(source, Dir::Body, x), m),
            (ParallelRule::App, &[(x, m), (y, n)]) => (store.app(x, y), m.saturating_add(n)),
            (ParallelRule::Beta, &[(x, m), (y, n)]) => {
                // The label is 1 + m + n · no X′ y.
                let in_copies = n.saturating_mul(store.no_bound(x)?);
                let label = m.saturating_add(1).saturating_add(in_copies);
                (store.instantiate(x, y)?, label)
            }
            _ => unreachable!("each rule has the premises that `premises` lists"),
        })
    }
}

/// The derivation of a parallel step. Labels saturate here: one above `MAX_LABEL` is not to be
/// shown.
pub fn derive(store: &mut Store, term: Term, set: &RedexSet) -> Bounded<Vec<ParallelInference>> {
    let mut derivation = choose_rules(store, term, set)?;
    // Premises come after their conclusion, so going backwards finds each one finished.
    for at in (0..derivation.len()).rev() {
        let inference = &derivation[at];
        let premises: Vec<(Term, u64)> = inference
            .premises
            .iter()
            .map(|&premise| (derivation[premise].reduct, derivation[premise].label))
            .collect();
        let (reduct, label) = inference
            .rule
            .conclude(store, inference.source, &premises)?;
        derivation[at].reduct = reduct;
        derivation[at].label = label;
    }
    Ok(derivation)
}

/// The shape of the derivation, from the root down. Reducts and labels are still to be filled in.
fn choose_rules(store: &Store, term: Term, set: &RedexSet) -> Bounded<Vec<ParallelInference>> {
    let mut derivation = Vec::<ParallelInference>::new();
    let mut pending: Vec<(Path, Term, Option<usize>)> = vec![(Path::default(), term, None)];
    let mut path_bytes = 0;
    while let Some((path, source, conclusion)) = pending.pop() {
        let here = derivation.len();
        if let Some(conclusion) = conclusion {
            derivation[conclusion].premises.push(here);
        }
        let rule = ParallelRule::at(store, source, &path, set);
        for &way in rule.premises().iter().rev() {
            let part = store.part(source, &Path(way.to_vec()));
            pending.push((path.then(way), part, Some(here)));
        }
        path_bytes += path.0.len();
        if path_bytes > MAX_TEXT_BYTES {
            return Err(Limit::Derivation);
        }
        derivation.push(ParallelInference {
            rule,
            path,
            label: 0,
            premises: Vec::new(),
            source,
            reduct: source,
        });
    }
    Ok(derivation)
}

impl Calculus {
    /// The parallel step that contracts exactly these redexes.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let step = calculus.develop(term, &["".parse()?, "a".parse()?])?;
    /// assert_eq!((calculus.print(step.term)?.as_str(), step.label), ("c c", 3));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn develop(&mut self, term: Term, paths: &[Path]) -> Result<Development> {
        let set = RedexSet::new(&self.store, term, paths)?;
        let derivation = derive(&mut self.store, term, &set)?;
        if derivation
            .iter()
            .any(|inference| inference.label > MAX_LABEL)
        {
            return Err(Limit::Label.into());
        }
        let conclusion = &derivation[0];
        Ok(Development {
            term: conclusion.reduct,
            label: conclusion.label,
            derivation,
        })
    }

    /// The complete development: the parallel step on all β- and δ-redexes.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// // The redex that the step creates is left.
    /// let term = calculus.term("(λf. f a) (λy. y)")?;
    /// let developed = calculus.cdev(term)?;
    /// assert_eq!(calculus.print(developed)?, "(λy. y) a");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cdev(&mut self, term: Term) -> Result<Term, Limit> {
        check_nesting(&self.store, term)?;
        self.store.cdev(term)
    }
}
