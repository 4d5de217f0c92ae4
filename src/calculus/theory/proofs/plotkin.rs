//! Standardization by Plotkin's labels: Propositions 27 and 28.
//!
//! Start with the last term alone, and put the steps in front of it, the last first. `prepend` takes a
//! parallel step `X ⇒ X′` and a standard sequence `Xs` from `X′`, and gives a standard sequence from `X`.

use super::{opened_part, within};
use crate::error::{Bounded, Limit, Result};
use crate::limits::{MAX_LABEL, MAX_STAGE_BYTES, MAX_STANDARD_STEPS};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Dir, Path, Shape, Store, Term};
use crate::theory::parallel::derive;
use crate::theory::residual::Budget;
use crate::theory::split::{Split, commute};
use crate::theory::{RedexSet, check_steps};

/// A case of `prepend`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PrependCase {
    /// The parallel step contracts nothing, so `Xs` is the result.
    Empty,
    /// It contracts the root. That step comes first, and the label falls (Lemma 29).
    Root,
    /// `Xs` begins with a left step. That moves to the front, and the length falls (Lemma 30).
    Left,
    /// Both keep the outermost form of `X`, so they are split between its parts.
    Parts,
}

impl PrependCase {
    /// As the JavaScript API spells it.
    pub fn name(self) -> &'static str {
        match self {
            PrependCase::Empty => "empty",
            PrependCase::Root => "root",
            PrependCase::Left => "left",
            PrependCase::Parts => "parts",
        }
    }
}

/// One call of `prepend`. Its measure is `(length, label, depth)`, in lexicographic order.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PrependCall {
    /// The position of the call that made it. The first call for each given step has none.
    pub parent: Option<usize>,
    /// Which case applies.
    pub case: PrependCase,
    /// How many steps `Xs` has.
    pub length: usize,
    /// Of the parallel step.
    pub label: u64,
    /// Of `X`.
    pub depth: u32,
    #[doc(hidden)]
    pub arguments: Arguments,
    /// The left steps that this call itself puts in the result.
    #[doc(hidden)]
    pub emitted: Vec<Path>,
}

#[derive(Debug, Clone)]
pub struct Arguments {
    pub x: Term,
    pub set: RedexSet,
    pub xs: Vec<Path>,
}

/// The standard sequence that the paper's proof builds.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Plotkin {
    /// Its steps.
    pub paths: Vec<Path>,
    /// In the order in which they are made.
    pub calls: Vec<PrependCall>,
}

/// What a call puts in the result, and the calls that it makes, each with the way to its part.
type Outcome = (Vec<Path>, Vec<(&'static [Dir], Arguments)>);

impl Arguments {
    fn case(&self, store: &mut Store) -> Bounded<PrependCase> {
        if self.set.is_empty() {
            return Ok(PrependCase::Empty);
        }
        if self.set.contains(&Path::default()) {
            return Ok(PrependCase::Root);
        }
        let reduct = self.set.contract(store, self.x)?;
        let left = Strategy::Left.next_redex(store, reduct);
        let begins_left = left.is_some() && left.as_ref() == self.xs.first();
        Ok(if begins_left {
            PrependCase::Left
        } else {
            PrependCase::Parts
        })
    }

    fn prepend(&self, store: &mut Store, case: PrependCase) -> Bounded<Outcome> {
        let Arguments { x, set, xs } = self;
        let root = Path::default();
        let go_on = |split: Split, xs: &[Path]| -> Outcome {
            let rest = Arguments {
                x: split.term,
                set: split.rest,
                xs: xs.to_vec(),
            };
            (split.left_steps, vec![(&[], rest)])
        };
        Ok(match case {
            PrependCase::Empty => (xs.clone(), Vec::new()),
            PrependCase::Root => {
                let mut split = Split::whole(*x, set);
                split.take(store, root)?;
                go_on(split, xs)
            }
            PrependCase::Left => {
                let commuted = commute(store, *x, set, &root)?;
                go_on(
                    commuted.expect("a left step follows the parallel step"),
                    &xs[1..],
                )
            }
            PrependCase::Parts => {
                let ways: &[&[Dir]] = match store.shape(*x) {
                    Shape::Lm(..) => &[&[Dir::Body]],
                    _ => &[&[Dir::Function], &[Dir::Argument]],
                };
                let mut parts = Vec::new();
                for &way in ways {
                    let x = opened_part(store, *x, way)?;
                    parts.push((
                        way,
                        Arguments {
                            x,
                            set: set.within(way),
                            xs: within(xs, way),
                        },
                    ));
                }
                (Vec::new(), parts)
            }
        })
    }
}

impl Plotkin {
    /// Makes a first call, and all that it leads to. They wait in a list, so that none recurses.
    fn put_in_front(
        &mut self,
        store: &mut Store,
        first: Arguments,
        budget: &mut Budget,
    ) -> Bounded<()> {
        let mut pending = vec![(None, Path::default(), first)];
        while let Some((parent, place, arguments)) = pending.pop() {
            let Arguments { x, set, xs } = &arguments;
            let steps: usize = xs.iter().map(|it| size_of::<Path>() + it.0.len()).sum();
            budget.spend(
                size_of::<PrependCall>()
                    + steps
                    + set.weight()
                    + store.size(*x).min(1 << 16) as usize,
            )?;
            let derivation = derive(store, *x, set)?;
            budget.spend(derivation.iter().map(|it| it.path.0.len()).sum())?;
            let label = derivation[0].label;
            let case = arguments.case(store)?;
            let (emitted, calls) = arguments.prepend(store, case)?;
            self.paths
                .extend(emitted.iter().map(|step| place.then(&step.0)));
            if self.paths.len() > MAX_STANDARD_STEPS {
                return Err(Limit::Sequence);
            }
            if label > MAX_LABEL {
                return Err(Limit::Label);
            }
            let here = Some(self.calls.len());
            pending.extend(
                calls
                    .into_iter()
                    .rev()
                    .map(|(way, it)| (here, place.then(way), it)),
            );
            let (length, depth) = (xs.len(), store.depth(*x));
            self.calls.push(PrependCall {
                parent,
                case,
                length,
                label,
                depth,
                arguments,
                emitted,
            });
        }
        Ok(())
    }
}

impl Calculus {
    /// Standardizes as the paper's proof does. By name the steps are those of
    /// [`standardize`](Self::standardize). By value they may be another standard form of the same reduction.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let proof = calculus.plotkin(term, &["a".parse()?, "".parse()?])?;
    /// assert_eq!(proof.paths, ["".parse()?, "f".parse()?, "a".parse()?]);
    /// assert_eq!(proof.calls[0].case, PrependCase::Root);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn plotkin(&mut self, term: Term, paths: &[Path]) -> Result<Plotkin> {
        let terms = check_steps(&mut self.store, term, paths, "the sequence")?;
        let mut proof = Plotkin {
            paths: Vec::new(),
            calls: Vec::new(),
        };
        let mut budget = Budget::new(MAX_STAGE_BYTES);
        for (step, &x) in paths.iter().zip(&terms).rev() {
            let xs = std::mem::take(&mut proof.paths);
            proof.put_in_front(
                &mut self.store,
                Arguments {
                    x,
                    set: RedexSet::single(step),
                    xs,
                },
                &mut budget,
            )?;
        }
        Ok(proof)
    }
}
