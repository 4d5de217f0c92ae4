//! What a backslash and a dollar mean: LaTeX's commands in LaTeX, and a λ elsewhere.

use super::characters::{in_name, name_length};
use super::{DOTS, Kind, Lexer};
use crate::error::excerpt;
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;
use crate::read::sugar::Operator;

/// Commands that only change the look of what follows.
const LOOKS: &str = "mathbf mathit mathrm mathsf mathtt mathcal mathbb boldsymbol bm operatorname mathop text \
                     textbf textit textrm textsf texttt textsc emph mbox underline overline bar bf it rm sf tt \
                     displaystyle textstyle ulcorner urcorner Big Bigl Bigr bigg nonumber notag \
                     begingroup endgroup allowdisplaybreaks";
/// Commands whose argument is no part of the term.
const WITH_IDLE_ARGUMENT: [&str; 6] = ["begin", "end", "color", "textcolor", "label", "tag"];
const SMALL_GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi _ pi rho \
                           varsigma sigma tau upsilon varphi chi psi omega";
const CAPITAL_GREEK: &str =
    "_ _ Gamma Delta _ _ _ Theta _ _ Lambda _ _ Xi _ Pi _ _ Sigma _ Upsilon Phi _ Psi Omega";

/// The Greek letters, each with its command.
pub fn greek() -> impl Iterator<Item = (char, &'static str)> {
    let small = ('α'..).zip(SMALL_GREEK.split(' '));
    let capital = ('Α'..).zip(CAPITAL_GREEK.split(' '));
    let variants = [('ε', "epsilon"), ('φ', "phi")];
    small
        .chain(capital)
        .chain(variants)
        .filter(|&(_, command)| command != "_")
}

enum Command {
    Token(Kind),
    Letter(char),
    Invisible,
    Unknown,
}

/// The commands that can show a text to be LaTeX in every edition.
fn common_command(command: &str) -> Command {
    match command {
        "lambda" => Command::Token(Kind::Lambda),
        "left" | "right" | "quad" | "qquad" | "big" | "bigl" | "bigr" => Command::Invisible,
        "to" | "rightarrow" | "Rightarrow" | "mapsto" | "ldotp" => Command::Token(Kind::Dot),
        "equiv" | "triangleq" | "coloneqq" => Command::Token(Kind::Equals),
        "Omega" => Command::Letter('Ω'),
        "Theta" => Command::Letter('Θ'),
        _ => Command::Unknown,
    }
}

