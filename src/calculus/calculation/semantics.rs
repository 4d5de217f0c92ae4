//! The clauses of `sem`: Proposition 12, and by value Proposition 14.

use super::expression::{Binder, Expression, Head, Sort};
use super::operators::constructor;
use super::{Calculator, Reason, Rewriting, by};
use crate::error::Result;
use crate::term::{Passing, Symbol};

const UNKNOWNS: &str = "str";

impl Calculator<'_> {
    /// `sem X ρ`
    pub fn meaning_of(&self, term: Expression) -> Expression {
        self.sem(term, Head::Rho.of([]))
    }

    pub(super) fn sem(&self, term: Expression, valuation: Expression) -> Expression {
        let sort = match self.store.passing() {
            Passing::Name => Sort::Only,
            Passing::Value => Sort::Term,
        };
        Head::Sem(sort).of([term, valuation])
    }

    pub(super) fn semantic_clause(&mut self, expression: &Expression) -> Result<Option<Rewriting>> {
        match (&expression.head, &expression.parts[..]) {
            (&Head::Sem(sort), [term, valuation]) if term.is_term() => {
                Ok(Some(self.sem_clause(sort, term, valuation)))
            }
            _ => self.operation_of_domain(expression),
        }
    }

    pub(super) fn sem_clause(
        &mut self,
        sort: Sort,
        term: &Expression,
        valuation: &Expression,
    ) -> Rewriting {
        let result = match term.head {
            Head::App => Head::SemApp
                .of([0, 1].map(|nth| self.sem(term.parts[nth].clone(), valuation.clone()))),
            _ if sort == Sort::Term => {
                let value = Head::Sem(Sort::Value).of([term.clone(), valuation.clone()]);
                return by("InVl", Head::InVl.of([value]));
            }
            Head::Ct(c) => Head::SemCt(c).of([]),
            Head::Var(x) => look_up(valuation, x),
            Head::Lm(x) => {
                let s = self.new_name(UNKNOWNS);
                let updated = Head::Update(x.name).of([valuation.clone(), Head::Unknown(s).of([])]);
                Head::SemLm(Binder { name: s, ..x }).of([self.sem(term.parts[0].clone(), updated)])
            }
            _ => term.clone(),
        };
        by(constructor(term), result)
    }

    /// An operation is carried out once its operands are elements. `lm` needs a whole function.
    fn operation_of_domain(&mut self, expression: &Expression) -> Result<Option<Rewriting>> {
        let Some(interpretation) = self.interpretation else {
            return Ok(None);
        };
        let has_elements = expression
            .parts
            .iter()
            .all(|it| matches!(it.head, Head::Element(_)));
        let (clause, reason) = match expression.head {
            Head::Lookup(_) => ("ρ", "by the valuation"),
            Head::SemCt(_) => ("ct", "a constant counts 1"),
            Head::InVl if has_elements => ("invl", "a value is a computation as it stands"),
            Head::SemApp if has_elements => ("app", interpretation.about_app()),
            Head::SemLm(_) if is_whole_function(expression) => ("lm", interpretation.about_lm()),
            _ => return Ok(None),
        };
        let element = interpretation.value(self.store, expression, &[])?;
        Ok(Some(
            by(clause, Head::Element(element).of([])).since(Reason::Remark(reason)),
        ))
    }
}

/// The last update for a variable counts.
fn look_up(mut valuation: &Expression, x: Symbol) -> Expression {
    while let (&Head::Update(y), [earlier, element]) = (&valuation.head, &valuation.parts[..]) {
        if y == x {
            return element.clone();
        }
        valuation = earlier;
    }
    Head::Lookup(x).of([])
}

/// Whether nothing in it is still to be unfolded, or depends on a λ further out.
fn is_whole_function(function: &Expression) -> bool {
    function.walk().all(|part| match part.head {
        Head::Sem(_) | Head::Lookup(_) => false,
        Head::Unknown(s) => !function.has_free(s),
        _ => true,
    })
}
