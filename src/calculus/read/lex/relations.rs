//! The many spellings of the relations in a chain.

use super::characters::{in_name, name_length};
use super::{Kind, Lexer};
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;
use crate::read::relation::{ElsaClaim, ElsaOperator, NormalForm, Relation, Rules};

const ELSA_CLAIMS: [(&str, ElsaClaim); 10] = [
    ("n*", ElsaClaim::NormalSteps),
    ("p*", ElsaClaim::ApplicativeSteps),
    ("a", ElsaClaim::Alpha),
    ("b", ElsaClaim::Beta),
    ("d", ElsaClaim::Definitions),
    ("e", ElsaClaim::Eta),
    ("n", ElsaClaim::NormalStep),
    ("p", ElsaClaim::ApplicativeStep),
    ("*", ElsaClaim::Steps),
    ("~", ElsaClaim::Normalizes),
];
const ELSA_FORMS: [(&str, NormalForm); 3] = [
    (":s", NormalForm::Strong),
    (":w", NormalForm::Weak),
    (":h", NormalForm::Head),
];

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Arrow,
    DoubleHeaded,
    Parallel,
    Left,
    Equals,
}

/// Its marks follow it in braces.
const LABELLED_ARROW: &str = "\\xrightarrow";

const SIGNS: [(&[&str], Sign); 4] = [
    (&["->>", "↠", "\\twoheadrightarrow"], Sign::DoubleHeaded),
    (
        &[
            "->",
            "→",
            "⟶",
            "▷",
            "\\to",
            "\\rightarrow",
            "\\longrightarrow",
            LABELLED_ARROW,
        ],
        Sign::Arrow,
    ),
    (&["⇒", "⟹", "\\Rightarrow"], Sign::Parallel),
    (&["=", "≡", "\\equiv"], Sign::Equals),
];

/// The signs that came with the third edition.
const NEWER_SIGNS: [(&[&str], Sign); 3] = [
    (
        &[
            "~>",
            "⇝",
            "↝",
            "⊳",
            "➔",
            "➝",
            "\\rightsquigarrow",
            "\\leadsto",
            "\\triangleright",
            "\\rhd",
        ],
        Sign::Arrow,
    ),
    (&["==>", "\\Longrightarrow", "\\implies"], Sign::Parallel),
    (&["↬", "\\looparrowright"], Sign::Left),
];
const DASHES: [char; 4] = ['-', '–', '—', '−'];
const LETTERS_IN_ARROWS: &str = "αβδηabde";

/// What is written on a sign.
#[derive(Default, PartialEq)]
struct Decorations {
    alpha: bool,
    rules: Rules,
    is_many: bool,
    count: Option<u32>,
}

impl Decorations {
    fn add(&mut self, letter: char) {
        match letter {
            'α' | 'a' => self.alpha = true,
            'β' | 'b' => self.rules.beta = true,
            'δ' | 'd' => self.rules.delta = true,
            _ => self.rules.eta = true,
        }
    }
}

fn strip<'a, T: Copy>(text: &'a str, table: &[(&str, T)]) -> Option<(&'a str, T)> {
    table
        .iter()
        .find_map(|&(spelling, meaning)| Some((text.strip_prefix(spelling)?, meaning)))
}

