//! What each directive of a lesson does to its page. See docs/formats.md.

use super::Page;
use crate::course::generate::LEVELS;
use crate::course::kinds::KINDS;
use crate::limits::{MAX_IMAGE_BYTES, MAX_POINTS};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::print::Notation;
use lambda_diamond::read::Names;
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Passing, Path};
use serde_json::Value;
use std::fmt::Display;

const DIRECTIVES: &str = "@term, @steps, @view, @exercise, @passing, @eta, @names, @strategy, @overlay, @sides, @choose, @picture, \
                          @given, @test, @spec, @without, @only, @hint, @solution, @points, @personal, @predict, @right, @wrong, @reveal, @hide, @note, @work, @partial, @withhold, @notation, @stepwise, @image, @room";
const ACTIVITIES: [&str; 6] = ["redex", "step", "cdev", "counterexample", "paths", "game"];
/// Controls, and then what a lecture may not have introduced yet.
const CONTROLS: [&str; 14] = [
    "editor",
    "tabs",
    "calculus",
    "steps",
    "strategy",
    "tools",
    "picture",
    "labels",
    "cdev",
    "residuals",
    "legends",
    "badges",
    "captions",
    "definitions",
];
const IMAGE_TYPES: [&str; 5] = ["png", "jpeg", "webp", "gif", "svg+xml"];
const SIDES: [&str; 3] = ["steps", "sets", "branches"];
const PICTURES: [&str; 7] = [
    "graph", "force", "tree", "diagram", "family", "triangle", "orders",
];

fn one_of<T: Display + Clone>(directive: &str, word: &str, choices: &[T]) -> Result<T> {
    let names: Vec<String> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|name| name == word) {
        Some(at) => Ok(choices[at].clone()),
        None => Err(invalid(format!(
            "@{directive} takes one of {}, not “{}”.",
            names.join(", "),
            excerpt(word)
        ))),
    }
}

fn read_paths(text: &str) -> Result<Vec<Path>> {
    let read = |word: &str| match word {
        "root" => Ok(Path::default()),
        _ => word.parse().map_err(|_| {
            let word = excerpt(word);
            invalid(format!(
                "“{word}” is not a path. A path is “root”, or is made of f, a and b."
            ))
        }),
    };
    text.split_whitespace().map(read).collect()
}

/// Only the image itself is taken, and no address of one, so a deck never makes a browser fetch anything.
fn read_image(text: &str) -> Result<(String, String)> {
    let (words, address) = text.rsplit_once("::").unwrap_or(("", text));
    let parts = address
        .trim()
        .strip_prefix("data:image/")
        .and_then(|it| it.split_once(";base64,"));
    let is_base64 = |data: &str| {
        data.bytes()
            .all(|it| it.is_ascii_alphanumeric() || b"+/=".contains(&it))
    };
    match parts.filter(|(kind, data)| IMAGE_TYPES.contains(kind) && is_base64(data)) {
        None => Err(invalid(
            "@image takes some words, then “ :: ”, and then a picture that begins “data:image/png;base64,”. The deck’s editor writes this from a file.",
        )),
        Some((_, data)) if data.len() / 4 * 3 > MAX_IMAGE_BYTES + 2 => Err(invalid(format!(
            "A picture has up to {} kB.",
            MAX_IMAGE_BYTES / 1000
        ))),
        Some(_) => Ok((words.trim().to_owned(), address.trim().to_owned())),
    }
}

