//! The notations in which courses write the theory. This table is all that tells them apart.

/// The star of a complete development in a printed term. No product is written with it.
pub const STAR: char = '﹡';

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Notation {
    /// That of Gheri and Popescu.
    #[default]
    Paper,
    /// That of Barendregt and Takahashi.
    Barendregt,
    Plfa,
    Pierce,
}

/// In a form, `0` is the term, `1` its replacement and `x` the variable. `_` is a space that no line may end at.
pub struct Conventions {
    pub name: &'static str,
    pub letters: [&'static str; 3],
    pub substitution: &'static str,
    pub parallel: &'static str,
    pub cdev: &'static str,
}

#[rustfmt::skip]
const TABLE: [Conventions; 4] = [
    Conventions { name: "paper",      letters: ["X", "Y", "Z"], substitution: "0[1_/_x]",  parallel: "⇒", cdev: "cdev_0" },
    Conventions { name: "barendregt", letters: ["M", "N", "P"], substitution: "0[x_:=_1]", parallel: "⇒", cdev: "0﹡" },
    Conventions { name: "plfa",       letters: ["M", "N", "L"], substitution: "0[x_:=_1]", parallel: "⇛", cdev: "0⁺" },
    Conventions { name: "pierce",     letters: ["t", "s", "u"], substitution: "[x_↦_1]0",  parallel: "⇛", cdev: "cdev_0" },
];

fn filled(form: &str, [term, replacement, x]: [&str; 3]) -> String {
    let part = |character: char| match character {
        '0' => term.to_owned(),
        '1' => replacement.to_owned(),
        'x' => x.to_owned(),
        '_' => " ".to_owned(),
        STAR => "*".to_owned(),
        other => other.to_string(),
    };
    form.chars().map(part).collect()
}

impl Notation {
    pub const ALL: [Notation; 4] = [
        Notation::Paper,
        Notation::Barendregt,
        Notation::Plfa,
        Notation::Pierce,
    ];

    pub fn conventions(self) -> &'static Conventions {
        &TABLE[self as usize]
    }

    /// One of the paper's letters, perhaps with a prime or the `s` of a sequence. Any other word stays.
    pub fn letter(self, word: &str) -> String {
        let stem = word.trim_end_matches(['′', 's']);
        match TABLE[0].letters.iter().position(|&it| it == stem) {
            Some(nth) => format!("{}{}", self.conventions().letters[nth], &word[stem.len()..]),
            None => word.to_owned(),
        }
    }

    /// A substitution on the paper's letters.
    pub fn substituted(self, term: &str, x: &str, replacement: &str) -> String {
        self.restate(&filled(
            self.conventions().substitution,
            [term, replacement, x],
        ))
    }

    /// A sentence of ours, which has the paper's letters, `⇒` and `cdev X`. It must hold no text of a user's.
    ///
    /// For PLFA, “If X ⇒ Y, then Y ⇒ cdev X” becomes “If M ⇛ N, then N ⇛ M⁺”.
    pub fn restate(self, sentence: &str) -> String {
        let conventions = self.conventions();
        let characters = Vec::from_iter(sentence.chars());
        let is_in_word = |it: char| it.is_ascii_alphabetic() || it == '′';
        let chunks = characters.chunk_by(|&a, &b| is_in_word(a) && is_in_word(b));
        let words = Vec::from_iter(chunks.map(String::from_iter));
        let (mut restated, mut rest) = (String::new(), &words[..]);
        loop {
            rest = match rest {
                [cdev, _, letter, after @ ..]
                    if cdev == "cdev"
                        && conventions.cdev.starts_with('0')
                        && self.letter(letter) != *letter =>
                {
                    restated += &filled(conventions.cdev, [&self.letter(letter), "", ""]);
                    after
                }
                [word, after @ ..] => {
                    restated += &self.letter(word).replace('⇒', conventions.parallel);
                    after
                }
                [] => return restated,
            };
        }
    }
}
