//! The paper's recursion principles: models, the recursor, and a checker for the clauses.

use crate::error::{Bounded, Limit};
use crate::limits::MAX_STORE_NODES;
use crate::term::{Shape, Store, Symbol, Term};

/// A term with its image in a model: the paper's `X′ X`.
pub type Pair<'a, D> = (Term, &'a D);

/// What FSb and FSw models share: the constructors and freshness.
pub trait Model {
    /// The carrier.
    type D: Clone;
    fn var(&self, store: &mut Store, x: Symbol) -> Result<Self::D, Limit>;
    fn ct(&self, store: &mut Store, c: Symbol) -> Result<Self::D, Limit>;
    fn app(
        &self,
        store: &mut Store,
        function: Pair<Self::D>,
        argument: Pair<Self::D>,
    ) -> Result<Self::D, Limit>;
    fn lm(&self, store: &mut Store, x: Symbol, body: Pair<Self::D>) -> Result<Self::D, Limit>;
    fn fresh(&self, store: &mut Store, x: Symbol, term: Pair<Self::D>) -> Result<bool, Limit>;
    /// Equality on the carrier. For a carrier of terms it is α-equivalence.
    fn equal(&self, store: &mut Store, a: &Self::D, b: &Self::D) -> Result<bool, Limit>;
}

/// A freshness-substitution model.
pub trait FSbModel: Model {
    fn subst(
        &self,
        store: &mut Store,
        term: Pair<Self::D>,
        replacement: Pair<Self::D>,
        z: Symbol,
    ) -> Result<Self::D, Limit>;
}

/// A freshness-swapping model.
pub trait FSwModel: Model {
    fn swap(
        &self,
        store: &mut Store,
        term: Pair<Self::D>,
        z1: Symbol,
        z2: Symbol,
    ) -> Result<Self::D, Limit>;
}

/// The paper's `H`, over named terms: each binder is opened with its own name, or a fresh variant if that is taken.
/// It respects α-equivalence only if the model satisfies its clauses.
pub fn recurse<M: Model>(model: &M, store: &mut Store, term: Term) -> Result<M::D, Limit> {
    let mut results: Vec<M::D> = Vec::new();
    // Every part after its own parts, last first.
    for part in named_parts(store, term)?.into_iter().rev() {
        let mut take = || results.pop().expect("a part comes after its own parts");
        let result = match part.1 {
            Shape::Ct(c) => model.ct(store, c)?,
            Shape::App(function, argument) => {
                model.app(store, (function, &take()), (argument, &take()))?
            }
            Shape::Lm(x, body) => model.lm(store, x, (body, &take()))?,
            Shape::Var(x) => model.var(store, x)?,
            Shape::Bound(_) => continue,
        };
        results.push(result);
    }
    Ok(results.pop().expect("the whole term comes last"))
}

/// The subterms leftmost-outermost first, each with its shape. The body in an `Lm` is open.
fn named_parts(store: &mut Store, term: Term) -> Bounded<Vec<(Term, Shape)>> {
    if store.size(term) as usize > MAX_STORE_NODES {
        return Err(Limit::Memory);
    }
    let (mut pending, mut parts) = (vec![term], Vec::new());
    while let Some(part) = pending.pop() {
        let mut shape = store.shape(part);
        match shape {
            Shape::App(function, argument) => pending.extend([argument, function]),
            Shape::Lm(hint, body) => {
                let x = store.fresh_name(hint, &mut store.names_in(body));
                let body = store.open_all(body, &[x])?;
                pending.push(body);
                shape = Shape::Lm(x, body);
            }
            _ => {}
        }
        parts.push((part, shape));
    }
    Ok(parts)
}

/// A clause that fails, with the terms and variables for which it does.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Counterexample {
    /// The paper's name: `F1` to `F5`, `Sb1` to `Sb4`, `SbRn`, `Sw1` to `Sw4` or `SwCg`; or `SbCt`, which it omits.
    pub clause: &'static str,
    pub terms: Vec<Term>,
    pub variables: Vec<Symbol>,
}

enum Failure {
    Clause(Counterexample),
    Limit(Limit),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure::Limit(limit)
    }
}

type Trial = Result<(), Failure>;
type Sample<D> = (Term, D);

fn pair<D>(sample: &Sample<D>) -> Pair<'_, D> {
    (sample.0, &sample.1)
}

fn require(holds: bool, clause: &'static str, terms: &[Term], variables: &[Symbol]) -> Trial {
    if holds {
        Ok(())
    } else {
        Err(Failure::Clause(Counterexample {
            clause,
            terms: terms.to_vec(),
            variables: variables.to_vec(),
        }))
    }
}

