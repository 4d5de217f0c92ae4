//! Claims about all terms: how they are read, judged and searched.

use crate::naive::{Tree, app, lm, var};
use crate::support::*;
use lambda_diamond::check::Verdict;
use lambda_diamond::claim::*;
use lambda_diamond::read::Relation;
use lambda_diamond::term::{Shape, Store};
use lambda_diamond::{Error, Passing, Term};
use proptest::prelude::*;
use serde_json::Value;

const BOTH: [Passing; 2] = [Passing::Name, Passing::Value];

fn shared(key: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("../cases/claims.json")).unwrap();
    all[key].as_array().unwrap().clone()
}

/// Binders are named by their depth, so α-equal terms give one tree.
fn tree_of(store: &Store, term: Term, depth: u32) -> Tree {
    match store.shape(term) {
        Shape::Bound(index) => var(&format!("v{}", depth - 1 - index)),
        Shape::Var(name) | Shape::Ct(name) => var(store.name(name)),
        Shape::App(function, argument) => app(
            tree_of(store, function, depth),
            tree_of(store, argument, depth),
        ),
        Shape::Lm(_, body) => lm(&format!("v{depth}"), tree_of(store, body, depth + 1)),
    }
}

/// Judges an instance with the naive calculus. The engine only compares terms, and types them.
struct Naive {
    lab: Lab,
    letters: Vec<(String, Tree)>,
}

impl Naive {
    fn fill(&self, template: &Template) -> Tree {
        let (store, passing) = (self.lab.store_ref(), self.lab.store_ref().passing());
        match template {
            Template::Letter(it) => self
                .letters
                .iter()
                .rfind(|(name, _)| name == store.name(*it))
                .unwrap()
                .1
                .clone(),
            Template::Var(x) => var(store.name(*x)),
            Template::Named(_, term) => tree_of(store, *term, 0),
            Template::App(function, argument) => app(self.fill(function), self.fill(argument)),
            Template::Lm(x, body) => lm(store.name(*x), self.fill(body)),
            Template::Cdev(term) => {
                self.fill(term)
                    .parallel("", &self.fill(term).redexes(passing), passing)
                    .0
            }
            Template::Substitution(term, x, by) => {
                self.fill(term).substitute(&self.fill(by), store.name(*x))
            }
        }
    }

    fn same(&mut self, a: &Tree, b: &Tree) -> bool {
        let (a, b) = (self.lab.of(a), self.lab.of(b));
        self.lab.store().alpha_equal(a, b).unwrap()
    }

    fn after(&mut self, from: &Tree, sign: &Sign) -> Vec<Tree> {
        let passing = self.lab.store_ref().passing();
        let redexes = from.redexes(passing);
        let single = match sign {
            Sign::Plain(Relation::Alpha) => return vec![from.clone()],
            Sign::Plain(Relation::Step(_)) => {
                return redexes
                    .iter()
                    .map(|it| from.contract(it, passing))
                    .collect();
            }
            Sign::Plain(Relation::Left { count: Some(1) }) => {
                return from
                    .left_steps(passing)
                    .iter()
                    .map(|it| from.contract(it, passing))
                    .collect();
            }
            Sign::Plain(Relation::Parallel) => {
                return (0..1 << redexes.len())
                    .map(|bits| from.parallel("", &subset(&redexes, bits), passing).0)
                    .collect();
            }
            Sign::Plain(Relation::Left { .. }) => Sign::LEFT,
            _ => Sign::STEP,
        };
        let (mut reached, mut next) = (vec![from.clone()], 0);
        while let Some(term) = reached.get(next).cloned() {
            for reduct in self.after(&term, &single) {
                if !reached.iter().any(|it| self.same(it, &reduct)) {
                    reached.push(reduct);
                }
            }
            next += 1;
        }
        reached
    }

    fn has_longer_reduction(&mut self, from: &Tree, steps: usize) -> bool {
        steps == 0
            || self
                .after(from, &Sign::STEP)
                .iter()
                .any(|it| self.has_longer_reduction(it, steps - 1))
    }

