//! The words for the options, in lessons, in stored work and in the JavaScript API.

use crate::error::{Error, Result, excerpt, invalid};
use crate::syntax::Names;
use crate::term::Passing;
use std::fmt;
use std::str::FromStr;

impl Passing {
    pub(crate) const ALL: [Passing; 2] = [Passing::Name, Passing::Value];
}

impl Names {
    pub(crate) const ALL: [Names; 3] = [Names::Auto, Names::Words, Names::Letters];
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
