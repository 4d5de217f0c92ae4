//! A lemma or one of its cases in general, with an instance on the class's term beside it.

use super::Telling;
use super::slate::{BUILT, GIVEN, Slate, arrow};
use crate::course::claims::as_caption;
use crate::course::proofs::{forms_of, in_notation, reason_of, set_line, title_of};
use crate::prose::Caption;
use crate::scene::layout::Arrow;
use crate::scene::{Ink, Stroke};
use crate::session::views::shape_of_claim::{Diagram, caption_of, stroke_of};
use lambda_diamond::claim::{Assignment, Formula, Piece, Printer, Sign, Template};
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::proof::{Case, Flaw, Instance, Lemma, Theory, lemmas};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Holds, Path, Shape, Store, Term, Walk};
use lambda_diamond::theory::proofs::Ingredient;
use serde::Serialize;
use tsify::Tsify;

/// The parts of the class's terms on which a case is tried, and the nodes that such a part may have.
const MOST_PARTS: usize = 40;
const LARGEST_PART: u32 = 60;
/// Names and binders of a term in a line.
const QUOTED_NAMES: usize = 14;

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LinePiece {
    text: String,
    is_words: bool,
    /// The letters that it is, or stands for.
    letters: Vec<String>,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProofRow {
    /// A form such as `X ≡ U V` has none.
    number: Option<usize>,
    general: Vec<LinePiece>,
    reason: String,
    /// The rules or clauses that the reason names.
    grounds: Vec<Caption>,
    instance: Vec<LinePiece>,
    is_refused: bool,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProofSheet {
    claim: Caption,
    rows: Vec<ProofRow>,
    /// Whose term the instance is on.
    instance_heading: &'static str,
    /// What has been checked, and what only tested.
    standing: &'static str,
}

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub lemma: &'static str,
    pub case: Option<&'static str>,
    /// `X` and `X′`, if the case is to be shown on just these.
    pub on: Option<(Term, Term)>,
}

impl Part {
    pub fn lemma(lemma: &'static str) -> Part {
        Part {
            lemma,
            case: None,
            on: None,
        }
    }

    pub fn case(lemma: &'static str, case: &'static str) -> Part {
        Part {
            case: Some(case),
            ..Part::lemma(lemma)
        }
    }
}

fn lemma_called(store: &Store, key: &str) -> Result<Lemma> {
    lemmas(store.passing())
        .into_iter()
        .find(|it| it.key == key)
        .ok_or_else(|| invalid("There is no such lemma."))
}

fn cited_case(
    store: &mut Store,
    lemma: &Lemma,
    key: &str,
    without: Option<Ingredient>,
) -> Result<Case> {
    let found = Theory { store, without }
        .cases(lemma)?
        .into_iter()
        .find(|it| it.key == key);
    let mut case = found.ok_or_else(|| invalid("There is no such case."))?;
    case.cite();
    Ok(case)
}

fn standing(lemma: &Lemma, is_flawless: bool) -> &'static str {
    match lemma.induction {
        _ if !is_flawless => "The checker refuses the marked line.",
        "" => "This lemma is tested on generated terms. It is not proved here.",
        "measure" => {
            "Each line is checked. That the measure falls, and that no case is missing, is only tested on generated terms."
        }
        _ => {
            "Each line is checked. The definitions and the list of cases are taken as given, and tested on generated terms."
        }
    }
}

fn shown(pieces: Vec<Piece>) -> Vec<LinePiece> {
    pieces
        .into_iter()
        .map(
            |Piece {
                 text,
                 is_words,
                 letters,
             }| LinePiece {
                text,
                is_words,
                letters,
            },
        )
        .collect()
}

