//! Reads what a student has put into the holes of a proof, and judges it. Any filling that follows is right.

use super::{FillProof, Hole};
use crate::course::claims::{as_caption, set_terms};
use crate::course::exercise::{Verdict, share_of, unreadable, wrong};
use crate::course::proofs::set_line;
use crate::prose::{Caption, caption};
use lambda_diamond::claim::{Assignment, Budget, Formula, Printer};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::proof::{Case, Flaw, Line, Reason, Theory};
use lambda_diamond::reduce::Calculus;

/// Of a case that a student writes.
const MOST_LINES: usize = 24;
const SEARCH: Budget = Budget {
    listed: 3_000,
    random: 300,
    ..Budget::BRIEF
};
/// The words of a reason that tell it from no other.
const FILLERS: [&str; 12] = [
    "complete",
    "the",
    "a",
    "of",
    "def",
    "definition",
    "lemma",
    "rule",
    "induction",
    "inductive",
    "line",
    "lines",
];

/// A line of the answer, with the number that it begins with.
fn numbered(line: &str) -> (Option<usize>, &str) {
    let line = line.trim().trim_start_matches("by ");
    let digits = line.trim_start_matches('(');
    let rest = digits.trim_start_matches(|it: char| it.is_ascii_digit());
    match digits[..digits.len() - rest.len()].parse() {
        Ok(number) => (
            Some(number),
            rest.trim_start_matches(['.', ':', ')']).trim(),
        ),
        Err(_) => (None, line),
    }
}

fn key_words(reason: &str) -> Vec<String> {
    let reason = reason.to_lowercase().replace('\'', "’").replace("->", "→");
    let spelled = |word: &str| match word {
        "beta" => "β".to_owned(),
        "delta" => "δ".to_owned(),
        "xi" => "ξ".to_owned(),
        "ih" => "hypothesis".to_owned(),
        "cdev" | "*" | "m*" => "development".to_owned(),
        other => other.to_owned(),
    };
    let words = reason
        .split([' ', ',', '.', '(', ')'])
        .take_while(|&it| it != "for");
    let is_telling = |word: &&str| {
        !word.is_empty()
            && !FILLERS.contains(word)
            && *word != "and"
            && word.parse::<usize>().is_err()
    };
    words.filter(is_telling).map(spelled).collect()
}

/// “substitution” may mean the definition or the lemma. It is taken as the one by which the line follows.
fn give_reason(case: &mut Case, at: usize, text: &str) -> Result<()> {
    let says = |word: &str| text.to_lowercase().contains(word);
    let is_meant = |name: &&str| {
        key_words(name) == key_words(text)
            && (!says("def") || name.contains("def"))
            && !(says("lemma") && name.contains("def"))
    };
    let names = Vec::from_iter(case.reasons().into_iter().filter(is_meant));
    if names.is_empty() {
        return Err(invalid(format!(
            "“{}” is no reason here. These are: {}.",
            excerpt(text.trim()),
            case.reasons().join(", ")
        )));
    }
    let cited = Vec::from_iter(
        text.split(|it: char| !it.is_ascii_digit())
            .filter_map(|it| it.parse::<usize>().ok()?.checked_sub(1))
            .take(MOST_LINES),
    );
    case.lines[at].cited = Some(cited).filter(|it| !it.is_empty());
    for name in names {
        case.lines[at].reason = Reason::By(name);
        if case.follows(at) {
            break;
        }
    }
    Ok(())
}

fn fill(calculus: &mut Calculus, case: &mut Case, at: usize, hole: Hole, text: &str) -> Result<()> {
    let store = &mut calculus.store;
    let text = text.split("-- ").next().unwrap_or_default();
    let (formula, reason) = match (hole, &case.lines[at].formula) {
        (Hole::Reason, _) => return give_reason(case, at, text.trim_start_matches("by ")),
        (Hole::Term, Formula::Related(left, sign, _)) => {
            let sign = sign.spelling(store);
            let start = format!(
                "{} {sign}",
                as_caption(&Printer::restating(store).template(left)).plain()
            );
            // The whole line may be written out.
            let whole = Theory {
                store,
                without: None,
            }
            .read_answer(text)
            .ok();
            (
                if whole.is_some() {
                    text.to_owned()
                } else {
                    format!("{start} {text}")
                },
                None,
            )
        }
        _ => {
            let (formula, reason) = text
                .split_once(" by ")
                .ok_or_else(|| invalid("After the formula, write “by” and its reason."))?;
            (formula.to_owned(), Some(reason))
        }
    };
    case.lines[at].formula = Theory {
        store,
        without: None,
    }
    .read_answer(&formula)?;
    reason.map_or(Ok(()), |reason| give_reason(case, at, reason))
}

