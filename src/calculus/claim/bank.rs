//! Claims whose truth is known, for the exercises. A test searches each of them in both calculi.

use crate::term::Passing;

/// A claim of the bank, in one calculus.
#[derive(Debug, Clone, Copy)]
pub struct Banked {
    /// From 1 to 3.
    pub level: u32,
    pub text: &'static str,
    /// Absent if the claim holds.
    pub counterexample: Option<&'static str>,
    /// A sentence, in which backticks set a term.
    pub why: &'static str,
}

pub fn bank(passing: Passing) -> Vec<Banked> {
    entries(include_str!("bank.txt"), passing)
}

/// Properties of `M`. In place of a counterexample, each has a term with the property.
pub fn wanted(passing: Passing) -> Vec<Banked> {
    entries(include_str!("wanted.txt"), passing)
}

/// An entry is a level and a claim, and then a line for each calculus or one for both.
/// Such a line has `yes` or a counterexample, and the reason.
fn entries(text: &'static str, passing: Passing) -> Vec<Banked> {
    let other = if passing == Passing::Name {
        "value:"
    } else {
        "name:"
    };
    let entry = |lines: &'static str| {
        let mut lines = lines.lines();
        let (level, text) = lines.next()?.split_once(' ')?;
        let line = lines.map(str::trim).find(|it| !it.starts_with(other))?;
        let (answer, why) = line
            .trim_start_matches("name:")
            .trim_start_matches("value:")
            .split_once(" | ")?;
        let counterexample = Some(answer.trim()).filter(|&it| it != "yes");
        Some(Banked {
            level: level.parse().ok()?,
            text,
            counterexample,
            why,
        })
    };
    text.split("\n\n").filter_map(entry).collect()
}
