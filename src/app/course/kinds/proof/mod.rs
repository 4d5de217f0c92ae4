//! Fill the holes in a case of a general proof. `@given triangle beta terms` names the lemma, the case and what is left out.

mod filling;

use super::{Drawn, Kind, Set};
use crate::course::claims::as_caption;
use crate::course::exercise::*;
use crate::course::generate::Drawing;
use crate::course::proofs::{forms_of, in_notation, reason_of, set_line, title_of};
use crate::course::writer::Writer;
use crate::prose::{Block, Caption, Prose, caption};
use lambda_diamond::claim::{Formula, Printer};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::proof::{Case, Lemma, Reason, Theory, laboratory, lemmas};
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Path, Store, Term};
use serde::Serialize;
use tsify::Tsify;

pub const KIND: Kind = Kind {
    needs_term: false,
    ..Kind::new("proof", set, draw)
};

/// By level.
const LEFT_OUT: [&str; 3] = ["reasons", "terms", "case"];
const BLANK: &str = "________________";

/// What a student has to supply in a line.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Hole {
    Reason,
    /// The term on the right of its relation.
    Term,
    Line,
}

/// @internal
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct HoledLine {
    /// Neither has what is left out.
    formula: Caption,
    reason: String,
    hole: Option<Hole>,
}

struct FillProof {
    /// It has the case's names, and its lines are tested in it.
    laboratory: Calculus,
    lemma: Lemma,
    case: Case,
    /// The positions of the lines with holes. With none, all lines after the assumptions are left out.
    holes: Vec<(usize, Hole)>,
}

fn set(calculus: &mut Calculus, _: Term, problem: &Problem) -> Set {
    let words = Vec::from_iter(
        problem
            .given("triangle beta terms")?
            .split([' ', ','])
            .filter(|it| !it.is_empty()),
    );
    let word = |nth: usize| words.get(nth).copied().unwrap_or_default();
    let mut all = lemmas(calculus.store.passing());
    all.retain(|it| !it.cases.is_empty());
    let keys = Vec::from_iter(all.iter().map(|it| it.key)).join(", ");
    let lemma = all
        .into_iter()
        .find(|it| it.key == word(0))
        .ok_or_else(|| invalid(format!("@given begins with one of these lemmas: {keys}.")))?;
    // A counterexample with constants would only puzzle, in a case that has none.
    let passing = calculus.store.passing();
    let mut laboratory = match lemma
        .cases
        .iter()
        .any(|it| it.key == word(1) && it.is_about_constants())
    {
        true => laboratory(passing)?,
        false => Calculus::new(Options {
            passing,
            prelude: false,
            ..Options::default()
        }),
    };
    laboratory.store.notation = calculus.store.notation;
    let mut cases = Theory {
        store: &mut laboratory.store,
        without: None,
    }
    .cases(&lemma)?;
    cases.retain(|it| it.count_assumed() < it.lines.len());
    let keys = Vec::from_iter(cases.iter().map(|it| it.key.as_str())).join(", ");
    let mut case = cases
        .into_iter()
        .find(|it| it.key == word(1))
        .ok_or_else(|| invalid(format!("After the lemma comes one of its cases: {keys}.")))?;
    case.cite();
    let proved = case.count_assumed()..case.lines.len();
    // The last line is the goal, which the lemma gives away.
    let has_term =
        |&at: &usize| at + 1 < proved.end && matches!(case.lines[at].formula, Formula::Related(..));
    let holes = match (word(2), word(3).parse::<usize>()) {
        ("case", _) => Vec::new(),
        ("reasons", _) => proved.map(|at| (at, Hole::Reason)).collect(),
        ("terms", _) if proved.clone().any(|at| has_term(&at)) => proved
            .clone()
            .filter(has_term)
            .map(|at| (at, Hole::Term))
            .collect(),
        ("line", Ok(number)) if proved.contains(&number.wrapping_sub(1)) => {
            vec![(number - 1, Hole::Line)]
        }
        _ => {
            return Err(invalid(format!(
                "Last comes what is left out: reasons, case, terms if the case has several lines, or a line from “line {}” to “line {}”.",
                proved.start + 1,
                proved.end
            )));
        }
    };
    Ok(Box::new(FillProof {
        laboratory,
        lemma,
        case,
        holes,
    }))
}

/// Another case of the author's lemma.
fn draw(drawing: &mut Drawing) -> Drawn {
    let authors = drawing.problem.givens.concat();
    let is_authors = |lemma: &Lemma| authors.split([' ', ',']).next() == Some(lemma.key);
    let Some(mut lemma) = lemmas(drawing.store.passing()).into_iter().find(is_authors) else {
        return Ok(None);
    };
    let longest = lemma
        .cases
        .iter()
        .map(|it| it.lines.len())
        .max()
        .unwrap_or(0);
    lemma
        .cases
        .retain(|it| it.lines.len() >= longest.min(2) && !it.is_about_constants());
    let (case, left_out) = (
        drawing.choose(&lemma.cases),
        LEFT_OUT[drawing.level as usize - 1],
    );
    let left_out = if longest < 2 { "case" } else { left_out };
    drawing.problem.givens =
        Vec::from_iter(case.map(|case| format!("{} {} {left_out}", lemma.key, case.key)));
    Ok(Some(drawing.any_term()))
}

