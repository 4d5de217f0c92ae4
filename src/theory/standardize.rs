//! Rearranges a reduction into a standard one, by moving left steps to the front.

use super::{Progress, RedexSet, SrsInference, check_steps};
use crate::error::{Bounded, Error, Limit, Result};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Dir, Path, Shape, Store, Term};
use std::sync::Arc;

const MAX_STEPS: usize = 50_000;
/// Bytes of redex sets that the stages may keep.
const STAGE_BUDGET: usize = 96 << 20;

/// `X ⇒ Y` as `X ↬* term ⇒ Y`, where the last step is inner: it leaves the left redex alone.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Split {
    pub left_steps: Vec<Path>,
    pub term: Term,
    pub(crate) rest: RedexSet,
}

impl Split {
    /// The redexes of the parallel step that remains.
    pub fn parallel_step(&self) -> &[Path] {
        self.rest.paths()
    }
}

/// `X ⇒ Y ↬ Z` as `X ↬* term ⇒ Z`. The last step need not be inner.
pub type Commuted = Split;

fn left_redex(store: &Store, term: Term, focus: &Path) -> Option<Path> {
    Strategy::Left
        .next_redex(store, store.subterm(term, focus)?)
        .map(|below| focus.then(&below.0))
}

impl Split {
    fn take_left(&mut self, store: &mut Store, left: Path) -> Bounded<()> {
        (self.term, self.rest) =
            RedexSet::single(&left).with_residuals(store, self.term, &self.rest)?;
        self.left_steps.push(left);
        if self.left_steps.len() > MAX_STEPS {
            Err(Limit::Growth)
        } else {
            Ok(())
        }
    }
}

/// Takes up to `at_most` left steps of the subterm at `focus` out of a parallel step.
fn split(
    store: &mut Store,
    term: Term,
    set: &RedexSet,
    focus: &Path,
    at_most: usize,
) -> Bounded<Split> {
    let mut split = Split {
        left_steps: Vec::new(),
        term,
        rest: set.clone(),
    };
    while split.left_steps.len() < at_most
        && let Some(left) =
            left_redex(store, split.term, focus).filter(|left| split.rest.contains(left))
    {
        split.take_left(store, left)?;
    }
    Ok(split)
}

/// An inner step neither makes nor moves a left redex, so the left step after it can be taken before it.
fn commute(
    store: &mut Store,
    term: Term,
    set: &RedexSet,
    focus: &Path,
) -> Bounded<Option<Commuted>> {
    let mut split = split(store, term, set, focus, usize::MAX)?;
    let Some(left) = left_redex(store, split.term, focus) else {
        return Ok(None);
    };
    split.take_left(store, left)?;
    Ok(Some(split))
}