impl Lexer<'_> {
    /// Takes a relation, if one starts here. A bare `=` is left for `notation` to decide.
    pub(super) fn relation(&mut self) -> Option<Kind> {
        let start = self.at;
        let relation = self.elsa_operator().or_else(|| self.marked_sign());
        if relation.is_none() {
            self.at = start;
        }
        relation.map(Kind::Relation)
    }

    fn elsa_operator(&mut self) -> Option<Relation> {
        let (rest, is_backwards) = strip(self.rest(), &[("=", false), ("<", true)])?;
        let (rest, claim) = strip(rest, &ELSA_CLAIMS)?;
        let form = strip(rest, &ELSA_FORMS);
        let rest = form.map_or(rest, |(rest, _)| rest);
        let rest = rest.strip_prefix(if is_backwards { '=' } else { '>' })?;
        self.at = self.text.len() - rest.len();
        let form = form.map(|(_, form)| form);
        Some(Relation::Elsa(ElsaOperator {
            claim,
            is_backwards,
            form,
        }))
    }

    fn marked_sign(&mut self) -> Option<Relation> {
        let mut marks = Decorations::default();
        let sign = self.sign(&mut marks)?;
        while self.mark(&mut marks) {}
        let with_eta = marks.rules.eta;
        Some(match sign {
            Sign::Equals if marks == Decorations::default() => return None,
            _ if marks.alpha && marks.rules == Rules::default() => Relation::Alpha,
            Sign::Equals => Relation::Convertible { with_eta },
            Sign::Left => Relation::Left {
                count: marks.count.or((!marks.is_many).then_some(1)),
            },
            Sign::Arrow if marks.count.is_some() => Relation::Counted {
                count: marks.count?,
                with_eta,
            },
            _ if marks.is_many || sign == Sign::DoubleHeaded => Relation::Steps { with_eta },
            Sign::Parallel => Relation::Parallel,
            _ if marks.rules == Rules::default() => Relation::Step(Rules::BETA_DELTA),
            _ => Relation::Step(marks.rules),
        })
    }

    fn sign(&mut self, marks: &mut Decorations) -> Option<Sign> {
        // `-b>`
        if let [b'-', letter @ (b'a' | b'b' | b'd' | b'e'), b'>', ..] = *self.rest().as_bytes() {
            marks.add(letter.into());
            self.at += "-b>".len();
            return Some(Sign::Arrow);
        }
        let start = self.at;
        let newer = self
            .reads_written_work()
            .then(|| self.newer_sign(marks))
            .flatten();
        let sign = newer.or_else(|| self.sign_among(&SIGNS))?;
        let spelling = &self.text[start..self.at];
        if spelling.starts_with('\\') {
            // `\top` is another command, and `\to. to` is a λ.
            let is_command = !self
                .rest()
                .starts_with(|next: char| next.is_ascii_alphabetic());
            if !is_command || (!self.latex && self.binders_and_dot_follow_on_word()) {
                return None;
            }
            self.latex = true;
        }
        if spelling == LABELLED_ARROW && self.eat(&["{"]) {
            self.marks_in_braces(marks);
        }
        // `M ->b N` has a letter for its rule, and `M ->b` ends in the variable.
        if let [letter @ (b'a' | b'b' | b'd' | b'e'), next, ..] = *self.rest().as_bytes()
            && (spelling.starts_with("->") || spelling.ends_with("->"))
            && (next == b'*' || (next == b' ' && self.term_follows(1)))
        {
            marks.add(letter.into());
            self.at += 1;
        }
        Some(sign)
    }

    fn sign_among(&mut self, signs: &[(&[&str], Sign)]) -> Option<Sign> {
        signs
            .iter()
            .find(|(spellings, _)| self.eat(spellings))
            .map(|&(_, sign)| sign)
    }

    /// The length of an arrow such as `-->`, `—>` or `--β->` that begins here, and its letter.
    fn long_arrow(&self) -> Option<(usize, Option<char>)> {
        let ahead = self.rest().starts_with(DASHES).then(|| self.ahead())?;
        let after_tail = ahead.trim_start_matches(DASHES);
        let letter = after_tail
            .chars()
            .next()
            .filter(|&it| LETTERS_IN_ARROWS.contains(it));
        let after_letter =
            after_tail[letter.map_or(0, char::len_utf8)..].trim_start_matches(DASHES);
        let length = ahead.len() - after_letter.strip_prefix('>')?.len();
        (length > "->".len()).then_some((length, letter))
    }

    pub(super) fn is_at_long_arrow(&self) -> bool {
        !self.awaits_dot && self.rest().starts_with("--") && self.long_arrow().is_some()
    }

    fn newer_sign(&mut self, marks: &mut Decorations) -> Option<Sign> {
        if let Some((length, letter)) = self.long_arrow() {
            self.at += length;
            letter.into_iter().for_each(|letter| marks.add(letter));
            return Some(if self.eat(&[">"]) {
                Sign::DoubleHeaded
            } else {
                Sign::Arrow
            });
        }
        // A bare `=>` may be JavaScript's, so `notation` decides it.
        let is_marked =
            |after: &str| after.starts_with(['*', '^', 'β', 'ᵦ']) || after.starts_with("_β");
        if self.rest().strip_prefix("=>").is_some_and(is_marked) && self.eat(&["=>"]) {
            return Some(Sign::Arrow);
        }
        self.sign_among(&NEWER_SIGNS)
    }

    fn binders_and_dot_follow_on_word(&self) -> bool {
        !self.rest().starts_with('_') && self.binders_and_dot_follow()
    }

    fn term_follows(&self, skipped: usize) -> bool {
        let rest = self.rest()[skipped..].trim_start_matches(' ');
        rest.starts_with(|next| in_name(next) || "([\\λ".contains(next))
    }

    /// Takes one letter or star, or a whole subscript or superscript.
    fn mark(&mut self, marks: &mut Decorations) -> bool {
        let is_markdown = self.reads_written_work()
            && self.rest().starts_with("**")
            && self.opening_mark().is_some();
        if is_markdown || (self.open_markup == Some("**") && self.is_at_closing_mark()) {
            return false;
        }
        if self.edition == Edition::Current
            && let Some(count) = self.raised_number()
        {
            (marks.is_many, marks.count) = (true, Some(count));
        } else if self.eat(&["*", "∗", "^*", "^{*}", "^{\\ast}", "^\\ast"]) {
            marks.is_many = true;
        } else if self.eat(&["^"]) {
            self.count();
            marks.is_many = true;
        } else if self.eat(&["_{"]) {
            self.marks_in_braces(marks);
        } else {
            let start = self.at;
            let is_subscript = self.eat(&["_"]);
            if !self.letter(marks, is_subscript) {
                self.at = start;
                return false;
            }
        }
        true
    }

    fn marks_in_braces(&mut self, marks: &mut Decorations) {
        loop {
            if self.eat(&["*", "^*"]) {
                marks.is_many = true;
            } else if !self.eat(&[" ", ","]) && !self.letter(marks, true) {
                break;
            }
        }
        self.eat(&["}"]);
    }

    fn letter(&mut self, marks: &mut Decorations, is_subscript: bool) -> bool {
        let greek = [
            ("α", 'α'),
            ("β", 'β'),
            ("δ", 'δ'),
            ("η", 'η'),
            ("ᵦ", 'β'),
            ("𝛽", 'β'),
            ("𝛼", 'α'),
        ];
        let commands = [
            ("\\alpha", 'α'),
            ("\\beta", 'β'),
            ("\\delta", 'δ'),
            ("\\eta", 'η'),
        ];
        let words = [
            ("alpha", 'α'),
            ("beta", 'β'),
            ("delta", 'δ'),
            ("eta", 'η'),
            ("a", 'α'),
            ("b", 'β'),
        ];
        let spelt = strip(self.rest(), &commands).or(strip(self.rest(), &words));
        let Some((rest, letter)) = strip(self.rest(), &greek).or(spelt.filter(|_| is_subscript))
        else {
            return false;
        };
        marks.add(letter);
        self.at = self.text.len() - rest.len();
        true
    }

    /// A count that is not checked: the `n` of `→^n`, or any count before the third edition.
    fn count(&mut self) {
        let start = self.at;
        self.eat(&["{"]);
        self.at = self.text.len()
            - self
                .rest()
                .trim_start_matches(|it: char| it.is_ascii_digit())
                .len();
        if self.edition == Edition::Current {
            self.at += name_length(self.rest());
        }
        self.eat(&["}"]);
        let message = "This is read as “→*”: the count of its steps is not checked.";
        self.report.notice(Diagnostic::new(start..self.at, message));
    }
}
