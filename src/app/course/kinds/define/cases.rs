//! The cases that a definition is tried on: each `@test`, and each instance of a `@spec`.
//!
//! ```text
//! @test EVEN 4 = TRUE
//! @spec EVEN n = n NOT TRUE for n in 0..24
//! @spec XOR a b = XOR b a for a b in TRUE, FALSE
//! ```

use crate::limits::MAX_SPEC_INSTANCES;
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Shape, Symbol, Term};

const TEST_FORM: &str = "A test has two terms, as in “@test XOR TRUE TRUE = FALSE”.";
const SPEC_FORM: &str = "A specification is an equation and the values to try, as in “@spec DOUBLE n = ADD n n for n in 0..20”.";

#[derive(Clone)]
pub(super) struct Case {
    pub input_text: String,
    /// The student is not shown this of a `@spec`, since it may be the solution.
    pub expected_text: Option<String>,
    /// With a variable for the name. They are read before the answer, which so cannot change them.
    pub input: Term,
    pub expected: Term,
}

fn equation(calculus: &mut Calculus, text: &str, form: &str) -> Result<Case> {
    let (input, expected) = text.rsplit_once(" = ").ok_or_else(|| invalid(form))?;
    Ok(Case {
        input_text: input.trim().to_owned(),
        expected_text: Some(expected.trim().to_owned()),
        input: calculus.term(input)?,
        expected: calculus.term(expected)?,
    })
}

pub(super) fn test(calculus: &mut Calculus, line: &str) -> Result<Case> {
    equation(calculus, line, TEST_FORM)
}

/// A name that from now on is a variable, whatever the prelude says.
pub(super) fn variable(calculus: &mut Calculus, name: &str) -> Result<Option<Symbol>> {
    let term = calculus.term(&format!(":var {name}\n{name}"))?;
    Ok(match calculus.store.shape(term) {
        Shape::Var(name) => Some(name),
        _ => None,
    })
}

/// The values of `0..3`, which has both its ends, or of `TRUE, FALSE`.
fn values(text: &str) -> Vec<String> {
    let ends = text
        .split_once("..")
        .and_then(|(from, to)| from.trim().parse::<u64>().ok().zip(to.trim().parse().ok()));
    match ends {
        Some((from, to)) => (from..=to)
            .take(MAX_SPEC_INSTANCES + 1)
            .map(|it| it.to_string())
            .collect(),
        None => text.split(',').map(|it| it.trim().to_owned()).collect(),
    }
}

/// The text with a value for each whole word that is the variable.
fn with_value(text: &str, variable: &str, value: &str) -> String {
    let is_in_name = |it: char| (it.is_alphanumeric() && it != 'λ') || "_'".contains(it);
    let value = if value.chars().all(is_in_name) {
        value.to_owned()
    } else {
        format!("({value})")
    };
    let characters: Vec<char> = text.chars().collect();
    let words = characters
        .chunk_by(|&a, &b| is_in_name(a) && is_in_name(b))
        .map(String::from_iter);
    words
        .map(|word| {
            if word == variable {
                value.clone()
            } else {
                word
            }
        })
        .collect()
}

pub(super) fn instances(calculus: &mut Calculus, line: &str) -> Result<Vec<Case>> {
    let mut clauses = line.split(" for ");
    let law = clauses.next().unwrap_or("");
    let mut ranges = Vec::new();
    let scope = calculus.scope.clone();
    for clause in clauses {
        let (names, range) = clause
            .split_once(" in ")
            .ok_or_else(|| invalid(SPEC_FORM))?;
        for name in names.split_whitespace() {
            ranges.push((
                name,
                variable(calculus, name)?.ok_or_else(|| invalid(SPEC_FORM))?,
                values(range),
            ));
        }
    }
    let mut cases = vec![Case {
        expected_text: None,
        ..equation(calculus, law, SPEC_FORM)?
    }];
    calculus.scope = scope;
    for (name, symbol, values) in ranges {
        if values.is_empty() || cases.len() * values.len() > MAX_SPEC_INSTANCES {
            return Err(invalid(format!(
                "A @spec is tried on 1 to {MAX_SPEC_INSTANCES} inputs. Change the values of “{}”.",
                excerpt(name)
            )));
        }
        let terms = values
            .iter()
            .map(|value| calculus.term(value))
            .collect::<Result<Vec<_>>>()?;
        for case in std::mem::take(&mut cases) {
            for (value, &term) in values.iter().zip(&terms) {
                cases.push(Case {
                    input_text: with_value(&case.input_text, name, value),
                    expected_text: None,
                    input: calculus.store.substitute(case.input, term, symbol)?,
                    expected: calculus.store.substitute(case.expected, term, symbol)?,
                });
            }
        }
    }
    Ok(cases)
}