    fn holds(&mut self, formula: &Formula) -> bool {
        let passing = self.lab.store_ref().passing();
        let count = |count: &Count| match count {
            Count::Numeral(number) => *number as usize,
            Count::Size(term) => self.fill(term).size(),
            Count::Redexes(term) => self.fill(term).redexes(passing).len(),
            other => panic!("no claim of the tests has {other:?}"),
        };
        match formula {
            Formula::Compared(left, Comparison::Less, right) => count(left) < count(right),
            Formula::Related(from, sign, to) => {
                let to = self.fill(to);
                self.after(&self.fill(from), sign)
                    .iter()
                    .any(|it| self.same(it, &to))
            }
            Formula::Fresh(x, term) => self.fill(term).no(self.lab.store_ref().name(*x)) == 0,
            Formula::Is(term, property) => {
                let tree = self.fill(term);
                match property {
                    Property::Normal => tree.redexes(passing).is_empty(),
                    Property::Closed => ["a", "x", "y"].iter().all(|it| tree.no(it) == 0),
                    Property::Value => !matches!(tree, Tree::App(..)),
                    Property::Redex => tree.contractum(passing).is_some(),
                    Property::Normalizing => self
                        .after(&tree, &Sign::STEPS)
                        .iter()
                        .any(|it| it.redexes(passing).is_empty()),
                    Property::StronglyNormalizing => !self.has_longer_reduction(&tree, 30),
                    _ => {
                        let term = self.lab.of(&tree);
                        self.lab.type_of(term).unwrap().is_ok()
                    }
                }
            }
            Formula::Not(inner) => !self.holds(inner),
            Formula::And(parts) => parts.iter().all(|it| self.holds(it)),
            Formula::If(condition, conclusion) => !self.holds(condition) || self.holds(conclusion),
            Formula::ForSome(choices, body) => {
                let (from, sign) = &choices[0].producers[0];
                let name = self.lab.store_ref().name(choices[0].letter).to_owned();
                self.after(&self.fill(from), sign).into_iter().any(|tree| {
                    self.letters.push((name.clone(), tree));
                    self.holds(body)
                })
            }
            other => panic!("no claim of the tests has {other:?}"),
        }
    }
}

#[track_caller]
fn confirm(lab: Lab, claim: &Claim, terms: &[(String, Term)]) {
    let letters = terms
        .iter()
        .map(|(name, term)| (name.clone(), tree_of(lab.store_ref(), *term, 0)))
        .collect();
    assert!(!Naive { lab, letters }.holds(&claim.body), "{claim:?}");
}

#[test]
fn each_false_claim_has_a_small_counterexample_that_the_naive_calculus_confirms() {
    for case in shared("false") {
        let (mut lab, text) = (Lab::plain(Passing::Name), case["claim"].as_str().unwrap());
        let found = lab
            .refute(text, case["size"].as_u64().unwrap() as u32)
            .unwrap();
        let claim = lab.claim(text).unwrap();
        confirm(lab, &claim, &found.terms.expect(text));
    }
}

#[test]
fn no_theorem_is_refuted() {
    let by_value = "if M ⇒ M′ and N ⇒ N′ and N is a value then M[x := N] ⇒ M′[x := N′]";
    let theorems = shared("true");
    for (text, passing) in theorems
        .iter()
        .flat_map(|it| BOTH.map(|passing| (it.as_str().unwrap(), passing)))
    {
        let text = if passing == Passing::Value && text.contains("M′") {
            by_value
        } else {
            text
        };
        for mut lab in [Lab::plain(passing), Lab::new(passing)] {
            let claim = lab.claim(text).unwrap();
            let found = lab.refute_within(
                &claim,
                Budget {
                    random: 300,
                    ..Budget::BRIEF
                },
            );
            assert!(
                found.terms.is_none() && found.undecided < found.tried / 20,
                "{text} {passing:?} {found:?}"
            );
        }
    }
}

