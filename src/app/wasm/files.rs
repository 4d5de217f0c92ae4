//! Files, for the page and the command line.

use super::boundary::{Result, plain, typed};
use crate::course::homework::{FileKind, HandIn, decode};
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
