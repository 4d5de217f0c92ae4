//! Lessons, paper and homework, for the page and the command line. None of it needs a session.

use super::boundary::{Result, invalid, plain, typed};
use crate::course::homework::{
    ClassList, Gradebook, HandIn, Homework, Marked, Marks, Submission, submissions_in, zipped,
};
use crate::course::library::{Library, LibraryRequest};
use crate::course::paper::{Paper, PaperRequest};
use crate::course::{Generated, Lesson, ShownLesson};
use crate::prose::Caption;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// `views` has the names of the page's views.
/// @internal
#[wasm_bindgen(js_name = readLesson)]
pub fn read_lesson(text: &str, views: Vec<String>) -> Result<Ts<ShownLesson>> {
    plain(ShownLesson::of(Lesson::read(text, &views)?))
}

/// A line of the page's own, in which backticks set a term.
/// @internal
#[wasm_bindgen(js_name = readCaption)]
pub fn read_caption(text: &str) -> Result<Ts<Caption>> {
    plain(Caption::with_terms(text))
}

/// @internal
#[wasm_bindgen(js_name = personalQuestion)]
pub fn personal_question(lesson: &str, page: usize, name: &str) -> Result<Ts<Generated>> {
    let lesson = Lesson::read(lesson, &[])?;
    let made = lesson
        .pages
        .get(page)
        .and_then(|page| page.personal_to(name));
    plain(made.ok_or_else(|| invalid("This page is the same for every student."))??)
}

/// @internal
#[wasm_bindgen(js_name = readLibrary)]
pub fn read_library(request: Ts<LibraryRequest>) -> Result<Ts<Library>> {
    plain(typed(request)?.read())
}

/// @internal
#[wasm_bindgen(js_name = setPaper)]
pub fn set_paper(request: Ts<PaperRequest>) -> Result<Ts<Paper>> {
    plain(typed(request)?.set()?)
}

/// @internal
#[wasm_bindgen(js_name = markHomework)]
pub fn mark_homework(homework: Ts<Homework>) -> Result<Ts<Marked>> {
    plain(typed(homework)?.mark()?)
}

/// @internal
#[wasm_bindgen(js_name = closeGradebook)]
pub fn close_gradebook(gradebook: Ts<Gradebook>) -> Result<Ts<Marks>> {
    plain(typed(gradebook)?.close()?)
}

/// The first rows of a class list, if the teacher has to say which column is which.
/// @internal
#[wasm_bindgen(js_name = unknownRows)]
pub fn unknown_rows(list: Ts<ClassList>) -> Result<Ts<UnknownRows>> {
    plain(UnknownRows {
        rows: typed(list)?.unknown_rows(),
    })
}

/// @internal
#[derive(serde::Serialize, tsify::Tsify)]
pub struct UnknownRows {
    rows: Option<Vec<Vec<String>>>,
}

/// @internal
#[wasm_bindgen(js_name = writeHandIn)]
pub fn write_hand_in(hand_in: Ts<HandIn>) -> Result<String> {
    Ok(typed(hand_in)?.write())
}

/// A file, or all that it holds if it is a zip.
/// @internal
#[wasm_bindgen]
pub fn unpack(file: &str, bytes: &[u8]) -> Result<Vec<Ts<Submission>>> {
    submissions_in(file, bytes).into_iter().map(plain).collect()
}

/// A zip of some files, from their names and their contents.
/// @internal
#[wasm_bindgen]
pub fn pack(names: Vec<String>, contents: Vec<js_sys::Uint8Array>) -> Result<Vec<u8>> {
    let files: Vec<_> = names
        .into_iter()
        .zip(contents.iter().map(js_sys::Uint8Array::to_vec))
        .collect();
    Ok(zipped(&files)?)
}
