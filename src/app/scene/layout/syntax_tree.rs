//! A term's syntax tree, with a dotted line from each bound variable to its binder.

use super::trees::unfinished_tree;
use super::{Cast, TreeNode};
use crate::scene::{Ink, Item, Kind, Label, Scene, Stroke};
use lambda_diamond::print::{Extent, Printed};

/// Gives the item of each knob.
pub(crate) fn syntax_tree(printed: &Printed, cast: &Cast) -> (Scene, Vec<Item>) {
    let node = |(at, extent): (usize, &Extent)| {
        let mut label = match extent.children {
            [Some(_), Some(_)] => Label::words("@"),
            [Some(_), None] => cast.label(printed, true, &extent.binder),
            [None, _] => cast.label(printed, false, &extent.span),
        };
        let knob = cast.actors[at].knob;
        if let Some(knob) = knob {
            label = label.then(&Label::words(&format!(" {}", knob.number)));
        }
        let fill = knob.map(|knob| knob.ink).or(cast.light(at));
        TreeNode {
            parent: extent.parent.map(|(parent, _)| parent),
            label,
            kind: fill.map_or(Kind::Word, |_| Kind::Knob),
            ink: fill.unwrap_or(Ink::TEXT),
        }
    };
    let nodes: Vec<TreeNode> = printed.extents.iter().enumerate().map(node).collect();
    let mut scene = unfinished_tree(&nodes, &cast.holes());
    for (at, extent) in printed.extents.iter().enumerate() {
        scene.identify(at, cast.actors[at].identity);
        if let Some(binder) = extent.bound_by {
            let apart = scene.nodes[at].at - scene.nodes[binder].at;
            let outwards = if apart.x > 0.0 { -1.0 } else { 1.0 };
            let bend = outwards * (0.25 * apart.length()).clamp(26.0, 160.0);
            scene.curve(at, binder, Stroke::Dotted, Ink::ACCENT, bend, &[]);
        }
    }
    let scene = scene.finish().only(|at| !cast.is_gone(at));
    (scene, cast.knobs().map(|(at, _)| Item::node(at)).collect())
}
