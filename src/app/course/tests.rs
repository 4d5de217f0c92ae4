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
        let made = like.generate(page.document.as_ref().unwrap(), page.options, level, seed);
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

#[test]
fn wrong_answers_get_their_diagnosis() {
    let typed = |text: &str| Answer::Typed(text.to_owned());
    let picked = |texts| Answer::Picked(paths(texts));
    let marked = |texts| Answer::Marked(vec![paths(texts)]);
    let not = "define @given NOT @test NOT TRUE = FALSE @test NOT FALSE = TRUE";
    let cases = [
        ("brackets @term λx y. f x y", typed("(λx. (λy. (f (x y))))")),
        ("brackets @term λx y. f x y", typed("λx y. ((f x) y)")),
        ("brackets @term f x y", typed("(f x y)")),
        ("free @term x (λx. x y)", marked(&["f", "abf"])),
        ("free @term x (λx. x y)", marked(&["f"])),
        ("list @term f (I a) @given redexes", typed("I a\nf (I a)")),
        ("list @term λx. f x @given subterms", typed("λy. f y, f")),
        ("variant @term λx. x (λx. y)", typed("λy. y (λz. y)")),
        ("variant @term λx. x (λx. y)", typed("λx. x (λx. y)")),
        (
            "tick @given I a → a @given K a → a",
            Answer::Chosen(vec![Some(true); 2]),
        ),
        ("words @points 2", typed(" ")),
        ("reach @term I (I a) @steps root", picked(&["", ""])),
        ("binder @term λx. λx. x @given 1", picked(&[""])),
        (
            "alpha @term λx. x y @given λz. z y @given λy. y y",
            Answer::Chosen(vec![Some(true); 2]),
        ),
        ("substitute @term λy. x y @given x := y", typed("λy. y y")),
        ("substitute @term x a @given x := λz. z", typed("a")),
        ("substitute @term x a @given x := b", typed("(x a)[x := b]")),
        ("redex @term (λx. x x) (I c)", picked(&["a"])),
        ("redex @term f (λx. x) (I c)", picked(&["fa"])),
        ("next @term (λx. x x) (I c)", typed("(λx. x x) (I c)")),
        ("next @term (λx. x x) (I c)", typed("(λx. x x) c")),
        ("next @term (λx. x x) (I c)", typed("I c I c")),
        ("next @term (λx. x x) (I c)", typed("(c")),
        ("next @term (λx y. x) y", typed("λy. y")),
        (
            "next @term :const f @term I (f f)",
            typed(":delta f f = f\nf f"),
        ),
        ("next @term I (I a)", typed("a")),
        ("next @term I (I a)", typed("I a -> a")),
        ("next @term I (I a)", typed("I (I a) -> I a -> a")),
        ("next @term I (I a)", typed("->")),
        ("substitute @term f x (g x) @given x := a", typed("f a g a")),
        ("reduction @term K a b", typed("-> (λx y. x) a b")),
        ("reduction @term K a b", typed("-> a")),
        ("reduction @term K a b", typed("K a b\n-> (λy. a) b")),
        ("reduction @term K a b", typed("->* a")),
        ("reduction @term K a b", typed("= a")),
        ("reduction @term K a b", typed("(λy. a) b\na")),
        (
            "reduction @term K a (I b) @strategy applicative",
            typed("-> K a b"),
        ),
        (not, typed("λb. b")),
        (not, typed("NOT")),
        (not, typed("FALSE = TRUE\nNOT = I")),
        (not, typed("λb. Ω")),
        (not, typed("λb. b false TRUE")),
        (not, typed("λb. b c TRUE")),
        (not, typed("NOT TRUE = FALSE\nNOT FALSE = TRUE")),
        (not, typed("NOT (λt f. t) = FALSE")),
        ("graph @term Ω", typed("OMEGA")),
        ("to-indices @term λx y. x y", typed("λ λ 0 1")),
        ("to-indices @term λx y. x y", typed("λ λ 2 1")),
        ("to-indices @term λx y. x (x y)", typed("λ λ 1 1 0")),
        ("cdev @term (λx. f x x) (I (I I))", typed("f I a")),
        ("cdev @term (λx. f x x) ((λy. y y) I)", typed("f I I I I")),
        ("from-indices @term λx y. x y", typed("λ λ 1 0")),
        ("graph @term I (I a)", typed("I a")),
        ("cdev @term (λx. x x) (I c)", typed("I c (I c)")),
        ("cdev @term (λf. f a) I", typed("a")),
        (
            "residuals @term (λx. x x) (I c) @steps root",
            marked(&["f"]),
        ),
        ("residuals @term (λf. f (I a)) I @steps root", marked(&[""])),
        (
            "diamond @term (λx. x x) (I c) @steps root @steps a",
            marked(&["f"]),
        ),
        (
            "standard @term (λx. x x) (I c) @steps a root",
            picked(&["a", ""]),
        ),
        ("type @term K", typed("a -> a -> a")),
        ("type @term K", typed("a -> b -> b")),
        ("type @term K", typed("none")),
        ("type @term K", typed("Int -> Bool -> Int")),
        ("type @term K", typed("'a -> 'a -> 'a")),
        ("type @term K", typed("No type")),
        ("inhabit @term K", typed("λx y. y")),
        ("flip @term (λx. x x) (I a) @steps a root", picked(&["a"])),
        (
            "tile @term (λx. f x x) (I (I a)) @steps a @steps root faa",
            marked(&[]),
        ),
        ("label @term (λx. x x) (I a)", typed("2")),
        (
            "cases @term (λx. x x) (I a) @steps a root",
            typed("left root"),
        ),
        (
            "counterexample @term (λx y. x) (I a) @given reduction-under-lambda",
            typed("I (I a)"),
        ),
        (
            "derivation @term I a @given parallel",
            typed(":derivation\nI a ⇒ I a by Refl"),
        ),
        (
            "derivation @term I a @given parallel",
            typed(":derivation\nI a ⇒ a by β\n  x ⇒ x by Refl\n  a ⇒ ?"),
        ),
        (
            "derivation @term I a @given left",
            typed(":derivation\nI a ↬ b by β"),
        ),
        ("derivation @term I a @given step", typed("I a → a")),
    ];
    let mut report = String::new();
    for (directives, answer) in &cases {
        let Verdict::Wrong { diagnosis, .. } =
            Posed::of(&page(&format!("@exercise {directives}"))).mark(answer)
        else {
            panic!("{directives} takes {answer:?}");
        };
        report += &format!("{directives}, {answer:?}\n    {diagnosis}\n");
    }
    assert!(KINDS.iter().all(|kind| {
        cases
            .iter()
            .any(|(directives, _)| directives.starts_with(&format!("{kind} ")))
    }));
    insta::assert_snapshot!(report);
}

