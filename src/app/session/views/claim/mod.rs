//! A claim in the Check view: as it was read, the search for a counterexample, and a proposed one.

mod picture;

use crate::course::claims::{hear, read_proposal, set_formula, with_trial};
use crate::prose::{Caption, caption};
use crate::scene::layout::Room;
use crate::session::Session;
use crate::session::answers::picture::Picture;
use lambda_diamond::claim::{Assignment, Budget, Claim, Formula, Search, Template};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::reduce::Calculus;
use picture::ClaimOpening;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A term of one more node has about five times as many like it.
const GROWTH: u64 = 5;

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownClaim {
    formula: Caption,
    /// The letters that are freely chosen.
    letters: Vec<String>,
    /// On a capital that is no letter.
    note: Option<Caption>,
}

pub(super) fn shown(calculus: &mut Calculus, claim: &Claim) -> ShownClaim {
    let store = &mut calculus.store;
    let mut parts = Vec::from_iter(
        claim
            .body
            .all_parts()
            .into_iter()
            .flat_map(Formula::templates),
    );
    let mut note = None;
    while let Some(part) = parts.pop() {
        parts.extend(part.parts());
        if let Template::Named(name, _) = part
            && let name = store.name(*name)
            && name.len() == 1
            && name.starts_with(|it: char| it.is_ascii_uppercase() && !"IK".contains(it))
        {
            note = Some(caption!(
                "`{name}` is a defined term here. To make it a letter, begin with “for all {name}:”.",
                name
            ));
        }
    }
    ShownClaim {
        letters: claim
            .free_letters()
            .into_iter()
            .map(|it| store.name(it).to_owned())
            .collect(),
        formula: set_formula(store, &claim.body),
        note,
    }
}

/// Which search is meant.
/// @internal
#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
pub struct Hunt {
    pub nth: usize,
    /// How often the user has asked for more.
    pub further: u32,
}

fn claim_of(session: &Session, nth: usize) -> Result<Claim> {
    Ok(session
        .claims
        .get(nth)
        .ok_or_else(|| invalid("The text has changed."))?
        .claim
        .clone())
}

fn search_of<'a>(session: &'a mut Session, claim: &Claim, hunt: Hunt) -> &'a mut Search {
    session
        .searches
        .retain(|it| it.0.nth != hunt.nth || it.0 == hunt);
    let at = session
        .searches
        .iter()
        .position(|it| it.0 == hunt)
        .unwrap_or_else(|| {
            let factor = GROWTH.saturating_pow(hunt.further);
            let Budget {
                size,
                listed,
                random,
            } = Budget::USUAL;
            let budget = Budget {
                size,
                listed: listed.saturating_mul(factor),
                random: random.saturating_mul(factor),
            };
            session
                .searches
                .push((hunt, Search::for_claim(&session.original, claim, budget)));
            session.searches.len() - 1
        });
    &mut session.searches[at].1
}

/// Gives the number of instances so far, or nothing once the search has ended.
pub(in crate::session) fn advance(
    session: &mut Session,
    (hunt, count): (Hunt, u32),
) -> Result<Option<f64>> {
    let claim = claim_of(session, hunt.nth)?;
    let search = search_of(session, &claim, hunt);
    Ok((!search.advance_on(&claim, count.into())).then_some(search.tried as f64))
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct FindingRequest {
    pub hunt: Hunt,
    /// Terms for the letters. Without them it is about what the search has found so far.
    #[tsify(optional)]
    pub proposal: Option<String>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ClaimFinding {
    pub words: Caption,
    /// These two come with a counterexample.
    pub picture: Option<Picture>,
    opening: Option<ClaimOpening>,
}

fn heard(
    session: &Session,
    calculus: &Calculus,
    claim: &Claim,
    given: Assignment,
    lead: &str,
    room: Room,
) -> Result<ClaimFinding> {
    with_trial(calculus, claim, given, |trial| {
        let hearing = hear(trial, claim);
        let Some(failing) = hearing.failing else {
            return Ok(ClaimFinding {
                words: hearing.words,
                picture: None,
                opening: None,
            });
        };
        let words = Caption::strong(lead) + " " + hearing.words;
        let (picture, opening) =
            picture::draw(session, trial, claim, failing, &words.plain(), room)?;
        Ok(ClaimFinding {
            words,
            picture: Some(picture),
            opening,
        })
    })
}

pub(in crate::session) fn finding(
    session: &mut Session,
    request: FindingRequest,
) -> Result<ClaimFinding> {
    let claim = claim_of(session, request.hunt.nth)?;
    let mut calculus = session.original.clone();
    if let Some(text) = &request.proposal {
        let given = read_proposal(&mut calculus, &claim, text)?;
        return heard(
            session,
            &calculus,
            &claim,
            given,
            "That refutes it.",
            request.room,
        );
    }
    let search = search_of(session, &claim, request.hunt);
    let Some(found) = search.counterexample_to(&claim, &mut calculus.store) else {
        let warning = if claim.free_letters().is_empty() {
            ""
        } else {
            " That is no proof."
        };
        return Ok(ClaimFinding {
            words: (search.extent() + warning).into(),
            picture: None,
            opening: None,
        });
    };
    let lead = match (search.tried_at_random, search.undecided) {
        _ if claim.free_letters().is_empty() => "False.",
        (0, 0) => "False, and this is a smallest counterexample.",
        (0, _) => "False. Nothing smaller refutes it, as far as could be decided.",
        _ => "False. This counterexample was found at random, and there may be a smaller one.",
    };
    heard(session, &calculus, &claim, found, lead, request.room)
}
