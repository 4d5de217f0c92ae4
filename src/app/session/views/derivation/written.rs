//! A derivation that a student writes or builds, with its verdicts and its open goals.

use super::card::RuleCard;
use super::display_for;
use super::figure::{Figure, Illustrator};
use super::wording::Shorthand;
use crate::scene::Ink;
use crate::scene::layout::Room;
use crate::session::Session;
use crate::session::answers::shown::{Span, utf16_positions};
use lambda_diamond::check::{Cause, Verdict};
use lambda_diamond::derivation::{Judged, apply_rule, judge, rules_of};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::read::{Edition, WrittenDerivation};
use lambda_diamond::reduce::Calculus;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MOST_REMARKS: usize = 50;

/// Which derivation is meant.
/// @internal
#[derive(Deserialize, Tsify)]
pub struct Draft {
    /// An answer to an exercise, which is read after the document. Without one it is the document.
    #[tsify(optional)]
    pub answer: Option<String>,
    pub nth: usize,
}

impl Draft {
    fn open(self, session: &Session) -> Result<(Calculus, String, WrittenDerivation)> {
        let mut calculus = session
            .original
            .with_rules(session.original.store.passing(), false);
        let (text, written) = match self.answer {
            None => (
                session.text.clone(),
                session.derivations.get(self.nth).cloned(),
            ),
            Some(text) => {
                let document = calculus.read_document(&text, Edition::Current);
                if let Some(error) = document.errors.first() {
                    return Err(error.to_error(&text));
                }
                (text, document.derivations.into_iter().nth(self.nth))
            }
        };
        Ok((
            calculus,
            text,
            written.ok_or_else(|| invalid("There is no derivation yet."))?,
        ))
    }
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct DraftRequest {
    pub draft: Draft,
    /// The line to work on. Unless it is open, that is the first open one.
    #[tsify(optional)]
    pub goal: Option<usize>,
    #[tsify(optional)]
    pub foot: Option<usize>,
    pub room: Room,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct DraftView {
    /// The one that the spans are in.
    text: String,
    pub figure: Figure,
    /// The lines that have no rule yet, the one to work on, and the rules of its relation.
    open: Vec<usize>,
    goal: Option<usize>,
    rules: Vec<RuleCard>,
    /// On the other lines that are not right, each with whether it is wrong.
    remarks: Vec<(Span, String, bool)>,
}

fn is_wrong(judged: &Judged) -> bool {
    judged.cause.is_some_and(|cause| cause != Cause::Unfinished)
}

pub(in crate::session) fn draft(session: &mut Session, request: DraftRequest) -> Result<DraftView> {
    let (mut calculus, text, written) = request.draft.open(session)?;
    let (derivation, verdicts) = judge(&mut calculus, &written, &text)?;
    let display = &display_for(
        &mut calculus,
        &derivation.0[0].judgement,
        &session.preferences,
    );
    let lines = &written.lines;
    let is_open = |at: &usize| lines[*at].rule.is_none() && lines[*at].premises.is_empty();
    let open: Vec<usize> = (0..lines.len()).filter(is_open).collect();
    let goal = request
        .goal
        .filter(|it| open.contains(it))
        .or(open.first().copied());

    let mut rules = Vec::new();
    if let Some(form) = goal.map(|at| lines[at].form) {
        let passing = calculus.store.passing();
        let speller = &mut Shorthand::new(&mut calculus.store, display, form);
        for rule in rules_of(form) {
            rules.push(RuleCard::new(rule, form, passing, &[], speller)?);
        }
    }
    let units = utf16_positions(&text);
    // A hole that waits for an open premise is no news.
    let is_news = |at: &usize| match verdicts[*at].cause {
        Some(Cause::Unfinished) => open.is_empty(),
        _ => verdicts[*at].verdict != Verdict::Right,
    };
    let remark = |at: usize| {
        let span = Span(units[lines[at].span.start], units[lines[at].span.end]);
        (span, verdicts[at].message.clone(), is_wrong(&verdicts[at]))
    };
    let remarks = (0..lines.len())
        .filter(is_news)
        .take(MOST_REMARKS)
        .map(remark)
        .collect();
    let look = |at: usize| {
        let ink = match (is_wrong(&verdicts[at]), is_open(&at)) {
            (true, _) => Ink::WARNING,
            (false, true) => Ink::ACCENT,
            (false, false) => Ink::TEXT,
        };
        let as_written = lines[at].rule.clone().map(|name| excerpt(&text[name]));
        let rule = derivation.0[at]
            .rule
            .map(|it| it.name.to_owned())
            .or(as_written);
        (
            ink,
            rule.or_else(|| (!is_open(&at)).then(|| "?".to_owned())),
        )
    };
    let illustrator = Illustrator {
        calculus: &mut calculus,
        display,
        derivation: &derivation,
        look: &look,
        room: request.room,
    };
    let figure = illustrator.figure(request.foot, goal.or(verdicts.iter().position(is_wrong)))?;
    Ok(DraftView {
        text,
        figure,
        open,
        goal,
        rules,
        remarks,
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct RuleRequest {
    pub draft: Draft,
    pub goal: usize,
    pub rule: String,
    /// Whether results are filled in as soon as they follow.
    pub flows: bool,
}

/// Gives the new text.
pub(in crate::session) fn apply(session: &mut Session, request: RuleRequest) -> Result<String> {
    let (mut calculus, text, written) = request.draft.open(session)?;
    apply_rule(
        &mut calculus,
        &text,
        &written,
        request.goal,
        &request.rule,
        request.flows,
    )
}
