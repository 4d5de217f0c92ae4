//! One case of a proof, and whether its lines follow.

use super::clause::{Binding, Clause};
use super::equality::{Unfolding, as_equation, follows_by_equal_terms};
use crate::claim::{Claim, Formula, Property, Template};
use crate::term::Symbol;
use std::rc::Rc;

pub(super) const HYPOTHESIS: &str = "hypothesis";
pub(super) const EQUAL_TERMS: &str = "equal terms";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reason {
    /// The case, or the lemma, assumes it.
    Given,
    /// A λ's variable can always be renamed, as the paper's Proposition 3 says.
    TakenFresh,
    /// A rule, a definition, a lemma, the hypothesis or equal terms.
    By(&'static str),
}

#[derive(Debug, Clone)]
pub struct Line {
    pub formula: Formula,
    pub reason: Reason,
    /// The positions of the lines that it rests on. Without any list it may rest on all earlier ones.
    pub cited: Option<Vec<usize>>,
}

/// Why a case is not proved.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Flaw {
    /// The line at this position does not follow.
    Line(usize),
    /// The lines do not come to what was to be shown.
    Goal,
    /// The proof does not have this case.
    Missing,
}

#[derive(Debug, Clone)]
pub struct Case {
    pub key: String,

    /// Absent if the proof lacks this case.
    pub idea: Option<&'static str>,
    /// Such as `X ≡ (λy. U) V`. A line may use the letter for its form.
    pub forms: Vec<(Symbol, Template)>,
    /// What is assumed comes first.
    pub lines: Vec<Line>,
    /// The lemma.
    pub claim: Formula,
    /// For each use of the hypothesis, what some of the lemma's letters must stand for.
    pub(super) smaller: Vec<Vec<(Symbol, Template)>>,
    pub(super) clauses: Rc<Vec<Clause>>,
    pub(super) blank: Binding,
}

impl Case {
    pub fn expand(&self, template: &Template) -> Template {
        Binding {
            letters: self.forms.clone(),
            ..Binding::default()
        }
        .apply(template)
    }

    pub fn expanded(&self, formula: &Formula) -> Formula {
        formula.map_templates(&|it| self.expand(it))
    }

    pub fn count_assumed(&self) -> usize {
        self.lines
            .iter()
            .take_while(|it| !matches!(it.reason, Reason::By(_)))
            .count()
    }

    fn facts(&self, positions: impl IntoIterator<Item = usize>) -> Vec<Formula> {
        let parts = positions
            .into_iter()
            .flat_map(|at| self.lines[at].formula.conjuncts());
        parts.map(|it| self.expanded(it)).collect()
    }

    /// No case that assumes an application to be a value can arise.
    pub(super) fn is_impossible(&self) -> bool {
        self.facts(0..self.count_assumed())
            .iter()
            .any(|it| matches!(it, Formula::Is(Template::App(..), Property::Value)))
    }

    /// The letters that mean something before the line at a position.
    fn letters_before(&self, at: usize) -> Vec<Symbol> {
        let in_forms = self.forms.iter().flat_map(|it| it.1.letters());
        in_forms
            .chain(self.claim.letters())
            .chain(self.lines[..at].iter().flat_map(|it| it.formula.letters()))
            .collect()
    }

