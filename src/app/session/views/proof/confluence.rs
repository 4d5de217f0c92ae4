//! The proof of Church–Rosser, from the top, beside a term and two of its reductions.

use super::general::{General, Part};
use super::slate::{BUILT, GIVEN, OTHER, Slate, arrow};
use super::{Heading, Proof, ProofRequest, Telling};
use crate::course::Writer;
use crate::course::claims::as_caption;
use crate::prose::{Caption, caption, stated};
use crate::scene::Stroke::{self, Many, Parallel, Step};
use lambda_diamond::claim::{Assignment, Printer, Template};
use lambda_diamond::error::{Bounded, Result, counted};
use lambda_diamond::proof::lemmas;
use lambda_diamond::reduce::{Calculus, Options, Stop, Strategy};
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::proofs::{Ingredient, TriangleCase, triangle};
use lambda_diamond::theory::{RedexSet, check_steps};
use rustc_hash::FxHashSet;

/// Steps of normal order in which the last beat looks for a normal form.
const NORMALIZING_STEPS: u64 = 2_000;
/// The uses of the triangle that the outline lists.
const MOST_CALLS: usize = 200;
/// Each side's first step creates the redex of its second, so no two corners of its tiles are the same.
const BORROWED: (&str, [[&str; 2]; 2]) = ("f (I I a) (I I b)", [["faf", "fa"], ["af", "a"]]);

