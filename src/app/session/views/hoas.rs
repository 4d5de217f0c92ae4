//! The HOAS view: the adequacy square of the current term's left step.

use crate::limits::{BRIEF, LABEL};
use crate::scene::layout::{Fitted, Room, Script, square};
use crate::scene::{Item, Label, Wording};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::text::display::{Display, Preferences, in_sight};
use crate::session::text::letters::Abbreviations;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result};
use lambda_diamond::print::Look;
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Path, RedexKind, Term};
use lambda_diamond::theory::check_nesting;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const NO_STEP: &str = "The term has no left step, and so its encoding has no encoded step.";
const BETA: &str = "The encoded step β′ only applies the function. \
                    A β-step of the host substitutes, and gives the encoded result.";
const DELTA: &str =
    "The encoded step δ′ gives the encoded result at once: there is nothing to substitute.";
/// With a taller corner than this, the redex is shown apart from its context.
const MOST_LINES: usize = 3;
/// What stands before each corner then, in the order that `square` takes them.
const CONTEXTS: [&str; 5] = ["E[", "⌜E⌝[", "E[", "⌜E⌝[", "⌜E⌝["];

/// @internal
#[derive(Deserialize, Tsify)]
pub struct HoasRequest {
    pub moves: Vec<Move>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct HoasView {
    pub verdict: String,
    pub picture: Picture,
}

/// Words the corners, and lists each as text.
struct Corners<'a> {
    calculus: Calculus,
    display: &'a Display,
    letters: Abbreviations,
    /// For encoded terms, in which no part is what its name stands for.
    nameless: Display,
    /// `⌜S⌝` for the encoding of each part that is folded to a name `S`.
    quotations: Abbreviations,
    wordings: Vec<Wording>,
    spots: Vec<Spot>,
}

impl Corners<'_> {
    /// Adds a term and its encoding.
    fn add_side(
        &mut self,
        name: &str,
        plain: Tagged,
        encoded: Tagged,
        changed: [Option<&Path>; 2],
    ) -> Bounded<()> {
        let store = &mut self.calculus.store;
        let printed = self.display.print(
            store,
            plain.term,
            LABEL,
            &self.letters,
            &in_sight(&plain.paths()),
        );
        for extent in printed.extents.iter().filter(|it| it.look == Look::Folded) {
            let encoding = self.calculus.encode(extent.term)?;
            let store = &mut self.calculus.store;
            let quotation = (
                store.spell_encoded(encoding)?,
                store.symbol(&format!("⌜{}⌝", printed.text_of(extent))),
            );
            if !self.quotations.contains(&quotation) {
                self.quotations.push(quotation);
            }
        }
        let store = &mut self.calculus.store;
        let text = self.display.text(store, plain.term, BRIEF);
        self.spots
            .push(Spot::new(Item::NONE, format!("{name} is {text}")));
        self.wordings.push(
            self.display
                .wording_with(store, &plain, changed[0], &self.letters),
        );
        self.add_encoded(&format!("enc {name}"), encoded, changed[1])
    }

    fn add_encoded(&mut self, name: &str, tagged: Tagged, changed: Option<&Path>) -> Bounded<()> {
        let store = &mut self.calculus.store;
        let term = store.spell_encoded(tagged.term)?;
        let text = self
            .nameless
            .print(store, term, BRIEF, &self.quotations, &[])
            .phrase
            .text;
        self.spots
            .push(Spot::new(Item::NONE, format!("{name} is {text}")));
        let spelt = Tagged { term, ..tagged };
        self.wordings.push(
            self.nameless
                .wording_with(store, &spelt, changed, &self.quotations),
        );
        Ok(())
    }
}

