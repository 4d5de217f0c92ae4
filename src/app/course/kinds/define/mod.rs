//! Define the term that `@given NAME` names, so that each `@test M = N` and each `@spec` holds.

mod cases;
mod names;

use super::{Kind, Set};
use crate::course::exercise::*;
use crate::course::typed_term::{keeping_rules, notice_about, trial_reading};
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use cases::Case;
use lambda_diamond::check::{Judge, Outcome};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::print::church_numeral;
use lambda_diamond::read::{Definition, Relation};
use lambda_diamond::reduce::{Calculus, Stop, Strategy};
use lambda_diamond::term::{Passing, Path, Shape, Store, Symbol, Term};
use names::Allowance;

pub const KIND: Kind = Kind::without_term("define", set);

/// A wrong result of up to so many nodes is told.
const SHOWN_SIZE: u32 = 60;
const SHOWN_STEPS: u64 = 100_000;

/// Shared steps of evaluation for one side of one case: a fraction of a second.
const EVALUATION_STEPS: u64 = 5_000_000;

struct Define {
    name: Symbol,
    /// The tests first, so that the student hears of a case that they know if one fails.
    cases: Vec<Case>,
    allowance: Allowance,
    solution: Option<String>,
    /// The names in the cases that nothing defines.
    unknown: Vec<String>,
}

/// A small letter is meant as a variable, as in `SWAP (PAIR a b)`.
fn unknown_names(store: &Store, cases: &[Case], defined: Symbol) -> Vec<String> {
    let is_placeholder = |name: &str| {
        name.starts_with(char::is_lowercase)
            && name.chars().filter(|it| it.is_alphabetic()).count() == 1
    };
    let mut unknown = Vec::<String>::new();
    for atom in cases
        .iter()
        .flat_map(|case| [case.input, case.expected])
        .flat_map(|term| store.atoms(term))
    {
        if let Shape::Var(name) = atom
            && name != defined
            && !is_placeholder(store.name(name))
            && !unknown.iter().any(|it| it == store.name(name))
        {
            unknown.push(store.name(name).to_owned());
        }
    }
    unknown
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    // The name hides the prelude's, which would otherwise be an answer.
    let name = cases::variable(calculus, problem.given("XOR")?)?
        .ok_or_else(|| invalid("@given is the name to define here, as in “@given XOR”."))?;
    let mut cases = Vec::new();
    for line in &problem.tests {
        cases.push(cases::test(calculus, line)?);
    }
    if cases.is_empty() {
        return Err(invalid(
            "The exercise “define” needs a line such as “@test XOR TRUE TRUE = FALSE”.",
        ));
    }
    for line in &problem.specs {
        cases.extend(cases::instances(calculus, line)?);
    }
    let mut define = Define {
        name,
        unknown: unknown_names(&calculus.store, &cases, name),
        cases,
        allowance: Allowance::of(problem),
        solution: problem.solution.clone(),
    };
    let is_refused = |solution: &String| {
        define
            .read_with_names(&mut calculus.clone(), solution)
            .is_ok_and(|(_, objection)| objection.is_some())
    };
    define.allowance.takes_prelude = problem.solution.as_ref().is_some_and(is_refused);
    Ok(Box::new(define))
}

/// Whether two terms are convertible. Evaluation settles most cases, and much faster than the checker.
fn compare(calculus: &mut Calculus, input: Term, expected: Term) -> Result<Option<bool>> {
    if calculus.store.passing() == Passing::Name
        && let Ok(wanted) = calculus.normalize_within(expected, EVALUATION_STEPS)
        && let Ok(result) = calculus.normalize_within(input, EVALUATION_STEPS)
    {
        return Ok(Some(calculus.store.alpha_equal(result, wanted)?));
    }
    Ok(
        match Judge::new(calculus).claim(Relation::Convertible { with_eta: false }, input, expected)
        {
            Outcome::Right(_) => Some(true),
            Outcome::Wrong(_) => Some(false),
            Outcome::Undecided => None,
        },
    )
}

/// The normal form of a term in words, if it is found soon. `like` says which names to use.
fn result_of(calculus: &mut Calculus, term: Term, like: Term) -> Option<Caption> {
    let end = calculus.reduce(term, Strategy::Normal, SHOWN_STEPS);
    let normal = match end.stop {
        Stop::Done => end.term,
        _ if calculus.store.passing() == Passing::Name => {
            calculus.normalize_within(term, EVALUATION_STEPS).ok()?
        }
        _ => return None,
    };
    if calculus.store.size(normal) > SHOWN_SIZE && church_numeral(&calculus.store, normal).is_none()
    {
        return Some("another term".into());
    }
    Some(Caption::term(Writer::new(calculus, like).text(normal)))
}

