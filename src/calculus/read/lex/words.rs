//! Names and keywords: `x`, `x'`, `is-zero?`, `x_{12}`, `let`.

use super::characters::{in_name, name_length, plain};
use super::{Kind, Lexer};
use crate::read::Edition;

/// The marks that make `2̄` a numeral.
const OVERLINES: [char; 2] = ['\u{304}', '\u{305}'];

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Kind {
        self.name.clear();
        self.rest_of_word()
    }

    /// Goes on with the name that has been begun.
    pub(super) fn rest_of_word(&mut self) -> Kind {
        self.take_letters();
        while self.take_joint() {
            self.take_letters();
        }
        if self.edition != Edition::First {
            self.drop_overlines();
        }
        if self.eat(&["?"]) {
            self.name.push('?');
        }
        match self.name.as_str() {
            "lambda" => Kind::Lambda,
            "let" => Kind::Define,
            "in" => Kind::In,
            name => Kind::Name(self.store.symbol(name)),
        }
    }

    fn take_letters(&mut self) {
        let mut letters = &self.rest()[..name_length(self.rest())];
        // Unicode counts the raised dot as a letter.
        if self.is_after_lambda && !letters.is_ascii() && self.reads_marks() {
            letters = &letters[..letters
                .find('·')
                .filter(|&at| at > 0)
                .unwrap_or(letters.len())];
        }
        if letters.is_ascii() {
            self.name.push_str(letters);
        } else {
            self.name.extend(letters.chars().map(plain));
        }
        self.at += letters.len();
    }

    /// Takes something that is no letter, and yet does not end the name.
    fn take_joint(&mut self) -> bool {
        if self.rest().starts_with([' ', ')', '.']) {
            return false;
        }
        if self.is_elsa && self.eat(&["#"]) {
            self.name.push('#');
            return true;
        }
        let has_escapes = self.latex && self.edition != Edition::First;
        self.take_hyphen()
            || self.take_braced_subscript()
            || (has_escapes && (self.take_lowered_digits() || self.take_escape()))
    }

    /// The hyphen of `is-zero`, and not that of the arrow in `M-b>N`.
    fn take_hyphen(&mut self) -> bool {
        let Some(after) = self.rest().strip_prefix('-') else {
            return false;
        };
        let is_arrow = self.edition != Edition::First && after.as_bytes().get(1) == Some(&b'>');
        let is_hyphen = after.starts_with(in_name) && !is_arrow;
        if is_hyphen {
            self.eat(&["-"]);
            self.name.push('-');
        }
        is_hyphen
    }

    /// The `{12}` of `x_{12}`.
    fn take_braced_subscript(&mut self) -> bool {
        let is_closed = |inside: &str| inside[name_length(inside)..].starts_with('}');
        let is_subscript =
            self.rest().strip_prefix('{').is_some_and(is_closed) && self.name.ends_with('_');
        if is_subscript {
            self.eat(&["{"]);
            self.take_letters();
            self.eat(&["}"]);
        }
        is_subscript
    }

    /// Our own LaTeX writes `x1` as `x_{{1}}`.
    fn take_lowered_digits(&mut self) -> bool {
        let digits = self
            .rest()
            .strip_prefix("{{")
            .filter(|_| self.name.ends_with('_'));
        let Some(digits) = digits.filter(|it| it[name_length(it)..].starts_with("}}")) else {
            return false;
        };
        self.name.pop();
        self.name.push_str(&digits[..name_length(digits)]);
        self.at += name_length(digits) + "{{}}".len();
        true
    }

    fn drop_overlines(&mut self) {
        let is_in_numeral = |it: char| it.is_ascii_digit() || OVERLINES.contains(&it);
        if self.name.starts_with(|it: char| it.is_ascii_digit())
            && self.name.chars().all(is_in_numeral)
        {
            self.name.retain(|it| it.is_ascii_digit());
        }
    }
}
