//! Lessons and their exercises. An answer is marked by the calculus, up to α, so a lesson holds
//! none.

mod exercise;
mod kinds;
mod lesson;
#[cfg(test)]
mod tests;
mod typed_term;
mod words;

pub(crate) use exercise::{Answer, Input, Problem, Role, Sheet, Verdict};
pub(crate) use kinds::Kind;
pub(crate) use lesson::{Lesson, Page};
