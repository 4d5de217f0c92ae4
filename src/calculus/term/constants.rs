//! The paper's `constapp`: declared δ-rules, and built-in arithmetic.

use super::{Shape, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Default)]
pub struct Signature {
    pub rules: FxHashMap<(Symbol, Symbol), Term>,
    /// The constants that some declared rule applies.
    functions: FxHashSet<Symbol>,
    pub arithmetic: bool,
    /// Whether `eq` and `leq` are the document's own names, and no part of arithmetic.
    pub lacks_comparisons: bool,
}

impl Signature {
    pub fn has_rules(&self) -> bool {
        self.arithmetic || !self.rules.is_empty()
    }
    /// The built-in constant with this name, if arithmetic is in use.
    pub fn built_in(&self, name: &str) -> Option<Arithmetic> {
        if !self.arithmetic {
            return None;
        }
        Arithmetic::named(name).filter(|constant| match constant {
            Arithmetic::Binary(word) | Arithmetic::Partial(word, _) => {
                !(self.lacks_comparisons && Arithmetic::COMPARISONS.contains(word))
            }
            _ => true,
        })
    }

    pub fn add_rule(&mut self, function: Symbol, argument: Symbol, result: Term) {
        self.rules.insert((function, argument), result);
        self.functions.insert(function);
    }
}

/// An arithmetic constant. A δ-rule takes one argument, so `add 2 3` goes through the constant
/// `add_2`.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Number(u64),
    Succ,
    Pred,
    IsZero,
    Binary(&'static str),
    Partial(&'static str, u64),
}

enum Answer {
    Constant(Arithmetic),
    Truth(bool),
}

impl Arithmetic {
    pub const OPERATIONS: [&'static str; 6] = ["add", "sub", "mul", "succ", "pred", "iszero"];
    pub const COMPARISONS: [&'static str; 2] = ["eq", "leq"];

    fn named(name: &str) -> Option<Arithmetic> {
        let number = |digits: &str| {
            digits
                .parse()
                .ok()
                .filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let binary = |word: &str| {
            Arithmetic::OPERATIONS[..3]
                .iter()
                .chain(&Arithmetic::COMPARISONS)
                .copied()
                .find(|&known| known == word)
        };
        match (name, name.split_once('_')) {
            ("succ", _) => Some(Arithmetic::Succ),
            ("pred", _) => Some(Arithmetic::Pred),
            ("iszero", _) => Some(Arithmetic::IsZero),
            (_, Some((word, digits))) => Some(Arithmetic::Partial(binary(word)?, number(digits)?)),
            _ => binary(name)
                .map(Arithmetic::Binary)
                .or_else(|| number(name).map(Arithmetic::Number)),
        }
    }

    /// The one spelling of the constant, so that `007` and `7` are the same.
    pub fn spelling(self) -> String {
        match self {
            Arithmetic::Number(number) => number.to_string(),
            Arithmetic::Succ => "succ".to_owned(),
            Arithmetic::Pred => "pred".to_owned(),
            Arithmetic::IsZero => "iszero".to_owned(),
            Arithmetic::Binary(word) => word.to_owned(),
            Arithmetic::Partial(word, number) => format!("{word}_{number}"),
        }
    }

    /// A result beyond 64 bits has no rule: a stuck term is better than a wrong number.
    fn apply(self, n: u64) -> Option<Answer> {
        let number = match self {
            Arithmetic::Number(_) => return None,
            Arithmetic::IsZero => return Some(Answer::Truth(n == 0)),
            Arithmetic::Binary(word) => {
                return Some(Answer::Constant(Arithmetic::Partial(word, n)));
            }
            Arithmetic::Succ => n.checked_add(1)?,
            Arithmetic::Pred => n.saturating_sub(1),
            Arithmetic::Partial("eq", m) => return Some(Answer::Truth(m == n)),
            Arithmetic::Partial("leq", m) => return Some(Answer::Truth(m <= n)),
            Arithmetic::Partial("add", m) => m.checked_add(n)?,
            Arithmetic::Partial("sub", m) => m.saturating_sub(n),
            Arithmetic::Partial(_, m) => m.checked_mul(n)?,
        };
        Some(Answer::Constant(Arithmetic::Number(number)))
    }
}

impl Store {
    pub(crate) fn arithmetic(&self, constant: Symbol) -> Option<Arithmetic> {
        self.signature.built_in(self.name(constant))
    }

    fn calculate(&self, c1: Symbol, c2: Symbol) -> Option<Answer> {
        let Arithmetic::Number(number) = self.arithmetic(c2)? else {
            return None;
        };
        self.arithmetic(c1)?.apply(number)
    }

    pub(crate) fn has_rule(&self, c1: Symbol, c2: Symbol) -> bool {
        self.signature.rules.contains_key(&(c1, c2)) || self.calculate(c1, c2).is_some()
    }

    /// Whether the constant has a rule for some argument.
    #[doc(hidden)]
    pub fn is_function(&self, constant: Symbol) -> bool {
        self.signature.functions.contains(&constant)
            || !matches!(
                self.arithmetic(constant),
                None | Some(Arithmetic::Number(_))
            )
    }

    /// The paper's `constapp`: the result of the δ-rule for `c1 c2`, if there is one.
    pub fn constapp(&mut self, c1: Symbol, c2: Symbol) -> Option<Term> {
        if let Some(&result) = self.signature.rules.get(&(c1, c2)) {
            return Some(result);
        }
        Some(match self.calculate(c1, c2)? {
            Answer::Constant(constant) => {
                let name = self.symbol(&constant.spelling());
                self.ct(name)
            }
            Answer::Truth(truth) => {
                let chosen = self.intern(Shape::Bound(u32::from(truth)));
                ["f", "t"].into_iter().fold(chosen, |body, name| {
                    let name = self.symbol(name);
                    self.intern(Shape::Lm(name, body))
                })
            }
        })
    }

    /// `constapp` on terms.
    #[doc(hidden)]
    pub fn delta(&mut self, function: Term, argument: Term) -> Option<Term> {
        match (self.shape(function), self.shape(argument)) {
            (Shape::Ct(c1), Shape::Ct(c2)) => self.constapp(c1, c2),
            _ => None,
        }
    }
}
