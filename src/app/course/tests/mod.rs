//! The built-in exercises, and those that are generated.

mod reading;
mod verdicts;

use super::kinds::KINDS;
use super::*;
use lambda_diamond::reduce::Redexes;
use lambda_diamond::{Calculus, Passing, Path, Strategy, Term};

fn paths(texts: &[&str]) -> Vec<Path> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

struct Posed {
    calculus: Calculus,
    term: Term,
    problem: Problem,
}

impl Posed {
    fn of(page: &Page) -> Posed {
        let (calculus, term) = page.open().unwrap();
        Posed {
            calculus,
            term,
            problem: page.problem().unwrap(),
        }
    }

    fn like(page: &Page, level: u32, seed: u64) -> Posed {
        let like = page.problem().unwrap();
        let made = like.generate(
            page.document.as_deref().unwrap_or(""),
            page.options,
            level,
            seed,
        );
        let made = made
            .unwrap_or_else(|error| panic!("{}, level {level}, seed {seed}: {error}", page.title));
        let mut calculus = Calculus::new(page.options);
        let term = calculus.term(&made.document).unwrap();
        Posed {
            calculus,
            term,
            problem: made.problem,
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let calculus = &mut self.calculus.clone();
        self.problem
            .set(calculus, self.term)
            .unwrap()
            .mark(calculus, answer)
            .unwrap()
    }

    fn solve(&self) -> Answer {
        let calculus = &mut self.calculus.clone();
        let exercise = self.problem.set(calculus, self.term).unwrap();
        exercise
            .solve(&mut Writer::new(calculus, self.term))
            .unwrap()
            .answer
    }

    /// How it is answered, and what can be clicked in each open line after some steps.
    fn offers(&self, made: &[Path]) -> (Input, Vec<Vec<Path>>) {
        let calculus = &mut self.calculus.clone();
        let exercise = self.problem.set(calculus, self.term).unwrap();
        let sheet = exercise.sheet(&mut calculus.store, made).unwrap();
        let clickable = |(_, term, role): (_, Term, Presentation)| match role {
            Presentation::Open => Some(Redexes::first(&calculus.store, term, usize::MAX)),
            Presentation::Among(places, _) => {
                Some(places.into_iter().map(|it| it.answer).collect())
            }
            _ => None,
        };
        (
            sheet.input,
            sheet.lines.into_iter().filter_map(clickable).collect(),
        )
    }

    /// For each way to answer without thought, whether it wins.
    fn blind_wins(&self) -> Vec<bool> {
        type Choose = fn(&[Path]) -> Option<&Path>;
        const ONE: [Choose; 4] = [
            |all| all.first(),
            |all| all.get(1),
            |all| all.get(2),
            |all| all.last(),
        ];
        let wins = |answer: Answer| self.mark(&answer) == Verdict::Right;
        let (input, open) = self.offers(&[]);
        let each_line = |choose: Choose| {
            Answer::Marked(
                open.iter()
                    .map(|all| Vec::from_iter(choose(all).cloned()))
                    .collect(),
            )
        };
        let click_on = |choose: Choose| {
            let mut made = Vec::new();
            while made.len() < 12 && self.mark(&Answer::Picked(made.clone())) == Verdict::Unfinished
            {
                let Some(path) = choose(&self.offers(&made).1[0]).cloned() else {
                    break;
                };
                made.push(path);
            }
            Answer::Picked(made)
        };
        match input {
            Input::OnePlace | Input::Steps => ONE.map(click_on).map(wins).into(),
            Input::Sets => [Answer::Marked(open.clone()), Answer::Marked(Vec::new())]
                .into_iter()
                .chain(ONE.map(each_line))
                .map(wins)
                .collect(),
            Input::Choices => [[true, true], [false, false], [true, false], [false, true]]
                .map(|pair| {
                    wins(Answer::Chosen(
                        pair.repeat(2).into_iter().map(Some).collect(),
                    ))
                })
                .into(),
            Input::Typing | Input::Writing | Input::Words => {
                let copied = self.calculus.print(self.term).unwrap();
                let is_shown = !matches!(
                    self.problem.kind.to_string().as_str(),
                    "graph" | "inhabit" | "from-indices"
                );
                let copied = if is_shown { &copied } else { "I a" };
                [copied, "a", "λx. x", "λx y. x", "none", "a -> a", "-> a"]
                    .map(|it| wins(Answer::Typed(it.to_owned())))
                    .into()
            }
        }
    }
}

fn course() -> Vec<Lesson> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../www/lessons/texts");
    let mut files: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    files.sort();
    let read = |file| {
        Lesson::read(&std::fs::read_to_string(file).unwrap(), &[])
            .unwrap_or_else(|error| panic!("{file:?}: {error}"))
    };
    files.iter().map(read).collect()
}

fn exercises() -> Vec<Page> {
    course()
        .into_iter()
        .flat_map(|lesson| lesson.pages)
        .filter(|page| page.exercise.is_some())
        .collect()
}

