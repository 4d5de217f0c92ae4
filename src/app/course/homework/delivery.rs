//! What the path of a file says about who sent it. See docs/teaching.md.

use super::archive::is_archive;

pub(super) const SEPARATORS: [char; 2] = ['/', '\\'];
const OF_MOODLE: &str = "_assignsubmission_";
const LATE: &str = "LATE";

/// Who a learning platform says has sent a file.
#[derive(Debug, Clone)]
pub(super) struct Sender {
    /// The same for all their files.
    pub key: String,
    pub name: String,
    /// The column `ID` of Canvas's gradebook. Moodle's number is in no list.
    pub canvas_id: Option<String>,
    /// A later upload has a larger number.
    pub upload: u64,
}

/// `First Last_NUMBER_assignsubmission_file`
fn from_moodle(part: &str) -> Option<Sender> {
    let (name, number) = part.split_once(OF_MOODLE)?.0.rsplit_once('_')?;
    number.parse::<u64>().ok()?;
    Some(Sender {
        key: format!("Moodle {number} {name}"),
        name: name.to_owned(),
        canvas_id: None,
        upload: 0,
    })
}

/// `lastfirst[_LATE]_USERID_FILEID_original.lc`
fn from_canvas(part: &str) -> Option<Sender> {
    let words = Vec::from_iter(part.split('_').filter(|&it| it != LATE));
    let [name, user, upload, _, ..] = words[..] else {
        return None;
    };
    user.parse::<u64>().ok()?;
    Some(Sender {
        key: format!("Canvas {user} {name}"),
        name: name.to_owned(),
        canvas_id: Some(user.to_owned()),
        upload: upload.parse().ok()?,
    })
}

/// The outermost name counts, since a student can put any name into a zip of their own.
pub(super) fn sender_of(path: &str) -> Option<Sender> {
    let parts = Vec::from_iter(path.split(SEPARATORS));
    // Canvas makes no folders, and the zip that the teacher has given is nobody's.
    let given_zip = parts.iter().position(|part| is_archive(part));
    let may_be_of_canvas = |at: usize| given_zip.map_or(at + 1 == parts.len(), |zip| at == zip + 1);
    let named = |(at, part): (usize, &&str)| {
        from_moodle(part).or(from_canvas(part).filter(|_| may_be_of_canvas(at)))
    };
    let own_zip = || from_canvas(parts[given_zip?]).filter(|_| parts.len() > 1);
    let outer = own_zip().filter(|it| it.upload > LARGEST_YEAR);
    outer.or_else(|| parts.iter().enumerate().find_map(named))
}

/// A zip such as `week_3_2026_all.zip` is the teacher's. Canvas's numbers of files are far larger.
const LARGEST_YEAR: u64 = 9_999;

pub(super) fn folder_of(path: &str) -> &str {
    path.rsplit_once(SEPARATORS)
        .map_or("", |(folder, _)| folder)
}

/// The path within the zip that the teacher has given, which another download may name otherwise.
pub(super) fn within_zip(path: &str) -> &str {
    let mut ends = path.match_indices(SEPARATORS).map(|(at, _)| at);
    ends.find(|&at| is_archive(&path[..at]))
        .map_or(path, |at| &path[at + 1..])
}

/// What stands before the name of a file that was handed out: `ada` in `ada/hw.lc` and in `ada_hw.lc`.
pub(super) fn lead_of<'a>(path: &'a str, handed_out: &[String]) -> Option<&'a str> {
    let leads = handed_out
        .iter()
        .filter_map(|name| path.strip_suffix(name.as_str()));
    let lead = leads
        .filter(|it| !it.ends_with(char::is_alphanumeric))
        .min_by_key(|it| it.len())?;
    Some(lead.trim_end_matches(['/', '\\', '_', '-', ' ']))
}

/// The deepest folder that holds all of some paths, with its last slash.
pub(super) fn common_folder<'a>(mut paths: impl Iterator<Item = &'a str>) -> &'a str {
    let with_slash = |path: &'a str| &path[..path.rfind(SEPARATORS).map_or(0, |at| at + 1)];
    let mut common = with_slash(paths.next().unwrap_or_default());
    for path in paths {
        while !path.starts_with(common) {
            common = with_slash(&common[..common.len() - 1]);
        }
    }
    common
}
