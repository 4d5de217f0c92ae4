//! Types on binders: `λx:A. M`, `λx^A. M`, `λf:A→B, x:A. M`, `λ(x:A) (y:B). M`. They make no
//! tokens, so the grammar of terms does not know of them.

use super::characters::{in_name, is_line_end, plain};
use super::{Kind, Lexer};
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;
use crate::read::relation::Relation;
use crate::read::written_type::{TypeToken, WrittenType};
use std::ops::Range;
use std::sync::Arc;

/// A type, and where the binders are that it belongs to.
pub(in crate::read) struct Annotation {
    pub binders: Range<usize>,
    pub text: Arc<str>,
}

/// The binders that are being read.
#[derive(Default)]
pub(super) struct Binders {
    /// Where those that have no type yet begin.
    pub start: usize,
    /// After the word `lambda`, a colon may be Python's.
    pub may_be_python: bool,
    pub is_bracketed: bool,
}

impl Lexer<'_> {
    /// Takes the opening bracket of `(x:A)`, or a colon and its type. Tells whether there was one.
    pub(super) fn annotation(&mut self) -> bool {
        if let Some(inside) = self.rest().strip_prefix('(') {
            let after_names = inside.trim_start_matches(|it| it == ' ' || in_name(it));
            self.binders.is_bracketed =
                after_names.starts_with(':') && !inside.starts_with("lambda ");
            self.at += usize::from(self.binders.is_bracketed);
            return self.binders.is_bracketed;
        }
        let colon = self.at;
        if self.rest().starts_with(":=") || !self.eat(&[":", "^"]) {
            return false;
        }
        let is_bracketed = std::mem::take(&mut self.binders.is_bracketed);
        let is_python = self.binders.may_be_python && !is_bracketed;
        let written = self.written_type().and_then(|written| match self.rest().chars().next() {
            Some(')') if is_bracketed => Ok(written),
            Some('.') if !is_bracketed => Ok(written),
            Some(',') if !is_bracketed && !is_python => Ok(written),
            _ if is_bracketed => Err(self.mistake_here("A “)” must follow this type.")),
            None | Some('\n') => Err(Diagnostic::new(self.binders.start..self.at, "After a type, only a dot ends the binder: “λx:A. M”.")),
            _ => Err(self.mistake_here("A dot must follow this type, as in “λx:A → B. M”. The types are names and arrows.")),
        });
        match written {
            Ok(written) => {
                let binders = self.binders.start..colon;
                self.annotations.push(Annotation {
                    binders,
                    text: written.to_string().into(),
                });
                self.at += usize::from(is_bracketed);
                self.binders.start = self.at;
            }
            Err(_) if is_python => {
                self.at = colon;
                return false;
            }
            Err(mistake) => {
                self.report.error(mistake);
                // The rest of the type must not be read as a term, with mistakes of its own.
                self.at += self
                    .rest()
                    .find(|it| it == '.' || is_line_end(it))
                    .unwrap_or(self.rest().len());
            }
        }
        true
    }

    /// The `: T` of `M : T`, where the type is all that is left of the statement.
    pub(super) fn type_claim(&mut self) -> Option<Kind> {
        let start = self.at;
        if self.awaits_dot || !self.follows_term() || !self.eat(&["::", ":"]) {
            return None;
        }
        // An arrow is now a type's.
        self.awaits_dot = true;
        let written = self.written_type();
        self.awaits_dot = false;
        let after = self
            .ahead()
            .trim_start_matches([' ', '.', ',', '$', '*', '`']);
        let ends = after.is_empty()
            || [";", "--", "#", "//", "\\"]
                .iter()
                .any(|it| after.starts_with(it));
        let Some(written) = written.ok().filter(|_| ends) else {
            self.at = start;
            return None;
        };
        self.at = self.text[..self.at].trim_end().len();
        Some(Kind::Relation(Relation::HasType(
            self.store.symbol(&written.to_string()),
        )))
    }

    fn mistake_here(&self, message: &str) -> Diagnostic {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Diagnostic::new(self.at..self.at + length, message)
    }

    /// Reads up to the first thing that cannot go on with a type.
    pub(super) fn written_type(&mut self) -> Result<WrittenType, Diagnostic> {
        let mut tokens = Vec::new();
        let mut open = 0;
        loop {
            self.at = self.text.len() - self.rest().trim_start_matches([' ', '\t', '\u{a0}']).len();
            let start = self.at;
            let wants_type = matches!(
                tokens.last(),
                None | Some(TypeToken::Open | TypeToken::Arrow)
            );
            let has_ended = self.edition >= Edition::Third
                && (self.rest().starts_with("--") || self.rest().starts_with("\\\\"));
            let is_part =
                |next: &char| !has_ended && (in_name(*next) || "()-→\\{}~".contains(*next));
            let kind = match self.rest().chars().next().filter(is_part) {
                Some(next) => match self.token_outside_binders(plain(next)) {
                    Some(kind) => kind,
                    None => continue,
                },
                None => Kind::Stray,
            };
            let token =
                match kind {
                    Kind::Name(name) if wants_type => TypeToken::Name(self.store.name(name).into()),
                    Kind::Open('(') if wants_type => TypeToken::Open,
                    Kind::Dot if !wants_type => TypeToken::Arrow,
                    Kind::Close(')') if !wants_type && open > 0 => TypeToken::Close,
                    _ => {
                        self.at = start;
                        return match (wants_type, open) {
                            (true, _) => Err(self
                                .mistake_here("A type is missing here, such as “A” or “A → B”.")),
                            (false, 0) => Ok(WrittenType::from_tokens(tokens)),
                            (false, _) => {
                                Err(self.mistake_here("A bracket of this type is still open."))
                            }
                        };
                    }
                };
            open += i32::from(token == TypeToken::Open) - i32::from(token == TypeToken::Close);
            tokens.push(token);
        }
    }
}
