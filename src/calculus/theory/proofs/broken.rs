//! The calculus with one ingredient taken away, and the theorem that then fails. Nothing else uses
//! these relations. They list every reduct, so they take only small terms, and recurse on those.

use crate::check::capturing;
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_BROKEN_SIZE, MAX_BROKEN_TERMS};
use crate::term::{Dir, Passing, Path, Shape, Store, Term};
use crate::theory::RedexSet;
use crate::theory::parallel::derive;
use rustc_hash::FxHashSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ingredient {
    ParallelSteps,
    NestedRedexes,
    ReductionUnderLambda,
    Renaming,
    /// The factor `no X′ y` in the label of β.
    Occurrences,
    /// That `cdev` leaves the result of a δ-rule as it is.
    FirstCorrection,
    /// That by value, parallel β takes only an argument that is a value already.
    SecondCorrection,
}

/// Two terms that come from a third, and fail the theorem.
#[derive(Debug, Clone, Copy)]
pub struct Failure {
    pub top: Term,
    /// For the triangle they are `X′` and `cdev X`. For the label they are the term after the root's
    /// step, and the one after the whole parallel step.
    pub sides: [Term; 2],
    /// For the label: before the root's step, and after it.
    pub labels: [u64; 2],
}

/// The rules, with an ingredient or without it.
struct Rules<'a> {
    store: &'a mut Store,
    missing: Option<Ingredient>,
}

