//! Brackets, which group a term, make a pair or hold a substitution.

use super::{Context, Parser};
use crate::read::lex::{Kind, Token};
use crate::read::parse::code::{Binding, Op, Word};
use crate::read::parse::mistakes::{COMPARISONS, explain};
use crate::read::parse::{Attempt, fail};
use crate::read::sugar::Sugar;

impl Parser<'_> {
    pub(super) fn open_bracket(&mut self, here: usize, start: usize) -> Attempt {
        self.open_brackets += 1;
        self.push(Context::Brackets { start, commas: 0 }, here);
        self.check_nesting(&self.tokens[here])
    }

    pub(super) fn comma(&mut self, token: &Token) -> Attempt {
        match self.close_frame()? {
            (Context::Brackets { start, commas }, opener)
                if matches!(self.tokens[opener].kind, Kind::Open('(' | '⟨')) =>
            {
                let commas = commas + 1;
                self.push(Context::Brackets { start, commas }, opener);
                Ok(())
            }
            _ => fail(token, explain(Kind::Comma, ",")),
        }
    }

    pub(super) fn close_bracket(&mut self, token: &Token, bracket: char) -> Attempt {
        let (Context::Brackets { start, commas }, opener) = self.close_frame()? else {
            if token.is(self.text, ">") {
                return fail(token, format!("There is no operator “>”. {COMPARISONS}"));
            }
            return fail(
                token,
                format!("This closing bracket “{bracket}” has no opening one."),
            );
        };
        self.open_brackets -= 1;
        let opening = &self.tokens[opener];
        match (opening.kind, bracket) {
            (
                Kind::Substitution {
                    variable,
                    is_prefix: true,
                },
                _,
            ) => {
                self.code
                    .push(Op::bind(Word::at(opening, variable), Binding::Lambda));
                self.push(Context::Substituted, opener);
                return Ok(());
            }
            (Kind::Substitution { .. }, _) => self.code.push(Op::Substitute { is_prefix: false }),
            (Kind::Open('⟨'), _) if commas == 0 => return self.never_closed(opener),
            (Kind::Open('('), ')') | (Kind::Open('['), ']') | (Kind::Open('⟨'), '⟩') => {}
            _ => {
                let open = &self.text[opening.span()];
                return fail(
                    token,
                    format!("This “{bracket}” does not match the bracket “{open}” that is open."),
                );
            }
        }
        (0..commas).for_each(|_| self.sugar(Sugar::Pair, opener));
        self.atom(start)
    }
}
