//! What an answer to a sheet earns.

mod elsa;
mod gradebook;
mod students;

use super::hand_in::{Answered, HandIn};
use super::marks::{Content, FileStatus, MarkStatus};
use super::*;
use crate::course::{Answer, Lesson};
use fastrand::Rng;
use lambda_diamond::read::Edition;
use lambda_diamond::term::Passing;

fn mark_as(sheet: &str, texts: &[&str], submitters: &[&str]) -> Marks {
    let file = |(at, text): (usize, &&str)| Submission {
        file: format!("{at}"),
        content: Content::Text(text.to_string()),
    };
    let homework = Homework {
        sheets: vec![("sheet".to_owned(), sheet.to_owned())],
        passing: Passing::Name,
        files: texts.iter().enumerate().map(file).collect(),
        submitters: Some(submitters.iter().map(|it| it.to_string()).collect()),
    };
    closed(&homework, &[], None)
}

fn closed(homework: &Homework, markings: &[String], class: Option<&str>) -> Marks {
    let gradebook = Gradebook {
        marked: homework.mark().unwrap(),
        markings: markings.to_vec(),
        class: class.map(|text| ClassList {
            text: text.to_owned(),
            columns: None,
        }),
        wants_feedback: true,
    };
    gradebook.close().unwrap()
}

fn statuses(sheet: &str, text: &str) -> Vec<MarkStatus> {
    mark_as(sheet, &[text], &[]).rows[0]
        .marks
        .iter()
        .map(|mark| mark.status)
        .collect()
}

fn lesson(pages: &str) -> String {
    format!("lambda-diamond lesson 3\n# Sheet\n## Page\n{pages}")
}

fn hand_in(sheet: &str, name: &str, answers: &[&str]) -> String {
    let lesson = Lesson::read(sheet, &[]).unwrap();
    let answered = |(question, typed): (String, &&str)| Answered {
        question,
        answer: Answer::Typed(typed.to_string()),
        edition: Edition::Current,
    };
    let answers = lesson
        .pages
        .iter()
        .filter_map(|page| page.question())
        .zip(answers)
        .map(answered)
        .collect();
    HandIn {
        lesson: lesson.title,
        id: lesson.id,
        name: name.to_owned(),
        answers,
    }
    .write()
}

/// What is said of the one answer to a sheet.
fn message(sheet: &str, typed: &str) -> String {
    mark_as(sheet, &[&hand_in(sheet, "A", &[typed])], &[]).rows[0].marks[0]
        .message
        .marked()
}

use MarkStatus::{Missing, Right, Undecided, Wrong};

const EVEN: &str = "@exercise define\n@given EVEN\n@test EVEN 0 = TRUE\n@test EVEN 1 = FALSE\n";

#[test]
fn a_specification_is_tried_on_inputs_that_were_not_shown() {
    for passing in ["name", "value"] {
        let sheet = lesson(&format!(
            "{EVEN}@passing {passing}\n@spec EVEN n = n NOT TRUE for n in 0..9"
        ));
        assert_eq!(message(&sheet, "λn. n NOT TRUE"), "");
        assert_eq!(
            message(&sheet, "λn. if n == 1 then FALSE else TRUE"),
            "`EVEN 3` should give `FALSE`, but it gives `TRUE`."
        );
    }
    let sheet = lesson(
        "@exercise define\n@given f\n@test f TRUE TRUE = TRUE\n@spec f a b = f b a for a b in TRUE, NOT TRUE",
    );
    assert_eq!(
        message(&sheet, "λa b. a"),
        "`f TRUE (NOT TRUE)` should give `FALSE`, but it gives `TRUE`."
    );
}

#[test]
fn an_answer_keeps_to_the_names_that_it_may_use() {
    let plus = |name: &str, more: &str| {
        lesson(&format!(
            "@exercise define\n@given {name}\n@test {name} 1 2 = 3\n{more}"
        ))
    };
    for (sheet, typed, is_taken) in [
        (plus("plus", ""), "ADD", false),
        (plus("plus", ""), "plus = ADD", false),
        (plus("ADD", ""), "λa b. a + b", false),
        (plus("plus", "@solution ADD"), "plus = ADD", true),
        (plus("plus", "@without ADD"), "λa b. b + a", false),
        (
            plus("plus", "@without ADD"),
            "ADD a = a SUCC\nplus = ADD",
            false,
        ),
        (
            plus("plus", "@without ADD"),
            "let ADD a = a SUCC\nplus = ADD",
            true,
        ),
        (plus("plus", "@only SUCC"), "λa. a SUCC", true),
        (plus("plus", "@only"), "λa. a SUCC", false),
    ] {
        assert_eq!(
            message(&sheet, typed).is_empty(),
            is_taken,
            "{sheet}\n{typed}"
        );
    }
}

