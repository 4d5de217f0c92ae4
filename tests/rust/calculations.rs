//! Each line of a calculation is worked out in another way, by the store's own operators or by
//! evaluation, and must come to the same as the line before it.

use fastrand::Rng;
use lambda_diamond::calculation::*;
use lambda_diamond::error::Result;
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::semantics::{Domain, Function, sem};
use lambda_diamond::term::{Passing, Path, Store, Symbol, Term};
use lambda_diamond::theory::random_terms::random_term;
use rustc_hash::FxHashSet;

const SEEDS: u64 = 300;

/// A small term. One time in three, a δ-redex whose result is a function stands in it for `b`.
fn generated(seed: u64, has_constants: bool) -> (Calculus, Term, Rng) {
    let mut rng = Rng::with_seed(seed);
    let passing = Passing::ALL[seed as usize % 2];
    let mut calculus = Calculus::new(Options {
        passing,
        ..Options::default()
    });
    let redex = calculus
        .term(":const k c\n:delta k c = λx. x\nk c")
        .unwrap();
    let size = rng.u32(1..7);
    let mut term = random_term(&mut calculus.store, &mut rng, size, 0);
    if has_constants && seed.is_multiple_of(3) {
        let b = calculus.store.symbol("b");
        term = calculus.store.substitute(term, redex, b).unwrap();
    }
    (calculus, term, rng)
}

#[derive(Debug, PartialEq)]
enum Worth {
    Term(Term),
    Number(u64),
    Truth(bool),
}

/// In the model of terms, `app` is `App` and `lm` is `Lm`, so a meaning is a term too.
fn term_of(calculus: &mut Calculus, expression: &Expression) -> Term {
    if let (Head::Sem(_), [term, valuation]) = (&expression.head, &expression.parts[..]) {
        let (mut valuation, mut pairs) = (valuation, Vec::new());
        while let Head::Update(x) = valuation.head {
            if pairs.iter().all(|&(y, _)| y != x) {
                pairs.push((x, term_of(calculus, &valuation.parts[1])));
            }
            valuation = &valuation.parts[0];
        }
        let term = term_of(calculus, term);
        return calculus.store.substitute_all(term, &pairs).unwrap();
    }
    let parts: Vec<Term> = expression
        .parts
        .iter()
        .map(|it| term_of(calculus, it))
        .collect();
    let store = &mut calculus.store;
    match expression.head {
        Head::Var(x) | Head::Unknown(x) | Head::Lookup(x) => store.var(x),
        Head::Ct(c) | Head::SemCt(c) => store.ct(c),
        Head::App | Head::SemApp => store.app(parts[0], parts[1]),
        Head::Lm(x) | Head::SemLm(x) => store.lm(x.name, parts[0]).unwrap(),
        Head::InVl => parts[0],
        Head::Substitute(x) => store.substitute(parts[0], parts[1], x).unwrap(),
        Head::Swap(x, y) => store.swap(parts[0], x, y).unwrap(),
        Head::Cdev => store.cdev(parts[0]).unwrap(),
        Head::Enc => calculus.encode(parts[0]).unwrap(),
        ref other => panic!("{other:?} gives no term"),
    }
}

fn worth(calculus: &mut Calculus, expression: &Expression) -> Worth {
    let mut part = |nth: usize| worth(calculus, &expression.parts[nth]);
    match expression.head {
        Head::Number(number) => Worth::Number(number),
        Head::Truth(truth) => Worth::Truth(truth),
        Head::AlphaEqual => Worth::Truth(part(0) == part(1)),
        Head::Plus | Head::Max | Head::And => match (part(0), part(1)) {
            (Worth::Number(m), Worth::Number(n)) if expression.head == Head::Plus => {
                Worth::Number(m + n)
            }
            (Worth::Number(m), Worth::Number(n)) => Worth::Number(m.max(n)),
            (left, right) => Worth::Truth([left, right].iter().all(|it| *it == Worth::Truth(true))),
        },
        Head::Fresh(_) | Head::No(_) | Head::Depth => {
            let term = term_of(calculus, &expression.parts[0]);
            match expression.head {
                Head::Fresh(x) => Worth::Truth(calculus.store.fresh(x, term).unwrap()),
                Head::No(x) => Worth::Number(calculus.store.no(term, x).unwrap()),
                _ => Worth::Number(calculus.store.depth(term).into()),
            }
        }
        _ => {
            let term = term_of(calculus, expression);
            Worth::Term(calculus.store.class(term).unwrap())
        }
    }
}

