//! The comments of the languages that terms are pasted from.

use super::Lexer;
use super::characters::{in_name, is_line_end, name_length};
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;

const LINE_COMMENTS: [&str; 3] = ["--", "#", "//"];
/// LaTeX skips a line that begins with this, and we read it.
const READ_BUT_NOT_TYPESET: &str = "%λ";
const FOREIGN_DIRECTIVES: [&str; 5] = ["#debug", "#import", "#include", "#define", "#lang"];

/// Words of English that have none of the vowels which variables seldom are.
const SHORT_WORDS: [&str; 9] = [
    "and", "an", "as", "all", "that", "what", "what's", "why", "has",
];
const KEYWORDS: [&str; 5] = ["if", "let", "lambda", "fun", "fn"];

impl Lexer<'_> {
    /// Skips a comment, if one starts here.
    pub(super) fn comment(&mut self) -> bool {
        let start = self.at;
        if self.reads_written_work() && self.is_at_long_arrow() {
            self.skip_arrow_before_words();
        } else if (!self.has_indices_here() && self.eat(&LINE_COMMENTS))
            || self.eat_dash_of_comment()
        {
            self.line_comment(start);
        } else if self.eat(&["{-"]) {
            self.block_comment(start, &["{-"], "-}");
        } else if self.edition != Edition::First && !self.eat(&[READ_BUT_NOT_TYPESET]) {
            self.comment_of_other_language(start);
        }
        self.at > start
    }

    /// Whether words of English follow, and not a term: the first is unknown, and a second follows it.
    fn is_prose(&self, text: &str) -> bool {
        let text = text.trim_start();
        let (word, after) = text.split_at(name_length(text));
        let is_plain = word.len() > 1
            && word
                .chars()
                .skip(1)
                .all(|it| it.is_lowercase() || it == '\'');
        let is_spoken = word.contains(|it| "eiouEIOU".contains(it)) || SHORT_WORDS.contains(&word);
        let is_unknown = self.store.symbols.find(word).is_none() && !KEYWORDS.contains(&word);
        let next_word = &after.trim_start()[..name_length(after.trim_start())];
        let goes_on = next_word.len() > 1
            || (next_word == "a" && after.trim() != "a")
            || after.starts_with([',', ':', '!', '?']);
        is_plain && is_spoken && is_unknown && goes_on
    }

    /// `-->` is an arrow between two terms. Anywhere else it begins a comment, as it does in Haskell.
    fn skip_arrow_before_words(&mut self) {
        let start = self.at;
        let (arrow, after) = self.ahead().split_once('>').unwrap_or_default();
        let follows_term = self.last.is_some() && !self.is_defining;
        if follows_term && !self.is_prose(after) {
            return;
        }
        if follows_term {
            let message = "Words follow this arrow, and no term. So it begins a comment, and nothing is checked.";
            self.report
                .notice(Diagnostic::new(start..start + arrow.len() + 1, message));
        }
        self.line_comment(start);
    }

    /// A word processor turns `--` into a dash. Elsa has no minus sign that it could be instead.
    fn eat_dash_of_comment(&mut self) -> bool {
        let after_dash = self
            .rest()
            .strip_prefix(['–', '—'])
            .filter(|_| self.edition >= Edition::Third);
        let is_comment = after_dash.is_some()
            && (self.is_elsa
                || (self.starts_statement && self.is_prose(&self.ahead()["–".len()..])));
        is_comment && self.eat(&["–", "—"])
    }

    /// In Python, `n // 2` is a division.
    fn notice_lost_operand(&mut self, start: usize) {
        let operand = self.ahead().trim_start();
        let is_short_or_known = |word: &str| {
            word.len() < 2 || word.parse::<u64>().is_ok() || self.store.symbols.find(word).is_some()
        };
        if !operand.is_empty() && operand.split(|it| !in_name(it)).all(is_short_or_known) {
            let message = "“//” begins a comment, so the rest of this line is left out. There is no division.";
            self.report.notice(Diagnostic::new(start..self.at, message));
        }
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
        if &self.text[start..self.at] == "//" && self.follows_term() {
            self.notice_lost_operand(start);
        }
        let is_arrow = |it: char| matches!(it, '←'..='⇿' | '⟰'..='⥿' | '~' | '>' | '»');
        if self.starts_statement
            && !self.is_elsa
            && self.rest().starts_with(is_arrow)
            && self.last.is_some()
        {
            self.report.unread.push(start..self.at + self.ahead().len());
        }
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
