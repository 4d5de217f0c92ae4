//! The beats of a step in the text. Each frame is a text, and each of its glyphs names the glyph of
//! the frame before that it comes from.

use super::tokens::{Token, Tokens};
use super::{Change, Source, Staging, TIMES, is_followable};
use crate::scene::layout::Casting;
use crate::session::answers::shown::Span;
use crate::session::text::kinds::kinds_of;
use crate::session::text::tagged::Tagged;
use lambda_diamond::print::{Phrase, PieceKind, Printed, Style};
use lambda_diamond::term::{RedexKind, Store};
use serde::Serialize;
use tsify::Tsify;

/// An occurrence makes room for no more characters than this, so that it fits on a line.
const WIDEST_HOLE: usize = 16;
/// It fills a hole, and no line breaks at it.
const BLANK: char = '\u{a0}';
const END: f32 = 3.0;

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Light {
    Spent,
    Occurrence,
    Argument,
    Renamed,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Glyph {
    pub span: Span,
    pub source: Option<usize>,
    pub light: Option<Light>,
    /// Of the innermost redex round it that is being followed.
    pub colour: Option<usize>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct TextFrame {
    /// What no glyph covers is not seen, but it still decides where lines break.
    pub text: String,
    pub kinds: String,
    pub glyphs: Vec<Glyph>,
    /// In beats.
    pub time: f32,
    /// What happens on the way to this frame.
    pub caption: &'static str,
}

/// A term as the user sees it, and the redexes whose colours are to travel.
pub(in crate::session) struct End<'a> {
    pub printed: &'a Printed,
    pub followed: &'a Tagged,
}

/// A token as it appears in one frame.
#[derive(Clone)]
struct Appearance {
    token: Token,
    /// Among the tokens of the frame before.
    source: Option<usize>,
    light: Option<Light>,
    colour: Option<usize>,
    is_seen: bool,
}

/// Gives no frames for a step that is too large to follow.
pub(in crate::session) fn frames(
    store: &mut Store,
    style: Style,
    ends: [End; 2],
    change: &Change,
) -> Vec<TextFrame> {
    let [before, after] = ends;
    let staging = Staging::new(store, style, before.printed, change);
    let Some(staging) = staging.filter(|_| is_followable(after.printed)) else {
        return Vec::new();
    };
    let [first, opened, result, last] = [
        before.printed,
        &staging.opened,
        &staging.result,
        after.printed,
    ]
    .map(Tokens::new);
    let is_spent = |extent: usize| staging.roles[extent] == Casting::Spent;

    let start = appear(&first, before.followed, &[], |_| None);
    let mut lit = appear(
        &opened,
        before.followed,
        &staging.roles,
        refolded(&first, &opened),
    );
    let arrived = appear(&result, after.followed, &staging.result_roles(), |token| {
        opened.source_of(token, staging.sources[token.extent], is_spent)
    });
    let end = appear(&last, after.followed, &[], refolded(&result, &last));
    rename(&staging, &mut lit, &arrived);
    let waiting = make_room(&staging, &mut lit, &arrived);

    let [light, room, travel] = captions(store, &staging, change, &lit);
    let all = [
        (start, 0.0, ""),
        (lit, TIMES[0], light),
        (waiting, TIMES[1], room),
        (arrived, TIMES[2], travel),
        (end, END, travel),
    ];
    let mut numbers = Vec::new();
    all.into_iter()
        .map(|(appearances, time, caption)| frame(&appearances, time, caption, &mut numbers))
        .collect()
}

fn refolded<'a>(earlier: &'a Tokens, later: &Tokens) -> impl Fn(&Token) -> Option<usize> + use<'a> {
    let sources = Source::between(earlier.printed, later.printed);
    move |token| earlier.source_of(token, sources[token.extent], |_| false)
}

fn appear(
    tokens: &Tokens,
    followed: &Tagged,
    roles: &[Casting],
    source: impl Fn(&Token) -> Option<usize>,
) -> Vec<Appearance> {
    let printed = tokens.printed;
    let mut colours = vec![None; printed.extents.len()];
    for (path, tag) in followed
        .tags
        .iter()
        .filter(|(path, _)| printed.at(path).is_some())
    {
        colours[printed.subtree(printed.find(path))].fill(Some(tag.colour));
    }
    let appearance = |token: &Token| Appearance {
        token: token.clone(),
        source: source(token),
        light: match roles.get(token.extent) {
            None | Some(Casting::Bystander) => None,
            Some(Casting::Spent) => Some(Light::Spent),
            Some(Casting::Occurrence(_)) => Some(Light::Occurrence),
            Some(Casting::Argument) => Some(Light::Argument),
        },
        colour: colours[token.extent],
        is_seen: true,
    };
    tokens.list.iter().map(appearance).collect()
}

