//! Written derivations. `:derivation` begins one, a blank line ends it, and premises are indented
//! under their conclusion.
//!
//! ```text
//! :derivation
//! I c ⇒ c    by β
//!   x ⇒ x    by Refl
//!   c ⇒ c    by Refl
//! ```
//!
//! All but the terms is read here, and then blanked out. The one grammar reads what is left, so
//! those terms have every notation that others have, and keep their places in the text.

use super::diagnostic::{Diagnostic, Report};
use super::{WrittenType, read_type};
use crate::derivation::is_rule;
use crate::error::Limit;
use crate::limits::MAX_JUDGEMENTS;
use crate::term::{Store, Symbol, Term};
use std::ops::Range;

pub const HEADING: &str = ":derivation";
const NO_JUDGEMENT: &str = "A line of a derivation is a judgement, such as “M → N”, “M ↬ N”, “M ⇒ N”, \
                            “srs [M, N]” or “x : A ⊢ M : B”. A blank line ends the derivation.";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const MANY_STEPS: &str = "A derivation is about one step, so this arrow has no rules. Write one derivation for each step, \
                          or a chain without “:derivation”.";
const SIGNS: [(&str, Form); 13] = [
    ("⇛", Form::Parallel),
    ("↬h", Form::Encoded),
    ("~>h", Form::Encoded),
    ("↬", Form::Left),
    ("~>", Form::Left),
    ("⇒", Form::Parallel),
    ("=>", Form::Parallel),
    ("→β", Form::Step),
    ("→_β", Form::Step),
    ("→", Form::Step),
    ("->β", Form::Step),
    ("->_β", Form::Step),
    ("->", Form::Step),
];

/// Which relation a judgement is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// `M → N`
    Step,
    /// `M ↬ N`
    Left,
    /// `M ⇒ N`
    Parallel,
    /// `M ⇒_n N`
    Labelled,
    /// `M ↬h N`
    Encoded,
    /// `srs [M, …, N]`
    Standard,
    /// `Γ ⊢ M : T`
    Typing,
}

/// A name with its type, and the type variables after a `∀`.
#[derive(Clone)]
pub struct Assumption {
    pub name: Symbol,
    pub general: Vec<Symbol>,
    pub ty: WrittenType,
}

#[derive(Clone)]
pub enum WrittenPart {
    /// A `?`, and where it is.
    Hole(Range<usize>),
    /// Positions in the derivation's terms. There is one, except in a sequence.
    Terms(Range<usize>),
    Label(u64),
    Type(WrittenType),
    /// It may begin with `Γ`, which stands for the context of the conclusion.
    Context {
        inherits: bool,
        more: Vec<Assumption>,
    },
}

#[derive(Clone)]
pub struct WrittenLine {
    pub form: Form,
    /// For a step, its source, its result and perhaps its label. For a typing, its context, its term
    /// and its type.
    pub parts: Vec<WrittenPart>,
    /// Of the judgement.
    pub span: Range<usize>,
    /// The name after `by`.
    pub rule: Option<Range<usize>>,
    pub premises: Vec<usize>,
    pub indent: usize,
}

/// The conclusion comes first, and every line before its premises.
#[derive(Clone)]
pub struct WrittenDerivation {
    pub start: usize,
    /// A lone goal, which ends in `?`, needs none.
    pub has_heading: bool,
    /// Such as `1.` or `(a)` before a lone goal. It may be empty.
    pub label: Range<usize>,
    pub lines: Vec<WrittenLine>,
    pub terms: Vec<Term>,
    spans: Vec<Range<usize>>,
}

type Attempt<T> = Result<T, Diagnostic>;

struct Reader<'a> {
    text: &'a str,
    store: &'a mut Store,
    /// Of the terms of the derivation that is being read.
    spans: Vec<Range<usize>>,
}

/// The start of each character that is in no bracket, and not among the binders of a λ.
fn outermost(text: &str, span: &Range<usize>) -> Vec<usize> {
    let (mut depth, mut awaits_dot, mut places) = (0_usize, false, Vec::new());
    for (at, character) in text[span.clone()]
        .char_indices()
        .map(|(at, it)| (span.start + at, it))
    {
        match character {
            '(' | '[' | '⟨' | '{' => depth += 1,
            ')' | ']' | '⟩' | '}' => depth = depth.saturating_sub(1),
            'λ' | '\\' if depth == 0 => awaits_dot = true,
            '.' if depth == 0 => awaits_dot = false,
            _ if depth == 0 && !awaits_dot => places.push(at),
            _ => {}
        }
    }
    places
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let start = span.end - text[span.clone()].trim_start().len();
    start..start + text[start..span.end].trim_end().len()
}

