//! Text to terms. A document goes through `lex`, `notation`, `statements`, `parse`, `letters`,
//! `elaborate` and `hints`.

mod chain;
mod claim;
mod derivation;
mod diagnostic;
mod document;
mod elaborate;
mod elsa;
mod graph;
mod hints;
mod letters;
mod lex;
mod notation;
mod parse;
mod relation;
mod scope;
mod statements;
mod sugar;
mod written_type;

pub use chain::{Chain, Line, Link, after_first_sign};
pub(crate) use claim::Reading as FormulaReading;
pub use claim::{CLAIM_HEADING, WrittenClaim, read_formula};
pub use derivation::{Assumption, Form, HEADING, WrittenDerivation, WrittenLine, WrittenPart};
pub(crate) use diagnostic::Places;
pub use diagnostic::{Diagnostic, Fix, Notice};
pub use document::{Document, Edition};
pub(crate) use document::{read, read_plain_term, read_prelude};
pub use elsa::{OLD_ELSA, elsa_blocks, has_elsa_block};
pub use graph::{GRAPH_HEADING, WrittenGraph};
pub use letters::Names;
pub use lex::{greek, read_type};
pub use relation::{ElsaClaim, ElsaOperator, Marks, NormalForm, Relation, Rules};
pub use scope::{Definition, Scope};
pub use sugar::{Operator, Precedence, Sugar};
pub use written_type::{TypePart, WrittenType, write_type};
