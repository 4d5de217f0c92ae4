//! Residuals: the one mechanism under colours, developments, the diamond and standardization.

use crate::error::{Bounded, Error, Limit, Result};
use crate::limits::{MAX_STORE_NODES, MAX_TEXT_BYTES, MAX_THEORY_NESTING};
use crate::reduce::{Calculus, Redexes};
use crate::term::{Dir, Path, RedexKind, Shape, Store, Term, Walk};

const MAX_SET: usize = 50_000;

pub(crate) fn check_nesting(store: &Store, term: Term) -> Bounded<()> {
    // `depth` counts the leaf too, and a redex at the bottom adds its λ.
    if store.depth(term) > MAX_THEORY_NESTING + 2 {
        Err(Limit::TheoryNesting)
    } else {
        Ok(())
    }
}

fn check_redex(store: &Store, term: Term, path: &Path) -> Result<()> {
    match store.redex_at(term, path)? {
        RedexKind::Eta => Err(Error::Invalid(format!(
            "The path {} is an η-redex, and the theorems are about β and δ.",
            path.quoted()
        ))),
        _ => Ok(()),
    }
}

/// The terms of a reduction, from the first to the last. `which` names the reduction in an error.
pub(crate) fn check_steps(
    store: &mut Store,
    mut term: Term,
    paths: &[Path],
    which: &str,
) -> Result<Vec<Term>> {
    check_nesting(store, term)?;
    let mut terms = vec![term];
    for (at, path) in paths.iter().enumerate() {
        check_redex(store, term, path).map_err(|error| {
            Error::Invalid(format!("Step {} of {which} is invalid. {error}", at + 1))
        })?;
        term = store.step(term, path)?;
        check_nesting(store, term)?;
        terms.push(term);
    }
    Ok(terms)
}

/// Where the bound variable occurs in the body of the β-redex at `redex`.
pub(crate) fn occurrences(store: &Store, term: Term, redex: &Path) -> Bounded<Vec<Path>> {
    let Some(body) = store.subterm(term, &redex.then(&[Dir::Function, Dir::Body])) else {
        return Ok(Vec::new());
    };
    let (mut walk, mut found, mut work) = (Walk::new(body), Vec::new(), 0);
    while let Some(part) = walk.next(store, |part, binders| store.loose(part) > binders) {
        work += 1;
        if store.shape(part) == Shape::Bound(walk.binders) {
            found.push(Path::of(&walk.trail));
            work += walk.trail.len();
        }
        if work > 4 * MAX_STORE_NODES || found.len() > MAX_SET {
            return Err(Limit::Growth);
        }
    }
    Ok(found)
}

/// Replaces redexes of `term`, sorted and each with a tag, by their residuals after one step.
pub(crate) fn follow<T: Copy>(
    store: &Store,
    term: Term,
    step: &Path,
    tracked: &mut Vec<(Path, T)>,
) -> Bounded<()> {
    let start = tracked.partition_point(|(path, _)| path < step);
    let end = start + tracked[start..].partition_point(|(path, _)| step.covers(path));
    let (mut copies, mut residuals, mut bytes) = (None, Vec::new(), 0);
    for (path, tag) in &tracked[start..end] {
        match &path.0[step.0.len()..] {
            // The body of a β-redex, or the function of an η-redex, takes the redex's place.
            [Dir::Function, Dir::Body, rest @ ..] | [Dir::Body, Dir::Function, rest @ ..] => {
                residuals.push((step.then(rest), *tag))
            }
            [Dir::Argument, rest @ ..] => {
                if copies.is_none() {
                    copies = Some(occurrences(store, term, step)?);
                }
                for copy in copies.iter().flatten() {
                    residuals.push((Path([&step.0, &copy.0, rest].concat()), *tag));
                    bytes += path.0.len() + copy.0.len();
                }
            }
            _ => {}
        }
        if tracked.len() + residuals.len() > MAX_SET || bytes > MAX_TEXT_BYTES {
            return Err(Limit::Growth);
        }
    }
    residuals.sort_by(|a, b| a.0.cmp(&b.0));
    tracked.splice(start..end, residuals);
    Ok(())
}

/// A parallel step: β- and δ-redexes of one term, sorted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct RedexSet(Vec<Path>);

impl RedexSet {
    pub fn new(store: &Store, term: Term, paths: &[Path]) -> Result<RedexSet> {
        check_nesting(store, term)?;
        paths
            .iter()
            .try_for_each(|path| check_redex(store, term, path))?;
        let mut paths = paths.to_vec();
        paths.sort();
        paths.dedup();
        Ok(RedexSet(paths))
    }

    pub fn single(path: &Path) -> RedexSet {
        RedexSet(vec![path.clone()])
    }

    pub fn all(store: &Store, term: Term) -> Bounded<RedexSet> {
        check_nesting(store, term)?;
        let (mut redexes, mut set) = (Redexes::of(term), RedexSet::default());
        while let Some((_, kind)) = redexes.next(store) {
            set.0
                .extend((kind != RedexKind::Eta).then(|| redexes.path()));
            if set.0.len() > MAX_SET {
                return Err(Limit::Growth);
            }
        }
        Ok(set)
    }

    pub fn paths(&self) -> &[Path] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.0.binary_search(path).is_ok()
    }

    pub fn reaches_into(&self, place: &Path) -> bool {
        self.0
            .get(self.0.partition_point(|path| path < place))
            .is_some_and(|path| place.covers(path))
    }

    /// What keeping the set costs, roughly in bytes.
    pub fn weight(&self) -> usize {
        32 + self.0.iter().map(|path| 32 + path.0.len()).sum::<usize>()
    }

    /// The parallel step as single steps: innermost first, so that no step moves or copies a later one.
    pub fn sequence(&self) -> Vec<&Path> {
        let (mut order, mut enclosing) = (Vec::with_capacity(self.0.len()), Vec::<&Path>::new());
        for path in &self.0 {
            while let Some(done) = enclosing.pop_if(|outer| !outer.covers(path)) {
                order.push(done);
            }
            enclosing.push(path);
        }
        order.extend(enclosing.into_iter().rev());
        order
    }

    /// Makes the parallel step, and follows `tracked` through it.
    pub fn contract<T: Copy>(
        &self,
        store: &mut Store,
        mut term: Term,
        tracked: &mut Vec<(Path, T)>,
    ) -> Bounded<Term> {
        for path in self.sequence() {
            follow(store, term, path, tracked)?;
            term = store.step(term, path)?;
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
        let reduct = self.contract(store, term, &mut tracked)?;
        Ok((
            reduct,
            RedexSet(tracked.into_iter().map(|(path, ())| path).collect()),
        ))
    }
}

impl Calculus {
    /// What remains of the redexes `of` after the parallel step `paths`, leftmost-outermost first.
    pub fn residuals(&mut self, term: Term, paths: &[Path], of: &[Path]) -> Result<Vec<Path>> {
        let (step, of) = (
            RedexSet::new(&self.store, term, paths)?,
            RedexSet::new(&self.store, term, of)?,
        );
        Ok(step.with_residuals(&mut self.store, term, &of)?.1.0)
    }
}
