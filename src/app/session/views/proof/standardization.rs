//! Plotkin's proof of standardization, on a reduction.

use super::general::{General, Part};
use super::pushing::Pushing;
use super::slate::{BUILT, GIVEN, Slate, arrow};
use super::{Heading, Proof, ProofRequest, Telling};
use crate::prose::{Caption, caption};
use crate::scene::Stroke::{Parallel, Step};
use crate::scene::layout::{Bracket, Room};
use crate::session::answers::picture::Picture;
use crate::session::views::standardize::{Drawing, Traced};
use lambda_diamond::error::{Bounded, Result, counted};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Passing, Path, Shape, Term};
use lambda_diamond::theory::proofs::{Ingredient, PrependCall, PrependCase};
use lambda_diamond::theory::{RedexSet, check_steps};

/// A longer story is told only as far as the reader opens it.
const MOST_TOLD_AT_FIRST: usize = 14;
/// The calls on which the general cases are tried.
const MOST_TRIED: usize = 40;

#[derive(Clone, Copy)]
enum Beat {
    Statement,
    Plan,
    Label,
    Occurrences,
    /// A given step is taken up by this call.
    Step(usize),
    Call(usize),
    Result,
    Normalization,
    General(Part),
    Appendix,
}

pub(super) struct Standardization {
    terms: Vec<Term>,
    colours: Vec<usize>,
    pushing: Pushing,
    general: General,
    beats: Vec<(Heading, Beat)>,
}

fn measure(call: &PrependCall) -> [f64; 3] {
    [call.length as f64, call.label as f64, f64::from(call.depth)]
}

/// The part of the measure that a call lowers, and the title that says so.
fn what_falls(case: PrependCase) -> Option<(usize, &'static str)> {
    match case {
        PrependCase::Empty => None,
        PrependCase::Left => Some((0, "A left step overtakes it")),
        PrependCase::Root => Some((1, "Its root goes first")),
        PrependCase::Parts => Some((2, "It goes into the parts")),
    }
}

impl Standardization {
    pub fn new(
        calculus: &mut Calculus,
        start: Term,
        given: Vec<Path>,
        colours: Vec<usize>,
    ) -> Result<Standardization> {
        let terms = check_steps(&mut calculus.store, start, &given, "the sequence")?;
        let proof = calculus.plotkin(start, &given)?;
        let store = &mut calculus.store;
        let pushing = Pushing::new(store, proof, given);
        let (calls, mut steps) = (&pushing.proof.calls, Vec::new());
        for PrependCall { arguments, .. } in calls.iter().take(MOST_TRIED) {
            steps.push((arguments.x, arguments.set.contract(store, arguments.x)?));
        }

        let own = |title: &str, beat| (Heading::new(title, 0), beat);
        let lemma = |key, depth| {
            Heading::of_lemma(store, key, depth)
                .into_iter()
                .map(|(heading, part)| (heading, Beat::General(part)))
        };
        let mut beats = vec![
            own("The theorem", Beat::Statement),
            own("The plan", Beat::Plan),
            own("What the label counts", Beat::Label),
            own("Why it counts each copy", Beat::Occurrences),
        ];
        let is_short = calls
            .iter()
            .filter(|it| it.case != PrependCase::Empty)
            .count()
            <= MOST_TOLD_AT_FIRST;
        for (at, call) in calls.iter().enumerate() {
            if call.parent.is_none() {
                let heading =
                    Heading::new(format!("Push step {} in", pushing.pushed_by(at) + 1), 0);
                // The last step has nothing behind it to get through.
                beats.push((
                    Heading {
                        is_open_at_first: is_short && at > 0,
                        ..heading
                    },
                    Beat::Step(at),
                ));
            }
            if let Some((part, title)) = what_falls(call.case) {
                beats.push((
                    Heading {
                        measure: Some((measure(call), Some(part))),
                        ..Heading::new(title, 1)
                    },
                    Beat::Call(at),
                ));
            }
        }
        beats.push(own("The standard sequence", Beat::Result));
        beats.extend(
            ["left-first", "pushing", "standardization"]
                .into_iter()
                .flat_map(|key| lemma(key, 0)),
        );
        beats.extend(
            (store.passing() == Passing::Name)
                .then(|| own("So normal order finds the normal form", Beat::Normalization)),
        );
        beats.push(own("Lemmas on parallel steps", Beat::Appendix));
        beats.extend(
            [
                "step",
                "values",
                "commuting",
                "substituted-values",
                "substitution",
            ]
            .into_iter()
            .flat_map(|key| lemma(key, 1)),
        );
        Ok(Standardization {
            terms,
            colours,
            pushing,
            general: General { steps },
            beats,
        })
    }

