//! All that the page and the command line need beyond the calculus. `wasm-pack` builds it into `pkg/`.

mod course;
mod limits;
mod prose;
mod scene;
mod session;
mod wasm;
