//! Residuals: the one mechanism under colours, developments, the diamond and standardization.

use crate::error::{Bounded, Limit, Result, invalid};
use crate::limits::{MAX_OCCURRENCE_WORK, MAX_REDEX_SET, MAX_TEXT_BYTES, MAX_THEORY_NESTING};
use crate::reduce::Calculus;
use crate::term::{Dir, Path, RedexKind, Shape, Store, Term, Walk};

pub fn check_nesting(store: &Store, term: Term) -> Bounded<()> {
    // `depth` counts the leaf too, and a redex at the bottom adds its λ.
    if store.depth(term) > MAX_THEORY_NESTING + 2 {
        return Err(Limit::TheoryNesting);
    }
    Ok(())
}

fn check_redex(store: &Store, term: Term, path: &Path) -> Result<()> {
    if store.redex_at(term, path)? == RedexKind::Eta {
        let path = path.quoted();
        return Err(invalid(format!(
            "The path {path} is an η-redex, and the theorems are about β and δ."
        )));
    }
    Ok(())
}

/// The terms of a reduction, from the first to the last. `which` names the reduction in an error.
pub fn check_steps(
    store: &mut Store,
    mut term: Term,
    paths: &[Path],
    which: &str,
) -> Result<Vec<Term>> {
    check_nesting(store, term)?;
    let mut terms = vec![term];
    for (number, path) in (1..).zip(paths) {
        if let Err(error) = check_redex(store, term, path) {
            return Err(invalid(format!(
                "Step {number} of {which} is invalid. {error}"
            )));
        }
        term = store.step(term, path)?;
        check_nesting(store, term)?;
        terms.push(term);
    }
    Ok(terms)
}

/// Where the bound variable occurs in the body of the β-redex at `redex`.
pub fn occurrences(store: &Store, term: Term, redex: &Path) -> Bounded<Vec<Path>> {
    let Some(body) = store.subterm(term, &redex.then(&[Dir::Function, Dir::Body])) else {
        return Ok(Vec::new());
    };
    let may_hold_variable = |part: Term, binders: u32| store.loose(part) > binders;
    let mut walk = Walk::new(body);
    let mut found = Vec::new();
    let mut work = 0;
    while let Some(part) = walk.next(store, may_hold_variable) {
        work += 1;
        if store.shape(part) == Shape::Bound(walk.binders) {
            found.push(Path::of(&walk.trail));
            work += walk.trail.len();
        }
        if work > MAX_OCCURRENCE_WORK || found.len() > MAX_REDEX_SET {
            return Err(Limit::Growth);
        }
    }
    Ok(found)
}

/// Replaces places in `term`, sorted and each with a tag, by their residuals after one step.
///
/// A place outside the redex stays. In `(λx. x x) (I c)` the step at the root copies the
/// argument to both occurrences of `x`, so the place `a` has the residuals `f` and `a`.
pub fn follow<T: Copy>(
    store: &Store,
    term: Term,
    step: &Path,
    tracked: &mut Vec<(Path, T)>,
) -> Bounded<()> {
    let start = tracked.partition_point(|(path, _)| path < step);
    let end = start + tracked[start..].partition_point(|(path, _)| step.covers(path));
    let inside = &tracked[start..end];
    let below_step = |path: &Path| path.0.get(step.0.len()).copied();
    let copies = if inside
        .iter()
        .any(|(path, _)| below_step(path) == Some(Dir::Argument))
    {
        occurrences(store, term, step)?
    } else {
        Vec::new()
    };

    let mut residuals = Vec::new();
    let mut bytes = 0;
    for (path, tag) in inside {
        match &path.0[step.0.len()..] {
            // The body of a β-redex, or the function of an η-redex, takes the redex's place.
            [Dir::Function, Dir::Body, rest @ ..] | [Dir::Body, Dir::Function, rest @ ..] => {
                residuals.push((step.then(rest), *tag));
            }
            [Dir::Argument, rest @ ..] => {
                for copy in &copies {
                    residuals.push((step.then(&copy.0).then(rest), *tag));
                    bytes += path.0.len() + copy.0.len();
                }
            }
            // The step uses up the redex itself and its λ.
            _ => {}
        }
        if tracked.len() + residuals.len() > MAX_REDEX_SET || bytes > MAX_TEXT_BYTES {
            return Err(Limit::Growth);
        }
    }
    residuals.sort_by(|a, b| a.0.cmp(&b.0));
    tracked.splice(start..end, residuals);
    Ok(())
}

/// A parallel step: β- and δ-redexes of one term, sorted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct RedexSet(Vec<Path>);

impl RedexSet {
    pub fn new(store: &Store, term: Term, paths: &[Path]) -> Result<RedexSet> {
        check_nesting(store, term)?;
        for path in paths {
            check_redex(store, term, path)?;
        }
        let mut paths = paths.to_vec();
        paths.sort_unstable();
        paths.dedup();
        Ok(RedexSet(paths))
    }

    pub fn single(path: &Path) -> RedexSet {
        RedexSet(vec![path.clone()])
    }

