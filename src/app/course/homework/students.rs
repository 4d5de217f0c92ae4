//! From a row for each file to a row for each student.
//!
//! Two students' files are never merged. Where it cannot be told whose a file is, it keeps a row of its own,
//! and is listed for the teacher to assign.

use super::archive::is_archive;
use super::class::Class;
use super::delivery::{
    SEPARATORS, Sender, common_folder, folder_of, lead_of, sender_of, within_zip,
};
use super::marking::Assignment;
use super::marks::{FileStatus, Mark, MarkStatus, Marked, MarkedFile};
use super::names::{Fit, identity, is_run_together, may_be_one, sought_as};
use lambda_diamond::error::excerpt;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// What is known of whose a file is.
struct Claim {
    /// The same for the files that surely come from one student.
    key: String,
    sender: Option<Sender>,
    /// What the row is called, if not as the file says.
    name: Option<String>,
    on_list: Option<(usize, Fit)>,
    is_assigned: bool,
}

fn is_open(mark: &Mark) -> bool {
    mark.status == MarkStatus::Missing
}

fn answer_other_questions(one: &MarkedFile, other: &MarkedFile) -> bool {
    one.marks
        .iter()
        .zip(&other.marks)
        .all(|(a, b)| is_open(a) || is_open(b))
}

/// For each Elsa file, the start of its path that stands for its student. Such a file has no name in it.
fn owners<'a>(rows: &[&'a MarkedFile], handed_out: &[String]) -> Vec<&'a str> {
    let common = common_folder(rows.iter().map(|it| it.file.as_str()));
    let mut folders = FxHashMap::<&str, Vec<&MarkedFile>>::default();
    for row in rows {
        folders.entry(folder_of(&row.file)).or_default().push(row);
    }
    // A folder is one student's if it is not everybody's, and answers no question twice.
    folders.retain(|&folder, files| {
        let is_given_zip = is_archive(folder) && within_zip(folder) == folder;
        let are_apart = |(at, file): (usize, &&MarkedFile)| {
            files[..at]
                .iter()
                .all(|it| answer_other_questions(it, file))
        };
        let is_several = (2..=handed_out.len()).contains(&files.len());
        is_several
            && folder.len() >= common.len().max(1)
            && !is_given_zip
            && files.iter().enumerate().all(are_apart)
    });
    let owner = |row: &&'a MarkedFile| {
        let own_folder = Some(folder_of(&row.file)).filter(|it| folders.contains_key(it));
        lead_of(&row.file, handed_out)
            .filter(|it| !it.is_empty())
            .or(own_folder)
            .unwrap_or(&row.file)
    };
    rows.iter().map(owner).collect()
}

impl Claim {
    fn of_sender(sender: Sender, typed: Option<&str>, class: Option<&Class>) -> Claim {
        let on_list = class.and_then(|class| match &sender.canvas_id {
            Some(id) if class.is_of_canvas => class.find_by_canvas_id(id),
            // What a student has typed may tell them from a namesake, but cannot make them someone else.
            _ => class.find(&sender.name).or_else(|| {
                class
                    .find(typed?)
                    .filter(|&(at, _)| may_be_one(&sender.name, &class.students[at].name))
            }),
        });
        Claim {
            key: sender.key.clone(),
            name: None,
            sender: Some(sender),
            on_list,
            is_assigned: false,
        }
    }

    fn plain(key: String, on_list: Option<(usize, Fit)>) -> Claim {
        Claim {
            key,
            sender: None,
            name: None,
            on_list,
            is_assigned: false,
        }
    }

    fn by_teacher(to: &str, class: Option<&Class>) -> Claim {
        Claim {
            name: Some(to.to_owned()),
            is_assigned: true,
            ..Claim::plain(identity(to), class.and_then(|it| it.find_by_label(to)))
        }
    }
}

