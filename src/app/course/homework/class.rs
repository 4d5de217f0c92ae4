//! A class list, as Canvas, Moodle or a spreadsheet writes one, and finding a student on it.

use super::names::{Fit, found_by, identity, plain_words, sought_as};
use lambda_diamond::error::{Result, invalid};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What a column holds.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Column {
    Name,
    First,
    Last,
    Id,
    Email,
    Login,
    /// These three are Canvas's own.
    CanvasId,
    SisLogin,
    Section,
    Other,
}

/// In plain words, run together. Of two headings for one thing, the earlier here counts.
const HEADINGS: [(Column, &str); 9] = [
    (
        Column::Name,
        "student fullname name vollstandigername nomcomplet nombrecompleto",
    ),
    (
        Column::First,
        "firstname givenname vorname prenom nombre voornaam",
    ),
    (
        Column::Last,
        "lastname surname familyname nachname familienname nomdefamille nom apellidos achternaam",
    ),
    (
        Column::Id,
        "idnumber sisuserid idnummer matrikelnummer numerodidentification numerodeid studentid studentnumber identifier",
    ),
    (
        Column::Email,
        "emailaddress email emailadresse adressedecourriel direcciondecorreo emailadres",
    ),
    (Column::Login, "username anmeldename"),
    (Column::CanvasId, "id"),
    (Column::SisLogin, "sisloginid"),
    (Column::Section, "section"),
];
/// Only Canvas has one of these beside `ID`.
const SIGNS_OF_CANVAS: [&str; 5] = [
    "Student",
    "LastName",
    "SIS User ID",
    "SIS Login ID",
    "Section",
];
/// Canvas lists these among the students.
const NO_STUDENTS: [&str; 3] = ["Points Possible", "Student, Test", "Test Student"];
/// A title may stand above the headings, within so many lines.
const FIRST_LINES: usize = 10;
const SHORTEST_IDENTIFIER_IN_A_PATH: usize = 3;

/// @internal
#[derive(Clone, Serialize, Deserialize, Tsify)]
pub struct ClassList {
    /// As CSV.
    pub text: String,
    /// The teacher's word on what each column holds, where the headings are unknown.
    #[tsify(optional)]
    pub columns: Option<Vec<Column>>,
}

pub(super) struct Student {
    pub name: String,
    cells: FxHashMap<Column, String>,
}

pub(super) struct Class {
    pub students: Vec<Student>,
    pub headings: Vec<String>,
    /// Whether `ID` is the number that Canvas puts into the names of files.
    pub is_of_canvas: bool,
    index: FxHashMap<(Fit, String), Vec<usize>>,
}

impl Student {
    pub fn cell(&self, column: Column) -> &str {
        self.cells.get(&column).map_or("", String::as_str)
    }

    /// Their name and identifier, which tell them from a namesake.
    pub fn label(&self) -> String {
        let identifiers = [Column::Id, Column::CanvasId, Column::Email].map(|it| self.cell(it));
        let identifier = identifiers.into_iter().find(|it| !it.is_empty());
        format!("{} {}", self.name, identifier.unwrap_or_default())
            .trim_end()
            .to_owned()
    }

    fn of(columns: &[Column], record: &[String]) -> Student {
        let cells = columns
            .iter()
            .copied()
            .zip(record.iter().cloned())
            .collect();
        let mut student = Student {
            name: String::new(),
            cells,
        };
        let [whole, first, last] =
            [Column::Name, Column::First, Column::Last].map(|it| student.cell(it));
        student.name = match (whole, first, last) {
            ("", _, _) => format!("{first} {last}"),
            // Beside “Vorname”, “Name” is the family's.
            (_, _, "") if !whole.contains(first) => format!("{first} {whole}"),
            _ => whole.to_owned(),
        }
        .trim()
        .to_owned();
        student
    }
}

fn records_of(text: &str) -> Vec<Vec<String>> {
    let declared = text
        .lines()
        .next()
        .and_then(|it| it.trim_matches('"').strip_prefix("sep="));
    // The comma in “Lovelace, Ada” must not outvote the true delimiter.
    let count = |it: u8| {
        text.lines()
            .take(FIRST_LINES)
            .filter(|line| line.contains(char::from(it)))
            .count()
    };
    let delimiter = declared.and_then(|it| it.bytes().next());
    let delimiter = delimiter.or((*b",;\t")
        .into_iter()
        .max_by_key(|&it| count(it))
        .filter(|&it| count(it) > 0));
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter.unwrap_or(b','))
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let records = reader
        .into_records()
        .flatten()
        .skip(usize::from(declared.is_some()));
    records
        .map(|it| it.iter().map(str::to_owned).collect())
        .collect()
}

