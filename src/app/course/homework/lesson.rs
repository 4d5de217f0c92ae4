//! Marks hand-ins against a lesson whose exercises are the questions.

use super::hand_in::{Answered, HandIn};
use super::marks::{FileStatus, Mark, MarkStatus, MarkedFile, Question, Sheet};
use super::student::{identity, seed_of};
use crate::course::generate::Generated;
use crate::course::{Lesson, Page, Verdict};
use lambda_diamond::error::{Result, counted};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Term;

const USUAL_POINTS: f64 = 1.0;

impl Page {
    /// The exercise that a student of this name gets, if each gets their own.
    pub(crate) fn personal_to(&self, name: &str) -> Option<Result<Generated>> {
        let (level, seed) = (self.personal?, seed_of(name, &self.question()?));
        Some(
            self.problem()?
                .generate(self.document.as_deref()?, self.options, level, seed),
        )
    }

    fn mark(
        &self,
        (calculus, term): &(Calculus, Term),
        name: &str,
        given: &Answered,
    ) -> Result<Verdict> {
        let (mut calculus, term, problem) = match self.personal_to(name).transpose()? {
            Some(Generated { document, problem }) => {
                let mut calculus = Calculus::new(self.options);
                let term = calculus.read_as(&document, problem.edition)?.last()?;
                (calculus, term, problem)
            }
            None => (
                calculus.clone(),
                *term,
                self.problem().expect("only exercises are marked"),
            ),
        };
        let exercise = problem.set(&mut calculus, term)?;
        calculus.edition = given.edition;
        exercise.mark(&mut calculus, &given.answer)
    }
}

struct Asked<'a> {
    page: &'a Page,
    /// What a hand-in calls it.
    question: String,
    opened: (Calculus, Term),
}

pub(super) struct LessonSheet<'a> {
    title: &'a str,
    asked: Vec<Asked<'a>>,
    submitters: &'a [String],
}

impl Asked<'_> {
    fn points(&self) -> f64 {
        self.page.points.unwrap_or(USUAL_POINTS)
    }

    fn mark_for(&self, name: &str, given: &Answered) -> Mark {
        match self.page.mark(&self.opened, name, given) {
            Ok(Verdict::Undecided { diagnosis, .. }) => Mark::undecided(diagnosis),
            Ok(Verdict::Right) => Mark::right(self.points()),
            Ok(Verdict::Wrong {
                diagnosis, cause, ..
            }) => Mark::wrong(diagnosis, cause),
            Ok(Verdict::Unfinished) => Mark::wrong("The answer is unfinished.", None),
            Err(error) => Mark::wrong(error.to_string(), None),
        }
    }
}

impl<'a> LessonSheet<'a> {
    pub fn new(lesson: &'a Lesson, submitters: &'a [String]) -> Result<LessonSheet<'a>> {
        let mut asked = Vec::new();
        for page in &lesson.pages {
            if let Some(question) = page.question() {
                asked.push(Asked {
                    page,
                    question,
                    opened: page.open()?,
                });
            }
        }
        Ok(LessonSheet {
            title: &lesson.title,
            submitters,
            asked,
        })
    }

    /// The teacher's copy of a question may have more tests than the student's.
    fn answers(&self, given: &Answered, asked: &Asked) -> bool {
        let is_of_another = || {
            self.asked
                .iter()
                .any(|other| other.question == given.question)
        };
        given.question == asked.question
            || (asked.page.adds_tests_to(&given.question) && !is_of_another())
    }

    /// Who really sent a hand-in, if that is known and is not the name in it.
    fn other_sender(&self, hand_in: &HandIn) -> Option<&str> {
        let is_named = self
            .submitters
            .iter()
            .any(|name| identity(name) == identity(&hand_in.name));
        self.submitters
            .first()
            .filter(|_| !is_named)
            .map(String::as_str)
    }

    fn mark_answer(&self, hand_in: &HandIn, asked: &Asked) -> Mark {
        let Some(given) = hand_in
            .answers
            .iter()
            .find(|given| self.answers(given, asked))
        else {
            return Mark::missing();
        };
        let as_named = asked.mark_for(&hand_in.name, given);
        let Some(sender) = self
            .other_sender(hand_in)
            .filter(|_| asked.page.personal.is_some())
        else {
            return as_named;
        };
        let as_sent = asked.mark_for(sender, given);
        // It may be copied, or its author may go by another form of their name.
        if as_sent.status != MarkStatus::Right && as_named.status == MarkStatus::Right {
            return Mark::undecided(format!(
                "This answers the question for “{}”, and not the one for “{sender}”.",
                hand_in.name
            ));
        }
        as_sent
    }

    fn remark_on(&self, hand_in: &HandIn) -> String {
        let is_stray =
            |given: &&Answered| !self.asked.iter().any(|asked| self.answers(given, asked));
        let mut sentences = Vec::new();
        if let strays @ 1.. = hand_in.answers.iter().filter(is_stray).count() {
            sentences.push(format!(
                "It answers {} that this sheet does not ask.",
                counted(strays, "changed question")
            ));
        }
        if let Some(sender) = self.other_sender(hand_in) {
            sentences.push(format!(
                "It has the name “{}”, and was sent by “{sender}”.",
                hand_in.name
            ));
        }
        sentences.join(" ")
    }
}

impl Sheet for LessonSheet<'_> {
    fn questions(&self) -> Vec<Question> {
        let question = |(number, asked): (usize, &Asked)| Question {
            name: format!("{number}. {}", asked.page.title),
            points: asked.points(),
        };
        (1..).zip(&self.asked).map(question).collect()
    }

    fn mark(&self, file: &str, text: &str) -> MarkedFile {
        let hand_in = match HandIn::read(text) {
            Ok(Some(hand_in)) => hand_in,
            Ok(None) => {
                return MarkedFile::refused(file, file, FileStatus::Foreign, "It is no hand-in.");
            }
            Err(damage) => {
                return MarkedFile::refused(file, file, FileStatus::Damaged, &damage.to_string());
            }
        };
        if hand_in.lesson != self.title {
            let why = format!("It answers “{}”.", hand_in.lesson);
            return MarkedFile::refused(file, &hand_in.name, FileStatus::Foreign, &why);
        }
        let marks = self
            .asked
            .iter()
            .map(|asked| self.mark_answer(&hand_in, asked))
            .collect();
        MarkedFile::marked(file, &hand_in.name, marks, self.remark_on(&hand_in))
    }
}