/// `week_2026_12_ada.lc` only looks like Canvas's. The name must be like the student's, or else nothing must speak against it.
fn senders(rows: &[&MarkedFile], class: Option<&Class>) -> Vec<Option<Sender>> {
    let found = Vec::from_iter(rows.iter().map(|row| sender_of(&row.file)));
    let mut uploads = FxHashMap::<(&str, u64), Vec<&MarkedFile>>::default();
    for (sender, row) in found
        .iter()
        .zip(rows)
        .filter_map(|(sender, row)| Some((sender.as_ref()?, row)))
    {
        uploads
            .entry((&sender.key, sender.upload))
            .or_default()
            .push(row);
    }
    let is_credible = |sender: &Sender, row: &MarkedFile| {
        let Some(id) = &sender.canvas_id else {
            return true;
        };
        if let Some((class, (at, _))) = class
            .filter(|it| it.is_of_canvas)
            .and_then(|it| Some((it, it.find_by_canvas_id(id)?)))
        {
            return is_run_together(&sender.name, &class.students[at].name);
        }
        // Canvas gives each upload a number of its own.
        let is_rival = |other: &&MarkedFile| {
            !answer_other_questions(other, row) && upload_of(&other.file) != upload_of(&row.file)
        };
        may_be_one(&sender.name, &row.name)
            || !uploads[&(sender.key.as_str(), sender.upload)]
                .iter()
                .any(is_rival)
    };
    let credible = |(sender, row): (&Option<Sender>, &&MarkedFile)| {
        sender.clone().filter(|it| is_credible(it, row))
    };
    found.iter().zip(rows).map(credible).collect()
}

/// The file that was uploaded, which may be a zip of the student's own.
fn upload_of(path: &str) -> &str {
    let inner = within_zip(path);
    inner
        .strip_suffix(within_zip(inner))
        .filter(|it| !it.is_empty())
        .unwrap_or(inner)
}

fn claims(rows: &[&MarkedFile], marked: &Marked, class: Option<&Class>) -> Vec<Claim> {
    let owners = owners(rows, &marked.handed_out);
    let common = common_folder(owners.iter().copied());
    let claim = |((row, owner), sender): ((&&MarkedFile, &str), Option<Sender>)| {
        let typed = marked.handed_out.is_empty().then_some(row.name.as_str());
        if let Some(submitter) = &marked.submitter {
            return Claim::plain(
                identity(typed.unwrap_or(submitter)),
                class.and_then(|it| it.find(submitter)),
            );
        }
        if let Some(sender) = sender {
            let name = (marked.handed_out.len() > 1).then(|| sender.name.clone());
            return Claim {
                name,
                ..Claim::of_sender(sender, typed, class)
            };
        }
        if let Some(name) = typed {
            return Claim::plain(row.student.clone(), class.and_then(|it| it.find(name)));
        }
        let mut parts = owner[common.len()..].rsplit(SEPARATORS);
        let named = |part: &str| {
            let stem = part.rsplit_once('.').map_or(part, |it| it.0);
            class?.find_in_path(part).or(class?.find_in_path(stem))
        };
        Claim {
            name: (marked.handed_out.len() > 1).then(|| owner.to_owned()),
            ..Claim::plain(within_zip(owner).to_owned(), parts.find_map(named))
        }
    };
    rows.iter()
        .zip(owners.iter().copied())
        .zip(senders(rows, class))
        .map(claim)
        .collect()
}

/// The word on one file holds for all that were sent with it. A typed name is no sign of that.
fn follow_teacher(
    claims: &mut [Claim],
    rows: &[&MarkedFile],
    assignments: &[Assignment],
    class: Option<&Class>,
    is_elsa: bool,
) {
    let mut assigned = vec![""; rows.len()];
    for assignment in assignments {
        for at in (0..rows.len()).filter(|&at| assignment.is_of(rows[at])) {
            let is_sent_together = is_elsa || claims[at].sender.is_some();
            for other in (0..rows.len())
                .filter(|&it| it == at || is_sent_together && claims[it].key == claims[at].key)
            {
                assigned[other] = assignment.to.trim();
            }
        }
    }
    for (claim, to) in claims
        .iter_mut()
        .zip(assigned)
        .filter(|it| !it.1.is_empty())
    {
        *claim = Claim::by_teacher(to, class);
    }
}

