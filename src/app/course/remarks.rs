//! Students add words to an answer, as in `a (by normal order)`. The reader would take those for arguments.

use super::exercise::{Answer, Exercise, Verdict};
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;

/// Any longer word with a vowel is prose too. A short one could as well be letters side by side.
const SHORT_WORDS: [&str; 12] = [
    "as", "by", "is", "it", "so", "to", "the", "one", "has", "via", "step", "this",
];

/// Whether a word stands between a λ and its dot.
fn is_binder(word: &str, answer: &str) -> bool {
    let mut heads = answer
        .split(['λ', '\\'])
        .skip(1)
        .filter_map(|it| it.split(['.', '>']).next());
    heads.any(|head| head.split_whitespace().any(|name| name == word))
}

/// Where the remark begins that has a word at `at`: at its bracket, if it has one.
fn start_of_remark(line: &str, at: usize) -> usize {
    let mut open = Vec::new();
    for (place, sign) in line[..at].char_indices() {
        match sign {
            '(' => open.push(place),
            ')' => _ = open.pop(),
            _ => {}
        }
    }
    open.pop().unwrap_or(at)
}

/// Each line up to its first word of prose. No name of the question is prose.
pub(crate) fn without_remarks(calculus: &Calculus, answer: &str) -> String {
    let is_prose = |word: &str| {
        let plain = word.to_ascii_lowercase();
        let is_long = word.len() > 4 && plain.contains(['a', 'e', 'i', 'o', 'u']);
        (is_long || SHORT_WORDS.contains(&&*plain))
            && word.bytes().skip(1).all(|it| it.is_ascii_lowercase())
            && calculus.store.symbols.find(word).is_none()
            && !["false", "holds", "lambda", "omega"].contains(&&*plain)
            && !is_binder(word, answer)
    };
    let kept = answer.lines().map(|line| {
        let line = line.split_once("-- ").map_or(line, |it| it.0);
        let mut at = 0;
        for piece in line.split_inclusive(|it: char| !it.is_alphanumeric()) {
            if is_prose(piece.trim_end_matches(|it: char| !it.is_alphanumeric())) {
                return line[..start_of_remark(line, at)]
                    .trim_end_matches([' ', ',', ';', ':', '-']);
            }
            at += piece.len();
        }
        line
    });
    Vec::from_iter(kept)
        .join("\n")
        .replace("Omega", "Ω")
        .replace("\\Ω", "Ω")
}

/// An answer is right too if it is right without its remarks. Otherwise it is judged as it stands.
pub(crate) fn mark_as_meant(
    exercise: &dyn Exercise,
    calculus: &mut Calculus,
    answer: &Answer,
) -> Result<Verdict> {
    /// In bytes. Looking for remarks takes time quadratic in an answer.
    const LONGEST: usize = 4_000;
    if let Answer::Typed(text) = answer
        && text.len() <= LONGEST
        && let bare = without_remarks(calculus, text)
        && bare.trim() != text.trim()
        && let Ok(Verdict::Right) = exercise.mark(&mut calculus.clone(), &Answer::Typed(bare))
    {
        return Ok(Verdict::Right);
    }
    exercise.mark(calculus, answer)
}
