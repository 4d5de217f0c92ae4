//! Notices for text that reads well, but may not mean what it seems to.

use super::Scope;
use super::diagnostic::{Diagnostic, Report};
use super::letters::letters_of;
use super::parse::{Op, Statement, StatementKind, Word};
use crate::error::excerpt;
use crate::limits::MAX_HINTED;
use crate::term::{Arithmetic, Store, Symbol};

/// What other courses call the prelude's terms.
const USUAL_NAMES: [(&[&str], &str); 15] = [
    (&["PLUS", "plus"], "ADD"),
    (&["MINUS", "minus", "MONUS"], "SUB"),
    (&["TIMES", "times", "MULT", "mult"], "MUL"),
    (&["EXP", "exp", "POWER"], "POW"),
    (&["INC", "scc", "SUCCESSOR"], "SUCC"),
    (&["DEC", "prd", "PREDECESSOR"], "PRED"),
    (
        &["ZERO?", "zero?", "IS_ZERO", "is-zero?", "iszro"],
        "ISZERO",
    ),
    (&["EQUAL", "EQUALS"], "EQ"),
    (&["tru"], "TRUE"),
    (&["fls"], "FALSE"),
    (&["IFTHENELSE", "COND", "ITE"], "IF"),
    (&["CAR", "car", "FIRST"], "FST"),
    (&["CDR", "cdr", "SECOND"], "SND"),
    (&["OMEGA", "Omega", "omega"], "Ω"),
    (&["FIX", "fix"], "Y"),
];
/// Terms with a usual name that the prelude does not have.
const USUAL_TERMS: [(&[&str], &str); 5] = [
    (&["ω"], "(λx. x x)"),
    (&["ID"], "(λx. x)"),
    (&["ZERO"], "0"),
    (&["ONE"], "1"),
    (&["TWO"], "2"),
];
/// What authors call their LaTeX macro for λ.
const LAMBDA_MACROS: [&str; 5] = ["lam", "lamb", "la", "abs", "Lambda"];
const PYTHON_CONDITIONAL: &str = "“if” and “else” are free variables here, since “then” is missing. Write Python’s “a if c else b” as “if c then a else b”.";

pub(super) struct Hints<'a> {
    pub text: &'a str,
    pub store: &'a Store,
    pub scope: &'a Scope,
    pub report: &'a mut Report,
}

fn unbound(statement: &Statement) -> impl Iterator<Item = (usize, Word)> {
    let code = statement.code.iter().enumerate();
    code.filter_map(|(at, op)| match *op {
        Op::Name { word, binder: None } => Some((at, word)),
        _ => None,
    })
}

