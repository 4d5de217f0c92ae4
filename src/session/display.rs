//! Terms as the page shows them: text, with the place of everything that can be clicked or lit.

use super::replay::{State, tag_at};
use crate::error::Bounded;
use crate::limits::page::{LABEL, MAX_COLOURED_REDEXES, MAX_SHOWN_PATH_BYTES};
use crate::reduce::Calculus;
use crate::scene::{Ink, Label, nesting_levels};
use crate::syntax::{Extent, Folding, Look, Printed, Style, print_with};
use crate::term::{Dir, Holds, Path, RedexKind, Shape, Store, Term};
use crate::theory::RedexSet;
use serde::{Deserialize, Serialize};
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
    pub redexes: Vec<ShownRedex>,
    pub remarks: Vec<Remark>,
    pub elided: bool,
}

/// What a redex hands on to its residuals.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    pub colour: usize,
    pub family: usize,
}

/// A term with some of its redexes tagged.
#[derive(Clone)]
pub(super) struct Tagged {
    pub term: Term,
    /// Sorted.
    pub tags: Vec<(Path, Tag)>,
}

impl Tagged {
    pub fn plain(term: Term) -> Tagged {
        Tagged {
            term,
            tags: Vec::new(),
        }
    }

    pub fn one(term: Term, path: &Path, colour: usize) -> Tagged {
        let tag = Tag {
            colour,
            family: colour + 1,
        };
        Tagged {
            term,
            tags: vec![(path.clone(), tag)],
        }
    }

    /// Numbers these redexes from 1, each with the colour that it has in the history.
    pub fn numbered<'a>(state: &State, paths: impl IntoIterator<Item = &'a Path>) -> Tagged {
        let tag = |(at, path): (usize, &Path)| {
            let colour = state.colour(path).unwrap_or(at % Ink::COLOURS);
            (
                path.clone(),
                Tag {
                    colour,
                    family: at + 1,
                },
            )
        };
        Tagged {
            term: state.term,
            tags: paths.into_iter().enumerate().map(tag).collect(),
        }
    }

    pub fn only(&self, set: &RedexSet) -> Tagged {
        let tags = self.tags.iter().filter(|(path, _)| set.contains(path));
        Tagged {
            term: self.term,
            tags: tags.cloned().collect(),
        }
    }

    /// Makes a parallel step. The tags go to the residuals.
    pub fn after(&self, store: &mut Store, set: &RedexSet) -> Bounded<Tagged> {
        let mut tags = self.tags.clone();
        let term = set.contract_following(store, self.term, &mut tags)?;
        Ok(Tagged { term, tags })
    }
}

/// Which redexes of a term to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Showing {
    All,
    Tagged,
}

/// The user's choices about how terms look.
/// @internal
#[derive(Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Preferences {
    pub de_bruijn: bool,
    pub fold: bool,
    pub unfolded: Vec<String>,
}

pub(super) struct Display {
    folding: Option<Folding>,
    de_bruijn: bool,
}

impl Display {
    /// It serves this calculus and its later clones.
    pub fn new(calculus: &mut Calculus, preferences: &Preferences, eager: bool) -> Display {
        let Calculus { store, scope, .. } = calculus;
        Display {
            folding: preferences
                .fold
                .then(|| Folding::new(store, scope, eager, &preferences.unfolded)),
            de_bruijn: preferences.de_bruijn,
        }
    }

    pub fn style(&self, budget: usize) -> Style<'_> {
        Style {
            folding: self.folding.as_ref(),
            de_bruijn: self.de_bruijn,
            budget,
        }
    }

    pub fn text(&self, store: &mut Store, term: Term, budget: usize) -> String {
        print_with(store, term, self.style(budget))
    }

    pub fn label(&self, store: &mut Store, tagged: &Tagged) -> Label {
        let tags = tagged.tags.iter().take(MAX_COLOURED_REDEXES);
        let inked: Vec<_> = tags
            .map(|(path, tag)| (path.clone(), Ink::colour(tag.colour)))
            .collect();
        Label::underlined(&Printed::new(store, tagged.term, self.style(LABEL)), &inked)
    }

    pub fn show(
        &self,
        store: &mut Store,
        tagged: &Tagged,
        budget: usize,
        showing: Showing,
    ) -> ShownTerm {
        self.show_with_copies(store, tagged, budget, showing, &[])
    }

    /// `copies` are the places to mark as copies of an argument.
    pub fn show_with_copies(
        &self,
        store: &mut Store,
        tagged: &Tagged,
        budget: usize,
        showing: Showing,
        copies: &[Path],
    ) -> ShownTerm {
        let printed = Printed::new(store, tagged.term, self.style(budget));
        let page = Page::new(store, &printed);
        let mut remarks = page.remarks(showing);
        for path in copies {
            // A copy inside a folded name is not shaded, since the name is more than the copy.
            if let Some(extent) = printed.at(path)
                && store.subterm(tagged.term, path) == Some(extent.term)
            {
                remarks.push(Remark {
                    kind: RemarkKind::Copy,
                    span: page.span(&extent.span),
                });
            }
        }
        ShownTerm {
            redexes: page.redexes(tagged, showing),
            remarks,
            elided: printed.is_elided(),
            text: printed.text,
        }
    }
}

/// The position in UTF-16 of each byte of a text, and of its end.
pub(super) fn utf16_positions(text: &str) -> Vec<u32> {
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
                Look::Written | Look::Elided => return None,
            };
            Some(Remark { kind, span })
        };
        self.printed.extents.iter().filter_map(remark).collect()
    }
}