impl Page {
    /// The directives that only change what is said. Tells whether it was one of them.
    fn apply_to_words(&mut self, name: &str, value: &str) -> Result<bool> {
        let text = || match value {
            "" => Err(invalid(format!("Some text must follow @{name}."))),
            _ => Ok(value.to_owned()),
        };
        match name {
            "hint" => self.hints.push(text()?),
            "notation" => self.notation = one_of(name, value, &Notation::ALL)?,
            "room" => self.activity = Some(one_of(name, value, &ACTIVITIES)?),
            "stepwise" => self.is_stepwise = true,
            "image" => self.image = Some(read_image(value)?),
            "partial" => self.gives_partial_credit = true,
            "withhold" => self.withholds = true,
            "note" => self.notes.push(text()?),
            "predict" => self.prediction = Some(text()?),
            "right" => self.choices.push((text()?, None)),
            "wrong" => {
                let (choice, reply) = value.split_once(" :: ").ok_or_else(|| {
                    invalid("@wrong takes a choice, then “ :: ”, and then the reply to it.")
                })?;
                self.choices
                    .push((choice.to_owned(), Some(reply.to_owned())));
            }
            "reveal" => self.reveal = Some(text()?),
            "given" => self.givens.push(text()?),
            "test" => self.tests.push(text()?),
            "spec" => self.specs.push(text()?),
            "without" => self
                .without
                .extend(text()?.split_whitespace().map(str::to_owned)),
            "only" => self
                .only
                .get_or_insert_default()
                .extend(value.split_whitespace().map(str::to_owned)),
            "solution" => {
                self.allows_solution = true;
                self.solution = text().ok();
            }
            "hide" => {
                self.hidden = value
                    .split_whitespace()
                    .map(|word| one_of(name, word, &CONTROLS))
                    .collect::<Result<_>>()?
            }
            "points" => {
                let points = value
                    .parse()
                    .ok()
                    .filter(|points| (0.0..=MAX_POINTS).contains(points));
                self.points = Some(points.ok_or_else(|| {
                    invalid(format!("@points takes a number from 0 to {MAX_POINTS}."))
                })?);
            }
            "personal" => self.personal = Some(one_of(name, value, &Vec::from_iter(1..=LEVELS))?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(in crate::course) fn apply(
        &mut self,
        name: &str,
        rest: &str,
        line: usize,
        views: &[String],
    ) -> Result<()> {
        let value = rest.trim();
        if self.apply_to_words(name, value)? {
            return Ok(());
        }
        self.lines.first_directive.get_or_insert(line);
        match name {
            // A term keeps its indentation, which can continue the line before.
            "term" => {
                match &mut self.document {
                    Some(document) => *document += &format!("\n{rest}"),
                    None => self.document = Some(rest.to_owned()),
                }
                self.lines.document.push(line);
            }
            "steps" => {
                self.branches.push(read_paths(value)?);
                self.lines.branches.push(line);
            }
            "choose" => {
                self.chosen = Some(read_paths(value)?);
                self.lines.chosen = line;
            }
            "overlay" => {
                let (lacking, strategies): (Vec<_>, Vec<_>) = value
                    .split_whitespace()
                    .partition(|&word| word == "lacking");
                let strategy = |word| one_of(name, word, &Strategy::ALL);
                self.overlay = strategies
                    .into_iter()
                    .map(strategy)
                    .collect::<Result<_>>()?;
                self.shows_lacking = !lacking.is_empty();
            }
            "work" => {
                if !serde_json::from_str(value).is_ok_and(|work: Value| work.is_object()) {
                    return Err(invalid("@work takes a JSON object, all on one line."));
                }
                self.work = Some(value.to_owned());
            }
            "view" if views.is_empty() => self.view = Some(value.to_owned()),
            "view" => self.view = Some(one_of(name, value, views)?),
            "exercise" => {
                self.exercise = Some(one_of(name, value, KINDS)?);
                self.lines.exercise = line;
            }
            "passing" => self.options.passing = one_of(name, value, &Passing::ALL)?,
            "eta" => self.options.eta = true,
            "names" => self.options.names = one_of(name, value, &Names::ALL)?,
            "strategy" => self.strategy = Some(one_of(name, value, &Strategy::ALL)?),
            "sides" => self.sides = Some(one_of(name, value, &SIDES)?),
            "picture" => self.pictures.push(one_of(name, value, &PICTURES)?),
            _ => {
                return Err(invalid(format!(
                    "There is no @{}. There are {DIRECTIVES}.",
                    excerpt(name)
                )));
            }
        }
        Ok(())
    }
}
