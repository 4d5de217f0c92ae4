//! Marks a class's files against the teacher's own sheet, for the page and the command line alike.

mod archive;
mod class;
mod elsa;
mod feedback;
mod files;
mod gradebook;
mod hand_in;
mod lesson;
mod marks;
mod reports;
mod student;
#[cfg(test)]
mod tests;

pub(crate) use archive::{is_archive, submissions_in, zipped};
pub(crate) use files::{FileKind, decode};
pub(crate) use gradebook::{Gradebook, Marks};
pub(crate) use hand_in::HandIn;
pub(crate) use marks::{Homework, Marked, Submission};
