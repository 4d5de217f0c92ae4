//! Characters to tokens. Every spelling of a thing ends here as one token.

mod annotations;
mod characters;
mod comments;
mod latex;
mod markdown;
mod marks;
mod powers;
mod relations;
mod token;
mod words;

pub(super) use annotations::Annotation;
pub(super) use characters::is_line_end;
pub use latex::greek;
pub(super) use token::{Kind, Token, count_names, lines};

use super::Edition;
use super::diagnostic::{Diagnostic, Report};
use super::elsa::has_keyword_line;
use super::sugar::Operator;
use super::written_type::WrittenType;
use crate::term::Store;
use annotations::Binders;
use characters::{in_name, is_zero_width, name_length, plain};

const DOTS: [&str; 7] = [".", "->", "→", "=>", "⇒", "↦", "←"];
const EQUALS: [&str; 6] = [":=", "!=", "=", "≜", "≡", "≔"];
const OPERATORS: [(&[&str], Operator); 5] = [
    (&["+"], Operator::Plus),
    (&["-", "−", "–", "∸"], Operator::Minus),
    (&["*", "×", "∗", "⋅"], Operator::Times),
    (&["===", "=="], Operator::Equal),
    (&["<=", "≤", "⩽"], Operator::AtMost),
];
const RAISED_DOTS: [&str; 6] = ["·", "⋅", "•", "∙", "\\cdot", "\\bullet"];
/// For steps that are left out.
pub(super) const ELLIPSES: [&str; 8] = [
    "...", "…", "⋯", "⋮", "\\cdots", "\\ldots", "\\dots", "\\vdots",
];
const LOOKAHEAD: usize = 400;
/// How far LaTeX's `\quad` indents.
const QUAD: u16 = 2;
struct Lexer<'a> {
    text: &'a str,
    at: usize,
    store: &'a mut Store,
    report: Report,
    /// In LaTeX a backslash starts a command; elsewhere it is a λ.
    latex: bool,
    has_real_lambda: bool,
    edition: Edition,
    /// In Scheme a semicolon starts a comment.
    is_scheme: bool,
    /// Where the last `*)` is. After it, `(*` is a bracket and an operator.
    last_ml_comment_end: usize,
    /// Where the current line begins, and whether it has de Bruijn indices, once that has been asked.
    line: (usize, Option<bool>),
    starts_statement: bool,
    /// The last token, and whether it is on the current line.
    last: Option<(Token, bool)>,
    /// Whether the current line has a `let`, or a `=` that does not begin it.
    is_defining: bool,
    /// The mark that ends the emphasis or the code of Markdown that is open.
    open_markup: Option<&'static str>,
    /// Straight after a λ's binders, an arrow is its dot and no relation.
    awaits_dot: bool,
    /// Whether those are a λ's, and not the variable of a substitution.
    is_after_lambda: bool,
    /// How many are open on this line.
    brackets: usize,
    binders: Binders,
    annotations: Vec<Annotation>,
    /// In Elsa a name may hold a `#`.
    is_elsa: bool,
    name: String,
}

pub(super) fn lex(
    text: &str,
    edition: Edition,
    store: &mut Store,
    report: &mut Report,
) -> (Vec<Token>, Vec<Annotation>) {
    let mut lexer = Lexer::new(false, text, edition, store);
    let mut tokens = tokens_of(&mut lexer);
    // A sign of LaTeX anywhere holds for the text before it too.
    if lexer.latex {
        lexer = Lexer::new(true, text, edition, store);
        tokens = tokens_of(&mut lexer);
    }
    report.absorb(lexer.report);
    mark_where_lines(text, &mut tokens);
    (tokens, lexer.annotations)
}

/// A text that is one type.
pub fn read_type(text: &str, store: &mut Store) -> Result<WrittenType, Diagnostic> {
    let mut lexer = Lexer::new(text.contains('\\'), text.trim(), Edition::Current, store);
    lexer.awaits_dot = true;
    let written = lexer.written_type()?;
    if !lexer.rest().is_empty() {
        return Err(Diagnostic::new(
            lexer.at..lexer.at,
            "A type is made of names, arrows and brackets.",
        ));
    }
    Ok(written)
}

