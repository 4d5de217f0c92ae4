//! Notation that stands for the application of a known function.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Equal,
    AtMost,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sugar {
    /// `a + b` is `ADD a b`.
    Infix(Operator),
    /// `if c then a else b` is `IF c a b`.
    Conditional,
    /// `⟨a, b⟩` is `PAIR a b`.
    Pair,
}

/// How tightly a form of term holds together. A part needs brackets in a place that asks for more.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A λ or a conditional, which reaches as far right as it can.
    Open,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

impl Operator {
    pub fn precedence(self) -> Precedence {
        match self {
            Operator::Equal | Operator::AtMost => Precedence::Comparison,
            Operator::Plus | Operator::Minus => Precedence::Sum,
            Operator::Times => Precedence::Product,
        }
    }

    /// What its left and right operands must be. `a - b - c` is `(a - b) - c`.
    pub fn operands(self) -> [Precedence; 2] {
        match self {
            Operator::Equal | Operator::AtMost => [Precedence::Sum, Precedence::Sum],
            Operator::Plus | Operator::Minus => [Precedence::Sum, Precedence::Product],
            Operator::Times => [Precedence::Product, Precedence::Application],
        }
    }
}

impl Sugar {
    /// What the function is shown as.
    pub fn sign(self) -> &'static str {
        match self {
            Sugar::Infix(Operator::Plus) => "+",
            Sugar::Infix(Operator::Minus) => "-",
            Sugar::Infix(Operator::Times) => "*",
            Sugar::Infix(Operator::Equal) => "==",
            Sugar::Infix(Operator::AtMost) => "<=",
            Sugar::Conditional => "if",
            Sugar::Pair => "⟨",
        }
    }

    /// The function's name in the prelude. An operator's constant has the same in small letters.
    pub fn function(self) -> &'static str {
        match self {
            Sugar::Infix(Operator::Plus) => "ADD",
            Sugar::Infix(Operator::Minus) => "SUB",
            Sugar::Infix(Operator::Times) => "MUL",
            Sugar::Infix(Operator::Equal) => "EQ",
            Sugar::Infix(Operator::AtMost) => "LEQ",
            Sugar::Conditional => "IF",
            Sugar::Pair => "PAIR",
        }
    }

    pub fn arity(self) -> usize {
        match self {
            Sugar::Infix(_) | Sugar::Pair => 2,
            Sugar::Conditional => 3,
        }
    }

    pub fn precedence(self) -> Precedence {
        match self {
            Sugar::Infix(operator) => operator.precedence(),
            Sugar::Conditional => Precedence::Open,
            Sugar::Pair => Precedence::Atom,
        }
    }
}
