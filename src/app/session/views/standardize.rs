//! The Standardize view: a branch beside one of the stages on its way to a standard sequence.

use crate::limits::{MAX_DRAWN_STEPS, SPOT, WHOLE};
use crate::scene::Item;
use crate::scene::layout::{Bracket, Column, Room, Threads};
use crate::session::Session;
use crate::session::answers::picture::{Picture, Spot};
use crate::session::history::moves::Move;
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::error::{Bounded, Result, counted};
use lambda_diamond::reduce::Redexes;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::{Offence, Progress, SrsInference, SrsRule, Stage, generate};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const SCRAMBLED_STEPS: usize = 4;
/// A caption names up to this many steps that a move copies or erases.
const NAMED_STEPS: usize = 8;
/// A bracket with more rules than this names only its first and its last.
const NAMED_RULES: usize = 3;

/// @internal
#[derive(Serialize, Tsify)]
pub struct Standing {
    /// A sentence for each step that a standard sequence could not take.
    pub offences: Vec<String>,
    /// The redexes of the last term that it may no longer take.
    pub passed: Vec<Path>,
}

/// Whether a branch is still standard.
pub(in crate::session) fn standing(session: &mut Session, moves: Vec<Move>) -> Result<Standing> {
    let term = session.go_to(&moves)?;
    let store = &mut session.calculus.store;
    let paths = session.replay.single_steps(store, 0)?;
    let progress = Progress::of(store, session.start, &paths)?;
    let mut passed = Redexes::first(store, term, WHOLE);
    passed.retain(|path| !progress.allows(path));
    Ok(Standing {
        offences: progress.offences.iter().map(Offence::explain).collect(),
        passed,
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct ScrambleRequest {
    pub moves: Vec<Move>,
    pub seed: u32,
}

/// A few steps in a random order from the end of a branch.
pub(in crate::session) fn scramble(
    session: &mut Session,
    request: ScrambleRequest,
) -> Result<Vec<Path>> {
    let term = session.go_to(&request.moves)?;
    let store = &mut session.scratch().store;
    Ok(generate::scramble(
        store,
        term,
        request.seed.into(),
        SCRAMBLED_STEPS,
    )?)
}

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StageRequest {
    pub moves: Vec<Move>,
    /// Stage 0 is the branch itself, and the last is standard.
    pub stage: usize,
    /// Whether the rules of `srs` stand beside the standard sequence.
    #[serde(default)]
    #[tsify(optional)]
    pub shows_rules: bool,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct StageView {
    pub stages: usize,
    pub caption: String,
    /// What has come of all the stages so far, for one who has not watched them.
    outcome: String,
    /// The steps at the stage that is shown.
    steps: Vec<Path>,
    pub picture: Picture,
}

/// Each step with the position of the original step that it comes from.
pub(super) type Traced = [(Path, usize)];

pub(in crate::session) fn stage(session: &mut Session, request: StageRequest) -> Result<StageView> {
    session.go_to(&request.moves)?;
    let original = session
        .replay
        .single_steps(&mut session.calculus.store, 0)?;
    let mut calculus = session.scratch();
    let result = calculus.standardize(session.start, &original)?;
    let stages = result.stages.len();
    let number = request.stage.min(stages);
    let is_last = number == stages;
    let stage = result.stages[..number].last();
    let given: Vec<(Path, usize)> = original.iter().cloned().zip(0..).collect();
    let shown = stage.map_or_else(|| given.clone(), |stage| result.steps_at(stage));

    let title = if is_last {
        "standard".to_owned()
    } else {
        format!("stage {number} of {stages}")
    };
    let shows_rules = is_last && request.shows_rules;
    let mut columns = vec![(if stages == 0 { &title } else { "original" }, &given[..])];
    // Until a step has moved, a second column would only repeat the first.
    if number > 0 || shows_rules {
        columns.push((&title, &shown));
    }
    let colours = session.replay.step_colours(0, original.len());
    let drawing = Drawing::new(
        &mut calculus.store,
        &session.display,
        session.start,
        colours,
    );
    let picture = drawing.threads(
        &columns,
        brackets(if shows_rules { &result.derivation } else { &[] }),
        request.room,
    )?;

    let before = match number.checked_sub(2) {
        Some(earlier) => result.steps_at(&result.stages[earlier]),
        None => given,
    };
    let moved = stage.map(|stage| describe_move(stage, &before));
    let caption = caption(moved, original.len(), &shown, is_last);
    let kind = if is_last { "standard" } else { "rearranged" };
    let summary = format!("The original reduction beside the {kind} one. {caption}");
    let steps: Vec<Path> = shown.into_iter().map(|(path, _)| path).collect();
    Ok(StageView {
        stages,
        outcome: match stage {
            Some(_) => format!(
                "The standard reduction has the same end, after {}. Threads show what becomes of each step.",
                counted(steps.len(), "step")
            ),
            None => caption.clone(),
        },
        caption,
        picture: Picture { summary, ..picture },
        steps,
    })
}

fn caption(moved: Option<String>, given: usize, shown: &Traced, is_last: bool) -> String {
    let has_moved = moved.is_some();
    let mut caption = match moved {
        Some(words) => words,
        None if given == 0 => "No steps: the term alone is a standard sequence.".to_owned(),
        None if is_last => "This reduction is standard already.".to_owned(),
        None => format!("The reduction as given: {}.", counted(given, "step")),
    };
    if is_last && has_moved {
        let steps = counted(shown.len(), "step");
        caption += &if shown.len() == given {
            format!(" The right column is standard: {steps}, as before.")
        } else {
            format!(" The right column is standard: {steps} in place of {given}.")
        };
    }
    if shown.len().max(given) > MAX_DRAWN_STEPS {
        caption += &format!(" The picture shows the first {MAX_DRAWN_STEPS} steps.");
    }
    caption
}

/// Such as "steps 1, 2", by their numbers in the original.
fn named_steps(origins: &[usize]) -> Option<String> {
    let numbers = Vec::from_iter(
        origins
            .iter()
            .take(NAMED_STEPS)
            .map(|step| (step + 1).to_string()),
    );
    let more = if origins.len() > NAMED_STEPS {
        " and more"
    } else {
        ""
    };
    match numbers.len() {
        0 => None,
        1 => Some(format!("step {}", numbers[0])),
        _ => Some(format!("steps {}{more}", numbers.join(", "))),
    }
}

/// `before` is the reduction at the stage before.
fn describe_move(stage: &Stage, before: &Traced) -> String {
    let origins = || before.iter().map(|&(_, origin)| origin);
    let mut passed = Vec::from_iter(
        origins()
            .skip(stage.placed - 1)
            .take_while(|&it| it != stage.moved),
    );
    passed.dedup();
    let subject = match origins().filter(|&it| it == stage.moved).count() {
        1 => "Original step",
        _ => "A copy of original step",
    };
    let effect = |verb: &str, steps| {
        named_steps(steps).map_or(String::new(), |it| format!(" It {verb} {it}."))
    };
    format!(
        "{subject} {} moves ahead of {}.{}{}",
        stage.moved + 1,
        named_steps(&passed).unwrap_or("its other copies".to_owned()),
        effect("copies", &stage.copied),
        effect("erases", &stage.dropped)
    )
}

fn rule_name(rule: SrsRule) -> &'static str {
    match rule {
        SrsRule::Var => "Var",
        SrsRule::Ct => "Ct",
        SrsRule::Red => "Red",
        SrsRule::Lm => "Lm",
        SrsRule::App => "App",
    }
}

/// Red brackets its own step. Rules that pass the same steps on to a part share a bracket.
fn brackets(derivation: &[SrsInference]) -> Vec<Bracket> {
    let bracketed = |inference: &SrsInference| match inference.rule {
        SrsRule::Red => inference.steps.start..inference.steps.start + 1,
        _ => inference.steps.clone(),
    };
    let with_steps: Vec<_> = derivation
        .iter()
        .filter(|it| !it.steps.is_empty())
        .collect();
    let bracket = |shared: &[&SrsInference]| {
        let mut names: Vec<_> = shared.iter().map(|it| rule_name(it.rule)).collect();
        if names.len() > NAMED_RULES {
            names.splice(1..names.len() - 1, ["…"]);
        }
        Bracket {
            steps: bracketed(shared[0]),
            rules: names.join(" "),
        }
    };
    with_steps
        .chunk_by(|a, b| bracketed(a) == bracketed(b))
        .map(bracket)
        .collect()
}

pub(super) struct Drawing<'a> {
    store: &'a mut Store,
    display: &'a Display,
    start: Term,
    /// Of each original step.
    colours: Vec<usize>,
    spots: Vec<Spot>,
    terms: PictureTerms,
}

impl<'a> Drawing<'a> {
    pub fn new(
        store: &'a mut Store,
        display: &'a Display,
        start: Term,
        colours: Vec<usize>,
    ) -> Drawing<'a> {
        Drawing {
            store,
            display,
            start,
            colours,
            spots: Vec::new(),
            terms: PictureTerms::default(),
        }
    }

    /// The original reduction, and perhaps another beside it, each under its title.
    pub fn threads(
        mut self,
        reductions: &[(&str, &Traced)],
        brackets: Vec<Bracket>,
        room: Room,
    ) -> Bounded<Picture> {
        let columns = reductions
            .iter()
            .map(|(title, steps)| self.column(title, steps))
            .collect::<Bounded<Vec<_>>>()?;
        let last = reductions[reductions.len() - 1].1;
        let is_dropped = |origin: &usize| last.iter().all(|(_, from)| from != origin);
        let dropped = (0..columns[0].origins.len()).filter(is_dropped).collect();
        let threads = Threads {
            dropped,
            columns,
            colours: self.colours,
            brackets,
        };
        let lay_out = |labels: &[_], room| (threads.lay_out(labels, room), ());
        let scene = self
            .terms
            .fit(self.store, self.display, room, lay_out)
            .scene;
        Ok(Picture {
            scene,
            summary: String::new(),
            spots: self.spots,
        })
    }
    fn column(&mut self, title: &str, steps: &Traced) -> Bounded<Column> {
        let mut column = Column {
            title: title.to_owned(),
            origins: Vec::new(),
        };
        let mut term = self.start;
        let mut changed = None;
        for (number, (path, origin)) in (1..=MAX_DRAWN_STEPS).zip(steps) {
            let tagged = Tagged::one(term, path, self.colours[*origin]);
            self.terms.push(tagged, changed);
            changed = Some(path);
            column.origins.push(*origin);
            term = self.store.step(term, path)?;
            let reduct = self.display.text(self.store, term, SPOT);
            let text = format!(
                "{title}, step {number}, from original step {}: to {reduct}",
                origin + 1
            );
            self.spots.push(Spot::new(Item::NONE, text));
        }
        self.terms.push(Tagged::plain(term), changed);
        Ok(column)
    }
}
