//! Tests of the public Rust API. One binary, because linking is the slow part.

mod cases;
mod corpus;
mod derivations;
mod generators;
mod graphs;
mod hoas;
mod limits;
mod naive;
mod operators;
mod parallel;
mod permutation;
mod proofs;
mod reader;
mod recursion;
mod released_first;
mod released_second;
mod runs;
mod semantics;
mod standardization;
mod strategies;
mod support;