impl Rules<'_> {
    fn lacks(&self, ingredient: Ingredient) -> bool {
        self.missing == Some(ingredient)
    }

    fn check(&self, term: Term, count: usize) -> Bounded<()> {
        let is_small = self.store.size(term) <= MAX_BROKEN_SIZE && count <= MAX_BROKEN_TERMS;
        if is_small { Ok(()) } else { Err(Limit::Broken) }
    }

    /// Each `Y` with `X → Y`.
    fn steps(&mut self, x: Term) -> Bounded<Vec<Term>> {
        self.check(x, 0)?;
        let mut reducts = Vec::new();
        for path in RedexSet::all(self.store, x)?.paths() {
            if !(self.lacks(Ingredient::ReductionUnderLambda) && path.0.contains(&Dir::Body)) {
                let y = self.store.step(x, path)?;
                let captured = self
                    .lacks(Ingredient::Renaming)
                    .then(|| capturing(self.store, y));
                reducts.push(captured.flatten().unwrap_or(y));
            }
        }
        Ok(reducts)
    }

    /// Each `Y` with `X ⇒ Y`. The first is `X`.
    fn parallel_steps(&mut self, x: Term) -> Bounded<Vec<Term>> {
        self.check(x, 0)?;
        if self.lacks(Ingredient::ParallelSteps) {
            return Ok([vec![x], self.steps(x)?].concat());
        }
        let (function, argument) = match self.store.shape(x) {
            Shape::App(function, argument) => (function, argument),
            Shape::Lm(_, body) => {
                let bodies = self.parallel_steps(body)?;
                return Ok(bodies
                    .into_iter()
                    .map(|it| self.store.with_child(x, Dir::Body, it))
                    .collect());
            }
            _ => return Ok(vec![x]),
        };
        let (functions, arguments) = (
            self.parallel_steps(function)?,
            self.parallel_steps(argument)?,
        );
        self.check(x, functions.len() * arguments.len())?;
        let mut reducts = Vec::new();
        for (&f, &a) in functions
            .iter()
            .flat_map(|f| arguments.iter().map(move |a| (f, a)))
        {
            reducts.push(self.store.app(f, a));
            let passed = if self.lacks(Ingredient::SecondCorrection) {
                a
            } else {
                argument
            };
            let may_pass = self.store.passing() == Passing::Name || self.store.is_value(passed);
            let may_nest = !self.lacks(Ingredient::NestedRedexes) || (f, a) == (function, argument);
            if let (Shape::Lm(..), Shape::Lm(_, body)) =
                (self.store.shape(function), self.store.shape(f))
                && may_pass
                && may_nest
            {
                reducts.push(self.store.instantiate(body, a)?);
            }
        }
        reducts.extend(self.store.delta(function, argument));
        Ok(reducts)
    }

    fn classes_after(&mut self, x: Term) -> Bounded<FxHashSet<Term>> {
        self.parallel_steps(x)?
            .into_iter()
            .map(|it| self.store.class(it))
            .collect()
    }

    /// As printed, the complete development goes on into the result of a δ-rule. That may never end, so `fuel` bounds it.
    fn cdev(&mut self, x: Term, fuel: u32) -> Bounded<Term> {
        if !self.lacks(Ingredient::FirstCorrection) {
            return self.store.cdev(x);
        }
        let fuel = fuel.checked_sub(1).ok_or(Limit::Broken)?;
        Ok(match self.store.shape(x) {
            Shape::Lm(_, body) => {
                let body = self.cdev(body, fuel)?;
                self.store.with_child(x, Dir::Body, body)
            }
            Shape::App(function, argument) => {
                if let Some(result) = self.store.delta(function, argument) {
                    return self.cdev(result, fuel / 2);
                }
                let (f, a) = (self.cdev(function, fuel)?, self.cdev(argument, fuel)?);
                match self.store.shape(f) {
                    Shape::Lm(_, body) if self.store.redex_kind(x).is_some() => {
                        self.store.instantiate(body, a)?
                    }
                    _ => self.store.app(f, a),
                }
            }
            _ => x,
        })
    }

    /// Two steps that no two steps bring together again.
    fn open_diamond(&mut self, x: Term) -> Bounded<Option<[Term; 2]>> {
        let sides = self.parallel_steps(x)?;
        let ends = sides
            .iter()
            .map(|&it| self.classes_after(it))
            .collect::<Bounded<Vec<_>>>()?;
        let mut pairs =
            (0..sides.len()).flat_map(|right| (0..right).map(move |left| [left, right]));
        Ok(pairs
            .find(|&[left, right]| ends[left].is_disjoint(&ends[right]))
            .map(|it| it.map(|at| sides[at])))
    }

    /// A step from which `cdev X` is out of reach.
    fn open_triangle(&mut self, x: Term) -> Bounded<Option<[Term; 2]>> {
        let sides = self.parallel_steps(x)?;
        let cdev = self.cdev(x, 2 * MAX_BROKEN_SIZE)?;
        for side in sides {
            if !self.classes_after(side)?.contains(&self.store.class(cdev)?) {
                return Ok(Some([side, cdev]));
            }
        }
        Ok(None)
    }

    /// Names matter where a substitution captures, so terms are told apart with their names.
    fn two_normal_forms(&mut self, x: Term) -> Bounded<Option<[Term; 2]>> {
        let (mut terms, mut next, mut normal) = (vec![x], 0, None);
        while let Some(&term) = terms.get(next) {
            self.check(term, terms.len())?;
            let reducts = self.steps(term)?;
            if reducts.is_empty() {
                let first = *normal.get_or_insert(term);
                if !self.store.alpha_equal(first, term)? {
                    return Ok(Some([first, term]));
                }
            }
            for reduct in reducts {
                if !terms.contains(&reduct) {
                    terms.push(reduct);
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// Without its factor, a label only counts the redexes.
    fn label(&mut self, x: Term, set: &RedexSet) -> Bounded<u64> {
        if self.lacks(Ingredient::Occurrences) {
            return Ok(set.len() as u64);
        }
        Ok(derive(self.store, x, set)?[0].label)
    }

    /// A redex whose step does not lower the label of the step on it and all that it holds.
    fn label_that_stays(&mut self, x: Term) -> Bounded<Option<Failure>> {
        self.check(x, 0)?;
        for path in RedexSet::all(self.store, x)?.paths() {
            let top = super::opened_part(self.store, x, &path.0)?;
            let all = RedexSet::all(self.store, top)?;
            let (middle, rest) =
                RedexSet::single(&Path::default()).with_residuals(self.store, top, &all)?;
            let labels = [self.label(top, &all)?, self.label(middle, &rest)?];
            if labels[1] >= labels[0] {
                return Ok(Some(Failure {
                    top,
                    sides: [middle, self.store.cdev(top)?],
                    labels,
                }));
            }
        }
        Ok(None)
    }
}

impl Ingredient {
    pub const ALL: [(&str, Ingredient); 7] = [
        ("parallel-steps", Ingredient::ParallelSteps),
        ("nested-redexes", Ingredient::NestedRedexes),
        ("reduction-under-lambda", Ingredient::ReductionUnderLambda),
        ("renaming", Ingredient::Renaming),
        ("occurrences", Ingredient::Occurrences),
        ("first-correction", Ingredient::FirstCorrection),
        ("second-correction", Ingredient::SecondCorrection),
    ];

    pub fn named(name: &str) -> Option<Ingredient> {
        Ingredient::ALL
            .iter()
            .find(|it| it.0 == name)
            .map(|it| it.1)
    }

    /// What is different without it. Backticks set a term.
    pub fn change(self) -> &'static str {
        match self {
            Ingredient::ParallelSteps => "Each side of a diamond may be one single step at most.",
            Ingredient::NestedRedexes => {
                "A parallel step may not contract one redex inside another."
            }
            Ingredient::ReductionUnderLambda => "No redex under a λ is contracted.",
            Ingredient::Renaming => "A substitution never renames a binder, so it can capture.",
            Ingredient::Occurrences => {
                "The label of β counts its argument once, however often the variable occurs."
            }
            Ingredient::FirstCorrection => {
                "A δ-rule, such as `:delta f c = I c`, says what two constants reduce to. As the paper prints it, the complete development goes on into that result."
            }
            Ingredient::SecondCorrection => {
                "As the paper prints it, parallel β by value takes an argument that only becomes a value in that step."
            }
        }
    }

    /// What a counterexample has to show.
    pub fn challenge(self) -> &'static str {
        match self {
            Ingredient::ParallelSteps => "Find a term whose diamond then stays open.",
            Ingredient::NestedRedexes => {
                "Find a term whose diamond then stays open. One step has to carry a redex into another."
            }
            Ingredient::ReductionUnderLambda | Ingredient::Renaming => {
                "Find a term that can then end in two different ways."
            }
            Ingredient::Occurrences => {
                "Find a redex whose own step then does not lower the label of the step on all that it holds."
            }
            Ingredient::FirstCorrection | Ingredient::SecondCorrection => {
                "Find a term whose triangle then stays open."
            }
        }
    }

    /// Tries the theorem that this ingredient is for on a term. The store must be without η.
    pub fn failure(
        self,
        store: &mut Store,
        top: Term,
        is_missing: bool,
    ) -> Bounded<Option<Failure>> {
        let mut rules = Rules {
            store,
            missing: is_missing.then_some(self),
        };
        let sides = match self {
            Ingredient::ParallelSteps | Ingredient::NestedRedexes => rules.open_diamond(top)?,
            Ingredient::ReductionUnderLambda | Ingredient::Renaming => {
                rules.two_normal_forms(top)?
            }
            Ingredient::FirstCorrection | Ingredient::SecondCorrection => {
                rules.open_triangle(top)?
            }
            Ingredient::Occurrences => return rules.label_that_stays(top),
        };
        Ok(sides.map(|sides| Failure {
            top,
            sides,
            labels: [0; 2],
        }))
    }
}
