//! Rearranges a reduction into a standard one, by moving left steps to the front.
//!
//! In `(λx. x x) (I c)`, let the steps be the argument and then the root. The root is the left
//! redex, so it moves in front. It copies the argument, whose step becomes a parallel step on two
//! residuals. Those are then taken from left to right.

use super::residual::Budget;
use super::split::{Split, commute, left_redex};
use super::{Progress, RedexSet, SrsInference, check_steps};
use crate::error::{Bounded, Limit, Result};
use crate::limits::{MAX_STAGE_BYTES, MAX_STANDARD_STEPS};
use crate::reduce::Calculus;
use crate::term::{Dir, Path, Shape, Store, Term};
use std::cmp::Ordering;
use std::sync::Arc;

/// What remains of one original step: a parallel step on its residuals.
#[derive(Debug, Clone)]
struct Remnant {
    origin: usize,
    /// The term that it starts from.
    term: Term,
    set: Arc<RedexSet>,
}

/// The reduction after one move. Steps are named by their position in the original, from 0.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Stage {
    /// The original step that the moved step comes from.
    pub moved: usize,
    /// How many steps are now in their final place, the moved one included.
    pub placed: usize,
    /// The original steps of which the move made more copies.
    pub copied: Vec<usize>,
    /// The original steps of which it erased copies.
    pub dropped: Vec<usize>,
    rest: Vec<Remnant>,
}

/// A standard reduction with the same ends as a given one.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Standardization {
    /// Its steps.
    pub paths: Vec<Path>,
    /// For each step, the position of the original step that it comes from.
    pub origins: Vec<usize>,
    /// The conclusion first, and every inference before its premises.
    pub derivation: Vec<SrsInference>,
    /// The last stage is the result. A standard sequence has none.
    pub stages: Vec<Stage>,
}

impl Standardization {
    /// The whole reduction at one of the stages: each step with its origin.
    pub fn steps_at(&self, stage: &Stage) -> Vec<(Path, usize)> {
        let all = self.paths.iter().cloned().zip(self.origins.iter().copied());
        let mut steps: Vec<_> = all.take(stage.placed).collect();
        for remnant in &stage.rest {
            steps.extend(
                remnant
                    .set
                    .sequence()
                    .into_iter()
                    .map(|path| (path, remnant.origin)),
            );
        }
        steps
    }
}

/// A standard beginning, and the parallel steps that are still to be put in order after it.
struct Rearrangement<'a> {
    store: &'a mut Store,
    done: &'a mut Standardization,
    rest: Vec<Remnant>,
    budget: Budget,
}

impl Rearrangement<'_> {
    /// Follows the rules of `srs`: Red for as long as it applies at a place, and then Lm or App.
    fn run(&mut self) -> Bounded<()> {
        let mut places = vec![Path::default()];
        while let Some(focus) = places.pop() {
            while let Some((left, taker)) = self.contracted_left_redex(&focus) {
                self.move_to_front(left, taker, &focus)?;
            }
            if !self
                .rest
                .iter()
                .any(|remnant| remnant.set.reaches_into(&focus))
            {
                continue;
            }
            // Nothing contracts the left redex, so the subterm keeps its outermost shape.
            match self.store.shape(self.store.part(self.rest[0].term, &focus)) {
                Shape::Lm(..) => places.push(focus.then(&[Dir::Body])),
                Shape::App(..) => {
                    places.push(focus.then(&[Dir::Argument]));
                    places.push(focus.then(&[Dir::Function]));
                }
                Shape::Var(_) | Shape::Ct(_) | Shape::Bound(_) => {}
            }
        }
        debug_assert!(self.rest.is_empty(), "every step finds its place");
        Ok(())
    }

    /// The left redex at a place, and the first of the remaining steps that contracts it.
    fn contracted_left_redex(&self, focus: &Path) -> Option<(Path, usize)> {
        let left = left_redex(self.store, self.rest.first()?.term, focus)?;
        let taker = self
            .rest
            .iter()
            .position(|remnant| remnant.set.contains(&left))?;
        Some((left, taker))
    }

    /// Takes the left step out of `rest[taker]`, and moves it past the inner steps before that.
    fn move_to_front(&mut self, left: Path, taker: usize, focus: &Path) -> Bounded<()> {
        let is_in_front = taker == 0 && self.rest[0].set.sequence().first() == Some(&left);
        let mut stage = Stage {
            moved: self.rest[taker].origin,
            placed: self.done.paths.len() + 1,
            copied: Vec::new(),
            dropped: Vec::new(),
            rest: Vec::new(),
        };
        self.budget.spend(size_of::<Remnant>() * self.rest.len())?;
        for (at, remnant) in self.rest[..=taker].iter_mut().enumerate() {
            let mut count_before = remnant.set.len();
            let after = if at == taker {
                count_before -= 1;
                let mut split = Split::whole(remnant.term, &remnant.set);
                split.take(self.store, left.clone())?;
                split
            } else {
                commute(self.store, remnant.term, &remnant.set, focus)?
                    .expect("an inner step keeps the left redex")
            };
            match after.rest.len().cmp(&count_before) {
                Ordering::Greater => stage.copied.push(remnant.origin),
                Ordering::Less => stage.dropped.push(remnant.origin),
                Ordering::Equal => {}
            }
            self.budget.keep(&after.rest)?;
            remnant.term = after.term;
            remnant.set = Arc::new(after.rest);
        }
        self.rest.retain(|remnant| !remnant.set.is_empty());
        self.done.paths.push(left);
        self.done.origins.push(stage.moved);
        if !is_in_front {
            stage.rest = self.rest.clone();
            self.done.stages.push(stage);
        }
        if self.done.paths.len() > MAX_STANDARD_STEPS {
            return Err(Limit::Sequence);
        }
        Ok(())
    }
}

impl Calculus {
    /// Builds a standard reduction with the same ends from the given steps. A standard one comes
    /// back unchanged.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let standard = calculus.standardize(term, &["a".parse()?, "".parse()?])?;
    /// assert_eq!(standard.paths, ["".parse()?, "f".parse()?, "a".parse()?]);
    /// assert_eq!(standard.origins, [1, 0, 0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn standardize(&mut self, term: Term, paths: &[Path]) -> Result<Standardization> {
        let store = &mut self.store;
        let mut done = Standardization {
            paths: Vec::new(),
            origins: Vec::new(),
            derivation: Vec::new(),
            stages: Vec::new(),
        };
        if Progress::of(store, term, paths)?.offences.is_empty() {
            done.paths = paths.to_vec();
            done.origins = (0..paths.len()).collect();
        } else {
            let terms = check_steps(store, term, paths, "the sequence")?;
            let remnant = |(origin, path)| Remnant {
                origin,
                term: terms[origin],
                set: Arc::new(RedexSet::single(path)),
            };
            let mut rearrangement = Rearrangement {
                store,
                done: &mut done,
                rest: paths.iter().enumerate().map(remnant).collect(),
                budget: Budget::new(MAX_STAGE_BYTES),
            };
            rearrangement.run()?;
        }
        done.derivation =
            Progress::of(store, term, &done.paths)?.derivation(store, term, &done.paths)?;
        Ok(done)
    }
}