impl Define {
    /// The answer's term, and any objection to the names that it uses. Its definitions do not stay.
    fn read_with_names(
        &self,
        calculus: &mut Calculus,
        typed: &str,
    ) -> Result<(Term, Option<Caption>)> {
        let scope = calculus.scope.clone();
        calculus.scope.forget_mentions();
        let term = self.read(calculus, typed)?;
        let is_given =
            |it: &&Definition| it.from_prelude || scope.meaning(it.name) == Some(it.term);
        let used: Vec<Definition> = calculus
            .scope
            .mentioned()
            .filter(is_given)
            .copied()
            .collect();
        calculus.scope = scope;
        Ok((
            term,
            self.allowance.objection(calculus, &used, self.name, term),
        ))
    }

    /// Nothing if the term passes.
    fn verdict_on(
        &self,
        calculus: &mut Calculus,
        term: Term,
        case: &Case,
    ) -> Result<Option<Verdict>> {
        let input = calculus.store.substitute(case.input, term, self.name)?;
        let expected = calculus.store.substitute(case.expected, term, self.name)?;
        let are_equal = compare(calculus, input, expected)?;
        if are_equal == Some(true) {
            return Ok(None);
        }
        let wanted = match &case.expected_text {
            Some(text) => Some(Caption::term(text)),
            None => result_of(calculus, expected, expected),
        };
        let result = result_of(calculus, input, expected)
            .map_or("does not seem to end".into(), |it| {
                caption!("gives {it}", it)
            });
        let shown = &case.input_text;
        let diagnosis = match wanted {
            Some(wanted) => caption!(
                "`{shown}` should give {wanted}, but it {result}.",
                shown,
                wanted,
                result,
            ),
            None => caption!(
                "`{shown}` does not meet the specification: it {result}.",
                shown,
                result
            ),
        };
        let written = Writer::new(calculus, term).text(term);
        let witness = Some(format!(
            "{} = {written}\n{shown}",
            calculus.store.name(self.name)
        ));
        Ok(Some(match are_equal {
            Some(_) => Verdict::Wrong {
                diagnosis,
                cause: None,
                witness,
            },
            None => Verdict::Undecided { diagnosis, witness },
        }))
    }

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
                    "A definition has no patterns. Put only new names before the “=”, as in “{name} x = …”."
                )));
            }
            (None, Some(&term)) => term,
            (None, None) => {
                return Err(invalid(format!(
                    "Define “{}”, or write its term.",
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
                "Your term uses “{name}”, which it is to define. Do without it, or begin with “{name} =” to let it call itself."
            ))),
            Some(name) => {
                let unbound = format!(
                    "“{}” is free in your term. Is a binder missing?",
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
        let test = |case: &Case| {
            Some(caption!(
                "\n`{input}` gives `{expected}`",
                input = case.input_text,
                expected = case.expected_text.as_ref()?
            ))
        };
        let mut task = caption!("Define `{name}`, so that", name = store.name(self.name));
        task += Caption::joined(self.cases.iter().filter_map(test), "");
        if self.cases.iter().any(|case| case.expected_text.is_none()) {
            task += "\nIt will be tried on other inputs too.";
        }
        Ok(Sheet {
            task: task + self.allowance.sentences(),
            lines: Vec::new(),
            input: Input::Writing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        Some(Aid::ReadAloud {
            has_definitions: false,
        })
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let (term, objection) = match self.read_with_names(calculus, answer.typed()?) {
            Ok(read) => read,
            Err(error) => return wrong(error.to_string()),
        };
        for case in &self.cases {
            if let Some(verdict) = self.verdict_on(calculus, term, case)? {
                return Ok(verdict);
            }
        }
        objection.map_or(Ok(Verdict::Right), wrong)
    }

    /// Each `@test` counts once, and so do all the inputs that the student has not seen.
    fn share(&self, calculus: &mut Calculus, answer: &Answer) -> Result<f64> {
        let Ok((term, None)) = self.read_with_names(calculus, answer.typed()?) else {
            return Ok(0.0);
        };
        let (shown, unseen): (Vec<&Case>, Vec<&Case>) = self
            .cases
            .iter()
            .partition(|case| case.expected_text.is_some());
        let mut passes = |case: &&Case| matches!(self.verdict_on(calculus, term, case), Ok(None));
        let mut results: Vec<bool> = shown.iter().map(&mut passes).collect();
        results.extend((!unseen.is_empty()).then(|| unseen.iter().all(passes)));
        Ok(share_of(
            results.iter().filter(|&&it| it).count(),
            results.len(),
        ))
    }

    fn warnings(&self) -> Vec<String> {
        let warning = |name: &String| {
            format!(
                "Nothing defines “{}”, so in the tests it is a free variable.",
                excerpt(name)
            )
        };
        self.unknown.iter().map(warning).collect()
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let solution = self
            .solution
            .clone()
            .ok_or_else(|| invalid("This exercise has no model answer."))?;
        worked(
            Answer::Typed(solution),
            "This is one term that passes the tests.",
        )
    }
}
