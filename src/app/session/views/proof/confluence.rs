//! The proof of Church–Rosser, from the top, on a term and two of its reductions.

use super::slate::{BUILT, GIVEN, OTHER, Slate, arrow};
use super::{Heading, Proof, ProofCase};
use crate::prose::{Caption, caption, stated};
use crate::scene::Stroke::{self, Many, Parallel, Step};
use lambda_diamond::error::{Bounded, Result, counted};
use lambda_diamond::reduce::{Stop, Strategy};
use lambda_diamond::term::{Dir, Passing, Path, Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::proofs::{Ingredient, TriangleCall, TriangleCase, triangle};

/// Steps of normal order in which the last beat looks for a normal form.
const NORMALIZING_STEPS: u64 = 2_000;
/// Of each side, in the picture of the tiles.
const DRAWN_STEPS: usize = 3;
const DELTA: &str = ":const not yes no\n:delta not yes = no\nnot yes";

/// Each with its title, and a term and a step that meet it.
const CASES: [(TriangleCase, &str, &str, &[&str]); 7] = [
    (TriangleCase::Normal, "No redex at all", "I a", &[""]),
    (
        TriangleCase::Abstraction,
        "An abstraction",
        "λy. I y",
        &["b"],
    ),
    (
        TriangleCase::Application,
        "An application that is no redex",
        "f (I a) (I b)",
        &["fa"],
    ),
    (
        TriangleCase::BetaLeftAlone,
        "A β-redex that the step left alone",
        "(λx. x x) (λz. I z)",
        &["ab"],
    ),
    (
        TriangleCase::BetaContracted,
        "A β-redex that the step contracted",
        "(λx. x x) (λz. I z)",
        &[""],
    ),
    (
        TriangleCase::DeltaLeftAlone,
        "A δ-redex that the step left alone",
        DELTA,
        &[],
    ),
    (
        TriangleCase::DeltaContracted,
        "A δ-redex that the step contracted",
        DELTA,
        &[""],
    ),
];

#[derive(Clone, Copy)]
enum Beat {
    Statement,
    SingleSteps,
    ParallelSteps,
    Triangle {
        side: usize,
    },
    Case {
        side: usize,
        call: usize,
    },
    /// The derivation of a side, or the one that the cases have made of it.
    Derivation {
        side: usize,
        is_closing: bool,
    },
    Diamond,
    Strip,
    Theorem,
    NormalForms,
}

pub(super) struct Confluence {
    x: Term,
    /// The terms of each side, from `X` on. Each side has a step, which may be empty.
    sides: [Vec<Term>; 2],
    /// For the first step of each side.
    triangles: [Vec<TriangleCall>; 2],
    beats: Vec<(Beat, usize)>,
}

impl Confluence {
    /// Each side is a list of parallel steps.
    pub fn new(store: &mut Store, x: Term, sides: &[Vec<Vec<Path>>; 2]) -> Bounded<Confluence> {
        let all = RedexSet::all(store, x)?;
        let [left, right] = sides
            .each_ref()
            .map(|it| all.among(it.first().map_or(&[], Vec::as_slice)));
        let mut terms = [
            vec![x, left.contract(store, x)?],
            vec![x, right.contract(store, x)?],
        ];
        for (terms, steps) in terms.iter_mut().zip(sides) {
            for paths in steps.iter().skip(1) {
                let last = terms[terms.len() - 1];
                terms.push(
                    RedexSet::all(store, last)?
                        .among(paths)
                        .contract(store, last)?,
                );
            }
        }
        let triangles = [triangle(store, x, &left)?, triangle(store, x, &right)?];
        let mut beats =
            Vec::from([Beat::Statement, Beat::SingleSteps, Beat::ParallelSteps].map(|it| (it, 0)));
        for (side, calls) in triangles.iter().enumerate() {
            beats.push((Beat::Triangle { side }, 0));
            let mut depths = vec![1; calls.len()];
            for (call, TriangleCall { hypotheses, .. }) in calls.iter().enumerate() {
                hypotheses
                    .iter()
                    .for_each(|&it| depths[it] = depths[call] + 1);
                beats.push((Beat::Case { side, call }, depths[call]));
            }
            beats
                .extend([false, true].map(|is_closing| (Beat::Derivation { side, is_closing }, 1)));
        }
        beats.extend(
            [Beat::Diamond, Beat::Strip, Beat::Theorem, Beat::NormalForms].map(|it| (it, 0)),
        );
        Ok(Confluence {
            x,
            sides: terms,
            triangles,
            beats,
        })
    }

    /// `Y` and `Z`: where the first steps lead, or else the whole sides.
    fn ends(&self, stroke: Stroke) -> [Term; 2] {
        let end = |side: &Vec<Term>| side[if stroke == Many { side.len() - 1 } else { 1 }];
        self.sides.each_ref().map(end)
    }

    /// Draws `X`, `Y` and `Z`, and gives the last two.
    fn fork(&self, slate: &mut Slate, stroke: Stroke) -> [usize; 2] {
        let [left, right] = self.triangles.each_ref().map(|it| it[0].step.paths());
        let x = slate.underlined("X", self.x, (0, 0), &[(left, GIVEN), (right, OTHER)]);
        let [y, z] = self.ends(stroke);
        let (y, z) = (slate.term("Y", y, (-1, 1)), slate.term("Z", z, (1, 1)));
        slate.join(x, y, arrow(stroke, GIVEN, ""));
        slate.join(x, z, arrow(stroke, OTHER, ""));
        [y, z]
    }

    fn meet(
        slate: &mut Slate,
        [y, z]: [usize; 2],
        name: &'static str,
        corner: Term,
        stroke: Stroke,
    ) {
        let corner = slate.term(name, corner, (0, 2));
        slate.join(y, corner, arrow(stroke, BUILT, ""));
        slate.join(z, corner, arrow(stroke, BUILT, ""));
    }

    fn single_steps(&self, slate: &mut Slate) -> Caption {
        let idea = "It would be enough if any two single steps could be joined by at most one step on each side: such diamonds would tile every picture.";
        let Ok(Some(failure)) =
            Ingredient::ParallelSteps.failure(&mut slate.calculus.store, self.x, true)
        else {
            self.fork(slate, Parallel);
            return caption!(
                "{idea} But that is false. Your term does not show it, so take `(λx. x x) (λz. I z)`: the outer step copies the inner redex, and each copy then needs a step of its own.",
                idea,
            );
        };
        let x = slate.term("X", self.x, (0, 0));
        for (side, column, colour) in [(0, -1, GIVEN), (1, 1, OTHER)] {
            let end = slate.term("", failure.sides[side], (column, 1));
            slate.join(x, end, arrow(Step, colour, ""));
        }
        let [left, right] = failure.sides.map(|it| slate.quote(it));
        caption!(
            "{idea} But this term shows that it is false. No term is within one step of both {left} and {right}: one step has copied the redex of the other.",
            idea,
            left,
            right,
        )
    }

    fn parallel_steps(&self, slate: &mut Slate) -> Result<Caption> {
        let all = RedexSet::all(&slate.calculus.store, self.x)?;
        let cdev = slate.calculus.store.cdev(self.x)?;
        let x = slate.underlined("X", self.x, (0, 0), &[(all.paths(), GIVEN)]);
        let cdev = slate.term("cdev X", cdev, (0, 1));
        slate.join(x, cdev, arrow(Parallel, GIVEN, counted(all.len(), "redex")));
        Ok(stated!(
            slate.calculus.store.notation,
            "A parallel step, `⇒`, contracts any set of the redexes of a term at once. A single step is one of those, and each of those can be made as single steps, from the inside out. So both reach the same terms, and we may prove the theorem for `⇒`. The largest parallel step takes all redexes, here {count}. Its result is called `cdev X`.",
            count = all.len()
        ))
    }

    fn triangle(call: &TriangleCall, slate: &mut Slate, rules: [&str; 2]) -> Result<[Term; 2]> {
        let store = &mut slate.calculus.store;
        let (reduct, cdev) = (call.step.contract(store, call.x)?, store.cdev(call.x)?);
        let top = slate.underlined("X", call.x, (1, 0), &[(call.step.paths(), GIVEN)]);
        let side = slate.underlined("X′", reduct, (-1, 1), &[(&call.closing, BUILT)]);
        let bottom = slate.term("cdev X", cdev, (1, 2));
        slate.join(top, side, arrow(Parallel, GIVEN, rules[0]));
        slate.join(side, bottom, arrow(Parallel, BUILT, rules[1]));
        Ok([reduct, cdev])
    }

    fn case(
        &self,
        calls: &[TriangleCall],
        call: &TriangleCall,
        slate: &mut Slate,
    ) -> Result<Caption> {
        let rules = match call.case {
            TriangleCase::Normal => ["by Refl", "by Refl"],
            TriangleCase::Abstraction => ["by ξ", "by ξ"],
            TriangleCase::Application => ["by App", "by App"],
            TriangleCase::BetaLeftAlone => ["by App", "by β"],
            TriangleCase::BetaContracted => ["by β", "by substitution"],
            TriangleCase::DeltaLeftAlone => ["by App", "by δ"],
            TriangleCase::DeltaContracted => ["by δ", "by Refl"],
        };
        Confluence::triangle(call, slate, rules)?;
        let notation = slate.calculus.store.notation;
        let x = slate.quote(call.x);
        let mut parts = Vec::new();
        for part in call.hypotheses.iter().map(|&it| &calls[it]) {
            let store = &mut slate.calculus.store;
            let ends =
                [part.step.contract(store, part.x)?, store.cdev(part.x)?].map(|it| slate.quote(it));
            parts.push(stated!(
                slate.calculus.store.notation,
                "`{from} ⇒ {to}`",
                from = ends[0],
                to = ends[1]
            ));
        }
        let both = |first: &str| {
            caption!(
                "The induction hypothesis gives {body} for the {first}, and {argument} for the argument.",
                body = parts[0],
                argument = parts[1],
                first,
            )
        };
        Ok(match call.case {
            TriangleCase::Normal => stated!(
                slate.calculus.store.notation,
                "{x} has no redex. So the step changed nothing, `cdev X` is `X`, and the rule Refl closes the triangle.",
                x,
            ),
            TriangleCase::Abstraction => caption!(
                "{x} is an abstraction, so all happens in its body. The body is smaller, so the induction hypothesis gives {hypothesis}. The rule ξ puts the λ back.",
                hypothesis = parts[0],
                x,
            ),
            TriangleCase::Application => {
                let is_blocked = slate.calculus.store.passing() == Passing::Value
                    && slate.calculus.store.is_blocked(call.x);
                let why = if is_blocked {
                    ", since its argument is no value yet"
                } else {
                    ""
                };
                caption!(
                    "{x} is no redex{why}. So the step and the complete development both work on its two parts alone. {hypotheses} The rule App makes those one step.",
                    hypotheses = both("function"),
                    x,
                    why,
                )
            }
            TriangleCase::BetaLeftAlone => stated!(
                slate.calculus.store.notation,
                "{x} is a redex, which the complete development contracts and the step did not. So it is still there in `X′`. {hypotheses} The rule β makes both steps and contracts the redex, all at once.",
                hypotheses = both("body"),
                x,
            ),
            TriangleCase::BetaContracted => {
                let store = &mut slate.calculus.store;
                let function = call
                    .step
                    .within(&[Dir::Function])
                    .contract(store, store.part(call.x, &Path(vec![Dir::Function])))?;
                let copies = store.no_bound(store.part(function, &Path(vec![Dir::Body])))?;
                stated!(
                    slate.calculus.store.notation,
                    "The step contracted {x}, and {fate}. {hypotheses} The substitution lemma says: if `U ⇒ U′` and `V ⇒ V′`, then `{before} ⇒ {after}`, in one step however many copies there are.{remark}",
                    fate = if copies == 0 {
                        "threw the argument away".to_owned()
                    } else {
                        format!("put the argument in {}", counted(copies, "place"))
                    },
                    before = notation.substituted("U", "y", "V"),
                    after = notation.substituted("U′", "y", "V′"),
                    hypotheses = both("body"),
                    remark = if copies > 1 {
                        " This is the case in which single steps fail."
                    } else {
                        ""
                    },
                    x
                )
            }
            TriangleCase::DeltaLeftAlone => caption!(
                "{x} is a δ-redex, which the complete development contracts and the step did not. The rule δ does it now.",
                x,
            ),
            TriangleCase::DeltaContracted => caption!(
                "The step contracted the δ-redex {x}, and the complete development does just the same. So nothing is left to do.",
                x,
            ),
        })
    }

    /// The terms of a side in the picture of the tiles. A side of one step gets another, if there is one.
    fn rim(&self, store: &mut Store, side: usize) -> Result<(Vec<Term>, Option<String>)> {
        let (mut rim, name) = (self.sides[side].clone(), ["left", "right"][side]);
        if rim.len() > DRAWN_STEPS + 1 {
            rim.truncate(DRAWN_STEPS + 1);
            return Ok((
                rim,
                Some(format!(
                    " The picture has the first {DRAWN_STEPS} steps of the {name} side."
                )),
            ));
        }
        let Some(path) = Strategy::Normal
            .next_redex(store, rim[1])
            .filter(|_| rim.len() == 2)
        else {
            return Ok((rim, None));
        };
        rim.push(store.step(rim[1], &path)?);
        Ok((
            rim,
            Some(format!(" The second step on the {name} is ours.")),
        ))
    }

    /// Each tile ends in `cdev` of its top. Gives what must be said of the picture.
    fn tiles(&self, slate: &mut Slate, is_strip: bool) -> Result<String> {
        let store = &mut slate.calculus.store;
        let (right, of_right) = self.rim(store, 1)?;
        let (left, of_left) = match is_strip {
            true => (self.sides[0][..2].to_vec(), None),
            false => self.rim(store, 0)?,
        };
        let mut grid = vec![right];
        for &first in &left[1..] {
            let above = &grid[grid.len() - 1];
            let corners = above[..above.len() - 1].iter().map(|&top| store.cdev(top));
            let row = [Ok(first)]
                .into_iter()
                .chain(corners)
                .collect::<Bounded<_>>()?;
            grid.push(row);
        }
        for (i, row) in grid.iter().enumerate() {
            for (j, &term) in row.iter().enumerate() {
                let here = slate.term("", term, (j as i32 - i as i32, i + j));
                if i > 0 {
                    let colour = if j == 0 { GIVEN } else { BUILT };
                    slate.join(here - row.len(), here, arrow(Parallel, colour, ""));
                }
                if j > 0 {
                    let colour = if i == 0 { OTHER } else { BUILT };
                    slate.join(here - 1, here, arrow(Parallel, colour, ""));
                }
            }
        }
        Ok(of_left.into_iter().chain(of_right).collect())
    }

    fn normal_forms(&self, slate: &mut Slate) -> Caption {
        let rule = "Two normal forms of one term would have to meet. Neither can make a step, so they are the same: a term has at most one normal form.";
        let sides = self.fork(slate, Many);
        let ends = self.ends(Many).map(|it| {
            slate
                .calculus
                .reduce(it, Strategy::Normal, NORMALIZING_STEPS)
        });
        if ends.iter().any(|it| it.stop != Stop::Done) {
            let steps = counted(NORMALIZING_STEPS, "step");
            return caption!(
                "{rule} For this term none was found in {steps}.",
                rule,
                steps
            );
        }
        Confluence::meet(slate, sides, "", ends[0].term, Many);
        let [left, right] = ends.map(|it| slate.quote(it.term));
        stated!(
            slate.calculus.store.notation,
            "{rule} Here `Y` leads to {left}, and `Z` leads to {right}.",
            rule,
            left,
            right
        )
    }
}

impl Proof for Confluence {
    fn outline(&self) -> Vec<Heading> {
        let title = |beat| match beat {
            Beat::Statement => "The theorem",
            Beat::SingleSteps => "Single steps make no diamond",
            Beat::ParallelSteps => "Parallel steps reach the same terms",
            Beat::Triangle { side: 0 } => "The triangle, for the left step",
            Beat::Triangle { .. } => "The triangle, for the right step",
            Beat::Case { side, call } => CASES[self.triangles[side][call].case as usize].1,
            Beat::Derivation {
                is_closing: false, ..
            } => "So this derivation",
            Beat::Derivation { .. } => "turns into this one",
            Beat::Diamond => "Two triangles make the diamond",
            Beat::Strip => "Diamonds make a strip",
            Beat::Theorem => "Strips make the theorem",
            Beat::NormalForms => "So normal forms are unique",
        };
        let source = |beat| match beat {
            Beat::Statement | Beat::Theorem => Some("Theorem 18"),
            Beat::Triangle { .. } => Some("Lemma 22"),
            _ => None,
        };
        self.beats
            .iter()
            .map(|&(beat, depth)| Heading {
                source: source(beat),
                ..Heading::new(title(beat), depth)
            })
            .collect()
    }

    fn tell(&self, beat: usize, slate: &mut Slate) -> Result<Caption> {
        Ok(match self.beats[beat].0 {
            Beat::Statement => {
                self.fork(slate, Many);
                stated!(
                    slate.calculus.store.notation,
                    "Church and Rosser: if `X` reduces to `Y` and also to `Z`, in any number of steps, then `Y` and `Z` reduce to one and the same term. The proof rests on two lemmas about parallel steps: the triangle, and substitution."
                )
            }
            Beat::SingleSteps => self.single_steps(slate),
            Beat::ParallelSteps => self.parallel_steps(slate)?,
            Beat::Triangle { side } => {
                let call = &self.triangles[side][0];
                let captions = [
                    counted(call.step.len(), "redex"),
                    counted(call.closing.len(), "redex"),
                ];
                let [reduct, cdev] =
                    Confluence::triangle(call, slate, [&captions[0], &captions[1]])?
                        .map(|it| slate.quote(it));
                let here = if call.closing.is_empty() {
                    stated!(
                        slate.calculus.store.notation,
                        "Here nothing is left, and {reduct} is `cdev X` already.",
                        reduct
                    )
                } else {
                    caption!("Here it takes {reduct} to {cdev}.", reduct, cdev)
                };
                stated!(
                    slate.calculus.store.notation,
                    "The triangle: after any parallel step `X ⇒ X′`, one more leads to `cdev X`. It contracts what is left of the redexes of `X` that the first step skipped, in all their copies. {here} The proof is by induction on the depth of `X`.",
                    here,
                )
            }
            Beat::Case { side, call } => {
                self.case(&self.triangles[side], &self.triangles[side][call], slate)?
            }
            Beat::Derivation {
                side,
                is_closing: false,
            } => {
                let call = &self.triangles[side][0];
                slate.derive(call.x, &call.step)?;
                stated!(
                    slate.calculus.store.notation,
                    "This is the derivation of the step `X ⇒ X′`. The cases have gone through it, from its conclusion up."
                )
            }
            Beat::Derivation {
                side,
                is_closing: true,
            } => {
                let (call, store) = (&self.triangles[side][0], &mut slate.calculus.store);
                let reduct = call.step.contract(store, call.x)?;
                let closing = RedexSet::new(store, reduct, &call.closing)?;
                slate.derive(reduct, &closing)?;
                stated!(
                    slate.calculus.store.notation,
                    "And this is the derivation of `X′ ⇒ cdev X` that they have built. Where the step left a redex alone, it is contracted now. Where the step contracted one, the work on its argument is done in each copy."
                )
            }
            Beat::Diamond => {
                let sides = self.fork(slate, Parallel);
                let cdev = slate.calculus.store.cdev(self.x)?;
                Confluence::meet(slate, sides, "cdev X", cdev, Parallel);
                stated!(
                    slate.calculus.store.notation,
                    "`cdev X` depends on `X` alone, and not on the step that was taken. So the two triangles end in the same term, {corner}, and together they are a diamond. That is why it closes every diamond.",
                    corner = slate.quote(cdev),
                )
            }
            Beat::Strip => {
                let remark = self.tiles(slate, true)?;
                caption!(
                    "Now let the right side be longer. The first diamond gives a new parallel step, which begins the next diamond, and so on, by induction on the length of that side. Each diamond ends in the complete development of its top."
                ) + remark
            }
            Beat::Theorem => {
                let remark = self.tiles(slate, false)?;
                caption!(
                    "Let the left side be longer too. The far edge of one strip is a reduction, and the next strip is laid along it, by induction on the left side. The last corner is where the two sides meet."
                ) + remark
            }
            Beat::NormalForms => self.normal_forms(slate),
        })
    }

    fn cases(&self) -> Vec<ProofCase> {
        let is_met = |case| self.triangles.iter().flatten().any(|it| it.case == case);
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
