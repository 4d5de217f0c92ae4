//! A mark goes to the student who earned it, on the sheet that they answered.

use super::*;
use crate::course::homework::class::Column;
use serde_json::json;

const SHEETS: [(&str, &str); 2] = [
    (
        "one.lc",
        "-- 1 point\neval q : (\\x -> x) a =d> a\n-- 2 points\neval r : (\\x -> x) b =d> b",
    ),
    (
        "two.lc",
        "-- 4 points\neval q : (\\x -> c) d =d> c\n-- 8 points\neval s : (\\x -> x) e =d> e",
    ),
];
const NAMES: [(&str, &str); 8] = [
    ("Ada", "Lovelace"),
    ("Wei", "Li"),
    ("Li", "Wei"),
    ("José", "García"),
    ("Siobhan", "O'Neil"),
    ("Øystein", "Łukasz"),
    ("Mary Ann", "van der Berg"),
    ("Ada", "Byron"),
];

/// The file that earns just those of a sheet's points that are bits of a total.
fn earning(total: u32, nth: usize) -> String {
    let blocks = SHEETS[nth].1.split_inclusive("\n-- ").zip(2 * nth..);
    let solved = |(block, bit): (&str, usize)| {
        block.replace("=d>", if total >> bit & 1 == 1 { "=b>" } else { "=d>" })
    };
    blocks.map(solved).collect()
}

fn squashed(name: &str) -> String {
    name.to_lowercase()
        .replace(|it: char| !it.is_alphanumeric(), "")
}

/// The path of a student's file on one of five platforms, under the sheet's name or one of their own.
fn path(platform: usize, student: usize, nth: usize, rng: &mut Rng) -> String {
    let (first, last) = NAMES[student];
    let own = [SHEETS[nth].0.to_owned(), format!("mine_{nth}-1.lc")];
    let file = &own[rng.usize(..2)];
    let late = ["", "_LATE"][rng.usize(..2)];
    let typographic = format!("{first} {last}").replace('\'', "’");
    match platform {
        0 => format!(
            "all.zip/{}{}{late}_{}_{}_{file}",
            squashed(last),
            squashed(first),
            100 + student,
            rng.u32(..)
        ),
        1 => format!(
            "all.zip/{typographic}_{}_assignsubmission_file/{file}",
            7 + student
        ),
        2 => format!(
            "all.zip/{typographic}_{}_assignsubmission_file_/{file}",
            7 + student
        ),
        3 => format!("/home/s3/week/{typographic}/{file}"),
        _ => format!("all.zip/s{student}@example.org_{}", SHEETS[nth].0),
    }
}

#[test]
fn each_student_gets_exactly_their_own_marks_from_any_platform_in_any_order() {
    let mut list = "Student,ID,SIS User ID,SIS Login ID,Section,Email\nPoints Possible,,,,,\n\"Student, Test\",9,,,A,\n".to_owned();
    for (at, (first, last)) in NAMES.iter().enumerate() {
        list += &format!(
            "\"{last}, {first}\",{},u{at},s{at},A,s{at}@example.org\n",
            100 + at
        );
    }
    for seed in 0..60 {
        let (rng, platform) = (&mut Rng::with_seed(seed), seed as usize % 5);
        let (mut files, mut expected) = (Vec::new(), Vec::new());
        for student in 0..NAMES.len() {
            // A student may leave out either file, or both.
            let sent = Vec::from_iter((0..2).filter(|_| rng.u32(..4) > 0));
            let total = rng.u32(..16) & sent.iter().map(|nth| 3 << (2 * nth)).sum::<u32>();
            files.extend(
                sent.iter()
                    .map(|&nth| (path(platform, student, nth, rng), earning(total, nth))),
            );
            expected.extend(
                sent.first()
                    .map(|_| format!("{},u{student},s{student},A,{total}", 100 + student)),
            );
        }
        rng.shuffle(&mut files);
        let homework = homework(
            &SHEETS,
            &Vec::from_iter(files.iter().map(|it| (&*it.0, &*it.1))),
        );
        let csv = closed(&homework, &[], Some(&list))
            .reports
            .canvas
            .unwrap()
            .csv;
        let lines = Vec::from_iter(
            csv.lines()
                .skip(2)
                .map(|it| it.rsplit_once("\",").unwrap().1),
        );
        assert_eq!(lines, expected, "{files:#?}");
        assert_eq!(
            closed(&homework, &[], None).rows.len(),
            expected.len(),
            "{files:#?}"
        );
    }
}

