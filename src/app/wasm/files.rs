//! Files, for the page and the command line.

use super::boundary::{Result, plain};
use crate::course::homework::{FileKind, decode, is_archive};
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
