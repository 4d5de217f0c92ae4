//! The language of claims.

use super::template::{Assignment, Template, add_new};
use crate::error::{Result, invalid};
use crate::limits::MAX_CLAIM_LETTERS;
use crate::read::{Diagnostic, Marks, Relation, Rules};
use crate::term::{Store, Symbol};
use std::ops::Range;

#[derive(Debug, Clone, PartialEq)]
pub enum Sign {
    Plain(Relation),
    /// Such as `→_v`, with its spelling.
    Marked(Relation, Marks, String),
    /// A standard sequence leads from the one term to the other. Only our proofs have it.
    Standard,
}

impl Sign {
    pub const STEP: Sign = Sign::Plain(Relation::Step(Rules::BETA_DELTA));
    pub const STEPS: Sign = Sign::Plain(Relation::Steps { with_eta: false });
    pub const PARALLEL: Sign = Sign::Plain(Relation::Parallel);
    pub const LEFT: Sign = Sign::Plain(Relation::Left { count: Some(1) });
    pub const SAME: Sign = Sign::Plain(Relation::Alpha);
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Property {
    Normal,
    Closed,
    Value,
    Redex,
    Typable,
    Normalizing,
    StronglyNormalizing,
    /// Only our proofs have it.
    Constant,
}

impl Property {
    /// Those of the language.
    pub const ALL: [Property; 7] = [
        Property::Normal,
        Property::Closed,
        Property::Value,
        Property::Redex,
        Property::Typable,
        Property::Normalizing,
        Property::StronglyNormalizing,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Property::Normal => "normal",
            Property::Closed => "closed",
            Property::Value => "a value",
            Property::Redex => "a redex",
            Property::Typable => "typable",
            Property::Normalizing => "normalizing",
            Property::StronglyNormalizing => "strongly normalizing",
            Property::Constant => "a constant",
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Count {
    Numeral(u64),
    Size(Template),
    Depth(Template),
    Redexes(Template),
    /// The terms that one or more steps reach.
    Reducts(Template),
    No(Template, Symbol),
}

impl Count {
    pub fn template(&self) -> Option<&Template> {
        match self {
            Count::Numeral(_) => None,
            Count::Size(it)
            | Count::Depth(it)
            | Count::Redexes(it)
            | Count::Reducts(it)
            | Count::No(it, _) => Some(it),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Formula {
    Related(Template, Sign, Template),
    Fresh(Symbol, Template),
    Is(Template, Property),
    Compared(Count, Comparison, Count),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    If(Box<Formula>, Box<Formula>),
    ForAll(Vec<Choice>, Box<Formula>),
    ForSome(Vec<Choice>, Box<Formula>),
}

/// How a letter gets its terms.
#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    pub letter: Symbol,
    /// Each `M → N` that lists the candidates for `N`, once the earlier letters have terms.
    /// Without one the letter is freely chosen.
    pub producers: Vec<(Template, Sign)>,
}

/// Puts the letters in an order in which as many as possible are produced by `conditions`.
fn plan(mut waiting: Vec<Symbol>, conditions: &[&Formula]) -> Vec<Choice> {
    let producers = |letter: Symbol, waiting: &[Symbol]| -> Vec<(Template, Sign)> {
        let produces = |condition: &&Formula| match condition {
            Formula::Related(from, sign, Template::Letter(to)) if *to == letter => {
                Some((from.clone(), sign.clone()))
            }
            Formula::Related(Template::Letter(to), sign, from)
                if *to == letter && *sign == Sign::SAME =>
            {
                Some((from.clone(), Sign::SAME))
            }
            _ => None,
        };
        let is_ready = |(from, sign): &(Template, Sign)| {
            sign.can_list() && from.letters().iter().all(|it| !waiting.contains(it))
        };
        conditions
            .iter()
            .filter_map(produces)
            .filter(is_ready)
            .collect()
    };
    let mut choices = Vec::new();
    while !waiting.is_empty() {
        let produced = waiting
            .iter()
            .position(|&it| !producers(it, &waiting).is_empty());
        let never_produced = waiting
            .iter()
            .position(|&it| producers(it, &[it]).is_empty());
        let at = produced.or(never_produced).unwrap_or(0);
        choices.push(Choice {
            letter: waiting[at],
            producers: producers(waiting[at], &waiting),
        });
        waiting.remove(at);
    }
    choices
}

impl Formula {
    pub fn for_all(letters: Vec<Symbol>, body: Formula) -> Formula {
        Formula::ForAll(plan(letters, &body.hypotheses()), Box::new(body))
    }

    pub fn for_some(letters: Vec<Symbol>, body: Formula) -> Formula {
        Formula::ForSome(plan(letters, &body.conjuncts()), Box::new(body))
    }

    pub fn conjuncts(&self) -> Vec<&Formula> {
        match self {
            Formula::And(parts) => parts.iter().flat_map(Formula::conjuncts).collect(),
            other => vec![other],
        }
    }

    pub fn hypotheses(&self) -> Vec<&Formula> {
        match self {
            Formula::If(condition, conclusion) => {
                [condition.conjuncts(), conclusion.hypotheses()].concat()
            }
            _ => Vec::new(),
        }
    }

    pub fn conclusion(&self) -> &Formula {
        match self {
            Formula::If(_, conclusion) => conclusion.conclusion(),
            other => other,
        }
    }

    fn parts(&self) -> Vec<&Formula> {
        match self {
            Formula::Not(part) | Formula::ForAll(_, part) | Formula::ForSome(_, part) => vec![part],
            Formula::And(parts) | Formula::Or(parts) => parts.iter().collect(),
            Formula::If(condition, conclusion) => vec![condition, conclusion],
            _ => Vec::new(),
        }
    }

    /// Itself, and all the formulas in it.
    pub fn all_parts(&self) -> Vec<&Formula> {
        [self]
            .into_iter()
            .chain(self.parts().into_iter().flat_map(Formula::all_parts))
            .collect()
    }

    /// Its own, and not those of its parts.
    pub fn templates(&self) -> Vec<&Template> {
        match self {
            Formula::Related(from, _, to) => vec![from, to],
            Formula::Fresh(_, it) | Formula::Is(it, _) => vec![it],
            Formula::Compared(left, _, right) => left
                .template()
                .into_iter()
                .chain(right.template())
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The same formula about other terms. The letters that it declares must stay as they are.
    pub fn map_templates(&self, change: &dyn Fn(&Template) -> Template) -> Formula {
        let part = |part: &Formula| part.map_templates(change);
        let count = |count: &Count| match count {
            Count::Numeral(_) => count.clone(),
            Count::Size(it) => Count::Size(change(it)),
            Count::Depth(it) => Count::Depth(change(it)),
            Count::Redexes(it) => Count::Redexes(change(it)),
            Count::Reducts(it) => Count::Reducts(change(it)),
            Count::No(it, x) => Count::No(change(it), *x),
        };
        match self {
            Formula::Related(from, sign, to) => {
                Formula::Related(change(from), sign.clone(), change(to))
            }
            Formula::Fresh(x, term) => Formula::Fresh(*x, change(term)),
            Formula::Is(term, property) => Formula::Is(change(term), *property),
            Formula::Compared(left, comparison, right) => {
                Formula::Compared(count(left), *comparison, count(right))
            }
            Formula::Not(inner) => Formula::Not(Box::new(part(inner))),
            Formula::And(parts) => Formula::And(parts.iter().map(part).collect()),
            Formula::Or(parts) => Formula::Or(parts.iter().map(part).collect()),
            Formula::If(condition, conclusion) => {
                Formula::If(Box::new(part(condition)), Box::new(part(conclusion)))
            }
            Formula::ForAll(_, body) => Formula::for_all(self.declared(), part(body)),
            Formula::ForSome(_, body) => Formula::for_some(self.declared(), part(body)),
        }
    }

    fn declared(&self) -> Vec<Symbol> {
        match self {
            Formula::ForAll(choices, _) | Formula::ForSome(choices, _) => {
                choices.iter().map(|it| it.letter).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The letters that it does not declare, from left to right.
    pub fn letters(&self) -> Vec<Symbol> {
        let own = self.templates().into_iter().flat_map(Template::letters);
        let (declared, mut letters) = (self.declared(), Vec::new());
        for letter in own.chain(self.parts().into_iter().flat_map(Formula::letters)) {
            if !declared.contains(&letter) {
                add_new(&mut letters, letter);
            }
        }
        letters
    }

    pub fn variables(&self) -> Vec<Symbol> {
        let mut variables = Vec::new();
        for part in self.all_parts() {
            let counts = match part {
                Formula::Compared(left, _, right) => vec![left, right],
                _ => Vec::new(),
            };
            for count in counts {
                if let Count::No(_, x) = count {
                    add_new(&mut variables, *x);
                }
            }
            if let Formula::Fresh(x, _) = part {
                add_new(&mut variables, *x);
            }
            part.templates()
                .into_iter()
                .for_each(|it| it.add_variables(&mut variables));
        }
        variables
    }
}

/// A formula that is said to hold for all terms.
#[derive(Debug, Clone)]
pub struct Claim {
    /// Its outer letters. Those that are freely chosen come first.
    pub choices: Vec<Choice>,
    pub body: Formula,
}

impl Claim {
    pub fn new(mut body: Formula) -> Claim {
        while let Formula::ForAll(_, inner) = body {
            body = *inner;
        }
        let mut choices = plan(body.letters(), &body.hypotheses());
        choices.sort_by_key(|it| !it.producers.is_empty());
        Claim { choices, body }
    }

    pub(crate) fn within_limits(formula: Formula, span: Range<usize>) -> Result<Claim, Diagnostic> {
        let declared: usize = formula
            .all_parts()
            .iter()
            .map(|it| it.declared().len())
            .sum();
        if declared + formula.letters().len() > MAX_CLAIM_LETTERS {
            return Err(Diagnostic::new(
                span,
                format!("A claim may have up to {MAX_CLAIM_LETTERS} letters."),
            ));
        }
        Ok(Claim::new(formula))
    }

    pub fn letters(&self) -> impl Iterator<Item = Symbol> {
        self.choices.iter().map(|it| it.letter)
    }

    /// The letters that no hypothesis produces.
    pub fn free_letters(&self) -> Vec<Symbol> {
        self.choices
            .iter()
            .filter(|it| it.producers.is_empty())
            .map(|it| it.letter)
            .collect()
    }

    pub fn require_free_letters(&self, store: &Store, given: &Assignment) -> Result<()> {
        match self
            .free_letters()
            .into_iter()
            .find(|&it| given.get(it).is_none())
        {
            Some(letter) => Err(invalid(format!("Give a term for {}.", store.name(letter)))),
            None => Ok(()),
        }
    }
}
