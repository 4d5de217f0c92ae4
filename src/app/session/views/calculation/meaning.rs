//! `sem X ρ` and the soundness of a step, in each of the domains.

use super::{Desk, Worked};
use crate::limits::MAX_TABLE_ROWS;
use crate::prose::{Caption, caption, stated};
use lambda_diamond::calculation::{
    Calculation, Calculator, Element, Expression, Head, Interpretation, Line, Reason, Tables,
};
use lambda_diamond::error::{Result, counted, excerpt, invalid};
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Passing, Path, Shape, Symbol, Term};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// For reading a value back. A term of a lecture needs far fewer.
const READ_BACK_STEPS: u64 = 100_000;

/// @internal
#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Domain {
    Closures,
    TablesOfTwo,
    TablesOfThree,
    Counting,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownTable {
    /// The argument's type, and then each term.
    heads: Vec<String>,
    /// An argument, with the result of each term, and whether those differ.
    rows: Vec<(Vec<String>, bool)>,
}

impl Domain {
    fn tables(self) -> Option<Tables> {
        match self {
            Domain::TablesOfTwo => Some(Tables { base: 2 }),
            Domain::TablesOfThree => Some(Tables { base: 3 }),
            Domain::Closures | Domain::Counting => None,
        }
    }

    fn description(self) -> Caption {
        match self {
            Domain::Closures => {
                "A closure keeps a function with its valuation, and is worked out when it is read back as a term.".into()
            }
            Domain::TablesOfTwo => {
                caption!("The type `o` is the set of 0 and 1. A function is the list of its results: `[1 0]` is negation.")
            }
            Domain::TablesOfThree => {
                caption!("The type `o` is the set of 0, 1 and 2. A function is the list of its results: `[0 1 2]` is the identity.")
            }
            Domain::Counting => {
                caption!("This domain counts symbols: `ct c` is 1, `app m n` is `m + n`, and `lm f` is `1 + f 1`.")
            }
        }
    }
}

