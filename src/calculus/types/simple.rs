//! Types as terms of the store, for derivations. A name is a variable, `A → B` is a constant applied
//! to both, and `∀a. A` is an abstraction. So equal types are one term, and nothing recurses on them.

use super::equations::{Equations, Type, TypeNode};
use super::solution::Solution;
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TYPED_SIZE;
use crate::read::{TypePart, WrittenType, read_type, write_type};
use crate::term::{Dir, Path, Shape, Store, Symbol, Term, Walk};
use rustc_hash::{FxHashMap, FxHashSet};

const ARROW: &str = "→";

#[doc(hidden)]
impl Store {
    pub(crate) fn arrow(&mut self, from: Term, to: Term) -> Term {
        let arrow = self.symbol(ARROW);
        let arrow = self.ct(arrow);
        let half = self.app(arrow, from);
        self.app(half, to)
    }

    /// The `A` and the `B` of `A → B`.
    pub fn sides(&self, ty: Term) -> Option<(Term, Term)> {
        let Shape::App(half, to) = self.shape(ty) else {
            return None;
        };
        Some((self.child(half, Dir::Argument)?, to))
    }

    pub(crate) fn base(&mut self, name: &str) -> Term {
        let name = self.symbol(name);
        self.var(name)
    }

    pub(crate) fn written_type(&mut self, written: &WrittenType) -> Term {
        let mut parts = Vec::<Term>::new();
        for part in &written.0 {
            parts.push(match *part {
                TypePart::Name(ref name) => self.base(name),
                TypePart::Arrow(from, to) => self.arrow(parts[from], parts[to]),
            });
        }
        parts[parts.len() - 1]
    }

    /// The names in a type from left to right, each once.
    pub(crate) fn type_names(&self, ty: Term) -> Vec<Symbol> {
        let (mut seen, mut names) = (FxHashSet::default(), Vec::new());
        let mut walk = Walk::new(ty);
        while let Some(part) = walk.next(self, |part, _| seen.insert(part)) {
            if let Shape::Var(name) = self.shape(part)
                && !names.contains(&name)
            {
                names.push(name);
            }
        }
        names
    }

    /// `∀a b. A`, for those of its names that are to be general, in the order in which they occur.
    pub(crate) fn quantify(
        &mut self,
        ty: Term,
        is_general: impl Fn(&Store, Symbol) -> bool,
    ) -> Bounded<Term> {
        let mut names = self.type_names(ty);
        names.retain(|&name| is_general(self, name));
        names
            .into_iter()
            .rev()
            .try_fold(ty, |body, name| self.lm(name, body))
    }

    /// The names after the `∀` of a type, if it has one, and what follows them.
    pub fn quantified(&mut self, mut scheme: Term) -> Bounded<(Vec<Symbol>, Term)> {
        let mut names = Vec::new();
        while let Shape::Lm(name, body) = self.shape(scheme) {
            names.push(name);
            scheme = body;
        }
        let ty = self.open_all(scheme, &names)?;
        Ok((names, ty))
    }

    /// Whether putting types for the general names of a scheme can give this type.
    pub(crate) fn is_instance(&self, ty: Term, mut scheme: Term) -> bool {
        while let Shape::Lm(_, body) = self.shape(scheme) {
            scheme = body;
        }
        let mut chosen = FxHashMap::default();
        let mut pending = vec![(scheme, ty)];
        while let Some((general, special)) = pending.pop() {
            let fits = match (
                self.shape(general),
                self.sides(general).zip(self.sides(special)),
            ) {
                (Shape::Bound(index), _) => *chosen.entry(index).or_insert(special) == special,
                (_, Some(((a, b), (c, d)))) if self.loose(general) > 0 => {
                    pending.extend([(a, c), (b, d)]);
                    true
                }
                _ => general == special,
            };
            if !fits {
                return false;
            }
        }
        true
    }

    /// A type without a `∀`. A part that `letters` has is written as its letter.
    pub fn type_text(&self, ty: Term, letters: &[(Term, String)]) -> String {
        let letter = |part: Term| {
            letters
                .iter()
                .find(|it| it.0 == part)
                .map(|it| it.1.as_str())
        };
        let sides = |part: Term| self.sides(part).filter(|_| letter(part).is_none());
        let name = |part: Term, out: &mut String| match (letter(part), self.shape(part)) {
            (Some(letter), _) => out.push_str(letter),
            (None, Shape::Var(name)) => out.push_str(self.name(name)),
            (None, _) => out.push('?'),
        };
        let mut text = String::new();
        write_type(&mut text, ty, MAX_TYPED_SIZE, sides, name);
        text
    }

    pub(crate) fn as_written(&mut self, ty: Term) -> Bounded<WrittenType> {
        read_type(&self.type_text(ty, &[]), self).map_err(|_| Limit::Type)
    }
}

/// A type for each subterm of a term, as general as can be.
pub(crate) struct Assignment {
    term: Term,
    /// Leftmost-outermost first.
    types: Vec<Term>,
    /// Of the free variables and declared constants.
    pub context: Vec<(Symbol, Term)>,
}

impl Assignment {
    /// It agrees with the types that are given, or else there is none.
    pub fn of(
        store: &mut Store,
        term: Term,
        context: &[(Symbol, Term)],
        ty: Option<Term>,
    ) -> Bounded<Option<Assignment>> {
        let given = |&(name, scheme): &(Symbol, Term)| {
            let (_, ty) = store.quantified(scheme)?;
            Ok((name, store.as_written(ty)?))
        };
        let context = context
            .iter()
            .rev()
            .map(given)
            .collect::<Bounded<Vec<_>>>()?;
        let ty = ty.map(|ty| store.as_written(ty)).transpose()?;
        let equations = Equations::given(store, term, ty.as_ref(), &context)?;
        let Ok(mut solution) = Solution::new(&equations, equations.list.len()) else {
            return Ok(None);
        };
        let mut made = FxHashMap::default();
        let mut convert = |ty: Type| as_term(store, &equations, &mut solution, &mut made, ty);
        let types = equations.subterms.iter().map(|it| convert(it.ty)).collect();
        let context = equations
            .context
            .iter()
            .map(|&(name, ty)| (name, convert(ty)))
            .collect();
        Ok(Some(Assignment {
            term,
            types,
            context,
        }))
    }

    pub fn at(&self, store: &Store, place: &Path) -> Option<Term> {
        let (trail, _) = store.descend(self.term, place)?;
        let skipped = |&(parent, dir): &(Term, Dir)| match (dir, store.child(parent, Dir::Function))
        {
            (Dir::Argument, Some(function)) => 1 + store.size(function) as usize,
            _ => 1,
        };
        self.types
            .get(trail.iter().map(skipped).sum::<usize>())
            .copied()
    }
}

/// Variables get their letters from left to right.
fn as_term(
    store: &mut Store,
    equations: &Equations,
    solution: &mut Solution,
    made: &mut FxHashMap<Type, Term>,
    ty: Type,
) -> Term {
    let root = solution.meaning(ty);
    let mut pending = vec![root];
    while let Some(&next) = pending.last() {
        let term = match equations.nodes[next.0 as usize] {
            TypeNode::Arrow(from, to) => {
                let sides = [from, to].map(|side| solution.meaning(side));
                if let Some(&side) = sides.iter().find(|side| !made.contains_key(side)) {
                    pending.push(side);
                    continue;
                }
                store.arrow(made[&sides[0]], made[&sides[1]])
            }
            TypeNode::Variable | TypeNode::Base(_) => store.base(&solution.text(next, usize::MAX)),
        };
        made.insert(next, term);
        pending.pop();
    }
    made[&root]
}