#[test]
fn loose_files_of_two_students_stay_apart_and_those_of_one_submission_together() {
    let texts = [earning(15, 0), earning(15, 1)];
    let mut homework = homework(
        &SHEETS,
        &[("all.zip/ada.lc", &texts[0]), ("all.zip/bob.lc", &texts[1])],
    );
    assert_eq!(
        totals(&closed(&homework, &[], None)),
        [Some(3.0), Some(12.0)]
    );
    homework.submitters = Some(vec!["Ada".to_owned()]);
    assert_eq!(totals(&closed(&homework, &[], None)), [Some(15.0)]);
}

fn marks_of(
    sheet: &str,
    files: &[(&str, &str, &str)],
    markings: &[String],
    class: Option<&str>,
) -> Marks {
    let texts = Vec::from_iter(
        files
            .iter()
            .map(|(_, name, answer)| hand_in(sheet, name, &[answer])),
    );
    let files = Vec::from_iter(
        files
            .iter()
            .zip(&texts)
            .map(|(file, text)| (file.0, text.as_str())),
    );
    closed(&homework(&[("s", sheet)], &files), markings, class)
}

const NEXT: &str = "@exercise next\n@term I a";

#[test]
fn a_class_list_is_read_however_a_spreadsheet_has_saved_it() {
    let german = b"sep=;\r\nKurs 7, Winter\r\nVorname;Nachname;ID-Nummer;E-Mail-Adresse\r\nZo\xeb;O\x92Neil;17;z@example.org\r\n";
    let Content::Text(german) = submissions_in("class.csv", german).remove(0).content else {
        panic!("it is text");
    };
    for list in [
        german.as_str(),
        "LastName,FirstName,ID,SIS User ID\nO'Neil,Zoe,5,17\n",
        "Week 3,,\n\nName,Vorname,Matrikelnummer\nO’Neil,Zoë,17\n",
        "Name;ID number\nO'Neil, Zoë;17\n",
    ] {
        let marks = marks_of(&lesson(NEXT), &[("f", "Zoë O’Neil", "a")], &[], Some(list));
        assert!(marks.reports.moodle.unwrap().csv.contains(",17,"), "{list}");
    }
    let mut list = ClassList {
        text: "Kuka,Numero\nZoë,17\n".to_owned(),
        columns: None,
    };
    assert_eq!(
        list.unknown_rows().unwrap(),
        [["Kuka", "Numero"], ["Zoë", "17"]]
    );
    list.columns = Some(vec![Column::Name, Column::Id]);
    assert_eq!(
        Vec::from_iter(list.read().unwrap().students.iter().map(|it| it.label())),
        ["Zoë 17"]
    );
}

#[test]
fn an_export_has_no_row_without_a_mark_or_an_identifier() {
    let list = "First name,Last name,ID number,Email address,Sheet (7)\nA,One,1,a@x,\nB,Two,,b@x,\nC,Three,3,c@x,\nD,Four,,,\n";
    let files = [
        ("a", "A One", "a"),
        ("b", "B Two", "b"),
        ("d", "D Four", "a"),
    ];
    let reports = marks_of(&lesson(NEXT), &files, &[], Some(list)).reports;
    let (moodle, canvas) = (reports.moodle.unwrap(), reports.canvas.unwrap());
    assert_eq!(
        moodle.csv,
        "Full name,Email address,Sheet\r\nA One,a@x,1\r\nB Two,b@x,0\r\n"
    );
    assert!(moodle.warnings[0].starts_with("“D Four” has no Email address"));
    assert!(
        canvas.csv.ends_with(",1\r\nA One,,1,,,1\r\n") && canvas.warnings[2].contains("write over")
    );
}

