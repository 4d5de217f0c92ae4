//! A class's files, its list, and what the teacher decides.

use super::*;
use std::io::{Cursor, Write};

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn a_zip_gives_its_files_and_names_what_is_no_text() {
    let own = zipped(&[("hw.lc", b"second")]);
    let large = vec![b' '; crate::limits::MAX_FILE_BYTES + 1];
    let all = zipped(&[
        ("Ada_1/hw.lc", b"first"),
        ("__MACOSX/x", b""),
        ("Bob_2/work.zip", &own),
        ("a.pdf", b"%PDF-1.7"),
        ("b.lc", b"{\\rtf1"),
        ("c.lc", &large),
    ]);
    let mut files = submissions_in("all.zip", &all);
    files.extend(submissions_in("cut.zip", &all[..40]));
    insta::assert_snapshot!(String::from_iter(
        files
            .iter()
            .map(|it| format!("{}: {:?}\n", it.file, it.content))
    ));
}

#[test]
fn a_stored_marking_holds_for_late_hand_ins_and_not_for_changed_answers() {
    let sheet =
        lesson("Why?\n### Say\n@exercise words\n@points 2\n### Show\n@exercise next\n@term I a");
    let files = [
        ("A", ["It  copies.", "b"]),
        ("Late", ["It copies.", "b"]),
        ("<b>C", ["It erases.", "a"]),
    ];
    let texts = files.map(|(name, answers)| hand_in(&sheet, name, &answers));
    let homework = homework(
        &[("s", &sheet)],
        &texts.each_ref().map(|text| ("f", text.as_str())),
    );
    let marking = include_str!("../../../../../tests/formats/marking-1.json").to_owned();
    let marks = closed(&homework, &[marking], None);
    assert_eq!(totals(&marks), [Some(2.0), Some(1.5), Some(1.0)]);
    assert_eq!(
        marks.rows[2].remark,
        "Undecided, for the teacher to mark: question 1a."
    );
    assert!(
        marks.feedback[1]
            .1
            .contains("<blockquote><p>Say what is copied.</p></blockquote>")
    );
    assert_eq!(marks.feedback[2].0, "3--b-C.html");
    assert!(marks.feedback[2].1.contains("&lt;b&gt;C: 1 of 3 points"));
}

#[test]
fn a_class_list_gives_identifiers_and_shows_who_is_missing() {
    let sheet = lesson("@exercise next\n@term I a");
    let texts =
        ["student one", "s2", "Student Twin", "Nobody"].map(|name| hand_in(&sheet, name, &["a"]));
    let homework = homework(
        &[("s", &sheet)],
        &texts.each_ref().map(|text| ("f", text.as_str())),
    );
    let of_canvas = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz\n    Points Possible,,,,,5\n\"One, Student\",1,u1,s1,A,3\n\
                     \"Two, Student\",2,u2,s2,A,\n\"Twin, Student\",3,u3,s3,A,\n\"Twin, Student\",4,u4,s4,B,\n";
    let reports = closed(&homework, &[], Some(of_canvas)).reports;
    assert_eq!(reports.missing, ["Twin, Student u3", "Twin, Student u4"]);
    assert_eq!(reports.strangers, ["Student Twin", "Nobody"]);
    let lines = "Student,ID,SIS User ID,SIS Login ID,Section,Sheet\r\nPoints Possible,,,,,1\r\n\"One, Student\",1,u1,s1,A,1\r\n";
    assert!(reports.canvas.unwrap().csv.starts_with(lines));
    let of_moodle =
        "First name;Last name;ID number;Email address\nStudent;One;007;one@example.org\n";
    let moodle = closed(&homework, &[], Some(of_moodle))
        .reports
        .moodle
        .unwrap();
    assert_eq!(
        moodle.csv,
        "Full name,ID number,Email address,Sheet\r\nStudent One,007,one@example.org,1\r\n"
    );
}

#[test]
fn a_marking_follows_a_question_to_its_new_number_and_title() {
    let question = "@exercise next\n@term I a";
    let sheet = lesson(&format!("@exercise next\n@term I c\n## Old\n{question}"));
    let text = hand_in(&sheet, "A", &["b", "b"]);
    let marked = |sheet: &str, marking: String| {
        closed(
            &homework(&[("s", sheet)], &[("f", &text)]),
            &[marking],
            None,
        )
    };
    let decision = serde_json::json!({ "question": "2. Old", "answer": "b", "score": 0.5 });
    let marking = serde_json::json!({ "format": "lambda-diamond marking", "version": 1, "sheet": "Sheet", "decisions": [decision] });
    let saved = marked(&sheet, marking.to_string()).marking;
    assert_eq!(
        totals(&marked(&lesson(question), saved.clone())),
        [Some(0.5)]
    );
    let without = marked(&lesson("@exercise next\n@term I c"), saved);
    assert_eq!(totals(&without), [Some(0.0)]);
    assert!(without.warnings[0].contains("“2. Old” count for nothing"));
}

#[test]
fn a_class_list_without_accents_fits_and_feedback_shows_no_tex() {
    let sheet = lesson("@term I a\nLet $M \\to_\\beta N$.\n### Why\n@exercise words");
    let text = hand_in(&sheet, "Zoë Müller", &["So."]);
    let marks = closed(
        &homework(&[("s", &sheet)], &[("f", &text)]),
        &[],
        Some("Name,ID number\nZoe Muller,1001\n"),
    );
    assert!(
        marks
            .reports
            .canvas
            .unwrap()
            .csv
            .ends_with("Zoe Muller,,1001,,,0\r\n")
    );
    let (_, page) = &marks.feedback[0];
    assert!(page.contains("<math") && page.contains("<code>I a</code>") && !page.contains('\\'));
}
