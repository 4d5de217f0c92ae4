//! Statements to postfix code.

mod code;
mod mistakes;
mod term;

pub(super) use code::{Binding, Op, Word};

use super::Edition;
use super::diagnostic::{Diagnostic, Report};
use super::elsa::resembles_heading;
use super::graph::{GRAPH_HEADING, GraphHeading};
use super::lex::{Kind, Token};
use super::notation::bracketed_label;
use super::relation::Relation;
use super::statements::{heading, split};
use crate::error::excerpt;
use crate::term::{Arithmetic, Store};
use std::ops::Range;
use term::{NARROW_SUBSTITUTION, Parser, Reach};

/// In tokens.
const LABEL_LENGTH: usize = 3;
/// In `(f) x` nobody means a label.
const USUAL_VARIABLES: &str = "fgmnpqrstuvwxyz";

pub(super) enum StatementKind {
    Term,
    /// The first term of one of Elsa's blocks.
    Block {
        name: Word,
        must_end_normal: bool,
    },
    /// A relation, with its span, and the next term of a chain.
    Link(Relation, Range<usize>),
    Definition(Word),
    Rule(Word, Word),
}

pub(super) struct Statement {
    pub kind: StatementKind,
    pub code: Vec<Op>,
    /// The other reading, if a substitution in it could also reach over a whole application.
    pub wider: Option<Vec<Op>>,
    /// Whether that other reading is the one that takes a leading `(d)` for a label.
    pub may_have_label: bool,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub constants: Vec<Word>,
    /// Names that are variables, whatever the prelude says.
    pub variables: Vec<Word>,
    pub arithmetic: bool,
    pub graphs: Vec<GraphHeading>,
    pub report: Report,
}

type Attempt<T = ()> = Result<T, Diagnostic>;

fn fail<T>(token: &Token, message: impl Into<String>) -> Attempt<T> {
    Err(Diagnostic::new(token.span(), message))
}

pub(super) fn parse(text: &str, tokens: &[Token], edition: Edition) -> Parsed {
    let mut parsed = Parsed::default();
    let is_link = |at: usize| {
        tokens
            .get(at)
            .is_some_and(|it| matches!(it.kind, Kind::Relation(_)))
    };
    let ranges = split(tokens);
    parsed.statements.reserve_exact(ranges.len());
    for range in ranges {
        let is_in_chain = is_link(range.start) || is_link(range.end);
        let statement = &tokens[range];
        if let Err(mut error) = parsed.statement(text, statement, is_in_chain, edition) {
            if let Some(message) = mistakes::foreign_notation(text, statement) {
                error.message = format!("{} {message}", error.message);
            }
            parsed.report.error(error);
        }
    }
    parsed
}

impl Parsed {
    /// Puts the document's choice of built-in constants in force.
    pub fn declare_arithmetic(&self, store: &mut Store, edition: Edition) {
        let is_comparison = |word: &Word| Arithmetic::COMPARISONS.contains(&store.name(word.name));
        let has_own = edition == Edition::First || self.constants.iter().any(is_comparison);
        store.signature.lacks_comparisons |= has_own;
        store.signature.arithmetic |= self.arithmetic;
    }