#[test]
fn the_platform_says_who_sent_a_hand_in_and_the_teacher_settles_the_rest() {
    let (sheet, list) = (
        lesson(NEXT),
        Some("Student,ID\n\"Li, Wei\",1\n\"Li, Wei\",2\n\"Poe, Al\",3\n"),
    );
    let totals_on_list =
        |marks: Marks| Vec::from_iter(marks.rows.iter().map(|it| (it.on_list, it.total)));
    let sent = [
        ("z.zip/liwei_2_8_h.json", "Wei Li", "a"),
        ("z.zip/poeal_3_9_h.json", "Wei Li", "b"),
    ];
    assert_eq!(
        totals_on_list(marks_of(&sheet, &sent, &[], list)),
        [(Some(1), Some(1.0)), (Some(2), Some(0.0))]
    );

    let loose = [("x.json", "Wei Li", "a"), ("y.json", "Wei Li", "b")];
    let before = marks_of(&sheet, &loose, &[], list);
    let assigned = |at: usize, to| json!({ "file": loose[at].0, "digest": before.rows[at].digest, "to": to, "time": 1 });
    let assignments = [assigned(0, "Li, Wei 2"), assigned(1, "Li, Wei 1")];
    let marking = json!({ "format": "lambda-diamond marking", "version": 2, "sheet": "Sheet", "decisions": [], "assignments": assignments });
    assert_eq!(totals_on_list(before), [(None, Some(1.0)), (None, None)]);
    let after = marks_of(&sheet, &loose, &[marking.to_string()], list);
    assert_eq!(
        totals_on_list(after),
        [(Some(1), Some(1.0)), (Some(0), Some(0.0))]
    );
}

#[test]
fn a_personal_question_is_the_submitters_in_any_spelling() {
    let sheet = lesson(&format!("{NEXT}\n@personal 2"));
    let (composed, decomposed) = ("José García", "Jose\u{301} Garci\u{301}a");
    let page = &Lesson::read(&sheet, &[]).unwrap().pages[0];
    for (made_for, typed, submitter) in [
        (composed, composed, "Jose Garcia"),
        (decomposed, composed, composed),
        (composed, "Jose Garcia", composed),
    ] {
        let mut calculus = lambda_diamond::Calculus::new(Default::default());
        let term = calculus
            .term(&page.personal_to(made_for).unwrap().unwrap().document)
            .unwrap();
        let next = calculus
            .reduce(term, lambda_diamond::Strategy::Normal, 1)
            .term;
        let text = hand_in(&sheet, typed, &[&calculus.print(next).unwrap()]);
        assert_eq!(
            totals(&mark_as(&sheet, &[&text], &[submitter])),
            [Some(1.0)],
            "{made_for} {typed}"
        );
    }
}

#[test]
fn a_sheet_is_known_by_its_id_or_else_by_its_questions() {
    let named = |head: &str| lesson(NEXT).replace("# Sheet", head);
    for (answered, marked, status) in [
        ("# Old\n@id 1", "# New\n@id 1", FileStatus::Marked),
        ("# Old", "# New\n@id Old", FileStatus::Marked),
        ("# Old", "# New", FileStatus::Marked),
        ("# Same\n@id 1", "# Same\n@id 2", FileStatus::Foreign),
    ] {
        let text = hand_in(&named(answered), "A", &["a"]);
        assert_eq!(
            mark_as(&named(marked), &[&text], &[]).rows[0].status,
            status,
            "{answered} {marked}"
        );
    }
}

#[test]
fn last_weeks_marks_do_not_land_on_a_question_with_the_same_name() {
    let decision =
        json!({ "question": "1. Page", "answer": "b", "score": 0.5, "comment": "Nearly." });
    let marking = json!({ "format": "lambda-diamond marking", "version": 1, "sheet": "Sheet", "decisions": [decision] });
    let first = marks_of(
        &lesson(NEXT),
        &[("f", "A", "b")],
        &[marking.to_string()],
        None,
    );
    assert_eq!(totals(&first), [Some(0.5)]);
    let second = marks_of(
        &lesson("@exercise next\n@term I c"),
        &[("f", "A", "b")],
        &[first.marking],
        None,
    );
    assert_eq!(
        (totals(&second), &*second.rows[0].marks[0].group.comment),
        (vec![Some(0.0)], "")
    );
}