/// A false line gets a counterexample, and any other is told that it does not follow.
fn objection(calculus: &mut Calculus, case: &Case, at: usize) -> Caption {
    let (number, claim) = (at + 1, case.as_claim(at));
    let reason = if let Reason::By(name) = case.lines[at].reason {
        name
    } else {
        ""
    };
    let has_few_letters = claim.choices.len() <= lambda_diamond::limits::MAX_CLAIM_LETTERS + 4;
    match has_few_letters
        .then(|| calculus.refute_within(&claim, SEARCH).terms)
        .flatten()
    {
        Some(terms) => {
            let store = &mut calculus.store;
            let terms = Assignment(
                terms
                    .into_iter()
                    .map(|(name, term)| (store.symbol(&name), term))
                    .collect(),
            );
            caption!(
                "Line {number} is false, read as {line}. Take {terms}.",
                number,
                line = set_line(store, &case.lines[at].formula),
                terms = set_terms(store, &terms, |store| Printer::restating(store))
            )
        }
        None => {
            let lines = if case.lines[at].cited.is_some() {
                "the lines that it cites"
            } else {
                "the lines before it"
            };
            caption!(
                "Line {number} may be true, but “{reason}” does not give it from {lines}.",
                number,
                reason,
                lines
            )
        }
    }
}

fn diagnosis(
    calculus: &mut Calculus,
    case: &Case,
    flaw: Flaw,
    is_students: impl Fn(usize) -> bool,
) -> Caption {
    match flaw {
        Flaw::Line(at) if is_students(at) => objection(calculus, case, at),
        Flaw::Line(at) => format!(
            "Your lines follow, but they are not what line {} needs.",
            at + 1
        )
        .into(),
        _ => caption!(
            "Each line follows, but they have not come to {goal} yet.",
            goal = set_line(&mut calculus.store, case.claim.conclusion())
        ),
    }
}

impl FillProof {
    /// With the share of the points that it has earned.
    pub(super) fn judge(&self, typed: &str) -> Result<(Verdict, f64)> {
        let calculus = &mut self.laboratory.clone();
        let mut blank = self.case.clone();
        blank.lines.iter_mut().for_each(|line| line.cited = None);
        let is_comment =
            |line: &&str| line.trim().is_empty() || line.trim_start().starts_with("--");
        let answers = Vec::from_iter(typed.lines().filter(|it| !is_comment(it)).map(numbered));
        if answers.len() > MOST_LINES {
            return Ok((
                unreadable(format!("A case may have up to {MOST_LINES} lines."))?,
                0.0,
            ));
        }
        if self.holes.is_empty() {
            return self.judge_case(calculus, blank, &answers);
        }
        let (mut whole, mut complaint, mut right) = (blank.clone(), None, 0);
        for (nth, &(at, hole)) in self.holes.iter().enumerate() {
            let by_number = answers.iter().find(|it| it.0 == Some(at + 1));
            let text = by_number
                .or(answers.get(nth).filter(|it| it.0.is_none()))
                .map_or("", |it| it.1);
            let mut alone = blank.clone();
            let filled = if text.is_empty() {
                Err(invalid("It is not filled in yet."))
            } else {
                fill(calculus, &mut alone, at, hole, text)
            };
            match filled {
                Ok(()) => right += usize::from(alone.flaw().is_none()),
                Err(error) => _ = complaint.get_or_insert(format!("Line {}: {error}", at + 1)),
            }
            if complaint.is_none() {
                fill(calculus, &mut whole, at, hole, text)?;
            }
        }
        let verdict = match (complaint, whole.flaw()) {
            (Some(complaint), _) => unreadable(complaint)?,
            (None, Some(flaw)) => wrong(diagnosis(calculus, &whole, flaw, |at| {
                self.hole_at(at).is_some()
            }))?,
            (None, None) => Verdict::Right,
        };
        Ok((
            verdict,
            share_of(right.min(self.holes.len() - 1), self.holes.len()),
        ))
    }

    fn judge_case(
        &self,
        calculus: &mut Calculus,
        mut case: Case,
        answers: &[(Option<usize>, &str)],
    ) -> Result<(Verdict, f64)> {
        let (assumed, mut complaint) = (case.count_assumed(), None);
        case.lines.truncate(assumed);
        for (_, text) in answers {
            let at = case.lines.len();
            case.lines.push(Line {
                formula: Formula::And(Vec::new()),
                reason: Reason::By(""),
                cited: None,
            });
            if let Err(error) = fill(calculus, &mut case, at, Hole::Line, text) {
                complaint.get_or_insert(format!("Line {}: {error}", at + 1));
            }
        }
        let sound = Vec::from_iter(
            (assumed..case.lines.len())
                .filter(|&at| case.follows(at))
                .map(|at| case.expanded(&case.lines[at].formula)),
        );
        let right = self
            .proved()
            .filter(|&at| sound.contains(&case.expanded(&self.case.lines[at].formula)))
            .count();
        let verdict = match (complaint, case.flaw()) {
            (Some(complaint), _) => unreadable(complaint)?,
            (None, Some(flaw)) => wrong(diagnosis(calculus, &case, flaw, |_| true))?,
            (None, None) => Verdict::Right,
        };
        Ok((
            verdict,
            share_of(right.min(self.proved().len() - 1), self.proved().len()),
        ))
    }
}
