//! Infix operators, and the branches of a conditional.

use super::{Construct, Context, Parser};
use crate::read::lex::count_names;
use crate::read::parse::code::{Binding, Op, Word};
use crate::read::parse::{Attempt, fail};
use crate::read::sugar::{Operator, Precedence, Sugar};
use crate::term::Symbol;

impl Parser<'_> {
    pub(super) fn operator(&mut self, here: usize, operator: Operator) -> Attempt {
        let token = &self.tokens[here];
        if !self.top().filled {
            return self.lone_operator(here, operator);
        }
        while let Construct {
            context: Context::RightOperand(earlier),
            opener,
            ..
        } = *self.top()
            && earlier.precedence() >= operator.precedence()
        {
            if earlier.precedence() == Precedence::Comparison {
                return fail(token, "Comparisons do not chain. Add brackets, or use AND.");
            }
            self.frames.pop();
            self.sugar(Sugar::Infix(earlier), opener);
        }
        self.push(Context::RightOperand(operator), here);
        Ok(())
    }

    /// An operator with nothing on its left is a function, as in Scheme's `(+ 1 2)`.
    fn lone_operator(&mut self, here: usize, operator: Operator) -> Attempt {
        let token = &self.tokens[here];
        let after = &self.tokens[self.at..];
        if operator == Operator::Minus
            && after
                .first()
                .is_some_and(|it| token.touches(it) && it.starts_term())
        {
            return fail(token, "There are no negative numbers, and “-” stops at 0.");
        }
        let has_one_operand =
            count_names(after) == 1 && after.get(1).is_none_or(|it| !it.starts_term());
        if has_one_operand || matches!(self.top().context, Context::RightOperand(_)) {
            return fail(
                token,
                "This operator lacks its left operand. For Haskell's “(+ 1)” write “λx. x + 1”.",
            );
        }
        self.code.push(Op::Function {
            sugar: Sugar::Infix(operator),
            span: [token.start, token.end],
        });
        self.operand();
        Ok(())
    }

    pub(super) fn sugar(&mut self, sugar: Sugar, sign: usize) {
        let span = [self.tokens[sign].start, self.tokens[sign].end];
        self.code.push(Op::Sugar { sugar, span });
    }

    pub(super) fn branch(
        &mut self,
        keyword: usize,
        ending: Context,
        beginning: Context,
    ) -> Attempt {
        let (context, opener) = self.close_frame()?;
        if context == Context::Whole {
            return fail(
                &self.tokens[keyword],
                "This branch is cut off from its “if”.",
            );
        }
        if context != ending {
            return self.never_closed(opener);
        }
        if ending == Context::Consequent {
            self.code.push(Op::Unbind);
        }
        let nameless = Word::at(&self.tokens[keyword], Symbol::ANONYMOUS);
        self.code.push(Op::bind(nameless, Binding::Delay));
        self.push(beginning, keyword);
        Ok(())
    }
}
