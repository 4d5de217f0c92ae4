//! The formulas without logic in them: relations, properties and comparisons of counts.

use super::{Attempt, Reader, Span, fail, is_word_at};
use crate::claim::{Comparison, Count, Formula, Property, Sign, Template};
use crate::read::diagnostic::Report;
use crate::read::lex::{self, Kind};
use crate::read::{Edition, Marks, Relation};
use crate::term::Symbol;

/// A longer spelling comes before one that it begins with.
const COMPARISONS: [(&str, Comparison); 12] = [
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("!=", Comparison::Unequal),
    ("/=", Comparison::Unequal),
    ("==", Comparison::Equal),
    ("≤", Comparison::AtMost),
    ("≥", Comparison::AtLeast),
    ("≠", Comparison::Unequal),
    ("≡", Comparison::Equal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
    ("=", Comparison::Equal),
];

/// The signs that mean something else in a chain, or nothing. Each says whether it is negated.
const OWN_SIGNS: [(&str, Sign, bool); 10] = [
    ("==>", Sign::PARALLEL, false),
    ("=>", Sign::PARALLEL, false),
    ("~>*", Sign::Plain(Relation::Left { count: None }), false),
    ("~>", Sign::LEFT, false),
    ("≡", Sign::SAME, false),
    ("==", Sign::SAME, false),
    ("≠", Sign::SAME, true),
    ("≢", Sign::SAME, true),
    ("!=", Sign::SAME, true),
    ("/=", Sign::SAME, true),
];
const STANDARD_SIGNS: [&str; 2] = ["→std", "->std"];
const COUNTS: [&str; 5] = ["size", "depth", "redexes", "reducts", "no"];

fn negated_if(is_negated: bool, formula: Formula) -> Formula {
    if is_negated {
        Formula::Not(Box::new(formula))
    } else {
        formula
    }
}

impl Reader<'_> {
    pub(super) fn trimmed(&self, span: Span) -> Span {
        let start = span.end - self.text[span.clone()].trim_start().len();
        start..start + self.text[start..span.end].trim_end().len()
    }

    /// The first of some spellings that stands outside brackets, with what is before and after it.
    fn split_at(&self, span: &Span, spellings: &[&str]) -> Option<(Span, usize, Span)> {
        let text = &self.text[..span.end];
        self.outermost(span.clone()).into_iter().find_map(|at| {
            let nth = spellings.iter().position(|it| is_word_at(text, at, it))?;
            Some((span.start..at, nth, at + spellings[nth].len()..span.end))
        })
    }

    pub(super) fn atom(&mut self, span: Span) -> Attempt<Formula> {
        let span = self.trimmed(span);
        if span.is_empty() {
            return fail(
                span,
                "Something is missing here, such as “M → N” or “M is normal”.",
            );
        }
        if let Some((term, _, property)) = self.split_at(&span, &["is"]) {
            return self.property(term, property);
        }
        if let Some((variable, _, term)) = self.split_at(&span, &["fresh for"]) {
            return Ok(Formula::Fresh(
                self.variable(variable, "x fresh for M")?,
                self.template(term)?,
            ));
        }
        if self.split_at(&span, &COUNTS).is_some() {
            let Some((left, nth, right)) = self.split_at(&span, &COMPARISONS.map(|it| it.0)) else {
                return fail(
                    span,
                    "A count is compared with another, as in “size N < size M” or “redexes M = 2”.",
                );
            };
            return Ok(Formula::Compared(
                self.count(left)?,
                COMPARISONS[nth].1,
                self.count(right)?,
            ));
        }
        let (from, sign, is_negated, to) = self.relation(span)?;
        Ok(negated_if(
            is_negated,
            Formula::Related(self.template(from)?, sign, self.template(to)?),
        ))
    }

    fn property(&mut self, term: Span, span: Span) -> Attempt<Formula> {
        let spelled = self.text[span.clone()].replace("ising", "izing");
        let words = Vec::from_iter(spelled.split_whitespace()).join(" ");
        let name = words.strip_prefix("not ").unwrap_or(&words);
        let Some(property) = Property::ALL.into_iter().find(|it| it.words() == name) else {
            let all = Property::ALL.map(Property::words).join(", ");
            return fail(
                self.trimmed(span),
                format!("After “is” or “is not” comes one of these: {all}."),
            );
        };
        Ok(negated_if(
            name != words,
            Formula::Is(self.template(term)?, property),
        ))
    }

    fn variable(&mut self, span: Span, example: &str) -> Attempt<Symbol> {
        match self.template(span.clone()) {
            Ok(Template::Var(x)) => Ok(x),
            _ => fail(
                self.trimmed(span),
                format!("A variable is needed here, as in “{example}”."),
            ),
        }
    }

    fn count(&mut self, span: Span) -> Attempt<Count> {
        let span = self.trimmed(span);
        if let Ok(number) = self.text[span.clone()].parse::<u32>() {
            return Ok(Count::Numeral(number.into()));
        }
        let Some((_, nth, term)) = self.split_at(&span, &COUNTS).filter(|it| it.0.is_empty())
        else {
            return fail(
                span,
                "A count is a numeral, or one of “size M”, “depth M”, “redexes M”, “reducts M” and “no M x”.",
            );
        };
        if let Some((before, _, _)) = self.split_at(&term, &["+", "-", "−", "×"]) {
            return fail(
                before.end..term.end,
                "Counts can only be compared, as in “size N ≤ size M”. There is no arithmetic on them.",
            );
        }
        Ok(match COUNTS[nth] {
            "size" => Count::Size(self.template(term)?),
            "depth" => Count::Depth(self.template(term)?),
            "redexes" => Count::Redexes(self.template(term)?),
            "reducts" => Count::Reducts(self.template(term)?),
            _ => {
                let end = term.start + self.text[term.clone()].rfind(' ').unwrap_or(0);
                let x = self.variable(end..term.end, "no M x")?;
                Count::No(self.template(term.start..end)?, x)
            }
        })
    }

    /// The two terms, in the direction of the arrow, and whether the sign is negated.
    fn relation(&mut self, span: Span) -> Attempt<(Span, Sign, bool, Span)> {
        if let Some((from, _, to)) = self
            .split_at(&span, &STANDARD_SIGNS)
            .filter(|_| self.reading.is_proof)
        {
            return Ok((from, Sign::Standard, false, to));
        }
        if let Some((from, nth, to)) = self.split_at(&span, &OWN_SIGNS.each_ref().map(|it| it.0)) {
            let (_, sign, is_negated) = OWN_SIGNS[nth].clone();
            return Ok((from, sign, is_negated, to));
        }
        let (text, mut report) = (&self.text[span.clone()], Report::default());
        let (tokens, _) = lex::lex(text, Edition::Current, self.store, &mut report);
        let sign_of = |token: &lex::Token| match token.kind {
            Kind::Relation(Relation::Elsa(_)) => None,
            Kind::Relation(relation) => Some((relation, token.span())),
            Kind::Equals => Some((Relation::Convertible { with_eta: false }, token.span())),
            _ => None,
        };
        let outermost = self.outermost(span.clone());
        let mut signs = tokens
            .iter()
            .filter_map(sign_of)
            .filter(|it| outermost.contains(&(span.start + it.1.start)));
        let Some((relation, place)) = signs.next() else {
            return fail(
                span,
                "This says nothing of its term yet. Write a relation, as in “M → N”, or a property, as in “M is normal”.",
            );
        };
        let marks = report.marks_at(place.start);
        let place = span.start + place.start..span.start + place.end;
        let (left, right) = (span.start..place.start, place.end..span.end);
        let plain = Marks {
            is_backwards: false,
            ..marks
        };
        Ok(match relation {
            Relation::HasType(_) => (left.clone(), Sign::Plain(relation), false, left),
            _ if marks.is_unknown => return fail(place, "The mark on this sign is not known."),
            _ if plain != Marks::default() => (
                left,
                Sign::Marked(relation, marks, self.text[place].to_owned()),
                false,
                right,
            ),
            _ if marks.is_backwards => (right, Sign::Plain(relation), false, left),
            _ => (left, Sign::Plain(relation), false, right),
        })
    }
}
