//! Terms with letters in them. The reader keeps them small, so they may be recursed on.

use crate::error::Bounded;
use crate::term::{Shape, Store, Symbol, Term};

/// It has names and no indices, because a binder binds in whatever fills a letter: in `λx. M`, `M` may have `x` free.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Template {
    Letter(Symbol),
    Var(Symbol),
    /// A defined name, a numeral or a constant.
    Named(Symbol, Term),
    App(Box<Template>, Box<Template>),
    Lm(Symbol, Box<Template>),
    Cdev(Box<Template>),
    /// `M[x := N]`, as `M`, `x` and `N`.
    Substitution(Box<Template>, Symbol, Box<Template>),
}

/// A term for each of some letters. A variable that is in it goes by another variable's name.
#[derive(Debug, Clone, Default)]
pub struct Assignment(pub Vec<(Symbol, Term)>);

impl Assignment {
    pub fn get(&self, letter: Symbol) -> Option<Term> {
        self.0.iter().rfind(|it| it.0 == letter).map(|it| it.1)
    }

    pub fn set(&mut self, letter: Symbol, term: Term) {
        self.0.push((letter, term));
    }

    /// The name that a variable goes by.
    pub fn variable(&self, store: &Store, x: Symbol) -> Symbol {
        match self.get(x).map(|it| store.shape(it)) {
            Some(Shape::Var(name)) => name,
            _ => x,
        }
    }

    /// A letter without a term stays as a variable.
    pub fn fill(&self, store: &mut Store, template: &Template) -> Bounded<Term> {
        Ok(match template {
            Template::Letter(name) | Template::Var(name) => {
                self.get(*name).unwrap_or_else(|| store.var(*name))
            }
            Template::Named(_, term) => *term,
            Template::App(function, argument) => {
                let (function, argument) =
                    (self.fill(store, function)?, self.fill(store, argument)?);
                store.app(function, argument)
            }
            Template::Lm(x, body) => {
                let body = self.fill(store, body)?;
                store.lm(self.variable(store, *x), body)?
            }
            Template::Cdev(term) => {
                let term = self.fill(store, term)?;
                store.cdev(term)?
            }
            Template::Substitution(term, x, replacement) => {
                let (term, replacement) = (self.fill(store, term)?, self.fill(store, replacement)?);
                store.substitute(term, replacement, self.variable(store, *x))?
            }
        })
    }
}

pub(super) fn add_new(list: &mut Vec<Symbol>, name: Symbol) {
    if !list.contains(&name) {
        list.push(name);
    }
}

impl Template {
    pub fn parts(&self) -> Vec<&Template> {
        match self {
            Template::Letter(_) | Template::Var(_) | Template::Named(..) => Vec::new(),
            Template::Lm(_, part) | Template::Cdev(part) => vec![part],
            Template::App(first, second) | Template::Substitution(first, _, second) => {
                vec![first, second]
            }
        }
    }

    /// The same form round other parts.
    pub fn map_parts(&self, mut change: impl FnMut(&Template) -> Template) -> Template {
        let mut changed = |part: &Template| Box::new(change(part));
        match self {
            Template::Letter(_) | Template::Var(_) | Template::Named(..) => self.clone(),
            Template::App(function, argument) => {
                Template::App(changed(function), changed(argument))
            }
            Template::Lm(x, body) => Template::Lm(*x, changed(body)),
            Template::Cdev(term) => Template::Cdev(changed(term)),
            Template::Substitution(term, x, by) => {
                Template::Substitution(changed(term), *x, changed(by))
            }
        }
    }

    /// Each once, from left to right.
    pub fn letters(&self) -> Vec<Symbol> {
        let mut letters = Vec::new();
        if let Template::Letter(letter) = self {
            letters.push(*letter);
        }
        for letter in self.parts().into_iter().flat_map(Template::letters) {
            add_new(&mut letters, letter);
        }
        letters
    }

    /// Adds the variables that a letter could have free to some purpose. That of `λx. x` is none.
    pub(super) fn add_variables(&self, variables: &mut Vec<Symbol>) {
        match self {
            Template::Lm(_, body) if body.letters().is_empty() => return,
            Template::Var(x) | Template::Lm(x, _) | Template::Substitution(_, x, _) => {
                add_new(variables, *x)
            }
            _ => {}
        }
        self.parts()
            .into_iter()
            .for_each(|part| part.add_variables(variables));
    }

    pub fn has_cdev(&self) -> bool {
        matches!(self, Template::Cdev(_)) || self.parts().into_iter().any(Template::has_cdev)
    }
}
