//! Two semantic domains whose elements can be written down.

use super::expression::{Expression, Head};
use super::tables::Tables;
use crate::error::{Result, invalid};
use crate::limits::MAX_TABLE_WORK;
use crate::term::{Store, Symbol};
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub enum Element {
    Number(u64),
    /// A function, as its result for each argument in turn.
    Table(Rc<[Element]>),
}

/// A domain with a valuation.
#[derive(Debug, Clone)]
pub struct Interpretation {
    /// Without tables it is the domain that counts symbols: `ct c` is 1, `app m n` is `m + n`, and
    /// `lm f` is `1 + f 1`. That is no model.
    pub tables: Option<Tables>,
    /// A variable that it leaves out counts 1. Tables need them all.
    pub valuation: Vec<(Symbol, Element)>,
}

type Known = [(Symbol, Element)];

const ONE: Element = Element::Number(1);

fn sum(left: &Element, right: &Element) -> Element {
    match (left, right) {
        (Element::Number(m), Element::Number(n)) => Element::Number(m.saturating_add(*n)),
        _ => ONE,
    }
}

fn with(known: &Known, name: Symbol, element: Element) -> Vec<(Symbol, Element)> {
    [known, &[(name, element)]].concat()
}

impl Interpretation {
    pub(super) fn about_app(&self) -> &'static str {
        match self.tables {
            Some(_) => "the table’s row for this argument",
            None => "the sum",
        }
    }

    pub(super) fn about_lm(&self) -> &'static str {
        match self.tables {
            Some(_) => "the result for each argument in turn",
            None => "1 more than the result for 1",
        }
    }

    /// What a term or a line comes to, all at once. `known` has the unknowns that are free in it.
    pub fn value(&self, store: &Store, expression: &Expression, known: &Known) -> Result<Element> {
        Evaluation {
            interpretation: self,
            store,
            work: 0,
        }
        .value(expression, known)
    }
}

struct Evaluation<'a> {
    interpretation: &'a Interpretation,
    store: &'a Store,
    work: u64,
}

impl Evaluation<'_> {
    fn value(&mut self, expression: &Expression, known: &Known) -> Result<Element> {
        self.work += 1;
        if self.work > MAX_TABLE_WORK {
            return Err(invalid(
                "This table has too many cases to work out. Try a smaller base, or reduce the term first.",
            ));
        }
        let Interpretation { tables, valuation } = self.interpretation;
        let find = |among: &Known, x| Some(among.iter().rfind(|it| it.0 == x)?.1.clone());
        Ok(match (&expression.head, &expression.parts[..]) {
            (Head::Element(element), _) => element.clone(),
            (&(Head::Var(x) | Head::Unknown(x) | Head::Lookup(x)), _) => {
                find(known, x).or_else(|| find(valuation, x)).unwrap_or(ONE)
            }
            (Head::App | Head::SemApp, [function, argument]) => {
                let (function, argument) =
                    (self.value(function, known)?, self.value(argument, known)?);
                match tables {
                    Some(tables) => tables.apply(&function, &argument),
                    None => sum(&function, &argument),
                }
            }
            (Head::Lm(x) | Head::SemLm(x), [body]) => match tables.zip(x.ty) {
                Some((tables, ty)) => {
                    let arguments = tables.elements(self.store, ty);
                    let row = |s| self.value(body, &with(known, x.name, s));
                    Element::Table(arguments.into_iter().map(row).collect::<Result<_>>()?)
                }
                None => sum(&ONE, &self.value(body, &with(known, x.name, ONE))?),
            },
            (Head::Sem(_), [term, updates]) => {
                let updated = self.updates(updates, known)?;
                self.value(term, &updated)?
            }
            (&Head::Substitute(x), [term, by]) => {
                let by = self.value(by, known)?;
                self.value(term, &with(known, x, by))?
            }
            (Head::InVl, [value]) => self.value(value, known)?,
            _ => ONE,
        })
    }

    fn updates(&mut self, valuation: &Expression, known: &Known) -> Result<Vec<(Symbol, Element)>> {
        let (&Head::Update(x), [earlier, element]) = (&valuation.head, &valuation.parts[..]) else {
            return Ok(Vec::new());
        };
        Ok(with(
            &self.updates(earlier, known)?,
            x,
            self.value(element, known)?,
        ))
    }
}
