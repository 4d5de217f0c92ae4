//! A theorem without one of its ingredients, tried on the current term.

use super::general::{ProofSheet, refused_case};
use super::slate::{GIVEN, OTHER, Slate, arrow};
use crate::prose::{Caption, caption};
use crate::scene::Stroke::{Many, Parallel, Step};
use crate::scene::layout::{Arrow, Room};
use crate::scene::{Ink, Stroke};
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::history::moves::Move;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::theory::proofs::{self, Failure, Ingredient};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
pub struct BrokenRequest {
    pub moves: Vec<Move>,
    pub without: String,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct BrokenView {
    /// What is different in the broken calculus.
    change: Caption,
    /// What to hunt for.
    question: &'static str,
    is_counterexample: bool,
    words: Caption,
    picture: Picture,
    /// The case of the general proof that has a line which no longer follows, under its title.
    refused: Option<(String, ProofSheet)>,
}

fn named(name: &str) -> Result<Ingredient> {
    Ingredient::named(name).ok_or_else(|| invalid("There is no such ingredient."))
}

fn draw(without: Ingredient, failure: &Failure, slate: &mut Slate) {
    let failing = |stroke, caption: &str| Arrow::new(stroke, Ink::WARNING, caption);
    let [left, right] = failure.sides;
    let stroke = match without {
        Ingredient::ParallelSteps => Step,
        Ingredient::NestedRedexes => Parallel,
        Ingredient::ReductionUnderLambda | Ingredient::Renaming => Many,
        Ingredient::Occurrences => {
            let [before, after] = failure.labels.map(|label| format!("label {label}"));
            let top = slate.term("", failure.top, (1, 0));
            let (side, bottom) = (slate.term("", left, (-1, 1)), slate.term("", right, (1, 2)));
            slate.join(top, bottom, arrow(Parallel, GIVEN, before));
            slate.join(top, side, arrow(Step, OTHER, "the root"));
            return slate.join(side, bottom, failing(Parallel, &after));
        }
        Ingredient::FirstCorrection | Ingredient::SecondCorrection => {
            let x = slate.term("X", failure.top, (1, 0));
            let (reduct, cdev) = (
                slate.term("X′", left, (-1, 1)),
                slate.term("cdev X", right, (1, 2)),
            );
            slate.join(x, reduct, arrow(Parallel, GIVEN, ""));
            return slate.join(reduct, cdev, failing(Stroke::Dotted, "no parallel step"));
        }
    };
    let top = slate.term("", failure.top, (0, 0));
    let (left, right) = (slate.term("", left, (-2, 1)), slate.term("", right, (2, 1)));
    slate.join(top, left, arrow(stroke, GIVEN, ""));
    slate.join(top, right, arrow(stroke, OTHER, ""));
    let gap = if stroke == Many {
        "never meet"
    } else {
        "no diamond"
    };
    slate.join(left, right, failing(Stroke::Dotted, gap));
}

fn explain(without: Ingredient, failure: &Failure, slate: &mut Slate) -> Caption {
    let [left, right] = failure.sides.map(|it| slate.quote(it));
    match without {
        Ingredient::ParallelSteps => caption!(
            "No term is within one step of both {left} and {right}: each copy of the argument needs a step of its own.",
            left,
            right
        ),
        Ingredient::NestedRedexes => caption!(
            "No term is within one such step of both {left} and {right}: substitution has put one redex inside another.",
            left,
            right
        ),
        Ingredient::ReductionUnderLambda => caption!(
            "Neither {left} nor {right} can make a step now, and they differ: the argument has landed under a λ.",
            left,
            right
        ),
        Ingredient::Renaming => caption!(
            "{left} and {right} are two different normal forms: one order of substituting captures a variable, and the other does not.",
            left,
            right
        ),
        Ingredient::Occurrences => caption!(
            "The label of the step on all of {top} is {before}. After the root has been taken out it is {after}, and has not fallen. So nothing says that the work ends.",
            top = slate.quote(failure.top),
            before = failure.labels[0],
            after = failure.labels[1]
        ),
        Ingredient::FirstCorrection => caption!(
            "No parallel step leads from {left} to {right}: the rule δ gives its result, and cannot go on inside it.",
            left,
            right
        ),
        Ingredient::SecondCorrection => caption!(
            "No parallel step leads from {left} to {right}: the step has contracted what was no redex yet, and the complete development has not.",
            left,
            right
        ),
    }
}

pub(in crate::session) fn broken(
    session: &mut Session,
    request: BrokenRequest,
) -> Result<BrokenView> {
    let (term, without) = (session.go_to(&request.moves)?, named(&request.without)?);
    let mut calculus = session.scratch();
    let failure = without.failure(&mut calculus.store, term, true)?;
    let mut slate = Slate::new(&mut calculus, &session.display);
    let words = match &failure {
        Some(failure) => {
            draw(without, failure, &mut slate);
            explain(without, failure, &mut slate)
        }
        None => {
            slate.term("", term, (0, 0));
            "Nothing fails on this term as it stands. Type another one, and it is tried at once."
                .into()
        }
    };
    let refused = refused_case(&mut slate, without)?;
    let picture = slate.picture(
        &format!("A broken calculus. {}", words.plain()),
        request.room,
    )?;
    Ok(BrokenView {
        change: Caption::with_terms(without.change()),
        question: without.challenge(),
        is_counterexample: failure.is_some(),
        words,
        picture,
        refused,
    })
}

/// A document with a counterexample, and whether it is a smallest one.
pub(in crate::session) fn hunt(
    session: &mut Session,
    without: String,
) -> Result<Option<(String, bool)>> {
    let quarry = proofs::hunt(named(&without)?, session.calculus.store.passing())?;
    Ok(quarry.map(|it| (it.document, it.is_smallest)))
}
