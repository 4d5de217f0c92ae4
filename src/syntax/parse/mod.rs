//! Statements to postfix code.

mod code;
mod term;

pub(super) use code::{Op, Word};

use super::diagnostic::{Diagnostic, Report};
use super::lex::{Kind, Token};
use super::statements::split;
use crate::error::excerpt;
use std::ops::Range;
use term::Parser;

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