    fn end(&self) -> Term {
        self.terms[self.terms.len() - 1]
    }

    fn threads(
        &self,
        slate: &mut Slate,
        beside: Option<(&str, &Traced)>,
        brackets: Vec<Bracket>,
        room: Room,
    ) -> Bounded<Picture> {
        let columns = Vec::from_iter(
            [("original", &self.pushing.given[..])]
                .into_iter()
                .chain(beside),
        );
        Drawing::new(
            &mut slate.calculus.store,
            slate.display,
            self.terms[0],
            self.colours.clone(),
        )
        .threads(&columns, brackets, room)
    }

    fn threads_at(&self, at: usize, slate: &mut Slate, room: Room) -> Bounded<Picture> {
        let (moment, call) = (self.pushing.moment(at), &self.pushing.proof.calls[at]);
        let brackets = [
            (moment.parallel, format!("label {}", call.label)),
            (moment.behind, format!("length {}", call.length)),
        ];
        let brackets = brackets
            .into_iter()
            .filter(|it| !it.0.is_empty())
            .map(|(steps, rules)| Bracket { steps, rules });
        self.threads(
            slate,
            Some(("so far", &moment.steps)),
            brackets.collect(),
            room,
        )
    }

    /// Draws a step that copies. Gives the sum that its label is, and why no smaller one would do.
    fn label(&self, slate: &mut Slate) -> Result<[Caption; 2]> {
        let store = &mut slate.calculus.store;
        let own = self.terms.iter().find_map(|&it| {
            Ingredient::Occurrences
                .failure(store, it, true)
                .ok()
                .flatten()
        });
        let x = match own {
            Some(failure) => failure.top,
            None => slate.calculus.term("(λx. x x) (λz. (λy. y) z)")?,
        };
        let (root, all) = ([Path::default()], RedexSet::all(&slate.calculus.store, x)?);
        let (middle, rest) = (
            slate.calculus.contract(x, &root[0])?,
            slate.calculus.residuals(x, &root, all.paths())?,
        );
        let (before, after) = (
            slate.calculus.develop(x, all.paths())?,
            slate.calculus.develop(middle, &rest)?,
        );
        let top = slate.underlined("", x, (1, 0), &[(all.paths(), GIVEN)]);
        let side = slate.underlined("", middle, (-1, 1), &[(&rest, BUILT)]);
        let bottom = slate.term("", before.term, (1, 2));
        slate.join(
            top,
            bottom,
            arrow(Parallel, GIVEN, format!("label {}", before.label)),
        );
        slate.join(top, side, arrow(Step, BUILT, "the root"));
        slate.join(
            side,
            bottom,
            arrow(Parallel, BUILT, format!("label {}", after.label)),
        );
        let place = match own {
            Some(_) => "Here".into(),
            None => caption!(
                "Your reduction does not show this, so take {term}. There",
                term = slate.quote(x)
            ),
        };
        let [body, argument] =
            [0, 1].map(|nth| &before.derivation[before.derivation[0].premises[nth]]);
        let copies = slate.calculus.store.no_bound(body.reduct)?;
        let sum = caption!(
            "{place} that is `1 + {body} + {argument} × {copies} = {label}`.",
            place,
            body = body.label,
            argument = argument.label,
            label = before.label,
            copies,
        );
        let lead = if own.is_some() {
            "Take"
        } else {
            "Your reduction does not show this, so take"
        };
        let why = caption!(
            "Why not just count redexes? {lead} {term}. It has {redexes}, and after the outer step {left} are left, because the argument was copied. So a count shows no progress. The label has counted each copy in advance, and falls from {before} to {after}.",
            term = slate.quote(x),
            redexes = counted(all.len(), "redex"),
            left = rest.len(),
            before = before.label,
            after = after.label,
            lead,
        );
        Ok([sum, why])
    }