impl Hints<'_> {
    pub fn give(&mut self, statements: &[Statement], free_names: &[Word]) {
        let is_free = |name| free_names.iter().any(|it| self.store.name(it.name) == name);
        let has_python_conditional = is_free("if") && is_free("else") && !is_free("then");
        for &word in free_names {
            match self.store.name(word.name) {
                "if" if has_python_conditional => {
                    self.report
                        .notice(Diagnostic::new(word.span(), PYTHON_CONDITIONAL));
                }
                "else" if has_python_conditional => {}
                _ => self.free_name(word),
            }
        }
        let mut placeholders = Vec::new();
        for statement in statements {
            self.comment_after_semicolon(statement);
            self.equation(statement);
            self.lambda_macro(statement);
            self.find_placeholders(statement, &mut placeholders);
        }
        self.placeholders(&placeholders);
    }

    fn is_defined(&self, name: &str) -> bool {
        self.store
            .symbols
            .find(name)
            .is_some_and(|it| self.scope.meaning(it).is_some())
    }

    fn free_name(&mut self, word: Word) {
        let name = self.store.name(word.name);
        if name.eq_ignore_ascii_case("then") || name.eq_ignore_ascii_case("else") {
            let message = format!(
                "“{name}” is a free variable here. A conditional is “if … then … else …”, with all three."
            );
            return self.report.notice(Diagnostic::new(word.span(), message));
        }
        let usual = |table: &[(&[&str], &'static str)]| {
            let row = table.iter().find(|(names, _)| names.contains(&name));
            row.map(|&(_, meaning)| meaning)
        };
        let meant = (self.slip_of(name))
            .or(usual(&USUAL_NAMES).filter(|known| self.is_defined(known)))
            .or(usual(&USUAL_TERMS))
            .map(str::to_owned);
        let meant = self.parted(name).or(meant);
        if let Some(meant) = meant {
            let message = format!(
                "“{name}” is not defined, so it is a free variable. Did you mean “{meant}”?"
            );
            self.report
                .notice(Diagnostic::new(word.span(), message).or_write(meant));
        }
    }

    /// `NOTg` as `NOT g`: defined names in capitals, and a few small letters beside them.
    fn parted(&self, name: &str) -> Option<String> {
        let characters: Vec<char> = name.chars().collect();
        let runs = characters.chunk_by(|a, b| a.is_uppercase() && b.is_uppercase());
        let parts: Vec<String> = runs.map(String::from_iter).collect();
        let is_name = |part: &&String| {
            part.len() > 1 && part.starts_with(char::is_uppercase) && self.is_defined(part)
        };
        let is_variable = |part: &&String| {
            part.starts_with(char::is_lowercase) && self.store.symbols.find(part).is_some()
        };
        let (names, variables) = (
            parts.iter().filter(is_name).count(),
            parts.iter().filter(is_variable).count(),
        );
        (names > 0 && variables > 0 && names + variables == parts.len()).then(|| parts.join(" "))
    }

    /// A defined name that is one slip away. Short names are all close to each other.
    fn slip_of(&self, name: &str) -> Option<&str> {
        let has_arithmetic = self.store.signature.arithmetic;
        let operations = Arithmetic::OPERATIONS
            .into_iter()
            .filter(|_| has_arithmetic);
        let defined = self.scope.definitions().map(|it| self.store.name(it.name));
        let is_close = |known: &&str| {
            let is_slip =
                || name.len().abs_diff(known.len()) <= 2 && strsim::osa_distance(name, known) == 1;
            let is_alike = || {
                name.eq_ignore_ascii_case(known) || (name.len().max(known.len()) >= 3 && is_slip())
            };
            (2..40).contains(&known.chars().count()) && is_alike()
        };
        operations.chain(defined).filter(is_close).last()
    }

    /// `M ; some words` has a comment in Scheme, and two terms here.
    fn comment_after_semicolon(&mut self, statement: &Statement) {
        let before = self.text[..statement.span.start].trim_end_matches(' ');
        if !matches!(statement.kind, StatementKind::Term) || !before.ends_with(';') {
            return;
        }
        let is_prose = statement
            .code
            .iter()
            .all(|op| matches!(op, Op::Name { .. } | Op::Apply));
        let is_unknown_word = |(_, word): (usize, Word)| {
            word.span().len() > 1 && self.scope.meaning(word.name).is_none()
        };
        let begins_with_name = unbound(statement)
            .next()
            .is_some_and(|(_, it)| self.scope.meaning(it.name).is_some());
        if is_prose && !begins_with_name && unbound(statement).any(is_unknown_word) {
            let semicolons = before.trim_end_matches(';').len()..before.len();
            let message = "A “;” ends a term, so these words are another term.";
            let notice = Diagnostic::new(statement.span.clone(), message);
            self.report
                .notice(notice.or_replace(semicolons, "--", "Make them a comment"));
        }
    }

    /// `SKK = I` is more likely a claim than a new name.
    fn equation(&mut self, statement: &Statement) {
        let StatementKind::Definition(word) = statement.kind else {
            return;
        };
        let name = self.store.name(word.name);
        let letters = letters_of(name);
        let is_combinator = |letter: &&str| {
            self.store
                .symbols
                .find(letter)
                .is_some_and(|it| self.scope.is_from_prelude(it))
        };
        if letters.len() > 1 && letters.iter().all(is_combinator) {
            let message = format!(
                "This defines the name “{}”. It is no equation between terms.",
                excerpt(name)
            );
            let sign = word.start as usize
                ..word.end as usize
                    + self.text[word.end as usize..]
                        .find('=')
                        .map_or(0, |at| at + 1);
            let claim = format!("{} =β", letters.join(" "));
            self.report
                .notice(Diagnostic::new(word.span(), message).or_replace(
                    sign,
                    claim,
                    "Make it a claim",
                ));
        }
    }

    /// In `\lam x. x`, the backslash is the λ and `lam` is a binder.
    fn lambda_macro(&mut self, statement: &Statement) {
        for op in &statement.code {
            if let Op::Bind {
                word, used: false, ..
            } = *op
                && LAMBDA_MACROS.contains(&&self.text[word.span()])
                && self.text[..word.start as usize].ends_with('\\')
            {
                let span = word.start as usize - 1..word.end as usize;
                let message = format!(
                    "“{}” is read as a λ and a binder.",
                    &self.text[span.clone()]
                );
                self.report
                    .notice(Diagnostic::new(span, message).or_write("λ"));
            }
        }
    }

    /// The prelude's `B` in `f A B`: an argument whose neighbour in the alphabet is a variable.
    fn find_placeholders(&self, statement: &Statement, found: &mut Vec<(char, Word)>) {
        let capital = |name: Symbol| {
            self.store
                .name(name)
                .parse::<char>()
                .ok()
                .filter(char::is_ascii_uppercase)
        };
        let mut variables = Vec::new();
        let mut arguments = Vec::<(char, Word)>::new();
        for (at, word) in unbound(statement) {
            let Some(letter) = capital(word.name) else {
                continue;
            };
            let is_argument = matches!(statement.code.get(at + 1), Some(Op::Apply));
            if self.scope.meaning(word.name).is_none() && variables.len() < MAX_HINTED {
                variables.push(letter);
            } else if self.scope.is_from_prelude(word.name)
                && is_argument
                && "BCWYZ".contains(letter)
                && arguments.iter().all(|it| it.0 != letter)
            {
                arguments.push((letter, word));
            }
        }
        // Two of these in a row, such as `B C`, are variables too unless they are among combinators.
        let is_alone = unbound(statement)
            .all(|(_, word)| capital(word.name).is_none_or(|it| !"SKI".contains(it)));
        let are_neighbours = |a: char, b: char| (a as u8).abs_diff(b as u8) == 1;
        for &(letter, word) in &arguments {
            let is_beside = |other: &char| are_neighbours(letter, *other);
            if variables.iter().any(is_beside)
                || (is_alone && arguments.iter().any(|(it, _)| is_beside(it)))
            {
                variables.push(letter);
                found.push((letter, word));
            }
        }
    }

    fn placeholders(&mut self, found: &[(char, Word)]) {
        let Some((_, first)) = found.first() else {
            return;
        };
        let letters: Vec<String> = ('A'..='Z')
            .filter(|&letter| found.iter().any(|it| it.0 == letter))
            .map(String::from)
            .collect();
        let (message, label) = match letters.join("” and “") {
            one if letters.len() == 1 => (
                format!("“{one}” is read as the prelude's combinator."),
                "Make it a variable",
            ),
            all => (
                format!("“{all}” are read as the prelude's combinators."),
                "Make them variables",
            ),
        };
        let directive = format!(":var {}\n", letters.join(" "));
        self.report
            .notice(Diagnostic::new(first.span(), message).or_replace(0..0, directive, label));
    }
}
