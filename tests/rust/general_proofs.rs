//! The general proofs: the checker accepts them, they hold on instances, and the checker can fail.

use crate::support::*;
use lambda_diamond::check::Verdict;
use lambda_diamond::claim::*;
use lambda_diamond::proof::*;
use lambda_diamond::theory::proofs::Ingredient;
use lambda_diamond::{Calculus, Passing};
use proptest::prelude::*;

const BUDGET: Budget = Budget {
    size: 8,
    listed: 500,
    random: 150,
};

fn cases_of(calculus: &mut Calculus, lemma: &Lemma, without: Option<Ingredient>) -> Vec<Case> {
    Theory {
        store: calculus.store(),
        without,
    }
    .cases(lemma)
    .unwrap()
}

fn for_each_case(mut check: impl FnMut(&mut Calculus, &Case, &str)) {
    for passing in [Passing::Name, Passing::Value] {
        let calculus = &mut laboratory(passing).unwrap();
        for lemma in lemmas(passing) {
            for mut case in cases_of(calculus, &lemma, None) {
                case.cite();
                check(
                    calculus,
                    &case,
                    &format!("{} {} by {passing:?}", lemma.key, case.key),
                );
            }
        }
    }
}

fn proved(case: &Case) -> std::ops::Range<usize> {
    case.count_assumed()..case.lines.len()
}

#[test]
fn every_line_follows_and_holds_on_instances() {
    let mut lines = 0;
    for_each_case(|calculus, case, name| {
        assert_eq!(case.flaw(), None, "{name}");
        let others = ["λz. (λw. w) z", "a"].map(|it| calculus.term(it).unwrap());
        // The search would pass a case that nothing meets, so each must have an instance.
        let instance = case
            .smallest_instance(calculus, &others)
            .unwrap()
            .expect(name);
        for at in proved(case) {
            let holds = Trial::new(
                calculus,
                &Stock::empty(),
                instance.terms.clone(),
                Effort::THOROUGH,
            )
            .verdict(&case.expanded(&case.lines[at].formula));
            assert_eq!(holds, Verdict::Right, "{name}, line {at}");
            assert!(
                calculus
                    .refute_within(&case.as_claim(at), BUDGET)
                    .terms
                    .is_none(),
                "{name}, line {at}"
            );
            lines += 1;
        }
    });
    assert!(lines > 250, "{lines}");
}

#[test]
fn every_lemma_and_every_fact_holds_on_instances() {
    for passing in [Passing::Name, Passing::Value] {
        let calculus = &mut laboratory(passing).unwrap();
        let facts = include_str!("../../src/calculus/proof/facts.txt")
            .lines()
            .filter_map(|it| it.strip_prefix("  "));
        for text in lemmas(passing).iter().map(|it| it.claim).chain(facts) {
            let formula = Theory {
                store: calculus.store(),
                without: None,
            }
            .read(text)
            .unwrap();
            let constants = formula
                .letters()
                .into_iter()
                .filter(|&it| ["c", "d"].contains(&calculus.store_ref().name(it)));
            let guards = constants
                .map(|it| Formula::Is(Template::Letter(it), Property::Constant))
                .collect();
            let claim = Claim::new(Formula::If(
                Box::new(Formula::And(guards)),
                Box::new(formula),
            ));
            assert!(
                calculus
                    .refute_within(
                        &claim,
                        Budget {
                            listed: 4_000,
                            random: 300,
                            ..BUDGET
                        }
                    )
                    .terms
                    .is_none(),
                "{text}"
            );
        }
    }
}

#[test]
fn a_wrong_reason_or_a_dropped_citation_is_refused() {
    for_each_case(|_, case, name| {
        for at in proved(case) {
            let mut changed = case.clone();
            for reason in case
                .reasons()
                .into_iter()
                .map(Reason::By)
                .filter(|&it| it != case.lines[at].reason)
            {
                changed.lines[at].reason = reason;
                assert!(!changed.follows(at), "{name}, line {at}, {reason:?}");
            }
            // Among these are all conditions of freshness.
            let cited = case.lines[at].cited.clone().unwrap();
            for nth in 0..cited.len() {
                let mut changed = case.clone();
                changed.lines[at].cited.as_mut().unwrap()[nth] = at;
                assert!(!changed.follows(at), "{name}, line {at} cites itself");
                changed.lines[at].cited.as_mut().unwrap().remove(nth);
                assert!(!changed.follows(at), "{name}, line {at}");
            }
        }
        for at in
            (0..case.count_assumed()).filter(|&at| case.lines[at].reason == Reason::TakenFresh)
        {
            let mut changed = case.clone();
            changed.lines.remove(at);
            changed.lines.iter_mut().for_each(|line| line.cited = None);
            assert!(changed.flaw().is_some(), "{name} needs no freshness {at}");
        }
    });
}

#[test]
fn the_hypothesis_is_not_for_the_whole_term() {
    for_each_case(|_, case, name| {
        let mut changed = case.clone();
        changed.lines.truncate(case.count_assumed());
        let line = |formula: &Formula, reason| Line {
            formula: formula.clone(),
            reason,
            cited: None,
        };
        changed.lines.extend(
            case.claim
                .hypotheses()
                .into_iter()
                .map(|it| line(it, Reason::Given)),
        );
        changed.lines.push(line(
            &Formula::And(case.reached_goal().unwrap()),
            Reason::By("hypothesis"),
        ));
        assert!(!changed.follows(changed.lines.len() - 1), "{name}");
    });
}

