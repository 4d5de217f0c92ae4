//! Which defined names an answer may use.

use crate::course::Problem;
use lambda_diamond::read::Definition;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Symbol, Term};

pub(super) struct Allowance {
    without: Vec<String>,
    only: Option<Vec<String>>,
    /// Whether the prelude's own version of the function will do. Only the author can say so, by a
    /// `@solution` of that kind.
    pub takes_prelude: bool,
}

fn listed(names: &[String]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    quoted.join(", ")
}

impl Allowance {
    pub fn of(problem: &Problem) -> Allowance {
        Allowance {
            without: problem.without.clone(),
            only: problem.only.clone(),
            takes_prelude: false,
        }
    }

    /// For the task, with a line break before each.
    pub fn sentences(&self) -> String {
        let mut out = match self.only.as_deref() {
            Some([]) => "\nUse none of the prelude’s names.".to_owned(),
            Some(names) => format!("\nOf the prelude’s names, use only {}.", listed(names)),
            None => String::new(),
        };
        if !self.without.is_empty() {
            out += &format!("\nDo without {}.", listed(&self.without));
        }
        out
    }

    /// `used` has the definitions that the answer names, and `term` is what it gives to `defined`.
    pub fn objection(
        &self,
        calculus: &Calculus,
        used: &[Definition],
        defined: Symbol,
        term: Term,
    ) -> Option<String> {
        used.iter().find_map(|definition| {
            let name = calculus.store.name(definition.name);
            let is_among = |names: &[String]| names.iter().any(|it| it == name);
            let is_listed = self.only.as_deref().map(is_among);
            let is_the_answer = definition.term == term || definition.name == defined;
            if is_among(&self.without) || (definition.from_prelude && is_listed == Some(false)) {
                Some(format!("This exercise is to be done without `{name}`, and without a sign that stands for it."))
            } else if definition.from_prelude && is_the_answer && is_listed.is_none() && !self.takes_prelude {
                Some(format!("That only borrows the prelude’s `{name}`. Write the function yourself."))
            } else {
                None
            }
        })
    }
}
