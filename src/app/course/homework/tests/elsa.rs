//! Homework in Elsa's format.

use super::*;

const DEFINITIONS: &str = "let T = \\x y -> x\nlet ID = \\x -> x\nlet SND = undefined\n";

fn elsa(answers: &[&str]) -> String {
    let blocks = answers
        .iter()
        .enumerate()
        .map(|(at, body)| format!("eval q{at} :\n  {body}\n\n"));
    DEFINITIONS.to_owned() + &String::from_iter(blocks)
}

#[test]
fn elsa_is_marked_as_courses_use_it() {
    let sheet = elsa(&["T ID a =d> ID", "SND a b =~> b"]);
    let solved = elsa(&[
        "T ID a =d> (\\x y -> x) ID a =b> (\\y -> ID) a =b> ID =d> \\x -> x =a> \\z -> z",
        "SND a b =~> b",
    ]);
    assert_eq!(statuses(&sheet, &solved), [Right, Wrong]);
    let solved = solved.replace("undefined", "\\x y -> y");
    for text in [
        solved.clone(),
        format!("– My answers\n{solved}— That is all\n"),
        format!("let SND = \\x -> x\nlet T = \\x y -> x\n{solved}"),
        format!("{solved}eval q0 : ID\n"),
    ] {
        assert_eq!(statuses(&sheet, &text), [Right, Right], "{text}");
    }
    assert_eq!(
        statuses(&sheet, &format!("{solved}let T = \\x y -> y")),
        [Wrong, Wrong]
    );
    assert_eq!(
        statuses(&sheet.replace("q1", "q0"), &solved.replace("q1", "q0")),
        [Right, Right]
    );
}

#[test]
fn a_mark_does_not_depend_on_the_other_answers() {
    const GROWS: &str = "(\\x -> x x x) (\\x -> x x x)";
    let slow = "(\\f x -> f (f (f x))) (\\f x -> f (f x)) (\\f x -> f (f x)) ID a";
    let blocks = [
        format!("{slow} =*> a"),
        format!("{slow} =*> b"),
        format!("{slow} =*> {GROWS} =~> a"),
        format!("{slow} =*> (a"),
        "( =b> a".to_owned(),
    ];
    let typed = [
        "λn. n NOT TRUE",
        "λn. TRUE",
        "EVEN n = EVEN (SUCC n)",
        "let NOT = I\nλn. n NOT TRUE",
        ":const a\n:delta a a = I\n(",
    ];
    let lesson_sheet = lesson(
        &[0, 1, 2]
            .map(|at| format!("{EVEN}@test EVEN {} = TRUE\n", 2 * at + 2))
            .join("## Page\n"),
    );
    let elsa_sheet = elsa(&[&*blocks[0]; 3]);
    let marks_of = |choices: [usize; 3]| {
        let in_elsa = statuses(&elsa_sheet, &elsa(&choices.map(|it| &*blocks[it])));
        let in_lesson = statuses(
            &lesson_sheet,
            &hand_in(&lesson_sheet, "A", &choices.map(|it| typed[it])),
        );
        Vec::from_iter(in_elsa.into_iter().zip(in_lesson))
    };
    let alone = [0, 1, 2, 3, 4].map(|choice| marks_of([choice, 0, 0])[0]);
    assert_eq!(alone[..2], [(Right, Right), (Wrong, Wrong)]);
    for seed in 0..6 {
        let rng = &mut Rng::with_seed(seed);
        let choices = [(); 3].map(|()| rng.usize(..blocks.len()));
        assert_eq!(
            marks_of(choices),
            choices.map(|it| alone[it]),
            "{choices:?}"
        );
    }
}

#[test]
fn elsa_homework_has_several_files_weights_and_a_calculus() {
    let first =
        "-- 3 points\neval q : (\\x -> x) a =d> a\n\neval r : -- (0.5 points)\n (\\x -> x) b =d> b";
    let second = "eval q : (\\x -> c) ((\\y -> y) c) =d> c";
    let [one, two] = [first, second].map(|text| text.replace("=d>", "=b>"));
    let files = [
        ("ada/1.lc", &*one),
        ("bob_2.lc", &two),
        ("ada/2.lc", &two),
        ("bob_1.lc", first),
        ("ada/2.lc", &two),
    ];
    let mut homework = homework(&[("sheet/1.lc", first), ("sheet/2.lc", second)], &files);
    let marks = closed(&homework, &[], None);
    assert_eq!(
        (marks.points, totals(&marks)),
        (4.5, vec![Some(4.5), Some(1.0), None])
    );
    assert_eq!(
        (&*marks.rows[1].name, &*marks.questions[2].name),
        ("bob", "2.lc: q")
    );
    homework.passing = Passing::Value;
    assert_eq!(closed(&homework, &[], None).rows[0].total, Some(3.5));
}