/// The parts between the commas of a list.
fn items(text: &str, span: Range<usize>) -> Vec<Range<usize>> {
    let commas = outermost(text, &span)
        .into_iter()
        .filter(|&at| text[at..].starts_with(','));
    let mut start = span.start;
    let item = |end: usize| trimmed(text, std::mem::replace(&mut start, end + 1)..end);
    commas.chain([span.end]).map(item).collect()
}

impl Reader<'_> {
    fn terms(&mut self, spans: Vec<Range<usize>>) -> Attempt<WrittenPart> {
        let first = self.spans.len();
        for span in spans.into_iter().map(|span| trimmed(self.text, span)) {
            if matches!(&self.text[span.clone()], "" | "?") {
                return Err(Diagnostic::new(span, "A term is missing here."));
            }
            self.spans.push(span);
        }
        Ok(WrittenPart::Terms(first..self.spans.len()))
    }

    fn hole(&self, span: Range<usize>) -> Option<WrittenPart> {
        let span = trimmed(self.text, span);
        (&self.text[span.clone()] == "?").then_some(WrittenPart::Hole(span))
    }

    fn ty(&mut self, span: Range<usize>) -> Attempt<WrittenType> {
        read_type(&self.text[span.clone()], self.store)
            .map_err(|error| Diagnostic::new(span, error.message))
    }

    fn assumption(&mut self, span: Range<usize>) -> Attempt<Assumption> {
        let text = self.text;
        let is_name = |name: &str| !name.is_empty() && !name.contains(char::is_whitespace);
        let Some((name, after)) = text[span.clone()]
            .split_once(':')
            .filter(|(name, _)| is_name(name.trim()))
        else {
            return Err(Diagnostic::new(
                span,
                "A context gives names their types, as in “f : A → B, x : A”.",
            ));
        };
        let quantified = ["∀", "forall "]
            .iter()
            .find_map(|it| after.trim_start().strip_prefix(it));
        let (general, ty) = quantified
            .and_then(|it| it.split_once('.'))
            .unwrap_or(("", after));
        Ok(Assumption {
            name: self.store.symbol(name.trim()),
            general: general
                .split_whitespace()
                .map(|it| self.store.symbol(it))
                .collect(),
            ty: self.ty(span.end - ty.len()..span.end)?,
        })
    }

    fn typing(&mut self, context: Range<usize>, rest: Range<usize>) -> Attempt<Vec<WrittenPart>> {
        let Some(colon) = self.text[rest.clone()].rfind(':').map(|at| rest.start + at) else {
            return Err(Diagnostic::new(
                rest,
                "After “⊢” come a term, a colon and a type or “?”.",
            ));
        };
        let mut entries = items(self.text, context);
        entries.retain(|it| !matches!(&self.text[it.clone()], "" | "∅"));
        let inherits = entries
            .first()
            .is_some_and(|it| &self.text[it.clone()] == "Γ");
        let entries = entries.into_iter().skip(usize::from(inherits));
        let more = entries
            .map(|it| self.assumption(it))
            .collect::<Attempt<_>>()?;
        let ty = match self.hole(colon + 1..rest.end) {
            Some(hole) => hole,
            None => WrittenPart::Type(self.ty(colon + 1..rest.end)?),
        };
        let term = self.terms(Vec::from([rest.start..colon; 1]))?;
        Ok(vec![WrittenPart::Context { inherits, more }, term, ty])
    }

    /// The `_3`, `_{3}`, `₃` or `_?` after a `⇒`, and where it ends.
    fn label(&self, after: Range<usize>) -> Attempt<Option<(WrittenPart, usize)>> {
        let rest = &self.text[after.clone()];
        let is_marked = rest.starts_with(|it| it == '_' || SUBSCRIPTS.contains(it));
        if !is_marked {
            return Ok(None);
        }
        let end = after.start + rest.find([' ', '(', 'λ', '\\']).unwrap_or(rest.len());
        let written = &self.text[after.start..end];
        if let Some(at) = written.find('?').map(|at| after.start + at) {
            return Ok(Some((WrittenPart::Hole(at..at + 1), end)));
        }
        let digit = |it: char| {
            SUBSCRIPTS
                .chars()
                .zip('0'..='9')
                .find(|pair| pair.0 == it)
                .map_or(it, |pair| pair.1)
        };
        let digits: String = written
            .trim_matches(['_', '{', '}'])
            .chars()
            .map(digit)
            .collect();
        match digits.parse() {
            Ok(label) => Ok(Some((WrittenPart::Label(label), end))),
            Err(_) => Err(Diagnostic::new(
                after.start..end,
                "A label is a number, as in “⇒_3”.",
            )),
        }
    }

    fn judgement(&mut self, span: Range<usize>) -> Attempt<(Form, Vec<WrittenPart>)> {
        let (text, line) = (self.text, &self.text[span.clone()]);
        if let Some((context, rest)) = line.split_once('⊢').or_else(|| line.split_once("|-")) {
            let parts = self.typing(
                span.start..span.start + context.len(),
                span.end - rest.len()..span.end,
            )?;
            return Ok((Form::Typing, parts));
        }
        let list = line
            .strip_prefix("srs")
            .and_then(|it| it.trim_start().strip_prefix('['));
        if let Some(list) = list.filter(|it| it.ends_with(']')) {
            let terms = self.terms(items(text, span.end - list.len()..span.end - 1))?;
            return Ok((Form::Standard, vec![terms]));
        }
        let sign_at = |at: usize| {
            // In `f a ↬h b`, the h is part of the sign only if a space follows it.
            let stands = |sign: &str| {
                !sign.ends_with('h') || text[at + sign.len()..span.end].starts_with(' ')
            };
            let (sign, form) = SIGNS
                .iter()
                .find(|(sign, _)| text[at..span.end].starts_with(sign) && stands(sign))?;
            Some((at..at + sign.len(), *form))
        };
        // With a bracket left open no sign is outermost, and the grammar is to say so.
        let anywhere = || {
            line.char_indices()
                .rev()
                .find_map(|(at, _)| sign_at(span.start + at))
        };
        let Some((sign, mut form)) = outermost(text, &span)
            .into_iter()
            .find_map(sign_at)
            .or_else(anywhere)
        else {
            let message = if line.contains('↠') {
                MANY_STEPS
            } else {
                NO_JUDGEMENT
            };
            return Err(Diagnostic::new(span, message));
        };
        if text[sign.end..span.end].starts_with(['>', '*', '+', '^']) {
            return Err(Diagnostic::new(span, MANY_STEPS));
        }
        let mut parts = vec![self.terms(Vec::from([span.start..sign.start; 1]))?];
        let label = if form == Form::Parallel {
            self.label(sign.end..span.end)?
        } else {
            None
        };
        let result = label.as_ref().map_or(sign.end, |(_, end)| *end)..span.end;
        parts.push(match self.hole(result.clone()) {
            Some(hole) => hole,
            None => self.terms(Vec::from([result; 1]))?,
        });
        if let Some((label, _)) = label {
            form = Form::Labelled;
            parts.push(label);
        }
        Ok((form, parts))
    }

    /// `line` has no comment, and is not blank.
    fn line(&mut self, line: Range<usize>) -> Attempt<WrittenLine> {
        let whole = trimmed(self.text, line.clone());
        let mut words = self.text[whole.clone()].rsplitn(2, char::is_whitespace);
        let (name, before) = (
            words.next().unwrap_or(""),
            words.next().unwrap_or("").trim_end(),
        );
        let after_by = ["by", "by rule"]
            .iter()
            .find_map(|it| before.strip_suffix(it));
        // Books put a rule's name in brackets, with no word before it.
        let is_bracketed = name.starts_with(['(', '[']) && is_rule(name);
        let judgement = after_by
            .filter(|it| it.ends_with(char::is_whitespace))
            .or(is_bracketed.then_some(before));
        let span = trimmed(
            self.text,
            judgement.map_or(whole.clone(), |it| whole.start..whole.start + it.len()),
        );
        let (form, parts) = self.judgement(span.clone())?;
        Ok(WrittenLine {
            form,
            parts,
            span,
            rule: judgement.map(|_| whole.end - name.len()..whole.end),
            premises: Vec::new(),
            indent: self.text[line.start..whole.start].chars().count(),
        })
    }

    fn derivation(&mut self, start: usize, lines: &[Range<usize>]) -> Attempt<WrittenDerivation> {
        if lines.is_empty() {
            return Err(Diagnostic::new(
                start..start + HEADING.len(),
                "A judgement must follow on the next line.",
            ));
        }
        if lines.len() > MAX_JUDGEMENTS {
            return Err(Diagnostic::new(
                start..start + HEADING.len(),
                Limit::Judgements.to_string(),
            ));
        }
        let mut read = Vec::<WrittenLine>::new();
        // The lines that the next one could be a premise of.
        let mut open = Vec::<usize>::new();
        for line in lines {
            let line = self.line(line.clone())?;
            while open
                .pop_if(|&mut above| read[above].indent >= line.indent)
                .is_some()
            {}
            match open.last() {
                Some(&conclusion) => {
                    let premise = read.len();
                    read[conclusion].premises.push(premise);
                }
                None if read.is_empty() => {}
                None => {
                    let message = "A premise is indented under its conclusion. A blank line ends the derivation.";
                    return Err(Diagnostic::new(line.span, message));
                }
            }
            open.push(read.len());
            read.push(line);
        }
        Ok(WrittenDerivation {
            start,
            has_heading: self.text[start..].trim_start().starts_with(HEADING),
            label: start..lines[0].start,
            lines: read,
            terms: Vec::new(),
            spans: std::mem::take(&mut self.spans),
        })
    }
}

