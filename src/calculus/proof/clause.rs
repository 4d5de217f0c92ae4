//! A rule, a clause of a definition, a lemma and an induction hypothesis are all used in one way:
//! terms are found for their letters, so that the conclusion is the line and each premise is cited.

use crate::claim::{Formula, Template};
use crate::term::Symbol;

#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub name: &'static str,
    pub premises: Vec<Formula>,
    /// The letters of a `for some` in its conclusion.
    pub witnesses: Vec<Symbol>,
    pub conclusion: Vec<Formula>,
}

impl Clause {
    pub fn of(name: &'static str, formula: &Formula) -> Clause {
        let (witnesses, conclusion) = match formula.conclusion() {
            Formula::ForSome(choices, body) => {
                (choices.iter().map(|it| it.letter).collect(), &**body)
            }
            other => (Vec::new(), other),
        };
        Clause {
            name,
            premises: formula.hypotheses().into_iter().cloned().collect(),
            conclusion: conclusion.conjuncts().into_iter().cloned().collect(),
            witnesses,
        }
    }
}

/// What the letters and the variables of a clause stand for.
#[derive(Debug, Clone, Default)]
pub(super) struct Binding {
    /// The letters that stand for constants, and may stand for nothing else.
    pub constants: Vec<Symbol>,
    pub letters: Vec<(Symbol, Template)>,
    pub variables: Vec<(Symbol, Symbol)>,
}

impl Binding {
    pub fn get(&self, letter: Symbol) -> Option<&Template> {
        self.letters
            .iter()
            .find(|it| it.0 == letter)
            .map(|it| &it.1)
    }

    fn renamed(&self, x: Symbol) -> Symbol {
        self.variables
            .iter()
            .find(|it| it.0 == x)
            .map_or(x, |it| it.1)
    }

    pub fn apply(&self, template: &Template) -> Template {
        match template.map_parts(|part| self.apply(part)) {
            Template::Letter(letter) => self.get(letter).unwrap_or(template).clone(),
            Template::Var(x) => Template::Var(self.renamed(x)),
            Template::Lm(x, body) => Template::Lm(self.renamed(x), body),
            Template::Substitution(term, x, by) => {
                Template::Substitution(term, self.renamed(x), by)
            }
            other => other,
        }
    }

    /// Different variables stay different.
    fn variable(&mut self, pattern: Symbol, x: Symbol) -> bool {
        if let Some(&known) = self
            .variables
            .iter()
            .find(|it| it.0 == pattern || it.1 == x)
        {
            return known == (pattern, x);
        }
        self.variables.push((pattern, x));
        true
    }

    pub fn template(&mut self, pattern: &Template, template: &Template) -> bool {
        let heads_fit = match (pattern, template) {
            (Template::Letter(letter), _) => {
                if let Some(known) = self.get(*letter) {
                    return known == template;
                }
                self.letters.push((*letter, template.clone()));
                return !self.constants.contains(letter)
                    || matches!(template, Template::Letter(it) if self.constants.contains(it));
            }
            (Template::Var(x), Template::Var(y))
            | (Template::Lm(x, _), Template::Lm(y, _))
            | (Template::Substitution(_, x, _), Template::Substitution(_, y, _)) => {
                self.variable(*x, *y)
            }
            (Template::App(..), Template::App(..)) | (Template::Cdev(_), Template::Cdev(_)) => true,
            _ => false,
        };
        heads_fit
            && pattern
                .parts()
                .into_iter()
                .zip(template.parts())
                .all(|(pattern, part)| self.template(pattern, part))
    }

    pub fn formula(&mut self, pattern: &Formula, formula: &Formula) -> bool {
        let heads_fit = match (pattern, formula) {
            (Formula::Not(pattern), Formula::Not(formula)) => {
                return self.formula(pattern, formula);
            }
            (Formula::Related(_, a, _), Formula::Related(_, b, _)) => a == b,
            (Formula::Is(_, a), Formula::Is(_, b)) => a == b,
            (Formula::Fresh(x, _), Formula::Fresh(y, _)) => self.variable(*x, *y),
            _ => false,
        };
        heads_fit
            && pattern
                .templates()
                .into_iter()
                .zip(formula.templates())
                .all(|(pattern, it)| self.template(pattern, it))
    }

    /// The first way to find each of some patterns among the facts that `accepts` takes.
    pub fn among(
        &self,
        patterns: &[Formula],
        facts: &[Formula],
        accepts: &dyn Fn(&Binding) -> bool,
    ) -> Option<Binding> {
        let Some((pattern, later)) = patterns.split_first() else {
            return accepts(self).then(|| self.clone());
        };
        facts.iter().find_map(|fact| {
            let mut binding = self.clone();
            binding
                .formula(pattern, fact)
                .then(|| binding.among(later, facts, accepts))?
        })
    }

    /// How a clause gives a line from some facts.
    pub fn using(
        &self,
        clause: &Clause,
        line: &Formula,
        facts: &[Formula],
        accepts: &dyn Fn(&Binding) -> bool,
    ) -> Option<Binding> {
        let (mut binding, parts) = (self.clone(), line.conjuncts());
        let fits = parts.len() == clause.conclusion.len()
            && clause
                .conclusion
                .iter()
                .zip(parts)
                .all(|(pattern, part)| binding.formula(pattern, part));
        fits.then(|| binding.among(&clause.premises, facts, accepts))?
    }
}