/// Outside its place, a line must be the line before it.
fn assert_lights_its_change(calculation: &Calculation) {
    for pair in calculation.0.windows(2) {
        let (before, after) = (&pair[0].expression, &pair[1]);
        let mut patched = before.clone();
        let changed = after
            .place
            .iter()
            .fold(&mut patched, |part, &nth| &mut part.parts[nth]);
        *changed = after.expression.at(&after.place).clone();
        assert_eq!(patched, after.expression);
    }
}

#[test]
fn each_line_equals_the_one_before() {
    let mut clauses = FxHashSet::default();
    for seed in 0..SEEDS {
        let (mut calculus, term, mut rng) = generated(seed, true);
        let store = &mut calculus.store;
        let other = random_term(store, &mut rng, 2, 0);
        let [term, other] = [term, other].map(|it| Expression::named(store, it).unwrap());
        let [x, y] = [["a", "y", "x"][rng.usize(..3)], "x"].map(|name| store.symbol(name));
        let with_binder = Head::App.of([other.clone(), Head::Var(y).of([])]);
        let substituted = Head::Substitute(x).of([term.clone(), with_binder]);
        let mut calculator = Calculator::new(store, None);
        let mut starts = vec![
            Head::Enc.of([substituted.clone()]),
            Head::Substitute(y).of([substituted, other.clone()]),
            Head::AlphaEqual.of([term.clone(), calculator.variant(&term)]),
            Head::AlphaEqual.of([term.clone(), other]),
            calculator.meaning_of(term.clone()),
        ];
        let operators = [
            Head::Swap(x, y),
            Head::Fresh(x),
            Head::No(x),
            Head::Depth,
            Head::Cdev,
        ];
        starts.extend(operators.map(|operator| operator.of([term.clone()])));
        for start in starts {
            let expected = worth(&mut calculus, &start);
            let calculation = Calculator::new(&mut calculus.store, None)
                .calculate(start)
                .unwrap();
            assert_lights_its_change(&calculation);
            for line in &calculation.0 {
                assert_eq!(
                    worth(&mut calculus, &line.expression),
                    expected,
                    "seed {seed}"
                );
                clauses.insert(line.clause);
            }
            let result = calculation.result();
            let is_meaning = matches!(calculation.0[0].expression.head, Head::Sem(_));
            assert!(result.is_term() || result.parts.is_empty() || is_meaning);
        }
    }
    assert!(
        ["α", "fresh", "β", "δ", "InVl", "Ct"]
            .iter()
            .all(|it| clauses.contains(it))
    );
}

fn steps_of(calculus: &Calculus, term: Term) -> Vec<Path> {
    calculus
        .redexes(term)
        .unwrap()
        .into_iter()
        .map(|redex| redex.path)
        .collect()
}

