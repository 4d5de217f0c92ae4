//! The many spellings of the relations in a chain.

use super::characters::{in_name, name_length};
use super::marks::LABELLED_BACKWARDS;
use super::{Kind, Lexer};
use crate::read::Edition;
use crate::read::diagnostic::Diagnostic;
use crate::read::relation::{ElsaClaim, ElsaOperator, Marks, NormalForm, Relation, Rules};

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
pub(super) enum Sign {
    BothWays,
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
const TILDE: &str = "In a chain, “~>” is read as “→”, which is any step. Only in a derivation is it the left step “↬”.";
const DASHES: [char; 4] = ['-', '–', '—', '−'];
const LETTERS_IN_ARROWS: &str = "αβδηabde";

/// What is written on a sign.
#[derive(Default, PartialEq)]
pub(super) struct Decorations {
    alpha: bool,
    rules: Rules,
    pub is_many: bool,
    count: Option<u32>,
    /// `=_{def}`
    pub is_definition: bool,
    /// A number that is not raised: the label of `⇒_4`, or the 1 of `▷_{1β}`.
    pub number: Option<u32>,
    pub further: Marks,
}

impl Decorations {
    /// Marks that make no sense on this sign are not understood.
    fn marks_on(&self, sign: Sign, relation: Relation) -> Marks {
        let label = self.number.filter(|_| relation == Relation::Parallel);
        let is_single = matches!(relation, Relation::Step(_));
        let has_odd_number = self
            .number
            .is_some_and(|it| label.is_none() && !(it == 1 && is_single));
        let has_odd_strategy = self.further.strategy.is_some()
            && !is_single
            && !matches!(relation, Relation::Steps { .. });
        let is_either_step = sign == Sign::BothWays && !self.is_many;
        Marks {
            label,
            is_unknown: self.further.is_unknown
                || has_odd_number
                || has_odd_strategy
                || is_either_step,
            ..self.further
        }
    }

    fn relation_of(&self, sign: Sign) -> Relation {
        let with_eta = self.rules.eta;
        match (sign, self.count) {
            _ if (self.alpha || self.is_definition) && self.rules == Rules::default() => {
                Relation::Alpha
            }
            (Sign::Equals | Sign::BothWays, _) => Relation::Convertible { with_eta },
            (Sign::Left, count) => Relation::Left {
                count: count.or((!self.is_many).then_some(1)),
            },
            (Sign::Arrow, Some(count)) => Relation::Counted { count, with_eta },
            _ if self.is_many || sign == Sign::DoubleHeaded => Relation::Steps { with_eta },
            (Sign::Parallel, _) => Relation::Parallel,
            _ if self.rules == Rules::default() => Relation::Step(Rules::BETA_DELTA),
            _ => Relation::Step(self.rules),
        }
    }

    pub fn add(&mut self, letter: char) {
        match letter {
            'α' | 'a' => self.alpha = true,
            'β' | 'b' => self.rules.beta = true,
            'δ' | 'd' => self.rules.delta = true,
            _ => self.rules.eta = true,
        }
    }
}

pub(super) fn strip<'a, T: Copy>(text: &'a str, table: &[(&str, T)]) -> Option<(&'a str, T)> {
    table
        .iter()
        .find_map(|&(spelling, meaning)| Some((text.strip_prefix(spelling)?, meaning)))
}

impl Lexer<'_> {
    /// Takes a relation, if one starts here. A bare `=` is left for `notation` to decide.
    pub(super) fn relation(&mut self) -> Option<Kind> {
        let start = self.at;
        let kind = self
            .elsa_operator()
            .map(Kind::Relation)
            .or_else(|| self.marked_sign());
        if kind.is_none() {
            self.at = start;
        }
        kind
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

    fn marked_sign(&mut self) -> Option<Kind> {
        let (start, mut marks) = (self.at, Decorations::default());
        let braces = if self.reads_marks() {
            self.marks_before(&mut marks)
        } else {
            0
        };
        let sign = self.sign(&mut marks)?;
        if self.reads_marks()
            && &self.text[start..self.at] == "~>"
            && self.report.notices.iter().all(|it| it.message != TILDE)
        {
            self.report
                .notice(Diagnostic::new(start..self.at, TILDE).or_write("↬"));
        }
        self.latex |= braces > 0;
        for closed in 0..=braces {
            while self.reads_marks() && self.script(&mut marks) || self.mark(&mut marks) {}
            if closed < braces {
                self.eat(&["}"]);
            }
        }
        if sign == Sign::Equals && marks == Decorations::default() {
            return None;
        }
        // Like a bare `=`, this one may define a name.
        if sign == Sign::Equals && marks.is_definition {
            return Some(Kind::Equals);
        }
        let relation = marks.relation_of(sign);
        let further = marks.marks_on(sign, relation);
        if further != Marks::default() {
            self.report.marks.push((start, further));
        }
        Some(Kind::Relation(relation))
    }

    fn sign(&mut self, marks: &mut Decorations) -> Option<Sign> {
        // `-b>`
        if let [b'-', letter @ (b'a' | b'b' | b'd' | b'e'), b'>', ..] = *self.rest().as_bytes() {
            marks.add(letter.into());
            self.at += "-b>".len();
            return Some(Sign::Arrow);
        }
        let start = self.at;
        let newest = self
            .reads_marks()
            .then(|| self.newest_sign(marks))
            .flatten();
        let newer = newest.or_else(|| self.reads_written_work().then(|| self.newer_sign(marks))?);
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
        if [LABELLED_ARROW, LABELLED_BACKWARDS].contains(&spelling) && self.eat(&["{"]) {
            match self.reads_marks() {
                true => self.braced_marks(marks),
                false => self.marks_in_braces(marks),
            }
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

    pub(super) fn sign_among(&mut self, signs: &[(&[&str], Sign)]) -> Option<Sign> {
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
        let has_label = |after: &str| {
            after
                .strip_prefix('_')
                .is_some_and(|it| it.starts_with(|it: char| it.is_ascii_digit()))
        };
        if self.reads_marks()
            && self.rest().strip_prefix("=>").is_some_and(has_label)
            && self.eat(&["=>"])
        {
            return Some(Sign::Parallel);
        }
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

    pub(super) fn term_follows(&self, skipped: usize) -> bool {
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
        if self.edition >= Edition::Third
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
        if self.edition >= Edition::Third {
            self.at += name_length(self.rest());
        }
        self.eat(&["}"]);
        let message = "This is read as “→*”: the count of its steps is not checked.";
        self.report.notice(Diagnostic::new(start..self.at, message));
    }
}
