//! Signs that are a chain's only by where they stand.
//!
//! ```text
//! K m n => m        but  x => M  is JavaScript's λ
//! K m n ↦ m         but  λx ↦ M  and  [x ↦ N]
//! K m n
//!   == m            but  2 == 2  is a comparison
//! ```

use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token};
use crate::read::statements::heading;
use crate::read::{Operator, Relation, Rules};

/// What the statement so far says about the signs in it.
#[derive(Default)]
struct Statement {
    brackets: usize,
    is_definition: bool,
    /// Whether it has a λ, an `if` or a number outside brackets, so that `==` is likely to compare.
    is_program: bool,
    has_sign: bool,
    awaits_dot: bool,
    /// Names and brackets outside brackets, since the last sign or dot.
    atoms: usize,
    /// Whether the last bracket could be JavaScript's parameters: `(x)` or `(x, y)`.
    follows_parameters: bool,
}

fn are_parameters(tokens: &[Token]) -> bool {
    let is_expected = |(nth, token): (usize, &Token)| match nth % 2 {
        0 => token.name().is_some(),
        _ => matches!(token.kind, Kind::Comma),
    };
    tokens.iter().enumerate().all(is_expected)
}

pub(super) fn mark(text: &str, tokens: &mut [Token], report: &mut Report) {
    let is_arrow = |it: &Token| {
        matches!(it.kind, Kind::Dot)
            && ["=>", "↦", "\\mapsto"]
                .iter()
                .any(|arrow| it.is(text, arrow))
    };
    let is_equality = |it: &Token| matches!(it.kind, Kind::Operator(Operator::Equal));
    if !tokens.iter().any(|it| is_arrow(it) || is_equality(it)) {
        return;
    }
    let mut now = Statement::default();
    let mut opened_at = 0;
    for at in 0..tokens.len() {
        let token = tokens[at];
        let follows_term = at > 0 && tokens[at - 1].ends_term();
        let is_sign =
            is_arrow(&token) || is_equality(&token) || matches!(token.kind, Kind::Relation(_));
        if at == 0 || (token.indent == Some(0) && now.brackets == 0 && follows_term && !is_sign) {
            let is_definition =
                matches!(token.kind, Kind::Define) || heading(&tokens[at..]).is_some();
            now = Statement {
                is_definition,
                ..Statement::default()
            };
        }
        let may_link = now.brackets == 0 && !now.is_definition && !now.awaits_dot && at > 0;
        let is_javascript = token.is(text, "=>")
            && token.indent.is_none()
            && now.atoms == 1
            && now.follows_parameters
            && !now.has_sign;
        if may_link && is_arrow(&token) && !is_javascript {
            let relation = if token.is(text, "=>") {
                Relation::Parallel
            } else {
                Relation::Step(Rules::BETA_DELTA)
            };
            tokens[at].kind = Kind::Relation(relation);
        } else if may_link && is_equality(&token) && token.indent.is_some() && follows_term {
            tokens[at].kind = Kind::Relation(Relation::Convertible { with_eta: false });
        } else if may_link
            && is_equality(&token)
            && now.atoms > 1
            && !now.is_program
            && !now.has_sign
        {
            let is_number = tokens
                .get(at + 1)
                .is_some_and(|it| text[it.span()].parse::<u64>().is_ok());
            if !is_number {
                let message =
                    "“==” compares two numbers, so this line is a term, and no claim is checked.";
                report.notice(Diagnostic::new(token.span(), message).or_replace(
                    token.span(),
                    "=β",
                    "Make it a claim",
                ));
            }
        }
        now.take(text, &tokens[at], &tokens[opened_at..at]);
        if matches!(token.kind, Kind::Open(_)) {
            opened_at = at + 1;
        }
    }
}

impl Statement {
    /// `inside` has the tokens since the last opening bracket.
    fn take(&mut self, text: &str, token: &Token, inside: &[Token]) {
        match token.kind {
            Kind::Open(_) => self.brackets += 1,
            Kind::Close(_) => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        if self.brackets > 0 {
            return;
        }
        let spelling = &text[token.span()];
        match token.kind {
            Kind::Lambda => (self.awaits_dot, self.is_program) = (true, true),
            Kind::Name(_) if matches!(spelling, "fun" | "fn") => self.awaits_dot = true,
            Kind::Name(_) | Kind::Close(_) => {
                self.atoms += 1;
                self.follows_parameters = token.name().is_some() || are_parameters(inside);
                self.is_program |= spelling.eq_ignore_ascii_case("if");
            }
            Kind::Comma => {}
            kind => {
                self.has_sign |= matches!(kind, Kind::Relation(_));
                self.is_program |= matches!(kind, Kind::Operator(_));
                (self.atoms, self.awaits_dot) = (0, false);
            }
        }
    }
}
