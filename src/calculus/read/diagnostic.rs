//! Errors and notices, and where they are.

use super::lex::is_line_end;
use super::{Marks, Names};
use crate::error::{Error, Place, excerpt};
use crate::limits::MAX_REPORTED;
use std::ops::Range;

/// Tells how ambiguous text was read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The reading that was chosen.
    pub message: String,
    /// Where the text begins.
    pub place: Place,
}

/// The other reading that a notice offers.
#[derive(Debug, Clone)]
pub enum Fix {
    Names(Names),
    /// Other text for a span, and the words on its button.
    Replace {
        span: Range<usize>,
        text: String,
        label: String,
    },
}

#[derive(Debug, Clone)]
pub struct Diagnostic {
    pub message: String,
    /// In bytes.
    pub span: Range<usize>,
    pub fix: Option<Fix>,
}

impl Diagnostic {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            span,
            fix: None,
        }
    }

    pub fn with_fix(mut self, fix: Fix) -> Diagnostic {
        self.fix = Some(fix);
        self
    }

    /// Offers other text for its own span.
    pub fn or_write(self, text: impl Into<String>) -> Diagnostic {
        let (span, text) = (self.span.clone(), text.into());
        let label = format!("Write {}", excerpt(&text));
        self.or_replace(span, text, label)
    }

    pub fn or_replace(
        self,
        span: Range<usize>,
        text: impl Into<String>,
        label: impl Into<String>,
    ) -> Diagnostic {
        let (text, label) = (text.into(), label.into());
        self.with_fix(Fix::Replace { span, text, label })
    }

    pub fn place(&self, text: &str) -> Place {
        Places::new(text).at(self.span.start)
    }

    pub fn to_error(&self, text: &str) -> Error {
        Error::Syntax {
            message: self.message.clone(),
            place: self.place(text),
        }
    }

    pub fn to_notice(&self, text: &str) -> Notice {
        Notice {
            message: self.message.clone(),
            place: self.place(text),
        }
    }
}

/// Finds lines and columns in one pass, for places that are asked for in order.
pub(crate) struct Places<'a> {
    text: &'a str,
    offset: usize,
    place: Place,
}

impl<'a> Places<'a> {
    pub fn new(text: &'a str) -> Places<'a> {
        Places {
            text,
            offset: text.len() - text.trim_start_matches('\u{feff}').len(),
            place: Place { line: 1, column: 1 },
        }
    }

    pub fn at(&mut self, offset: usize) -> Place {
        while self.offset < offset
            && let Some(character) = self.text[self.offset..].chars().next()
        {
            if !is_line_end(character) {
                self.place.column += 1;
            } else if character != '\n' || !self.text[..self.offset].ends_with('\r') {
                self.place = Place {
                    line: self.place.line + 1,
                    column: 1,
                };
            }
            self.offset += character.len_utf8();
        }
        self.place
    }
}

#[derive(Default)]
pub(crate) struct Report {
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
    pub remarks: Vec<Range<usize>>,
    /// Text that has been set aside, and could be a step or a claim.
    pub unread: Vec<Range<usize>>,
    /// What is written on the sign that begins at each of these places, in order.
    pub marks: Vec<(usize, Marks)>,
    /// Where each nameless chain begins, in order, and whether the base of its indices is a guess.
    pub nameless: Vec<(usize, bool)>,
}

impl Report {
    pub fn error(&mut self, error: Diagnostic) {
        insert_in_order(&mut self.errors, error);
    }

    pub fn notice(&mut self, notice: Diagnostic) {
        insert_in_order(&mut self.notices, notice);
    }

    pub fn marks_at(&self, start: usize) -> Marks {
        let found = self.marks.binary_search_by_key(&start, |it| it.0);
        found.map_or(Marks::default(), |at| self.marks[at].1)
    }

    pub fn absorb(&mut self, other: Report) {
        self.unread.extend(other.unread);
        self.marks.extend(other.marks);
        other.errors.into_iter().for_each(|error| self.error(error));
        other
            .notices
            .into_iter()
            .for_each(|notice| self.notice(notice));
    }
}

fn insert_in_order(list: &mut Vec<Diagnostic>, new: Diagnostic) {
    list.insert(
        list.partition_point(|known| known.span.start <= new.span.start),
        new,
    );
    list.truncate(MAX_REPORTED);
}
