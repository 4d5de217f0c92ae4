//! Layouts: each turns plain data into a scene.

mod diagrams;
mod force;
mod graph;
mod layered;
mod rows;
mod threads;
mod trees;

pub(crate) use diagrams::{Arrow, Lattice, Side, Square, SquareStep, diamond, triangle};
pub(crate) use graph::{Arrangement, Drawing, Placement};
pub(crate) use threads::{Bracket, Column, threads};
pub(crate) use trees::{Knob, TreeNode, syntax_tree, tree, tromp_diagram};