#[test]
fn a_dropped_case_or_last_line_is_missed() {
    for passing in [Passing::Name, Passing::Value] {
        let calculus = &mut laboratory(passing).unwrap();
        for lemma in lemmas(passing) {
            assert_eq!(
                cases_of(calculus, &lemma, None).len(),
                lemma.cases.len(),
                "{}",
                lemma.key
            );
            for nth in 0..lemma.cases.len() {
                let mut shorter = lemma.clone();
                shorter.cases.remove(nth);
                assert!(
                    cases_of(calculus, &shorter, None)
                        .iter()
                        .any(|it| it.flaw() == Some(Flaw::Missing))
                );
            }
        }
    }
    for_each_case(|_, case, name| {
        let mut shorter = case.clone();
        shorter.lines.truncate(case.count_assumed());
        assert!(
            shorter.flaw() == Some(Flaw::Goal)
                || name.starts_with("pushing empty")
                || name.starts_with("values"),
            "{name}"
        );
    });
}

/// Each term that has another of the letters, or a part of a part, in one place.
fn changes(template: &Template, letters: &[Template]) -> Vec<Template> {
    let mut all = Vec::from_iter(
        letters
            .iter()
            .chain(template.parts())
            .filter(|&it| it != template)
            .cloned(),
    );
    for (nth, part) in template.parts().into_iter().enumerate() {
        for change in changes(part, letters) {
            let mut at = 0..;
            all.push(template.map_parts(|part| {
                if at.next() == Some(nth) {
                    change.clone()
                } else {
                    part.clone()
                }
            }));
        }
    }
    all
}

#[test]
fn a_changed_term_is_refused_or_has_no_counterexample() {
    let (mut refused, mut accepted) = (0, 0);
    for_each_case(|calculus, case, name| {
        let letters =
            Formula::And(case.lines.iter().map(|it| it.formula.clone()).collect()).letters();
        let letters = Vec::from_iter(letters.into_iter().map(Template::Letter));
        for at in proved(case) {
            let (formula, before, mut changed) = (&case.lines[at].formula, refused, case.clone());
            for template in formula.all_parts().into_iter().flat_map(Formula::templates) {
                for change in changes(template, &letters)
                    .into_iter()
                    .chain([Template::App(
                        Box::new(template.clone()),
                        Box::new(template.clone()),
                    )])
                {
                    changed.lines[at].formula = formula.map_templates(&|it| {
                        if std::ptr::eq(it, template) {
                            change.clone()
                        } else {
                            it.clone()
                        }
                    });
                    if changed.follows(at) {
                        accepted += 1;
                        assert!(
                            calculus
                                .refute_within(
                                    &changed.as_claim(at),
                                    Budget {
                                        listed: 100,
                                        random: 40,
                                        ..BUDGET
                                    }
                                )
                                .terms
                                .is_none(),
                            "{name}, line {at}"
                        );
                    } else {
                        refused += 1;
                    }
                }
            }
            assert!(refused > before, "{name}, line {at}");
        }
    });
    assert!(
        accepted > 50 && refused > 5 * accepted,
        "{accepted} {refused}"
    );
}

#[test]
fn without_an_ingredient_a_line_no_longer_follows() {
    for (_, ingredient) in Ingredient::ALL {
        let (calculus, (key, case)) = (
            &mut laboratory(Passing::Value).unwrap(),
            ingredient.needed_in(),
        );
        let lemma = lemmas(Passing::Value)
            .into_iter()
            .find(|it| it.key == key)
            .unwrap();
        let flawed = Vec::from_iter(
            cases_of(calculus, &lemma, Some(ingredient))
                .into_iter()
                .filter(|it| it.flaw().is_some())
                .map(|it| it.key),
        );
        match ingredient {
            Ingredient::FirstCorrection => assert_eq!(flawed, ["delta-left", "delta"]),
            Ingredient::SecondCorrection => assert_eq!(flawed, ["beta"]),
            _ => assert!(flawed.iter().any(|it| it == case), "{ingredient:?}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_cases_are_all_the_cases(tree in tree(), passing in passing(), bits: u64, nth in 0..100_usize) {
        let (lab, redexes) = (&mut Lab::new(passing), tree.redexes(passing));
        prop_assume!(redexes.len() <= 3 && tree.size() < 30);
        let (x, parallel) = (lab.of(&tree), lab.of(&tree.parallel("", &subset(&redexes, bits), passing).0));
        let single = redexes.get(nth % redexes.len().max(1)).map(|it| lab.of(&tree.contract(it, passing)));
        // Only then can the standard sequences be listed.
        prop_assume!(lab.holds("reducts M < 30 and M is strongly normalizing", &[("M", x)]) == Ok(Verdict::Right));
        let others = [lab.text("λz. z")];
        for (key, reduct) in [("commuting", None), ("step", single), ("substitution", Some(parallel)), ("triangle", Some(parallel)), ("pushing", Some(parallel))] {
            let lemma = lemmas(passing).into_iter().find(|it| it.key == key).unwrap();
            let is_met = cases_of(lab, &lemma, None).iter().any(|it| it.instance_on(lab, x, reduct, &others).unwrap().is_some());
            prop_assert!(is_met || (key == "step" && single.is_none()), "{}", key);
        }
    }
}
