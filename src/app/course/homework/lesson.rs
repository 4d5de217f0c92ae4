//! Marks hand-ins against the teacher's own sheet. A hand-in holds answers, and no verdicts.

use super::generate::Generated;
use super::{Answer, Lesson, Page, Verdict};
use lambda_diamond::error::{Result, counted};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Term;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct HandIn {
    pub name: String,
    pub lesson: String,
    /// Each with the question that it answers.
    pub answers: Vec<(String, Answer)>,
}

/// @internal
#[derive(Debug, Serialize, Tsify)]
pub struct Question {
    pub name: String,
    pub points: f64,
}

/// @internal
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(tag = "status", rename_all = "camelCase")]
pub enum Mark {
    Right,
    Wrong {
        message: String,
        cause: Option<&'static str>,
    },
    Missing,
}

/// @internal
#[derive(Debug, Serialize, Tsify)]
#[serde(tag = "status", rename_all = "camelCase")]
pub enum MarkedWork {
    /// One mark for each question.
    Marked {
        marks: Vec<Mark>,
        remark: String,
    },
    Foreign {
        remark: String,
    },
    Damaged {
        remark: String,
    },
}

/// @internal
#[derive(Debug, Serialize, Tsify)]
pub struct Marks {
    pub questions: Vec<Question>,
    pub rows: Vec<MarkedWork>,
}

/// FNV-1a, which unlike the standard library's hash never changes. Case and spacing do not count.
fn seed_of(name: &str, question: &str) -> u64 {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let name = name
        .to_lowercase()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    let bytes = name.bytes().chain(question.bytes());
    bytes.fold(OFFSET, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(PRIME)
    })
}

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

impl Lesson {
    pub fn mark(&self, hand_ins: &[HandIn]) -> Result<Marks> {
        let mut exercises = Vec::new();
        let mut questions = Vec::new();
        for page in &self.pages {
            let Some(question) = page.question() else {
                continue;
            };
            exercises.push((page, question, page.open()?));
            let name = format!("{}. {}", exercises.len(), page.title);
            questions.push(Question {
                name,
                points: page.points.unwrap_or(1.0),
            });
        }
        let row = |hand_in: &HandIn| {
            let is_on_sheet = |(asked, _): &&(String, Answer)| {
                exercises.iter().any(|(_, question, _)| question == asked)
            };
            let strays = hand_in.answers.len() - hand_in.answers.iter().filter(is_on_sheet).count();
            if hand_in.lesson != self.title {
                return MarkedWork::Foreign {
                    remark: format!("It answers “{}”.", hand_in.lesson),
                };
            }
            let mark = |(page, question, opened): &(&Page, String, _)| {
                let Some((_, answer)) = hand_in.answers.iter().find(|(asked, _)| asked == question)
                else {
                    return Mark::Missing;
                };
                match page.mark(opened, &hand_in.name, answer) {
                    Ok(Verdict::Right) => Mark::Right,
                    Ok(Verdict::Wrong {
                        diagnosis, cause, ..
                    }) => Mark::Wrong {
                        message: diagnosis,
                        cause,
                    },
                    Ok(Verdict::Unfinished) => Mark::Wrong {
                        message: "The answer is unfinished.".to_owned(),
                        cause: None,
                    },
                    Err(error) => Mark::Wrong {
                        message: error.to_string(),
                        cause: None,
                    },
                }
            };
            let remark = match strays {
                0 => String::new(),
                _ => format!(
                    "It answers {} that this sheet does not ask.",
                    counted(strays, "changed question")
                ),
            };
            MarkedWork::Marked {
                marks: exercises.iter().map(mark).collect(),
                remark,
            }
        };
        Ok(Marks {
            rows: hand_ins.iter().map(row).collect(),
            questions,
        })
    }
}