/// Each line without its end and its comment, and whether it is blank.
fn lines_of(text: &str) -> Vec<(Range<usize>, bool)> {
    let mut start = 0;
    let line = |line: &str| {
        let comment = ["-- ", "#"].iter().filter_map(|it| line.find(it)).min();
        let span = start..start + line[..comment.unwrap_or(line.len())].trim_end().len();
        start += line.len();
        (span, line.trim().is_empty())
    };
    text.split_inclusive('\n').map(line).collect()
}

/// Whether a line without a heading is a goal, such as `M ⇒ ?`.
fn is_goal(line: &str) -> bool {
    let Some(before) = line
        .strip_suffix('?')
        .filter(|it| it.ends_with(' '))
        .map(str::trim_end)
    else {
        return false;
    };
    let is_typing = before.ends_with(':') && before.contains(['⊢', '|']);
    let ends_in_sign = |sign: &str| before.trim_end_matches("_?").ends_with(sign);
    let is_whole = SIGNS
        .iter()
        .any(|(sign, _)| ends_in_sign(sign) && !before.starts_with(sign));
    !line.starts_with(char::is_whitespace) && (is_typing || is_whole)
}

/// A typing goal without its label. Before a step the grammar finds the label, as it does before any term.
fn without_label(text: &str, goal: Range<usize>) -> Range<usize> {
    let line = &text[goal.clone()];
    let (word, rest) = line.split_once(' ').unwrap_or_default();
    let inner = word
        .strip_suffix(['.', ')'])
        .map(|it| it.trim_start_matches('('));
    let is_label = inner.is_some_and(|it| it.chars().all(char::is_alphanumeric));
    match is_label && (rest.contains('⊢') || rest.contains("|-")) {
        true => goal.end - rest.trim_start().len()..goal.end,
        false => goal,
    }
}

