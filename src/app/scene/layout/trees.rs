//! A tree of labels.

use crate::scene::model::{COLUMN, LINE, point};
use crate::scene::{Ink, Kind, Label, Scene, Stroke};

pub(crate) struct TreeNode {
    /// It comes earlier in the list.
    pub parent: Option<usize>,
    pub label: Label,
    pub kind: Kind,
    pub ink: Ink,
}

/// The scene's nodes have the same numbers as `nodes`.
pub(crate) fn tree(nodes: &[TreeNode]) -> Scene {
    let scene = unfinished_tree(nodes, &[]);
    let root = scene.nodes[0].at;
    scene.finish(root)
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
    let own = |node: usize| widths[node];
    let below = widths_below(nodes, &widths);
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