impl Desk<'_> {
    fn free_variables(&self) -> Vec<Symbol> {
        let atoms = self.calculus.store.atoms(self.term).into_iter();
        atoms
            .filter_map(|atom| {
                if let Shape::Var(x) = atom {
                    Some(x)
                } else {
                    None
                }
            })
            .collect()
    }

    fn listed<T: std::fmt::Display>(&self, valuation: &[(Symbol, T)]) -> String {
        let pair =
            |(x, value): &(Symbol, T)| format!("{} := {value}", self.calculus.store.name(*x));
        valuation.iter().map(pair).collect::<Vec<_>>().join("; ")
    }

    fn counting(&mut self) -> Result<Interpretation> {
        let given = self.read_pairs(self.given)?;
        let count = |x: Symbol| {
            let text = given.iter().rfind(|it| it.0 == x).map_or("1", |it| it.1);
            let number: u32 = text
                .parse()
                .map_err(|_| invalid(format!("“{}” is no count.", excerpt(text))))?;
            Ok((x, Element::Number(number.into())))
        };
        Ok(Interpretation {
            tables: None,
            valuation: self
                .free_variables()
                .into_iter()
                .map(count)
                .collect::<Result<_>>()?,
        })
    }

    /// Types the term together with another, and gives that type too.
    fn tables(&mut self, tables: Tables, other: &mut Expression) -> Result<(Interpretation, Term)> {
        let given = self.read_pairs(self.given)?;
        let store = &mut self.calculus.store;
        let typing = tables.type_both(store, [&mut self.named, other])?;
        let mut valuation = Vec::new();
        for (x, ty) in typing.free {
            let count = tables.entry_count(store, ty) as usize;
            let entries: Vec<u64> = match given.iter().rfind(|it| it.0 == x) {
                Some((_, text)) => text
                    .chars()
                    .filter(|it| !"[], ".contains(*it))
                    .map(|it| it.to_digit(10).map_or(u64::MAX, u64::from))
                    .collect(),
                // A function that is not constant shows more.
                None => (0..tables.base).cycle().skip(1).take(count).collect(),
            };
            if entries.len() != count || entries.iter().any(|&entry| entry >= tables.base) {
                return Err(invalid(format!(
                    "{} has the type {}, so write {} from 0 to {} for it.",
                    store.name(x),
                    store.type_text(ty, &[]),
                    counted(count, "number"),
                    tables.base - 1
                )));
            }
            valuation.push((x, tables.element(store, ty, &mut entries.into_iter())));
        }
        Ok((
            Interpretation {
                tables: Some(tables),
                valuation,
            },
            typing.ty,
        ))
    }

    /// The meaning of a term among closures, read back, or why it is not. A variable that the
    /// valuation leaves out stands for itself.
    fn read_back(&mut self, term: Term) -> Result<std::result::Result<Expression, String>> {
        let mut valuation = Vec::new();
        for (x, text) in self.read_pairs(self.given)?.into_iter().rev() {
            let value = self.calculus.answer_about(self.term, text)?;
            if self.calculus.store.passing() == Passing::Value
                && !self.calculus.store.is_value(value)
            {
                return Err(invalid(
                    "By value, a variable stands for a value: a variable, a constant or an abstraction.",
                ));
            }
            valuation.push((x, value));
        }
        let closed = self.calculus.store.substitute_all(term, &valuation)?;
        Ok(
            match self.calculus.normalize_within(closed, READ_BACK_STEPS) {
                Ok(normal) => Expression::named(&mut self.calculus.store, normal)
                    .map_err(|_| "The value is too large to write here.".to_owned()),
                Err(_) => Err(format!(
                    "Reading the value back has not ended within {}.",
                    counted(READ_BACK_STEPS, "step")
                )),
            },
        )
    }

    fn unfolded(&mut self, interpretation: Option<&Interpretation>) -> Result<Calculation> {
        let mut calculator = Calculator::new(&mut self.calculus.store, interpretation);
        calculator.calculate(calculator.meaning_of(self.named.clone()))
    }

    fn as_itself(&self) -> String {
        let free = self.free_variables().into_iter();
        self.given_or(
            self.listed(
                &free
                    .map(|x| (x, self.calculus.store.name(x)))
                    .collect::<Vec<_>>(),
            ),
        )
    }

    pub(super) fn meaning(&mut self, domain: Domain, other: &str, start: Term) -> Result<Worked> {
        let mut worked = match domain.tables() {
            Some(tables) => self.table(tables, other, start)?,
            None if domain == Domain::Counting => {
                let counting = self.counting()?;
                Worked {
                    given: self.listed(&counting.valuation),
                    calculations: vec![self.unfolded(Some(&counting))?],
                    verdict:
                        "This is a semantic domain, and no model: a step can change the count."
                            .into(),
                    ..Worked::default()
                }
            }
            None => self.closure()?,
        };
        let proposition = match self.calculus.store.passing() {
            Passing::Name => {
                stated!(
                    self.calculus.store.notation,
                    "`sem X ρ` is the meaning of `X`, where `ρ` gives that of each variable."
                )
            }
            Passing::Value => {
                caption!(
                    "`semt` gives the meaning of a term and `semv` that of a value, where `ρ` gives that of each variable."
                )
            }
        };
        worked.statement = proposition + " " + domain.description();
        Ok(worked)
    }

    fn closure(&mut self) -> Result<Worked> {
        let mut calculation = self.unfolded(None)?;
        let mut verdict = String::new();
        match self.read_back(self.term)? {
            Ok(expression) => calculation.0.push(Line {
                expression,
                place: Vec::new(),
                clause: "read back",
                reason: Reason::Remark("the normal form that has this meaning"),
                holds: true,
            }),
            Err(why_not) => verdict = why_not,
        }
        if self.calculus.store.passing() == Passing::Value {
            verdict += " These closures are lazy, so they read back what reduction by name finds.";
        }
        Ok(Worked {
            given: self.as_itself(),
            calculations: vec![calculation],
            verdict: verdict.into(),
            ..Worked::default()
        })
    }

    /// Beside the table of another term, or else of the first, if that has one.
    fn table(&mut self, tables: Tables, other: &str, start: Term) -> Result<Worked> {
        let store = &mut self.calculus.store;
        let first = Expression::named(store, start).ok().filter(|first| {
            tables
                .type_both(store, [&mut self.named.clone(), &mut first.clone()])
                .is_ok()
        });
        let mut compared = match other {
            "" => first.unwrap_or_else(|| self.named.clone()),
            _ => self.read_term(other)?,
        };
        let (model, ty) = self.tables(tables, &mut compared)?;
        let calculation = self.unfolded(Some(&model))?;
        let terms = if compared == self.named {
            vec![&self.named]
        } else {
            vec![&self.named, &compared]
        };
        let store = &self.calculus.store;
        let values: Vec<Element> = terms
            .iter()
            .map(|term| model.value(store, term, &[]))
            .collect::<Result<_>>()?;
        let table = store.sides(ty).map(|(from, _)| {
            let row = |(nth, argument): (usize, Element)| {
                let results: Vec<&Element> = values.iter().map(|value| value.row(nth)).collect();
                let cells = [&argument].into_iter().chain(results.iter().copied());
                (
                    cells.map(Element::to_string).collect(),
                    results.first() != results.last(),
                )
            };
            let heads = terms.iter().map(|term| self.text(term));
            ShownTable {
                heads: [store.type_text(from, &[])]
                    .into_iter()
                    .chain(heads)
                    .collect(),
                rows: tables
                    .elements(store, from)
                    .into_iter()
                    .enumerate()
                    .take(MAX_TABLE_ROWS)
                    .map(row)
                    .collect(),
            }
        });
        let name = if other.is_empty() {
            "The first term"
        } else {
            "The other term"
        };
        let mut verdict = caption!("Its type is `{ty}`.", ty = store.type_text(ty, &[]));
        verdict += match &values[..] {
            [own, others] if own == others => format!(" {name} has the same meaning here."),
            [_, _] => {
                format!(" {name} has another meaning, so no steps lead from one term to the other.")
            }
            _ => String::new(),
        };
        if matches!(&values[0], Element::Table(rows) if rows.len() > MAX_TABLE_ROWS) {
            verdict += format!(" The first {MAX_TABLE_ROWS} rows are shown.");
        }
        Ok(Worked {
            given: self.listed(&model.valuation),
            calculations: vec![calculation],
            verdict,
            table,
            ..Worked::default()
        })
    }

    /// For the step that has just been made, or else for the leftmost one.
    pub(super) fn soundness(&mut self, domain: Domain, step: Option<Path>) -> Result<Worked> {
        let path = step.or_else(|| self.calculus.next_redex(self.term, Strategy::Normal));
        let path =
            path.ok_or_else(|| invalid("Soundness is about a step, and this term has no redex."))?;
        let reduct = self.calculus.contract(self.term, &path);
        let reduct = reduct
            .map_err(|_| invalid("Soundness is about β and δ, and the last step is neither."))?;
        let mut after = Expression::named(&mut self.calculus.store, reduct)?;
        let interpretation = match domain.tables() {
            Some(tables) => Some(self.tables(tables, &mut after)?.0),
            None => (domain == Domain::Counting)
                .then(|| self.counting())
                .transpose()?,
        };
        let store = &mut self.calculus.store;
        let calculation =
            Calculator::new(store, interpretation.as_ref()).soundness(&self.named, &path)?;
        let (given, verdict) = match &interpretation {
            Some(it) => {
                let verdict = match [
                    it.value(store, &self.named, &[])?,
                    it.value(store, &after, &[])?,
                ] {
                    [before, after] if before == after => caption!(
                        "Before and after the step, the meaning is `{meaning}`.",
                        meaning = Head::Element(after).of([]).text(store),
                    ),
                    [before, after] => format!(
                        "The term counts {before} before the step, and {after} after it. So this domain is no model."
                    ).into(),
                };
                (self.listed(&it.valuation), verdict)
            }
            None => {
                let value = self.read_back(reduct)?;
                let verdict = value.map(|value| {
                    caption!(
                        "Before and after the step, the meaning reads back as `{value}`.",
                        value = self.text(&value),
                    )
                });
                (self.as_itself(), verdict.unwrap_or_else(Caption::from))
            }
        };
        let theorem = match self.calculus.store.passing() {
            Passing::Name => "Soundness: in an environment model, no step changes the meaning.",
            Passing::Value => {
                "Soundness is stated by name. With values for arguments, its calculation shows that no step by value changes the meaning in a model."
            }
        };
        Ok(Worked {
            statement: Caption::from(theorem) + " " + domain.description(),
            given,
            calculations: vec![calculation],
            verdict,
            ..Worked::default()
        })
    }
}
