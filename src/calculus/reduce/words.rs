//! The words for the options, in lessons, in stored work and in the JavaScript API.

use super::Strategy;
use crate::error::{Error, Result, excerpt, invalid};
use crate::print::Notation;
use crate::read::{Edition, Names};
use crate::term::{Passing, Path};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::str::FromStr;

impl Passing {
    #[doc(hidden)]
    pub const ALL: [Passing; 2] = [Passing::Name, Passing::Value];
}

impl Names {
    #[doc(hidden)]
    pub const ALL: [Names; 3] = [Names::Auto, Names::Words, Names::Letters];
}

impl fmt::Display for Passing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Passing::Name => "name",
            Passing::Value => "value",
        })
    }
}

impl fmt::Display for Names {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Names::Auto => "auto",
            Names::Words => "words",
            Names::Letters => "letters",
        })
    }
}

fn read<T: fmt::Display + Copy>(word: &str, choices: &[T], expected: &str) -> Result<T> {
    let found = choices
        .iter()
        .copied()
        .find(|choice| choice.to_string() == word);
    found.ok_or_else(|| invalid(format!("{expected}, not \"{}\".", excerpt(word))))
}

impl FromStr for Passing {
    type Err = Error;

    fn from_str(word: &str) -> Result<Passing> {
        read(word, &Passing::ALL, r#"passing must be "name" or "value""#)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.conventions().name)
    }
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(word: &str) -> Result<Notation> {
        read(
            word,
            &Notation::ALL,
            r#"notation must be "paper", "barendregt", "plfa" or "pierce""#,
        )
    }
}

impl FromStr for Names {
    type Err = Error;

    fn from_str(word: &str) -> Result<Names> {
        read(
            word,
            &Names::ALL,
            r#"names must be "auto", "words" or "letters""#,
        )
    }
}

/// Stores a type as the text that it prints as and parses from.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_as_text {
    ($($name:ty),*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

stored_as_text!(Names, Notation, Passing, Path, Strategy);

impl serde_core::Serialize for Edition {
    fn serialize<S: serde_core::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_u32(*self as u32 + 1)
    }
}

/// An edition is stored as its number, from 1.
impl<'de> serde_core::Deserialize<'de> for Edition {
    fn deserialize<D: serde_core::Deserializer<'de>>(source: D) -> Result<Edition, D::Error> {
        let number = u32::deserialize(source)?;
        Edition::numbered(number)
            .ok_or_else(|| serde_core::de::Error::custom("There is no such edition."))
    }
}
