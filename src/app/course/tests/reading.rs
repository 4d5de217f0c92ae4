//! The text of a lesson, and the mistakes in one.

use super::*;

fn read(text: &str) -> Result<Lesson, String> {
    Lesson::read(text, &["reduce".to_owned(), "develop".to_owned()])
        .map_err(|error| error.to_string())
}

fn paragraphs_of(page: &Page) -> Vec<&str> {
    page.paragraphs
        .iter()
        .map(|(_, text)| text.as_str())
        .collect()
}

#[test]
fn the_stored_lesson_of_version_1_reads_whole() {
    let lesson = read(include_str!("../../../../tests/formats/lesson-1.lesson"));
    insta::assert_debug_snapshot!(
        lesson
            .unwrap()
            .pages
            .iter()
            .map(|page| format!(
                "{:?}",
                (
                    &page.title,
                    paragraphs_of(page),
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
        paragraphs_of(&pages[0]),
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
fn a_list_nests_from_version_3_on_and_its_question_stays_the_same() {
    let page = |version: u32, lines: &str| {
        let text = format!("lambda-diamond lesson {version}\n# T\n## A\n{lines}");
        read(&text).unwrap().pages.remove(0)
    };
    let (nested, flat) = ("- a\n  - b\n    1. c\n- d", "- a\n- b\n1. c\n- d");
    assert_eq!(paragraphs_of(&page(3, nested)), [nested]);
    assert_eq!(paragraphs_of(&page(2, nested)), [flat]);
    let question = |list| page(3, &format!("@exercise words\n{list}")).question();
    assert_eq!(question(nested).unwrap(), question(flat).unwrap());
}
