//! Reads the proofs into a store, for one calculus. One of its ingredients may be missing.

use super::case::{Case, Line, Reason};
use super::clause::{Binding, Clause};
use super::equality::as_equation;
use super::rules::rules;
use super::text::{Lemma, Scheme, facts, is_needed, lemmas, schemes};
use crate::claim::{Formula, Property, Sign, Template};
use crate::error::{Result, invalid};
use crate::read::{FormulaReading, Names, Scope};
use crate::reduce::{Calculus, Options};
use crate::term::{Passing, Store, Symbol};
use crate::theory::proofs::Ingredient;
use std::rc::Rc;

/// The letters that stand for constants.
const CONSTANTS: [&str; 2] = ["c", "d"];

/// A calculus with one δ-rule, in which lines are tested. The rule's result is a value with a redex in it.
pub fn laboratory(passing: Passing) -> Result<Calculus> {
    let mut calculus = Calculus::new(Options {
        passing,
        prelude: false,
        ..Options::default()
    });
    calculus.read(":const f\n:delta f f = λx. (λy. y) x")?;
    Ok(calculus)
}

pub struct Theory<'a> {
    pub store: &'a mut Store,
    pub without: Option<Ingredient>,
}

impl Theory<'_> {
    fn lacks(&self, ingredient: Ingredient) -> bool {
        self.without == Some(ingredient)
    }

    fn read_with(&mut self, text: &str, letters: &[String]) -> Result<Formula> {
        let letters = letters
            .iter()
            .map(String::as_str)
            .chain(CONSTANTS)
            .map(|it| self.store.symbol(it))
            .collect();
        let reading = FormulaReading {
            names: Names::Words,
            letters,
            is_proof: true,
        };
        reading
            .formula(text, self.store, &mut Scope::default())
            .map_err(|error| invalid(error.message))
    }

    /// A formula of ours. By name it asks for no values.
    pub fn read(&mut self, text: &str) -> Result<Formula> {
        let formula = self.read_with(text, &[])?;
        let is_kept = |it: &&Formula| {
            self.store.passing() == Passing::Value || !matches!(it, Formula::Is(_, Property::Value))
        };
        let kept =
            |parts: Vec<&Formula>| Vec::from_iter(parts.into_iter().filter(is_kept).cloned());
        Ok(match (&formula, kept(formula.hypotheses())) {
            (Formula::If(_, conclusion), hypotheses) if hypotheses.is_empty() => {
                (**conclusion).clone()
            }
            (Formula::If(_, conclusion), hypotheses) => {
                Formula::If(Box::new(Formula::And(hypotheses)), conclusion.clone())
            }
            (Formula::And(_) | Formula::Is(..), _) => match kept(formula.conjuncts()) {
                mut parts if parts.len() == 1 => parts.remove(0),
                parts => Formula::And(parts),
            },
            _ => formula,
        })
    }

    /// A student's formula, which has the letters of the course's notation.
    pub fn read_answer(&mut self, text: &str) -> Result<Formula> {
        let papers = ["X", "Y", "Z", "X′", "Y′", "Z′"];
        let own = papers.map(|it| self.store.notation.letter(it).replace('′', "'"));
        // Few keyboards have ≡, and no proof here is about conversion.
        let formula = self.read_with(&text.replace(" = ", " ≡ "), &own)?;
        let pair = |(own, paper): (&String, &str)| {
            (
                self.store.symbol(own),
                Template::Letter(self.store.symbol(&paper.replace('′', "'"))),
            )
        };
        let binding = Binding {
            letters: own.iter().zip(papers).map(pair).collect(),
            ..Binding::default()
        };
        Ok(formula.map_templates(&|it| binding.apply(it)))
    }

    /// The rules and definitions, and the lemmas before one.
    fn clauses(&mut self, lemma: &Lemma) -> Result<Vec<Clause>> {
        let (mut clauses, passing) = (rules(self.store), self.store.passing());
        let earlier = lemmas(passing)
            .into_iter()
            .take_while(|it| it.key != lemma.key)
            .map(|it| (it.name, it.claim));
        for (name, text) in facts().filter(|it| is_needed(it.1, passing)).chain(earlier) {
            let text = match self.lacks(Ingredient::FirstCorrection) {
                true => text.replace("cdev (c d) ≡ R", "cdev (c d) ≡ cdev R"),
                false => text.to_owned(),
            };
            clauses.push(Clause::of(name, &self.read(&text)?));
        }
        let (rule, replacement) = match self.without {
            Some(Ingredient::ParallelSteps) => ("App", Some("if U ⇒ U′ then U V ⇒ U′ V")),
            Some(Ingredient::NestedRedexes) => {
                ("β", Some("if V is a value then (λy. U) V ⇒ U[y := V]"))
            }
            Some(Ingredient::SecondCorrection) => (
                "β",
                Some("if U ⇒ U′ and V ⇒ V′ and V′ is a value then (λy. U) V ⇒ U′[y := V′]"),
            ),
            Some(Ingredient::ReductionUnderLambda) => ("ξ", None),
            _ => return Ok(clauses),
        };
        // The uncorrected rule allows all that the corrected one does.
        let is_wider = self.lacks(Ingredient::SecondCorrection);
        clauses.retain(|it| is_wider || it.name != rule || !matches!(&it.conclusion[0], Formula::Related(_, sign, _) if *sign == Sign::PARALLEL));
        clauses.extend(
            replacement
                .map(|it| self.read(it))
                .transpose()?
                .map(|it| Clause::of(rule, &it)),
        );
        Ok(clauses)
    }

    fn equations(&mut self, text: &str) -> Result<Vec<(Symbol, Template)>> {
        let equation = |formula: &Formula| match as_equation(formula)? {
            [Template::Letter(letter), form] => Some((*letter, form.clone())),
            _ => None,
        };
        Ok(self
            .read(text)?
            .conjuncts()
            .into_iter()
            .filter_map(equation)
            .collect())
    }

    /// What the case assumes: its own conditions, the lemma's other hypotheses, and that its binder is fresh.
    fn assumptions(&mut self, lemma: &Lemma, scheme: Scheme, case: &Case) -> Result<Vec<Line>> {
        let mut given = Vec::new();
        for text in scheme.formulas("given") {
            let is_uncorrected = self.lacks(Ingredient::SecondCorrection) && scheme.key == "beta";
            let text = if is_uncorrected {
                text.replace("V is a value", "V′ is a value")
            } else {
                text.to_owned()
            };
            given.extend(self.read(&text)?.conjuncts().into_iter().cloned());
        }
        given.extend(
            case.claim
                .hypotheses()
                .into_iter()
                .skip(lemma.hypotheses_taken_apart())
                .cloned(),
        );
        let mut lines = Vec::from_iter(given.into_iter().map(|formula| Line {
            formula,
            reason: Reason::Given,
            cited: None,
        }));
        let binder = case.forms.first().and_then(|(_, form)| {
            [form].into_iter().chain(form.parts()).find_map(|it| {
                if let Template::Lm(y, _) = it {
                    Some(*y)
                } else {
                    None
                }
            })
        });
        // Only a substitution asks for a fresh binder.
        if let Some(y) = binder
            .filter(|_| !case.claim.variables().is_empty() && !self.lacks(Ingredient::Renaming))
        {
            let others = case
                .claim
                .letters()
                .into_iter()
                .filter(|it| case.forms.iter().all(|form| form.0 != *it));
            lines.extend(others.map(|it| Line {
                formula: Formula::Fresh(y, Template::Letter(it)),
                reason: Reason::TakenFresh,
                cited: None,
            }));
        }
        Ok(lines)
    }

    /// All the cases that its induction has, each with the lines that the proof gives it. They cite nothing yet.
    pub fn cases(&mut self, lemma: &Lemma) -> Result<Vec<Case>> {
        let (claim, clauses, passing) = (
            self.read(lemma.claim)?,
            Rc::new(self.clauses(lemma)?),
            self.store.passing(),
        );
        let blank = Binding {
            constants: CONSTANTS.map(|it| self.store.symbol(it)).into(),
            ..Binding::default()
        };
        let mut cases = Vec::new();
        for scheme in schemes(lemma.induction) {
            let forms = scheme
                .formulas("where")
                .next()
                .map(|it| self.equations(it))
                .transpose()?
                .unwrap_or_default();
            let mut case = Case {
                key: scheme.key.to_owned(),
                idea: None,
                forms,
                lines: Vec::new(),
                claim: claim.clone(),
                smaller: Vec::new(),
                clauses: clauses.clone(),
                blank: blank.clone(),
            };
            if !(self.lacks(Ingredient::Occurrences) && scheme.key == "root") {
                for text in scheme.formulas("smaller") {
                    let parts = self
                        .equations(text)?
                        .into_iter()
                        .map(|(letter, part)| (letter, case.expand(&part)));
                    case.smaller.push(parts.collect());
                }
            }
            case.lines = self.assumptions(lemma, scheme, &case)?;
            // A variable may be one that the lemma names, and each of those is a case of its own.
            if matches!(case.forms.first(), Some((_, Template::Var(_)))) {
                for x in claim.variables() {
                    let (name, forms) = (
                        self.store.name(x),
                        case.forms
                            .iter()
                            .map(|it| (it.0, Template::Var(x)))
                            .collect(),
                    );
                    cases.push(Case {
                        key: format!("variable-{name}"),
                        forms,
                        ..case.clone()
                    });
                }
            }
            cases.push(case);
        }
        cases.retain(|it| !it.is_impossible());
        for case in &mut cases {
            let Some(written) = lemma.cases.iter().find(|it| it.key == case.key) else {
                continue;
            };
            case.idea = Some(written.idea);
            for &(formula, reason) in written.lines.iter().filter(|it| is_needed(it.0, passing)) {
                case.lines.push(Line {
                    formula: self.read(formula)?,
                    reason: Reason::By(reason),
                    cited: None,
                });
            }
        }
        Ok(cases)
    }
}

impl Ingredient {
    /// The lemma and the case whose proof shows best what it is needed for.
    pub fn needed_in(self) -> (&'static str, &'static str) {
        match self {
            Ingredient::ParallelSteps => ("substitution", "application"),
            Ingredient::NestedRedexes => ("substitution", "beta"),
            Ingredient::ReductionUnderLambda => ("substitution", "abstraction"),
            Ingredient::Renaming => ("commuting", "abstraction"),
            Ingredient::Occurrences => ("pushing", "root"),
            Ingredient::FirstCorrection => ("triangle", "delta-left"),
            Ingredient::SecondCorrection => ("triangle", "beta"),
        }
    }
}