    fn call(&self, at: usize, slate: &mut Slate) -> Caption {
        let calls = &self.pushing.proof.calls;
        let (call, next) = (&calls[at], &calls[at + 1]);
        let x = slate.quote(call.arguments.x);
        match call.case {
            PrependCase::Root => caption!(
                "The parallel step contracts {x} itself. That is a left step, so it stays in front. What remains of the parallel step goes on, and {falls}.",
                falls = Caption::strong(format!(
                    "its label falls from {} to {}",
                    call.label, next.label
                )),
                x,
            ),
            PrependCase::Left => caption!(
                "Behind the parallel step from {x} comes a left step, which belongs in front. So the two change places. The label was {before} and is now {after}, but {falls}.",
                falls = Caption::strong(format!(
                    "the length behind it falls from {} to {}",
                    call.length, next.length
                )),
                before = call.label,
                after = next.label,
                x,
            ),
            _ => caption!(
                "The parallel step leaves the root of {x} alone, and no left step follows it. So all happens in {parts}. No length or label grows, and {falls}.",
                parts = match slate.calculus.store.shape(call.arguments.x) {
                    Shape::Lm(..) => "its body",
                    _ => "its function and its argument, and the function's steps go first",
                },
                falls = Caption::strong(format!("the depth falls below {}", call.depth)),
                x,
            ),
        }
    }

    fn normalization(&self, slate: &mut Slate) -> Caption {
        let rule = "A standard sequence never comes back to a redex that it has passed. If it ends in a normal form it has passed none, so it always took the leftmost, outermost one. So normal order finds the normal form whenever there is one.";
        if Strategy::Normal
            .next_redex(&slate.calculus.store, self.end())
            .is_some()
        {
            return format!(
                "{rule} This reduction has not reached a normal form: make more steps to see it happen."
            ).into();
        }
        let end = slate.calculus.reduce(
            self.terms[0],
            Strategy::Normal,
            self.pushing.result.len() as u64,
        );
        caption!(
            "{rule} Here normal order reaches {end} in {steps}.",
            end = slate.quote(end.term),
            steps = counted(end.steps, "step"),
            rule,
        )
    }
}

impl Proof for Standardization {
    fn outline(&self) -> Vec<Heading> {
        self.beats.iter().map(|it| it.0.clone()).collect()
    }

    fn tell(&self, beat: usize, slate: &mut Slate, request: &ProofRequest) -> Result<Telling> {
        let (beat, room, Pushing { given, result, .. }) =
            (self.beats[beat].1, request.room, &self.pushing);
        let words = match beat {
            Beat::General(part) => return self.general.tell(part, slate, request.on_term),
            Beat::Statement => "Whatever a reduction reaches, a standard one reaches too. A standard sequence first makes left steps, and then works in the parts, from left to right. The left step is the one that an interpreter would make next: it never goes under a λ.".into(),
            Beat::Plan => "Take the steps from the last to the first, and push each through the standard sequence behind it. It may be copied on the way, so we push parallel steps. Why does this end? Each time that it is not yet through, one of three numbers falls, and no earlier one grows: the length of the sequence behind it, its label, or the depth of the term.".into(),
            Beat::Label => {
                let [sum, _] = self.label(slate)?;
                caption!(
                    "When a parallel step contracts the whole term, that redex goes first, and then the rest. The sequence is no shorter then, and the term may be deeper, so the label has to fall. The label of β is 1, plus that of the body, plus that of the argument for each occurrence of the variable after the step of the body. {sum}",
                    sum,
                )
            }
            Beat::Occurrences => {
                let [_, why] = self.label(slate)?;
                why
            }
            Beat::Step(at) => {
                let number = self.pushing.pushed_by(at) + 1;
                match self.pushing.proof.calls[at].length {
                    0 => format!("Step {number} has nothing behind it. One step alone is a standard sequence."),
                    length => format!("Behind step {number} there is a standard sequence of {} now. We take step {number} as a parallel step, with label 1, and push it in.", counted(length, "step")),
                }
                .into()
            }
            Beat::Call(at) => self.call(at, slate),
            Beat::Result => format!(
                "Every step is through. In place of {} we have a standard sequence of {}, with the same two ends. The same is now shown for all terms.",
                counted(given.len(), "step"),
                counted(result.len(), "step"),
            )
            .into(),
            Beat::Normalization => self.normalization(slate),
            Beat::Appendix => "The proof has used lemmas on parallel steps, which Church–Rosser needs too. They are under this heading.".into(),
        };
        let threads = match beat {
            Beat::Label | Beat::Occurrences => None,
            Beat::Plan => Some(self.threads(slate, None, Vec::new(), room)?),
            Beat::Step(at) | Beat::Call(at) => Some(self.threads_at(at, slate, room)?),
            _ => Some(self.threads(slate, Some(("standard", result)), Vec::new(), room)?),
        };
        Ok(Telling {
            threads,
            ..words.into()
        })
    }
}
