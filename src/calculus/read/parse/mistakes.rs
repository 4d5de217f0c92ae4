//! What to say about a token that cannot stand where it does.

use crate::error::excerpt;
use crate::read::lex::{Kind, Token};

pub(super) const COMPARISONS: &str = "The comparisons are “==” and “<=”, and a pair is “⟨a, b⟩”.";

/// The lambdas and definitions of languages that are not read, by a word that gives them away.
pub(super) fn foreign_notation(text: &str, statement: &[Token]) -> Option<&'static str> {
    statement.iter().find_map(|token| match &text[token.span()] {
        "function" => Some("JavaScript's “function” is not read. Write “x => M” or “λx. M”."),
        "def" => Some("Python's “def” is not read. Write “f = lambda x: M” or “f x = M”."),
        "match" | "case" => Some("There is no pattern matching. Write “if … then … else …”."),
        "|" => Some("Rust's closures and Haskell's guards are not read. Write “λx. M”, or “if … then … else …”."),
        "∀" => Some("System F is not read. Leave out the types' abstractions and arguments."),
        word if word.starts_with('Λ') => {
            Some("System F's “Λ” is not read. Leave out the types' abstractions and arguments.")
        }
        _ => None,
    })
}

pub(super) fn explain(kind: Kind, text: &str) -> String {
    let fixed = match (kind, text) {
        (Kind::Define, _) => "This “let” has no “in”.",
        (Kind::Dot, "=>") => {
            "JavaScript's “=>” follows one name or a list in brackets: “x => M”, “(x, y) => M”."
        }
        (Kind::Dot, "←") => {
            "An arrow to the left stands between two whole terms, outside all brackets."
        }
        (Kind::Dot, _) => {
            return format!("“{text}” belongs after a λ and its binders, as in “λx. x”.");
        }
        (Kind::Relation(_), _) => {
            return format!("“{text}” stands between whole terms. Is a bracket still open?");
        }
        (Kind::Equals, _) => {
            "A definition starts a line, and has only names before “=”, as in “f x = M”."
        }
        (Kind::Comma, _) => {
            "A comma belongs in a pair: “⟨a, b⟩” or “(a, b)”. There are no lists: use CONS and NIL."
        }
        (Kind::Power(_), _) => "A power needs brackets round its function here, as in “(f g)^2 x”.",
        (Kind::Slash, _) => "There is no division. A “/” belongs in a substitution: “M[N/x]”.",
        (Kind::Colon | Kind::Directive, _) => {
            return format!(
                "“{}” has no meaning here: a type follows a binder, as in “λx:A. M”, and a directive starts a line.",
                excerpt(text)
            );
        }
        (Kind::Open('{'), _) => {
            "Braces only hold a substitution, as in “M{N/x}”. To group, use ( ) or [ ]."
        }
        (_, "\0") => {
            "There are NUL characters here: the file is probably UTF-16, read as another encoding."
        }
        (_, "\u{fffd}" | "»") => {
            "This text was decoded with the wrong encoding. Save the file as UTF-8."
        }
        (_, "?") => {
            "A “?” ends a goal, which is one line such as “I c → ?”, “I c ⇒ ?” or “⊢ I : ?”, and is not indented. If it stands for a λ, save the file as UTF-8."
        }
        (_, "^") => "There is no operator “^”. Write POW before its two arguments.",
        (_, "&" | "∧" | "∨" | "¬" | "!") => {
            "There are no logical operators. Write AND, OR or NOT before the arguments."
        }
        (_, "≥" | "≠") => COMPARISONS,
        (_, "\"" | "“") => "There are no strings. Write a name without quotes.",
        _ if text.contains(char::is_control) => "There is an invisible control character here.",
        _ => return format!("“{text}” has no meaning in a λ-term."),
    };
    fixed.to_owned()
}
