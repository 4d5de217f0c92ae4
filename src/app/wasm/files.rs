//! Files, for the page and the command line.

use super::boundary::{Result, plain, typed};
use crate::course::homework::{
    FileKind, HandIn, Submission, decode, is_archive, submissions_in, zipped,
};
use crate::limits::{MAX_ARCHIVE_BYTES, MAX_FILE_BYTES};
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// @internal
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Result<String> {
    Ok(decode(bytes)?)
}

/// @internal
#[wasm_bindgen(js_name = kindOfFile)]
pub fn kind_of_file(text: &str) -> Result<Ts<FileKind>> {
    plain(FileKind::of(text))
}

/// @internal
#[wasm_bindgen(js_name = writeHandIn)]
pub fn write_hand_in(hand_in: Ts<HandIn>) -> Result<String> {
    Ok(typed(hand_in)?.write())
}

/// The size beyond which a file of this name is refused before it is read.
/// @internal
#[wasm_bindgen(js_name = mostBytes)]
pub fn most_bytes(file: &str) -> usize {
    if is_archive(file) {
        MAX_ARCHIVE_BYTES
    } else {
        MAX_FILE_BYTES
    }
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
