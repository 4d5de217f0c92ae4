//! Terms as the page shows them: text, with the place of everything that can be clicked or lit.

use crate::limits::MAX_SHOWN_PATH_BYTES;
use crate::scene::nesting_levels;
use crate::session::history::replay::tag_at;
use crate::session::text::kinds::kinds_of;
use crate::session::text::tagged::{Tag, Tagged};
use lambda_diamond::print::{Extent, Look, Phrase, PieceKind, Printed, Space};
use lambda_diamond::term::{Dir, Holds, Path, RedexKind, Shape, Store, Term};
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// From and to, in units of UTF-16.
/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
pub struct Span(pub u32, pub u32);

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownRedex {
    pub path: Path,
    pub rule: &'static str,
    pub span: Span,
    /// What to click: its λ, its folded name or its constant.
    pub target: Span,
    pub argument: Option<Span>,
    /// The binder and its occurrences.
    pub variables: Vec<Span>,
    pub level: u32,
    /// Absent for a redex that is no residual of those followed.
    pub colour: Option<usize>,
    /// The number of the redex that it is a residual of.
    pub family: Option<usize>,
}

/// @internal
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum RemarkKind {
    Folded,
    /// Folded, with a redex inside.
    Hiding,
    /// A function whose argument is no value yet.
    Blocked,
    /// A copy of the last step's argument.
    Copy,
    Renamed,
    /// The part that a move of several steps works on.
    Call,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Remark {
    pub kind: RemarkKind,
    pub span: Span,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownTerm {
    pub text: String,
    /// The kind of each unit of the text. See `text/kinds.rs`.
    pub kinds: String,
    pub redexes: Vec<ShownRedex>,
    pub remarks: Vec<Remark>,
    /// For each binder, one after another: how many spans it has, and then from and to for the
    /// binder and each occurrence.
    pub bindings: Vec<u32>,
    pub elided: bool,
}

/// Which redexes of a term to show.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::session) enum Showing {
    All,
    Tagged,
}

/// A subterm that can be folded or unfolded where it stands.
/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Foldable {
    pub path: Path,
    span: Span,
    /// What to click: its bracket, the dot or space beside it, or all of it once it is folded.
    handle: Span,
    is_folded: bool,
}

impl ShownTerm {
    /// `marked` has more places to remark on.
    pub(in crate::session) fn new(
        store: &Store,
        printed: Printed,
        tagged: &Tagged,
        showing: Showing,
        marked: &[(Path, RemarkKind)],
    ) -> ShownTerm {
        let page = Page::new(store, &printed);
        let mut remarks = page.remarks(showing);
        for (path, kind) in marked {
            // A place inside a folded name is not marked, since the name is more than that.
            if let Some(extent) = printed.at(path) {
                remarks.push(Remark {
                    kind: *kind,
                    span: page.span(&extent.span),
                });
            }
        }
        ShownTerm {
            redexes: page.redexes(tagged, showing),
            remarks,
            bindings: page.bindings(),
            elided: printed.is_elided(),
            kinds: kinds_of(&printed),
            text: printed.phrase.text,
        }
    }
}

impl ShownTerm {
    /// A text in which nothing can be clicked, with remarks on some of its bytes.
    pub(in crate::session) fn of_phrase(
        phrase: Phrase,
        remarks: impl IntoIterator<Item = (RemarkKind, Range<usize>)>,
    ) -> ShownTerm {
        let positions = utf16_positions(&phrase.text);
        let remark = |(kind, bytes): (RemarkKind, Range<usize>)| Remark {
            kind,
            span: Span(positions[bytes.start], positions[bytes.end]),
        };
        ShownTerm {
            kinds: kinds_of(&phrase),
            text: phrase.text,
            redexes: Vec::new(),
            remarks: remarks.into_iter().map(remark).collect(),
            bindings: Vec::new(),
            elided: false,
        }
    }

    /// Makes these bytes of the text all that can be clicked. They have no rule, and all look alike.
    pub(in crate::session) fn with_places(
        self,
        mut places: Vec<(Range<usize>, Path)>,
    ) -> ShownTerm {
        let positions = utf16_positions(&self.text);
        places.sort_unstable_by_key(|(bytes, _)| bytes.start);
        let clickable = |(bytes, path): (Range<usize>, Path)| {
            let span = Span(positions[bytes.start], positions[bytes.end]);
            ShownRedex {
                path,
                rule: "",
                span,
                target: span,
                argument: None,
                variables: Vec::new(),
                level: 0,
                colour: None,
                family: None,
            }
        };
        ShownTerm {
            redexes: places.into_iter().map(clickable).collect(),
            ..self
        }
    }
}

pub(in crate::session) fn foldables(store: &Store, printed: &Printed) -> Vec<Foldable> {
    let page = Page::new(store, printed);
    let mut foldables = Vec::new();
    let mut path_bytes = 0;
    for (at, extent) in printed.extents.iter().enumerate() {
        let Some(handle) = page.handle(extent) else {
            continue;
        };
        let path = printed.path(at);
        path_bytes += path.0.len();
        if path_bytes > MAX_SHOWN_PATH_BYTES {
            break;
        }
        foldables.push(Foldable {
            path,
            span: page.span(&extent.span),
            handle,
            is_folded: extent.look != Look::Written,
        });
    }
    foldables
}

/// The position in UTF-16 of each byte of a text, and of its end.
pub(in crate::session) fn utf16_positions(text: &str) -> Vec<u32> {
    let mut positions = Vec::with_capacity(text.len() + 1);
    let mut units = 0;
    for character in text.chars() {
        positions.extend(std::iter::repeat_n(units, character.len_utf8()));
        units += character.len_utf16() as u32;
    }
    positions.push(units);
    positions
}

/// A printed term, measured as the browser measures text.
struct Page<'a> {
    store: &'a Store,
    printed: &'a Printed,
    positions: Vec<u32>,
    /// For each abstraction, where its variable occurs.
    occurrences: Vec<Vec<Span>>,
}

