//! Printed text that knows where each subterm is.

use super::stream::{Event, Look, Style};
use super::write::{Written, write_for_display};
use crate::term::{Dir, Path, RedexKind, Store, Term};
use std::ops::Range;

/// Where a subterm is in the text, in bytes and without its brackets.
#[derive(Clone)]
pub struct Extent {
    pub term: Term,
    pub look: Look,
    pub is_bracketed: bool,
    pub span: Range<usize>,
    /// The extent round this one, and the way from it.
    pub parent: Option<(usize, Dir)>,
    /// Of an abstraction: its binder's name.
    pub binder: Range<usize>,
    pub renamed: bool,
    /// Of a bound variable: the extent of its abstraction.
    pub bound_by: Option<usize>,
    /// The extents of the function or body, and of the argument.
    pub children: [Option<usize>; 2],
}

/// Text, with the extents of its subterms leftmost-outermost first.
#[derive(Clone)]
pub struct Printed {
    pub text: String,
    pub extents: Vec<Extent>,
}

impl Extent {
    pub fn child(&self, dir: Dir) -> Option<usize> {
        self.children[usize::from(dir == Dir::Argument)]
    }
}

impl Printed {
    pub fn is_elided(&self) -> bool {
        self.extents
            .iter()
            .any(|extent| extent.look == Look::Elided)
    }

    /// The extents that are redexes, leftmost-outermost first.
    pub fn redexes(&self, store: &Store) -> impl Iterator<Item = (usize, RedexKind)> {
        let shown = self
            .extents
            .iter()
            .enumerate()
            .filter(|(_, extent)| matches!(extent.look, Look::Written | Look::Folded));
        shown.filter_map(|(at, extent)| Some((at, store.redex_kind(extent.term)?)))
    }

    pub fn path(&self, extent: usize) -> Path {
        let ancestry = std::iter::successors(self.extents[extent].parent, |&(parent, _)| {
            self.extents[parent].parent
        });
        let mut path = Path(ancestry.map(|(_, dir)| dir).collect());
        path.0.reverse();
        path
    }

    /// The extent at a path, or the folded name or ellipsis that hides it.
    pub fn find(&self, path: &Path) -> usize {
        let mut at = 0;
        for &dir in &path.0 {
            match self.extents[at].child(dir) {
                Some(child) => at = child,
                None => break,
            }
        }
        at
    }

    /// The extent at a path, if it is in sight.
    pub fn at(&self, path: &Path) -> Option<&Extent> {
        let step = |extent: &Extent, &dir: &Dir| Some(&self.extents[extent.child(dir)?]);
        path.0.iter().try_fold(&self.extents[0], step)
    }

    /// An extent and those below it.
    pub fn subtree(&self, root: usize) -> Range<usize> {
        let end = self.extents[root].span.end;
        root..root + self.extents[root..].partition_point(|it| it.span.start < end)
    }

    pub fn text_of(&self, extent: &Extent) -> &str {
        &self.text[extent.span.clone()]
    }

    /// Writes a term for display. A style with a budget always fits.
    pub fn new(store: &mut Store, term: Term, style: Style) -> Printed {
        let mut recorder = Recorder::default();
        match write_for_display(store, term, style, |written| recorder.record(written)) {
            Ok(text) => Printed {
                text,
                extents: recorder.extents,
            },
            Err(_) => Printed::new(store, term, style.within(0)),
        }
    }
}

#[derive(Default)]
struct Recorder {
    extents: Vec<Extent>,
    current: Option<usize>,
    /// The abstractions that are open.
    binders: Vec<usize>,
}

impl Recorder {
    fn record(
        &mut self,
        Written {
            event,
            span,
            renamed,
        }: Written,
    ) {
        if let Event::Enter {
            term,
            dir,
            look,
            is_bracketed,
        } = event
        {
            return self.enter(term, dir, look, is_bracketed, span);
        }
        let Some(current) = self.current else { return };
        let extent = &mut self.extents[current];
        match event {
            Event::Leave => {
                extent.span.end = span.end;
                self.current = extent.parent.map(|(parent, _)| parent);
            }
            Event::Bind(_) => {
                extent.binder = span;
                extent.renamed = renamed;
                self.binders.push(current);
            }
            Event::Unbind => _ = self.binders.pop(),
            Event::Bound(index) => {
                extent.bound_by = self.binders.iter().nth_back(index as usize).copied();
            }
            Event::Enter { .. }
            | Event::Text(_)
            | Event::Name(_)
            | Event::Numeral(_)
            | Event::Annotation(_) => {}
        }
    }

    fn enter(&mut self, term: Term, dir: Dir, look: Look, is_bracketed: bool, span: Range<usize>) {
        let new = self.extents.len();
        if let Some(parent) = self.current {
            self.extents[parent].children[usize::from(dir == Dir::Argument)] = Some(new);
        }
        self.extents.push(Extent {
            term,
            look,
            is_bracketed,
            span,
            parent: self.current.map(|parent| (parent, dir)),
            binder: 0..0,
            renamed: false,
            bound_by: None,
            children: [None; 2],
        });
        self.current = Some(new);
    }
}
