//! The grammar of a term. The parser keeps its own stack, with a frame for each open construct.

use super::code::{Op, Word, link_names};
use super::{Attempt, fail};
use crate::error::{Limit, excerpt};
use crate::limits::MAX_NESTING;
use crate::syntax::diagnostic::{Diagnostic, Report};
use crate::syntax::lex::{Kind, Token};
use crate::syntax::statements::binding;

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Whole,
    Brackets,
    Lambda { binders: u32 },
    LetValue { name: usize, earlier: u32 },
    LetBody { bindings: u32 },
}

pub(super) struct Frame {
    context: Context,
    /// The token to blame if the frame stays empty or open.
    opener: usize,
    filled: bool,
}

/// Indices into `Parser::open`.
const BRACKETS: usize = 0;
const BINDERS: usize = 1;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub code: Vec<Op>,
    pub frames: Vec<Frame>,
    pub open: [u32; 2],
    pub report: &'a mut Report,
}

impl Parser<'_> {
    pub fn term(&mut self, own_name: Option<Word>) -> Attempt<Vec<Op>> {
        self.code.extend(own_name.map(|word| Op::Bind {
            word,
            used: false,
            recursive: true,
        }));
        self.push(Context::Whole, self.at.saturating_sub(1));
        while self.at < self.tokens.len() {
            self.token()?;
        }
        match self.close_frame()? {
            (Context::Whole, _) => {}
            (_, opener) => return self.never_closed(opener),
        }
        self.code.extend(own_name.map(|_| Op::Unbind));
        let mut code = std::mem::take(&mut self.code);
        link_names(&mut code);
        Ok(code)
    }

    fn token(&mut self) -> Attempt {
        let (here, token) = (self.at, &self.tokens[self.at]);
        if matches!(token.kind, Kind::Semicolon | Kind::In)
            || (token.indent.is_some() && binding(&self.tokens[here..]).is_some())
        {
            return self.end_binding();
        }
        self.at += 1;
        match token.kind {
            Kind::Name(name) => {
                self.code.push(Op::Name {
                    word: Word {
                        name,
                        start: token.start,
                        end: token.end,
                    },
                    binder: None,
                });
                self.operand();
            }
            Kind::Open(_) => {
                self.deepen(BRACKETS, token)?;
                self.push(Context::Brackets, here);
            }
            Kind::Close(bracket) => self.close_bracket(token, bracket)?,
            Kind::Lambda => self.lambda(here)?,
            Kind::Let => self.start_binding(here, 0)?,
            Kind::Define => return fail(token, "This “let” has no “in”."),
            Kind::Dot => {
                return fail(
                    token,
                    format!(
                        "“{}” belongs after a λ and its binders, as in “λx. x”.",
                        &self.text[token.span()]
                    ),
                );
            }
            Kind::Equals => {
                return fail(
                    token,
                    "A definition starts a line, and has one name before “=”. For “f x = M” write “f = λx. M”.",
                );
            }
            _ => return fail(token, explain_stray(&self.text[token.span()])),
        }
        Ok(())
    }

    fn push(&mut self, context: Context, opener: usize) {
        self.frames.push(Frame {
            context,
            opener,
            filled: false,
        });
    }

    fn deepen(&mut self, what: usize, token: &Token) -> Attempt {
        self.open[what] += 1;
        if self.open[what] > MAX_NESTING {
            fail(token, Limit::Nesting.to_string())
        } else {
            Ok(())
        }
    }

    /// A term is complete: it is the first of its frame, or an argument.
    fn operand(&mut self) {
        if self
            .frames
            .last_mut()
            .is_some_and(|frame| std::mem::replace(&mut frame.filled, true))
        {
            self.code.push(Op::Apply);
        }
    }

    fn bind(&mut self, at: usize, recursive: bool) -> Attempt {
        let token = &self.tokens[at];
        self.code.extend(Word::of(token).map(|word| Op::Bind {
            word,
            used: false,
            recursive,
        }));
        if recursive {
            Ok(())
        } else {
            self.deepen(BINDERS, token)
        }
    }

    fn lambda(&mut self, lambda: usize) -> Attempt {
        let names = self.tokens[self.at..]
            .iter()
            .take_while(|token| token.name().is_some())
            .count();
        if names == 0 {
            return fail(
                &self.tokens[lambda],
                "The binder is missing: a λ is followed by a name, as in “λx. x”.",
            );
        }
        let has_dot = self
            .tokens
            .get(self.at + names)
            .is_some_and(|token| token.kind == Kind::Dot);
        if !has_dot && names > 1 {
            let binder = self.tokens[self.at].span();
            let message = format!(
                "This λ has no dot, so only “{}” binds.",
                excerpt(&self.text[binder.clone()])
            );
            self.report.notice(Diagnostic::new(binder, message));
        }
        let binders = if has_dot { names } else { 1 };
        (self.at..self.at + binders).try_for_each(|at| self.bind(at, false))?;
        self.at += binders + usize::from(has_dot);
        self.push(
            Context::Lambda {
                binders: binders as u32,
            },
            lambda,
        );
        Ok(())
    }

    fn start_binding(&mut self, blame: usize, earlier: u32) -> Attempt {
        if binding(&self.tokens[self.at..]).is_none() {
            let blamed = self.tokens.get(self.at).unwrap_or(&self.tokens[blame]);
            return fail(
                blamed,
                "A binding of a “let” is one name, “=” and a term: “let a = M in P”.",
            );
        }
        self.bind(self.at, true)?;
        self.push(
            Context::LetValue {
                name: self.at,
                earlier,
            },
            self.at + 1,
        );
        self.at += 2;
        Ok(())
    }

    fn end_binding(&mut self) -> Attempt {
        let here = self.at;
        let (name, bindings) = match self.close_frame()? {
            (Context::LetValue { name, earlier }, _) => (name, earlier + 1),
            (Context::Whole, _) => return fail(&self.tokens[here], "This “in” has no “let”."),
            (_, opener) => return self.never_closed(opener),
        };
        self.code.push(Op::Unbind);
        self.bind(name, false)?;
        self.at += self.tokens[here..]
            .iter()
            .take_while(|token| token.kind == Kind::Semicolon)
            .count();
        if self
            .tokens
            .get(self.at)
            .is_none_or(|token| token.kind != Kind::In)
        {
            return self.start_binding(here, bindings);
        }
        self.push(Context::LetBody { bindings }, self.at);
        self.at += 1;
        Ok(())
    }

    fn close_bracket(&mut self, token: &Token, bracket: char) -> Attempt {
        let (context, opener) = self.close_frame()?;
        match (context, self.tokens[opener].kind, bracket) {
            (Context::Brackets, Kind::Open('('), ')')
            | (Context::Brackets, Kind::Open('['), ']') => {}
            (Context::Brackets, Kind::Open(open), _) => {
                return fail(
                    token,
                    format!("This “{bracket}” does not match the bracket “{open}” that is open."),
                );
            }
            _ => {
                return fail(
                    token,
                    format!("This closing bracket “{bracket}” has no opening one."),
                );
            }
        }
        self.open[BRACKETS] -= 1;
        self.operand();
        Ok(())
    }

    /// Ends every λ and `let` body, which reach as far right as they can, and then the frame round
    /// them.
    fn close_frame(&mut self) -> Attempt<(Context, usize)> {
        while let Some(Frame {
            context,
            opener,
            filled,
        }) = self.frames.pop()
        {
            let blamed = &self.tokens[opener];
            let (count, ending): (u32, &[Op]) = match (context, filled) {
                (Context::Lambda { binders }, true) => (binders, &[Op::Unbind]),
                (Context::LetBody { bindings }, true) => (bindings, &[Op::Unbind, Op::Let]),
                (_, true) => return Ok((context, opener)),
                (Context::Lambda { .. }, _) => {
                    return fail(
                        blamed,
                        "The body of this λ is missing: write a term after the dot.",
                    );
                }
                (Context::Brackets, _) if self.at > opener + 1 => {
                    return fail(blamed, "There is no term between these brackets.");
                }
                // The caller has the better message: an open bracket, or a token that cannot start
                // a term.
                _ if context == Context::Brackets || opener == 0 => return Ok((context, opener)),
                _ => {
                    return fail(
                        blamed,
                        format!("A term is missing after “{}”.", &self.text[blamed.span()]),
                    );
                }
            };
            (0..count).for_each(|_| self.code.extend(ending));
            self.open[BINDERS] -= count;
            self.operand();
        }
        Ok((Context::Whole, 0))
    }

    fn never_closed<T>(&self, opener: usize) -> Attempt<T> {
        let token = &self.tokens[opener];
        match token.kind {
            Kind::Open(bracket) => {
                fail(token, format!("This bracket “{bracket}” is never closed."))
            }
            _ => fail(token, "This binding is never followed by “in”."),
        }
    }
}

fn explain_stray(text: &str) -> String {
    match text {
        "\0" => {
            "There are NUL characters here: the file is probably UTF-16, read as another encoding."
                .to_owned()
        }
        "\u{fffd}" | "»" => {
            "This text was decoded with the wrong encoding. Save the file as UTF-8.".to_owned()
        }
        "?" => {
            "A “?” can only end a name. If it was a λ, the file's encoding lost it: save as UTF-8."
                .to_owned()
        }
        "+" | "*" | "-" | "^" => {
            format!(
                "There is no operator “{text}”. Write ADD, MUL, SUB or POW before its two arguments."
            )
        }
        "," => "There are no commas: write “λx y. M” and “f a b”.".to_owned(),
        "{" | "}" => "Braces do not group: use ( ) or [ ].".to_owned(),
        _ if text.starts_with(':') => {
            format!(
                "“{}” has no meaning here: terms have no types, and a directive starts a line.",
                excerpt(text)
            )
        }
        _ if text.contains(char::is_control) => {
            "There is an invisible control character here.".to_owned()
        }
        _ => format!("“{text}” has no meaning in a λ-term."),
    }
}
