//! Tries the clauses that a model of a recursion principle must satisfy.

use super::recursion::{FSbModel, FSwModel, Model, Pair, named_parts, recurse};
use crate::error::{Bounded, Limit};
use crate::term::{Shape, Store, Symbol, Term};

/// A clause that fails, with the terms and variables for which it does.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Counterexample {
    /// The paper's name: `F1` to `F5`, `Sb1` to `Sb4`, `SbRn`, `Sw1` to `Sw4` or `SwCg`; or `SbCt`,
    /// which it omits. Of Definition 9 it is `F2c`, `F3c` or `F4_5c`; `CT`, `VAR`, `APP` or `LM`, if that is
    /// not injective; or `distinctness`, if two constructors give one element.
    pub clause: &'static str,
    /// The terms in the clause.
    pub terms: Vec<Term>,
    /// The variables in the clause.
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
    terms: [&'a Sample<D>; 2],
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

    fn freshness(&mut self, instance: &Instance<M::D>) -> Trial {
        let [x_term, y_term] = instance.terms;
        let [x, _, z] = instance.variables;
        let fresh_in_x = self.fresh(z, x_term)?;
        let fresh_in_y = self.fresh(z, y_term)?;
        // Each clause has a premise, and a term in which `z` must then be fresh.
        let clauses = [
            ("F1", true, self.ct(instance.c)?),
            ("F2", x != z, self.var(x)?),
            ("F3", fresh_in_x && fresh_in_y, self.app(x_term, y_term)?),
            ("F4", true, self.lm(z, x_term)?),
            ("F5", fresh_in_x, self.lm(x, x_term)?),
        ];
        for (name, premise, term) in clauses {
            if premise {
                require(self.fresh(z, &term)?, name, &[term.0], &[z])?;
            }
        }
        Ok(())
    }

    fn reversed_freshness(&mut self, instance: &Instance<M::D>) -> Trial {
        let [x_term, y_term] = instance.terms;
        let [x, _, z] = instance.variables;
        let fresh_in_x = self.fresh(z, x_term)?;
        let fresh_in_y = self.fresh(z, y_term)?;
        // Each clause has a term, and what must hold if `z` is fresh in it.
        let clauses = [
            ("F2c", self.var(x)?, x != z),
            ("F3c", self.app(x_term, y_term)?, fresh_in_x && fresh_in_y),
            ("F4_5c", self.lm(x, x_term)?, x == z || fresh_in_x),
        ];
        for (name, term, conclusion) in clauses {
            require(conclusion || !self.fresh(z, &term)?, name, &[term.0], &[z])?;
        }
        Ok(())
    }

    /// Two elements that the constructors make are equal only if their terms are. So `LM` is
    /// injective up to renaming, which corrects the paper.
    fn injectivity(&mut self, instance: &Instance<M::D>) -> Trial {
        let [x_term, y_term] = instance.terms;
        let [x, y, _] = instance.variables;
        let made = [
            ("CT", self.ct(instance.c)?),
            ("CT", self.ct(x)?),
            ("VAR", self.var(x)?),
            ("VAR", self.var(y)?),
            ("APP", self.app(x_term, y_term)?),
            ("APP", self.app(y_term, x_term)?),
            ("LM", self.lm(x, x_term)?),
            ("LM", self.lm(y, x_term)?),
            ("LM", self.lm(y, y_term)?),
        ];
        for (nth, (name, a)) in made.iter().enumerate() {
            for (other_name, b) in &made[..nth] {
                let holds = !self.equal(a, b)? || self.store.alpha_equal(a.0, b.0)?;
                let clause = if name == other_name {
                    name
                } else {
                    "distinctness"
                };
                require(holds, clause, &[b.0, a.0], &[])?;
            }
        }
        Ok(())
    }

    /// Tries the clauses on each subterm, with its neighbour as the second term, on the two parts
    /// of each application, and on all triples of variables.
    fn run(&mut self, terms: &[Term], clauses: fn(&mut Self, &Instance<M::D>) -> Trial) -> Trial {
        for &term in terms {
            let mut variables = Vec::new();
            let mut samples = Vec::new();
            let mut c = self.store.symbol("c");
            for (part, shape) in named_parts(self.store, term)? {
                match shape {
                    Shape::Var(x) | Shape::Lm(x, _) if !variables.contains(&x) => variables.push(x),
                    Shape::Ct(constant) => c = constant,
                    _ => {}
                }
                samples.push((part, recurse(self.model, self.store, part)?));
            }
            // Two variables that the term does not use let the side conditions hold.
            let mut taken = self.store.names_in(term);
            taken.extend(&variables);
            let hint = self.store.symbol("z");
            variables.push(self.store.fresh_name(hint, &mut taken));
            variables.push(self.store.fresh_name(hint, &mut taken));
            let neighbours = (0..samples.len()).map(|at| (at, (at + 1) % samples.len()));
            let applied = samples.iter().enumerate().filter_map(|(at, sample)| {
                match self.store.shape(sample.0) {
                    Shape::App(function, _) => {
                        Some((at + 1, at + 1 + self.store.size(function) as usize))
                    }
                    _ => None,
                }
            });
            for (first, second) in Vec::from_iter(neighbours.chain(applied)) {
                let (x_term, y_term) = (&samples[first], &samples[second]);
                for variables in triples(&variables) {
                    let instance = Instance {
                        terms: [x_term, y_term],
                        c,
                        variables,
                    };
                    clauses(self, &instance)?;
                }
            }
        }
        Ok(())
    }
}

