//! The files in a zip, as a learning platform delivers a class's work.

use super::files::{decode, decode_table};
use super::marks::{Content, Submission};
use crate::limits::{MAX_ARCHIVE_BYTES, MAX_ARCHIVE_FILES, MAX_FILE_BYTES};
use lambda_diamond::error::{Result, invalid};
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// The platform's zip may hold a student's own.
const MOST_NESTED: usize = 2;
const MIB: usize = 1 << 20;

/// The files so far, and the bytes that they have unpacked to.
#[derive(Default)]
struct Unpacking {
    files: Vec<Submission>,
    bytes: usize,
}

pub(crate) fn is_archive(file: &str) -> bool {
    file.to_lowercase().ends_with(".zip")
}

/// What a system adds to a zip by itself.
fn is_clutter(path: &str) -> bool {
    let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
    path.split(['/', '\\'])
        .any(|part| is_hidden(part) || part == "__MACOSX")
}

impl Unpacking {
    fn refuse(&mut self, file: &str, why: String) {
        self.files.push(Submission {
            file: file.to_owned(),
            content: Content::Unreadable(why),
        });
    }

    fn add(&mut self, file: &str, bytes: &[u8], depth: usize) {
        if is_archive(file) && depth < MOST_NESTED {
            return self.add_archive(file, bytes, depth);
        }
        let is_table = file.to_lowercase().ends_with(".csv");
        match if is_table {
            decode_table(bytes)
        } else {
            decode(bytes)
        } {
            Ok(text) => self.files.push(Submission {
                file: file.to_owned(),
                content: Content::Text(text),
            }),
            Err(error) => self.refuse(file, error.to_string()),
        }
    }

    fn add_archive(&mut self, file: &str, bytes: &[u8], depth: usize) {
        let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
            return self.refuse(file, "This zip is damaged or cut off.".to_owned());
        };
        for at in 0..archive.len() {
            if self.bytes > MAX_ARCHIVE_BYTES || self.files.len() >= MAX_ARCHIVE_FILES {
                let most = MAX_ARCHIVE_BYTES / MIB;
                return self.refuse(file, format!("The rest of this zip is beyond the limits of {most} MB and {MAX_ARCHIVE_FILES} files."));
            }
            let name = archive
                .name_for_index(at)
                .and_then(|it| Some(it.ok()?.into_owned()))
                .unwrap_or_default();
            if name.ends_with('/') || is_clutter(&name) {
                continue;
            }
            // An entry can claim any size, so it is read only up to the limit.
            let mut content = Vec::new();
            let read = archive.by_index(at).ok().and_then(|entry| {
                entry
                    .take(MAX_FILE_BYTES as u64 + 1)
                    .read_to_end(&mut content)
                    .ok()
            });
            self.bytes += content.len();
            let path = format!("{file}/{name}");
            match read {
                None => self.refuse(
                    &path,
                    "It is damaged, or packed with a password or an unusual method.".to_owned(),
                ),
                Some(size) if size > MAX_FILE_BYTES => self.refuse(
                    &path,
                    format!(
                        "This file is larger than the limit of {} MB.",
                        MAX_FILE_BYTES / MIB
                    ),
                ),
                Some(_) => self.add(&path, &content, depth + 1),
            }
        }
    }
}

/// A file, or all that it holds if it is a zip.
pub(crate) fn submissions_in(file: &str, bytes: &[u8]) -> Vec<Submission> {
    let mut unpacking = Unpacking::default();
    unpacking.add(file, bytes, 0);
    unpacking.files
}

/// A file that begins with `#!` can be run.
pub(crate) fn zipped(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>> {
    let write = || -> zip::result::ZipResult<Vec<u8>> {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            let mode = if bytes.starts_with(b"#!") {
                0o755
            } else {
                0o644
            };
            writer.start_file(
                name.as_str(),
                SimpleFileOptions::default().unix_permissions(mode),
            )?;
            writer.write_all(bytes)?;
        }
        Ok(writer.finish()?.into_inner())
    };
    write().map_err(|error| invalid(format!("The zip could not be written. {error}")))
}
