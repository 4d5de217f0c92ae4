//! The page's one door to a session.

use super::boundary::Result;
use super::boundary::{plain, typed};
use crate::session::{Request, Response, Source};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TEXT_FORMS: &str = r#"
/** @internal */
export type Path = string;
/** @internal */
export type Move = string;
/** @internal */
export type Passing = "name" | "value";
/** @internal */
export type Names = "auto" | "words" | "letters";
"#;

/// @internal
#[wasm_bindgen]
pub struct Session(crate::session::Session);

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new(source: Ts<Source>) -> Result<Session> {
        Ok(Session(crate::session::Session::new(typed(source)?)))
    }

    /// Gives nothing if a long run must be replayed first.
    pub fn ask(&mut self, request: Ts<Request>) -> Result<Option<Ts<Response>>> {
        self.0.ask(typed(request)?)?.map(plain).transpose()
    }
}

/// Two numbers for each line after the first: where it starts in units of UTF-16, and its indentation.
/// @internal
#[wasm_bindgen(js_name = breakLines)]
pub fn break_lines(text: &str, columns: usize) -> Vec<usize> {
    let unit = |unit: u16| char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER);
    let units: Vec<char> = text.encode_utf16().map(unit).collect();
    let breaks = lambda_diamond::print::break_lines(&units, columns);
    breaks
        .into_iter()
        .flat_map(|it| [it.at, it.indent])
        .collect()
}