#[test]
fn every_built_in_exercise_is_solved_by_its_worked_solution_and_has_a_hint() {
    assert!(course().len() >= 26 && exercises().len() >= 110);
    for page in exercises() {
        let posed = Posed::of(&page);
        assert_eq!(posed.mark(&posed.solve()), Verdict::Right, "{}", page.title);
        assert!(
            !page.hints.is_empty() && page.allows_solution,
            "{}",
            page.title
        );
    }
    for lesson in course() {
        assert!(
            lesson
                .pages
                .iter()
                .any(|page| page.choices.len() > 1 && page.reveal.is_some()),
            "{}",
            lesson.title
        );
    }
}

#[test]
fn no_blind_method_gets_through_a_lesson() {
    for lesson in course() {
        let exercises = lesson.pages.iter().filter(|page| page.exercise.is_some());
        let is_proof = |page: &Page| !Posed::of(page).blind_wins().contains(&true);
        assert!(exercises.into_iter().any(is_proof), "{}", lesson.title);
    }
}

#[test]
fn a_name_may_be_written_out_after_an_arrow_and_lambda_may_be_spelt() {
    let cases = [
        (
            "reduction @term TRUE a b",
            "TRUE a b -> (\\t f. t) a b -> (\\f. a) b -> a",
            true,
        ),
        (
            "reduction @term TRUE a b",
            "-> (\\t f. t) a b\n-> (\\f. a) b\n-> a",
            true,
        ),
        ("reduction @term (λx. x) a", "-> (λy. y) a -> a", false),
        ("brackets @term λx. f x", "(lambda x. (f x))", true),
        ("brackets @term λx. f x", "lambda x. f x", false),
    ];
    for (exercise, answer, is_right) in cases {
        let verdict = Posed::of(&page(&format!("@exercise {exercise}")))
            .mark(&Answer::Typed(answer.to_owned()));
        assert_eq!(verdict == Verdict::Right, is_right, "{answer}: {verdict:?}");
    }
}

#[test]
fn a_puzzle_allows_any_order_and_no_more_steps() {
    let puzzle = Posed::of(&page(
        "@exercise reach @term (λx. f x x) (I a) @steps a root",
    ));
    let verdict = |steps| puzzle.mark(&Answer::Picked(paths(steps)));
    assert_eq!(verdict(&["a", ""]), Verdict::Right);
    assert_eq!(verdict(&[""]), Verdict::Unfinished);
    assert!(matches!(verdict(&["", "a", "fa"]), Verdict::Wrong { .. }));
}

#[test]
fn every_built_in_exercise_generates_others_at_each_level() {
    for page in exercises()
        .iter()
        .filter(|page| page.exercise.unwrap().is_generated())
    {
        for seed in 0..12 {
            let posed = Posed::like(page, 1 + seed as u32 / 4, seed);
            assert_eq!(
                posed.mark(&posed.solve()),
                Verdict::Right,
                "{}, seed {seed}",
                page.title
            );
        }
    }
}

#[test]
fn no_blind_method_wins_more_than_a_third_of_200() {
    let exercises = exercises();
    for kind in KINDS
        .iter()
        .filter(|kind| kind.is_generated())
        .map(Kind::to_string)
    {
        let pages: Vec<_> = exercises
            .iter()
            .filter(|page| page.exercise.unwrap().to_string() == kind)
            .collect();
        let mut wins = [0; 8];
        for seed in 0..200 {
            let posed = Posed::like(
                pages[seed / 4 % pages.len()],
                1 + seed as u32 % 3,
                seed as u64,
            );
            for (count, has_won) in wins.iter_mut().zip(posed.blind_wins()) {
                *count += usize::from(has_won);
            }
        }
        assert!(
            wins.iter().all(|&count| 3 * count <= 200),
            "{kind}: {wins:?}"
        );
    }
}

fn page(directives: &str) -> Page {
    let text = format!(
        "lambda-diamond lesson 2\n# Title\n## Page\n{}",
        directives.replace(" @", "\n@")
    );
    Lesson::read(&text, &[]).unwrap().pages.remove(0)
}

/// By the public API alone, so that it shares no code with the marking.
#[test]
fn generated_exercises_accept_the_answer_of_the_calculus() {
    for passing in Passing::ALL {
        for (kind, steps) in [
            ("next", ""),
            ("cdev", ""),
            ("diamond", " @steps root @steps root"),
            ("standard", " @steps root"),
        ] {
            let page = page(&format!(
                "@exercise {kind} @passing {passing} @term (λx. x) a{steps}"
            ));
            for seed in 0..25 {
                let mut posed = Posed::like(&page, 2, seed);
                let Posed {
                    calculus,
                    term,
                    problem,
                } = &mut posed;
                let (term, branches) = (*term, &problem.branches);
                let answer = match kind {
                    "diamond" => {
                        let join = calculus.join(term, &branches[0], &branches[1]).unwrap();
                        Answer::Marked(vec![join.left, join.right])
                    }
                    "standard" => {
                        Answer::Picked(calculus.standardize(term, &branches[0]).unwrap().paths)
                    }
                    _ => {
                        let strategy = if kind == "next" {
                            Strategy::Normal
                        } else {
                            Strategy::Complete
                        };
                        let next = calculus.reduce(term, strategy, 1).term;
                        Answer::Typed(calculus.print(next).unwrap())
                    }
                };
                assert_eq!(posed.mark(&answer), Verdict::Right, "{kind} {seed}");
            }
        }
    }
}
