//! Layouts: each turns plain data into a scene.

mod arrows;
mod cast;
mod diamond;
mod fitting;
mod force;
mod graph;
mod hand;
mod lattice;
mod layered;
mod near;
mod proof_tree;
mod regions;
mod rows;
mod shape;
mod sketch;
mod square;
mod syntax_tree;
mod threads;
mod trees;
mod tromp;

pub(crate) use arrows::Arrow;
pub(crate) use cast::{Actor, Cast, Casting, Knob};
pub(crate) use diamond::{Diamond, diamond_beats, diamond_so_far, triangle, triangle_so_far};
pub(crate) use fitting::{Fitted, Room, Script};
pub(crate) use graph::{Arrangement, Drawing, Placement};
pub(crate) use hand::by_hand;
pub(crate) use lattice::Lattice;
pub(crate) use near::Neighbourhood;
pub(crate) use proof_tree::{ProofLine, ProofTree, SetTree};
pub(crate) use shape::{Appearance, Shape};
pub(crate) use sketch::{Seat, Sketch};
pub(crate) use square::square;
pub(crate) use syntax_tree::syntax_tree;
pub(crate) use threads::{Bracket, Column, Threads};
pub(crate) use trees::{TreeNode, tree};
pub(crate) use tromp::tromp_diagram;