    fn statement(
        &mut self,
        text: &str,
        tokens: &[Token],
        is_in_chain: bool,
        edition: Edition,
    ) -> Attempt {
        let (first, spelling) = (&tokens[0], &text[tokens[0].span()]);
        let word = |at: usize| tokens.get(at).and_then(Word::of);
        let is = |at: usize, kind: Kind| tokens.get(at).is_some_and(|token| token.kind == kind);
        let is_elsa_proof =
            edition == Edition::First && resembles_heading(text, tokens) && !is(2, Kind::Equals);
        let (kind, body) = match (first.kind, spelling, word(0), word(1), word(2)) {
            (Kind::Relation(relation @ Relation::HasType(_)), ..) => {
                return self.type_claim(text, tokens, relation);
            }
            // Pierce's book declares a free variable so.
            (_, _, Some(variable), ..) if tokens.len() == 2 && is(1, Kind::Slash) => {
                self.variables.push(variable);
                return Ok(());
            }
            (Kind::Relation(relation), ..) => (StatementKind::Link(relation, first.span()), 1),
            (
                Kind::Block {
                    name,
                    must_end_normal,
                },
                ..,
            ) => {
                let name = Word::at(first, name);
                (
                    StatementKind::Block {
                        name,
                        must_end_normal,
                    },
                    1,
                )
            }
            (_, ":const", ..) => return declare(text, tokens, &mut self.constants),
            (_, ":var", ..) if edition > Edition::First => {
                return declare(text, tokens, &mut self.variables);
            }
            (_, GRAPH_HEADING, ..) if edition > Edition::Third => {
                return self.graph_heading(text, tokens);
            }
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
            (_, ":delta", _, Some(c1), Some(c2)) if is(3, Kind::Equals) => {
                (StatementKind::Rule(c1, c2), 4)
            }
            (_, ":delta", ..) => {
                return fail(
                    first,
                    "A rule applies one constant to another: “:delta f a = M”.",
                );
            }
            _ if first.kind == Kind::Directive || is_elsa_proof => {
                let message = format!(
                    "“{}” is not a directive here, so it is skipped. Ours are :const, :var, :delta, :use, :derivation, :graph and :claim.",
                    excerpt(spelling)
                );
                self.report.notice(Diagnostic::new(first.span(), message));
                return Ok(());
            }
            (Kind::Define, _, _, Some(name), _) if heading(&tokens[1..]).is_some() => {
                (StatementKind::Definition(name), 1)
            }
            (Kind::Define, ..) => {
                return fail(
                    first,
                    "After “let” come a name, “=” and a term: “let I = λx. x”.",
                );
            }
            (_, _, Some(name), ..) if heading(tokens).is_some() => {
                (StatementKind::Definition(name), 0)
            }
            (_, "import" | "include", _, Some(_), _) => {
                let message = format!(
                    "“{spelling}” looks like another tool's directive. Here it is an ordinary name."
                );
                self.report.notice(Diagnostic::new(first.span(), message));
                (StatementKind::Term, 0)
            }
            _ => (StatementKind::Term, 0),
        };
        if body == tokens.len() {
            let last = &tokens[body - 1];
            return fail(
                last,
                format!("A term is missing after “{}”.", excerpt(&text[last.span()])),
            );
        }
        let mut report = Report::default();
        let parser = Parser::new(text, tokens, Reach::Atom, &mut report);
        let code = match kind {
            StatementKind::Definition(_) => parser.definition(body),
            _ => parser.term(body),
        };
        let is_ambiguous = report
            .notices
            .iter()
            .any(|it| it.message.starts_with(NARROW_SUBSTITUTION));
        let has_two_readings = is_ambiguous && is_in_chain && edition >= Edition::Third;
        let mut wider = None;
        if has_two_readings {
            // The checker says which reading it takes.
            report
                .notices
                .retain(|it| !it.message.starts_with(NARROW_SUBSTITUTION));
            wider = Parser::new(text, tokens, Reach::Application, &mut Report::default())
                .term(body)
                .ok();
        }
        let label = bracketed_label(text, tokens)
            .filter(|_| edition > Edition::Third && matches!(kind, StatementKind::Term));
        let may_have_label = label.is_some() && is_in_chain && wider.is_none();
        if may_have_label {
            wider = Parser::new(text, tokens, Reach::Atom, &mut Report::default())
                .term(LABEL_LENGTH)
                .ok();
        } else if let Some(label) = label.filter(|it| it.len() > 1 || !USUAL_VARIABLES.contains(it))
        {
            let span = first.start as usize..tokens[LABEL_LENGTH].start as usize;
            let message = format!("“({label})” is read as a part of the term, and not as a label.");
            report.notice(Diagnostic::new(span.clone(), message).or_replace(span, "", "Drop it"));
        }
        self.report.absorb(report);
        let code = code?;
        let start = match kind {
            StatementKind::Link(..) | StatementKind::Block { .. } => tokens[body].start,
            _ => first.start,
        };
        let span = start as usize..tokens[tokens.len() - 1].end as usize;
        self.statements.push(Statement {
            kind,
            code,
            wider,
            may_have_label,
            span,
        });
        Ok(())
    }

    fn graph_heading(&mut self, text: &str, tokens: &[Token]) -> Attempt {
        let number = |token: &Token| {
            text[token.span()]
                .parse()
                .ok()
                .filter(|_| token.indent.is_none())
        };
        let depth = match tokens {
            [_] => None,
            [_, depth] if number(depth).is_some() => number(depth),
            _ => {
                let message = "Only a depth may follow “:graph”, as in “:graph 2”. Its chains begin on the next line, and are not indented.";
                return fail(&tokens[1], message);
            }
        };
        self.graphs.push(GraphHeading {
            span: tokens[0].span(),
            depth,
        });
        Ok(())
    }

    /// Its term is the one before it, so it has no code.
    fn type_claim(&mut self, text: &str, tokens: &[Token], relation: Relation) -> Attempt {
        if let Some(more) = tokens.get(1) {
            return fail(more, "A type ends its statement.");
        }
        let Range { start, end } = tokens[0].span();
        let after_colon = text[start..end].trim_start_matches(':');
        self.statements.push(Statement {
            kind: StatementKind::Link(relation, start..end - after_colon.len()),
            code: Vec::new(),
            wider: None,
            may_have_label: false,
            span: end - after_colon.trim_start().len()..end,
        });
        Ok(())
    }
}

fn declare(text: &str, tokens: &[Token], declared: &mut Vec<Word>) -> Attempt {
    let directive = &text[tokens[0].span()];
    if tokens.len() == 1 {
        return fail(
            &tokens[0],
            format!("The names are missing: “{directive} a b c”."),
        );
    }
    for token in tokens[1..].iter().filter(|token| token.kind != Kind::Comma) {
        let Some(word) = Word::of(token) else {
            return fail(token, format!("Only names may follow “{directive}”."));
        };
        declared.push(word);
    }
    Ok(())
}