/// Where several senders fit one student, a loose fit gives way. If a platform tells two apart, neither is taken.
fn drop_contested(claims: &mut [Claim]) {
    let mut best = FxHashMap::<usize, Fit>::default();
    for (student, fit) in claims.iter().filter_map(|it| it.on_list) {
        let known = best.entry(student).or_insert(fit);
        *known = fit.max(*known);
    }
    let mut senders = FxHashMap::<usize, FxHashSet<String>>::default();
    for claim in claims.iter_mut().filter(|it| !it.is_assigned) {
        claim.on_list = claim
            .on_list
            .filter(|(student, fit)| *fit >= best[student].min(Fit::Unaccented));
        if let Some(((student, _), sender)) = claim.on_list.zip(claim.sender.as_ref()) {
            senders
                .entry(student)
                .or_default()
                .insert(sender.key.clone());
        }
    }
    for claim in claims.iter_mut().filter(|it| it.sender.is_some()) {
        claim.on_list = claim
            .on_list
            .filter(|(student, _)| senders[student].len() == 1);
    }
}

impl MarkedFile {
    pub(super) fn add_remark(&mut self, more: &str) {
        self.remark = format!("{} {more}", self.remark).trim().to_owned();
    }

    fn join(&mut self, other: MarkedFile) {
        self.add_remark(&other.remark);
        self.aliases.extend(other.aliases);
        for (own, added) in self
            .marks
            .iter_mut()
            .zip(other.marks)
            .filter(|it| !is_open(&it.1))
        {
            *own = added;
        }
    }

    /// A hand-in with somebody else's name may be a copy, and its personal questions are then not the sender's.
    fn doubt_name(&mut self, sender: &str) {
        self.add_remark(&format!(
            "It has the name “{}”, and was sent by “{}”.",
            self.name,
            excerpt(sender)
        ));
        for mark in self
            .marks
            .iter_mut()
            .filter(|it| !it.asked.0.is_empty() && it.score > 0.0)
        {
            (mark.status, mark.score) = (MarkStatus::Undecided, 0.0);
            mark.message = format!("This answers the question for “{}”.", self.name).into();
        }
        self.name = excerpt(sender);
    }

    fn take_on(&mut self, claim: &Claim, class: Option<&Class>, is_elsa: bool) {
        let listed = class
            .zip(claim.on_list)
            .map(|(class, (at, _))| class.students[at].name.as_str());
        if let Some(sender) = claim.sender.as_ref().filter(|_| !is_elsa) {
            let found = class.and_then(|it| it.find(&self.name)).map(|it| it.0);
            let is_own = may_be_one(&sender.name, &self.name)
                || listed.is_some_and(|it| {
                    may_be_one(&self.name, it) || found == claim.on_list.map(|it| it.0)
                });
            if !is_own {
                self.doubt_name(listed.unwrap_or(&sender.name));
            }
        }
        // The third release has stored its decisions under these.
        self.aliases = vec![
            claim.key.clone(),
            std::mem::replace(&mut self.student, claim.key.clone()),
        ];
        if let Some(name) = listed
            .filter(|_| is_elsa || claim.is_assigned)
            .or(claim.name.as_deref())
        {
            self.name = name.to_owned();
        }
        // A namesake is told by their identifier.
        if let Some((class, (at, _))) = class
            .zip(claim.on_list)
            .filter(|(class, _)| listed.is_some_and(|it| class.find(it).is_none()))
        {
            self.name = class.students[at].label();
        }
        let own_name = self.file.rsplit(SEPARATORS).next().unwrap_or_default();
        self.file_key =
            (!is_elsa && claim.sender.is_none()).then(|| format!("{own_name} {}", self.digest));
        self.on_list = claim.on_list.map(|it| it.0);
        self.assigned_to = claim
            .name
            .clone()
            .filter(|_| claim.is_assigned)
            .unwrap_or_default();
    }

