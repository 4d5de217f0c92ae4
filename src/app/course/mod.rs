//! Lessons and their exercises. An answer is marked by the calculus, up to α, so a lesson holds
//! none.

pub(crate) mod claims;
mod exercise;
mod generate;
pub(crate) mod homework;
mod kinds;
mod lesson;
pub(crate) mod library;
mod page;
pub(crate) mod paper;
mod places;
pub(crate) mod proofs;
pub(crate) mod remarks;
#[cfg(test)]
mod seeds;
mod shown;
#[cfg(test)]
mod tests;
mod typed_term;
mod wording;
mod writer;

pub(crate) use exercise::{
    Aid, Answer, Handle, Input, Opening, Place, Presentation, Problem, Sheet, Verdict, Worked,
};
pub(crate) use generate::{Generated, yields_to_guessing};
pub(crate) use kinds::{Kind, as_yes_or_no};
pub(crate) use lesson::Lesson;
#[cfg(test)]
pub(crate) use lesson::VERSION;
pub(crate) use page::Page;
pub(crate) use shown::ShownLesson;
pub(crate) use typed_term::{read_term, result_in};
pub(crate) use writer::Writer;
