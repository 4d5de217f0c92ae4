//! The paper's theory of binding: its operators, their laws, and recursion on terms.

use super::{Desk, Topic, Worked};
use crate::prose::{Caption, caption, stated};
use lambda_diamond::calculation::{Calculator, Expression, Head};
use lambda_diamond::error::{Bounded, Result, counted, invalid};
use lambda_diamond::recursion::*;
use lambda_diamond::term::{Store, Symbol, Term};
use lambda_diamond::theory::BoundVariablesModel;

/// One of these copies its argument, and the other erases it.
const SAMPLES: [&str; 2] = ["(λx. x x) (λy. y)", "(λx y. y) y"];

fn substitute(term: Expression, (x, by): &(Symbol, Expression)) -> Expression {
    Head::Substitute(*x).of([term, by.clone()])
}

impl Desk<'_> {
    fn calculate<const N: usize>(
        &mut self,
        statement: impl Into<Caption>,
        given: String,
        starts: [Expression; N],
    ) -> Result<Worked> {
        let calculate = |start| Calculator::new(&mut self.calculus.store, None).calculate(start);
        Ok(Worked {
            statement: statement.into(),
            given,
            calculations: starts.into_iter().map(calculate).collect::<Result<_>>()?,
            ..Worked::default()
        })
    }

    fn on_term(&self, operator: Head) -> Expression {
        operator.of([self.named.clone()])
    }

    /// Whether two calculations end alike. Terms are compared up to the names of their binders.
    fn agree(&mut self, worked: &Worked) -> Result<bool> {
        let [left, right] = [0, 1].map(|nth| worked.calculations[nth].result());
        if !left.is_term() {
            return Ok(left == right);
        }
        let store = &mut self.calculus.store;
        let (left, right) = (left.as_term(store)?, right.as_term(store)?);
        Ok(store.alpha_equal(left, right)?)
    }

    fn with_agreement(&mut self, mut worked: Worked) -> Result<Worked> {
        let [left, right] = [0, 1].map(|nth| worked.calculations[nth].result());
        let verdict = match self.agree(&worked)? {
            true if left == right => caption!("Both give `{result}`.", result = self.text(left)),
            true => "Both give the same term, up to the names of its binders.".into(),
            false => caption!(
                "One gives `{one}`, and the other `{other}`.",
                one = self.text(left),
                other = self.text(right),
            ),
        };
        worked.verdict = verdict;
        Ok(worked)
    }

    fn one_substitution(&mut self) -> Result<(String, (Symbol, Expression))> {
        let [x, y] = self.telling_names();
        let given = self.given_or(format!("{x} := {y}"));
        let [pair] = self.read_substitutions(&given)?;
        Ok((given, pair))
    }

    pub(super) fn substitution(&mut self) -> Result<Worked> {
        let (given, pair) = self.one_substitution()?;
        let notation = self.calculus.store.notation;
        let statement = stated!(
            self.calculus.store.notation,
            "`{substituted}` goes into the body of `λy` only if `y` is not `x`, and is fresh for `Y`. \
                         A binder can always be renamed so that this holds.",
            substituted = notation.substituted("X", "x", "Y")
        );
        let mut worked =
            self.calculate(statement, given, [substitute(self.named.clone(), &pair)])?;
        let renamings = worked.calculations[0]
            .0
            .iter()
            .filter(|line| line.clause == "α")
            .count();
        worked.verdict = match renamings {
            0 => "No binder had to be renamed.".into(),
            _ => format!(
                "The side condition has forced {}.",
                counted(renamings, "renaming")
            )
            .into(),
        };
        Ok(worked)
    }

    pub(super) fn composition(&mut self) -> Result<Worked> {
        let [x, y] = self.telling_names();
        let given = self.given_or(format!("{x} := {y}; {y} := I"));
        let [first, second] = self.read_substitutions(&given)?;
        let left = substitute(substitute(self.named.clone(), &first), &second);
        let inner = (first.0, substitute(first.1.clone(), &second));
        let notation = self.calculus.store.notation;
        let put = |body: &str, x, by: &str| notation.substituted(body, x, by);
        if first.0 == second.0 {
            let statement = caption!(
                "Two substitutions for one variable make one: `{left}` is `{right}`.",
                left = put(&put("X", "x", "Y"), "x", "Z"),
                right = put("X", "x", &put("Y", "x", "Z"))
            );
            let worked = self.calculate(
                statement,
                given,
                [left, substitute(self.named.clone(), &inner)],
            )?;
            return self.with_agreement(worked);
        }
        let right = substitute(substitute(self.named.clone(), &second), &inner);
        let statement = stated!(
            self.calculus.store.notation,
            "Two substitutions commute: `{left}` is `{right}`, if `x` is not `y`, and is fresh for `Z`.",
            left = put(&put("X", "x", "Y"), "y", "Z"),
            right = put(&put("X", "y", "Z"), "x", &put("Y", "y", "Z"))
        );
        let worked = self.calculate(statement, given, [left, right])?;
        let mut worked = self.with_agreement(worked)?;
        let (x, z) = (
            self.calculus.store.name(first.0).to_owned(),
            self.text(&second.1),
        );
        let y = self.calculus.store.name(second.0).to_owned();
        worked.verdict += match (second.1.has_free(first.0), self.agree(&worked)?) {
            (false, _) => {
                caption!(
                    " The side condition holds. To break it, try `{x} := I; {y} := {x}` on a term in which `{y}` is free.",
                    x,
                    y
                )
            }
            (true, true) if !self.named.has_free(second.0) => caption!(
                " That is luck: `{x}` is free in `{z}`, but `{y}` is not free in this term, so the second order begins by changing nothing.",
                x,
                y,
                z
            ),
            (true, true) => caption!(
                " That is luck: the side condition fails, since `{x}` is free in `{z}`.",
                x,
                z
            ),
            (true, false) => caption!(
                " The side condition fails: `{x}` is free in `{z}`, and only the second order replaces that `{x}`.",
                x,
                z,
            ),
        };
        Ok(worked)
    }

    fn one_swap(&mut self) -> Result<(String, Head)> {
        let given = self.given_or(self.telling_names().join(" "));
        let names: Vec<&str> = given
            .split([' ', ',', '∧'])
            .filter(|it| !it.is_empty())
            .collect();
        let [x, y] = names[..] else {
            return Err(invalid("Write two variables, such as “x y”."));
        };
        let swap = Head::Swap(self.read_variable(x)?, self.read_variable(y)?);
        Ok((given, swap))
    }

    pub(super) fn swapping(&mut self) -> Result<Worked> {
        let (given, swap) = self.one_swap()?;
        let statement = stated!(
            self.calculus.store.notation,
            "`X[x ∧ y]` exchanges two names everywhere, in the binders too. So it needs no side condition, and captures nothing."
        );
        self.calculate(statement, given, [self.on_term(swap)])
    }

    pub(super) fn equivariance(&mut self) -> Result<Worked> {
        let (given, swap) = self.one_swap()?;
        let statement = "Swapping two names on both sides of a parallel step gives a parallel step. Here it is the one on all redexes.";
        let starts = [
            Head::Cdev.of([self.on_term(swap.clone())]),
            swap.of([self.on_term(Head::Cdev)]),
        ];
        let worked = self.calculate(statement, given, starts)?;
        self.with_agreement(worked)
    }

    fn one_variable(&mut self) -> Result<(String, Symbol)> {
        let [x, _] = self.telling_names();
        let given = self.given_or(x);
        Ok((given.clone(), self.read_variable(&given)?))
    }

    pub(super) fn freshness(&mut self) -> Result<Worked> {
        let (given, x) = self.one_variable()?;
        let statement =
            "A variable is fresh for a term if it is not free in it. A parallel step keeps it so.";
        let mut worked =
            self.calculate(statement, given.clone(), [self.on_term(Head::Fresh(x))])?;
        let store = &mut self.calculus.store;
        let developed = store.cdev(self.term)?;
        let word = |is_fresh| if is_fresh { "fresh" } else { "not fresh" };
        let [now, later] = [
            word(store.fresh(x, self.term)?),
            word(store.fresh(x, developed)?),
        ];
        worked.verdict = caption!(
            "`{given}` is {now} for this term, and {later} for its complete development.",
            given,
            now,
            later,
        );
        Ok(worked)
    }

    pub(super) fn occurrences(&mut self) -> Result<Worked> {
        let (given, x) = self.one_variable()?;
        let statement = stated!(
            self.calculus.store.notation,
            "`no X x` counts the free occurrences of `x` in `X`."
        );
        self.calculate(statement, given, [self.on_term(Head::No(x))])
    }

    fn variant(&mut self) -> Expression {
        Calculator::new(&mut self.calculus.store, None).variant(&self.named)
    }

    pub(super) fn alpha_equality(&mut self) -> Result<Worked> {
        let other = match self.given {
            "" => self.variant(),
            given => self.read_term(given)?,
        };
        let statement = "Two abstractions are α-equal just if their bodies are, once each has its variable swapped for the same fresh one.";
        let start = Head::AlphaEqual.of([self.named.clone(), other.clone()]);
        let mut worked = self.calculate(statement, self.text(&other), [start])?;
        worked.verdict = match worked.calculations[0].result().head {
            Head::Truth(true) => "They are one term.".into(),
            _ => "They are different terms.".into(),
        };
        Ok(worked)
    }

    pub(super) fn compositionality(&mut self) -> Result<Worked> {
        let (given, (x, by)) = self.one_substitution()?;
        let notation = self.calculus.store.notation;
        let substituted = substitute(self.named.clone(), &(x, by.clone()));
        let starts = [
            Head::Enc.of([substituted.clone()]),
            substitute(self.on_term(Head::Enc), &(x, Head::Enc.of([by]))),
        ];
        let statement = caption!(
            "`enc ({inside})` is `{outside}`. So the host’s substitution does the work of the encoded one.",
            inside = notation.substituted("X", "x", "Y"),
            outside = notation.substituted("(enc X)", "x", "enc Y")
        );
        let mut worked = self.calculate(statement, given, starts)?;
        let corners = self.calculate("", String::new(), [substituted, self.on_term(Head::Enc)])?;
        let [right, below] = [0, 1].map(|nth| corners.calculations[nth].result());
        let all = [&self.named, right, below, worked.calculations[0].result()];
        worked.square = all.map(|corner| self.text(corner)).into();
        self.with_agreement(worked)
    }

    /// One function, on two ways to write one term.
    pub(super) fn recursion(&mut self, function: Topic) -> Result<Worked> {
        let (given, x) = match function {
            Topic::No => self.one_variable().map(|(given, x)| (given, Some(x)))?,
            _ => (String::new(), None),
        };
        // The sample must mean the same whatever the document defines.
        let mut plain = lambda_diamond::Calculus::new(Default::default());
        let sample = [plain.term(SAMPLES[0])?, plain.term(SAMPLES[1])?];
        let store = &mut plain.store;
        let (operator, about_model) = match (function, x) {
            (_, Some(x)) => (
                Head::No(x),
                as_model(&NoModel, "FSb", check_fsb, store, &sample)?,
            ),
            (Topic::Depth, _) => (
                Head::Depth,
                as_model(&DepthModel, "FSw", check_fsw, store, &sample)?,
            ),
            (Topic::Enc, _) => (
                Head::Enc,
                as_model(&EncModel, "FSb", check_fsb, store, &sample)?,
            ),
            (Topic::Cdev, _) => (
                Head::Cdev,
                as_model(&CdevModel, "FSw", check_fsw, store, &sample)?,
            ),
            _ => (Head::BoundVariables, as_no_model(store, &sample)?),
        };
        let statement = "These are two ways to write one term. Clauses define a function on terms only if they give one answer for both.";
        let starts = [
            self.on_term(operator.clone()),
            operator.of([self.variant()]),
        ];
        let worked = self.calculate(statement, given, starts)?;
        let mut worked = self.with_agreement(worked)?;
        worked.verdict += about_model;
        Ok(worked)
    }
}

