//! Shortens a printed term by leaving out whole subterms, those furthest from what matters first.
//!
//! With the inner redex as its focus, `f (g (h a b)) (K (I c) (h c d))` can become
//! `f (g …) (K (I c) …)`, and then `f … (K (I c) …)`.

use super::phrase::{Phrase, PieceKind, Space};
use super::printed::Printed;
use crate::term::Dir;
use std::ops::Range;

/// What it costs to go into a bracket or a body, within a focus and elsewhere.
const INWARDS_IN_FOCUS: u32 = 1;
const INWARDS: u32 = 3;
/// A name of more bytes than this is always left out.
const LONGEST_NAME: usize = 120;

pub struct Abridged {
    pub phrase: Phrase,
    /// For each extent that is in sight, its bytes.
    pub spans: Vec<Option<Range<usize>>>,
    /// How many bytes of the printed text are left out.
    pub lost: usize,
}

pub struct Abridger<'a> {
    printed: &'a Printed,
    root: usize,
    /// The extents in the order in which they come into sight.
    order: Vec<usize>,
    /// The lengths of `order` that make sense to stop at. The first shows the way to each focus.
    stops: Vec<usize>,
}

impl<'a> Abridger<'a> {
    /// It shows only what is inside the extent `root`. `foci` are extents too.
    pub fn new(printed: &'a Printed, root: usize, foci: &[usize]) -> Abridger<'a> {
        let extents = &printed.extents;
        let end = extents[root].span.end;
        let count = extents[root..]
            .iter()
            .take_while(|it| it.span.start < end)
            .count();
        let is_leaf = |at: usize| extents[at].children[0].is_none();

        // For each extent round a focus, how many brackets and bodies lie between them.
        let mut heights = vec![None; extents.len()];
        for &focus in foci {
            let mut height = 0;
            let mut at = Some(focus);
            while let Some(here) = at {
                heights[here] = Some(heights[here].map_or(height, |known: u32| known.min(height)));
                let parent = extents[here].parent;
                height += u32::from(parent.is_some_and(|(_, dir)| dir != Dir::Function));
                at = parent.map(|(parent, _)| parent);
            }
        }
        let mut distances = vec![0; extents.len()];
        let mut is_in_focus = vec![false; extents.len()];
        is_in_focus[root] = foci.contains(&root);
        for at in root + 1..root + count {
            let (parent, dir) = extents[at].parent.expect("only the root has no parent");
            is_in_focus[at] = is_in_focus[parent] || foci.contains(&at);
            let is_next_binder = dir == Dir::Body
                && extents[at].child(Dir::Body).is_some()
                && extents[at].child(Dir::Argument).is_none();
            let inwards = if is_in_focus[at] {
                INWARDS_IN_FOCUS
            } else {
                INWARDS
            };
            distances[at] = match heights[parent] {
                _ if heights[at].is_some() => 0,
                _ if dir == Dir::Function || is_next_binder => distances[parent],
                _ if is_leaf(at) => distances[parent].max(1),
                Some(height) if !is_in_focus[at] => inwards + height,
                _ => distances[parent] + inwards,
            };
        }

        let mut order: Vec<usize> = (root..root + count).collect();
        order.retain(|&at| !is_leaf(at) || extents[at].span.len() <= LONGEST_NAME);
        order.sort_by_key(|&at| distances[at]);
        let needed = order.partition_point(|&at| distances[at] == 0);
        // An application waits for its function, and a binder for the next one.
        let is_stop = |&length: &usize| {
            length == needed
                || length == order.len()
                || extents[order[length]].parent.is_none_or(|(parent, dir)| {
                    dir == Dir::Argument
                        || (dir == Dir::Body && distances[parent] < distances[order[length]])
                })
        };
        let stops = (needed..=order.len()).filter(is_stop).collect();
        Abridger {
            printed,
            root,
            order,
            stops,
        }
    }

    /// The fullest text that `fits` accepts, or else the shortest as an error.
    pub fn fullest(&self, fits: impl Fn(&Phrase) -> bool) -> Result<Abridged, Abridged> {
        let whole = self.showing(self.order.len());
        if fits(&whole.phrase) {
            return Ok(whole);
        }
        match self
            .stops
            .partition_point(|&length| fits(&self.showing(length).phrase))
        {
            0 => Err(self.showing(self.stops[0])),
            fitting => Ok(self.showing(self.stops[fitting - 1])),
        }
    }

    fn showing(&self, length: usize) -> Abridged {
        let Printed {
            phrase: full,
            extents,
        } = self.printed;
        let mut is_shown = vec![false; extents.len()];
        for &at in &self.order[..length] {
            is_shown[at] = true;
        }
        let mut out = Splicer {
            full,
            phrase: Phrase::default(),
            copied: extents[self.root].span.start,
            lost: 0,
        };
        let is_part = self.root > 0;
        if is_part {
            out.phrase.push(PieceKind::Ellipsis, "…", 0);
            out.phrase
                .push(PieceKind::Space(Space::Unbreakable), " ", 0);
            out.phrase.push(PieceKind::Open, "(", self.root);
            out.lost = full.text.len() - extents[self.root].span.len();
        }
        let mut spans = vec![None; extents.len()];
        // The extents that have begun and not ended, each with its start in the new text.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let subtree = self.printed.subtree(self.root);
        let parts = extents[subtree.clone()].iter().map(Some).chain([None]);
        for (at, next) in (subtree.start..).zip(parts) {
            let start = next.map_or(usize::MAX, |it| it.span.start);
            while let Some((ended, from)) =
                open.pop_if(|&mut (it, _)| extents[it].span.end <= start)
            {
                out.copy_to(extents[ended].span.end);
                spans[ended] = Some(from..out.phrase.text.len());
            }
            let Some(extent) = next else { break };
            if start < out.copied {
                continue;
            }
            if is_shown[at] {
                out.copy_to(start);
                open.push((at, out.phrase.text.len()));
            } else {
                let brackets = usize::from(extent.is_bracketed && at != self.root);
                out.leave_out(at, start - brackets..extent.span.end + brackets);
            }
        }
        if is_part {
            out.phrase.push(PieceKind::Close, ")", self.root);
        }
        Abridged {
            phrase: out.phrase,
            spans,
            lost: out.lost,
        }
    }
}

struct Splicer<'a> {
    full: &'a Phrase,
    phrase: Phrase,
    /// How many bytes of `full` have been dealt with.
    copied: usize,
    lost: usize,
}

impl Splicer<'_> {
    fn copy_to(&mut self, end: usize) {
        if end > self.copied {
            self.phrase
                .copy(self.full, self.full.within(&(self.copied..end)));
            self.copied = end;
        }
    }

    fn leave_out(&mut self, extent: usize, span: Range<usize>) {
        // One ellipsis does for several arguments in a row.
        let follows_ellipsis = self
            .phrase
            .pieces
            .last()
            .is_some_and(|it| it.kind == PieceKind::Ellipsis);
        let between = self.full.within(&(self.copied..span.start));
        if !(follows_ellipsis && matches!(between, [only] if only.kind.is_space())) {
            self.copy_to(span.start);
            self.phrase.push(PieceKind::Ellipsis, "…", extent);
        }
        self.copied = span.end;
        self.lost += span.len();
    }
}
