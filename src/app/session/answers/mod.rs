//! The plain data that answers to the page are made of.

pub mod outline;
pub mod picture;
pub mod shown;
