//! A proof on the page: a tree of beats, each with a few sentences and a picture. The beats under one
//! are seen only when it is opened, and only the beat at hand is worded.

pub mod broken;
mod confluence;

mod standardization;

use super::slate::{self, Slate};
use crate::prose::Caption;
use crate::scene::layout::Room;
use crate::scene::output::Latex;
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::history::moves::Move;
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Path;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Of the beats that are open.
const MOST_BEATS: usize = 300;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(tag = "about", rename_all = "camelCase")]
pub enum Theorem {
    /// For two parallel steps from the last term of the branch.
    Confluence { sides: [Vec<Path>; 2] },
    /// For two branches, which part after the request's moves.
    Branches { sides: [Vec<Move>; 2] },
    /// For the branch.
    Standardization,
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct ProofRequest {
    pub moves: Vec<Move>,
    pub theorem: Theorem,
    /// The numbers of the beats that are opened, and not taken on trust.
    pub opened: Vec<usize>,
    /// A position among the beats that can be seen.
    pub at: usize,
    pub room: Room,
}

/// @internal
#[derive(Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProofBeat {
    number: usize,
    /// How many opened beats it is under.
    depth: usize,
    title: String,
    /// What the paper calls it.
    source: Option<&'static str>,
    /// For a call of `prepend`: its measure, and the part of it that has fallen.
    measure: Option<([f64; 3], Option<usize>)>,
    can_open: bool,
}

/// A case of the induction, with a term that meets it in both calculi.
/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProofCase {
    title: &'static str,
    is_met: bool,
    document: &'static str,
    /// The left side of a diamond, or a reduction.
    steps: &'static [&'static str],
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ProofView {
    beats: Vec<ProofBeat>,
    /// The position of the beat at hand, and its sentences.
    at: usize,
    pub words: Caption,
    pub picture: Picture,
    cases: Vec<ProofCase>,
}

trait Proof {
    /// Each comes before those that are under it.
    fn outline(&self) -> Vec<Heading>;
    /// Draws a beat, and gives its sentences.
    fn tell(&self, beat: usize, slate: &mut Slate) -> Result<Caption>;
    fn cases(&self) -> Vec<ProofCase>;
}

struct Heading {
    title: String,
    source: Option<&'static str>,
    depth: usize,
    measure: Option<([f64; 3], Option<usize>)>,
}

impl Heading {
    fn new(title: impl Into<String>, depth: usize) -> Heading {
        Heading {
            title: title.into(),
            source: None,
            depth,
            measure: None,
        }
    }
}

fn in_sight(outline: Vec<Heading>, opened: &[usize]) -> Vec<ProofBeat> {
    let depths: Vec<usize> = outline.iter().map(|it| it.depth).collect();
    let (mut beats, mut deepest) = (Vec::new(), 0);
    for (
        number,
        Heading {
            title,
            source,
            depth,
            measure,
        },
    ) in outline.into_iter().enumerate()
    {
        if depth <= deepest && (depth == 0 || beats.len() < MOST_BEATS) {
            deepest = depth + usize::from(opened.contains(&number));
            let can_open = depths.get(number + 1).is_some_and(|&next| next > depth);
            beats.push(ProofBeat {
                number,
                depth,
                title,
                source,
                measure,
                can_open,
            });
        }
    }
    beats
}

fn run(session: &mut Session, request: &ProofRequest) -> Result<(Calculus, Box<dyn Proof>)> {
    let term = session.go_to(&request.moves)?;
    Ok(match &request.theorem {
        Theorem::Confluence { sides } => {
            let mut calculus = session.scratch();
            let sides = sides.clone().map(|set| vec![set]);
            let proof = confluence::Confluence::new(&mut calculus.store, term, &sides)?;
            (calculus, Box::new(proof))
        }
        Theorem::Branches { sides } => {
            let mut steps_of = |branch: &[Move]| -> Result<Vec<Vec<Path>>> {
                session.go_to(branch)?;
                let steps = session
                    .replay
                    .single_steps(&mut session.calculus.store, request.moves.len())?;
                Ok(steps.into_iter().map(|step| vec![step]).collect())
            };
            let sides = [steps_of(&sides[0])?, steps_of(&sides[1])?];
            let mut calculus = session.scratch();
            let proof = confluence::Confluence::new(
                &mut calculus.store,
                session.go_to(&request.moves)?,
                &sides,
            );
            (calculus, Box::new(proof?))
        }
        Theorem::Standardization => {
            let steps = session
                .replay
                .single_steps(&mut session.calculus.store, 0)?;
            let mut calculus = session.scratch();
            let proof = standardization::Standardization::new(&mut calculus, session.start, steps)?;
            (calculus, Box::new(proof))
        }
    })
}

pub(in crate::session) fn proof(session: &mut Session, request: ProofRequest) -> Result<ProofView> {
    let (mut calculus, proof) = run(session, &request)?;
    let beats = in_sight(proof.outline(), &request.opened);
    let at = request.at.min(beats.len() - 1);
    let mut slate = Slate::new(&mut calculus, &session.display);
    let words = proof.tell(beats[at].number, &mut slate)?;
    let picture = slate.picture(&beats[at].title, request.room)?;
    let mut cases = proof.cases();
    cases.retain(|case| calculus.store.signature.has_rules() || !case.document.contains(":delta"));
    Ok(ProofView {
        beats,
        at,
        words,
        picture,
        cases,
    })
}

/// The beats that can be seen, as a worked example.
pub(in crate::session) fn as_latex(session: &mut Session, request: ProofRequest) -> Result<String> {
    let (mut calculus, proof) = run(session, &request)?;
    let mut out = String::new();
    for beat in in_sight(proof.outline(), &request.opened) {
        let words = proof.tell(
            beat.number,
            &mut Slate::new(&mut calculus, &session.display),
        )?;
        out += &format!("\n\\paragraph{{{}.}}\n", Latex::words(&beat.title));
        if let Some(([length, label, depth], _)) = beat.measure {
            out += &format!("The measure is $({length}, {label}, {depth})$. ");
        }
        out += &words.latex(&mut Vec::new());
        out += "\n";
    }
    Ok(Latex::snippet("amssymb", &out))
}
