//! A scene with its text equivalent.

use crate::scene::layout::Arrow;
use crate::scene::{Ink, Item, Scene, Stroke};
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::counted;
use lambda_diamond::term::Path;
use serde::{Serialize, Serializer};
use tsify::Tsify;

/// Something in a picture that can be read out, and perhaps chosen.
/// @internal
#[derive(Clone, Serialize, Tsify)]
pub struct Spot {
    pub(in crate::session) item: u32,
    pub(in crate::session) text: String,
    /// The steps that choosing it makes. Absent if it cannot be chosen.
    pub(in crate::session) steps: Option<Vec<Path>>,
    /// The spot whose steps come before these.
    pub(in crate::session) after: Option<usize>,
    /// For a spot that means something other than steps, what the view gives back when it is
    /// chosen.
    pub(in crate::session) key: Option<String>,
}

impl Spot {
    pub(in crate::session) fn new(item: Item, text: String) -> Spot {
        Spot {
            item: item.0,
            text,
            steps: None,
            after: None,
            key: None,
        }
    }

    pub(in crate::session) fn reached(self, after: Option<usize>, steps: Vec<Path>) -> Spot {
        Spot {
            after,
            steps: Some(steps),
            ..self
        }
    }

    /// It can be chosen, and makes no step of its own.
    pub(in crate::session) fn choosable(self) -> Spot {
        self.reached(None, Vec::new())
    }
}

/// @internal
#[derive(Clone, Serialize, Tsify)]
pub struct Picture {
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    pub(in crate::session) scene: Scene,
    pub(in crate::session) summary: String,
    pub(in crate::session) spots: Vec<Spot>,
}

impl Picture {
    /// A part of a picture, which a lecture has drawn so far. Nothing in it can be chosen yet.
    pub(in crate::session) fn unfinished(scene: Scene, summary: &str) -> Picture {
        Picture {
            scene,
            summary: summary.to_owned(),
            spots: Vec::new(),
        }
    }
}

/// A scene that a motion passes through, after so many beats.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Beat {
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    pub(in crate::session) scene: Scene,
    pub(in crate::session) time: f32,
}

impl Beat {
    pub(in crate::session) fn all<const N: usize>(
        scenes: [Scene; N],
        times: [f32; N],
    ) -> Vec<Beat> {
        let beat = |(scene, time)| Beat { scene, time };
        scenes.into_iter().zip(times).map(beat).collect()
    }
}

/// Labels for some nodes of a large graph.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Labels {
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    pub(in crate::session) scene: Scene,
}

fn as_bytes<S: Serializer>(scene: &Scene, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytemuck::cast_slice(&scene.to_words()))
}

/// A parallel step on the tagged redexes. If they have one colour, so has the arrow.
pub(in crate::session) fn parallel_arrow(redexes: &Tagged) -> Arrow {
    let mut colours = redexes.tags.iter().map(|(_, tag)| tag.colour);
    let Some(first) = colours.next() else {
        return Arrow::new(Stroke::Parallel, Ink::TEXT, "no redex");
    };
    let ink = if colours.all(|colour| colour == first) {
        Ink::colour(first)
    } else {
        Ink::TEXT
    };
    Arrow::new(Stroke::Parallel, ink, counted(redexes.tags.len(), "redex"))
}
