//! Reads a claim: `:claim`, and a formula that may go on in indented lines.
//!
//! The words of the logic cut a formula into atoms, which `atom` reads.

mod atom;
mod template;

use super::diagnostic::{Diagnostic, Report};
use super::{Names, Scope};
use crate::claim::{Claim, Formula};
use crate::limits::{MAX_CLAIM_BYTES, MAX_CLAIM_NESTING, MAX_CLAIMS};
use crate::term::{Store, Symbol};
use std::ops::Range;

pub const CLAIM_HEADING: &str = ":claim";
const EXAMPLE: &str = "“if M → N then size N < size M”";

#[derive(Debug, Clone)]
pub struct WrittenClaim {
    /// With its heading.
    pub span: Range<usize>,
    pub claim: Claim,
}

type Span = Range<usize>;
type Attempt<T> = Result<T, Diagnostic>;

fn fail<T>(span: Span, message: impl Into<String>) -> Attempt<T> {
    Err(Diagnostic::new(span, message))
}

fn blanked(text: &str) -> String {
    text.bytes()
        .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
        .collect()
}

/// The place of each claim, and the text with spaces there. Nothing if it has no claim.
pub(super) fn set_apart(text: &str) -> Option<(Vec<Span>, String)> {
    text.find(CLAIM_HEADING)?;
    let (mut spans, mut left, mut margin) = (Vec::<Span>::new(), String::new(), None);
    for line in text.split_inclusive('\n') {
        let (start, indent) = (left.len(), line.len() - line.trim_start().len());
        let after_heading = line[indent..].strip_prefix(CLAIM_HEADING);
        if after_heading.is_some_and(|it| !it.starts_with(char::is_alphanumeric)) {
            margin = Some(indent);
            spans.push(start + indent..start);
        } else if line.trim().is_empty() || margin.is_some_and(|it| indent <= it) {
            margin = None;
        }
        match spans.last_mut().filter(|_| margin.is_some()) {
            Some(span) => {
                span.end = start + line.trim_end().len();
                left += &blanked(line);
            }
            None => left += line,
        }
    }
    Some((spans, left))
}

pub(super) fn read_claims(
    text: &str,
    spans: Vec<Span>,
    names: Names,
    store: &mut Store,
    scope: &mut Scope,
    report: &mut Report,
) -> Vec<WrittenClaim> {
    if let Some(span) = spans.get(MAX_CLAIMS) {
        report.error(Diagnostic::new(
            span.clone(),
            format!("A document may have up to {MAX_CLAIMS} claims."),
        ));
    }
    let mut claims = Vec::new();
    for span in spans.into_iter().take(MAX_CLAIMS) {
        let formula = read_formula(
            text,
            span.start + CLAIM_HEADING.len()..span.end,
            names,
            store,
            scope,
        );
        match formula.and_then(|it| Claim::within_limits(it, span.clone())) {
            Ok(claim) => claims.push(WrittenClaim { span, claim }),
            Err(error) => report.error(error),
        }
    }
    claims
}

pub fn read_formula(
    text: &str,
    span: Span,
    names: Names,
    store: &mut Store,
    scope: &mut Scope,
) -> Result<Formula, Diagnostic> {
    let reading = Reading {
        names,
        letters: Vec::new(),
        is_proof: false,
    };
    reading
        .formula(&text[span.clone()], store, scope)
        .map_err(|error| {
            Diagnostic::new(
                span.start + error.span.start..span.start + error.span.end,
                error.message,
            )
        })
}

/// How the names of a formula are taken.
pub(crate) struct Reading {
    pub names: Names,
    /// Those that are letters, whatever else they could mean.
    pub letters: Vec<Symbol>,
    /// Whether it may speak of standard sequences.
    pub is_proof: bool,
}

