//! What a backslash and a dollar mean: LaTeX's commands in LaTeX, and a λ elsewhere.

use super::characters::{in_name, name_length};
use super::{DOTS, Kind, Lexer};
use crate::error::excerpt;
use crate::syntax::diagnostic::Diagnostic;

impl Lexer<'_> {
    /// LaTeX's `$` is skipped. Haskell's, which stands apart between two terms, must not be.
    pub(super) fn dollar(&mut self, start: usize) {
        let (before, after) = (
            self.text[..start].strip_suffix(' '),
            self.rest().strip_prefix(' '),
        );
        if before.is_some_and(|text| {
            text.trim_end_matches(' ')
                .ends_with(|last| in_name(last) || last == ')')
        }) && after.is_some_and(|text| {
            text.trim_start_matches(' ')
                .starts_with(|next| in_name(next) || "(\\λ".contains(next))
        }) {
            self.report.error(Diagnostic::new(
                start..self.at,
                "“$” is not an operator here. Use brackets.",
            ));
        } else {
            self.latex = true;
        }
    }

    fn binders_and_dot_follow(&self) -> bool {
        let after_names = self
            .rest()
            .trim_start_matches(|character| character == ' ' || in_name(character));
        DOTS.iter().any(|dot| after_names.starts_with(dot))
    }

    /// Whether a command is LaTeX's even in a text with no other sign of it. `\left` or `\to` may
    /// well be a binder.
    fn gives_latex_away(&self, command: &str) -> bool {
        match command {
            "left" | "to" | "big" | "bigl" => false,
            "right" | "bigr" => self.rest()[command.len()..].starts_with([')', ']']),
            _ => !self.binders_and_dot_follow(),
        }
    }

    pub(super) fn backslash(&mut self) -> Option<Kind> {
        if self.eat(&[",", ";", "!", ":"]) || (self.latex && self.eat(&[" ", "\\"])) {
            return None;
        }
        // Beside real λs, a backslash and a space is LaTeX's space, unless binders and a dot
        // follow.
        if self.has_real_lambda && self.rest().starts_with(' ') {
            return self.binders_and_dot_follow().then_some(Kind::Lambda);
        }
        let command = &self.rest()[..name_length(self.rest())];
        let kind = match command {
            "lambda" => Some(Kind::Lambda),
            "left" | "right" | "quad" | "qquad" | "big" | "bigl" | "bigr" => None,
            "to" | "rightarrow" | "Rightarrow" | "mapsto" | "ldotp" => Some(Kind::Dot),
            "equiv" | "triangleq" | "coloneqq" => Some(Kind::Equals),
            "Omega" => Some(Kind::Name(self.store.symbol("Ω"))),
            "Theta" => Some(Kind::Name(self.store.symbol("Θ"))),
            _ if !self.latex || command.chars().count() < 2 => return Some(Kind::Lambda),
            _ => {
                let message = format!(
                    "The LaTeX command “\\{}” is not understood. Write it as plain text.",
                    excerpt(command)
                );
                self.report.error(Diagnostic::new(
                    self.at - 1..self.at + command.len(),
                    message,
                ));
                None
            }
        };
        self.latex = self.latex || command == "lambda" || self.gives_latex_away(command);
        if !self.latex {
            return Some(Kind::Lambda);
        }
        self.at += command.len();
        kind
    }
}
