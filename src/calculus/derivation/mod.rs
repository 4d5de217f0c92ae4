//! Derivations, for every relation of the paper and for typing.
//!
//! A relation is a list of `rules`, each written once as a schema with letters. An `instance` gives
//! the letters their values. Everything else is the same for every relation: `find` searches for a
//! derivation, `judge` checks a written one line by line, and `build` applies one rule to a goal.

mod build;
mod explain;
mod find;
mod instance;
mod judge;
mod judgement;
mod rules;
mod schema;
mod spelling;

pub use build::apply_rule;
pub use explain::{Explainer, Obstacle};
pub use find::{find, obstacles};
pub use judge::{Judged, judge};
pub use judgement::{Derivation, Inference, Judgement, Value};
pub(crate) use rules::is_rule;
pub use rules::rules_of;
pub use schema::Rule;
pub(crate) use schema::{Condition, Pattern};
pub use spelling::{Speller, Spelling, words};

use crate::error::{Result, invalid};
use crate::print::Style;
use crate::read::{Edition, HEADING};
use crate::reduce::Calculus;

impl Calculus {
    /// The text of a derivation of a judgement, or none if it has none. A `?` stands for a result, a
    /// label or a type that is to be found. Definitions may come on the lines before the judgement.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let calculus = Calculus::new(Options::default());
    /// let text = calculus.derive("f ((λx. x) a) → ?")?.unwrap();
    /// assert_eq!(text, ":derivation\nf ((λx. x) a) → f a    by AppR\n  (λx. x) a → a        by β\n");
    /// assert!(calculus.check(&text)?.ok);
    /// assert_eq!(calculus.derive("x b ((λx. x) a) ↬ ?")?, None);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn derive(&self, judgement: &str) -> Result<Option<String>> {
        let judgement = judgement.trim_end();
        let last_line = judgement.rfind('\n').map_or(0, |at| at + 1);
        let (before, goal) = judgement.split_at(last_line);
        let has_heading = before.trim_end().ends_with(HEADING);
        let text = if has_heading {
            judgement.to_owned()
        } else {
            format!("{before}{HEADING}\n{goal}")
        };
        let mut calculus = self.with_rules(self.store.passing(), false);
        let document = calculus.read_document(&text, self.edition.max(Edition::Third));
        if let Some(error) = document.errors.first() {
            // The heading has moved the judgement down by one line.
            let mut error = error.clone();
            let added = text.len() - judgement.len();
            if error.span.start >= last_line {
                error.span.start = error.span.start.saturating_sub(added).max(last_line);
            }
            return Err(error.to_error(judgement));
        }
        let written = document
            .derivations
            .last()
            .ok_or_else(|| invalid("There is no judgement."))?;
        let goal = Derivation::read(&mut calculus.store, written, &text)?
            .0
            .swap_remove(0)
            .judgement;
        let Some(derivation) = find(&mut calculus, &goal, None)? else {
            return Ok(None);
        };
        let style = Style {
            shadows: true,
            ..Style::PLAIN
        };
        Ok(Some(
            derivation.text(&mut Spelling::new(&mut calculus.store, style))?,
        ))
    }
}
