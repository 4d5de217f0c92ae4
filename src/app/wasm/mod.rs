//! The only module that knows JavaScript. `api` is public; `session` and `painter` serve the page
//! alone.

#[cfg(feature = "whole")]
mod api;
mod boundary;
mod canvas;
mod files;
#[cfg(feature = "whole")]
mod homework;
mod painter;
#[cfg(feature = "whole")]
mod results;
mod session;
mod typesetting;
