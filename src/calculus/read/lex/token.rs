//! What the lexer gives, and the passes of `notation` rewrite.

use crate::read::relation::Relation;
use crate::read::sugar::Operator;
use crate::term::Symbol;
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq)]
#[repr(u8)]
pub(in crate::read) enum Kind {
    Name(Symbol),
    Lambda,
    /// A dot or an arrow.
    Dot,
    Open(char),
    Close(char),
    Equals,
    Semicolon,
    /// A `let` that has its `in`.
    Let,
    /// A `let` without `in`, which starts a definition.
    Define,
    In,
    /// A colon and a word, at the start of a statement.
    Directive,
    Colon,
    Comma,
    Slash,
    Operator(Operator),
    /// The `^3` of `f^3 x`.
    Power(u32),
    /// The `*` or `⁺` of a complete development, which follows its term.
    Star,
    /// The lexer takes this for a name. `notation` finds where it is the complete development.
    Cdev,
    /// The lexer takes these three for names. `notation` finds where they are keywords.
    If,
    Then,
    Else,
    /// The opening bracket of a substitution, which `notation` finds too. Its replacement follows.
    Substitution {
        variable: Symbol,
        is_prefix: bool,
    },
    Relation(Relation),
    /// Elsa's `eval NAME :` or `conf NAME :`, which `notation` finds.
    Block {
        name: Symbol,
        must_end_normal: bool,
    },
    /// An error only if it is parsed: another tool's directive may hold anything.
    Stray,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    /// How far the line is indented, if this is its first token.
    pub indent: Option<u16>,
}

impl Token {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn name(&self) -> Option<Symbol> {
        if let Kind::Name(name) = self.kind {
            Some(name)
        } else {
            None
        }
    }

    pub fn is(&self, text: &str, spelling: &str) -> bool {
        self.span().len() == spelling.len() && &text[self.span()] == spelling
    }

    /// Whether it links two terms, or does so in some places.
    pub fn may_be_sign(&self, text: &str) -> bool {
        let is_ambiguous = || {
            ["=>", "==", "↦", "\\mapsto"]
                .iter()
                .any(|sign| self.is(text, sign))
        };
        matches!(self.kind, Kind::Relation(_) | Kind::Equals) || is_ambiguous()
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.end == next.start
    }

    pub fn starts_term(&self) -> bool {
        matches!(
            self.kind,
            Kind::Name(_) | Kind::Open(_) | Kind::Lambda | Kind::Let | Kind::If | Kind::Cdev
        )
    }

    pub fn ends_term(&self) -> bool {
        matches!(
            self.kind,
            Kind::Name(_) | Kind::Close(_) | Kind::Power(_) | Kind::Star
        )
    }
}

/// How many of the tokens, from the first, are names.
pub(in crate::read) fn count_names(tokens: &[Token]) -> usize {
    tokens.iter().take_while(|it| it.name().is_some()).count()
}

/// The tokens of each line.
pub(in crate::read) fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| next.indent.is_none())
}
