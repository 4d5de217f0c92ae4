//! Errors and notices, and where they are.

use super::Names;
use super::lex::is_line_end;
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
#[cfg_attr(
    not(feature = "wasm"),
    expect(dead_code, reason = "only the page offers it")
)]
pub(crate) enum Fix {
    Names(Names),
    /// Other text for a span, and the words on its button.
    Replace {
        span: Range<usize>,
        text: String,
        label: String,
    },
}

#[derive(Debug, Clone)]
pub(crate) struct Diagnostic {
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
        let (mut place, mut previous) = (Place { line: 1, column: 1 }, ' ');
        for character in text[..self.span.start]
            .trim_start_matches('\u{feff}')
            .chars()
        {
            match character {
                '\n' if previous == '\r' => {}
                _ if is_line_end(character) => {
                    place = Place {
                        line: place.line + 1,
                        column: 1,
                    }
                }
                _ => place.column += 1,
            }
            previous = character;
        }
        place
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

#[derive(Default)]
pub(crate) struct Report {
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
}

impl Report {
    pub fn error(&mut self, error: Diagnostic) {
        insert_in_order(&mut self.errors, error);
    }

    pub fn notice(&mut self, notice: Diagnostic) {
        insert_in_order(&mut self.notices, notice);
    }

    pub fn absorb(&mut self, other: Report) {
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
