//! Values and errors on their way to and from JavaScript. Arguments are checked here, since a
//! caller can pass anything.

use crate::limits::MAX_ARGUMENT_BYTES;
use js_sys::{Array, JsString, Object, Reflect};
use lambda_diamond::error::{Error, Limit, excerpt};
use lambda_diamond::limits::{MAX_CLAIM_LETTERS, MAX_DOCUMENT_BYTES};
use lambda_diamond::reduce::Options;
use lambda_diamond::term::Path;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// An error on its way to JavaScript.
pub struct Thrown(Error);

pub(super) type Result<T, E = Thrown> = std::result::Result<T, E>;

impl<E: Into<Error>> From<E> for Thrown {
    fn from(error: E) -> Thrown {
        Thrown(error.into())
    }
}

pub(super) fn invalid(message: impl Into<String>) -> Thrown {
    Thrown(Error::Invalid(message.into()))
}

impl From<Thrown> for JsValue {
    fn from(Thrown(error): Thrown) -> JsValue {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Error::Syntax { place, .. } = error {
            for (key, number) in [("line", place.line), ("column", place.column)] {
                _ = Reflect::set(&thrown, &key.into(), &number.into());
            }
        }
        thrown.into()
    }
}

/// A result as a plain object.
pub(super) fn plain<T: Tsify + Serialize>(value: T) -> Result<Ts<T>> {
    value
        .into_ts()
        .map_err(|_| invalid("The result cannot be given to JavaScript."))
}

/// A request of the page's own.
pub(super) fn typed<T: Tsify + DeserializeOwned>(value: Ts<T>) -> Result<T> {
    serde_wasm_bindgen::from_value(value.js_value()).map_err(|error| invalid(error.to_string()))
}

pub(super) fn text(value: &JsValue, what: &str) -> Result<String> {
    let string = value
        .dyn_ref::<JsString>()
        .ok_or_else(|| invalid(format!("{what} must be a string.")))?;
    // A unit of UTF-16 is at least a byte of UTF-8, so an enormous string is refused before it is
    // copied.
    if string.length() as usize > MAX_DOCUMENT_BYTES {
        Err(Limit::Document.into())
    } else {
        Ok(string.into())
    }
}

pub(super) fn path(value: &JsValue) -> Result<Path> {
    Ok(text(value, "A path")?.parse()?)
}

pub(super) fn paths(value: &JsValue) -> Result<Vec<Path>> {
    let array = value
        .dyn_ref::<Array>()
        .ok_or_else(|| invalid("Paths must be an array of strings."))?;
    let mut paths = Vec::new();
    let mut bytes = 0;
    for (number, element) in (1..).zip(array.iter()) {
        let path = path(&element)
            .map_err(|Thrown(error)| invalid(format!("Path {number} is invalid. {error}")))?;
        bytes += size_of::<Path>() + path.0.len();
        if bytes > MAX_ARGUMENT_BYTES {
            let most = MAX_ARGUMENT_BYTES >> 20;
            return Err(invalid(format!(
                "The paths are longer than the limit of {most} MB."
            )));
        }
        paths.push(path);
    }
    Ok(paths)
}

pub(super) fn spell<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Vec<String> {
    paths.into_iter().map(Path::to_string).collect()
}

/// The keys of an object, each with its text.
pub(super) fn texts_by_name(value: &JsValue, what: &str) -> Result<Vec<(String, String)>> {
    if value.is_null_or_undefined() {
        return Ok(Vec::new());
    }
    let object = value
        .dyn_ref::<Object>()
        .filter(|it| Object::keys(it).length() as usize <= MAX_CLAIM_LETTERS);
    let object = object.ok_or_else(|| {
        invalid(format!(
            "{what} must be an object with up to {MAX_CLAIM_LETTERS} keys."
        ))
    })?;
    let entry = |key: JsValue| {
        Ok((
            text(&key, "A key")?,
            text(&Reflect::get(object, &key).unwrap_or_default(), "A term")?,
        ))
    };
    Object::keys(object).iter().map(entry).collect()
}

/// `Infinity` counts as the largest number.
pub(super) fn whole_number(value: &JsValue, what: &str) -> Result<u64> {
    let number = value
        .as_f64()
        .filter(|number| *number >= 0.0 && number.floor() == *number);
    number
        .map(|number| number as u64)
        .ok_or_else(|| invalid(format!("{what} must be a whole number, 0 or more.")))
}

/// An object of options, which may be left out.
pub(super) struct Settings<'a>(&'a JsValue);

impl<'a> Settings<'a> {
    /// Another key than the `known` ones is no error, since callers of the first release may pass
    /// some.
    pub fn of(value: &'a JsValue, known: &[&str]) -> Result<Settings<'a>> {
        if value.is_null_or_undefined() {
            return Ok(Settings(value));
        }
        if !value.is_object() {
            return Err(invalid("The options must be an object."));
        }
        let keys = Object::keys(value.unchecked_ref::<Object>());
        for key in keys.iter().filter_map(|key| key.as_string()) {
            if !known.contains(&key.as_str()) {
                let warning = format!(
                    "lambda-diamond ignores the option \"{}\". The options here are {}.",
                    excerpt(&key),
                    known.join(", ")
                );
                web_sys::console::warn_1(&warning.into());
            }
        }
        Ok(Settings(value))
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
        Ok(Options {
            passing: self.text("passing", "name")?.parse()?,
            names: self.text("names", "auto")?.parse()?,
            eta: self.flag("eta", false)?,
            prelude: self.flag("prelude", true)?,
        })
    }
}
