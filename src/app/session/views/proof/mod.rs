//! A proof on the page: a tree of beats, each with a few sentences, a picture, and perhaps a case of
//! the general proof. The beats under one are seen only when it is open, and only the beat at hand is worded.

pub mod broken;
mod confluence;
mod general;
mod latex;
mod pushing;
mod standardization;

use super::slate::{self, Slate};
use crate::course::proofs::title_of;
use crate::prose::Caption;
use crate::scene::layout::Room;
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::history::moves::Move;
use general::{Part, ProofSheet};
use lambda_diamond::error::Result;
use lambda_diamond::proof::lemmas;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store};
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
#[serde(rename_all = "camelCase")]
pub struct ProofRequest {
    pub moves: Vec<Move>,
    pub theorem: Theorem,
    /// The numbers of the beats that the reader has opened, or closed if they were open at first.
    pub opened: Vec<usize>,
    /// A position among the beats that can be seen.
    pub at: usize,
    /// Whether a diagram with letters has turned into its instance.
    #[serde(default)]
    #[tsify(optional)]
    pub on_term: bool,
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
    /// What the paper calls it. It may be empty.
    source: &'static str,
    /// For a call of `prepend`: its measure, and the part of it that has fallen.
    measure: Option<([f64; 3], Option<usize>)>,
    can_open: bool,
    is_open: bool,
}

/// Where a lemma is, once it has been opened.
/// @internal
#[derive(Serialize, Tsify)]
pub struct LemmaPlace {
    /// As a line's reason names it.
    name: &'static str,
    opened: Vec<usize>,
    at: usize,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ProofView {
    beats: Vec<ProofBeat>,
    /// The position of the beat at hand, and its sentences.
    at: usize,
    pub words: Caption,
    pub sheet: Option<ProofSheet>,
    pub picture: Option<Picture>,
    /// Whether the picture has letters, and an instance that it can turn into.
    can_turn: bool,
    lemmas: Vec<LemmaPlace>,
}

/// What a beat has beside the diagram on its slate.
#[derive(Default)]
struct Telling {
    words: Caption,
    sheet: Option<ProofSheet>,
    /// It is shown in place of the diagram.
    threads: Option<Picture>,
    can_turn: bool,
}

impl<Words: Into<Caption>> From<Words> for Telling {
    fn from(words: Words) -> Telling {
        Telling {
            words: words.into(),
            ..Telling::default()
        }
    }
}

trait Proof {
    /// Each comes before those that are under it.
    fn outline(&self) -> Vec<Heading>;
    /// Draws a beat, and tells it.
    fn tell(&self, beat: usize, slate: &mut Slate, request: &ProofRequest) -> Result<Telling>;
}

#[derive(Clone)]
struct Heading {
    title: String,
    source: &'static str,
    depth: usize,
    measure: Option<([f64; 3], Option<usize>)>,
    is_open_at_first: bool,
    /// The lemma that it states, as a reason names it.
    lemma: Option<&'static str>,
}

impl Heading {
    fn new(title: impl Into<String>, depth: usize) -> Heading {
        Heading {
            title: title.into(),
            source: "",
            depth,
            measure: None,
            is_open_at_first: false,
            lemma: None,
        }
    }

