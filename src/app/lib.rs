//! All that the page and the command line need beyond the calculus. `wasm-pack` builds it into `pkg/`.

// Without `whole`, only doors are left out. The linker then drops whatever is behind them.
#![cfg_attr(not(feature = "whole"), allow(dead_code, unused_imports))]

mod course;
mod limits;
mod scene;
mod session;
mod wasm;
