//! Why something holds: the derivation of a step, a parallel step, a standard sequence or a type.
//! One that a student writes is in `written`.

mod card;
mod figure;
mod wording;
pub mod written;

use crate::scene::Ink;
use crate::scene::layout::Room;
use crate::session::Session;
use crate::session::history::moves::Move;
use crate::session::text::display::{Display, Preferences};
use figure::{Figure, Illustrator};
use lambda_diamond::derivation::{Derivation, Judgement, Speller, find, obstacles};
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::read::Form;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Path;
use lambda_diamond::theory::{RedexSet, check_nesting, check_steps};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wording::Shorthand;

/// What is to be derived of a branch.
/// @internal
#[derive(Deserialize, Tsify)]
#[serde(tag = "about", rename_all = "camelCase")]
pub enum Claim {
    /// That its last move is a step, or a left step.
    Step,
    Left,
    /// The step of its last term on these redexes.
    Parallel {
        chosen: Vec<Path>,
        /// Only standardization needs the labels.
        #[serde(default)]
        #[tsify(optional)]
        labelled: bool,
    },
    /// That its standardization is standard.
    Standard,
    /// The left step of its last term, and the encoded step of that term's encoding.
    NextLeft,
    Encoded,
    Typing,
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct DerivationRequest {
    pub moves: Vec<Move>,
    pub claim: Claim,
    /// The judgement that the picture stands on, if that is not the conclusion.
    #[tsify(optional)]
    pub foot: Option<usize>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct DerivationView {
    judgement: String,
    /// Absent if there is no derivation.
    pub figure: Option<Figure>,
    /// Where each rule then gets stuck, and how many premises up that is.
    obstacles: Vec<(usize, String)>,
}

/// The judgement, and the redexes that its derivation is to contract.
fn goal_of(
    session: &mut Session,
    moves: &[Move],
    claim: &Claim,
) -> Result<(Calculus, Judgement, Option<RedexSet>)> {
    let term = session.go_to(moves)?;
    let steps = match claim {
        Claim::Standard => session
            .replay
            .single_steps(&mut session.calculus.store, 0)?,
        _ => Vec::new(),
    };
    let mut calculus = session.scratch();
    check_nesting(&calculus.store, term)?;
    let (goal, guide) = match claim {
        Claim::Step | Claim::Left => {
            let Some(Move::Step(path)) = moves.last() else {
                return Err(invalid("Only a single step has a derivation."));
            };
            let before = session.replay.states[moves.len() - 1].term;
            let form = if matches!(claim, Claim::Left) {
                Form::Left
            } else {
                Form::Step
            };
            let guide = (form == Form::Step).then(|| RedexSet::single(path));
            (Judgement::step(form, before, Some(term)), guide)
        }
        Claim::Parallel { chosen, labelled } => {
            let form = if *labelled {
                Form::Labelled
            } else {
                Form::Parallel
            };
            let set = RedexSet::all(&calculus.store, term)?.among(chosen);
            (Judgement::step(form, term, None), Some(set))
        }
        Claim::Standard => {
            let paths = calculus.standardize(session.start, &steps)?.paths;
            let terms = check_steps(&mut calculus.store, session.start, &paths, "the sequence")?;
            (Judgement::standard(terms), None)
        }
        Claim::NextLeft => (Judgement::step(Form::Left, term, None), None),
        Claim::Encoded => {
            let encoded = calculus.encode(term)?;
            (
                Judgement::step(Form::Encoded, calculus.store.spell_encoded(encoded)?, None),
                None,
            )
        }
        Claim::Typing => (Judgement::typing(term), None),
    };
    Ok((calculus, goal, guide))
}

/// In an encoded term no part is what its name stands for.
fn display_for(calculus: &mut Calculus, goal: &Judgement, preferences: &Preferences) -> Display {
    let preferences = Preferences {
        fold: preferences.fold && goal.form != Form::Encoded,
        // A typing needs names for its context, and the other two have no place in one term.
        de_bruijn: preferences.de_bruijn
            && ![Form::Typing, Form::Standard, Form::Encoded].contains(&goal.form),
        ..preferences.clone()
    };
    Display::new(calculus, goal.subject(), &preferences)
}

pub(in crate::session) fn derivation(
    session: &mut Session,
    request: DerivationRequest,
) -> Result<DerivationView> {
    let (mut calculus, goal, guide) = goal_of(session, &request.moves, &request.claim)?;
    let display = &display_for(&mut calculus, &goal, &session.preferences);
    let judgement = Shorthand::new(&mut calculus.store, display, goal.form)
        .judgement(&goal)?
        .text;
    let Some(derivation) = &find(&mut calculus, &goal, guide.as_ref())? else {
        let obstacles = obstacles(&mut calculus, &goal)?
            .into_iter()
            .map(|it| (it.depth, it.sentence));
        return Ok(DerivationView {
            judgement,
            figure: None,
            obstacles: obstacles.collect(),
        });
    };
    let figure = figure_of(
        &mut calculus,
        display,
        derivation,
        request.foot,
        request.room,
    )?;
    Ok(DerivationView {
        judgement,
        figure: Some(figure),
        obstacles: Vec::new(),
    })
}

/// For a derivation that has been found, and so is right and whole.
pub(super) fn figure_of(
    calculus: &mut Calculus,
    display: &Display,
    derivation: &Derivation,
    foot: Option<usize>,
    room: Room,
) -> Bounded<Figure> {
    let look = &|at: usize| {
        (
            Ink::TEXT,
            derivation.0[at].rule.map(|it| it.name.to_owned()),
        )
    };
    Illustrator {
        calculus,
        display,
        derivation,
        look,
        room,
    }
    .figure(foot, None)
}
