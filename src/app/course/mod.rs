//! Lessons and their exercises. An answer is marked by the calculus, up to α, so a lesson holds
//! none.

mod exercise;
mod generate;
pub(crate) mod homework;
mod kinds;
mod lesson;
mod page;
pub(crate) mod paper;
mod places;
#[cfg(test)]
mod seeds;
#[cfg(test)]
mod tests;
mod typed_term;
mod typesetting;
mod wording;
mod writer;

pub(crate) use exercise::{
    Answer, Handle, Input, Opening, Place, Presentation, Problem, Sheet, Verdict, Worked,
};
pub(crate) use generate::yields_to_guessing;
pub(crate) use kinds::Kind;
pub(crate) use lesson::Lesson;
pub(crate) use page::Page;
pub(crate) use writer::Writer;
