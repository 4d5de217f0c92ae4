//! Define the term that `@given NAME` names, so that each `@test M = N` holds.

use super::{Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::typed_term::{keeping_rules, notice_about, trial_reading};
use crate::course::writer::Writer;
use lambda_diamond::check::{Judge, Outcome};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::read::Relation;
use lambda_diamond::reduce::{Calculus, Stop, Strategy};
use lambda_diamond::term::{Path, Shape, Store, Symbol, Term};

pub const KIND: Kind = Kind {
    name: "define",
    needs: Needs::Nothing,
    needs_term: false,
    is_about_steps: false,
    set,
    draw: None,
};

/// A wrong result of up to so many nodes is told.
const SHOWN_SIZE: u32 = 60;
const SHOWN_STEPS: u64 = 100_000;

struct Test {
    texts: [String; 2],
    /// With a variable for the name. They are read before the answer, which so cannot change them.
    input: Term,
    expected: Term,
}

struct Define {
    name: Symbol,
    tests: Vec<Test>,
    solution: Option<String>,
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    let given = problem.given("XOR")?;
    // The name hides the prelude's, which would otherwise be an answer.
    let variable = calculus.term(&format!(":var {given}\n{given}"))?;
    let Shape::Var(name) = calculus.store.shape(variable) else {
        return Err(invalid(
            "@given is the name to define here, as in “@given XOR”.",
        ));
    };
    let mut tests = Vec::new();
    for line in &problem.tests {
        let sides = line
            .rsplit_once(" = ")
            .ok_or_else(|| invalid("A test has two terms, as in “@test XOR TRUE TRUE = FALSE”."))?;
        let (input, expected) = (calculus.term(sides.0)?, calculus.term(sides.1)?);
        tests.push(Test {
            texts: [sides.0, sides.1].map(|it| it.trim().to_owned()),
            input,
            expected,
        });
    }
    if tests.is_empty() {
        return Err(invalid(
            "The exercise “define” needs a line such as “@test XOR TRUE TRUE = FALSE”.",
        ));
    }
    Ok(Box::new(Define {
        name,
        tests,
        solution: problem.solution.clone(),
    }))
}

impl Define {
    /// An answer defines the name, with any helpers, or is just its term.
    fn read(&self, calculus: &mut Calculus, typed: &str) -> Result<Term> {
        let variable = calculus.store.var(self.name);
        let document = trial_reading(calculus, typed);
        let terms = keeping_rules(calculus, |calculus| calculus.read(typed))?.terms;
        let term = match (
            calculus
                .scope
                .meaning(self.name)
                .filter(|&it| it != variable),
            terms.last(),
        ) {
            (Some(defined), _) => defined,
            (None, _) if !document.chains.is_empty() => {
                let name = calculus.store.name(self.name);
                return Err(invalid(format!(
                    "A definition has no patterns. Put only new names before the `=`, as in `{name} x = …`."
                )));
            }
            (None, Some(&term)) => term,
            (None, None) => {
                return Err(invalid(format!(
                    "Define `{}`, or write its term.",
                    calculus.store.name(self.name)
                )));
            }
        };
        let store = &calculus.store;
        let free = store.atoms(term).into_iter().find_map(|atom| match atom {
            Shape::Var(name) => Some(store.name(name)),
            _ => None,
        });
        match free {
            Some(name) if name == store.name(self.name) => Err(invalid(format!(
                "Your term uses `{name}`, which it is to define. Do without it, or begin with `{name} =` to let it call itself."
            ))),
            Some(name) => {
                let unbound = format!(
                    "`{}` is free in your term. Is a binder missing?",
                    excerpt(name)
                );
                Err(invalid(
                    notice_about(&document, typed, name).unwrap_or(unbound),
                ))
            }
            None => Ok(term),
        }
    }
}

impl Exercise for Define {
    fn sheet(&self, store: &mut Store, _: &[Path]) -> Result<Sheet> {
        let tests: Vec<String> = self
            .tests
            .iter()
            .map(
                |Test {
                     texts: [input, expected],
                     ..
                 }| format!("`{input}` gives `{expected}`"),
            )
            .collect();
        Ok(Sheet {
            task: format!(
                "Define `{}`, so that\n{}",
                store.name(self.name),
                tests.join("\n")
            ),
            lines: Vec::new(),
            input: Input::Writing,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let scope = calculus.scope.clone();
        let term = match self.read(calculus, answer.typed()?) {
            Ok(term) => term,
            Err(error) => return wrong(error.to_string()),
        };
        calculus.scope = scope;
        for Test {
            texts: [shown, wanted],
            input,
            expected,
        } in &self.tests
        {
            let input = calculus.store.substitute(*input, term, self.name)?;
            let expected = calculus.store.substitute(*expected, term, self.name)?;
            let outcome = Judge::new(calculus).claim(
                Relation::Convertible { with_eta: false },
                input,
                expected,
            );
            if let Outcome::Right(_) = outcome {
                continue;
            }
            let end = calculus.reduce(input, Strategy::Normal, SHOWN_STEPS);
            let result = match end.stop {
                Stop::Done if calculus.store.size(end.term) <= SHOWN_SIZE => {
                    format!("gives `{}`", Writer::new(calculus, expected).text(end.term))
                }
                Stop::Done => "gives something else".to_owned(),
                _ => "does not seem to end".to_owned(),
            };
            let written = Writer::new(calculus, term).text(term);
            let definition = format!("{} = {written}", calculus.store.name(self.name));
            return Ok(Verdict::Wrong {
                diagnosis: format!("`{shown}` should give `{wanted}`, but it {result}."),
                cause: None,
                witness: Some(format!("{definition}\n{shown}")),
            });
        }
        Ok(Verdict::Right)
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let solution = self
            .solution
            .clone()
            .ok_or_else(|| invalid("This exercise has no @solution."))?;
        worked(
            Answer::Typed(solution),
            "This is one term that passes the tests.",
        )
    }
}
