//! Flip a reduction across one tile after another, until it is standard. Each tile is the one at the
//! first step that comes too late, and the student finds its other side.

use super::{Drawn, Kind, Needs, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::limits::MAX_ASKED_FLIPS;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::{Calculus, Redexes};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{Progress, RedexSet, check_steps};

pub const KIND: Kind = Kind {
    needs: Needs::Reduction,
    ..Kind::new("flip", set, draw)
};

/// The reduction after some flips.
struct Stage {
    terms: Vec<Term>,
    steps: Vec<Path>,
    /// The position of the term at the top of the next tile, and the redex of its other side.
    flip: Option<(usize, Path)>,
}

struct FlipUntilStandard(Vec<Stage>);

fn stages(store: &mut Store, term: Term, mut steps: Vec<Path>) -> Result<Vec<Stage>> {
    let mut stages = Vec::new();
    while stages.len() <= MAX_ASKED_FLIPS {
        let terms = check_steps(store, term, &steps, "the reduction")?;
        let Some(late) = Progress::of(store, term, &steps)?
            .offences
            .first()
            .map(|it| it.step)
        else {
            stages.push(Stage {
                terms,
                steps,
                flip: None,
            });
            return Ok(stages);
        };
        let (top, early) = (terms[late - 1], RedexSet::single(&steps[late - 1]));
        let redexes = RedexSet::all(store, top)?.paths().to_vec();
        let is_origin = |redex: &Path| {
            let residuals = early.with_residuals(store, top, &RedexSet::single(redex));
            residuals.is_ok_and(|it| it.1.paths() == &steps[late..=late])
        };
        let origin = redexes.into_iter().find(is_origin);
        let origin = origin.ok_or_else(|| invalid("A step that comes too late was made by the one before it, so the two span no tile."))?;
        let (_, rest) = RedexSet::single(&origin).with_residuals(store, top, &early)?;
        let flipped = [
            &steps[..late - 1],
            std::slice::from_ref(&origin),
            rest.paths(),
            &steps[late + 1..],
        ]
        .concat();
        stages.push(Stage {
            terms,
            steps: std::mem::replace(&mut steps, flipped),
            flip: Some((late - 1, origin)),
        });
    }
    Err(invalid(format!(
        "This reduction takes more than {MAX_ASKED_FLIPS} flips."
    )))
}

fn set(calculus: &mut Calculus, term: Term, problem: &Problem) -> Set {
    let stages = stages(&mut calculus.store, term, problem.branches[0].clone())?;
    if stages.len() == 1 {
        return Err(invalid("This reduction is standard already."));
    }
    Ok(Box::new(FlipUntilStandard(stages)))
}

/// Neither the first redex nor the second is right every time.
fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::BUSY, 9);
    let (mut now, mut steps) = (term, Vec::new());
    for _ in 0..3 {
        let Some(path) = drawing.choose(&Redexes::first(drawing.store, now, usize::MAX)) else {
            return Ok(None);
        };
        now = drawing.store.step(now, &path)?;
        steps.push(path);
    }
    let stages = stages(drawing.store, term, steps.clone()).unwrap_or_default();
    let rank = |stage: &Stage| {
        let (top, redex) = stage.flip.as_ref()?;
        Redexes::first(drawing.store, stage.terms[*top], usize::MAX)
            .iter()
            .position(|it| it == redex)
    };
    let ranks: Vec<usize> = stages.iter().filter_map(rank).collect();
    drawing.problem.branches = vec![steps];
    Ok(ranks.iter().any(|&it| it != ranks[0]).then_some(term))
}

impl FlipUntilStandard {
    fn flips(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|it| Some(&it.flip.as_ref()?.1))
    }

    /// How many of some clicks are right, from the first on.
    fn made(&self, clicks: &[Path]) -> usize {
        self.flips()
            .zip(clicks)
            .take_while(|(flip, click)| flip == click)
            .count()
    }
}

impl Exercise for FlipUntilStandard {
    fn sheet(&self, _: &mut Store, clicks: &[Path]) -> Result<Sheet> {
        let Stage { terms, steps, flip } = &self.0[self.made(clicks)];
        let line = |(at, &term): (usize, &Term)| {
            let look = steps.get(at).map_or(Presentation::Given, |it| {
                Presentation::Underlined(vec![it.clone()], at)
            });
            (if at == 0 { "" } else { "→" }, term, look)
        };
        let mut lines: Vec<_> = terms.iter().enumerate().map(line).collect();
        let Some((top, _)) = flip else {
            return Ok(Sheet {
                task: "The reduction is standard now.".into(),
                lines,
                input: Input::Steps,
            });
        };
        lines.push(("Flip", terms[*top], Presentation::Open));
        let task = format!(
            "Flip this reduction until it is standard. Step {} should come before step {}. In the last line, click the redex that it comes from.",
            top + 2,
            top + 1
        );
        Ok(Sheet {
            task: task.into(),
            lines,
            input: Input::Steps,
        })
    }

    fn mark(&self, _: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let clicks = answer.picked()?;
        match self.made(clicks) {
            made if made < clicks.len() => wrong(
                "The later step does not come from that redex. Follow each redex through the earlier step.",
            ),
            made if made + 1 < self.0.len() => Ok(Verdict::Unfinished),
            _ => Ok(Verdict::Right),
        }
    }

    fn clicks_that_count(&self, clicks: &[Path]) -> usize {
        self.made(clicks)
    }

    fn solve(&self, _: &mut Writer) -> Result<Worked> {
        let words = "Each time, take the redex whose residual the later step contracts. The earlier step then follows, once in each of its copies.";
        worked(Answer::Picked(self.flips().cloned().collect()), words)
    }
}