fn further_command(command: &str) -> Command {
    match command {
        "lam" => Command::Token(Kind::Lambda),
        "langle" => Command::Token(Kind::Open('⟨')),
        "rangle" => Command::Token(Kind::Close('⟩')),
        "times" | "cdot" | "ast" => Command::Token(Kind::Operator(Operator::Times)),
        "le" | "leq" => Command::Token(Kind::Operator(Operator::AtMost)),
        "leftarrow" | "gets" => Command::Token(Kind::Dot),
        _ if WITH_IDLE_ARGUMENT.contains(&command) => Command::Invisible,
        _ if LOOKS.split(' ').any(|known| known == command) => Command::Invisible,
        _ => match greek().find(|&(_, known)| known == command) {
            Some((letter, _)) => Command::Letter(letter),
            None => Command::Unknown,
        },
    }
}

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

    pub(super) fn binders_and_dot_follow(&self) -> bool {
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
        // Only the closing ones give LaTeX away: `\(x:A). x` is a λ.
        self.latex |= self.rest().starts_with([')', ']']);
        if !self.latex {
            return self.command();
        }
        if self.eat(&["(", ")", "[", "]"]) {
            None
        } else if self.edition > Edition::First && self.rest().starts_with('_') {
            Some(self.word())
        } else if self.eat(&["{"]) {
            Some(Kind::Open('{'))
        } else if self.eat(&["}"]) {
            Some(Kind::Close('}'))
        } else {
            self.command()
        }
    }

    fn command(&mut self) -> Option<Kind> {
        let mut name = &self.rest()[..name_length(self.rest())];
        let mut command = common_command(name);
        if !matches!(command, Command::Unknown) {
            self.latex = self.latex || name == "lambda" || self.gives_latex_away(name);
        } else if self.edition > Edition::First {
            let whole = name;
            let letters = name.find(|it: char| !it.is_ascii_alphabetic());
            name = &name[..letters.unwrap_or(name.len())];
            command = match common_command(name) {
                Command::Unknown => further_command(name),
                common => common,
            };
            let has_argument = self.rest()[name.len()..].starts_with('{');
            self.latex |= (has_argument && name.len() > 1) || name == "displaystyle";
            if matches!(command, Command::Unknown) {
                name = whole;
            }
        }
        if !self.latex || name.chars().count() < 2 {
            return Some(Kind::Lambda);
        }
        self.at += name.len();
        match command {
            Command::Token(kind) => return Some(kind),
            Command::Letter(letter) => {
                self.name = letter.to_string();
                return Some(self.after_letter());
            }
            Command::Invisible if WITH_IDLE_ARGUMENT.contains(&name) => {
                let argument = self.rest().find(['}', '\\']).unwrap_or(self.rest().len());
                self.at += argument;
            }
            Command::Invisible => {}
            Command::Unknown => {
                let message = format!(
                    "The LaTeX command “\\{}” is not understood. Write it as plain text.",
                    excerpt(name)
                );
                let span = self.at - name.len() - 1..self.at;
                self.report.error(Diagnostic::new(span, message));
            }
        }
        None
    }

    /// A Greek letter may have primes and subscripts.
    fn after_letter(&mut self) -> Kind {
        match self.edition {
            Edition::First => Kind::Name(self.store.symbol(&self.name)),
            _ => self.rest_of_word(),
        }
    }

    /// Takes a piece of a name as LaTeX spells it, such as the `\_` of `add\_2`.
    pub(super) fn take_escape(&mut self) -> bool {
        let after_braces = self.rest().strip_prefix('}').unwrap_or(self.rest());
        let after_braces = after_braces.trim_start_matches("{}");
        let is_glued = self.rest().starts_with("{}")
            && after_braces.starts_with(|next| in_name(next) || next == '\\');
        let has_braces = after_braces.len() < self.rest().len();
        let subscript = after_braces
            .strip_prefix('_')
            .and_then(|rest| rest.chars().next()?.to_digit(10));
        if self.eat(&["\\_"]) {
            self.name.push('_');
        } else if self.eat(&["\\mbox{-}"]) {
            self.name.push('-');
        } else if let Some(digit) = subscript.filter(|_| has_braces) {
            self.name.extend(char::from_u32('₀' as u32 + digit));
            self.at = self.text.len() - after_braces.len() + "_0".len();
        } else if let Some((letter, length)) = self.glued_letter() {
            self.name.push(letter);
            self.at += length;
        } else if is_glued || (has_braces && after_braces.starts_with(['\'', '_', '?'])) {
            self.at = self.text.len() - after_braces.len();
        } else {
            return false;
        }
        true
    }

    /// A Greek letter within a name, as in `\mathit{is\omega{}}`, and its length.
    fn glued_letter(&self) -> Option<(char, usize)> {
        let rest = self.rest().strip_prefix('\\')?;
        let is_here = |&(_, command): &(char, &str)| {
            rest.strip_prefix(command)
                .is_some_and(|it| it.starts_with("{}"))
        };
        let (letter, command) = greek().find(is_here).filter(|&(letter, _)| letter != 'λ')?;
        Some((letter, 1 + command.len()))
    }

    /// Takes the `\\` or `\\[2pt]` that ends a row.
    pub(super) fn eat_row_end(&mut self) -> bool {
        if !(self.latex && self.edition >= Edition::Third && self.eat(&["\\\\"])) {
            return false;
        }
        let spacing = self
            .ahead()
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(']'));
        if let Some((length, _)) =
            spacing.filter(|(it, _)| it.starts_with(|it: char| it.is_ascii_digit()))
        {
            self.at += length.len() + "[]".len();
        }
        // Spaces do not indent a row.
        self.at = self.text.len() - self.rest().trim_start_matches(' ').len();
        true
    }

    /// Takes the `&` at the start of a row.
    pub(super) fn eat_alignment(&mut self) -> bool {
        self.latex && self.eat(&["&"])
    }
}
