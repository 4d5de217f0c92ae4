//! Values that the page keeps as the text of the stored formats, and the engine as types.

use super::moves::Move;
use crate::course::Kind;
use crate::reduce::Strategy;
use crate::syntax::Names;
use crate::term::{Passing, Path};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

macro_rules! as_text {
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

as_text!(Kind, Move, Names, Passing, Path, Strategy);
