//! Says why a rule does not fit, in terms of the term at hand.

use super::instance::{Choice, Instance, Misfit};
use super::judgement::{Judgement, Value};
use super::rules::rules_of;
use super::schema::Condition;
use super::spelling::{Speller, Spelling};
use crate::check::{Cause, capturing};
use crate::error::{Bounded, excerpt};
use crate::print::{Style, Vocabulary};
use crate::read::Form;
use crate::reduce::Calculus;
use crate::term::{Passing, Term};

/// Names and binders of a term in a message.
const QUOTED_NAMES: usize = 24;

/// Where one rule gets stuck.
pub struct Obstacle {
    /// How many premises up it is from the first goal.
    pub depth: usize,
    pub rule: &'static str,
    pub sentence: String,
}

pub struct Explainer {
    subject: Term,
    has_lets: bool,
    /// It is made only when there is something to say.
    vocabulary: Option<Vocabulary>,
}

pub(super) type Complaint = (Cause, String);

impl Explainer {
    pub fn new(goal: &Judgement) -> Explainer {
        Explainer {
            subject: goal.subject(),
            has_lets: goal.form == Form::Typing,
            vocabulary: None,
        }
    }

    /// Writes terms with the names that the document has for them.
    pub fn spelling<'a>(&'a mut self, calculus: &'a mut Calculus, budget: usize) -> Spelling<'a> {
        let Calculus { store, scope, .. } = calculus;
        let vocabulary = self
            .vocabulary
            .get_or_insert_with(|| Vocabulary::typable(store, scope, self.subject));
        let style = Style {
            folding: Some(&vocabulary.folding),
            sugars: &scope.sugars,
            shadows: true,
            ..Style::PLAIN.within(budget)
        };
        let mut spelling = Spelling::new(store, style);
        spelling.has_lets = self.has_lets;
        spelling
    }

    pub fn judgement(&mut self, calculus: &mut Calculus, judgement: &Judgement) -> Bounded<String> {
        Ok(format!(
            "“{}”",
            self.spelling(calculus, QUOTED_NAMES)
                .judgement(judgement)?
                .text
        ))
    }

    pub fn value(&mut self, calculus: &mut Calculus, value: Option<&Value>) -> Bounded<String> {
        let phrase = value
            .map(|it| self.spelling(calculus, QUOTED_NAMES).value(it))
            .transpose()?;
        Ok(format!("“{}”", phrase.unwrap_or_default().text))
    }

    pub(super) fn misfit(
        &mut self,
        calculus: &mut Calculus,
        instance: &Instance,
        misfit: Misfit,
        goal: &Judgement,
    ) -> Bounded<Complaint> {
        let (name, by_name) = (
            instance.rule.name,
            calculus.store.passing() == Passing::Name,
        );
        let condition = match misfit {
            Misfit::Condition(condition) => condition,
            Misfit::Part(nth) => {
                // A result that does not fit has lent some letters values that mean nothing.
                let mut bare = Instance::new(instance.rule, goal.form, Choice::default());
                let subject = Judgement {
                    form: goal.form,
                    parts: goal.parts[..1].to_vec(),
                };
                bare.misfit(calculus, &instance.rule.conclusion, &subject)?;
                return self.wrong_part(calculus, &bare, nth, goal);
            }
        };
        let mut quote = |letter| self.value(calculus, instance.get(letter));
        let sentence = match condition {
            Condition::IsValue(y) => {
                let sentence = format!(
                    "By value, {name} needs an argument that is a value, and {} is none.",
                    quote(y)?
                );
                return Ok((Cause::NotAValue, sentence));
            }
            Condition::IsPassedOver(x) => {
                let wanted = if by_name {
                    "a variable or a constant"
                } else {
                    "a value"
                };
                format!(
                    "{name} goes into the argument only if the function is {wanted}, and {} is not.",
                    quote(x)?
                )
            }
            Condition::IsVariable(x) => {
                format!("{name} is for a variable, and {} is none.", quote(x)?)
            }
            Condition::IsConstant(c) => {
                format!("{name} is for a constant, and {} is none.", quote(c)?)
            }
            Condition::HaveRule(c1, c2) => format!(
                "{name} needs two constants with a rule, and {} has no rule for {}.",
                quote(c1)?,
                quote(c2)?
            ),
            Condition::IsAssumed(_, x, a) => format!(
                "{name} needs a name that has its type from the context, and the context does not give {} the type {}.",
                quote(x)?,
                quote(a)?
            ),
            Condition::IsBuiltIn(c, a) => format!(
                "{name} needs a built-in constant with its type, and {} is no constant of the type {}.",
                quote(c)?,
                quote(a)?
            ),
            Condition::IsAnnotation(a) => format!(
                "The binder has another type written on it than {}.",
                quote(a)?
            ),
        };
        Ok((Cause::WrongRule, sentence))
    }

