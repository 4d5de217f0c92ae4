//! The fourth edition's signs: arrows that point backwards, and what is written on, under or over a sign.

use super::Lexer;
use super::characters::name_length;
use super::relations::{Decorations, Sign, strip};
use crate::read::Edition;
use crate::reduce::Strategy;
use crate::term::Passing;

/// As PLFA writes them, and as they come out of a PDF.
const FORWARDS: [(&[&str], Sign); 4] = [
    (&["—↠", "→→", "−→→"], Sign::DoubleHeaded),
    (&["—→", "−→", "–→", "-→"], Sign::Arrow),
    (&["⇛", "=⇒", "\\Rrightarrow"], Sign::Parallel),
    (
        &["↔", "⟷", "<->", "\\leftrightarrow", "\\longleftrightarrow"],
        Sign::BothWays,
    ),
];
/// Its marks follow it in braces.
pub(super) const LABELLED_BACKWARDS: &str = "\\xleftarrow";
const BACKWARDS: [(&[&str], Sign); 4] = [
    (
        &["<<-", "↞", "←←", "\\twoheadleftarrow"],
        Sign::DoubleHeaded,
    ),
    (
        &[
            "←−",
            "←—",
            "←",
            "⟵",
            "<--",
            "<-",
            "<~",
            "⇜",
            "◁",
            "⊲",
            "\\leftarrow",
            "\\longleftarrow",
            "\\gets",
            "\\lhd",
            "\\triangleleft",
            LABELLED_BACKWARDS,
        ],
        Sign::Arrow,
    ),
    (
        &["⇐=", "⇐", "⟸", "<==", "⇚", "\\Leftarrow", "\\Longleftarrow"],
        Sign::Parallel,
    ),
    (&["↫", "\\looparrowleft"], Sign::Left),
];
/// The marks of a backward arrow may stand before it, as in `*←`.
const LEADS: [&str; 9] = [
    "*",
    "∗",
    "^*",
    "^{*}",
    "β",
    "_β",
    "_\\beta",
    "_{\\beta}",
    "\\!",
];
const STACKS: [&str; 3] = ["\\overset{", "\\underset{", "\\stackrel{"];
/// These only change how a mark looks.
const IDLE: [&str; 14] = [
    "\\text", "\\mathrm", "\\mathsf", "\\mathit", "\\rm", "\\,", "\\!", "\\", "{", "}", " ", ",",
    "_", "^",
];

#[derive(Clone, Copy)]
enum Mark {
    Rule(char),
    Many,
    Definition,
    Calculus(Passing),
    Taking(Strategy),
}

/// A longer spelling comes before any that it begins with.
const WORDS: [(&str, Mark); 25] = [
    ("alpha", Mark::Rule('α')),
    ("beta", Mark::Rule('β')),
    ("delta", Mark::Rule('δ')),
    ("eta", Mark::Rule('η')),
    ("α", Mark::Rule('α')),
    ("β", Mark::Rule('β')),
    ("δ", Mark::Rule('δ')),
    ("η", Mark::Rule('η')),
    ("ᵦ", Mark::Rule('β')),
    ("𝛽", Mark::Rule('β')),
    ("𝛼", Mark::Rule('α')),
    ("*", Mark::Many),
    ("∗", Mark::Many),
    ("ast", Mark::Many),
    ("star", Mark::Many),
    ("def", Mark::Definition),
    ("value", Mark::Calculus(Passing::Value)),
    ("name", Mark::Calculus(Passing::Name)),
    ("cbv", Mark::Taking(Strategy::CallByValue)),
    ("cbn", Mark::Taking(Strategy::CallByName)),
    ("wh", Mark::Taking(Strategy::CallByName)),
    ("head", Mark::Taking(Strategy::Head)),
    ("normal", Mark::Taking(Strategy::Normal)),
    ("lo", Mark::Taking(Strategy::Normal)),
    ("applicative", Mark::Taking(Strategy::Applicative)),
];
/// One of these counts only at the end of a mark, or many a word would be made of them.
const LETTERS: [(&str, Mark); 5] = [
    ("a", Mark::Rule('α')),
    ("b", Mark::Rule('β')),
    ("h", Mark::Taking(Strategy::Head)),
    ("v", Mark::Calculus(Passing::Value)),
    ("n", Mark::Calculus(Passing::Name)),
];
const LOWERED: [(&str, &str); 3] = [("ᵥ", "v"), ("ₙ", "n"), ("ₕ", "h")];

