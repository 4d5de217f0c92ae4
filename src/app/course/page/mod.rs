//! A page of a lesson, and the question that it asks.

mod directives;

use super::kinds::without_truth;
use super::lesson::{FENCE, is_blank};
use super::{Answer, Kind, Problem, Verdict};
use crate::prose::Prose;
use lambda_diamond::error::{Error, Result, excerpt, invalid};
use lambda_diamond::print::Notation;
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Options, Strategy};
use lambda_diamond::term::{Passing, Path, Symbol, Term};
use serde::Deserialize;
use serde_json::{Value, json};
use std::fmt::Display;

#[derive(Debug, Default)]
pub(crate) struct Page {
    pub title: String,
    /// As they are written, each after its line in the file.
    pub paragraphs: Vec<(usize, String)>,
    /// The term of a question in parts, which is only quoted.
    pub quoted: Option<String>,
    /// That of the lesson.
    pub version: u32,
    /// Without one, the page leaves the work as it is.
    pub document: Option<String>,
    pub options: Options,
    pub notation: Notation,
    pub strategy: Option<Strategy>,
    pub branches: Vec<Vec<Path>>,
    pub exercise: Option<Kind>,
    pub view: Option<String>,
    pub overlay: Vec<Strategy>,
    pub shows_lacking: bool,
    pub chosen: Option<Vec<Path>>,
    /// These are the page's words for what to show, and only the page gives them a meaning.
    pub sides: Option<&'static str>,
    pub pictures: Vec<&'static str>,
    pub hidden: Vec<&'static str>,
    /// Whether a talk shows its text point by point.
    pub is_stepwise: bool,
    /// What a room with phones does with its term.
    pub activity: Option<&'static str>,
    /// What a picture shows, in words, and its `data:` address.
    pub image: Option<(String, String)>,
    /// What to ask before the view is shown, and what to say then.
    pub prediction: Option<String>,
    pub reveal: Option<String>,
    /// What can be predicted. A wrong choice has a reply.
    pub choices: Vec<(String, Option<String>)>,
    /// For the speaker alone.
    pub notes: Vec<String>,
    /// Fields of the work's own format, as JSON, for what no other directive says.
    pub work: Option<String>,
    pub hints: Vec<String>,
    pub allows_solution: bool,
    pub points: Option<f64>,
    /// Whether a wrong answer can earn some of them.
    pub gives_partial_credit: bool,
    /// Whether the student gets no verdict before handing in.
    pub withholds: bool,
    /// For a part of a question, the position of the page that begins the question.
    pub part_of: Option<usize>,
    /// The level at which each student gets a term of their own.
    pub personal: Option<u32>,
    pub edition: Edition,
    givens: Vec<String>,
    tests: Vec<String>,
    specs: Vec<String>,
    without: Vec<String>,
    only: Option<Vec<String>>,
    solution: Option<String>,
    lines: Lines,
}

/// Where the parts of a page stand in the file, for messages.
#[derive(Debug, Default)]
struct Lines {
    title: usize,
    first_directive: Option<usize>,
    document: Vec<usize>,
    branches: Vec<usize>,
    chosen: usize,
    exercise: usize,
}

pub(super) fn mistake(line: usize, message: impl Display) -> Error {
    invalid(format!("Line {line} of the lesson: {message}"))
}

impl Page {
    /// `usual` has what the lesson says about all its pages.
    pub(super) fn new(title: &str, line: usize, version: u32, usual: &Page) -> Page {
        Page {
            title: title.to_owned(),
            lines: Lines {
                title: line,
                ..Lines::default()
            },
            hidden: usual.hidden.clone(),
            notation: usual.notation,
            allows_solution: usual.allows_solution,
            gives_partial_credit: usual.gives_partial_credit,
            withholds: usual.withholds,
            version,
            edition: Edition::numbered(version).unwrap_or_default(),
            ..Page::default()
        }
    }

    pub fn prose(&self, text: &str) -> Prose {
        Prose::read(text, self.version)
    }

    /// Each paragraph, after its line in the file.
    pub fn placed_words(&self) -> Vec<(usize, Prose)> {
        let written = self
            .paragraphs
            .iter()
            .map(|(line, text)| (*line, self.prose(text)));
        let quoted = self
            .quoted
            .iter()
            .map(|it| (self.line(), Prose::document(it)));
        written.chain(quoted).collect()
    }

    pub fn words(&self) -> Prose {
        self.placed_words()
            .into_iter()
            .map(|(_, words)| words)
            .collect()
    }

    /// That of its title.
    pub fn line(&self) -> usize {
        self.lines.title
    }

    /// A part has its question's term and calculus, unless it has a term of its own.
    pub(super) fn inherit(&mut self, question: &Page) {
        if self.document.is_none() && question.document.is_some() {
            self.document = question.document.clone();
            self.lines.document = question.lines.document.clone();
            self.options.names = question.options.names;
            self.options.eta |= question.options.eta;
            if self.options.passing == Passing::Name {
                self.options.passing = question.options.passing;
            }
        }
    }

