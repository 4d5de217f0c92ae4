//! Generated terms, and a calculus to try them in.

use crate::naive::{Tree, app, constapp, lm, var};
use lambda_diamond::{Calculus, Names, Options, Passing, Path, Symbol, Term};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use std::ops::{Deref, DerefMut};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2107_11674),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn passing() -> impl Strategy<Value = Passing> {
    prop_oneof![Just(Passing::Name), Just(Passing::Value)]
}

/// Few names, so that capture, shadowing and duplication are common.
pub fn name() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["x", "y", "z"][..])
}

fn doubler(x: &str) -> Tree {
    lm(x, app(var(x), var(x)))
}

/// Left to chance, a term would almost never diverge, and by value a step would seldom be copied:
/// that takes a function with a redex inside as the argument. The last two shapes see to both.
fn trees(atom: BoxedStrategy<Tree>) -> impl Strategy<Value = Tree> {
    atom.prop_recursive(6, 60, 2, |part| {
        prop_oneof![
            3 => (name(), part.clone()).prop_map(|(x, body)| lm(x, body)),
            9 => (part.clone(), part.clone()).prop_map(|(function, argument)| app(function, argument)),
            9 => (name(), part.clone(), part.clone()).prop_map(|(x, body, argument)| app(lm(x, body), argument)),
            3 => (name(), part.clone(), part.clone()).prop_map(|(x, body, argument)| app(lm(x, app(var(x), app(body, var(x)))), argument)),
            1 => (name(), part.clone()).prop_map(|(x, body)| app(doubler(x), lm(x, app(app(var(x), var(x)), body)))),
            3 => (name(), name(), part.clone(), part).prop_map(|(x, y, body, argument)| app(doubler(x), lm(y, app(lm(x, body), lm(y, argument))))),
        ]
    })
}

pub fn pure_tree() -> impl Strategy<Value = Tree> {
    trees(name().prop_map(var).boxed())
}

pub fn tree() -> impl Strategy<Value = Tree> {
    let constant = || prop::sample::select(&["Cf", "Cf", "Ca", "Cb"][..]).prop_map(Tree::Ct);
    trees(
        prop_oneof![6 => name().prop_map(var), 2 => constant(), 1 => constant().prop_map(|c| app(Tree::Ct("Cf"), c))]
            .boxed(),
    )
}

/// The share of 1,000 seeded values that have a property.
pub fn share<S: Strategy>(values: S, mut has_property: impl FnMut(S::Value) -> bool) -> f64 {
    let mut runner = TestRunner::new(seeded(0));
    let draws = (0..1000).map(|_| values.new_tree(&mut runner).unwrap().current());
    draws.map(&mut has_property).filter(|&has| has).count() as f64 / 1000.0
}

/// Choices that [`walk`] turns into steps.
pub fn choices(most: usize) -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(0..1000usize, 0..=most)
}

pub fn walk(start: &Tree, choices: &[usize], passing: Passing) -> (Vec<String>, Tree) {
    let (mut steps, mut term) = (Vec::new(), start.clone());
    for choice in choices {
        let redexes = term.redexes(passing);
        if redexes.is_empty() || term.size() > 300 {
            break;
        }
        steps.push(redexes[choice % redexes.len()].clone());
        term = term.contract(&steps[steps.len() - 1], passing);
    }
    (steps, term)
}

pub fn subset(all: &[String], bits: u64) -> Vec<String> {
    all.iter()
        .enumerate()
        .filter(|(at, _)| bits >> (at % 64) & 1 == 1)
        .map(|(_, path)| path.clone())
        .collect()
}

pub fn paths<T: AsRef<str>>(texts: &[T]) -> Vec<Path> {
    texts
        .iter()
        .map(|text| text.as_ref().parse().unwrap())
        .collect()
}

pub fn texts(paths: &[Path]) -> Vec<String> {
    paths.iter().map(Path::to_string).collect()
}

pub struct Lab(pub Calculus);

impl Lab {
    pub fn plain(passing: Passing) -> Lab {
        Lab(Calculus::new(Options {
            passing,
            ..Options::default()
        }))
    }

    /// With the constants and rules of [`constapp`].
    pub fn new(passing: Passing) -> Lab {
        Lab::with_eta(passing, false)
    }

    pub fn with_eta(passing: Passing, eta: bool) -> Lab {
        let mut calculus = Calculus::new(Options {
            passing,
            eta,
            names: Names::Words,
            prelude: false,
        });
        let rules = ["Ca", "Cb", "Cf"]
            .map(|c| format!(":delta Cf {c} = {:?}", constapp("Cf", c, passing).unwrap()));
        calculus
            .read(&format!(":const Cf Ca Cb\n{}", rules.join("\n")))
            .unwrap();
        Lab(calculus)
    }

    pub fn of(&mut self, tree: &Tree) -> Term {
        self.text(&format!("{tree:?}"))
    }

    pub fn text(&mut self, text: &str) -> Term {
        self.term(text)
            .unwrap_or_else(|error| panic!("{text}: {error}"))
    }

    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.store().symbol(name)
    }

    pub fn after(&mut self, term: Term, steps: &[Path]) -> Term {
        steps
            .iter()
            .fold(term, |term, path| self.contract(term, path).unwrap())
    }

    pub fn all(&self, term: Term) -> Vec<Path> {
        self.redexes(term)
            .unwrap()
            .into_iter()
            .map(|redex| redex.path)
            .collect()
    }

    #[track_caller]
    pub fn same(&mut self, found: Term, expected: Term) {
        assert!(
            self.store().alpha_equal(found, expected).unwrap(),
            "{:?} is not {:?}",
            self.print(found),
            self.print(expected)
        );
    }

    #[track_caller]
    pub fn is(&mut self, found: Term, expected: &str) {
        let expected = self.text(expected);
        self.same(found, expected);
    }

    #[track_caller]
    pub fn is_tree(&mut self, found: Term, expected: &Tree) {
        self.is(found, &format!("{expected:?}"));
    }
}

impl Deref for Lab {
    type Target = Calculus;

    fn deref(&self) -> &Calculus {
        &self.0
    }
}

impl DerefMut for Lab {
    fn deref_mut(&mut self) -> &mut Calculus {
        &mut self.0
    }
}

pub fn cases(json: &str) -> Vec<serde_json::Value> {
    let cases = serde_json::from_str::<serde_json::Value>(json).unwrap()["cases"]
        .as_array()
        .unwrap()
        .clone();
    assert!(!cases.is_empty());
    cases
}