fn triples(all: &[Symbol]) -> impl Iterator<Item = [Symbol; 3]> {
    let pairs = all
        .iter()
        .flat_map(move |&x| all.iter().map(move |&y| (x, y)));
    pairs.flat_map(move |(x, y)| all.iter().map(move |&z| [x, y, z]))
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

    fn substitution(&mut self, instance: &Instance<M::D>) -> Trial {
        self.freshness(instance)?;
        let [x_term, z_term] = instance.terms;
        let [x, y, z] = instance.variables;
        // A clause says what `term[Z / z]` is.
        let clause = |checker: &mut Self, name, term: &Sample<M::D>, expected: &Sample<M::D>| {
            let found = checker.subst(term, z_term, z)?;
            require(
                checker.equal(&found, expected)?,
                name,
                &[term.0, z_term.0],
                &[z],
            )
        };
        let variable = self.var(x)?;
        if x == z {
            clause(self, "Sb1", &variable, z_term)?
        } else {
            clause(self, "Sb2", &variable, &variable)?
        }
        let constant = self.ct(instance.c)?;
        clause(self, "SbCt", &constant, &constant)?;
        let in_x = self.subst(x_term, z_term, z)?;
        let in_z = self.subst(z_term, z_term, z)?;
        let application = self.app(x_term, z_term)?;
        let expected = self.app(&in_x, &in_z)?;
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

    fn swapping(&mut self, instance: &Instance<M::D>) -> Trial {
        self.freshness(instance)?;
        let [x_term, y_term] = instance.terms;
        let [x, y, z] = instance.variables;
        let swapped = x.swapped(y, z);
        let in_x = self.swap(x_term, y, z)?;
        let in_y = self.swap(y_term, y, z)?;
        // Each clause has a term, and what swapping `y` and `z` in it must give.
        let clauses = [
            ("Sw1", self.ct(instance.c)?, self.ct(instance.c)?),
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
        let from_x = self.swap(x_term, z, x)?;
        let from_y = self.swap(&variant, z, y)?;
        if z != x
            && z != y
            && self.fresh(z, x_term)?
            && self.fresh(z, &variant)?
            && self.equal(&from_x, &from_y)?
        {
            let a = self.lm(x, x_term)?;
            let b = self.lm(y, &variant)?;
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

/// Tries the clauses of an FSb model on the subterms and variables of small terms. `None` is
/// evidence, not a proof.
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

/// As [`check_fsb`], for the clauses by which a model is freshness-reversing (Definition 9). Its
/// function then reflects freshness.
pub fn check_freshness_reversing<M: Model>(
    model: &M,
    store: &mut Store,
    terms: &[Term],
) -> Result<Option<Counterexample>, Limit> {
    outcome(Checker { model, store }.run(terms, Checker::reversed_freshness))
}

/// As [`check_fsb`], for the clauses by which a model is constructor-injective (Definition 9), with
/// `LM` injective up to renaming. Its function is then injective.
pub fn check_constructor_injective<M: Model>(
    model: &M,
    store: &mut Store,
    terms: &[Term],
) -> Result<Option<Counterexample>, Limit> {
    outcome(Checker { model, store }.run(terms, Checker::injectivity))
}