/// The derivations of a text, without their terms, and the text that is left for the grammar.
pub(super) fn set_apart(
    text: &str,
    store: &mut Store,
    report: &mut Report,
) -> Option<(Vec<WrittenDerivation>, String)> {
    if !text.contains(HEADING) && !text.contains(" ?") {
        return None;
    }
    let mut reader = Reader {
        text,
        store,
        spans: Vec::new(),
    };
    let (mut derivations, mut left) = (Vec::new(), String::new());
    let mut lines = lines_of(text).into_iter().peekable();
    let is_heading = |line: &Range<usize>| text[line.clone()].trim() == HEADING;
    while let Some((first, _)) = lines.next() {
        let mut block = Vec::new();
        if is_heading(&first) {
            while let Some((line, _)) =
                lines.next_if(|(line, is_blank)| !is_blank && !is_heading(line))
            {
                block.extend((!text[line.clone()].trim().is_empty()).then_some(line));
            }
        } else if is_goal(&text[first.clone()]) {
            block.push(without_label(text, first.clone()));
        } else {
            continue;
        }
        left += &text[left.len()..first.start];
        let end = block.last().unwrap_or(&first).end;
        match reader.derivation(first.start, &block) {
            Ok(derivation) => {
                // A semicolon parts each term from what is before it.
                for span in &derivation.spans {
                    left.extend(std::iter::repeat_n(';', span.start - left.len()));
                    left += &text[span.clone()];
                }
                derivations.push(derivation);
            }
            Err(error) => {
                reader.spans.clear();
                report.error(error);
            }
        }
        left.extend(std::iter::repeat_n(';', end - left.len()));
    }
    if left.is_empty() {
        return None;
    }
    left += &text[left.len()..];
    Some((derivations, left))
}

/// Gives each derivation its terms, from those that the grammar has read. Only the first term of each
/// stays a term of the document. Gives the new position of each term.
pub(super) fn take_terms(
    derivations: &mut [WrittenDerivation],
    terms: &mut Vec<(Term, Range<usize>)>,
    report: &mut Report,
) -> Vec<usize> {
    let mut stays = vec![true; terms.len()];
    for derivation in derivations {
        for span in &derivation.spans {
            let first = terms.partition_point(|(_, it)| it.start < span.start);
            let end = terms.partition_point(|(_, it)| it.start < span.end);
            if end == first + 1 && terms[first].1.end == span.end {
                stays[first] = derivation.terms.is_empty();
                if span.start == derivation.start {
                    derivation.label = span.start..terms[first].1.start;
                }
                derivation.terms.push(terms[first].0);
            } else if report.errors.is_empty() {
                report.error(Diagnostic::new(span.clone(), "This must be one term."));
            }
        }
    }
    let mut count = 0;
    let position = |&stays: &bool| {
        count += usize::from(stays);
        count - usize::from(stays)
    };
    let positions = stays.iter().map(position).collect();
    let mut stays = stays.into_iter();
    terms.retain(|_| stays.next() == Some(true));
    positions
}
