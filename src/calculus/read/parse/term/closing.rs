//! The end of a construct, and what is said of one that is empty or never ends.

use super::{Construct, Context, Parser};
use crate::read::lex::Kind;
use crate::read::parse::code::Op;
use crate::read::parse::mistakes::COMPARISONS;
use crate::read::parse::{Attempt, fail};
use crate::read::sugar::Sugar;

impl Parser<'_> {
    /// Ends all that reaches as far right as it can, and then the frame round that.
    pub(super) fn close_frame(&mut self) -> Attempt<(Context, usize)> {
        while let Some(Construct {
            context,
            opener,
            filled,
            ..
        }) = self.frames.pop()
        {
            if !filled {
                return self.empty_frame(context, opener);
            }
            match context {
                Context::Lambda { binders } => self.unbind(binders, &[Op::Unbind]),
                Context::LetBody { bindings } => self.unbind(bindings, &[Op::Unbind, Op::Let]),
                Context::RightOperand(operator) => self.sugar(Sugar::Infix(operator), opener),
                Context::Substituted => {
                    self.end_prefix_substitution(opener);
                    self.operand();
                }
                Context::Alternative => {
                    self.code.push(Op::Unbind);
                    self.sugar(Sugar::Conditional, opener);
                    self.operand();
                }
                _ => return Ok((context, opener)),
            }
        }
        Ok((Context::Whole, 0))
    }

    fn unbind(&mut self, count: u32, ending: &[Op]) {
        (0..count).for_each(|_| self.code.extend(ending));
        self.open_binders -= count;
        self.operand();
    }

    fn empty_frame(&self, context: Context, opener: usize) -> Attempt<(Context, usize)> {
        let blamed = &self.tokens[opener];
        match context {
            Context::Lambda { .. } if blamed.kind == Kind::Lambda => fail(
                blamed,
                "The body of this λ is missing: write a term after the dot.",
            ),
            Context::Brackets { commas: 1.., .. } => {
                fail(blamed, "A part of this pair is missing.")
            }
            Context::Brackets { .. } if self.at > opener + 1 => {
                fail(blamed, "There is no term between these brackets.")
            }
            Context::Substituted => fail(blamed, "This substitution has no term to act on."),
            Context::Iterated(_) => fail(
                blamed,
                "A power needs an argument: “f^3 x” is “f (f (f x))”.",
            ),
            // The caller has the better message: an open bracket, or a token that cannot start a
            // term.
            Context::Brackets { .. } => Ok((context, opener)),
            Context::Whole if opener == 0 => Ok((context, opener)),
            _ => fail(
                blamed,
                format!("A term is missing after “{}”.", &self.text[blamed.span()]),
            ),
        }
    }

    pub(super) fn never_closed<T>(&self, opener: usize) -> Attempt<T> {
        let token = &self.tokens[opener];
        match (token.kind, &self.text[token.span()]) {
            (Kind::Open('⟨'), sign) => fail(
                token,
                format!("This “{sign}” begins no pair. {COMPARISONS}"),
            ),
            (Kind::Open(_) | Kind::Substitution { .. }, bracket) => {
                fail(token, format!("This bracket “{bracket}” is never closed."))
            }
            (Kind::If | Kind::Then, _) => {
                fail(token, "This conditional is cut off before its “else”.")
            }
            _ => fail(token, "This binding is never followed by “in”."),
        }
    }
}
