//! The equations that a term's types must satisfy.
//!
//! Each binder gets a type variable, and each application `M N` a variable `r` with the equation
//! `type of M = type of N → r`. So `λf x. f x` has `f : a`, `x : b` and `a = b → c`.

use super::readings::{BOOL, BOOLEAN_MARK, IF_MARK};
use super::solution::Solution;
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TYPED_SIZE;
use crate::read::{TypePart, WrittenType, read_type};
use crate::term::{Arithmetic, Dir, Path, Shape, Store, Symbol, Term, Walk};
use rustc_hash::FxHashMap;

/// A position in `Equations::nodes`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(pub u32);

#[derive(Clone)]
pub enum TypeNode {
    Variable,
    Base(Box<str>),
    Arrow(Type, Type),
}

pub struct Subterm {
    pub term: Term,
    pub ty: Type,
}

/// `function = needed`, where `needed` is `argument → result`.
pub struct Equation {
    /// A position among the subterms.
    pub application: usize,
    pub function: Type,
    pub argument: Type,
    pub needed: Type,
}

/// All the equations of one term.
#[derive(Default)]
pub struct Equations {
    /// Every type that occurs in them.
    pub nodes: Vec<TypeNode>,
    /// Leftmost-outermost first. A defined name has been written out, so each use has types of its own.
    pub subterms: Vec<Subterm>,
    /// Those of a part before that of the application which it is a part of.
    pub list: Vec<Equation>,
    /// The free variables and declared constants.
    pub context: Vec<(Symbol, Type)>,
    /// The base types, by name.
    pub bases: FxHashMap<Box<str>, Type>,
    /// Whether each use of a `let` has types of its own.
    pub(super) has_copied_lets: bool,
}

enum Visit {
    Enter(Term),
    /// The parts of the subterm at this position have their types.
    Leave(usize),
}

impl Equations {
    /// For a term of which nothing more is known.
    pub fn of(store: &mut Store, term: Term) -> Bounded<Equations> {
        Equations::given(store, term, None, &[])
    }

    /// With a type for the term, and types for some of its free names. Booleans are Church's, unless
    /// `Bool` is mentioned and only the other reading has a solution. See `readings.rs`.
    pub fn given(
        store: &mut Store,
        term: Term,
        ty: Option<&WrittenType>,
        context: &[(Symbol, WrittenType)],
    ) -> Bounded<Equations> {
        let mut read = |has_booleans| -> Bounded<Equations> {
            let mut equations = Equations::reading(store, term, has_booleans)?;
            for (name, written) in context {
                let own = equations
                    .context
                    .iter()
                    .find(|it| it.0 == *name)
                    .map(|it| it.1);
                // Even a type that is not needed keeps its names from the variables.
                let own = own.unwrap_or_else(|| equations.add(TypeNode::Variable));
                equations.demand(own, written);
            }
            if let Some(ty) = ty {
                equations.demand(equations.subterms[0].ty, ty);
            }
            Ok(equations)
        };
        let usual = read(false)?;
        if !usual.bases.contains_key(BOOL) || usual.is_solvable() {
            return Ok(usual);
        }
        let other = read(true)?;
        Ok(if other.is_solvable() { other } else { usual })
    }

    /// Whether the term has a type.
    pub fn is_solvable(&self) -> bool {
        Solution::new(self, self.list.len()).is_ok()
    }

