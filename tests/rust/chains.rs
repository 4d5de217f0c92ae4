use fastrand::Rng;
use lambda_diamond::check::*;
use lambda_diamond::read::{Relation, Rules};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::generate::scramble;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Graph, Names, Options, Passing, Strategy, Term};

fn calculus(passing: Passing) -> Calculus {
    Calculus::new(Options {
        passing,
        ..Options::default()
    })
}

#[test]
fn the_usual_mistakes_get_their_causes() {
    let file: serde_json::Value =
        serde_json::from_str(include_str!("../cases/mistakes.json")).unwrap();
    let calculus = Calculus::new(Options {
        names: Names::Words,
        ..Options::default()
    });
    for case in file["cases"].as_array().unwrap() {
        let text = format!(
            "{} →β {}",
            case["from"].as_str().unwrap(),
            case["to"].as_str().unwrap()
        );
        let step = &calculus.check(&text).unwrap().chains[0].steps[0];
        assert_eq!(
            step.cause.map(Cause::name),
            case["cause"].as_str(),
            "{text}"
        );
    }
}

fn is_accepted(text: &str) -> bool {
    calculus(Passing::Name)
        .check(text)
        .is_ok_and(|it| it.ok && !it.chains.is_empty())
}

#[test]
fn elsas_cases_get_elsas_verdicts() {
    let file: serde_json::Value = serde_json::from_str(include_str!("../cases/elsa.json")).unwrap();
    let differs = |case: &&serde_json::Value| {
        let text = [&file["definitions"], &case["block"]]
            .map(|it| it.as_str().unwrap())
            .concat();
        case["ok"] != is_accepted(&text)
    };
    let differing: Vec<_> = file["cases"]
        .as_array()
        .unwrap()
        .iter()
        .filter(differs)
        .collect();
    assert!(differing.is_empty(), "{differing:#?}");
}

#[test]
fn verdicts_and_messages() {
    let mut report = String::new();
    for line in include_str!("../cases/chains.txt").lines() {
        let by_value = line.strip_prefix("by value: ");
        let text = by_value.unwrap_or(line).replace(" ⏎ ", "\n");
        report += &format!("{line}\n");
        match calculus(by_value.map_or(Passing::Name, |_| Passing::Value)).check(&text) {
            Err(error) => report += &format!("  ✗ {error}\n"),
            Ok(checked) => {
                for step in checked.chains.iter().flat_map(|chain| &chain.steps) {
                    let cause = step.cause.map_or(step.verdict.name(), Cause::name);
                    let words = format!(
                        "{}:{} {cause} {}",
                        step.place.line, step.place.column, step.message
                    );
                    report += &format!("  {}\n", words.trim_end());
                }
            }
        }
    }
    insta::assert_snapshot!(report);
}

const STEP: Relation = Relation::Step(Rules::BETA_DELTA);
const STEPS: Relation = Relation::Steps { with_eta: false };
const CONVERTIBLE: Relation = Relation::Convertible { with_eta: false };

/// Half of the terms are given to a function that has δ-steps.
fn generated(seed: u64) -> (Calculus, Term, Rng) {
    let mut rng = Rng::with_seed(seed);
    let mut calculus = calculus(Passing::ALL[seed as usize % 2]);
    let user = calculus
        .term(":use arithmetic\nλm. m (succ 1) (I pred)")
        .unwrap();
    let term = random_term(&mut calculus.store, &mut rng, 7, 0);
    let term = if rng.bool() {
        calculus.store.app(user, term)
    } else {
        term
    };
    (calculus, term, rng)
}

/// A right claim's own reduction is replayed on the way.
fn holds(calculus: &mut Calculus, relation: Relation, from: Term, to: Term) -> Option<bool> {
    let outcome = Judge::new(calculus).claim(relation, from, to);
    if let Outcome::Right(Some(legs)) = &outcome {
        let mut term = from;
        for leg in legs {
            let (strategy, count, place) = match leg {
                Leg::Step(path) => (Strategy::Normal, 1, path),
                Leg::Run(strategy, count, place) => (*strategy, *count, place),
            };
            for _ in 0..count {
                let inner = calculus
                    .next_redex(calculus.store.part(term, place), strategy)
                    .unwrap();
                term = calculus.contract(term, &place.then(&inner.0)).unwrap();
            }
        }
        assert!(calculus.store.alpha_equal(term, to).unwrap());
    }
    match outcome {
        Outcome::Right(_) => Some(true),
        Outcome::Wrong(_) => Some(false),
        Outcome::Undecided => None,
    }
}

#[test]
fn every_generated_reduction_checks_as_steps_and_as_a_whole() {
    for seed in 0..400 {
        let (mut calculus, start, mut rng) = generated(seed);
        let mut term = start;
        let mut text = calculus.print(start).unwrap();
        for path in scramble(&mut calculus.store, start, seed, 6).unwrap() {
            term = calculus.contract(term, &path).unwrap();
            text += &format!("\n→ {}", calculus.print(term).unwrap());
        }
        assert!(calculus.check(&text).unwrap().ok, "{text}");
        assert_eq!(
            holds(&mut calculus, STEPS, start, term),
            Some(true),
            "{text}"
        );
        let mut paths = RedexSet::all(&calculus.store, start)
            .unwrap()
            .paths()
            .to_vec();
        paths.retain(|_| rng.bool());
        let developed = calculus.develop(start, &paths).unwrap().term;
        assert_eq!(
            holds(&mut calculus, Relation::Parallel, start, developed),
            Some(true),
            "{text}"
        );
    }
}

#[test]
fn on_a_finite_graph_verdicts_follow_its_paths_and_agree_with_each_other() {
    let mut compared = 0;
    for seed in 0..300 {
        let (calculus, start, mut rng) = generated(seed);
        let mut graph = Graph::new(&calculus, start).unwrap();
        graph.grow(60);
        for _ in 0..8 * usize::from(graph.is_complete()) {
            let [a, b] = [(); 2].map(|()| rng.usize(..graph.node_count()));
            let (has_path, has_edge) = (
                graph.route(a, b).is_some(),
                graph.targets(a).contains(&(b as u32)),
            );
            let (from, to) = (graph.named(a), graph.named(b));
            let mut verdict = |relation| holds(&mut graph.calculus, relation, from, to).unwrap();
            assert_eq!(
                [STEP, STEPS, Relation::Alpha, CONVERTIBLE].map(&mut verdict),
                [has_edge, has_path, a == b, true],
                "{seed}"
            );
            let is_parallel = verdict(Relation::Parallel);
            assert!(
                (!has_edge || is_parallel) && (!is_parallel || has_path),
                "{seed}"
            );
            compared += 1;
        }
    }
    assert!(compared > 1_000);
}
