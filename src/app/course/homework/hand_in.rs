//! The file that a student hands in. It holds answers, and no verdicts. See docs/formats.md.

use crate::course::Answer;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::Edition;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

pub(super) const FORMAT: &str = "lambda-diamond hand-in";
const VERSION: u32 = 3;

/// @internal
#[derive(Serialize, Deserialize, Tsify)]
pub struct HandIn {
    /// The sheet's title, and its `@id` if it has one.
    pub lesson: String,
    #[tsify(optional)]
    pub id: Option<String>,
    pub name: String,
    pub answers: Vec<Answered>,
}

/// @internal
#[derive(Serialize, Deserialize, Tsify)]
pub struct Answered {
    pub question: String,
    pub answer: Answer,
    /// The one that the answer was typed under.
    #[serde(default = "edition_of_version_1")]
    pub edition: Edition,
}

fn edition_of_version_1() -> Edition {
    Edition::Second
}

#[derive(Serialize)]
struct File<'a> {
    format: &'a str,
    version: u32,
    #[serde(flatten)]
    hand_in: &'a HandIn,
}

impl HandIn {
    pub fn write(&self) -> String {
        let file = File {
            format: FORMAT,
            version: VERSION,
            hand_in: self,
        };
        serde_json::to_string_pretty(&file).expect("it has only texts and lists") + "\n"
    }

    /// Gives nothing for a file of another kind, and an error for a damaged one.
    pub(super) fn read(text: &str) -> Result<Option<HandIn>> {
        let Ok(source) = serde_json::from_str::<Value>(text) else {
            if text
                .trim_start()
                .chars()
                .next()
                .is_none_or(|first| first == '{')
            {
                return Err(invalid("It is cut off, or is no longer JSON."));
            }
            return Ok(None);
        };
        if source["format"] != FORMAT {
            return Ok(None);
        }
        let version = source["version"].as_f64().unwrap_or(0.0);
        if version > f64::from(VERSION) {
            return Err(invalid(format!(
                "It has version {version}, which needs a newer release of Lambda Diamond."
            )));
        }
        if source["name"]
            .as_str()
            .is_none_or(|name| name.trim().is_empty())
        {
            return Err(invalid("It has no name."));
        }
        match serde_json::from_value(source) {
            Ok(hand_in) if version >= 1.0 && version.fract() == 0.0 => Ok(Some(hand_in)),
            _ => Err(invalid("Its answers make no sense.")),
        }
    }
}
