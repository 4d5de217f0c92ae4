//! Theorem 17 for one step: the meaning before it is the meaning after it.
//!
//! The clauses of `sem` lead down to the redex. There the conditions of an environment model and
//! the substitution lemma do the work, and the same clauses lead back up.

use super::domains::Element;
use super::expression::{Expression, Head};
use super::{Calculation, Calculator, Place, Reason, Rewriting, by};
use crate::error::{Result, invalid};
use crate::term::{Dir, Passing, Path};

const OF_BETA: &str = "conditions 2 and 3";

impl Calculator<'_> {
    /// `path` leads to a β- or δ-redex of the term.
    pub fn soundness(&mut self, term: &Expression, path: &Path) -> Result<Calculation> {
        term.add_names(&mut self.taken);
        let mut calculation = Calculation::from(self.meaning_of(term.clone()));
        let mut place = Place::new();
        // Each `sem` that is unfolded on the way down, with the place of the redex in its term.
        let mut above = Vec::new();
        let way: Place = path
            .0
            .iter()
            .map(|&dir| usize::from(dir == Dir::Argument))
            .collect();
        for (depth, &nth) in way.iter().enumerate() {
            loop {
                let sem = calculation.result().at(&place).clone();
                let clause = self.unfold(&mut calculation, &place)?;
                above.push((place.clone(), sem, clause, &way[depth..]));
                place.push(if clause == "InVl" { 0 } else { nth });
                if clause != "InVl" {
                    break;
                }
            }
        }
        let contractum = self.contract(&mut calculation, &place)?;
        if !calculation.holds() {
            return Ok(calculation);
        }
        for (place, mut sem, clause, way) in above.into_iter().rev() {
            sem.parts[0] = sem.parts[0].with(way, contractum.clone());
            calculation.rewrite(
                &place,
                by(clause, sem).since(Reason::Remark("read from right to left")),
            )?;
        }
        Ok(calculation)
    }

    /// Applies the clause of the `sem` at a place, and gives its name.
    fn unfold(&mut self, calculation: &mut Calculation, place: &[usize]) -> Result<&'static str> {
        let sem = calculation.result().at(place);
        let (&Head::Sem(sort), [term, valuation]) = (&sem.head, &sem.parts[..]) else {
            return Err(invalid("There is no redex here."));
        };
        let rewriting = self.sem_clause(sort, term, valuation);
        let clause = rewriting.clause;
        calculation.rewrite(place, rewriting)?;
        Ok(clause)
    }

    /// Unfolds a function or an argument. By value it is a value, which takes one more line.
    fn unfold_value(&mut self, calculation: &mut Calculation, place: &[usize]) -> Result<()> {
        if self.unfold(calculation, place)? == "InVl" {
            self.unfold(calculation, &[place, &[0]].concat())?;
        }
        Ok(())
    }

    /// From the meaning of the redex at a place to that of its contractum, which it gives.
    fn contract(&mut self, calculation: &mut Calculation, place: &[usize]) -> Result<Expression> {
        let [redex, valuation] =
            [0, 1].map(|nth| calculation.result().at(place).parts[nth].clone());
        let [to_function, to_argument] = [0, 1].map(|nth| [place, &[nth]].concat());
        self.unfold(calculation, place)?;
        self.unfold_value(calculation, &to_function)?;
        let (function, argument) = (&redex.parts[0], &redex.parts[1]);
        let Head::Lm(y) = function.head else {
            self.unfold_value(calculation, &to_argument)?;
            let redex = redex.as_term(self.store)?;
            let result = self.store.contractum(redex)?;
            let result = Expression::named(self.store, result)?;
            let rewriting = by("condition 1", self.sem(result.clone(), valuation));
            let reason = Reason::Remark("the constants of a model follow the δ-rules");
            self.by_condition(calculation, place, rewriting.since(reason))?;
            return Ok(result);
        };
        let mut to_meaning = to_argument;
        if self.store.passing() == Passing::Value {
            self.unfold(calculation, &to_meaning)?;
            to_meaning.push(0);
        }
        let meaning = calculation.result().at(&to_meaning).clone();
        let updated = Head::Update(y.name).of([valuation.clone(), meaning]);
        let rewriting = by(OF_BETA, self.sem(function.parts[0].clone(), updated));
        self.by_condition(calculation, place, rewriting.since(Reason::ValidFunction))?;

        let substitution =
            Head::Substitute(y.name).of([function.parts[0].clone(), argument.clone()]);
        let result = self.calculate(substitution.clone())?.result().clone();
        if calculation.holds() {
            calculation.rewrite(
                place,
                by("the substitution lemma", self.sem(substitution, valuation)),
            )?;
            calculation.rewrite(&[place, &[0]].concat(), by("substitution", result.clone()))?;
        }
        Ok(result)
    }

    /// A model meets its conditions. In the domain that counts, the two sides are worked out.
    fn by_condition(
        &mut self,
        calculation: &mut Calculation,
        place: &[usize],
        mut rewriting: Rewriting,
    ) -> Result<()> {
        let mut holds = true;
        if let Some(counting) = self.interpretation.filter(|it| it.tables.is_none()) {
            // Its `lm` asks a function only about 1, which is also what an unknown counts.
            let sides = [calculation.result().at(place), &rewriting.result];
            let [before, after] = sides.map(|side| counting.value(self.store, side, &[]));
            let [before, after]: [Element; 2] = [before?, after?];
            holds = before == after;
            // With every function taken as valid, condition 3 holds.
            if rewriting.clause == OF_BETA {
                rewriting.clause = "condition 2";
            }
            rewriting.reason = Reason::Counts(before, after);
        }
        calculation.rewrite(place, rewriting)?;
        if let Some(line) = calculation.0.last_mut() {
            line.holds = holds;
        }
        Ok(())
    }
}