fn sheet_of(
    slate: &mut Slate,
    lemma: &Lemma,
    case: &Case,
    instance: Option<(&Assignment, &'static str)>,
) -> ProofSheet {
    let (display, store, flaw) = (slate.display, &mut slate.calculus.store, case.flaw());
    let quote = |store: &mut Store, term: Term| display.text(store, term, QUOTED_NAMES);
    let mut row = |formula: &Formula, at: Option<usize>| {
        let filled = |(terms, _)| match (at, formula) {
            (None, Formula::Related(_, _, form)) => Printer::restating(store)
                .filled(terms, &quote)
                .template(form),
            _ => Printer::restating(store)
                .filled(terms, &quote)
                .formula(&case.expanded(formula)),
        };
        ProofRow {
            instance: shown(instance.map(filled).unwrap_or_default()),
            general: shown(Printer::restating(store).formula(formula)),
            number: at.map(|at| at + 1),
            grounds: at
                .into_iter()
                .flat_map(|at| case.grounds_of(at))
                .map(|it| set_line(store, &it))
                .collect(),
            reason: at.map_or(String::new(), |at| reason_of(&case.lines[at])),
            is_refused: at.is_some_and(|at| flaw == Some(Flaw::Line(at))),
        }
    };
    let mut rows = Vec::from_iter(forms_of(case).iter().map(|form| row(form, None)));
    rows.extend(
        case.lines
            .iter()
            .enumerate()
            .map(|(at, line)| row(&line.formula, Some(at))),
    );
    ProofSheet {
        claim: set_line(store, &case.claim),
        rows,
        instance_heading: instance.map_or("", |it| it.1),
        standing: standing(lemma, flaw.is_none()),
    }
}

/// The case that needs an ingredient, in the calculus that lacks it. Nothing if this calculus does without it.
pub(super) fn refused_case(
    slate: &mut Slate,
    without: Ingredient,
) -> Result<Option<(String, ProofSheet)>> {
    let (key, case_key) = without.needed_in();
    let lemma = lemma_called(&slate.calculus.store, key)?;
    let case = cited_case(&mut slate.calculus.store, &lemma, case_key, Some(without))?;
    let title = format!("{}. {}.", title_of(&lemma), lemma.title_of(case_key));
    Ok(case
        .flaw()
        .map(|_| (title, sheet_of(slate, &lemma, &case, None))))
}

/// Draws the steps that are given and those that are shown, with letters or with terms.
fn draw(
    slate: &mut Slate,
    given: &[Formula],
    built: &[Formula],
    terms: Option<&Assignment>,
) -> Bounded<()> {
    let mut diagram = Diagram::<Template>::new();
    for (formulas, colour) in [(given, GIVEN), (built, BUILT)] {
        for formula in formulas {
            if let Formula::Related(from, sign, to) = formula
                && *sign != Sign::SAME
            {
                diagram.join(
                    from.clone(),
                    to.clone(),
                    arrow(stroke_of(sign), colour, caption_of(sign)),
                );
            }
        }
    }
    for node in diagram.nodes.clone() {
        if let Template::Cdev(term) = &node {
            diagram.join(
                (**term).clone(),
                node.clone(),
                Arrow::new(Stroke::Parallel, Ink::FAINT, ""),
            );
        }
    }
    // Steps that share no term would only repeat the lines.
    if diagram.arrows.is_empty() || diagram.nodes.len() > diagram.arrows.len() + 1 {
        return Ok(());
    }
    for (node, seat) in diagram.nodes.iter().zip(diagram.seats()) {
        let store = &mut slate.calculus.store;
        match terms {
            Some(terms) => {
                let term = terms.fill(store, node)?;
                slate.named(String::new(), term, seat);
            }
            None => {
                let text = as_caption(&Printer::restating(store).template(node)).plain();
                slate.lettered(text, seat);
            }
        }
    }
    diagram
        .arrows
        .into_iter()
        .for_each(|(from, to, arrow)| slate.join(from, to, arrow));
    Ok(())
}

/// The class's terms, on which the general proofs are shown.
pub(super) struct General {
    /// Each `X` with its `X′`, as the proof on the class's term meets them.
    pub steps: Vec<(Term, Term)>,
}

impl General {
    /// The small parts of the class's terms, each with names for the binders above it.
    fn parts(&self, store: &mut Store) -> Bounded<Vec<Term>> {
        let mut parts = Vec::new();
        for term in self
            .steps
            .iter()
            .take(MOST_PARTS)
            .flat_map(|&(x, reduct)| [x, reduct])
        {
            let (mut walk, mut visits) = (Walk::new(term), 0..10 * MOST_PARTS);
            while let Some(part) = walk
                .next(store, |_, _| true)
                .filter(|_| parts.len() < MOST_PARTS && visits.next().is_some())
            {
                if store.size(part) <= LARGEST_PART {
                    let names = store.binder_names(term, &Path::of(&walk.trail));
                    let part = store.open_all(part, &names)?;
                    parts.extend((!parts.contains(&part)).then_some(part));
                }
            }
        }
        Ok(parts)
    }

    /// What a letter can be that nothing produces. A value with a redex in it will do in both calculi.
    fn others(store: &mut Store, parts: &[Term]) -> Vec<Term> {
        let mut others = Vec::from_iter(
            parts
                .iter()
                .copied()
                .filter(|&it| store.holds(it, Holds::REDEX)),
        );
        others.sort_by_key(|&it| store.size(it));
        others.truncate(2);
        let [z, w, a] = ["z", "w", "a"].map(|it| store.symbol(it));
        let bound = store.intern(Shape::Bound(0));
        let identity = store.intern(Shape::Lm(w, bound));
        let redex = store.app(identity, bound);
        others.extend([store.intern(Shape::Lm(z, redex)), store.var(a)]);
        others
    }

    /// With the heading that says whose term it is on.
    fn instance(
        &self,
        calculus: &mut Calculus,
        case: &Case,
        on: Option<(Term, Term)>,
    ) -> Bounded<Option<(Assignment, &'static str)>> {
        let parts = self.parts(&mut calculus.store)?;
        let others = General::others(&mut calculus.store, &parts);
        let with_steps = |steps: &[(Term, Term)]| {
            Vec::from_iter(
                steps
                    .iter()
                    .take(MOST_PARTS)
                    .map(|&(x, reduct)| (x, Some(reduct))),
            )
        };
        let pools = match on {
            Some(step) => vec![with_steps(&[step])],
            None => vec![
                with_steps(&self.steps),
                parts.iter().map(|&it| (it, None)).collect(),
            ],
        };
        for pool in pools {
            let mut best = None::<Instance>;
            for (x, reduct) in pool {
                let found = case.instance_on(calculus, x, reduct, &others)?;
                best = found
                    .filter(|it| best.as_ref().is_none_or(|best| best.interest < it.interest))
                    .or(best);
            }
            if let Some(best) =
                best.filter(|it| it.interest > 0 || on.is_some() || !case.is_about_steps())
            {
                return Ok(Some((best.terms, "On our term")));
            }
        }
        let smallest = case.smallest_instance(calculus, &others[others.len() - 2..])?;
        Ok(smallest.map(|it| (it.terms, "On the smallest term that shows this case")))
    }

    pub fn statement(slate: &mut Slate, key: &str) -> Result<(Telling, Formula)> {
        let store = &mut slate.calculus.store;
        let lemma = lemma_called(store, key)?;
        let mut theory = Theory {
            store,
            without: None,
        };
        let (claim, cases) = (theory.read(lemma.claim)?, theory.cases(&lemma)?);
        let standing = standing(&lemma, cases.iter().all(|it| it.flaw().is_none()));
        let sheet = ProofSheet {
            claim: set_line(store, &claim),
            rows: Vec::new(),
            instance_heading: "",
            standing,
        };
        let method = if lemma.induction.is_empty() {
            ""
        } else {
            lemma.method()
        };
        let words = in_notation(store, format!("{} {method}", lemma.idea).trim_end());
        Ok((
            Telling {
                sheet: Some(sheet),
                ..words.into()
            },
            claim,
        ))
    }

    pub fn tell(&self, part: Part, slate: &mut Slate, on_term: bool) -> Result<Telling> {
        let owned = |formulas: Vec<&Formula>| Vec::from_iter(formulas.into_iter().cloned());
        let Some(key) = part.case else {
            let (telling, claim) = General::statement(slate, part.lemma)?;
            let conclusion = match claim.conclusion() {
                Formula::ForSome(_, body) => body,
                other => other,
            };
            draw(
                slate,
                &owned(claim.hypotheses()),
                &owned(conclusion.conjuncts()),
                None,
            )?;
            return Ok(telling);
        };
        let lemma = lemma_called(&slate.calculus.store, part.lemma)?;
        let case = cited_case(&mut slate.calculus.store, &lemma, key, None)?;
        let instance = self.instance(slate.calculus, &case, part.on)?;
        let given = Vec::from_iter(
            case.claim
                .hypotheses()
                .into_iter()
                .map(|it| case.expanded(it)),
        );
        let terms = instance
            .as_ref()
            .map(|it| &it.0)
            .filter(|_| on_term || part.on.is_some());
        draw(
            slate,
            &given,
            &case.reached_goal().unwrap_or_default(),
            terms,
        )?;
        Ok(Telling {
            words: in_notation(&slate.calculus.store, case.idea.unwrap_or_default()),
            sheet: Some(sheet_of(
                slate,
                &lemma,
                &case,
                instance.as_ref().map(|it| (&it.0, it.1)),
            )),
            threads: None,
            can_turn: instance.is_some() && part.on.is_none() && !slate.is_empty(),
        })
    }
}
