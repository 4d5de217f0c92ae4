//! The only module that knows JavaScript.

mod api;
pub(crate) mod boundary;
mod painter;
pub(crate) mod results;
