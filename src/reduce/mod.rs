//! The calculus: redexes, steps, strategies and runs.

mod calculus;
mod machine;
mod redex;
mod run;
mod runner;
mod stepper;
mod strategy;

pub use calculus::{Calculus, Options, Reading};
pub use machine::Element;
pub(crate) use machine::{Machine, Sharing};
pub use redex::Redex;
pub(crate) use redex::Redexes;
pub(crate) use run::OnCycle;
#[cfg(feature = "wasm")]
pub(crate) use run::Run;
pub use run::{Reduction, Stop};
pub(crate) use stepper::Stepper;
pub use strategy::Strategy;
