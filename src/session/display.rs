//! Terms as the page shows them: text, with the place of everything that can be clicked or lit.

use super::replay::State;
use crate::reduce::Calculus;
use crate::scene::{Ink, Label, nesting_levels};
use crate::syntax::{Extent, Folding, Look, Printed, Style, print_with};
use crate::term::{Dir, Holds, Path, RedexKind, Shape, Store, Term};
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// How many names and binders are shown of a term that can be clicked, of an earlier one, and of one in a picture.
pub(super) const WHOLE: usize = 2_000;
pub(super) const BRIEF: usize = 150;
pub(super) const LABEL: usize = 70;
const MAX_PATH_BYTES: usize = 2 << 20;

/// From and to, in units of UTF-16.
pub(super) type Span = [u32; 2];

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownRedex {
    pub path: String,
    pub rule: &'static str,
    #[tsify(type = "[number, number]")]
    pub span: Span,
    /// What to click: its λ, its folded name or its constant.
    #[tsify(type = "[number, number]")]
    pub target: Span,
    #[tsify(type = "[number, number] | undefined")]
    pub argument: Option<Span>,
    /// The binder and its occurrences.
    #[tsify(type = "[number, number][]")]
    pub variables: Vec<Span>,
    pub level: u32,
    /// Absent for a redex that is no residual of those followed.
    pub colour: Option<u32>,
    /// The number of the redex that it is a residual of.
    pub family: Option<u32>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Remark {
    #[tsify(type = "\"folded\" | \"hiding\" | \"blocked\" | \"copy\" | \"renamed\"")]
    pub kind: &'static str,
    #[tsify(type = "[number, number]")]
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

pub(super) type Tagged = Vec<(Path, Tag)>;

impl State {
    /// Numbers these redexes from 1, each with the colour that it has in the history.
    pub(super) fn tag(&self, paths: &[Path]) -> Tagged {
        let tag = |(at, path): (usize, &Path)| {
            (
                path.clone(),
                Tag {
                    colour: self.colour(path).unwrap_or(at % Ink::COLOURS),
                    family: at + 1,
                },
            )
        };
        paths.iter().enumerate().map(tag).collect()
    }
}

/// Which redexes of a term to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Showing {
    All,
    Tagged,
}

/// The user's choices about how terms look.
#[derive(Clone, Default)]
pub(super) struct Preferences {
    pub de_bruijn: bool,
    pub fold: bool,
    pub unfolded: Vec<String>,
}

#[derive(Default)]
pub(super) struct Display {
    folding: Option<Folding>,
    de_bruijn: bool,
}

impl Display {
    /// It serves this calculus and its later clones.
    pub fn new(calculus: &mut Calculus, preferences: &Preferences, eager: bool) -> Display {
        let folding = preferences.fold.then(|| {
            Folding::new(
                &mut calculus.store,
                &calculus.scope,
                eager,
                &preferences.unfolded,
            )
        });
        Display {
            folding,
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

    pub fn label(&self, store: &mut Store, term: Term, tagged: &[(Path, Tag)]) -> Label {
        let inked: Vec<_> = tagged
            .iter()
            .take(100)
            .map(|(path, tag)| (path.clone(), Ink::colour(tag.colour)))
            .collect();
        Label::underlined(&Printed::new(store, term, self.style(LABEL)), &inked)
    }

    /// `tagged` is sorted. `copies` are the places to mark as copies of an argument.
    pub fn show(
        &self,
        store: &mut Store,
        term: Term,
        budget: usize,
        tagged: &[(Path, Tag)],
        showing: Showing,
        copies: &[Path],
    ) -> ShownTerm {
        let printed = Printed::new(store, term, self.style(budget));
        let page = Page::new(store, &printed);
        let (mut redexes, mut spans, mut bytes) = (Vec::new(), Vec::new(), 0);
        for (at, extent, kind) in visible_redexes(store, &printed) {
            let path = printed.path(at);
            let tag = tagged
                .binary_search_by(|(known, _)| known.cmp(&path))
                .ok()
                .map(|found| tagged[found].1);
            bytes += path.0.len();
            if tag.is_some() || showing == Showing::All {
                redexes.push(page.redex(extent, kind, &path, tag));
                spans.push(extent.span.clone());
            }
            if bytes > MAX_PATH_BYTES {
                break;
            }
        }
        redexes
            .iter_mut()
            .zip(nesting_levels(&spans))
            .for_each(|(redex, level)| redex.level = level);
        let mut remarks = page.remarks(showing);
        let copy = |extent: &Extent| Remark {
            kind: "copy",
            span: page.span(&extent.span),
        };
        let is_exact =
            |path: &Path, extent: &Extent| store.subterm(term, path) == Some(extent.term);
        remarks.extend(
            copies
                .iter()
                .take(WHOLE)
                .filter_map(|path| printed.at(path).filter(|it| is_exact(path, it)))
                .map(copy),
        );
        let elided = printed
            .extents
            .iter()
            .any(|extent| extent.look == Look::Elided);
        ShownTerm {
            redexes,
            remarks,
            elided,
            text: printed.text,
        }
    }
}

/// The extents that are redexes, leftmost-outermost first.
pub(super) fn visible_redexes<'a>(
    store: &'a Store,
    printed: &'a Printed,
) -> impl Iterator<Item = (usize, &'a Extent, RedexKind)> {
    let shown = printed
        .extents
        .iter()
        .enumerate()
        .filter(|(_, extent)| extent.look != Look::Elided);
    shown.filter_map(|(at, extent)| Some((at, extent, store.redex_kind(extent.term)?)))
}

/// The position in UTF-16 of each byte of a text, and of its end.
pub(super) fn utf16_positions(text: &str) -> Vec<u32> {
    let (mut positions, mut units) = (Vec::with_capacity(text.len() + 1), 0);
    for character in text.chars() {
        positions.extend(std::iter::repeat_n(units, character.len_utf8()));
        units += character.len_utf16() as u32;
    }
    positions.push(units);
    positions
}

struct Page<'a> {
    store: &'a Store,
    printed: &'a Printed,
    positions: Vec<u32>,
    /// For each abstraction, where its variable occurs.
    occurrences: Vec<Vec<Span>>,
}

impl<'a> Page<'a> {
    fn new(store: &'a Store, printed: &'a Printed) -> Page<'a> {
        let occurrences = vec![Vec::new(); printed.extents.len()];
        let mut page = Page {
            store,
            printed,
            positions: utf16_positions(&printed.text),
            occurrences,
        };
        for (binder, extent) in printed
            .extents
            .iter()
            .filter_map(|extent| Some((extent.bound_by?, extent)))
        {
            let span = page.span(&extent.span);
            page.occurrences[binder].push(span);
        }
        page
    }

    fn span(&self, bytes: &Range<usize>) -> Span {
        [self.positions[bytes.start], self.positions[bytes.end]]
    }

    fn child(&self, extent: &Extent, dir: Dir) -> Option<&'a Extent> {
        Some(&self.printed.extents[extent.children[usize::from(dir == Dir::Argument)]?])
    }

    /// The λ of a function that is written out, or else all of it.
    fn head(&self, function: &Extent) -> Span {
        let span = self.span(&function.span);
        let is_lambda = function.look == Look::Written
            && matches!(self.store.shape(function.term), Shape::Lm(..));
        if is_lambda {
            [span[0], span[0] + 1]
        } else {
            span
        }
    }

    fn redex(&self, extent: &Extent, kind: RedexKind, path: &Path, tag: Option<Tag>) -> ShownRedex {
        let (span, first) = (self.span(&extent.span), self.child(extent, Dir::Function));
        let mut variables = Vec::new();
        let target = match first {
            // Its λ may belong to a β-redex too, so an η-redex is clicked on the argument that it drops.
            Some(body) if kind == RedexKind::Eta => {
                variables.push(self.span(&extent.binder));
                self.span(&self.child(body, Dir::Argument).unwrap_or(body).span)
            }
            Some(function) => {
                variables.push(self.span(&function.binder));
                variables.extend(
                    extent.children[0]
                        .iter()
                        .flat_map(|&function| &self.occurrences[function]),
                );
                self.head(function)
            }
            None => span,
        };
        variables.retain(|span| span[0] < span[1]);
        ShownRedex {
            path: path.to_string(),
            rule: kind.letter(),
            span,
            target,
            argument: self
                .child(extent, Dir::Argument)
                .map(|argument| self.span(&argument.span)),
            variables,
            level: 0,
            colour: tag.map(|tag| tag.colour as u32),
            family: tag.map(|tag| tag.family as u32),
        }
    }

    fn remarks(&self, showing: Showing) -> Vec<Remark> {
        let hides_redex = |term: Term| {
            let parts =
                [Dir::Function, Dir::Argument, Dir::Body].map(|dir| self.store.child(term, dir));
            parts
                .into_iter()
                .flatten()
                .any(|part| self.store.holds(part, Holds::REDEX))
        };
        let remark = |extent: &Extent| match extent.look {
            Look::Written if extent.renamed => Some(("renamed", self.span(&extent.binder))),
            _ if showing == Showing::Tagged => None,
            Look::Folded => Some((
                if hides_redex(extent.term) {
                    "hiding"
                } else {
                    "folded"
                },
                self.span(&extent.span),
            )),
            Look::Written if self.store.is_blocked(extent.term) => {
                Some(("blocked", self.head(self.child(extent, Dir::Function)?)))
            }
            _ => None,
        };
        self.printed
            .extents
            .iter()
            .filter_map(remark)
            .map(|(kind, span)| Remark { kind, span })
            .collect()
    }
}