    /// The page that begins a question only shows its term. A view of it would answer the parts.
    pub(super) fn quote_term(&mut self) {
        if self.prediction.is_none() && self.document.is_some() {
            self.quoted = self.document.take();
        }
    }

    /// A question in words has no sheet on which its term could stand.
    pub(super) fn quote_term_of_words(&mut self) {
        if self.exercise.is_some_and(Kind::is_in_words) {
            self.quoted = self.document.clone();
        }
    }

    /// What its document says before the term that is asked about.
    pub(super) fn definitions(&self) -> Option<String> {
        let text = self
            .document
            .as_deref()
            .filter(|_| self.personal.is_none() && self.quoted.is_none())?;
        let document = Calculus::new(self.options).read_document(text, self.edition);
        let given = document
            .definitions
            .into_iter()
            .map(|(_, span)| &text[span]);
        Some(Vec::from_iter(given).join("\n")).filter(|text| !text.is_empty())
    }

    pub(super) fn calculus_in_words(&self) -> Option<&'static str> {
        match (self.options.passing, self.options.eta) {
            (Passing::Name, false) => None,
            (Passing::Name, true) => Some("The calculus has η."),
            (Passing::Value, false) => Some("The calculus is by value."),
            (Passing::Value, true) => Some("The calculus is by value, and has η."),
        }
    }

    /// The steps that its exercise is about. A slide keeps those that it has prepared under any other kind too.
    fn asked_branches(&self) -> &[Vec<Path>] {
        let are_unused =
            self.version > 2 && self.exercise.is_some_and(|kind| kind.branch_count() == 0);
        if are_unused { &[] } else { &self.branches }
    }

    pub fn problem(&self) -> Option<Problem> {
        Some(Problem {
            kind: self.exercise?,
            strategy: self.strategy.unwrap_or(Strategy::Normal),
            branches: self.asked_branches().to_vec(),
            in_any_order: self.strategy.is_none(),
            givens: self.givens.clone(),
            tests: self.tests.clone(),
            specs: self.specs.clone(),
            without: self.without.clone(),
            only: self.only.clone(),
            // The first edition had no givens, and made its generated terms as the second does.
            edition: self.edition.max(Edition::Second),
            solution: self.solution.clone(),
        })
    }

    /// What its exercise asks, as one text. Answers and progress go by this and not by the page, so
    /// that they stay true when a teacher revises the lesson. It is JSON, and begins as progress of
    /// version 1 has it.
    pub fn question(&self) -> Option<String> {
        self.question_with(&self.tests)
    }

    fn question_with(&self, tests: &[String]) -> Option<String> {
        let strategy = self.strategy.unwrap_or(Strategy::Normal);
        let mut fields = vec![
            json!(self.exercise?),
            json!(self.document),
            json!(self.options.passing),
            json!(strategy),
            json!(self.asked_branches()),
        ];
        if !self.givens.is_empty() || self.personal.is_some() {
            fields.extend([
                json!(Vec::from_iter(
                    self.givens.iter().map(|given| without_truth(given))
                )),
                json!(tests),
                json!(self.personal.unwrap_or(0)),
            ]);
        }
        // Nothing else tells two questions in words apart.
        if self.exercise?.is_in_words() {
            fields.push(json!([&self.title, self.words_as_stored()]));
        }
        if self.options.eta {
            fields.push(json!("eta"));
        }
        Some(json!(fields).to_string())
    }

    /// On a page in words: a question as it is under any title.
    pub(super) fn untitled(&self, question: &str) -> Option<String> {
        self.exercise.filter(|kind| kind.is_in_words())?;
        let mut fields: Vec<Value> = serde_json::from_str(question).ok()?;
        let words = fields.iter_mut().rfind(|it| it.is_array())?;
        *words.get_mut(0)? = Value::Null;
        Some(json!(fields).to_string())
    }

    pub(super) fn has_model_answer(&self) -> bool {
        self.allows_solution
            && (self.solution.is_some() || !self.exercise.is_some_and(Kind::is_in_words))
    }

    /// Its question, and then what that was before each of its tests was added.
    pub(super) fn questions_with_fewer_tests(&self) -> impl Iterator<Item = String> {
        let counts = (self.tests.len().min(1)..=self.tests.len()).rev();
        counts.filter_map(|count| self.question_with(&self.tests[..count]))
    }

    /// Stored answers name their question by its words, in which only code is indented.
    fn words_as_stored(&self) -> String {
        let mut lines = Vec::new();
        for (_, paragraph) in &self.paragraphs {
            if paragraph.starts_with(FENCE) {
                lines.push(paragraph.as_str());
            } else {
                lines.extend(
                    paragraph
                        .lines()
                        .map(|line| line.trim_start_matches(is_blank)),
                );
            }
        }
        lines.join("\n")
    }

    /// Whether a student's question is this one with some of its tests left out.
    pub(super) fn adds_tests_to(&self, question: &str) -> bool {
        const TESTS: usize = 6;
        let fields = serde_json::from_str::<Value>(question).unwrap_or_default();
        let seen = Vec::<String>::deserialize(&fields[TESTS]).unwrap_or_default();
        seen.iter().all(|test| self.tests.contains(test))
            && self.question_with(&seen).as_deref() == Some(question)
    }

    /// Its calculus, and the term that its exercise is on.
    pub(super) fn open(&self) -> Result<(Calculus, Term)> {
        let mut calculus = Calculus::new(self.options);
        calculus.store.notation = self.notation;
        let reading = calculus.read_as(self.document.as_deref().unwrap_or(""), self.edition)?;
        let term = match self.exercise {
            Some(kind) if !kind.needs_term => calculus.store.var(Symbol::ANONYMOUS),
            // The Check view can show a claim, which is no term.
            None if self.view.as_deref() == Some("check") => reading
                .last()
                .unwrap_or_else(|_| calculus.store.var(Symbol::ANONYMOUS)),
            _ => reading.last()?,
        };
        Ok((calculus, term))
    }

    /// Whether the page's term, steps and exercise make sense. Gives the warnings.
    pub(super) fn check(&self) -> Result<Vec<String>> {
        let lines = &self.lines;
        let has_right_choice = self.choices.iter().any(|(_, reply)| reply.is_none());
        if !(self.choices.is_empty() || self.prediction.is_some() && has_right_choice) {
            return Err(mistake(
                lines.title,
                "A page with choices needs a @predict and a @right.",
            ));
        }
        let Some(first_directive) = lines.first_directive else {
            return Ok(Vec::new());
        };
        if self.document.is_none() && self.exercise.is_none_or(|kind| kind.needs_term) {
            return Err(mistake(first_directive, "This page needs a @term."));
        }
        let branch_line =
            |at: usize, otherwise: usize| lines.branches.get(at).copied().unwrap_or(otherwise);
        if let Some((at, complaint)) = self
            .exercise
            .and_then(|kind| kind.misfit(self.asked_branches()))
        {
            return Err(mistake(branch_line(at, first_directive), complaint));
        }

        let (mut calculus, term) = self.open().map_err(|error| match &error {
            Error::Syntax { place, .. } => {
                let line = lines.document.get(place.line as usize - 1);
                mistake(line.copied().unwrap_or(lines.title), error)
            }
            _ => mistake(lines.document[0], "There is no term here."),
        })?;
        if self.activity == Some("counterexample")
            && calculus
                .clone()
                .claim(self.document.as_deref().unwrap_or(""))
                .is_err()
        {
            return Err(mistake(
                first_directive,
                "“@room counterexample” needs a claim, as in “@term :claim if M → N then M ≠ N”.",
            ));
        }
        let mut ends = Vec::new();
        for (steps, &line) in self.branches.iter().zip(&lines.branches) {
            let mut end = term;
            for (number, path) in (1..).zip(steps) {
                let refuse =
                    |error| mistake(line, format!("Step {number} cannot be made. {error}"));
                end = calculus.contract(end, path).map_err(refuse)?;
            }
            ends.push(end);
        }
        let current = ends.first().copied().unwrap_or(term);
        for path in self.chosen.iter().flatten() {
            if calculus.store.redex_at(current, path).is_err() {
                let name = if path.0.is_empty() {
                    "root".to_owned()
                } else {
                    excerpt(&path.to_string())
                };
                return Err(mistake(
                    lines.chosen,
                    format!("There is no redex at “{name}”."),
                ));
            }
        }
        let Some(problem) = self.problem() else {
            return Ok(Vec::new());
        };
        let line = if self.givens.is_empty() {
            lines.title
        } else {
            lines.exercise
        };
        let refuse = |error: &dyn Display| mistake(branch_line(0, line), error);
        let exercise = problem
            .set(&mut calculus, term)
            .map_err(|error| refuse(&error))?;
        if self.personal.is_some() && !problem.kind.is_generated() {
            return Err(refuse(&format!(
                "Exercises of the kind “{}” cannot be @personal.",
                problem.kind
            )));
        }
        if let Some(solution) = &self.solution
            && let Verdict::Wrong { diagnosis, .. } = exercise
                .mark(&mut calculus, &Answer::Typed(solution.clone()))
                .map_err(|error| refuse(&error))?
        {
            return Err(refuse(&format!(
                "The @solution is wrong. {}",
                diagnosis.marked()
            )));
        }
        let placed = |warning: &String| mistake(line, warning).to_string();
        Ok(exercise.warnings().iter().map(placed).collect())
    }
}
