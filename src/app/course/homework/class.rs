//! A class list, as Canvas or Moodle export one, and the marks as each of them imports them.

use super::marks::{FileStatus, MarkedFile};
use super::reports::csv_of;
use super::student::identity;
use lambda_diamond::error::{Result, invalid};
use rustc_hash::FxHashMap;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Canvas wants these first, and in this order.
const OF_CANVAS: [&str; 5] = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];
const POINTS_POSSIBLE: &str = "Points Possible";

struct Student {
    name: String,
    /// By its heading, in small letters.
    cells: FxHashMap<String, String>,
}

pub(super) struct Class(Vec<Student>);

/// Who has handed in what.
pub(super) struct Attendance<'a> {
    students: Vec<(&'a Student, Option<&'a MarkedFile>)>,
    /// The names on hand-ins that fit nobody on the list, or more than one.
    pub strangers: Vec<String>,
}

/// “Lovelace, Ada” is “Ada Lovelace”. A class list may have lost its accents.
fn in_any_order(name: &str) -> String {
    let name = identity(&name.replace(',', " "));
    let name: String = name.nfd().filter(|&it| !is_combining_mark(it)).collect();
    let mut words: Vec<&str> = name.split(' ').collect();
    words.sort_unstable();
    words.join(" ")
}

impl Student {
    /// The first of some columns that has something.
    fn cell(&self, headings: &[&str]) -> &str {
        let cells = headings
            .iter()
            .filter_map(|heading| self.cells.get(&heading.to_lowercase()));
        cells
            .map(String::as_str)
            .find(|cell| !cell.is_empty())
            .unwrap_or_default()
    }

    fn identifier(&self) -> &str {
        self.cell(&["ID number", "SIS User ID", "identifier", "ID"])
    }

    fn email(&self) -> &str {
        self.cell(&["Email address", "email"])
    }

    /// A student may write any of these for their name.
    fn aliases(&self) -> Vec<String> {
        let all = [
            &self.name,
            self.identifier(),
            self.email(),
            self.cell(&["SIS Login ID", "username"]),
        ];
        let mut aliases: Vec<String> = all
            .into_iter()
            .filter(|it| !it.is_empty())
            .map(in_any_order)
            .collect();
        aliases.sort_unstable();
        aliases.dedup();
        aliases
    }
}

impl Class {
    pub fn read(text: &str) -> Result<Class> {
        let heading = text.lines().next().unwrap_or_default();
        let delimiter = [b'\t', b';', b',']
            .into_iter()
            .max_by_key(|&it| heading.matches(char::from(it)).count());
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter.unwrap_or(b','))
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let damaged = |_| invalid("The class list is no CSV file.");
        let headings: Vec<String> = reader
            .headers()
            .map_err(damaged)?
            .iter()
            .map(str::to_lowercase)
            .collect();
        let mut students = Vec::new();
        for record in reader.records() {
            let cells = headings
                .iter()
                .cloned()
                .zip(record.map_err(damaged)?.iter().map(str::to_owned))
                .collect();
            let mut student = Student {
                name: String::new(),
                cells,
            };
            let in_two = format!(
                "{} {}",
                student.cell(&["First name"]),
                student.cell(&["Last name", "Surname"])
            );
            student.name = match student.cell(&["Student", "Full name", "Name"]) {
                "" => in_two.trim().to_owned(),
                whole => whole.to_owned(),
            };
            if !["", POINTS_POSSIBLE].contains(&student.name.as_str()) {
                students.push(student);
            }
        }
        if students.is_empty() {
            return Err(invalid(
                "The class list names nobody. It needs a column “Name” or “Student”, or “First name” and “Last name”.",
            ));
        }
        Ok(Class(students))
    }

    pub fn attendance<'a>(&'a self, rows: &'a [MarkedFile]) -> Attendance<'a> {
        let mut by_alias = FxHashMap::<String, Vec<usize>>::default();
        for (at, student) in self.0.iter().enumerate() {
            for alias in student.aliases() {
                by_alias.entry(alias).or_default().push(at);
            }
        }
        let mut attendance = Attendance {
            students: self.0.iter().map(|student| (student, None)).collect(),
            strangers: Vec::new(),
        };
        for row in rows.iter().filter(|row| row.status == FileStatus::Marked) {
            // An Elsa hand-in is named by its folder or its file.
            let own = row
                .name
                .rsplit(['/', '\\'])
                .next()
                .unwrap_or_default()
                .trim_end_matches(".lc");
            match [&row.name, own]
                .iter()
                .find_map(|name| by_alias.get(&in_any_order(name)))
                .map(Vec::as_slice)
            {
                Some(&[at]) if attendance.students[at].1.is_none() => {
                    attendance.students[at].1 = Some(row)
                }
                _ => attendance.strangers.push(row.name.clone()),
            }
        }
        attendance
    }
}

/// Whoever has handed in nothing gets an empty cell, which changes no grade.
fn total(row: Option<&MarkedFile>) -> String {
    row.and_then(|row| row.total)
        .map_or(String::new(), |total| total.to_string())
}

impl Attendance<'_> {
    pub fn missing(&self) -> Vec<String> {
        let absent = self.students.iter().filter(|(_, row)| row.is_none());
        absent
            .map(|(student, _)| {
                format!("{} {}", student.name, student.identifier())
                    .trim_end()
                    .to_owned()
            })
            .collect()
    }

    pub fn for_canvas(&self, title: &str, points: f64) -> String {
        let line = |cells: [&str; 5], last: &str| {
            cells
                .iter()
                .chain([&last])
                .map(|it| it.to_string())
                .collect()
        };
        let mut lines = vec![
            line(OF_CANVAS, title),
            line([POINTS_POSSIBLE, "", "", "", ""], &points.to_string()),
        ];
        for &(student, row) in &self.students {
            let mut cells = OF_CANVAS.map(|heading| student.cell(&[heading]));
            cells[0] = &student.name;
            cells[2] = student.cell(&["SIS User ID", "ID number"]);
            lines.push(line(cells, &total(row)));
        }
        csv_of(&lines)
    }

    pub fn for_moodle(&self, title: &str) -> String {
        let mut lines = vec![
            ["Full name", "ID number", "Email address", title]
                .map(str::to_owned)
                .to_vec(),
        ];
        for &(student, row) in &self.students {
            lines.push(
                [
                    &student.name,
                    student.identifier(),
                    student.email(),
                    &total(row),
                ]
                .map(str::to_owned)
                .to_vec(),
            );
        }
        csv_of(&lines)
    }
}