type Check<M> = fn(&M, &mut Store, &[Term]) -> Bounded<Option<Counterexample>>;

/// What the checker of clauses finds.
fn as_model<M: Model>(
    model: &M,
    kind: &str,
    check: Check<M>,
    store: &mut Store,
    sample: &[Term],
) -> Bounded<String> {
    if let Some(failure) = check(model, store, sample)? {
        return Ok(format!(
            " Its clauses break {} of an {kind} model.",
            failure.clause
        ));
    }
    let finding = |failure: Option<Counterexample>, property: &str, consequence: &str| match failure
    {
        Some(failure) if failure.clause.starts_with('F') => {
            format!("not {property}, since {} fails", failure.clause)
        }
        Some(_) => format!("not {property}, since two terms can have one result"),
        None => format!("{property}, so the function {consequence}"),
    };
    let reversing = finding(
        check_freshness_reversing(model, store, sample)?,
        "freshness-reversing",
        "reflects freshness",
    );
    let injective = finding(
        check_constructor_injective(model, store, sample)?,
        "constructor-injective",
        "is injective",
    );
    Ok(format!(
        " That is so for every term, because its clauses form an {kind} model. \
         The model is {reversing}. It is {injective}."
    ))
}

fn as_no_model(store: &mut Store, sample: &[Term]) -> Bounded<String> {
    let failures = [
        check_fsb(&BoundVariablesModel, store, sample)?,
        check_fsw(&BoundVariablesModel, store, sample)?,
    ];
    let [of_fsb, of_fsw] = failures.map(|failure| failure.map_or("no clause", |it| it.clause));
    Ok(format!(
        " The bound variables are no function of a term. Their clauses break {of_fsb} of an FSb model, and {of_fsw} of an FSw model. \
         Both say that a binder may be renamed."
    ))
}