#[test]
fn soundness_leads_from_the_meaning_of_a_term_to_that_of_its_reduct() {
    for seed in 0..SEEDS {
        let (mut calculus, term, _) = generated(seed, true);
        let named = Expression::named(&mut calculus.store, term).unwrap();
        for path in steps_of(&calculus, term) {
            let calculation = Calculator::new(&mut calculus.store, None)
                .soundness(&named, &path)
                .unwrap();
            assert_lights_its_change(&calculation);
            assert!(
                matches!(&calculation.result().parts[..], [term, rho] if term.is_term() && rho.head == Head::Rho)
            );
            // In the model of terms, only the line that uses a condition makes the step.
            let mut expected = term;
            for line in &calculation.0 {
                if line.clause.starts_with("condition") {
                    expected = calculus.contract(term, &path).unwrap();
                }
                let found = term_of(&mut calculus, &line.expression);
                assert!(
                    calculus.store.alpha_equal(found, expected).unwrap(),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn tables_are_invariant_under_steps_and_from_line_to_line() {
    let mut tried = 0;
    for seed in 0..4 * SEEDS {
        let (mut calculus, term, mut rng) = generated(seed, false);
        let tables = Tables {
            base: rng.u64(2..4),
        };
        for path in steps_of(&calculus, term) {
            let reduct = calculus.contract(term, &path).unwrap();
            let store = &mut calculus.store;
            let [mut before, mut after] =
                [term, reduct].map(|it| Expression::named(store, it).unwrap());
            let Ok(typing) = tables.type_both(store, [&mut before, &mut after]) else {
                continue;
            };
            let mut digits = std::iter::repeat_with(|| rng.u64(..tables.base));
            let valuation = typing
                .free
                .iter()
                .map(|&(x, ty)| (x, tables.element(store, ty, &mut digits)));
            let model = Interpretation {
                tables: Some(tables),
                valuation: valuation.collect(),
            };
            let Ok(expected) = model.value(store, &before, &[]) else {
                continue;
            };
            assert_eq!(
                model.value(store, &after, &[]).unwrap(),
                expected,
                "seed {seed}"
            );
            let mut calculator = Calculator::new(store, Some(&model));
            let meaning = calculator
                .calculate(calculator.meaning_of(before.clone()))
                .unwrap();
            assert_eq!(meaning.result().head, Head::Element(expected.clone()));
            for line in meaning
                .0
                .iter()
                .chain(&calculator.soundness(&before, &path).unwrap().0)
            {
                assert_eq!(
                    model.value(store, &line.expression, &[]).unwrap(),
                    expected,
                    "seed {seed}"
                );
            }
            tried += 1;
        }
    }
    assert!(tried > 300, "{tried}");
}

fn tables_of(texts: [&str; 2], base: u64) -> Result<[Element; 2]> {
    let mut calculus = Calculus::new(Options::default());
    let terms = texts.map(|text| calculus.term(text).unwrap());
    let store = &mut calculus.store;
    let mut terms = terms.map(|term| Expression::named(store, term).unwrap());
    let tables = Tables { base };
    tables.type_both(store, terms.each_mut())?;
    let model = Interpretation {
        tables: Some(tables),
        valuation: Vec::new(),
    };
    Ok(terms.map(|term| model.value(store, &term, &[]).unwrap()))
}

#[test]
fn one_and_three_have_one_table_over_two_elements_and_differ_over_three() {
    let [one, three] = tables_of(["1", "3"], 2).unwrap();
    assert_eq!(one.to_string(), "[[0 0] [0 1] [1 0] [1 1]]");
    assert_eq!(one, three);
    let [one, three] = tables_of(["1", "3"], 3).unwrap();
    assert_ne!(one, three);
    let refusal = tables_of(["SUCC", "SUCC"], 3).unwrap_err().to_string();
    assert!(
        refusal.contains("would have about 10^41 numbers"),
        "{refusal}"
    );
}

/// The domain that counts symbols, for the crate's own `sem`.
struct Counting;

impl Domain for Counting {
    type Element = u64;

    fn unassigned(&mut self, _: &mut Store, _: Symbol) -> u64 {
        1
    }

    fn ct(&mut self, _: &mut Store, _: Symbol) -> u64 {
        1
    }

    fn app(&mut self, _: &mut Store, m: u64, n: u64) -> u64 {
        m + n
    }

    fn lm(&mut self, store: &mut Store, function: Function<u64>) -> u64 {
        1 + function.apply(self, store, 1)
    }
}

#[test]
fn counting_stops_at_a_condition_just_if_the_step_changes_the_count() {
    let counting = Interpretation {
        tables: None,
        valuation: Vec::new(),
    };
    let mut outcomes = FxHashSet::default();
    for seed in 0..SEEDS {
        let (mut calculus, term, _) = generated(seed, true);
        let named = Expression::named(&mut calculus.store, term).unwrap();
        for path in steps_of(&calculus, term) {
            let reduct = calculus.contract(term, &path).unwrap();
            let store = &mut calculus.store;
            let [before, after] =
                [term, reduct].map(|it| sem(&mut Counting, store, it, &[]).unwrap());
            let calculation = Calculator::new(store, Some(&counting))
                .soundness(&named, &path)
                .unwrap();
            assert_eq!(calculation.holds(), before == after, "seed {seed}");
            for line in &calculation.0 {
                let expected = Element::Number(if line.holds { before } else { after });
                assert_eq!(
                    counting.value(store, &line.expression, &[]).unwrap(),
                    expected
                );
            }
            outcomes.insert(calculation.holds());
        }
    }
    assert_eq!(outcomes.len(), 2);
}

#[test]
fn each_notation_prints_calculations_and_derivations_that_read_back() {
    use lambda_diamond::derivation::{Judgement, Spelling, find};
    use lambda_diamond::print::{Notation, Style};
    use lambda_diamond::read::Form;
    use lambda_diamond::theory::RedexSet;
    for (seed, notation) in (0..SEEDS).flat_map(|seed| Notation::ALL.map(|it| (seed, it))) {
        let (mut calculus, term, mut rng) = generated(seed, true);
        calculus.names = lambda_diamond::Names::Words;
        let store = &mut calculus.store;
        store.notation = notation;
        let (by, y) = (random_term(store, &mut rng, 2, 0), store.symbol("y"));
        let [named, by] = [term, by].map(|it| Expression::named(store, it).unwrap());
        for start in [
            Head::Cdev.of([named.clone()]),
            Head::Substitute(y).of([named, by]),
        ] {
            for line in Calculator::new(&mut calculus.store, None)
                .calculate(start)
                .unwrap()
                .0
            {
                let text = line.expression.text(&calculus.store);
                let (read, meant) = (
                    calculus.term(&text).expect(&text),
                    term_of(&mut calculus, &line.expression),
                );
                assert!(calculus.store.alpha_equal(read, meant).unwrap(), "{text}");
            }
        }
        let all = RedexSet::all(&calculus.store, term).unwrap();
        let goal = Judgement::step(
            [Form::Parallel, Form::Labelled][seed as usize / 2 % 2],
            term,
            None,
        );
        let derivation = find(&mut calculus, &goal, Some(&all)).unwrap().unwrap();
        let text = derivation
            .text(&mut Spelling::new(&mut calculus.store, Style::PLAIN))
            .unwrap();
        assert!(
            text.contains(notation.conventions().parallel) && calculus.check(&text).unwrap().ok,
            "{text}"
        );
    }
}

#[test]
fn a_star_is_a_complete_development_only_where_it_is_no_product() {
    let mut calculus = Calculus::new(Options::default());
    for (text, same) in [
        ("(I (I a))*", "a"),
        ("f (I a)^* b", "f a b"),
        ("(I x)*[x := a]", "a"),
        ("a* b", "MUL a b"),
        ("λcdev. cdev a", "λf. f a"),
    ] {
        let [read, meant] = [text, same].map(|it| calculus.term(it).unwrap());
        assert!(calculus.store.alpha_equal(read, meant).unwrap(), "{text}");
    }
    assert!(
        calculus
            .term(":const f c\n:delta f c = c\nM = cdev (f c)\nM")
            .is_err()
    );
    let developed = calculus
        .term(":const f c\n:delta f c = c\ncdev (f c)")
        .unwrap();
    assert_eq!(calculus.print(developed).unwrap(), "c");
}