impl FillProof {
    fn hole_at(&self, at: usize) -> Option<Hole> {
        self.holes.iter().find(|it| it.0 == at).map(|it| it.1)
    }

    fn shown_lines(&self, store: &mut Store) -> Vec<HoledLine> {
        let count = if self.holes.is_empty() {
            self.case.count_assumed()
        } else {
            self.case.lines.len()
        };
        let line = |at: usize| {
            let (line, hole) = (&self.case.lines[at], self.hole_at(at));
            let formula = match (hole, &line.formula) {
                (Some(Hole::Line), _) => Caption::default(),
                (Some(Hole::Term), Formula::Related(left, sign, _)) => {
                    let sign = sign.spelling(store);
                    Caption::term(format!(
                        "{} {sign}",
                        as_caption(&Printer::restating(store).template(left)).plain()
                    ))
                }
                (_, formula) => set_line(store, formula),
            };
            let reason = if matches!(hole, Some(Hole::Reason | Hole::Line)) {
                String::new()
            } else {
                reason_of(line)
            };
            HoledLine {
                formula,
                reason,
                hole,
            }
        };
        (0..count).map(line).collect()
    }

    /// What fills a hole, as it would be typed.
    fn filling(&self, store: &mut Store, at: usize, hole: Hole) -> String {
        let line = &self.case.lines[at];
        let name = if let Reason::By(name) = line.reason {
            name
        } else {
            ""
        };
        match (hole, &line.formula) {
            (Hole::Reason, _) => name.to_owned(),
            (Hole::Term, Formula::Related(_, _, right)) => {
                as_caption(&Printer::restating(store).template(right)).plain()
            }
            (_, formula) => format!("{} by {name}", set_line(store, formula).plain()),
        }
    }

    fn proved(&self) -> std::ops::Range<usize> {
        self.case.count_assumed()..self.case.lines.len()
    }
}

impl Exercise for FillProof {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        let store = &mut self.laboratory.store.clone();
        let forms = Caption::joined(
            forms_of(&self.case).iter().map(|it| set_line(store, it)),
            " and ",
        );
        let task = caption!(
            "{lemma}: {claim}. {method} The case is: {case}{with}{forms}. {request}",
            lemma = title_of(&self.lemma),
            claim = set_line(store, &self.case.claim),
            method = in_notation(store, self.lemma.method()),
            case = self.lemma.title_of(&self.case.key),
            with = if forms.is_empty() { "" } else { ", with " },
            request = match self.holes.first() {
                Some((_, Hole::Reason)) => "Give the reason for each line.",
                Some((_, Hole::Term)) => "Complete each line.",
                Some((_, Hole::Line)) => "Write the missing line, then “by” and its reason.",
                None => "Write the lines that prove it, each with “by” and its reason.",
            },
            forms,
        );
        Ok(Sheet {
            task,
            lines: Vec::new(),
            input: Input::Writing,
        })
    }

    fn aid(&self, _: &mut Writer) -> Option<Aid> {
        let store = &mut self.laboratory.store.clone();
        // They are sorted from their ends, which keeps the goal from standing last.
        let mut offered = Vec::from_iter(
            self.proved()
                .filter(|_| self.holes.is_empty())
                .map(|at| self.filling(store, at, Hole::Line)),
        );
        offered.sort_by_key(|it| it.chars().rev().collect::<String>());
        let is_about_order = |name: &&str| {
            name.contains("standard")
                || name.contains("→*")
                || name.starts_with("App") && name.len() > 3
        };
        let is_used = |name: &&'static str| {
            self.case
                .lines
                .iter()
                .any(|it| it.reason == Reason::By(name))
        };
        let reasons = self
            .case
            .reasons()
            .into_iter()
            .filter(|it| is_used(it) || !is_about_order(it))
            .collect();
        Some(Aid::Holes {
            lines: self.shown_lines(store),
            reasons,
            offered,
        })
    }

    fn on_paper(&self) -> Prose {
        let row = |(number, line): (usize, HoledLine)| {
            let formula = if matches!(line.hole, Some(Hole::Term | Hole::Line)) {
                line.formula + " " + BLANK
            } else {
                line.formula
            };
            Prose::from(
                formula
                    + format!(
                        " by {}",
                        if line.reason.is_empty() {
                            BLANK
                        } else {
                            &line.reason
                        }
                    )
                    .replace("by by", "by"),
            )
            .after(format!("({number}) ").into())
        };
        let rows: Prose = (1..)
            .zip(self.shown_lines(&mut self.laboratory.store.clone()))
            .map(row)
            .collect();
        Prose(vec![Block::Quote(rows)])
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        self.judge(answer.typed()?).map(|it| it.0)
    }

    fn share(&self, _: &mut Calculus, answer: &Answer) -> Result<f64> {
        self.judge(answer.typed()?).map(|it| it.1)
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let store = &mut self.laboratory.store.clone();
        let holes = if self.holes.is_empty() {
            self.proved().map(|at| (at, Hole::Line)).collect()
        } else {
            self.holes.clone()
        };
        let lines = Vec::from_iter(
            holes
                .into_iter()
                .map(|(at, hole)| format!("{}. {}", at + 1, self.filling(store, at, hole))),
        );
        worked(
            Answer::Typed(lines.join("\n")),
            in_notation(store, self.case.idea.unwrap_or_default()),
        )
    }
}
