//! Layouts: each turns plain data into a scene.

mod cast;
mod diagrams;
mod fitting;
mod force;
mod graph;
mod layered;
mod near;
mod rows;
mod syntax_tree;
mod threads;
mod trees;
mod tromp;

pub(crate) use cast::{Actor, Cast, Casting, Knob};
pub(crate) use diagrams::{Arrow, Lattice, Side, diamond, diamond_beats, square, triangle};
pub(crate) use fitting::{Room, Shortage, fit};
pub(crate) use graph::{Arrangement, Drawing, Placement};
pub(crate) use near::Neighbourhood;
pub(crate) use syntax_tree::syntax_tree;
pub(crate) use threads::{Bracket, Column, Threads};
pub(crate) use trees::{TreeNode, tree};
pub(crate) use tromp::tromp_diagram;
