//! Layouts: each turns plain data into a scene.

mod diagrams;
mod fitting;
mod force;
mod graph;
mod layered;
mod near;
mod rows;
mod threads;
mod trees;

pub(crate) use diagrams::{Arrow, Lattice, Side, diamond, square, triangle};
pub(crate) use fitting::{Room, Shortage, fit};
pub(crate) use graph::{Arrangement, Drawing, Placement};
pub(crate) use near::Neighbourhood;
pub(crate) use threads::{Bracket, Column, Threads};
pub(crate) use trees::{Knob, TreeNode, syntax_tree, tree, tromp_diagram};
