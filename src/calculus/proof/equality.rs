//! The two ways in which a line can rest on equations: by unfolding a definition, and by putting equals for equals.

use super::clause::{Binding, Clause};
use crate::claim::{Formula, Sign, Template};
use crate::term::Symbol;
use rustc_hash::FxHashMap;

/// The parts that unfolding one term may visit. Substitutions can double a term again and again.
const UNFOLDING_FUEL: usize = 3_000;

pub(super) fn as_equation(formula: &Formula) -> Option<[&Template; 2]> {
    match formula {
        Formula::Related(left, sign, right) if *sign == Sign::SAME => Some([left, right]),
        _ => None,
    }
}

/// Uses the clauses of a definition from left to right, for as long as one fits.
pub(super) struct Unfolding<'a> {
    clauses: &'a [&'a Clause],
    facts: &'a [Formula],
    blank: &'a Binding,
    fuel: usize,
}

impl<'a> Unfolding<'a> {
    pub fn new(
        clauses: &'a [&'a Clause],
        facts: &'a [Formula],
        blank: &'a Binding,
    ) -> Unfolding<'a> {
        Unfolding {
            clauses,
            facts,
            blank,
            fuel: UNFOLDING_FUEL,
        }
    }

    pub fn unfolded(&mut self, template: &Template) -> Template {
        if self.fuel == 0 {
            return template.clone();
        }
        self.fuel -= 1;
        let template = template.map_parts(|part| self.unfolded(part));
        let right_side = |clause: &&Clause| {
            let ([left, right], mut binding) =
                (as_equation(&clause.conclusion[0])?, self.blank.clone());
            let binding = binding
                .template(left, &template)
                .then(|| binding.among(&clause.premises, self.facts, &|_| true))??;
            Some(binding.apply(right))
        };
        match self
            .clauses
            .iter()
            .filter(|_| self.fuel > 0)
            .find_map(right_side)
        {
            Some(next) => self.unfolded(&next),
            None => template,
        }
    }
}

/// Classes of terms that some equations make equal.
#[derive(Default)]
struct Classes {
    /// Each term as its outermost form and its parts.
    terms: Vec<(Template, Vec<usize>)>,
    class: Vec<usize>,
}

impl Classes {
    fn add(&mut self, template: &Template) -> usize {
        let parts = template
            .parts()
            .into_iter()
            .map(|it| self.add(it))
            .collect();
        self.terms.push((
            template.map_parts(|_| Template::Var(Symbol::ANONYMOUS)),
            parts,
        ));
        self.class.push(self.class.len());
        self.class.len() - 1
    }

    fn merge(&mut self, a: usize, b: usize) {
        let (kept, gone) = (self.class[a], self.class[b]);
        self.class
            .iter_mut()
            .filter(|it| **it == gone)
            .for_each(|it| *it = kept);
    }

    /// Terms of one form are equal if their parts are.
    fn close(&mut self) {
        loop {
            let mut firsts = FxHashMap::default();
            let twin = |(at, (form, parts)): (usize, &(Template, Vec<usize>))| {
                let first = *firsts
                    .entry((
                        form.clone(),
                        Vec::from_iter(parts.iter().map(|&it| self.class[it])),
                    ))
                    .or_insert(at);
                (self.class[first] != self.class[at]).then_some((first, at))
            };
            let twins = Vec::from_iter(self.terms.iter().enumerate().filter_map(twin));
            if twins.is_empty() {
                return;
            }
            twins.into_iter().for_each(|(a, b)| self.merge(a, b));
        }
    }
}

/// Whether a line is a fact with equals put for equals, or an equation that the facts give.
pub(super) fn follows_by_equal_terms(line: &Formula, facts: &[Formula]) -> bool {
    let are_equal = |pairs: Vec<[&Template; 2]>| {
        let mut classes = Classes::default();
        for equation in facts.iter().filter_map(as_equation) {
            let [left, right] = equation.map(|it| classes.add(it));
            classes.merge(left, right);
        }
        let pairs = Vec::from_iter(pairs.into_iter().map(|pair| pair.map(|it| classes.add(it))));
        classes.close();
        pairs
            .iter()
            .all(|&[a, b]| classes.class[a] == classes.class[b])
    };
    if let Some(equation) = as_equation(line) {
        return are_equal(vec![equation]);
    }
    let form = |formula: &Formula| formula.map_templates(&|_| Template::Var(Symbol::ANONYMOUS));
    let is_atom = !line.templates().is_empty();
    let gives_line = |fact: &Formula| {
        are_equal(
            fact.templates()
                .into_iter()
                .zip(line.templates())
                .map(Into::into)
                .collect(),
        )
    };
    is_atom
        && facts
            .iter()
            .filter(|fact| form(fact) == form(line))
            .any(gives_line)
}
