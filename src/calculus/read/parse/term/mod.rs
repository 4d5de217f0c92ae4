//! The grammar of a term. The parser keeps its own stack, with a frame for each open construct.
//!
//! ```text
//! term    = operand (operator operand)*
//! operand = atom* (atom | open)
//! open    = λ name+ . term  |  let (name+ = term ;)+ in term  |  if term then term else term
//! atom    = name  |  ( term )  |  ⟨ term, term ⟩  |  atom [x := term]  |  [x := term] (atom | open)
//!         | atom^n (atom | open)  |  atom*  |  cdev (atom | open)
//! ```

mod binders;
mod brackets;
mod closing;
mod operators;

use super::code::{Binding, Op, Word, link_names};
use super::mistakes::explain;
use super::{Attempt, fail};
use crate::error::Limit;
use crate::limits::MAX_NESTING;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token};
use crate::read::statements::heading;
use crate::read::sugar::Operator;

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Whole,
    /// `start` is where the code of the atom that they end begins.
    Brackets {
        start: usize,
        commas: usize,
    },
    Lambda {
        binders: u32,
    },
    LetValue {
        name: usize,
        earlier: u32,
    },
    LetBody {
        bindings: u32,
    },
    RightOperand(Operator),
    Condition,
    Consequent,
    Alternative,
    /// The one atom after `[N/x]`.
    Substituted,
    /// The one atom after `f^n`.
    Iterated(u32),
    /// The one atom after `cdev`.
    Developed,
}

/// What the substitution of `g k [g := m]` acts on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Atom,
    Application,
}

pub(super) const NARROW_SUBSTITUTION: &str =
    "This substitution acts only on the name or bracket just";

