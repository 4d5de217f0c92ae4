use fastrand::Rng;
use lambda_diamond::read::read_type;
use lambda_diamond::reduce::Redexes;
use lambda_diamond::term::Shape;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::types::*;
use lambda_diamond::{Calculus, Graph, Limit, Options, Passing, Store, Term};
use rustc_hash::FxHashMap;

#[test]
fn types_and_clashes() {
    let report = [
        "S",
        "2",
        "f (g x) x",
        "K I (I I)",
        "λx. x x",
        "Y",
        "(λi. i i) I",
        ":use arithmetic\nλn. if n == 0 then succ else add n",
        ":use arithmetic\nsucc I",
        ":use arithmetic\n1 x",
        ":const c\nλx. c x",
        "λf:A->B. λx. f x",
        "λ(f g : (a → a) -> a) (x:b). λy. y",
        "lambda x:A. lambda y: x",
        r"$\lambda f:\sigma \to \tau, x{:}\sigma.\, f\,x$",
        "λf:A→B. λx:B. f x",
        "λx:. x",
        "λx:(A → B. x",
        "λx:A × B. x",
        "λx:A -> x",
        "(λx:A. x) (λy:A. y)",
        ":use arithmetic\nλb:Bool. if b then 1 else 0",
        "(λx:A. x) y → y",
        "d = λx f. f x x\nd (d (d (d (d (d (d (d (d (d (d (d (d (d (d (d (d (d (d (d a)))))))))))))))))))",
    ]
    .map(|text| {
        let mut calculus = Calculus::new(Options::default());
        let outcome = calculus.term(text).and_then(|term| Ok((term, calculus.type_of(term)?)));
        let words = match outcome {
            Ok((term, Ok(typed))) => format!("{:?} ⊢ {} : {}", typed.context, lambda_diamond::error::excerpt(&calculus.print(term).unwrap()), typed.ty),
            Ok((_, Err(clash))) => format!("{:?} {}", clash.path, clash.message),
            Err(error) => format!("{error:?}"),
        };
        format!("{}\n  {words}", text.replace('\n', " ⏎ "))
    });
    insta::assert_snapshot!(report.join("\n"));
}

/// Checks the four rules on the text of the types, and shares no code with inference.
fn check(
    store: &Store,
    typed: &Typed,
    at: usize,
    term: Term,
    bound: &mut Vec<String>,
    free: &FxHashMap<String, String>,
) {
    let arrow = |from: &str, to: &str| {
        if from.contains('→') {
            format!("({from}) → {to}")
        } else {
            format!("{from} → {to}")
        }
    };
    let TypeInference {
        rule, ty, premises, ..
    } = &typed.derivation[at];
    let premise = |nth: usize| &typed.derivation[premises[nth]].ty;
    match (rule, store.shape(term)) {
        (TypeRule::Var, Shape::Bound(index)) => {
            assert_eq!(ty, &bound[bound.len() - 1 - index as usize])
        }
        (TypeRule::Var | TypeRule::Const, Shape::Var(name) | Shape::Ct(name)) => {
            match store.name(name) {
                "succ" => assert_eq!(ty, "Nat → Nat"),
                "iszero" => assert!(ty.starts_with("Nat → ")),
                "1" => assert_eq!(ty, "Nat"),
                name => assert_eq!(ty, &free[name]),
            }
        }
        (TypeRule::Abs, Shape::Lm(_, body)) => {
            let from = ty.strip_suffix(&format!(" → {}", premise(0))).unwrap();
            let from = from
                .strip_prefix('(')
                .map_or(from, |inner| &inner[..inner.len() - 1]);
            assert_eq!(ty, &arrow(from, premise(0)));
            bound.push(from.to_owned());
            check(store, typed, premises[0], body, bound, free);
            bound.pop();
        }
        (TypeRule::App, Shape::App(function, argument)) => {
            assert_eq!(premise(0), &arrow(premise(1), ty));
            check(store, typed, premises[0], function, bound, free);
            check(store, typed, premises[1], argument, bound, free);
        }
        _ => panic!("the rule is not that of the term"),
    }
}

fn generated() -> impl Iterator<Item = (Calculus, Term)> {
    (0..1_500).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut calculus = Calculus::new(Options {
            passing: Passing::ALL[seed as usize % 2],
            ..Options::default()
        });
        let user = calculus
            .term(":use arithmetic\nλm. iszero (succ 1) m (I m)")
            .unwrap();
        let size = rng.u32(2..7);
        let term = random_term(&mut calculus.store, rng, size, 0);
        let term = if seed % 3 == 0 {
            calculus.store.app(user, term)
        } else {
            term
        };
        (calculus, term)
    })
}

#[test]
fn a_typed_term_has_a_sound_derivation_keeps_its_type_and_normalizes() {
    let mut count = 0;
    for (mut calculus, term) in generated() {
        let Ok(typed) = calculus.type_of(term).unwrap() else {
            continue;
        };
        count += 1;
        let store = &mut calculus.store;
        if typed.derivation.iter().all(|it| !it.ty.ends_with('…')) {
            check(
                store,
                &typed,
                0,
                term,
                &mut Vec::new(),
                &typed.context.iter().cloned().collect(),
            );
        }
        let ty = read_type(&typed.ty, store).unwrap();
        let context: Vec<_> = typed
            .context
            .iter()
            .map(|(name, ty)| (store.symbol(name), read_type(ty, store).unwrap()))
            .collect();
        for path in Redexes::first(store, term, usize::MAX) {
            let reduct = store.step(term, &path).unwrap();
            assert!(
                Equations::given(store, reduct, Some(&ty), &context)
                    .unwrap()
                    .is_solvable()
            );
        }
        let mut graph = Graph::new(&calculus, term).unwrap();
        graph.grow(100_000);
        assert_eq!(graph.facts().strongly_normalizing, Some(true));
    }
    assert!(count > 300, "{count}");
}

#[test]
fn a_translation_reduces_to_its_term() {
    for (calculus, term) in generated().step_by(5) {
        let (translation, text) = (
            calculus.combinators(term).unwrap(),
            calculus.print(term).unwrap(),
        );
        assert!(!translation.contains('λ'));
        let by_name = calculus.with_rules(Passing::Name, false);
        assert!(
            by_name
                .check(&format!("{translation} →* {text}"))
                .unwrap()
                .ok,
            "{text}"
        );
    }
}

#[test]
fn a_translation_that_grows_too_large_stops() {
    let mut calculus = Calculus::new(Options::default());
    let names: String = (0..200).map(|at| format!("x{at} ")).collect();
    let term = calculus.term(&format!("λ{names}. {names}")).unwrap();
    assert_eq!(calculus.combinators(term), Err(Limit::Combinators.into()));
}
