//! Unification. Types that must be equal join one class, and a type that contains itself is looked
//! for only at the end, so that all of it takes almost linear time.

use super::equations::{Equations, Type, TypeNode};
use crate::read::write_type;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Debug)]
pub enum Failure {
    /// Two different constructors.
    Mismatch,
    /// The occurs check.
    Circular,
}

/// The most general solution of some equations.
pub struct Solution<'a> {
    equations: &'a Equations,
    /// For each type, the one that stands for its class: a constructor, or else its oldest variable.
    meanings: Vec<Type>,
    /// The variables get their letters as they are first written.
    pub names: FxHashMap<Type, String>,
    tried_names: usize,
}

impl<'a> Solution<'a> {
    /// Of the first `count` equations.
    pub fn new(equations: &'a Equations, count: usize) -> Result<Solution<'a>, Failure> {
        let nodes = &equations.nodes;
        let mut classes = UnionFind::<u32>::new(nodes.len());
        let mut meanings: Vec<Type> = (0..nodes.len() as u32).map(Type).collect();
        let mut pending: Vec<_> = equations.list[..count]
            .iter()
            .map(|it| (it.function, it.needed))
            .collect();
        while let Some((left, right)) = pending.pop() {
            let [a, b] = [left, right].map(|ty| meanings[classes.find_mut(ty.0) as usize]);
            let meaning = match (&nodes[a.0 as usize], &nodes[b.0 as usize]) {
                _ if a == b => continue,
                (TypeNode::Variable, TypeNode::Variable) => Type(a.0.min(b.0)),
                (TypeNode::Variable, _) => b,
                (_, TypeNode::Variable) => a,
                (&TypeNode::Arrow(from, to), &TypeNode::Arrow(other_from, other_to)) => {
                    pending.extend([(from, other_from), (to, other_to)]);
                    a
                }
                _ => return Err(Failure::Mismatch),
            };
            classes.union(a.0, b.0);
            meanings[classes.find_mut(a.0) as usize] = meaning;
        }
        let meanings = (0..nodes.len() as u32)
            .map(|ty| meanings[classes.find_mut(ty) as usize])
            .collect();
        let solution = Solution {
            equations,
            meanings,
            names: FxHashMap::default(),
            tried_names: 0,
        };
        if solution.is_circular() {
            Err(Failure::Circular)
        } else {
            Ok(solution)
        }
    }

    /// The type that stands for all that must be equal to this one.
    pub fn meaning(&self, ty: Type) -> Type {
        self.meanings[ty.0 as usize]
    }

    /// The `A` of `A → B`.
    pub fn domain(&self, ty: Type) -> Option<Type> {
        sides(self.equations, &self.meanings, self.meaning(ty)).map(|(from, _)| from)
    }

    /// Whether it has been found to be a base type, such as `Nat`.
    pub fn is_base(&self, ty: Type) -> bool {
        matches!(
            self.equations.nodes[self.meaning(ty).0 as usize],
            TypeNode::Base(_)
        )
    }

    /// The unknowns that are left in some types, each once and from left to right.
    pub(super) fn variables_in(&self, types: impl DoubleEndedIterator<Item = Type>) -> Vec<Type> {
        let mut pending = Vec::from_iter(types.rev().map(|ty| self.meaning(ty)));
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        while let Some(ty) = pending.pop() {
            match sides(self.equations, &self.meanings, ty) {
                _ if !seen.insert(ty) || self.is_base(ty) => {}
                Some((from, to)) => pending.extend([to, from]),
                None => found.push(ty),
            }
        }
        found
    }

    /// Takes away the types that are part of no other, again and again. Only a cycle is left then.
    fn is_circular(&self) -> bool {
        let parts = |ty| {
            sides(self.equations, &self.meanings, ty)
                .into_iter()
                .flat_map(<[Type; 2]>::from)
        };
        let classes: Vec<Type> = (0..self.meanings.len() as u32)
            .map(Type)
            .filter(|&ty| self.meaning(ty) == ty)
            .collect();
        let mut uses = vec![0_u32; self.meanings.len()];
        for part in classes.iter().flat_map(|&ty| parts(ty)) {
            uses[part.0 as usize] += 1;
        }
        let mut unused: Vec<Type> = classes
            .into_iter()
            .filter(|ty| uses[ty.0 as usize] == 0)
            .collect();
        while let Some(ty) = unused.pop() {
            for part in parts(ty) {
                uses[part.0 as usize] -= 1;
                unused.extend((uses[part.0 as usize] == 0).then_some(part));
            }
        }
        uses.iter().any(|&count| count > 0)
    }

    /// After `most` bytes it ends in an ellipsis.
    pub fn text(&mut self, ty: Type, most: usize) -> String {
        let root = self.meaning(ty);
        let Solution {
            equations,
            meanings,
            names,
            tried_names,
        } = self;
        let name = |ty: Type, out: &mut String| match &equations.nodes[ty.0 as usize] {
            TypeNode::Base(name) => out.push_str(name),
            _ => out.push_str(
                names
                    .entry(ty)
                    .or_insert_with(|| fresh_name(equations, tried_names)),
            ),
        };
        let mut text = String::new();
        write_type(
            &mut text,
            root,
            most,
            |ty| sides(equations, meanings, ty),
            name,
        );
        text
    }
}

fn sides(equations: &Equations, meanings: &[Type], ty: Type) -> Option<(Type, Type)> {
    match equations.nodes[ty.0 as usize] {
        TypeNode::Arrow(from, to) => Some((meanings[from.0 as usize], meanings[to.0 as usize])),
        TypeNode::Variable | TypeNode::Base(_) => None,
    }
}

/// `a` to `z`, then `a1` and so on, without the names of base types.
fn fresh_name(equations: &Equations, tried: &mut usize) -> String {
    const LETTERS: usize = 26;
    loop {
        let (round, letter) = (
            *tried / LETTERS,
            char::from(b'a' + (*tried % LETTERS) as u8),
        );
        *tried += 1;
        let name = if round == 0 {
            letter.to_string()
        } else {
            format!("{letter}{round}")
        };
        if !equations.bases.contains_key(name.as_str()) {
            return name;
        }
    }
}