#[test]
fn a_teachers_copy_may_have_more_tests() {
    let (students, teachers) = (lesson(EVEN), lesson(&format!("{EVEN}@test EVEN 3 = FALSE")));
    let [honest, lazy] =
        ["λn. n NOT TRUE", "λn. NOT (n == 1)"].map(|typed| hand_in(&students, "A", &[typed]));
    assert_eq!(
        (statuses(&teachers, &honest), statuses(&teachers, &lazy)),
        (vec![Right], vec![Wrong])
    );
    assert_eq!(
        statuses(
            &teachers.replace("EVEN 1 = FALSE", "EVEN 5 = FALSE"),
            &honest
        ),
        [Missing]
    );
}

#[test]
fn a_name_that_nothing_defines_gets_a_warning() {
    let sheet = lesson(&format!("{EVEN}@test EVEN two a = TURE a"));
    let warnings = mark_as(&sheet, &[], &[]).warnings.join("\n");
    assert!(
        warnings.contains("“two”") && warnings.contains("“TURE”") && !warnings.contains("“a”"),
        "{warnings}"
    );
}

#[test]
fn an_undecided_answer_is_listed_for_the_teacher() {
    let sheet = lesson(EVEN);
    let marks = mark_as(
        &sheet,
        &[&hand_in(&sheet, "A", &["EVEN n = EVEN (SUCC n)"])],
        &[],
    );
    assert_eq!(marks.rows[0].marks[0].status, Undecided);
    assert!(
        marks
            .reports
            .table
            .contains("A, 1. Page: `EVEN 0` should give")
            && marks.reports.csv.contains("Undecided")
    );
}

#[test]
fn written_answers_may_be_dressed_and_old_ones_keep_their_meaning() {
    let sheet = lesson(
        "@exercise reduction\n@term (λg. g k) m\n## Next\n@exercise next\n@term (λg. g g) k",
    );
    let dressed = hand_in(
        &sheet,
        "A",
        &["1. --> g k [g := m] (by β)\n2. = m k.", "→ k k (by β)"],
    );
    assert_eq!(statuses(&sheet, &dressed), [Right, Right]);
    let with_comment = hand_in(&sheet, "A", &["→ m k --> m", "k k"]);
    assert_eq!(statuses(&sheet, &with_comment), [Wrong, Right]);
    assert_eq!(
        statuses(
            &sheet,
            &with_comment.replace("\"edition\": 4", "\"edition\": 2")
        ),
        [Right, Right]
    );
}

#[test]
fn a_personal_question_is_that_of_the_submitter() {
    let sheet = lesson("@exercise cdev\n@personal 2\n@term I a");
    let made = Lesson::read(&sheet, &[]).unwrap().pages[0]
        .personal_to("Ada")
        .unwrap()
        .unwrap();
    let mut calculus = lambda_diamond::Calculus::new(Default::default());
    let term = calculus.term(&made.document).unwrap();
    let developed = calculus.cdev(term).unwrap();
    let file = hand_in(&sheet, "Ada", &[&calculus.print(developed).unwrap()]);
    let status =
        |submitters: &[&str]| mark_as(&sheet, &[&file], submitters).rows[0].marks[0].status;
    assert_eq!(
        [status(&[]), status(&["Bob", " ada"]), status(&["Bob"])],
        [Right, Right, Undecided]
    );
}

#[test]
fn a_name_in_two_unicode_forms_is_one_student_and_stays_text() {
    let sheet = lesson(EVEN);
    let [one, other, odd] =
        ["Jos\u{e9}", "Jose\u{301}", "\u{1b}[2J<b>"].map(|name| hand_in(&sheet, name, &[]));
    let marks = mark_as(&sheet, &[&one, &other, &odd], &[]);
    assert_eq!(marks.rows[1].status, FileStatus::Duplicate);
    assert!(!(marks.reports.csv + &marks.reports.table).contains('\u{1b}'));
}

/// For each function of one number. `ONE` asks for no more than its two tests.
#[test]
fn each_built_in_definition_refuses_a_table_of_its_tests() {
    let mut tried = Vec::new();
    for entry in std::fs::read_dir(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../www/lessons/texts"
    ))
    .unwrap()
    {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for page in text
            .split("\n## ")
            .filter(|page| page.contains("@exercise define"))
        {
            let sheet = lesson(page.split_once('\n').unwrap().1);
            let problem = Lesson::read(&sheet, &[]).unwrap().pages[0]
                .problem()
                .unwrap();
            let name = &problem.givens[0];
            let rows: Vec<_> = problem
                .tests
                .iter()
                .map(|test| test[name.len()..].split_once(" = ").unwrap())
                .collect();
            let is_on_numbers = rows
                .iter()
                .all(|(input, _)| input.trim().parse::<u32>().is_ok());
            if !is_on_numbers || name == "ONE" {
                continue;
            }
            // It compares numbers with no help from the prelude, which an exercise may forbid.
            let zero = "zero n = n (λx. FALSE) TRUE\nis a b = AND (zero (a - b)) (zero (b - a))\n";
            for (_, otherwise) in &rows {
                let branches = rows
                    .iter()
                    .map(|(input, result)| format!("if is n {input} then {result} else "));
                let table = format!("{zero}λn. {}{otherwise}", String::from_iter(branches));
                // One row of these is the rule for all the other inputs.
                let is_the_function = name == "ISZERO" && *otherwise == "FALSE";
                assert_eq!(
                    message(&sheet, &table).is_empty(),
                    is_the_function,
                    "{table}"
                );
            }
            tried.push(name.clone());
        }
    }
    assert_eq!(tried.len(), 7, "{tried:?}");
}