/// The corners for a term's left step, and its kind of redex if there is one.
fn corners_of<'a>(
    session: &'a Session,
    term: Term,
    letters: &Abbreviations,
) -> Result<(Corners<'a>, Option<RedexKind>)> {
    let mut calculus = session.scratch();
    let encoded = calculus.encode(term)?;
    let left = calculus.next_redex(term, Strategy::Left);
    let steps = left.zip(calculus.encoded_left_step(encoded)?);
    let unfolded = Preferences {
        fold: false,
        ..session.preferences.clone()
    };
    let mut corners = Corners {
        nameless: Display::new(&mut calculus, term, &unfolded),
        calculus,
        display: &session.display,
        letters: letters.clone(),
        quotations: Vec::new(),
        wordings: Vec::new(),
        spots: Vec::new(),
    };
    let mut rule = None;
    let [x, y, _] = corners.calculus.store.notation.conventions().letters;
    if let Some((left, step)) = steps {
        let kind = corners.calculus.store.redex_at(term, &left)?;
        let reduct = corners.calculus.store.step(term, &left)?;
        corners.add_side(
            x,
            Tagged::one(term, &left, 0),
            Tagged::one(encoded, &step.path, 0),
            [None, None],
        )?;
        corners.add_side(
            y,
            Tagged::plain(reduct),
            Tagged::plain(step.normal),
            [Some(&left), Some(&step.path)],
        )?;
        rule = Some(kind);
        if kind == RedexKind::Beta {
            corners.add_encoded(
                "After β′, the encoding",
                Tagged::one(step.term, &step.path, 1),
                None,
            )?;
            // As text, it is read between the two sides.
            corners.spots[2..].rotate_right(1);
        }
    } else {
        corners.add_side(x, Tagged::plain(term), Tagged::plain(encoded), [None, None])?;
    }
    Ok((corners, rule))
}

/// The square of the redex alone, with each corner inside `E[ ]`. A long spine of arguments would
/// otherwise hide the step among its `ctapp`s.
fn in_context(
    session: &mut Session,
    term: Term,
    redex: &Path,
    letters: &Abbreviations,
    room: Room,
) -> Result<Fitted<()>> {
    let store = &mut session.calculus.store;
    let part = store
        .subterm(term, redex)
        .expect("a redex is a part of its term");
    let hole = store.symbol("[ ]");
    let hole = store.var(hole);
    let context = Tagged::plain(store.replace(term, redex, hole));
    let context = session
        .display
        .wording_with(store, &context, Some(redex), letters);
    let (corners, rule) = corners_of(session, part, letters)?;
    let script = Script {
        terms: corners.wordings,
        glosses: vec![("E[ ]".to_owned(), context)],
    };
    let fill = |(label, opening): (&Label, &str)| label.between(opening, "]");
    Ok(script.fit(room, |labels, room| {
        let filled: Vec<Label> = labels.iter().zip(CONTEXTS).map(fill).collect();
        (square(&filled, rule, room), ())
    }))
}

pub(in crate::session) fn hoas(session: &mut Session, request: HoasRequest) -> Result<HoasView> {
    let term = session.go_to(&request.moves)?;
    check_nesting(&session.calculus.store, term)?;
    let letters = session.letters_at(request.moves.len());
    let (corners, rule) = corners_of(session, term, &letters)?;
    let Corners {
        wordings,
        spots,
        quotations,
        ..
    } = corners;
    let mut has_quotations = !quotations.is_empty();
    let mut fitted = Script::of(wordings).fit(request.room, |labels, room| {
        (square(labels, rule, room), ())
    });

    let is_crowded = !fitted.fits || fitted.loss > 0.0 || fitted.lines > MOST_LINES;
    let redex = session.calculus.next_redex(term, Strategy::Left);
    if is_crowded && let Some(redex) = redex.filter(|path| !path.0.is_empty()) {
        let shorter = in_context(session, term, &redex, &letters, request.room)?;
        if shorter.fits {
            fitted = shorter;
            has_quotations = true;
        }
    }

    let mut verdict = match rule {
        None => NO_STEP,
        Some(RedexKind::Beta) => BETA,
        Some(_) => DELTA,
    }
    .to_owned();
    if has_quotations {
        verdict += " ⌜M⌝ is the encoding of M.";
    }
    let picture = Picture {
        scene: fitted.scene,
        summary: format!("Adequacy square. {verdict}"),
        spots,
    };
    Ok(HoasView { verdict, picture })
}