    /// A part of a conclusion that has the wrong form, or is not what the rule makes it.
    pub(super) fn wrong_part(
        &mut self,
        calculus: &mut Calculus,
        instance: &Instance,
        nth: usize,
        goal: &Judgement,
    ) -> Bounded<Complaint> {
        let (rule, written) = (
            instance.rule,
            self.value(calculus, goal.parts[nth].as_ref())?,
        );
        let (name, pattern) = (
            rule.name,
            rule.conclusion.1[nth].phrase(calculus.store.notation).text,
        );
        if nth == 0 || goal.form == Form::Typing {
            let what = match goal.parts[nth] {
                Some(Value::Sequence(_)) => "a sequence",
                Some(Value::Type(_)) => "a type",
                _ => "a term",
            };
            return Ok((
                Cause::WrongRule,
                format!("{name} needs {what} of the form {pattern}, and {written} is not one."),
            ));
        }
        let expected = instance
            .judgement(calculus, &rule.conclusion)?
            .parts
            .swap_remove(nth);
        if let (Some(Value::Term(right)), Some(Value::Term(given))) = (&expected, &goal.parts[nth])
            && let Some(captured) = capturing(&mut calculus.store, *right)
            && calculus.store.alpha_equal(captured, *given)?
        {
            let right = self.value(calculus, expected.as_ref())?;
            return Ok((
                Cause::Capture,
                format!(
                    "In {written} a free variable was captured. Rename the binder first: the result is {right}."
                ),
            ));
        }
        let (cause, what) = if nth == 2 {
            (Cause::WrongLabel, "label")
        } else {
            (Cause::WrongResult, "result")
        };
        Ok((
            cause,
            match &expected {
                Some(_)
                    if rule.conclusion.1[nth]
                        .phrase(calculus.store.notation)
                        .pieces
                        .len()
                        == 1 =>
                {
                    format!(
                        "By {name} the {what} is {}, and not {written}.",
                        self.value(calculus, expected.as_ref())?
                    )
                }
                Some(_) => format!(
                    "By {name} the {what} is {pattern}. Here that is {}, and not {written}.",
                    self.value(calculus, expected.as_ref())?
                ),
                None => format!(
                    "{name} turns {} into {pattern}, and that cannot be {written}.",
                    rule.conclusion.1[0].phrase(calculus.store.notation).text
                ),
            },
        ))
    }

    pub fn no_type(&mut self, calculus: &mut Calculus, goal: &Judgement) -> Bounded<String> {
        Ok(match calculus.type_as_claimed(goal.subject(), None)? {
            Err(clash) => clash.message,
            Ok(typed) => format!(
                "The term has the type {}, and putting types for the letters of that one cannot give these.",
                excerpt(&typed.ty)
            ),
        })
    }
}

/// For the name of a rule that a relation does not have.
pub(super) fn no_such_rule(name: &str, form: Form) -> String {
    let is_xi = rules_of(Form::Step)
        .iter()
        .any(|rule| rule.name == "ξ" && rule.is_called(name));
    if is_xi && matches!(form, Form::Left | Form::Encoded) {
        return "Left reduction has no rule ξ: it never goes under a λ.".to_owned();
    }
    let names: Vec<&str> = rules_of(form).iter().map(|rule| rule.name).collect();
    format!(
        "This relation has no rule “{}”. Its rules are {}.",
        excerpt(name),
        names.join(", ")
    )
}
