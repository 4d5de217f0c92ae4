//! Public test files, which are read from beside the checkout: Stephanie Weirich's lambda-n-ways
//! terms and the tests of Ranjit Jhala's Elsa (both MIT).

use crate::support::Lab;
use lambda_diamond::{Calculus, Options, Passing, Stop, Strategy};
use std::io::Write;
use std::path::{Path, PathBuf};

/// Reports a skip if the folder is absent.
fn corpus(name: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared/corpus")
        .join(name);
    if !folder.exists() {
        // Written past the test harness, which would swallow it.
        #[allow(
            clippy::explicit_write,
            reason = "the test harness would hide eprintln"
        )]
        writeln!(std::io::stderr(), "SKIPPED: the corpus {name} is absent").unwrap();
    }
    folder.exists().then_some(folder)
}

#[test]
fn elsas_own_files_are_accepted_exactly_in_ok() {
    let Some(corpus) = corpus("elsa") else {
        return;
    };
    let entries = |folder: &Path| {
        folder
            .read_dir()
            .into_iter()
            .flatten()
            .map(|it| it.unwrap().path())
    };
    for folder in entries(&corpus) {
        for file in entries(&folder) {
            let text = std::fs::read_to_string(&file).unwrap();
            let checked = Calculus::new(Options::default()).check(&text);
            let is_accepted = checked.is_ok_and(|it| it.ok && !it.chains.is_empty());
            assert_eq!(is_accepted, folder.ends_with("ok"), "{file:?}");
        }
    }
}

#[test]
fn every_term_reaches_its_published_normal_form_in_its_published_steps() {
    let Some(folder) = corpus("lambda-n-ways") else {
        return;
    };
    for name in [
        "capture10",
        "lennart",
        "random15",
        "t5",
        "t7",
        "tests",
        "twosubst",
    ] {
        let [source, normal] = ["lam", "nf.lam"].map(|ending| {
            std::fs::read_to_string(folder.join(format!("{name}.{ending}"))).unwrap()
        });
        let count = |line: &str| {
            line.strip_prefix("-- numSubsts:")
                .or(line.strip_prefix("-- num substs:"))?
                .trim()
                .parse::<u64>()
                .ok()
        };
        let counts: Vec<u64> = source.lines().filter_map(count).collect();
        let mut lab = Lab::plain(Passing::Name);
        let (terms, normals) = (
            lab.read(&source).unwrap().terms,
            lab.read(&normal).unwrap().terms,
        );
        assert!(
            !terms.is_empty() && terms.len() == normals.len() && terms.len() == counts.len(),
            "{name}"
        );
        for ((term, normal), steps) in terms.into_iter().zip(normals).zip(counts) {
            let run = lab.reduce(term, Strategy::Normal, 1_000_000);
            assert_eq!((run.steps, run.stop), (steps, Stop::Done), "{name}");
            lab.same(run.term, normal);
            let evaluated = lab.normalize(term).unwrap();
            lab.same(evaluated, normal);
            // One step short, the run has to build its terms, so this checks the other way of stepping.
            let short = lab.reduce(term, Strategy::Normal, steps - 1);
            let last = lab.reduce(short.term, Strategy::Normal, 2);
            assert_eq!((short.stop, last.steps), (Stop::Steps, 1), "{name}");
            lab.same(last.term, normal);
        }
    }
}
