//! A scene with its text equivalent, and reductions to lay over the graph.

use super::tagged::Tagged;
use crate::error::counted;
use crate::scene::layout::Arrow;
use crate::scene::{Ink, Item, Scene, Stroke};
use crate::term::Path;
use serde::{Serialize, Serializer};
use tsify::Tsify;

/// Something in a picture that can be read out, and perhaps chosen.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Spot {
    pub(super) item: u32,
    pub(super) text: String,
    /// The steps that choosing it makes. Absent if it cannot be chosen.
    pub(super) steps: Option<Vec<Path>>,
    /// The spot whose steps come before these.
    pub(super) after: Option<usize>,
    /// For a spot that means something other than steps, what the view gives back when it is
    /// chosen.
    pub(super) key: Option<String>,
}

impl Spot {
    pub(super) fn new(item: Item, text: String) -> Spot {
        Spot {
            item: item.0,
            text,
            steps: None,
            after: None,
            key: None,
        }
    }

    pub(super) fn reached(self, after: Option<usize>, steps: Vec<Path>) -> Spot {
        Spot {
            after,
            steps: Some(steps),
            ..self
        }
    }

    /// It can be chosen, and makes no step of its own.
    pub(super) fn choosable(self) -> Spot {
        self.reached(None, Vec::new())
    }
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Picture {
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    pub(super) scene: Scene,
    pub(super) summary: String,
    pub(super) spots: Vec<Spot>,
}

/// A scene that a motion passes through, after so many beats.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Beat {
    #[serde(serialize_with = "as_bytes")]
    #[tsify(type = "Uint8Array")]
    pub(super) scene: Scene,
    pub(super) time: f32,
}

impl Beat {
    pub(super) fn all<const N: usize>(scenes: [Scene; N], times: [f32; N]) -> Vec<Beat> {
        let beat = |(scene, time)| Beat { scene, time };
        scenes.into_iter().zip(times).map(beat).collect()
    }
}

fn as_bytes<S: Serializer>(scene: &Scene, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytemuck::cast_slice(&scene.to_words()))
}

/// A reduction to lay over the graph.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Route {
    pub(super) name: String,
    /// The first `skip` of them only lead to its start.
    steps: Vec<Path>,
    skip: usize,
}

impl Route {
    pub(super) fn new(name: &str, lead: &[Path], steps: &[Path]) -> Route {
        Route {
            name: format!("{name}: {}", counted(steps.len(), "step")),
            steps: [lead, steps].concat(),
            skip: lead.len(),
        }
    }
}

/// A parallel step on the tagged redexes. If they have one colour, so has the arrow.
pub(super) fn parallel_arrow(redexes: &Tagged) -> Arrow {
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