    fn give_way_to(&mut self, first: &MarkedFile) {
        let (status, why) = match &self.other_title {
            Some(title) if first.other_title.is_none() => {
                (FileStatus::Foreign, format!("It answers “{title}”."))
            }
            _ if !first.assigned_to.is_empty() => (
                FileStatus::Duplicate,
                format!(
                    "You have given {} to this student, and that is marked.",
                    first.file
                ),
            ),
            _ => (
                FileStatus::Duplicate,
                format!(
                    "{} has the same name as {}, which is marked.",
                    self.file, first.file
                ),
            ),
        };
        *self = MarkedFile {
            digest: self.digest.clone(),
            file_key: self.file_key.clone(),
            assigned_to: self.assigned_to.clone(),
            ..MarkedFile::refused(&self.file, &self.name, status, &why)
        };
    }
}

/// What the files of one student have in common.
fn whose(claim: &Claim, is_elsa: bool) -> String {
    let is_typed = claim.sender.is_none() && (!is_elsa || claim.is_assigned);
    let unaccented = sought_as(&claim.key)
        .into_iter()
        .find(|it| is_typed && it.0 == Fit::Unaccented);
    match claim.on_list {
        Some((at, _)) => format!("listed {at}"),
        None => format!(
            "unlisted {}",
            unaccented.map_or(claim.key.clone(), |it| it.1)
        ),
    }
}

/// An alias that two students share stands for neither.
fn drop_shared_aliases(rows: &mut [MarkedFile]) {
    let mut bearers = FxHashMap::<String, FxHashSet<usize>>::default();
    for (at, row) in rows.iter().enumerate() {
        for alias in &row.aliases {
            bearers.entry(alias.clone()).or_default().insert(at);
        }
    }
    for row in rows {
        row.aliases
            .retain(|alias| *alias == row.student || bearers[alias].len() == 1);
    }
}

pub(super) fn one_row_each(
    marked: &mut Marked,
    class: Option<&Class>,
    assignments: &[Assignment],
) -> Vec<MarkedFile> {
    let files = std::mem::take(&mut marked.rows);
    let is_elsa = !marked.handed_out.is_empty();
    let places =
        Vec::from_iter((0..files.len()).filter(|&at| files[at].status == FileStatus::Marked));
    let good = Vec::from_iter(places.iter().map(|&at| &files[at]));
    let mut claims = claims(&good, marked, class);
    follow_teacher(&mut claims, &good, assignments, class, is_elsa);
    drop_contested(&mut claims);

    // Of two files that answer one question, the earlier in this order is marked.
    let mut order = Vec::from_iter(places.into_iter().zip(claims));
    order.sort_by_key(|(at, claim)| {
        let has_answers = !files[*at].marks.iter().all(is_open);
        let upload = claim.sender.as_ref().map(|it| it.upload);
        Reverse((
            claim.is_assigned,
            has_answers,
            files[*at].other_title.is_none(),
            upload,
        ))
    });
    let mut rows = Vec::from_iter(files.into_iter().map(Some));
    let mut firsts = FxHashMap::<String, usize>::default();
    for (at, claim) in order {
        let Some(mut row) = rows[at].take() else {
            continue;
        };
        row.take_on(&claim, class, is_elsa);
        match rows[*firsts.entry(whose(&claim, is_elsa)).or_insert(at)].as_mut() {
            Some(first) if is_elsa && answer_other_questions(first, &row) => {
                first.join(row);
                continue;
            }
            Some(first) => row.give_way_to(first),
            None => {}
        }
        rows[at] = Some(row);
    }
    let mut rows = Vec::from_iter(rows.into_iter().flatten());
    drop_shared_aliases(&mut rows);
    rows
}
