//! What makes a node of one scene the same as a node of another.

use bytemuck::{Pod, Zeroable};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A digest of what a node stands for. It is two words, since a scene travels as words.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Key([u32; 2]);

impl Key {
    pub const NONE: Key = Key([0; 2]);

    pub fn of(meaning: impl Hash) -> Key {
        let mut hasher = DefaultHasher::new();
        meaning.hash(&mut hasher);
        Key(bytemuck::cast(hasher.finish()))
    }
}

#[derive(Debug, Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Identity {
    pub(super) key: Key,
    /// What the node grows out of, or shrinks into, where the other scene does not have it. With
    /// two origins it comes from both, and the two meet.
    pub(super) origins: [Key; 2],
}

impl Identity {
    pub fn new(key: Key, origin: Key) -> Identity {
        Identity {
            key,
            origins: [origin, Key::NONE],
        }
    }

    pub fn meeting(key: Key, origins: [Key; 2]) -> Identity {
        Identity { key, origins }
    }

    /// For one of several nodes that draw the same thing, such as the two ends of a bar.
    pub(super) fn part(self, name: &str) -> Identity {
        let part = |key| {
            if key == Key::NONE {
                key
            } else {
                Key::of((key, name))
            }
        };
        Identity {
            key: part(self.key),
            origins: self.origins.map(part),
        }
    }
}
