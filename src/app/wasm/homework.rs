//! Hand-ins and zips, for the page and the command line.

use super::boundary::{Result, plain, typed};
use crate::course::homework::{HandIn, Submission, submissions_in, zipped};
use tsify::Ts;
use wasm_bindgen::prelude::*;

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