#[test]
fn the_shared_instances_have_their_verdicts() {
    for case in shared("instances") {
        let lab = &mut Lab::plain(Passing::Name);
        let term = lab.text(case["M"].as_str().unwrap());
        let verdict = lab
            .holds(case["claim"].as_str().unwrap(), &[("M", term)])
            .unwrap();
        assert_eq!(verdict.name(), case["verdict"], "{case}");
    }
}

#[test]
fn the_bank_is_true_to_both_calculi() {
    for passing in BOTH {
        assert!(bank(passing).len() >= 40);
        for Banked {
            text,
            counterexample,
            ..
        } in bank(passing)
        {
            let mut lab = Lab::plain(passing);
            let claim = lab.claim(text).unwrap();
            let Some(written) = counterexample else {
                let found = lab.refute_within(
                    &claim,
                    Budget {
                        random: 200,
                        ..Budget::BRIEF
                    },
                );
                assert!(found.terms.is_none(), "{text} {passing:?}");
                continue;
            };
            let mut given = Assignment::default();
            for part in written.split("; ") {
                let (letter, term) = part.split_once(" = ").unwrap_or(("M", part));
                given.set(lab.symbol(letter), lab.text(term));
            }
            let stock = Stock::for_claim(&mut lab, &claim);
            let Standing::Refutes(all) =
                Trial::new(&mut lab, &stock, given, Effort::THOROUGH).standing(&claim)
            else {
                panic!("{written} does not refute {text} {passing:?}");
            };
            let terms = Vec::from_iter(
                all.0
                    .iter()
                    .map(|&(it, term)| (lab.store_ref().name(it).to_owned(), term)),
            );
            confirm(lab, &claim, &terms);
        }
    }
}

#[test]
fn each_wanted_property_has_its_term() {
    for passing in BOTH {
        for Banked {
            text,
            counterexample,
            ..
        } in wanted(passing)
        {
            let lab = &mut Lab::plain(passing);
            let term = lab.text(counterexample.unwrap());
            assert_eq!(
                lab.holds(text, &[("M", term)]),
                Ok(Verdict::Right),
                "{text} {passing:?}"
            );
        }
    }
}

/// The terms of a size with so many names in scope.
fn count_terms(size: u64, names: u64) -> u64 {
    match size {
        0 => 0,
        1 => names,
        _ => {
            count_terms(size - 1, names + 1)
                + (1..size - 1)
                    .map(|it| count_terms(it, names) * count_terms(size - 1 - it, names))
                    .sum::<u64>()
        }
    }
}

#[test]
fn the_search_lists_each_term_once() {
    let lab = &mut Lab::plain(Passing::Name);
    assert_eq!(count_terms(10, 1), 29_019);
    assert_eq!(
        lab.refute("M ≡ M", 10).unwrap().tried,
        (1..=10).map(|size| count_terms(size, 1)).sum::<u64>()
    );
    let pairs =
        (1..6).flat_map(|m| (1..=6 - m).map(move |n| count_terms(m, 2) * count_terms(n, 2)));
    assert_eq!(
        lab.refute("M[x := N] ≡ M[x := N]", 6).unwrap().tried,
        pairs.sum::<u64>()
    );
    let claim = lab.claim("M N ≡ M N").unwrap();
    let stock = Stock::for_claim(lab, &claim);
    let choices =
        (0..stock.count_choices(2, 8)).map(|number| stock.nth_choice(lab.store(), 2, 8, number));
    assert_eq!(
        std::collections::HashSet::<_>::from_iter(choices).len() as u64,
        stock.count_choices(2, 8)
    );
}

