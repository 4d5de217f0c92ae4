//! The calculus: redexes, steps, strategies and runs.

mod calculus;
mod machine;
mod missing_arrows;
mod redex;
mod run;
mod runner;
mod stepper;
mod strategy;
mod words;

pub use calculus::{Calculus, Options, Reading};
pub use machine::Element;
pub use machine::{Machine, Sharing};
pub use redex::Redex;
pub use redex::Redexes;
pub use run::OnCycle;
pub use run::Run;
pub use run::{Reduction, Stop};
pub use stepper::Stepper;
pub use strategy::Strategy;
