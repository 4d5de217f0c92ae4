//! Statements to postfix code. Postfix needs no recursion to build, to read or to drop.

use super::diagnostic::{Diagnostic, Report};
use super::lex::{Kind, Token};
use super::statements::{binding, split};
use crate::error::{Limit, excerpt};
use crate::limits::MAX_NESTING;
use crate::term::Symbol;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A name, where it was written.
#[derive(Debug, Clone, Copy)]
pub(super) struct Word {
    pub name: Symbol,
    pub start: u32,
    end: u32,
}

impl Word {
    fn of(token: &Token) -> Option<Word> {
        token.name().map(|name| Word {
            name,
            start: token.start,
            end: token.end,
        })
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Op {
    /// `binder` is the position of its `Bind`.
    Name {
        word: Word,
        binder: Option<u32>,
    },
    /// Starts a scope. A `recursive` one, round a named term, exists only if it is `used`.
    Bind {
        word: Word,
        used: bool,
        recursive: bool,
    },
    /// Ends the scope of a λ, or of a recursive name.
    Unbind,
    Apply,
    /// Applies the later term to the earlier one.
    Let,
}

pub(super) enum Role {
    Term,
    Definition(Word),
    Rule(Word, Word),
}

pub(super) struct Statement {
    pub role: Role,
    pub code: Vec<Op>,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub constants: Vec<Word>,
    pub arithmetic: bool,
    pub report: Report,
}

type Attempt<T = ()> = Result<T, Diagnostic>;

fn fail<T>(token: &Token, message: impl Into<String>) -> Attempt<T> {
    Err(Diagnostic::new(token.span(), message))
}

pub(super) fn parse(text: &str, tokens: &[Token]) -> Parsed {
    let mut parsed = Parsed::default();
    for statement in split(tokens) {
        if let Err(error) = parsed.statement(text, statement) {
            parsed.report.error(error);
        }
    }
    parsed
}

impl Parsed {
    fn statement(&mut self, text: &str, tokens: &[Token]) -> Attempt {
        let (first, spelling) = (&tokens[0], &text[tokens[0].span()]);
        let word = |at: usize| tokens.get(at).and_then(Word::of);
        let is = |at: usize, kind: Kind| tokens.get(at).is_some_and(|token| token.kind == kind);
        let is_elsa_proof = matches!(spelling, "eval" | "conf")
            && tokens.get(2).is_some_and(|colon| {
                colon.kind != Kind::Equals && text[colon.span()].starts_with(':')
            });
        let (role, body) = match (first.kind, spelling, word(0), word(1), word(2)) {
            (_, ":const", ..) => return self.declare_constants(text, tokens),
            (_, ":use", ..) if tokens.len() == 2 && &text[tokens[1].span()] == "arithmetic" => {
                self.arithmetic = true;
                return Ok(());
            }
            (_, ":use", ..) => {
                return fail(
                    first,
                    "The only thing to use is arithmetic: write “:use arithmetic”.",
                );
            }
            (_, ":delta", _, Some(c1), Some(c2)) if is(3, Kind::Equals) => (Role::Rule(c1, c2), 4),
            (_, ":delta", ..) => {
                return fail(
                    first,
                    "A rule applies one constant to another: “:delta f a = M”.",
                );
            }
            _ if first.kind == Kind::Directive || is_elsa_proof => {
                let message = format!(
                    "“{}” is not a directive here, so it is skipped. Ours are :const, :delta and :use.",
                    excerpt(spelling)
                );
                self.report.notice(Diagnostic::new(first.span(), message));
                return Ok(());
            }
            (Kind::Define, _, _, Some(name), _) if is(2, Kind::Equals) => {
                (Role::Definition(name), 3)
            }
            (Kind::Define, ..) => {
                return fail(
                    first,
                    "After “let” come one name, “=” and a term: “let I = λx. x”.",
                );
            }
            (_, _, Some(name), ..) if is(1, Kind::Equals) => (Role::Definition(name), 2),
            (_, "import" | "include", _, Some(_), _) => {
                let message = format!(
                    "“{spelling}” looks like another tool's directive. Here it is an ordinary name."
                );
                self.report.notice(Diagnostic::new(first.span(), message));
                (Role::Term, 0)
            }
            _ => (Role::Term, 0),
        };
        let mut parser = Parser {
            text,
            tokens,
            at: body,
            code: Vec::new(),
            frames: Vec::new(),
            open: [0; 2],
            report: &mut self.report,
        };
        let code = parser.term(if let Role::Definition(name) = role {
            Some(name)
        } else {
            None
        })?;
        let span = first.start as usize..tokens[tokens.len() - 1].end as usize;
        self.statements.push(Statement { role, code, span });
        Ok(())
    }

    fn declare_constants(&mut self, text: &str, tokens: &[Token]) -> Attempt {
        if tokens.len() == 1 {
            return fail(
                &tokens[0],
                "The names of the constants are missing: “:const a b c”.",
            );
        }
        for token in tokens[1..]
            .iter()
            .filter(|token| &text[token.span()] != ",")
        {
            let Some(word) = Word::of(token) else {
                return fail(token, "Only names may follow “:const”.");
            };
            self.constants.push(word);
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Whole,
    Brackets,
    Lambda { binders: u32 },
    LetValue { name: usize, earlier: u32 },
    LetBody { bindings: u32 },
}

struct Frame {
    context: Context,
    /// The token to blame if the frame stays empty or open.
    opener: usize,
    filled: bool,
}

/// Indices into `Parser::open`.
const BRACKETS: usize = 0;
const BINDERS: usize = 1;

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    code: Vec<Op>,
    frames: Vec<Frame>,
    open: [u32; 2],
    report: &'a mut Report,
}

impl Parser<'_> {
    fn term(&mut self, own_name: Option<Word>) -> Attempt<Vec<Op>> {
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

/// Points each name at its binder, and marks the binders that are used.
fn link_names(code: &mut [Op]) {
    let (mut visible, mut scopes) = (FxHashMap::<Symbol, Option<u32>>::default(), Vec::new());
    for at in 0..code.len() {
        match code[at] {
            Op::Bind { word, .. } => scopes.push((
                word.name,
                visible.insert(word.name, Some(at as u32)).flatten(),
            )),
            Op::Unbind => visible.extend(scopes.pop()),
            Op::Name { word, .. } => {
                let binder = visible.get(&word.name).copied().flatten();
                code[at] = Op::Name { word, binder };
                if let Some(Op::Bind { used, .. }) = binder.map(|binder| &mut code[binder as usize])
                {
                    *used = true;
                }
            }
            Op::Apply | Op::Let => {}
        }
    }
}
