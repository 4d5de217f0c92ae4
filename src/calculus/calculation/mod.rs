//! Calculations: chains of equations, in which each line uses one of the paper's clauses.
//!
//! `(λy. x)[x := y]` is `(λz. x)[x := y]` by renaming, then `λz. x[x := y]` by the clause for `Lm`,
//! and then `λz. y` by that for `Var`.

mod domains;
mod expression;
mod notation;
mod operators;
mod reason;
mod semantics;
mod shifting;
mod soundness;
mod tables;

pub use domains::{Element, Interpretation};
pub use expression::{Expression, Head};
pub use reason::Reason;
pub use tables::Tables;

use crate::error::{Result, invalid};
use crate::limits::{MAX_CALCULATED_LINES, MAX_EXPRESSION_SIZE};
use crate::term::{Store, Symbol};
use rustc_hash::FxHashSet;

/// The way to a part of an expression: which part to take at each level.
pub type Place = Vec<usize>;

#[derive(Debug, Clone)]
pub struct Line {
    pub expression: Expression,
    /// Where it differs from the line before.
    pub place: Place,
    pub clause: &'static str,
    pub reason: Reason,
    /// Only a domain that is no model has a line that does not equal the one before.
    pub holds: bool,
}

/// The first line is what is to be worked out.
#[derive(Debug, Clone)]
pub struct Calculation(pub Vec<Line>);

/// What a clause makes of a part.
struct Rewriting {
    result: Expression,
    clause: &'static str,
    reason: Reason,
}

fn by(clause: &'static str, result: Expression) -> Rewriting {
    Rewriting {
        result,
        clause,
        reason: Reason::None,
    }
}

impl Rewriting {
    fn since(self, reason: Reason) -> Rewriting {
        Rewriting { reason, ..self }
    }
}

impl Calculation {
    fn from(expression: Expression) -> Calculation {
        Calculation(vec![Line {
            expression,
            place: Place::new(),
            clause: "",
            reason: Reason::None,
            holds: true,
        }])
    }

    pub fn result(&self) -> &Expression {
        &self.0[self.0.len() - 1].expression
    }

    pub fn holds(&self) -> bool {
        self.0.iter().all(|line| line.holds)
    }

    /// The last of the lines that work out the part which this line begins on.
    pub fn end_of_stride(&self, line: usize) -> usize {
        let is_inside = |later: &&Line| later.holds && later.place.starts_with(&self.0[line].place);
        line + self.0[line + 1..].iter().take_while(is_inside).count()
    }

    fn rewrite(&mut self, place: &[usize], rewriting: Rewriting) -> Result<()> {
        let expression = self.result().with(place, rewriting.result);
        if self.0.len() == MAX_CALCULATED_LINES || expression.size() > MAX_EXPRESSION_SIZE {
            return Err(invalid(format!(
                "This calculation outgrows the limit of {MAX_CALCULATED_LINES} lines, or of {MAX_EXPRESSION_SIZE} parts in a line. Try a smaller term."
            )));
        }
        self.0.push(Line {
            expression,
            place: place.to_vec(),
            clause: rewriting.clause,
            reason: rewriting.reason,
            holds: true,
        });
        Ok(())
    }
}

pub struct Calculator<'a> {
    store: &'a mut Store,
    /// The names that a new one must avoid.
    taken: FxHashSet<Symbol>,
    /// Without one, `sem` is unfolded to the operations of any domain, and no further.
    interpretation: Option<&'a Interpretation>,
}

impl<'a> Calculator<'a> {
    pub fn new(store: &'a mut Store, interpretation: Option<&'a Interpretation>) -> Calculator<'a> {
        Calculator {
            store,
            taken: FxHashSet::default(),
            interpretation,
        }
    }

    /// Applies clauses, the leftmost first, until none is left.
    pub fn calculate(&mut self, start: Expression) -> Result<Calculation> {
        start.add_names(&mut self.taken);
        let mut calculation = Calculation::from(start);
        while let Some((place, rewriting)) = self.first_clause(calculation.result())? {
            calculation.rewrite(&place, rewriting)?;
        }
        Ok(calculation)
    }

    fn first_clause(&mut self, expression: &Expression) -> Result<Option<(Place, Rewriting)>> {
        if let Some(rewriting) = self.clause_at_root(expression)? {
            return Ok(Some((Place::new(), rewriting)));
        }
        for (nth, part) in expression.parts.iter().enumerate() {
            if let Some((mut place, rewriting)) = self.first_clause(part)? {
                place.insert(0, nth);
                return Ok(Some((place, rewriting)));
            }
        }
        Ok(None)
    }

    fn clause_at_root(&mut self, expression: &Expression) -> Result<Option<Rewriting>> {
        match self
            .operator_clause(expression)?
            .or_else(|| shifting::clause(expression))
        {
            Some(rewriting) => Ok(Some(rewriting)),
            None => self.semantic_clause(expression),
        }
    }

    /// The first of these letters that is still free, or else the first with a number.
    fn new_name(&mut self, letters: &str) -> Symbol {
        let numbered = (1..).map(|number| format!("{}{number}", &letters[..1]));
        let mut names = letters.chars().map(String::from).chain(numbered);
        loop {
            let name = self.store.symbol(&names.next().unwrap_or_default());
            if self.taken.insert(name) {
                return name;
            }
        }
    }

    /// The same term, with a new name for each binder.
    pub fn variant(&mut self, term: &Expression) -> Expression {
        term.add_names(&mut self.taken);
        let mut variant = term.clone();
        if let Head::Lm(binder) = term.head {
            let name = self.new_name(operators::NEW_VARIABLES);
            variant = term.swapped(binder.name, name);
        }
        variant.parts = variant.parts.iter().map(|it| self.variant(it)).collect();
        variant
    }
}