impl<'a> Page<'a> {
    fn new(store: &'a Store, printed: &'a Printed) -> Page<'a> {
        let mut page = Page {
            store,
            printed,
            positions: utf16_positions(&printed.text),
            occurrences: vec![Vec::new(); printed.extents.len()],
        };
        for extent in &printed.extents {
            if let Some(binder) = extent.bound_by {
                let span = page.span(&extent.span);
                page.occurrences[binder].push(span);
            }
        }
        page
    }

    fn span(&self, bytes: &Range<usize>) -> Span {
        Span(self.positions[bytes.start], self.positions[bytes.end])
    }

    fn child(&self, extent: &Extent, dir: Dir) -> Option<&'a Extent> {
        Some(&self.printed.extents[extent.child(dir)?])
    }

    /// The λ of a function that is written out, or else all of it.
    fn head(&self, function: &Extent) -> Span {
        let Span(start, end) = self.span(&function.span);
        match self.store.shape(function.term) {
            Shape::Lm(..) if function.look == Look::Written => Span(start, start + 1),
            _ => Span(start, end),
        }
    }

    fn redexes(&self, tagged: &Tagged, showing: Showing) -> Vec<ShownRedex> {
        let mut redexes = Vec::new();
        let mut spans = Vec::new();
        let mut path_bytes = 0;
        for (at, kind) in self.printed.redexes(self.store) {
            let extent = &self.printed.extents[at];
            let path = self.printed.path(at);
            let tag = tag_at(&tagged.tags, &path);
            path_bytes += path.0.len();
            if tag.is_some() || showing == Showing::All {
                redexes.push(self.redex(extent, kind, path, tag));
                spans.push(extent.span.clone());
            }
            if path_bytes > MAX_SHOWN_PATH_BYTES {
                break;
            }
        }
        for (redex, level) in redexes.iter_mut().zip(nesting_levels(&spans)) {
            redex.level = level;
        }
        redexes
    }

    fn redex(&self, extent: &Extent, kind: RedexKind, path: Path, tag: Option<Tag>) -> ShownRedex {
        let span = self.span(&extent.span);
        let mut variables = Vec::new();
        let target = match extent.child(Dir::Function) {
            // Its λ may belong to a β-redex too, so an η-redex is clicked on the argument that it
            // drops.
            Some(body) if kind == RedexKind::Eta => {
                let body = &self.printed.extents[body];
                variables.push(self.span(&extent.binder));
                self.span(&self.child(body, Dir::Argument).unwrap_or(body).span)
            }
            Some(at) => {
                let function = &self.printed.extents[at];
                variables.push(self.span(&function.binder));
                variables.extend(&self.occurrences[at]);
                self.head(function)
            }
            None => span,
        };
        variables.retain(|Span(start, end)| start < end);
        ShownRedex {
            path,
            rule: kind.letter(),
            span,
            target,
            argument: self
                .child(extent, Dir::Argument)
                .map(|argument| self.span(&argument.span)),
            variables,
            level: 0,
            colour: tag.map(|tag| tag.colour),
            family: tag.map(|tag| tag.family),
        }
    }

    fn bindings(&self) -> Vec<u32> {
        let mut numbers = Vec::new();
        for (extent, occurrences) in self.printed.extents.iter().zip(&self.occurrences) {
            if extent.look == Look::Written
                && matches!(self.store.shape(extent.term), Shape::Lm(..))
            {
                numbers.push(1 + occurrences.len() as u32);
                let spans = [self.span(&extent.binder)]
                    .into_iter()
                    .chain(occurrences.iter().copied());
                numbers.extend(spans.flat_map(|Span(from, to)| [from, to]));
            }
        }
        numbers
    }

    fn handle(&self, extent: &Extent) -> Option<Span> {
        let printed = self.printed;
        let before = printed.ending_at(extent.span.start);
        let piece = match (extent.look, extent.parent) {
            (Look::Folded | Look::Hidden, _) => return Some(self.span(&extent.span)),
            _ if extent.children[0].is_none() => return None,
            _ if extent.is_bracketed => before?,
            (_, Some((_, Dir::Body))) if before?.kind == PieceKind::Space(Space::AfterDot) => {
                printed.ending_at(before?.span.start)?
            }
            (_, Some((_, Dir::Body))) => before?,
            (_, Some(_)) => printed
                .starting_at(extent.span.end)
                .filter(|it| it.kind.is_space())?,
            (_, None) => return None,
        };
        Some(self.span(&piece.span))
    }

    fn hides_redex(&self, term: Term) -> bool {
        let parts =
            [Dir::Function, Dir::Argument, Dir::Body].map(|dir| self.store.child(term, dir));
        parts
            .into_iter()
            .flatten()
            .any(|part| self.store.holds(part, Holds::REDEX))
    }

    fn remarks(&self, showing: Showing) -> Vec<Remark> {
        let remark = |extent: &Extent| {
            let (kind, span) = match extent.look {
                Look::Written if extent.renamed => (RemarkKind::Renamed, self.span(&extent.binder)),
                _ if showing == Showing::Tagged => return None,
                Look::Folded if self.hides_redex(extent.term) => {
                    (RemarkKind::Hiding, self.span(&extent.span))
                }
                Look::Folded => (RemarkKind::Folded, self.span(&extent.span)),
                Look::Written if self.store.is_blocked(extent.term) => (
                    RemarkKind::Blocked,
                    self.head(self.child(extent, Dir::Function)?),
                ),
                Look::Written | Look::Hidden | Look::Elided => return None,
            };
            Some(Remark { kind, span })
        };
        self.printed.extents.iter().filter_map(remark).collect()
    }
}