fn tokens_of(lexer: &mut Lexer) -> Vec<Token> {
    let text = lexer.text;
    let mut tokens = Vec::with_capacity(text.len() / 2);
    let (mut indent, mut in_margin) = (Some(0u16), true);
    while let Some(character) = text[lexer.at..].chars().next() {
        let start = lexer.at;
        if lexer.eat_line_end(character) {
            (indent, in_margin) = (Some(0), true);
        } else if character.is_whitespace() || is_zero_width(character) {
            lexer.at += character.len_utf8();
            indent = indent.map(|width| {
                width.saturating_add(u16::from(in_margin && !is_zero_width(character)))
            });
        } else if in_margin && lexer.eat_alignment() {
            // In an `align*` only a `\quad` indents. A `\qquad` sets off a line that explains a name.
            let row = lexer
                .rest()
                .trim_start_matches(' ')
                .trim_start_matches("\\qquad ");
            indent = Some(if row.starts_with("\\quad") { QUAD } else { 0 });
            in_margin = false;
        } else {
            in_margin = false;
            if let Some(kind) = lexer.token(plain(character)) {
                lexer.starts_statement = matches!(kind, Kind::Semicolon);
                lexer.awaits_dot = lexer.awaits_dot_after(kind, start, tokens.last());
                lexer.is_after_lambda =
                    kind == Kind::Lambda || (lexer.is_after_lambda && lexer.awaits_dot);
                match kind {
                    Kind::Open(_) => lexer.brackets += 1,
                    Kind::Close(_) => lexer.brackets = lexer.brackets.saturating_sub(1),
                    _ => {}
                }
                lexer.is_defining |=
                    matches!((kind, indent), (Kind::Define, _) | (Kind::Equals, None));
                let token = Token {
                    kind,
                    start: start as u32,
                    end: lexer.at as u32,
                    indent: indent.take(),
                };
                lexer.last = Some((token, true));
                tokens.push(token);
            }
        }
    }
    tokens.shrink_to_fit();
    tokens
}

/// A line that begins `where A =` is a definition. Anywhere else, `where` is an ordinary name.
fn mark_where_lines(text: &str, tokens: &mut [Token]) {
    for at in 2..tokens.len() {
        let [first, name, equals] = [tokens[at - 2], tokens[at - 1], tokens[at]];
        let is_binding = first.indent.is_some()
            && name.indent.is_none()
            && name.name().is_some()
            && equals.kind == Kind::Equals;
        if is_binding && &text[first.span()] == "where" {
            tokens[at - 2].kind = Kind::Define;
        }
    }
}

impl<'a> Lexer<'a> {
    fn new(latex: bool, text: &'a str, edition: Edition, store: &'a mut Store) -> Lexer<'a> {
        let has_real_lambda = text.chars().any(|character| plain(character) == 'λ');
        Lexer {
            text,
            at: 0,
            store,
            report: Report::default(),
            latex,
            has_real_lambda,
            edition,
            is_scheme: text.contains("(define ") || text.contains("(lambda ("),
            last_ml_comment_end: text.rfind("*)").unwrap_or(0),
            line: (0, None),
            starts_statement: true,
            last: None,
            is_defining: false,
            open_markup: None,
            awaits_dot: false,
            is_after_lambda: false,
            brackets: 0,
            binders: Binders::default(),
            annotations: Vec::new(),
            is_elsa: edition > Edition::First && has_keyword_line(text),
            name: String::new(),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        let rest = &self.text.as_bytes()[self.at..];
        // The first byte nearly always decides, and wasm has no fast comparison of slices.
        let found = spellings
            .iter()
            .find(|it| it.as_bytes().first() == rest.first() && rest.starts_with(it.as_bytes()));
        self.at += found.map_or(0, |spelling| spelling.len());
        found.is_some()
    }

    fn eat_line_end(&mut self, next: char) -> bool {
        if is_line_end(next) {
            self.at += next.len_utf8();
        } else if !(next == '\\' && self.eat_row_end()) {
            return false;
        }
        self.line = (self.at, None);
        self.starts_statement = true;
        self.last = self.last.map(|(token, _)| (token, false));
        (self.is_defining, self.open_markup, self.brackets) = (false, None, 0);
        true
    }

    /// Whether a term ends just before here, on this line.
    fn follows_term(&self) -> bool {
        self.last
            .is_some_and(|(token, is_on_line)| is_on_line && token.ends_term())
    }

    /// Whether the rules for written work apply. Elsa's files have a notation of their own.
    fn reads_written_work(&self) -> bool {
        self.edition >= Edition::Third && !self.is_elsa
    }

