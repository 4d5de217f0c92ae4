//! Native speed, beside the `lambda_calculus` crate on the same terms. `npm run bench` tabulates the results.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use lambda_diamond::{Calculus, Graph, Options, Strategy, Term};
use std::hint::black_box;
use std::time::Duration;

/// The other crate reads `λx.λy.` but not `λx y.`.
fn for_other_crate(calculus: &Calculus, term: Term) -> lambda_calculus::Term {
    let text = calculus.print(term).unwrap();
    let mut parts = text.split('λ');
    let mut spelt = parts.next().unwrap().to_owned();
    for (binders, rest) in parts.map(|part| part.split_once('.').unwrap()) {
        spelt.extend(
            binders
                .split(' ')
                .map(|binder| format!("λ{}.", binder.replace('\'', "p"))),
        );
        spelt.push_str(&rest.replace('\'', "p"));
    }
    lambda_calculus::parse(&spelt, lambda_calculus::Classic).unwrap()
}

fn corpus(criterion: &mut Criterion) {
    for name in ["lennart", "random15"] {
        let Ok(source) =
            std::fs::read_to_string(format!("../../shared/corpus/lambda-n-ways/{name}.lam"))
        else {
            return eprintln!("SKIPPED: the lambda-n-ways corpus is absent");
        };
        let mut calculus = Calculus::new(Options::default());
        let terms = calculus.read(&source).unwrap().terms;
        let theirs: Vec<_> = terms
            .iter()
            .map(|&term| for_other_crate(&calculus, term))
            .collect();
        let reduce = |calculus: &mut Calculus| {
            terms
                .iter()
                .map(|&term| calculus.reduce(term, Strategy::Normal, 1_000_000).steps)
                .sum::<u64>()
        };
        let reduce_theirs = |terms: &mut Vec<lambda_calculus::Term>| {
            terms
                .iter_mut()
                .map(|term| term.reduce(lambda_calculus::NOR, 0) as u64)
                .sum::<u64>()
        };
        assert_eq!(
            reduce(&mut calculus.clone()),
            reduce_theirs(&mut theirs.clone())
        );

        // Each iteration has a fresh copy of its input, so no result is already interned.
        let mut group = criterion.benchmark_group(name);
        group.bench_function("crate", |b| {
            b.iter_batched_ref(|| theirs.clone(), reduce_theirs, BatchSize::PerIteration)
        });
        group.bench_function("reduce", |b| {
            b.iter_batched_ref(|| calculus.clone(), reduce, BatchSize::PerIteration)
        });
        let normalize = |calculus: &mut Calculus| {
            terms
                .iter()
                .for_each(|&term| _ = black_box(calculus.normalize(term).unwrap()))
        };
        group.bench_function("normalize", |b| {
            b.iter_batched_ref(|| calculus.clone(), normalize, BatchSize::PerIteration)
        });
        // What the JavaScript `reduce` does for each term: text in, text out, in a copy of the calculus.
        let documents: Vec<String> = terms
            .iter()
            .map(|&term| calculus.print(term).unwrap())
            .collect();
        let blank = Calculus::new(Options::default());
        let with_text = |document: &String| {
            let mut calculus = blank.clone();
            let term = calculus.term(document).unwrap();
            let normal = calculus.reduce(term, Strategy::Normal, 1_000_000).term;
            black_box(calculus.print(normal).unwrap());
        };
        group.bench_function("text", |b| b.iter(|| documents.iter().for_each(with_text)));
        group.finish();
    }
}

fn long_evaluations(criterion: &mut Criterion) {
    let fact = "fact = Y (λf n. IF (ISZERO n) 1 (MUL n (f (PRED n))))\nfact 8";
    for (name, text) in [("fact", fact), ("negations", "POW 2 22 NOT TRUE")] {
        let mut calculus = Calculus::new(Options::default());
        let term = calculus.term(text).unwrap();
        criterion
            .benchmark_group("normalize")
            .bench_function(name, |b| {
                b.iter(|| calculus.clone().normalize(term).unwrap())
            });
    }
}

/// Why the layered layout is our own.
fn layout_library(criterion: &mut Criterion) {
    let mut calculus = Calculus::new(Options::default());
    let term = calculus.term("ADD 3 (ADD 1 2)").unwrap();
    let mut graph = Graph::new(&calculus, term).unwrap();
    graph.grow(1000);
    let pairs = |from: usize| {
        graph
            .edges(from)
            .unwrap()
            .into_iter()
            .map(move |edge| (from as u32, edge.to as u32))
    };
    let mut edges: Vec<(u32, u32)> = (0..graph.node_count()).flat_map(pairs).collect();
    edges.sort_unstable();
    edges.dedup();
    // One run: it is too slow to sample.
    if std::env::args().any(|argument| argument == "sugiyama") {
        let start = std::time::Instant::now();
        black_box(rust_sugiyama::from_edges(
            &edges,
            &rust_sugiyama::configure::Config::default(),
        ));
        println!(
            "rust-sugiyama on {} nodes: {:?}",
            graph.node_count(),
            start.elapsed()
        );
    }
    criterion
        .benchmark_group("graph")
        .bench_function("651", |b| {
            b.iter(|| Graph::new(&calculus, term).unwrap().grow(1000))
        });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    targets = corpus, long_evaluations, layout_library
}
criterion_main!(benches);
