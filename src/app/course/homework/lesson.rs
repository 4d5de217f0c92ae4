//! Marks hand-ins against a lesson whose exercises are the questions.

use super::hand_in::{Answered, HandIn};
use super::marks::{FileStatus, Mark, MarkStatus, MarkedFile, Question, Sheet};
use super::names::{digest_of, identity, may_be_one, seed_of, unicode_forms};
use crate::course::exercise::{Exercise, UNREADABLE};
use crate::course::generate::Generated;
use crate::course::remarks::mark_as_meant;
use crate::course::{Lesson, Page, Problem, Verdict, Writer, wording};
use crate::prose::{Prose, caption};
use lambda_diamond::error::{Result, counted, excerpt, invalid};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Term;

const USUAL_POINTS: f64 = 1.0;
const HUNDREDTHS: f64 = 100.0;

impl Page {
    /// The exercise that a student of this name gets, if each gets their own.
    pub(crate) fn personal_to(&self, name: &str) -> Option<Result<Generated>> {
        let (level, seed) = (self.personal?, seed_of(name, &self.question()?));
        Some(self.problem()?.generate(
            self.document.as_deref().unwrap_or_default(),
            self.options,
            level,
            seed,
        ))
    }

    /// `opened` is the page's own calculus and term.
    pub(crate) fn posed_to(
        &self,
        name: &str,
        opened: &(Calculus, Term),
    ) -> Result<(Calculus, Term, Problem)> {
        let Some(Generated { document, problem }) = self.personal_to(name).transpose()? else {
            let problem = self
                .problem()
                .ok_or_else(|| invalid("This page has no exercise."))?;
            return Ok((opened.0.clone(), opened.1, problem));
        };
        let mut calculus = Calculus::new(self.options);
        let term = calculus.read_as(&document, problem.edition)?.last()?;
        Ok((calculus, term, problem))
    }

    pub(crate) fn worth(&self) -> f64 {
        self.points.unwrap_or(USUAL_POINTS)
    }
}

struct Asked<'a> {
    page: &'a Page,
    /// Such as `4b`.
    number: String,
    /// The words of the page, after those of the question that it is a part of.
    words: Prose,
    /// What a hand-in calls it.
    question: String,
    opened: (Calculus, Term),
}

pub(super) struct LessonSheet<'a> {
    lesson: &'a Lesson,
    asked: Vec<Asked<'a>>,
    questions: Vec<Question>,
    submitters: &'a [String],
}