#[test]
fn feedback_has_a_model_answer_only_where_the_sheet_allows_it() {
    for (more, is_shown) in [
        ("", false),
        ("\n@solution", true),
        ("\n@solution\n@personal 1", true),
    ] {
        let marks = marks_of(
            &lesson(&format!("{NEXT}{more}")),
            &[("f", "A", "wrong")],
            &[],
            None,
        );
        assert_eq!(
            marks.feedback[0].1.contains("A model answer"),
            is_shown,
            "{more}"
        );
    }
}

#[test]
fn partial_credit_takes_the_students_own_order() {
    let sheet = lesson("@exercise reduction\n@partial\n@points 2\n@term (λx. f x x x) (I a)");
    assert_eq!(
        totals(&marks_of(
            &sheet,
            &[("f", "A", "-> (λx. f x x x) a")],
            &[],
            None
        )),
        [Some(1.0)]
    );
}

#[test]
fn the_stored_samples_of_the_newest_versions_count() {
    let sheet = lesson("@exercise next\n@points 2\n@term I a")
        .replace("# Sheet", "# Renamed\n@id 2718-281828");
    let files = [(
        "a.json",
        include_str!("../../../../../tests/formats/hand-in-3.json"),
    )];
    let marking = include_str!("../../../../../tests/formats/marking-2.json").to_owned();
    let marks = closed(&homework(&[("s", &sheet)], &files), &[marking], None);
    let mark = &marks.rows[0].marks[0];
    assert_eq!(
        (mark.score, mark.own.score, &*mark.own.comment),
        (0.5, None, "See me.")
    );
}

#[test]
fn a_file_that_only_looks_like_one_of_canvas_goes_by_its_name() {
    let (sheet, list) = (
        lesson(NEXT),
        Some("Student,ID\n\"Lee, Ann\",101\n\"Poe, Al\",3\n"),
    );
    let files = [
        ("z.zip/week_2026_12_x.json", "Ann Lee", "a"),
        ("z.zip/week_2026_12_y.json", "Al Poe", "b"),
        ("z.zip/quiz_101_2_z.json", "Zed", "b"),
    ];
    let rows = marks_of(&sheet, &files, &[], list).rows;
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| it.on_list)),
        [Some(0), Some(1), None]
    );
}

#[test]
fn an_exception_stays_with_its_file_when_namesakes_are_told_apart() {
    let (sheet, list) = (lesson(NEXT), Some("Name,ID number\nWei Li,1\nWei Li,2\n"));
    let files = [("x.json", "Wei Li", "a"), ("y.json", "Wei Li", "a")];
    let row = &marks_of(&sheet, &files, &[], list).rows[0];
    let marking = json!({
        "format": "lambda-diamond marking", "version": 2, "sheet": "Sheet",
        "decisions": [{ "question": "1. Page", "answer": "a", "student": row.student, "file": row.file_key, "score": 0 }],
        "assignments": [{ "file": "x.json", "digest": row.digest, "to": "Wei Li 1", "time": 1 }],
    });
    let marks = marks_of(&sheet, &files, &[marking.to_string()], list);
    assert_eq!(
        (totals(&marks), &*marks.rows[0].name),
        (vec![Some(0.0), Some(1.0)], "Wei Li 1")
    );
}

#[test]
fn a_question_in_words_may_get_another_title() {
    let sheet = lesson("@exercise words\nWhy?");
    assert_eq!(
        statuses(
            &sheet.replace("## Page", "## Other"),
            &hand_in(&sheet, "A", &["So."])
        ),
        [Undecided]
    );
    assert_eq!(
        statuses(
            &sheet.replace("Why?", "How?"),
            &hand_in(&sheet, "A", &["So."])
        ),
        [Missing]
    );
}

#[test]
fn a_huge_name_is_cut_short() {
    let name = "x ".repeat(1 << 19);
    let marks = marks_of(
        &lesson(NEXT),
        &[("f", &name, "a"), ("g", "B", "a")],
        &[],
        None,
    );
    assert!(marks.reports.table.len() + marks.reports.csv.len() < 1_000);
}
