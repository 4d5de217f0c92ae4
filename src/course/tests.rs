use super::kinds::KINDS;
use super::*;
use crate::reduce::Redexes;
use crate::{Calculus, Options, Passing, Path, Strategy, Term};

fn paths(texts: &[&str]) -> Vec<Path> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

fn problem(kind: &str, branches: &[&[&str]]) -> Problem {
    Problem {
        kind: kind.parse().unwrap(),
        strategy: Strategy::Normal,
        branches: branches.iter().map(|steps| paths(steps)).collect(),
    }
}

fn mark(calculus: &mut Calculus, term: Term, problem: &Problem, answer: &Answer) -> Verdict {
    let exercise = problem.set(&mut calculus.store, term).unwrap();
    exercise.mark(calculus, answer).unwrap()
}

/// By the public API alone, so that it shares no code with the marking.
fn solve(calculus: &mut Calculus, term: Term, problem: &Problem) -> Answer {
    let all = Redexes::first(&calculus.store, term, usize::MAX);
    let branches = &problem.branches;
    match problem.kind.to_string().as_str() {
        "redex" => Answer::Picked(all[..1].to_vec()),
        "next" => {
            let next = calculus.reduce(term, Strategy::Normal, 1).term;
            Answer::Typed(calculus.print(next).unwrap())
        }
        "cdev" => {
            let developed = calculus.develop(term, &all).unwrap().term;
            Answer::Typed(calculus.print(developed).unwrap())
        }
        "residuals" => Answer::Marked(vec![calculus.residuals(term, &branches[0], &all).unwrap()]),
        "diamond" => {
            let join = calculus.join(term, &branches[0], &branches[1]).unwrap();
            Answer::Marked(vec![join.left, join.right])
        }
        "standard" => Answer::Picked(calculus.standardize(term, &branches[0]).unwrap().paths),
        other => panic!("Say here how “{other}” is solved."),
    }
}

#[test]
fn generated_exercises_accept_the_answer_of_the_calculus() {
    for passing in Passing::ALL {
        for &kind in KINDS {
            let mut calculus = Calculus::new(Options {
                passing,
                ..Options::default()
            });
            let like = Problem {
                kind,
                ..problem("redex", &[])
            };
            for seed in 1..=25 {
                let (term, problem) = like.generate(&mut calculus.store, seed).unwrap();
                let answer = solve(&mut calculus, term, &problem);
                assert_eq!(
                    mark(&mut calculus, term, &problem, &answer),
                    Verdict::Right,
                    "{kind} {seed}"
                );
            }
        }
    }
}

#[test]
fn wrong_answers_get_their_diagnosis() {
    let typed = |text: &str| Answer::Typed(text.to_owned());
    let picked = |texts| Answer::Picked(paths(texts));
    let marked = |texts| Answer::Marked(vec![paths(texts)]);
    let paper = "(λx. x x) (I c)";
    let mut report = String::new();
    for (text, problem, answer) in [
        (paper, problem("redex", &[]), picked(&["a"])),
        (paper, problem("next", &[]), typed(paper)),
        (paper, problem("next", &[]), typed("(λx. x x) c")),
        (paper, problem("next", &[]), typed("c c")),
        (paper, problem("next", &[]), typed("(c")),
        ("(λx y. x) y", problem("next", &[]), typed("λy. y")),
        ("(λx.xbb)a", problem("next", &[]), typed("ab")),
        (paper, problem("cdev", &[]), typed("I c (I c)")),
        ("(λf. f a) I", problem("cdev", &[]), typed("a")),
        (paper, problem("residuals", &[&[""]]), marked(&["f"])),
        (
            "(λf. f (I a)) I",
            problem("residuals", &[&[""]]),
            marked(&[""]),
        ),
        (paper, problem("diamond", &[&[""], &["a"]]), marked(&["f"])),
        (
            paper,
            problem("standard", &[&["a", ""]]),
            picked(&["a", ""]),
        ),
        (paper, problem("standard", &[&["a", ""]]), picked(&[""])),
    ] {
        let mut calculus = Calculus::new(Options::default());
        let term = calculus.term(text).unwrap();
        let verdict = mark(&mut calculus, term, &problem, &answer);
        report += &format!("{} on {text}, {answer:?}\n    {verdict:?}\n", problem.kind);
    }
    insta::assert_snapshot!(report);
}

fn read(text: &str) -> Result<Lesson, String> {
    Lesson::read(text, &["reduce".to_owned(), "develop".to_owned()])
        .map_err(|error| error.to_string())
}

#[test]
fn the_stored_lesson_of_version_1_reads_whole() {
    let lesson = read(include_str!("../../tests/formats/lesson-1.lesson"));
    insta::assert_debug_snapshot!(
        lesson
            .unwrap()
            .pages
            .iter()
            .map(|page| format!(
                "{:?}",
                (
                    &page.title,
                    &page.paragraphs,
                    &page.document,
                    &page.branches,
                    &page.chosen,
                    page.strategy,
                    &page.overlay,
                    &page.pictures,
                    page.sides,
                    &page.view,
                    page.exercise.map(|kind| kind.to_string())
                )
            ))
            .collect::<Vec<_>>()
    );
}

#[test]
fn a_mistake_in_a_lesson_is_reported_at_its_line() {
    let report = [
        "@term a\n@term (b",
        "@term I a\n@steps root root",
        "@term I a\n@steps x",
        "@term I a\n@choose a",
        "@view types",
        "@view develop",
        "@term a\n@exercise next",
        "@term I a\n@exercise diamond\n@steps root",
        "@term I a\n@exercise essay",
        "@colour red",
        "# Another title",
    ]
    .map(|page| {
        read(&format!(
            "lambda-diamond lesson 1\n# Title\n## Page\n{page}"
        ))
        .unwrap_err()
    });
    insta::assert_snapshot!(report.join("\n"));
}
