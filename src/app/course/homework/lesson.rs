//! Marks hand-ins against a lesson whose exercises are the questions.

use super::hand_in::HandIn;
use super::marks::{FileStatus, Mark, MarkedFile, Question, Sheet};
use super::student::seed_of;
use crate::course::generate::Generated;
use crate::course::{Answer, Lesson, Page, Verdict};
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
        answer: &Answer,
    ) -> Result<Verdict> {
        let (mut calculus, term, problem) = match self.personal_to(name).transpose()? {
            Some(Generated { document, problem }) => {
                let mut calculus = Calculus::new(self.options);
                let term = calculus.term(&document)?;
                (calculus, term, problem)
            }
            None => (
                calculus.clone(),
                *term,
                self.problem().expect("only exercises are marked"),
            ),
        };
        problem
            .set(&mut calculus, term)?
            .mark(&mut calculus, answer)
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
}

impl Asked<'_> {
    fn points(&self) -> f64 {
        self.page.points.unwrap_or(USUAL_POINTS)
    }

    fn mark(&self, hand_in: &HandIn) -> Mark {
        let Some(given) = hand_in
            .answers
            .iter()
            .find(|it| it.question == self.question)
        else {
            return Mark::missing();
        };
        match self.page.mark(&self.opened, &hand_in.name, &given.answer) {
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
    pub fn new(lesson: &'a Lesson) -> Result<LessonSheet<'a>> {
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
            asked,
        })
    }

    fn remark_on(&self, hand_in: &HandIn) -> String {
        let is_asked = |question: &str| self.asked.iter().any(|it| it.question == question);
        match hand_in
            .answers
            .iter()
            .filter(|it| !is_asked(&it.question))
            .count()
        {
            0 => String::new(),
            strays => format!(
                "It answers {} that this sheet does not ask.",
                counted(strays, "changed question")
            ),
        }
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
            .map(|asked| asked.mark(&hand_in))
            .collect();
        MarkedFile::marked(file, &hand_in.name, marks, self.remark_on(&hand_in))
    }
}