const PROBES: [&str; 8] = [
    "M is normalizing",
    "M is strongly normalizing",
    "reducts M > 5",
    "reducts M = reducts N",
    "M →* N or N ⇒ cdev M",
    "M =β N",
    "for some P: M →^2 P and not P ↬* N",
    "for all P: if M →* P then size P ≤ size M",
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_larger_budget_never_turns_a_verdict_round(tree in tree(), steps in choices(3), passing in passing(), text in prop::sample::select(&PROBES[..])) {
        let lab = &mut Lab::new(passing);
        let claim = lab.claim(text).unwrap();
        let stock = Stock::for_claim(lab, &claim);
        let terms = Assignment(vec![(lab.symbol("M"), lab.of(&tree)), (lab.symbol("N"), lab.of(&walk(&tree, &steps, passing).1))]);
        let efforts = [Effort { size: 12, terms: 3, fuel: 20 }, Effort::QUICK, Effort { size: 200, terms: 300, fuel: 5_000 }];
        let verdicts = efforts.map(|effort| Trial::new(lab, &stock, terms.clone(), effort).judge(&claim));
        prop_assert!(!(verdicts.contains(&Verdict::Right) && verdicts.contains(&Verdict::Wrong)));
    }

    #[test]
    fn a_claim_and_a_chain_agree(tree in tree(), steps in choices(2), passing in passing(), sign in prop::sample::select(&["→", "⇒", "↬", "→^2", "↬*", "→δ"][..])) {
        let lab = &mut Lab::new(passing);
        let end = walk(&tree, &steps, passing).1;
        let in_chain = lab.check(&format!("{tree:?} {sign} {end:?}")).unwrap().chains[0].verdict;
        let terms = [("M", lab.of(&tree)), ("N", lab.of(&end))];
        let in_claim = lab.holds(&format!("M {sign} N"), &terms).unwrap();
        prop_assert!(in_claim == in_chain || in_claim == Verdict::Undecided || in_chain == Verdict::Undecided);
    }

    #[test]
    fn no_text_breaks_the_reader(words in prop::collection::vec(prop::sample::select(&["if ", "then ", "and ", "not ", "for some ", "Q", ":", "(", ")", "[", "]", "M ", "λx.", "x ", ":=", "→", "≠", " is ", "normal", "size ", "no ", "<", "1", "cdev ", "\n ", "fresh for ", "é"][..]), 0..12)) {
        let text = format!(":claim {}", words.concat());
        if let Err(error) = Lab::plain(Passing::Name).refute(&text, 2) {
            prop_assert!(matches!(error, Error::Syntax { .. }), "{}", error);
        }
    }
}

#[test]
fn a_claim_is_shown_as_it_was_read_and_a_mistake_is_placed() {
    let texts = [
        "if M => N and N -> P then exists Q: M ->* Q and Q != P",
        "for all X Y: if X ⇒ Y, then Y ⇒ cdev X.",
        "(M N) ← P or not (M is a value and no (λx. M) y >= 1)",
        "if M ~> N -- a left step\n  then M* == (λx. M)[x := I]",
        "M : a -> a or M =β K",
        "if M → N",
        "M → N then M ⇒ N",
        "M is nice",
        "size M",
        "size M + 1 < size N",
        "M → N → P",
        "for some Q M → Q",
        "M fresh for N",
        "(M → N",
        "cdev M",
        "M → and N → P",
        "A1 A2 A3 A4 A5 A6 A7 A8 ≡ A9",
    ];
    let lab = &mut Lab::plain(Passing::Name);
    let line = |text: &str| match lab.claim(&format!(":claim {text}")) {
        Ok(claim) => format!(
            "{text}\n    {}\n",
            String::from_iter(
                Printer::new(lab.store())
                    .formula(&claim.body)
                    .into_iter()
                    .map(|it| it.text)
            )
        ),
        Err(Error::Syntax { message, place }) => {
            format!("{text}\n    {}: {message}\n", place.column)
        }
        Err(other) => panic!("{other}"),
    };
    insta::assert_snapshot!(texts.map(line).concat());
    assert!(lab.claim(&format!("{}M → M", "not ".repeat(200))).is_err());
}

#[test]
fn a_random_counterexample_is_shrunk() {
    let lab = &mut Lab::plain(Passing::Name);
    let claim = lab.claim("redexes M < 3").unwrap();
    let terms = lab
        .refute_within(
            &claim,
            Budget {
                size: 3,
                listed: 100,
                random: 100,
            },
        )
        .terms
        .unwrap();
    assert_eq!(
        (
            lab.all(terms[0].1).len(),
            lab.store_ref().size(terms[0].1) <= 12
        ),
        (3, true)
    );
}
