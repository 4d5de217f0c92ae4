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
export type Edition = 1 | 2 | 3 | 4;
/** @internal */
export type Names = "auto" | "words" | "letters";
/** @internal */
export type Notation = "paper" | "barendregt" | "plfa" | "pierce";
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