struct Construct {
    context: Context,
    /// The token to blame if the frame stays empty or open.
    opener: usize,
    filled: bool,
    /// Where its code begins.
    start: usize,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    code: Vec<Op>,
    /// The scope of `M[x := N]` begins before `M`, whose code is written by then. These go there.
    late_binds: Vec<(usize, Op)>,
    frames: Vec<Construct>,
    open_brackets: u32,
    open_binders: u32,
    open_conditions: u32,
    reach: Reach,
    report: &'a mut Report,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        tokens: &'a [Token],
        reach: Reach,
        report: &'a mut Report,
    ) -> Parser<'a> {
        Parser {
            text,
            tokens,
            at: 0,
            code: Vec::with_capacity(2 * tokens.len()),
            late_binds: Vec::new(),
            frames: Vec::new(),
            open_brackets: 0,
            open_binders: 0,
            open_conditions: 0,
            reach,
            report,
        }
    }

    /// The term from the token at `start` to the end.
    pub fn term(mut self, start: usize) -> Attempt<Vec<Op>> {
        self.at = start;
        self.push(Context::Whole, start.saturating_sub(1));
        self.rest()?;
        Ok(self.finish())
    }

    /// The term that `f x y = M` gives to `f`, which is at `start`.
    pub fn definition(mut self, start: usize) -> Attempt<Vec<Op>> {
        self.at = start;
        self.heading(Context::Whole)?;
        self.rest()?;
        self.code.push(Op::Unbind);
        Ok(self.finish())
    }

    fn rest(&mut self) -> Attempt {
        while self.at < self.tokens.len() {
            self.token()?;
        }
        match self.close_frame()? {
            (Context::Whole, _) => Ok(()),
            (_, opener) => self.never_closed(opener),
        }
    }

    fn finish(mut self) -> Vec<Op> {
        let mut code = self.code;
        if !self.late_binds.is_empty() {
            // Of two at one place, the later is the outer.
            self.late_binds.reverse();
            self.late_binds.sort_by_key(|&(place, _)| place);
            let mut late = self.late_binds.into_iter().peekable();
            for (at, op) in std::mem::take(&mut code).into_iter().enumerate() {
                code.extend(std::iter::from_fn(|| {
                    Some(late.next_if(|it| it.0 == at)?.1)
                }));
                code.push(op);
            }
        }
        link_names(&mut code);
        code
    }

    fn token(&mut self) -> Attempt {
        let (here, token) = (self.at, &self.tokens[self.at]);
        let starts_binding =
            here > 0 && token.indent.is_some() && heading(&self.tokens[here..]).is_some();
        if matches!(token.kind, Kind::Semicolon | Kind::In) || starts_binding {
            return self.end_binding();
        }
        self.at += 1;
        match token.kind {
            Kind::Name(name) => {
                let word = Word::at(token, name);
                self.code.push(Op::Name { word, binder: None });
                self.atom(self.code.len() - 1)
            }
            Kind::Open('(' | '[' | '⟨')
            | Kind::Substitution {
                is_prefix: true, ..
            } => self.open_bracket(here, self.code.len()),
            Kind::Close(bracket) => self.close_bracket(token, bracket),
            Kind::Comma => self.comma(token),
            Kind::Lambda => self.lambda(here),
            Kind::Cdev => {
                self.push(Context::Developed, here);
                Ok(())
            }
            Kind::Let => self.start_binding(here, 0),
            Kind::Operator(operator) => self.operator(here, operator),
            // Here no definition can be meant.
            Kind::Equals
                if token.is(self.text, "=") && self.open_brackets + self.open_conditions > 0 =>
            {
                self.operator(here, Operator::Equal)
            }
            Kind::If => {
                self.open_conditions += 1;
                self.push(Context::Condition, here);
                Ok(())
            }
            Kind::Then => {
                self.open_conditions = self.open_conditions.saturating_sub(1);
                self.branch(here, Context::Condition, Context::Consequent)
            }
            Kind::Else => self.branch(here, Context::Consequent, Context::Alternative),
            other => fail(token, explain(other, &self.text[token.span()])),
        }
    }

    fn push(&mut self, context: Context, opener: usize) {
        self.frames.push(Construct {
            context,
            opener,
            filled: false,
            start: self.code.len(),
        });
    }

    fn top(&mut self) -> &mut Construct {
        self.frames
            .last_mut()
            .expect("the frame of the whole term is closed last")
    }

    fn check_nesting(&self, token: &Token) -> Attempt {
        if self.open_brackets.max(self.open_binders) > MAX_NESTING {
            return fail(token, Limit::Nesting.to_string());
        }
        Ok(())
    }

    /// An atom is complete, unless a substitution follows it. Its code begins at `start`.
    fn atom(&mut self, mut start: usize) -> Attempt {
        while self
            .tokens
            .get(self.at)
            .is_some_and(|it| it.kind == Kind::Star)
        {
            self.code.push(Op::Develop);
            self.at += 1;
        }
        if let Some(Kind::Power(count)) = self.tokens.get(self.at).map(|it| it.kind) {
            self.push(Context::Iterated(count), self.at);
            self.at += 1;
            return Ok(());
        }
        let Some(
            next @ Token {
                kind:
                    Kind::Substitution {
                        variable,
                        is_prefix: false,
                    },
                ..
            },
        ) = self.tokens.get(self.at)
        else {
            self.operand();
            return Ok(());
        };
        if self.top().filled && self.reach == Reach::Application {
            self.code.push(Op::Apply);
            self.top().filled = false;
            start = self.top().start;
        } else if self.top().filled {
            self.notice_reach(next, "before");
        }
        self.late_binds
            .push((start, Op::bind(Word::at(next, *variable), Binding::Lambda)));
        self.code.push(Op::Unbind);
        self.at += 1;
        self.open_bracket(self.at - 1, start)
    }

    /// A term is complete: it is the first of its frame, or an argument.
    fn operand(&mut self) {
        loop {
            let Construct {
                context, opener, ..
            } = *self.top();
            match context {
                Context::Iterated(count) => self.code.push(Op::Power(count)),
                Context::Developed => self.code.push(Op::Develop),
                Context::Substituted if self.reach == Reach::Atom => {
                    self.end_prefix_substitution(opener)
                }
                _ => break,
            }
            self.frames.pop();
        }
        if std::mem::replace(&mut self.top().filled, true) {
            self.code.push(Op::Apply);
        }
    }

    fn end_prefix_substitution(&mut self, opener: usize) {
        self.code
            .extend([Op::Unbind, Op::Substitute { is_prefix: true }]);
        if self.tokens[self.at - 1].ends_term()
            && self.tokens.get(self.at).is_some_and(Token::starts_term)
        {
            self.notice_reach(&self.tokens[opener], "after");
        }
    }

    fn notice_reach(&mut self, substitution: &Token, side: &str) {
        let message = format!("{NARROW_SUBSTITUTION} {side} it. For more, add brackets.");
        self.report
            .notice(Diagnostic::new(substitution.span(), message));
    }
}
