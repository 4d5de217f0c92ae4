//! A tree of labels.

use crate::scene::geometry::point;
use crate::scene::model::{COLUMN, LINE};
use crate::scene::{Ink, Kind, Label, Scene, Stroke};

/// A tree is about so high for each unit of its width, within these distances between its levels.
const SHAPE: f32 = 0.4;
const LEAST_DROP: f32 = 1.6 * LINE;
const MOST_DROP: f32 = 3.0 * LINE;

/// The room that a subtree has to itself.
struct Strip {
    left: f32,
    width: f32,
    level: f32,
    /// Where the strip of its next child begins.
    free: f32,
}

pub(crate) struct TreeNode {
    /// It comes earlier in the list.
    pub parent: Option<usize>,
    pub label: Label,
    pub kind: Kind,
    pub ink: Ink,
}

/// The scene's nodes have the same numbers as `nodes`.
pub(crate) fn tree(nodes: &[TreeNode]) -> Scene {
    unfinished_tree(nodes, &[]).finish()
}

/// The first node of each pair in `as_wide` gets as much room as the subtree at the second.
pub(super) fn unfinished_tree(nodes: &[TreeNode], as_wide: &[(usize, usize)]) -> Scene {
    let mut widths: Vec<f32> = nodes
        .iter()
        .map(|node| node.label.width() + COLUMN)
        .collect();
    let natural = widths_below(nodes, &widths);
    for &(node, model) in as_wide {
        widths[node] = widths[node].max(widths[model]).max(natural[model]);
    }
    let strips = strips(nodes, &widths);
    let x = centres(nodes, &widths, &strips);
    let levels = strips.iter().map(|strip| strip.level).fold(1.0, f32::max);
    let breadth = strips.first().map_or(0.0, |strip| strip.width);
    let drop = (SHAPE * breadth / levels)
        .clamp(LEAST_DROP, MOST_DROP)
        .round();
    let mut scene = Scene::default();
    for (at, node) in nodes.iter().enumerate() {
        scene.node(
            point(x[at], strips[at].level * drop),
            node.kind,
            node.ink,
            &node.label,
        );
        // Where not all labels fit, those near the root come first.
        scene.nodes[at].rank = strips[at].level as u32;
        if let Some(parent) = node.parent {
            scene.link(parent, at, Stroke::Line, Ink::LINE);
        }
    }
    scene
}

fn strips(nodes: &[TreeNode], widths: &[f32]) -> Vec<Strip> {
    let below = widths_below(nodes, widths);
    let mut strips = Vec::<Strip>::new();
    for (at, node) in nodes.iter().enumerate() {
        let width = below[at].max(widths[at]);
        let (mut left, mut level) = (0.0, 0.0);
        if let Some(parent) = node.parent {
            (left, level) = (strips[parent].free, strips[parent].level + 1.0);
            strips[parent].free += width;
        }
        let free = left + (width - below[at]) / 2.0;
        strips.push(Strip {
            left,
            width,
            level,
            free,
        });
    }
    strips
}

/// Each node stands midway between its first child and its last, as far as its strip allows.
fn centres(nodes: &[TreeNode], widths: &[f32], strips: &[Strip]) -> Vec<f32> {
    let mut x = vec![0.0; nodes.len()];
    let mut children = vec![None::<(f32, f32)>; nodes.len()];
    for (at, node) in nodes.iter().enumerate().rev() {
        let Strip { left, width, .. } = strips[at];
        let middle = children[at].map_or(left + width / 2.0, |(first, last)| first.midpoint(last));
        let half = widths[at] / 2.0;
        x[at] = middle.min(left + width - half).max(left + half);
        if let Some(parent) = node.parent {
            let last = children[parent].map_or(x[at], |(_, last)| last);
            children[parent] = Some((x[at], last));
        }
    }
    x
}

/// What the children of each node take together.
fn widths_below(nodes: &[TreeNode], widths: &[f32]) -> Vec<f32> {
    let mut below = vec![0.0_f32; nodes.len()];
    for (at, node) in nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            below[parent] += below[at].max(widths[at]);
        }
    }
    below
}
