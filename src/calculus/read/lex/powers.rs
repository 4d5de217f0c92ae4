//! Raised numbers, as in `f^3 x`, `f³ x` and `→^{12}`, and the raised signs of a complete development.

use super::characters::in_name;
use super::{Kind, Lexer};

const STARS: [&str; 8] = ["﹡", "⁺", "^*", "^{*}", "^+", "^{+}", "^\\ast", "^{\\ast}"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

impl Lexer<'_> {
    /// A number that is too large to hold counts as the largest.
    pub(super) fn raised_number(&mut self) -> Option<u32> {
        let start = self.at;
        let (is_braced, has_caret) = (self.eat(&["^{"]), self.eat(&["^"]));
        let digit = |character: char| match is_braced || has_caret {
            true => character.to_digit(10),
            false => SUPERSCRIPTS
                .chars()
                .position(|it| it == character)
                .map(|digit| digit as u32),
        };
        let mut number = None;
        for character in self.rest().chars() {
            let Some(digit) = digit(character) else { break };
            number = Some(
                number
                    .unwrap_or(0_u32)
                    .saturating_mul(10)
                    .saturating_add(digit),
            );
            self.at += character.len_utf8();
        }
        if number.is_none() || (is_braced && !self.eat(&["}"])) {
            self.at = start;
            return None;
        }
        number
    }

    /// A plain `*` is a product wherever that makes sense.
    pub(super) fn star(&mut self) -> Option<Kind> {
        if !self.reads_marks() || !self.follows_term() {
            return None;
        }
        let is_plain_star = self.ahead().strip_prefix('*').is_some_and(|after| {
            let is_substitution = after.starts_with('[') && after.contains([':', '/']);
            let has_factor = after
                .trim_start()
                .starts_with(|it| in_name(it) || "([⟨<λ\\".contains(it));
            let may_be_product = self.text[..self.at]
                .ends_with(|it: char| it.is_whitespace() || it.is_ascii_digit());
            !may_be_product && (is_substitution || !has_factor)
        });
        (self.eat(&STARS) || (is_plain_star && self.eat(&["*"]))).then_some(Kind::Star)
    }

    /// `2^3` is no power of a function, and gets a message of its own.
    pub(super) fn power(&mut self) -> Option<Kind> {
        let (base, _) = self
            .last
            .filter(|_| self.follows_term() && !self.awaits_dot)?;
        let is_numeral = self.text[base.span()].starts_with(|first: char| first.is_ascii_digit());
        if is_numeral || self.text[..self.at].ends_with(char::is_whitespace) {
            return None;
        }
        Some(Kind::Power(self.raised_number()?))
    }
}