impl Asked<'_> {
    fn text(&self, exercise: &dyn Exercise, writer: &mut Writer) -> Result<Prose> {
        let mut words = self.words.clone();
        if let Some(definitions) = self.page.definitions() {
            words.add(Prose::document(&definitions));
        }
        words.add(wording::question(exercise, writer)?);
        words.add(self.page.calculus_in_words().unwrap_or_default());
        Ok(words)
    }

    /// Nothing unless the sheet allows a solution, and one is known.
    fn model(&self, exercise: &dyn Exercise, writer: &mut Writer) -> Prose {
        let mut model = Prose::default();
        if let Some(Ok(worked)) = self.page.has_model_answer().then(|| exercise.solve(writer)) {
            let answer = wording::answer(exercise, writer, &worked.answer).unwrap_or_default();
            if !answer.is_empty() {
                model.add(Prose::document(&answer));
            }
            model.add(worked.words);
        }
        model
    }

    fn question(&self) -> Result<Question> {
        let (mut calculus, term) = self.opened.clone();
        let problem = self
            .page
            .problem()
            .ok_or_else(|| invalid("This page has no exercise."))?;
        let exercise = problem.set(&mut calculus, term)?;
        let has_shared_term = problem.kind.needs_term && self.page.personal.is_none();
        let writer = &mut Writer::new(&mut calculus, term);
        Ok(Question {
            name: format!("{}. {}", self.number, self.page.title),
            fingerprints: (self.page.untitled(&self.question).into_iter())
                .chain(self.page.questions_with_fewer_tests())
                .map(|it| digest_of(&it))
                .collect(),
            points: self.page.worth(),
            text: self.text(&*exercise, writer)?,
            model: if self.page.personal.is_none() {
                self.model(&*exercise, writer)
            } else {
                Prose::default()
            },
            document: self.page.document.clone().filter(|_| has_shared_term),
            passing: self.page.options.passing,
        })
    }

    fn try_to_mark(
        &self,
        name: &str,
        Answered {
            answer, edition, ..
        }: &Answered,
    ) -> Result<Mark> {
        let (mut calculus, term, problem) = self.page.posed_to(name, &self.opened)?;
        let exercise = problem.set(&mut calculus, term)?;
        // An answer's definitions stay in the calculus that reads it.
        let needs_spare = self.page.gives_partial_credit
            || self.page.personal.is_some()
            || answer.typed().is_err();
        let mut spare = needs_spare.then(|| calculus.clone());
        calculus.edition = *edition;
        let mut mark = match mark_as_meant(&*exercise, &mut calculus, answer)? {
            Verdict::Undecided { diagnosis, .. } => Mark::undecided(diagnosis),
            Verdict::Right => Mark::right(self.page.worth()),
            // The student got no warning, or the part that is right cannot be told.
            Verdict::Wrong {
                diagnosis,
                cause: Some(UNREADABLE),
                ..
            } if self.page.withholds || self.page.gives_partial_credit => {
                Mark::undecided(caption!("It cannot be read. {diagnosis}", diagnosis))
            }
            Verdict::Wrong {
                diagnosis, cause, ..
            } => Mark::wrong(diagnosis, cause),
            Verdict::Unfinished => Mark::wrong("The answer is unfinished.", None),
        };
        let Some(spare) = &mut spare else {
            return Ok(mark.of(answer.typed()?.trim().to_owned()));
        };
        let writer = &mut Writer::new(spare, term);
        mark = mark.of(wording::answer(&*exercise, writer, answer)?);
        if answer.typed().is_err() {
            // Two places that look alike are different answers.
            mark.key = serde_json::json!(answer).to_string();
        }
        if self.page.personal.is_some() {
            mark.asked = self.text(&*exercise, writer)?;
            mark.key = format!(
                "{}\n{}",
                wording::question(&*exercise, writer)?
                    .marked()
                    .replace("\n\n", " "),
                mark.key
            );
        }
        if self.page.personal.is_some() && mark.status != MarkStatus::Right {
            mark.model = self.model(&*exercise, writer);
        }
        if self.page.gives_partial_credit && mark.status == MarkStatus::Wrong {
            spare.edition = *edition;
            let score = self.page.worth() * exercise.share(spare, answer).unwrap_or(0.0);
            mark.score = (score * HUNDREDTHS).round() / HUNDREDTHS;
        }
        Ok(mark)
    }

    /// A personal question was made from one of some names, and it is not known from which.
    fn mark_for_any(&self, names: &[&str], given: &Answered) -> Mark {
        let as_typed = self.mark_for(names[0], given);
        if self.page.personal.is_none() || as_typed.status == MarkStatus::Right {
            return as_typed;
        }
        let mut others = Vec::from_iter(
            names
                .iter()
                .flat_map(|it| unicode_forms(it))
                .filter(|it| it != names[0]),
        );
        others.dedup();
        let mut marks = others.iter().map(|name| self.mark_for(name, given));
        marks
            .find(|it| it.status == MarkStatus::Right)
            .unwrap_or(as_typed)
    }

    fn mark_for(&self, name: &str, given: &Answered) -> Mark {
        self.try_to_mark(name, given).unwrap_or_else(|error| {
            Mark::wrong(error.to_string(), None).of(given
                .answer
                .typed()
                .unwrap_or_default()
                .to_owned())
        })
    }
}

