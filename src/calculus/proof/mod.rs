//! The general proofs, as data, and the checker of their lines.
//!
//! `lemmas.txt` has the proofs, `inductions.txt` the cases that each kind of induction has, and
//! `facts.txt` the definitions. The rules are those of `derivation::rules`. A line is a formula of the
//! language of claims. It must follow from the lines that it cites, by the reason that it gives.
//!
//! This is no proof assistant, and the format of those files is not public.

mod case;
mod clause;
mod equality;
mod instance;
mod rules;
mod text;
mod theory;

pub use case::{Case, Flaw, Line, Reason};
pub use instance::Instance;
pub use text::{Lemma, lemmas};
pub use theory::{Theory, laboratory};