    /// Every reason that a line can give.
    pub fn reasons(&self) -> Vec<&'static str> {
        let mut names = vec![HYPOTHESIS, EQUAL_TERMS];
        for clause in self.clauses.iter() {
            names.extend((!names.contains(&clause.name)).then_some(clause.name));
        }
        names
    }

    /// What the reason of a line says: the clauses of that name that are about the line's relation.
    pub fn grounds_of(&self, at: usize) -> Vec<Formula> {
        let sign = |formula: &Formula| match formula {
            Formula::Related(_, sign, _) => Some(sign.clone()),
            _ => None,
        };
        let line = &self.lines[at];
        let wanted = Vec::from_iter(line.formula.conjuncts().into_iter().map(sign));
        let clauses = self
            .clauses
            .iter()
            .filter(|it| Reason::By(it.name) == line.reason);
        let fitting = clauses.filter(|it| {
            it.conclusion
                .iter()
                .any(|part| wanted.contains(&sign(part)))
        });
        let all = |parts: &[Formula]| match parts {
            [only] => only.clone(),
            _ => Formula::And(parts.to_vec()),
        };
        let stated = fitting.map(|it| match it.premises.is_empty() {
            true => all(&it.conclusion),
            false => Formula::If(Box::new(all(&it.premises)), Box::new(all(&it.conclusion))),
        });
        stated.collect()
    }

    pub fn follows(&self, at: usize) -> bool {
        let Line {
            formula,
            reason,
            cited,
        } = &self.lines[at];
        let Reason::By(name) = *reason else {
            return at < self.count_assumed();
        };
        let cited = cited.clone().unwrap_or_else(|| (0..at).collect());
        if cited.iter().any(|&it| it >= at) {
            return false;
        }
        let (line, facts, known) = (
            self.expanded(formula),
            self.facts(cited),
            self.letters_before(at),
        );
        let gives_line = |clause: &Clause, must_be_smaller: bool| {
            // What a `for some` provides gets a letter of its own.
            let is_new = |binding: &Binding, witness| matches!(binding.get(witness), Some(Template::Letter(it)) if !known.contains(it) && !self.blank.constants.contains(it));
            let is_smaller = |binding: &Binding| {
                self.smaller.iter().any(|it| {
                    it.iter()
                        .all(|(letter, part)| binding.get(*letter) == Some(part))
                })
            };
            let accepts = |binding: &Binding| {
                clause.witnesses.iter().all(|&it| is_new(binding, it))
                    && (!must_be_smaller || is_smaller(binding))
            };
            self.blank.using(clause, &line, &facts, &accepts).is_some()
        };
        let clauses = Vec::from_iter(self.clauses.iter().filter(|it| it.name == name));
        match (name, as_equation(&line)) {
            (HYPOTHESIS, _) => gives_line(&Clause::of(HYPOTHESIS, &self.claim), true),
            (EQUAL_TERMS, _) => follows_by_equal_terms(&line, &facts),
            (_, Some(sides)) if name.starts_with("definition of") => {
                let [left, right] =
                    sides.map(|it| Unfolding::new(&clauses, &facts, &self.blank).unfolded(it));
                left == right && sides[0] != sides[1]
            }
            _ => clauses.iter().any(|it| gives_line(it, false)),
        }
    }

    /// What the lemma's conclusion is, once the lines have come to it.
    pub fn reached_goal(&self) -> Option<Vec<Formula>> {
        let goal = Clause::of("", &self.claim);
        let mut binding = self.blank.clone();
        binding.letters = self
            .claim
            .letters()
            .into_iter()
            .map(|it| (it, self.expand(&Template::Letter(it))))
            .collect();
        binding.variables = self.claim.variables().into_iter().map(|x| (x, x)).collect();
        let binding = binding.among(&goal.conclusion, &self.facts(0..self.lines.len()), &|_| {
            true
        })?;
        Some(
            goal.conclusion
                .iter()
                .map(|part| part.map_templates(&|it| binding.apply(it)))
                .collect(),
        )
    }

    pub fn flaw(&self) -> Option<Flaw> {
        match (0..self.lines.len()).find(|&at| !self.follows(at)) {
            _ if self.idea.is_none() => Some(Flaw::Missing),
            Some(at) => Some(Flaw::Line(at)),
            None => self.reached_goal().is_none().then_some(Flaw::Goal),
        }
    }

    /// Makes each line that follows cite just the lines that it needs.
    pub fn cite(&mut self) {
        for at in self.count_assumed()..self.lines.len() {
            let mut cited = Vec::from_iter(0..at);
            for spare in 0..at {
                let fewer = Vec::from_iter(cited.iter().copied().filter(|&it| it != spare));
                self.lines[at].cited = Some(fewer.clone());
                if self.follows(at) {
                    cited = fewer;
                }
            }
            self.lines[at].cited = Some(cited);
            if !self.follows(at) {
                self.lines[at].cited = None;
            }
        }
    }

    /// The letters that the line at a position is the first to have.
    fn witnesses(&self, at: usize) -> Vec<Symbol> {
        let (known, formula) = (self.letters_before(at), &self.lines[at].formula);
        let is_provided =
            |letter: &Symbol| matches!(formula, Formula::And(_)) && !known.contains(letter);
        formula.letters().into_iter().filter(is_provided).collect()
    }

    /// What is taken for granted before a line: the assumptions, and what is said of each witness.
    pub(super) fn conditions(&self, at: usize) -> Vec<Formula> {
        let is_granted = |&earlier: &usize| {
            earlier < self.count_assumed() || !self.witnesses(earlier).is_empty()
        };
        let granted = self.facts((0..at).filter(is_granted));
        let used = self.letters_before((at + 1).min(self.lines.len()));
        let constants = self.blank.constants.iter().filter(|it| used.contains(it));
        constants
            .map(|&it| Formula::Is(Template::Letter(it), Property::Constant))
            .chain(granted)
            .collect()
    }

    /// That the line at a position holds wherever the case does. A search can test it.
    pub fn as_claim(&self, at: usize) -> Claim {
        let line = self.expanded(&self.lines[at].formula);
        let line = match self.witnesses(at) {
            witnesses if witnesses.is_empty() => line,
            witnesses => Formula::for_some(witnesses, line),
        };
        Claim::new(Formula::If(
            Box::new(Formula::And(self.conditions(at))),
            Box::new(line),
        ))
    }
}
