//! The calculus: redexes, steps, strategies and runs.

mod calculus;
mod machine;
mod redex;
mod run;
mod stepper;
mod strategy;

pub use calculus::{Calculus, Options, Reading};
pub use machine::Element;
pub(crate) use machine::{Cell, Machine, Sharing};
pub use redex::Redex;
pub(crate) use redex::Redexes;
#[cfg(feature = "wasm")]
pub(crate) use stepper::Stepper as Run;
pub use run::{Reduction, Stop};
pub use strategy::Strategy;
