//! Marks a class's files against the teacher's own sheet, for the page and the command line alike.

mod archive;
mod elsa;
mod files;
mod hand_in;
mod lesson;
mod marks;
mod reports;
mod student;
#[cfg(test)]
mod tests;

pub(crate) use archive::{is_archive, submissions_in};
pub(crate) use files::{FileKind, decode};
pub(crate) use hand_in::HandIn;
pub(crate) use marks::{Homework, Marks, Submission};
