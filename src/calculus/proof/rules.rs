//! The rules of `derivation::rules`, as clauses.

use super::clause::Clause;
use crate::claim::{Formula, Property, Sign, Template};
use crate::derivation::{Condition, Pattern, Rule, rules_of};
use crate::read::{Form, Relation, Rules};
use crate::term::{Passing, Store};

fn letter(store: &mut Store, name: &str) -> Template {
    let name = match name {
        "c1" => "c",
        "c2" => "d",
        other => other,
    };
    Template::Letter(store.symbol(&name.replace('′', "'")))
}

/// The result of a δ-rule is the letter `R`.
fn template(store: &mut Store, pattern: &Pattern) -> Option<Template> {
    let part = |store: &mut Store, pattern| template(store, pattern).map(Box::new);
    Some(match *pattern {
        Pattern::Any(name) => letter(store, name),
        Pattern::Constapp(..) => letter(store, "R"),
        Pattern::App(function, argument) => {
            Template::App(part(store, function)?, part(store, argument)?)
        }
        Pattern::Lm(x, body) => Template::Lm(store.symbol(x), part(store, body)?),
        Pattern::Subst(term, by, x) => {
            Template::Substitution(part(store, term)?, store.symbol(x), part(store, by)?)
        }
        _ => return None,
    })
}

/// Nothing for a rule whose condition the language cannot state. No proof uses such a rule.
fn clause(store: &mut Store, rule: &Rule, sign: &Sign) -> Option<Clause> {
    let mut step = |parts: &[Pattern]| {
        Some(Formula::Related(
            template(store, &parts[0])?,
            sign.clone(),
            template(store, &parts[1])?,
        ))
    };
    let conclusion = vec![step(rule.conclusion.1)?];
    let mut premises = rule
        .premises
        .iter()
        .map(|it| step(it.1))
        .collect::<Option<Vec<_>>>()?;
    for condition in rule.conditions {
        match *condition {
            Condition::IsValue(_) if store.passing() == Passing::Name => {}
            Condition::IsValue(name) => {
                premises.push(Formula::Is(letter(store, name), Property::Value))
            }
            Condition::HaveRule(c1, c2) => {
                let [c1, c2] = [c1, c2].map(|it| Box::new(letter(store, it)));
                let by_delta = Sign::Plain(Relation::Step(Rules {
                    delta: true,
                    ..Rules::default()
                }));
                premises.push(Formula::Related(
                    Template::App(c1, c2),
                    by_delta,
                    letter(store, "R"),
                ));
            }
            _ => return None,
        }
    }
    Some(Clause {
        name: rule.name,
        premises,
        witnesses: Vec::new(),
        conclusion,
    })
}

pub(super) fn rules(store: &mut Store) -> Vec<Clause> {
    let relations = [
        (Form::Parallel, Sign::PARALLEL),
        (Form::Step, Sign::STEP),
        (Form::Left, Sign::LEFT),
    ];
    let all = relations
        .iter()
        .flat_map(|(form, sign)| rules_of(*form).iter().map(move |rule| (rule, sign)));
    all.filter_map(|(rule, sign)| clause(store, rule, sign))
        .collect()
}
