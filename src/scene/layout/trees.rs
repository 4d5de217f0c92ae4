//! Trees: any tree of labels, a term's syntax tree, and its Tromp diagram.

use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Ink, Item, Kind, Label, Scene, Stroke};
use crate::syntax::{Extent, Look, Printed};
use crate::term::{Shape, Store};

pub(crate) struct TreeNode {
    /// It comes earlier in the list.
    pub parent: Option<usize>,
    pub label: Label,
    pub kind: Kind,
    pub ink: Ink,
}

/// The scene's nodes have the same numbers as `nodes`.
pub(crate) fn tree(nodes: &[TreeNode]) -> Scene {
    let scene = unfinished_tree(nodes);
    let root = scene.nodes[0].at;
    scene.finish(root)
}

fn unfinished_tree(nodes: &[TreeNode]) -> Scene {
    let own = |node: usize| nodes[node].label.width() + COLUMN;
    let mut below = vec![0.0_f32; nodes.len()];
    for (at, node) in nodes.iter().enumerate().rev() {
        node.parent
            .into_iter()
            .for_each(|parent| below[parent] += below[at].max(own(at)));
    }
    // Each subtree gets a strip, and `free` is where the next child's begins.
    let (mut strips, mut free) = (Vec::<(f32, f32, f32)>::new(), Vec::<f32>::new());
    for (at, node) in nodes.iter().enumerate() {
        let width = below[at].max(own(at));
        let (left, level) = node
            .parent
            .map_or((0.0, 0.0), |parent| (free[parent], strips[parent].2 + 1.0));
        node.parent
            .into_iter()
            .for_each(|parent| free[parent] += width);
        strips.push((left, width, level));
        free.push(left + (width - below[at]) / 2.0);
    }
    let (mut x, mut children) = (
        vec![0.0; nodes.len()],
        vec![None::<(f32, f32)>; nodes.len()],
    );
    for (at, node) in nodes.iter().enumerate().rev() {
        let (left, width, _) = strips[at];
        let middle = children[at].map_or(left + width / 2.0, |(first, last)| (first + last) / 2.0);
        x[at] = middle
            .min(left + width - own(at) / 2.0)
            .max(left + own(at) / 2.0);
        if let Some(parent) = node.parent {
            children[parent] = Some((x[at], children[parent].map_or(x[at], |(_, last)| last)));
        }
    }
    let levels = strips.iter().map(|strip| strip.2).fold(1.0, f32::max);
    let gap = (0.4 * strips.first().map_or(0.0, |strip| strip.1) / levels)
        .clamp(1.6 * LINE, 3.0 * LINE)
        .round();
    let mut scene = Scene::default();
    for (at, node) in nodes.iter().enumerate() {
        scene.node(
            point(x[at], strips[at].2 * gap),
            node.kind,
            node.ink,
            &node.label,
        );
        node.parent
            .into_iter()
            .for_each(|parent| _ = scene.link(parent, at, Stroke::Line, Ink::LINE));
    }
    scene
}

/// A redex to make clickable.
#[derive(Clone, Copy)]
pub(crate) struct Knob {
    pub extent: usize,
    pub ink: Ink,
    pub number: usize,
}

fn is_written(extent: &Extent) -> bool {
    extent.look == Look::Written
}

/// Gives the item of each knob.
pub(crate) fn syntax_tree(store: &Store, printed: &Printed, knobs: &[Knob]) -> (Scene, Vec<Item>) {
    let node = |extent: &Extent| {
        let text = match store.shape(extent.term) {
            Shape::App(..) if is_written(extent) => "@".to_owned(),
            Shape::Lm(..) if is_written(extent) => {
                format!("λ{}", &printed.text[extent.binder.clone()])
            }
            _ => printed.text[extent.span.clone()].to_owned(),
        };
        TreeNode {
            parent: extent.parent.map(|(parent, _)| parent),
            label: Label::new(&text),
            kind: Kind::Word,
            ink: Ink::TEXT,
        }
    };
    let mut nodes: Vec<TreeNode> = printed.extents.iter().map(node).collect();
    for &Knob {
        extent,
        ink,
        number,
    } in knobs
    {
        let label = Label::new(&format!("{} #{number}", nodes[extent].label.text()));
        nodes[extent] = TreeNode {
            label,
            kind: Kind::Knob,
            ink,
            ..nodes[extent]
        };
    }
    let mut scene = unfinished_tree(&nodes);
    for (variable, binder) in printed
        .extents
        .iter()
        .enumerate()
        .filter_map(|(at, extent)| Some((at, extent.bound_by?)))
    {
        let apart = scene.nodes[variable].at - scene.nodes[binder].at;
        let bend =
            (0.25 * apart.length()).clamp(26.0, 160.0) * if apart.x > 0.0 { -1.0 } else { 1.0 };
        scene.curve(variable, binder, Stroke::Dotted, Ink::ACCENT, bend, &[]);
    }
    let focus = scene.nodes[knobs.first().map_or(0, |knob| knob.extent)].at;
    (
        scene.finish(focus),
        knobs.iter().map(|knob| Item::node(knob.extent)).collect(),
    )
}