    fn reading(store: &mut Store, term: Term, has_booleans: bool) -> Bounded<Equations> {
        let may_differ = has_booleans || store.symbols.has_variants();
        let is_small = store.size(term) as usize <= MAX_TYPED_SIZE;
        let copy = (may_differ && is_small).then(|| store.written_out(term, has_booleans).ok());
        // Nested lets can make the copy too large. Each of them then has only one type.
        let of_copy = copy
            .flatten()
            .filter(|&it| it != term)
            .and_then(|copy| Some((copy, Equations::plain(store, copy, has_booleans).ok()?)));
        let Some((copy, mut all)) = of_copy else {
            return Equations::plain(store, term, has_booleans);
        };
        all.has_copied_lets = true;
        let positions = store.counterparts(term, copy);
        for equation in &mut all.list {
            equation.application = positions.partition_point(|&it| it <= equation.application) - 1;
        }
        let mut walk = Walk::new(term);
        let subterms = std::iter::from_fn(|| walk.next(store, |_, _| true)).zip(positions);
        all.subterms = subterms
            .map(|(term, at)| Subterm {
                term,
                ty: all.subterms[at].ty,
            })
            .collect();
        Ok(all)
    }

    /// An equation of a copy belongs to the variable that the copy stands for.
    pub fn is_about_application(&self, store: &Store, equation: usize) -> bool {
        matches!(
            store.shape(self.subterms[self.list[equation].application].term),
            Shape::App(..)
        )
    }

    /// For the term as it stands, in which a `let` is a redex like any other.
    pub fn plain(store: &mut Store, term: Term, has_booleans: bool) -> Bounded<Equations> {
        if store.size(term) as usize > MAX_TYPED_SIZE {
            return Err(Limit::Type);
        }
        let mut all = Equations::default();
        let (mut pending, mut binders) = (vec![Visit::Enter(term)], Vec::new());
        let mut free = FxHashMap::default();
        while let Some(visit) = pending.pop() {
            if all.nodes.len() > 4 * MAX_TYPED_SIZE {
                return Err(Limit::Type);
            }
            let term = match visit {
                Visit::Enter(term) => term,
                Visit::Leave(at) => {
                    all.subterms[at].ty = all.conclude(store, at, &mut binders);
                    continue;
                }
            };
            let at = all.subterms.len();
            // An abstraction or an application gets its type when it is left.
            let mut ty = Type(0);
            match store.shape(term) {
                Shape::Bound(index) => ty = binders[binders.len() - 1 - index as usize],
                Shape::Var(name) | Shape::Ct(name) => {
                    let built_in = store
                        .arithmetic(name)
                        .filter(|_| store.shape(term) == Shape::Ct(name));
                    ty = match built_in {
                        Some(constant) => all.of_constant(constant, has_booleans),
                        None if store.name(name) == BOOLEAN_MARK => all.of_mark(false),
                        None if store.name(name) == IF_MARK => all.of_mark(true),
                        None => *free.entry(term).or_insert_with(|| all.assume(name)),
                    };
                }
                Shape::Lm(binder, body) => {
                    binders.push(all.of_binder(store, binder));
                    pending.extend([Visit::Leave(at), Visit::Enter(body)]);
                }
                Shape::App(function, argument) => {
                    pending.extend([
                        Visit::Leave(at),
                        Visit::Enter(argument),
                        Visit::Enter(function),
                    ]);
                }
            }
            all.subterms.push(Subterm { term, ty });
        }
        Ok(all)
    }

    /// The rules Abs and App.
    fn conclude(&mut self, store: &Store, at: usize, binders: &mut Vec<Type>) -> Type {
        let first = self.subterms[at + 1].ty;
        let Shape::App(function, _) = store.shape(self.subterms[at].term) else {
            let variable = binders.pop().expect("the abstraction has been entered");
            return self.add(TypeNode::Arrow(variable, first));
        };
        let argument = self.subterms[at + 1 + store.size(function) as usize].ty;
        let result = self.add(TypeNode::Variable);
        let needed = self.add(TypeNode::Arrow(argument, result));
        self.list.push(Equation {
            application: at,
            function: first,
            argument,
            needed,
        });
        result
    }

    fn add(&mut self, node: TypeNode) -> Type {
        self.nodes.push(node);
        Type(self.nodes.len() as u32 - 1)
    }

    fn assume(&mut self, name: Symbol) -> Type {
        let ty = self.add(TypeNode::Variable);
        self.context.push((name, ty));
        ty
    }

