//! Values and errors on their way to and from JavaScript. Arguments are checked here, since a caller can pass anything.

use crate::error::{Error, Limit, Result, excerpt};
use crate::limits::MAX_DOCUMENT_BYTES;
use crate::reduce::Options;
use crate::syntax::Names;
use crate::term::{Passing, Path};
use js_sys::{Array, JsString, Reflect};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

impl From<Error> for JsValue {
    fn from(error: Error) -> JsValue {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Error::Syntax { place, .. } = error {
            for (key, number) in [("line", place.line), ("column", place.column)] {
                _ = Reflect::set(&thrown, &key.into(), &number.into());
            }
        }
        thrown.into()
    }
}

pub(crate) use crate::error::invalid;

/// A result as a plain object.
pub(crate) fn plain<T: Tsify + Serialize>(value: T) -> Result<Ts<T>> {
    value
        .into_ts()
        .map_err(|_| invalid("The result cannot be given to JavaScript."))
}

pub(crate) fn text(value: &JsValue, what: &str) -> Result<String> {
    let string = value
        .dyn_ref::<JsString>()
        .ok_or_else(|| invalid(format!("{what} must be a string.")))?;
    // A unit of UTF-16 is at least a byte of UTF-8, so an enormous string is refused before it is copied.
    if string.length() as usize > MAX_DOCUMENT_BYTES {
        Err(Limit::Document.into())
    } else {
        Ok(string.into())
    }
}

pub(crate) fn path(value: &JsValue) -> Result<Path> {
    text(value, "A path")?.parse()
}

pub(crate) fn paths(value: &JsValue) -> Result<Vec<Path>> {
    let array = value
        .dyn_ref::<Array>()
        .ok_or_else(|| invalid("Paths must be an array of strings."))?;
    let (mut paths, mut bytes) = (Vec::new(), 0);
    for (at, element) in array.iter().enumerate() {
        paths.push(
            path(&element)
                .map_err(|error| invalid(format!("Path {} is invalid. {error}", at + 1)))?,
        );
        bytes += size_of::<Path>() + paths[at].0.len();
        if bytes > 16 * MAX_DOCUMENT_BYTES {
            return Err(Limit::Memory.into());
        }
    }
    Ok(paths)
}

pub(crate) fn parse_paths(texts: &[String]) -> Result<Vec<Path>> {
    texts.iter().map(|text| text.parse()).collect()
}

pub(crate) fn spell<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Vec<String> {
    paths.into_iter().map(Path::to_string).collect()
}

/// `Infinity` counts as the largest number.
pub(crate) fn whole_number(value: &JsValue, what: &str) -> Result<u64> {
    let number = value
        .as_f64()
        .filter(|number| *number >= 0.0 && number.floor() == *number);
    number
        .map(|number| number as u64)
        .ok_or_else(|| invalid(format!("{what} must be a whole number, 0 or more.")))
}

/// An object of options, which may be left out.
pub(crate) struct Settings<'a>(&'a JsValue);

impl Settings<'_> {
    pub fn of(value: &JsValue) -> Result<Settings<'_>> {
        match value.is_object() || value.is_null_or_undefined() {
            true => Ok(Settings(value)),
            false => Err(invalid("The options must be an object.")),
        }
    }

    fn get(&self, key: &str) -> Option<JsValue> {
        self.0
            .is_object()
            .then(|| Reflect::get(self.0, &key.into()).ok())?
            .filter(|value| !value.is_undefined())
    }

    pub fn text(&self, key: &str, default: &str) -> Result<String> {
        self.get(key)
            .map_or(Ok(default.to_owned()), |value| text(&value, key))
    }

    pub fn number(&self, key: &str, default: u64) -> Result<u64> {
        self.get(key)
            .map_or(Ok(default), |value| whole_number(&value, key))
    }

    fn flag(&self, key: &str, default: bool) -> Result<bool> {
        self.get(key)
            .map_or(Some(default), |value| value.as_bool())
            .ok_or_else(|| invalid(format!("{key} must be true or false.")))
    }

    pub fn options(&self) -> Result<Options> {
        let refuse = |key: &str, choices: &str, found: &str| {
            invalid(format!(
                "{key} must be {choices}, not \"{}\".",
                excerpt(found)
            ))
        };
        let passing = match self.text("passing", "name")?.as_str() {
            "name" => Passing::Name,
            "value" => Passing::Value,
            other => return Err(refuse("passing", "\"name\" or \"value\"", other)),
        };
        let names = match self.text("names", "auto")?.as_str() {
            "auto" => Names::Auto,
            "words" => Names::Words,
            "letters" => Names::Letters,
            other => return Err(refuse("names", "\"auto\", \"words\" or \"letters\"", other)),
        };
        Ok(Options {
            passing,
            names,
            eta: self.flag("eta", false)?,
            prelude: self.flag("prelude", true)?,
        })
    }
}
