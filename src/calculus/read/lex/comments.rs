//! The comments of the languages that terms are pasted from.

use super::Lexer;
use super::characters::{is_line_end, name_length};
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;

const LINE_COMMENTS: [&str; 3] = ["--", "#", "//"];
/// LaTeX skips a line that begins with this, and we read it.
const READ_BUT_NOT_TYPESET: &str = "%λ";
const FOREIGN_DIRECTIVES: [&str; 5] = ["#debug", "#import", "#include", "#define", "#lang"];

impl Lexer<'_> {
    /// Skips a comment, if one starts here.
    pub(super) fn comment(&mut self) -> bool {
        let start = self.at;
        if !self.has_indices_here() && self.eat(&LINE_COMMENTS) {
            self.line_comment(start);
        } else if self.eat(&["{-"]) {
            self.block_comment(start, &["{-"], "-}");
        } else if self.edition != Edition::First && !self.eat(&[READ_BUT_NOT_TYPESET]) {
            self.comment_of_other_language(start);
        }
        self.at > start
    }

    fn comment_of_other_language(&mut self, start: usize) {
        let percent_is_comment = self.latex || self.starts_statement;
        let ml_comment_can_end = start + 1 < self.last_ml_comment_end;
        if (percent_is_comment && self.eat(&["%"])) || (self.is_scheme && self.eat(&[";"])) {
            self.line_comment(start);
        } else if self.eat(&["/*"]) {
            self.block_comment(start, &[], "*/");
        } else if ml_comment_can_end && self.eat(&["(*"]) {
            self.block_comment(start, &["(*"], "*)");
        }
    }

    fn line_comment(&mut self, start: usize) {
        let word_end = self.at + name_length(self.rest());
        let opening = &self.text[start..word_end];
        if FOREIGN_DIRECTIVES
            .iter()
            .any(|it| it.eq_ignore_ascii_case(opening))
        {
            let message = format!("“{opening}” is another tool's directive. Here it is a comment.");
            self.report
                .notice(Diagnostic::new(start..word_end, message));
        }
        self.at += self.rest().find(is_line_end).unwrap_or(self.rest().len());
    }

    /// `nested` has the opening mark, if comments of this kind nest.
    fn block_comment(&mut self, start: usize, nested: &[&str], closing: &str) {
        let mut open = 1;
        while open > 0 {
            if self.eat(&[closing]) {
                open -= 1;
            } else if self.eat(nested) {
                open += 1;
            } else if let Some(character) = self.rest().chars().next() {
                self.at += character.len_utf8();
            } else {
                return self.report.error(Diagnostic::new(
                    start..start + 2,
                    format!("This comment is never closed: add “{closing}”."),
                ));
            }
        }
    }
}
