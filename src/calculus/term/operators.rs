//! The operators of the paper's section 2.1, and the de Bruijn operations under them.

use super::{Holds, Parts, Path, Shape, Store, Symbol, Term};
use crate::error::{Bounded, Limit};
use rustc_hash::FxHashSet;

impl Store {
    /// The paper's `Lm x X`: binds the free occurrences of `x`.
    pub fn lm(&mut self, x: Symbol, body: Term) -> Result<Term, Limit> {
        let body = self.close(body, x)?;
        Ok(self.intern(Shape::Lm(x, body)))
    }

    /// The paper's `fresh x X`.
    pub fn fresh(&mut self, x: Symbol, term: Term) -> Result<bool, Limit> {
        Ok(self.no(term, x)? == 0)
    }

    /// The paper's `no X x`: how often `x` occurs free. It saturates at `u64::MAX`.
    pub fn no(&mut self, term: Term, x: Symbol) -> Result<u64, Limit> {
        self.fold(
            term,
            |store, part| Ok((!store.holds(part, Holds::VAR)).then_some(0)),
            |store, part, parts: Parts<u64>| {
                Ok(match parts {
                    Parts::Atom => u64::from(store.shape(part) == Shape::Var(x)),
                    Parts::App(function, argument) => function.saturating_add(argument),
                    Parts::Lm(_, body) => body,
                })
            },
        )
    }