/// An abstraction is a bar, a variable hangs from its binder's bar, and an application joins two
/// such lines.
pub(crate) fn tromp_diagram(printed: &Printed, knobs: &[Knob]) -> (Scene, Vec<Item>) {
    const ROW: f32 = LINE;
    const LEAST_WIDTH: f32 = 4.5 * COLUMN;
    let extents = &printed.extents;
    let is_abstraction = |extent: &Extent| {
        extent.children[0].is_some() && extent.children[1].is_none() && !extent.binder.is_empty()
    };
    let name = |extent: &Extent| {
        Label::new(if extent.bound_by.is_none() {
            &printed.text[extent.span.clone()]
        } else {
            ""
        })
    };
    // Of each subterm: the row at which it starts and ends, and its first and last line.
    let (mut top, mut bottom) = (vec![0.0; extents.len()], vec![0.0_f32; extents.len()]);
    let (mut first, mut last, mut right) =
        (vec![0.0; extents.len()], vec![0.0; extents.len()], 0.0);
    for (at, extent) in extents.iter().enumerate() {
        top[at] = extent.parent.map_or(0.0, |(parent, _)| {
            top[parent]
                + if is_abstraction(&extents[parent]) {
                    ROW
                } else {
                    0.0
                }
        });
        if extent.children[0].is_none() {
            let width = name(extent).width().max(LEAST_WIDTH);
            (first[at], last[at], bottom[at]) =
                (right + width / 2.0, right + width / 2.0, top[at] - ROW);
            right += width;
        }
    }
    for (at, extent) in extents.iter().enumerate().rev() {
        let Some(left) = extent.children[0] else {
            continue;
        };
        let other = extent.children[1].unwrap_or(left);
        (first[at], last[at]) = (first[left], last[other]);
        bottom[at] = bottom[left].max(bottom[other])
            + if extent.children[1].is_some() {
                ROW
            } else {
                0.0
            };
    }

    let (mut scene, mut end) = (Scene::default(), vec![0.0; extents.len()]);
    let ink = |at: usize| {
        knobs
            .iter()
            .find(|knob| knob.extent == at)
            .map_or(Ink::TEXT, |knob| knob.ink)
    };
    for (at, extent) in extents.iter().enumerate() {
        // A subterm's first line runs down until it is the argument of something.
        end[at] = match extent.parent {
            None => bottom[at] + ROW,
            Some((parent, _)) if extents[parent].children[1] == Some(at) => bottom[parent],
            Some((parent, _)) => end[parent],
        };
        let mut bar = |from, to, ink| _ = scene.polyline(&[from, to], Stroke::Bar, ink);
        match extent.children {
            [Some(_), Some(argument)] => bar(
                point(first[at] - 2.5, bottom[at]),
                point(first[argument] + 2.5, bottom[at]),
                ink(at),
            ),
            [Some(_), None] if is_abstraction(extent) => {
                let owner = extent.parent.filter(|&(parent, _)| {
                    extents[parent].children[1].is_some_and(|argument| argument != at)
                });
                bar(
                    point(first[at] - 18.0, top[at]),
                    point(last[at] + 18.0, top[at]),
                    owner.map_or(Ink::TEXT, |(parent, _)| ink(parent)),
                );
            }
            [Some(_), None] => {}
            _ => {
                let start = extent.bound_by.map_or(-ROW, |binder| top[binder]);
                bar(
                    point(first[at], start),
                    point(first[at], end[at]),
                    Ink::TEXT,
                );
                if extent.bound_by.is_none() {
                    scene.node(point(first[at], -ROW), Kind::Word, Ink::TEXT, &name(extent));
                }
            }
        }
    }
    let knob = |&Knob {
                    extent: at,
                    ink,
                    number,
                }: &Knob| {
        let place = match extents[at].children {
            [_, Some(argument)] => point(first[argument], bottom[at]),
            _ => point(last[at], top[at]),
        };
        Item::node(scene.node(place, Kind::Knob, ink, &Label::new(&number.to_string())))
    };
    let items = knobs.iter().map(knob).collect();
    (scene.finish_as_shape(None), items)
}