impl<'a> LessonSheet<'a> {
    pub fn new(lesson: &'a Lesson, submitters: &'a [String]) -> Result<LessonSheet<'a>> {
        let mut asked = Vec::new();
        for (page, number) in lesson.pages.iter().zip(lesson.numbers()) {
            if let Some((question, number)) = page.question().zip(number) {
                let stem = page.part_of.map(|at| lesson.pages[at].words());
                asked.push(Asked {
                    page,
                    number,
                    words: stem.into_iter().chain([page.words()]).collect(),
                    question,
                    opened: page.open()?,
                });
            }
        }
        Ok(LessonSheet {
            lesson,
            submitters,
            questions: asked.iter().map(Asked::question).collect::<Result<_>>()?,
            asked,
        })
    }

    /// The teacher's copy of a question may have more tests than the student's.
    fn answers(&self, given: &Answered, asked: &Asked) -> bool {
        let is_retitled = || {
            let Some(words) = asked.page.untitled(&given.question) else {
                return false;
            };
            let has_them = |it: &&Asked| it.page.untitled(&it.question).as_ref() == Some(&words);
            has_them(&asked) && self.asked.iter().filter(has_them).count() == 1
        };
        let is_of_another = || {
            self.asked
                .iter()
                .any(|other| other.question == given.question)
        };
        given.question == asked.question
            || ((asked.page.adds_tests_to(&given.question) || is_retitled()) && !is_of_another())
    }

    /// Who really sent a hand-in, if that is known and is not the name in it.
    fn other_sender(&self, hand_in: &HandIn) -> Option<&str> {
        let is_named = self
            .submitters
            .iter()
            .any(|name| may_be_one(&hand_in.name, name));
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
        let senders = self
            .submitters
            .iter()
            .filter(|it| may_be_one(&hand_in.name, it));
        let names = Vec::from_iter(
            [&hand_in.name]
                .into_iter()
                .chain(senders)
                .map(String::as_str),
        );
        let as_named = asked.mark_for_any(&names, given);
        let Some(sender) = self
            .other_sender(hand_in)
            .filter(|_| asked.page.personal.is_some())
        else {
            return as_named;
        };
        let as_sent = asked.mark_for_any(&[sender], given);
        // It may be copied, or its author may go by another form of their name.
        if as_sent.status != MarkStatus::Right && as_named.status == MarkStatus::Right {
            return Mark::undecided(format!(
                "This answers the question for “{}”, and not the one for “{sender}”.",
                excerpt(&hand_in.name)
            ))
            .of(as_named.answer);
        }
        as_sent
    }

    /// Whether it has answers, and all are to this sheet's questions.
    fn has_only_own_answers(&self, hand_in: &HandIn) -> bool {
        let is_own = |given| self.asked.iter().any(|asked| self.answers(given, asked));
        !hand_in.answers.is_empty() && hand_in.answers.iter().all(is_own)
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
                excerpt(&hand_in.name)
            ));
        }
        sentences.join(" ")
    }
}

impl Sheet for LessonSheet<'_> {
    fn questions(&self) -> Vec<Question> {
        self.questions.clone()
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
        let (name, title) = (excerpt(&hand_in.name), excerpt(&hand_in.lesson));
        let is_own = hand_in.id.as_ref().unwrap_or(&hand_in.lesson) == self.lesson.identity();
        // Where one of the two has no `@id`, only the questions can show that the sheet was renamed.
        let has_ids = hand_in.id.is_some() && self.lesson.id.is_some();
        if !is_own && (has_ids || !self.has_only_own_answers(&hand_in)) {
            let another = if hand_in.lesson == self.lesson.title {
                "another sheet with the title "
            } else {
                ""
            };
            return MarkedFile::refused(
                file,
                &name,
                FileStatus::Foreign,
                &format!("It answers {another}“{title}”."),
            );
        }
        let marks = self
            .asked
            .iter()
            .map(|asked| self.mark_answer(&hand_in, asked))
            .collect();
        let mut row = MarkedFile::marked(file, &name, marks, self.remark_on(&hand_in));
        row.student = identity(&name);
        if !is_own && hand_in.lesson != self.lesson.title {
            row.add_remark(&format!(
                "It answers these questions under the title “{title}”."
            ));
            row.other_title = Some(title);
        }
        row
    }
}
