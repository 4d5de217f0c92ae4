//! When two names are those of one student. The class list, the autograder and duplicates all go by this.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// How well two names agree, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Fit {
    /// As Canvas writes one: `lovelaceada`.
    RunTogether,
    /// `Wei Li` and `Li Wei` may be two students.
    AnyOrder,
    /// But for case, accents and apostrophes.
    Unaccented,
    Exact,
    Identifier,
}

/// A longer name is no name, and is only compared exactly.
const MOST_WORDS: usize = 12;
const APOSTROPHES: &str = "'’‘`´ʼʻ";
/// These letters are no base letter with an accent, so Unicode does not take them apart.
const SPELLED_OUT: [(char, &str); 9] = [
    ('ø', "o"),
    ('ł', "l"),
    ('đ', "d"),
    ('ð', "d"),
    ('ı', "i"),
    ('ß', "ss"),
    ('æ', "ae"),
    ('œ', "oe"),
    ('þ', "th"),
];

/// In small letters, without accents and apostrophes.
pub(super) fn plain_words(name: &str) -> Vec<String> {
    let mut plain = String::new();
    for letter in name
        .replace(|it| APOSTROPHES.contains(it), "")
        .nfkd()
        .flat_map(char::to_lowercase)
    {
        match SPELLED_OUT.iter().find(|it| it.0 == letter) {
            Some((_, letters)) => plain += letters,
            None if is_combining_mark(letter) => {}
            None => plain.push(letter),
        }
    }
    let words = plain.split(|it: char| !it.is_alphanumeric());
    words
        .filter(|it| !it.is_empty())
        .map(str::to_owned)
        .collect()
}

/// What a name is looked up by, best first. “Lovelace, Ada” is “Ada Lovelace”.
pub(super) fn sought_as(name: &str) -> Vec<(Fit, String)> {
    let name = match name.split_once(',') {
        Some((family, given)) => format!("{given} {family}"),
        None => name.to_owned(),
    };
    let mut keys = vec![(Fit::Exact, identity(&name))];
    let mut words = plain_words(&name);
    if (1..=MOST_WORDS).contains(&words.len()) {
        keys.push((Fit::Unaccented, words.join(" ")));
        words.sort_unstable();
        keys.push((Fit::AnyOrder, words.join(" ")));
    }
    if let [word] = &words[..] {
        keys.push((Fit::RunTogether, word.clone()));
    }
    keys
}

/// All that a name is found by.
pub(super) fn found_by(name: &str) -> Vec<(Fit, String)> {
    let (mut keys, words) = (sought_as(name), plain_words(name));
    for first in (0..words.len()).filter(|_| words.len() <= MOST_WORDS) {
        keys.push((
            Fit::RunTogether,
            words[first..].concat() + &words[..first].concat(),
        ));
    }
    keys
}

pub(super) fn may_be_one(sought: &str, known: &str) -> bool {
    let known = found_by(known);
    sought_as(sought).iter().any(|key| known.contains(key))
}

/// Whether Canvas could have written a name so. It may drop the letters that are not ASCII.
pub(super) fn is_run_together(written: &str, name: &str) -> bool {
    let [written, name] = [written, name].map(|it| plain_words(it).concat());
    written.chars().all(|letter| name.contains(letter))
}

/// The ways in which keyboards write one name. Each has a seed of its own.
pub(super) fn unicode_forms(name: &str) -> [String; 3] {
    [name.to_owned(), name.nfc().collect(), name.nfd().collect()]
}

/// Equal for the names of one student. `é` may be one character or two.
pub(super) fn identity(name: &str) -> String {
    normalized(name).nfc().collect()
}

/// Case and spacing do not count. Seeds go by this, so it must never change.
fn normalized(name: &str) -> String {
    let name = name.to_lowercase();
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// FNV-1a, which unlike the standard library's hash never changes.
pub(super) fn seed_of(name: &str, question: &str) -> u64 {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let name = normalized(name);
    let bytes = name.bytes().chain(question.bytes());
    bytes.fold(OFFSET, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(PRIME)
    })
}

/// Stored markings know a question or a file by this.
pub(super) fn digest_of(text: &str) -> String {
    format!("{:x}", seed_of("", text))
}