/// The model's constructors on samples, so that a clause reads as it does in the paper.
struct Checker<'a, M> {
    model: &'a M,
    store: &'a mut Store,
}

/// One instance of the metavariables of the clauses.
struct Instance<'a, D> {
    x_term: &'a Sample<D>,
    y_term: &'a Sample<D>,
    c: Symbol,
    variables: [Symbol; 3],
}

impl<M: Model> Checker<'_, M> {
    fn var(&mut self, x: Symbol) -> Bounded<Sample<M::D>> {
        Ok((self.store.var(x), self.model.var(self.store, x)?))
    }

    fn ct(&mut self, c: Symbol) -> Bounded<Sample<M::D>> {
        Ok((self.store.ct(c), self.model.ct(self.store, c)?))
    }

    fn app(&mut self, x: &Sample<M::D>, y: &Sample<M::D>) -> Bounded<Sample<M::D>> {
        Ok((
            self.store.app(x.0, y.0),
            self.model.app(self.store, pair(x), pair(y))?,
        ))
    }

    fn lm(&mut self, x: Symbol, body: &Sample<M::D>) -> Bounded<Sample<M::D>> {
        Ok((
            self.store.lm(x, body.0)?,
            self.model.lm(self.store, x, pair(body))?,
        ))
    }

    fn fresh(&mut self, x: Symbol, sample: &Sample<M::D>) -> Bounded<bool> {
        self.model.fresh(self.store, x, pair(sample))
    }

    fn equal(&mut self, a: &Sample<M::D>, b: &Sample<M::D>) -> Bounded<bool> {
        self.model.equal(self.store, &a.1, &b.1)
    }

    fn freshness(
        &mut self,
        &Instance {
            x_term,
            y_term,
            c,
            variables: [x, _, z],
        }: &Instance<M::D>,
    ) -> Trial {
        let (constant, variable) = (self.ct(c)?, self.var(x)?);
        let (application, own, other) = (
            self.app(x_term, y_term)?,
            self.lm(z, x_term)?,
            self.lm(x, x_term)?,
        );
        let (in_x, in_y) = (self.fresh(z, x_term)?, self.fresh(z, y_term)?);
        require(self.fresh(z, &constant)?, "F1", &[constant.0], &[z])?;
        require(
            x == z || self.fresh(z, &variable)?,
            "F2",
            &[variable.0],
            &[z],
        )?;
        require(
            !(in_x && in_y) || self.fresh(z, &application)?,
            "F3",
            &[application.0],
            &[z],
        )?;
        require(self.fresh(z, &own)?, "F4", &[own.0], &[z])?;
        require(!in_x || self.fresh(z, &other)?, "F5", &[other.0], &[z])
    }

    /// Tries the clauses on each subterm, with its neighbour as the second term, and on all triples of variables.
    fn run(&mut self, terms: &[Term], clauses: fn(&mut Self, &Instance<M::D>) -> Trial) -> Trial {
        for &term in terms {
            let parts = named_parts(self.store, term)?;
            let (mut taken, mut variables, mut samples, mut c) = (
                self.store.names_in(term),
                Vec::new(),
                Vec::new(),
                self.store.symbol("c"),
            );
            for (part, shape) in parts {
                match shape {
                    Shape::Var(x) | Shape::Lm(x, _) if !variables.contains(&x) => variables.push(x),
                    Shape::Ct(constant) => c = constant,
                    _ => {}
                }
                samples.push((part, recurse(self.model, self.store, part)?));
            }
            taken.extend(&variables);
            let hint = self.store.symbol("z");
            variables.extend([(); 2].map(|()| self.store.fresh_name(hint, &mut taken)));
            let count = variables.len();
            for (x_term, y_term) in samples.iter().zip(samples.iter().cycle().skip(1)) {
                for triple in 0..count.pow(3) {
                    let variables = [triple / count / count, triple / count, triple]
                        .map(|at| variables[at % count]);
                    let instance = Instance {
                        x_term,
                        y_term,
                        c,
                        variables,
                    };
                    self.freshness(&instance)?;
                    clauses(self, &instance)?;
                }
            }
        }
        Ok(())
    }
}