impl Reading {
    pub fn formula(self, text: &str, store: &mut Store, scope: &mut Scope) -> Attempt<Formula> {
        if text.len() > MAX_CLAIM_BYTES {
            return fail(
                0..text.len(),
                format!("A claim may be up to {MAX_CLAIM_BYTES} bytes long."),
            );
        }
        let without_comment = |line: &str| {
            let start = ["-- ", "//", "#"]
                .iter()
                .filter_map(|it| line.find(it))
                .min()
                .unwrap_or(line.len());
            line[..start].replace(['\n', '\r'], " ") + &" ".repeat(line.len() - start)
        };
        let text: String = text.split_inclusive('\n').map(without_comment).collect();
        let text = text.trim_end().trim_end_matches(['.', '?']);
        let mut reader = Reader {
            text,
            at: 0,
            depth: 0,
            reading: self,
            store,
            scope,
        };
        let formula = reader.formula()?;
        match reader.rest().trim_start() {
            "" => Ok(formula),
            rest if rest.starts_with(')') => fail(
                reader.at..reader.at + 1,
                "This bracket has not been opened.",
            ),
            _ => fail(
                reader.at..text.len(),
                format!("“then” needs an “if” before it, as in {EXAMPLE}."),
            ),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    reading: Reading,
    store: &'a mut Store,
    scope: &'a mut Scope,
}

/// Whether a word stands at a place, and is no part of a longer name.
fn is_word_at(text: &str, at: usize, word: &str) -> bool {
    let in_name = |it: char| it.is_alphanumeric() && it != 'λ' || "_'′".contains(it);
    let has_letters = word.starts_with(char::is_alphabetic);
    let Some(after) = text[at..].strip_prefix(word) else {
        return false;
    };
    !has_letters || !(text[..at].ends_with(in_name) || after.starts_with(in_name))
}

const AND: &[&str] = &["and", "∧"];
const OR: &[&str] = &["or", "∨"];
const THEN: &[&str] = &["then", ", then"];

impl Reader<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn take(&mut self, spellings: &[&str]) -> bool {
        self.at = self.text.len() - self.rest().trim_start().len();
        let found = spellings
            .iter()
            .find(|it| is_word_at(self.text, self.at, it));
        self.at += found.map_or(0, |it| it.len());
        found.is_some()
    }

    /// The places of a span that are in none of its brackets. They end at a bracket that it has not opened.
    fn outermost(&self, span: Span) -> Vec<usize> {
        let (mut depth, mut places) = (0, Vec::new());
        for (at, character) in self.text[span.clone()].char_indices() {
            places.extend((depth == 0).then_some(span.start + at));
            depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
            if depth < 0 {
                return places;
            }
        }
        places.push(span.end);
        places
    }

    fn ends_atom(&self, at: usize) -> bool {
        let is_joint = [AND, OR, THEN]
            .concat()
            .iter()
            .any(|it| is_word_at(self.text, at, it));
        is_joint || at == self.text.len() || self.text[at..].starts_with(')')
    }

    fn joined(
        &mut self,
        joint: &[&str],
        part: fn(&mut Self) -> Attempt<Formula>,
        join: fn(Vec<Formula>) -> Formula,
    ) -> Attempt<Formula> {
        let mut parts = vec![part(self)?];
        while self.take(joint) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            join(parts)
        })
    }

    fn formula(&mut self) -> Attempt<Formula> {
        self.joined(
            OR,
            |reader| reader.joined(AND, Reader::nested, Formula::And),
            Formula::Or,
        )
    }

    fn nested(&mut self) -> Attempt<Formula> {
        self.depth += 1;
        if self.depth > MAX_CLAIM_NESTING {
            return fail(
                self.at..self.text.len(),
                format!("A claim may be nested {MAX_CLAIM_NESTING} deep."),
            );
        }
        let part = self.part();
        self.depth -= 1;
        part
    }

    /// An `if` and a quantifier reach as far to the right as they can.
    fn part(&mut self) -> Attempt<Formula> {
        if self.take(&["if", "If"]) {
            let start = self.at - "if".len();
            let condition = self.formula()?;
            if !self.take(THEN) {
                return fail(
                    start..self.at,
                    format!("This “if” has no “then”. Write it as in {EXAMPLE}."),
                );
            }
            return Ok(Formula::If(Box::new(condition), Box::new(self.formula()?)));
        }
        if self.take(&["for all", "For all", "forall", "∀"]) {
            return self.quantified(Formula::for_all);
        }
        if self.take(&["for some", "For some", "exists", "∃"]) {
            return self.quantified(Formula::for_some);
        }
        if self.take(&["not", "¬"]) {
            return Ok(Formula::Not(Box::new(self.nested()?)));
        }
        let places = self.outermost(self.at..self.text.len());
        let end = places
            .iter()
            .copied()
            .find(|&at| self.ends_atom(at))
            .unwrap_or(self.text.len());
        // No atom is one term alone, so brackets round all of it are the logic's.
        let is_bracketed = self.rest().starts_with('(')
            && places
                .get(1)
                .is_some_and(|&at| self.text[at..end].trim().is_empty());
        if is_bracketed {
            let start = self.at;
            self.at += 1;
            let inner = self.formula()?;
            return if self.take(&[")"]) {
                Ok(inner)
            } else {
                fail(start..start + 1, "This bracket is not closed.")
            };
        }
        let span = std::mem::replace(&mut self.at, end)..end;
        self.atom(span)
    }

    fn quantified(&mut self, quantify: fn(Vec<Symbol>, Formula) -> Formula) -> Attempt<Formula> {
        const FORM: &str = "Name the letters and end with a colon, as in “for some Q: M → Q”.";
        let end = self.at + self.rest().find([':', '.']).unwrap_or(self.rest().len());
        let letters = self
            .names_in(self.at..end)
            .filter(|it| !it.is_empty() && end < self.text.len());
        let Some(letters) = letters else {
            return fail(self.at..end, FORM);
        };
        let outer = self.reading.letters.len();
        self.reading.letters.extend(&letters);
        self.at = end + 1;
        let body = self.formula()?;
        self.reading.letters.truncate(outer);
        let used = body.letters().into_iter().filter(|it| letters.contains(it));
        Ok(match Vec::from_iter(used) {
            used if used.is_empty() => body,
            used => quantify(used, body),
        })
    }
}