/// A binder that would capture gets its new name before anything moves, and so do its variables.
fn rename(staging: &Staging, lit: &mut [Appearance], arrived: &[Appearance]) {
    for Appearance { token, source, .. } in arrived {
        let extent = &staging.result.extents[token.extent];
        let binder = extent.bound_by.unwrap_or(token.extent);
        let is_renamed = token.mark().is_none() && staging.result.extents[binder].renamed;
        if let Some(old) = source.map(|source| &mut lit[source])
            && is_renamed
            && old.light.is_none()
            && old.token.text != token.text
        {
            old.token.text.clone_from(&token.text);
            old.light = Some(Light::Renamed);
        }
    }
}

/// The second beat. A spent token that the result takes over is not lit, and stays.
fn make_room(staging: &Staging, lit: &mut [Appearance], arrived: &[Appearance]) -> Vec<Appearance> {
    for source in arrived.iter().filter_map(|it| it.source) {
        lit[source].light = lit[source].light.filter(|&light| light != Light::Spent);
    }
    let mut waiting = lit.to_vec();
    let mut follows_nothing = false;
    for (at, appearance) in waiting.iter_mut().enumerate() {
        appearance.source = Some(at);
        appearance.is_seen = appearance.light != Some(Light::Spent);
        // The body moves up to where the λ was. Brackets keep their room, since lines break by them.
        let token = &mut appearance.token;
        let is_of_lambda = matches!(
            staging.opened.extents[token.extent].children,
            [Some(_), None]
        );
        let is_bracket = matches!(token.kind, PieceKind::Open | PieceKind::Close);
        token.space = token.space.filter(|_| !follows_nothing);
        follows_nothing = !appearance.is_seen && is_of_lambda && !is_bracket;
        if follows_nothing {
            token.text.clear();
        }
        if let Casting::Occurrence(argument) = staging.roles[appearance.token.extent] {
            let argument = &staging.opened.extents[argument];
            let brackets = 2 * usize::from(argument.is_bracketed);
            let width = staging.opened.text_of(argument).chars().count() + brackets;
            let name = &mut appearance.token.text;
            let missing = width.min(WIDEST_HOLE).saturating_sub(name.chars().count());
            name.extend(std::iter::repeat_n(BLANK, missing));
        }
    }
    waiting
}

fn captions(
    store: &Store,
    staging: &Staging,
    change: &Change,
    lit: &[Appearance],
) -> [&'static str; 3] {
    let Change::Parallel(set) = change else {
        return [
            "This part is computed.",
            "What it uses up goes.",
            "What remains of it makes the result.",
        ];
    };
    let has = |light| lit.iter().any(|it| it.light == Some(light));
    let term = staging.opened.extents[0].term;
    let all_are = |kind| {
        set.paths()
            .iter()
            .all(|path| store.redex_at(term, path).ok() == Some(kind))
    };
    if all_are(RedexKind::Delta) {
        return [
            "A δ-rule applies here.",
            "The redex goes.",
            "The rule gives the result.",
        ];
    }
    if all_are(RedexKind::Eta) {
        return [
            "The variable is only passed on.",
            "The λ and its variable go.",
            "The function remains.",
        ];
    }
    if !has(Light::Occurrence) {
        return [
            "The variable does not occur.",
            "The λ goes.",
            "The argument is erased.",
        ];
    }
    let light = if has(Light::Renamed) {
        "A binder is renamed, so that it cannot capture the argument."
    } else {
        "The argument is to replace each occurrence of the variable."
    };
    [
        light,
        "The λ goes, and the body makes room.",
        "A copy of the argument goes to each occurrence.",
    ]
}

/// `numbers` has the glyph of each token of the frame before, and is left with this frame's.
fn frame(
    appearances: &[Appearance],
    time: f32,
    caption: &'static str,
    numbers: &mut Vec<Option<usize>>,
) -> TextFrame {
    let before = std::mem::take(numbers);
    let mut phrase = Phrase::default();
    let mut glyphs = Vec::new();
    let mut end = 0;
    for Appearance {
        token,
        source,
        light,
        colour,
        is_seen,
    } in appearances
    {
        if let Some(space) = token.space {
            phrase.push(PieceKind::Space(space), " ", token.extent);
        }
        phrase.push(token.kind, &token.text, token.extent);
        let start = end + u32::from(token.space.is_some());
        end = start + token.text.encode_utf16().count() as u32;
        numbers.push(is_seen.then_some(glyphs.len()));
        if *is_seen {
            glyphs.push(Glyph {
                span: Span(start, end),
                source: source.and_then(|source| before[source]),
                light: *light,
                colour: *colour,
            });
        }
    }
    TextFrame {
        kinds: kinds_of(&phrase),
        text: phrase.text,
        glyphs,
        time,
        caption,
    }
}