#[test]
fn a_term_may_be_typed_as_the_end_of_a_step() {
    let next = "next @term (λx. x (g x)) a";
    let substitute = "substitute @term x (g x) @given x := a";
    for (directives, text) in [
        (next, "-> a (g a)"),
        (next, "→β a (g a)"),
        (next, "(\\x -> x (g x)) a -> a (g a)"),
        (next, "(λx.x(gx))a → a(ga)"),
        (substitute, "= a (g a)"),
        (substitute, "(x (g x))[x := a] = a (g a)"),
        ("cdev @term (λx. x x) (I c)", "=> c c"),
        ("cdev @term (λx. x x) (I c)", "(λx. x x) (I c) ⇒ c c"),
        ("to-indices @term λx y. x y", "= λ λ 1 0"),
        ("from-indices @term λx y. x y", "\\a b -> a b"),
        ("brackets @term f x y", "= ((f x) y)"),
    ] {
        let posed = Posed::of(&page(&format!("@exercise {directives}")));
        assert_eq!(
            posed.mark(&Answer::Typed(text.to_owned())),
            Verdict::Right,
            "{text}"
        );
    }
}

fn read(text: &str) -> Result<Lesson, String> {
    Lesson::read(text, &["reduce".to_owned(), "develop".to_owned()])
        .map_err(|error| error.to_string())
}

#[test]
fn the_stored_lesson_of_version_1_reads_whole() {
    let lesson = read(include_str!("../../../tests/formats/lesson-1.lesson"));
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

#[test]
fn slips_are_refused_in_version_2_and_reported_in_version_1() {
    for slip in ["##Title", "@term I a\n@exercise next\n@exercise cdev"] {
        let lesson = |version| {
            read(&format!(
                "lambda-diamond lesson {version}\n# Title\n## Page\n{slip}"
            ))
        };
        assert_eq!(lesson(1).unwrap().warnings, [lesson(2).unwrap_err()]);
    }
    assert!(
        read("# Title\n## Page")
            .unwrap_err()
            .contains("header line is missing")
    );
}

#[test]
fn code_keeps_its_lines_and_ends_with_its_page() {
    let text = "lambda-diamond lesson 3\n# T\n## A\nSee:\n```py\n@cache\n  # f\n\n```\n@note Slowly.\n```\nopen\n## B";
    let pages = read(text).unwrap().pages;
    assert_eq!(
        pages[0].paragraphs,
        ["See:", "```py\n@cache\n  # f\n\n```", "```\nopen"]
    );
    assert_eq!(pages[0].notes, ["Slowly."]);
    assert_eq!(pages[1].title, "B");
}

#[test]
fn work_that_is_no_object_is_reported_at_its_line() {
    let error = read("lambda-diamond lesson 3\n# T\n## A\n@term x\n@work [1]").unwrap_err();
    assert!(error.starts_with("Line 5 of the lesson: @work takes"));
}

#[test]
fn on_paper_a_formula_runs_no_command_of_its_own() {
    let set = |text| typesetting::latex_of(text, true);
    assert_eq!(
        set("$\\lambda x.\\, x$ costs 5%"),
        "$\\lambda x.\\, x$ costs 5\\%\n\n"
    );
    for text in [
        "$\\input{a}$",
        "$^^5cinput{a}$",
        "\\input{a}",
        "`\\input{a}`",
        "$\\lambdainput{a}$",
        "```\n\\input{a}\n```",
        "$\\begin{input}$",
    ] {
        let latex = set(text);
        assert!(
            !["\\input", "^^", "\\lambdainput", "\\begin{input"]
                .iter()
                .any(|it| latex.contains(it)),
            "{latex}"
        );
    }
}
