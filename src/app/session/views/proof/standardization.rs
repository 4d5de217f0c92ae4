//! Plotkin's proof of standardization, on a reduction.

use super::slate::{BUILT, GIVEN, OTHER, Slate, arrow};
use super::{Heading, Proof, ProofCase};
use crate::prose::{Caption, caption, stated};
use crate::scene::Stroke::{Equal, Many, Parallel, Step};
use crate::scene::layout::Arrow;
use lambda_diamond::error::{Result, counted};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Passing, Path, Shape, Term};
use lambda_diamond::theory::proofs::{Ingredient, Plotkin, PrependCall, PrependCase};
use lambda_diamond::theory::{RedexSet, check_steps};

const IN_A_COLUMN: [(i32, usize); 3] = [(0, 0), (0, 1), (0, 2)];
const COPYING: &str = "(λx. x x) (λz. I z)";

/// Each with its title, and a reduction that meets it.
const CASES: [(PrependCase, &str, &str, &[&str]); 4] = [
    (PrependCase::Empty, "The step is empty", "I a", &[""]),
    (
        PrependCase::Root,
        "The step contracts the root",
        "I a",
        &[""],
    ),
    (
        PrependCase::Left,
        "A left step comes next",
        COPYING,
        &["ab", ""],
    ),
    (
        PrependCase::Parts,
        "Both keep the outer form",
        "f (I a) (I b)",
        &["a", "fa"],
    ),
];

#[derive(Clone, Copy)]
enum Beat {
    Statement,
    Measure,
    Label,
    Occurrences,
    /// A given step, counted from 1, with its first call and the length of what that gives.
    Step {
        number: usize,
        call: usize,
        length: usize,
    },
    Call(usize),
    Result,
    Normalization,
}

pub(super) struct Standardization {
    terms: Vec<Term>,
    proof: Plotkin,
    beats: Vec<(Beat, usize)>,
}

fn measure(call: &PrependCall) -> [f64; 3] {
    [call.length as f64, call.label as f64, f64::from(call.depth)]
}

fn steps(count: usize, colour: usize, noun: &str) -> Arrow {
    match count {
        0 => arrow(Equal, colour, "no step"),
        1 => arrow(Step, colour, counted(count, noun)),
        _ => arrow(Many, colour, counted(count, noun)),
    }
}

impl Standardization {
    pub fn new(calculus: &mut Calculus, start: Term, given: Vec<Path>) -> Result<Standardization> {
        let terms = check_steps(&mut calculus.store, start, &given, "the sequence")?;
        let proof = calculus.plotkin(start, &given)?;
        let calls = &proof.calls;
        let mut beats = vec![
            (Beat::Statement, 0),
            (Beat::Measure, 0),
            (Beat::Label, 0),
            (Beat::Occurrences, 0),
        ];
        let (mut depths, mut number) = (Vec::new(), given.len());
        for (at, call) in calls.iter().enumerate() {
            if call.parent.is_none() {
                let next = calls[at + 1..].iter().find(|it| it.parent.is_none());
                let length = next.map_or(proof.paths.len(), |it| it.length);
                beats.push((
                    Beat::Step {
                        number,
                        call: at,
                        length,
                    },
                    0,
                ));
                number -= 1;
            }
            // A call that only goes on with the same work stands under its caller, and not inside it.
            depths.push(call.parent.map_or(1, |it| {
                depths[it] + usize::from(calls[it].case == PrependCase::Parts)
            }));
            beats.push((Beat::Call(at), depths[at]));
        }
        beats.push((Beat::Result, 0));
        beats.extend(
            (calculus.store.passing() == Passing::Name).then_some((Beat::Normalization, 0)),
        );
        Ok(Standardization {
            terms,
            proof,
            beats,
        })
    }

    fn end(&self) -> Term {
        self.terms[self.terms.len() - 1]
    }

    fn whole(&self, slate: &mut Slate, with_result: bool) {
        let start = slate.term("", self.terms[0], (0, 0));
        let end = slate.term("", self.end(), (0, 1));
        slate.join(
            start,
            end,
            match with_result {
                true => steps(self.proof.paths.len(), BUILT, "standard step"),
                false => steps(self.terms.len() - 1, GIVEN, "step"),
            },
        );
    }

