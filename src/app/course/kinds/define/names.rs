//! Which defined names an answer may use.

use crate::course::Problem;
use crate::prose::{Caption, caption};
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

fn listed(names: &[String]) -> Caption {
    Caption::joined(names.iter().map(Caption::term), ", ")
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
    pub fn sentences(&self) -> Caption {
        let mut out = match self.only.as_deref() {
            Some([]) => "\nUse none of the prelude’s names.".into(),
            Some(names) => caption!(
                "\nOf the prelude’s names, use only {names}.",
                names = listed(names)
            ),
            None => Caption::default(),
        };
        if !self.without.is_empty() {
            out += caption!("\nDo without {names}.", names = listed(&self.without));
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
    ) -> Option<Caption> {
        used.iter().find_map(|definition| {
            let name = calculus.store.name(definition.name);
            let is_among = |names: &[String]| names.iter().any(|it| it == name);
            let is_listed = self.only.as_deref().map(is_among);
            let is_the_answer = definition.term == term || definition.name == defined;
            if is_among(&self.without) || (definition.from_prelude && is_listed == Some(false)) {
                Some(caption!("This exercise is to be done without `{name}`, and without a sign that stands for it.", name))
            } else if definition.from_prelude && is_the_answer && is_listed.is_none() && !self.takes_prelude {
                Some(caption!("That only borrows the prelude’s `{name}`. Write the function yourself.", name))
            } else {
                None
            }
        })
    }
}