    /// Those of a lemma and of its cases. There are none for a lemma that this calculus does without.
    fn of_lemma(store: &Store, key: &str, depth: usize) -> Vec<(Heading, Part)> {
        let Some(lemma) = lemmas(store.passing()).into_iter().find(|it| it.key == key) else {
            return Vec::new();
        };
        let head = Heading {
            source: lemma.source,
            lemma: Some(lemma.name),
            is_open_at_first: matches!(key, "triangle" | "pushing"),
            ..Heading::new(title_of(&lemma), depth)
        };
        let cases = lemma
            .cases
            .iter()
            .filter(|it| store.signature.has_rules() || !it.is_about_constants());
        let cases = cases.map(|it| {
            (
                Heading::new(lemma.title_of(it.key), depth + 1),
                Part::case(lemma.key, it.key),
            )
        });
        [(head, Part::lemma(lemma.key))]
            .into_iter()
            .chain(cases)
            .collect()
    }
}

fn in_sight(outline: &[Heading], opened: &[usize]) -> Vec<ProofBeat> {
    let (mut beats, mut deepest) = (Vec::new(), 0);
    for (number, heading) in outline.iter().enumerate() {
        let Heading {
            source,
            depth,
            measure,
            ..
        } = *heading;
        if depth <= deepest && (depth == 0 || beats.len() < MOST_BEATS) {
            let is_open = heading.is_open_at_first != opened.contains(&number);
            deepest = depth + usize::from(is_open);
            let can_open = outline
                .get(number + 1)
                .is_some_and(|next| next.depth > depth);
            beats.push(ProofBeat {
                number,
                depth,
                title: heading.title.clone(),
                source,
                measure,
                can_open,
                is_open,
            });
        }
    }
    beats
}

fn place_of(outline: &[Heading], opened: &[usize], number: usize) -> Option<LemmaPlace> {
    let (name, mut opened) = (outline[number].lemma?, opened.to_vec());
    let above = outline[..=number].iter().rposition(|it| it.depth == 0)?;
    for beat in [above, number] {
        opened.retain(|&it| it != beat);
        opened.extend((!outline[beat].is_open_at_first).then_some(beat));
    }
    let at = in_sight(outline, &opened)
        .iter()
        .position(|it| it.number == number)?;
    Some(LemmaPlace { name, opened, at })
}

fn run(session: &mut Session, request: &ProofRequest) -> Result<(Calculus, Box<dyn Proof>)> {
    session.go_to(&request.moves)?;
    let sides = match &request.theorem {
        Theorem::Confluence { sides } => sides.clone().map(|set| vec![set]),
        Theorem::Branches { sides } => {
            let mut steps_of = |branch: &[Move]| -> Result<Vec<Vec<Path>>> {
                session.go_to(branch)?;
                let steps = session
                    .replay
                    .single_steps(&mut session.calculus.store, request.moves.len())?;
                Ok(steps.into_iter().map(|step| vec![step]).collect())
            };
            [steps_of(&sides[0])?, steps_of(&sides[1])?]
        }
        Theorem::Standardization => {
            let steps = session
                .replay
                .single_steps(&mut session.calculus.store, 0)?;
            let colours = session.replay.step_colours(0, steps.len());
            let mut calculus = session.scratch();
            let proof = standardization::Standardization::new(
                &mut calculus,
                session.start,
                steps,
                colours,
            )?;
            return Ok((calculus, Box::new(proof)));
        }
    };
    let term = session.go_to(&request.moves)?;
    let mut calculus = session.scratch();
    let proof = confluence::Confluence::new(&mut calculus.store, term, &sides)?;
    Ok((calculus, Box::new(proof)))
}

pub(in crate::session) fn proof(session: &mut Session, request: ProofRequest) -> Result<ProofView> {
    let (mut calculus, proof) = run(session, &request)?;
    let outline = proof.outline();
    let beats = in_sight(&outline, &request.opened);
    let at = request.at.min(beats.len() - 1);
    let mut slate = Slate::new(&mut calculus, &session.display);
    let Telling {
        words,
        sheet,
        threads,
        can_turn,
    } = proof.tell(beats[at].number, &mut slate, &request)?;
    let summary = &beats[at].title;
    let picture = match threads {
        Some(threads) => Some(Picture {
            summary: summary.clone(),
            ..threads
        }),
        None if slate.is_empty() => None,
        None => Some(slate.picture(summary, request.room)?),
    };
    let lemmas = (0..outline.len())
        .filter_map(|number| place_of(&outline, &request.opened, number))
        .collect();
    Ok(ProofView {
        beats,
        at,
        words,
        sheet,
        picture,
        can_turn,
        lemmas,
    })
}

/// The whole general proof, for a handout.
pub(in crate::session) fn as_latex(session: &mut Session, request: ProofRequest) -> Result<String> {
    let left_out: &[&str] = match request.theorem {
        Theorem::Standardization => &["steps", "triangle", "strip", "confluence"],
        _ => &["left-first", "pushing", "standardization"],
    };
    latex::as_latex(&mut session.scratch().store, left_out)
}
