//! What the teacher has decided, and the file that keeps it. See docs/formats.md.
//!
//! A marking is a list of changes, each with its time. So any two can be put together, in any order: those of
//! two tabs, or an older file and the browser's own.

use super::marks::{Marked, MarkedFile, Question};
use lambda_diamond::error::{Result, excerpt, invalid};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, Serialize};
use tsify::Tsify;

pub(super) const FORMAT: &str = "lambda-diamond marking";
const VERSION: u32 = 2;

/// A change to a score or a comment. It is about an answer, so it holds for a late hand-in with the same one,
/// and for no answer that has changed.
/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Decision {
    pub question: String,
    #[tsify(optional)]
    pub fingerprint: Option<String>,
    /// The `key` of a mark.
    pub answer: String,
    /// Without one it is for all who gave this answer.
    #[tsify(optional)]
    pub student: Option<String>,
    /// The hand-in that it was made on. While that is there, the decision stays with it, whoever has the same name.
    #[tsify(optional)]
    pub file: Option<String>,
    /// Left out, it is not changed. Null takes it back.
    #[serde(
        default,
        deserialize_with = "even_if_null",
        skip_serializing_if = "Option::is_none"
    )]
    #[tsify(optional, type = "number | null")]
    pub score: Option<Option<f64>>,
    /// Left out, it is not changed.
    #[tsify(optional)]
    pub comment: Option<String>,
    /// In milliseconds. Version 1 has none, and counts as earliest.
    #[serde(default)]
    pub time: f64,
}

fn even_if_null<'de, D: Deserializer<'de>>(
    source: D,
) -> std::result::Result<Option<Option<f64>>, D::Error> {
    Option::deserialize(source).map(Some)
}

/// The teacher's word on whose a file is.
/// @internal
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Assignment {
    /// Its path within any zip, and a hash of its text.
    pub file: String,
    pub digest: String,
    /// A student on the class list, or any name. Empty takes it back.
    pub to: String,
    pub time: f64,
}

/// @internal
#[derive(Serialize, Deserialize, Tsify)]
pub struct Marking {
    pub format: String,
    pub version: u32,
    /// The sheet's identity.
    pub sheet: String,
    pub decisions: Vec<Decision>,
    #[serde(default)]
    pub assignments: Vec<Assignment>,
}

/// What stands of the decisions for a group, or for one student.
/// @internal
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Ruling {
    pub score: Option<f64>,
    pub comment: String,
}

impl Ruling {
    pub(super) fn follow(&mut self, decision: &Decision) {
        self.score = decision.score.unwrap_or(self.score);
        if let Some(comment) = &decision.comment {
            self.comment.clone_from(comment);
        }
    }
}

impl Decision {
    /// Its question may have another number or title by now. Another question may have taken its name.
    pub(super) fn question_among<'a>(&self, questions: &'a [Question]) -> Option<&'a Question> {
        let is_named = |it: &&Question| it.name == self.question;
        let Some(fingerprint) = &self.fingerprint else {
            return questions.iter().find(is_named);
        };
        let mut same = questions
            .iter()
            .filter(|it| it.fingerprints.contains(fingerprint));
        same.clone().find(is_named).or(same.next())
    }
}

impl Assignment {
    /// The command sees folders that the page does not.
    pub(super) fn is_of(&self, row: &MarkedFile) -> bool {
        let is_end_of = |end: &str, path: &str| {
            path.strip_suffix(end)
                .is_some_and(|it| it.is_empty() || it.ends_with(['/', '\\']))
        };
        self.digest == row.digest
            && (is_end_of(&self.file, &row.file) || is_end_of(&row.file, &self.file))
    }
}

impl Marking {
    fn read(text: &str, marked: &Marked) -> Result<Marking> {
        let marking: Marking = serde_json::from_str(text)
            .map_err(|_| invalid("The file of your marking is damaged."))?;
        if marking.format != FORMAT || marking.version > VERSION {
            return Err(invalid(
                "The file of your marking needs a newer release of Lambda Diamond.",
            ));
        }
        // A sheet without an `@id` may have been renamed.
        let asks = |it: &Decision| {
            it.fingerprint.is_some() && it.question_among(&marked.questions).is_some()
        };
        let is_renamed = marked.id == marked.title && marking.decisions.iter().any(asks);
        if marking.sheet != marked.id && !is_renamed {
            return Err(invalid(format!(
                "This marking is that of another sheet, “{}”, and not of “{}”.",
                excerpt(&marking.sheet),
                marked.title
            )));
        }
        Ok(marking)
    }

    /// All the changes of some files, oldest first, each under the present name of its question.
    pub(super) fn of(texts: &[String], marked: &Marked) -> Result<Marking> {
        let (mut decisions, mut assignments) = (Vec::new(), Vec::new());
        for text in texts {
            let marking = Marking::read(text, marked)?;
            decisions.extend(marking.decisions);
            assignments.extend(marking.assignments);
        }
        for decision in &mut decisions {
            if let Some(question) = decision.question_among(&marked.questions) {
                decision.question.clone_from(&question.name);
                decision.fingerprint = question.fingerprints.first().cloned();
            }
        }
        decisions.sort_by(|a, b| a.time.total_cmp(&b.time));
        assignments.sort_by(|a, b| a.time.total_cmp(&b.time));
        Ok(Marking {
            format: FORMAT.to_owned(),
            version: VERSION,
            sheet: marked.id.clone(),
            decisions: without_outdated(decisions),
            assignments,
        })
    }
}

/// Drops each change that later ones have overruled.
fn without_outdated(mut decisions: Vec<Decision>) -> Vec<Decision> {
    let mut seen = FxHashSet::default();
    for it in decisions.iter_mut().rev() {
        let about = (
            it.question.clone(),
            it.fingerprint.clone(),
            it.answer.clone(),
            it.student.clone(),
            it.file.clone(),
        );
        it.score = it.score.filter(|_| seen.insert((about.clone(), "score")));
        it.comment = it
            .comment
            .take()
            .filter(|_| seen.insert((about, "comment")));
    }
    decisions.retain(|it| it.score.is_some() || it.comment.is_some());
    decisions
}
