//! When two names are those of one student.

use unicode_normalization::UnicodeNormalization;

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
