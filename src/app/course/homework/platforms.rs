//! The totals as Canvas and Moodle import them.
//!
//! In both, an empty cell clears an earlier grade. In Moodle, a row without its identifier goes to the student
//! of the row before. So there is no row without a mark, and none without its identifier.

use super::class::{Class, Column, Student};
use super::marks::MarkedFile;
use super::reports::csv_of;
use serde::Serialize;
use tsify::Tsify;

/// Canvas wants these first, and in this order.
const OF_CANVAS: [&str; 5] = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];

/// @internal
#[derive(Serialize, Tsify)]
pub struct Import {
    pub csv: String,
    /// What the teacher must know before importing it.
    pub warnings: Vec<String>,
}

/// Each student who has a mark, in the order of the list, with their total.
fn marked<'a>(class: &'a Class, rows: &[MarkedFile]) -> Vec<(&'a Student, String)> {
    let mut totals = Vec::from_iter(rows.iter().filter_map(|row| row.on_list.zip(row.total)));
    totals.sort_by_key(|&(at, _)| at);
    totals
        .into_iter()
        .map(|(at, total)| (&class.students[at], total.to_string()))
        .collect()
}

fn left_out(students: &[(&Student, String)], lacking: &str) -> Vec<String> {
    let warning = |(student, _): &(&Student, String)| {
        format!(
            "“{}” has no {lacking} on the class list, so that mark is left out.",
            student.name
        )
    };
    students.iter().map(warning).collect()
}

fn line(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&it| it.to_owned()).collect()
}

pub(super) fn for_canvas(class: &Class, rows: &[MarkedFile], title: &str, points: f64) -> Import {
    let identifiers = |student: &Student| {
        [Column::CanvasId, Column::Id, Column::SisLogin].map(|it| student.cell(it).to_owned())
    };
    let (known, unknown): (Vec<_>, Vec<_>) = marked(class, rows)
        .into_iter()
        .partition(|it| !identifiers(it.0).concat().is_empty());
    let mut lines = vec![
        line(&[&OF_CANVAS[..], &[title]].concat()),
        line(&["Points Possible", "", "", "", "", &points.to_string()]),
    ];
    for (student, total) in &known {
        let [id, sis_id, login] = identifiers(student);
        lines.push(line(&[
            &student.name,
            &id,
            &sis_id,
            &login,
            student.cell(Column::Section),
            total,
        ]));
    }
    let mut warnings = left_out(&unknown, "identifier");
    // Canvas heads an assignment's column with its title, and then its number in brackets.
    if class
        .headings
        .iter()
        .any(|it| it.rsplit_once(" (").map_or(it.as_str(), |it| it.0) == title)
    {
        warnings.push(format!(
            "The gradebook has a column “{title}” already, and Canvas will write over it. If that is another sheet, give this one a title of its own."
        ));
    }
    Import {
        csv: csv_of(&lines),
        warnings,
    }
}

pub(super) fn for_moodle(class: &Class, rows: &[MarkedFile], title: &str) -> Import {
    let has_numbers = class
        .students
        .iter()
        .any(|it| !it.cell(Column::Id).is_empty());
    let number = (
        "ID number",
        if has_numbers {
            Column::Id
        } else {
            Column::CanvasId
        },
    );
    let address = ("Email address", Column::Email);
    let all = marked(class, rows);
    let count = |among: &[(&Student, String)], column| {
        among
            .iter()
            .filter(|it| !it.0.cell(column).is_empty())
            .count()
    };
    let key = if count(&all, number.1) >= count(&all, address.1) {
        number
    } else {
        address
    };
    let (known, unknown): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|it| !it.0.cell(key.1).is_empty());
    // A column with gaps must not be there to be chosen for the look-up.
    let has_no_addresses = count(&known, address.1) == 0;
    let is_safe = |it: &(&str, Column)| {
        count(&known, it.1) == known.len() || *it == address && has_no_addresses
    };
    let columns = Vec::from_iter([number, address].into_iter().filter(is_safe));
    let headings = Vec::from_iter(columns.iter().map(|it| it.0));
    let mut lines = vec![line(&[&["Full name"], &headings[..], &[title]].concat())];
    for (student, total) in &known {
        let identifiers = Vec::from_iter(columns.iter().map(|it| student.cell(it.1)));
        lines.push(line(
            &[&[student.name.as_str()], &identifiers[..], &[total]].concat(),
        ));
    }
    Import {
        csv: csv_of(&lines),
        warnings: left_out(&unknown, key.0),
    }
}