    fn base(&mut self, name: &str) -> Type {
        if !self.bases.contains_key(name) {
            let ty = self.add(TypeNode::Base(name.into()));
            self.bases.insert(name.into(), ty);
        }
        self.bases[name]
    }

    /// Each name in it is a base type.
    pub fn written(&mut self, written: &WrittenType) -> Type {
        let mut parts = Vec::new();
        for part in &written.0 {
            parts.push(match *part {
                TypePart::Name(ref name) => self.base(name),
                TypePart::Arrow(from, to) => self.add(TypeNode::Arrow(parts[from], parts[to])),
            });
        }
        parts[parts.len() - 1]
    }

    fn of_binder(&mut self, store: &mut Store, binder: Symbol) -> Type {
        let annotation = store.symbols.annotation(binder).cloned();
        match annotation.and_then(|text| read_type(&text, store).ok()) {
            Some(written) => self.written(&written),
            None => self.add(TypeNode::Variable),
        }
    }

    /// It takes anything, and gives `Bool`, or for `IF` it gives `Bool → a → a → a`.
    fn of_mark(&mut self, is_if: bool) -> Type {
        let mut sides = vec![self.add(TypeNode::Variable), self.base(BOOL)];
        if is_if {
            sides.extend([self.add(TypeNode::Variable); 3]);
        }
        self.arrows(sides)
    }

    fn arrows(&mut self, sides: Vec<Type>) -> Type {
        let whole = sides
            .into_iter()
            .rev()
            .reduce(|to, from| self.add(TypeNode::Arrow(from, to)));
        whole.expect("there is a result")
    }

    /// A test gives a `Bool`, or else a Church boolean, which chooses between two things of any one type.
    fn of_constant(&mut self, constant: Arithmetic, has_booleans: bool) -> Type {
        let is_test = |word| Arithmetic::COMPARISONS.contains(&word);
        let (numbers, is_test) = match constant {
            Arithmetic::Number(_) => (0, false),
            Arithmetic::Succ | Arithmetic::Pred => (1, false),
            Arithmetic::IsZero => (1, true),
            Arithmetic::Partial(word, _) => (1, is_test(word)),
            Arithmetic::Binary(word) => (2, is_test(word)),
        };
        let nat = self.base("Nat");
        let mut sides = vec![nat; numbers];
        match (is_test, has_booleans) {
            (true, true) => sides.push(self.base(BOOL)),
            (true, false) => sides.extend([self.add(TypeNode::Variable); 3]),
            (false, _) => sides.push(nat),
        }
        self.arrows(sides)
    }

    /// The solution, or the position of the first equation that has none with those before it.
    pub fn solve(&self) -> Result<Solution<'_>, usize> {
        Solution::new(self, self.list.len()).map_err(|_| {
            let counts: Vec<usize> = (1..=self.list.len()).collect();
            counts.partition_point(|&count| Solution::new(self, count).is_ok())
        })
    }

    /// Adds the equation between a type and one that is written.
    pub fn demand(&mut self, ty: Type, written: &WrittenType) {
        let needed = self.written(written);
        self.list.push(Equation {
            application: 0,
            function: ty,
            argument: needed,
            needed,
        });
    }

    /// The unknowns, oldest first.
    pub fn variables(&self) -> impl Iterator<Item = Type> {
        let all = (0..self.nodes.len() as u32).map(Type);
        all.filter(|ty| matches!(self.nodes[ty.0 as usize], TypeNode::Variable))
    }

    /// The path of the subterm at a position in `subterms`.
    pub fn path_to(&self, store: &Store, position: usize) -> Path {
        let (mut path, mut at) = (Path::default(), 0);
        while at < position {
            let dir = match store.shape(self.subterms[at].term) {
                Shape::App(function, _) if position > at + store.size(function) as usize => {
                    at += store.size(function) as usize;
                    Dir::Argument
                }
                Shape::App(..) => Dir::Function,
                _ => Dir::Body,
            };
            path.0.push(dir);
            at += 1;
        }
        path
    }
}