fn score(exercise: &str, typed: &str) -> f64 {
    let sheet = lesson(&exercise.replace(" @", "\n@"));
    mark_as(&sheet, &[&hand_in(&sheet, "A", &[typed])], &[]).rows[0].marks[0].score
}

#[test]
fn partial_credit_is_given_only_where_the_sheet_asks_for_it() {
    let reduction = "@exercise reduction @points 4 @term I (I (I (I a)))";
    let define = "@exercise define @points 4 @given N @test N TRUE = FALSE @test N FALSE = TRUE @without NOT";
    let derivation = "@exercise derivation @points 3 @given step @term f (g (I a))";
    let cases = [
        (reduction, "-> I (I (I a)) -> I (I a)", 2.0),
        // One slip, and then all follows rightly from it.
        (reduction, "-> I (I (I a)) -> I (I b) -> I b -> b", 3.0),
        (reduction, "-> a", 0.0),
        // These steps are right, and have nothing to do with the question.
        (
            reduction,
            "-> g ((λu. u u) p) ((λv. h) q) -> g (p p) ((λv. h) q) -> g (p p) h",
            0.0,
        ),
        (reduction, "= I (I (I (I a))) = I (I (I (I a)))", 0.0),
        (define, "λb. FALSE", 2.0),
        (define, "λb. NOT b", 0.0),
        (
            derivation,
            ":derivation\nf (g (I a)) → f (g a) by AppL\n  g (I a) → g a by AppR\n    I a → a by β",
            2.0,
        ),
        (
            "@exercise list @points 4 @given subterms @term λx. f x",
            "f\nx\nf x",
            3.0,
        ),
    ];
    for (exercise, answer, expected) in cases {
        assert_eq!(
            score(&format!("{exercise} @partial"), answer),
            expected,
            "{answer}"
        );
        assert_eq!(score(exercise, answer), 0.0, "{answer}");
    }
}

#[test]
fn options_widen_brackets_and_reductions() {
    let fewest = "@exercise brackets @given fewest @term (f a) (λx. (g x))";
    let cases = [
        (fewest, "f a (λx. g x)", 1.0),
        (fewest, "f a λx. g x", 1.0),
        (fewest, "(f a) (λx. g x)", 0.0),
        (fewest, "f (a λx. g x)", 0.0),
        ("@exercise reduction @given result @term K a Ω", "a", 1.0),
        ("@exercise reduction @given result @term K a Ω", "none", 0.0),
        (
            "@exercise reduction @given result @term K a Ω",
            "(λy. a) Ω",
            0.0,
        ),
        (
            "@exercise reduction @given result @passing value @term K a Ω",
            "No normal form.",
            1.0,
        ),
        (
            "@exercise reduction @given result @term Y f @solution none",
            "none",
            1.0,
        ),
        (
            "@exercise variant @term x (λx. x (λx. x))",
            "x (λy. y (λz. z))",
            1.0,
        ),
    ];
    for (exercise, answer, expected) in cases {
        assert_eq!(score(exercise, answer), expected, "{exercise}: {answer}");
    }
}

fn homework(sheets: &[(&str, &str)], files: &[(&str, &str)]) -> Homework {
    let file = |&(file, text): &(&str, &str)| Submission {
        file: file.to_owned(),
        content: Content::Text(text.to_owned()),
    };
    Homework {
        sheets: sheets
            .iter()
            .map(|it| (it.0.to_owned(), it.1.to_owned()))
            .collect(),
        passing: Passing::Name,
        files: files.iter().map(file).collect(),
        submitters: None,
    }
}

fn totals(marks: &Marks) -> Vec<Option<f64>> {
    marks.rows.iter().map(|row| row.total).collect()
}

#[test]
fn an_answer_that_cannot_be_read_goes_to_the_teacher_where_the_sheet_is_lenient() {
    for (option, expected) in [
        ("", MarkStatus::Wrong),
        ("@partial", MarkStatus::Undecided),
        ("@withhold", MarkStatus::Undecided),
    ] {
        for (kind, answer) in [
            ("reduction", "-> I (a"),
            ("reduction", "I a\na"),
            ("next", "I (a"),
            ("type", "a ->"),
        ] {
            let sheet = lesson(&format!("@exercise {kind}\n@term I (I a)\n{option}"));
            assert_eq!(
                statuses(&sheet, &hand_in(&sheet, "A", &[answer])),
                [expected],
                "{option} {answer}"
            );
        }
    }
}

#[test]
fn other_spellings_of_a_right_answer_earn_its_points() {
    assert_eq!(
        score("@exercise to-indices @term λx y. x (λz. z y)", "λλ1(λ01)"),
        1.0
    );
    assert_eq!(
        score("@exercise type @term λx y. x", "forall a b. a -> b -> a"),
        1.0
    );
    assert_eq!(
        score("@exercise type @term λx y. x", "∀a. a -> a -> a"),
        0.0
    );
}
