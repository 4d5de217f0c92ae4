//! The only module that knows JavaScript. `api` is public; `session` and `painter` serve the page
//! alone.

mod api;
mod boundary;
mod canvas;
mod course;
mod files;
mod painter;
mod results;
mod session;
mod typesetting;