    /// The paper's `no` for the variable of a body's binder.
    #[doc(hidden)]
    pub fn no_bound(&mut self, body: Term) -> Bounded<u64> {
        self.fold_under_binders(
            body,
            |store, part, binders| {
                if store.shape(part) == Shape::Bound(binders) {
                    return Ok(Some(1));
                }
                Ok((store.loose(part) <= binders).then_some(0))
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

    /// The paper's `X[Y / y]`.
    pub fn substitute(&mut self, term: Term, replacement: Term, y: Symbol) -> Result<Term, Limit> {
        self.substitute_all(term, &[(y, replacement)])
    }

    /// The paper's parallel substitution `X[ρ]`.
    pub fn substitute_all(
        &mut self,
        term: Term,
        replacements: &[(Symbol, Term)],
    ) -> Result<Term, Limit> {
        self.fold(
            term,
            |store, part| {
                Ok(match store.shape(part) {
                    Shape::Var(x) => replacements
                        .iter()
                        .find(|(y, _)| *y == x)
                        .map(|&(_, replacement)| replacement),
                    _ => (!store.holds(part, Holds::VAR)).then_some(part),
                })
            },
            Store::rebuild,
        )
    }

    /// The paper's `X[z1 ∧ z2]`. It swaps binders' names too.
    pub fn swap(&mut self, term: Term, z1: Symbol, z2: Symbol) -> Result<Term, Limit> {
        let swapped = |x| {
            if x == z1 {
                z2
            } else if x == z2 {
                z1
            } else {
                x
            }
        };
        self.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| match (store.shape(part), parts) {
                (Shape::Var(x), _) => Ok(store.var(swapped(x))),
                (_, Parts::Lm(x, body)) => {
                    Ok(store.intern(Shape::Lm(swapped(store.symbols.plain(x)), body)))
                }
                (_, parts) => store.rebuild(part, parts),
            },
        )
    }

    /// The free variables and constants of a term, each once, from left to right.
    #[doc(hidden)]
    pub fn atoms(&self, term: Term) -> Vec<Shape> {
        let (mut pending, mut seen, mut atoms) = (vec![term], FxHashSet::default(), Vec::new());
        while let Some(part) = pending.pop() {
            match self.shape(part) {
                _ if !seen.insert(part) => {}
                Shape::App(function, argument) => pending.extend([argument, function]),
                Shape::Lm(_, body) => pending.push(body),
                Shape::Bound(_) => {}
                atom => atoms.push(atom),
            }
        }
        atoms
    }

    /// A name like `hint` that is not among `taken`, which it joins.
    #[doc(hidden)]
    pub fn fresh_name(&mut self, hint: Symbol, taken: &mut FxHashSet<Symbol>) -> Symbol {
        let stem = self.name(hint).to_owned();
        let mut name = self.symbol(&stem);
        for attempt in 1.. {
            if taken.insert(name) {
                break;
            }
            name = self.symbol(&if attempt == 1 {
                format!("{stem}'")
            } else {
                format!("{stem}_{}", taken.len() + attempt)
            });
        }
        name
    }

    /// The names of a term's free variables and constants.
    #[doc(hidden)]
    pub fn names_in(&self, term: Term) -> FxHashSet<Symbol> {
        let name = |atom| {
            if let Shape::Var(name) | Shape::Ct(name) = atom {
                Some(name)
            } else {
                None
            }
        };
        self.atoms(term).into_iter().filter_map(name).collect()
    }

    /// Distinct fresh names for the binders above a place, outermost first.
    #[doc(hidden)]
    pub fn binder_names(&mut self, term: Term, path: &Path) -> Vec<Symbol> {
        let (mut taken, mut names) = (self.names_in(term), Vec::new());
        for (ancestor, _) in self
            .descend(term, path)
            .map(|(trail, _)| trail)
            .unwrap_or_default()
        {
            if let Shape::Lm(hint, _) = self.shape(ancestor) {
                names.push(self.fresh_name(hint, &mut taken));
            }
        }
        names
    }

    /// Puts variables for the loose indices of a part of a term. `names` is outermost first.
    #[doc(hidden)]
    pub fn open_all(&mut self, part: Term, names: &[Symbol]) -> Bounded<Term> {
        self.map_loose(part, |store, index, binders| {
            Ok(store.intern(
                names
                    .iter()
                    .nth_back((index - binders) as usize)
                    .map_or(Shape::Bound(index), |&name| Shape::Var(name)),
            ))
        })
    }

    /// Turns a term into the body of a binder for `x`.
    pub(crate) fn close(&mut self, term: Term, x: Symbol) -> Bounded<Term> {
        self.fold_under_binders(
            term,
            |store, part, binders| {
                Ok(match store.shape(part) {
                    Shape::Var(y) if y == x => Some(store.intern(Shape::Bound(binders))),
                    Shape::Bound(index) if index >= binders => {
                        Some(store.intern(Shape::Bound(index + 1)))
                    }
                    _ => (!store.holds(part, Holds::VAR) && store.loose(part) <= binders)
                        .then_some(part),
                })
            },
            Store::rebuild,
        )
    }

    /// Removes a binder: puts `argument` for index 0 of its body.
    pub(crate) fn instantiate(&mut self, body: Term, argument: Term) -> Bounded<Term> {
        let mut last_copy = (0, argument);
        self.map_loose(body, |store, index, binders| {
            if index > binders {
                return Ok(store.intern(Shape::Bound(index - 1)));
            }
            if last_copy.0 != binders {
                last_copy = (binders, store.shift(argument, binders)?);
            }
            Ok(last_copy.1)
        })
    }

    fn shift(&mut self, term: Term, by: u32) -> Bounded<Term> {
        if by == 0 || self.loose(term) == 0 {
            return Ok(term);
        }
        self.map_loose(term, |store, index, _| {
            Ok(store.intern(Shape::Bound(index + by)))
        })
    }

    fn map_loose(
        &mut self,
        term: Term,
        mut map: impl FnMut(&mut Store, u32, u32) -> Bounded<Term>,
    ) -> Bounded<Term> {
        self.fold_under_binders(
            term,
            |store, part, binders| match store.shape(part) {
                _ if store.loose(part) <= binders => Ok(Some(part)),
                Shape::Bound(index) => map(store, index, binders).map(Some),
                _ => Ok(None),
            },
            Store::rebuild,
        )
    }
}