#[derive(Clone, Copy)]
enum Beat {
    Statement,
    SingleSteps,
    General(Part),
    OnOurTerm,
    Diamond,
    /// The strip or the theorem, as the key of its lemma and the letters along its two sides.
    Tiles(&'static str, [&'static [&'static str]; 2]),
    NormalForms,
}

pub(super) struct Confluence {
    x: Term,
    /// The terms of each side, from `X` on. Each side has a step, which may be empty.
    sides: [Vec<Term>; 2],
    first_steps: [RedexSet; 2],
    /// The step that closes the left side's triangle.
    closing: Vec<Path>,
    general: General,
    beats: Vec<(Heading, Beat)>,
}

/// The case of the general proof. A part without a redex is left out, since nothing happens in it.
fn key_of(case: TriangleCase) -> Option<&'static str> {
    Some(match case {
        TriangleCase::Normal => return None,
        TriangleCase::Abstraction => "abstraction",
        TriangleCase::Application => "application",
        TriangleCase::BetaLeftAlone => "beta-left",
        TriangleCase::BetaContracted => "beta",
        TriangleCase::DeltaLeftAlone => "delta-left",
        TriangleCase::DeltaContracted => "delta",
    })
}

/// Each tile ends in `cdev` of its top.
fn grid_of(store: &mut Store, rims: [&[&str]; 2]) -> Vec<Vec<Template>> {
    let [left, right] =
        rims.map(|rim| Vec::from_iter(rim.iter().map(|it| Template::Letter(store.symbol(it)))));
    let mut grid = vec![right];
    for first in left.into_iter().skip(1) {
        let above = &grid[grid.len() - 1];
        let corners = above[..above.len() - 1]
            .iter()
            .map(|top| Template::Cdev(Box::new(top.clone())));
        grid.push([first].into_iter().chain(corners).collect());
    }
    grid
}

/// The terms of a grid, row by row. Nothing if a side is too short, or if two of them are the same.
fn fill_grid(
    store: &mut Store,
    rims: [&[&str]; 2],
    sides: &[Vec<Term>; 2],
) -> Bounded<Option<Vec<Term>>> {
    let mut terms = Assignment::default();
    for (rim, side) in rims.into_iter().zip(sides) {
        if side.len() < rim.len() {
            return Ok(None);
        }
        terms.0.extend(
            rim.iter()
                .map(|it| store.symbol(it))
                .zip(side.iter().copied()),
        );
    }
    let corners = grid_of(store, rims)
        .concat()
        .iter()
        .map(|it| terms.fill(store, it))
        .collect::<Bounded<Vec<_>>>()?;
    let classes = corners
        .iter()
        .map(|&it| store.class(it))
        .collect::<Bounded<FxHashSet<_>>>()?;
    Ok((classes.len() == corners.len()).then_some(corners))
}

fn borrowed_grid(store: &Store, rims: [&[&str]; 2]) -> Result<Vec<String>> {
    let calculus = &mut Calculus::new(Options {
        passing: store.passing(),
        ..Options::default()
    });
    let (x, mut sides) = (calculus.term(BORROWED.0)?, [Vec::new(), Vec::new()]);
    for (side, steps) in sides.iter_mut().zip(BORROWED.1) {
        let steps = steps
            .iter()
            .map(|it| it.parse())
            .collect::<Result<Vec<Path>>>()?;
        *side = check_steps(&mut calculus.store, x, &steps, "the side")?;
    }
    let corners = fill_grid(&mut calculus.store, rims, &sides)?.unwrap_or_default();
    let mut writer = Writer::new(calculus, x);
    Ok(corners.into_iter().map(|it| writer.text(it)).collect())
}

impl Confluence {
    /// Each side is a list of parallel steps.
    pub fn new(store: &mut Store, x: Term, sides: &[Vec<Vec<Path>>; 2]) -> Bounded<Confluence> {
        let all = RedexSet::all(store, x)?;
        let first_steps = sides
            .each_ref()
            .map(|it| all.among(it.first().map_or(&[], Vec::as_slice)));
        let mut terms = [
            vec![x, first_steps[0].contract(store, x)?],
            vec![x, first_steps[1].contract(store, x)?],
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
        let calls = [
            triangle(store, x, &first_steps[0])?,
            triangle(store, x, &first_steps[1])?,
        ];
        let mut steps = Vec::new();
        for call in calls.iter().flat_map(|it| it.iter().take(MOST_CALLS)) {
            steps.push((call.x, call.step.contract(store, call.x)?));
        }

        let own = |title: &str, beat| (Heading::new(title, 0), beat);
        let lemma = |key| {
            Vec::from_iter(
                Heading::of_lemma(store, key, 0)
                    .into_iter()
                    .map(|(heading, part)| (heading, Beat::General(part))),
            )
        };
        let mut beats = vec![
            own("The theorem", Beat::Statement),
            own("Single steps make no diamond", Beat::SingleSteps),
        ];
        beats.extend(
            [
                "step",
                "values",
                "steps",
                "commuting",
                "substituted-values",
                "substitution",
                "triangle",
            ]
            .into_iter()
            .flat_map(lemma),
        );
        beats.push(own("Our step, through these cases", Beat::OnOurTerm));
        let titles = lemmas(store.passing())
            .into_iter()
            .find(|it| it.key == "triangle");
        for (call, &step) in calls[0].iter().take(MOST_CALLS).zip(&steps) {
            if let (Some(key), Some(lemma)) = (key_of(call.case), &titles) {
                beats.push((
                    Heading::new(lemma.title_of(key), 1),
                    Beat::General(Part {
                        on: Some(step),
                        ..Part::case("triangle", key)
                    }),
                ));
            }
        }
        beats.push(own("Two triangles make the diamond", Beat::Diamond));
        let strip: [&[&str]; 2] = [&["X", "Y"], &["X", "U", "X'"]];
        for (key, title, rims) in [
            ("strip", "Diamonds make a strip", strip),
            (
                "confluence",
                "Strips make the theorem",
                [&["X", "U", "X'"], &["X", "V", "Y"]],
            ),
        ] {
            let mut own = lemma(key);
            (own[0].0.title, own[0].1) = (title.to_owned(), Beat::Tiles(key, rims));
            beats.extend(own);
        }
        beats.push(own("So normal forms are unique", Beat::NormalForms));
        Ok(Confluence {
            x,
            sides: terms,
            first_steps,
            closing: calls[0][0].closing.clone(),
            general: General { steps },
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
        let [left, right] = self.first_steps.each_ref().map(RedexSet::paths);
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

    fn on_our_term(&self, slate: &mut Slate) -> Result<Caption> {
        let (step, cdev) = (&self.first_steps[0], slate.calculus.store.cdev(self.x)?);
        let top = slate.underlined("X", self.x, (1, 0), &[(step.paths(), GIVEN)]);
        let side = slate.underlined("X′", self.sides[0][1], (-1, 1), &[(&self.closing, BUILT)]);
        let bottom = slate.term("cdev X", cdev, (1, 2));
        slate.join(
            top,
            side,
            arrow(Parallel, GIVEN, counted(step.len(), "redex")),
        );
        slate.join(
            side,
            bottom,
            arrow(Parallel, BUILT, counted(self.closing.len(), "redex")),
        );
        let [reduct, cdev] = [self.sides[0][1], cdev].map(|it| slate.quote(it));
        let notation = slate.calculus.store.notation;
        Ok(match self.closing.is_empty() {
            true => stated!(
                notation,
                "The cases are a recipe for the closing step. On our left step nothing is left to do: {reduct} is `cdev X` already.",
                reduct
            ),
            false => caption!(
                "The cases are a recipe for the closing step. On our left step, each use of the hypothesis goes into a part, and together they take {reduct} to {cdev}.",
                reduct,
                cdev
            ),
        })
    }

    fn tiles(
        &self,
        slate: &mut Slate,
        key: &str,
        rims: [&[&str]; 2],
        on_term: bool,
    ) -> Result<Telling> {
        let (mut telling, _) = General::statement(slate, key)?;
        let store = &mut slate.calculus.store;
        let grid = grid_of(store, rims);
        let seats = (0..grid.len())
            .flat_map(|i| (0..rims[1].len()).map(move |j| (j as i32 - i as i32, i + j)));
        let texts = match fill_grid(store, rims, &self.sides)? {
            _ if !on_term => Vec::from_iter(
                grid.concat()
                    .iter()
                    .map(|it| as_caption(&Printer::restating(store).template(it)).plain()),
            ),
            Some(corners) => {
                corners
                    .into_iter()
                    .zip(seats.clone())
                    .for_each(|(term, seat)| slate.named(String::new(), term, seat));
                telling.words += " The picture has the first steps of our two sides.";
                Vec::new()
            }
            None => {
                telling.words +=
                    " Our sides are too short or too alike to show it, so these are borrowed.";
                borrowed_grid(store, rims)?
            }
        };
        texts
            .into_iter()
            .zip(seats)
            .for_each(|(text, seat)| slate.lettered(text, seat));
        let width = rims[1].len();
        for (here, (i, j)) in
            (0..grid.len() * width).map(|here| (here, (here / width, here % width)))
        {
            if i > 0 {
                slate.join(
                    here - width,
                    here,
                    arrow(Parallel, if j == 0 { GIVEN } else { BUILT }, ""),
                );
            }
            if j > 0 {
                slate.join(
                    here - 1,
                    here,
                    arrow(Parallel, if i == 0 { OTHER } else { BUILT }, ""),
                );
            }
        }
        Ok(Telling {
            can_turn: true,
            ..telling
        })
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
            return caption!(
                "{rule} For this term none was found in {steps}.",
                rule,
                steps = counted(NORMALIZING_STEPS, "step")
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
        self.beats.iter().map(|it| it.0.clone()).collect()
    }

    fn tell(&self, beat: usize, slate: &mut Slate, request: &ProofRequest) -> Result<Telling> {
        let notation = slate.calculus.store.notation;
        let words = match self.beats[beat].1 {
            Beat::General(part) => return self.general.tell(part, slate, request.on_term),
            Beat::Tiles(key, rims) => return self.tiles(slate, key, rims, request.on_term),
            Beat::Statement => {
                self.fork(slate, Many);
                stated!(
                    notation,
                    "Church and Rosser: if `X` reduces to `Y` and also to `Z`, in any number of steps, then `Y` and `Z` reduce to one and the same term. The proof rests on two lemmas about parallel steps: substitution, and the triangle."
                )
            }
            Beat::SingleSteps => self.single_steps(slate),
            Beat::OnOurTerm => self.on_our_term(slate)?,
            Beat::Diamond => {
                let sides = self.fork(slate, Parallel);
                let cdev = slate.calculus.store.cdev(self.x)?;
                Confluence::meet(slate, sides, "cdev X", cdev, Parallel);
                stated!(
                    notation,
                    "`cdev X` depends on `X` alone, and not on the step that was taken. So the two triangles end in the same term, {corner}, and together they are a diamond. That is why it closes every diamond.",
                    corner = slate.quote(cdev),
                )
            }
            Beat::NormalForms => self.normal_forms(slate),
        };
        Ok(words.into())
    }
}