/// Nothing unless one of the headings is for names.
fn columns_under(headings: &[String]) -> Option<Vec<Column>> {
    let plain = Vec::from_iter(headings.iter().map(|it| plain_words(it).concat()));
    let mut columns = vec![Column::Other; headings.len()];
    for (column, known) in HEADINGS {
        if let Some(at) = known
            .split(' ')
            .find_map(|word| plain.iter().position(|it| it == word))
        {
            columns[at] = column;
        }
    }
    columns
        .iter()
        .any(|it| matches!(it, Column::Name | Column::Last))
        .then_some(columns)
}

fn filled(record: &[String]) -> usize {
    record.iter().filter(|it| !it.is_empty()).count()
}

/// The records from the first on that is more than a title.
fn below_title(records: &[Vec<String>]) -> &[Vec<String>] {
    let first = records
        .iter()
        .take(FIRST_LINES)
        .position(|it| filled(it) > 1);
    &records[first.unwrap_or(0)..]
}

impl ClassList {
    /// If the teacher has to say which column is which, the first two rows.
    pub fn unknown_rows(&self) -> Option<Vec<Vec<String>>> {
        let records = records_of(&self.text);
        let is_known = self.columns.is_some()
            || records
                .iter()
                .take(FIRST_LINES)
                .any(|it| columns_under(it).is_some());
        (!is_known).then(|| below_title(&records).iter().take(2).cloned().collect())
    }

    pub(super) fn read(&self) -> Result<Class> {
        let records = records_of(&self.text);
        let known =
            |(at, record): (usize, &Vec<String>)| Some((columns_under(record)?, &records[at..]));
        let (columns, table) = match &self.columns {
            Some(columns) => (columns.clone(), below_title(&records)),
            None => records
                .iter()
                .enumerate()
                .take(FIRST_LINES)
                .find_map(known)
                .unwrap_or_default(),
        };
        // A list may have no headings at all. An identifier has a digit, and an address an `@`.
        let is_data = |cell: &String| cell.contains(|it: char| it.is_ascii_digit() || it == '@');
        let has_headings =
            self.columns.is_none() || !table.first().is_some_and(|it| it.iter().any(is_data));
        let (headings, rows) = table.split_at(usize::from(has_headings).min(table.len()));
        let mut students = Vec::from_iter(rows.iter().map(|record| Student::of(&columns, record)));
        students.retain(|it| !it.name.is_empty() && !NO_STUDENTS.contains(&it.name.as_str()));
        if students.is_empty() {
            return Err(invalid(
                "The class list names nobody. It needs a column “Name” or “Student”, or “First name” and “Last name”.",
            ));
        }
        let headings = headings.concat();
        Ok(Class {
            is_of_canvas: columns.contains(&Column::CanvasId)
                && headings
                    .iter()
                    .any(|it| SIGNS_OF_CANVAS.contains(&it.as_str())),
            index: index_of(&students),
            headings,
            students,
        })
    }
}

fn index_of(students: &[Student]) -> FxHashMap<(Fit, String), Vec<usize>> {
    use Column::{CanvasId, Email, Id, Login, SisLogin};
    let mut index = FxHashMap::<_, Vec<usize>>::default();
    for (at, student) in students.iter().enumerate() {
        let identifiers =
            [Id, CanvasId, Email, Login, SisLogin].map(|it| identity(student.cell(it)));
        let identifiers = identifiers.into_iter().filter(|it| !it.is_empty());
        for key in identifiers
            .map(|it| (Fit::Identifier, it))
            .chain(found_by(&student.name))
        {
            let found = index.entry(key).or_default();
            if found.last() != Some(&at) {
                found.push(at);
            }
        }
    }
    index
}

impl Class {
    /// The student whom a name or an identifier fits best. Nobody, if it fits two equally well.
    pub fn find(&self, name: &str) -> Option<(usize, Fit)> {
        let mut keys = [(Fit::Identifier, identity(name))]
            .into_iter()
            .chain(sought_as(name));
        let (fit, found) = keys.find_map(|key| Some((key.0, self.index.get(&key)?)))?;
        (found.len() == 1).then(|| (found[0], fit))
    }

    /// A folder `2` is more likely a week than a student.
    pub fn find_in_path(&self, part: &str) -> Option<(usize, Fit)> {
        self.find(part)
            .filter(|_| part.len() >= SHORTEST_IDENTIFIER_IN_A_PATH)
    }

    pub fn find_by_canvas_id(&self, id: &str) -> Option<(usize, Fit)> {
        let found = self.index.get(&(Fit::Identifier, id.to_owned()))?;
        let at = found
            .iter()
            .find(|&&at| self.students[at].cell(Column::CanvasId) == id)?;
        Some((*at, Fit::Identifier))
    }

    pub fn find_by_label(&self, label: &str) -> Option<(usize, Fit)> {
        let at = self.students.iter().position(|it| it.label() == label);
        at.map(|at| (at, Fit::Identifier))
            .or_else(|| self.find(label))
    }
}