impl<M: FSbModel> Checker<'_, M> {
    fn subst(
        &mut self,
        term: &Sample<M::D>,
        by: &Sample<M::D>,
        z: Symbol,
    ) -> Bounded<Sample<M::D>> {
        Ok((
            self.store.substitute(term.0, by.0, z)?,
            self.model.subst(self.store, pair(term), pair(by), z)?,
        ))
    }

    fn substitution(
        &mut self,
        &Instance {
            x_term,
            y_term: z_term,
            c,
            variables: [x, y, z],
        }: &Instance<M::D>,
    ) -> Trial {
        let clause = |checker: &mut Self, name, term: &Sample<M::D>, expected: &Sample<M::D>| {
            let found = checker.subst(term, z_term, z)?;
            require(
                checker.equal(&found, expected)?,
                name,
                &[term.0, z_term.0],
                &[z],
            )
        };
        let (variable, constant) = (self.var(x)?, self.ct(c)?);
        if x == z {
            clause(self, "Sb1", &variable, z_term)?
        } else {
            clause(self, "Sb2", &variable, &variable)?
        }
        clause(self, "SbCt", &constant, &constant)?;
        let (in_x, in_z) = (
            self.subst(x_term, z_term, z)?,
            self.subst(z_term, z_term, z)?,
        );
        let (application, expected) = (self.app(x_term, z_term)?, self.app(&in_x, &in_z)?);
        clause(self, "Sb3", &application, &expected)?;
        let abstraction = self.lm(x, x_term)?;
        if x != z && self.fresh(x, z_term)? {
            let expected = self.lm(x, &in_x)?;
            clause(self, "Sb4", &abstraction, &expected)?;
        }
        if x != y && self.fresh(y, x_term)? {
            let other = self.var(y)?;
            let body = self.subst(x_term, &other, x)?;
            let renamed = self.lm(y, &body)?;
            require(
                self.equal(&renamed, &abstraction)?,
                "SbRn",
                &[abstraction.0, renamed.0],
                &[x, y],
            )?;
        }
        Ok(())
    }
}

impl<M: FSwModel> Checker<'_, M> {
    fn swap(&mut self, term: &Sample<M::D>, z1: Symbol, z2: Symbol) -> Bounded<Sample<M::D>> {
        Ok((
            self.store.swap(term.0, z1, z2)?,
            self.model.swap(self.store, pair(term), z1, z2)?,
        ))
    }

    fn swapping(
        &mut self,
        &Instance {
            x_term,
            y_term,
            c,
            variables: [x, y, z],
        }: &Instance<M::D>,
    ) -> Trial {
        let swapped = if x == y {
            z
        } else if x == z {
            y
        } else {
            x
        };
        let (in_x, in_y) = (self.swap(x_term, y, z)?, self.swap(y_term, y, z)?);
        let clauses = [
            ("Sw1", self.ct(c)?, self.ct(c)?),
            ("Sw2", self.var(x)?, self.var(swapped)?),
            ("Sw3", self.app(x_term, y_term)?, self.app(&in_x, &in_y)?),
            ("Sw4", self.lm(x, x_term)?, self.lm(swapped, &in_x)?),
        ];
        for (name, term, expected) in &clauses {
            let found = self.swap(term, y, z)?;
            require(self.equal(&found, expected)?, name, &[term.0], &[y, z])?;
        }
        // The premises are likeliest to hold for the body of an α-variant.
        let variant = self.swap(x_term, x, y)?;
        let (from_x, from_y) = (self.swap(x_term, z, x)?, self.swap(&variant, z, y)?);
        if z != x
            && z != y
            && self.fresh(z, x_term)?
            && self.fresh(z, &variant)?
            && self.equal(&from_x, &from_y)?
        {
            let (a, b) = (self.lm(x, x_term)?, self.lm(y, &variant)?);
            require(self.equal(&a, &b)?, "SwCg", &[a.0, b.0], &[x, y, z])?;
        }
        Ok(())
    }
}

fn outcome(trial: Trial) -> Bounded<Option<Counterexample>> {
    match trial {
        Ok(()) => Ok(None),
        Err(Failure::Clause(counterexample)) => Ok(Some(counterexample)),
        Err(Failure::Limit(limit)) => Err(limit),
    }
}

/// Tries the clauses of an FSb model on the subterms and variables of small terms. `None` is evidence, not a proof.
pub fn check_fsb<M: FSbModel>(
    model: &M,
    store: &mut Store,
    terms: &[Term],
) -> Result<Option<Counterexample>, Limit> {
    outcome(Checker { model, store }.run(terms, Checker::substitution))
}

/// As [`check_fsb`], for an FSw model.
pub fn check_fsw<M: FSwModel>(
    model: &M,
    store: &mut Store,
    terms: &[Term],
) -> Result<Option<Counterexample>, Limit> {
    outcome(Checker { model, store }.run(terms, Checker::swapping))
}
