//! A term's Tromp diagram. An abstraction is a bar, a variable hangs from its binder's bar, and an
//! application joins two such lines.

use super::Cast;
use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Ink, Item, Kind, Label, Scene, Stroke};
use lambda_diamond::print::{Extent, Printed};
use lambda_diamond::term::Dir;

const ROW: f32 = LINE;
const LEAST_WIDTH: f32 = 4.5 * COLUMN;
/// How far an abstraction's bar reaches beyond its lines.
const OVERHANG: f32 = 18.0;
/// Half the width of a line, which an application's bar covers to make a square corner.
const CORNER: f32 = 2.5;

/// Where a subterm is.
#[derive(Clone, Copy, Default)]
struct Place {
    top: f32,
    bottom: f32,
    /// Across, its first and its last line.
    first: f32,
    last: f32,
    /// Its first line runs down until it is the argument of something.
    end: f32,
}

fn name(printed: &Printed, cast: &Cast, extent: &Extent) -> Label {
    match extent.bound_by {
        Some(_) => Label::default(),
        None => cast.label(printed, false, &extent.span),
    }
}

/// The width of each subterm.
fn widths(printed: &Printed, cast: &Cast) -> Vec<f32> {
    let mut widths = vec![0.0; printed.extents.len()];
    for (at, extent) in printed.extents.iter().enumerate().rev() {
        widths[at] = match extent.children {
            [None, _] => name(printed, cast, extent).width().max(LEAST_WIDTH),
            children => children.iter().flatten().map(|&child| widths[child]).sum(),
        };
    }
    for (occurrence, argument) in cast.holes() {
        widths[occurrence] = widths[argument];
    }
    widths
}

fn places(printed: &Printed, cast: &Cast) -> Vec<Place> {
    let extents = &printed.extents;
    let widths = widths(printed, cast);
    let mut places = vec![Place::default(); extents.len()];
    let mut right = 0.0;
    for (at, extent) in extents.iter().enumerate() {
        places[at].top = match extent.parent {
            Some((parent, Dir::Body)) => places[parent].top + ROW,
            Some((parent, _)) => places[parent].top,
            None => 0.0,
        };
        if extent.children[0].is_none() {
            let own_width = name(printed, cast, extent).width().max(LEAST_WIDTH);
            places[at].first = right + own_width / 2.0;
            places[at].last = right + widths[at] - own_width / 2.0;
            places[at].bottom = places[at].top - ROW;
            right += widths[at];
        }
    }
    for (at, extent) in extents.iter().enumerate().rev() {
        let [Some(left), argument] = extent.children else {
            continue;
        };
        let (left, right) = (places[left], places[argument.unwrap_or(left)]);
        places[at].first = left.first;
        places[at].last = right.last;
        places[at].bottom = left.bottom.max(right.bottom) + argument.map_or(0.0, |_| ROW);
    }
    for (at, extent) in extents.iter().enumerate() {
        places[at].end = match extent.parent {
            Some((parent, Dir::Argument)) => places[parent].bottom,
            Some((parent, _)) => places[parent].end,
            None => places[at].bottom + ROW,
        };
    }
    places
}

/// Gives the item of each knob.
pub(crate) fn tromp_diagram(printed: &Printed, cast: &Cast) -> (Scene, Vec<Item>) {
    let places = places(printed, cast);
    let mut scene = Scene::default();
    for (at, extent) in printed.extents.iter().enumerate() {
        let (place, actor) = (places[at], cast.actors[at]);
        if cast.is_gone(at) {
            continue;
        }
        // The λ of a redex has the redex's colour.
        let redex = match (extent.children, extent.parent) {
            ([Some(_), None], Some((parent, Dir::Function))) => cast.actors[parent].knob,
            ([_, Some(_)], _) => actor.knob,
            _ => None,
        };
        let ink = redex.map(|knob| knob.ink).or(cast.light(at));
        let ends = match extent.children {
            [_, Some(argument)] => [place.first - CORNER, places[argument].first + CORNER]
                .map(|x| point(x, place.bottom)),
            [Some(_), None] => {
                [place.first - OVERHANG, place.last + OVERHANG].map(|x| point(x, place.top))
            }
            [None, None] => {
                let start = extent.bound_by.map_or(-ROW, |binder| places[binder].top);
                [start, place.end].map(|y| point(place.first, y))
            }
        };
        let bar = scene.polyline(&ends, Stroke::Bar, ink.unwrap_or(Ink::TEXT));
        scene.identify_ends(bar, actor.identity);
        if extent.children[0].is_none() && extent.bound_by.is_none() {
            let word = scene.node(ends[0], Kind::Word, Ink::TEXT, &name(printed, cast, extent));
            scene.identify(word, actor.identity);
        }
    }
    let mut items = Vec::new();
    for (at, knob) in cast.knobs() {
        let place = match printed.extents[at].children {
            [_, Some(argument)] => point(places[argument].first, places[at].bottom),
            _ => point(places[at].last, places[at].top),
        };
        let number = Label::words(&knob.number.to_string());
        items.push(Item::node(scene.node(place, Kind::Knob, knob.ink, &number)));
    }
    (scene.finish(), items)
}