    /// Draws `X`, `X′` and the end of `Xs`, and gives those three.
    fn given(
        call: &PrependCall,
        slate: &mut Slate,
        seats: [(i32, usize); 3],
    ) -> Result<[usize; 3]> {
        let (store, arguments) = (&mut slate.calculus.store, &call.arguments);
        let reduct = arguments.set.contract(store, arguments.x)?;
        let end = store.steps(reduct, &arguments.xs)?;
        let next_step = &arguments.xs[..call.length.min(1)];
        let x = slate.underlined(
            "X",
            arguments.x,
            seats[0],
            &[(arguments.set.paths(), GIVEN)],
        );
        let reduct = slate.underlined("X′", reduct, seats[1], &[(next_step, OTHER)]);
        let end = slate.term("", end, seats[2]);
        slate.join(
            x,
            reduct,
            arrow(Parallel, GIVEN, format!("label {}", call.label)),
        );
        slate.join(reduct, end, steps(call.length, OTHER, "standard step"));
        Ok([x, reduct, end])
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

    fn call(&self, at: usize, slate: &mut Slate) -> Result<Caption> {
        let call = &self.proof.calls[at];
        let x = slate.quote(call.arguments.x);
        Ok(match call.case {
            PrependCase::Empty => {
                Standardization::given(call, slate, IN_A_COLUMN)?;
                stated!(
                    slate.calculus.store.notation,
                    "The parallel step contracts nothing in {x}, so `X` is `X′`. The standard sequence that we have is the answer already.",
                    x,
                )
            }
            PrependCase::Root => {
                let next = &self.proof.calls[at + 1];
                let [top, reduct, _] =
                    Standardization::given(call, slate, [(1, 0), (1, 2), (1, 3)])?;
                let middle = slate.underlined(
                    "",
                    next.arguments.x,
                    (-1, 1),
                    &[(next.arguments.set.paths(), BUILT)],
                );
                slate.join(top, middle, arrow(Step, BUILT, "the root"));
                slate.join(
                    middle,
                    reduct,
                    arrow(Parallel, BUILT, format!("label {}", next.label)),
                );
                caption!(
                    "{x} is itself a redex, and the parallel step contracts it. That is a left step, so it may come first in a standard sequence. What remains is a parallel step with a smaller label: {after} in place of {before}. We go on with that one.",
                    after = next.label,
                    before = call.label,
                    x,
                )
            }
            PrependCase::Left => {
                let next = &self.proof.calls[at + 1];
                let store = &mut slate.calculus.store;
                let reduct = call.arguments.set.contract(store, call.arguments.x)?;
                let corner = store.step(reduct, &call.arguments.xs[0])?;
                let top = slate.underlined(
                    "X",
                    call.arguments.x,
                    (0, 0),
                    &[(call.arguments.set.paths(), GIVEN)],
                );
                let right =
                    slate.underlined("X′", reduct, (1, 1), &[(&call.arguments.xs[..1], OTHER)]);
                let left = slate.underlined(
                    "",
                    next.arguments.x,
                    (-1, 1),
                    &[(next.arguments.set.paths(), BUILT)],
                );
                let bottom = slate.term("", corner, (0, 2));
                slate.join(
                    top,
                    right,
                    arrow(Parallel, GIVEN, format!("label {}", call.label)),
                );
                slate.join(right, bottom, steps(1, OTHER, "left step"));
                slate.join(top, left, steps(call.emitted.len(), BUILT, "left step"));
                slate.join(
                    left,
                    bottom,
                    arrow(Parallel, BUILT, format!("label {}", next.label)),
                );
                caption!(
                    "After the parallel step from {x} comes a left step. This square can be turned: left steps first, and then a parallel step on what remains. Its label could grow: it was {before}, and is now {after}. That does no harm, since the sequence behind it has lost its first step, and the length counts before the label.",
                    before = call.label,
                    after = next.label,
                    x,
                )
            }
            PrependCase::Parts => {
                Standardization::given(call, slate, IN_A_COLUMN)?;
                let parts = match slate.calculus.store.shape(call.arguments.x) {
                    Shape::Lm(..) => {
                        "its body. We go on in there, and put the λ back round the result"
                    }
                    _ => {
                        "its function and its argument. We go on in each, and make the steps of the function first"
                    }
                };
                caption!(
                    "The parallel step leaves the root of {x} alone, and no left step follows it. So all happens in {parts}. No length or label grows, and a part has less depth.",
                    x,
                    parts,
                )
            }
        })
    }

    fn normalization(&self, slate: &mut Slate) -> Caption {
        let rule = "A standard sequence never comes back to a redex that it has passed. If it ends in a normal form it has passed none, so it always took the leftmost, outermost one. So normal order finds the normal form whenever there is one.";
        self.whole(slate, true);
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
            self.proof.paths.len() as u64,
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
        let heading = |&(beat, depth): &(Beat, usize)| match beat {
            Beat::Statement => Heading::new("The theorem", depth),
            Beat::Measure => Heading::new("The plan, and why it ends", depth),
            Beat::Label => Heading::new("What the label counts", depth),
            Beat::Occurrences => Heading::new("Why it counts each copy", depth),
            Beat::Step { number, .. } => Heading::new(format!("Put step {number} in front"), depth),
            Beat::Call(at) => {
                let call = &self.proof.calls[at];
                let before = call.parent.map(|it| measure(&self.proof.calls[it]));
                let fallen =
                    before.and_then(|before| (0..3).find(|&nth| measure(call)[nth] < before[nth]));
                Heading {
                    source: match call.case {
                        PrependCase::Root => Some("Lemma 29"),
                        PrependCase::Left => Some("Lemma 30"),
                        PrependCase::Empty | PrependCase::Parts => Some("Proposition 28"),
                    },
                    measure: Some((measure(call), fallen)),
                    ..Heading::new(CASES[call.case as usize].1, depth)
                }
            }
            Beat::Result => Heading::new("The standard sequence", depth),
            Beat::Normalization => Heading::new("So normal order finds the normal form", depth),
        };
        self.beats.iter().map(heading).collect()
    }

    fn tell(&self, beat: usize, slate: &mut Slate) -> Result<Caption> {
        Ok(match self.beats[beat].0 {
            Beat::Statement => {
                self.whole(slate, false);
                "Whatever a reduction reaches, a standard one reaches too. A standard sequence first makes left steps, and then works in the parts, from left to right. The left step is the one that an interpreter would make next: it never goes under a λ. The proof is by Plotkin, and rests on two lemmas that move a left step to the front.".into()
            }
            Beat::Measure => {
                match self.proof.calls.iter().rfind(|it| it.parent.is_none()) {
                    Some(call) => _ = Standardization::given(call, slate, IN_A_COLUMN)?,
                    None => self.whole(slate, false),
                }
                "The last term alone is a standard sequence. We put the steps in front of it one by one, the last first, and keep it standard. A step may get copied on the way, so we do this for parallel steps. Why does the work end? Each time the length of the sequence falls; or that stays and the label of the step falls; or both stay and the depth of the term falls.".into()
            }
            Beat::Label => {
                let [sum, _] = self.label(slate)?;
                caption!(
                    "A parallel step that contracts the whole term is split: that redex goes first, and then the rest. The sequence is no shorter then, and the term may be deeper, so the label has to fall. The label of β is 1, plus that of the body, plus that of the argument for each occurrence of the variable after the step of the body. {sum}",
                    sum,
                )
            }
            Beat::Occurrences => {
                let [_, why] = self.label(slate)?;
                why
            }
            Beat::Step {
                number,
                call,
                length,
            } => {
                let call = &self.proof.calls[call];
                let [start, _, end] =
                    Standardization::given(call, slate, [(0, 0), (2, 1), (0, 2)])?;
                slate.join(start, end, steps(length, BUILT, "standard step"));
                caption!(
                    "After step {number} we have a standard sequence of {length}. Pushing the step through it gives a standard sequence of {result} from {start} to the same end.",
                    length = counted(call.length, "step"),
                    result = counted(length, "step"),
                    start = slate.quote(call.arguments.x),
                    number,
                )
            }
            Beat::Call(at) => self.call(at, slate)?,
            Beat::Result => {
                self.whole(slate, true);
                format!(
                    "Every step is in front now. In place of {} we have a standard sequence of {}, with the same two ends.{}",
                    counted(self.terms.len() - 1, "step"),
                    counted(self.proof.paths.len(), "step"),
                    if slate.calculus.store.passing() == Passing::Name {
                        ""
                    } else {
                        " By name it follows that normal order finds any normal form. By value the proof claims no such thing."
                    }
                ).into()
            }
            Beat::Normalization => self.normalization(slate),
        })
    }

    fn cases(&self) -> Vec<ProofCase> {
        let is_met = |case| self.proof.calls.iter().any(|it| it.case == case);
        CASES
            .map(|(case, title, document, steps)| ProofCase {
                title,
                is_met: is_met(case),
                document,
                steps,
            })
            .into()
    }
}