    pub fn all(store: &Store, term: Term) -> Bounded<RedexSet> {
        check_nesting(store, term)?;
        let mut redexes = crate::reduce::Redexes::of(term);
        let mut paths = Vec::new();
        while let Some((_, kind)) = redexes.next(store) {
            if kind != RedexKind::Eta {
                paths.push(redexes.path());
            }
            if paths.len() > MAX_REDEX_SET {
                return Err(Limit::Redexes);
            }
        }
        Ok(RedexSet(paths))
    }

    /// Those of some paths that are in the set. A selection that was saved with another term may
    /// name others.
    pub fn among(&self, paths: &[Path]) -> RedexSet {
        let wanted: rustc_hash::FxHashSet<&Path> = paths.iter().collect();
        RedexSet(
            self.0
                .iter()
                .filter(|path| wanted.contains(path))
                .cloned()
                .collect(),
        )
    }

    /// The step on a part of its term.
    pub fn within(&self, way: &[Dir]) -> RedexSet {
        RedexSet(super::proofs::within(&self.0, way))
    }

    pub fn paths(&self) -> &[Path] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.0.binary_search(path).is_ok()
    }

    /// Whether one of the redexes is at this place or below it.
    pub fn reaches_into(&self, place: &Path) -> bool {
        let first_from_place = self.0.partition_point(|path| path < place);
        self.0
            .get(first_from_place)
            .is_some_and(|path| place.covers(path))
    }

    /// What keeping the set costs, roughly in bytes.
    pub fn weight(&self) -> usize {
        const ALLOCATION: usize = 32;
        let paths: usize = self.0.iter().map(|path| ALLOCATION + path.0.len()).sum();
        ALLOCATION + paths
    }

    /// The parallel step as single steps: innermost first, so that no step moves or copies a later
    /// one.
    pub fn sequence(&self) -> Vec<Path> {
        let mut order = Vec::with_capacity(self.0.len());
        let mut enclosing = Vec::<&Path>::new();
        for path in &self.0 {
            while let Some(finished) = enclosing.pop_if(|outer| !outer.covers(path)) {
                order.push(finished.clone());
            }
            enclosing.push(path);
        }
        order.extend(enclosing.into_iter().rev().cloned());
        order
    }

    /// Makes the parallel step.
    pub fn contract(&self, store: &mut Store, term: Term) -> Bounded<Term> {
        self.contract_following::<()>(store, term, &mut Vec::new())
    }

    /// Makes the parallel step, and follows `tracked` through it.
    pub fn contract_following<T: Copy>(
        &self,
        store: &mut Store,
        mut term: Term,
        tracked: &mut Vec<(Path, T)>,
    ) -> Bounded<Term> {
        for path in self.sequence() {
            follow(store, term, &path, tracked)?;
            term = store.step(term, &path)?;
        }
        check_nesting(store, term)?;
        Ok(term)
    }

    /// Makes the parallel step, and gives the residuals of `other` after it.
    pub fn with_residuals(
        &self,
        store: &mut Store,
        term: Term,
        other: &RedexSet,
    ) -> Bounded<(Term, RedexSet)> {
        let mut tracked = other.0.iter().map(|path| (path.clone(), ())).collect();
        let reduct = self.contract_following(store, term, &mut tracked)?;
        let residuals: Vec<Path> = tracked.into_iter().map(|(path, ())| path).collect();
        debug_assert!(
            residuals
                .iter()
                .all(|path| store.redex_at(reduct, path).is_ok()),
            "the residual of a redex is a redex"
        );
        Ok((reduct, RedexSet(residuals)))
    }
}

/// The bytes of redex sets that a construction may still keep.
pub(super) struct Budget {
    left: usize,
    spent_on_copies: usize,
    total: usize,
}

impl Budget {
    pub fn new(bytes: usize) -> Budget {
        Budget {
            left: bytes,
            spent_on_copies: 0,
            total: bytes,
        }
    }

    /// Pays for the residuals of one step. There is more than one only if a later step copied it.
    pub fn keep(&mut self, residuals: &RedexSet) -> Bounded<()> {
        if residuals.len() > 1 {
            self.spent_on_copies += residuals.weight();
        }
        self.spend(residuals.weight())
    }

    pub fn spend(&mut self, bytes: usize) -> Bounded<()> {
        match self.left.checked_sub(bytes) {
            Some(left) => self.left = left,
            None if self.spent_on_copies > self.total / 2 => return Err(Limit::Growth),
            None => return Err(Limit::Sequence),
        }
        Ok(())
    }
}

impl Calculus {
    /// What remains of the redexes `of` after the parallel step `paths`, leftmost-outermost first.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("(λx. x x) (I c)")?;
    /// let residuals = calculus.residuals(term, &["".parse()?], &["a".parse()?])?;
    /// assert_eq!(residuals, ["f".parse()?, "a".parse()?]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn residuals(&mut self, term: Term, paths: &[Path], of: &[Path]) -> Result<Vec<Path>> {
        let step = RedexSet::new(&self.store, term, paths)?;
        let followed = RedexSet::new(&self.store, term, of)?;
        let (_, residuals) = step.with_residuals(&mut self.store, term, &followed)?;
        Ok(residuals.0)
    }
}
