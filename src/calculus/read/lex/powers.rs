//! Raised numbers, as in `f^3 x`, `f³ x` and `→^{12}`.

use super::{Kind, Lexer};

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
