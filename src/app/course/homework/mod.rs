//! Marks a class's files against the teacher's own sheet, for the page and the command line alike.

mod archive;
mod class;
mod delivery;
mod elsa;
mod feedback;
mod files;
mod gradebook;
mod hand_in;
mod lesson;
mod marking;
mod marks;
mod names;
mod platforms;
mod reports;
mod students;
#[cfg(test)]
mod tests;

pub(crate) use archive::{is_archive, submissions_in, zipped};
pub(crate) use class::ClassList;
pub(crate) use files::{FileKind, decode};
pub(crate) use gradebook::{Gradebook, Marks};
pub(crate) use hand_in::HandIn;
pub(crate) use marks::{Homework, Marked, Submission};