    /// The next characters of this line. They are few, so that looking ahead takes a fixed time.
    fn ahead(&self) -> &'a str {
        let mut characters = self.rest().char_indices().enumerate();
        let end = characters.find(|&(nth, (_, it))| nth == LOOKAHEAD || is_line_end(it));
        &self.rest()[..end.map_or(self.rest().len(), |(_, (at, _))| at)]
    }

    /// Reads one token, or skips something that is none.
    fn token(&mut self, first: char) -> Option<Kind> {
        if self.awaits_dot && self.edition > Edition::First && self.annotation() {
            return None;
        }
        let start = self.at;
        let kind = self.token_outside_binders(first);
        if let Some(Kind::Lambda) = kind {
            let may_be_python = &self.text[start..self.at] == "lambda";
            self.binders = Binders {
                start,
                may_be_python,
                is_bracketed: false,
            };
        }
        kind
    }

    /// The fourth edition's tokens that begin as others do.
    fn newest_token(&mut self, first: char) -> Option<Kind> {
        if matches!(first, '.' | '…' | '⋯' | '⋮' | '\\')
            && (first != '\\' || self.latex)
            && self.eat(&ELLIPSES)
        {
            return Some(Kind::Stray);
        }
        if self.is_after_lambda {
            return (self.follows_term() && self.eat(&RAISED_DOTS)).then_some(Kind::Dot);
        }
        let may_lead = matches!(first, '*' | '∗' | '^' | 'β' | '_') && !self.awaits_dot;
        (may_lead && self.lead_of_arrow().is_some()).then(|| self.relation())?
    }

    fn token_outside_binders(&mut self, first: char) -> Option<Kind> {
        if !first.is_ascii_alphanumeric()
            && self.reads_marks()
            && let Some(kind) = self.newest_token(first)
        {
            return Some(kind);
        }
        if in_name(first) && first != '\'' {
            if self.starts_statement && self.reads_written_work() && self.eat_heading() {
                return None;
            }
            return Some(self.word());
        }
        let start = self.at;
        // No other spelling begins with one of these, and they are most of a term.
        match first {
            '(' if !self.rest().starts_with("(*") => return self.single(Kind::Open('(')),
            ')' => return self.single(Kind::Close(')')),
            '.' => return self.single(Kind::Dot),
            'λ' => return self.single(Kind::Lambda),
            _ => {}
        }
        if self.comment() {
            return None;
        }
        if self.reads_written_work() {
            if self.eat_markdown(first) {
                return None;
            }
            if let Some(kind) = self
                .power()
                .or_else(|| self.star())
                .or_else(|| self.type_claim())
            {
                return Some(kind);
            }
        }
        if self.has_indices_here() && self.eat(&["#"]) {
            return Some(self.word());
        }
        if self.edition > Edition::First
            && !self.awaits_dot
            && let Some(relation) = self.relation()
        {
            return Some(relation);
        }
        if self.eat(&DOTS) {
            return Some(Kind::Dot);
        }
        if let Some((_, operator)) = OPERATORS.iter().find(|(spellings, _)| self.eat(spellings)) {
            return Some(Kind::Operator(*operator));
        }
        if self.eat(&EQUALS) {
            return Some(Kind::Equals);
        }
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        Some(match first {
            '\\' => return self.backslash(),
            '$' => {
                self.dollar(start);
                return None;
            }
            // LaTeX's own braces do not show, so they do not group.
            '~' | '&' | '{' | '}' if self.latex => return None,
            '(' | '[' | '{' => Kind::Open(first),
            ']' | '}' => Kind::Close(first),
            '⟨' | '〈' | '<' => Kind::Open('⟨'),
            '⟩' | '〉' | '>' => Kind::Close('⟩'),
            '¥' => Kind::Lambda,
            '^' if self.binders_and_dot_follow() => Kind::Lambda,
            ';' => Kind::Semicolon,
            ',' => Kind::Comma,
            '/' => Kind::Slash,
            ':' if self.starts_statement
                && self.rest().starts_with(|it: char| it.is_ascii_alphabetic()) =>
            {
                self.at += name_length(self.rest());
                Kind::Directive
            }
            ':' => Kind::Colon,
            _ => Kind::Stray,
        })
    }

    /// Takes a token of one character.
    fn single(&mut self, kind: Kind) -> Option<Kind> {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        Some(kind)
    }

    fn awaits_dot_after(&self, kind: Kind, start: usize, before: Option<&Token>) -> bool {
        let spelling = &self.text[start..self.at];
        match kind {
            Kind::Lambda => true,
            Kind::Comma => self.awaits_dot,
            // A number is an index, and `[x -> N]` is a substitution.
            Kind::Name(_) if spelling.starts_with(|it: char| it.is_ascii_digit()) => false,
            Kind::Name(_) => {
                let begins_substitution =
                    before.is_some_and(|it| matches!(it.kind, Kind::Open('[' | '{')));
                self.awaits_dot || begins_substitution || matches!(spelling, "fun" | "fn")
            }
            _ => false,
        }
    }

    /// Beside de Bruijn indices the page writes the constant 2 as `#2`, which is then no comment.
    fn has_indices_here(&mut self) -> bool {
        let after_mark = self.rest().strip_prefix('#').unwrap_or("");
        if self.edition == Edition::First || !after_mark.starts_with(|it: char| it.is_ascii_digit())
        {
            return false;
        }
        let (start, known) = &mut self.line;
        *known.get_or_insert_with(|| {
            let line = self.text[*start..].split(is_line_end).next().unwrap_or("");
            line.contains("λ ") && !line.contains('.')
        })
    }
}