/// What remains of one original step.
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
        let placed = self
            .paths
            .iter()
            .zip(self.origins.iter().copied())
            .take(stage.placed);
        let rest = stage.rest.iter().flat_map(|remnant| {
            remnant
                .set
                .sequence()
                .into_iter()
                .map(|path| (path, remnant.origin))
        });
        placed
            .chain(rest)
            .map(|(path, origin)| (path.clone(), origin))
            .collect()
    }

    fn rearrange(&mut self, store: &mut Store, mut rest: Vec<Remnant>) -> Bounded<()> {
        let (mut places, mut budget) = (vec![Path::default()], STAGE_BUDGET);
        while let (Some(focus), Some(first)) = (places.pop(), rest.first()) {
            let term = first.term;
            let left = left_redex(store, term, &focus);
            if let Some((left, taker)) = left.and_then(|left| {
                rest.iter()
                    .position(|it| it.set.contains(&left))
                    .map(|taker| (left, taker))
            }) {
                let cost = self.move_to_front(store, &mut rest, taker, left, &focus)?;
                budget = budget
                    .checked_sub(cost)
                    .filter(|_| self.paths.len() <= MAX_STEPS)
                    .ok_or(Limit::Growth)?;
                places.push(focus);
            } else if rest.iter().any(|remnant| remnant.set.reaches_into(&focus)) {
                // Nothing contracts the left redex, so nothing happens at this place any more.
                match store.subterm(term, &focus).map(|part| store.shape(part)) {
                    Some(Shape::Lm(..)) => places.push(focus.then(&[Dir::Body])),
                    Some(Shape::App(..)) => {
                        places.extend([focus.then(&[Dir::Argument]), focus.then(&[Dir::Function])])
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Takes the left step out of `rest[taker]` and moves it past those before. Gives the bytes that this keeps.
    fn move_to_front(
        &mut self,
        store: &mut Store,
        rest: &mut Vec<Remnant>,
        taker: usize,
        left: Path,
        focus: &Path,
    ) -> Bounded<usize> {
        let is_in_front = taker == 0 && rest[0].set.sequence().first() == Some(&&left);
        let (moved, mut cost) = (rest[taker].origin, size_of::<Remnant>() * rest.len());
        let mut stage = Stage {
            moved,
            placed: self.paths.len() + 1,
            copied: Vec::new(),
            dropped: Vec::new(),
            rest: Vec::new(),
        };
        for (at, remnant) in rest.iter_mut().enumerate().take(taker + 1) {
            let after = match at == taker {
                true => Some(split(store, remnant.term, &remnant.set, focus, 1)?),
                false => commute(store, remnant.term, &remnant.set, focus)?,
            };
            let Some(after) = after else { continue };
            match (after.rest.paths().len() + usize::from(at == taker))
                .cmp(&remnant.set.paths().len())
            {
                std::cmp::Ordering::Greater => stage.copied.push(remnant.origin),
                std::cmp::Ordering::Less => stage.dropped.push(remnant.origin),
                std::cmp::Ordering::Equal => {}
            }
            cost += after.rest.weight();
            (remnant.term, remnant.set) = (after.term, Arc::new(after.rest));
        }
        rest.retain(|remnant| !remnant.set.is_empty());
        self.paths.push(left);
        self.origins.push(moved);
        if !is_in_front {
            self.stages.push(Stage {
                rest: rest.clone(),
                ..stage
            });
        }
        Ok(cost)
    }
}

impl Calculus {
    /// Builds a standard reduction with the same ends from the given steps. A standard one comes back unchanged.
    pub fn standardize(&mut self, term: Term, paths: &[Path]) -> Result<Standardization> {
        let terms = check_steps(&mut self.store, term, paths, "the sequence")?;
        let mut result = Standardization {
            paths: Vec::new(),
            origins: Vec::new(),
            derivation: Vec::new(),
            stages: Vec::new(),
        };
        if Progress::of(&self.store, &terms, paths).offences.is_empty() {
            (result.paths, result.origins) = (paths.to_vec(), (0..paths.len()).collect());
        } else {
            let remnant = |(origin, path)| Remnant {
                origin,
                term: terms[origin],
                set: Arc::new(RedexSet::single(path)),
            };
            result.rearrange(
                &mut self.store,
                paths.iter().enumerate().map(remnant).collect(),
            )?;
        }
        result.derivation =
            self.progress(term, &result.paths)?
                .derivation(&mut self.store, term, &result.paths)?;
        Ok(result)
    }

    /// The lemma that a parallel step splits into left steps and an inner parallel step.
    pub fn split(&mut self, term: Term, paths: &[Path]) -> Result<Split> {
        let set = RedexSet::new(&self.store, term, paths)?;
        Ok(split(
            &mut self.store,
            term,
            &set,
            &Path::default(),
            usize::MAX,
        )?)
    }

    /// The lemma that the left step after a parallel step moves in front of it.
    pub fn commute(&mut self, term: Term, paths: &[Path]) -> Result<Commuted> {
        let set = RedexSet::new(&self.store, term, paths)?;
        let commuted = commute(&mut self.store, term, &set, &Path::default())?;
        commuted
            .ok_or_else(|| Error::Invalid("No left step follows this parallel step.".to_owned()))
    }
}