impl Decorations {
    /// Takes in all that a subscript says.
    fn read(&mut self, written: &str) {
        let plain = IDLE
            .iter()
            .fold(written.to_lowercase(), |text, idle| text.replace(idle, ""));
        let mut rest = plain.as_str();
        while !rest.is_empty() {
            let digits = rest.len()
                - rest
                    .trim_start_matches(|it: char| it.is_ascii_digit())
                    .len();
            if let Ok(number) = rest[..digits].parse() {
                (self.number, rest) = (Some(number), &rest[digits..]);
                continue;
            }
            let Some((after, mark)) =
                strip(rest, &WORDS).or(strip(rest, &LETTERS).filter(|it| it.0.is_empty()))
            else {
                self.further.is_unknown = true;
                return;
            };
            match mark {
                Mark::Rule(letter) => self.add(letter),
                Mark::Many => self.is_many = true,
                Mark::Definition => self.is_definition = true,
                Mark::Calculus(passing) => self.further.passing = Some(passing),
                Mark::Taking(strategy) => self.further.strategy = Some(strategy),
            }
            rest = after;
        }
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn reads_marks(&self) -> bool {
        self.edition > Edition::Third && !self.is_elsa
    }

    /// Within brackets, `←` is that of a substitution.
    pub(super) fn newest_sign(&mut self, marks: &mut Decorations) -> Option<Sign> {
        if let Some(sign) = self.sign_among(&FORWARDS) {
            return Some(sign);
        }
        let sign = (self.brackets == 0).then(|| self.sign_among(&BACKWARDS))??;
        marks.further.is_backwards = true;
        Some(sign)
    }

    /// The `*` of `*←`, if one is here.
    pub(super) fn lead_of_arrow(&mut self) -> Option<&'a str> {
        let (start, mut pieces) = (self.at, 0);
        while pieces < LEADS.len() && self.eat(&LEADS) {
            pieces += 1;
        }
        let lead = &self.text[start..self.at];
        let is_one = pieces > 0 && self.brackets == 0 && self.sign_among(&BACKWARDS).is_some();
        self.at = start;
        is_one.then_some(lead)
    }

    /// Takes what stands before a sign. Tells how many braces are to be closed after it.
    pub(super) fn marks_before(&mut self, marks: &mut Decorations) -> usize {
        if let Some(lead) = self.lead_of_arrow() {
            marks.read(lead);
            self.at += lead.len();
        }
        let mut open = 0;
        while open < STACKS.len() && self.eat(&STACKS) {
            self.braced_marks(marks);
            self.eat(&["{"]);
            open += 1;
        }
        open
    }

    /// Takes all up to the brace that closes the one before here.
    pub(super) fn braced_marks(&mut self, marks: &mut Decorations) {
        let mut open = 1;
        let closes = |it: char| {
            open += i32::from(it == '{') - i32::from(it == '}');
            open == 0
        };
        let ahead = self.ahead();
        let inside = &ahead[..ahead.find(closes).unwrap_or(ahead.len())];
        marks.read(inside);
        self.at += inside.len();
        self.eat(&["}"]);
    }

    /// Takes a subscript or a superscript, known or not. Stars, counts and bare Greek letters are left to `mark`.
    pub(super) fn script(&mut self, marks: &mut Decorations) -> bool {
        let digits = self
            .rest()
            .chars()
            .map_while(|it| ('₀'..='₉').position(|digit| digit == it));
        let digits = String::from_iter(digits.map(|it| it.to_string()));
        if let Some((rest, plain)) = strip(self.rest(), &LOWERED)
            .or((!digits.is_empty())
                .then(|| (&self.rest()[digits.len() * '₀'.len_utf8()..], &*digits)))
        {
            marks.read(plain);
            self.at = self.text.len() - rest.len();
            return true;
        }
        let Some((after, is_raised)) = strip(self.rest(), &[("_", false), ("^", true)]) else {
            return false;
        };
        let inside = after.trim_start_matches('{');
        let is_count = inside.starts_with(|it: char| it.is_ascii_digit() || "*∗".contains(it))
            || inside.starts_with("\\ast")
            || inside.starts_with(['n', 'k', 'm']) && name_length(inside) == 1;
        if is_raised && is_count {
            return false;
        }
        if self.eat(&["_{", "^{"]) {
            self.braced_marks(marks);
            return true;
        }
        let length = match after.strip_prefix('\\') {
            Some(command) => {
                1 + command
                    .find(|it: char| !it.is_ascii_alphabetic())
                    .unwrap_or(command.len())
            }
            None => name_length(after).max(usize::from(after.starts_with(['+', '=']))),
        };
        // In `→_βx` the term has begun.
        let runs_into_term =
            after.starts_with(['α', 'β', 'δ', 'η']) && !self.term_follows(1 + length);
        if length == 0 || runs_into_term {
            return false;
        }
        self.at += 1 + length;
        match IDLE.contains(&&after[..length]) && self.eat(&["{"]) {
            true => self.braced_marks(marks),
            false => marks.read(&after[..length]),
        }
        true
    }
}
